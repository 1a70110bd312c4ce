"""Vertical resistance of unreinforced masonry: BS 5628-1 Annex B."""

from typing import NamedTuple

from calcs.engine.checks.cracked import (
    COMBINED_ADVICE,
    COMBINED_TITLE,
    IN_PLANE_ADVICE,
    NO_EQUILIBRIUM,
    combined_where,
    in_plane_factor,
    lateral_in_vertical,
    other_axis_factor,
    vertical_advice,
)
from calcs.engine.checks.overrun import Overrun, overrun, worst_of
from calcs.engine.checks.rule import Outcome, Place, Rule, always
from calcs.engine.context import Context
from calcs.engine.numbers import exceeds, show
from calcs.engine.pad.working import OWN_RULE, Pad, plus
from calcs.engine.statics.forces import BASE, MID, NO_FORCE, TOP, Actions, Level, eccentricity
from calcs.engine.statics.levels import greatest_level
from calcs.engine.statics.shape import OTHER_AXIS, Axis, Shape

CLAUSE = "Annex B"


class Eccentricities(NamedTuple):
    """At the top; from the lateral load; and the greatest at any level, which is at `y`."""

    e_x: float
    e_w: float = 0.0
    e_y: float = 0.0
    y: float = 0.0


def design_eccentricity(pad: Pad, axis: Axis, found: Eccentricities) -> float:
    """Annex B: e_m. Our own rules are 1.0 e_x with a free top, and that no level has a greater eccentricity."""
    d = axis.depth
    e_x = pad.let("e_x,{a}", found.e_x, "mm", "Eccentricity at the top, along {a}", CLAUSE)
    e_a = pad.max(0, d * (axis.slenderness**2 / 2400 - 0.015)) if axis.buckles else 0.0
    e_a = pad.let("e_a,{a}", e_a, "mm", "Additional eccentricity", CLAUSE)
    if axis.free_top:
        e_t, clause = pad.max(e_x, 0.05 * d) + e_a, "Annex B; own rule for a free top"
    else:
        e_t, clause = 0.6 * pad.max(e_x, 0.05 * d) + e_a, CLAUSE
    text = "Total eccentricity " + ("at the base" if axis.free_top else "in the middle of the height")
    candidates = [e_x, pad.let("e_t,{a}", plus(e_t, found.e_w), "mm", text, clause)]
    if found.e_y:
        text = f"Greatest eccentricity at any level: {show(found.y)} mm above the base"
        candidates.append(pad.let("e_y,{a}", found.e_y, "mm", text, OWN_RULE))
    return pad.let("e_m,{a}", pad.max(*candidates), "mm", "Design eccentricity", CLAUSE)


def beta(pad: Pad, axis: Axis, found: Eccentricities) -> float:
    """Annex B: the capacity reduction factor."""
    uncapped = 1.1 * (1 - 2 * design_eccentricity(pad, axis, found) / axis.depth)
    uncapped = pad.let("β_0,{a}", uncapped, "", "Reduction factor, before its limits", CLAUSE)
    return pad.let("β_{a}", pad.min(1, pad.max(0, uncapped)), "", "Capacity reduction factor along {a}", CLAUSE)


def _eccentricities(pad: Pad, actions: Actions, name: str, with_lateral: bool) -> Eccentricities | None:
    """None where there is no equilibrium."""
    bending, h = actions.bending[name], actions.h
    e_x = eccentricity(bending.M[TOP], actions.N[TOP])
    if e_x is None or actions.least_N < -NO_FORCE:
        return None
    if not (bending.has_steps or (with_lateral and bending.lateral)):
        return Eccentricities(e_x)
    free = bending.axis.free_top
    middle = BASE if free else MID
    M_w, M_w_top = (bending.M_w, bending.M_w_at[TOP]) if with_lateral else (0.0, 0.0)
    if bending.has_steps and bending.M[middle] > bending.M[TOP]:
        # What comes in below the top, by hinges or at an anchor, counts as the lateral moment does.
        M_w = plus(M_w, bending.M[middle] - bending.M[TOP] if bending.M[TOP] else bending.M[middle])
    e_w = eccentricity(M_w, actions.N[middle])
    e_top = eccentricity(plus(bending.M[TOP], M_w_top), actions.N[TOP])
    if e_w is None or e_top is None:
        return None
    if free and not bending.has_steps:
        # The moment of a cantilever grows ever faster, so only its top can be worse than its base.
        return Eccentricities(e_x, e_w, e_top if M_w_top else 0.0, h)

    def e_at(y: float) -> float:
        """With a held top, the top moment falls to zero at the base."""
        M_top = bending.top_moment_for(y)
        M = bending.vertical_moment(y) if free else M_top * y / h if M_top else 0.0
        M = plus(M, bending.lateral_moment(y)) if with_lateral else M
        return M / max(actions.axial(y), NO_FORCE)

    if (key := ("furthest", name, with_lateral)) not in actions.memo:
        actions.memo[key] = greatest_level(e_at, float(h), actions.kinks)
    y = actions.memo[key]
    e_y = e_at(pad.number(y, "mm"))
    return Eccentricities(e_x, e_w, e_top, h) if e_top > e_y else Eccentricities(e_x, e_w, e_y, y)


class Vertical:
    def __init__(self, ctx: Context, shape: Shape, f_d: float) -> None:
        self.ctx, self.pad, self.shape, self.f_d = ctx, ctx.pad, shape, f_d
        self.with_lateral = lateral_in_vertical(ctx.member)
        self.names = [axis.name for axis in shape.axes]

    def beta(self, actions: Actions, name: str, with_lateral: bool) -> float:
        pad = self.pad
        pad.along(name)
        found = _eccentricities(pad, actions, name, with_lateral)
        if found is None:
            pad.note(NO_EQUILIBRIUM)
            return pad.let("β_{a}", 0.0, "", "Capacity reduction factor along {a}")
        return beta(pad, actions.bending[name].axis, found)

    def _overrun(self, actions: Actions, name: str, with_lateral: bool) -> Overrun | None:
        """Its figures are on the sheet already, so none is needed while recording."""
        if self.pad.recording:
            return None
        bending, found = actions.bending[name], _eccentricities(self.pad, actions, name, with_lateral)
        if found is None:
            return overrun(bending.axis, min(0.0, actions.least_N), bending.M[TOP] + with_lateral * bending.M_w)
        e_m, d = design_eccentricity(self.pad, bending.axis, found), bending.axis.depth
        return Overrun("eccentricity", e_m, d / 2, name, d) if e_m >= d / 2 else None

    def demand(self, actions: Actions) -> float:
        """Our own rule: the design load is that at the base."""
        if actions.least_N < -NO_FORCE:
            return self.pad.let("N_Ed", abs(actions.least_N), "kN", f"Net tension: {self.where(actions, Place())}")
        return self.pad.let("N_Ed", self.pad.max(0, actions.N[BASE]), "kN", "Design load, taken at the base", OWN_RULE)

    def vertical(self, actions: Actions, _: Place) -> Outcome:
        """Clause 28.2: the vertical resistance, with the lesser β of the axes."""
        pad, b, t = self.pad, self.shape.b, self.shape.t
        betas = [self.beta(actions, name, self.with_lateral) for name in self.names]
        least = pad.let("β", pad.min(*betas) if len(betas) > 1 else betas[0], "", "Governing reduction factor", CLAUSE)
        N = self.demand(actions)
        pad.let("σ_Ed", N / (b * t), "N/mm²", "Applied stress")
        pad.let("σ_Rd", least * self.f_d, "N/mm²", "Allowable stress")
        N_Rd = least * b * t * self.f_d
        y = actions.h if actions.M_in_plane else 0.0
        if M_b := actions.in_plane_moment(y):
            N_Rd *= in_plane_factor(pad, self.ctx.member, M_b, actions.N[TOP if y else BASE])
        N_Rd = pad.let("N_Rd", N_Rd, "kN", "Vertical resistance", "BS 5628-1 28.2")
        overruns = [] if least else [self._overrun(actions, name, self.with_lateral) for name in self.names]
        return Outcome(N, N_Rd, worst_of(*overruns))

    def combined(self, actions: Actions, place: Place) -> Outcome:
        """Our own rule: β along one axis, on the width that the eccentricity along the other leaves."""
        name, other = place.axis, actions.bending[OTHER_AXIS[place.axis]].axis
        along, across = (actions.is_pushed_along(each, place.lateral_along) for each in (name, other.name))
        factor = self.beta(actions, name, along)
        found = _eccentricities(self.pad, actions, other.name, across)
        e_o = None if found is None else max(plus(found.e_x, found.e_w), found.e_y)
        k_o = other_axis_factor(self.pad, other, e_o)
        N_Rd = factor * k_o * self.shape.b * self.shape.t * self.f_d
        past_it = None if factor else self._overrun(actions, name, along)
        past_the_other = None if k_o else self._overrun(actions, other.name, across)
        N = self.demand(actions)
        N_Rd = self.pad.let("N_Rd", N_Rd, "kN", "Vertical resistance", OWN_RULE)
        return Outcome(N, N_Rd, worst_of(past_it, past_the_other))

    def advice(self, actions: Actions, _: Place) -> str:
        if actions.M_in_plane:
            return IN_PLANE_ADVICE
        factor, name = min((self.beta(actions, name, self.with_lateral), name) for name in self.names)
        found = _eccentricities(self.pad, actions, name, self.with_lateral) or Eccentricities(0.0)
        return vertical_advice(name, factor, max(found.e_x, found.e_w, found.e_y) / actions.bending[name].axis.depth)

    def where(self, actions: Actions, _: Place) -> str:
        if actions.least_N < -NO_FORCE:
            return "below the anchor" if actions.anchor else "top"
        return "base"

    def rules(self, has_lateral: bool) -> list[Rule]:
        vertical = Rule(
            id="vertical",
            title="Vertical load",
            unit="kN",
            clause=CLAUSE,
            places=[Place(Level(BASE))],
            evaluate=self.vertical,
            where=self.where,
            advice=self.advice,
        )
        if len(self.names) == 1:
            return [vertical]
        directions = self.names if has_lateral and self.with_lateral else [""]
        combined = Rule(
            id="combined-eccentricity",
            title=COMBINED_TITLE,
            unit="kN",
            clause=OWN_RULE,
            places=[Place(Level(BASE), name, along) for name in self.names for along in directions],
            evaluate=self.combined,
            where=combined_where,
            advice=always(COMBINED_ADVICE),
            advisory=self.ctx.member.options.biaxial == "separate",
        )
        return [vertical, combined]


def warn_beyond_table_7(ctx: Context, shape: Shape, every_actions: list[Actions]) -> None:
    """Table 7: the range over which the code itself tabulates β."""
    table = ctx.tables.code.tables["beta"]
    for axis in shape.axes:
        tops = (eccentricity(actions.bending[axis.name].M[TOP], actions.N[TOP]) for actions in every_actions)
        ratio = max((e for e in tops if e is not None), default=0.0) / axis.depth
        row = next((row for row in table["rows"] if not exceeds(ratio, float(row["key"]))), None)
        column = next((i for i, c in enumerate(table["columns"]) if not exceeds(axis.slenderness, float(c["key"]))), -1)
        if row is None or row["cells"][column]["value"] is None:
            ctx.warn(
                f"Along {axis.name}, e_x = {ratio:.2f} {axis.name} with a slenderness of {axis.slenderness:.1f} is "
                "beyond Table 7. Annex B is used outside the range that the code tabulates."
            )
