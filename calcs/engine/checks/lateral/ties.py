"""The ties of a cavity wall. The wind may be on either leaf, so they take the greater leaf's share of it."""

from functools import reduce

from calcs.engine.checks.lateral.cases import LateralCase, name_combination
from calcs.engine.checks.lateral.loads import Pushing
from calcs.engine.checks.search import Survey
from calcs.engine.context import Context
from calcs.engine.inputs import Member, WallTies
from calcs.engine.numbers import UNITS, show, show_at_least
from calcs.engine.pad.arrays import plus
from calcs.engine.pad.working import OWN_RULE, Pad
from calcs.engine.result import Check

# A line load is shared by the ties in a band of this height, which is the usual spacing of their rows.
BAND = 450.0


def wall_ties(
    ctx: Context, printed: Context, loads: list[Pushing], cases: list[LateralCase], found: Survey, share: float
) -> tuple[float, Check | None]:
    """The declared resistance that they need, in kN, and their check if one is given. `share` is the loaded leaf's."""
    wall, pad = ctx.member, printed.pad
    ties = (wall.outer_leaf and wall.outer_leaf.ties) or WallTies()
    case = max(cases, key=lambda case: _pressure(Pad(), loads, case))
    check = Check("wall-ties", "Wall ties", "pass", None, None, None, "kN", "6.5; own rule")
    name_combination(check, wall, found, int(case.rows[0][0]))
    pad.block("wall-ties", "Wall ties", check.combination)
    gamma_M = printed.overridable(
        "gamma_M_ties", "γ_M,tie", lambda c: c.cell("γ_M,tie", "", "Partial factor on ties", "wall_ties", "gamma")
    )
    F_Ed, check.where = _force(pad, wall, ties, _pressure(pad, loads, case), share)
    needed = float(pad.let("F_k,min", gamma_M * F_Ed, "kN", "Declared resistance that a tie needs")) / UNITS["kN"]
    spacing = f"at {show(ties.per_m2)} to the m²" + f" and {show(ties.jamb_spacing)} mm centres at the jambs" * bool(
        wall.openings
    )
    if not ties.resistance:
        ctx.note(
            f"The wall ties, {spacing}, need a declared resistance of {show_at_least(needed)} kN in tension and in compression."
        )
        return needed, None
    F_Rd = pad.let("F_Rd", pad.given("F_k", ties.resistance, "kN") / gamma_M, "kN", "Design resistance of a tie")
    check.demand, check.resistance, check.utilisation = (
        float(F_Ed) / UNITS["kN"],
        float(F_Rd) / UNITS["kN"],
        float(F_Ed) / float(F_Rd),
    )
    if check.utilisation > 1:
        check.status = "fail"
        check.advice = f"The ties, {spacing}, need a declared resistance of {show_at_least(needed)} kN. Use stronger ties, or more."
    return needed, check


def _pressure(pad: Pad, loads: list[Pushing], case: LateralCase) -> float:
    terms = []
    for load, factor in zip(loads, case.factors, strict=True):
        gamma = pad.number(round(factor, 6))
        if factor and load.has_pressure:
            terms.append(gamma * load.greatest_pressure(pad))
        if factor and load.H:
            terms.append(gamma * pad.given(f"H_{load.number}", load.H, "kN/m") / pad.number(BAND, "mm"))
    text = "Greatest design pressure" + ", with any line load on one row of ties" * any(load.H for load in loads)
    return pad.let("w_Ed", reduce(plus, terms), "kN/m²", text)


def _force(pad: Pad, wall: Member, ties: WallTies, w: float, share: float) -> tuple[float, str]:
    text = "The greater leaf's share of the resistance" if 0 < share < 1 else "One leaf takes all of the load"
    k = pad.let("k_t", max(share, 1 - share), "", text)
    area = pad.let("A_t", pad.number(1.0, "m²") / pad.given("n_t", ties.per_m2), "m²", "Area of wall to each tie")
    glazed = [(opening.width, number) for number, opening in enumerate(wall.openings, 1) if opening.infill != "none"]
    if not glazed:
        return pad.let("F_Ed", k * w * area, "kN", "Design force in a tie"), "in the face of the wall"
    width, number = max(glazed)
    of_the_opening = pad.given("s_t", ties.jamb_spacing, "mm") * pad.given(f"b_o,O{number}", width, "mm") / 2
    text = f"Design force in a tie at a jamb of opening {number}, with half of its wind"
    return pad.let("F_Ed", k * w * (area + of_the_opening), "kN", text, OWN_RULE), f"at a jamb of opening {number}"
