"""Where things stand on the top of the member. Positions run from its centre."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from calcs.engine.inputs.parts.carried import Beam, Floor
from calcs.engine.inputs.parts.member import Member
from calcs.engine.inputs.parts.walls import Opening

SIGNS = {"left": -1, "right": 1, "back": -1, "front": 1}


class Extent(NamedTuple):
    start: float
    end: float

    @classmethod
    def about(cls, centre: float, length: float) -> "Extent":
        return cls(centre - length / 2, centre + length / 2)

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def centre(self) -> float:
        return (self.start + self.end) / 2

    def within(self, other: "Extent") -> "Extent":
        """The part that lies inside the other. Its length is not positive where there is none."""
        return Extent(max(self.start, other.start), min(self.end, other.end))

    def lap(self, other: "Extent") -> float:
        return max(0.0, self.within(other).length)

    def widened(self, each_side: float) -> "Extent":
        return Extent(self.start - each_side, self.end + each_side)

    def holds(self, position: float) -> bool:
        return self.start <= position <= self.end

    def shifted(self, by: float) -> "Extent":
        return Extent(self.start + by, self.end + by)

    def moved_inside(self, other: "Extent") -> "Extent":
        return self.shifted(max(0.0, other.start - self.start) - max(0.0, self.end - other.end))


class Area(NamedTuple):
    along_b: Extent
    along_t: Extent

    @property
    def size(self) -> float:
        return self.along_b.length * self.along_t.length

    def holds(self, x: float, y: float) -> bool:
        return self.along_b.holds(x) and self.along_t.holds(y)

    def shifted(self, along_b: float) -> "Area":
        return Area(self.along_b.shifted(along_b), self.along_t)

    def within(self, other: "Area") -> "Area":
        return Area(self.along_b.within(other.along_b), self.along_t.within(other.along_t))


def middles(extents: Iterable[Extent]) -> list[float]:
    """One position between each edge and the next. Extents that only touch do not overlap, whatever the rounding."""
    edges = sorted({edge for extent in extents for edge in extent})
    return [(low + high) / 2 for low, high in pairwise(edges) if high - low > 1e-6]


def whole_length(member: Member) -> Extent:
    return Extent.about(0.0, member.geometry.b)


def over_opening(member: Member, opening: Opening) -> Extent:
    """The lintel's clear span."""
    length = member.whole_wall.geometry.b
    if opening.x is not None:
        return Extent(opening.x, opening.x + opening.width).shifted(-length / 2 - member.offset)
    return Extent.about(SIGNS[opening.side or ""] * (length + opening.width) / 2 - member.offset, opening.width)


def with_openings(member: Member) -> Extent:
    """A wall, and the openings at its ends."""
    extents = [whole_length(member), *(over_opening(member, opening) for _, opening in member.jambs)]
    return Extent(min(extent.start for extent in extents), max(extent.end for extent in extents))


def from_the_left(member: Member, extent: Extent) -> Extent:
    """As an engineer measures it: from the left end of the whole wall."""
    return extent.shifted(member.offset + member.whole_wall.geometry.b / 2)


def section(member: Member) -> Area:
    return Area(whole_length(member), Extent.about(0.0, member.geometry.t))


def beam_contact(member: Member, beam: Beam) -> Area:
    """A beam that gives no bearing stands on a point, or, from one side, on the whole thickness."""
    g, l_b = member.whole_wall.geometry, beam.bearing_b or 0.0
    l_t = beam.bearing_t or (g.t if beam.side else 0.0)
    e_b = SIGNS[beam.end] * (g.b / 2 - beam.from_end - l_b / 2) if beam.end else beam.e_b
    e_t = SIGNS[beam.side] * (g.t - l_t) / 2 if beam.side else beam.e_t or 0.0
    return Area(Extent.about(e_b - member.offset, l_b), Extent.about(e_t, l_t))


def padstone_area(member: Member, beam: Beam) -> Area | None:
    """Or that of its plate. It is centred under the beam, and moved in as far as it must be to fit."""
    if not (under := beam.padstone or beam.plate):
        return None
    wall = section(member.whole_wall).shifted(-member.offset)
    sides = zip(beam_contact(member, beam), (under.b, under.t), wall, strict=True)
    return Area(*(Extent.about(contact.centre, size).moved_inside(whole) for contact, size, whole in sides))


def padstone_reach(contact: Extent, padstone: Extent) -> float:
    """The greatest length of a padstone that is centred on the load."""
    return 2 * min(contact.centre - padstone.start, padstone.end - contact.centre)


def beam_on_masonry(member: Member, beam: Beam) -> Area:
    """Under a padstone or a plate: the largest area centred on the load, inside both that and the spread through it."""
    contact, under = beam_contact(member, beam), padstone_area(member, beam)
    if not (under and (spreader := beam.padstone or beam.plate)):
        return contact
    lengths = (
        min(spreader.working_length(side.length), padstone_reach(side, of))
        for side, of in zip(contact, under, strict=True)
    )
    return Area(*(Extent.about(side.centre, length) for side, length in zip(contact, lengths, strict=True)))


def floor_bearing(member: Member, floor: Floor) -> float:
    sides = {each.side if each.e_t is None else None for each in member.floors}
    return floor.bearing or member.geometry.t / (2 if {"front", "back"} <= sides else 1)


def floor_contact(member: Member, floor: Floor) -> Area | None:
    """None for a floor on hangers."""
    if floor.e_t is not None:
        return None
    depth = floor_bearing(member, floor)
    return Area(whole_length(member), Extent.about(SIGNS[floor.side] * (member.geometry.t - depth) / 2, depth))


def lintel_contact(member: Member, opening: Opening) -> Area:
    g = member.geometry
    along_b = Extent.about(SIGNS[opening.side or ""] * (g.b - opening.bearing) / 2, opening.bearing)
    return Area(along_b, Extent.about(0.0, g.t))


def height_to_a_restraint(member: Member, axis: str) -> float:
    """From a free top, through the members that it carries. It is 0 where none of them is restrained."""
    above = (load.from_above for load in member.loads if load.from_above)
    return max((getattr(each, f"to_restraint_{axis}") for each in above), default=0.0)


def height_above(member: Member, axis: str) -> float:
    """How far a cantilever goes on above this member, in the members that it carries."""
    return max((getattr(load.from_above, f"rise_{axis}") for load in member.loads if load.from_above), default=0.0)
