"""Partial factors, flexural and shear strengths, stiffness and creep: EN 1996-1-1 2.4.3, 3.6 and 3.7.

An annex is told apart only by which tables it has, so a copy of one needs no code.
"""

from collections.abc import Callable

from calcs.engine.checks.material_tables import (
    ACROSS_MEND,
    FLEXURE_MEND,
    OVERRIDE_OF_USE,
    flexural_strength_by_unit,
    greatest_partial_factor,
    none_if_existing,
    partial_factor_by_use,
    require_strength_across,
    strength_across_by_unit,
)
from calcs.engine.context import Context, need
from calcs.engine.pad.arrays import Value, anywhere, plus
from calcs.engine.statics.shape import Axis

# 400 kg/m³, in kN/m³.
LIGHT_AAC = 400 * 9.81e-3
_SYMBOLS = {"gamma_M": "γ_M", "gamma_Mt": "γ_Mt", "gamma_Mv": "γ_Mv", "gamma_S": "γ_S"}
# One cell of the recommended table serves every use, so its label cannot tell them apart.
_USES = {
    "compression": " in compression",
    "reinforced": " in compression",
    "flexure": " in flexure",
    "shear": " in shear",
    "reinforced-shear": " in shear",
    "steel": "",
}


def partial_factor(ctx: Context, use: str) -> float:
    """2.4.3: the partial factor for one use of the material, or its override."""
    name = OVERRIDE_OF_USE[use]
    return ctx.overridable(name, _SYMBOLS[name], lambda c: table_partial_factor(c, use, _SYMBOLS[name]))


def table_partial_factor(ctx: Context, use: str, symbol: str) -> float:
    """2.4.3: the partial factor from the annex's table."""
    masonry, field = ctx.member.masonry, "masonry.execution_class"
    if masonry.existing:
        return greatest_partial_factor(ctx, use, symbol)
    if ctx.tables.has("gamma_by_use"):
        return partial_factor_by_use(ctx, use, symbol, str(need(masonry.execution_class, field, symbol)), field)
    if use == "steel":
        # The recommended factor on steel is the same in every class, so the class need not be known.
        row, column = "steel", str(masonry.execution_class or 5)
    else:
        category = need(masonry.category, "masonry.category", symbol)
        row = "II" if category == "II" else f"I-{masonry.mortar_specification}"
        column = str(need(masonry.execution_class, field, symbol))
    return ctx.cell(symbol, "", "Partial factor" + _USES[use], "gamma_by_specification", row, column, field=field)


def flexural_strength(ctx: Context, axis: Axis) -> float:
    """3.6.4 with A1:2012, and 3.6.3 without: f_xk1, for failure parallel to the bed joints."""
    masonry = ctx.member.masonry
    if masonry.existing:
        return none_if_existing(ctx, "f_xk1")
    if ctx.tables.has("f_xk1"):
        unit = need(masonry.unit, "masonry.unit", "the flexural strength")
        column, field = _mortar_column(ctx, "f_xk1", "the flexural strength")
        return ctx.cell("f_xk1", "N/mm²", "Flexural strength", "f_xk1", unit, column, field=field, mend=FLEXURE_MEND)
    return flexural_strength_by_unit(ctx, "f_xk1", axis, _mortar_in_flexure(ctx, FLEXURE_MEND))


def flexural_strength_across(ctx: Context, axis: Axis) -> float:
    """3.6.4 with A1:2012, and 3.6.3 without: f_xk2, for failure perpendicular to the bed joints."""
    masonry = ctx.member.masonry
    require_strength_across(ctx)
    if not ctx.tables.has("f_xk2"):
        return strength_across_by_unit(ctx, "f_xk2", axis, _mortar_in_flexure(ctx, ACROSS_MEND))
    row: str = need(masonry.unit, "masonry.unit", "the flexural strength")
    if row == "aac" and (masonry.density or 0.0) < LIGHT_AAC:
        row = "aac-light"
    column, field = _mortar_column(ctx, "f_xk2", "the flexural strength")
    return ctx.cell("f_xk2", "N/mm²", "Flexural strength", "f_xk2", row, column, field=field, mend=ACROSS_MEND)


def _mortar_in_flexure(ctx: Context, mend: str) -> float:
    masonry = ctx.member.masonry
    if masonry.mortar_type == "general-purpose":
        return need(masonry.f_m, "masonry.mortar", "the flexural strength")
    return ctx.tables.value("mortar_reads_as", masonry.mortar_type, field="masonry.mortar_type", mend=mend)


def initial_shear_strength(ctx: Context) -> float:
    """3.6.2, Table 3.4: f_vk0. With f_k given, the masonry need not be described, and is then taken as the weakest."""
    masonry = ctx.member.masonry
    if masonry.existing:
        return none_if_existing(ctx, "f_vk0")
    is_described = masonry.unit and (masonry.mortar or masonry.mortar_type != "general-purpose")
    if ctx.member.overrides.f_k and not is_described:
        text = "Initial shear strength, taken as the least since the unit or mortar is not given"
        return ctx.cell("f_vk0", "N/mm²", text, "f_vk0", "other", ctx.tables.column_up_to("f_vk0", 1))
    unit = need(masonry.unit, "masonry.unit", "the shear strength")
    column, field = _mortar_column(ctx, "f_vk0", "the shear strength")
    row, mend = unit if ctx.tables.has("f_vk0", unit) else "other", "Give f_vk0 under overrides."
    return ctx.cell("f_vk0", "N/mm²", "Initial shear strength", "f_vk0", row, column, field=field, mend=mend)


def shear_strength(ctx: Context, f_b: float | None, f_k: float) -> Callable[[Value, Value], Value]:
    """3.6.2 (3.5): f_vk, from the initial strength and the stress on the compressed part."""
    if f_b is None:
        f_b = f_k
        ctx.note(
            "f_b is not given, so the cap on the shear strength is taken on f_k, which is less. That is our own rule."
        )
    pad, friction, is_filled = ctx.pad, ctx.constant("shear", "friction"), ctx.member.masonry.perpends == "filled"
    cap = ctx.constant("shear", "cap" if is_filled else "cap-unfilled")
    share = 1.0 if is_filled else ctx.constant("shear", "initial-unfilled")

    def f_vk(f_vk0: Value, stress: Value) -> Value:
        sigma_d = pad.let("σ_d", stress, "N/mm²", "Vertical stress on the compressed part", "3.6.2")
        strength = pad.min(
            plus(f_vk0 if is_filled or not anywhere(f_vk0) else share * f_vk0, friction * sigma_d), cap * f_b
        )
        return pad.let("f_vk", strength, "N/mm²", "Shear strength", "3.6.2 (3.5)" if is_filled else "3.6.2 (3.6)")

    return f_vk


def _mortar_column(ctx: Context, table: str, purpose: str) -> tuple[str, str]:
    masonry = ctx.member.masonry
    if masonry.mortar_type != "general-purpose":
        return masonry.mortar_type, "masonry.mortar_type"
    return ctx.tables.column_up_to(table, need(masonry.f_m, "masonry.mortar", purpose)), "masonry.mortar"


def creep_coefficient(ctx: Context) -> float:
    """3.7.4: the final creep coefficient φ_∞."""
    masonry = ctx.member.masonry
    row: str = need(masonry.unit, "masonry.unit", "the creep coefficient")
    if row == "aggregate-concrete" and masonry.lightweight_aggregate:
        row = "lightweight-concrete"
    mend = "Give phi_inf under overrides."
    return ctx.cell("φ_∞", "", "Final creep coefficient", "creep", row, field="masonry.unit", mend=mend)
