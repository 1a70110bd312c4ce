"""A check as a rule that can be tried at many places, and the search for the worst of them."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

from calcs.engine.actions import NO_FORCE, SECTION_NAMES, Actions
from calcs.engine.combinations import Combination
from calcs.engine.result import Check

Place = Any
Outcome = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Rule:
    """`evaluate` gives demand and resistance at a place, or None where the check does not arise there."""

    id: str
    title: str
    unit: str
    clause: str
    places: Sequence[Place]
    evaluate: Callable[[Actions, Place], Outcome | None]
    where: Callable[[Actions, Place], str]
    advice: Callable[[Actions, Place], str]
    advisory: bool = False
    show_every_place: bool = False
    extras: Callable[[Actions, Place], dict[str, float | None]] | None = None
    # For a rule whose utilisation at a place rises with one factored sum alone: each case's load in that sum.
    loads_at: Callable[[Place], Sequence[float]] | None = None


@dataclass(slots=True)
class Worst:
    utilisation: float
    combination: int
    actions: Actions
    place: Place
    outcome: Outcome


@dataclass
class Survey:
    """What the search found: the worst case of each rule, and the worst utilisation of each combination."""

    worst: dict[str, Worst] = field(default_factory=dict)
    by_combination: list[tuple[float, str]] = field(default_factory=list)
    # The actions whose working is on the sheet already.
    recorded: dict[Combination, Actions] = field(default_factory=dict)


class Design:
    """What a design code makes of a member: its material values and its rules."""

    def __init__(self, values: dict[str, float | None], rules: list[Rule], *, reset_rho: bool = False) -> None:
        self.values, self.rules, self.reset_rho = values, rules, reset_rho

    def follow_up(self, every_actions: list[Actions], found: Survey, shown: Self) -> list[Check]:
        """Remarks and pass-or-fail checks that need the whole search. Their working goes on the pad of `shown`."""
        return []

    def figures(self, every_actions: list[Actions], found: Survey) -> dict[str, Any]:
        return {}


def utilisation(demand: float, resistance: float) -> float:
    """Written so that no resistance, and any NaN, is infinite: a failure."""
    if resistance > NO_FORCE and demand >= 0:
        return demand / resistance
    return math.inf


def survey(rules: Sequence[Rule], every_actions: Iterable[Actions]) -> Survey:
    found = Survey()
    for index, actions in enumerate(every_actions):
        greatest, governs = 0.0, ""
        for rule in rules:
            worst, evaluate = found.worst.get(rule.id), rule.evaluate
            for place in rule.places:
                outcome = evaluate(actions, place)
                if outcome is None:
                    continue
                u = utilisation(*outcome)
                if worst is None or u > worst.utilisation:
                    worst = found.worst[rule.id] = Worst(u, index, actions, place, outcome)
                if u > greatest and not rule.advisory:
                    greatest, governs = u, rule.title
        actions.memo.clear()
        found.by_combination.append((greatest, governs))
    return found


def section_name(_: Actions, section: int) -> str:
    return SECTION_NAMES[section]


def lateral_direction(actions: Actions, pressed: str) -> str:
    """The end of a `where`, for a rule that tries the lateral load along each axis in turn."""
    return f", lateral load along {pressed}" if actions.w and pressed else ""


def always(text: str) -> Callable[..., str]:
    return lambda *_: text
