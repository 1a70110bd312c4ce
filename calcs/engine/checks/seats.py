"""Where the loads press on the top of the member, and which of those areas overlap."""

from itertools import pairwise, product
from typing import NamedTuple

from calcs.engine.inputs import WALL_STRIP, Load, Member
from calcs.engine.statics.stretches import Extent, whole_length


class Seat(NamedTuple):
    """The area that one load presses on evenly. `length` is that which takes its N.

    A wall's line load may bear anywhere along it, so it reaches from end to end, and one metre of it is on `length`.
    """

    case: int
    along_b: Extent
    along_t: Extent
    length: float
    is_footprint: bool

    @property
    def area(self) -> float:
        return self.length * self.along_t.length

    def holds(self, x: float, y: float) -> bool:
        return self.along_b.holds(x) and self.along_t.holds(y)


class Press(NamedTuple):
    """A case that presses at a spot, through this seat: its own, or the one that it stands in."""

    case: int
    seat: Seat


def seats(member: Member) -> list[Seat]:
    found = (_seat(member, case, load) for case, load in enumerate(member.loads) if load.N)
    return [seat for seat in found if seat and seat.along_b.length > 0 and seat.along_t.length > 0]


def _seat(member: Member, case: int, load: Load) -> Seat | None:
    above, whole = load.from_above, whole_length(member)
    l_b, l_t = (above.footprint_b, above.footprint_t) if above else (load.bearing_b, load.bearing_t)
    if not l_t:
        return None
    along_b = Extent.about(load.e_b, l_b).within(whole) if l_b else whole
    along_t = Extent.about(load.e_t, l_t).within(Extent.about(0.0, member.geometry.t))
    if not member.is_per_metre(load):
        return Seat(case, along_b, along_t, along_b.length, bool(above))
    if above:
        return Seat(case, along_b, along_t, WALL_STRIP, True)
    return Seat(case, whole, along_t, min(l_b or WALL_STRIP, WALL_STRIP), False)


def spots(member: Member, found: list[Seat]) -> list[list[Press]]:
    """For each part of the top that has its own set of seats, all that presses there."""
    areas = {(seat.along_b, seat.along_t) for seat in found}
    xs, ys = (_middles([extent[k] for extent in areas]) for k in (0, 1))
    covers = {frozenset(seat for seat in found if seat.holds(x, y)) for x, y in product(xs, ys)} - {frozenset()}
    if all(member.loads[seat.case].N > 0 for seat in found):
        covers = {cover for cover in covers if not any(cover < other for other in covers)}
    # A member above that covers the whole section adds nothing to the check of vertical load.
    section = member.checked_length * member.geometry.t
    chosen = [
        sorted(cover)
        for cover in covers
        if any(
            not seat.is_footprint or seat.area < section or member.loads[seat.case].is_concentrated for seat in cover
        )
    ]
    return [[*(Press(seat.case, seat) for seat in cover), *_standing_in(member, cover)] for cover in sorted(chosen)]


def _middles(extents: list[Extent]) -> list[float]:
    """Bearings that only touch do not overlap, whatever the rounding."""
    edges = sorted({edge for extent in extents for edge in extent})
    return [(low + high) / 2 for low, high in pairwise(edges) if high - low > 1e-6]


def _standing_in(member: Member, cover: list[Seat]) -> list[Press]:
    """The loads with no bearing of their own, each on the smallest of these bearings that it stands in."""
    presses = []
    for case, load in enumerate(member.loads):
        # A design load never acts with another, so it shares a bearing with none.
        if load.N and not (load.bearing_t or load.from_above or load.kind == "design"):
            under = [seat for seat in cover if _takes(member, seat, load)]
            presses += [Press(case, min(under, key=lambda seat: seat.area))] if under else []
    return presses


def _takes(member: Member, seat: Seat, load: Load) -> bool:
    owner = member.loads[seat.case]
    if owner.is_concentrated:
        return True  # A wall's line load runs under every concentrated one.
    return not seat.is_footprint and owner.kind != "design" and seat.holds(load.e_b, load.e_t)
