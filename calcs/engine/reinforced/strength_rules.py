"""Axial load and bending in a reinforced member, by whichever method is given."""

from collections.abc import Sequence
from functools import partial

from calcs.engine.checks.cracked import in_plane_factor
from calcs.engine.checks.rule import AT_EACH_SECTION, WORST_LEVEL, Outcome, Place, Rule, lateral_direction
from calcs.engine.errors import NoConvergenceError
from calcs.engine.numbers import exceeds, show
from calcs.engine.pad.working import OWN_RULE, plus
from calcs.engine.reinforced.bounds import moment_and_loads, worst_between
from calcs.engine.reinforced.method import Method
from calcs.engine.reinforced.steel import reinforcement_of
from calcs.engine.reinforced.stress_block import hand_check, strip_of
from calcs.engine.statics.forces import BETWEEN, NO_FORCE, NO_MOMENT, SECTIONS, Actions, Level
from calcs.engine.statics.shape import Axis

NO_SOLUTION = (
    "No equilibrium was found for the section, so it is taken to have no resistance. Change the section or the bars."
)


class Flexure:
    def __init__(self, method: Method) -> None:
        self.method, self.ctx, self.pad = method, method.ctx, method.pad
        self.shape, self.steel, self.provisions = method.shape, method.steel, method.provisions
        short = self.ctx.tables.value("limits", "short")
        self.slender = {axis.name for axis in self.shape.axes if exceeds(axis.slenderness, short)}
        self._why_slender = f"Additional moment, as SR_{{a}} is over {show(short)}"
        self.reinforcement = reinforcement_of(self.ctx.member)
        self._bounds: dict[object, float | None] = {}

    def additional_moment(self, axis: Axis, N: float) -> float:
        """EN 1996-1-1 6.6.2, and BS 5628-2 8.3.3: M_a, for a slender member."""
        if N <= 0 or axis.name not in self.slender:
            return 0.0
        M_a = N * axis.h_ef**2 / (2000 * axis.depth)
        return self.pad.let("M_a,{a}", M_a, "kNm", self._why_slender, self.provisions.clauses.slender)

    def moments(
        self, actions: Actions, level: Level, N: float, axis: Axis, *, with_lateral: bool = True
    ) -> tuple[float, float]:
        """The first-order moment at a level, and the additional moment."""
        M = plus(*actions.moments_at(self.pad, level, axis.name, with_lateral=with_lateral))
        return M, self.additional_moment(axis, N)

    def design_moment(self, axis: Axis, N: float, M: float, M_a: float) -> float:
        """BS 5628-2 8.3.3: the moment, with the least eccentricity and M_a."""
        M_Ed = plus(self.pad.max(M, 0.05 * axis.depth * N), M_a)
        return self.pad.let("M_Ed", M_Ed, "kNm", "Design moment, with the least eccentricity", self.method.clause)

    def design_forces(self, actions: Actions, level: Level, axis: Axis) -> tuple[float, float]:
        """N and the design moment."""
        N = actions.axial_at(self.pad, level)
        return N, self.design_moment(axis, N, *self.moments(actions, level, N, axis))

    def axial(self, actions: Actions, place: Place) -> Outcome:
        """EN 1996-1-1 6.6.1: the resistance to compression, or to tension, alone."""
        pad, N = self.pad, actions.N[place.level.section]
        if N < -NO_FORCE:
            tension = pad.let("N_Ed", -N, "kN", "Net tension")
            N_Rd = pad.let("N_Rd", self.steel.area * self.provisions.f_yd, "kN", "Resistance of all the steel")
            return Outcome(tension, N_Rd)
        N_Ed, N_Rd = pad.let("N_Ed", pad.max(0, N), "kN", "Design axial load"), self.method.squash_load()
        if actions.M_in_plane and N > NO_FORCE:
            k_b = in_plane_factor(pad, self.ctx.member, actions.M_in_plane, N)
            N_Rd = pad.let("N_Rd", k_b * N_Rd, "kN", "Resistance of that length", OWN_RULE)
        return Outcome(N_Ed, N_Rd)

    def bending(self, axis: Axis, actions: Actions, place: Place) -> Outcome | None:
        """The moment of resistance along one axis, at the N that is there, by the method's clause."""
        N = actions.axial_at(self.pad, place.level)
        M, M_a = self.moments(actions, place.level, N, axis)
        M_Ed = self.design_moment(axis, N, M, M_a)
        if M_Ed < NO_MOMENT:
            return None
        if self.is_bending_only(axis, N, M + M_a):
            self.eccentricity(N, plus(M, M_a))
            return Outcome(M_Ed, self.bending_only(axis))
        if self.pad.recording and self.method.name == "stress-block":
            self.plain_resistance(axis, N, plus(M, M_a))
        try:
            return Outcome(M_Ed, self.method.moment(axis, N))
        except NoConvergenceError:
            return Outcome(M_Ed, self.no_solution())

    def biaxial_moments(self, actions: Actions, place: Place, N: float) -> list[float]:
        moments = []
        for axis in self.shape.axes:
            is_pushed = actions.is_pushed_along(axis.name, place.lateral_along)
            M = plus(*self.moments(actions, place.level, N, axis, with_lateral=is_pushed))
            moments.append(self.pad.let("M_Ed,{a}", M, "kNm", "Design moment along {a}, with no least eccentricity"))
        return moments

    def biaxial(self, actions: Actions, place: Place) -> Outcome | None:
        """The resistance to moments along both axes, by the method's clause."""
        if place.lateral_along == "b" and not actions.bending["b"].lateral:
            return None
        N = actions.axial_at(self.pad, place.level)
        M_b, M_t = self.biaxial_moments(actions, place, N)
        if min(M_b, M_t) < NO_MOMENT:
            return None
        try:
            return self.method.biaxial(N, M_b, M_t)
        except NoConvergenceError:
            return Outcome(max(float(M_b), float(M_t)), self.no_solution())

    def bound(self, axes: Sequence[Axis], least: Actions, most: Actions, place: Place) -> float | None:
        """Along one axis or both."""
        if len(axes) > 1 and place.lateral_along == "b" and not most.bending["b"].lateral:
            return None
        found = tuple(moment_and_loads(least, most, place, axis.name) for axis in axes)
        if not (known := [each for each in found if each]):
            return None

        def moments_at(N: float) -> dict[str, float]:
            moments = {}
            for axis, (M, _, _) in zip(axes, known, strict=True):
                M_a = self.additional_moment(axis, N)
                moments[axis.name] = M + M_a if len(axes) > 1 else self.design_moment(axis, N, M, M_a)
            return moments

        # Two places often have the same forces.
        if (key := (axes[0].name, found)) not in self._bounds:
            self._bounds[key] = worst_between(self.method, moments_at, *known[0][1:])
        return self._bounds[key]

    def no_solution(self) -> float:
        self.ctx.warn(NO_SOLUTION)
        self.pad.note(NO_SOLUTION)
        return 0.0

    def is_bending_only(self, axis: Axis, N: float, M: float) -> bool:
        return self.reinforcement.bending_only and N > -NO_FORCE and exceeds(M, 0.5 * axis.depth * N)

    def in_bending_alone(self, axis: Axis, actions: Actions, level: Level) -> bool:
        N = actions.axial_at(self.pad, level)
        return self.is_bending_only(axis, N, sum(self.moments(actions, level, N, axis)))

    def bending_advice(self, axis: Axis, actions: Actions, place: Place) -> str:
        if self.in_bending_alone(axis, actions, place.level):
            return "Increase t, or use stronger masonry. In bending alone, more steel helps only until the masonry governs."
        return (
            self._axial_cause(actions, place)
            or f"Increase {axis.name}, add steel, or move the bars nearer to the faces."
        )

    def biaxial_advice(self, actions: Actions, place: Place) -> str:
        return self._axial_cause(actions, place) or "Enlarge the section, add steel, or shorten the effective height."

    def axial_advice(self, actions: Actions, place: Place) -> str:
        if actions.N[place.level.section] < -NO_FORCE:
            return "The bars cannot take the net tension, and a larger section does not help. Add steel."
        return "Enlarge the section, use stronger masonry, or add steel."

    def _axial_cause(self, actions: Actions, place: Place) -> str:
        N = actions.axial_at(self.pad, place.level)
        if -N >= self.steel.area * self.provisions.f_yd:
            return "The net tension takes all the steel, and leaves none for the moment. Add steel."
        if N >= self.method.squash_load():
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

    def eccentricity(self, N: float, M: float) -> float | None:
        return self.pad.let("e", M / N, "mm", "Eccentricity, without the least one") if N > NO_FORCE else None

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

    def bending_values(self, axis: Axis, actions: Actions, place: Place) -> dict[str, float | None]:
        N = actions.axial_at(self.pad, place.level)
        M, M_a = self.moments(actions, place.level, N, axis)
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

    def rules(self, has_lateral: bool) -> list[Rule]:
        clause, levels = self.method.clause, [*map(Level, SECTIONS), *[WORST_LEVEL] * has_lateral]
        rules = [
            Rule(
                id="axial",
                title="Axial load",
                unit="kN",
                clause=clause,
                places=AT_EACH_SECTION,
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
                clause=clause,
                places=[Place(level, lateral_along=axis.name) for level in levels],
                evaluate=partial(self.bending, axis),
                locate=greatest_moment_between,
                advice=partial(self.bending_advice, axis),
                extras=partial(self.bending_values, axis),
                bound=partial(self.bound, [axis]),
            )
            for axis in self.shape.axes
        ]
        if len(self.shape.axes) > 1:
            directions = "tb" if has_lateral else [""]
            biaxial = Rule(
                id="biaxial",
                title="Biaxial bending",
                unit="kNm",
                clause=self.method.biaxial_clause,
                places=[Place(level, lateral_along=along) for level in levels for along in directions],
                evaluate=self.biaxial,
                locate=greatest_moment_between,
                where=lambda actions, place: f"{place.level}{lateral_direction(actions, place)}",
                advice=self.biaxial_advice,
                bound=partial(self.bound, self.shape.axes),
            )
            rules.append(biaxial)
        return rules


def greatest_moment_between(actions: Actions, place: Place) -> Level | None:
    """None where the greatest moment is at one of the three sections."""
    bending = actions.bending[place.lateral_along]
    level = bending.greatest_moment_level() if bending.lateral else None
    if bending.hung:
        # The moment is whole at the bottom hinge, where less axial load may help it less than at the base.
        level = Level.at(min(kink for profile, _ in bending.hung for kink in profile.kinks), actions.h)
    return level if level and level.section == BETWEEN else None


def _axial_where(actions: Actions, place: Place) -> str:
    """The demand is a size, with no sign to tell tension from compression."""
    return str(place.level) + (", in tension" if actions.N[place.level.section] < -NO_FORCE else "")
