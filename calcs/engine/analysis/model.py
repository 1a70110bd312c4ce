"""A member ready for its combinations, on one pad."""

from dataclasses import dataclass
from typing import Self

from calcs.engine.checks.search import Design
from calcs.engine.context import Context
from calcs.engine.family import Family
from calcs.engine.reinforced.design import ReinforcedDesign
from calcs.engine.statics.combinations import Combination
from calcs.engine.statics.forces import Actions, Restraint, design_actions
from calcs.engine.statics.loading import Loads
from calcs.engine.statics.shape import Shape, measure


@dataclass(frozen=True)
class Model:
    ctx: Context
    family: Family
    shape: Shape
    loads: Loads
    design: Design
    restraint: Restraint

    @classmethod
    def build(cls, ctx: Context, family: Family) -> Self:
        ctx.pad.block("geometry", "Geometry and loads")
        shape = measure(ctx, family)
        loads = Loads(ctx, shape)
        ctx.pad.block("materials", "Materials")
        design: Design
        if ctx.member.reinforcement:
            design = ReinforcedDesign(ctx, shape, loads, family.reinforced_provisions(ctx, shape))
        else:
            design = family.unreinforced_design(ctx, shape, loads)
        return cls(ctx, family, shape, loads, design, Restraint(design.can_lose_restraint))

    def actions(self, combination: Combination) -> Actions:
        return design_actions(self.ctx, self.shape, self.loads.on(combination.stretch), combination, self.restraint)
