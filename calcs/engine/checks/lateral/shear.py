"""Shear in unreinforced masonry, on the compressed part of the bed joint."""

import math
from collections.abc import Callable, Sequence

from calcs.engine.checks.cracked import NO_EQUILIBRIUM, lateral_in_vertical
from calcs.engine.checks.lateral.leaves import OuterLeaf, ShearStrength
from calcs.engine.checks.overrun import Thrust
from calcs.engine.checks.rule import Outcome, Place, Rule, base, every_level
from calcs.engine.context import Context
from calcs.engine.pad.arrays import Value, anywhere, everywhere, greatest, least, where
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.actions import NO_FORCE, NO_MOMENT
from calcs.engine.statics.forces import Forces, Section, eccentricity
from calcs.engine.statics.shape import Axis

ON_THE_DPC = "A sheet damp-proof course has no bond, so only friction counts at the base."


class Shear:
    """EN 1996-1-1 6.2, and BS 5628-1 29: the shear resistance of the compressed depth. A panel's is at its base."""

    def __init__(
        self,
        ctx: Context,
        axis: Axis,
        clause: str,
        strength: ShearStrength,
        outer: OuterLeaf | None,
        of_a_panel: Callable[[Forces], Value] | None,
        *,
        as_one_piece: bool = False,
    ) -> None:
        self.ctx, self.pad, self.axis, self.clause = ctx, ctx.pad, axis, clause
        self.strength, self.outer, self.of_a_panel = strength, outer, of_a_panel
        self.as_one_piece = as_one_piece
        self.with_lateral = lateral_in_vertical(ctx.member)
        # An override is taken to be the maker's value for the sheet.
        self.slides = ctx.member.masonry.dpc == "sheet" and ctx.member.overrides.f_vk0 is None

    def rule(self) -> Rule:
        if self.ctx.member.masonry.perpends == "filled":
            self.ctx.note("Shear strength assumes that the perpend joints are filled.")
        return Rule(
            id=f"shear-{self.axis.name}",
            title=f"Shear along {self.axis.name}",
            unit="kN",
            clause=self.clause,
            places=[Place(base if self.of_a_panel else every_level)],
            evaluate=self.evaluate,
            advice=self.advice,
        )

    def evaluate(self, section: Section, _: Place) -> Outcome | None:
        pad, axis, clause, d = self.pad, self.axis, self.clause, self.axis.depth
        N = section.N
        V = self.of_a_panel(section.forces) if self.of_a_panel else section.V(axis.name)
        M = section.moment(axis.name, self.with_lateral)
        if not anywhere(arises := self._arises(section, V, M)):
            return None
        thrusts, e = [Thrust(axis, N, M)], eccentricity(M, N)
        if everywhere(e == math.inf):
            pad.note(NO_EQUILIBRIUM)
            return Outcome(V, pad.let("V_Rd", 0.0, "kN", "Shear resistance", clause), thrusts, arises)
        e = pad.let("e", e, "mm", "Eccentricity" if self.with_lateral else "Eccentricity, leaving M_w to flexure")
        l_c = pad.let("l_c", pad.max(0, pad.min(d, 3 * (d / 2 - e))), "mm", "Compressed depth", clause)
        if not anywhere(l_c > 0):
            return Outcome(
                V, pad.let("V_Rd", 0.0, "kN", "No part of the bed joint is compressed", clause), thrusts, arises
            )
        return Outcome(V, self._resistance(section, l_c), thrusts, arises)

    def _resistance(self, section: Section, l_c: Value) -> Value:
        pad, width, is_unbonded = self.pad, self.axis.width, self.slides and section.y == 0
        if everywhere(is_unbonded):
            pad.note(ON_THE_DPC, OWN_RULE)
        initial = where(is_unbonded, 0.0, self.strength.initial)
        V_Rd = self.strength.design(initial, section.N / (width * l_c)) * width * l_c
        if self.outer and self.outer.shear:
            V_Rd = pad.let("V_Rd,il", V_Rd, "kN", "Loaded leaf: shear resistance", self.clause)
            V_Rd = V_Rd + self._of_outer_leaf(self.outer, self.outer.shear, section)
        return pad.let("V_Rd", where(l_c > 0, V_Rd, 0.0), "kN", "Shear resistance", self.clause)

    def at_the_base(self, forces: Forces) -> Value:
        """The resistance of one millimetre, in each combination, whether or not there is any shear."""
        section, d = forces.at(0.0), self.axis.depth
        e = eccentricity(section.moment(self.axis.name, self.with_lateral), section.N)
        return self._resistance(section, greatest(0.0, least(d, 3 * (d / 2 - e)))) / self.axis.width

    def under_a_sill(self, stresses: Sequence[float]) -> float:
        """The resistance of one millimetre of the base, with this stress in each leaf."""
        leaves = [(self.strength, self.slides, self.axis.depth)]
        if self.outer and self.outer.shear:
            leaves.append((self.outer.shear, self.outer.is_on_a_sheet, self.outer.t))
        return sum(
            float(strength.design(0.0 if slides else strength.initial, stress)) * float(t)
            for (strength, slides, t), stress in zip(leaves, stresses, strict=False)
        )

    def _arises(self, section: Section, V: Value, M: Value) -> Value:
        """With no load on a restrained top, the head restraint takes the shear there, unless the joint opens."""
        forces, arises = section.forces, V > NO_FORCE
        if self.as_one_piece:
            return arises & (forces.plain or forces).is_one_piece
        is_unloaded = abs((forces.plain or forces).at(float(forces.h)).N) <= NO_FORCE
        if self.axis.free_top or self.of_a_panel or not anywhere(is_unloaded):
            return arises
        at_the_head = is_unloaded & (section.y > forces.h / 2) & ((M < NO_MOMENT) | (section.y == forces.h))
        if anywhere(arises & at_the_head):
            what = f"Shear along {self.axis.name} at the top, where there is no vertical load"
            self.ctx.not_checked(f"{what}: the head restraint must carry it")
        return where(at_the_head, False, arises)

    def _of_outer_leaf(self, leaf: OuterLeaf, strength: ShearStrength, section: Section) -> Value:
        pad, stress = self.pad, leaf.stress(section)
        with pad.paused():
            f_vd = strength.design(where(leaf.is_on_a_sheet and section.y == 0, 0.0, strength.initial), stress)
        f_vd = pad.let(
            "f_vd,ol", float(f_vd) if pad.recording else f_vd, "N/mm²", "Outer leaf: design shear strength, likewise"
        )
        return pad.let("V_Rd,ol", f_vd * self.axis.width * leaf.t, "kN", "Outer leaf: shear resistance", OWN_RULE)

    def advice(self, section: Section, _: Place) -> str:
        if self.slides and section.key == "base":
            return (
                "It slides on the sheet damp-proof course. Add permanent load, use a bonded course, "
                "or use a sheet for which the maker declares an f_vk0."
            )
        return f"Too little of the bed joint is compressed. Increase {self.axis.name}, add permanent load, or reinforce it."
