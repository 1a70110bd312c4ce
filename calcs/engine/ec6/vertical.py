"""Vertical resistance of unreinforced masonry: EN 1996-1-1 6.1.2 and Annex G."""

from dataclasses import dataclass
from functools import partial

from calcs.engine.checks.cracked import (
    COMBINED_ADVICE,
    COMBINED_TITLE,
    IN_PLANE_ADVICE,
    NO_EQUILIBRIUM,
    combined_where,
    in_plane_factor,
    lateral_in_vertical,
    other_axis_factor,
    vertical_advice,
)
from calcs.engine.checks.overrun import Overrun, overrun, worst_of
from calcs.engine.checks.rule import AT_EACH_SECTION, WORST_LEVEL, Evaluate, Outcome, Place, Rule, always, worst_level
from calcs.engine.context import Context
from calcs.engine.numbers import exceeds
from calcs.engine.pad.working import OWN_RULE, Pad, plus
from calcs.engine.statics.forces import BASE, MID, SECTION_KEYS, SECTIONS, Actions, Level, eccentricity
from calcs.engine.statics.loading import Loads
from calcs.engine.statics.shape import OTHER_AXIS, Axis, Shape


@dataclass(frozen=True, slots=True)
class Material:
    f_k: float
    f_d: float
    E: float
    lambda_c: float
    phi_inf: float


def phi_i(pad: Pad, axis: Axis, e: float) -> float:
    """6.1.2.2 (6.4): the reduction for eccentricity alone."""
    d = axis.depth
    e_i = pad.let("e_i,{a}", pad.max(e + axis.h_ef / 450, 0.05 * d), "mm", "Eccentricity along {a}", "6.1.2.2 (6.5)")
    return pad.let("Φ_i,{a}", pad.max(0, 1 - 2 * e_i / d), "", "Reduction factor along {a}", "6.1.2.2 (6.4)")


def phi_m(pad: Pad, axis: Axis, e: float, material: Material) -> float:
    """Annex G: the reduction for eccentricity and slenderness, in the middle of the effective height."""
    d, slenderness = axis.depth, axis.slenderness
    e_m = pad.let("e_m,{a}", e + axis.h_ef / 450, "mm", "Eccentricity along {a}", "6.1.2.2 (6.7)")
    if exceeds(slenderness, material.lambda_c):
        e_k = 0.002 * material.phi_inf * slenderness * pad.sqrt(d * e_m)
        e_m += pad.let("e_k,{a}", e_k, "mm", "Creep eccentricity, as SR_{a} is over λ_c", "6.1.2.2 (6.8)")
        text = "With creep"
    else:
        text = "With no creep, as SR_{a} ≤ λ_c"
    e_mk = pad.let("e_mk,{a}", pad.max(e_m, 0.05 * d), "mm", text, "6.1.2.2 (6.6)")
    A_1 = pad.let("A_1,{a}", 1 - 2 * e_mk / d, "", "Factor for eccentricity alone", "Annex G (G.2)")
    if A_1 <= 0:
        return pad.let("Φ_m,{a}", 0.0, "", "The line of thrust is outside the section", "Annex G")
    lam = pad.let(
        "λ_{a}", slenderness * pad.sqrt(material.f_k / material.E), "", "Relative slenderness", "Annex G (G.4)"
    )
    u = pad.let("u_{a}", (lam - 0.063) / (0.73 - 1.17 * e_mk / d), "", "Buckling parameter", "Annex G (G.3)")
    return pad.let("Φ_m,{a}", A_1 * pad.exp(-(u**2 / 2)), "", "Reduction factor along {a}", "Annex G (G.1)")


class Vertical:
    def __init__(self, ctx: Context, shape: Shape, material: Material) -> None:
        self.ctx, self.pad, self.shape, self.material = ctx, ctx.pad, shape, material
        self.with_lateral = lateral_in_vertical(ctx.member)
        self.names = [axis.name for axis in shape.axes]

    def moment(self, actions: Actions, level: Level, name: str, with_lateral: bool) -> float:
        """At mid-height of a span, the greatest lateral moment is taken, wherever it is."""
        bending = actions.bending[name]
        if level.section == MID and with_lateral and not bending.axis.free_top:
            return plus(bending.M[MID], bending.M_w)
        return plus(*actions.moments_at(self.pad, level, name, with_lateral=with_lateral))

    def phi(self, actions: Actions, level: Level, N: float, name: str, with_lateral: bool) -> float:
        """6.1.2.2: Φ_m at mid-height and at the base of a cantilever, where it buckles; and Φ_i at any other level."""
        pad, bending = self.pad, actions.bending[name]
        axis, key = bending.axis, (level, name, with_lateral and bool(bending.lateral))
        if not pad.recording and key in actions.memo:
            return float(actions.memo[key])
        pad.along(name)
        e = eccentricity(self.moment(actions, level, name, with_lateral), N)
        if e is None:
            pad.note(NO_EQUILIBRIUM)
            phi = pad.let("Φ_{a}", 0.0, "", "Reduction factor along {a}")
        elif not axis.buckles:
            phi = phi_i(pad, axis, e)
        elif level.section == MID:
            phi = phi_m(pad, axis, e, self.material)
        elif level.section == BASE and axis.free_top:
            pad.note("With a free top, the base is the middle of the effective height along {a}, so Φ_m applies too.")
            phi = pad.min(phi_i(pad, axis, e), phi_m(pad, axis, e, self.material))
        else:
            phi = phi_i(pad, axis, e)
        actions.memo[key] = phi
        return phi

    def _overrun(self, actions: Actions, level: Level, N: float, name: str, with_lateral: bool) -> Overrun | None:
        """Its figures are on the sheet already, so none is needed while recording."""
        if self.pad.recording:
            return None
        axis = actions.bending[name].axis
        found = overrun(axis, N, self.moment(actions, level, name, with_lateral), axis.h_ef / 450)
        # Creep, or sheer slenderness, can take the last of the resistance while the thrust is still inside.
        return found if found.value >= found.limit else None

    def resistance(self, phi: float, clause: str) -> float:
        """6.1.2.1 (6.2): N_Rd, from a reduction factor."""
        N_Rd = phi * self.shape.b * self.shape.t * self.material.f_d
        return self.pad.let("N_Rd", N_Rd, "kN", "Vertical resistance", clause)

    def vertical(self, actions: Actions, place: Place) -> Outcome:
        """6.1.2.1 (6.2): the vertical resistance, with the lesser Φ of the axes."""
        pad, level, names = self.pad, place.level, place.axis or self.names
        if pad.recording:
            pad.heading(str(level).capitalize(), SECTION_KEYS[level.section])
        N = actions.axial_at(pad, level)
        phis = [self.phi(actions, level, N, name, self.with_lateral) for name in names]
        phi = pad.min(*phis) if len(phis) > 1 else phis[0]
        overruns = () if phi else [self._overrun(actions, level, N, name, self.with_lateral) for name in names]
        if M_b := actions.in_plane_moment(level.height(actions.h)):
            phi *= in_plane_factor(pad, self.ctx.member, M_b, N)
        return Outcome(abs(float(N)), self.resistance(phi, "6.1.2.1 (6.2)"), worst_of(*overruns) if overruns else None)

    def combined(self, actions: Actions, place: Place) -> Outcome | None:
        """Our own rule: Φ along one axis, on the width that the eccentricity along the other leaves."""
        pad, level, name = self.pad, place.level, place.axis
        other = actions.bending[OTHER_AXIS[name]]
        if place.lateral_along == other.axis.name and not other.lateral:
            return None
        along = self.with_lateral and actions.is_pushed_along(name, place.lateral_along)
        across = self.with_lateral and actions.is_pushed_along(other.axis.name, place.lateral_along)
        N = actions.axial_at(pad, level)
        phi = self.phi(actions, level, N, name, along)
        M_o = plus(*actions.moments_at(pad, level, other.axis.name, with_lateral=across))
        k_o = other_axis_factor(pad, other.axis, eccentricity(M_o, N))
        past = None
        if not (phi and k_o):
            past_it = None if phi else self._overrun(actions, level, N, name, along)
            past = worst_of(past_it, None if k_o else overrun(other.axis, N, M_o))
        return Outcome(abs(float(N)), self.resistance(phi * k_o, OWN_RULE), past)

    def locate(self, evaluate: Evaluate, actions: Actions, place: Place) -> Level | None:
        """Only the moment of a span, a hinge or an anchor can make a level between the ends worse than both."""
        name = place.lateral_along or place.axis
        bending = actions.bending[name]
        is_a_span = self.with_lateral and bending.lateral and not (bending.axis.free_top or bending.at_ends)
        if not (is_a_span or bending.has_steps):
            return None
        return worst_level(evaluate, actions, place, name)

    def advice(self, actions: Actions, place: Place) -> str:
        level, N = place.level, actions.axial_at(self.pad, place.level)
        if actions.M_in_plane:
            return IN_PLANE_ADVICE
        phi, name = min(
            (self.phi(actions, level, N, name, self.with_lateral), name) for name in place.axis or self.names
        )
        e = eccentricity(self.moment(actions, level, name, self.with_lateral), N) or 0.0
        return vertical_advice(name, phi, e / actions.bending[name].axis.depth)

    def rules(self, loads: Loads) -> list[Rule]:
        lateral_axes = [name for name in self.names if self.with_lateral and loads.has_lateral(name)]
        roving = [name for name in self.names if name in lateral_axes or loads.varies_between_sections(name)]
        vertical = Rule(
            id="vertical",
            title="Vertical load",
            unit="kN",
            clause="6.1.2",
            places=[*AT_EACH_SECTION, *(Place(WORST_LEVEL, name) for name in roving)],
            evaluate=self.vertical,
            locate=partial(self.locate, self.vertical),
            advice=self.advice,
            always_shown=AT_EACH_SECTION,
        )
        if len(self.names) == 1:
            return [vertical]
        levels = [*map(Level, SECTIONS), *[WORST_LEVEL] * bool(roving)]
        directions = self.names if lateral_axes else [""]
        combined = Rule(
            id="combined-eccentricity",
            title=COMBINED_TITLE,
            unit="kN",
            clause=OWN_RULE,
            places=[Place(level, name, along) for level in levels for name in self.names for along in directions],
            evaluate=self.combined,
            locate=partial(self.locate, self.combined),
            where=lambda actions, place: f"{place.level}, {combined_where(actions, place)}",
            advice=always(COMBINED_ADVICE),
            advisory=self.ctx.member.options.biaxial == "separate",
        )
        return [vertical, combined]
