"""The axial load, moment and shear that one combination gives at every level.

Moments and shears are sizes: the lateral moment always acts with the moment from the vertical loads.
"""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import reduce
from typing import Any, NamedTuple

from calcs.engine.context import Context
from calcs.engine.numbers import exceeds, show
from calcs.engine.pad.working import OWN_RULE, Pad, plus
from calcs.engine.statics.combinations import PERMANENT_LATERAL, SELF_WEIGHT, Combination
from calcs.engine.statics.lateral import Profile, Span, Uniform
from calcs.engine.statics.levels import greatest_level
from calcs.engine.statics.loading import Lateral, Loading
from calcs.engine.statics.shape import Axis, Shape

# Sums of loads that cancel leave rounding noise. Below these (N, and N mm) there is nothing.
NO_FORCE = 1e-6
NO_MOMENT = 1e-3


class Section(IntEnum):
    """The first three index the forces that are always worked out. Any other level is BETWEEN."""

    TOP = 0
    MID = 1
    BASE = 2
    BETWEEN = 3


TOP, MID, BASE, BETWEEN = Section
SECTIONS = (TOP, MID, BASE)
SECTION_KEYS = ("top", "mid", "base", "between")
SECTION_NAMES = ("top", "mid-height", "base")


class Level(NamedTuple):
    """`y` is the height above the base of a level BETWEEN the sections."""

    section: Section
    y: float = 0.0

    @classmethod
    def at(cls, y: float, h: float) -> "Level":
        for section, height in zip(SECTIONS, (h, h / 2, 0.0), strict=True):
            if abs(y - height) <= 1:
                return cls(section)
        return cls(BETWEEN, float(y))

    def height(self, h: float) -> float:
        return (h, h / 2, 0.0, self.y)[self.section]

    def __str__(self) -> str:
        return f"{show(self.y)} mm above the base" if self.section == BETWEEN else SECTION_NAMES[self.section]


class Restraint(NamedTuple):
    """Whether a ρ under 1.0 is set aside at a large top eccentricity, and the axes along which it always is."""

    can_be_lost: bool = False
    lost_along: Collection[str] = ()


@dataclass(slots=True)
class Bending:
    """Along one axis. `M` is from the vertical loads; it and `M_w_at` run top, mid-height, base.

    `M_w` is the greatest lateral moment, at `peak`. With `at_ends`, it is taken at every level.
    """

    axis: Axis
    span: Span
    M: tuple[float, float, float]
    lateral: list[tuple[Profile, float]] = field(default_factory=list)
    M_w: float = 0.0
    peak: Level = Level(MID)  # noqa: RUF009
    M_w_at: tuple[float, float, float] = (0.0, 0.0, 0.0)
    at_ends: bool = False

    @property
    def is_uniform(self) -> bool:
        return all(isinstance(profile, Uniform) for profile, _ in self.lateral)

    def lateral_moment(self, y: float) -> float:
        if self.at_ends:
            return self.M_w
        total = 0.0
        for profile, size in self.lateral:
            total = plus(total, profile.moment(size, y, self.span))
        return total

    def moment(self, y: float) -> float:
        return self.span.carried_down(self.M[TOP], y) + self.lateral_moment(y)

    def shear(self, y: float) -> float:
        lateral = reduce(plus, (profile.shear(size, y, self.span) for profile, size in self.lateral), 0.0)
        couples = (profile.couple(size, self.span) for profile, size in self.lateral)
        return reduce(plus, couples, plus(abs(lateral) if lateral < 0 else lateral, self.span.couple(self.M[TOP])))

    def greatest_moment_level(self) -> Level:
        """Of the whole moment. Where that from the vertical loads is the same all the way down, it is `peak`."""
        if self.M[TOP] == self.M[MID]:
            return self.peak
        return Level.at(greatest_level(self.moment, self.span.h), self.span.h)


@dataclass(slots=True)
class Actions:
    combination: Combination
    h: float
    N: tuple[float, float, float]
    bending: dict[str, Bending]
    # True for the extremes of a group of combinations, which stand in for them all.
    is_bound: bool = False
    # What several checks need from this combination is worked out once.
    memo: dict[Any, float] = field(default_factory=dict)

    @property
    def has_lateral(self) -> bool:
        return any(bending.lateral for bending in self.bending.values())

    def axial(self, y: float) -> float:
        top, _, base = self.N
        return top + (base - top) * (self.h - y) / self.h

    def axial_at(self, pad: Pad, level: Level) -> float:
        """Between the sections, this also writes the line that names the level."""
        if level.section != BETWEEN:
            return self.N[level.section]
        y = pad.let("y", level.y, "mm", "Level above the base at which this is worst", "Solved")
        return pad.let("N_y", self.axial(y), "kN", "Axial load there")

    def moments_at(self, pad: Pad, level: Level, name: str, *, with_lateral: bool = True) -> tuple[float, float]:
        """From the vertical loads, and from the lateral load."""
        bending, section = self.bending[name], level.section
        pad.along(name)
        if section != BETWEEN:
            return bending.M[section], bending.M_w_at[section] if with_lateral else 0.0
        y, M, M_w = pad.given("y", level.y, "mm"), bending.M[TOP], 0.0
        if M != bending.M[MID]:
            M = pad.let("M_{a},y", bending.span.carried_down(M, y), "kNm", "Moment there from the vertical loads")
        if with_lateral and bending.lateral:
            M_w = pad.let("M_w,{a},y", bending.lateral_moment(y), "kNm", "Lateral moment there, along {a}")
        return M, M_w

    def shear_at(self, pad: Pad, level: Level, name: str) -> float:
        y = pad.given("y", level.y, "mm") if level.section == BETWEEN else level.height(self.h)
        return pad.let("V_Ed", self.bending[name].shear(y), "kN", f"Shear force: {level}")

    def top_eccentricity(self, name: str) -> float:
        """Very great where there is a moment and no compression."""
        bending = self.bending[name]
        return (bending.M[TOP] + (0.0 if bending.at_ends else bending.M_w_at[TOP])) / max(self.N[TOP], NO_FORCE)

    def furthest_thrust(self, name: str) -> float:
        """The level, strictly between the ends, at which the line of thrust is furthest out."""
        if (key := ("thrust", name)) not in self.memo:
            moment = self.bending[name].moment
            self.memo[key] = greatest_level(lambda y: moment(y) / max(self.axial(y), NO_FORCE), self.h)
        return self.memo[key]


def eccentricity(M: float, N: float) -> float | None:
    """M/N, or None where unreinforced masonry has no equilibrium: net tension, or a moment with no compression."""
    if N > NO_FORCE:
        return M / N
    return 0.0 if N > -NO_FORCE and M < NO_MOMENT else None


def design_actions(
    ctx: Context, shape: Shape, loading: Loading, combination: Combination, restraint: Restraint
) -> Actions:
    pad = ctx.pad
    factors = factor_lines(ctx, combination) if pad.recording else combination.factors
    N_top = pad.let("N_top", pad.factored(factors, loading.N), "kN", "Axial load at the top")
    if factors[SELF_WEIGHT]:
        weight = factors[SELF_WEIGHT] * loading.self_weight
        N_mid = pad.let("N_mid", N_top + weight / 2, "kN", "Axial load at mid-height")
        N_base = pad.let("N_base", N_top + weight, "kN", "Axial load at the base")
    else:
        pad.note("No self weight is added to a design load, so the axial load is the same all the way down.")
        N_mid = N_base = N_top
    bending: dict[str, Bending] = {}
    written: dict[tuple[str, float], float] = {}
    for axis in shape.axes:
        pad.along(axis.name)
        lateral = _lateral_sizes(pad, factors, loading.lateral[axis.name], written)
        M_top = pad.let("M_{a}", abs(pad.factored(factors, loading.M[axis.name])), "kNm", "Top moment along {a}")
        span = Span(shape.h, axis.free_top, shape.mid_moment_ratio)
        bending[axis.name] = along = Bending(axis, span, _moments_down(pad, span, M_top), lateral)
        if lateral:
            _add_lateral_moments(pad, along, at_ends=ctx.member.options.lateral_at_ends and not axis.free_top)
        if restraint.can_be_lost and axis.rho < 1:
            along.axis = _as_restrained(pad, along, N_top, always_lost=axis.name in restraint.lost_along)
    return Actions(combination, shape.h, (N_top, N_mid, N_base), bending)


def factor_lines(ctx: Context, combination: Combination) -> tuple[float, ...]:
    pad, expression, loads = ctx.pad, combination.expression, ctx.member.loads
    factors = list(combination.factors)
    names = {i: (f"γ_{i + 1}", f"load {i + 1}") for i in range(len(loads))}
    names |= {PERMANENT_LATERAL: ("γ_lat", "permanent lateral load"), SELF_WEIGHT: ("γ_sw", "the self weight")}
    for i, (symbol, what) in names.items():
        if factors[i]:
            factors[i] = pad.let(symbol, expression.formulas[i, factors[i]], "", f"Factor on {what}", expression.clause)
    permanent = [*(i for i, load in enumerate(loads) if load.kind == "permanent"), PERMANENT_LATERAL]
    if any(factors[i] and factors[i] != factors[SELF_WEIGHT] for i in permanent):
        pad.note("The permanent loads take different factors: each source is tried high and low.", OWN_RULE)
    return tuple(factors)


def _lateral_sizes(
    pad: Pad, factors: tuple[float, ...], laterals: list[Lateral], written: dict[tuple[str, float], float]
) -> list[tuple[Profile, float]]:
    """A pressure that is the same on both faces gets one line, which `written` remembers."""
    found = []
    for profile, sizes in laterals:
        if size := pad.factored(factors, sizes):
            key = profile.symbol, float(size)
            if key not in written or "{a}" in profile.symbol:
                written[key] = pad.let(profile.symbol, size, profile.unit, profile.text)
            found.append((profile, written[key]))
    return found


def _moments_down(pad: Pad, span: Span, M_top: float) -> tuple[float, float, float]:
    if span.free_top or span.r == 1 or not M_top:
        return M_top, M_top, M_top
    M_mid = pad.let("M_{a},mid", span.r * M_top, "kNm", "Moment at mid-height along {a}")
    return M_top, M_mid, pad.let("M_{a},base", abs(2 * span.r - 1) * M_top, "kNm", "Moment at the base along {a}")


def _add_lateral_moments(pad: Pad, bending: Bending, *, at_ends: bool) -> None:
    h = bending.span.h
    if bending.span.free_top:
        bending.peak = Level(BASE)
    elif not bending.is_uniform:
        # Mid-height comes first, so that it stands for a moment that is the same at every level.
        levels = (h / 2, greatest_level(bending.lateral_moment, float(h)), h, 0.0)
        bending.peak = Level.at(max(levels, key=bending.lateral_moment), h)
    peak = bending.peak
    text = f"Greatest lateral moment along {{a}}: {peak}"
    bending.M_w = M_w = pad.let("M_w,{a}", bending.lateral_moment(peak.height(h)), "kNm", text)
    if at_ends:
        pad.note("M_w,{a} is also taken at the held ends, as the option asks.")
        bending.at_ends, bending.M_w_at = True, (M_w, M_w, M_w)
        return
    found = []
    for section in SECTIONS:
        M = M_w if section == peak.section else bending.lateral_moment(Level(section).height(h))
        if M and section != peak.section:
            text = f"Lateral moment along {{a}}: {SECTION_NAMES[section]}"
            M = pad.let(f"M_w,{{a}},{SECTION_KEYS[section]}", M, "kNm", text)
        found.append(M)
    bending.M_w_at = found[TOP], found[MID], found[BASE]


def _as_restrained(pad: Pad, bending: Bending, N_top: float, *, always_lost: bool) -> Axis:
    """5.5.1.2: past a top eccentricity of a quarter of the depth, the top gives no fixity."""
    axis, M_top = bending.axis, bending.M[TOP]
    if not bending.at_ends:
        M_top = plus(M_top, bending.M_w_at[TOP])
    if always_lost:
        why = "In some combinations the top eccentricity is over 0.25 {a}"
    elif M_top > NO_MOMENT and _loses_restraint(pad, axis, M_top, N_top):
        why = "The top eccentricity is over 0.25 {a}"
    else:
        return axis
    pad.note(f"{why}, so ρ_{{a}} is taken as 1.0 in place of {show(axis.rho)}.", "5.5.1.2")
    h_ef = pad.let("h_ef,{a}", bending.span.h, "mm", "Effective height in this combination", "5.5.1.2")
    slenderness = pad.let("SR_{a}", h_ef / axis.buckling_depth, "", "Slenderness ratio in this combination", "5.5.1.4")
    return replace(axis, rho=1.0, h_ef=h_ef, slenderness=slenderness)


def _loses_restraint(pad: Pad, axis: Axis, M_top: float, N_top: float) -> bool:
    if N_top > NO_FORCE:
        pad.let("e_top,{a}", M_top / N_top, "mm", "Top eccentricity along {a}")
    most = pad.let("e_lim,{a}", 0.25 * axis.depth, "mm", "Greatest top eccentricity for a ρ_{a} under 1.0", "5.5.1.2")
    return exceeds(M_top, most * N_top)
