"""Where each reaction at the base of one member stands on the member below."""

import math
from typing import NamedTuple

from calcs.engine.errors import InputError
from calcs.engine.inputs import WALL_STRIP, Carried, Member
from calcs.engine.inputs.layout.placing import SIGNS, Extent, whole_length, with_openings
from calcs.engine.numbers import exceeds
from calcs.engine.statics.actions import Force
from calcs.engine.statics.lintels import landings

# A wall above that ends this near to a jamb may really run on over the opening.
NEAR_A_JAMB = 300.0
# A share within this of the lever rule's is taken to be meant as that.
EVEN_SHARE = 0.02


class Footprint(NamedTuple):
    """Along b, on the member below. With no length, it runs from end to end of a wall and over its openings."""

    e_b: float
    length: float | None
    concentrated: bool = False
    at_jambs: tuple[str, ...] = ()


class Placed(NamedTuple):
    """Its force is whole, and about the middle of `extent`. Of that force, the member below receives `received`.

    Left where it stands, with no overhang brought in, the member would receive `by_geometry`.
    """

    extent: Extent
    force: Force
    is_concentrated: bool
    received: float
    by_geometry: float


class Placer:
    def __init__(self, above: Member, carried: Carried, below: Member) -> None:
        self.above, self.carried, self.below = above, carried, below
        self.share, self.reach = 1.0 if carried.share is None else carried.share, with_openings(below)

    def place(self, lands: Extent, force: Force, *, is_concentrated: bool) -> Placed:
        """`lands` is along the member above, and the force is about the middle of that."""
        stands = lands.shifted(self.carried.e_b)
        if not self.below.is_wall:
            # A wall stands on a column as a whole.
            force = force.about(lands.centre, 0.0)
            if self.above.is_wall and force.N:
                force = force._replace(M_b=force.N * self._unbalanced(force.M_b / force.N))
            return Placed(whole_length(self.above).shifted(self.carried.e_b), force, False, 1.0, self._received(stands))
        extent = self._brought_in(stands if is_concentrated else self._centred_on_its_load(stands))
        # What has been moved in leaves its moment, but for as much as the other supports can balance.
        arm = self._unbalanced(stands.centre - extent.centre) if is_concentrated else 0.0
        return Placed(extent, force.about(arm, 0.0), is_concentrated, self._received(extent), self._received(stands))

    def footprint(self, placed: Placed) -> tuple[Footprint, float]:
        """With what its force is multiplied by, as a wall's line loads are per metre."""
        extent, wall = placed.extent, self.below
        if not wall.is_wall or placed.is_concentrated:
            return Footprint(
                extent.centre if wall.is_wall else self.carried.e_b, extent.length, placed.is_concentrated
            ), 1.0
        if not exceeds(self.reach.length, extent.length):
            return Footprint(0.0, None), WALL_STRIP / extent.length
        return Footprint(extent.centre, extent.length, False, self._jambs(extent)), WALL_STRIP / extent.length

    def share_at_the_heavier_end(self, whole: Force) -> float | None:
        """Of a wall on two piers, where the share that is given is what neither end would take by the lever rule."""
        if self.below.is_wall or not self.above.is_wall or whole.N <= 0:
            return None
        lever = abs(whole.M_b / whole.N) / self.above.geometry.b
        return round(0.5 + lever, 4) if abs(self.share - 0.5) < lever - EVEN_SHARE else None

    def _jambs(self, extent: Extent) -> tuple[str, ...]:
        """Unless it is said to, a wall above with its own opening there does not go on over the one below."""
        said, found = self.carried.over_openings, []
        for side in self.below.open_sides if said is not False else ():
            sign = SIGNS[side]
            is_near = abs(extent[sign > 0] - sign * self.below.geometry.b / 2) <= NEAR_A_JAMB
            if is_near and (said or side not in self.above.open_sides):
                found.append(side)
        return tuple(found)

    def _received(self, extent: Extent) -> float:
        return sum(each.received * each.extent.length for each in landings(self.below, extent)) / extent.length

    def _unbalanced(self, offset: float) -> float:
        """As much of a load's offset as the other supports, which take the rest of its share, cannot balance."""
        left = max(0.0, abs(offset) - (1 - self.share) * self.above.geometry.b)
        return math.copysign(left / self.share, offset) if left and self.share else 0.0

    def _centred_on_its_load(self, stands: Extent) -> Extent:
        """A wall that overhangs more at one end than the other presses hardest at that end."""
        reach = self.reach
        offset = self._unbalanced(stands.centre - reach.centre)
        if not exceeds(stands.length, stands.lap(reach)) or abs(offset) < 1e-6:
            return stands
        if 2 * abs(offset) >= reach.length:
            message = f"The middle of “{self.above.mark}” is past the end of this wall, so it would tip."
            raise InputError.on("carries", f"{message} Give the share that bears here.")
        return Extent.about(reach.centre + offset, reach.length - 2 * abs(offset))

    def _brought_in(self, extent: Extent) -> Extent:
        """What stands past an end of the wall below, and past any opening there, comes down at that end."""
        reach = self.reach
        lands, least = extent.within(reach), min(extent.length, self.below.geometry.t)
        if lands.length >= least:
            return lands
        return Extent(reach.end - least, reach.end) if extent.centre > 0 else Extent(reach.start, reach.start + least)
