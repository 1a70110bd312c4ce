"""The steel that a member holds, and the masonry that works with it."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from calcs.engine.context import Context
from calcs.engine.inputs import WALL_STRIP, Member, Reinforcement
from calcs.engine.inputs.layout.bars import bar_positions
from calcs.engine.statics.shape import Shape


class Bar(NamedTuple):
    """From the centre of the section, along b and along t. In a wall, a whole layer."""

    x: float
    y: float
    area: float


@dataclass(frozen=True)
class Steel:
    """`row` is the area of one outer row, and `inset` its distance from the face, for bending along each axis."""

    diameter: float
    area: float
    row: dict[str, float]
    inset: dict[str, float]
    bars: tuple[Bar, ...]


def in_sense(shape: Shape, steel: Steel, sense: int) -> Steel:
    """One layer near a face, as a moment of this sense finds it. A sense of 1 compresses the front."""
    bars = tuple(bar._replace(y=sense * bar.y) for bar in steel.bars)
    is_near_the_tension_face = bars[0].y <= 0
    return replace(
        steel, bars=bars, inset=steel.inset if is_near_the_tension_face else {"t": shape.t - steel.inset["t"]}
    )


def reinforcement_of(member: Member) -> Reinforcement:
    assert member.reinforcement is not None
    return member.reinforcement


def working_section(ctx: Context, shape: Shape) -> Shape:
    """Bars far apart in a wall each take the load of their spacing on a limited width."""
    pad, spacing = ctx.pad, reinforcement_of(ctx.member).spacing
    if not spacing or spacing <= ctx.tables.value("detailing", "wall-spacing"):
        return shape
    s = pad.given("s", spacing, "mm")
    width = shape.b * pad.min(s, ctx.constant("reinforced_limits", "bar-width") * shape.t) / s
    width = pad.let("b_ef", width, "mm", "Width in one metre that works with these concentrated bars", "Unconfirmed")
    ctx.not_checked("The masonry that spans between the bars, which are far apart")
    return replace(shape, b=width, axes=tuple(replace(axis, width=width) for axis in shape.axes))


def lay_steel(ctx: Context, shape: Shape) -> Steel:
    pad, steel = ctx.pad, reinforcement_of(ctx.member)
    diameter = pad.given("φ", steel.diameter, "mm")
    one = pad.let("A_φ", pad.pi * diameter**2 / 4, "mm²", "Area of one bar")
    if steel.is_in_layers:
        spacing = pad.given("s", steel.spacing or WALL_STRIP, "mm")
        one = pad.let("A_s,t", one * shape.b / spacing, "mm²", "Area of one layer")
        row = {"t": one}
        area = pad.let("A_s", pad.number(steel.layers or 1) * one, "mm²", "Area of all the steel")
        central = steel.layers != 2 and not steel.face
        inset = {
            "t": pad.let("d_t", shape.t / 2, "mm", "The layer is central")
            if central
            else pad.given("d_t", steel.d_t or 0, "mm")
        }
    else:
        n_b, n_t = pad.given("n_b", steel.bars_b or 2), pad.given("n_t", steel.bars_t or 2)
        count = n_b * n_t if steel.is_single_row else 2 * (n_b + n_t) - 4
        area = pad.let("A_s", count * one, "mm²", "Area of all the steel")
        # Bending along b is resisted by the rows that run along the sides of length t.
        row = {
            "b": pad.let("A_s,b", n_t * one, "mm²", "Area of one outer row, for bending along b"),
            "t": pad.let("A_s,t", n_b * one, "mm²", "Area of one outer row, for bending along t"),
        }
        inset = {
            axis.name: pad.let(f"d_{axis.name}", axis.depth / 2, "mm", "The row is central")
            if getattr(steel, f"bars_{axis.name}") == 1
            else pad.given(f"d_{axis.name}", getattr(steel, f"d_{axis.name}"), "mm")
            for axis in shape.axes
        }
    return Steel(diameter, area, row, inset, tuple(Bar(x, y, float(one)) for x, y in bar_positions(ctx.member)))
