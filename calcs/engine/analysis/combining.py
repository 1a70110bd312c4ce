"""Which combinations are tried: all of them, or of very many the extreme ones and those beside the worst."""

from dataclasses import dataclass, replace

import numpy as np

from calcs.engine.analysis.model import Model
from calcs.engine.checks.rule import Rule
from calcs.engine.checks.search import Ranks, Survey, rank, survey
from calcs.engine.statics import arrangements
from calcs.engine.statics.arrangements import Choices, wind_flags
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


@dataclass
class Tried:
    """The combinations of a member's loads. They serve for the same member with other materials or supports too."""

    choices: list[Choices]
    combinations: Combinations
    is_shortened: bool
    # Whether those beside the worst have been added.
    is_settled: bool = False

    @classmethod
    def of(cls, model: Model) -> "Tried":
        member, strips = model.ctx.member, list(range(len(model.loading.strips)))
        winds = wind_flags(member)
        choices = [Choices(model.loading, strip, winds) for strip in strips]
        is_shortened = sum(each.count for each in choices) > arrangements.MOST_ARRANGEMENTS
        most = arrangements.MOST_EXTREMES // len(strips)
        found = [each.extremes(most) if is_shortened else each.every() for each in choices]
        expressions = expressions_for(model.ctx, model.family.combinations)
        return cls(choices, Combinations.of(member, expressions, found, strips), is_shortened)

    def add_remarks(self, model: Model) -> None:
        if any(len(each.permanent) > 1 for each in self.choices):
            model.ctx.note(BOTH_WAYS)
        if self.is_shortened:
            model.ctx.note(SHORTENED)

    def forces(self, model: Model) -> Forces:
        forces = model.forces(self.combinations)
        if not self.is_shortened:
            return forces
        # An arrangement that is not tried could lose the restraint under more load than any that is.
        lost = [axis.name for axis in model.shape.axes if np.any(forces.axis(axis.name).rho != axis.rho)]
        return replace(forces, lost_along=lost, memo={})

    def search(self, model: Model, rules: list[Rule], forces: Forces) -> Survey:
        ranks = rank(rules, forces)
        followed: set[int] = set()
        for _ in range(ROUNDS if self.is_shortened and not self.is_settled else 0):
            worst = {row for each in ranks.values() for row in _worst_rows(each)} - followed
            count, followed = len(self.combinations.factors), followed | worst
            self.combinations = self._with_those_beside(model, sorted(worst))
            if len(self.combinations.factors) == count:
                break
            forces = replace(model.forces(self.combinations), lost_along=forces.lost_along)
            more = rank(rules, forces.rows(slice(count, None)))
            ranks = {key: each.joined(more[key]) for key, each in ranks.items()}
        self.is_settled = True
        return survey(rules, self.combinations, forces, ranks)

    def _with_those_beside(self, model: Model, rows: list[int]) -> Combinations:
        known = self.combinations
        if not rows:
            return known
        strips = known.strips[rows].tolist()
        beside = [self.choices[strip].beside(known.arrangements[row]) for strip, row in zip(strips, rows, strict=True)]
        return known.joined(Combinations.of(model.ctx.member, known.expressions, beside, strips))


def _worst_rows(found: Ranks) -> list[int]:
    ranks = found.ranks.max(axis=0)
    return [row for row in np.argsort(-ranks, kind="stable")[:FOLLOWED].tolist() if ranks[row] > 0]
