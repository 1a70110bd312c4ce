"""Where the actions press on the member, and which of those areas overlap."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from calcs.engine.inputs import WALL_STRIP, Member
from calcs.engine.inputs.layout.placing import Area, Extent, middles
from calcs.engine.numbers import exceeds
from calcs.engine.statics.actions import Action
from calcs.engine.statics.arrangements import distinct
from calcs.engine.statics.flanges import counted_areas
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.strips import spread


class BearingArea(NamedTuple):
    """The area that some actions press on evenly. `which` counts among the load cases, or the parts of its `kind`.

    A wall's line load may bear anywhere along it, so its place runs from end to end, and one metre of it is on `length`.
    """

    kind: str
    which: int
    actions: tuple[Action, ...]
    place: Area
    length: float
    is_per_metre: bool

    @property
    def size(self) -> float:
        return self.length * self.place.along_t.length

    @property
    def name(self) -> str:
        noun = {"beams": "beam", "floors": "floor", "openings": "the lintel of opening"}.get(self.kind, "load")
        return f"{noun} {self.which + 1}"

    def share_of(self, action: Action) -> float:
        return WALL_STRIP / action.stands.length if self.is_per_metre else 1.0


class BearingLoad(NamedTuple):
    """The share of an action that presses through a bearing area."""

    action: Action
    bearing: BearingArea
    share: float


class Overlap(NamedTuple):
    """A part of the top that has its own set of bearing areas, and all that presses there."""

    bearings: list[BearingArea]
    loads: list[BearingLoad]

    @property
    def least(self) -> BearingArea:
        return min(self.bearings, key=lambda bearing: bearing.size)


def bearing_areas(loading: Loading) -> list[BearingArea]:
    """On the masonry."""
    member = loading.member
    found: dict[tuple[object, ...], list[Action]] = defaultdict(list)
    for action in loading.actions:
        if action.bearing and all(side.length > 0 for side in action.bearing):
            source = action.source.kind if action.source.kind == "loads" else action.source
            found[source, action.bearing, _length(member, action), action.is_concentrated].append(action)
    return [_area(member, actions) for actions in found.values() if any(action.force.N for action in actions)]


def _length(member: Member, action: Action) -> float:
    """Where a member above meets this one on flanges too, it is the length that gives their whole area."""
    assert action.bearing
    if (above := member.loads[action.case].from_above) and above.contact_area:
        return above.contact_area / action.bearing.along_t.length
    if action.is_concentrated or not member.is_wall:
        return action.bearing.along_b.length
    return min(member.loads[action.case].bearing_b or WALL_STRIP, WALL_STRIP)


def _area(member: Member, actions: list[Action]) -> BearingArea:
    first = next(action for action in actions if action.force.N)
    assert first.bearing
    which = first.case if first.source.kind == "above" else first.source.which
    is_per_metre = member.is_wall and not first.is_concentrated
    return BearingArea(first.source.kind, which, tuple(actions), first.bearing, _length(member, first), is_per_metre)


def overlaps(loading: Loading, bearings: list[BearingArea], among: list[BearingArea] | None = None) -> list[Overlap]:
    """Each greatest set of areas that lie on one point. With `among`, only those that hold one of these."""
    member, found = loading.member, []
    whole = member.checked_length * member.geometry.t
    if member.flanges:
        whole = sum(area.size for area in counted_areas(member, loading.ctx.tables)) - 0.01

    def is_local(bearing: BearingArea) -> bool:
        """A floor, or a member above, that covers the whole section adds nothing to the check of vertical load."""
        is_concentrated = loading.member.is_wall and not bearing.is_per_metre
        is_on_its_toe = _is_shorter(member, bearing) and any(action.force.M_b for action in bearing.actions)
        return bearing.kind not in ("above", "floors") or bearing.size < whole or is_concentrated or is_on_its_toe

    # An area whose loads all lift relieves no other, so the others are also taken without it.
    pressing = [each for each in bearings if any(action.force.N > 0 for action in each.actions)]
    groups: dict[tuple[int, ...], list[BearingArea]] = {}
    for taken, is_per_metre in product([pressing, bearings][: 1 + (len(pressing) < len(bearings))], (False, True)):
        on_one_point = _on_one_point([each for each in taken if each.is_per_metre is is_per_metre])
        groups |= {tuple(map(id, group)): group for group in on_one_point}
    for key, group in groups.items():
        if any(map(is_local, group)) and (among is None or any(id(each) in key for each in among)):
            own = [BearingLoad(action, each, each.share_of(action)) for each in group for action in each.actions]
            found.append(
                Overlap(group, [*(load for load in own if load.action.force.N), *_standing_in(loading, group)])
            )
    return found


def _is_shorter(member: Member, bearing: BearingArea) -> bool:
    """Than the wall that it is on, whose own check spreads a moment in its plane over all its length."""
    return bearing.is_per_metre and exceeds(member.geometry.b, bearing.place.along_b.length)


def _on_one_point(bearings: list[BearingArea]) -> list[list[BearingArea]]:
    if len(bearings) < 2:
        return [bearings] * len(bearings)
    holds = []
    for k in (0, 1):
        extents = np.array([bearing.place[k] for bearing in bearings])
        points = np.array(middles(bearing.place[k] for bearing in bearings))[:, None]
        holds.append(_greatest_sets((extents[:, 0] <= points) & (points <= extents[:, 1])))
    sets = _greatest_sets((holds[0][:, None, :] & holds[1][None, :, :]).reshape(-1, len(bearings)))
    return [[bearings[i] for i in places] for places in sorted(row.nonzero()[0].tolist() for row in sets)]


def _greatest_sets(rows: np.ndarray) -> np.ndarray:
    """Without those that are empty, or part of another."""
    rows = distinct(rows[rows.any(axis=1)])
    counts = rows.astype(np.float32)
    is_inside = counts @ counts.T == counts.sum(axis=1)[:, None]
    kept: np.ndarray = rows[is_inside.sum(axis=1) == 1]
    return kept


def _standing_in(loading: Loading, group: list[BearingArea]) -> Iterator[BearingLoad]:
    """On a wall, all that comes down through the masonry runs under a concentrated load. Otherwise, a load with no
    bearing of its own is on the one of these that it stands in and presses hardest."""
    member, least = loading.member, min(group, key=lambda bearing: bearing.size)
    own, is_concentrated = (
        {id(action) for bearing in group for action in bearing.actions},
        least.actions[0].is_concentrated,
    )
    for action in loading.actions:
        if not action.force.N or action.source.kind == "masonry" or id(action) in own:
            continue
        if is_concentrated:
            if share := _through_the_wall(loading, action, least):
                yield BearingLoad(action, least, share)
        elif not (action.is_concentrated or _has_a_bearing(action) or member.loads[action.case].kind == "design"):
            shares = [(each, share) for each in group if (share := _share_taken(loading, each, action))]
            if shares:
                bearing, share = min(shares, key=lambda found: found[0].size / found[1])
                yield BearingLoad(action, bearing, share * bearing.share_of(action))


def _through_the_wall(loading: Loading, action: Action, bearing: BearingArea) -> float:
    """The share of a line load, or of a concentrated one from higher up, that is over a bearing."""
    if action.is_over_an_opening is not bearing.actions[0].is_over_an_opening:
        return 0.0
    if not action.is_concentrated:
        return action.stands.lap(bearing.place.along_b) / action.stands.length
    if (depth := float(action.level) - float(bearing.actions[0].level)) <= 0:
        return 0.0
    extent = spread(loading.member, loading.ctx.tables, action, depth)
    return extent.lap(bearing.place.along_b) / extent.length * bearing.place.along_t.length / loading.member.geometry.t


def _has_a_bearing(action: Action) -> bool:
    """A floor with none is on hangers, and a member above stands on its own."""
    return action.source.kind in ("floors", "above") or bool(action.bearing and action.bearing.size)


def _share_taken(loading: Loading, bearing: BearingArea, action: Action) -> float:
    """All or nothing; but floors that meet on a wall share a load that stands between their centres, by moments."""
    if bearing.kind == "above" or all(loading.member.loads[each.case].kind == "design" for each in bearing.actions):
        return 0.0
    own = bearing.place.along_t
    for floor in loading.actions if bearing.kind == "floors" else ():
        if floor.source.kind == "floors" and floor.bearing and _meet(own, other := floor.bearing.along_t):
            return min(1.0, max(0.0, (other.centre - action.e_t) / (other.centre - own.centre)))
    return float(bearing.place.holds(action.e_b, action.e_t))


def _meet(one: Extent, other: Extent) -> bool:
    return min(abs(one.end - other.start), abs(other.end - one.start)) < 1e-6
