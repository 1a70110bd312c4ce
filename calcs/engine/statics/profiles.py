"""What a unit of load gives at a level y above the base, by the shape of that load.

The forces at a cut are those of everything above it, the restraint included, about the centre of the section. A moment
has the sign of N e. Nothing here knows where a load came from.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from calcs.engine.pad.arrays import Value, greatest, where

# The share of a top moment that is left at mid-height, with no moment at the base.
PINNED_BASE = 0.5


class Span(NamedTuple):
    """The supports along one axis. With the top restrained, `r` of a moment there is left at mid-height."""

    h: float
    free_top: bool
    r: float


class Restraint(NamedTuple):
    """The horizontal force that a restraint puts on the member, and its level."""

    force: float = 0.0
    level: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Profile:
    """Loads of one profile are added before their forces are found."""

    axis: str = ""
    # It is tried in each sense, so its forces add to the size of the rest.
    is_reversible: bool = False
    is_lateral: bool = False
    # Lateral load that keeps to its axis acts even while other lateral load is along the other axis.
    is_directed: bool = False
    is_strap: bool = False
    # Earth pushes one way only: +1 towards the front. Only an unsymmetrical section gains by knowing that.
    sense: int = 0
    # The first case to have this profile, which numbers its symbol.
    number: int = field(default=0, compare=False)

    @property
    def kinks(self) -> tuple[float, ...]:
        """Levels at which its forces change sharply."""
        return ()

    def axial(self, y: Value, span: Span) -> Value:
        return 0.0

    def moment(self, y: Value, span: Span) -> Value:
        return 0.0

    def shear(self, y: Value, span: Span) -> Value:
        return 0.0

    def restraint(self, span: Span) -> Restraint:
        return Restraint()


@dataclass(frozen=True)
class Weight(Profile):
    """Spread evenly from the top down to `bottom`: the base, or a lintel."""

    bottom: float = 0.0

    @property
    def kinks(self) -> tuple[float, ...]:
        return (float(self.bottom),)

    def axial(self, y: Value, span: Span) -> Value:
        if _is_at(y, 0):
            return 1.0
        if self.bottom and not _is_at(y, span.h):
            above = span.h / 2 if _is_at(y, span.h / 2) else span.h - y
            return where(y <= self.bottom, 1.0, above / (span.h - self.bottom))
        return 0.0 if _is_at(y, span.h) else 0.5 if _is_at(y, span.h / 2) else (span.h - y) / span.h


@dataclass(frozen=True)
class WeightMoment(Profile):
    """That of a weight which is off the centre of the section, and goes straight down."""

    def moment(self, y: Value, span: Span) -> Value:
        return Weight().axial(y, span)


@dataclass(frozen=True)
class AtALevel(Profile):
    z: float

    @property
    def kinks(self) -> tuple[float, ...]:
        return float(self.z), float(self.z) + 1


@dataclass(frozen=True)
class Axial(AtALevel):
    def axial(self, y: Value, span: Span) -> Value:
        return where(y <= self.z, 1.0, 0.0)


@dataclass(frozen=True)
class Couple(AtALevel):
    """A moment applied at z. In a restrained member, a horizontal force at the level `restrained_at` goes with it."""

    restrained_at: float

    def restraint(self, span: Span) -> Restraint:
        if span.free_top or span.r == 1:
            return Restraint()
        return Restraint(-(2 * (1 - span.r) / self.restrained_at), self.restrained_at)

    def moment(self, y: Value, span: Span) -> Value:
        applied, level = where(y <= self.z, 1.0, 0.0), self.restrained_at
        if span.free_top or span.r == 1 or _is_at(y, level):
            return applied
        if self.z == level and _is_at(y, level / 2):
            return span.r
        if self.z == level and _is_at(y, 0):
            return 2 * span.r - 1
        return where(y < level, applied - 2 * (1 - span.r) * (level - y) / level, applied)

    def shear(self, y: Value, span: Span) -> Value:
        force, level = self.restraint(span)
        return where(y <= level, force, 0.0)


@dataclass(frozen=True)
class LintelMoment(Profile):
    """That of the masonry over a lintel. It grows with the weight, and is restrained as a top moment is."""

    weight: Weight

    def restraint(self, span: Span) -> Restraint:
        return Couple(span.h, span.h).restraint(span)

    def moment(self, y: Value, span: Span) -> Value:
        whole = Couple(span.h, span.h).moment(y, span)
        return where(y <= self.weight.bottom, whole, whole - 1 + self.weight.axial(y, span))

    def shear(self, y: Value, span: Span) -> Value:
        return self.restraint(span).force


@dataclass(frozen=True)
class Hung(Profile):
    """A moment that two hinges put on a cantilever, as a pair of horizontal forces."""

    top: float
    bottom: float

    @property
    def kinks(self) -> tuple[float, ...]:
        return float(self.top), float(self.bottom)

    def moment(self, y: Value, span: Span) -> Value:
        return where(y <= self.bottom, 1.0, where(y < self.top, (self.top - y) / (self.top - self.bottom), 0.0))

    def shear(self, y: Value, span: Span) -> Value:
        # The base is below a hinge that stands on it.
        return where((self.bottom <= y) & (y <= self.top) & (y > 0), 1 / (self.top - self.bottom), 0.0)


@dataclass(frozen=True)
class Horizontal(AtALevel):
    """A force at z. With its top restrained, the member is a simple span."""

    def force_above(self, y: Value) -> Value:
        return where(y <= self.z, 1.0, 0.0)

    def moment_above(self, y: Value) -> Value:
        return self._length_above(y)

    def _length_above(self, y: Value) -> Value:
        return self.z if _is_at(y, 0) else where(y < self.z, self.z - y, 0.0)

    def restraint(self, span: Span) -> Restraint:
        return Restraint() if span.free_top else Restraint(-(self.moment_above(0.0) / span.h), span.h)

    def moment(self, y: Value, span: Span) -> Value:
        if span.free_top:
            return self.moment_above(y)
        if _is_at(y, 0) or _is_at(y, span.h):
            return 0.0
        restrained = self.moment_above(0.0) * (span.h - y) / span.h
        return where(y < self.z, -(restrained - self.moment_above(y)), -restrained)

    def shear(self, y: Value, span: Span) -> Value:
        if span.free_top:
            return self.force_above(y)
        restrained = self.moment_above(0.0) / span.h
        return where(y <= self.z, self.force_above(y) - restrained, -restrained)


@dataclass(frozen=True)
class Pressure(Horizontal):
    """On this width, in a straight line from the base to z. `at_base` and `at_z` are shares of its greater end."""

    width: float
    at_base: float
    at_z: float

    def _share_at(self, y: Value) -> Value:
        y = float(y) if isinstance(y, float) else y
        return greatest(0.0, self.at_base + (self.at_z - self.at_base) * y / float(self.z))

    def force_above(self, y: Value) -> Value:
        return self.width * self._length_above(y) * ((self._share_at(y) + self.at_z) / 2)

    def moment_above(self, y: Value) -> Value:
        return self.width * self._length_above(y) ** 2 * (self._share_at(y) + 2 * self.at_z) / 6


@dataclass(frozen=True)
class RoundAHole(Pressure):
    """The same, with none between a sill and a lintel."""

    sill: float
    head: float

    @property
    def kinks(self) -> tuple[float, ...]:
        return float(self.z), self.sill, self.head

    def force_above(self, y: Value) -> Value:
        whole = super().force_above
        in_the_hole = whole(where(y < self.sill, self.sill, y)) - whole(self.head)
        return whole(y) - where(y < self.head, in_the_hole, 0.0)

    def moment_above(self, y: Value) -> Value:
        force, moment = super().force_above, super().moment_above

        def of_all_above(level: Value) -> Value:
            return moment(level) + force(level) * (level - y)

        in_the_hole = of_all_above(where(y < self.sill, self.sill, y)) - of_all_above(self.head)
        return moment(y) - where(y < self.head, in_the_hole, 0.0)


@dataclass(frozen=True)
class Uniform(Pressure):
    """A pressure over the whole height, in the forms that an engineer knows."""

    is_own_face: bool = True

    @property
    def kinks(self) -> tuple[float, ...]:
        return ()

    def moment(self, y: Value, span: Span) -> Value:
        h = span.h
        if _is_at(y, h) or (_is_at(y, 0) and not span.free_top):
            return 0.0
        if span.free_top:
            return self.width * (h if _is_at(y, 0) else h - y) ** 2 / 2
        return -(self.width * h**2 / 8 if _is_at(y, h / 2) else self.width * y * (h - y) / 2)

    def shear(self, y: Value, span: Span) -> Value:
        h = span.h
        if span.free_top:
            return 0.0 if _is_at(y, h) else self.width * (h if _is_at(y, 0) else h - y)
        if _is_at(y, 0):
            return self.width * h / 2
        return -(self.width * h / 2) if _is_at(y, h) else self.width * (h / 2 - y)


def _is_at(y: Value, level: float) -> bool:
    """For one level, whose formula can then be printed in its simplest form."""
    return isinstance(y, float) and y == level
