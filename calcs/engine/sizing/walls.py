"""What an engineer would try on a wall that fails under lateral load, in that order."""

from collections.abc import Iterator
from itertools import pairwise, product

from calcs.engine.inputs import Member
from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.inputs.layout.piers import pier_extents
from calcs.engine.inputs.layout.placing import from_the_left
from calcs.engine.numbers import exact
from calcs.engine.sizing.search import Changes
from calcs.engine.sizing.units import buildable_sides

MOST_POSTS = 3
PLACES_TRIED = 6
# Wires of 3, 3.6, 4 and 5 mm, and the depth of mortar outside them.
WIRE_AREAS = (7.0, 10.0, 12.5, 19.6)
WIRE_SPACINGS = (450.0, 225.0)
WIRE_INSET = 25.0
THICKEST_LEAF = 215.0
DEEPEST_PIER = 890.0


def in_flexure(wall: Member) -> Changes:
    """Posts, steel and piers help only a wall that may span two ways."""
    return {} if wall.options.lateral_method in ("flexure", "either") else {"options.lateral_method": "either"}


def post_places(wall: Member, taken: list[float]) -> list[float]:
    """At jambs and free ends, and in the middle of each bay. Those furthest from a support come first."""
    g, edges = wall.geometry, edges_of(wall)
    piers = [from_the_left(wall, extent) for extent in pier_extents(wall)]
    supports = [*taken, *(x for x, side in ((0.0, edges.left), (g.b, edges.right)) if side != "free")]
    middles = [5 * round((start + end) / 10) for start, end in pairwise(sorted({0.0, g.b, *taken}))]
    places = {round(x, 3) for pier in piers for x in (*pier, *filter(pier.holds, middles))}

    def room(x: float) -> float:
        return min((abs(x - support) for support in supports), default=min(x, g.b - x) + g.t)

    return sorted((x for x in places if room(x) >= g.t), key=lambda x: (-room(x), x))[:PLACES_TRIED]


def post_text(wall: Member, places: list[float]) -> str:
    def where(x: float) -> str:
        for index, opening in wall.inside_openings:
            for side, jamb in (("left", opening.x or 0.0), ("right", (opening.x or 0.0) + opening.width)):
                if abs(x - jamb) < 0.01:
                    return f"at {exact(x)} mm, the {side} jamb of opening {index + 1}"
        return f"at {exact(x)} mm from the left end"

    return ("A wind post " if len(places) == 1 else "Wind posts ") + ", and ".join(map(where, sorted(places)))


def steel_changes(wall: Member) -> Iterator[tuple[str, Changes]]:
    """The least steel first: in the loaded leaf, and then in both."""
    leaves = {"bed_joint_steel": wall.geometry.t}
    choices = [("", leaves)]
    if wall.outer_leaf:
        choices = [
            (" in the loaded leaf", leaves),
            (" in both leaves", leaves | {"outer_leaf.bed_joint_steel": wall.outer_leaf.t}),
        ]
    wires = sorted(product(WIRE_AREAS, WIRE_SPACINGS), key=lambda wire: wire[0] / wire[1])
    for (words, paths), (area, spacing) in product(choices, wires):
        fields = ({"area": area, "spacing": spacing, "d": t - WIRE_INSET, "f_yk": 500.0} for t in paths.values())
        changes: Changes = {
            f"{path}.{name}": value for path, each in zip(paths, fields, strict=True) for name, value in each.items()
        }
        yield f"Bed-joint steel{words}: wires of {exact(area)} mm² at {exact(spacing)} mm", changes


def pier_changes(wall: Member) -> list[Changes]:
    g, sides = wall.geometry, [side for side in buildable_sides(wall.masonry) if side <= DEEPEST_PIER]
    if not (g.pier_width and g.pier_t):
        return []
    widths = sorted({g.pier_width, *(side for side in sides if side > g.pier_width)})[:3]
    sizes = product(widths, (side for side in sides if side > g.pier_t))
    return [
        {"geometry.pier_width": b, "geometry.pier_t": t} for b, t in sorted(sizes, key=lambda size: size[0] * size[1])
    ]


def thicknesses(wall: Member) -> list[float]:
    """Nobody builds a cavity wall with a leaf thicker than a brick, unless it is so already."""
    most = max(THICKEST_LEAF, wall.geometry.t) if wall.outer_leaf else float("inf")
    return [side for side in buildable_sides(wall.masonry) if side <= most]
