"""An outer leaf is not checked in compression. Where its own weight could matter, the pass says so. Our own rule."""

from collections.abc import Callable

from calcs.engine.checks.lateral.leaves import in_the_outer_leaf
from calcs.engine.context import Context
from calcs.engine.errors import InputError
from calcs.engine.numbers import UNITS, show

# The greatest factor on a permanent load in either code.
FACTOR = 1.4
# Φ is no less than this for a central load, at the greatest slenderness.
LEAST_PHI = 0.4
# In N/mm², for a leaf whose strength is not given: that of the weakest blocks.
LEAST_STRENGTH = 0.6


def qualify_outer_leaf(ctx: Context, design_strength: Callable[[Context], float]) -> None:
    """Of a wall, or of one pier."""
    pier, g = ctx.member, ctx.member.geometry
    if ctx.is_a_trial or not (leaf := pier.outer_leaf):
        return
    density = (leaf.masonry.density or 0.0) * UNITS["kN/m³"]
    weight = sum(load.from_above.outer_leaf for load in pier.loads if load.from_above) * UNITS["kN"]
    from_above = weight / (pier.whole_wall.geometry.b * leaf.t)
    lintels = [
        (each.bearing, (from_above + density * (g.h - pier.head_of(each))) * each.width / 2) for _, each in pier.jambs
    ]
    in_the_pier = from_above + density * g.h + sum(reaction for _, reaction in lintels) / g.b
    at_a_bearing = max((from_above + reaction / bearing for bearing, reaction in lintels), default=0.0)
    needed = FACTOR * max(in_the_pier / LEAST_PHI, at_a_bearing)
    if needed > LEAST_STRENGTH and needed > _strength(ctx, design_strength):
        stress = show(FACTOR * max(in_the_pier, at_a_bearing), 2)
        ctx.proviso(
            "outer leaf not checked",
            f"The outer leaf's own weight, with any above, gives a design stress of {stress} "
            "N/mm². It is not checked in compression, or under its lintels. Check it as a wall of its own.",
            lasting=True,
        )


def _strength(ctx: Context, design_strength: Callable[[Context], float]) -> float:
    try:
        with in_the_outer_leaf(ctx.aside()) as own:
            return design_strength(own)
    except InputError:
        return LEAST_STRENGTH
