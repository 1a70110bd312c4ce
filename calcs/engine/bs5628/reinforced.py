"""What BS 5628-2 gives a reinforced member: its strengths, and its limits on steel and links."""

from calcs.engine.bs5628 import strength
from calcs.engine.bs5628.bearing import enhancement
from calcs.engine.context import Context
from calcs.engine.reinforced.provisions import Clauses, Limit, Provisions, SteelLimits, design_steel_strength
from calcs.engine.reinforced.steel import Steel
from calcs.engine.statics.shape import Shape

CLAUSES = Clauses(
    slender="BS 5628-2 8.3.3",
    stress_block="BS 5628-2 8.3.3.1.1",
    strain="BS 5628-2 8.3.3.2",
    bending_only="BS 5628-2 8.3.3.2",
    shear="BS 5628-2; unconfirmed",
    bearing="BS 5628-1 30",
    detailing="BS 5628-2",
)


def reinforced_provisions(ctx: Context, shape: Shape) -> Provisions:
    """BS 5628-2 8.3: the design strengths and limits of a reinforced member."""
    pad = ctx.pad
    f_k = strength.characteristic_strength(ctx)
    gamma_mm = strength.partial_factor(ctx, "reinforced", "γ_mm")
    f_d = pad.let("f_d", f_k / gamma_mm, "N/mm²", "Design compressive strength")
    f_yd = design_steel_strength(ctx, strength.partial_factor(ctx, "steel", "γ_ms"))

    def steel_limits(steel: Steel) -> SteelLimits:
        pad.note("No least steel area was found for BS 5628, so none is checked.")
        largest = ctx.cell("φ_max", "mm", "", "detailing", "most-bar")
        limit = Limit("Greatest bar diameter", steel.diameter, largest, "mm", "Use more, smaller bars.")
        return SteelLimits("Bar size", [limit])

    def link_limits(steel: Steel, link: float) -> tuple[float, float]:
        by_link = ctx.constant("detailing", "link-spacing-links") * link
        by_bar = ctx.constant("detailing", "link-spacing-bars") * steel.diameter
        return pad.min(shape.b, shape.t, by_link, by_bar), ctx.constant("detailing", "least-link", "mm")

    return Provisions(
        f_b=None,
        f_k=f_k,
        gamma_M=gamma_mm,
        f_d=f_d,
        f_yd=f_yd,
        eps_mu=ctx.overridable("eps_mu", "ε_mu", lambda c: c.cell("ε_mu", "", "", "limits", "strain")),
        clauses=CLAUSES,
        shear_factor=lambda: strength.partial_factor(ctx, "reinforced-shear", "γ_mv"),
        steel_limits=steel_limits,
        link_limits=link_limits,
        enhancement=enhancement,
    )
