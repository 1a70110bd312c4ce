"""A check as a rule that can be tried in any combination, at each of its places."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcs.engine.checks.overrun import Overrun
from calcs.engine.inputs.loads import Thing
from calcs.engine.statics.forces import BETWEEN, NO_FORCE, SECTIONS, TOP, Actions, Level, eccentricity
from calcs.engine.statics.levels import greatest_level, greatest_level_if_smooth

# Over any finite utilisation. Cases with no resistance are ranked above it, by their overrun.
UNRESISTED = 1e100
# Stands, in a rule's places, for a level that is found afresh in each combination.
WORST_LEVEL = Level(BETWEEN)


class Place(NamedTuple):
    """`axis` is the one in hand, `lateral_along` that of the lateral load, and `number` picks one of a rule's own."""

    level: Level = Level(TOP)
    axis: str = ""
    lateral_along: str = ""
    number: int = 0


AT_EACH_SECTION = tuple(Place(Level(section)) for section in SECTIONS)


class Outcome(NamedTuple):
    demand: float
    resistance: float
    overrun: Overrun | None = None

    @property
    def utilisation(self) -> float:
        """Written so that no resistance, and any NaN, is infinite: a failure."""
        if self.resistance > NO_FORCE and self.demand >= 0:
            return float(self.demand) / float(self.resistance)
        return math.inf

    @property
    def rank(self) -> float:
        """The utilisation, except that it also tells apart the cases that have no resistance."""
        demand, resistance, overrun = self
        used = demand / resistance if resistance > NO_FORCE and demand >= 0 else math.inf
        return used if used < UNRESISTED else UNRESISTED * (1 + (overrun.severity if overrun else 0))


class Pressing(NamedTuple):
    """At one bearing: each case's load on it, whether that is whole on a wall, and the things that bear there."""

    loads: Sequence[float]
    is_whole: bool
    things: Sequence[Thing]


Evaluate = Callable[[Actions, Place], Outcome | None]


def level_name(_: Actions, place: Place) -> str:
    return str(place.level)


@dataclass(slots=True, kw_only=True)
class Rule:
    id: str
    title: str
    unit: str
    clause: str
    places: Sequence[Place]
    # None where the check does not arise.
    evaluate: Evaluate
    advice: Callable[[Actions, Place], str]
    where: Callable[[Actions, Place], str] = level_name
    # For a place at WORST_LEVEL: that level, or None where the rule's other places cover it.
    locate: Callable[[Actions, Place], Level | None] | None = None
    # Whether that level is the same in every combination that these actions bound.
    stays_put: Callable[[Actions, Place], bool] | None = None
    advisory: bool = False
    # Places whose working is shown even where another governs.
    always_shown: Sequence[Place] = ()
    extras: Callable[[Actions, Place], dict[str, float | None]] | None = None
    # For a rule of bearing, whose utilisation at a place rises with one factored sum alone.
    pressing: Callable[[Place], Pressing] | None = None
    # Where more axial load can lower the resistance: the greatest rank between the least actions and the greatest.
    bound: Callable[[Actions, Actions, Place], float | None] | None = None

    def located(self, actions: Actions, place: Place) -> Place | None:
        if place.level is not WORST_LEVEL:
            return place
        level = self.locate(actions, place) if self.locate else None
        return None if level is None else Place(level, *place[1:])

    def outcomes(self, actions: Actions) -> Iterator[tuple[Place, Outcome]]:
        for each in self.places:
            place = self.located(actions, each) if each.level is WORST_LEVEL else each
            if place and (outcome := self.evaluate(actions, place)):
                yield place, outcome


def worst_level(evaluate: Evaluate, actions: Actions, place: Place, lateral_along: str) -> Level:
    """Between the ends, where a rule is worst."""
    _, axis, lateral, number = place

    def rank(y: float) -> float:
        outcome = evaluate(actions, Place(Level(BETWEEN, y), axis, lateral, number))
        return outcome.rank if outcome else 0.0

    if all(stays_within(actions, name, 1 / 4) for name in actions.bending):
        return Level(BETWEEN, greatest_level_if_smooth(rank, actions.h))
    # Where the thrust only just leaves the section, it does so over too short a length for even steps to find.
    return Level(BETWEEN, greatest_level(rank, actions.h, [actions.furthest_thrust(lateral_along), *actions.kinks]))


def stays_within(actions: Actions, name: str, share: float) -> bool:
    """Whether the moment varies smoothly, and the line of thrust is surely within this share of the depth."""
    bending = actions.bending[name]
    e = eccentricity(bending.M[TOP] + bending.M_w, actions.N[TOP])
    return e is not None and e <= share * bending.axis.depth and bending.is_uniform and bending.span.r >= 0.5


def lateral_direction(actions: Actions, place: Place) -> str:
    """The end of a `where`, for a rule that tries the lateral load along each axis in turn."""
    name = place.lateral_along
    return f", lateral load along {name}" if name and actions.bending[name].lateral else ""


def always(text: str) -> Callable[..., str]:
    return lambda *_: text
