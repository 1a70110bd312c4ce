"""What the two methods for a reinforced section have in common."""

from abc import ABC, abstractmethod
from collections.abc import Collection

from calcs.engine.checks.rule import Outcome
from calcs.engine.context import Context
from calcs.engine.reinforced.provisions import Provisions
from calcs.engine.reinforced.steel import Steel
from calcs.engine.statics.shape import Axis, Shape

BEYOND_THE_CURVE = "The axial load is beyond the end of the interaction curve, so no moment can be resisted."


class Method(ABC):
    name: str
    clause: str
    biaxial_clause: str

    def __init__(self, ctx: Context, shape: Shape, steel: Steel, provisions: Provisions) -> None:
        self.ctx, self.pad, self.shape, self.steel, self.provisions = ctx, ctx.pad, shape, steel, provisions

    @abstractmethod
    def squash_load(self) -> float: ...

    @abstractmethod
    def moment(self, axis: Axis, N: float) -> float:
        """M_Rd along one axis, in equilibrium with N."""

    @abstractmethod
    def biaxial(self, N: float, M_b: float, M_t: float) -> Outcome: ...

    @abstractmethod
    def block_depth(self, axis: Axis, N: float) -> float | None:
        """d_c at that same equilibrium."""

    @abstractmethod
    def curve(self, axis: Axis) -> list[tuple[float, float]]:
        """(N, M) from full tension to the squash load."""

    @property
    def kinks(self) -> list[float]:
        """In order, the axial loads at which the resistance may stop being concave."""
        return []

    def bulge(self, loads: Collection[float]) -> float:
        """Taken at a load greater by this share of their range, M_a covers any rise of the demand between these."""
        return 0.0

    def no_moment(self) -> float:
        self.pad.note(BEYOND_THE_CURVE)
        return self.pad.let("M_Rd,{a}", 0.0, "kNm", "Moment of resistance along {a}", self.clause)
