"""A wall with openings inside it, as its piers. Each is a wall between two openings, and keeps the whole wall's numbering."""

from itertools import pairwise

from calcs.engine.inputs.layout.placing import Extent, from_the_left, over_opening, whole_length
from calcs.engine.inputs.parts.loads import Load
from calcs.engine.inputs.parts.member import Member
from calcs.engine.numbers import exceeds, show


class Pier(Member):
    """Its loads are placed from its own centre. Of the openings, only those beside it have a `side`."""

    wall: Member
    number: int
    centre: float

    @property
    def whole_wall(self) -> Member:
        return self.wall

    @property
    def offset(self) -> float:
        return self.centre


def pier_extents(wall: Member) -> list[Extent]:
    whole = whole_length(wall)
    jambs = [edge for _, opening in wall.inside_openings for edge in over_opening(wall, opening)]
    return [Extent(*ends) for ends in list(pairwise([whole.start, *jambs, whole.end]))[::2]]


def piers_of(wall: Member) -> list[Member]:
    """A member with no opening inside it is its own only pier."""
    if not (inside := [index for index, _ in wall.inside_openings]):
        return [wall]
    beyond = {opening.side: index for index, opening in wall.jambs}
    neighbours = pairwise([beyond.get("left"), *inside, beyond.get("right")])
    return [
        _pier(wall, number, extent, {left: "left", right: "right"})
        for number, (extent, (left, right)) in enumerate(zip(pier_extents(wall), neighbours, strict=True), 1)
    ]


def _pier(wall: Member, number: int, extent: Extent, sides: dict[int | None, str]) -> Pier:
    ends = {"left": number == 1, "right": number > len(wall.inside_openings)}
    geometry = {"b": extent.length} | {side: "free" for side, is_an_end in ends.items() if not is_an_end}
    own = {
        "geometry": wall.geometry.model_copy(update=geometry),
        "openings": [each.model_copy(update={"side": sides.get(index)}) for index, each in enumerate(wall.openings)],
        "loads": [_from_its_centre(load, extent.centre, ends) for load in wall.loads],
    }
    return Pier.model_construct(
        wall.model_fields_set, **vars(wall) | own, wall=wall, number=number, centre=extent.centre
    )


def _from_its_centre(load: Load, centre: float, ends: dict[str, bool]) -> Load:
    above = load.from_above
    if not (load.is_concentrated or (above and above.footprint_b)):
        return load
    if above and above.at_jambs:
        above = above.model_copy(update={"at_jambs": [side for side in above.at_jambs if ends[side]]})
    return load.model_copy(update={"e_b": load.e_b - centre, "from_above": above})


def pier_number(member: Member) -> int:
    return member.number if isinstance(member, Pier) else 1


def pier_name(member: Member) -> str:
    """Empty for a member that is not a pier of a wall."""
    return f"pier {member.number}" if isinstance(member, Pier) else ""


def pier_title(member: Member) -> str:
    start, end = (show(round(edge, 1), 6) for edge in from_the_left(member, whole_length(member)))
    return f"{pier_name(member).capitalize() or 'The wall'}, {start} to {end} mm"


def has_only_small_openings(wall: Member) -> bool:
    """5.5.1.2: each at most h/4 high and l/4 wide, and together at most a tenth of the wall."""
    g = wall.geometry
    sizes = [(opening.width, wall.head_of(opening) - opening.sill) for _, opening in wall.inside_openings]
    is_any_large = any(exceeds(width, g.b / 4) or exceeds(height, g.h / 4) for width, height in sizes)
    return not (is_any_large or exceeds(sum(width * height for width, height in sizes), g.b * g.h / 10))
