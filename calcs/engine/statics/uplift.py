"""What can lift off the member, and the pull in its holding-down strap. A neighbour holds nothing down."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from calcs.engine.inputs import Member
from calcs.engine.inputs.layout.placing import Extent, whole_length
from calcs.engine.numbers import exceeds
from calcs.engine.pad.arrays import Array
from calcs.engine.statics.actions import NO_FORCE, Action, Source


class UpliftSource(NamedTuple):
    """A body with an upward load. `actions` are the places, among the member's, of all that lift with it."""

    name: str
    actions: list[int]


class Pull(NamedTuple):
    """In each combination: the force in a strap, and where it stands."""

    force: Array
    e_b: Array
    e_t: Array


def is_in_the_foundation(member: Member) -> bool:
    return bool(member.tie and not exceeds(member.geometry.h, member.tie.depth))


def uplift_sources(actions: list[Action]) -> list[UpliftSource]:
    """Each beam, floor, lintel and member above; and typed loads, by their bearings, with whatever stands there.

    Masonry holds nothing down: what lifts leaves it behind.
    """
    vertical = {i: action for i, action in enumerate(actions) if action.force.N and not action.is_a_weight}
    lifting = [action for action in vertical.values() if action.force.N < 0]
    bodies = {action.source: None for action in lifting if action.source.kind != "loads"}
    typed = defaultdict(list)
    for action in lifting:
        if action.source.kind == "loads":
            typed[action.bearing].append(action)
    # The smallest bearing has the first claim on what stands in it.
    in_order = [typed[area] for area in sorted(typed, key=lambda area: area.size if area else np.inf)]
    found: dict[Source, list[int]] = defaultdict(list)
    for i, action in vertical.items():
        if action.source in bodies:
            found[action.source].append(i)
        elif group := next((group for group in in_order if _holds_down(action, group)), None):
            found[group[0].source].append(i)
    names = {
        group[0].source: f"under {group[0].source.name} alone" if group[0].bearing else "top" for group in in_order
    }
    return [UpliftSource(names.get(source, f"{source.name} alone"), places) for source, places in found.items()]


def _holds_down(action: Action, lifting: list[Action]) -> bool:
    """Whether it acts as one with these typed loads, which share a bearing or have none."""
    first = lifting[0]
    if action.force.N < 0:
        return action in lifting
    if action.is_concentrated or action.level != first.level:
        return False
    if first.bearing:
        return first.bearing.holds(action.e_b, action.e_t)
    if not (action.bearing and action.bearing.size):
        return True
    return all(action.bearing.holds(each.e_b, each.e_t) for each in lifting)


def pull_of(member: Member, net: Array, upward: Array, upward_b: Array, upward_t: Array) -> Pull:
    """From a source's net load, and its upward loads with their moments.

    The strap is in line with what lifts, but cannot be outside the section.
    """
    g, upward = member.geometry, np.minimum(upward, -NO_FORCE)
    e_b, e_t = np.clip(upward_b / upward, -g.b / 2, g.b / 2), np.clip(upward_t / upward, -g.t / 2, g.t / 2)
    return Pull(np.where(net < -NO_FORCE, -net, 0.0), e_b, e_t)


def wedge_side(reach: float, room: float) -> float:
    """The mean length that one side of a wedge adds. It widens by `reach`, until it has used the `room` that there is."""
    return reach / 2 if room >= reach else room - room**2 / (2 * reach)


def length_lifted(wall: Member, action: Action, others: list[Action], slope: float, further: float) -> Extent:
    """By a strap that runs through this wall, under a concentrated load. Its wedge weighs what this length of the wall does.

    The anchor is `further` down, in the wall below. What that wall will add to the wedge is left out here.
    """
    own, within = action.stands, action.pier or whole_length(wall)
    straps = [each.stands for each in others if each.is_concentrated and each.force.N < 0 and each.stands != own]
    on_the_left = ((own.start - each.end) / 2 for each in straps if each.centre < own.centre)
    on_the_right = ((each.start - own.end) / 2 for each in straps if each.centre > own.centre)
    rooms = min([own.start - within.start, *on_the_left]), min([within.end - own.end, *on_the_right])
    whole, below = slope * ((action.spreads_from or 0.0) + further), slope * further
    left, right = (wedge_side(whole, room) - wedge_side(below, room) if room > 0 else 0.0 for room in rooms)
    return Extent(own.start - left, own.end + right)
