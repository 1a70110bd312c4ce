"""Vertical resistance of unreinforced masonry: EN 1996-1-1 6.1.2 and Annex G."""

import math
from dataclasses import dataclass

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
from calcs.engine.checks.rule import Outcome, Place, Rule, always, base, buckling_levels, every_level, mid_height, top
from calcs.engine.context import Context
from calcs.engine.pad.arrays import Value, anywhere, everywhere, plus, where
from calcs.engine.pad.working import OWN_RULE, Pad
from calcs.engine.statics.forces import Section, eccentricity
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.shape import OTHER_AXIS, Axis, Shape


@dataclass(frozen=True, slots=True)
class Material:
    f_k: float
    f_d: float
    E: float
    lambda_c: float
    phi_inf: float


def phi_i(pad: Pad, axis: Axis, e: Value) -> Value:
    """6.1.2.2 (6.4): the reduction for eccentricity alone."""
    d = axis.depth
    e_i = pad.let("e_i,{a}", pad.max(e + axis.h_ef / 450, 0.05 * d), "mm", "Eccentricity along {a}", "6.1.2.2 (6.5)")
    return pad.let("Φ_i,{a}", pad.max(0, 1 - 2 * e_i / d), "", "Reduction factor along {a}", "6.1.2.2 (6.4)")


def phi_m(pad: Pad, axis: Axis, e: Value, material: Material) -> Value:
    """Annex G: the reduction for eccentricity and slenderness, in the middle of the effective height."""
    d, slenderness = axis.depth, axis.slenderness
    e_m = pad.let("e_m,{a}", e + axis.h_ef / 450, "mm", "Eccentricity along {a}", "6.1.2.2 (6.7)")
    if anywhere(creeps := slenderness > material.lambda_c * (1 + 1e-12)):
        e_k = where(creeps, 0.002 * material.phi_inf * slenderness * pad.sqrt(d * e_m), 0.0)
        e_m = e_m + pad.let("e_k,{a}", e_k, "mm", "Creep eccentricity, as SR_{a} is over λ_c", "6.1.2.2 (6.8)")
        text = "With creep"
    else:
        text = "With no creep, as SR_{a} ≤ λ_c"
    e_mk = pad.let("e_mk,{a}", pad.max(e_m, 0.05 * d), "mm", text, "6.1.2.2 (6.6)")
    A_1 = pad.let("A_1,{a}", 1 - 2 * e_mk / d, "", "Factor for eccentricity alone", "Annex G (G.2)")
    if not anywhere(is_inside := A_1 > 0):
        return pad.let("Φ_m,{a}", 0.0, "", "The line of thrust is outside the section", "Annex G")
    lam = pad.let(
        "λ_{a}", slenderness * pad.sqrt(material.f_k / material.E), "", "Relative slenderness", "Annex G (G.4)"
    )
    u = pad.let("u_{a}", (lam - 0.063) / (0.73 - 1.17 * e_mk / d), "", "Buckling parameter", "Annex G (G.3)")
    return pad.let(
        "Φ_m,{a}", where(is_inside, A_1 * pad.exp(-(u**2 / 2)), 0.0), "", "Reduction factor along {a}", "Annex G (G.1)"
    )


class Vertical:
    def __init__(self, ctx: Context, shape: Shape, material: Material) -> None:
        self.ctx, self.pad, self.shape, self.material = ctx, ctx.pad, shape, material
        self.with_lateral = lateral_in_vertical(ctx.member)
        self.names = list(ctx.member.checked_axes)

    def thrust(self, section: Section, name: str, with_lateral: Value) -> Thrust:
        """Where a span buckles, the greatest lateral moment is taken, wherever that is."""
        forces, axis = section.forces, section.forces.axis(name)
        N = section.N
        if anywhere(with_lateral) and not axis.free_top and section.is_among(forces.levels.buckling):
            M = plus(section.M(name), where(with_lateral, forces.M_w(name), 0.0))
        else:
            M = section.moment(name, with_lateral)
        return Thrust(axis, N, M, axis.h_ef / 450)

    def phi(self, section: Section, name: str, with_lateral: Value) -> tuple[Value, Thrust]:
        """6.1.2.2: Φ_m at mid-height and at the base of a cantilever, where it buckles; and Φ_i at any other level."""
        pad, key = self.pad, ("phi", name, with_lateral if isinstance(with_lateral, bool) else None)
        if key in section.memo and key[2] is not None and not pad.recording:
            known: tuple[Value, Thrust] = section.memo[key]
            return known
        thrust = axis, N, M, _ = self.thrust(section, name, with_lateral)
        pad.along(name)
        e = eccentricity(M, N)
        if everywhere(e == math.inf):
            pad.note(NO_EQUILIBRIUM)
            phi = pad.let("Φ_{a}", 0.0, "", "Reduction factor along {a}")
        elif axis.buckles and section.is_among(section.forces.levels.buckling):
            phi = phi_m(pad, axis, e, self.material)
        elif axis.buckles and axis.free_top and section.key == "base":
            pad.note("With a free top, the base is the middle of the effective height along {a}, so Φ_m applies too.")
            phi = pad.min(phi_i(pad, axis, e), phi_m(pad, axis, e, self.material))
        else:
            phi = phi_i(pad, axis, e)
        section.memo[key] = phi, thrust
        return phi, thrust

    def resistance(self, phi: Value, clause: str) -> Value:
        """6.1.2.1 (6.2): N_Rd, from a reduction factor."""
        N_Rd = phi * self.shape.b * self.shape.t * self.material.f_d
        return self.pad.let("N_Rd", N_Rd, "kN", "Vertical resistance", clause)

    def vertical(self, section: Section, _: Place) -> Outcome:
        """6.1.2.1 (6.2): the vertical resistance, with the lesser Φ of the axes."""
        pad = self.pad
        if pad.recording:
            pad.heading(str(section).capitalize(), section.key)
        phis, thrusts = zip(*(self.phi(section, name, self.with_lateral) for name in self.names), strict=True)
        phi = reduced(pad.min(*phis) if len(phis) > 1 else phis[0], in_plane_factor(section))
        return Outcome(abs(section.N), self.resistance(phi, "6.1.2.1 (6.2)"), thrusts)

    def combined(self, section: Section, place: Place) -> Outcome:
        """Our own rule: Φ along one axis, on the width that the eccentricity along the other leaves."""
        forces, other = section.forces, self.shape.axis(OTHER_AXIS[place.axis])
        along, across = (forces.is_pushed_along(name, place.lateral_along) for name in (place.axis, other.name))
        phi, thrust = self.phi(section, place.axis, along)
        M_o = section.moment(other.name, across)
        k_o = other_axis_factor(self.pad, other, eccentricity(M_o, section.N))
        return Outcome(abs(section.N), self.resistance(phi * k_o, OWN_RULE), (thrust, Thrust(other, section.N, M_o)))

    def advice(self, section: Section, _: Place) -> str:
        phi, (axis, N, M, _allowance) = min(
            (self.phi(section, name, self.with_lateral) for name in self.names), key=lambda found: found[0]
        )
        if in_plane_factor(section) < 0.85:
            return IN_PLANE_ADVICE
        return vertical_advice(axis.name, phi, eccentricity(M, N) / axis.depth)

    def rules(self, loading: Loading) -> list[Rule]:
        is_a_cantilever = any(axis.free_top for axis in self.shape.axes)
        levels = [buckling_levels, *[base] * is_a_cantilever, every_level]
        vertical = Rule(
            id="vertical",
            title="Vertical load",
            unit="kN",
            clause="6.1.2",
            places=list(map(Place, levels)),
            evaluate=self.vertical,
            advice=self.advice,
            always_shown=list(map(Place, (top, mid_height, base))),
        )
        if len(self.names) == 1:
            return [vertical]
        directions = [name for name in self.names if self.with_lateral and loading.has_lateral(name)] or [""]
        combined = Rule(
            id="combined-eccentricity",
            title=COMBINED_TITLE,
            unit="kN",
            clause=OWN_RULE,
            places=[Place(each, name, along) for each in levels for name in self.names for along in directions],
            evaluate=self.combined,
            where=lambda section, place: f"{section}, {combined_where(section, place)}",
            advice=always(COMBINED_ADVICE),
            advisory=self.ctx.member.options.biaxial == "separate",
        )
        return [vertical, combined]
