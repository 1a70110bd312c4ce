"""Characteristic strengths and partial factors: BS 5628-1 Tables 2, 3 and 4."""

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
from calcs.engine.errors import InputError
from calcs.engine.numbers import exceeds
from calcs.engine.statics.shape import Axis

STRESS = "N/mm²"
MEND = "Give f_k under overrides."
TEXT = "Characteristic compressive strength"


def partial_factor(ctx: Context, use: str, symbol: str) -> float:
    """Table 4: the partial factor for one use of the material, or its override."""

    def from_table(c: Context) -> float:
        if c.member.masonry.existing:
            return greatest_partial_factor(c, use, symbol)
        field = "masonry.construction_control"
        return partial_factor_by_use(c, use, symbol, need(c.member.masonry.construction_control, field, symbol), field)

    return ctx.overridable(OVERRIDE_OF_USE[use], symbol, from_table)


def characteristic_strength(ctx: Context) -> float:
    """Table 2: f_k, or its override."""
    ctx.note("BS 5628 was withdrawn in 2010. Confirm that it is accepted for this work.")
    return ctx.overridable("f_k", "f_k", _table_2)


def flexural_strength(ctx: Context, axis: Axis) -> float:
    """Table 3: f_kx, for failure parallel to the bed joints."""
    if ctx.member.masonry.existing:
        return none_if_existing(ctx, "f_kx")
    _require_ordinary_mortar(ctx, FLEXURE_MEND)
    return flexural_strength_by_unit(ctx, "f_kx", axis, need(ctx.member.masonry.f_m, "masonry.mortar", "f_kx"))


def flexural_strength_across(ctx: Context, axis: Axis) -> float:
    """Table 3: f_kx, for failure perpendicular to the bed joints."""
    require_strength_across(ctx)
    _require_ordinary_mortar(ctx, ACROSS_MEND)
    return strength_across_by_unit(ctx, "f_kx2", axis, need(ctx.member.masonry.f_m, "masonry.mortar", "f_kx"))


def _require_ordinary_mortar(ctx: Context, mend: str) -> None:
    if ctx.member.masonry.mortar_type != "general-purpose":
        raise InputError.on("masonry.mortar_type", f"The BS 5628 tables are for general purpose mortar only. {mend}")


def _table_2(ctx: Context) -> float:
    """Table 2: f_k, for the units and mortars that it covers."""
    masonry = ctx.member.masonry
    unit = need(masonry.unit, "masonry.unit", "f_k")
    if unit not in (("clay", "calcium-silicate") if masonry.is_brick else ("aggregate-concrete", "aac")):
        covered = "clay and calcium silicate bricks, and aggregate concrete and AAC blocks"
        raise InputError.on("masonry.unit", f"The shipped Table 2 covers only {covered}. {MEND}")
    _require_ordinary_mortar(ctx, MEND)
    if masonry.laid_flat:
        raise InputError.on("masonry.laid_flat", f"There is no table for units laid flat. {MEND}")
    mortar = need(masonry.mortar, "masonry.mortar", "f_k")
    mortars = ["M12", "M6"] if ctx.member.reinforcement else ctx.tables.rows("bricks")
    if mortar not in mortars:
        kind = "reinforced" if ctx.member.reinforcement else "unreinforced"
        raise InputError.on("masonry.mortar", f"For {kind} masonry to BS 5628, choose {', '.join(mortars)}. Or: {MEND}")
    if ctx.member.reinforcement:
        ctx.note("f_k is taken from BS 5628-1. Part 2 has its own table, which is not shipped.")
    f_u = ctx.pad.given("f_u", need(masonry.strength, "masonry.strength", "f_k to BS 5628"))
    if masonry.is_brick:
        return ctx.across("f_k", STRESS, TEXT, "bricks", mortar, f_u, field="masonry.strength", mend=MEND)
    return _blocks(ctx, mortar, f_u)


def _blocks(ctx: Context, mortar: str, f_u: float) -> float:
    """Table 2 b) to f): f_k of blockwork, between squat blocks and tall ones."""
    pad, masonry = ctx.pad, ctx.member.masonry
    if masonry.longitudinal_joint:
        raise InputError.on("masonry.longitudinal_joint", f"There is no table for collar-jointed blocks. {MEND}")
    height = pad.given("h_u", need(masonry.unit_height, "masonry.unit_height", "f_k of blocks"), "mm")
    width = pad.given("w_u", need(masonry.unit_width, "masonry.unit_width", "f_k of blocks"), "mm")
    ratio = pad.let("r_u", height / width, "", "Unit height over its least width", "BS 5628-1 Table 2")
    if exceeds(0.6, ratio) or exceeds(ratio, 4.5):
        raise InputError.on(
            "masonry.unit_height", f"Table 2 covers a unit height of 0.6 to 4.5 times its width. {MEND}"
        )
    squat, tall = _block_tables(ctx)
    if masonry.f_ck and masonry.is_filled_block:
        net = pad.min(f_u / (1 - pad.given("p_v", masonry.voids, "%")), pad.number(masonry.f_ck))
        text = f"Strength on the net area, or the cylinder strength of the {masonry.infill} infill if less"
        f_u = pad.bare(pad.let("f_u,net", net, STRESS, text, "Unconfirmed"), STRESS)
        ctx.note("The rule for filled blocks under BS 5628 is unconfirmed: it was seen in no source.")

    def read(table: str, symbol: str, text: str) -> float:
        open_top = masonry.unit != "aac"
        return ctx.across(
            symbol, STRESS, text, table, mortar, f_u, field="masonry.strength", mend=MEND, open_top=open_top
        )

    if ratio >= 2:
        return read(tall, "f_k", TEXT)
    low, high = read(squat, "f_k,1", "Strength at r_u = 0.6"), read(tall, "f_k,2", "Strength at r_u = 2")
    return pad.let("f_k", ctx.between(ratio, 0.6, 2, low, high), STRESS, f"{TEXT}, interpolated", "BS 5628-1 Table 2")


def _block_tables(ctx: Context) -> tuple[str, str]:
    """Table 2: which parts hold these blocks, when squat and when tall."""
    masonry = ctx.member.masonry
    if masonry.is_filled_block:
        return "blocks_squat", "blocks_tall"
    if masonry.group > 1 and not masonry.voids:
        raise InputError.on(
            "masonry.voids", "Blocks of Groups 2 to 4 are hollow, and BS 5628 needs their voids. Give them."
        )
    most = 25 if masonry.unit == "aac" else 60
    if masonry.voids > most:
        raise InputError.on("masonry.voids", f"Table 2 covers these blocks up to {most}% voids. {MEND}")
    if masonry.unit == "aac":
        return "aac_squat", "aac_tall"
    return "blocks_squat", "blocks_tall" if masonry.voids <= 25 else "blocks_hollow"
