"""The weight of a member's own masonry, as actions."""

from collections.abc import Iterator
from dataclasses import replace

from calcs.engine.context import Context
from calcs.engine.inputs import WALL_STRIP, Load, Member, Opening
from calcs.engine.inputs.layout.flanges import bonded_piers, flange_area
from calcs.engine.inputs.layout.piers import pier_extents
from calcs.engine.inputs.layout.placing import Area, Extent, from_the_left, lintel_contact, over_opening, whole_length
from calcs.engine.numbers import UNITS
from calcs.engine.statics.actions import SELF_WEIGHT, Action, Force, Source
from calcs.engine.statics.flanges import countable_length, counted_areas
from calcs.engine.statics.profiles import Weight
from calcs.engine.statics.stiffening import length_of


def weights(ctx: Context) -> Iterator[Action]:
    pad, member, g = ctx.pad, ctx.member, ctx.member.geometry
    if all(load.kind == "design" for load in member.loads):
        return
    density, h = pad.given("ρ_m", member.masonry.density or 0.0, "kN/m³"), pad.given("h", g.h, "mm")
    areas = counted_areas(member, ctx.tables)
    if len(areas) > 1:
        on_the_sheet = density * pad.earlier("A", sum(area.size for area in areas), "m²") * h
    else:
        length = pad.given("b_1", WALL_STRIP, "mm") if member.is_wall else length_of(pad, member)
        on_the_sheet = density * length * pad.given("t", g.t, "mm") * h
    printed, on_plan = {"N": pad.let("G_sw", on_the_sheet, "kN", "Self weight")}, float(density) * g.h
    yield from (replace(_standing_on(member, Source("masonry"), area, on_plan), printed=printed) for area in areas)
    for flange in member.flanges:
        countable = countable_length(ctx.tables, flange)
        if not flange.is_counted:
            yield _standing_on(member, Source("flanges"), flange_area(member, flange, 0.0, countable), on_plan)
        yield _standing_on(
            member, Source("bonded walls"), flange_area(member, flange, countable, flange.length), on_plan
        )
    yield from (_standing_on(member, Source("piers"), area, on_plan) for area in _projections(member))
    under_sills = [(opening, opening.width / 2 * opening.sill) for _, opening in member.jambs]
    for opening, area in under_sills:
        yield _under_a_sill(member, opening, float(density) * g.t * area)
    if leaf := member.outer_leaf:
        over_lintels = sum(each.width / 2 * (g.h - member.head_of(each)) for _, each in member.jambs)
        face = g.b * g.h + over_lintels + sum(area for _, area in under_sills)
        yield _weight(member, Source("outer leaf"), (leaf.masonry.density or 0.0) * UNITS["kN/m³"] * leaf.t * face)


def weights_from_above(member: Member, case: int, load: Load) -> Iterator[Action]:
    """Of masonry that stands beside the members above, and so comes down beside this one."""
    if not (above := load.from_above):
        return
    share = UNITS["kN"] * member.geometry.b / sum(pier.length for pier in pier_extents(member.whole_wall))
    yield _weight(member, Source("outer leaf"), share * above.outer_leaf, case)
    beside = _weight(member, Source("bonded walls"), share * above.bonded_walls, case)
    yield replace(beside, e_b=above.bonded_walls_e_b - member.offset, e_t=above.bonded_walls_e_t)


def _projections(wall: Member) -> Iterator[Area]:
    """Of a wall's bonded piers, which stand out at its front."""
    g, own = wall.geometry, from_the_left(wall, whole_length(wall))
    for x in filter(own.holds, bonded_piers(wall.whole_wall)):
        yield Area(Extent.about(x - own.centre, g.pier_width or 0.0), Extent(g.t / 2, (g.pier_t or g.t) - g.t / 2))


def _under_a_sill(wall: Member, opening: Opening, N: float) -> Action:
    """The nearer half of it. Beyond an end of the wall it is taken at the lintel's bearing, so that all of it comes down."""
    weight = _weight(wall, Source("sills"), N)
    if not opening.is_inside:
        stands = lintel_contact(wall, opening).along_b
        return replace(weight, stands=stands, e_b=stands.centre, spreads_from=0.0)
    span = over_opening(wall, opening)
    half = Extent(span.centre, span.end) if opening.side == "left" else Extent(span.start, span.centre)
    return replace(weight, stands=half, e_b=half.centre)


def _standing_on(member: Member, source: Source, area: Area, on_plan: float) -> Action:
    return replace(_weight(member, source, on_plan * area.size), e_b=area.along_b.centre, e_t=area.along_t.centre)


def _weight(member: Member, source: Source, N: float, case: int = SELF_WEIGHT) -> Action:
    level, stands = member.geometry.h / 2, whole_length(member)
    return Action(
        case=case, factor=case, source=source, force=Force(N), level=level, stands=stands, over_the_height=Weight()
    )
