"""Which combinations are tried in full: all of a few, or those of many that screening picks."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from calcs.engine.analysis.model import Model
from calcs.engine.checks.footprints import has_tilted_footprints
from calcs.engine.checks.groups import Groups
from calcs.engine.checks.rule import Rule
from calcs.engine.checks.screening import Screen
from calcs.engine.context import Context, Wanted
from calcs.engine.statics.combinations import Combinations, strength_combiner
from calcs.engine.statics.forces import Actions, Restraint
from calcs.engine.statics.loading import Loading

WORST_LISTED = 10
# Where only a failure is sought, most groups are dropped unopened, so screening pays with fewer combinations.
QUICKER_FOR_A_FAILURE = 5


class Trial(NamedTuple):
    """The combinations that were tried, by their index among them all."""

    combinations: Combinations
    indices: Sequence[int]
    actions: list[Actions]

    @property
    def total(self) -> int:
        return len(self.combinations)


class Mixes:
    """The combinations of a member's loads. They serve for the same member with other materials too."""

    def __init__(self, model: Model) -> None:
        ctx, self.loadings = model.ctx, _loadings(model)
        self._basis = _basis(model)
        combiners = [strength_combiner(ctx.member, loading, len(self.loadings)) for loading in self.loadings]
        for combiner in combiners:
            if combiner.has_characteristic:
                model.family.combinations(ctx, combiner)
            combiner.add_design_loads()
            if len(combiner.patterns) > 2:
                ctx.note(
                    "Each source of permanent load, and the self weight, is tried high and low. That is our own rule."
                )
            if combiner.is_shortened:
                ctx.note(
                    "There are very many mixes of loads, so they are ordered by eccentricity and each cut is tried."
                )
        self.combinations = Combinations(combiners)
        self._statics: tuple[object, ...] = ()
        self._actions: dict[int, Actions] = {}

    def serve_for(self, model: Model) -> bool:
        return _basis(model) == self._basis

    def actions(self, model: Model, indices: Sequence[int]) -> list[Actions]:
        statics = model.shape, model.restraint, model.ctx.member.options.lateral_at_ends
        if statics != self._statics:
            self._statics, self._actions = statics, {}
        for index in indices:
            if index in self._actions:
                self._actions[index].memo.clear()
            else:
                self._actions[index] = model.actions(self.combinations[index])
        return [self._actions[index] for index in indices]

    @cached_property
    def groups(self) -> Groups:
        return Groups(self.combinations, self.loadings)


def _loadings(model: Model) -> list[Loading]:
    return [model.loads.on(stretch) for stretch in range(len(model.loads.stretches))]


def _basis(model: Model) -> tuple[object, ...]:
    """All that the combinations and their groups follow from."""
    member = model.ctx.member
    section = member.geometry.b, member.geometry.t
    return member.loads, section, member.tie, member.options.expression, _loadings(model)


def needed(ctx: Context, rules: list[Rule]) -> list[Rule]:
    return rules if ctx.wanted >= Wanted.SUMMARY else [rule for rule in rules if not rule.advisory]


def try_combinations(model: Model, mixes: Mixes, screen_over: int) -> tuple[Model, Trial]:
    trial = _trial(model, mixes, screen_over)
    if mixes.combinations.is_shortened:
        # A mix that is not tried could lose the restraint under more load than any that is.
        axes = model.shape.axes
        if lost := [a.name for a in axes if any(each.bending[a.name].axis.rho != a.rho for each in trial.actions)]:
            model = replace(model, restraint=Restraint(True, lost))
            trial = _trial(model, mixes, screen_over)
    return model, trial


def _trial(model: Model, mixes: Mixes, screen_over: int) -> Trial:
    combinations, member, wanted = mixes.combinations, model.ctx.member, model.ctx.wanted
    indices: Sequence[int] = range(len(combinations))
    if (
        len(combinations) > (screen_over / QUICKER_FOR_A_FAILURE if wanted == Wanted.FAILURE else screen_over)
        and model.design.can_be_bounded
        and not (member.tie or has_tilted_footprints(member))
    ):
        # Nobody reads the remarks on a member that is only tried.
        aside = Model.build(model.ctx.aside(), model.family) if wanted >= Wanted.SUMMARY else model
        screen = Screen(mixes.groups, aside.ctx, aside.shape, model.restraint)
        rules = aside.design.screened_rules() if wanted >= Wanted.SUMMARY else needed(model.ctx, model.design.rules)
        if wanted == Wanted.FAILURE:
            indices = screen.shortlist(rules, 0, over=1.0)
        elif wanted == Wanted.PASS and (failing := next(screen.failures(rules), None)) is not None:
            indices = sorted({failing, *screen.shortlist([], 0)})
        else:
            indices = screen.shortlist(rules, WORST_LISTED if wanted == Wanted.ALL else 0)
    return Trial(combinations, indices, mixes.actions(model, indices))


def widened(model: Model, mixes: Mixes, trial: Trial, rules: list[Rule]) -> list[Actions]:
    screen = Screen(mixes.groups, model.ctx.aside(), model.shape, model.restraint)
    return mixes.actions(model, sorted({*trial.indices, *screen.failures(rules)}) if rules else range(trial.total))
