"""Where the loads press on the top of the member, and which of those areas overlap."""

from collections.abc import Iterator
from itertools import product
from typing import Literal, NamedTuple

from calcs.engine.inputs import WALL_STRIP, Load, Member
from calcs.engine.inputs.loads import Thing
from calcs.engine.inputs.placing import (
    Area,
    Extent,
    beam_contact,
    beam_on_masonry,
    floor_contact,
    lintel_contact,
    middles,
    section,
    whole_length,
)


class Seat(NamedTuple):
    """The area that some cases press on evenly. `length` is that which takes their N.

    A wall's line load may bear anywhere along it, so it reaches from end to end, and one metre of it is on `length`.
    `which` counts among the load cases, or among the things of its `kind`.
    """

    kind: Literal["bearing", "footprint", "beams", "floors", "openings"]
    which: int
    cases: tuple[int, ...]
    place: Area
    length: float
    # On a wall: its load is whole, and not per metre.
    is_concentrated: bool

    @property
    def area(self) -> float:
        return self.length * self.place.along_t.length

    @property
    def thing(self) -> Thing:
        return self.kind, self.which

    @property
    def name(self) -> str:
        noun = {"beams": "beam", "floors": "floor", "openings": "the lintel of opening"}.get(self.kind, "load")
        return f"{noun} {self.which + 1}"


class Press(NamedTuple):
    """A case that presses through this seat. For a line load on a concentrated seat, `run` is how much of it does."""

    case: int
    seat: Seat
    run: float | None = None
    # Of a line load that stands on the floors from both sides.
    share: float = 1.0


class Spot(NamedTuple):
    """A part of the top that has its own set of seats, and all that presses there."""

    seats: list[Seat]
    presses: list[Press]

    @property
    def least(self) -> Seat:
        return min(self.seats, key=lambda seat: seat.area)


def seats(member: Member, *, on_padstones: bool = False) -> list[Seat]:
    """Of a member with its derived loads: on the masonry, or else on top of any padstones."""
    found = [_seat(member, case, load) for case, load in enumerate(member.loads) if load.N and not load.thing]
    found += _seats_of_things(member, on_padstones)
    return [seat for seat in found if seat and all(side.length > 0 for side in seat.place)]


def _seat(member: Member, case: int, load: Load) -> Seat | None:
    above = load.from_above
    l_b, l_t = (above.footprint_b, above.footprint_t) if above else (load.bearing_b, load.bearing_t)
    if not l_t:
        return None
    whole = whole_length(member)
    place = Area(Extent.about(load.e_b, l_b) if l_b else whole, Extent.about(load.e_t, l_t)).within(section(member))
    length = place.along_b.length
    if member.is_per_metre(load):
        length = WALL_STRIP if above else min(l_b or WALL_STRIP, WALL_STRIP)
        place = place if above else place._replace(along_b=whole)
    return Seat("footprint" if above else "bearing", case, (case,), place, length, load.is_concentrated)


def _seats_of_things(member: Member, on_padstones: bool) -> Iterator[Seat]:
    for index, beam in enumerate(member.beams):
        place = beam_contact(member, beam) if on_padstones else beam_on_masonry(member, beam)
        yield Seat("beams", index, member.cases_of(("beams", index)), place, place.along_b.length, member.is_wall)
    for index, floor in enumerate(member.floors):
        if contact := floor_contact(member, floor):
            yield Seat("floors", index, member.cases_of(("floors", index)), contact, WALL_STRIP, False)
    for index, opening in enumerate(member.openings):
        place = lintel_contact(member, opening)
        yield Seat("openings", index, member.cases_of(("openings", index)), place, opening.bearing, True)


def spots(member: Member, found: list[Seat]) -> list[Spot]:
    if not found:
        return []
    pools = [[seat for seat in found if seat.is_concentrated is whole] for whole in (True, False)]
    covers = [cover for pool in pools for cover in _covers(member, pool)]
    return [Spot(cover, [*_own_presses(member, cover), *_standing_in(member, cover)]) for cover in covers]


def _covers(member: Member, found: list[Seat]) -> list[list[Seat]]:
    xs, ys = (middles(seat.place[k] for seat in found) for k in (0, 1))
    covers = {frozenset(seat for seat in found if seat.place.holds(x, y)) for x, y in product(xs, ys)} - {frozenset()}
    if all(member.loads[case].N >= 0 for seat in found for case in seat.cases):
        covers = {cover for cover in covers if not any(cover < other for other in covers)}
    whole = member.checked_length * member.geometry.t

    def is_local(seat: Seat) -> bool:
        """A floor, or a member above, that covers the whole section adds nothing to the check of vertical load."""
        return seat.kind not in ("footprint", "floors") or seat.area < whole or seat.is_concentrated

    return sorted(sorted(cover) for cover in covers if any(map(is_local, cover)))


def _own_presses(member: Member, cover: list[Seat]) -> Iterator[Press]:
    for seat in cover:
        yield from (Press(case, seat) for case in seat.cases)
        if seat.kind == "openings":
            half = member.openings[seat.which].width / 2
            yield from (Press(case, seat, half) for case, load in enumerate(member.loads) if member.runs_through(load))


def _standing_in(member: Member, cover: list[Seat]) -> Iterator[Press]:
    """A wall's line loads run under every concentrated one. Otherwise, a load with no bearing of its own is on the
    smallest of these that it stands in."""
    by_size = sorted(cover, key=lambda seat: seat.area)
    for case, load in enumerate(member.loads):
        if not load.N:
            continue
        if by_size[0].is_concentrated:
            if not load.is_concentrated and _laps(load, by_size[0]):
                yield Press(case, by_size[0], by_size[0].length)
        # A design load never acts with another, so it shares a bearing with none.
        elif _has_no_seat(member, load) and load.kind != "design":
            shares = ((seat, _share_taken(member, seat, load)) for seat in by_size)
            yield from sorted((Press(case, seat, share=share) for seat, share in shares if share), key=_area_per_load)[
                :1
            ]


def _area_per_load(press: Press) -> float:
    """Sorts the greatest stress first."""
    return press.seat.area / press.share


def _laps(line_load: Load, seat: Seat) -> bool:
    length = line_load.from_above and line_load.from_above.footprint_b
    return not length or Extent.about(line_load.e_b, length).lap(seat.place.along_b) > 0


def _has_no_seat(member: Member, load: Load) -> bool:
    if load.thing:
        part, index = load.thing
        return part == "beams" and not member.is_wall and not member.beams[index].bearing_b
    return not (load.bearing_t or load.from_above)


def _share_taken(member: Member, seat: Seat, load: Load) -> float:
    """All or nothing; but floors that meet on a wall share a load that stands between their centres, by moments."""
    if seat.kind == "footprint" or any(member.loads[case].kind == "design" for case in seat.cases):
        return 0.0
    own = seat.place.along_t
    for floor in member.floors if seat.kind == "floors" else ():
        if (contact := floor_contact(member, floor)) and _meet(own, other := contact.along_t):
            return min(1.0, max(0.0, (other.centre - load.e_t) / (other.centre - own.centre)))
    return float(seat.place.holds(load.e_b, load.e_t))


def _meet(one: Extent, other: Extent) -> bool:
    return min(abs(one.end - other.start), abs(other.end - one.start)) < 1e-6
