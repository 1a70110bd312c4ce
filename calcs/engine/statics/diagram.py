"""The numbers behind the diagrams of N, M and V and the line of thrust, in kN, kNm and mm."""

from calcs.engine.result.figures import Figures, Forces, ForcesAlong, Spread
from calcs.engine.statics.forces import NO_FORCE, NO_MOMENT, Actions, eccentricity
from calcs.engine.statics.loading import Loads
from calcs.engine.statics.stretches import spread_depth, spread_slope

STEPS = 24


def force_diagram(actions: Actions, combination: int, check: str, marked: float) -> Forces:
    """`marked` is the level that governs. An axis with no moment or shear is left out, unless both have none."""
    h = actions.h
    # The thrust turns sharply just under a light top.
    near_the_top = [h - h / STEPS / 2**i for i in range(1, 5)]
    furthest = [actions.furthest_thrust(name) for name, bending in actions.bending.items() if bending.lateral]
    kinks = [level for level in actions.kinks if 0 < level < h]
    levels = sorted({*(h * i / STEPS for i in range(STEPS + 1)), *near_the_top, *furthest, *kinks, marked})
    forces = [actions.axial(y) for y in levels]
    axes: list[ForcesAlong] = []
    for name, bending in actions.bending.items():
        moments, shears = [bending.moment(y) for y in levels], [bending.shear(y) for y in levels]
        thrust = [eccentricity(M, N) for M, N in zip(moments, forces, strict=True)]
        if max(moments) > NO_MOMENT or max(shears) > NO_FORCE or (name == "t" and not axes):
            axes.append(
                {
                    "axis": name,
                    "depth": bending.axis.depth,
                    "M": [_rounded(M / 1e6) for M in moments],
                    "V": [_rounded(V / 1e3) for V in shears],
                    "e": [None if e is None else _rounded(e) for e in thrust],
                }
            )
    return {
        "combination": combination,
        "check": check,
        "levels": list(map(_rounded, levels)),
        "marked": marked,
        "N": [_rounded(N / 1e3) for N in forces],
        "axes": _worst_first(axes),
    }


def spread_figures(loads: Loads) -> Figures:
    member, tables = loads.ctx.member, loads.ctx.tables
    spreads: list[Spread] = [
        {
            "stands": list(patch.stands),
            "to": list(loads.spreads[key]),
            "height": patch.height,
            "depth": spread_depth(member, tables, patch.height),
            "slope": spread_slope(tables),
        }
        for key, patch in loads.patches.items()
        if patch.is_concentrated
    ]
    return {"spreads": spreads} if spreads else {}


def _worst_first(axes: list[ForcesAlong]) -> list[ForcesAlong]:
    """A square pier that is loaded alike both ways is drawn once."""
    if len(axes) == 2 and axes[0] | {"axis": "t"} == axes[1]:
        return [axes[1] | {"like_both": True}]
    return sorted(axes, key=lambda along: -max(along["M"]) / along["depth"])


def _rounded(value: float) -> float:
    return float(f"{round(value, 9):.5g}") if value else 0.0
