"""An unreinforced member to EN 1996-1-1: its design strengths, and the checks that use them."""

from collections.abc import Callable
from functools import partial

from calcs.engine.checks.bearing.rules import bearing_rules
from calcs.engine.checks.flanged import vertical as flanged
from calcs.engine.checks.flanged.design import FlangedDesign
from calcs.engine.checks.lateral.leaves import ShearStrength
from calcs.engine.checks.lateral.rules import Provisions, UnreinforcedDesign, lateral_rules
from calcs.engine.checks.search import Design
from calcs.engine.context import Context
from calcs.engine.ec6 import properties
from calcs.engine.ec6.bearing import enhancement
from calcs.engine.ec6.strength import STRESS, normalised_strength, strengths
from calcs.engine.ec6.vertical import Material, Vertical
from calcs.engine.numbers import exceeds
from calcs.engine.pad.arrays import Value, anywhere, where
from calcs.engine.statics.forces import Section
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.shape import Axis, Shape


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
    material, values = _material(ctx, shape, f_k, f_d), {"f_b": f_b, "f_k": f_k, "f_d": f_d, "gamma_M": gamma_M}
    vertical = Vertical(ctx, shape, material)
    provisions = Provisions(
        flexure_clause="6.3.1",
        panel_clause="5.5.5; Annex E",
        shear_clause="6.2",
        bond=_bond,
        precompression=partial(_precompression, vertical),
        most_stress=_most_stress,
        design_strength=_design_strength,
        shear=lambda of: _shear(of, f_b if of is ctx or of.member.masonry.existing else normalised_strength(of), f_k),
    )
    design: Design
    if shape.outline:
        of_flanges = flanged.Material(f_d, f_k, material.E, partial(_creep, ctx, material))
        design = FlangedDesign(loading, shape, shape.outline, values, of_flanges, provisions, partial(_cap, ctx, f_d))
    else:
        lateral = lateral_rules(loading, shape, provisions)
        design = UnreinforcedDesign(values, vertical.rules(loading) + lateral.rules, lateral)
    design.rules += bearing_rules(loading, "6.1.3", lambda: f_d, enhancement)
    design.can_lose_restraint = True
    return design


def _creep(ctx: Context, material: Material, axis: Axis, e_m: Value) -> Value:
    """6.1.2.2 (6.8), on the depth of a rectangle that is as slender."""
    if not anywhere(creeps := axis.slenderness > material.lambda_c * (1 + 1e-12)):
        return 0.0
    e_k = where(creeps, 0.002 * material.phi_inf * axis.slenderness * ctx.pad.sqrt(axis.buckling_depth * e_m), 0.0)
    return ctx.pad.let("e_k,{a}", e_k, "mm", "Creep eccentricity, as SR_{a} is over λ_c", "6.1.2.2 (6.8)")


def _cap(ctx: Context, f_d: float, phi: Callable[[], Value]) -> Value:
    """6.3.1: the most vertical stress that may help flexure."""
    if ctx.member.options.amendment_a1:
        return ctx.constant("limits", "precompression-a1") * phi() * f_d
    return ctx.constant("limits", "precompression") * f_d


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


def _design_strength(ctx: Context) -> float:
    return strengths(ctx)[1] / properties.partial_factor(ctx, "compression")


def _shear(ctx: Context, f_b: float | None, f_k: float) -> ShearStrength:
    """3.6.2 and 6.2: the design shear strength."""
    f_vk0 = ctx.overridable("f_vk0", "f_vk0", properties.initial_shear_strength)
    gamma_Mv = properties.partial_factor(ctx, "shear")
    f_vk = properties.shear_strength(ctx, f_b, f_k)
    return ShearStrength(f_vk0, lambda initial, stress: f_vk(initial, stress) / gamma_Mv)


def _precompression(vertical: Vertical, section: Section, axis: Axis, stress: Value) -> Value:
    """6.3.1: the vertical stress that helps flexure."""
    ctx, pad = vertical.ctx, vertical.pad

    def phi() -> Value:
        pad.note("Φ is that for buckling, without the lateral moment.", "6.3.1, A1:2012")
        return vertical.phi(section.forces.at(0.0 if axis.free_top else ctx.member.geometry.h / 2), axis.name, False)[0]

    cap, text = (
        _cap(ctx, vertical.material.f_d, phi),
        f"Vertical stress, within its cap: {section}" if pad.recording else "",
    )
    return pad.let("σ_d", pad.min(stress, cap), STRESS, text, "6.3.1")


def _most_stress(ctx: Context) -> float:
    """6.3.1: the cap for a leaf that carries only itself, whose Φ is 0.9."""
    return _cap(ctx, _design_strength(ctx), lambda: 0.9)


def bearing_stress(ctx: Context) -> float:
    """6.1.3: no bearing can take more than this."""
    use = "reinforced" if ctx.member.reinforcement else "compression"
    return ctx.constant("bearing", "greatest-beta") * (strengths(ctx)[1] / properties.partial_factor(ctx, use))
