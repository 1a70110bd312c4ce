"""The strips of a wall that are checked, and each action's share of one metre of them. A column is one strip.

A concentrated load spreads into the wall and joins the line loads. The average is checked over every length equal to
the shortest spread, so that a sliver of lap or of gap cannot decide. Positions run from the middle of the wall.
"""

import math
from typing import NamedTuple

import numpy as np

from calcs.engine.inputs import WALL_STRIP, Member
from calcs.engine.inputs.layout.piers import pier_name
from calcs.engine.inputs.layout.placing import Extent, from_the_left, whole_length
from calcs.engine.numbers import exceeds, show
from calcs.engine.pad.arrays import Array
from calcs.engine.statics.actions import Action
from calcs.engine.tables.lookup import Lookup


class Strip(NamedTuple):
    """Only the strip that takes the member as one piece has its forces along b."""

    extent: Extent
    name: str
    is_one_piece: bool


def spread_slope(tables: Lookup) -> float:
    return math.tan(math.radians(tables.value("bearing", "spread-angle")))


def spread_depth(member: Member, tables: Lookup, h_c: float) -> float:
    """How far below a bearing the code takes its spread. The spread cannot go on below the base."""
    if tables.has("bearing", "spread-depth-of-h"):
        return min(h_c, tables.value("bearing", "spread-depth-of-h") * member.geometry.h)
    return tables.value("bearing", "spread-depth") * h_c


def spread(member: Member, tables: Lookup, action: Action, depth: float | None = None) -> Extent:
    """The length under an action: at the depth at which the code checks it, unless another is given."""
    if action.spreads_from is None or action.is_over_an_opening:
        return action.stands
    depth = spread_depth(member, tables, action.spreads_from) if depth is None else depth
    return action.stands.widened(depth * spread_slope(tables)).within(action.pier or whole_length(member))


def covers_part(member: Member, action: Action) -> bool:
    is_local = action.is_concentrated or exceeds(member.geometry.b, action.stands.length)
    return is_local and not action.is_over_an_opening


def strips(member: Member, actions: list[Action], spreads: list[Extent]) -> list[Strip]:
    """Between these, every load's share changes in a straight line, so no other strip can be worse."""
    wall = whole_length(member)
    local = {extent: action for action, extent in zip(actions, spreads, strict=True) if covers_part(member, action)}
    if not local:
        return [Strip(wall, "", True)]
    as_one_piece = Strip(wall, "as one piece" if pier_name(member) else "the wall as one piece", True)
    # A long line load gets no more averaging than the wall's height can give it.
    length = min(
        extent.length if action.is_concentrated else min(extent.length, member.geometry.h)
        for extent, action in local.items()
    )
    edges = {edge for extent in (wall, *local) for edge in extent}
    starts = sorted(
        {min(max(start, wall.start), wall.end - length) for edge in edges for start in (edge, edge - length)}
    )
    extents = [Extent(start, start + length) for start in starts]
    distinct: dict[bytes, Extent] = {}
    for extent, laps in zip(extents, _laps(extents, list(local)).round(6), strict=True):
        distinct.setdefault(laps.tobytes(), extent)
    if not exceeds(wall.length, length):
        return [as_one_piece]
    found = [Strip(extent, length_name(member, extent), False) for extent in distinct.values()]
    return [*found, as_one_piece]


def shares(member: Member, checked: list[Strip], spreads: list[Extent]) -> Array:
    """By strip and action: how much of the action is on the length that is checked, which is one metre of a wall."""
    if not member.is_wall:
        return np.ones((1, len(spreads)))
    extents = [strip.extent for strip in checked]
    lengths = np.outer([extent.length for extent in extents], [extent.length for extent in spreads])
    return _laps(extents, spreads) * WALL_STRIP / lengths


def _laps(rows: list[Extent], columns: list[Extent]) -> Array:
    ones, others = np.array(rows)[:, None, :], np.array(columns).reshape(1, -1, 2)
    laps = np.minimum(ones[..., 1], others[..., 1]) - np.maximum(ones[..., 0], others[..., 0])
    return np.where(laps > 1e-6, laps, 0.0)


def length_name(member: Member, extent: Extent) -> str:
    start, end = (show(round(edge)) for edge in from_the_left(member, extent))
    return f"{start} to {end} mm along the wall"
