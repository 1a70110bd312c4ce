"""The combinations of a member, in groups of like actions. Nothing here depends on its materials."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, repeat
from operator import add, gt, itemgetter, le, mul, sub, truediv

from calcs.engine.statics.combinations import SELF_WEIGHT, Combinations
from calcs.engine.statics.forces import NO_FORCE
from calcs.engine.statics.lateral import TopMoment
from calcs.engine.statics.loading import Loading

SMALL_GROUP = 3


@dataclass(slots=True)
class Group:
    """Combinations by their index, and their ranges of N, the factor on self weight, each M and each lateral load."""

    indices: list[int]
    totals: list[tuple[float, ...]]
    least: list[float]
    most: list[float]
    halves: "list[Group] | None" = None


class Groups:
    """`loadings` has one for each stretch."""

    def __init__(self, combinations: Combinations, loadings: Sequence[Loading]) -> None:
        self.combinations, self.loadings = combinations, loadings
        self._by_case = [list(zip(*factors, strict=True)) for factors in combinations.by_stretch]
        self._known: dict[tuple[tuple[float, ...], ...], list[float]] = {}
        first = loadings[0]
        self._N = self.totals([loading.N for loading in loadings])
        self._M = {axis: list(map(abs, self.totals([each.M[axis] for each in loadings]))) for axis in first.M}
        self._lateral = {
            (axis, k): self.totals([each.lateral[axis][k].sizes for each in loadings])
            for axis, laterals in first.lateral.items()
            for k in range(len(laterals))
        }
        weight_factors = list(map(itemgetter(SELF_WEIGHT), combinations.factors))
        self._columns: list[Sequence[float]] = [self._N, weight_factors, *self._M.values(), *self._lateral.values()]
        self.whole = self._group(list(range(len(combinations))))
        # What each column is measured against. The self weight counts only as a part of the whole load.
        self._scales = [max(most, -least) or 1.0 for least, most in zip(self.whole.least, self.whole.most, strict=True)]
        self._scales[1] = 1 + self._scales[0] / (first.self_weight or 1.0)

    def halves(self, group: Group) -> list[Group]:
        """Cut across the total that varies most. A group that is small, or all alike, has no halves."""
        if group.halves is None:
            group.halves, spreads = [], list(map(truediv, map(sub, group.most, group.least), self._scales))
            k = spreads.index(max(spreads))
            if spreads[k] and len(group.indices) > SMALL_GROUP:
                cut = repeat((group.least[k] + group.most[k]) / 2)
                low, high = (list(compress(group.indices, map(side, group.totals[k], cut))) for side in (le, gt))
                if high:
                    group.halves = [self._group(low), self._group(high)]
        return group.halves

    def totals(self, loads_by_stretch: Sequence[Sequence[float]]) -> list[float]:
        """The factored sum of one load from each case, in every combination."""
        key = tuple(map(tuple, loads_by_stretch))
        if key not in self._known:
            totals = self._known[key] = []
            for by_case, loads in zip(self._by_case, loads_by_stretch, strict=True):
                terms = [map(mul, factors, repeat(load)) for factors, load in zip(by_case, loads, strict=False) if load]
                totals += map(sum, zip(*terms, strict=True)) if terms else [0.0] * len(by_case[0])
        return self._known[key]

    def _group(self, indices: list[int]) -> Group:
        # The first is taken again, so that a group of one still gives a tuple.
        totals = list(map(itemgetter(*indices, indices[0]), self._columns))
        return Group(indices, totals, list(map(min, totals)), list(map(max, totals)))

    @cached_property
    def remarkable(self) -> set[int]:
        """The greatest top eccentricity sets ρ and the range of Table 7. A top with no load is not checked in shear."""
        N = self._N
        is_compressed = list(map(gt, N, repeat(NO_FORCE)))
        compressed, forces = list(compress(self.whole.indices, is_compressed)), list(compress(N, is_compressed))
        slack = [i for i, force in enumerate(N) if force <= NO_FORCE]
        found = {N.index(self.whole.least[0])}
        for M in (*self._M.values(), *self._top_moments()):
            if compressed:
                ratios = list(map(truediv, compress(M, is_compressed), forces))
                found.add(compressed[ratios.index(max(ratios))])
            if slack:
                found.add(max(slack, key=M.__getitem__))
        return found | self._most_bent([i for i in slack if N[i] >= -NO_FORCE])

    @cached_property
    def remarkable_with_bars(self) -> set[int]:
        """The greatest load at the base sets the level of stress, and shear in tension is warned of."""
        at_base = list(map(add, self._N, map(mul, self._columns[1], repeat(self.loadings[0].self_weight))))
        in_tension = [i for i, force in enumerate(self._N) if force < -NO_FORCE]
        return {at_base.index(max(at_base))} | self._most_bent(in_tension)

    def _most_bent(self, indices: list[int]) -> set[int]:
        return {max(indices, key=column.__getitem__) for column in self._columns[2:]} if indices else set()

    def _top_moments(self) -> Iterator[list[float]]:
        """With the moment from lateral load above, where there is one."""
        for (axis, k), sizes in self._lateral.items():
            if isinstance(self.loadings[0].lateral[axis][k].profile, TopMoment):
                yield list(map(add, self._M[axis], sizes))
