"""The axial load, moment and shear that one combination gives at every level.

Moments and shears are sizes: the lateral moment always acts with the moment from the vertical loads.
"""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any, NamedTuple

from calcs.engine.context import Context
from calcs.engine.numbers import exceeds, show
from calcs.engine.pad.working import OWN_RULE, Pad, plus
from calcs.engine.statics.combinations import PERMANENT_LATERAL, SELF_WEIGHT, Combination
from calcs.engine.statics.lateral import Profile, Span
from calcs.engine.statics.levels import greatest_level
from calcs.engine.statics.loading import Lateral, Loading
from calcs.engine.statics.shape import Axis, Shape
from calcs.engine.statics.ties import tie_pull

# Sums of loads that cancel leave rounding noise. Below these (N, and N mm) there is nothing.
NO_FORCE = 1e-6
NO_MOMENT = 1e-3
# Loads of some shapes, each with its design size.
Sized = list[tuple[Profile, float]]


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


AT_TOP, AT_MID, AT_BASE = LEVELS = tuple(map(Level, SECTIONS))


class Restraint(NamedTuple):
    """Whether a ρ under 1.0 is set aside at a large top eccentricity, and the axes along which it always is."""

    can_be_lost: bool = False
    lost_along: Collection[str] = ()


class Anchor(NamedTuple):
    """Below the level y, the masonry has the whole of the load at the top, net of the pull in a tie."""

    y: float
    N_top: float
    M_in_plane: float = 0.0


@dataclass(slots=True)
class Bending:
    """Along one axis. `M` is from the vertical loads; it and `M_w_at` run top, mid-height, base.

    `M_w` is the greatest lateral moment, at `peak`. With `at_ends`, it is taken at every level.
    """

    axis: Axis
    span: Span
    M_top: float
    lateral: Sized
    hung: Sized
    # The level of a tie's anchor, and the top moment that acts below it.
    anchored: tuple[float, float] | None = None
    M: tuple[float, float, float] = (0.0, 0.0, 0.0)
    M_w: float = 0.0
    peak: Level = AT_MID
    M_w_at: tuple[float, float, float] = (0.0, 0.0, 0.0)
    at_ends: bool = False
    # A hinge or an anchor can make its own level the worst.
    has_steps: bool = field(init=False)
    # Its only lateral load is a uniform pressure, and nothing else changes suddenly on the way down.
    is_uniform: bool = field(init=False)
    # Whether its lateral load acts even while other lateral load is along the other axis.
    is_directed: bool = field(init=False)

    def __post_init__(self) -> None:
        self.has_steps = bool(self.hung or self.anchored)
        self.is_uniform, self.is_directed = not self.has_steps, False
        for profile, _ in self.lateral:
            self.is_uniform &= profile.is_uniform
            self.is_directed |= profile.is_directed

    @property
    def is_steady(self) -> bool:
        """The moment from the vertical loads is the same at every level."""
        return not self.has_steps and self.M[TOP] == self.M[MID]

    @property
    def kinks(self) -> list[float]:
        levels = [level for profile, _ in (*self.lateral, *self.hung) for level in profile.kinks]
        return [*levels, self.anchored[0], self.anchored[0] - 1] if self.anchored else levels

    def top_moment_for(self, y: float) -> float:
        return self.anchored[1] if self.anchored and y < self.anchored[0] else self.M_top

    def vertical_moment(self, y: float) -> float:
        total = self.span.carried_down(self.top_moment_for(y), y)
        for profile, size in self.hung:
            total = plus(total, profile.moment(size, y, self.span))
        return total

    def lateral_moment(self, y: float) -> float:
        if self.at_ends:
            return self.M_w
        total = 0.0
        for profile, size in self.lateral:
            total = plus(total, profile.moment(size, y, self.span))
        return total

    def moment(self, y: float) -> float:
        return self.vertical_moment(y) + self.lateral_moment(y)

    def shear(self, y: float) -> float:
        span, total = self.span, 0.0
        for profile, size in self.lateral + self.hung:
            total = plus(total, profile.shear(size, y, span))
        total = plus(abs(total) if total < 0 else total, span.couple(self.top_moment_for(y)))
        if not self.is_uniform:
            for profile, size in self.lateral:
                total = plus(total, profile.couple(size, span))
        return total

    def greatest_moment_level(self) -> Level:
        """Of the whole moment. Where that from the vertical loads is the same all the way down, it is `peak`."""
        if self.is_steady:
            return self.peak
        return Level.at(greatest_level(self.moment, self.span.h, self.kinks), self.span.h)


@dataclass(slots=True)
class Actions:
    combination: Combination
    h: float
    N: tuple[float, float, float]
    bending: dict[str, Bending]
    # The factored self weight.
    weight: float = 0.0
    anchor: Anchor | None = None
    # For a short wall taken as one piece: its moment along b, per metre.
    M_in_plane: float = 0.0
    # True for the extremes of a group of combinations, which stand in for them all.
    is_bound: bool = False
    # What several checks need from this combination is worked out once.
    memo: dict[Any, Any] = field(default_factory=dict)

    @property
    def has_lateral(self) -> bool:
        return any(bending.lateral for bending in self.bending.values())

    @property
    def kinks(self) -> list[float]:
        return [level for bending in self.bending.values() for level in bending.kinks]

    def axial(self, y: float) -> float:
        top = self.anchor.N_top if self.anchor and y < self.anchor.y else self.N[TOP]
        return top + self.weight * (self.h - y) / self.h if self.weight else top

    @property
    def least_N(self) -> float:
        """At the top, or just below an anchor."""
        return min(self.N[TOP], self.axial(max(self.anchor.y - 1, 0.0))) if self.anchor else self.N[TOP]

    def in_plane_moment(self, y: float) -> float:
        return self.anchor.M_in_plane if self.anchor and y < self.anchor.y else self.M_in_plane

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
        if not bending.is_steady:
            M = pad.let("M_{a},y", bending.vertical_moment(y), "kNm", "Moment there from the vertical loads")
        if with_lateral and bending.lateral:
            M_w = pad.let("M_w,{a},y", bending.lateral_moment(y), "kNm", "Lateral moment there, along {a}")
        return M, M_w

    def shear_at(self, pad: Pad, level: Level, name: str) -> float:
        y = pad.given("y", level.y, "mm") if level.section == BETWEEN else level.height(self.h)
        V = self.bending[name].shear(y)
        return pad.let("V_Ed", V, "kN", f"Shear force: {level}") if pad.recording else V

    def top_eccentricity(self, name: str) -> float:
        """Very great where there is a moment and no compression."""
        bending = self.bending[name]
        return (bending.M[TOP] + (0.0 if bending.at_ends else bending.M_w_at[TOP])) / max(self.N[TOP], NO_FORCE)

    def furthest_thrust(self, name: str) -> float:
        """The level, strictly between the ends, at which the line of thrust is furthest out."""
        if (key := ("thrust", name)) not in self.memo:
            moment = self.bending[name].moment
            self.memo[key] = greatest_level(lambda y: moment(y) / max(self.axial(y), NO_FORCE), self.h, self.kinks)
        level: float = self.memo[key]
        return level

    def is_pushed_along(self, name: str, lateral_along: str) -> bool:
        """While lateral load that may act either way is along `lateral_along`."""
        return bool(lateral_along) and (name == lateral_along or self.bending[name].is_directed)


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
    member = ctx.member
    pull = tie_pull(member, factors, loading) if member.tie_down else None
    N_top = pad.factored(factors, loading.N)
    anchor = None
    if pull:
        N_net = pad.let("N_net", N_top, "kN", "Net load at the top, which acts below the tie's anchor")
        anchor = Anchor(float(shape.h) - pull.depth, N_net)
        text = "Pull in the tie, so the masonry above its anchor has no help from what lifts"
        N_top = pad.rounded(N_net + pad.let("F_a", pull.force, "kN", text, OWN_RULE), max(0.0, N_net + pull.force))
    N_top = pad.let("N_top", N_top, "kN", "Axial load at the top")
    weight = factors[SELF_WEIGHT] * loading.self_weight if factors[SELF_WEIGHT] else 0.0
    at_mid = anchor.N_top if anchor and anchor.y > shape.h / 2 else N_top
    at_base = anchor.N_top if anchor and anchor.y > 0 else N_top
    if factors[SELF_WEIGHT]:
        at_mid = pad.let("N_mid", at_mid + weight / 2, "kN", "Axial load at mid-height")
        at_base = pad.let("N_base", at_base + weight, "kN", "Axial load at the base")
    else:
        pad.note("No self weight is added to a design load, so the axial load is the same all the way down.")
    actions = Actions(combination, shape.h, (N_top, at_mid, at_base), {}, weight, anchor)
    written: dict[tuple[str, float], float] = {}
    for axis in shape.axes:
        pad.along(axis.name)
        lateral, hung = _lateral_sizes(pad, factors, loading.lateral[axis.name], written)
        M_top, anchored = abs(pad.factored(factors, loading.M[axis.name])), None
        if pull and anchor:
            anchored = (
                anchor.y,
                pad.let("M_{a},a", M_top, "kNm", "Top moment along {a}, for the masonry below the anchor"),
            )
            M_top = abs(pad.factored(factors, pull.moments_left(pad, loading, axis.name)))
        M_top = pad.let("M_{a}", M_top, "kNm", "Top moment along {a}")
        actions.bending[axis.name] = along = Bending(axis, shape.spans[axis.name], M_top, lateral, hung, anchored)
        along.M = _moments_down(pad, along)
        if lateral:
            _add_lateral_moments(pad, along, at_ends=member.options.lateral_at_ends and not axis.free_top)
        if restraint.can_be_lost and axis.rho < 1:
            along.axis = _as_restrained(pad, along, N_top, always_lost=axis.name in restraint.lost_along)
    if "b" in loading.M and "b" not in actions.bending and (M_b := pad.factored(factors, loading.M["b"])):
        actions.M_in_plane = pad.let(
            "M_b", abs(M_b), "kNm", "Moment in the plane of the wall, per metre of it", OWN_RULE
        )
    if pull and anchor and "b" in loading.M and "b" not in actions.bending:
        actions.anchor = anchor._replace(M_in_plane=actions.M_in_plane)
        M_b = abs(pad.factored(factors, pull.moments_left(pad, loading, "b")))
        actions.M_in_plane = pad.let("M_b,top", M_b, "kNm", "That moment above the anchor", OWN_RULE)
    return actions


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
) -> tuple[Sized, Sized]:
    """Those that push, and those that hang. A pressure that is the same on both faces gets one line, which `written` remembers."""
    pushing: Sized = []
    hung: Sized = []
    for profile, sizes in laterals:
        if size := pad.factored(factors, sizes):
            if pad.recording:
                symbol, unit, text = profile.line
                key = symbol, float(size)
                if key not in written or "{a}" in text:
                    written[key] = pad.let(symbol, size, unit, text)
                size = written[key]
            (hung if profile.is_hung else pushing).append((profile, size))
    return pushing, hung


def _moments_down(pad: Pad, bending: Bending) -> tuple[float, float, float]:
    span, M_top = bending.span, bending.M_top
    if bending.has_steps:
        M_mid = pad.let("M_{a},mid", bending.vertical_moment(span.h / 2), "kNm", "Moment at mid-height along {a}")
        return M_top, M_mid, pad.let("M_{a},base", bending.vertical_moment(0.0), "kNm", "Moment at the base along {a}")
    if span.free_top or span.r == 1 or not M_top:
        return M_top, M_top, M_top
    M_mid = pad.let("M_{a},mid", span.r * M_top, "kNm", "Moment at mid-height along {a}")
    return M_top, M_mid, pad.let("M_{a},base", abs(2 * span.r - 1) * M_top, "kNm", "Moment at the base along {a}")


def _add_lateral_moments(pad: Pad, bending: Bending, *, at_ends: bool) -> None:
    h = bending.span.h
    if bending.span.free_top:
        bending.peak = AT_BASE
    elif not (bending.is_uniform or all(profile.is_uniform for profile, _ in bending.lateral)):
        # Mid-height comes first, so that it stands for a moment that is the same at every level.
        levels = (h / 2, greatest_level(bending.lateral_moment, float(h), bending.kinks), h, 0.0)
        bending.peak = Level.at(max(levels, key=bending.lateral_moment), h)
    peak = bending.peak
    text = f"Greatest lateral moment along {{a}}: {peak}" if pad.recording else ""
    bending.M_w = M_w = pad.let("M_w,{a}", bending.lateral_moment(peak.height(h)), "kNm", text)
    if at_ends:
        pad.note("M_w,{a} is also taken at the held ends, as the option asks.")
        bending.at_ends, bending.M_w_at = True, (M_w, M_w, M_w)
        return
    found = []
    for section, y in enumerate((h, h / 2, 0.0)):
        M = M_w if section == peak.section else bending.lateral_moment(y)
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
    h_ef = pad.let("h_ef,{a}", axis.h_pinned, "mm", "Effective height in this combination", "5.5.1.2")
    slenderness = pad.let("SR_{a}", h_ef / axis.buckling_depth, "", "Slenderness ratio in this combination", "5.5.1.4")
    return replace(axis, rho=1.0, h_ef=h_ef, slenderness=slenderness)


def _loses_restraint(pad: Pad, axis: Axis, M_top: float, N_top: float) -> bool:
    if N_top > NO_FORCE:
        pad.let("e_top,{a}", M_top / N_top, "mm", "Top eccentricity along {a}")
    most = pad.let("e_lim,{a}", 0.25 * axis.depth, "mm", "Greatest top eccentricity for a ρ_{a} under 1.0", "5.5.1.2")
    return exceeds(M_top, most * N_top)
