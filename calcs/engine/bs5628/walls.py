"""The effective sizes of a wall with an outer leaf or side supports: BS 5628-1 24.3 and 24.4."""

from calcs.engine.context import Context
from calcs.engine.statics.stiffening import Heights


def cavity_thickness(ctx: Context, t_1: float, t_2: float) -> float:
    """Clause 24.4: t_ef of a cavity wall."""
    t_ef = ctx.pad.max(2 * (t_1 + t_2) / 3, t_1, t_2)
    return ctx.pad.let("t_ef", t_ef, "mm", "Effective thickness of the cavity wall", "BS 5628-1 24.4")


def height_with_sides(ctx: Context, rho_2: float, h: float, length: float, sides: int) -> Heights:
    """Clause 24.3: the lesser of the effective height and the effective length."""
    pad = ctx.pad
    text = "Effective length, " + ("between two supports" if sides == 2 else "to a free edge")
    l_ef = pad.let("l_ef", length if sides == 2 else 2.5 * length, "mm", text, "Unconfirmed")
    return Heights(pad.min(rho_2 * h, l_ef), pad.min(h, l_ef))


def height_between_openings(ctx: Context, rho_2: float, h: float) -> Heights:
    """Clause 24.3.2: with enhanced restraint, 0.75 h and a quarter of the height of the taller opening."""
    taller = max(ctx.member.head_of(opening) - opening.sill for _, opening in ctx.member.jambs)
    h_o = ctx.pad.let("h_o", taller, "mm", "Clear height of the taller opening beside it", "BS 5628-1 24.3.2")
    return Heights(rho_2 * h + (1 - rho_2) * h_o, h)
