"""The wind cases of a member above, joined into as few as act alike."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from calcs.engine.inputs import Member
from calcs.engine.statics.winds import winds_by_origin
from calcs.engine.takedown.arrivals import NOTHING, Arrival, Forces, total
from calcs.engine.takedown.placing import Footprint


class Wind(NamedTuple):
    """Cases of one set are alternatives, or go by their directions. Different sets may act together."""

    wind_set: object
    arrival: Arrival
    direction: str = ""
    # What N would be, had cases that were taken as alternatives acted together.
    N_together: float | None = None
    # For one that is joined to no other: its case above.
    case: int | None = None


def winds(
    above: Member, arrivals: dict[int, list[Arrival]], acts_on_the_masonry: Callable[[Forces], bool]
) -> Iterator[Wind]:
    """`acts_on_the_masonry` says whether forces do more to the member below than press on it, or push on its restraint."""
    simple: dict[tuple[Footprint, str], list[list[Wind]]] = defaultdict(list)
    joined: dict[tuple[object, ...], list[Wind]] = defaultdict(list)
    for origin, found in enumerate(winds_by_origin(above)):
        cases = [case for wind in found for case in wind.cases if arrivals.get(case)]
        kept = [
            case
            for case in cases
            if above.loads[case].direction or any(acts_on_the_masonry(each.forces) for each in arrivals[case])
        ]
        for key, alternatives in _alike(above, {case: arrivals[case] for case in cases if case not in kept}).items():
            simple[key].append(alternatives)
        for wind in _in_sets(above, origin, {case: arrivals[case] for case in kept}):
            footprint, forces = wind.arrival
            joined[wind.wind_set, wind.direction.casefold(), wind.case, footprint, forces.pushed_axes].append(wind)
    for (footprint, kind), origins in simple.items():
        yield _envelope(footprint, kind, origins)
    for parts in joined.values():
        yield parts[0]._replace(
            arrival=Arrival(parts[0].arrival.footprint, total(part.arrival.forces for part in parts))
        )


def _alike(above: Member, arrivals: dict[int, list[Arrival]]) -> dict[tuple[Footprint, str], list[Wind]]:
    """Alternatives of one origin: those that press, those that lift, and the shears that the restraint takes."""
    found = defaultdict(list)
    for case, parts in arrivals.items():
        load = above.loads[case]
        doubt = load.from_above.N_together if load.from_above else None
        for footprint, forces in parts:
            if N := forces.vertical.N:
                alone = Arrival(footprint, Forces(forces.vertical))
                found[footprint, "lifts" if N < 0 else "presses"].append(
                    Wind(None, alone, "", N * (doubt / load.N if doubt else 1))
                )
            if any(map(any, rest := forces._replace(vertical=NOTHING) if N else forces)):
                found[footprint, "shear"].append(Wind(None, Arrival(footprint, rest)))
    return found


def _envelope(footprint: Footprint, kind: str, origins: list[list[Wind]]) -> Wind:
    """The greatest of each origin's alternatives, added over the origins."""
    forces = total(max((wind.arrival.forces for wind in each), key=lambda forces: forces.size) for each in origins)
    together = sum(wind.N_together or 0.0 for each in origins for wind in each)
    return Wind(
        (footprint, kind == "shear"),
        Arrival(footprint, forces),
        "",
        together if abs(together - forces.vertical.N) > 1e-3 else None,
    )


def _in_sets(above: Member, origin: int, arrivals: dict[int, list[Arrival]]) -> Iterator[Wind]:
    """Origins with the same directions are one set; so are those whose only case does nothing but push."""
    directions = frozenset(above.loads[case].direction.casefold() for case in arrivals)
    for case, parts in arrivals.items():
        direction = above.loads[case].direction
        for part in parts:
            if "" not in directions:
                yield Wind(directions, part, direction)
            elif len(arrivals) == len(parts) == 1 and not any(part.forces.vertical):
                yield Wind((part.footprint, part.forces.pushed_axes), part)
            elif direction or len(parts) > 1:
                # Parts of one case that land apart must still act together, and only a direction says so.
                yield Wind(origin, part, direction or f"{above.mark[:40]}, load {case + 1}")
            else:
                yield Wind(origin, part, case=case)
