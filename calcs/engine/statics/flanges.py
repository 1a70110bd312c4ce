"""How much of each bonded wall acts with a pier, and the section that they make."""

from calcs.engine.context import Context
from calcs.engine.inputs import Flange, Member
from calcs.engine.inputs.layout.flanges import flange_area
from calcs.engine.inputs.layout.placing import Area, section
from calcs.engine.numbers import show
from calcs.engine.statics.outlines import Outline, outline_of
from calcs.engine.tables.lookup import Lookup


def countable_length(tables: Lookup, flange: Flange) -> float:
    return min(flange.length, tables.value("flanges", "continuous" if flange.continuous else "free") * flange.t)


def counted_flanges(member: Member) -> list[tuple[int, Flange]]:
    return [(number, flange) for number, flange in enumerate(member.flanges, 1) if flange.is_counted]


def counted_areas(member: Member, tables: Lookup) -> tuple[Area, ...]:
    """The core first."""
    flanges = (flange for _, flange in counted_flanges(member))
    return section(member), *(flange_area(member, flange, 0.0, countable_length(tables, flange)) for flange in flanges)


def flanged_outline(ctx: Context) -> tuple[Outline, float]:
    """With its area, as the sheet prints it."""
    pad, member, g = ctx.pad, ctx.member, ctx.member.geometry
    outline, area = outline_of(counted_areas(member, ctx.tables)), pad.given("b", g.b, "mm") * pad.given("t", g.t, "mm")
    for number, flange in counted_flanges(member):
        t_f = pad.given(f"t_f,W{number}", flange.t, "mm")
        most = ctx.constant("flanges", "continuous" if flange.continuous else "free") * t_f
        length = pad.min(pad.given(f"l_f,W{number}", flange.length, "mm"), most)
        text = f"Length that counts of the wall on the {flange.side}"
        area = area + pad.let(f"l_c,W{number}", length, "mm", text, ctx.tables.source("flanges")) * t_f
    area = pad.let("A", area, "m²", "Plan area that counts")
    if pad.recording:
        names = ["Pier", *(f"Wall on the {flange.side}" for _, flange in counted_flanges(member))]
        rows = [
            [name, *(show(size, 5) for size in (b.length, t.length, b.centre, t.centre))]
            for name, (b, t) in zip(names, outline.rectangles, strict=True)
        ]
        pad.table(["Part, in mm", "Along b", "Along t", "Its centre, along b", "Its centre, along t"], rows)
        for axis, place in zip("bt", outline.centroid.tolist(), strict=True):
            pad.let(f"c_{axis}", place, "mm", f"Centroid, from the centre of the pier, along {axis}: Σ A {axis} / A")
        pad.let("I_b", outline.I_bb, "cm⁴", "Second moment of area for bending along b, about the centroid")
        pad.let("I_t", outline.I_tt, "cm⁴", "Second moment of area for bending along t")
        pad.let("I_bt", outline.I_bt, "cm⁴", "Product of inertia")
    return outline, area


def is_held_sideways(member: Member, axis: str) -> bool:
    """While it bends along this axis, by a wall that runs across that to another support."""
    return any(flange.continuous and flange.axis != axis for flange in member.flanges)


def buckling_depth(ctx: Context, outline: Outline, axis: str) -> float:
    """√12 times the radius of gyration. An unsymmetrical section that nothing holds sideways buckles about its minor axis."""
    pad, is_the_weaker = ctx.pad, outline.depth(axis) <= min(map(outline.depth, "bt"))
    if outline.I_bt and is_the_weaker and not is_held_sideways(ctx.member, axis):
        return pad.let(
            "d_ef,{a}", outline.least_depth, "mm", "√12 times the radius of gyration about the minor principal axis"
        )
    second = pad.earlier(f"I_{axis}", outline.I_bb if axis == "b" else outline.I_tt, "cm⁴")
    area = pad.earlier("A", outline.area, "m²")
    return pad.let("d_ef,{a}", pad.sqrt(12 * second / area), "mm", "√12 times the radius of gyration along {a}")
