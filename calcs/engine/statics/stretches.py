"""Where loads lie along a wall, and the stretches of it that must be checked.

A concentrated load spreads into the wall and joins the line loads. The average is checked over every length equal to
the shortest spread, so that a sliver of lap or of gap cannot decide. Positions run from the middle of the wall.
"""

import math
from typing import NamedTuple

from calcs.engine.inputs import Load, Member
from calcs.engine.numbers import show
from calcs.engine.tables.lookup import Lookup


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


def whole_length(member: Member) -> Extent:
    return Extent.about(0.0, member.geometry.b)


def footing(member: Member, load: Load) -> Extent | None:
    """The length of a wall that a load stands on. None for one that runs from end to end, and on a column."""
    if member.is_wall and load.from_above and load.from_above.footprint_b:
        return Extent.about(load.e_b, load.from_above.footprint_b).within(whole_length(member))
    return None


def spread_slope(tables: Lookup) -> float:
    return math.tan(math.radians(tables.value("bearing", "spread-angle")))


def spreads(member: Member, tables: Lookup) -> dict[int, Extent]:
    """By load case, the length over which it acts in the checks, for those that do not run from end to end."""
    found = {}
    for i, load in enumerate(member.loads):
        if extent := footing(member, load):
            if load.is_concentrated:
                depth = tables.value("bearing", "spread-depth") * member.geometry.h
                extent = extent.widened(depth * spread_slope(tables)).within(whole_length(member))
            found[i] = extent
    return found


def stretches(member: Member, spread: dict[int, Extent]) -> list[Extent]:
    """Between these, every load's share changes in a straight line, so no other stretch can be worse."""
    wall = whole_length(member)
    if not spread:
        return [wall]
    # A long line load gets no more averaging than the wall's height can give it.
    length = min(
        extent.length if member.loads[i].is_concentrated else min(extent.length, member.geometry.h)
        for i, extent in spread.items()
    )
    edges = {edge for extent in (wall, *spread.values()) for edge in extent}
    starts = {min(max(start, wall.start), wall.end - length) for edge in edges for start in (edge, edge - length)}
    found: dict[tuple[float, ...], Extent] = {}
    for start in sorted(starts):
        stretch = Extent(start, start + length)
        found.setdefault(tuple(round(stretch.lap(extent), 6) for extent in spread.values()), stretch)
    return list(found.values())


def stretch_name(member: Member, stretch: Extent) -> str:
    start, end = (show(round(edge + member.geometry.b / 2)) for edge in stretch)
    return f"{start} to {end} mm along the wall"
