"""Shear in a flanged section: on the parts that run in its direction, as far as they are compressed."""

from dataclasses import replace

import numpy as np

from calcs.engine.checks.flanged.vertical import compressed, line_of_thrust, places
from calcs.engine.checks.lateral.leaves import ShearStrength
from calcs.engine.checks.lateral.shear import ON_THE_DPC, Shear
from calcs.engine.checks.overrun import Thrust
from calcs.engine.checks.rule import Outcome, Place, Rule, every_level
from calcs.engine.pad.arrays import Value, anywhere, everywhere, greatest, where
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.flanges import counted_flanges
from calcs.engine.statics.forces import Section
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.outlines import Outline
from calcs.engine.statics.shape import Axis


class FlangedShear(Shear):
    def __init__(self, loading: Loading, outline: Outline, axis: Axis, clause: str, strength: ShearStrength) -> None:
        super().__init__(loading.ctx, axis, clause, strength, None, None)
        self.loading, self.outline = loading, outline
        self.runs_its_way = np.array(
            [True, *(flange.axis == axis.name for _, flange in counted_flanges(loading.member))]
        )

    def rule(self) -> Rule:
        along = self.axis.name if self.with_lateral and self.loading.has_lateral(self.axis.name) else ""
        return replace(super().rule(), places=places(self.loading, every_level, [along]), is_tabulated=True)

    def evaluate(self, section: Section, place: Place) -> Outcome | None:
        pad, N, V = self.pad, section.N, section.V(self.axis.name)
        if not anywhere(arises := self._arises(section, V, section.moment(self.axis.name, self.with_lateral))):
            return None
        thrust = np.stack(np.broadcast_arrays(*line_of_thrust(section, place), N)[:2], axis=-1)
        part = compressed(self.outline, section, thrust[..., None, :])
        A_c: Value = part.area[..., 0]
        A_v: Value = part.in_parts[..., 0, :] @ self.runs_its_way
        if not section.forces.are_many:
            A_c, A_v = float(A_c), float(A_v)
        tension = [Thrust(self.axis, pad.min(N, 0.0))]
        if not anywhere(is_compressed := A_c > 1):
            return Outcome(
                V, pad.let("V_Rd", 0.0, "kN", "No part of the bed joint is compressed", self.clause), tension, arises
            )
        A_c = pad.let("A_c", greatest(A_c, 1.0), "mm²", "Greatest part whose centroid is on the thrust", "Solved")
        A_v = pad.let("A_v", A_v, "mm²", f"So much of it is in the parts that run along {self.axis.name}", OWN_RULE)
        if everywhere(is_unbonded := self.slides and section.y == 0):
            pad.note(ON_THE_DPC, OWN_RULE)
        V_Rd = self.strength.design(where(is_unbonded, 0.0, self.strength.initial), N / A_c) * A_v
        return Outcome(
            V, pad.let("V_Rd", where(is_compressed, V_Rd, 0.0), "kN", "Shear resistance", self.clause), tension, arises
        )
