"""Finding the few combinations that matter among tens of thousands.

In each check of an unreinforced member but bearing, more moment or pressure never lowers the demand or raises the resistance, and
more axial load never lowers the resistance. So the extremes of a group of combinations bound the utilisation of every
one of them, and a group is opened only while its bound can still reach the worst found. The answer is exact.
A reinforced column's moment of resistance falls again at high load, so its rules bring bounds of their own.
"""

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import chain

from calcs.engine.checks.groups import Group, Groups
from calcs.engine.checks.overrun import worst_of
from calcs.engine.checks.rule import UNRESISTED, WORST_LEVEL, Outcome, Place, Rule
from calcs.engine.context import Context
from calcs.engine.numbers import exceeds
from calcs.engine.statics.combinations import Combination
from calcs.engine.statics.forces import NO_FORCE, Actions, Restraint, design_actions
from calcs.engine.statics.loading import Lateral, Loading
from calcs.engine.statics.shape import Shape

# Rounding can break an inequality in its last digits.
MARGIN = 1 + 1e-9
# The worst level is found to within this.
LEVEL_MARGIN = 1.01
# Minus a rank, and the index of its combination: so the worst sorts first, and then the earliest.
Ranked = tuple[float, int]


class Screen:
    """It tries actions that no combination has, so `ctx` must be one whose remarks do not reach the sheet."""

    def __init__(self, groups: Groups, ctx: Context, shape: Shape, restraint: Restraint) -> None:
        self.groups, self.ctx, self.shape, self.restraint = groups, ctx, shape, restraint
        self._corners: dict[int, list[Actions]] = {}
        self._tried: dict[int, Actions] = {}

    def shortlist(self, rules: Sequence[Rule], count: int, over: float = -math.inf) -> list[int]:
        """In order: the worst combination of each rule, the `count` worst of all, and any that may call for a remark.

        None is sought whose utilisation is not `over` that given.
        """
        chosen = self.groups.remarkable | (self.groups.remarkable_with_bars if self.ctx.member.reinforcement else set())
        counted: list[Iterator[Ranked]] = []
        for rule in rules:
            pressed = [self._hardest_first(rule, place, count) for place in rule.places if rule.pressing]
            for ranking in pressed or [self.worst_first(rule, over)]:
                if worst := next(ranking, None):
                    chosen.add(worst[1])
                    counted += [] if rule.advisory else [chain([worst], ranking)]
        listed, everywhere = set[int](), heapq.merge(*counted)
        while len(listed) < count and (following := next(everywhere, None)):
            listed.add(following[1])
        return sorted(chosen | listed)

    def worst_first(self, rule: Rule, over: float = -math.inf) -> Iterator[Ranked]:
        """Each place is searched by itself, so that one which cannot govern is dropped at once."""
        # No index is in two entries for one place, so a comparison never reaches the group.
        queue: list[tuple[float, int, int, Group | None]] = []

        def add(rank: float | None, index: int, number: int, group: Group | None) -> None:
            if rank is not None and rank > over:
                heapq.heappush(queue, (-rank, index, number, group))

        for number, place in enumerate(rule.places):
            add(self._bound(rule, place, self.groups.whole), 0, number, self.groups.whole)
        while queue:
            rank, index, number, group = heapq.heappop(queue)
            place = rule.places[number]
            if group is None:
                yield rank, index
            elif halves := self.groups.halves(group):
                for half in halves:
                    add(self._bound(rule, place, half), half.indices[0], number, half)
            else:
                for i in group.indices:
                    add(self._rank(rule, place, i), i, number, None)

    def failures(self, rules: Sequence[Rule]) -> Iterator[int]:
        """Each combination that fails, as soon as it is met and perhaps again; for a bearing, only the worst."""
        for rule, place in [(each, place) for each in rules for place in each.places]:
            if rule.pressing:
                yield from (index for rank, index in self._hardest_first(rule, place, 1) if -rank > 1)
                continue
            waiting = [self.groups.whole]
            while waiting:
                group = waiting.pop()
                if (self._bound(rule, place, group) or 0) > 1:
                    waiting += (halves := self.groups.halves(group))
                    yield from (i for i in group.indices if not halves and (self._rank(rule, place, i) or 0) > 1)

    def _hardest_first(self, rule: Rule, place: Place, count: int) -> Iterator[Ranked]:
        assert rule.pressing
        totals = self.groups.totals([rule.pressing(place).loads] * len(self.groups.loadings))
        for index in heapq.nlargest(count or 1, range(len(totals)), key=totals.__getitem__):
            if (rank := self._rank(rule, place, index)) is not None:
                yield -rank, index

    def _rank(self, rule: Rule, place: Place, index: int) -> float | None:
        actions = self._actions(index)
        found = rule.located(actions, place)
        outcome = rule.evaluate(actions, found) if found else None
        return outcome.rank if outcome else None

    def _bound(self, rule: Rule, place: Place, group: Group) -> float | None:
        """No combination of the group ranks higher at this place. None where the rule cannot arise."""
        corners = self._corners_of(group)
        if rule.bound:
            return rule.bound(corners[0], corners[-1], place)
        located = [(corner, found) for corner in corners if (found := rule.located(corner, place))]
        outcomes = [outcome for corner, found in located if (outcome := rule.evaluate(corner, found))]
        if not outcomes:
            return None
        if place.level is WORST_LEVEL and not (rule.stays_put and rule.stays_put(corners[0], place)):
            # At any one level, the utilisation is greatest at one end of the range of N.
            return _with_margin(max(outcome.rank for outcome in outcomes), LEVEL_MARGIN)
        demands, resistances, overruns = zip(*outcomes, strict=True)
        # A strength at its cap is not rounded, and a margin there would open every combination that ties.
        capped = exceeds(group.most[0], group.least[0]) and outcomes.count(outcomes[0]) == len(corners)
        bound = Outcome(max(demands), min(resistances), worst_of(*overruns)).rank
        return bound if capped else _with_margin(bound, MARGIN)

    def _corners_of(self, group: Group) -> list[Actions]:
        """The greatest moments and lateral loads, with the least axial load and with the greatest."""
        if id(group) not in self._corners:
            # Annex G can give a very stocky member more as it gets taller, so both heights are tried.
            restraints = [Restraint()]
            if self.restraint.can_be_lost and any(axis.rho < 1 for axis in self.shape.axes):
                restraints.append(self.restraint)
            corners = [self._corner(group, group.least, restraint) for restraint in restraints]
            corners.append(self._corner(group, group.most, Restraint()))
            if len(restraints) > 1:
                lost = [name for name, bending in corners[1].bending.items() if bending.axis.rho == 1]
                corners.append(self._corner(group, group.most, Restraint(True, lost)))
            self._corners[id(group)] = corners
        return self._corners[id(group)]

    def _corner(self, group: Group, axial: list[float], restraint: Restraint) -> Actions:
        first, (N, weight_factor), greatest = self.groups.loadings[0], axial[:2], iter(group.most[2:])
        M = {axis: [next(greatest)] for axis in first.M}
        lateral = {
            axis: [Lateral(profile, [next(greatest)]) for profile, _ in laterals]
            for axis, laterals in first.lateral.items()
        }
        combination = Combination(self.groups.combinations[0].expression, (1.0, 0.0, weight_factor))
        loading = Loading([N], M, lateral, first.self_weight)
        actions = design_actions(self.ctx, self.shape, loading, combination, restraint)
        # A section with no load is a special case in the checks. Slight tension is worse, and is not.
        top, mid, base = (force if abs(force) > NO_FORCE else -2 * NO_FORCE for force in actions.N)
        actions.N, actions.is_bound = (top, mid, base), True
        return actions

    def _actions(self, index: int) -> Actions:
        if index not in self._tried:
            combination = self.groups.combinations[index]
            loading = self.groups.loadings[combination.stretch]
            self._tried[index] = design_actions(self.ctx, self.shape, loading, combination, self.restraint)
        return self._tried[index]


def _with_margin(rank: float, margin: float) -> float:
    """Cases with no resistance and no overrun all tie, so a margin would open every one of them."""
    return rank if rank == UNRESISTED else rank * margin
