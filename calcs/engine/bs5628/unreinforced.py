"""An unreinforced member to BS 5628-1: its design strengths, and the checks that use them."""

from calcs.engine.actions import Actions, Loading, shear_can_arise
from calcs.engine.bearing import bearing_rules
from calcs.engine.bs5628 import strength
from calcs.engine.bs5628.strength import STRESS
from calcs.engine.bs5628.vertical import Vertical, warn_beyond_table_7
from calcs.engine.context import Context
from calcs.engine.numbers import exceeds
from calcs.engine.result import Check
from calcs.engine.rules import Design, Rule, Survey
from calcs.engine.shape import Axis, Shape
from calcs.engine.unreinforced import flexure_rule, shear_rule
from calcs.engine.working import OWN_RULE


class _Design(Design):
    def __init__(self, ctx: Context, shape: Shape, values: dict[str, float | None], rules: list[Rule]) -> None:
        super().__init__(values, rules)
        self.ctx, self.shape = ctx, shape

    def follow_up(self, every_actions: list[Actions], found: Survey, shown: Design) -> list[Check]:
        warn_beyond_table_7(self.ctx, self.shape, every_actions)
        return []


def unreinforced_design(ctx: Context, shape: Shape, loading: Loading) -> Design:
    w, member = ctx.pad, ctx.member
    f_k = strength.characteristic_strength(ctx)
    gamma_m = strength.partial_factor(ctx, "compression", "γ_m")
    f_d = f_k / gamma_m
    if exceeds(0.2e6, shape.plan_area):
        f_d *= w.let(
            "k_A",
            0.7 + 1.5 * w.bare(shape.plan_area, "m²"),
            "",
            "Factor for a plan area under 0.2 m²",
            "BS 5628-1 19.1",
        )
    if member.is_wall and member.masonry.is_brick and shape.t <= 105:
        f_d *= ctx.cell("k_n", "", "", "limits", "narrow-wall")
    f_d = w.let("f_d", f_d, STRESS, "Design compressive strength")
    vertical = Vertical(ctx, shape, f_d)
    rules = vertical.rules(any(loading.w))
    if any(loading.w):
        gamma_mt = strength.partial_factor(ctx, "flexure", "γ_mt")
        rules += [_flexure(ctx, shape, axis, vertical, gamma_mt) for axis in shape.axes]
    if sheared := [axis for axis in shape.axes if shear_can_arise(shape, loading, axis)]:
        rules += _shear(ctx, shape, sheared)
    rules += bearing_rules(ctx, shape, loading, "BS 5628-1 30", lambda: f_k / gamma_m)
    return _Design(ctx, shape, {"f_b": None, "f_k": f_k, "f_d": f_d, "gamma_M": gamma_m}, rules)


def _flexure(ctx: Context, shape: Shape, axis: Axis, vertical: Vertical, gamma_mt: float) -> Rule:
    w = ctx.pad
    w.along(axis.name)
    f_kx = ctx.overridable("f_xk1", "f_kx", lambda c: strength.flexural_strength(c, axis))
    f_xd = w.let("f_xd,{a}", f_kx / gamma_mt, STRESS, "Design flexural strength along {a}")

    def apparent(actions: Actions, stress: float) -> float:
        if vertical.with_lateral:
            return f_xd + w.let("g_d", stress, STRESS, "Vertical stress at mid-height")
        cap = 0.15 * vertical.beta(actions, axis.name, False) * vertical.f_d
        return f_xd + w.let(
            "g_d", w.min(stress, cap), STRESS, "Vertical stress at mid-height, within its cap", OWN_RULE
        )

    return flexure_rule(ctx, shape, axis, "BS 5628-1 32", apparent)


def _shear(ctx: Context, shape: Shape, axes: list[Axis]) -> list[Rule]:
    w = ctx.pad
    f_v0 = ctx.overridable("f_vk0", "f_v0", lambda c: c.cell("f_v0", STRESS, "Shear strength", "shear", "initial"))
    gamma_mv = strength.partial_factor(ctx, "shear", "γ_mv")
    friction, cap = ctx.constant("shear", "friction"), ctx.constant("shear", "cap", STRESS)

    def design_strength(stress: float) -> float:
        g_A = w.let("g_A", stress, STRESS, "Vertical stress on the compressed part")
        return w.let("f_v", w.min(f_v0 + friction * g_A, cap), STRESS, "Shear strength", "Unconfirmed") / gamma_mv

    return [shear_rule(ctx, shape, axis, "BS 5628-1 29", design_strength) for axis in axes]
