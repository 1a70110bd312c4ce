"""The effective sizes of a wall with an outer leaf or side supports: EN 1996-1-1 5.5.1.2 and 5.5.1.3."""

from dataclasses import replace

from calcs.engine.checks.lateral.leaves import in_the_outer_leaf
from calcs.engine.context import Context
from calcs.engine.ec6.strength import strengths
from calcs.engine.numbers import exceeds
from calcs.engine.pad.working import Pad
from calcs.engine.statics.stiffening import Heights


def cavity_thickness(ctx: Context, t_1: float, t_2: float) -> float:
    """5.5.1.3 (5.11): t_ef, with the outer leaf taken as no thicker than the loaded one."""
    pad, t = ctx.pad, ctx.pad.given("t", ctx.member.geometry.t, "mm")
    if ctx.tables.has("cavity", "k"):
        k = ctx.cell("k_tef", "", "Factor on the outer leaf", "cavity", "k")
    else:
        unwritten = replace(ctx, pad=Pad())
        with in_the_outer_leaf(unwritten) as outer:
            f_k1 = pad.let("f_k,ol", strengths(outer)[1], "N/mm²", "Characteristic strength of the outer leaf")
        f_k2 = pad.let("f_k,il", strengths(unwritten)[1], "N/mm²", "Characteristic strength of the loaded leaf")
        k = pad.min(f_k1 / f_k2, ctx.constant("cavity", "greatest-k"))
        k = pad.let("k_tef", k, "", "Ratio of their moduli, which is that of their strengths", "Unconfirmed")
    t_ef = pad.cbrt(k * (pad.min(t_1, t) if t_1 > t else t_1) ** 3 + t_2**3)
    return pad.let("t_ef", t_ef, "mm", "Effective thickness of the cavity wall", "5.5.1.3 (5.11)")


def height_with_sides(ctx: Context, rho_2: float, h: float, length: float, sides: int) -> Heights:
    """5.5.1.2: ρ_3 or ρ_4. Past a top eccentricity of 0.25 t, only ρ_2 goes to 1.0."""
    pad, g, symbol = ctx.pad, ctx.member.geometry, f"ρ_{sides + 2}"
    farthest = 15 * sides
    if not exceeds(farthest * g.t, length):
        pad.note(f"The wall is {farthest} t long or more, so its side supports do not shorten it.", "5.5.1.2")
        return Heights(rho_2 * h, h)
    rho = pad.let(
        symbol,
        _rho_n(ctx, rho_2, h, length, sides),
        "",
        f"Effective height factor, with {sides + 2} edges held",
        "5.5.1.2",
    )
    if rho_2 >= 1:
        return Heights(rho * h, rho * h)
    text = "The same with ρ_2 = 1, for a top eccentricity over 0.25 t"
    return Heights(
        rho * h, pad.let(f"{symbol},1", _rho_n(ctx, pad.number(1.0), h, length, sides), "", text, "5.5.1.2") * h
    )


def _rho_n(ctx: Context, rho_2: float, h: float, length: float, sides: int) -> float:
    """5.5.1.2 (5.6) to (5.9)."""
    pad = ctx.pad
    if sides == 1:
        if exceeds(h, 3.5 * length):
            return pad.min(rho_2, pad.max(1.5 * length / h, 0.3))
        return rho_2 / (1 + (rho_2 * h / (3 * length)) ** 2)
    if exceeds(h, 1.15 * length):
        return pad.min(rho_2, 0.5 * length / h)
    return rho_2 / (1 + (rho_2 * h / length) ** 2)


def height_between_openings(_: Context, rho_2: float, h: float) -> Heights:
    """5.5.1.2: the openings free its sides, and change nothing else."""
    return Heights(rho_2 * h, h)
