"""The rules for a flanged section, put together from a code's strengths."""

from collections.abc import Callable
from typing import Self

import numpy as np

from calcs.engine.checks.flanged.bending import Cap, Flexure, junction_rule
from calcs.engine.checks.flanged.shear import FlangedShear
from calcs.engine.checks.flanged.vertical import Material, Resistance, Vertical
from calcs.engine.checks.lateral.rules import Provisions, bond_strengths, has_flexural_strength
from calcs.engine.checks.rule import Rule
from calcs.engine.checks.search import Design, Survey
from calcs.engine.inputs.layout.placing import section as section_of
from calcs.engine.result import Check
from calcs.engine.result.figures import Figures, SectionFigure
from calcs.engine.statics.forces import Forces
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.outlines import Outline
from calcs.engine.statics.shape import Shape


class FlangedDesign(Design):
    """The rules of bearing are added to these, as the beams stand on the core."""

    def __init__(
        self,
        loading: Loading,
        shape: Shape,
        outline: Outline,
        values: dict[str, float | None],
        material: Material,
        code: Provisions,
        cap: Cap,
    ) -> None:
        ctx = self.ctx = loading.ctx
        self.outline = outline
        vertical = Vertical(ctx, shape, outline, material)
        axes = [axis for axis in shape.axes if loading.has_lateral(axis.name)]
        is_advisory = ctx.member.options.lateral_method == "eccentricity"
        if axes and is_advisory and (ctx.is_a_trial or not has_flexural_strength(ctx, code, axes, False)):
            ctx.not_checked("Flexure: it is not relied on, and the tables give no strength for these inputs")
            axes = []
        rules: list[Rule] = [vertical.rule(loading)]
        for axis, f_xd1 in zip(axes, bond_strengths(ctx, code, axes, False), strict=True):
            rules.append(Flexure(vertical, axis, code.flexure_clause, f_xd1, cap).rule())
        if sheared := [axis for axis in shape.axes if loading.shear_can_arise(axis.name, shape.spans[axis.name])]:
            strength = code.shear(ctx)
            rules += [FlangedShear(loading, outline, axis, code.shear_clause, strength).rule() for axis in sheared]
            rules.append(junction_rule(ctx, outline, sheared, strength))
        section = {"A": outline.area, "I_b": outline.I_bb, "I_t": outline.I_tt, "I_bt": outline.I_bt}
        super().__init__(
            values | section | {"centroid_b": float(outline.centroid[0]), "centroid_t": float(outline.centroid[1])},
            rules,
        )

    def follow_up(self, found: Survey, shown: Self, write: Callable[[int], Forces]) -> list[Check]:
        member = self.ctx.member
        unplaced = any(load.N > 0 and not (load.bearing_b or load.thing or load.from_above) for load in member.loads)
        on_the_pier = section_of(member).size * (self.values["f_d"] or 0.0)
        if unplaced and np.max(found.forces.at(float(found.forces.h)).N) > on_the_pier:
            self.ctx.proviso(
                "if the load bears on the walls too",
                "The load at the top is more than the pier alone can bear, and gives no bearing size. Give that, unless "
                "it is spread over the bonded walls too.",
            )
        return []

    def figures(self, found: Survey) -> Figures:
        resistance: Resistance = found.worst["vertical"].outcome.detail
        figure: SectionFigure = {
            "counted": [[list(side) for side in area] for area in self.outline.rectangles],
            "centroid": self.outline.centroid.tolist(),
            "thrust": None if resistance.thrust is None else resistance.thrust.round(1).tolist(),
            "compressed": [] if resistance.line is None else self.outline.polygons(resistance.line),
        }
        return {"section": figure}
