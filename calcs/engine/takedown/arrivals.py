"""What one load case of the member above puts on one footprint of the member below."""

from collections.abc import Iterable
from typing import NamedTuple

from calcs.engine.statics.actions import Force, resultant
from calcs.engine.takedown.placing import Footprint

NOTHING = Force()


class Forces(NamedTuple):
    """From the vertical load, and from the lateral load along each axis. They are per metre for a line load."""

    vertical: Force = NOTHING
    along_b: Force = NOTHING
    along_t: Force = NOTHING

    @property
    def pushed_axes(self) -> str:
        return "b" * any(self.along_b) + "t" * any(self.along_t)

    @property
    def size(self) -> float:
        """To tell the greatest of alternatives."""
        return abs(self.vertical.N) or sum(abs(force.V_b) + abs(force.V_t) for force in self)


class Arrival(NamedTuple):
    footprint: Footprint
    forces: Forces


def total(parts: Iterable[Forces]) -> Forces:
    return Forces(*map(resultant, zip(*parts, strict=True)))
