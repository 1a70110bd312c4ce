"""The parts of a wall that are checked as columns: each bonded pier, and the whole wall in its own plane."""

from collections.abc import Iterator
from typing import Any

from calcs.engine.checks.lateral.posts import width_taken
from calcs.engine.context import Context
from calcs.engine.inputs import WALL_STRIP, Flange, FromAbove, Geometry, Load, Member
from calcs.engine.inputs.layout.piers import pier_extents
from calcs.engine.inputs.layout.placing import Extent, from_the_left, whole_length
from calcs.engine.inputs.parts.loads import OnALintel
from calcs.engine.inputs.parts.walls import BondedPier
from calcs.engine.numbers import UNITS
from calcs.engine.statics.actions import Action, Force, resultant
from calcs.engine.statics.flanges import countable_length
from calcs.engine.statics.strips import spread
from calcs.engine.statics.whole_wall import actions_on_the_whole

KN, KNM = UNITS["kN"], UNITS["kNm"]
_OF_A_WALL: dict[str, Any] = {
    "floors": [],
    "openings": [],
    "posts": [],
    "outer_leaf": None,
    "bed_joint_steel": None,
    "site": None,
    "sums": {},
}
_UNPLACED = {"e_b": 0.0, "e_t": 0.0, "bearing_b": None, "bearing_t": None, "c_p": None, "zone": None}
_UNPUSHED = {"w": 0.0, "w_top": None, "H": 0.0}


class InItsPlane(Member):
    """A wall as a column. Across its thickness, it has checks of its own."""

    @property
    def checked_axes(self) -> str:
        return "b"


class InItsPlaneAndAcross(InItsPlane):
    """It spans vertically, so the stresses from its two lateral loads add at a corner."""

    @property
    def bent_axes(self) -> str:
        return "bt"


def in_its_plane(ctx: Context, share: float, *, spans_vertically: bool) -> Member:
    """The context's member has its derived load cases. `share` is that of the load on its face which this leaf takes."""
    wall, actions = ctx.member, [each for each in actions_on_the_whole(ctx) if each.is_on_the_section]
    width = wall.geometry.b + sum(opening.width / 2 for _, opening in wall.jambs)
    loads = []
    for case, load in enumerate(wall.loads):
        own = [action for action in actions if action.case == case]
        force = resultant(action.force.about(action.e_b, action.e_t) for action in own if not action.pushes)
        pushing = {} if load.along == "b" else _across(wall, load, share * width)
        if not (load.thing and load.thing[0] == "beams"):
            loads.append(
                _whole(load, force, pushing | {"from_above": load.from_above and _from_above(load.from_above, own)})
            )
    geometry = _geometry(wall, b=wall.geometry.b, t=wall.geometry.t, top_b="free" if wall.has_free_top("b") else "held")
    own_parts = _OF_A_WALL | {"member": "column", "geometry": geometry, "loads": loads}
    return (InItsPlaneAndAcross if spans_vertically else InItsPlane).model_construct(
        wall.model_fields_set, **{name: getattr(wall, name) for name in Member.model_fields} | own_parts
    )


def bonded_pier_columns(ctx: Context) -> Iterator[tuple[BondedPier, Member]]:
    """Each is a T section, with the lateral load that a post would take. Only what stands on its counted length helps it."""
    wall, g = ctx.member, ctx.member.geometry
    actions = [action for action in actions_on_the_whole(ctx) if action.is_on_the_section and not action.pushes]
    b, t = g.pier_width or 0.0, g.pier_t or 0.0
    for pier in (post for post in wall.posts if isinstance(post, BondedPier)):
        flanges = list(_flanges(wall, pier))
        reach = {flange.side: countable_length(ctx.tables, flange) for flange in flanges}
        counted = Extent(pier.x - b / 2 - reach.get("left", 0.0), pier.x + b / 2 + reach.get("right", 0.0)).shifted(
            -g.b / 2
        )
        loads, width = [], width_taken(ctx, ctx.pad, pier)
        for case, load in enumerate(wall.loads):
            N, _, _, _, M_t, _ = resultant(_on(ctx, counted, action) for action in actions if action.case == case)
            pushing = _UNPUSHED if load.along == "b" else _across(wall, load, width)
            above = load.from_above and FromAbove(wind_set=load.from_above.wind_set)
            loads.append(_whole(load, Force(N, M_t=M_t), pushing | {"e_t": (g.t - t) / 2, "from_above": above}))
        own = {
            "member": "column",
            "geometry": _geometry(wall, b=b, t=t),
            "loads": loads,
            "flanges": flanges,
            "beams": [],
        }
        yield (
            pier,
            wall.model_copy(update=_OF_A_WALL | own).changed("options", lateral_method="either", biaxial="separate"),
        )


def _flanges(wall: Member, pier: BondedPier) -> Iterator[Flange]:
    """They stop at an end or an opening, and halfway to the next support."""
    g, half = wall.geometry, (wall.geometry.pier_width or 0.0) / 2
    masonry = next(
        extent for extent in (from_the_left(wall, each) for each in pier_extents(wall)) if extent.holds(pier.x)
    )
    for side, sign, end in (("left", -1, masonry.start), ("right", 1, masonry.end)):
        others = [post for post in wall.posts if masonry.holds(post.x) and sign * (post.x - pier.x) > 0]
        clear = [abs(post.x - pier.x) - half * (1 + isinstance(post, BondedPier)) for post in others]
        is_a_return = (
            end in from_the_left(wall, whole_length(wall))
            and getattr(g, side) != "free"
            and side not in wall.open_sides
        )
        clear += [abs(end - pier.x) - half] * is_a_return
        if (length := min(clear) / 2 if clear else abs(end - pier.x) - half) >= 1:
            yield Flange.model_validate(
                {
                    "side": side,
                    "t": g.t,
                    "length": length,
                    "offset": (g.t - (g.pier_t or 0.0)) / 2,
                    "continuous": bool(clear),
                }
            )


def _on(ctx: Context, counted: Extent, action: Action) -> Force:
    """A load that presses from lower down does not help the masonry above it, so it is left to the wall."""
    stands = spread(ctx.member, ctx.tables, action)
    is_left_out = action.level < ctx.member.geometry.h and action.force.N > 0 and action.is_concentrated
    return action.force.about(0.0, action.e_t).times(0.0 if is_left_out else counted.lap(stands) / stands.length)


def _geometry(wall: Member, **sizes: Any) -> Geometry:
    kept = wall.geometry.model_dump(include={"h", "top_t", "rho_t", "mid_moment_ratio"}, exclude_unset=True)
    return Geometry.model_validate(kept | sizes)


def _across(wall: Member, load: Load, width: float) -> dict[str, Any]:
    """A load on the wall's face, taken on this width."""
    if not (load.has_pressure or load.H):
        return {}
    loaded = width * (load.loaded_width or wall.geometry.b) / wall.geometry.b
    return {
        "along": "t",
        "H": load.H * width / WALL_STRIP,
        "loaded_width": round(loaded, 6) if load.has_pressure else None,
    }


def _whole(load: Load, force: Force, changes: dict[str, Any]) -> Load:
    sizes = {"N": round(force.N / KN, 6), "M_b": round(force.M_b / KNM, 6), "M_t": round(force.M_t / KNM, 6)}
    if isinstance(load, OnALintel):
        load = OnALintel.model_construct(name=load.name, kind=load.kind, head=load.head)
    elif load.thing:
        # The wind on a floor or a beam may act with any other, as that from another origin may.
        load = Load.model_construct(
            name=load.name, kind=load.kind, category=load.category, origin=load.name * (load.kind == "wind")
        )
    return load.model_copy(update=_UNPLACED | sizes | changes)


def _from_above(above: FromAbove, actions: list[Action]) -> FromAbove:
    vertical, along_b, along_t = (
        resultant(each.force for each in actions if each.pushes == axis) for axis in ("", "b", "t")
    )
    forces = {"H_b": vertical.V_b, "H_t": vertical.V_t, "V_b": along_b.V_b, "V_t": along_t.V_t}
    sizes = {name: size / KN for name, size in forces.items()} | {"M_wb": along_b.M_b / KNM, "M_wt": along_t.M_t / KNM}
    return FromAbove.model_validate(
        sizes | above.model_dump(include={"wind_set", "rise_b", "rise_t", "to_restraint_b", "to_restraint_t"})
    )
