"""The axial load as a share of the resistance at its own eccentricity, which decides whether links are needed."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from calcs.engine.checks.rule import Place
from calcs.engine.errors import NoConvergenceError
from calcs.engine.numbers import exceeds
from calcs.engine.pad.arrays import Array
from calcs.engine.reinforced.method import Method
from calcs.engine.reinforced.roots import find_root
from calcs.engine.reinforced.strain_section import StrainSection
from calcs.engine.reinforced.strength_rules import Flexure, biaxial_places
from calcs.engine.statics.actions import NO_FORCE, NO_MOMENT
from calcs.engine.statics.forces import Forces, Section

# Up to this many loads of one kind are all solved. Of more, the one with the greatest share in each band of N_Rd is.
SOLVED = 16


class Load(NamedTuple):
    """An axial load with its design moment along one axis, or along both; and where in which combination it is."""

    N: float
    moments: dict[str, float]
    row: int
    y: float
    place: Place


class LoadShare(NamedTuple):
    """`N_Rd` is None where no equilibrium was found."""

    load: Load
    N_Rd: float | None
    is_squash_load: bool = False


def deciding_load(flexure: Flexure, forces: Forces, share: float) -> LoadShare | None:
    """A load that is over `share` of its resistance, or else the nearest to that. None if no bar is compressed."""
    method, shape, provisions = flexure.method, flexure.shape, flexure.provisions
    section = StrainSection(shape.b, shape.t, flexure.steel.bars, provisions.f_d, provisions.f_yd, provisions.eps_mu)
    squash, used, worst = method.squash_load(), 0.0, None
    for load in _loads(flexure, forces):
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


def moment_lines(flexure: Flexure, section: Section, load: Load) -> dict[str, float]:
    """The load's design moments again, from forces that are on the sheet."""
    if len(load.moments) > 1:
        return dict(zip("bt", flexure.biaxial_moments(section, load.place), strict=True))
    return {name: flexure.design_forces(section, flexure.shape.axis(name))[1] for name in load.moments}


def resistance_lines(method: Method, N_Rd: float, eccentricities: dict[str, float]) -> None:
    """N_Rd comes from a search, so show that it lies on the interaction curve."""
    pad = method.pad
    moments = {
        name: pad.let(f"M_e,{name}", N_Rd * e, "kNm", f"Moment that goes with N_Rd,e, along {name}")
        for name, e in eccentricities.items()
    }
    pad.note("With N_Rd,e as the load, the section just resists that moment:")
    with suppress(NoConvergenceError):
        method.outcome(N_Rd, moments)


def _loads(flexure: Flexure, forces: Forces) -> Iterator[Load]:
    """The heaviest first, and those along one axis before those along both, which are slower to solve."""
    section, axes = forces.at(forces.levels.sections), flexure.shape.axes
    uniaxial = []
    for axis in axes:
        N, M = flexure.design_forces(section, axis)
        uniaxial += _worth_solving(flexure.method, section, Place(), N, {axis.name: M})
    yield from sorted(uniaxial, key=lambda load: (-load.N, -sum(load.moments.values())))
    for place in biaxial_places(forces.loading) if len(axes) > 1 else ():
        moments = dict(zip("bt", flexure.biaxial_moments(section, place), strict=True))
        yield from sorted(_worth_solving(flexure.method, section, place, section.N, moments), key=lambda load: -load.N)


def _worth_solving(method: Method, section: Section, place: Place, N: Array, moments: dict[str, Array]) -> list[Load]:
    N, *sizes = (
        each.ravel()
        for each in np.broadcast_arrays(N, *moments.values(), np.zeros((len(section.forces.sizes), 3)))[:-1]
    )
    kept = ((N > NO_FORCE) & (np.min(sizes, axis=0) >= NO_MOMENT)).nonzero()[0]
    if len(kept) > SOLVED:
        # Of loads at one eccentricity, to within 2%, the heaviest uses the greatest share.
        alike = sum(np.round(np.log(M[kept] / N[kept]) / 0.02) * 10_000**k for k, M in enumerate(sizes))
        kept = kept[_greatest_of_each(alike, N[kept])]
        N_Rd = _resistances(method, {name: M[kept] / N[kept] for name, M in zip(moments, sizes, strict=True)})
        kept = kept[_greatest_of_each((N_Rd / method.squash_load() * SOLVED).astype(int), N[kept] / N_Rd)]
    return [
        Load(
            float(N[i]),
            {name: float(M[i]) for name, M in zip(moments, sizes, strict=True)},
            i // 3,
            float(section.y[i % 3]),
            place,
        )
        for i in kept.tolist()
    ]


def _greatest_of_each(groups: Array, sizes: Array) -> Array:
    order = np.argsort(-sizes, kind="stable")
    places: Array = order[np.unique(groups[order], return_index=True)[1]]
    return places


def _resistances(method: Method, eccentricities: dict[str, Array]) -> Array:
    """N_Rd at each eccentricity, by bisection."""
    step = method.squash_load() / 2
    N = np.full(len(next(iter(eccentricities.values()))), step)
    for _ in range(10):
        step /= 2
        N = N + np.where(
            method.outcome(N, {name: N * e for name, e in eccentricities.items()}).utilisation < 1, step, -step
        )
    return N


def _excess(method: Method, load: Load, N: float) -> float:
    """Moment less resistance, with the load scaled to N at the same eccentricity."""
    outcome = method.outcome(N, {name: M * N / load.N for name, M in load.moments.items()})
    return outcome.demand - outcome.resistance


def _resistance(method: Method, load: Load, squash: float) -> float:
    # A curve can still have a moment as it reaches the squash load: along the heavier rows, or with a large ε_mu.
    if _excess(method, load, (1 - 1e-6) * squash) < 0:
        return squash
    tolerance = 1e-8 * squash * max(axis.depth for axis in method.shape.axes)
    return max(find_root(lambda N: _excess(method, load, N), 0.0, squash, squash / 2, tolerance), NO_FORCE)
