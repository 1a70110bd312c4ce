"""A check as a rule that can be tried at any section, in one combination or in many."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy import ndarray

from calcs.engine.checks.overrun import Thrust
from calcs.engine.pad.arrays import Array, Value, everywhere, greatest, where
from calcs.engine.pad.working import Pad
from calcs.engine.statics.actions import NO_FORCE
from calcs.engine.statics.forces import Forces, Section

# Over any finite utilisation. Cases with no resistance are ranked above it, by how far they are past it.
UNRESISTED = 1e100
# The rank of a check that does not arise.
NOT_ARISING = -1.0


def every_level(forces: Forces) -> Value:
    return forces.levels.every


def buckling_levels(forces: Forces) -> Value:
    return forces.levels.buckling


def top(forces: Forces) -> float:
    return float(forces.h)


def mid_height(forces: Forces) -> float:
    return float(forces.h) / 2


def base(_: Forces) -> float:
    return 0.0


class Place(NamedTuple):
    """`axis` is the one in hand, `lateral_along` that of the lateral load, and `number` picks one of a rule's own."""

    levels: Callable[[Forces], Value] = every_level
    axis: str = ""
    lateral_along: str = ""
    number: int = 0


class Outcome(NamedTuple):
    """`thrusts` say why, wherever there is no resistance. `detail` is the rule's own, and only for one section."""

    demand: Value
    resistance: Value
    thrusts: Sequence[Thrust] = ()
    arises: Value = True
    detail: Any = None

    @property
    def utilisation(self) -> Value:
        """Written so that no resistance, and any NaN, is infinite: a failure."""
        is_resisted = (self.resistance > NO_FORCE) & (self.demand >= 0)
        if type(is_resisted) is not ndarray:
            return float(self.demand) / float(self.resistance) if is_resisted else np.inf
        if everywhere(is_resisted):
            return self.demand / self.resistance
        return np.where(is_resisted, self.demand / greatest(self.resistance, NO_FORCE), np.inf)

    @property
    def rank(self) -> Value:
        """The utilisation, except that it also tells apart the cases that have no resistance."""
        rank = self.utilisation
        if not everywhere(is_finite := rank < UNRESISTED):
            severity = greatest(0.0, *(thrust.severity for thrust in self.thrusts))
            rank = where(is_finite, rank, UNRESISTED * (1 + where(severity > 0, severity, 0.0)))
        return rank if self.arises is True else where(self.arises, rank, NOT_ARISING)


def level_name(section: Section, _: Place) -> str:
    return str(section)


@dataclass(slots=True, kw_only=True)
class Rule:
    id: str
    title: str
    unit: str
    clause: str
    places: Sequence[Place]
    # None where the check arises nowhere.
    evaluate: Callable[[Section, Place], Outcome | None]
    # These three are for the one section that governs.
    advice: Callable[[Section, Place], str]
    where: Callable[[Section, Place], str] = level_name
    extras: Callable[[Section, Place], dict[str, float | None]] | None = None
    advisory: bool = False
    # Another check has taken its place, so sheets leave it out.
    is_redundant: bool = False
    # Places whose working is shown even where another governs.
    always_shown: Sequence[Place] = ()
    # On arrays its resistance is read from a table, which ranks the sections. The worst few are then solved.
    is_tabulated: bool = False
    # For a rule of bearing, at each place: the parts of the member that bear there, and whether its load is whole.
    bearings: Sequence[tuple[Sequence[tuple[str, int]], bool]] = ()


def worst_of(pad: Pad, options: Sequence[Callable[[], Outcome | None]]) -> Outcome | None:
    """In each combination. On a recorder, only that one is written."""
    return _chosen(pad, options, 1)


def best_of(pad: Pad, options: Sequence[Callable[[], Outcome | None]]) -> Outcome | None:
    return _chosen(pad, options, -1)


def _chosen(pad: Pad, options: Sequence[Callable[[], Outcome | None]], sense: int) -> Outcome | None:
    if len(options) == 1:
        return options[0]()
    with pad.paused():
        found = [(_worst_level(outcome), option) for option in options if (outcome := option())]
    if not found:
        return None
    chosen, option = found[0]
    for outcome, other in found[1:]:
        # The first stands unless another differs by more than rounding.
        is_chosen = sense * outcome.rank > sense * chosen.rank * (1 + sense * 1e-12)
        if type(is_chosen) is ndarray:
            pairs = ((getattr(outcome, name), getattr(chosen, name)) for name in ("demand", "resistance", "arises"))
            demand, resistance, arises = (np.where(is_chosen, *pair) for pair in pairs)
            chosen = Outcome(demand, resistance, (), arises, is_chosen)
        elif is_chosen:
            chosen, option = outcome, other
    return option() if pad.recording else chosen


def _worst_level(outcome: Outcome) -> Outcome:
    rank = outcome.rank
    if type(rank) is not ndarray or rank.shape[1] == 1:
        return outcome
    levels = rank.argmax(axis=1)[:, None]

    def there(value: Value) -> Array:
        return np.take_along_axis(np.broadcast_to(value, rank.shape), levels, axis=1)

    return Outcome(there(outcome.demand), there(outcome.resistance), (), there(outcome.arises))


def lateral_direction(section: Section, place: Place) -> str:
    """The end of a `where`, for a rule that tries the lateral load along each axis in turn."""
    name = place.lateral_along
    return f", lateral load along {name}" if name and section.forces.M_w(name) else ""


def always(text: str) -> Callable[..., str]:
    return lambda *_: text
