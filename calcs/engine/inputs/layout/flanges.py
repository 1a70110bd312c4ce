"""Where the walls that are bonded to a pier lie, and where the piers of a wall stand."""

import math
from itertools import pairwise

from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.inputs.layout.piers import pier_extents
from calcs.engine.inputs.layout.placing import SIGNS, Area, Extent, from_the_left, section, whole_length
from calcs.engine.inputs.parts.flanges import Flange
from calcs.engine.inputs.parts.member import Member
from calcs.engine.numbers import exceeds


def flange_area(member: Member, flange: Flange, start: float, end: float) -> Area:
    """Between these distances from the face."""
    k, sign = "bt".index(flange.axis), SIGNS[flange.side]
    core = section(member)
    along = Extent(*sorted(sign * (core[k].end + distance) for distance in (start, end)))
    across = Extent.about(flange.offset, flange.t).moved_inside(core[1 - k])
    return Area(across, along) if k else Area(along, across)


def projected(member: Member, axis: str) -> Extent:
    """The width that a pressure along this axis acts on, with the whole of each flange."""
    k = 1 - "bt".index(axis)
    extents = [section(member)[k], *(flange_area(member, each, 0.0, each.length)[k] for each in member.flanges)]
    return Extent(min(extent.start for extent in extents), max(extent.end for extent in extents))


def bonded_piers(wall: Member) -> list[float]:
    """Their centres, from the left end. One that an opening or the end of the wall would cut is left out."""
    g = wall.geometry
    if not (wall.is_wall and g.pier_spacing and g.pier_width and g.pier_t):
        return []
    count = math.ceil(g.b / g.pier_spacing - 1e-9) - 1
    first = (g.b - (count - 1) * g.pier_spacing) / 2
    if g.pier_first is not None:
        first, count = g.pier_first, math.floor((g.b - g.pier_first) / g.pier_spacing + 1e-9) + 1
    masonry = [from_the_left(wall, extent) for extent in pier_extents(wall)]
    places = (Extent.about(first + number * g.pier_spacing, g.pier_width) for number in range(count))
    return [place.centre for place in places if any(place.lap(extent) > g.pier_width - 1e-6 for extent in masonry)]


def stiffening_spacing(length: Member) -> float:
    """For t_ef, of a wall or of its length between two openings. It is 0 where no bonded pier stands there.

    Our own rule: the length from a pier to a free end is held on one side only, so it is half of a bay.
    """
    wall, own = length.whole_wall, from_the_left(length, whole_length(length))
    spacing, places = wall.geometry.pier_spacing or 0.0, list(filter(own.holds, bonded_piers(wall)))
    if not places:
        # A wall that is no longer than the spacing stands for a bay of a longer one.
        is_a_bay = wall.geometry.b <= spacing and not wall.inside_openings
        return spacing if is_a_bay else 0.0
    edges = edges_of(length)
    distances = (edges.left, places[0] - own.start), (edges.right, own.end - places[-1])
    ends = (2 * distance if edge == "free" else distance for edge, distance in distances)
    most = max(spacing, *ends, *(after - before for before, after in pairwise(places)))
    return most if exceeds(most, spacing) else spacing
