"""The bed joint between two members: where they meet, and what either needs there and does not get."""

from collections.abc import Iterator
from itertools import product

from calcs.engine.inputs import Carried, Member
from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.inputs.layout.flanges import bonded_piers, flange_area
from calcs.engine.inputs.layout.placing import Area, Extent, section, with_openings
from calcs.engine.numbers import exceeds
from calcs.engine.statics.flanges import counted_areas
from calcs.engine.statics.free_body import Reaction
from calcs.engine.tables.lookup import Lookup

# A part that is within this share of being wholly supported is taken to be so.
NEARLY = 0.99
# More than either code's factor on a destabilising load, over its factor on a stabilising one.
MOST_FACTOR = 2.0
_GIVE_THE_BOND = {"unit", "strength", "mortar", "mortar_type", "water_absorption", "existing"}


class Joint:
    """The member above has its derived load cases. Areas are placed on the member below."""

    def __init__(self, above: Member, carried: Carried, below: Member, tables: Lookup) -> None:
        self.above, self.carried, self.below, self.tables = above, carried, below, tables

    @property
    def contact_area(self) -> float | None:
        """Of the parts that can count, for a column under a column."""
        above, below = self.above, self.below
        if above.is_wall or below.is_wall or not (above.flanges or below.flanges):
            return None
        pairs = product(counted_areas(above, self.tables), counted_areas(below, self.tables))
        return round(sum(_lap(self._placed(upper), lower) for upper, lower in pairs), 3)

    @property
    def has_piers_under_piers(self) -> bool:
        """Whether each bonded pier of the wall above stands wholly on one of the wall below."""
        return self._all_stand_on(_piers(self.above), _piers(self.below))

    def not_carried(self, at_the_base: list[Reaction]) -> Iterator[str]:
        """From the reactions of the member above."""
        above, below = self.above, self.below
        plan = [Area(with_openings(below), section(below).along_t), *_whole_flanges(below)]
        if not self._all_stand_on(_whole_flanges(above), plan):
            yield "flanges"
        if not (self.has_piers_under_piers or self._all_stand_on(_piers(above), plan)):
            yield "piers"
        # Only a restraint at the joint, with another above, keeps a post's reaction off the masonry.
        if above.wind_posts and above.lateral_loads and (above.has_free_top("t") or below.has_free_top("t")):
            yield "posts"
        if above.reinforcement and not below.reinforcement and any(map(above.has_free_top, above.axes)):
            yield "bars"
        if self._has_other_masonry_beside_it and any(self._may_need_bond(axis, at_the_base) for axis in "bt"):
            yield "bond"
        edges = edges_of(above)
        if above.is_wall and edges.base == "fixed" and edges.sides and above.lateral_loads:
            yield "fixed base"
        if edges_of(below).top == "fixed" and edges_of(below).sides and not self._is_as_strong_above:
            yield "fixed top"

    @property
    def _has_other_masonry_beside_it(self) -> bool:
        """The member below is checked in flexure on its own section, and the one above with its own bond."""
        above, below = self.above, self.below
        is_larger = exceeds(below.geometry.t, above.geometry.t) or exceeds(below.geometry.b, above.geometry.b)
        bonds = [(each.masonry.model_dump(include=_GIVE_THE_BOND), each.overrides.f_xk1) for each in (above, below)]
        return is_larger and not above.reinforcement and above.masonry.dpc != "sheet" and bonds[0] != bonds[1]

    def _may_need_bond(self, axis: str, at_the_base: list[Reaction]) -> bool:
        """Whether its permanent load may not stop it toppling, once the loads have their factors."""
        depth, stabilising, destabilising = getattr(self.above.geometry, axis), 0.0, 0.0
        for action, _, force, _ in at_the_base:
            M = abs(getattr(force.about(action.e_b, action.e_t), f"M_{axis}"))
            is_permanent = action.case < 0 or self.above.loads[action.case].kind == "permanent"
            stabilising += max(0.0, force.N) * depth / 2 * is_permanent
            destabilising += M + max(0.0, -force.N) * depth / 2
        return self.above.has_free_top(axis) and MOST_FACTOR * destabilising > stabilising

    @property
    def _is_as_strong_above(self) -> bool:
        above, below = self.above, self.below
        has_doors = any(not opening.sill for _, opening in above.inside_openings)
        is_thinner = above.geometry.t < below.geometry.t or (below.outer_leaf and not above.outer_leaf)
        return not (has_doors or is_thinner or above.masonry.dpc == "sheet" or above.geometry.b < below.geometry.b)

    def _placed(self, area: Area) -> Area:
        return Area(area.along_b.shifted(self.carried.e_b), area.along_t.shifted(self.carried.e_t))

    def _all_stand_on(self, upper: list[Area], lower: list[Area]) -> bool:
        return all(sum(_lap(self._placed(area), under) for under in lower) >= NEARLY * area.size for area in upper)


def _lap(one: Area, other: Area) -> float:
    return one.along_b.lap(other.along_b) * one.along_t.lap(other.along_t)


def _whole_flanges(member: Member) -> list[Area]:
    return [flange_area(member, flange, 0.0, flange.length) for flange in member.flanges]


def _piers(wall: Member) -> list[Area]:
    g = wall.geometry
    across = Extent(-g.t / 2, (g.pier_t or g.t) - g.t / 2)
    return [Area(Extent.about(x - g.b / 2, g.pier_width or 0.0), across) for x in bonded_piers(wall)]
