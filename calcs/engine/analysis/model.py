"""A member ready for its combinations, on one pad."""

from dataclasses import dataclass, replace
from typing import Self

from calcs.engine.checks.lateral.rules import LateralRules, UnreinforcedDesign
from calcs.engine.checks.lateral.spanning import Spanning
from calcs.engine.checks.rule import Rule
from calcs.engine.checks.search import Design
from calcs.engine.context import Context
from calcs.engine.family import Family
from calcs.engine.pad.arrays import Array
from calcs.engine.reinforced.design import ReinforcedDesign
from calcs.engine.statics.combinations import Combinations
from calcs.engine.statics.forces import Forces, Statics
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.shape import Shape, measure
from calcs.engine.statics.working import write_spreads


@dataclass(frozen=True)
class Model:
    ctx: Context
    family: Family
    shape: Shape
    loading: Loading
    design: Design
    statics: Statics
    rules: list[Rule]
    # On a recorder: the length that each concentrated load has spread to.
    spreads: dict[str, float]

    @classmethod
    def build(cls, ctx: Context, family: Family, known: Loading | None = None) -> Self:
        """`known` is the loading of a member that differs only in what does not change it."""
        ctx.pad.block("geometry", "Geometry and loads")
        shape = measure(ctx, family)
        loading = known.under(ctx) if known else Loading(ctx)
        spreads = write_spreads(loading) if ctx.pad.recording else {}
        ctx.pad.block("materials", "Materials")
        design: Design
        if ctx.member.reinforcement:
            design = ReinforcedDesign(ctx, shape, loading, family.reinforced_provisions(ctx, shape))
        else:
            design = family.unreinforced_design(ctx, shape, loading)
        statics = Statics(shape, loading, can_lose_restraint=design.can_lose_restraint)
        return cls(ctx, family, shape, loading, design, statics, design.rules, spreads)

    @property
    def lateral(self) -> LateralRules | None:
        return self.design.lateral if isinstance(self.design, UnreinforcedDesign) else None

    @property
    def has_bed_joint_steel(self) -> bool:
        """That counts."""
        lateral = self.lateral
        strengths = lateral and (lateral.panel.strengths if lateral.panel else lateral.strengths)
        return bool(lateral and strengths and strengths.has_steel and lateral.spanning is not Spanning.VERTICALLY)

    def spanning_two_ways(self) -> Self:
        """As a pier of a wall that does."""
        assert isinstance(self.design, UnreinforcedDesign)
        return replace(self, rules=self.design.rules_spanning_two_ways())

    def design_sizes(self, combinations: Combinations) -> Array:
        return self.loading.design_sizes(combinations.factors, combinations.strips)

    def forces(self, combinations: Combinations, sizes: Array) -> Forces:
        return Forces(
            self.statics,
            self.ctx.pad,
            sizes,
            combinations.factors,
            self.loading.is_one_piece[combinations.strips, None],
        )
