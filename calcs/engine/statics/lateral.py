"""The moment and shear that a lateral load gives at a level y above the base.

A held top makes a simple span, and a free top a cantilever. Lateral loads all act one way, the adverse one.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple

# The share of a top moment that is left at mid-height, with no moment at the base.
PINNED_BASE = 0.5


class Line(NamedTuple):
    """The line of working that gives a load's design size."""

    symbol: str
    unit: str
    text: str


@dataclass(slots=True)
class Span:
    """`r` is the share of a moment at a held top that is left at mid-height."""

    h: float
    free_top: bool
    r: float

    def carried_down(self, M_top: float, y: float) -> float:
        """The size at y of a moment applied at the top."""
        if self.free_top or self.r == 1 or y == self.h:
            return M_top
        return M_top * abs(1 - 2 * (1 - self.r) * (self.h - y) / self.h)

    def couple(self, M_top: float) -> float:
        """The shear that goes with a moment applied at the top."""
        return 0.0 if self.free_top or self.r == 1 or not M_top else 2 * (1 - self.r) * M_top / self.h


@dataclass(frozen=True, kw_only=True)
class Profile(ABC):
    """The shape of a lateral load. Cases of one shape are added before their moments are found."""

    is_uniform: ClassVar[bool] = False
    is_hung: ClassVar[bool] = False
    # Its direction is given, so it also acts while other lateral load is along the other axis.
    is_directed: bool = False
    # The first case to have this shape, which numbers its symbol.
    number: int = field(default=0, compare=False)

    @property
    @abstractmethod
    def line(self) -> Line: ...

    @property
    def kinks(self) -> tuple[float, ...]:
        """Levels at which its moment or shear changes sharply."""
        return ()

    @abstractmethod
    def moment(self, size: float, y: float, span: Span) -> float: ...

    def shear(self, size: float, y: float, span: Span) -> float:
        """Positive at the base, and negative at a held top."""
        return 0.0

    def couple(self, size: float, span: Span) -> float:
        """Shear that is the same at every level, and may have either sign."""
        return 0.0

    def top_reaction(self, size: float, span: Span) -> float:
        return abs(self.shear(size, span.h, span))


@dataclass(frozen=True)
class Uniform(Profile):
    """A pressure over the whole height. `is_own_face` is false where a loaded width is given."""

    is_uniform: ClassVar[bool] = True
    width: float
    is_own_face: bool = True

    @property
    def line(self) -> Line:
        if self.is_own_face and not self.is_directed:
            return Line("w_d", "kN/m²", "Lateral pressure, on one face at a time")
        return Line(f"w_d,{self.number}", "kN/m²", "Lateral pressure along {a}")

    def moment(self, size: float, y: float, span: Span) -> float:
        h = span.h
        if span.free_top:
            return 0.0 if y == h else size * self.width * (h - y if y else h) ** 2 / 2
        if y == h / 2:
            return size * self.width * h**2 / 8
        return size * self.width * y * (h - y) / 2 if 0 < y < h else 0.0

    def shear(self, size: float, y: float, span: Span) -> float:
        h = span.h
        if span.free_top:
            return 0.0 if y == h else size * self.width * (h - y if y else h)
        return size * self.width * (h / 2 - y) if y else size * self.width * h / 2


@dataclass(frozen=True)
class _UpTo(Profile):
    """A load that ends at the height z. Its forces come from the free body above a level."""

    z: float

    @property
    def kinks(self) -> tuple[float, ...]:
        return float(self.z), float(self.z) - 1

    @abstractmethod
    def force_above(self, size: float, y: float) -> float: ...

    @abstractmethod
    def moment_above(self, size: float, y: float) -> float: ...

    def top_reaction(self, size: float, span: Span) -> float:
        return 0.0 if span.free_top else self.moment_above(size, 0.0) / span.h

    def moment(self, size: float, y: float, span: Span) -> float:
        outboard = self.moment_above(size, y) if y < self.z else 0.0
        if span.free_top:
            return outboard
        if not 0 < y < span.h:
            return 0.0
        held_back = self.top_reaction(size, span) * (span.h - y)
        return abs(held_back - outboard) if outboard else held_back

    def shear(self, size: float, y: float, span: Span) -> float:
        outboard = self.force_above(size, y) if y <= self.z else 0.0
        if span.free_top:
            return outboard
        return outboard - self.top_reaction(size, span) if outboard else -self.top_reaction(size, span)


@dataclass(frozen=True)
class Ramp(_UpTo):
    """A pressure in a straight line from the base to z. `at_base` and `at_z` are shares of its greater end."""

    width: float
    at_base: float
    at_z: float

    @property
    def line(self) -> Line:
        return Line(f"w_d,{self.number}", "kN/m²", "Greatest lateral pressure along {a}")

    def _share_at(self, y: float) -> float:
        return float(self.at_base + (self.at_z - self.at_base) * float(y) / float(self.z))

    def force_above(self, size: float, y: float) -> float:
        return size * self.width * (self.z - y if y else self.z) * ((self._share_at(y) + self.at_z) / 2)

    def moment_above(self, size: float, y: float) -> float:
        return size * self.width * (self.z - y if y else self.z) ** 2 * (self._share_at(y) + 2 * self.at_z) / 6


@dataclass(frozen=True)
class Force(_UpTo):
    @property
    def line(self) -> Line:
        return Line(f"H_d,{self.number}", "kN", "Horizontal force along {a}")

    def force_above(self, size: float, y: float) -> float:
        return size

    def moment_above(self, size: float, y: float) -> float:
        return size * (self.z - y if y else self.z)


@dataclass(frozen=True)
class TopForce(Force):
    """The shear from a member above. A held top takes it."""

    @property
    def line(self) -> Line:
        return Line("V_d,{a}", "kN", "Shear from above, along {a}")

    @property
    def kinks(self) -> tuple[float, ...]:
        return ()


@dataclass(frozen=True)
class TopMoment(Profile):
    """The moment from lateral load on a member above."""

    @property
    def line(self) -> Line:
        return Line("M_d,{a}", "kNm", "Moment from lateral load above, along {a}")

    def moment(self, size: float, y: float, span: Span) -> float:
        return span.carried_down(size, y)

    def couple(self, size: float, span: Span) -> float:
        return span.couple(size)


@dataclass(frozen=True)
class Hung(Profile):
    """The moment of a weight that hangs from two hinges on a cantilever. It is no lateral load, but grows like one."""

    is_hung: ClassVar[bool] = True
    top: float
    bottom: float

    @property
    def line(self) -> Line:
        return Line(f"M_h,{self.number}", "kNm", "Moment along {a} from the load that is hung, below its hinges")

    @property
    def kinks(self) -> tuple[float, ...]:
        return float(self.top), float(self.bottom)

    def moment(self, size: float, y: float, span: Span) -> float:
        if y <= self.bottom:
            return size
        return size * (self.top - y) / (self.top - self.bottom) if y < self.top else 0.0

    def shear(self, size: float, y: float, span: Span) -> float:
        return size / (self.top - self.bottom) if self.bottom <= y <= self.top else 0.0
