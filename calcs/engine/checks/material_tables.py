"""Table lookups that the UK annex and BS 5628 make in the same way."""

from collections.abc import Callable
from functools import partial

from calcs.engine.context import Context, need
from calcs.engine.errors import InputError
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.shape import Axis
from calcs.engine.tables.lookup import bracket

FLEXURE_TABLE = "f_xk1_by_unit"
FLEXURE_MEND = "Give f_xk1 under overrides."
ACROSS_TABLE = "f_xk2_by_unit"
ACROSS_MEND = "Give f_xk2 under overrides."
BLOCK_UNITS = ("aggregate-concrete", "aac", "manufactured-stone")
OVERRIDE_OF_USE = {
    "compression": "gamma_M",
    "reinforced": "gamma_M",
    "flexure": "gamma_Mt",
    "shear": "gamma_Mv",
    "reinforced-shear": "gamma_Mv",
    "steel": "gamma_S",
}


def none_if_existing(ctx: Context, symbol: str) -> float:
    return ctx.pad.let(symbol, 0.0, "N/mm²", "None is counted in existing masonry", OWN_RULE)


def require_strength_across(ctx: Context) -> None:
    """The tables are for new masonry with its perpends filled."""
    masonry = ctx.member.masonry
    if masonry.existing or masonry.perpends == "unfilled":
        field, what = (
            ("existing", "Existing masonry") if masonry.existing else ("perpends", "Masonry with unfilled perpends")
        )
        raise InputError.on(
            f"masonry.{field}", f"{what} has no strength across its bed joints in the tables. {ACROSS_MEND}"
        )


def greatest_partial_factor(ctx: Context, use: str, symbol: str) -> float:
    """Nothing is known of how existing masonry was made or laid."""
    table, row = (
        ("gamma_by_use", f"{use}-II" if use == "compression" else use)
        if ctx.tables.has("gamma_by_use")
        else ("gamma_by_specification", "II")
    )
    quiet = ctx.aside().tables
    return ctx.cell(
        symbol,
        "",
        "Greatest partial factor, for existing masonry",
        table,
        row,
        max(quiet.columns(table), key=partial(quiet.value, table, row)),
    )


def partial_factor_by_use(ctx: Context, use: str, symbol: str, control: str, field: str) -> float:
    """UK NA Table NA.1, and BS 5628-1 Table 4: the partial factor for one use."""
    row = use
    if use == "flexure" and ctx.member.is_non_structural and ctx.tables.has("non_structural", control):
        return ctx.cell(symbol, "", "Partial factor", "non_structural", control)
    if use in ("compression", "reinforced"):
        row += "-" + need(ctx.member.masonry.category, "masonry.category", "the partial factor")
    allowed = " or ".join(ctx.tables.columns_with_values("gamma_by_use", row))
    mend = f"Choose {allowed}, or give {OVERRIDE_OF_USE[use]} under overrides."
    return ctx.cell(symbol, "", "Partial factor", "gamma_by_use", row, control, field=field, mend=mend)


def _brick_row(ctx: Context, table: str, mend: str) -> str | None:
    """None for blocks, which are then known to have a strength that the table covers."""
    masonry, source = ctx.member.masonry, ctx.tables.source(table)
    unit = need(masonry.unit, "masonry.unit", "the flexural strength")
    if unit == "clay":
        absorption = masonry.water_absorption
        return (
            "clay-high" if absorption is None or absorption > 12 else "clay-medium" if absorption >= 7 else "clay-low"
        )
    if masonry.is_brick and unit in ("calcium-silicate", "aggregate-concrete"):
        return "brick"
    if masonry.is_brick or unit not in BLOCK_UNITS:
        raise InputError.on("masonry.unit", f"{source} gives no flexural strength for this unit. {mend}")
    if masonry.strength is None:
        message = f"The flexural strength of blocks needs their declared strength, in place of f_b. Or: {mend}"
        raise InputError.on("masonry.f_b" if masonry.f_b else "masonry.strength", message)
    if masonry.strength < 2.9:
        raise InputError.on("masonry.strength", f"{source} starts at 2.9 N/mm². {mend}")
    return None


def _cell(ctx: Context, table: str, mend: str, f_m: float, row: str, symbol: str) -> float:
    column = ctx.tables.column_up_to(table, f_m)
    return ctx.cell(symbol, "N/mm²", "Flexural strength", table, row, column, field="masonry.mortar", mend=mend)


def _by_depth(ctx: Context, symbol: str, axis: Axis, at_depth: Callable[[int, str], float]) -> float:
    if not 100 < axis.depth < 250:
        return at_depth(100 if axis.depth <= 100 else 250, symbol)
    strength = ctx.between(ctx.pad.bare(axis.depth, "mm"), 100, 250, at_depth(100, "f_x,100"), at_depth(250, "f_x,250"))
    return ctx.pad.let(
        symbol, strength, "N/mm²", "Flexural strength, interpolated for the depth", ctx.tables.source(FLEXURE_TABLE)
    )


def strength_across_by_unit(ctx: Context, symbol: str, axis: Axis, f_m: float) -> float:
    """UK NA Table NA.6, and BS 5628-1 Table 3: the flexural strength perpendicular to the bed joints."""
    cell = partial(_cell, ctx, ACROSS_TABLE, ACROSS_MEND, f_m)
    if row := _brick_row(ctx, ACROSS_TABLE, ACROSS_MEND):
        return cell(row, symbol)
    strength = ctx.member.masonry.strength or 0.0
    if strength >= 10.4:
        return cell("block-17.5" if strength >= 17.5 else "block-10.4", symbol)
    low, high = bracket(("2.9", "3.6", "7.3"), strength, open_top=True) or ("", "")

    def at_depth(depth: int, symbol: str) -> float:
        if low == high:
            return cell(f"block-{depth}-{low}", symbol)
        weak, strong = cell(f"block-{depth}-{low}", "f_x,low"), cell(f"block-{depth}-{high}", "f_x,high")
        between = ctx.between(ctx.pad.given("f_u", strength, "N/mm²"), float(low), float(high), weak, strong)
        return ctx.pad.let(symbol, between, "N/mm²", "Flexural strength, interpolated for the blocks' strength")

    return _by_depth(ctx, symbol, axis, at_depth)


def flexural_strength_by_unit(ctx: Context, symbol: str, axis: Axis, f_m: float) -> float:
    """UK NA Table NA.6, and BS 5628-1 Table 3: the flexural strength parallel to the bed joints."""
    cell = partial(_cell, ctx, FLEXURE_TABLE, FLEXURE_MEND, f_m)
    if row := _brick_row(ctx, FLEXURE_TABLE, FLEXURE_MEND):
        return cell(row, symbol)
    strength = ctx.member.masonry.strength or 0.0
    if strength >= 10.4:
        return cell("block-strong", symbol)
    if strength > 7.3:
        ctx.note("Blocks between 7.3 and 10.4 N/mm² are given the flexural strength of 7.3 N/mm² blocks.")
    return _by_depth(ctx, symbol, axis, lambda depth, symbol: cell(f"block-{depth}", symbol))
