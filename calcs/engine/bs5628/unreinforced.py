"""An unreinforced member to BS 5628-1: its design strengths, and the checks that use them."""

from collections.abc import Callable
from functools import partial

from calcs.engine.bs5628 import strength
from calcs.engine.bs5628.bearing import enhancement
from calcs.engine.bs5628.strength import STRESS
from calcs.engine.bs5628.vertical import Vertical, warn_beyond_table_7
from calcs.engine.checks.bearing.rules import bearing_rules
from calcs.engine.checks.flanged import vertical as flanged
from calcs.engine.checks.flanged.design import FlangedDesign
from calcs.engine.checks.lateral.leaves import ShearStrength
from calcs.engine.checks.lateral.rules import LateralRules, Provisions, UnreinforcedDesign, lateral_rules
from calcs.engine.checks.material_tables import none_if_existing
from calcs.engine.checks.rule import Rule
from calcs.engine.checks.search import Design, Survey
from calcs.engine.context import Context
from calcs.engine.numbers import exceeds
from calcs.engine.pad.arrays import Value, plus
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.result import Check
from calcs.engine.statics.forces import Forces, Section
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.shape import Axis, Shape


class _Design(UnreinforcedDesign):
    def __init__(self, ctx: Context, values: dict[str, float | None], rules: list[Rule], lateral: LateralRules) -> None:
        super().__init__(values, rules, lateral)
        self.ctx = ctx

    def follow_up(self, found: Survey, shown: Design, write: Callable[[int], Forces]) -> list[Check]:
        if found.forces.shape.axes[-1].buckles and not self.ctx.is_a_trial:
            warn_beyond_table_7(self.ctx, found.forces)
        return []


def unreinforced_design(ctx: Context, shape: Shape, loading: Loading) -> Design:
    """Clause 19: f_d, with its factors for a small area and a narrow wall; and the rules that use it."""
    pad, member = ctx.pad, ctx.member
    f_k = strength.characteristic_strength(ctx)
    gamma_m = strength.partial_factor(ctx, "compression", "γ_m")
    f_d = f_k / gamma_m
    if exceeds(0.2e6, shape.plan_area):
        f_d *= pad.let(
            "k_A",
            0.7 + 1.5 * pad.bare(shape.plan_area, "m²"),
            "",
            "Factor for a plan area under 0.2 m²",
            "BS 5628-1 19.1",
        )
    if member.is_wall and member.masonry.is_brick and shape.t <= 105:
        f_d *= ctx.cell("k_n", "", "", "limits", "narrow-wall")
    f_d = pad.let("f_d", f_d, STRESS, "Design compressive strength")
    vertical, values = Vertical(ctx, shape, f_d), {"f_b": None, "f_k": f_k, "f_d": f_d, "gamma_M": gamma_m}
    provisions = Provisions(
        flexure_clause="BS 5628-1 32",
        panel_clause="BS 5628-1 32.4",
        shear_clause="BS 5628-1 29",
        bond=_bond,
        precompression=partial(_precompression, vertical),
        most_stress=_most_stress,
        design_strength=_design_strength,
        shear=_shear,
    )
    design: Design
    if shape.outline:
        material = flanged.Material(
            f_d, f_k, pad.let("E", 1000 * f_k, STRESS, "Modulus of elasticity, borrowed from Eurocode 6", OWN_RULE)
        )
        design = FlangedDesign(loading, shape, shape.outline, values, material, provisions, partial(_cap, vertical))
    else:
        lateral = lateral_rules(loading, shape, provisions)
        design = _Design(ctx, values, vertical.rules(loading) + lateral.rules, lateral)
    design.rules += bearing_rules(loading, "BS 5628-1 30", lambda: f_k / gamma_m, enhancement)
    return design


def bearing_stress(ctx: Context) -> float:
    """Clause 30: no type of bearing may take more than this."""
    f_k, use = strength.characteristic_strength(ctx), "reinforced" if ctx.member.reinforcement else "compression"
    return ctx.constant("bearing_types", "3") * (f_k / strength.partial_factor(ctx, use, "γ_m"))


def _cap(vertical: Vertical, beta: Callable[[], Value]) -> Value | None:
    """Our own rule: with flexure alone, the most vertical stress that may help it."""
    return None if vertical.with_lateral else 0.15 * beta() * vertical.f_d


def _bond(ctx: Context, axes: list[Axis], across_too: bool) -> list[float]:
    """Table 3: the design flexural strength along each axis."""
    pad, gamma_mt, found = ctx.pad, strength.partial_factor(ctx, "flexure", "γ_mt"), []
    for axis in axes:
        pad.along(axis.name)
        f_kx = ctx.overridable("f_xk1", "f_kx", partial(strength.flexural_strength, axis=axis))
        found.append(pad.let("f_xd,{a}", f_kx / gamma_mt, STRESS, "Design flexural strength along {a}"))
    if across_too:
        f_kx2 = ctx.overridable("f_xk2", "f_kx2", partial(strength.flexural_strength_across, axis=axes[0]))
        found.append(pad.let("f_xd2", f_kx2 / gamma_mt, STRESS, "Design flexural strength across the bed joints"))
    return found


def _precompression(vertical: Vertical, section: Section, axis: Axis, stress: Value) -> Value:
    """Clause 32: the vertical stress that helps flexure. The cap, with flexure alone, is our own."""
    pad = vertical.pad
    level = section if pad.recording else ""
    if (cap := _cap(vertical, lambda: vertical.beta(section.forces, axis.name, False)[0])) is None:
        return pad.let("g_d", stress, STRESS, f"Vertical stress: {level}")
    return pad.let("g_d", pad.min(stress, cap), STRESS, f"Vertical stress, within its cap: {level}", OWN_RULE)


def _most_stress(ctx: Context) -> float:
    """Our own rule, as for the loaded leaf: the cap for a leaf that carries only itself."""
    return 0.15 * _design_strength(ctx)


def _design_strength(ctx: Context) -> float:
    return strength.characteristic_strength(ctx) / strength.partial_factor(ctx, "compression", "γ_m")


def _initial_shear_strength(ctx: Context) -> float:
    if ctx.member.masonry.existing:
        return none_if_existing(ctx, "f_v0")
    return ctx.cell("f_v0", STRESS, "Shear strength", "shear", "initial")


def _shear(ctx: Context) -> ShearStrength:
    """Clause 29: the design shear strength."""
    pad = ctx.pad
    f_v0 = ctx.overridable("f_vk0", "f_v0", _initial_shear_strength)
    if ctx.member.masonry.perpends == "unfilled":
        f_v0 = pad.let("f_v0,u", 0.5 * f_v0, STRESS, "With unfilled perpends, borrowed from Eurocode 6", OWN_RULE)
    gamma_mv = strength.partial_factor(ctx, "shear", "γ_mv")
    friction, cap = ctx.constant("shear", "friction"), ctx.constant("shear", "cap", STRESS)

    def design_strength(initial: Value, stress: Value) -> Value:
        g_A = pad.let("g_A", stress, STRESS, "Vertical stress on the compressed part")
        f_v = pad.let("f_v", pad.min(plus(initial, friction * g_A), cap), STRESS, "Shear strength", "Unconfirmed")
        return f_v / gamma_mv

    return ShearStrength(f_v0, design_strength)
