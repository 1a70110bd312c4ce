"""Vertical resistance of unreinforced masonry: BS 5628-1 Annex B."""

from calcs.engine.actions import BASE, MID, NO_FORCE, TOP, Actions, Bending, eccentricity, plus
from calcs.engine.context import Context
from calcs.engine.numbers import exceeds
from calcs.engine.rules import Outcome, Rule, always
from calcs.engine.shape import OTHER_AXIS, Axis, Shape
from calcs.engine.unreinforced import (
    COMBINED_ADVICE,
    COMBINED_TITLE,
    NO_EQUILIBRIUM,
    combined_where,
    lateral_in_vertical,
    other_axis_factor,
    vertical_advice,
)
from calcs.engine.working import OWN_RULE, Pad

CLAUSE = "Annex B"


def beta(w: Pad, axis: Axis, e_x: float, e_w: float) -> float:
    d = axis.depth
    e_x = w.let("e_x,{a}", e_x, "mm", "Eccentricity at the top, along {a}", CLAUSE)
    e_a = w.let("e_a,{a}", w.max(0, d * (axis.slenderness**2 / 2400 - 0.015)), "mm", "Additional eccentricity", CLAUSE)
    if axis.free_top:
        e_t, clause = w.max(e_x, 0.05 * d) + e_a, "Annex B; own rule for a free top"
    else:
        e_t, clause = 0.6 * w.max(e_x, 0.05 * d) + e_a, CLAUSE
    e_t = w.let("e_t,{a}", plus(e_t, e_w), "mm", "Total eccentricity in the middle of the height", clause)
    e_m = w.let("e_m,{a}", w.max(e_x, e_t), "mm", "Design eccentricity", CLAUSE)
    uncapped = w.let("β_0,{a}", 1.1 * (1 - 2 * e_m / d), "", "Reduction factor, before its limits", CLAUSE)
    return w.let("β_{a}", w.min(1, w.max(0, uncapped)), "", "Capacity reduction factor along {a}", CLAUSE)


def _eccentricities(actions: Actions, bending: Bending, with_lateral: bool) -> tuple[float, float] | None:
    e_x = eccentricity(bending.M[TOP], actions.N[TOP])
    e_w = eccentricity(bending.M_w, actions.N[MID]) if with_lateral and bending.M_w else 0.0
    return None if e_x is None or e_w is None else (e_x, e_w)


class Vertical:
    def __init__(self, ctx: Context, shape: Shape, f_d: float) -> None:
        self.ctx, self.w, self.shape, self.f_d = ctx, ctx.pad, shape, f_d
        self.with_lateral = lateral_in_vertical(ctx)
        self.names = [axis.name for axis in shape.axes]

    def beta(self, actions: Actions, name: str, with_lateral: bool) -> float:
        w, bending = self.w, actions.bending[name]
        w.along(name)
        found = _eccentricities(actions, bending, with_lateral)
        if found is None:
            w.note(NO_EQUILIBRIUM)
            return w.let("β_{a}", 0.0, "", "Capacity reduction factor along {a}")
        return beta(w, bending.axis, *found)

    def demand(self, actions: Actions) -> float:
        if actions.N[TOP] < -NO_FORCE:
            return self.w.let("N_Ed", abs(actions.N[TOP]), "kN", "Net tension at the top")
        return self.w.let("N_Ed", self.w.max(0, actions.N[BASE]), "kN", "Design load, taken at the base", OWN_RULE)

    def vertical(self, actions: Actions, _: None) -> Outcome:
        w, b, t = self.w, self.shape.b, self.shape.t
        betas = [self.beta(actions, name, self.with_lateral) for name in self.names]
        least = w.let("β", w.min(*betas) if len(betas) > 1 else betas[0], "", "Governing reduction factor", CLAUSE)
        N = self.demand(actions)
        w.let("σ_Ed", N / (b * t), "N/mm²", "Applied stress")
        w.let("σ_Rd", least * self.f_d, "N/mm²", "Allowable stress")
        return N, w.let("N_Rd", least * b * t * self.f_d, "kN", "Vertical resistance", "BS 5628-1 28.2")

    def combined(self, actions: Actions, place: tuple[str, str]) -> Outcome:
        name, pressed = place
        other = actions.bending[OTHER_AXIS[name]]
        factor = self.beta(actions, name, pressed == name)
        found = _eccentricities(actions, other, pressed == other.axis.name)
        k_o = other_axis_factor(self.w, other.axis, plus(*found) if found else None)
        N_Rd = factor * k_o * self.shape.b * self.shape.t * self.f_d
        return self.demand(actions), self.w.let("N_Rd", N_Rd, "kN", "Vertical resistance", OWN_RULE)

    def advice(self, actions: Actions, _: None) -> str:
        factor, name = min((self.beta(actions, name, self.with_lateral), name) for name in self.names)
        no_equilibrium = _eccentricities(actions, actions.bending[name], self.with_lateral) is None
        return vertical_advice(actions, TOP if no_equilibrium else BASE, actions.bending[name], factor)

    def rules(self, has_lateral: bool) -> list[Rule]:
        rules = [Rule("vertical", "Vertical load", "kN", CLAUSE, (None,), self.vertical, always("base"), self.advice)]
        if not self.ctx.member.is_wall:
            directions = self.names if has_lateral and self.with_lateral else [""]
            rules.append(
                Rule(
                    "combined-eccentricity",
                    COMBINED_TITLE,
                    "kN",
                    OWN_RULE,
                    [(name, pressed) for name in self.names for pressed in directions],
                    self.combined,
                    lambda actions, place: combined_where(actions, None, *place),
                    always(COMBINED_ADVICE),
                    advisory=self.ctx.member.options.biaxial == "separate",
                )
            )
        return rules


def warn_beyond_table_7(ctx: Context, shape: Shape, every_actions: list[Actions]) -> None:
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
