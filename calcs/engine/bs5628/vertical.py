"""Vertical resistance of unreinforced masonry: BS 5628-1 Annex B."""

import math
from typing import NamedTuple

import numpy as np

from calcs.engine.checks.cracked import (
    COMBINED_ADVICE,
    COMBINED_TITLE,
    IN_PLANE_ADVICE,
    NO_EQUILIBRIUM,
    combined_where,
    in_plane_factor,
    lateral_in_vertical,
    other_axis_factor,
    reduced,
    vertical_advice,
)
from calcs.engine.checks.overrun import Thrust
from calcs.engine.checks.rule import Outcome, Place, Rule, always, base, buckling_levels
from calcs.engine.context import Context
from calcs.engine.numbers import exceeds, show
from calcs.engine.pad.arrays import Value, anywhere, everywhere, greatest, plus, where
from calcs.engine.pad.working import OWN_RULE, Pad
from calcs.engine.statics.actions import NO_FORCE
from calcs.engine.statics.forces import Forces, Section, eccentricity
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.shape import OTHER_AXIS, Axis, Shape

CLAUSE = "Annex B"


class Eccentricities(NamedTuple):
    """At the top; from the lateral load; and the greatest at any level, which is at `y`."""

    e_x: Value
    e_w: Value = 0.0
    e_y: Value = 0.0
    y: Value = 0.0


def design_eccentricity(pad: Pad, axis: Axis, found: Eccentricities) -> Value:
    """Annex B: e_m. Our own rules are 1.0 e_x with a free top, and that no level has a greater eccentricity."""
    d = axis.depth
    e_x = pad.let("e_x,{a}", found.e_x, "mm", "Eccentricity at the top, along {a}", CLAUSE)
    e_a = pad.max(0, d * (axis.slenderness**2 / 2400 - 0.015)) if axis.buckles else 0.0
    e_a = pad.let("e_a,{a}", e_a, "mm", "Additional eccentricity", CLAUSE)
    if axis.free_top:
        e_t, clause = pad.max(e_x, 0.05 * d) + e_a, "Annex B; own rule for a free top"
    else:
        e_t, clause = 0.6 * pad.max(e_x, 0.05 * d) + e_a, CLAUSE
    text = "Total eccentricity " + ("at the base" if axis.free_top else "in the middle of the height")
    candidates = [e_x, pad.let("e_t,{a}", plus(e_t, found.e_w), "mm", text, clause)]
    if anywhere(found.e_y):
        text = f"Greatest eccentricity at any level: {show(found.y)} mm above the base" if pad.recording else ""
        candidates.append(pad.let("e_y,{a}", found.e_y, "mm", text, OWN_RULE))
    return pad.let("e_m,{a}", pad.max(*candidates), "mm", "Design eccentricity", CLAUSE)


def beta(pad: Pad, axis: Axis, e_m: Value) -> Value:
    """Annex B: the capacity reduction factor."""
    uncapped = pad.let("β_0,{a}", 1.1 * (1 - 2 * e_m / axis.depth), "", "Reduction factor, before its limits", CLAUSE)
    return pad.let("β_{a}", pad.min(1, pad.max(0, uncapped)), "", "Capacity reduction factor along {a}", CLAUSE)


def top_eccentricity(forces: Forces, name: str) -> Value:
    """e_x, from the vertical loads: the greatest at the top and under each beam. Net tension makes it infinite."""
    found = []
    for y in forces.loading.loaded_levels:
        level = y if y == forces.h else forces.pad.number(y, "mm")
        section = forces.at(y)
        N = section.N if y == forces.h else forces.total("signed", "", "axial", level)
        found.append(eccentricity(section.M(name) if y == forces.h else forces.vertical_moment(name, level), N))
    return where(forces.least_N < -NO_FORCE, math.inf, greatest(*found))


def _eccentricities(forces: Forces, name: str, with_lateral: Value) -> Eccentricities:
    """`e_x` is infinite where there is no equilibrium."""
    e_x, h, free = top_eccentricity(forces, name), float(forces.h), forces.shape.axis(name).free_top
    is_pushed = anywhere(with_lateral) and anywhere(forces.M_w(name))
    if everywhere(e_x == math.inf) or not (
        is_pushed or forces.loading.has_steps or forces.loading.has_a_growing_moment(name)
    ):
        return Eccentricities(e_x)
    middle = forces.at(0.0 if free else h / 2)
    M_w = where(with_lateral, forces.M_w(name), 0.0)
    # What comes in below the top, by hinges, shear or an anchor, counts as the lateral moment does.
    M_top = greatest(*((forces.plain or forces).at(y).M(name) for y in forces.loading.loaded_levels))
    if anywhere(grows := middle.M(name) > M_top * (1 + 1e-9)):
        if forces.pad.recording:
            at_the_top, text = forces.at(h).M(name), "Greatest moment at the top or under a beam"
            M_top = at_the_top if at_the_top == M_top else forces.pad.let(f"M_x,{name}", M_top, "kNm", text)
        M_w = plus(M_w, where(grows, plus(middle.M(name), -M_top), 0.0))

    def e_at(of: Forces, y: Value) -> Value:
        """With a restrained top, the top moment falls to zero at the base."""
        M = of.vertical_moment(name, y, "pinned")
        M = plus(M, where(with_lateral, of.lateral_moment(name, y), 0.0))
        return eccentricity(M, of.total("signed", "", "axial", y))

    y = forces.level_of(("thrust", name, with_lateral if isinstance(with_lateral, bool) else id(with_lateral)), e_at)
    e_w, e_y = eccentricity(M_w, middle.N), e_at(forces, forces.pad.number(y, "mm"))
    return Eccentricities(where(greatest(e_w, e_y) == math.inf, math.inf, e_x), e_w, e_y, y)


class Vertical:
    def __init__(self, ctx: Context, shape: Shape, f_d: float) -> None:
        self.ctx, self.pad, self.shape, self.f_d = ctx, ctx.pad, shape, f_d
        self.with_lateral = lateral_in_vertical(ctx.member)
        self.names = list(ctx.member.checked_axes)

    def eccentricities(self, forces: Forces, name: str, with_lateral: Value) -> Eccentricities:
        if self.pad.recording or not isinstance(with_lateral, bool):
            return _eccentricities(forces, name, with_lateral)
        if (key := ("eccentricities", name, with_lateral)) not in forces.memo:
            forces.memo[key] = _eccentricities(forces, name, with_lateral)
        known: Eccentricities = forces.memo[key]
        return known

    def beta(self, forces: Forces, name: str, with_lateral: Value) -> tuple[Value, Thrust]:
        pad, axis = self.pad, self.shape.axis(name)
        found = self.eccentricities(forces, name, with_lateral)
        pad.along(name)
        if everywhere(is_unresisted := found.e_x == math.inf):
            pad.note(NO_EQUILIBRIUM)
            e_m, factor = math.inf, pad.let("β_{a}", 0.0, "", "Capacity reduction factor along {a}")
        else:
            e_m = design_eccentricity(pad, axis, found)
            factor = beta(pad, axis, e_m)
        if not anywhere(is_unresisted):
            return factor, Thrust(axis, 1.0, e_m)
        M = forces.at(float(forces.h)).M(name) + where(with_lateral, forces.M_w(name), 0.0)
        N = where(is_unresisted, pad.min(0.0, forces.least_N), 1.0)
        return factor, Thrust(axis, N, where(is_unresisted, M, e_m))

    def demand(self, forces: Forces) -> Value:
        """Our own rule: the design load is that at the base."""
        pad, in_tension = self.pad, forces.least_N < -NO_FORCE
        if everywhere(in_tension):
            return pad.let("N_Ed", abs(forces.least_N), "kN", "Greatest net tension")
        N = where(in_tension, abs(forces.least_N), pad.max(0, forces.at(0.0).N))
        return pad.let("N_Ed", N, "kN", "Design load, taken at the base", OWN_RULE)

    def vertical(self, section: Section, _: Place) -> Outcome:
        """Clause 28.2: the vertical resistance, with the lesser β of the axes."""
        pad, b, t = self.pad, self.shape.b, self.shape.t
        betas, thrusts = zip(*(self.beta(section.forces, name, self.with_lateral) for name in self.names), strict=True)
        least = pad.let("β", pad.min(*betas) if len(betas) > 1 else betas[0], "", "Governing reduction factor", CLAUSE)
        N = self.demand(section.forces)
        pad.let("σ_Ed", N / (b * t), "N/mm²", "Applied stress")
        pad.let("σ_Rd", least * self.f_d, "N/mm²", "Allowable stress")
        N_Rd = reduced(least * b * t * self.f_d, in_plane_factor(section))
        return Outcome(N, pad.let("N_Rd", N_Rd, "kN", "Vertical resistance", "BS 5628-1 28.2"), thrusts)

    def combined(self, section: Section, place: Place) -> Outcome:
        """Our own rule: β along one axis, on the width that the eccentricity along the other leaves."""
        forces, other = section.forces, self.shape.axis(OTHER_AXIS[place.axis])
        along, across = (forces.is_pushed_along(name, place.lateral_along) for name in (place.axis, other.name))
        factor, thrust = self.beta(forces, place.axis, along)
        found = self.eccentricities(forces, other.name, across)
        e_o = greatest(plus(found.e_x, found.e_w), found.e_y)
        N_Rd = factor * other_axis_factor(self.pad, other, e_o) * self.shape.b * self.shape.t * self.f_d
        N = self.demand(forces)
        thrusts = thrust, Thrust(other, 1.0, where(e_o < math.inf, e_o, 0.0))
        return Outcome(N, self.pad.let("N_Rd", N_Rd, "kN", "Vertical resistance", OWN_RULE), thrusts)

    def advice(self, section: Section, _: Place) -> str:
        factor, name = min((self.beta(section.forces, name, self.with_lateral)[0], name) for name in self.names)
        if in_plane_factor(section) < 0.85:
            return IN_PLANE_ADVICE
        found = self.eccentricities(section.forces, name, self.with_lateral)
        return vertical_advice(name, factor, max(found[:3]) / self.shape.axis(name).depth)

    def where(self, section: Section, _: Place) -> str:
        forces = section.forces
        if forces.least_N < -NO_FORCE:
            return (
                "top"
                if forces.at(forces.h).N < -NO_FORCE
                else "below the anchor"
                if self.ctx.member.tie
                else "under a beam"
            )
        return "base"

    def rules(self, loading: Loading) -> list[Rule]:
        # β is for the whole height. Only the moment in the plane of a wall is taken at a level.
        is_bent_in_plane = self.ctx.member.is_wall and loading.has_forces_along("b")
        vertical = Rule(
            id="vertical",
            title="Vertical load",
            unit="kN",
            clause=CLAUSE,
            places=[Place(base), *[Place(buckling_levels)] * is_bent_in_plane],
            evaluate=self.vertical,
            where=self.where,
            advice=self.advice,
        )
        if len(self.names) == 1:
            return [vertical]
        directions = self.names if loading.has_lateral() and self.with_lateral else [""]
        combined = Rule(
            id="combined-eccentricity",
            title=COMBINED_TITLE,
            unit="kN",
            clause=OWN_RULE,
            places=[Place(base, name, along) for name in self.names for along in directions],
            evaluate=self.combined,
            where=combined_where,
            advice=always(COMBINED_ADVICE),
            advisory=self.ctx.member.options.biaxial == "separate",
        )
        return [vertical, combined]


def warn_beyond_table_7(ctx: Context, forces: Forces) -> None:
    """Table 7: the range over which the code itself tabulates β."""
    table = ctx.tables.code.tables["beta"]
    for axis in forces.shape.axes:
        e_x = top_eccentricity(forces, axis.name)
        ratio = float(np.max(where(e_x < math.inf, e_x, 0.0))) / axis.depth
        row = next((row for row in table["rows"] if not exceeds(ratio, float(row["key"]))), None)
        column = next((i for i, c in enumerate(table["columns"]) if not exceeds(axis.slenderness, float(c["key"]))), -1)
        if row is None or row["cells"][column]["value"] is None:
            ctx.warn(
                f"Along {axis.name}, e_x = {ratio:.2f} {axis.name} with a slenderness of {axis.slenderness:.1f} is "
                "beyond Table 7. Annex B is used outside the range that the code tabulates."
            )
