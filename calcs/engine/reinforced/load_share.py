"""The axial load as a share of the resistance at its own eccentricity, which decides whether links are needed."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from calcs.engine.checks.rule import Outcome, Place
from calcs.engine.errors import NoConvergenceError
from calcs.engine.numbers import exceeds
from calcs.engine.reinforced.bounds import demand_and_resistance
from calcs.engine.reinforced.method import Method
from calcs.engine.reinforced.roots import find_root
from calcs.engine.reinforced.strain_section import StrainSection
from calcs.engine.reinforced.strength_rules import Flexure
from calcs.engine.statics.combinations import Combination
from calcs.engine.statics.forces import NO_FORCE, NO_MOMENT, SECTIONS, Actions, Level
from calcs.engine.statics.shape import Axis


class Load(NamedTuple):
    """An axial load with its design moment along one axis, or along both."""

    N: float
    moments: dict[str, float]
    combination: Combination
    place: Place


class LoadShare(NamedTuple):
    """`N_Rd` is None where no equilibrium was found."""

    load: Load
    N_Rd: float | None
    is_squash_load: bool = False


class Shrunken(Method):
    """A section with a share of its resistance at every eccentricity: a load fails it by using more than that share."""

    def __init__(self, method: Method, share: float) -> None:
        super().__init__(method.ctx.aside(), method.shape, method.steel, method.provisions)
        self.method, self.share = method, share
        self.name, self.clause, self.biaxial_clause = method.name, method.clause, method.biaxial_clause

    def squash_load(self) -> float:
        return self.share * self.method.squash_load()

    def moment(self, axis: Axis, N: float) -> float:
        return self.share * self.method.moment(axis, N / self.share)

    def biaxial(self, N: float, M_b: float, M_t: float) -> Outcome:
        return self.method.biaxial(N / self.share, M_b / self.share, M_t / self.share)

    def block_depth(self, axis: Axis, N: float) -> float | None:
        return self.method.block_depth(axis, N / self.share)

    def curve(self, axis: Axis) -> list[tuple[float, float]]:
        return [(self.share * N, self.share * M) for N, M in self.method.curve(axis)]

    @cached_property
    def kinks(self) -> list[float]:
        return [self.share * N for N in self.method.kinks]

    def bulge(self, loads: Collection[float]) -> float:
        return self.method.bulge([N / self.share for N in loads])


def deciding_load(flexure: Flexure, every_actions: list[Actions], share: float) -> LoadShare | None:
    """A load that is over `share` of its resistance, or else the nearest to that. None if no bar is compressed."""
    method, shape, provisions = flexure.method, flexure.shape, flexure.provisions
    section = StrainSection(shape.b, shape.t, flexure.steel.bars, provisions.f_d, provisions.f_yd, provisions.eps_mu)
    squash, used, worst = method.squash_load(), 0.0, None
    for load in _loads(flexure, every_actions):
        try:
            # Scaled up by the greatest share so far, a load is worse only if it lands outside the curve.
            if used and load.N / used < squash and _excess(method, load, load.N / used) <= 0:
                continue
            N_Rd = _resistance(method, load, squash)
            if not _compresses_a_bar(section, load, N_Rd):
                continue
        except NoConvergenceError:
            return LoadShare(load, None)
        if load.N / N_Rd > used:
            used, worst = load.N / N_Rd, LoadShare(load, N_Rd, N_Rd == squash)
        if exceeds(used, share):
            break
    return worst


def _compresses_a_bar(section: StrainSection, load: Load, N_Rd: float) -> bool:
    """As the section reaches its resistance at that eccentricity."""
    state = section.solve(N_Rd, load.moments.get("b", 0.0), load.moments.get("t", 0.0))
    return state is None or min(section.facing(state.angle).bars)[0] < state.neutral_axis


def moment_lines(flexure: Flexure, actions: Actions, load: Load) -> dict[str, float]:
    """The load's design moments again, from actions that are on the sheet."""
    level = load.place.level
    if len(load.moments) > 1:
        return dict(zip("bt", flexure.biaxial_moments(actions, load.place, actions.N[level.section]), strict=True))
    axis = next(axis for axis in flexure.shape.axes if axis.name in load.moments)
    return {axis.name: flexure.design_forces(actions, level, axis)[1]}


def resistance_lines(method: Method, N_Rd: float, eccentricities: dict[str, float]) -> None:
    """N_Rd comes from a search, so show that it lies on the interaction curve."""
    pad = method.pad
    moments = {
        name: pad.let(f"M_e,{name}", N_Rd * e, "kNm", f"Moment that goes with N_Rd,e, along {name}")
        for name, e in eccentricities.items()
    }
    pad.note("With N_Rd,e as the load, the section just resists that moment:")
    with suppress(NoConvergenceError):
        demand_and_resistance(method, N_Rd, moments)


def _loads(flexure: Flexure, every_actions: list[Actions]) -> Iterator[Load]:
    """The heaviest first, and those along one axis before those along both, which are slower to solve."""
    sections = [(actions.N[section], actions, Level(section)) for actions in every_actions for section in SECTIONS]
    compressed = sorted((each for each in sections if each[0] > NO_FORCE), key=lambda each: -each[0])
    for N, actions, level in compressed:
        moments = {axis.name: flexure.design_forces(actions, level, axis)[1] for axis in flexure.shape.axes}
        for name in sorted(moments, key=lambda name: -moments[name]):
            yield Load(N, {name: moments[name]}, actions.combination, Place(level))
    if len(flexure.shape.axes) == 1:
        return
    for N, actions, level in compressed:
        for along in "tb" if actions.has_lateral else "t":
            place = Place(level, lateral_along=along)
            M_b, M_t = flexure.biaxial_moments(actions, place, N)
            if min(M_b, M_t) >= NO_MOMENT:
                yield Load(N, {"b": M_b, "t": M_t}, actions.combination, place)


def _excess(method: Method, load: Load, N: float) -> float:
    """Moment less resistance, with the load scaled to N at the same eccentricity."""
    outcome = demand_and_resistance(method, N, {name: M * N / load.N for name, M in load.moments.items()})
    return outcome.demand - outcome.resistance


def _resistance(method: Method, load: Load, squash: float) -> float:
    # A curve can still have a moment as it reaches the squash load: along the heavier rows, or with a large ε_mu.
    if _excess(method, load, (1 - 1e-6) * squash) < 0:
        return squash
    tolerance = 1e-8 * squash * max(axis.depth for axis in method.shape.axes)
    return max(find_root(lambda N: _excess(method, load, N), 0.0, squash, squash / 2, tolerance), NO_FORCE)
