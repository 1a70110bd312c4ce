"""Which way a wall under lateral load is taken to span, and so which method checks it."""

from enum import Enum, auto

from calcs.engine.context import Context
from calcs.engine.inputs import Load, Member
from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.numbers import exceeds, show


class Spanning(Enum):
    VERTICALLY = auto()
    # A plain panel under a uniform pressure, whose yield lines are known in closed form.
    AS_A_PLAIN_PANEL = auto()
    BY_A_SEARCH = auto()


def spanning(ctx: Context) -> Spanning:
    """Of the whole wall. Where one that could span two ways does not, the sheet says why."""
    wall = ctx.member.whole_wall
    g, sides = wall.geometry, edges_of(wall).sides
    if not (wall.is_wall and wall.lateral_loads and (sides or wall.openings or wall.posts)):
        return Spanning.VERTICALLY
    loads = [load for load in wall.loads if load.along != "b"]
    thickest = max(g.t, wall.outer_leaf.t if wall.outer_leaf else 0.0)
    most = ctx.tables.value("panel_limits", "thickest")
    obstacles = {
        "it is held on only two edges": sides and edges_of(wall).held < 3 and not wall.posts,
        "the lateral load is not carried in flexure alone": wall.options.lateral_method != "flexure",
        f"it is over {show(most)} mm thick": exceeds(thickest, most),
        "it has lateral load that is not on its own face": not all(_is_on_its_face(load, wall) for load in loads),
    }
    if why := next((why for why, holds in obstacles.items() if holds), ""):
        if sides or wall.posts or wall.inside_openings:
            ctx.note(f"The wall is taken to span vertically only, as {why}.")
        return Spanning.VERTICALLY
    is_plain = not (wall.openings or wall.posts) and all(_is_uniform(load, wall) for load in loads)
    return Spanning.AS_A_PLAIN_PANEL if is_plain else Spanning.BY_A_SEARCH


def _is_on_its_face(load: Load, wall: Member) -> bool:
    above = load.from_above
    if load.hinge_top or (above and (wall.is_pushed_by(load) or (above.H_t and wall.has_free_top("t")))):
        return False
    return not load.has_pressure or (load.loaded_width or 0.0) <= wall.geometry.b


def _is_uniform(load: Load, wall: Member) -> bool:
    return not load.H and (
        not load.has_pressure or (load.w_top in (None, load.w) and load.z in (None, wall.geometry.h))
    )


def has_masonry_beside_openings(wall: Member) -> bool:
    """Above or below them."""
    return any(each.sill or wall.head_of(each) < wall.geometry.h for _, each in wall.inside_openings)
