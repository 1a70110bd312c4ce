"""What the two methods for a reinforced section have in common."""

from abc import ABC, abstractmethod

from calcs.engine.checks.rule import Outcome
from calcs.engine.context import Context
from calcs.engine.pad.arrays import Value
from calcs.engine.reinforced.provisions import Provisions
from calcs.engine.reinforced.steel import Steel
from calcs.engine.statics.shape import Axis, Shape

BEYOND_THE_CURVE = "The axial load is beyond the end of the interaction curve, so no moment can be resisted."


class Method(ABC):
    name: str
    clause: str
    biaxial_clause: str
    # Whether its resistances on arrays are only near enough to rank the sections.
    is_tabulated = False

    def __init__(self, ctx: Context, shape: Shape, steel: Steel, provisions: Provisions) -> None:
        self.ctx, self.pad, self.shape, self.steel, self.provisions = ctx, ctx.pad, shape, steel, provisions

    @abstractmethod
    def squash_load(self) -> float: ...

    @abstractmethod
    def moment(self, axis: Axis, N: Value) -> Value:
        """M_Rd along one axis, in equilibrium with N."""

    @abstractmethod
    def biaxial(self, N: Value, M_b: Value, M_t: Value) -> Outcome: ...

    @abstractmethod
    def block_depth(self, axis: Axis, N: float) -> float | None:
        """d_c at that same equilibrium."""

    @abstractmethod
    def curve(self, axis: Axis) -> list[tuple[float, float]]:
        """(N, M) from full tension to the squash load."""

    def outcome(self, N: Value, moments: dict[str, Value]) -> Outcome:
        """Along one axis, or both."""
        if len(moments) == 2:
            return self.biaxial(N, moments["b"], moments["t"])
        ((name, M),) = moments.items()
        return Outcome(M, self.moment(self.shape.axis(name), N))

    def no_moment(self) -> float:
        self.pad.note(BEYOND_THE_CURVE)
        return self.pad.let("M_Rd,{a}", 0.0, "kNm", "Moment of resistance along {a}", self.clause)
