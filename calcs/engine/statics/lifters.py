"""What sits on the member and can lift off it alone: a beam, a floor or a member above. A neighbour does not hold it down."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from calcs.engine.inputs import WALL_STRIP, Member
from calcs.engine.inputs.placing import Extent, whole_length
from calcs.engine.statics.stretches import Patch, PatchKey, patch_key

# For each case that counts, the multiple of its load.
Parts = dict[int, float]


class Lifter(NamedTuple):
    """On a wall, a concentrated one `stands` somewhere, and its forces are whole. `own` are its cases at that place."""

    name: str
    parts: Parts
    own: tuple[int, ...] = ()
    stands: Extent | None = None


def sitting_apart(member: Member) -> dict[str, tuple[int, ...]]:
    """By name, the cases of each beam, floor and member above that has an upward load."""
    found: dict[str, list[int]] = defaultdict(list)
    for case, load in enumerate(member.loads):
        if load.from_above:
            found[f"{load.origin or 'the member'} above"].append(case)
        elif load.thing and load.thing[0] != "openings":
            found[f"{load.thing[0].removesuffix('s')} {load.thing[1] + 1}"].append(case)
    return {name: tuple(cases) for name, cases in found.items() if any(member.loads[case].N < 0 for case in cases)}


def lifters(member: Member, patches: dict[PatchKey, Patch]) -> Iterator[Lifter]:
    """A wall above can lift at each place where an upward load comes out of it, against its own loads there."""
    for name, cases in sitting_apart(member).items():
        if not member.is_wall:
            yield Lifter(name, dict.fromkeys(cases, 1.0))
            continue
        places = {case: place_of(member, patches, case) for case in cases}
        for stands, is_whole in dict.fromkeys(places[case] for case in cases if member.loads[case].N < 0):
            if is_whole:
                own = tuple(case for case, place in places.items() if place == (stands, True))
                beside = {
                    case: lap / (extent.length if whole else WALL_STRIP)
                    for case, (extent, whole) in places.items()
                    if (lap := stands.lap(extent))
                }
                yield Lifter(name, beside | dict.fromkeys(own, 1.0), own, stands)
            else:
                # Of the other line loads, one that presses helps only if it does so all along.
                counted = [
                    case
                    for case, (extent, whole) in places.items()
                    if not whole and extent.lap(stands) > (0 if member.loads[case].N < 0 else stands.length - 1e-6)
                ]
                yield Lifter(name, dict.fromkeys(counted, 1.0))


def place_of(member: Member, patches: dict[PatchKey, Patch], case: int) -> tuple[Extent, bool]:
    """Where a case lies along a wall, and whether it is concentrated."""
    patch = patches.get(patch_key(case, member.loads[case]))
    return (patch.stands, patch.is_concentrated) if patch else (whole_length(member), False)


def mean_wedge_length(anchors: list[Extent], wall: Extent, reach: float) -> float:
    """Of wedges that start at these lengths, in order, and widen by `reach` each side until they meet or the wall ends."""

    def side(room: float) -> float:
        return reach / 2 if room >= reach else room - room**2 / (2 * reach)

    total, end = side(max(0.0, anchors[0].start - wall.start)), anchors[0].start
    for anchor in anchors:
        total += 2 * side(max(0.0, anchor.start - end) / 2) + max(0.0, anchor.end - max(end, anchor.start))
        end = max(end, anchor.end)
    return total + side(max(0.0, wall.end - end))
