"""Trying every rule in every combination and at every level, for the worst case of each."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from calcs.engine.checks.rule import NOT_ARISING, UNRESISTED, Outcome, Place, Rule, every_level
from calcs.engine.errors import NoVerdictError
from calcs.engine.pad.arrays import Array, Value
from calcs.engine.result import Check
from calcs.engine.result.figures import Figures
from calcs.engine.statics.combinations import Combinations
from calcs.engine.statics.forces import Forces, Section

# Sections in one block, which bounds the memory.
BLOCK = 24_000
# Of the worst combinations, so many are looked at again between their levels; and so many sections are solved exactly.
LOOKED_AT_AGAIN = 24
SOLVED = 6
# Within this share of the worst, either of those could yet change which is the worst.
NEAR = 0.97
_BETWEEN = np.linspace(0.0, 1.0, 33)


@dataclass(eq=False)
class Worst:
    """A rule at one place, in the combination of this `row` and at this level. It is worked out when it is asked for."""

    rule: Rule
    place: Place
    rank: float
    row: int
    y: float
    found: "Survey"

    @property
    def section(self) -> Section:
        return self.found.row(self.row).at(self.y)

    @cached_property
    def outcome(self) -> Outcome:
        outcome = self.rule.evaluate(self.section, self.place)
        if not (outcome and (self.rule.is_tabulated or _agree(outcome.rank, self.rank))):
            raise NoVerdictError.internal(f"the search and the working of the check “{self.rule.id}” differ")
        return outcome

    @property
    def utilisation(self) -> float:
        return self.rank if self.rank < UNRESISTED else math.inf


def _agree(one: float, other: float) -> bool:
    """Next to no resistance magnifies rounding, and fails either way."""
    return min(one, other) > 1e3 or math.isclose(one, other, rel_tol=1e-6, abs_tol=1e-6)


class Ranks(NamedTuple):
    """Of one rule, by place and combination: the greatest rank, and its level."""

    ranks: Array
    levels: Array

    def of_rows(self, rows: Array) -> "Ranks":
        return Ranks(self.ranks[:, rows], self.levels[:, rows])

    def joined(self, more: "Ranks") -> "Ranks":
        return Ranks(np.hstack([self.ranks, more.ranks]), np.hstack([self.levels, more.levels]))


@dataclass
class Survey:
    """What the search tried and found. `recorded` has the forces whose working is on the sheet already, by row."""

    combinations: Combinations
    forces: Forces
    ranks: dict[str, Ranks] = field(default_factory=dict)
    worst: dict[str, Worst] = field(default_factory=dict)
    recorded: dict[int, Forces] = field(default_factory=dict)
    # In a wall with openings: how many combinations the piers before this one have.
    before: int = 0
    _rows: dict[int, Forces] = field(default_factory=dict)

    def number(self, row: int) -> int:
        """Of a combination, on the sheet."""
        return self.before + row + 1

    def forget(self) -> None:
        """Its worst cases refer back to it, so its arrays would otherwise wait for the garbage collector."""
        self.forces.forget()
        for each in (self.ranks, self.worst):
            each.clear()

    def row(self, index: int) -> Forces:
        if index not in self._rows:
            self._rows[index] = self.forces.row(index)
        return self._rows[index]

    def at(self, rule: Rule, place: int, row: int) -> Worst | None:
        """None where the rule does not arise. A tabulated resistance is solved here."""
        ranks, levels = self.ranks[rule.id]
        if ranks[place, row] == NOT_ARISING:
            return None
        worst = Worst(rule, rule.places[place], float(ranks[place, row]), row, float(levels[place, row]), self)
        if rule.is_tabulated:
            worst.rank = ranks[place, row] = float(worst.outcome.rank)
        return worst


class Design:
    """What a design code makes of a member: its material values and its rules."""

    # Whether a ρ under 1.0 is set aside where the top eccentricity is large.
    can_lose_restraint = False

    def __init__(self, values: dict[str, float | None], rules: list[Rule]) -> None:
        self.values, self.rules = values, rules

    def follow_up(self, found: Survey, shown: Self, write: Callable[[int], Forces]) -> list[Check]:
        """Remarks and pass-or-fail checks that need the whole search. Their working goes on the pad of `shown`.

        `write` gives the forces of a combination, with their working.
        """
        return []

    def waives_slenderness(self, forces: Forces) -> bool:
        """Whether a limit of its own takes the place of the slenderness."""
        return False

    def figures(self, found: Survey) -> Figures:
        return {}


def survey(
    rules: Sequence[Rule], combinations: Combinations, forces: Forces, ranks: dict[str, Ranks] | None = None
) -> Survey:
    """`ranks` are those of the same rules and forces, if they have been found already."""
    found = Survey(combinations, forces, ranks or rank(rules, forces))
    for rule in rules:
        _settle(found, rule)
    return found


def rank(rules: Sequence[Rule], forces: Forces) -> dict[str, Ranks]:
    count = len(forces.sizes)
    found = {
        rule.id: Ranks(np.full((len(rule.places), count), NOT_ARISING), np.zeros((len(rule.places), count)))
        for rule in rules
    }
    step = BLOCK // len(forces.levels.every)
    # A bearing is at one level, so it needs no blocks.
    blocks = [(slice(0, count), [rule for rule in rules if rule.bearings])]
    blocks += [
        (slice(start, start + step), [rule for rule in rules if not rule.bearings]) for start in range(0, count, step)
    ]
    for rows, in_hand in blocks:
        forces.loading.ctx.keep_to_time()
        block = forces if count <= step else forces.rows(rows)
        for rule in in_hand:
            ranks, levels = found[rule.id]
            for number, place in enumerate(rule.places):
                ranks[number, rows], levels[number, rows] = _worst_level(rule, place, block.at(place.levels(block)))
        if block is not forces:
            block.forget()
    return found


def _worst_level(rule: Rule, place: Place, section: Section) -> tuple[Value, Value]:
    """In each combination. The earliest level wins a tie, whatever the rounding."""
    outcome, y = rule.evaluate(section, place), section.y
    ranks = outcome.rank if outcome else NOT_ARISING
    if isinstance(y, float):
        return ranks if isinstance(ranks, float) else ranks[:, 0], y
    if isinstance(ranks, float) or ranks.shape[1] == 1:
        return ranks if isinstance(ranks, float) else ranks[:, 0], y[0] if y.ndim == 1 else y[:, 0]
    most = ranks.max(axis=1)
    columns = (ranks >= (most - 1e-12 * abs(most))[:, None]).argmax(axis=1)
    return most, y[columns] if y.ndim == 1 else y[np.arange(len(y)), columns]


def _settle(found: Survey, rule: Rule) -> None:
    """Find the rule's worst section, and work it out by itself."""
    ranks = found.ranks[rule.id].ranks
    if (most := ranks.max()) == NOT_ARISING:
        return
    if found.forces.levels.are_curved:
        for number, place in enumerate(rule.places):
            if place.levels is every_level:
                _look_between_levels(found, rule, number, NEAR * min(most, UNRESISTED))
    tried = (found.at(rule, place, row) for place, row in _worst_first(ranks, SOLVED if rule.is_tabulated else 1))
    found.worst[rule.id] = max(filter(None, tried), key=lambda worst: worst.rank)


def _worst_first(ranks: Array, count: int) -> Iterator[tuple[int, int]]:
    """Places and rows. Of equals, only the earliest combination is given."""
    left = ranks.T.copy()
    floor = NEAR * min(left.max(), UNRESISTED)
    for _ in range(count):
        if (most := left.max()) < floor:
            return
        are_equal = left >= most - 1e-12 * abs(most)
        row, place = divmod(int(are_equal.argmax()), len(ranks))
        left[are_equal] = -math.inf
        yield place, row


def _look_between_levels(found: Survey, rule: Rule, number: int, floor: float) -> None:
    """Between the levels on each side of the worst, to the millimetre or nearly. An end cannot be beaten that way."""
    forces, (ranks, levels) = found.forces, (each[number] for each in found.ranks[rule.id])
    rows = ((ranks >= floor) & (levels > 0) & (levels < forces.h)).nonzero()[0]
    if not len(rows):
        return
    rows = rows[np.argsort(-ranks[rows], kind="stable")[:LOOKED_AT_AGAIN]]
    in_order = np.sort(forces.levels.every)
    places = np.searchsorted(in_order, levels[rows])
    low, high = in_order[places - 1, None], in_order[places + 1, None]
    y = np.hstack([levels[rows, None], np.clip((low + (high - low) * _BETWEEN).round(), 1, forces.h - 1)])
    closer, closer_levels = _worst_level(rule, rule.places[number], forces.rows(rows).at(y))
    ranks[rows], levels[rows] = closer, closer_levels
