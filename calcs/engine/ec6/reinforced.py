"""What EN 1996-1-1 gives a reinforced member: its strengths, and its limits on steel and links."""

from collections.abc import Callable
from functools import partial

from calcs.engine.context import Context
from calcs.engine.ec6 import properties
from calcs.engine.ec6.bearing import enhancement
from calcs.engine.ec6.strength import STRESS, strengths
from calcs.engine.errors import InputError
from calcs.engine.numbers import exceeds
from calcs.engine.reinforced.provisions import Clauses, Limit, Provisions, SteelLimits, design_steel_strength
from calcs.engine.reinforced.steel import Steel
from calcs.engine.statics.shape import Shape

CLAUSES = Clauses(
    slender="6.6.2",
    stress_block="PD 6697 6.3.6.1",
    strain="6.6.1",
    bending_only="6.6.2",
    shear="6.7.2, Annex J",
    bearing="6.1.3",
    detailing="8.2",
)


def reinforced_provisions(ctx: Context, shape: Shape) -> Provisions:
    """6.6 and 8.2: the design strengths and limits of a reinforced member."""
    pad = ctx.pad
    f_b, f_k = strengths(ctx)
    gamma_M = properties.partial_factor(ctx, "reinforced")
    f_d = pad.let("f_d", f_k / gamma_M, STRESS, "Design compressive strength", "2.4.1")
    f_yd = design_steel_strength(ctx, properties.partial_factor(ctx, "steel"))
    row = "strain" if ctx.member.masonry.effective_group == 1 else "strain-hollow"
    eps_mu = ctx.overridable("eps_mu", "ε_mu", lambda c: c.cell("ε_mu", "", "", "limits", row))
    if ctx.member.reinforcement and ctx.member.reinforcement.cover and not ctx.tables.has("gamma_by_use"):
        ctx.note("The cover is checked against the UK's table: the recommended values give none.")
    return Provisions(
        f_b=f_b,
        f_k=f_k,
        gamma_M=gamma_M,
        f_d=f_d,
        f_yd=f_yd,
        eps_mu=eps_mu,
        clauses=CLAUSES,
        shear_factor=lambda: properties.partial_factor(ctx, "reinforced-shear"),
        steel_limits=lambda steel: _steel_limits(ctx, shape, steel),
        link_limits=lambda steel, _: _link_limits(ctx, shape, steel),
        unreinforced_shear=lambda: _unreinforced_shear(ctx, f_b, f_k),
        enhancement=enhancement,
        axial_remark=lambda N: _stress_level(ctx, shape, f_k, gamma_M, N),
    )


def _unreinforced_shear(ctx: Context, f_b: float | None, f_k: float) -> Callable[[float], float]:
    """3.6.2: Annex J is for bars in concrete, so without it the shear strength is that of the masonry."""
    f_vk0 = ctx.overridable("f_vk0", "f_vk0", properties.initial_shear_strength)
    return partial(properties.shear_strength(ctx, f_b, f_k), f_vk0)


def _stress_level(ctx: Context, shape: Shape, f_k: float, gamma_M: float, N: float) -> None:
    """6.6.1: how far the axial stress is from the range that the code's guidance covers."""
    pad = ctx.pad
    try:
        properties.table_partial_factor(ctx.aside(), "compression", "")
    except InputError:
        pad.note("The tables give no unreinforced γ_M for these inputs, so the member's own is used below.")
    else:
        gamma_M = properties.table_partial_factor(ctx, "compression", "γ_M,u")
    level = N / (shape.b * shape.t) / (f_k / gamma_M)
    level = pad.let("k_N", level, "", "Axial stress over the unreinforced design strength", "6.6.1")
    if level > 0.3:
        text = (
            "The axial stress is over 0.3 f_d (with the unreinforced γ_M). Eurocode 6's own guidance is limited there."
        )
    else:
        text = "The axial stress is not over 0.3 f_d (with the unreinforced γ_M)."
    pad.note(text)
    ctx.note(text)


def _steel_limits(ctx: Context, shape: Shape, steel: Steel) -> SteelLimits:
    """8.2.3: the least and most main steel, and the least bar."""
    pad, masonry = ctx.pad, ctx.member.masonry
    areas = [axis.width * (axis.depth - steel.inset[axis.name]) for axis in shape.axes]
    least = ctx.constant("detailing", "least-steel", "%") * (pad.max(*areas) if len(areas) > 1 else areas[0])
    least = pad.let("A_s,min", least, "mm²", "Least main steel", "8.2.3")
    smallest = ctx.cell("φ_min", "mm", "", "detailing", "least-bar")
    limits = [
        Limit.at_least("Least steel", least, steel.area, "mm²", "Use more or larger bars."),
        Limit.at_least("Least bar diameter", smallest, steel.diameter, "mm", "Use larger bars."),
    ]
    if not (masonry.f_ck and masonry.voids):
        ctx.not_checked("The greatest steel area: it needs the concrete infill and the share of voids")
    if masonry.f_ck:
        # With no voids given, the infill is at most the whole section: enough to fail the steel, but not to pass it.
        share = ctx.constant("detailing", "most-steel", "%")
        most = (share * pad.given("p_v", masonry.voids, "%") if masonry.voids else share) * shape.b * shape.t
        if masonry.voids or exceeds(steel.area, most):
            text = "Most steel in the infill" if masonry.voids else "Most steel, even were the section all infill"
            most = pad.let("A_s,max", most, "mm²", text, "8.2.3")
            limits.append(Limit("Most steel", steel.area, most, "mm²", "Use less steel, or more infill."))
            return SteelLimits("Steel area", limits)
    return SteelLimits("Least steel area", limits)


def _link_limits(ctx: Context, shape: Shape, steel: Steel) -> tuple[float, float]:
    """8.2.6: the greatest spacing and least diameter of links."""
    pad, constant = ctx.pad, ctx.constant
    spacing = pad.min(
        shape.b,
        shape.t,
        constant("detailing", "link-spacing", "mm"),
        constant("detailing", "link-spacing-bars") * steel.diameter,
    )
    return spacing, pad.max(
        constant("detailing", "least-link", "mm"), constant("detailing", "least-link-bars") * steel.diameter
    )
