"""A member exactly as it is given.

Every combination is searched on arrays. The same clause functions then run on the one section that governs each check:
with plain floats for its figures, and on a recorder for its working.
"""

import time
from dataclasses import replace
from functools import partial
from typing import Any

from calcs.engine.analysis import limits, reporting
from calcs.engine.analysis.combining import Tried
from calcs.engine.analysis.families import FAMILIES
from calcs.engine.analysis.headline import cause
from calcs.engine.analysis.model import Model
from calcs.engine.analysis.remarks import add_closing_remarks, add_opening_remarks
from calcs.engine.checks.equilibrium.overturning import overturning
from calcs.engine.checks.equilibrium.uplift import Uplift
from calcs.engine.checks.search import Survey
from calcs.engine.context import Context
from calcs.engine.errors import TimeLimitError
from calcs.engine.inputs import Member
from calcs.engine.numbers import UNITS
from calcs.engine.pad.folding import fold_identical_axes
from calcs.engine.pad.working import Pad, Recorder
from calcs.engine.result import Check, Result
from calcs.engine.result.proviso import Proviso
from calcs.engine.statics.combinations import expressions_for
from calcs.engine.statics.derived import with_derived_loads
from calcs.engine.statics.free_body import FreeBody, spans_for_reactions
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.reactions import balance, reactions
from calcs.engine.tables import Code
from calcs.engine.tables.lookup import Lookup


class Assessor:
    """For one member and its variants, which share their combinations wherever they share their loads."""

    def __init__(self, code: Code, time_limit: float | None) -> None:
        self.code, self.family = code, FAMILIES[code.family]
        self._time_limit, self._started = time_limit, time.monotonic()
        self._loads: list[tuple[Any, Loading, Tried]] = []
        self._trials: list[Result] = []

    def _keep_to_time(self) -> None:
        if self._time_limit is not None and time.monotonic() - self._started > self._time_limit:
            raise TimeLimitError.after(self._time_limit)

    def trial(self, member: Member) -> Result:
        """Only its verdict, and the checks that count."""
        if not (result := next((each for each in self._trials if each.member == member), None)):
            model, tried = self._model(member, Pad(), is_a_trial=True)
            result, _ = _assess(member, model, model, tried, is_whole=False)
            self._trials.append(result)
        return result

    def in_full(self, member: Member, *, working: bool, brief: bool) -> tuple[Result, list[Proviso], Loading]:
        recorder = Recorder() if working else None
        model, tried = self._model(member, recorder or Pad(), is_a_trial=False)
        ctx, loaded = model.ctx, model.ctx.member
        FreeBody(model.loading.every_action, model.shape.spans)
        body = FreeBody(model.loading.every_action, spans_for_reactions(loaded))
        tried.add_remarks(model)
        shown = Model.build(replace(ctx, pad=recorder), self.family) if recorder else model
        result, found = _assess(member, model, shown, tried, is_whole=not brief)
        add_closing_remarks(ctx, result.checks, self.family.two_eccentricities)
        result.cause = cause(loaded, result.governing, found)
        result.lateral_method = (
            loaded.options.lateral_method if loaded.lateral_loads and not loaded.reinforcement else ""
        )
        if recorder:
            left_out = [check.id for check in result.checks.values() if check.redundant]
            result.working = recorder.blocks = [block for block in recorder.blocks if block["key"] not in left_out]
            if member.geometry.b == member.geometry.t:
                fold_identical_axes(recorder)
            result.figures = reporting.figures(model, found)
        if not brief:
            result.combinations = reporting.listed_combinations(model, found) if found else []
            result.reactions, result.balance = reactions(loaded, ctx.tables, body), balance(body)
            result.tables = ctx.tables.used()
        remarks = ctx.remarks
        result.warnings, result.notes, result.not_checked = (
            list(remarks.warnings),
            list(remarks.notes),
            list(remarks.not_checked),
        )
        result.overrides, result.standards = list(remarks.overrides.values()), self.family.standards(ctx)
        result.places_used = ctx.tables.places_used()
        return result, list(remarks.provisos), model.loading

    def _model(self, member: Member, pad: Pad, *, is_a_trial: bool) -> tuple[Model, Tried]:
        """The loads that follow from its parts are written on `pad`."""
        self._keep_to_time()
        basis = _basis(member)
        known = next((each for each in self._loads if each[0] == basis), None)
        if known and not pad.recording:
            loaded = member.model_copy(update={"loads": known[1].member.loads})
        else:
            loaded = with_derived_loads(pad, member)
        ctx = Context(loaded, Pad(), Lookup(self.code), is_a_trial=is_a_trial, keep_to_time=self._keep_to_time)
        if not is_a_trial:
            add_opening_remarks(ctx)
            self.family.add_remarks(ctx)
        model = Model.build(ctx, self.family, known and known[1])
        if not known:
            self._loads.append(known := (basis, model.loading, Tried.of(model)))
        elif not is_a_trial:
            # So that the sheet lists the factors among its tables, and its advisory checks get their own worst.
            expressions_for(ctx, self.family.combinations)
            known[2].is_settled = False
        return model, known[2]


def _basis(member: Member) -> tuple[Any, ...]:
    """What a variant may change, of all that the loading and its combinations follow from."""
    return member.loads, member.beams, member.tie, member.geometry.top_b, member.is_non_structural


def _assess(
    member: Member, model: Model, shown: Model, tried: Tried, *, is_whole: bool
) -> tuple[Result, Survey | None]:
    ctx, values, forces = model.ctx, model.design.values, tried.forces(model)
    rules = [rule for rule in model.design.rules if not (rule.advisory and ctx.is_a_trial)]
    is_in_scope = limits.is_in_scope(model)
    found = tried.search(model, rules if is_in_scope else [], forces)
    write = partial(reporting.deciding_forces, shown, found)
    checks = [limits.slenderness(model, shown, found.forces, write)]
    if is_in_scope:
        checks += reporting.strength_checks(model, shown, found, is_whole=is_whole)
        strap_force, of_equilibrium = _equilibrium(model, shown)
        checks += [*of_equilibrium, *model.design.follow_up(found, shown.design, write)]
        values["tie_force"] = strap_force / UNITS["kN"]
    else:
        checks.append(limits.out_of_scope(model, shown))
    result = Result(
        member, ctx.tables.code, values | checks[0].values, {check.id: check for check in checks}, [], [], [], [], []
    )
    result.combination_count, result.loaded = len(found.combinations.factors) + tried.dropped, ctx.member
    return result, found if is_in_scope else None


def _equilibrium(model: Model, shown: Model) -> tuple[float, list[Check]]:
    """The force in a strap, and the checks. Bars hold a reinforced member down, so it needs none."""
    ctx, family, member = model.ctx, model.family, model.ctx.member
    lifts, is_a_cantilever = bool(model.loading.uplift_sources), any(axis.free_top for axis in model.shape.axes)
    if member.tie and not lifts:
        ctx.note("No load lifts, so the strap is not needed, and is not counted.")
    if not (lifts or (is_a_cantilever and not member.reinforcement)):
        return 0.0, []
    expressions, clause = expressions_for(ctx, family.equilibrium_combinations), family.equilibrium_clause
    uplift = (
        Uplift(model.loading, shown.loading, expressions, expressions_for(ctx, family.combinations), clause)
        if lifts
        else None
    )
    checks = []
    if not member.reinforcement:
        is_panel = any(rule.id == "panel" for rule in model.design.rules)
        checks = [
            *(uplift.checks() if uplift else ()),
            overturning(model.statics, shown.statics, expressions, clause, is_panel=is_panel),
        ]
    return uplift.strap_force if uplift else 0.0, [check for check in checks if check]
