"""Flexure of unreinforced masonry: the section is uncracked, and the bed joints take tension."""

from calcs.engine.checks.cracked import lateral_in_vertical
from calcs.engine.checks.leaves import OuterLeaf, write_shares
from calcs.engine.checks.overrun import Overrun
from calcs.engine.checks.panel import Precompression
from calcs.engine.checks.rule import WORST_LEVEL, Outcome, Place, Rule, worst_level
from calcs.engine.context import Context
from calcs.engine.inputs import Member
from calcs.engine.pad.working import OWN_RULE, plus
from calcs.engine.statics.forces import BASE, NO_FORCE, TOP, Actions, Level
from calcs.engine.statics.shape import OTHER_AXIS, Axis, Shape

FLEXURE_ALONE = (
    "The lateral load is carried in flexure alone, which relies on the tensile strength of the bed joints. "
    "Its moment M_w is left out of the eccentricity in the checks of vertical load and shear."
)
PERMANENT_FLEXURE = "Under a permanent lateral load the bed joints are given no flexural strength."
ON_THE_DPC = "A sheet damp-proof course carries no tension, so there is no flexural strength at the base."
# The eccentricity, as a share of the depth, up to which a cracked joint still stands.
STANDS_CRACKED = 0.4
RELIES_ON_BOND = "relying on the bond of the bed joints"


def has_permanent_lateral(member: Member) -> bool:
    return any(load.has_lateral and load.kind == "permanent" for load in member.loads)


def relies_on_bond(member: Member) -> bool:
    is_pushed = any(load.has_lateral for load in member.loads)
    has_bond = not has_permanent_lateral(member) and member.overrides.f_xk1 != 0
    return is_pushed and has_bond and not lateral_in_vertical(member) and not member.reinforcement


def relies_on_bond_at_the_base(member: Member) -> bool:
    """For a member with a free top."""
    return relies_on_bond(member) and member.masonry.dpc != "sheet"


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
        self.alone = not lateral_in_vertical(ctx.member)

    def rule(self) -> Rule:
        name = self.axis.name
        return Rule(
            id=f"flexure-{name}",
            title=f"Flexure along {name}",
            unit="kNm",
            clause=self.clause,
            places=self._places(),
            evaluate=self.evaluate,
            locate=self.locate,
            stays_put=lambda actions, place: not (self.alone or place.axis) and actions.bending[name].is_uniform,
            advice=self.advice,
            advisory=self.member.options.lateral_method == "eccentricity",
        )

    def _places(self) -> list[Place]:
        """The greatest moment; and an end that has a moment too, with less load or less bond."""
        levels = [Level(BASE) if self.axis.free_top else WORST_LEVEL]
        if self.axis.free_top or not self.member.options.lateral_at_ends:
            levels.append(Level(TOP))
        if self.member.masonry.dpc == "sheet" and not self.axis.free_top:
            levels.append(Level(BASE))
        places = [Place(level, number=i) for i, level in enumerate(levels)]
        has_steps = self.member.tie or any(load.hinge_top for load in self.member.loads)
        return [*places, Place(WORST_LEVEL, self.axis.name)] if has_steps else places

    def locate(self, actions: Actions, place: Place) -> Level | None:
        """A place that names its axis is for a hinge or an anchor, which can make any level the worst."""
        bending = actions.bending[self.axis.name]
        if not bending.lateral:
            return None
        if place.axis:
            has_steps = any(each.has_steps for each in actions.bending.values())
            return worst_level(self.evaluate, actions, place, place.axis) if has_steps else None
        if not self.alone:
            return bending.peak
        # With a top moment, the whole moment is greatest higher up. That matters if a crack there could not stand.
        level = bending.greatest_moment_level()
        y = level.height(actions.h)
        needs_bond = bending.moment(y) > STANDS_CRACKED * self.axis.depth * actions.axial(y)
        return level if needs_bond or actions.is_bound else bending.peak

    def evaluate(self, actions: Actions, place: Place) -> Outcome | None:
        pad, axis, clause, level = self.pad, self.axis, self.clause, place.level
        bending = actions.bending[axis.name]
        if not (bending.M_w_at[level.section] if place.number else bending.M_w):
            return None
        N = actions.axial_at(pad, level)
        M, M_w = actions.moments_at(pad, level, axis.name)
        if self.alone:
            M_Ed = pad.let("M_Ed", plus(M_w, M), "kNm", "Design moment, with any from the vertical loads", clause)
        else:
            M_Ed = pad.let(
                "M_Ed", M_w, "kNm", "Design moment: the lateral one. The vertical check has the whole", clause
            )
        level_moves = not axis.free_top and not (bending.is_uniform and bending.span.r == 1)
        # The combinations that a bound stands for have their greatest moments at levels of their own.
        lightest = Level(TOP) if actions.is_bound and level_moves else None
        stress = (actions.N[TOP] if lightest else N) / (self.shape.b * self.shape.t)
        if self.alone:
            stress = self._less_the_other_axis(actions, lightest or level, stress)
        f = plus(self._bond_at(level), self.precompression(actions, level, axis, stress))
        Z = pad.let("Z", axis.width * axis.depth**2 / 6, "mm³", "Section modulus")
        M_Rd = pad.max(0, f * Z)
        if self.outer and f > 0:
            inner = pad.let("M_Rd,il", M_Rd, "kNm", "Loaded leaf: moment of resistance", clause)
            outer = self._of_outer_leaf(self.outer, actions, level, (lightest or level).height(actions.h))
            write_shares(pad, M_Ed, inner, outer, "kNm")
            M_Rd = inner + outer
        M_Rd = pad.let("M_Rd", M_Rd, "kNm", "Moment of resistance", clause)
        return Outcome(M_Ed, M_Rd, Overrun("tension", -float(N)) if N < -NO_FORCE else None)

    def _of_outer_leaf(self, leaf: OuterLeaf, actions: Actions, level: Level, y: float) -> float:
        pad, is_unbonded = self.pad, level.section == BASE and leaf.is_on_a_sheet
        f = plus(0.0 if is_unbonded else leaf.f_xd1, leaf.stress(pad, actions, float(y)))
        return pad.let(
            "M_Rd,ol", f * leaf.modulus(pad, self.axis.width), "kNm", "Outer leaf: moment of resistance", self.clause
        )

    def _less_the_other_axis(self, actions: Actions, level: Level, stress: float) -> float:
        pad, axis, other = self.pad, self.axis, OTHER_AXIS[self.axis.name]
        across = actions.bending.get(other)
        if not across or not (any(across.M) or across.is_directed):
            return stress
        M_o = plus(*actions.moments_at(pad, level, other, with_lateral=across.is_directed))
        if actions.is_bound and (across.has_steps or across.is_directed):
            M_o = max(across.M) + across.is_directed * across.M_w
        pad.along(axis.name)
        Z_o = pad.let("Z_o", axis.depth * axis.width**2 / 6, "mm³", f"Section modulus along {other}")
        return stress - pad.let("σ_o", M_o / Z_o, "N/mm²", f"Bending stress from the moment along {other}", OWN_RULE)

    def _bond_at(self, level: Level) -> float:
        if level.section == BASE and self.member.masonry.dpc == "sheet":
            self.pad.note(ON_THE_DPC, OWN_RULE)
            return 0.0
        if self.alone and has_permanent_lateral(self.member):
            self.pad.note(PERMANENT_FLEXURE, "Unconfirmed")
        return self.f_xd

    def advice(self, _: Actions, place: Place) -> str:
        mends = f"Increase {self.axis.name}, add permanent load, shorten the span, or reinforce it."
        if self.alone and has_permanent_lateral(self.member):
            return f"{PERMANENT_FLEXURE} {mends}"
        if place.level.section == BASE and self.member.masonry.dpc == "sheet":
            return f"A sheet damp-proof course carries no tension: a bonded one would help. Otherwise: {mends}"
        return mends
