"""What every sheet must say, whatever its code: limits of scope, and what would help."""

from collections.abc import Callable

from calcs.engine.context import Context
from calcs.engine.fields import FIELDS
from calcs.engine.inputs import Member
from calcs.engine.numbers import show_utilisation
from calcs.engine.result import Check, Result

ALTERNATIVES = (
    "A design load is a combination by itself. It is an alternative to the other load cases, and is not added to them."
)
AXES_SEPARATE = "axes taken separately"
NEVER_CHECKED = (
    "Fire resistance",
    "Accidental and seismic actions",
    "Overall stability of the structure",
    "The foundation",
)


def add_opening_remarks(ctx: Context) -> None:
    member = ctx.member
    for text in NEVER_CHECKED:
        ctx.not_checked(text)
    if ctx.tables.code.family == "bs5628":
        ctx.not_checked("The notional horizontal load of BS 5628 (0.015 G_k)")
    if member.is_wall:
        ctx.not_checked("Bending and shear in the plane of the wall")
    if any(load.kind == "design" for load in member.loads):
        ctx.note("No self weight is added to a design load.")
        if len(member.loads) > 1:
            ctx.warn(ALTERNATIVES)
    if not any(load.N or load.M_b or load.M_t or load.w for load in member.loads):
        ctx.warn("No load has been entered, so this result is for the self weight at most.")
    elif blank := [str(i) for i, load in enumerate(member.loads, 1) if load.is_blank]:
        ctx.warn(
            f"No force, moment or pressure is given for load {', '.join(blank)}. "
            "An empty case counts as 0: give its load, or remove it."
        )
    if any(0 < abs(e) < 1 for load in member.loads for e in (load.e_b, load.e_t)):
        ctx.warn(
            "An eccentricity is under 1 mm. Eccentricities are in millimetres: check that it was not meant as metres."
        )
    masonry = member.masonry
    if ctx.tables.code.family == "ec6" and masonry.group == 1 and masonry.voids > 25 and not masonry.is_filled_block:
        ctx.warn("Units with over 25% voids are not Group 1. Check the group: K is lower for the others.")
    if any(load.w for load in member.loads):
        ctx.note("Lateral pressure acts along one axis at a time, always in the adverse sense.")
    if any(load.origin for load in member.loads):
        ctx.note("Only axial loads come down from above. Moments and shears in the members above are not carried down.")


def add_closing_remarks(ctx: Context, checks: dict[str, Check]) -> None:
    combined = checks.get("combined-eccentricity")
    if combined and combined.advisory and combined.status == "fail" and checks["vertical"].status == "pass":
        ctx.remarks.proviso = AXES_SEPARATE
        ctx.warn(
            f"With both eccentricities taken together the utilisation is {show_utilisation(combined.utilisation)}. "
            "That joins the slenderness along one axis with the eccentricity, or wind, along the other. "
            "The codes take the axes separately, so this does not count, but it may flatter the column."
        )
    for name in ctx.member.overrides.given():
        if name not in ctx.remarks.overrides:
            ctx.note(f"The override of {FIELDS[f'overrides.{name}'].symbol} is not used in this calculation.")


def suggestions(result: Result, analyse: Callable[[Member], Result]) -> list[dict[str, str]]:
    """Options that the editor offers in one click, each as a field and its new value."""
    member, offered = result.member, []
    vertical = result.checks.get("vertical")
    if result.proviso == AXES_SEPARATE:
        offered.append({"label": "Count both eccentricities together", "field": "options.biaxial", "value": "combined"})
    pressed = member.options.lateral_method == "both" and any(load.w for load in member.loads)
    if vertical and vertical.status == "fail" and pressed:
        options = member.options.model_copy(update={"lateral_method": "flexure"})
        by_flexure = analyse(member.model_copy(update={"options": options}))
        if by_flexure.checks["vertical"].status == "pass":
            outcome = "it then passes" if by_flexure.verdict == "pass" else "another check then fails"
            vertical.advice = (
                "It fails here because of the lateral load, as this check assumes a cracked section. A lightly loaded "
                f"pier may carry that load in flexure alone (under Options; lateral_method in a file); {outcome}. {vertical.advice}"
            )
            offered.append(
                {
                    "label": "Carry the lateral load in flexure alone",
                    "field": "options.lateral_method",
                    "value": "flexure",
                }
            )
    return offered
