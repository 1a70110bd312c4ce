"""A member exactly as it is given.

Every combination is searched on arrays. The same clause functions then run on the one section that governs each check:
with plain floats for its figures, and on a recorder for its working.
"""

import math
import time
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any, NamedTuple

from calcs.engine.analysis import limits, reporting
from calcs.engine.analysis.adopting import adopt_bonded_piers, adopt_in_plane
from calcs.engine.analysis.combining import Tried
from calcs.engine.analysis.designs import designs
from calcs.engine.analysis.families import FAMILIES
from calcs.engine.analysis.headline import cause
from calcs.engine.analysis.lateral_method import better
from calcs.engine.analysis.model import Model
from calcs.engine.analysis.parts import part_rows
from calcs.engine.analysis.piers import Searched
from calcs.engine.analysis.remarks import add_closing_remarks, add_opening_remarks, qualify_the_toe
from calcs.engine.analysis.whole import Whole
from calcs.engine.checks.bearing.plates import with_working_plates
from calcs.engine.context import Context
from calcs.engine.errors import TimeLimitError
from calcs.engine.inputs import Beam, Load, Member
from calcs.engine.inputs.layout.piers import piers_of
from calcs.engine.loads.schedule import loading_schedule
from calcs.engine.loads.working_out import work_out_loads
from calcs.engine.pad.folding import fold_identical_axes
from calcs.engine.pad.working import Pad, Recorder
from calcs.engine.result import Result, finite
from calcs.engine.result.data import CombinationData
from calcs.engine.result.figures import Figures
from calcs.engine.result.proviso import Proviso
from calcs.engine.statics.combinations import expressions_for
from calcs.engine.statics.derived import with_derived_loads
from calcs.engine.statics.diagram import spread_figures
from calcs.engine.statics.free_body import FreeBody, spans_for_reactions
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.reactions import balance, reactions
from calcs.engine.statics.whole_wall import actions_on_the_whole
from calcs.engine.tables import Code
from calcs.engine.tables.lookup import Lookup


class _Loads(NamedTuple):
    """With the derived cases; and for each pier, its loading and its combinations."""

    basis: tuple[Any, ...]
    loads: list[Load]
    beams: list[Beam]
    loadings: list[Loading]
    tried: list[Tried]


class Assessor:
    """For one member and its variants, which share their combinations wherever they share their loads."""

    def __init__(self, code: Code, time_limit: float | None) -> None:
        self.code, self.family = code, FAMILIES[code.family]
        self._keep_to_time = partial(_keep_to_time, time.monotonic(), time_limit)
        self._loads: list[_Loads] = []
        self._trials: list[Result] = []

    def trial(self, member: Member) -> Result:
        """Only its verdict, and the checks that count."""
        if not (result := next((each for each in self._trials if each.member == member), None)):
            begun = Context(member, Pad(), Lookup(self.code))
            whole = self._whole(member, begun, is_a_trial=True, is_whole=False)
            self._trials.append(result := _result(member, whole))
            whole.forget()
        return result

    def in_full(
        self, member: Member, entered: Member, *, working: bool, brief: bool
    ) -> tuple[Result, list[Proviso], list[Loading]]:
        """`entered` is the member before its loads were worked out. That is done again here, for the sheet."""
        recorder = Recorder() if working else None
        begun = Context(entered, recorder or Pad(), Lookup(self.code))
        figured = work_out_loads(begun)
        whole = self._whole(member, begun, is_a_trial=False, is_whole=not brief)
        ctx, loaded, result = whole.ctx, whole.ctx.member, _result(member, whole)
        result.values.update(figured.values)
        loadings = [pier.model.loading for pier in whole.piers]
        for pier in whole.piers:
            FreeBody(pier.model.loading.every_action, pier.model.shape.spans)
        actions = actions_on_the_whole(ctx) if len(loadings) > 1 else loadings[0].every_action
        body = FreeBody(actions, spans_for_reactions(loaded))
        add_closing_remarks(ctx, result.checks, self.family.two_eccentricities)
        qualify_the_toe(ctx, result.checks, result.values.get("f_d"))
        governing = whole.piers[(result.governing.pier or 1) - 1]
        for check in result.checks.values():
            check.cause = check.cause or cause(
                loaded, check, governing.found if whole.is_in_scope and check.pier == result.governing.pier else None
            )
        result.cause = (
            result.governing.cause
            + {"": "", "plane": " in its own plane", "pier": ", in a pier"}[result.governing.about]
        )
        has_a_choice = loaded.lateral_loads and not loaded.reinforcement
        result.lateral_method = loaded.options.lateral_method if has_a_choice else ""
        if recorder:
            left_out = [check.id for check in result.checks.values() if check.redundant]
            result.working = recorder.blocks = [block for block in recorder.blocks if block["key"] not in left_out]
            if member.geometry.b == member.geometry.t and not member.flanges:
                fold_identical_axes(recorder)
            result.loading = loading_schedule(begun.aside(), figured)
            result.figures = _figures(whole, governing)
        if not brief:
            result.combinations = _combinations(whole) if whole.is_in_scope else []
            result.reactions, result.balance = reactions(loaded, ctx.tables, body), balance(body)
            result.tables, result.parts = ctx.tables.used(), part_rows(whole, result.governing)
        remarks = ctx.remarks
        result.warnings, result.notes = list(remarks.warnings), list(remarks.notes)
        result.not_checked, result.overrides = list(remarks.not_checked), list(remarks.overrides.values())
        result.standards, result.places_used = self.family.standards(ctx), ctx.tables.places_used()
        whole.forget()
        return result, list(remarks.provisos), loadings

    def _whole(self, member: Member, begun: Context, *, is_a_trial: bool, is_whole: bool) -> Whole:
        """It goes on with the pad, the tables and the remarks of `begun`."""
        self._keep_to_time()
        basis, pad = _basis(member), begun.pad
        known = next((each for each in self._loads if each.basis == basis), None)
        if known and not pad.recording:
            loaded = member.model_copy(update={"loads": known.loads, "beams": known.beams})
        else:
            loaded = with_derived_loads(pad, self._on_its_plates(replace(begun, member=member)))
        ctx = Context(
            loaded, Pad(), begun.tables, begun.remarks, is_a_trial=is_a_trial, keep_to_time=self._keep_to_time
        )
        if not is_a_trial:
            add_opening_remarks(ctx)
            self.family.add_remarks(ctx)
        models = [
            Model.build(
                ctx if pier is loaded else replace(ctx, member=pier), self.family, known and known.loadings[place]
            )
            for place, pier in enumerate(piers_of(loaded))
        ]
        if not known:
            known = _Loads(
                basis, loaded.loads, loaded.beams, [model.loading for model in models], list(map(Tried.of, models))
            )
            self._loads.append(known)
        elif not is_a_trial:
            # So that the sheet lists the factors among its tables, and its advisory checks get their own worst.
            expressions_for(ctx, self.family.combinations)
            for tried in known.tried:
                tried.is_settled = False
        is_in_scope, piers = not any(map(limits.why_out_of_scope, models)), []
        for model, tried in zip(models, known.tried, strict=True):
            tried.add_remarks(model)
            piers.append(Searched.of(model, tried, is_in_scope=is_in_scope))
        whole = Whole(ctx, piers, pad, is_whole=is_whole)
        in_full = self._best_trial if is_a_trial else partial(self._best_in_full, working=pad.recording)
        adopt_in_plane(whole, in_full)
        whole.bonded_piers = adopt_bonded_piers(whole, self._best_trial, in_full)
        return whole

    def _on_its_plates(self, ctx: Context) -> Member:
        """A code is asked about plates only where there are some, as one that was added for release 2.0 has no answer."""
        is_plated = any(beam.plate for beam in ctx.member.beams)
        return with_working_plates(ctx, self.family.bearing_stress) if is_plated else ctx.member

    def _best_trial(self, column: Member) -> Result:
        return better(designs(column), self.trial)

    def _best_in_full(self, column: Member, *, working: bool) -> Result:
        used = self._best_trial(column).member if len(designs(column)) > 1 else column
        return self.in_full(used, used.model_copy(update={"retains": None, "beams": []}), working=working, brief=False)[
            0
        ]


def _keep_to_time(started: float, limit: float | None) -> None:
    if limit is not None and time.monotonic() - started > limit:
        raise TimeLimitError.after(limit)


def _basis(member: Member) -> tuple[Any, ...]:
    """What a variant may change, of all that the loading and its combinations follow from."""
    g, is_plated = member.geometry, any(beam.plate for beam in member.beams)
    sizes = member.member, g.b, g.t, g.top_b, member.flanges, member.masonry if is_plated else None
    return member.loads, member.beams, member.floors, member.tie, member.is_non_structural, *sizes


def _result(member: Member, whole: Whole) -> Result:
    result = Result(member, whole.ctx.tables.code, whole.values, whole.checks, [], [], [], [], [])
    loaded = whole.ctx.member
    result.combination_count = sum(pier.count for pier in whole.piers)
    result.loaded = loaded.model_copy(update={"posts": loaded.wind_posts}) if loaded.posts else loaded
    return result


def _figures(whole: Whole, governing: Searched) -> Figures:
    spreads = [spread for pier in whole.piers for spread in spread_figures(pier.model.loading)]
    figures: Figures = {"spreads": spreads} if spreads else {}
    if whole.is_in_scope:
        figures |= reporting.figures(governing.model, governing.found)
    return figures | (whole.wall.figures() if whole.wall else {})


def _combinations(whole: Whole) -> list[CombinationData]:
    """The worst, and each that governs a check. The checks of the whole wall are in no pier's search."""
    governing = {check.combination_number for check in whole.checks.values() if check.combination_number}
    rows = [row for pier in whole.piers for row in reporting.listed_combinations(pier.model, pier.found, governing)]
    for check, row in product(whole.checks.values(), rows):
        is_its_own = check.combination_number == row["number"] and not check.advisory
        if is_its_own and _used(row) * (1 + 1e-9) < (check.utilisation or 0.0):
            row["utilisation"], row["governs"] = finite(check.utilisation), check.title
    if len(whole.piers) == 1 and not whole.wall:
        return rows
    rows.sort(key=_used, reverse=True)
    return [row for place, row in enumerate(rows) if place < reporting.WORST_LISTED or row["number"] in governing]


def _used(row: CombinationData) -> float:
    return math.inf if row["utilisation"] is None else row["utilisation"]
