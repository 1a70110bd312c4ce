"""Vertical load on a flanged section. The rule is our own, and serves both codes."""

import math
from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np

from calcs.engine.checks.cracked import NO_EQUILIBRIUM, lateral_in_vertical
from calcs.engine.checks.overrun import Thrust
from calcs.engine.checks.rule import Outcome, Place, Rule, base, buckling_levels, every_level, lateral_direction
from calcs.engine.context import Context
from calcs.engine.errors import NoConvergenceError
from calcs.engine.numbers import UNITS, show
from calcs.engine.pad.arrays import Array, Value, anywhere, everywhere, greatest, plus, where
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.forces import Section, eccentricity
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.outlines import Compressed, Outline
from calcs.engine.statics.shape import Axis, Shape

TABLE = "flanges"
RULE = (
    "The codes have no rule for this section. Ours moves the line of thrust by the imperfection, each way in turn, and "
    "takes the greatest part of the section whose centroid is on it. Only that part gives stiffness."
)
# By a place's number: the senses along b and t of the loads that reverse.
SENSES = list(product((1, -1), repeat=2))
# The ways in which the imperfection is tried.
MOVES = np.array([(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)])
# So far out that no section reaches it.
NOWHERE = 1e7

# From an axis and the eccentricity along it.
Creep = Callable[[Axis, Value], Value]


class Material(NamedTuple):
    f_d: float
    f_k: float
    E: float
    creep: Creep | None = None


class Resistance(NamedTuple):
    """For one section, `thrust` is where the worst imperfection puts it, and `line` cuts off the compressed part."""

    N_Rd: Value
    thrust: Array | None = None
    line: Array | None = None


def places(loading: Loading, levels: Callable[..., Value], directions: list[str]) -> list[Place]:
    """Each sense is tried only along an axis on which something reverses."""
    found = []
    for along, (number, senses) in product(directions, enumerate(SENSES)):
        reversing = {
            each.axis
            for each in loading.profiles
            if each.is_reversible and (not each.is_lateral or (along and (each.axis == along or each.is_directed)))
        }
        if all(sense > 0 or axis in reversing for axis, sense in zip("bt", senses, strict=True)):
            found.append(Place(levels, lateral_along=along, number=number))
    return found


def line_of_thrust(section: Section, place: Place, *, at_the_peak: bool = False) -> list[Value]:
    """Along b and t, from the centre of the core. Where a span buckles, the greatest lateral moment is taken."""
    pad, forces, N, found = section.pad, section.forces, section.N, []
    for axis, sense in zip("bt", SENSES[place.number], strict=True):
        level, is_pushed = section.level, forces.is_pushed_along(axis, place.lateral_along)
        if at_the_peak and anywhere(is_pushed) and not forces.shape.spans[axis].free_top:
            peak = forces.plain.peak(axis) if forces.plain else forces.peak(axis)
            level = peak if not pad.recording or peak == float(forces.h) / 2 else pad.number(peak, "mm")
        reversible = forces.reversible_moment(axis, level, sense, is_pushed)
        M = plus(forces.total("signed", axis, "moment", section.level), reversible if sense > 0 else -reversible)
        size = eccentricity(abs(M) if forces.are_many else abs(float(M)), N)
        if pad.recording and size < math.inf:
            pad.along(axis)
            found.append(
                pad.let(
                    "e_N,{a}", M / N if size else 0.0, "mm", "Line of thrust along {a}, from the centre of the pier"
                )
            )
        else:
            found.append(where(size < math.inf, size * np.sign(M), NOWHERE))
    return found


def compressed(outline: Outline, section: Section, thrusts: Array) -> Compressed:
    """A part that cannot be found is taken as nothing."""
    if section.forces.are_many:
        return outline.ranked(thrusts)
    try:
        return outline.solved(thrusts)
    except NoConvergenceError:
        return outline.solved(np.full_like(thrusts, NOWHERE))


class Vertical:
    def __init__(self, ctx: Context, shape: Shape, outline: Outline, material: Material) -> None:
        self.ctx, self.pad, self.shape, self.outline, self.material = ctx, ctx.pad, shape, outline, material
        self.most, self.softening = ctx.constant(TABLE, "most-area"), ctx.constant(TABLE, "buckling")
        self.is_a_cantilever = any(axis.free_top for axis in shape.axes)

    def resistance(self, section: Section, place: Place) -> Resistance:
        pad, forces, material = self.pad, section.forces, self.material
        buckles = section.is_among(forces.levels.buckling) or (self.is_a_cantilever and section.key == "base")
        thrust = line_of_thrust(section, place, at_the_peak=buckles)
        if everywhere(greatest(*thrust) >= NOWHERE):
            pad.note(NO_EQUILIBRIUM)
            return Resistance(pad.let("N_Rd", 0.0, "kN", "Vertical resistance", OWN_RULE))
        h_ef = pad.let(
            "h_ef", pad.max(*(forces.axis(name).h_ef for name in "bt")), "mm", "The greater effective height"
        )
        e_init = pad.let("e_init", h_ef / 450, "mm", "Imperfection")
        moves = [
            self._with_creep(forces.axis(name), e, e_init) if buckles else e_init
            for name, e in zip("bt", thrust, strict=True)
        ]
        e_b, e_t, by_b, by_t, _ = np.broadcast_arrays(*thrust, *moves, section.N)
        thrusts = np.stack([e_b, e_t], axis=-1)[..., None, :] + MOVES * np.stack([by_b, by_t], axis=-1)[..., None, :]
        parts = compressed(self.outline, section, thrusts)
        softening = (
            float(self.softening) * float(material.f_k) / float(material.E) * buckles * np.asarray(h_ef)[..., None] ** 2
        )
        each = float(material.f_d) * np.minimum(parts.area, float(self.most) * self.outline.area)
        each = np.where(parts.area > 1, each / (1 + softening / np.maximum(parts.depth, 1e-3) ** 2), 0.0)
        if forces.are_many:
            return Resistance(each.min(axis=-1))
        worst = int(each.argmin())
        N_Rd = self._write(thrusts, parts, each, h_ef if buckles else None) if pad.recording else float(each[worst])
        return Resistance(N_Rd, thrusts[worst], parts.line[worst] if each[worst] else None)

    def _with_creep(self, axis: Axis, e: Value, e_init: Value) -> Value:
        if not self.material.creep:
            return e_init
        self.pad.along(axis.name)
        centroid = self.pad.earlier(f"c_{axis.name}", float(self.outline.centroid["bt".index(axis.name)]), "mm")
        return plus(e_init, self.material.creep(axis, abs(e - centroid) + e_init))

    def _write(self, thrusts: Array, parts: Compressed, each: Array, h_ef: float | None) -> float:
        pad, material, worst = self.pad, self.material, int(each.argmin())
        pad.note(RULE, OWN_RULE)
        names = "To the right", "To the left", "To the front", "To the back"
        figures = np.column_stack([thrusts, parts.area, parts.depth, each / UNITS["kN"]]).round(6).tolist()
        rows = [[name, *map(show, row)] for name, row in zip(names, figures, strict=True)]
        pad.table(["Thrust moved", "Along b, mm", "Along t, mm", "A_c, mm²", "d_c, mm", "N_Rd, kN"], rows)
        if not each[worst]:
            return pad.let("N_Rd", 0.0, "kN", "The line of thrust is outside the section", OWN_RULE)
        A_c = pad.let("A_c", float(parts.area[worst]), "mm²", "Greatest part whose centroid is on the thrust", "Solved")
        N_Rd = material.f_d * pad.min(A_c, self.most * self.shape.plan_area)
        if h_ef:
            d_c = pad.let(
                "d_c", float(parts.depth[worst]), "mm", "√12 times that part's least radius of gyration", "Solved"
            )
            N_Rd = N_Rd / (1 + self.softening * (h_ef / d_c) ** 2 * material.f_k / material.E)
        return pad.let("N_Rd", N_Rd, "kN", "Vertical resistance", OWN_RULE)

    def evaluate(self, section: Section, place: Place) -> Outcome:
        found = self.resistance(section, place)
        return Outcome(
            abs(section.N), found.N_Rd, [Thrust(self.shape.axes[0], self.pad.min(section.N, 0.0))], True, found
        )

    def rule(self, loading: Loading) -> Rule:
        directions = [name for name in "tb" if lateral_in_vertical(self.ctx.member) and loading.has_lateral(name)] or [
            ""
        ]
        levels = [buckling_levels, *[base] * self.is_a_cantilever, every_level]
        return Rule(
            id="vertical",
            title="Vertical load",
            unit="kN",
            clause=OWN_RULE,
            places=[place for each in levels for place in places(loading, each, directions)],
            evaluate=self.evaluate,
            where=lambda section, place: f"{section}{lateral_direction(section, place)}",
            advice=self.advice,
            extras=self.values,
            is_tabulated=True,
        )

    def values(self, section: Section, place: Place) -> dict[str, float | None]:
        if (thrust := self.resistance(section, place).thrust) is None:
            return {}
        part = compressed(self.outline, section, thrust[None])
        return {"A_c": float(part.area[0]), "d_c": float(part.depth[0])}

    def advice(self, section: Section, place: Place) -> str:
        if self.resistance(section, place).N_Rd < 0.3 * self.material.f_d * self.outline.area:
            return "The line of thrust is near the edge of the section. Enlarge the pier, or bring the load nearer to the centroid."
        return "Enlarge the pier, or use stronger units or mortar."
