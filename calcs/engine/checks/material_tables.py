"""Table lookups that the UK annex and BS 5628 make in the same way."""

from calcs.engine.context import Context, need
from calcs.engine.errors import InputError
from calcs.engine.statics.shape import Axis

FLEXURE_TABLE = "f_xk1_by_unit"
FLEXURE_MEND = "Give f_xk1 under overrides."
BLOCK_UNITS = ("aggregate-concrete", "aac", "manufactured-stone")
OVERRIDE_OF_USE = {
    "compression": "gamma_M",
    "reinforced": "gamma_M",
    "flexure": "gamma_Mt",
    "shear": "gamma_Mv",
    "reinforced-shear": "gamma_Mv",
    "steel": "gamma_S",
}


def partial_factor_by_use(ctx: Context, use: str, symbol: str, control: str, field: str) -> float:
    """UK NA Table NA.1, and BS 5628-1 Table 4: the partial factor for one use."""
    row = use
    if use in ("compression", "reinforced"):
        row += "-" + need(ctx.member.masonry.category, "masonry.category", "the partial factor")
    allowed = " or ".join(ctx.tables.columns_with_values("gamma_by_use", row))
    mend = f"Choose {allowed}, or give {OVERRIDE_OF_USE[use]} under overrides."
    return ctx.cell(symbol, "", "Partial factor", "gamma_by_use", row, control, field=field, mend=mend)


def flexural_strength_by_unit(ctx: Context, symbol: str, axis: Axis, f_m: float) -> float:
    """UK NA Table NA.6, and BS 5628-1 Table 3: the flexural strength parallel to the bed joints."""
    masonry = ctx.member.masonry
    unit = need(masonry.unit, "masonry.unit", "the flexural strength")
    column = ctx.tables.column_up_to(FLEXURE_TABLE, f_m)

    def cell(row: str, symbol: str = symbol) -> float:
        text = "Flexural strength"
        return ctx.cell(symbol, "N/mm²", text, FLEXURE_TABLE, row, column, field="masonry.mortar", mend=FLEXURE_MEND)

    if unit == "clay":
        absorption = masonry.water_absorption
        return cell(
            "clay-high" if absorption is None or absorption > 12 else "clay-medium" if absorption >= 7 else "clay-low"
        )
    if masonry.is_brick and unit in ("calcium-silicate", "aggregate-concrete"):
        return cell("brick")
    source = ctx.tables.source(FLEXURE_TABLE)
    if masonry.is_brick or unit not in BLOCK_UNITS:
        raise InputError.on("masonry.unit", f"{source} gives no flexural strength for this unit. {FLEXURE_MEND}")
    if masonry.strength is None:
        message = f"The flexural strength of blocks needs their declared strength, in place of f_b. Or: {FLEXURE_MEND}"
        raise InputError.on("masonry.f_b" if masonry.f_b else "masonry.strength", message)
    if masonry.strength < 2.9:
        raise InputError.on("masonry.strength", f"{source} starts at 2.9 N/mm². {FLEXURE_MEND}")
    if masonry.strength >= 10.4:
        return cell("block-strong")
    if masonry.strength > 7.3:
        ctx.note("Blocks between 7.3 and 10.4 N/mm² are given the flexural strength of 7.3 N/mm² blocks.")
    if not 100 < axis.depth < 250:
        return cell("block-100" if axis.depth <= 100 else "block-250")
    thin, thick = cell("block-100", "f_x,100"), cell("block-250", "f_x,250")
    strength = ctx.between(axis.depth, 100, 250, thin, thick)
    return ctx.pad.let(symbol, strength, "N/mm²", "Flexural strength, interpolated for the depth", source)
