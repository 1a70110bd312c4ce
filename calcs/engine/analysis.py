"""From a valid member to its result.

The combinations are searched with plain floats. The same clause functions then run again on a recorder, for the
governing combinations only. The verdict and every reported demand and resistance come from the search.
"""

import heapq
from collections.abc import Sequence
from dataclasses import dataclass, replace
from types import ModuleType
from typing import Any

from calcs.engine import bs5628, ec6
from calcs.engine.actions import Actions, Loading, characteristic_loading, design_actions
from calcs.engine.combinations import Combination, Combinations, Combiner
from calcs.engine.context import Context
from calcs.engine.inputs import Member
from calcs.engine.numbers import UNITS, exceeds, show
from calcs.engine.reinforced.design import ReinforcedDesign
from calcs.engine.remarks import add_closing_remarks, add_opening_remarks, suggestions
from calcs.engine.result import Check, Result, finite
from calcs.engine.rules import Design, Rule, Survey, Worst, survey
from calcs.engine.screening import Screen
from calcs.engine.shape import Axis, Shape, measure
from calcs.engine.tables import Code
from calcs.engine.tables.lookup import Lookup
from calcs.engine.working import Pad, Recorder

FAMILIES: dict[str, ModuleType] = {"ec6": ec6, "bs5628": bs5628}
LIST_ALL_UP_TO = 20
WORST_LISTED = 10
# With fewer combinations, it is quicker to try them all.
SCREEN_OVER = 300


@dataclass(frozen=True)
class Model:
    """A member ready for its combinations, on one pad."""

    ctx: Context
    shape: Shape
    loading: Loading
    design: Design

    @classmethod
    def build(cls, ctx: Context) -> "Model":
        w, family = ctx.pad, FAMILIES[ctx.tables.code.family]
        w.block("geometry", "Geometry and loads")
        shape = measure(ctx, family.SLENDERNESS_CLAUSE)
        loading = characteristic_loading(ctx, shape)
        w.block("materials", "Materials")
        if ctx.member.reinforcement:
            return cls(ctx, shape, loading, ReinforcedDesign(ctx, shape, loading, family.reinforced_basis(ctx, shape)))
        return cls(ctx, shape, loading, family.unreinforced_design(ctx, shape, loading))

    def actions(self, combination: Combination) -> Actions:
        return design_actions(self.ctx, self.shape, self.loading, combination, reset_rho=self.design.reset_rho)


def analyse(member: Member, code: Code, *, working: bool = True, screen: Screen | None = None) -> Result:
    """`screen` is one already made for the same loads."""
    ctx = Context(member, Pad(), Lookup(code))
    add_opening_remarks(ctx)
    model = Model.build(ctx)
    recorder = Recorder() if working else None
    shown = Model.build(replace(ctx, pad=recorder)) if recorder else model
    combinations = screen.combinations if screen else _combinations(ctx)
    indices: Sequence[int] = range(len(combinations))
    if len(combinations) > SCREEN_OVER and not member.reinforcement:
        screen = screen or Screen(combinations, model.loading)
        indices = _shortlist(ctx, screen)
    every_actions = [model.actions(combinations[i]) for i in indices]
    checks = [_slenderness(model, every_actions)]
    if recorder:
        _slenderness_lines(model, shown, checks[0], combinations)
    found, figures = Survey(), {}
    if out_of_scope := _out_of_scope(model):
        checks.append(out_of_scope)
        shown.ctx.pad.block("scope", "Scope")
        shown.ctx.pad.note(out_of_scope.advice)
    else:
        found = survey(model.design.rules, every_actions)
        strength = {
            rule.id: _check(member, rule, found.worst[rule.id]) for rule in model.design.rules if rule.id in found.worst
        }
        if recorder:
            _record(recorder, shown, found, strength, indices)
            figures = model.design.figures(every_actions, found)
        checks += [*strength.values(), *model.design.follow_up(every_actions, found, shown.design)]
    by_id = {check.id: check for check in checks}
    add_closing_remarks(ctx, by_id)
    result = Result(
        member=member,
        code=code,
        values=model.design.values | by_id["slenderness"].values,
        checks=by_id,
        warnings=list(ctx.remarks.warnings),
        notes=list(ctx.remarks.notes),
        not_checked=list(ctx.remarks.not_checked),
        overrides=list(ctx.remarks.overrides.values()),
        tables=ctx.tables.used(),
        combinations=_listed_combinations(member, every_actions, found, indices, len(combinations)),
        combination_count=len(combinations),
        proviso=ctx.remarks.proviso,
    )
    result.suggestions = suggestions(result, lambda other: analyse(other, code, working=False, screen=screen))
    if recorder:
        result.working, result.figures = recorder.blocks, figures
    return result


def _combinations(ctx: Context) -> Combinations:
    combiner = Combiner(ctx.member)
    if combiner.has_characteristic:
        FAMILIES[ctx.tables.code.family].combinations(ctx, combiner)
        if combiner.is_patterned:
            ctx.note(
                "Permanent cases are also patterned by the way they bend or lift the member. That is our own rule."
            )
    return combiner.finish()


def _shortlist(ctx: Context, screen: Screen) -> list[int]:
    # The screen tries actions that no combination has, so its remarks must not reach the sheet.
    model = Model.build(ctx.aside())
    design = model.design
    return screen.shortlist(model.ctx, model.shape, design.rules, WORST_LISTED, reset_rho=design.reset_rho)


def _slenderness(model: Model, every_actions: list[Actions]) -> Check:
    ctx, cases = model.ctx, []
    for axis in model.shape.axes:
        ratio = max(actions.bending[axis.name].axis.slenderness for actions in every_actions)
        limit = ctx.tables.value("limits", _limit_row(ctx, axis))
        cases.append((ratio / limit, ratio, limit, axis.name))
        if ratio > axis.slenderness:
            ctx.note(f"ρ_{axis.name} is taken as 1.0 wherever the top eccentricity is over 0.25 {axis.name} (5.5.1.2).")
    used, ratio, limit, name = max(cases)
    fails = exceeds(ratio, limit)
    return Check(
        id="slenderness",
        title="Slenderness",
        status="fail" if fails else "pass",
        utilisation=used if fails else min(used, 1.0),
        demand=ratio,
        resistance=limit,
        unit="",
        clause=FAMILIES[ctx.tables.code.family].SLENDERNESS_CLAUSE,
        strength=False,
        where=f"along {name}",
        advice=f"The slenderness is over {show(limit)}. Increase {name}, or reduce the effective height."
        if fails
        else "",
        values={f"slenderness_{name}": ratio for _, ratio, _, name in cases},
    )


def _limit_row(ctx: Context, axis: Axis) -> str:
    return "cantilever" if axis.free_top and ctx.member.reinforcement else "slenderness"


def _slenderness_lines(model: Model, shown: Model, check: Check, combinations: Combinations) -> None:
    ctx, w = shown.ctx, shown.ctx.pad
    axis = next(axis for axis in shown.shape.axes if check.where == f"along {axis.name}")
    w.block("slenderness", "Slenderness", f"Governs {check.where}")
    if check.values[f"slenderness_{axis.name}"] != axis.slenderness:
        # The combination that raises ρ may govern no other check, and so be worked nowhere else.
        raising = next(c for c in combinations if model.actions(c).bending[axis.name].axis.rho == 1)
        w.table(["Combination that decides"], [[raising.label(ctx.member)]])
        shown.actions(raising)
    ctx.cell("SR_max", "", "Limit", "limits", _limit_row(ctx, axis))


def _out_of_scope(model: Model) -> Check | None:
    least = model.ctx.tables.value("limits", "area")
    if not exceeds(least * UNITS["m²"], model.shape.plan_area):
        return None
    model.ctx.not_checked("Every check of strength: the member is out of scope")
    advice = f"The plan area is under {show(least)} m², which the codes do not cover. Enlarge the section."
    rule = model.design.rules[0]
    return Check(rule.id, rule.title, "out-of-scope", None, None, None, rule.unit, rule.clause, advice=advice)


def _check(member: Member, rule: Rule, worst: Worst) -> Check:
    passes = worst.utilisation <= 1
    demand, resistance = (max(0.0, value) / UNITS[rule.unit] for value in worst.outcome)
    return Check(
        id=rule.id,
        title=rule.title,
        status="pass" if passes else "fail",
        utilisation=worst.utilisation,
        demand=demand,
        resistance=resistance,
        unit=f"{rule.unit}/m" if member.is_wall else rule.unit,
        clause=rule.clause,
        advisory=rule.advisory,
        combination=worst.actions.combination.label(member),
        where=rule.where(worst.actions, worst.place),
        advice="" if passes else rule.advice(worst.actions, worst.place),
        values=rule.extras(worst.actions, worst.place) if rule.extras else {},
    )


def _record(w: Recorder, shown: Model, found: Survey, checks: dict[str, Check], indices: Sequence[int]) -> None:
    """Each governing combination once, followed by the checks that it governs."""
    rules = [rule for rule in shown.design.rules if rule.id in checks]
    for index in dict.fromkeys(found.worst[rule.id].combination for rule in rules):
        governed = [rule for rule in rules if found.worst[rule.id].combination == index]
        number = indices[index] + 1
        w.block(f"combination-{number}", f"Design actions in combination {number}", checks[governed[0].id].combination)
        combination = found.worst[governed[0].id].actions.combination
        actions = found.recorded[combination] = shown.actions(combination)
        action_values = w.values
        for rule in governed:
            check = checks[rule.id]
            w.block(
                rule.id,
                rule.title,
                f"Combination {number}" + (f"; worst case: {check.where}" if check.where else ""),
            )
            for place in rule.places if rule.show_every_place else (found.worst[rule.id].place,):
                rule.evaluate(actions, place)
            check.values = {**action_values, **w.values, **check.values}


def _listed_combinations(
    member: Member, every_actions: list[Actions], found: Survey, indices: Sequence[int], count: int
) -> list[dict[str, Any]]:
    listed = heapq.nlargest(
        count if count <= LIST_ALL_UP_TO else WORST_LISTED,
        range(len(found.by_combination)),
        key=lambda i: found.by_combination[i][0],
    )
    return [
        {
            "number": indices[i] + 1,
            "label": every_actions[i].combination.label(member),
            "utilisation": finite(found.by_combination[i][0]),
            "governs": found.by_combination[i][1],
        }
        for i in listed
    ]
