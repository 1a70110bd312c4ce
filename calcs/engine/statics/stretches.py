"""Where loads lie along a wall, and the stretches of it that must be checked.

A concentrated load spreads into the wall and joins the line loads. The average is checked over every length equal to
the shortest spread, so that a sliver of lap or of gap cannot decide. Positions run from the middle of the wall.
"""

import math
from typing import NamedTuple

from calcs.engine.inputs import Load, Member
from calcs.engine.inputs.loads import Thing
from calcs.engine.inputs.placing import Extent, beam_on_masonry, lintel_contact, whole_length
from calcs.engine.numbers import show
from calcs.engine.tables.lookup import Lookup

# A load case's own index, or the beam or opening whose loads lie alike.
PatchKey = int | Thing


class Patch(NamedTuple):
    """A length of wall under a load. `tag` ends its symbols in the working."""

    stands: Extent
    height: float
    is_concentrated: bool
    tag: str
    name: str

    def spread(self, member: Member, tables: Lookup, depth: float | None = None) -> Extent:
        """At the depth at which the code checks it, unless another is given."""
        if not self.is_concentrated:
            return self.stands
        depth = spread_depth(member, tables, self.height) if depth is None else depth
        return self.stands.widened(depth * spread_slope(tables)).within(whole_length(member))


def spread_slope(tables: Lookup) -> float:
    return math.tan(math.radians(tables.value("bearing", "spread-angle")))


def spread_depth(member: Member, tables: Lookup, h_c: float) -> float:
    if tables.has("bearing", "spread-depth-of-h"):
        return tables.value("bearing", "spread-depth-of-h") * member.geometry.h
    return tables.value("bearing", "spread-depth") * h_c


def patch_key(case: int, load: Load) -> PatchKey:
    return load.thing or case


def patches(member: Member) -> dict[PatchKey, Patch]:
    """Of a wall with its derived loads. A load with no patch runs from end to end, and over the openings."""
    if not member.is_wall:
        return {}
    found: dict[PatchKey, Patch] = {}
    h, wall = member.geometry.h, whole_length(member)
    for case, load in enumerate(member.loads):
        if load.from_above and load.from_above.footprint_b:
            stands = Extent.about(load.e_b, load.from_above.footprint_b).within(wall)
            found[case] = Patch(stands, h, load.is_concentrated, str(case + 1), f"load {case + 1}")
    for i, beam in enumerate(member.beams):
        found["beams", i] = Patch(
            beam_on_masonry(member, beam).along_b, beam.height or h, True, f"B{i + 1}", f"beam {i + 1}"
        )
    for i, opening in enumerate(member.openings):
        stands = lintel_contact(member, opening).along_b
        found["openings", i] = Patch(stands, opening.height or h, True, f"O{i + 1}", f"the {opening.side} lintel")
    return found


def stretches(member: Member, found: dict[PatchKey, Patch], spreads: dict[PatchKey, Extent]) -> list[Extent]:
    """Between these, every load's share changes in a straight line, so no other stretch can be worse."""
    wall = whole_length(member)
    if not spreads:
        return [wall]
    # A long line load gets no more averaging than the wall's height can give it.
    length = min(
        spread.length if found[key].is_concentrated else min(spread.length, member.geometry.h)
        for key, spread in spreads.items()
    )
    edges = {edge for extent in (wall, *spreads.values()) for edge in extent}
    starts = {min(max(start, wall.start), wall.end - length) for edge in edges for start in (edge, edge - length)}
    by_laps: dict[tuple[float, ...], Extent] = {}
    for start in sorted(starts):
        stretch = Extent(start, start + length)
        by_laps.setdefault(tuple(round(stretch.lap(spread), 6) for spread in spreads.values()), stretch)
    return list(by_laps.values())


def stretch_name(member: Member, stretch: Extent) -> str:
    start, end = (show(round(edge + member.geometry.b / 2)) for edge in stretch)
    return f"{start} to {end} mm along the wall"
