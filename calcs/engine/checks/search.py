"""Trying every rule in every combination, for the worst case of each."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Self

from calcs.engine.checks.rule import UNRESISTED, Outcome, Place, Rule
from calcs.engine.result import Check
from calcs.engine.result.figures import Figures
from calcs.engine.statics.combinations import Combination
from calcs.engine.statics.forces import Actions


class Worst(NamedTuple):
    """`combination` counts among those that were tried."""

    rank: float
    combination: int
    actions: Actions
    place: Place
    outcome: Outcome

    @property
    def utilisation(self) -> float:
        return self.outcome.utilisation


class Governing(NamedTuple):
    """The worst of one combination's checks that count."""

    rank: float
    title: str

    @property
    def utilisation(self) -> float:
        return self.rank if self.rank < UNRESISTED else math.inf


@dataclass
class Survey:
    """What the search tried and found: the worst case of each rule, and the worst check of each combination."""

    tried: list[Actions] = field(default_factory=list)
    worst: dict[str, Worst] = field(default_factory=dict)
    by_combination: list[Governing] = field(default_factory=list)
    # For each rule of bearing, the worst at each of its places.
    by_place: dict[str, dict[Place, Outcome]] = field(default_factory=dict)
    # The actions whose working is on the sheet already.
    recorded: dict[Combination, Actions] = field(default_factory=dict)
    # Where screening left some out: those tried, with all that fail any of some other rules; or with no rules, all.
    widened: Callable[[list[Rule]], list[Actions]] | None = None


class Design:
    """What a design code makes of a member: its material values and its rules."""

    # Whether a ρ under 1.0 is set aside where the top eccentricity is large.
    can_lose_restraint = False
    # Whether the extremes of a group of combinations bound them all, as screening needs.
    can_be_bounded = False

    def __init__(self, values: dict[str, float | None], rules: list[Rule]) -> None:
        self.values, self.rules = values, rules

    def screened_rules(self) -> list[Rule]:
        """Those whose worst combinations must be among the ones that are tried."""
        return self.rules

    def follow_up(self, found: Survey, shown: Self) -> list[Check]:
        """Remarks and pass-or-fail checks that need the whole search. Their working goes on the pad of `shown`."""
        return []

    def waives_slenderness(self, tried: list[Actions]) -> bool:
        """Whether a limit of its own takes the place of the slenderness."""
        return False

    def figures(self, found: Survey) -> Figures:
        return {}


def survey(rules: Sequence[Rule], every_actions: Iterable[Actions], *, until_failure: bool = False) -> Survey:
    found = Survey(list(every_actions))
    for index, actions in enumerate(found.tried):
        most, title = 0.0, ""
        for rule in rules:
            worst = found.worst.get(rule.id)
            for place, outcome in rule.outcomes(actions):
                rank = outcome.rank
                if worst is None or rank > worst.rank:
                    worst = found.worst[rule.id] = Worst(rank, index, actions, place, outcome)
                if rule.pressing:
                    seen = found.by_place.setdefault(rule.id, {})
                    seen[place] = max(seen.get(place, outcome), outcome, key=lambda each: each.demand)
                if rank > most and not rule.advisory:
                    most, title = rank, rule.title
        actions.memo.clear()
        found.by_combination.append(Governing(most, title))
        if until_failure and most > 1:
            break
    return found
