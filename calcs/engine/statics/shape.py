"""The member's size, effective heights and slenderness."""

import math
from dataclasses import dataclass

from calcs.engine.context import Context
from calcs.engine.inputs import WALL_STRIP, Member
from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.inputs.layout.piers import pier_name
from calcs.engine.inputs.layout.placing import height_above, height_to_a_restraint
from calcs.engine.pad.arrays import Value
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics import flanges
from calcs.engine.statics.flanges import counted_flanges, flanged_outline
from calcs.engine.statics.free_body import Spans, spans_for_checks
from calcs.engine.statics.outlines import Outline
from calcs.engine.statics.stiffening import (
    Heights,
    WallRules,
    as_it_buckles,
    carries_only_itself,
    effective_thickness,
    floors_give_fixity,
    length_of,
)

LEAST_RHO_OF_A_WALL = 0.75
OTHER_AXIS = {"b": "t", "t": "b"}


@dataclass(slots=True)
class Axis:
    """Eccentricity, bending and buckling along one side, so that side is the depth."""

    name: str
    depth: float
    width: float
    free_top: bool
    # These three can differ from one combination to another.
    rho: Value
    buckling_depth: float
    h_ef: Value
    slenderness: Value
    # The effective height where the top gives no fixity.
    h_pinned: float
    buckles: bool = True
    # With flanges: where the section ends, each way from the centre of the core.
    reach: tuple[float, float] | None = None

    def to_the_edge(self, sense: int) -> float:
        return abs(self.reach[sense > 0]) if self.reach else self.depth / 2


@dataclass(slots=True)
class Shape:
    """For a wall, `b` is the metre that is checked and `plan_area` is that of its real length."""

    b: float
    t: float
    h: float
    plan_area: float
    axes: tuple[Axis, ...]
    spans: Spans
    # Of a pier with flanges that count. `b` and `t` are then those of its core.
    outline: Outline | None = None

    def axis(self, name: str) -> Axis:
        return self.axes[0] if self.axes[0].name == name else self.axes[1]


def measure(ctx: Context, rules: WallRules) -> Shape:
    pad, member, g = ctx.pad, ctx.member, ctx.member.geometry
    if pier_name(member):
        pad.let("l_pier", g.b, "mm", "Length of the pier")
    b, t, h = length_of(pad, member), pad.given("t", g.t, "mm"), pad.given("h", g.h, "mm")
    outline, plan_area = (
        flanged_outline(ctx) if counted_flanges(member) else (None, pad.let("A", b * t, "m²", "Plan area"))
    )
    if member.is_wall:
        b = pad.let("b_1", WALL_STRIP, "mm", "Length of wall checked: forces and moments are for one metre")
        axes = [_axis(ctx, "t", t, b, h, rules)]
        if g.b <= 4 * g.t and pier_name(member):
            ctx.note("A pier no longer than 4 t is what the codes would call a column. Its buckling is taken about t.")
        elif g.b <= 4 * g.t and (member.floors or member.openings or edges_of(member).sides):
            ctx.note("This wall is no longer than 4 t, so the codes would call it a column. Its buckling is about t.")
        elif g.b <= 4 * g.t:
            ctx.warn("This wall is no longer than 4 t, so it is a column. Check it as one, about both axes.")
        _remark_on_edges(ctx)
    else:
        axes = [_axis(ctx, "b", b, t, h, rules, outline), _axis(ctx, "t", t, b, h, rules, outline)]
        if max(g.b, g.t) > 4 * min(g.b, g.t):
            ctx.note("One side is more than 4 times the other, so the codes would call this a wall.")
    return Shape(
        b, t, h, plan_area, tuple(axes), spans_for_checks(member, h, pad.given("r", g.mid_moment_ratio)), outline
    )


def _remark_on_edges(ctx: Context) -> None:
    g, edges = ctx.member.geometry, edges_of(ctx.member)
    if edges.sides:
        ctx.note(
            "A return that holds a side must be h/5 long and 0.3 t_ef thick, and bonded or tied. That is not checked."
        )
    for side in ("left", "right"):
        if getattr(g, side) != getattr(edges, side):
            ctx.warn(f"The {side} edge is beside an opening, so it is taken as free.")
    if g.fixed_base and edges.base != "fixed":
        ctx.warn("A sheet damp-proof course cannot be fixed, so the base is taken as simply supported.")


def _axis(
    ctx: Context, name: str, depth: float, width: float, h: float, rules: WallRules, outline: Outline | None = None
) -> Axis:
    pad, member, clause = ctx.pad, ctx.member, rules.slenderness_clause
    pad.along(name)
    free, sides = member.has_free_top(name), edges_of(stiffened := as_it_buckles(member)).sides
    rho = _rho(ctx, name, clause)
    buckling_depth = effective_thickness(ctx, rules, depth) if member.is_wall else depth
    if outline:
        buckling_depth = flanges.buckling_depth(ctx, outline, name)
    own_height = h
    if free and (rise := height_above(member, name)):
        h += pad.let("h_up,{a}", rise, "mm", "Height of the cantilever above, which buckles with this one", OWN_RULE)
    heights = Heights(rho * h, h)
    if free and (further := height_to_a_restraint(member, name)):
        text = "Height from its top to the next restraint. The member above leans on it, so the two buckle as one"
        together = own_height + pad.let("h_r,{a}", further, "mm", text, OWN_RULE)
        heights = Heights(pad.max(rho * h, together), pad.max(h, together))
    elif sides and not free:
        if stiffened is not member:
            pad.note("The openings are all small, so the sides stiffen the whole wall.", clause)
        heights = rules.height_with_sides(ctx, rho, h, length_of(pad, stiffened), sides)
    elif rho < 1 and member.geometry.rho_t is None and len(member.jambs) == 2:
        heights = rules.height_between_openings(ctx, rho, h)
    h_ef = pad.let("h_ef,{a}", heights.h_ef, "mm", "Effective height along {a}", clause)
    slenderness = pad.let("SR_{a}", h_ef / buckling_depth, "", "Slenderness ratio along {a}", clause)
    buckles = not (carries_only_itself(member) and stiffened is member.whole_wall)
    return Axis(
        name,
        depth,
        width,
        free,
        rho,
        buckling_depth,
        h_ef,
        slenderness,
        heights.pinned,
        buckles,
        outline.reach(name) if outline else None,
    )


def _rho(ctx: Context, name: str, clause: str) -> float:
    """From the top and the base alone."""
    member, free = ctx.member, ctx.member.has_free_top(name)
    given, usual = getattr(member.geometry, f"rho_{name}"), 2.0 if free else 1.0
    held_by = member.geometry.held_by if given is None and member.is_wall and not free else None
    if held_by == "timber" or (held_by and floors_give_fixity(ctx)):
        return ctx.cell("ρ_{a}", "", "Effective height factor", "rho_2", held_by)
    if given is None:
        text = f"Effective height factor, top {'free' if free else 'held'} along {{a}}"
        return ctx.pad.let("ρ_{a}", usual, "", text, clause)
    if member.is_wall and not free:
        usual = LEAST_RHO_OF_A_WALL
    if given < usual:
        of_a_wall = "before any side supports are counted" if edges_of(member).sides else "with no side supports"
        case = "with a free top" if free else of_a_wall if member.is_wall else "for a column"
        ctx.warn(f"ρ_{name} = {given:g} is less than the usual {usual} {case}. The restraint must justify it.")
    return ctx.pad.given(f"ρ_{name}", given)


def rho_under_a_cantilever(member: Member, axis: str) -> float:
    """Of a held member that is all that stops a cantilever above from turning. It is pinned at its base.

    The two buckle when its stiffness at the top, N h / (1 − x cot x) with x = π / ρ, falls to Σ N_up h_up.
    """
    g = member.geometry
    N = (member.masonry.density or 0.0) * g.b * g.t * g.h / 2e9
    upsetting = 0.0
    for load in member.loads:
        force = max(0.0, load.N) * (g.b / WALL_STRIP if member.is_per_metre(load) else 1.0)
        N += force
        upsetting += force * getattr(load.from_above, f"rise_{axis}") if load.from_above else 0.0
    low, high = 0.0, math.pi
    for _ in range(30):
        x = (low + high) / 2
        low, high = (x, high) if (1 - x / math.tan(x)) * upsetting < N * g.h else (low, x)
    return math.pi / high
