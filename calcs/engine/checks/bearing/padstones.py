"""Padstones whose loaded areas overlap. Any layout of stress that is in equilibrium with the loads will do."""

from itertools import pairwise
from typing import NamedTuple

from calcs.engine.checks.bearing.areas import BearingArea
from calcs.engine.inputs import Member
from calcs.engine.inputs.layout.placing import Area, Extent


class Neighbours(NamedTuple):
    """In order along the side `k` of the section, which is 0 for b and 1 for t."""

    bearings: list[BearingArea]
    k: int

    def cut_back(self) -> list[BearingArea] | None:
        """To meet halfway, each still centred on its load. None where two loads are at one place."""
        k, found = self.k, []
        centres = [bearing.place[k].centre for bearing in self.bearings]
        gaps = [float("inf"), *(second - first for first, second in pairwise(centres)), float("inf")]
        if min(gaps) < 1:
            return None
        for bearing, centre, room in zip(self.bearings, centres, map(min, pairwise(gaps)), strict=True):
            sides = list(bearing.place)
            sides[k] = Extent.about(centre, min(sides[k].length, room))
            found.append(bearing._replace(place=Area(*sides), length=sides[0].length))
        return found

    def joined(self) -> BearingArea | None:
        """As one padstone: as long as they are together, and as wide as they all are."""
        k, places = self.k, [bearing.place for bearing in self.bearings]
        sides = [Extent(max(place[1 - k].start for place in places), min(place[1 - k].end for place in places))]
        sides.insert(k, Extent(min(place[k].start for place in places), max(place[k].end for place in places)))
        if not all(sides[1 - k].holds(place[1 - k].centre) for place in places):
            return None
        actions = tuple(action for bearing in self.bearings for action in bearing.actions)
        return self.bearings[0]._replace(kind="padstones", actions=actions, place=Area(*sides), length=sides[0].length)


def neighbours(member: Member, bearings: list[BearingArea]) -> list[Neighbours]:
    groups: list[list[BearingArea]] = []
    for bearing in bearings:
        if bearing.kind == "beams" and member.beams[bearing.which].padstone:
            met = [group for group in groups if any(_overlap(bearing, other) for other in group)]
            groups = [group for group in groups if group not in met] + [
                [*(each for group in met for each in group), bearing]
            ]
    return [_in_order(group) for group in groups if len(group) > 1]


def _overlap(one: BearingArea, other: BearingArea) -> bool:
    laps = (own.lap(others) > 1e-6 for own, others in zip(one.place, other.place, strict=True))
    return all(laps) and one.actions[0].level == other.actions[0].level


def _in_order(group: list[BearingArea]) -> Neighbours:
    def apart(k: int) -> float:
        centres = [bearing.place[k].centre for bearing in group]
        return max(centres) - min(centres)

    k = max((0, 1), key=apart)
    return Neighbours(sorted(group, key=lambda bearing: bearing.place[k].centre), k)
