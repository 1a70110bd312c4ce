"""Compressive strength: EN 772-1 Annex A and EN 1996-1-1 3.6.1."""

from calcs.engine.context import Context, need
from calcs.engine.errors import InputError
from calcs.engine.tables.lookup import bracket

STRESS = "N/mm²"
CLAUSE = "3.6.1.2"
K_MEND = "Choose another, or give K or f_k under overrides."


def has_unit_strength(ctx: Context) -> bool:
    masonry = ctx.member.masonry
    return bool(masonry.f_b or (masonry.strength and masonry.unit_height and masonry.unit_width))


def normalised_strength(ctx: Context) -> float:
    """EN 772-1 Annex A: f_b, the normalised strength of the units."""
    pad, masonry = ctx.pad, ctx.member.masonry
    if masonry.f_b and masonry.strength:
        raise InputError.on("masonry.strength", "Give either f_b or the declared strength, not both.")
    symbol = "f_b,gross" if masonry.is_filled_block else "f_b"
    if masonry.f_b:
        f_b = pad.given(symbol, masonry.f_b, STRESS)
    elif masonry.strength:
        k_c = ctx.cell(
            "k_c", "", "Conditioning factor", "conditioning", masonry.conditioning, field="masonry.conditioning"
        )
        f_b = pad.given("f_u", masonry.strength, STRESS) * k_c * _shape_factor(ctx)
        f_b = pad.let(symbol, f_b, STRESS, "Normalised strength of the units", "EN 772-1 Annex A")
    else:
        raise InputError.on(
            "masonry.f_b", "Give the units' strength: f_b, or the declared strength with the unit's size."
        )
    if masonry.f_ck and masonry.is_filled_block:
        f_ck = pad.let("f_ck", masonry.f_ck, STRESS, f"Cylinder strength of {masonry.infill} infill")
        f_b = pad.min(f_b / (1 - pad.given("p_v", masonry.voids, "%")), f_ck)
        f_b = pad.let("f_b", f_b, STRESS, "Filled blocks, taken as Group 1 on their net area", CLAUSE)
    return f_b


def _shape_factor(ctx: Context) -> float:
    """EN 772-1 Table A.1: δ, for the unit's height and width."""
    pad, masonry, table = ctx.pad, ctx.member.masonry, "shape_factor"
    height = pad.given("h_u", need(masonry.unit_height, "masonry.unit_height", "the shape factor"), "mm")
    width = pad.given("w_u", need(masonry.unit_width, "masonry.unit_width", "the shape factor"), "mm")
    source, mend = ctx.tables.source(table), "Give f_b in place of the declared strength."
    rows = bracket(ctx.tables.rows(table), height, open_top=True)
    if rows is None:
        raise InputError.on("masonry.unit_height", f"{source} has no unit this low. {mend}")

    def at(row: str, symbol: str) -> float:
        text = f"Shape factor at a height of {row} mm"
        return ctx.across(
            symbol, "", text, table, row, pad.bare(width, "mm"), field="masonry.unit_width", mend=mend, open_top=True
        )

    if rows[0] == rows[1]:
        return at(rows[0], "δ")
    low, high = at(rows[0], "δ_1"), at(rows[1], "δ_2")
    delta = ctx.between(pad.bare(height, "mm"), float(rows[0]), float(rows[1]), low, high)
    return pad.let("δ", delta, "", "Shape factor, interpolated for the height", source)


def characteristic_strength(ctx: Context, f_b: float | None) -> float:
    """3.6.1.2 (3.1): f_k. `f_b` is None only where f_k is overridden and the units are not described."""
    pad, masonry = ctx.pad, ctx.member.masonry
    f_b = normalised_strength(ctx) if f_b is None else f_b
    K = _reduced_K(ctx, ctx.overridable("K", "K", _table_K))
    row = _exponent_row(ctx)
    alpha = ctx.cell("α", "", "Exponent on f_b", "exponents", row, "alpha")
    if ctx.tables.has("caps", cap := f"f_b-{masonry.mortar_type}"):
        f_b = pad.let(
            "f_b,lim", pad.min(f_b, ctx.constant("caps", cap, STRESS)), STRESS, "Unit strength, within its cap", CLAUSE
        )
    f_k = K * pad.bare(f_b, STRESS) ** alpha
    if masonry.mortar_type != "thin-layer":
        beta = ctx.cell("β", "", "Exponent on f_m", "exponents", row, "beta")
        limits = [ctx.constant("caps", f"f_m-{masonry.mortar_type}", STRESS)]
        if masonry.mortar_type == "general-purpose":
            limits.append(ctx.constant("caps", "f_m-ratio") * f_b)
        declared = pad.number(need(masonry.f_m, "masonry.mortar", "f_k"), STRESS)
        f_m = pad.let(
            "f_m", pad.min(declared, *limits), STRESS, f"Strength of {masonry.mortar} mortar, within its caps", CLAUSE
        )
        ctx.tables.weigh_dispute("caps", "f_m-ratio", matters=float(f_m) > float(f_b))
        f_k *= pad.bare(f_m, STRESS) ** beta
    return pad.let("f_k", f_k, STRESS, "Characteristic compressive strength", f"{CLAUSE} (3.1)")


def _table_K(ctx: Context) -> float:
    """3.6.1.2, Table 3.3: K, by unit, group and mortar."""
    masonry = ctx.member.masonry
    row = f"{need(masonry.unit, 'masonry.unit', 'f_k')}-{masonry.effective_group}"
    field = "masonry.mortar_type"
    if not ctx.tables.has("K", row) or masonry.mortar_type == "general-purpose":
        field = "masonry.group"
    if masonry.laid_flat:
        row, field = f"{row}-flat", "masonry.laid_flat"
    column: str = masonry.mortar_type
    if column == "lightweight":
        density = need(masonry.mortar_density, "masonry.mortar_density", "K with lightweight mortar")
        if not 600 <= density <= 1300:
            raise InputError.on(
                "masonry.mortar_density", "K is given for 600 to 1300 kg/m³ only. Give K under overrides."
            )
        column = "light-800" if density <= 800 else "light-1300"
    return ctx.cell("K", "", "Constant", "K", row, column, field=field, mend=K_MEND)


def _reduced_K(ctx: Context, K: float) -> float:
    """3.6.1.2: K, less for unfilled voids and for a longitudinal joint."""
    pad, masonry = ctx.pad, ctx.member.masonry
    unfilled = masonry.voids and not masonry.is_filled_block and not masonry.is_brick
    if unfilled and ctx.tables.has("voids", row := f"{masonry.unit}-{masonry.group}"):
        lost = ctx.constant("voids", row) * pad.given("p_v", masonry.voids, "%")
        K *= pad.let("k_v", pad.max(0, 1 - lost), "", "Reduction for unfilled voids", ctx.tables.source("voids"))
    if not masonry.longitudinal_joint:
        if masonry.is_thicker_than_units(ctx.member.thinner_side):
            ctx.note("The member is more than one unit thick, and is taken to have no longitudinal joint.")
        elif masonry.unit_width is None:
            ctx.note(
                "No longitudinal joint is allowed for. If the member is more than one unit thick and has one, K is lower."
            )
    elif masonry.mortar_type == "general-purpose" or ctx.member.overrides.K is None:
        field = "masonry.longitudinal_joint"
        K *= ctx.cell(
            "k_j", "", "Reduction for a longitudinal joint", "joint", masonry.mortar_type, field=field, mend=K_MEND
        )
    return K


def _exponent_row(ctx: Context) -> str:
    """3.6.1.2: which of the equations for f_k applies."""
    masonry = ctx.member.masonry
    if masonry.mortar_type != "thin-layer":
        return masonry.mortar_type
    unit = need(masonry.unit, "masonry.unit", "f_k")
    if unit == "clay" and masonry.group in (2, 3):
        return "thin-clay"
    return "thin-concrete" if unit == "aggregate-concrete" else "thin-layer"


def strengths(ctx: Context) -> tuple[float | None, float]:
    """f_b, where it is known, and f_k."""
    f_b = None
    if ctx.member.overrides.f_k is None:
        f_b = normalised_strength(ctx)
    elif has_unit_strength(ctx) and not ctx.member.masonry.existing:
        try:
            normalised_strength(ctx.aside())
        except InputError:
            pass  # With f_k given, units outside the tables are no fault unless shear needs f_b.
        else:
            f_b = normalised_strength(ctx)
    return f_b, ctx.overridable("f_k", "f_k", lambda c: characteristic_strength(c, f_b if c is ctx else None))
