"""Axial load and bending in a reinforced member, by whichever method is given."""

from functools import partial

from calcs.engine.checks.cracked import in_plane_factor
from calcs.engine.checks.rule import Outcome, Place, Rule, lateral_direction
from calcs.engine.errors import NoConvergenceError
from calcs.engine.numbers import exceeds, show
from calcs.engine.pad.arrays import Value, anywhere, everywhere, plus, where
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.reinforced.faces import wrong_face_advice
from calcs.engine.reinforced.method import Method
from calcs.engine.reinforced.steel import reinforcement_of
from calcs.engine.reinforced.stress_block import hand_check, strip_of
from calcs.engine.statics.actions import NO_FORCE, NO_MOMENT
from calcs.engine.statics.forces import Section
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.shape import Axis

NO_SOLUTION = (
    "No equilibrium was found for the section, so it is taken to have no resistance. Change the section or the bars."
)


class Flexure:
    """For an unsymmetrical section, it takes the moments of one `sense`, and its method has the steel turned to suit."""

    def __init__(self, method: Method, sense: int = 0) -> None:
        self.sense = sense
        self.method, self.ctx, self.pad = method, method.ctx, method.pad
        self.shape, self.steel, self.provisions = method.shape, method.steel, method.provisions
        short = self.ctx.tables.value("limits", "short")
        self.slender = {axis.name for axis in self.shape.axes if exceeds(axis.slenderness, short)}
        self._why_slender = f"Additional moment, as SR_{{a}} is over {show(short)}"
        self.reinforcement = reinforcement_of(self.ctx.member)

    def additional_moment(self, axis: Axis, N: Value) -> Value:
        """EN 1996-1-1 6.6.2, and BS 5628-2 8.3.3: M_a, for a slender member."""
        if axis.name not in self.slender or not anywhere(N > 0):
            return 0.0
        self.pad.along(axis.name)
        M_a = where(N > 0, N * axis.h_ef**2 / (2000 * axis.depth), 0.0)
        return self.pad.let("M_a,{a}", M_a, "kNm", self._why_slender, self.provisions.clauses.slender)

    def forces(self, section: Section, axis: Axis) -> tuple[Value, Value, Value]:
        """N, the first-order moment, and the additional moment. On a wall, they are on the length that takes them."""
        N, M = section.N, section.moment(axis.name)
        if self.sense:
            text = f"Greatest moment that puts the {'back' if self.sense > 0 else 'front'} in tension"
            M = self.pad.let("M_y", self.pad.max(0, section.towards(axis.name, self.sense)), "kNm", text)
        k_b = in_plane_factor(section)
        # Where no length is left, the check of axial load fails; and in tension, the bars take the moment in the plane.
        if anywhere(is_shortened := (0 < k_b) & (k_b < 1)):
            k_b = where(is_shortened, k_b, 1.0)
            N = self.pad.let("N_k", N / k_b, "kN", "Axial load on one metre of that length", OWN_RULE)
            M = (
                self.pad.let("M_k", M / k_b, "kNm", "Moment on one metre of that length", OWN_RULE)
                if anywhere(M)
                else M
            )
        self.pad.along(axis.name)
        return N, M, self.additional_moment(axis, N)

    def design_moment(self, axis: Axis, N: Value, M: Value, M_a: Value) -> Value:
        """BS 5628-2 8.3.3: the moment, with the least eccentricity and M_a."""
        M_Ed = plus(self.pad.max(M, 0.05 * axis.depth * N), M_a)
        return self.pad.let("M_Ed", M_Ed, "kNm", "Design moment, with the least eccentricity", self.method.clause)

    def design_forces(self, section: Section, axis: Axis) -> tuple[Value, Value]:
        """N and the design moment."""
        N, M, M_a = self.forces(section, axis)
        return N, self.design_moment(axis, N, M, M_a)

    def axial(self, section: Section, _: Place) -> Outcome:
        """EN 1996-1-1 6.6.1: the resistance to compression, or to tension, alone."""
        pad, N = self.pad, section.N
        in_tension, of_the_steel = N < -NO_FORCE, self.steel.area * self.provisions.f_yd
        if everywhere(in_tension):
            return Outcome(
                pad.let("N_Ed", -N, "kN", "Net tension"),
                pad.let("N_Rd", of_the_steel, "kN", "Resistance of all the steel"),
            )
        N_Ed, N_Rd = pad.let("N_Ed", pad.max(0, N), "kN", "Design axial load"), self.method.squash_load()
        if anywhere((k_b := where(N > NO_FORCE, in_plane_factor(section), 1.0)) < 1):
            N_Rd = pad.let("N_Rd", k_b * N_Rd, "kN", "Resistance of that length", OWN_RULE)
        return Outcome(where(in_tension, -N, N_Ed), where(in_tension, of_the_steel, N_Rd))

    def bending(self, axis: Axis, section: Section, _: Place) -> Outcome | None:
        """The moment of resistance along one axis, at the N that is there, by the method's clause."""
        N, M, M_a = self.forces(section, axis)
        M_Ed = self.design_moment(axis, N, M, M_a)
        # Bars that are off the centre turn a pull into a moment.
        if not anywhere(arises := (M_Ed >= NO_MOMENT) | (bool(self.sense) & (N < -NO_FORCE))):
            return None
        if everywhere(is_bending_only := self.is_bending_only(axis, N, M + M_a)):
            self.eccentricity(N, plus(M, M_a))
            return Outcome(M_Ed, self.bending_only(axis), (), arises)
        if self.pad.recording and self.method.name == "stress-block":
            self.plain_resistance(axis, N, plus(M, M_a))
        try:
            M_Rd = self.method.moment(axis, N)
        except NoConvergenceError:
            M_Rd = self.no_solution()
        return Outcome(
            M_Ed,
            where(is_bending_only, self.bending_only(axis), M_Rd) if anywhere(is_bending_only) else M_Rd,
            (),
            arises,
        )

    def biaxial_moments(self, section: Section, place: Place) -> list[Value]:
        moments, N = [], section.N
        for axis in self.shape.axes:
            M = section.moment(axis.name, section.forces.is_pushed_along(axis.name, place.lateral_along))
            M = plus(M, self.additional_moment(axis, N))
            self.pad.along(axis.name)
            moments.append(self.pad.let("M_Ed,{a}", M, "kNm", "Design moment along {a}, with no least eccentricity"))
        return moments

    def biaxial(self, section: Section, place: Place) -> Outcome | None:
        """The resistance to moments along both axes, by the method's clause."""
        M_b, M_t = self.biaxial_moments(section, place)
        if not anywhere(arises := (M_b >= NO_MOMENT) & (M_t >= NO_MOMENT)):
            return None
        try:
            return self.method.biaxial(section.N, M_b, M_t)._replace(arises=arises)
        except NoConvergenceError:
            return Outcome(max(float(M_b), float(M_t)), self.no_solution())

    def no_solution(self) -> float:
        self.ctx.warn(NO_SOLUTION)
        self.pad.note(NO_SOLUTION)
        return 0.0

    def is_bending_only(self, axis: Axis, N: Value, M: Value) -> Value:
        return self.reinforcement.bending_only and (N > -NO_FORCE) & (M > 0.5 * axis.depth * N * (1 + 1e-12))

    def in_bending_alone(self, axis: Axis, section: Section) -> bool:
        N, M, M_a = self.forces(section, axis)
        return bool(self.is_bending_only(axis, N, M + M_a))

    def bending_advice(self, axis: Axis, section: Section, _: Place) -> str:
        if self.sense and self.steel.bars[0].y > 0 and not self._axial_cause(section):
            return wrong_face_advice(self.ctx.member)
        if self.in_bending_alone(axis, section):
            return "Increase t, or use stronger masonry. In bending alone, more steel helps only until the masonry governs."
        return self._axial_cause(section) or f"Increase {axis.name}, add steel, or move the bars nearer to the faces."

    def biaxial_advice(self, section: Section, _: Place) -> str:
        return self._axial_cause(section) or "Enlarge the section, add steel, or shorten the effective height."

    def axial_advice(self, section: Section, _: Place) -> str:
        if section.N < -NO_FORCE:
            return "The bars cannot take the net tension, and a larger section does not help. Add steel."
        return "Enlarge the section, use stronger masonry, or add steel."

    def _axial_cause(self, section: Section) -> str:
        if -section.N >= self.steel.area * self.provisions.f_yd:
            return "The net tension takes all the steel, and leaves none for the moment. Add steel."
        if section.N >= self.method.squash_load():
            return "The axial load takes the whole section, and leaves none for the moment. Enlarge the section."
        return ""

    def bending_only(self, axis: Axis) -> float:
        """EN 1996-1-1 6.6.2, and BS 5628-2 8.3.3.2: the moment of resistance, with no axial load."""
        pad, masonry, clause = self.pad, self.ctx.member.masonry, self.provisions.clauses.bending_only
        A_s, f_yd, f_d = self.steel.row[axis.name], self.provisions.f_yd, self.provisions.f_d
        pad.note("The eccentricity is over 0.5 t, so the wall is designed for bending alone.", clause)
        d_e = pad.let("d_e", axis.depth - self.steel.inset[axis.name], "mm", "Effective depth")
        if A_s * f_yd > (balanced := f_d * axis.width * d_e):
            A_s = pad.let(
                "A_s,ef", balanced / f_yd, "mm²", "The most steel that the masonry can balance; more adds nothing"
            )
        z = pad.let(
            "z", pad.min(d_e * (1 - 0.5 * A_s * f_yd / (axis.width * d_e * f_d)), 0.95 * d_e), "mm", "Lever arm", clause
        )
        hollow = masonry.effective_group > 1 or masonry.lightweight_aggregate
        cap = self.ctx.constant("limits", "moment-hollow" if hollow else "moment") * f_d * axis.width * d_e**2
        return pad.let("M_Rd,{a}", pad.min(A_s * f_yd * z, cap), "kNm", "Moment of resistance", clause)

    def eccentricity(self, N: Value, M: Value) -> Value:
        return (
            self.pad.let("e", M / N, "mm", "Eccentricity, without the least one") if everywhere(N > NO_FORCE) else None
        )

    def plain_resistance(self, axis: Axis, N: float, M: float) -> float | None:
        """BS 5628-2 8.3.3.1.1 a): the load for which minimum steel is enough."""
        pad, e = self.pad, self.eccentricity(N, M)
        if e is None or M > 0.5 * axis.depth * N:
            pad.note(
                "The minimum-steel case does not apply: there is tension, or the eccentricity is over half the depth."
            )
            return None
        N_plain = self.provisions.f_d * axis.width * (axis.depth - 2 * e)
        N_plain = pad.let(
            "N_plain", N_plain, "kN", "Load that the masonry alone can carry", self.provisions.clauses.stress_block
        )
        enough = (
            "is not over N_plain, so minimum steel is enough at this eccentricity"
            if N_plain >= N
            else "is over N_plain, so the steel is needed"
        )
        pad.note(f"The load {enough}. The verdict comes from equilibrium, below.")
        return N_plain

    def bending_values(self, axis: Axis, section: Section, _: Place) -> dict[str, float | None]:
        N, M, M_a = self.forces(section, axis)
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
        strip = strip_of(axis, self.steel, self.provisions)
        return hand_check(self.ctx, strip, self.reinforcement.trial_depth or 0.0, self.provisions.clauses.stress_block)

    def rules(self, loading: Loading) -> list[Rule]:
        method = self.method
        rules = [
            Rule(
                id="axial",
                title="Axial load",
                unit="kN",
                clause=method.clause,
                places=[Place()],
                evaluate=self.axial,
                where=_axial_where,
                advice=self.axial_advice,
            )
        ]
        rules += [
            Rule(
                id=f"bending-{axis.name}",
                title=f"Bending along {axis.name}",
                unit="kNm",
                clause=method.clause,
                places=[Place()],
                evaluate=partial(self.bending, axis),
                advice=partial(self.bending_advice, axis),
                extras=partial(self.bending_values, axis),
                is_tabulated=method.is_tabulated,
            )
            for axis in self.shape.axes
        ]
        if len(self.shape.axes) > 1:
            biaxial = Rule(
                id="biaxial",
                title="Biaxial bending",
                unit="kNm",
                clause=method.biaxial_clause,
                places=biaxial_places(loading),
                evaluate=self.biaxial,
                where=lambda section, place: f"{section}{lateral_direction(section, place)}",
                advice=self.biaxial_advice,
                is_tabulated=method.is_tabulated,
            )
            rules.append(biaxial)
        return rules


def biaxial_places(loading: Loading) -> list[Place]:
    return [Place(lateral_along=name) for name in "tb" if loading.has_lateral(name)] or [Place()]


def _axial_where(section: Section, _: Place) -> str:
    """The demand is a size, with no sign to tell tension from compression."""
    return str(section) + (", in tension" if section.N < -NO_FORCE else "")
