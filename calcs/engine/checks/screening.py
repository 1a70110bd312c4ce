"""Finding the few combinations that matter among tens of thousands.

In each check of an unreinforced member but bearing, more moment or pressure never lowers the demand or raises the resistance, and
more axial load never lowers the resistance. So the extremes of a group of combinations bound the utilisation of every
one of them, and a group is opened only while its bound can still reach the worst found. The answer is exact.
A reinforced column's moment of resistance falls again at high load, so its rules bring bounds of their own.
"""

import heapq
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, repeat
from operator import add, itemgetter, mul

from calcs.engine.checks.overrun import worst_of
from calcs.engine.checks.rule import WORST_LEVEL, Outcome, Place, Rule
from calcs.engine.context import Context
from calcs.engine.numbers import exceeds
from calcs.engine.statics.combinations import SELF_WEIGHT, Combination, Combinations
from calcs.engine.statics.forces import NO_FORCE, Actions, Restraint, design_actions
from calcs.engine.statics.lateral import TopMoment
from calcs.engine.statics.loading import Lateral, Loading
from calcs.engine.statics.shape import Shape

SMALL_GROUP = 6
# Rounding can break an inequality in its last digits.
MARGIN = 1 + 1e-9
# The worst level is found to within this.
LEVEL_MARGIN = 1.01


@dataclass(slots=True)
class Group:
    """Combinations by their index, and their ranges of N, the factor on self weight, each M and each lateral load."""

    indices: list[int]
    first: int
    least: list[float]
    most: list[float]
    halves: "list[Group] | None" = None


class Screen:
    """The combinations of one member, in groups of like actions. `loadings` has one for each stretch."""

    def __init__(self, combinations: Combinations, loadings: Sequence[Loading]) -> None:
        self.combinations, self.loadings = combinations, loadings
        self._by_case = [list(zip(*factors, strict=True)) for factors in combinations.by_stretch]
        first = loadings[0]
        self._N = self._totals([loading.N for loading in loadings])
        self._M = {axis: list(map(abs, self._totals([each.M[axis] for each in loadings]))) for axis in first.M}
        self._lateral = {
            (axis, k): self._totals([each.lateral[axis][k].sizes for each in loadings])
            for axis, laterals in first.lateral.items()
            for k in range(len(laterals))
        }
        weight_factors = list(map(itemgetter(SELF_WEIGHT), combinations.factors))
        self._columns: list[Sequence[float]] = [self._N, weight_factors, *self._M.values(), *self._lateral.values()]
        self.whole = self._group(list(range(len(combinations))))

    def shortlist(
        self, ctx: Context, shape: Shape, rules: Sequence[Rule], count: int, restraint: Restraint
    ) -> list[int]:
        """In order: the `count` worst combinations of each rule, and those that may call for a remark."""
        search, chosen = _Search(self, ctx, shape, restraint), set(self._remarkable())
        for rule in rules:
            if rule.pressing:
                for place in rule.places:
                    totals = self._totals([rule.pressing(place).loads] * len(self.loadings))
                    chosen.update(heapq.nlargest(count, range(len(totals)), key=totals.__getitem__))
            else:
                chosen.update(islice(search.worst_first(rule), 1 if rule.advisory else count))
        if ctx.member.reinforcement:
            chosen.update(self._remarkable_with_bars())
        return sorted(chosen)

    def halves(self, group: Group) -> list[Group]:
        """Cut across the total that varies most. A group that is small, or all alike, has no halves."""
        if group.halves is None:
            group.halves, whole = [], self.whole
            spread, k = max(
                ((group.most[k] - group.least[k]) / (whole.most[k] - whole.least[k] or 1), k)
                for k in range(len(self._columns))
            )
            if spread and len(group.indices) > SMALL_GROUP:
                column, cut = self._columns[k], (group.least[k] + group.most[k]) / 2
                low = [i for i in group.indices if column[i] <= cut]
                if high := [i for i in group.indices if column[i] > cut]:
                    group.halves = [self._group(low), self._group(high)]
        return group.halves

    def _totals(self, loads_by_stretch: Sequence[Sequence[float]]) -> list[float]:
        """The factored sum of one load from each case, in every combination."""
        totals: list[float] = []
        for by_case, loads in zip(self._by_case, loads_by_stretch, strict=True):
            terms = [map(mul, factors, repeat(load)) for factors, load in zip(by_case, loads, strict=False) if load]
            totals += map(sum, zip(*terms, strict=True)) if terms else [0.0] * len(by_case[0])
        return totals

    def _group(self, indices: list[int]) -> Group:
        # The first is taken twice, so that a group of one still gives a tuple.
        totals = list(map(itemgetter(indices[0], *indices), self._columns))
        return Group(indices, indices[0], list(map(min, totals)), list(map(max, totals)))

    def _remarkable(self) -> Iterator[int]:
        """The greatest top eccentricity sets ρ and the range of Table 7. A top with no load is not checked in shear."""
        N = self._N
        compressed = [i for i, force in enumerate(N) if force > NO_FORCE]
        slack = [i for i, force in enumerate(N) if force <= NO_FORCE]
        unloaded = [i for i in slack if N[i] >= -NO_FORCE]
        yield N.index(min(N))
        for M in (*self._M.values(), *self._top_moments()):
            if compressed:
                ratios = [M[i] / N[i] for i in compressed]
                yield compressed[ratios.index(max(ratios))]
            if slack:
                yield max(slack, key=M.__getitem__)
        if unloaded:
            yield from (max(unloaded, key=column.__getitem__) for column in self._columns[2:])

    def _remarkable_with_bars(self) -> Iterator[int]:
        """The greatest load at the base sets the level of stress, and shear in tension is warned of."""
        N, weight = self._N, self.loadings[0].self_weight
        yield max(range(len(N)), key=lambda i: N[i] + self._columns[1][i] * weight)
        if in_tension := [i for i, force in enumerate(N) if force < -NO_FORCE]:
            yield from (max(in_tension, key=column.__getitem__) for column in self._columns[2:])

    def _top_moments(self) -> Iterator[list[float]]:
        """With the moment from lateral load above, where there is one."""
        for (axis, k), sizes in self._lateral.items():
            if isinstance(self.loadings[0].lateral[axis][k].profile, TopMoment):
                yield list(map(add, self._M[axis], sizes))


class _Search:
    def __init__(self, screen: Screen, ctx: Context, shape: Shape, restraint: Restraint) -> None:
        self.screen, self.ctx, self.shape, self.restraint = screen, ctx, shape, restraint
        self._corners: dict[int, list[Actions]] = {}
        self._tried: dict[int, Actions] = {}

    def worst_first(self, rule: Rule) -> Iterator[int]:
        """The combinations in which a rule arises, by falling utilisation and then in order."""
        screen = self.screen
        # No index is in two entries at once, so a comparison never reaches the group.
        queue: list[tuple[float, int, Group | None]] = [(-math.inf, 0, screen.whole)]
        while queue:
            _, index, group = heapq.heappop(queue)
            if group is None:
                yield index
            elif halves := screen.halves(group):
                for half in halves:
                    found = (self._bound(rule, place, half) for place in rule.places)
                    if bounds := [bound for bound in found if bound is not None]:
                        heapq.heappush(queue, (-max(bounds), half.first, half))
            else:
                for i in group.indices:
                    if ranks := [outcome.rank for _, outcome in rule.outcomes(self._actions(i))]:
                        heapq.heappush(queue, (-max(ranks), i, None))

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
            return LEVEL_MARGIN * max(outcome.rank for outcome in outcomes)
        demands, resistances, overruns = zip(*outcomes, strict=True)
        # A strength at its cap is not rounded, and a margin there would open every combination that ties.
        capped = exceeds(group.most[0], group.least[0]) and outcomes.count(outcomes[0]) == len(corners)
        bound = Outcome(max(demands), min(resistances), worst_of(*overruns)).rank
        return bound * (1 if capped else MARGIN)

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
        first, (N, weight_factor), greatest = self.screen.loadings[0], axial[:2], iter(group.most[2:])
        M = {axis: [next(greatest)] for axis in first.M}
        lateral = {
            axis: [Lateral(profile, [next(greatest)]) for profile, _ in laterals]
            for axis, laterals in first.lateral.items()
        }
        combination = Combination(self.screen.combinations[0].expression, (1.0, 0.0, weight_factor))
        loading = Loading([N], M, lateral, first.self_weight)
        actions = design_actions(self.ctx, self.shape, loading, combination, restraint)
        # A section with no load is a special case in the checks. Slight tension is worse, and is not.
        top, mid, base = (force if abs(force) > NO_FORCE else -2 * NO_FORCE for force in actions.N)
        actions.N, actions.is_bound = (top, mid, base), True
        return actions

    def _actions(self, index: int) -> Actions:
        if index not in self._tried:
            combination = self.screen.combinations[index]
            loading = self.screen.loadings[combination.stretch]
            self._tried[index] = design_actions(self.ctx, self.shape, loading, combination, self.restraint)
        return self._tried[index]
