"""Flexure of unreinforced masonry: the section is uncracked, and the bed joints take tension."""

from collections.abc import Callable

from calcs.engine.checks.cracked import lateral_in_vertical
from calcs.engine.checks.lateral.leaves import OuterLeaf, write_shares
from calcs.engine.checks.overrun import Thrust
from calcs.engine.checks.rule import Outcome, Place, Rule, base, every_level, top
from calcs.engine.context import Context
from calcs.engine.inputs import Member
from calcs.engine.pad.arrays import Value, anywhere, everywhere, plus, where
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.forces import Forces, Section
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.shape import OTHER_AXIS, Axis, Shape

# From the vertical stress at a section, as much of it as a code lets help.
Precompression = Callable[[Section, Axis, Value], Value]
FLEXURE_ALONE = (
    "The lateral load is carried in flexure alone, which relies on the tensile strength of the bed joints. "
    "Its moment M_w is left out of the eccentricity in the checks of vertical load and shear."
)
PERMANENT_FLEXURE = (
    "Permanent lateral load, with any surcharge, is carried with no flexural strength in the bed joints."
)
ON_THE_DPC = "A sheet damp-proof course carries no tension, so there is no flexural strength at the base."
# The eccentricity, as a share of the depth, up to which a cracked joint still stands.
STANDS_CRACKED = 0.4
RELIES_ON_BOND = "relying on the bond of the bed joints"
# The numbers of the places: the greatest lateral moment, an end that has one too, and any other level.
AT_THE_PEAK, AT_AN_END, ELSEWHERE = range(3)


def has_permanent_lateral(member: Member) -> bool:
    return any(load.kind == "permanent" for load in member.lateral_loads)


def bonded_cases(member: Member) -> list[int] | None:
    """Under permanent lateral load in flexure alone, bond counts only while one of these winds acts. Else None."""
    if lateral_in_vertical(member) or not has_permanent_lateral(member):
        return None
    return [case for case, load in enumerate(member.loads) if load.kind == "wind" and member.is_pushed_by(load)]


def relies_on_bond(member: Member) -> bool:
    is_given = member.overrides.f_xk1
    has_bond = bonded_cases(member) != [] and (not member.masonry.existing if is_given is None else is_given > 0)
    return bool(member.lateral_loads) and has_bond and not lateral_in_vertical(member) and not member.reinforcement


def with_bond(forces: Forces, cases: list[int] | None, f_xd1: float) -> Value:
    """`cases` are the `bonded_cases`."""
    if cases is None:
        return f_xd1
    wind_acts = sum(forces.factor(case) for case in cases) > 0
    if not anywhere(wind_acts):
        forces.pad.note(PERMANENT_FLEXURE, "The Concrete Centre, guide 3")
    return where(wind_acts, f_xd1, 0.0)


class Flexure:
    """EN 1996-1-1 6.3.1, and BS 5628-1 32: the moment of resistance along one axis."""

    def __init__(
        self,
        ctx: Context,
        shape: Shape,
        axis: Axis,
        clause: str,
        f_xd: float,
        precompression: Precompression,
        outer: OuterLeaf | None,
    ) -> None:
        self.member, self.pad, self.shape, self.axis, self.clause = ctx.member, ctx.pad, shape, axis, clause
        self.f_xd, self.precompression, self.outer = f_xd, precompression, outer
        self.alone, self.bonded = not lateral_in_vertical(ctx.member), bonded_cases(ctx.member)

    def rule(self, loading: Loading) -> Rule:
        name = self.axis.name
        places = [Place(lambda forces: forces.peak(name))]
        if self.axis.free_top or not self.member.options.lateral_at_ends:
            places.append(Place(top, number=AT_AN_END))
        if self.member.masonry.dpc == "sheet" and not self.axis.free_top:
            places.append(Place(base, number=AT_AN_END))
        if loading.has_steps or loading.straps:
            places.append(Place(every_level, number=ELSEWHERE))
        elif self.alone and self.shape.spans[name].r != 1 and not self.axis.free_top:
            places.append(Place(self._greatest_moment, number=ELSEWHERE))
        return Rule(
            id=f"flexure-{name}",
            title=f"Flexure along {name}",
            unit="kNm",
            clause=self.clause,
            places=places,
            evaluate=self.evaluate,
            advice=self.advice,
            extras=self.values if self.outer else None,
            advisory=self.member.options.lateral_method == "eccentricity",
        )

    def _greatest_moment(self, forces: Forces) -> Value:
        """With a top moment, the whole moment is greatest above the lateral one."""
        name = self.axis.name
        return forces.level_of(("moment", name), lambda of, y: of.vertical_moment(name, y) + of.lateral_moment(name, y))

    def evaluate(self, section: Section, place: Place) -> Outcome | None:
        pad, axis, clause, forces = self.pad, self.axis, self.clause, section.forces
        if not anywhere(
            is_pushed := (forces.M_w(axis.name) if place.number != AT_AN_END else section.M_w(axis.name)) > 0
        ):
            return None
        N = section.N
        if self.alone:
            M_Ed = pad.let(
                "M_Ed",
                plus(section.M_w(axis.name), section.M(axis.name)),
                "kNm",
                "Design moment, with any from the vertical loads",
                clause,
            )
        else:
            text = "Design moment: the lateral one. The vertical check has the whole"
            M_Ed = pad.let("M_Ed", section.M_w(axis.name), "kNm", text, clause)
        stress = N / (self.shape.b * self.shape.t)
        if self.alone:
            stress = self._less_the_other_axis(section, stress)
        f = plus(
            self._bond(section, self.f_xd, self.member.masonry.dpc == "sheet"),
            self.precompression(section, axis, stress),
        )
        Z = pad.let("Z", axis.width * axis.depth**2 / 6, "mm³", "Section modulus")
        M_Rd = inner = pad.max(0, f * Z)
        if self.outer and anywhere(f > 0):
            inner = pad.let("M_Rd,il", M_Rd, "kNm", "Loaded leaf: moment of resistance", clause)
            outer = self._of_outer_leaf(self.outer, section)
            write_shares(pad, M_Ed, inner, outer, "kNm")
            M_Rd = where(f > 0, inner + outer, M_Rd)
        if self.alone and place.number == ELSEWHERE and anywhere(M_Rd < STANDS_CRACKED * axis.depth * N):
            pad.note(
                "Away from the greatest lateral moment, a joint whose thrust is within 0.4 d needs no bond.", OWN_RULE
            )
            M_Rd = pad.max(M_Rd, STANDS_CRACKED * axis.depth * N)
        M_Rd = pad.let("M_Rd", M_Rd, "kNm", "Moment of resistance", clause)
        return Outcome(M_Ed, M_Rd, [Thrust(axis, pad.min(N, 0.0))], is_pushed & (M_Ed > 0), inner)

    def values(self, section: Section, place: Place) -> dict[str, float | None]:
        outcome = self.evaluate(section, place)
        return {"share": outcome.detail / outcome.resistance if outcome and outcome.resistance > 0 else 1.0}

    def _of_outer_leaf(self, leaf: OuterLeaf, section: Section) -> Value:
        with self.pad.paused():
            bond = self._bond(section, leaf.f_xd1, leaf.is_on_a_sheet)
        M_Rd = plus(bond, leaf.stress(section)) * leaf.modulus(self.pad, self.axis.width)
        return self.pad.let("M_Rd,ol", M_Rd, "kNm", "Outer leaf: moment of resistance", self.clause)

    def _less_the_other_axis(self, section: Section, stress: Value) -> Value:
        pad, axis, other = self.pad, self.axis, OTHER_AXIS[self.axis.name]
        if other not in self.member.axes or not anywhere(
            M_o := section.moment(other, section.forces.is_directed(other))
        ):
            return stress
        pad.along(axis.name)
        Z_o = pad.let("Z_o", axis.depth * axis.width**2 / 6, "mm³", f"Section modulus along {other}")
        return stress - pad.let("σ_o", M_o / Z_o, "N/mm²", f"Bending stress from the moment along {other}", OWN_RULE)

    def _bond(self, section: Section, f_xd1: float, is_on_a_sheet: bool) -> Value:
        is_unbonded = is_on_a_sheet and section.y == 0
        if everywhere(is_unbonded):
            self.pad.note(ON_THE_DPC, OWN_RULE)
            return 0.0
        return where(is_unbonded, 0.0, with_bond(section.forces, self.bonded, f_xd1))

    def advice(self, section: Section, _: Place) -> str:
        mends = f"Increase {self.axis.name}, add permanent load, shorten the span, or reinforce it."
        if not with_bond(section.forces, self.bonded, 1.0):
            return f"{PERMANENT_FLEXURE} {mends}"
        if section.key == "base" and self.member.masonry.dpc == "sheet":
            return f"A sheet damp-proof course carries no tension: a bonded one would help. Otherwise: {mends}"
        return mends
