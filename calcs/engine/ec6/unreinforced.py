"""An unreinforced member to EN 1996-1-1: its design strengths, and the checks that use them."""

from calcs.engine.actions import MID, Actions, Loading, shear_can_arise
from calcs.engine.bearing import bearing_rules
from calcs.engine.context import Context
from calcs.engine.ec6 import properties
from calcs.engine.ec6.strength import STRESS, normalised_strength, strengths
from calcs.engine.ec6.vertical import Material, Vertical
from calcs.engine.numbers import exceeds
from calcs.engine.rules import Design, Rule
from calcs.engine.shape import Axis, Shape
from calcs.engine.unreinforced import flexure_rule, shear_rule


def unreinforced_design(ctx: Context, shape: Shape, loading: Loading) -> Design:
    w = ctx.pad
    f_b, f_k = strengths(ctx)
    gamma_M = properties.partial_factor(ctx, "compression")
    f_d = f_k / gamma_M
    if exceeds(0.1e6, shape.plan_area):
        f_d *= w.let(
            "k_A", 0.7 + 3 * w.bare(shape.plan_area, "m²"), "", "Factor for a plan area under 0.1 m²", "6.1.2.1 (6.3)"
        )
    f_d = w.let("f_d", f_d, STRESS, "Design compressive strength", "2.4.1")
    vertical = Vertical(ctx, shape, _material(ctx, shape, f_k, f_d))
    rules = vertical.rules(any(loading.w))
    if any(loading.w):
        gamma_Mt = properties.partial_factor(ctx, "flexure")
        rules += [_flexure(ctx, shape, axis, vertical, gamma_Mt) for axis in shape.axes]
    if sheared := [axis for axis in shape.axes if shear_can_arise(shape, loading, axis)]:
        rules += _shear(ctx, shape, sheared, normalised_strength(ctx) if f_b is None else f_b)
    rules += bearing_rules(ctx, shape, loading, "6.1.3", lambda: f_d)
    return Design({"f_b": f_b, "f_k": f_k, "f_d": f_d, "gamma_M": gamma_M}, rules, reset_rho=True)


def _material(ctx: Context, shape: Shape, f_k: float, f_d: float) -> Material:
    K_E = ctx.overridable("K_E", "K_E", lambda c: c.cell("K_E", "", "Modulus ratio", "stiffness", "K_E"))
    E = ctx.pad.let("E", K_E * f_k, STRESS, "Modulus of elasticity", "3.7.2")
    lambda_c = ctx.overridable(
        "lambda_c", "λ_c", lambda c: c.cell("λ_c", "", "Slenderness limit for creep", "stiffness", "lambda_c")
    )
    # A combination may raise ρ to 1.0, so look at the greater height.
    creeps = any(exceeds(max(axis.h_ef, shape.h) / axis.buckling_depth, lambda_c) for axis in shape.axes)
    phi_inf = ctx.overridable("phi_inf", "φ_∞", properties.creep_coefficient) if creeps else 0.0
    return Material(f_k, f_d, E, lambda_c, phi_inf)


def _flexure(ctx: Context, shape: Shape, axis: Axis, vertical: Vertical, gamma_Mt: float) -> Rule:
    w, f_d, amended = ctx.pad, vertical.material.f_d, ctx.member.options.amendment_a1
    w.along(axis.name)
    f_xk1 = ctx.overridable("f_xk1", "f_xk1", lambda c: properties.flexural_strength(c, axis))
    f_xd1 = w.let("f_xd1,{a}", f_xk1 / gamma_Mt, STRESS, "Design flexural strength along {a}", "2.4.1")
    share = ctx.constant("limits", "precompression-a1" if amended else "precompression")

    def strength(actions: Actions, stress: float) -> float:
        if amended:
            w.note("Φ_m is taken without the lateral moment.", "6.3.1, A1:2012")
            cap = share * vertical.phi(actions, MID, axis.name, False) * f_d
        else:
            cap = share * f_d
        sigma_d = w.let("σ_d", w.min(stress, cap), STRESS, "Vertical stress at mid-height, within its cap", "6.3.1")
        return f_xd1 + sigma_d

    return flexure_rule(ctx, shape, axis, "6.3.1", strength)


def _shear(ctx: Context, shape: Shape, axes: list[Axis], f_b: float) -> list[Rule]:
    w = ctx.pad
    f_vk0 = ctx.overridable("f_vk0", "f_vk0", properties.initial_shear_strength)
    gamma_Mv = properties.partial_factor(ctx, "shear")
    friction, cap = ctx.constant("shear", "friction"), ctx.constant("shear", "cap")

    def strength(stress: float) -> float:
        sigma_d = w.let("σ_d", stress, STRESS, "Vertical stress on the compressed part", "3.6.2")
        return (
            w.let("f_vk", w.min(f_vk0 + friction * sigma_d, cap * f_b), STRESS, "Shear strength", "3.6.2 (3.5)")
            / gamma_Mv
        )

    return [shear_rule(ctx, shape, axis, "6.2", strength) for axis in axes]
