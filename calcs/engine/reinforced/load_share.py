"""The axial load as a share of the resistance at its own eccentricity, which decides whether links are needed."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from calcs.engine.actions import NO_FORCE, NO_MOMENT, SECTIONS, Actions
from calcs.engine.combinations import Combination
from calcs.engine.errors import NoConvergenceError
from calcs.engine.numbers import exceeds
from calcs.engine.reinforced.method import Method
from calcs.engine.reinforced.roots import find_root
from calcs.engine.reinforced.strength_rules import Flexure
from calcs.engine.rules import Outcome


class Load(NamedTuple):
    """An axial load with its design moment along one axis, or along both."""

    N: float
    moments: tuple[tuple[str, float], ...]
    combination: Combination
    section: int
    # With moments along both axes, the one along which any lateral load acts.
    pressed: str = ""


class LoadShare(NamedTuple):
    """`N_Rd` is None where no equilibrium was found."""

    load: Load
    N_Rd: float | None


def deciding_load(flexure: Flexure, every_actions: list[Actions], share: float) -> LoadShare | None:
    """A load that is over `share` of its resistance, or else the nearest to that. None with no compression."""
    method = flexure.method
    squash, used, worst = method.squash_load(), 0.0, None
    for load in _loads(flexure, every_actions):
        try:
            # Scaled up by the greatest share so far, a load is worse only if it lands outside the curve.
            if used and load.N / used < squash and _excess(method, load, load.N / used) <= 0:
                continue
            N_Rd = _resistance(method, load, squash)
        except NoConvergenceError:
            return LoadShare(load, None)
        if load.N / N_Rd > used:
            used, worst = load.N / N_Rd, LoadShare(load, N_Rd)
        if exceeds(used, share):
            break
    return worst


def moment_lines(flexure: Flexure, actions: Actions, load: Load) -> dict[str, float]:
    """The load's design moments again, from actions that are on the sheet."""
    if load.pressed:
        return dict(zip("bt", flexure.biaxial_moments(actions, (load.section, load.pressed)), strict=True))
    axis = next(axis for axis in flexure.shape.axes if axis.name == load.moments[0][0])
    N = actions.N[load.section]
    return {axis.name: flexure.design_moment(axis, N, *flexure.moments(actions, load.section, axis))}


def resistance_lines(method: Method, N_Rd: float, eccentricities: dict[str, float]) -> None:
    """N_Rd comes from a search, so show that it lies on the interaction curve."""
    w = method.w
    moments = {
        name: w.let(f"M_e,{name}", N_Rd * e, "kNm", f"Moment that goes with N_Rd,e, along {name}")
        for name, e in eccentricities.items()
    }
    w.note("With N_Rd,e as the load, the section just resists that moment, unless N_Rd,e is the squash load:")
    with suppress(NoConvergenceError):
        _demand_and_resistance(method, N_Rd, moments)


def _loads(flexure: Flexure, every_actions: list[Actions]) -> Iterator[Load]:
    """The heaviest first, and those along one axis before those along both, which are slower to solve."""
    places = [(actions.N[section], actions, section) for actions in every_actions for section in SECTIONS]
    places = sorted((place for place in places if place[0] > NO_FORCE), key=lambda place: -place[0])
    for N, actions, section in places:
        moments = [
            (axis.name, flexure.design_moment(axis, N, *flexure.moments(actions, section, axis)))
            for axis in flexure.shape.axes
        ]
        for moment in sorted(moments, key=lambda moment: -moment[1]):
            yield Load(N, (moment,), actions.combination, section)
    if flexure.ctx.member.is_wall:
        return
    for N, actions, section in places:
        for pressed in "tb" if actions.w else "t":
            M_b, M_t = flexure.biaxial_moments(actions, (section, pressed))
            if min(M_b, M_t) >= NO_MOMENT:
                yield Load(N, (("b", M_b), ("t", M_t)), actions.combination, section, pressed)


def _excess(method: Method, load: Load, N: float) -> float:
    """Moment less resistance, with the load scaled to N at the same eccentricity."""
    demand, resistance = _demand_and_resistance(method, N, {name: M * N / load.N for name, M in load.moments})
    return demand - resistance


def _demand_and_resistance(method: Method, N: float, moments: dict[str, float]) -> Outcome:
    if len(moments) == 2:
        return method.biaxial(N, moments["b"], moments["t"])
    axis = next(axis for axis in method.shape.axes if axis.name in moments)
    return moments[axis.name], method.moment(axis, N)


def _resistance(method: Method, load: Load, squash: float) -> float:
    # A curve can still have a moment as it reaches the squash load: along the heavier rows, or with a large ε_mu.
    if _excess(method, load, (1 - 1e-6) * squash) < 0:
        return squash
    tolerance = 1e-8 * squash * max(axis.depth for axis in method.shape.axes)
    return max(find_root(lambda N: _excess(method, load, N), 0.0, squash, squash / 2, tolerance), NO_FORCE)
