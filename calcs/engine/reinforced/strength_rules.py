"""Axial load, bending and shear in a reinforced member, by whichever method is given."""

from functools import partial

from calcs.engine.actions import (
    NO_FORCE,
    NO_MOMENT,
    SECTION_NAMES,
    SECTIONS,
    Actions,
    Loading,
    plus,
    shear_can_arise,
    shear_force,
)
from calcs.engine.context import Context
from calcs.engine.errors import NoConvergenceError
from calcs.engine.numbers import exceeds, show
from calcs.engine.reinforced.basis import Basis, Steel, reinforcement_of
from calcs.engine.reinforced.method import Method
from calcs.engine.reinforced.stress_block import hand_check, strip_of
from calcs.engine.rules import Outcome, Rule, always, lateral_direction, section_name
from calcs.engine.shape import Axis, Shape

NO_SOLUTION = (
    "No equilibrium was found for the section, so it is taken to have no resistance. Change the section or the bars."
)
SHEAR_IN_TENSION = "The member carries shear while in net tension. Its shear strength is not reduced for that."


class Flexure:
    def __init__(self, method: Method) -> None:
        self.method, self.ctx, self.w = method, method.ctx, method.w
        self.shape, self.steel, self.basis = method.shape, method.steel, method.basis
        short = self.ctx.tables.value("limits", "short")
        self.slender = {axis.name for axis in self.shape.axes if exceeds(axis.slenderness, short)}
        self._why_slender = f"Additional moment, as SR_{{a}} is over {show(short)}"
        self.reinforcement = reinforcement_of(self.ctx.member)

    def additional_moment(self, axis: Axis, N: float) -> float:
        if N <= 0 or axis.name not in self.slender:
            return 0.0
        M_a = N * axis.h_ef**2 / (2000 * axis.depth)
        return self.w.let("M_a,{a}", M_a, "kNm", self._why_slender, self.basis.clauses.slender)

    def moments(self, actions: Actions, section: int, axis: Axis, *, pressed: bool = True) -> tuple[float, float]:
        """The first-order moment at a section, and the additional moment."""
        self.w.along(axis.name)
        bending = actions.bending[axis.name]
        M = plus(bending.M[section], bending.M_w_at[section] if pressed else 0.0)
        return M, self.additional_moment(axis, actions.N[section])

    def design_moment(self, axis: Axis, N: float, M: float, M_a: float) -> float:
        M_Ed = plus(self.w.max(M, 0.05 * axis.depth * N), M_a)
        return self.w.let("M_Ed", M_Ed, "kNm", "Design moment, with the least eccentricity", self.method.clause)

    def axial(self, actions: Actions, section: int) -> Outcome:
        w, N = self.w, actions.N[section]
        if N < -NO_FORCE:
            tension = w.let("N_Ed", -N, "kN", "Net tension")
            return tension, w.let("N_Rd", self.steel.area * self.basis.f_yd, "kN", "Resistance of all the steel")
        return w.let("N_Ed", w.max(0, N), "kN", "Design axial load"), self.method.squash_load()

    def bending(self, axis: Axis, actions: Actions, section: int) -> Outcome | None:
        N = actions.N[section]
        M, M_a = self.moments(actions, section, axis)
        M_Ed = self.design_moment(axis, N, M, M_a)
        if M_Ed < NO_MOMENT:
            return None
        if self.is_bending_only(axis, N, M + M_a):
            self.eccentricity(N, plus(M, M_a))
            return M_Ed, self.bending_only(axis)
        if self.w.recording and self.method.name == "stress-block":
            self.plain_resistance(axis, N, plus(M, M_a))
        try:
            return M_Ed, self.method.moment(axis, N)
        except NoConvergenceError:
            return M_Ed, self.no_solution()

    def biaxial_moments(self, actions: Actions, place: tuple[int, str]) -> list[float]:
        section, pressed = place
        moments = []
        for axis in self.shape.axes:
            M = plus(*self.moments(actions, section, axis, pressed=pressed == axis.name))
            moments.append(self.w.let("M_Ed,{a}", M, "kNm", "Design moment along {a}, with no least eccentricity"))
        return moments

    def biaxial(self, actions: Actions, place: tuple[int, str]) -> Outcome | None:
        if place[1] == "b" and not actions.w:
            return None
        M_b, M_t = self.biaxial_moments(actions, place)
        if min(M_b, M_t) < NO_MOMENT:
            return None
        try:
            return self.method.biaxial(actions.N[place[0]], M_b, M_t)
        except NoConvergenceError:
            return max(float(M_b), float(M_t)), self.no_solution()

    def no_solution(self) -> float:
        self.ctx.warn(NO_SOLUTION)
        self.w.note(NO_SOLUTION)
        return 0.0

    def is_bending_only(self, axis: Axis, N: float, M: float) -> bool:
        return self.reinforcement.bending_only and N > -NO_FORCE and exceeds(M, 0.5 * axis.depth * N)

    def in_bending_alone(self, axis: Axis, actions: Actions, section: int) -> bool:
        return self.is_bending_only(axis, actions.N[section], sum(self.moments(actions, section, axis)))

    def bending_advice(self, axis: Axis, actions: Actions, section: int) -> str:
        if self.in_bending_alone(axis, actions, section):
            return "Increase t, or use stronger masonry. In bending alone, more steel helps only until the masonry governs."
        return f"Increase {axis.name}, add steel, or move the bars nearer to the faces."

    def bending_only(self, axis: Axis) -> float:
        w, masonry, clause = self.w, self.ctx.member.masonry, self.basis.clauses.bending_only
        A_s, f_yd, f_d = self.steel.row[axis.name], self.basis.f_yd, self.basis.f_d
        w.note("The eccentricity is over 0.5 t, so the wall is designed for bending alone.", clause)
        d_e = w.let("d_e", axis.depth - self.steel.inset[axis.name], "mm", "Effective depth")
        z = w.max(0, w.min(d_e * (1 - 0.5 * A_s * f_yd / (axis.width * d_e * f_d)), 0.95 * d_e))
        z = w.let("z", z, "mm", "Lever arm", clause)
        hollow = masonry.effective_group > 1 or masonry.lightweight_aggregate
        cap = self.ctx.constant("limits", "moment-hollow" if hollow else "moment") * f_d * axis.width * d_e**2
        return w.let("M_Rd,{a}", w.min(A_s * f_yd * z, cap), "kNm", "Moment of resistance", clause)

    def eccentricity(self, N: float, M: float) -> float | None:
        return self.w.let("e", M / N, "mm", "Resultant eccentricity") if N > NO_FORCE else None

    def plain_resistance(self, axis: Axis, N: float, M: float) -> float | None:
        w, e = self.w, self.eccentricity(N, M)
        if e is None or M > 0.5 * axis.depth * N:
            w.note(
                "The minimum-steel case does not apply: there is tension, or the eccentricity is over half the depth."
            )
            return None
        N_plain = self.basis.f_d * axis.width * (axis.depth - 2 * e)
        N_plain = w.let(
            "N_plain", N_plain, "kN", "Load that the masonry alone can carry", self.basis.clauses.stress_block
        )
        enough = (
            "is not over N_plain, so minimum steel is enough for this moment"
            if N_plain >= N
            else "is over N_plain, so the steel is needed"
        )
        w.note(f"The load {enough}. The verdict comes from equilibrium, below.")
        return N_plain

    def bending_values(self, axis: Axis, actions: Actions, section: int) -> dict[str, float | None]:
        N = actions.N[section]
        M, M_a = self.moments(actions, section, axis)
        N_plain = self.plain_resistance(axis, N, M + M_a)
        try:
            d_c = None if self.is_bending_only(axis, N, M + M_a) else self.method.block_depth(axis, N)
        except NoConvergenceError:
            d_c = None
        values = {"N": N / 1e3, "M_a": M_a / 1e6, "N_plain": None if N_plain is None else N_plain / 1e3, "d_c": d_c}
        if axis.name == "t" and self.reinforcement.trial_depth:
            N_trial, M_trial = self.trial(axis)
            values |= {"N_trial": N_trial / 1e3, "M_trial": M_trial / 1e6}
        return values

    def trial(self, axis: Axis) -> tuple[float, float]:
        strip = strip_of(axis, self.steel, self.basis)
        return hand_check(self.ctx, strip, self.reinforcement.trial_depth or 0.0, self.basis.clauses.stress_block)

    def rules(self, has_lateral: bool) -> list[Rule]:
        clause = self.method.clause
        advice = always("Enlarge the section, or add steel.")
        rules = [Rule("axial", "Axial load", "kN", clause, SECTIONS, self.axial, _axial_where, advice)]
        for axis in self.shape.axes:
            name = axis.name
            advice = partial(self.bending_advice, axis)
            evaluate, extras = partial(self.bending, axis), partial(self.bending_values, axis)
            title = f"Bending along {name}"
            rules.append(
                Rule(f"bending-{name}", title, "kNm", clause, SECTIONS, evaluate, section_name, advice, extras=extras)
            )
        if not self.ctx.member.is_wall:
            places = [(section, pressed) for section in SECTIONS for pressed in ("tb" if has_lateral else ("",))]
            advice = always("Enlarge the section, add steel, or shorten the effective height.")
            clause = self.method.biaxial_clause
            rules.append(
                Rule(
                    "biaxial",
                    "Biaxial bending",
                    "kNm",
                    clause,
                    places,
                    self.biaxial,
                    _biaxial_where,
                    advice,
                )
            )
        return rules


def _axial_where(actions: Actions, section: int) -> str:
    """The demand is a size, with no sign to tell tension from compression."""
    return SECTION_NAMES[section] + (", in tension" if actions.N[section] < -NO_FORCE else "")


def _biaxial_where(actions: Actions, place: tuple[int, str]) -> str:
    return SECTION_NAMES[place[0]] + lateral_direction(actions, place[1])


def shear_rules(ctx: Context, shape: Shape, loading: Loading, steel: Steel, basis: Basis) -> list[Rule]:
    axes = [axis for axis in shape.axes if shear_can_arise(shape, loading, axis)]
    if not axes:
        return []
    w, clause = ctx.pad, basis.clauses.shear
    gamma_Mv = basis.shear_factor()
    basic = ctx.constant("shear", "reinforced", "N/mm²")
    in_concrete = ctx.member.masonry.infill is not None
    gain = ctx.constant("shear", "reinforced-steel", "N/mm²") if in_concrete else 0.0
    cap = ctx.constant("shear", "reinforced-cap", "N/mm²") if in_concrete else 0.0

    def evaluate(axis: Axis, actions: Actions, _: None) -> Outcome | None:
        V = shear_force(w, shape, actions, actions.bending[axis.name])
        if V <= NO_FORCE:
            return None
        d_e = w.let("d_e", axis.depth - steel.inset[axis.name], "mm", "Effective depth")
        if in_concrete:
            rho = w.let("ρ_s", steel.row[axis.name] / (axis.width * d_e), "", "Ratio of tension steel")
            f_v = w.let("f_v", w.min(basic + gain * rho, cap), "N/mm²", "Shear strength with bars in concrete", clause)
        else:
            f_v = w.let("f_v", float(basic), "N/mm²", "Shear strength with no concrete infill given", clause)
        if min(actions.N) < -NO_FORCE:
            ctx.warn(SHEAR_IN_TENSION)
        return V, w.let("V_Rd", f_v / gamma_Mv * axis.width * d_e, "kN", "Shear resistance", clause)

    advice = always("Enlarge the section, or add main steel in concrete infill. Links are not counted in shear.")
    return [
        Rule(
            f"shear-{axis.name}",
            f"Shear along {axis.name}",
            "kN",
            clause,
            (None,),
            partial(evaluate, axis),
            always(""),
            advice,
        )
        for axis in axes
    ]
