"""Checks of unreinforced members that both codes make in the same way, each with its own strengths."""

from collections.abc import Callable

from calcs.engine.actions import (
    BASE,
    MID,
    NO_FORCE,
    SECTION_NAMES,
    TOP,
    Actions,
    Bending,
    eccentricity,
    plus,
    shear_force,
)
from calcs.engine.context import Context
from calcs.engine.rules import Outcome, Rule, always, lateral_direction, section_name
from calcs.engine.shape import Axis, Shape
from calcs.engine.working import OWN_RULE, Pad

NO_EQUILIBRIUM = "There is net tension, or a moment with no compression, so unreinforced masonry has no resistance."
FLEXURE_ALONE = (
    "The lateral load is carried in flexure alone, which relies on the tensile strength of the bed joints. "
    "Its moment M_w is left out of the eccentricity in the checks of vertical load and shear."
)
PERMANENT_FLEXURE = (
    "A permanent lateral pressure is carried in flexure alone. A bed joint that cracks, for any reason, does not regain "
    "its tensile strength, and the pressure is still there. Check the member as cracked, or reinforce it."
)
COMBINED_TITLE = "Both eccentricities together"
COMBINED_ADVICE = "Enlarge the section, or bring the load nearer to the centre along one axis."


def lateral_in_vertical(ctx: Context) -> bool:
    return ctx.member.options.lateral_method == "both"


def other_axis_factor(w: Pad, other: Axis, e_o: float | None) -> float:
    if e_o is None:
        w.note(NO_EQUILIBRIUM)
        return w.let("k_o", 0.0, "", "Reduction for the other axis", OWN_RULE)
    e_o = w.let("e_o", e_o, "mm", "Eccentricity along the other axis, with no imperfection", OWN_RULE)
    return w.let("k_o", w.max(0, 1 - 2 * e_o / other.depth), "", "Reduction for the other axis", OWN_RULE)


def vertical_advice(actions: Actions, section: int, weakest: Bending, factor: float) -> str:
    N, side = actions.N[section], weakest.axis.name
    if N < -NO_FORCE:
        return "The member is in net tension. Add permanent load, tie it down or reinforce it."
    if N <= NO_FORCE:
        return "There is a moment with no compression to hold the section closed. Add permanent load, or reinforce it."
    if factor <= 0:
        return (
            f"The line of thrust leaves the section along {side}. Increase {side}, reduce the moment, or reinforce it."
        )
    if factor < 0.6:
        return (
            f"Eccentricity and slenderness along {side} take much of the strength. Increase {side}, or centre the load."
        )
    return "Enlarge the section, or use stronger units or mortar."


def flexure_rule(
    ctx: Context, shape: Shape, axis: Axis, clause: str, strength: Callable[[Actions, float], float]
) -> Rule:
    """`strength` gives the apparent design flexural strength from the mid-height stress."""
    w, name = ctx.pad, axis.name

    def evaluate(actions: Actions, _: None) -> Outcome | None:
        if not actions.w:
            return None
        w.along(name)
        bending = actions.bending[name]
        if lateral_in_vertical(ctx):
            M_Ed = w.let("M_Ed", bending.M_w, "kNm", "Design moment", clause)
        else:
            text = "Design moment, with any from the vertical loads"
            M_Ed = w.let("M_Ed", plus(bending.M_w, bending.M[MID]), "kNm", text, clause)
        f = strength(actions, actions.N[MID] / (shape.b * shape.t))
        Z = w.let("Z", axis.width * axis.depth**2 / 6, "mm³", "Section modulus")
        return M_Ed, w.let("M_Rd", w.max(0, f * Z), "kNm", "Moment of resistance", clause)

    if not lateral_in_vertical(ctx):
        ctx.note(FLEXURE_ALONE)
        if any(load.w and load.kind == "permanent" for load in ctx.member.loads):
            ctx.warn(PERMANENT_FLEXURE)
    advice = always(f"Increase {name}, add permanent load, shorten the span, or reinforce it.")
    return Rule(f"flexure-{name}", f"Flexure along {name}", "kNm", clause, (None,), evaluate, always(""), advice)


def shear_rule(ctx: Context, shape: Shape, axis: Axis, clause: str, strength: Callable[[float], float]) -> Rule:
    """`strength` gives the design shear strength from the stress on the compressed part."""
    w, name, d = ctx.pad, axis.name, axis.depth
    with_lateral = lateral_in_vertical(ctx)
    eccentricity_text = "Eccentricity" if with_lateral else "Eccentricity, leaving M_w to flexure"

    def evaluate(actions: Actions, section: int) -> Outcome | None:
        bending, N = actions.bending[name], actions.N[section]
        V = shear_force(w, shape, actions, bending)
        if V <= NO_FORCE:
            return None
        if section == TOP and abs(N) <= NO_FORCE:
            ctx.not_checked(
                f"Shear along {name} at the top, where there is no vertical load: the head restraint must carry it"
            )
            return None
        e = eccentricity(plus(bending.M[section], bending.M_w_at[section] if with_lateral else 0.0), N)
        if e is None:
            w.note(NO_EQUILIBRIUM)
            return V, w.let("V_Rd", 0.0, "kN", "Shear resistance", clause)
        e = w.let("e", e, "mm", eccentricity_text)
        l_c = w.let("l_c", w.max(0, w.min(d, 3 * (d / 2 - e))), "mm", "Compressed depth", clause)
        if l_c <= 0:
            return V, w.let("V_Rd", 0.0, "kN", "No part of the bed joint is compressed", clause)
        f_vd = strength(N / (axis.width * l_c))
        return V, w.let("V_Rd", f_vd * axis.width * l_c, "kN", "Shear resistance", clause)

    ctx.note("Shear strength assumes that the perpend joints are filled.")
    advice = always(f"Too little of the bed joint is compressed. Increase {name}, add permanent load, or reinforce it.")
    sections = (BASE,) if axis.free_top else (TOP, BASE)
    return Rule(f"shear-{name}", f"Shear along {name}", "kN", clause, sections, evaluate, section_name, advice)


def combined_where(actions: Actions, section: int | None, axis: str, pressed: str) -> str:
    height = "" if section is None else f"{SECTION_NAMES[section]}, "
    return f"{height}slenderness along {axis}{lateral_direction(actions, pressed)}"
