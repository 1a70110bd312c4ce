"""What each stretch of a wall's base resists in sliding, under the vertical load that stands on that stretch."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from calcs.engine.checks.lateral.loads import hole_of
from calcs.engine.checks.lateral.shear import Shear
from calcs.engine.checks.lateral.zones import Leaf
from calcs.engine.checks.search import Survey
from calcs.engine.inputs import Member
from calcs.engine.inputs.layout.placing import from_the_left
from calcs.engine.numbers import show
from calcs.engine.pad.arrays import Array
from calcs.engine.yield_lines import BaseJoint


class PierBase:
    """A stretch takes the least resistance of the strips that cover it, or else the least of all."""

    def __init__(self, shear: Shear, found: Survey) -> None:
        loading, self.on_strips = found.forces.loading, found.combinations.strips
        self.strip_count = len(loading.strips)
        self.resistances = np.broadcast_to(shear.at_the_base(found.forces), (len(self.on_strips), 1))[:, 0]
        extents = [[round(x, 3) for x in from_the_left(loading.member, strip.extent)] for strip in loading.strips]
        own = {place: ends for place, ends in enumerate(extents) if not loading.strips[place].is_one_piece}
        self.stretches = [
            (x0, x1, [place for place, (start, end) in own.items() if start <= x0 and x1 <= end])
            for x0, x1 in pairwise(sorted({x for ends in extents for x in ends}))
        ]

    def joints(self, rows: Array) -> Iterator[BaseJoint]:
        """With the least resistance of these combinations."""
        by_strip = np.full(self.strip_count, np.inf)
        np.minimum.at(by_strip, self.on_strips[rows], self.resistances[rows])
        for x0, x1, places in self.stretches:
            covering = by_strip[places].min(initial=np.inf)
            yield _joint(x0, x1, float(by_strip.min() if covering == np.inf else covering))


def under_the_sills(wall: Member, leaves: Sequence[Leaf], shear: Shear) -> Iterator[BaseJoint]:
    """That masonry has only its own weight."""
    for x0, x1, sill, _ in (hole_of(wall, opening) for _, opening in wall.inside_openings):
        if sill:
            yield _joint(x0, x1, shear.under_a_sill([leaf.weight * sill for leaf in leaves]))


def _joint(x0: float, x1: float, v: float) -> BaseJoint:
    return BaseJoint(x0, x1, v, f"{show(round(x0))} to {show(round(x1))} mm")
