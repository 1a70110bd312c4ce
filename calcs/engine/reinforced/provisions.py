"""What a code supplies for a reinforced member, and the steel that the member holds."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from calcs.engine.context import Context
from calcs.engine.inputs import Member, Reinforcement
from calcs.engine.numbers import exceeds
from calcs.engine.statics.shape import WALL_STRIP, Shape


class Clauses(NamedTuple):
    slender: str
    stress_block: str
    strain: str
    bending_only: str
    shear: str
    bearing: str
    detailing: str


class Limit(NamedTuple):
    """A detailing rule: `value` may not be more than `most`."""

    title: str
    value: float
    most: float
    unit: str
    advice: str
    # Then `value` is what the rule asks for, and `most` is what the member has.
    is_minimum: bool = False

    @classmethod
    def at_least(cls, title: str, required: float, provided: float, unit: str, advice: str) -> "Limit":
        return cls(title, required, provided, unit, advice, is_minimum=True)

    @property
    def used(self) -> float:
        return float(self.value) / float(self.most) if self.most > 0 else math.inf

    @property
    def broken(self) -> bool:
        return exceeds(self.value, self.most)


class SteelLimits(NamedTuple):
    """The title claims no more than the limits check."""

    title: str
    limits: list[Limit]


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


@dataclass(frozen=True)
class Basis:
    f_b: float | None
    f_k: float
    gamma_M: float
    f_d: float
    f_yd: float
    eps_mu: float
    clauses: Clauses
    shear_factor: Callable[[], float]
    steel_limits: Callable[[Steel], SteelLimits]
    # From the steel and the link diameter: the greatest spacing and the least diameter.
    link_limits: Callable[[Steel, float], tuple[float, float]]
    # Where bars that are not in concrete add nothing to shear: gives f_vk from the stress on the effective depth.
    unreinforced_shear: Callable[[], Callable[[float], float]] | None = None
    axial_remark: Callable[[float], None] | None = None


def reinforcement_of(member: Member) -> Reinforcement:
    assert member.reinforcement is not None
    return member.reinforcement


def design_steel_strength(ctx: Context, gamma_S: float) -> float:
    f_yk = ctx.pad.given("f_yk", reinforcement_of(ctx.member).f_yk, "N/mm²")
    return ctx.pad.let("f_yd", f_yk / gamma_S, "N/mm²", "Design strength of the steel")


def bar_positions(member: Member) -> list[tuple[float, float]]:
    """Bar centres from the centre of the section. A wall has one for each layer."""
    steel, g = reinforcement_of(member), member.geometry
    if member.is_wall and steel.layers != 2:
        return [(0.0, 0.0)]
    y = g.t / 2 - (steel.d_t or 0.0)
    if member.is_wall:
        return [(0.0, y), (0.0, -y)]
    x, n_b, n_t = g.b / 2 - (steel.d_b or 0.0), steel.bars_b or 2, steel.bars_t or 2
    return [
        (x * _across(i, n_b), y * _across(j, n_t))
        for j in range(n_t)
        for i in range(n_b)
        if i in (0, n_b - 1) or j in (0, n_t - 1)
    ]


def _across(index: int, count: int) -> float:
    """From −1 to 1. A single bar is central."""
    return 2 * index / (count - 1) - 1 if count > 1 else 0.0


def working_section(ctx: Context, shape: Shape) -> Shape:
    """Bars far apart in a wall each take the load of their spacing on a limited width."""
    w, spacing = ctx.pad, reinforcement_of(ctx.member).spacing
    if not spacing or spacing <= ctx.tables.value("detailing", "wall-spacing"):
        return shape
    s = w.given("s", spacing, "mm")
    width = shape.b * w.min(s, ctx.constant("reinforced_limits", "bar-width") * shape.t) / s
    width = w.let("b_ef", width, "mm", "Width in one metre that works with these concentrated bars", "Unconfirmed")
    ctx.not_checked("The masonry that spans between the bars, which are far apart")
    return replace(shape, b=width, axes=tuple(replace(axis, width=width) for axis in shape.axes))


def lay_steel(ctx: Context, shape: Shape) -> Steel:
    w, steel = ctx.pad, reinforcement_of(ctx.member)
    diameter = w.given("φ", steel.diameter, "mm")
    one = w.let("A_φ", w.pi * diameter**2 / 4, "mm²", "Area of one bar")
    if ctx.member.is_wall:
        spacing = w.given("s", steel.spacing or WALL_STRIP, "mm")
        one = w.let("A_s,t", one * shape.b / spacing, "mm²", "Area of one layer")
        row = {"t": one}
        area = w.let("A_s", w.number(steel.layers or 1) * one, "mm²", "Area of all the steel")
        central = steel.layers != 2
        inset = {
            "t": w.let("d_t", shape.t / 2, "mm", "The layer is central")
            if central
            else w.given("d_t", steel.d_t or 0, "mm")
        }
    else:
        n_b, n_t = w.given("n_b", steel.bars_b or 2), w.given("n_t", steel.bars_t or 2)
        count = n_b * n_t if steel.is_single_row else 2 * (n_b + n_t) - 4
        area = w.let("A_s", count * one, "mm²", "Area of all the steel")
        # Bending along b is resisted by the rows that run along the sides of length t.
        row = {
            "b": w.let("A_s,b", n_t * one, "mm²", "Area of one outer row, for bending along b"),
            "t": w.let("A_s,t", n_b * one, "mm²", "Area of one outer row, for bending along t"),
        }
        inset = {
            axis.name: w.let(f"d_{axis.name}", axis.depth / 2, "mm", "The row is central")
            if getattr(steel, f"bars_{axis.name}") == 1
            else w.given(f"d_{axis.name}", getattr(steel, f"d_{axis.name}"), "mm")
            for axis in shape.axes
        }
    return Steel(diameter, area, row, inset, tuple(Bar(x, y, float(one)) for x, y in bar_positions(ctx.member)))
