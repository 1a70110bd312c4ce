"""The design forces and moments that one combination puts on the three sections."""

from dataclasses import dataclass, field, replace
from typing import Any

from calcs.engine.combinations import SELF_WEIGHT, Combination
from calcs.engine.context import Context
from calcs.engine.numbers import exceeds, show
from calcs.engine.shape import Axis, Shape
from calcs.engine.working import OWN_RULE, Pad

TOP, MID, BASE = SECTIONS = (0, 1, 2)
SECTION_KEYS = ("top", "mid", "base")
SECTION_NAMES = ("top", "mid-height", "base")

# Sums of loads that cancel leave rounding noise. Below these (N, and N mm) there is nothing.
NO_FORCE = 1e-6
NO_MOMENT = 1e-3


@dataclass(frozen=True, slots=True)
class Loading:
    """Each case's load, in the member's order, and the self weight."""

    N: list[float]
    M: dict[str, list[float]]
    w: list[float]
    self_weight: float


@dataclass(slots=True)
class Bending:
    """The moments along one axis. `M` and `M_w_at` run top, mid-height, base."""

    axis: Axis
    M: tuple[float, float, float]
    M_w: float
    M_w_at: tuple[float, float, float]


@dataclass(slots=True)
class Actions:
    combination: Combination
    N: tuple[float, float, float]
    w: float
    bending: dict[str, Bending]
    # What several checks need from this combination is worked out once.
    memo: dict[Any, float] = field(default_factory=dict)


def characteristic_loading(ctx: Context, shape: Shape) -> Loading:
    w, member = ctx.pad, ctx.member
    forces, pressures = [], []
    moments: dict[str, list[float]] = {axis.name: [] for axis in shape.axes}
    for number, load in enumerate(member.loads, 1):
        N = w.given(f"N_{number}", load.N, "kN")
        forces.append(N)
        pressures.append(w.given(f"w_{number}", abs(load.w), "kN/m²"))
        for axis, found in moments.items():
            e, M = getattr(load, f"e_{axis}"), getattr(load, f"M_{axis}")
            moment = w.given(f"M_{axis},{number}", M, "kNm")
            if e and load.N:
                eccentric = N * w.given(f"e_{axis},{number}", e, "mm")
                text = f"Top moment along {axis} from load {number}"
                moment = w.let(f"M_0{axis},{number}", eccentric + moment if M else eccentric, "kNm", text)
            found.append(moment)
    self_weight = 0.0
    if any(load.kind != "design" for load in member.loads):
        density = w.given("ρ_m", member.masonry.density or 0.0, "kN/m³")
        self_weight = w.let("G_sw", density * shape.b * shape.t * shape.h, "kN", "Self weight")
    return Loading(forces, moments, pressures, self_weight)


def design_actions(
    ctx: Context, shape: Shape, loading: Loading, combination: Combination, *, reset_rho: bool
) -> Actions:
    w = ctx.pad
    factors = _factor_lines(ctx, combination) if w.recording else combination.factors
    N_top = w.let("N_top", w.factored(factors, loading.N), "kN", "Axial load at the top")
    if factors[SELF_WEIGHT]:
        weight = factors[SELF_WEIGHT] * loading.self_weight
        N_mid = w.let("N_mid", N_top + weight / 2, "kN", "Axial load at mid-height")
        N_base = w.let("N_base", N_top + weight, "kN", "Axial load at the base")
    else:
        w.note("No self weight is added to a design load, so the axial load is the same all the way down.")
        N_mid = N_base = N_top
    pressure = w.factored(factors, loading.w)
    if pressure:
        pressure = w.let("w_d", pressure, "kN/m²", "Lateral pressure, on one face at a time")
    bending = {}
    for axis in shape.axes:
        w.along(axis.name)
        M_top = w.let("M_{a}", abs(w.factored(factors, loading.M[axis.name])), "kNm", "Top moment along {a}")
        if reset_rho and axis.rho < 1 and M_top > NO_MOMENT and _loses_restraint(w, axis, M_top, N_top):
            axis = _at_full_height(w, axis, shape.h)  # noqa: PLW2901
        M_w, M_w_at = _lateral_moments(ctx, axis, shape.h, pressure) if pressure else (0.0, (0.0, 0.0, 0.0))
        bending[axis.name] = Bending(axis, _moments_down(w, axis, M_top, shape.mid_moment_ratio), M_w, M_w_at)
    return Actions(combination, (N_top, N_mid, N_base), pressure, bending)


def _factor_lines(ctx: Context, combination: Combination) -> tuple[float, ...]:
    w, expression = ctx.pad, combination.expression
    factors = list(combination.factors)
    for i in (*range(len(factors) - 1), SELF_WEIGHT):
        if factors[i]:
            symbol, case = ("γ_sw", "the self weight") if i == SELF_WEIGHT else (f"γ_{i + 1}", f"load {i + 1}")
            factors[i] = w.let(symbol, expression.formulas[i, factors[i]], "", f"Factor on {case}", expression.clause)
    permanent = [i for i, load in enumerate(ctx.member.loads) if load.kind == "permanent"]
    if any(combination.factors[i] != combination.factors[SELF_WEIGHT] for i in permanent):
        w.note("The permanent loads take different factors, by the way they bend or lift the member.", OWN_RULE)
    return tuple(factors)


def _loses_restraint(w: Pad, axis: Axis, M_top: float, N_top: float) -> bool:
    if N_top > NO_FORCE:
        w.let("e_top,{a}", M_top / N_top, "mm", "Top eccentricity along {a}")
    most = w.let("e_lim,{a}", 0.25 * axis.depth, "mm", "Greatest top eccentricity for a ρ_{a} under 1.0", "5.5.1.2")
    return exceeds(M_top, most * N_top)


def _at_full_height(w: Pad, axis: Axis, h: float) -> Axis:
    w.note(
        f"The top eccentricity is over 0.25 {{a}}, so ρ_{{a}} is taken as 1.0 in place of {show(axis.rho)}.", "5.5.1.2"
    )
    h_ef = w.let("h_ef,{a}", h, "mm", "Effective height in this combination", "5.5.1.2")
    slenderness = w.let("SR_{a}", h_ef / axis.buckling_depth, "", "Slenderness ratio in this combination", "5.5.1.4")
    return replace(axis, rho=1.0, h_ef=h_ef, slenderness=slenderness)


def _moments_down(w: Pad, axis: Axis, M_top: float, r: float) -> tuple[float, float, float]:
    if axis.free_top or r == 1 or not M_top:
        return M_top, M_top, M_top
    M_mid = w.let("M_{a},mid", r * M_top, "kNm", "Moment at mid-height along {a}")
    return M_top, M_mid, w.let("M_{a},base", abs(2 * r - 1) * M_top, "kNm", "Moment at the base along {a}")


def _lateral_moments(ctx: Context, axis: Axis, h: float, pressure: float) -> tuple[float, tuple[float, float, float]]:
    M_w = pressure * axis.width * h**2 / (2 if axis.free_top else 8)
    M_w = ctx.pad.let("M_w,{a}", M_w, "kNm", "Moment from the lateral pressure along {a}")
    if ctx.member.options.lateral_at_ends:
        return M_w, (M_w, M_w, M_w)
    return M_w, (0.0, M_w, M_w if axis.free_top else 0.0)


def plus(first: float, second: float) -> float:
    """A sum that prints no zero term."""
    return first + second if first and second else second or first


def eccentricity(M: float, N: float) -> float | None:
    """M/N, or None where unreinforced masonry has no equilibrium: net tension, or a moment with no compression."""
    if N > NO_FORCE:
        return M / N
    return 0.0 if N > -NO_FORCE and M < NO_MOMENT else None


def shear_force(w: Pad, shape: Shape, actions: Actions, bending: Bending) -> float:
    axis, r = bending.axis, shape.mid_moment_ratio
    lateral = actions.w * axis.width * shape.h
    if axis.free_top:
        return w.let("V_Ed", lateral, "kN", "Shear force at the base")
    from_moment = 2 * (1 - r) * bending.M[TOP] / shape.h
    return w.let("V_Ed", plus(lateral / 2, from_moment), "kN", "Shear force at each end")


def shear_can_arise(shape: Shape, loading: Loading, axis: Axis) -> bool:
    return any(loading.w) or (shape.mid_moment_ratio < 1 and not axis.free_top and any(loading.M[axis.name]))
