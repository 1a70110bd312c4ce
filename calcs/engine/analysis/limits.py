"""The limits on a member's proportions: its slenderness, and the least section that the codes cover."""

from collections.abc import Callable

import numpy as np

from calcs.engine.analysis.model import Model
from calcs.engine.analysis.wall_limits import governing_limit
from calcs.engine.context import Context
from calcs.engine.inputs.layout.piers import pier_name, pier_title
from calcs.engine.numbers import UNITS, exceeds, show
from calcs.engine.result import Check
from calcs.engine.statics.forces import Forces
from calcs.engine.statics.shape import Axis
from calcs.engine.statics.stiffening import carries_only_itself

WAIVED = "The axial stress is low in every combination, so the limit on h/d takes the place of the slenderness."


def slenderness(model: Model, shown: Model, forces: Forces, write: Callable[[int], Forces]) -> Check:
    """Its working goes on the pad of `shown`."""
    ctx, ratios, limits = model.ctx, {}, {}
    for axis in model.shape.axes:
        name = axis.name
        ratios[name] = float(np.max(forces.axis(name).slenderness))
        limits[name] = ctx.tables.value("limits", _limit_row(ctx, axis))
        if ratios[name] > axis.slenderness:
            ctx.note(f"ρ_{name} is taken as 1.0 wherever the top eccentricity is over 0.25 {name} (5.5.1.2).")
    values: dict[str, float | None] = {f"slenderness_{name}": ratio for name, ratio in ratios.items()}
    t_ef = model.shape.axes[-1].buckling_depth
    values |= {"t_ef": t_ef, "h_ef_t": float(np.max(forces.axis("t").h_ef))}
    if carries_only_itself(ctx.member):
        return _size_of_a_panel(model, shown, values)
    name = max(ctx.member.checked_axes, key=lambda name: (ratios[name] / limits[name], ratios[name], name))
    ratio, limit, waived = ratios[name], limits[name], model.design.waives_slenderness(forces)
    if waived:
        ctx.note(WAIVED)
    if shown.ctx.pad.recording:
        _write(shown, name, ratio, forces, write, waived=waived)
    fails = exceeds(ratio, limit)
    advice = f"The slenderness is over {show(limit)}. Increase {name}, or reduce the effective height."
    return Check(
        id="slenderness",
        title="Slenderness",
        status="fail" if fails else "pass",
        utilisation=ratio / limit if fails else min(ratio / limit, 1.0),
        demand=ratio,
        resistance=limit,
        unit="",
        clause=model.family.slenderness_clause,
        strength=False,
        advisory=waived,
        where=f"along {name}",
        advice=advice if fails and not waived else "",
        values=values,
    )


def _size_of_a_panel(model: Model, shown: Model, values: dict[str, float | None]) -> Check:
    shown.ctx.pad.block("slenderness", "Slenderness", "The limits for a wall that carries only itself")
    ratio, limit, what, source = governing_limit(shown.ctx, shown.shape, has_steel=model.has_bed_joint_steel)
    fails = exceeds(ratio, limit)
    return Check(
        id="slenderness",
        title="Slenderness",
        status="fail" if fails else "pass",
        utilisation=ratio / limit if fails else min(ratio / limit, 1.0),
        demand=ratio,
        resistance=limit,
        unit="",
        clause=source or model.family.slenderness_clause,
        strength=False,
        where=what.replace("t_ef", "thickness"),
        advice="The wall is too large for its thickness. Increase t, hold another edge, or divide it with a post."
        * fails,
        values=values,
    )


def _limit_row(ctx: Context, axis: Axis) -> str:
    return "cantilever" if axis.free_top and ctx.member.reinforcement else "slenderness"


def _write(
    shown: Model, name: str, ratio: float, forces: Forces, write: Callable[[int], Forces], *, waived: bool
) -> None:
    ctx, pad = shown.ctx, shown.ctx.pad
    axis = next(axis for axis in shown.shape.axes if axis.name == name)
    pad.block("slenderness", "Slenderness", f"Governs along {name}")
    if ratio != axis.slenderness:
        # The combination that raises ρ may govern no other check, and so be worked nowhere else.
        write(int(np.argmax(forces.top_eccentricity(name))))
    ctx.cell("SR_max", "", "Limit", "limits", _limit_row(ctx, axis))
    if waived:
        pad.note(WAIVED, "Unconfirmed")


def why_out_of_scope(model: Model) -> str:
    """Empty for a section that the codes cover."""
    member, least = model.ctx.member, model.ctx.tables.value("limits", "area")
    is_too_small = exceeds(least * UNITS["m²"], model.shape.plan_area)
    if not pier_name(member):
        return (
            f"The plan area is under {show(least)} m², which the codes do not cover. Enlarge the section."
            * is_too_small
        )
    if is_too_small:
        area = f"{show(model.shape.plan_area / UNITS['m²'], 3)} m²"
        fault = f"has a plan area of {area}, and the codes do not cover one under {show(least)} m²"
    elif exceeds(member.geometry.t, member.geometry.b):
        fault = "is shorter than it is thick, so it must be checked as a column"
    else:
        return ""
    return (
        f"{pier_title(member)} along the wall, {fault}. Move an opening to lengthen it, or join the openings beside it."
    )


def out_of_scope(model: Model, shown: Model) -> Check:
    model.ctx.not_checked("Every check of strength: the member is out of scope")
    advice, rule = why_out_of_scope(model), model.rules[0]
    shown.ctx.pad.block("scope", "Scope")
    shown.ctx.pad.note(advice)
    return Check(rule.id, rule.title, "out-of-scope", None, None, None, rule.unit, rule.clause, advice=advice)
