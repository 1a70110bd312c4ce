"""An unreinforced member to EN 1996-1-1: its design strengths, and the checks that use them."""

from functools import partial

from calcs.engine.checks.bearing.rules import bearing_rules
from calcs.engine.checks.lateral.leaves import ShearStrength
from calcs.engine.checks.lateral.rules import Provisions, UnreinforcedDesign, lateral_rules
from calcs.engine.checks.search import Design
from calcs.engine.context import Context
from calcs.engine.ec6 import properties
from calcs.engine.ec6.bearing import enhancement
from calcs.engine.ec6.strength import STRESS, normalised_strength, strengths
from calcs.engine.ec6.vertical import Material, Vertical
from calcs.engine.numbers import exceeds
from calcs.engine.pad.arrays import Value
from calcs.engine.statics.forces import Section
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.shape import Axis, Shape


class _Design(UnreinforcedDesign):
    can_lose_restraint = True


def unreinforced_design(ctx: Context, shape: Shape, loading: Loading) -> Design:
    """2.4.1 and 6.1.2.1: f_d, with its factor for a small area; and the rules of 6.1 to 6.3."""
    pad = ctx.pad
    f_b, f_k = strengths(ctx)
    gamma_M = properties.partial_factor(ctx, "compression")
    f_d = f_k / gamma_M
    if exceeds(0.1e6, shape.plan_area):
        f_d *= pad.let(
            "k_A", 0.7 + 3 * pad.bare(shape.plan_area, "m²"), "", "Factor for a plan area under 0.1 m²", "6.1.2.1 (6.3)"
        )
    f_d = pad.let("f_d", f_d, STRESS, "Design compressive strength", "2.4.1")
    vertical = Vertical(ctx, shape, _material(ctx, shape, f_k, f_d))
    rules = vertical.rules(loading)
    lateral = lateral_rules(
        loading,
        shape,
        Provisions(
            flexure_clause="6.3.1",
            panel_clause="5.5.5; Annex E",
            shear_clause="6.2",
            bond=_bond,
            precompression=partial(_precompression, vertical),
            most_stress=_most_stress,
            shear=lambda of: _shear(of, f_b if of is ctx else normalised_strength(of), f_k),
        ),
    )
    rules += lateral.rules + bearing_rules(loading, "6.1.3", lambda: f_d, enhancement)
    return _Design({"f_b": f_b, "f_k": f_k, "f_d": f_d, "gamma_M": gamma_M}, rules, lateral.panel)


def _material(ctx: Context, shape: Shape, f_k: float, f_d: float) -> Material:
    """3.7.2 and 6.1.2.2: the stiffness, and the creep that Annex G needs."""
    K_E = ctx.overridable("K_E", "K_E", lambda c: c.cell("K_E", "", "Modulus ratio", "stiffness", "K_E"))
    E = ctx.pad.let("E", K_E * f_k, STRESS, "Modulus of elasticity", "3.7.2")
    lambda_c = ctx.overridable(
        "lambda_c", "λ_c", lambda c: c.cell("λ_c", "", "Slenderness limit for creep", "stiffness", "lambda_c")
    )
    # A combination may raise ρ to 1.0, so look at the greater height.
    creeps = any(exceeds(max(axis.h_ef, shape.h) / axis.buckling_depth, lambda_c) for axis in shape.axes)
    phi_inf = ctx.overridable("phi_inf", "φ_∞", properties.creep_coefficient) if creeps else 0.0
    return Material(f_k, f_d, E, lambda_c, phi_inf)


def _bond(ctx: Context, axes: list[Axis], across_too: bool) -> list[float]:
    """2.4.1 and 3.6.3: the design flexural strength along each axis."""
    pad, gamma_Mt, found = ctx.pad, properties.partial_factor(ctx, "flexure"), []
    for axis in axes:
        pad.along(axis.name)
        f_xk1 = ctx.overridable("f_xk1", "f_xk1", partial(properties.flexural_strength, axis=axis))
        found.append(pad.let("f_xd1,{a}", f_xk1 / gamma_Mt, STRESS, "Design flexural strength along {a}", "2.4.1"))
    if across_too:
        f_xk2 = ctx.overridable("f_xk2", "f_xk2", partial(properties.flexural_strength_across, axis=axes[0]))
        found.append(
            pad.let("f_xd2", f_xk2 / gamma_Mt, STRESS, "Design flexural strength across the bed joints", "2.4.1")
        )
    return found


def _precompression(vertical: Vertical, section: Section, axis: Axis, stress: Value) -> Value:
    """6.3.1: the vertical stress that helps flexure."""
    ctx, pad, f_d = vertical.ctx, vertical.pad, vertical.material.f_d
    if ctx.member.options.amendment_a1:
        pad.note("Φ is that for buckling, without the lateral moment.", "6.3.1, A1:2012")
        phi, _ = vertical.phi(section.forces.at(0.0 if axis.free_top else ctx.member.geometry.h / 2), axis.name, False)
        cap = ctx.constant("limits", "precompression-a1") * phi * f_d
    else:
        cap = ctx.constant("limits", "precompression") * f_d
    text = f"Vertical stress, within its cap: {section}" if pad.recording else ""
    return pad.let("σ_d", pad.min(stress, cap), STRESS, text, "6.3.1")


def _most_stress(ctx: Context) -> float:
    """6.3.1: the cap for a leaf that carries only itself, whose Φ is 0.9."""
    f_d = strengths(ctx)[1] / properties.partial_factor(ctx, "compression")
    if ctx.member.options.amendment_a1:
        return ctx.constant("limits", "precompression-a1") * 0.9 * f_d
    return ctx.constant("limits", "precompression") * f_d


def _shear(ctx: Context, f_b: float | None, f_k: float) -> ShearStrength:
    """3.6.2 and 6.2: the design shear strength."""
    f_vk0 = ctx.overridable("f_vk0", "f_vk0", properties.initial_shear_strength)
    gamma_Mv = properties.partial_factor(ctx, "shear")
    f_vk = properties.shear_strength(ctx, f_b, f_k)
    return ShearStrength(f_vk0, lambda initial, stress: f_vk(initial, stress) / gamma_Mv)
