"""The ways in which a member's loads can lift: each as the share of every action that takes part."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from calcs.engine.inputs import WALL_STRIP
from calcs.engine.inputs.layout.placing import Extent, middles, section, whole_length
from calcs.engine.numbers import listed, numbered
from calcs.engine.pad.arrays import Array
from calcs.engine.statics.actions import Action
from calcs.engine.statics.flanges import counted_areas
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.profiles import Weight
from calcs.engine.statics.uplift import UpliftSource, wedge_side

# Across a part of the plan, the places at which the wedge is measured.
_MIDDLES = (np.arange(40) + 0.5) / 40


class Lift(NamedTuple):
    """`stands` is given for a concentrated load on a wall, whose forces are whole. `l_w` is a wedge's mean length."""

    where: str
    shares: Array
    stands: Extent | None = None
    l_w: float | None = None


def lifts_by_strap(loading: Loading) -> list[list[Lift]]:
    """Each source by itself, in groups that share a strap: a column's, a beam's on a wall, or one metre's of wall."""
    actions, sources = loading.actions, loading.uplift_sources
    if not loading.member.is_wall:
        return [[Lift(source.name, _only(loading, source, np.ones(len(actions)))) for source in sources]]
    start, end = np.array([action.stands for action in actions]).T
    lengths, is_line_load = np.maximum(end - start, 1e-9), np.array([not action.is_concentrated for action in actions])
    found = []
    for source in sources:
        upward = (actions[i] for i in source.actions if loading.N[i] < 0)
        for stands in dict.fromkeys(action.stands for action in upward if action.is_concentrated):
            laps = np.maximum(np.minimum(end, stands.end) - np.maximum(start, stands.start), 0) / lengths
            shares = np.where((start == stands.start) & (end == stands.end), 1.0, laps)
            found.append([Lift(source.name, _only(loading, source, shares), stands)])
    for place in middles(actions[i].stands for source in sources for i in source.actions if is_line_load[i]):
        on_a_metre = (is_line_load & (start <= place) & (place <= end)) * WALL_STRIP / lengths
        lifts = (Lift(source.name, _only(loading, source, on_a_metre)) for source in sources)
        found.append([lift for lift in lifts if (lift.shares * loading.N < 0).any()])
    return list(filter(None, found))


def _only(loading: Loading, source: UpliftSource, shares: Array) -> Array:
    kept = np.zeros(len(loading.actions))
    kept[source.actions] = shares[source.actions]
    return kept


def together(lifts: list[Lift]) -> Lift:
    if len(lifts) == 1:
        return lifts[0]
    return Lift(f"{_names(lifts)} together", np.sum([lift.shares for lift in lifts], axis=0))


def lifts_at_the_anchor(loading: Loading, concentrated: list[Lift], slope: float) -> Iterator[Lift]:
    """With the masonry above the anchor: on each strip, and for the wedge of wall that each strap lifts."""
    member, actions = loading.member, loading.actions
    assert member.tie
    h, depth, reach = member.geometry.h, member.tie.depth, member.tie.depth * slope
    in_the_wedge = 1.0 if member.is_wall else _share_in_the_wedge(loading, reach)

    def share_above(action: Action) -> float:
        if isinstance(weight := action.over_the_height, Weight):
            return in_the_wedge * min(1.0, depth / (h - weight.bottom))
        return float(action.force.N < 0 or action.level >= h - depth)

    above = np.array(list(map(share_above, actions)))
    for strip, shares in zip(loading.strips, loading.shares, strict=True):
        yield Lift(", ".join(filter(None, ("at the anchor", strip.name))), shares * above)
    start, end = np.array([action.stands for action in actions]).T
    is_line_load = np.array([not action.is_concentrated for action in actions])
    for run in _runs(concentrated, 2 * reach):
        anchors = [lift.stands for lift in run if lift.stands]
        mean = mean_wedge_length(anchors, whole_length(member), reach)
        top = Extent(anchors[0].start, max(anchor.end for anchor in anchors)).widened(reach / 2)
        laps = np.clip(np.minimum(end, top.end) - np.maximum(start, top.start), 0, mean) / np.maximum(end - start, 1e-9)
        own = np.max([lift.shares == 1 for lift in run], axis=0)
        lintels = {
            action.source
            for action, lifts in zip(actions, own, strict=True)
            if lifts and action.source.kind == "openings"
        }
        own |= [action.source in lintels for action in actions]
        yield Lift(f"at the anchor of {_names(run)}", np.where(is_line_load, laps, own) * above, top, mean)


def _share_in_the_wedge(loading: Loading, reach: float) -> float:
    """Of a column's masonry above the anchor. A pier up to twice as long as it is thick lifts whole, and then a wedge."""
    member, tables = loading.member, loading.ctx.tables
    core, side = section(member), member.thinner_side
    straps = [
        [
            Extent.about(own.centre, max(own.length, min(2 * side, whole.length))).moved_inside(whole)
            for own, whole in zip(stands, core, strict=True)
        ]
        for stands in (action.bearing or core for action in loading.actions if action.force.N < 0)
    ]
    start, end = np.array(straps).T[:, :, :, None]
    areas, shares = counted_areas(member, tables), []
    for area in areas:
        points = np.array(np.meshgrid(*(each.start + _MIDDLES * each.length for each in area))).reshape(2, 1, -1)
        distances = np.maximum(start - points, points - end).max(axis=0).min(axis=0)
        shares.append(np.clip(1 - distances / reach, 0, 1).mean())
    return float(np.average(shares, weights=[area.size for area in areas]))


def _runs(lifts: list[Lift], meeting: float) -> Iterator[list[Lift]]:
    """Our own rule: a strap lifts a wedge, which widens upwards. Neighbours whose wedges meet also lift as one."""
    in_order = sorted(((lift.stands, lift) for lift in lifts if lift.stands), key=lambda found: found[0])
    for first, (start, _) in enumerate(in_order):
        run: list[Lift] = []
        end = start.end
        for stands, lift in in_order[first:]:
            if stands.start - end >= meeting:
                break
            run, end = [*run, lift], max(end, stands.end)
            yield run


def mean_wedge_length(anchors: list[Extent], wall: Extent, reach: float) -> float:
    """Of wedges that start at these lengths, in order, and widen by `reach` each side until they meet or the wall ends."""
    side = partial(wedge_side, reach)
    total, end = side(max(0.0, anchors[0].start - wall.start)), anchors[0].start
    for anchor in anchors:
        total += 2 * side(max(0.0, anchor.start - end) / 2) + max(0.0, anchor.end - max(end, anchor.start))
        end = max(end, anchor.end)
    return total + side(max(0.0, wall.end - end))


def _names(lifts: list[Lift]) -> str:
    names = list(dict.fromkeys(lift.where.removesuffix(" alone").removeprefix("under ") for lift in lifts))
    noun = names[0].partition(" ")[0]
    if noun in ("beam", "floor", "load") and all(name.removeprefix(f"{noun} ").isdecimal() for name in names):
        return numbered(noun, sorted(int(name.partition(" ")[2]) for name in names))
    return listed(["the other loads" if name == "top" else name for name in names])
