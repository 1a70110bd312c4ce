"""Which combinations are tried: all of them, or of very many the extreme ones and those beside the worst."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from calcs.engine.analysis.model import Model
from calcs.engine.checks.rule import Rule
from calcs.engine.checks.search import Ranks, Survey, rank, survey
from calcs.engine.pad.arrays import Array
from calcs.engine.statics import arrangements
from calcs.engine.statics.arrangements import Choices, unit_effects, wind_flags
from calcs.engine.statics.combinations import Combinations, expressions_for
from calcs.engine.statics.forces import Forces

BOTH_WAYS = "Each source of permanent load, and the self weight, is taken as unfavourable and as favourable. That is our own rule."
SHORTENED = (
    "There are very many load arrangements, so the loads are ordered by eccentricity and each cut is tried. "
    "The worst are then changed one load at a time, until none is worse."
)
# The search goes on from this many of each rule's worst combinations, for at most this many rounds.
FOLLOWED = 2
ROUNDS = 12
# Of those that a round tries, so many of each rule's worst are kept for the variants of the member.
KEPT = 12


@dataclass
class Tried:
    """The combinations of a member's loads. They serve for the same member with other materials or supports too."""

    choices: list[Choices]
    combinations: Combinations
    sizes: Array
    is_shortened: bool
    # Whether those beside the worst have been added.
    is_settled: bool = False
    # How many were tried on the way, and not kept.
    dropped: int = 0

    @classmethod
    def of(cls, model: Model) -> "Tried":
        member, strips = model.ctx.member, list(range(len(model.loading.strips)))
        winds = wind_flags(member)
        choices = [Choices(model.loading, strip, winds) for strip in strips]
        is_shortened = sum(each.count for each in choices) > arrangements.MOST_ARRANGEMENTS
        if is_shortened:
            effects, most = unit_effects(model.loading), arrangements.MOST_EXTREMES // len(strips)
            found = [each.extremes(effects, most) for each in choices]
        else:
            found = [each.every() for each in choices]
        expressions = expressions_for(model.ctx, model.family.combinations)
        combinations = Combinations.of(member, expressions, found, strips)
        return cls(choices, combinations, model.design_sizes(combinations), is_shortened)

    def add_remarks(self, model: Model) -> None:
        if any(len(each.permanent) > 1 for each in self.choices):
            model.ctx.note(BOTH_WAYS)
        if self.is_shortened:
            model.ctx.note(SHORTENED)

    def forces(self, model: Model) -> Forces:
        forces = model.forces(self.combinations, self.sizes)
        if not self.is_shortened:
            return forces
        # An arrangement that is not tried could lose the restraint under more load than any that is.
        lost = [axis.name for axis in model.shape.axes if np.any(forces.axis(axis.name).rho != axis.rho)]
        return replace(forces, lost_along=lost, memo={})

    def search(self, model: Model, rules: list[Rule], forces: Forces) -> Survey:
        ranks = rank(rules, forces)
        if self.is_shortened and rules and not self.is_settled:
            forces.forget()
            ranks = self._climb(model, rules, ranks, forces.lost_along)
            forces = replace(model.forces(self.combinations, self.sizes), lost_along=forces.lost_along)
        self.is_settled = True
        return survey(rules, self.combinations, forces, ranks)

    def _climb(
        self, model: Model, rules: list[Rule], ranks: dict[str, Ranks], lost_along: Collection[str]
    ) -> dict[str, Ranks]:
        """From each rule's worst combinations to those beside them, until none is worse. Only the worst are kept."""
        start = _worst_rows(ranks, FOLLOWED)
        best, of_best = self.combinations.rows(start), {key: each.of_rows(start) for key, each in ranks.items()}
        seen, followed = set(self.combinations.keys.tolist()), set[int]()
        for _ in range(ROUNDS):
            if not (worst := set(_worst_rows(of_best, FOLLOWED).tolist()) - followed):
                break
            followed |= worst
            nearby = self._beside(model, best.rows(np.array(sorted(worst))))
            keys = nearby.keys.tolist()
            nearby = nearby.rows(np.array([key not in seen for key in keys], dtype=bool))
            seen.update(keys)
            forces = replace(model.forces(nearby, model.design_sizes(nearby)), lost_along=lost_along)
            found = rank(rules, forces)
            forces.forget()
            kept = _worst_rows(found, KEPT)
            self.dropped += len(nearby.factors) - len(kept)
            best = best.joined(nearby.rows(kept))
            of_best = {key: each.joined(found[key].of_rows(kept)) for key, each in of_best.items()}
        added = np.arange(len(start), len(best.factors))
        self.combinations = self.combinations.joined(best.rows(added))
        self.sizes = np.concatenate([self.sizes, model.design_sizes(best.rows(added))])
        return {key: each.joined(of_best[key].of_rows(added)) for key, each in ranks.items()}

    def _beside(self, model: Model, known: Combinations) -> Combinations:
        strips = known.strips.tolist()
        beside = [self.choices[strip].beside(each) for strip, each in zip(strips, known.arrangements, strict=True)]
        return Combinations.of(model.ctx.member, known.expressions, beside, strips)


def _worst_rows(found: dict[str, Ranks], count: int) -> Array:
    """So many for each rule, in the order of the rows."""
    rows: set[int] = set()
    for each in found.values():
        ranks = each.ranks.max(axis=0)
        rows.update(row for row in np.argsort(-ranks, kind="stable")[:count].tolist() if ranks[row] > 0)
    return np.array(sorted(rows), dtype=int)
