"""Finding the few combinations that matter among tens of thousands, for an unreinforced member.

In each of its checks but bearing, more moment or pressure never lowers the demand or raises the resistance, and
more axial load never lowers the resistance. So the extremes of a group of combinations bound the utilisation of every
one of them, and a group is opened only while its bound can still reach the worst found. The answer is exact.
This is not true of reinforced members, whose moment of resistance falls again at high load.
"""

import heapq
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, repeat
from operator import itemgetter, mul

from calcs.engine.actions import NO_FORCE, Actions, Loading, design_actions
from calcs.engine.combinations import SELF_WEIGHT, Combination, Combinations
from calcs.engine.context import Context
from calcs.engine.numbers import exceeds
from calcs.engine.rules import Rule, utilisation
from calcs.engine.shape import Shape

SMALL_GROUP = 6
# Rounding can break an inequality in its last digits.
MARGIN = 1 + 1e-9


@dataclass(slots=True)
class Group:
    """Combinations by their index, and their ranges of N, the factor on self weight, w, and M along each axis."""

    indices: list[int]
    first: int
    least: list[float]
    most: list[float]
    halves: "list[Group] | None" = None


class Screen:
    """The combinations of one member, in groups of like actions. It serves any options that keep the combinations."""

    def __init__(self, combinations: Combinations, loading: Loading) -> None:
        self.combinations, self.loading = combinations, loading
        self._by_case = [list(map(itemgetter(i), combinations.factors)) for i in range(len(loading.N) + 1)]
        self._N, self._w = self._totals(loading.N), self._totals(loading.w)
        self._M = [list(map(abs, self._totals(moments))) for moments in loading.M.values()]
        self._columns: list[Sequence[float]] = [self._N, self._by_case[SELF_WEIGHT], self._w, *self._M]
        self.whole = self._group(list(range(len(combinations))))

    def shortlist(self, ctx: Context, shape: Shape, rules: Sequence[Rule], count: int, *, reset_rho: bool) -> list[int]:
        """In order: the `count` worst combinations of each rule, and those that may call for a remark."""
        search, chosen = _Search(self, ctx, shape, reset_rho), set(self._remarkable())
        for rule in rules:
            if rule.loads_at:
                for place in rule.places:
                    totals = self._totals(rule.loads_at(place))
                    chosen.update(heapq.nlargest(count, range(len(totals)), key=totals.__getitem__))
            else:
                chosen.update(islice(search.worst_first(rule), 1 if rule.advisory else count))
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

    def _totals(self, loads: Sequence[float]) -> list[float]:
        """The factored sum of one load from each case, in every combination."""
        terms = [map(mul, factors, repeat(load)) for factors, load in zip(self._by_case, loads, strict=False) if load]
        return list(map(sum, zip(*terms, strict=True))) if terms else [0.0] * len(self.combinations)

    def _group(self, indices: list[int]) -> Group:
        # The first is taken twice, so that a group of one still gives a tuple.
        totals = list(map(itemgetter(indices[0], *indices), self._columns))
        return Group(indices, indices[0], list(map(min, totals)), list(map(max, totals)))

    def _remarkable(self) -> Iterator[int]:
        """The greatest top eccentricity sets ρ and the range of Table 7. A top with no load is not checked in shear."""
        N = self._N
        pressed = [i for i, force in enumerate(N) if force > NO_FORCE]
        slack = [i for i, force in enumerate(N) if force <= NO_FORCE]
        unloaded = [i for i in slack if N[i] >= -NO_FORCE]
        for M in self._M:
            if pressed:
                ratios = [M[i] / N[i] for i in pressed]
                yield pressed[ratios.index(max(ratios))]
            if slack:
                yield max(slack, key=M.__getitem__)
        if unloaded:
            yield from (max(unloaded, key=column.__getitem__) for column in (self._w, *self._M))


class _Search:
    def __init__(self, screen: Screen, ctx: Context, shape: Shape, reset_rho: bool) -> None:
        self.screen, self.ctx, self.shape, self.reset_rho = screen, ctx, shape, reset_rho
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
                    if (bound := self._bound(rule, half)) is not None:
                        heapq.heappush(queue, (-bound, half.first, half))
            else:
                for i in group.indices:
                    actions = self._actions(i)
                    outcomes = [outcome for place in rule.places if (outcome := rule.evaluate(actions, place))]
                    if outcomes:
                        heapq.heappush(queue, (-max(utilisation(*outcome) for outcome in outcomes), i, None))

    def _bound(self, rule: Rule, group: Group) -> float | None:
        """The greatest demand over the least resistance, at the worst place. None where the rule cannot arise."""
        corners, bounds = self._corners_of(group), []
        N_varies = exceeds(group.most[0], group.least[0])
        for place in rule.places:
            if outcomes := [outcome for corner in corners if (outcome := rule.evaluate(corner, place))]:
                demands, resistances = zip(*outcomes, strict=True)
                # A strength at its cap is not rounded, and a margin there would open every combination that ties.
                capped = N_varies and outcomes.count(outcomes[0]) == len(corners)
                bounds.append(utilisation(max(demands), min(resistances)) * (1 if capped else MARGIN))
        return max(bounds, default=None)

    def _corners_of(self, group: Group) -> list[Actions]:
        """The greatest moments and pressure, with the least axial load and with the greatest."""
        if id(group) not in self._corners:
            corners = [self._corner(group, axial, reset_rho=False) for axial in (group.least, group.most)]
            # Annex G can give a very stocky member more as it gets taller, so both heights are tried.
            if self.reset_rho and any(axis.rho < 1 for axis in self.shape.axes):
                corners.append(self._corner(group, group.least, reset_rho=True))
            self._corners[id(group)] = corners
        return self._corners[id(group)]

    def _corner(self, group: Group, axial: list[float], *, reset_rho: bool) -> Actions:
        screen, (N, weight_factor), (w, *moments) = self.screen, axial[:2], group.most[2:]
        M = {axis: [moment] for axis, moment in zip(screen.loading.M, moments, strict=True)}
        combination = Combination(screen.combinations[0].expression, (1.0, weight_factor))
        loading = Loading([N], M, [w], screen.loading.self_weight)
        actions = design_actions(self.ctx, self.shape, loading, combination, reset_rho=reset_rho)
        # A section with no load is a special case in the checks. Slight tension is worse, and is not.
        top, mid, base = (force if abs(force) > NO_FORCE else -2 * NO_FORCE for force in actions.N)
        actions.N = top, mid, base
        return actions

    def _actions(self, index: int) -> Actions:
        if index not in self._tried:
            loading, combination = self.screen.loading, self.screen.combinations[index]
            self._tried[index] = design_actions(self.ctx, self.shape, loading, combination, reset_rho=self.reset_rho)
        return self._tried[index]
