"""Which wind cases act together, and which are alternatives."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from calcs.engine.inputs import Member
from calcs.engine.numbers import numbered


class Wind(NamedTuple):
    """Cases that act as one. A case with no direction is a wind by itself."""

    direction: str
    cases: tuple[int, ...]
    pushes: bool
    has_force: bool


def winds_by_origin(member: Member) -> list[list[Wind]]:
    """The winds typed on this member, those from each member above, and that of each beam."""
    origins: dict[tuple[str, int], dict[str | int, list[int]]] = {}
    for case, load in enumerate(member.loads):
        if load.kind == "wind":
            origin = load.thing or (load.origin, load.from_above.wind_set if load.from_above else 0)
            origins.setdefault(origin, {}).setdefault(load.direction.casefold() or case, []).append(case)
    return [[_wind(member, cases) for cases in groups.values()] for groups in origins.values()]


def _wind(member: Member, cases: list[int]) -> Wind:
    loads = member.loads
    return Wind(
        direction=loads[cases[0]].direction.casefold(),
        cases=tuple(cases),
        pushes=any(member.is_pushed_by(loads[case], "bt") for case in cases),
        has_force=any(loads[case].has_vertical for case in cases),
    )


def _is_free(winds: list[Wind]) -> bool:
    return len(winds) == 1 and not winds[0].direction


def free_winds(member: Member) -> list[int]:
    """Cases that may act with any other wind or none, as a beam's may. They come and go like imposed loads."""
    return [winds[0].cases[0] for winds in winds_by_origin(member) if _is_free(winds)]


def wind_choices(member: Member) -> list[list[int]]:
    """Every set of the other wind cases that may act at once, starting with none.

    A direction acts in every origin that names it, or in none. Otherwise origins cannot be matched, so they are free.
    """
    origins = [winds for winds in winds_by_origin(member) if not _is_free(winds)]
    choices = []
    for picked in product(*(list(_choices_in(winds)) for winds in origins)):
        directions = {wind.direction for winds in picked for wind in winds} - {""}
        left_out = (wind for winds, acting in zip(origins, picked, strict=True) for wind in winds if wind not in acting)
        if not any(wind.direction in directions for wind in left_out):
            choices.append(sorted(case for winds in picked for wind in winds for case in wind.cases))
    return choices


def _choices_in(winds: list[Wind]) -> Iterator[tuple[Wind, ...]]:
    yield ()
    yield from ((wind,) for wind in winds)
    yield from _pairs(winds)


def _pairs(winds: list[Wind]) -> list[tuple[Wind, Wind]]:
    """A pressure with no force and a force with no pressure may be one wind, unless both have a direction."""
    return [
        (pressure, force)
        for pressure, force in product(winds, winds)
        if pressure.pushes and not pressure.has_force and force.has_force and not force.pushes
        if not (pressure.direction and force.direction)
    ]


def with_winds_together(member: Member) -> Member | None:
    """The member with each wind case that has no direction free to act with any other. None if that adds nothing."""
    if sum(load.kind == "wind" for load in member.loads) < 2 and not any(load.from_above for load in member.loads):
        return None
    loads = list(member.loads)
    for case, load in enumerate(loads):
        if load.kind == "wind" and not load.direction and (load.has_vertical or member.is_pushed_by(load, "bt")):
            N = (load.from_above and load.from_above.N_together) or load.N
            loads[case] = load.model_copy(update={"origin": f"{load.origin} {case}", "N": N})

    together = member.model_copy(update={"loads": loads})
    heavier = any(load.from_above and load.from_above.N_together for load in member.loads)
    return together if heavier or _count(together) != _count(member) else None


def _count(member: Member) -> int:
    return len(wind_choices(member)) << len(free_winds(member))


def winds_in_words(member: Member) -> str:
    """By number, as names are the user's own text."""
    origins = winds_by_origin(member)
    if sum(len(wind.cases) for winds in origins for wind in winds) < 2:
        return ""
    named: dict[str, list[int]] = {}
    for wind in (wind for winds in origins for wind in winds if wind.direction):
        named.setdefault(wind.direction, []).extend(wind.cases)
    parts = [f"{_loads(cases)} act together" for cases in named.values() if len(cases) > 1]
    for winds in origins:
        pairs = _pairs(winds)
        if len(winds) > 1 and not (len(winds) == 2 and pairs):
            names = [" + ".join(str(case + 1) for case in wind.cases) for wind in winds]
            parts.append(f"loads {', '.join(names[:-1])} and {names[-1]} are alternatives")
        parts += [f"{_loads([*a.cases, *b.cases])} are tried together and apart" for a, b in pairs]
    if len(origins) > 1 and (len(named) != 1 or any(not wind.direction for winds in origins for wind in winds)):
        parts.append(
            "cases from different members or beams are tried together and apart, unless their directions settle it"
        )
    return f"Wind: {'; '.join(parts)}."


def _loads(cases: list[int]) -> str:
    return numbered("load", sorted(case + 1 for case in cases))
