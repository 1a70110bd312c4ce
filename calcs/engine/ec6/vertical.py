"""Vertical resistance of unreinforced masonry: EN 1996-1-1 6.1.2 and Annex G."""

from dataclasses import dataclass

from calcs.engine.actions import MID, NO_FORCE, SECTION_KEYS, SECTION_NAMES, SECTIONS, Actions, eccentricity, plus
from calcs.engine.context import Context
from calcs.engine.numbers import exceeds
from calcs.engine.rules import Outcome, Rule, always, section_name
from calcs.engine.shape import OTHER_AXIS, Axis, Shape
from calcs.engine.unreinforced import (
    COMBINED_ADVICE,
    COMBINED_TITLE,
    NO_EQUILIBRIUM,
    combined_where,
    lateral_in_vertical,
    other_axis_factor,
    vertical_advice,
)
from calcs.engine.working import OWN_RULE, Pad


@dataclass(frozen=True, slots=True)
class Material:
    f_k: float
    f_d: float
    E: float
    lambda_c: float
    phi_inf: float


def phi_i(w: Pad, axis: Axis, e: float) -> float:
    d = axis.depth
    e_i = w.let("e_i,{a}", w.max(e + axis.h_ef / 450, 0.05 * d), "mm", "Eccentricity along {a}", "6.1.2.2 (6.5)")
    return w.let("Φ_i,{a}", w.max(0, 1 - 2 * e_i / d), "", "Reduction factor along {a}", "6.1.2.2 (6.4)")


def phi_m(w: Pad, axis: Axis, e: float, material: Material) -> float:
    d, slenderness = axis.depth, axis.slenderness
    e_m = w.let("e_m,{a}", e + axis.h_ef / 450, "mm", "Eccentricity along {a}", "6.1.2.2 (6.7)")
    if exceeds(slenderness, material.lambda_c):
        e_k = 0.002 * material.phi_inf * slenderness * w.sqrt(d * e_m)
        e_m += w.let("e_k,{a}", e_k, "mm", "Creep eccentricity, as SR_{a} is over λ_c", "6.1.2.2 (6.8)")
        text = "With creep"
    else:
        text = "With no creep, as SR_{a} ≤ λ_c"
    e_mk = w.let("e_mk,{a}", w.max(e_m, 0.05 * d), "mm", text, "6.1.2.2 (6.6)")
    A_1 = w.let("A_1,{a}", 1 - 2 * e_mk / d, "", "Factor for eccentricity alone", "Annex G (G.2)")
    if A_1 <= 0:
        return w.let("Φ_m,{a}", 0.0, "", "The line of thrust is outside the section", "Annex G")
    lam = w.let("λ_{a}", slenderness * w.sqrt(material.f_k / material.E), "", "Relative slenderness", "Annex G (G.4)")
    u = w.let("u_{a}", (lam - 0.063) / (0.73 - 1.17 * e_mk / d), "", "Buckling parameter", "Annex G (G.3)")
    return w.let("Φ_m,{a}", A_1 * w.exp(-(u**2 / 2)), "", "Reduction factor along {a}", "Annex G (G.1)")


class Vertical:
    def __init__(self, ctx: Context, shape: Shape, material: Material) -> None:
        self.ctx, self.w, self.shape, self.material = ctx, ctx.pad, shape, material
        self.with_lateral = lateral_in_vertical(ctx)
        self.names = [axis.name for axis in shape.axes]

    def phi(self, actions: Actions, section: int, name: str, with_lateral: bool) -> float:
        w, bending = self.w, actions.bending[name]
        M_w = bending.M_w_at[section] if with_lateral else 0.0
        key = section, name, M_w
        if not w.recording and (known := actions.memo.get(key)) is not None:
            return known
        w.along(name)
        e = eccentricity(plus(bending.M[section], M_w), actions.N[section])
        if e is None:
            w.note(NO_EQUILIBRIUM)
            phi = w.let("Φ_{a}", 0.0, "", "Reduction factor along {a}")
        elif section == MID:
            phi = phi_m(w, bending.axis, e, self.material)
        else:
            phi = phi_i(w, bending.axis, e)
        actions.memo[key] = phi
        return phi

    def resistance(self, phi: float, clause: str) -> float:
        N_Rd = phi * self.shape.b * self.shape.t * self.material.f_d
        return self.w.let("N_Rd", N_Rd, "kN", "Vertical resistance", clause)

    def vertical(self, actions: Actions, section: int) -> Outcome:
        w = self.w
        w.heading(_HEADINGS[section], SECTION_KEYS[section])
        phis = [self.phi(actions, section, name, self.with_lateral) for name in self.names]
        phi = w.min(*phis) if len(phis) > 1 else phis[0]
        return abs(float(actions.N[section])), self.resistance(phi, "6.1.2.1 (6.2)")

    def combined(self, actions: Actions, place: tuple[int, str, str]) -> Outcome | None:
        section, name, pressed = place
        other, N = actions.bending[OTHER_AXIS[name]], actions.N[section]
        across = pressed == other.axis.name
        if across and not other.M_w_at[section]:
            return None
        phi = self.phi(actions, section, name, pressed == name)
        M_o = plus(other.M[section], other.M_w_at[section]) if across else other.M[section]
        k_o = other_axis_factor(self.w, other.axis, eccentricity(M_o, N))
        return abs(float(N)), self.resistance(phi * k_o, OWN_RULE)

    def advice(self, actions: Actions, section: int) -> str:
        phi, name = min((self.phi(actions, section, name, self.with_lateral), name) for name in self.names)
        return vertical_advice(actions, section, actions.bending[name], phi if actions.N[section] > NO_FORCE else 0.0)

    def rules(self, has_lateral: bool) -> list[Rule]:
        rules = [
            Rule(
                "vertical",
                "Vertical load",
                "kN",
                "6.1.2",
                SECTIONS,
                self.vertical,
                section_name,
                self.advice,
                show_every_place=True,
            )
        ]
        if not self.ctx.member.is_wall:
            directions = self.names if has_lateral and self.with_lateral else [""]
            places = [(section, name, pressed) for section in SECTIONS for name in self.names for pressed in directions]
            rules.append(
                Rule(
                    "combined-eccentricity",
                    COMBINED_TITLE,
                    "kN",
                    OWN_RULE,
                    places,
                    self.combined,
                    lambda actions, place: combined_where(actions, *place),
                    always(COMBINED_ADVICE),
                    advisory=self.ctx.member.options.biaxial == "separate",
                )
            )
        return rules


_HEADINGS = tuple(name.capitalize() for name in SECTION_NAMES)
