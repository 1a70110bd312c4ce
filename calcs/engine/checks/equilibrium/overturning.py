"""Overturning of a cantilever, about each edge of its base."""

from functools import partial
from itertools import product

import numpy as np

from calcs.engine.checks.equilibrium.modes import Case, Sides, adverse_combinations, as_check, worst_cell
from calcs.engine.checks.lateral.flexure import bonded_cases, relies_on_bond
from calcs.engine.checks.rule import Outcome
from calcs.engine.numbers import UNITS
from calcs.engine.pad.arrays import Array, plus
from calcs.engine.pad.formulas import times
from calcs.engine.result import Check
from calcs.engine.statics.actions import NO_MOMENT
from calcs.engine.statics.combinations import Combinations, Expression
from calcs.engine.statics.forces import Statics
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.shape import Axis
from calcs.engine.statics.uplift import is_in_the_foundation
from calcs.engine.statics.working import characteristic_sizes

LINES = ("M_dst", "Destabilising moment, about the edge of the base"), ("M_stb", "Stabilising moment")


def overturning(
    statics: Statics, shown: Statics, expressions: list[Expression], clause: str, *, is_panel: bool
) -> Check | None:
    member, pad = statics.loading.member, shown.loading.ctx.pad
    has_bond = relies_on_bond(member) and member.masonry.dpc != "sheet"
    # Bond never holds permanent lateral load, so under that only the combinations with wind are left to flexure.
    left_to_flexure = bonded_cases(member) if has_bond and not is_panel else None
    known: dict[bytes, Combinations] = {}
    modes = product(
        [axis for axis in statics.shape.axes if axis.free_top and axis.name in member.checked_axes],
        (1, -1),
        range(len(statics.loading.strips)),
    )
    cases = [_worst(statics, shown, expressions, *mode, left_to_flexure or [], known) for mode in modes]
    case = max(
        cases,
        key=lambda case: (case.outcome.demand > NO_MOMENT, case.outcome.utilisation, case.outcome.demand),
        default=None,
    )
    if not case or case.outcome.demand <= NO_MOMENT:
        return None
    check = as_check(shown.loading, "overturning", "Overturning", "kNm", clause, case, *LINES)
    if is_panel:
        check.advisory = True
        pad.note("This does not count, as the sides of the panel hold it.")
    elif has_bond and not left_to_flexure:
        check.advisory = True
        pad.note("This does not count, as bond at the base is relied on and flexure checks that.")
    elif check.status == "fail":
        check.advice = "It topples. Widen it in that direction, lower it, add permanent load, or reinforce it."
    if left_to_flexure:
        pad.note("With wind, bond at the base is relied on, and flexure checks that.")
    return check


def _worst(
    statics: Statics,
    shown: Statics,
    expressions: list[Expression],
    axis: Axis,
    sense: int,
    strip: int,
    absent: list[int],
    known: dict[bytes, Combinations],
) -> Case:
    """A vertical load destabilises or stabilises by the side of the edge that it stands on."""
    loading = statics.loading
    about_the_edge, lateral = (loading.sizes[strip] @ _per_unit(statics, axis, sense)).T
    destabilising, stabilising = lateral + np.maximum(-about_the_edge, 0), np.maximum(about_the_edge, 0)
    key = np.concatenate(
        [
            destabilising > 0,
            (stabilising / np.maximum(destabilising, 1e-9) * (destabilising > 0)).round(9),
            stabilising > 0,
        ]
    ).tobytes()
    if key not in known:
        known[key] = adverse_combinations(loading, expressions, destabilising, stabilising)
    combinations = known[key]
    factors = combinations.factors
    net = about_the_edge + _from_the_straps(loading, factors, axis, sense, strip)
    net = np.where(np.abs(net) > NO_MOMENT, net, 0.0)
    destabilising, stabilising = lateral + np.maximum(-net, 0), np.maximum(net, 0)
    demand = (factors * destabilising).sum(axis=1) * ~factors[:, absent].any(axis=1)
    resistance = (factors * stabilising).sum(axis=1)
    (row,) = worst_cell(demand, resistance)
    where = ", ".join(filter(None, (f"along {axis.name}", loading.strips[strip].name)))
    sides = partial(_sides, shown, axis.name, sense, strip, (net[row] - about_the_edge).tolist())
    return Case(where, combinations.row(row), Outcome(float(demand[row]), float(resistance[row])), sides)


def _per_unit(statics: Statics, axis: Axis, sense: int) -> Array:
    """For each profile, from its forces at the base: its stabilising moment about the edge, and its lateral moment."""
    rows = []
    for place, profile in enumerate(statics.loading.profiles):
        M = statics.per_unit(place, "moment", 0.0) if profile.axis == axis.name else 0.0
        N = statics.per_unit(place, "axial", 0.0)
        rows.append(
            [0.0, M]
            if profile.is_lateral
            else [N * axis.to_the_edge(sense) - (M if profile.is_reversible else sense * M), 0.0]
        )
    return np.array(rows).reshape(-1, 2)


def _from_the_straps(loading: Loading, factors: Array, axis: Axis, sense: int, strip: int) -> Array:
    """By combination and case. What hangs on a strap to the foundation leaves only its moment about the strap."""
    moments = np.zeros(factors.shape)
    for strap in loading.straps if is_in_the_foundation(loading.member) else ():
        pull = loading.pull(strap, factors, np.full(len(factors), strip))
        arm = axis.to_the_edge(sense) - sense * (pull.e_b if axis.name == "b" else pull.e_t)
        moments -= np.outer((pull.force > 0) * arm, strap.loads[strip, :, 0])
    return moments


def _sides(shown: Statics, name: str, sense: int, strip: int, from_straps: list[float], loading: Loading) -> Sides:
    """The same sums, in terms of the sheet's figures."""
    pad, half = loading.ctx.pad, shown.shape.axis(name).to_the_edge(sense)
    net, lateral = ([0.0] * loading.factor_count for _ in range(2))
    for place, factor, size in characteristic_sizes(loading, strip, {}):
        profile = loading.profiles[place]
        if not profile.axis:
            net[factor] = plus(net[factor], times(size, half))
        elif profile.axis == name and (M := times(size, shown.per_unit(place, "moment", 0.0))):
            if profile.is_lateral:
                lateral[factor] = plus(lateral[factor], M)
            else:
                net[factor] = plus(net[factor], M if sense < 0 and not profile.is_reversible else -M)
    for factor, M in enumerate(from_straps):
        if abs(M) > NO_MOMENT:
            shown_M = pad.rounded(pad.number(float(f"{abs(M) / UNITS['kNm']:.5g}"), "kNm"), abs(M))
            net[factor] = plus(net[factor], shown_M if M > 0 else -shown_M)
    destabilising = [plus(pushing, abs(M) if M < -NO_MOMENT else 0.0) for pushing, M in zip(lateral, net, strict=True)]
    return Sides(destabilising, [M if M > NO_MOMENT else 0.0 for M in net])
