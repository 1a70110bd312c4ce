"""The numbers behind the diagrams of N, M and V and the line of thrust, in kN, kNm and mm."""

import math

import numpy as np

from calcs.engine.pad.arrays import Value, for_a_diagram
from calcs.engine.result.figures import Forces as ForcesFigure
from calcs.engine.result.figures import ForcesAlong, Spread
from calcs.engine.statics.actions import NO_FORCE, NO_MOMENT
from calcs.engine.statics.forces import Forces, eccentricity
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.strips import spread_depth, spread_slope

STEPS = 24


def force_diagram(forces: Forces, combination: int, check: str, marked: float) -> ForcesFigure:
    """`marked` is the level that governs. An axis with no moment or shear is left out, unless both have none."""
    h = forces.h
    # The thrust turns sharply just under a light top.
    near_the_top = [h - h / STEPS / 2**i for i in range(1, 5)]
    levels = sorted({*(h * i / STEPS for i in range(STEPS + 1)), *near_the_top, *forces.loading.kinks, marked})
    section = forces.at(np.array(levels))

    def by_level(sizes: Value, unit: float) -> list[float]:
        return list(for_a_diagram(np.zeros(len(levels)) + sizes / unit))

    axes: list[ForcesAlong] = []
    for axis in forces.shape.axes:
        M, V = section.moment(axis.name), section.V(axis.name)
        if np.max(M) > NO_MOMENT or np.max(V) > NO_FORCE or (axis.name == "t" and not axes):
            thrust = [e if math.isfinite(e) else None for e in by_level(eccentricity(M, section.N), 1)]
            axes.append(
                {"axis": axis.name, "depth": axis.depth, "M": by_level(M, 1e6), "V": by_level(V, 1e3), "e": thrust}
            )
    return {
        "combination": combination,
        "check": check,
        "levels": for_a_diagram(section.y),
        "marked": marked,
        "N": by_level(section.N, 1e3),
        "axes": _worst_first(axes),
    }


def spread_figures(loading: Loading) -> list[Spread]:
    member, tables = loading.member, loading.ctx.tables
    placed = zip(loading.actions, loading.spreads, strict=True)
    distinct = dict.fromkeys(
        (action.stands, to, action.spreads_from) for action, to in placed if not action.is_over_an_opening
    )
    return [
        {
            "stands": list(stands.shifted(member.offset)),
            "to": list(to.shifted(member.offset)),
            "height": height,
            "depth": spread_depth(member, tables, height),
            "slope": spread_slope(tables),
        }
        for stands, to, height in distinct
        if height is not None
    ]


def _worst_first(axes: list[ForcesAlong]) -> list[ForcesAlong]:
    """A square pier that is loaded alike both ways is drawn once."""
    if len(axes) == 2 and axes[0] | {"axis": "t"} == axes[1]:
        return [axes[1] | {"like_both": True}]
    return sorted(axes, key=lambda along: -max(along["M"]) / along["depth"])
