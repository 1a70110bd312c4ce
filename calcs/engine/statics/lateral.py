"""The moment and shear that a lateral load gives at a level y above the base.

A held top makes a simple span, and a free top a cantilever. Lateral loads all act one way, the adverse one.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

# The share of a top moment that is left at mid-height, with no moment at the base.
PINNED_BASE = 0.5


class Span(NamedTuple):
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


class Profile(ABC):
    """The shape of a lateral load. The symbol, unit and text are those of its design size."""

    symbol: str
    unit: str
    text: str

    @abstractmethod
    def moment(self, size: float, y: float, span: Span) -> float: ...

    def shear(self, size: float, y: float, span: Span) -> float:
        """Positive at the base, and negative at a held top."""
        return 0.0

    def couple(self, size: float, span: Span) -> float:
        """Shear that is the same at every level, and may have either sign."""
        return 0.0


@dataclass(frozen=True, slots=True)
class Uniform(Profile):
    """A pressure over the whole height."""

    width: float
    symbol = "w_d"
    unit = "kN/m²"
    text = "Lateral pressure, on one face at a time"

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


@dataclass(frozen=True, slots=True)
class TopForce(Profile):
    """The shear from a member above. A held top takes it."""

    symbol = "V_d,{a}"
    unit = "kN"
    text = "Shear from above, along {a}"

    def moment(self, size: float, y: float, span: Span) -> float:
        return size * (span.h - y if y else span.h) if span.free_top and y < span.h else 0.0

    def shear(self, size: float, y: float, span: Span) -> float:
        return size if span.free_top else 0.0


@dataclass(frozen=True, slots=True)
class TopMoment(Profile):
    """The moment from lateral load on a member above."""

    symbol = "M_d,{a}"
    unit = "kNm"
    text = "Moment from lateral load above, along {a}"

    def moment(self, size: float, y: float, span: Span) -> float:
        return span.carried_down(size, y)

    def couple(self, size: float, span: Span) -> float:
        return span.couple(size)
