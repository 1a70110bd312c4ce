"""From a valid member to its result.

The combinations are searched with plain floats. The same clause functions then run again on a recorder, for the
governing combinations only. The verdict and every reported demand and resistance come from the search.
"""

import heapq
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from calcs.engine.analysis import alternatives, limits
from calcs.engine.analysis.families import FAMILIES
from calcs.engine.analysis.model import Model
from calcs.engine.analysis.remarks import add_closing_remarks, add_opening_remarks
from calcs.engine.checks.assumptions import deciding, shared_assumptions
from calcs.engine.checks.equilibrium import Equilibrium
from calcs.engine.checks.footprints import has_tilted_footprints
from calcs.engine.checks.rule import Rule
from calcs.engine.checks.screening import Screen
from calcs.engine.checks.search import Survey, survey
from calcs.engine.context import Context, Remarks
from calcs.engine.inputs import Member
from calcs.engine.inputs.loads import Thing
from calcs.engine.numbers import UNITS, show, show_utilisation
from calcs.engine.pad.folding import fold_identical_axes
from calcs.engine.pad.working import Pad, Recorder
from calcs.engine.result import Check, Result, finite
from calcs.engine.result.data import CombinationData
from calcs.engine.result.figures import Figures, Forces
from calcs.engine.statics.combinations import Combinations, strength_combiner
from calcs.engine.statics.derived import with_derived_loads
from calcs.engine.statics.diagram import force_diagram, spread_figures
from calcs.engine.statics.forces import Actions, Restraint
from calcs.engine.statics.reactions import Base
from calcs.engine.tables import Code
from calcs.engine.tables.lookup import Lookup

LIST_ALL_UP_TO = 20
WORST_LISTED = 10
# With fewer combinations, it is quicker to try them all.
SCREEN_OVER = 150


class Trial(NamedTuple):
    """The combinations that were tried, by their index among them all."""

    combinations: Combinations
    indices: Sequence[int]
    actions: list[Actions]

    @property
    def total(self) -> int:
        return len(self.combinations)


def analyse(member: Member, code: Code, *, working: bool = True, advise: bool = True) -> Result:
    """Without `advise`, a failing member is not tried by the other methods."""

    def check(other: Member) -> Result:
        return _assess(other, code, None, verdict_only=True)[0]

    result, remarks = _assess(member, code, Recorder() if working else None)
    provisos = list(remarks.provisos)
    if result.verdict == "pass":
        assumptions = [*FAMILIES[code.family].assumptions(member), *shared_assumptions(member)]
        provisos += [*alternatives.heavily_loaded_in_flexure(result, check), *deciding(member, assumptions, check)]
    result.qualify(provisos, remarks.reliance)
    if advise:
        result.suggestions = alternatives.suggestions(result, check)
    return result


def _assess(
    member: Member, code: Code, recorder: Recorder | None, *, verdict_only: bool = False
) -> tuple[Result, Remarks]:
    """The member exactly as it is given."""
    loaded = with_derived_loads(recorder or Pad(), member)
    ctx, family = Context(loaded, Pad(), Lookup(code), verdict_only=verdict_only), FAMILIES[code.family]
    add_opening_remarks(ctx)
    family.add_remarks(ctx)
    model, trial = _try_combinations(Model.build(ctx, family))
    shown = replace(Model.build(replace(ctx, pad=recorder), family), restraint=model.restraint) if recorder else model
    checks = [limits.slenderness(model, shown, trial.actions)]
    values = model.design.values
    found, figures = Survey(), Figures()
    if out_of_scope := limits.out_of_scope(model, shown):
        checks.append(out_of_scope)
    else:
        found = survey(_needed(ctx, model.design.rules), trial.actions)
        if len(trial.indices) < trial.total:
            found.unscreened = lambda: [model.actions(trial.combinations[i]) for i in range(trial.total)]
        rules = [rule for rule in model.design.rules if rule.id in found.worst]
        strength = {rule.id: _check(model, rule, found) for rule in rules}
        for key, check in strength.items():
            check.combination_number = trial.indices[found.worst[key].combination] + 1
        if combined := strength.get("combined-eccentricity"):
            combined.redundant = combined.status == "pass" and not any(load.has_moment for load in loaded.loads)
        if recorder:
            _record(recorder, shown, found, strength, trial.indices)
            figures = model.design.figures(found) | {"forces": _forces(model, rules, found, trial.indices)}
        tie_force, balances = _equilibrium(model, shown)
        checks += [*strength.values(), *balances, *model.design.follow_up(found, shown.design)]
        values["tie_force"] = tie_force / UNITS["kN"]
    if recorder:
        left_out = [check.id for check in checks if check.redundant]
        recorder.blocks = [block for block in recorder.blocks if block["key"] not in left_out]
        if member.geometry.b == member.geometry.t:
            fold_identical_axes(recorder)
    by_id = {check.id: check for check in checks}
    add_closing_remarks(ctx, by_id, family.two_eccentricities)
    result = Result(
        member=member,
        code=code,
        values=values | by_id["slenderness"].values,
        checks=by_id,
        warnings=list(ctx.remarks.warnings),
        notes=list(ctx.remarks.notes),
        not_checked=list(ctx.remarks.not_checked),
        overrides=list(ctx.remarks.overrides.values()),
        tables=ctx.tables.used(),
        combinations=[] if verdict_only else _listed_combinations(model, found, trial),
        combination_count=trial.total,
        working=recorder.blocks if recorder else [],
        figures=figures | spread_figures(model.loads) if recorder else figures,
        reactions={} if verdict_only else Base(loaded, ctx.tables).reactions(),
        loaded=loaded,
        standards=family.standards(ctx),
        places_used=ctx.tables.places_used(),
    )
    return result, ctx.remarks


def _needed(ctx: Context, rules: list[Rule]) -> list[Rule]:
    return [rule for rule in rules if not (ctx.verdict_only and rule.advisory)]


def _try_combinations(model: Model) -> tuple[Model, Trial]:
    combinations = _combinations(model)
    trial = _trial(model, combinations)
    if combinations.is_shortened:
        # A mix that is not tried could lose the restraint under more load than any that is.
        axes = model.shape.axes
        if lost := [a.name for a in axes if any(each.bending[a.name].axis.rho != a.rho for each in trial.actions)]:
            model = replace(model, restraint=Restraint(True, lost))
            trial = _trial(model, combinations)
    return model, trial


def _combinations(model: Model) -> Combinations:
    ctx, count = model.ctx, len(model.loads.stretches)
    combiners = [strength_combiner(ctx.member, model.loads.on(stretch), count) for stretch in range(count)]
    for combiner in combiners:
        if combiner.has_characteristic:
            model.family.combinations(ctx, combiner)
        combiner.add_design_loads()
        if len(combiner.patterns) > 2:
            ctx.note("Each source of permanent load, and the self weight, is tried high and low. That is our own rule.")
        if combiner.is_shortened:
            ctx.note("There are very many mixes of loads, so they are ordered by eccentricity and each cut is tried.")
    return Combinations(combiners)


def _trial(model: Model, combinations: Combinations) -> Trial:
    indices: Sequence[int] = range(len(combinations))
    member = model.ctx.member
    can_be_bounded = model.design.can_be_bounded and not (member.tie or has_tilted_footprints(member))
    if len(combinations) > SCREEN_OVER and can_be_bounded:
        # The screen tries actions that no combination has, so its remarks must not reach the sheet.
        aside = Model.build(model.ctx.aside(), model.family)
        screen = Screen(combinations, [model.loads.on(stretch) for stretch in range(len(model.loads.stretches))])
        rules = _needed(model.ctx, aside.design.screened_rules())
        count = 1 if model.ctx.verdict_only else WORST_LISTED
        indices = screen.shortlist(aside.ctx, aside.shape, rules, count, model.restraint)
    return Trial(combinations, indices, [model.actions(combinations[i]) for i in indices])


def _equilibrium(model: Model, shown: Model) -> tuple[float, list[Check]]:
    """The force in a tie, and the checks. Bars hold a reinforced member down, so it needs none."""
    family = model.family
    equilibrium = Equilibrium(
        model.loads, shown.loads, family.equilibrium_combinations, family.combinations, family.equilibrium_clause
    )
    is_panel = any(rule.id == "panel" for rule in model.design.rules)
    return equilibrium.tie_force, [] if model.ctx.member.reinforcement else equilibrium.checks(is_panel=is_panel)


def _check(model: Model, rule: Rule, found: Survey) -> Check:
    member, worst = model.ctx.member, found.worst[rule.id]
    demand, resistance, overrun = worst.outcome
    actions, place, passes = worst.actions, worst.place, worst.utilisation <= 1
    overrun = overrun if finite(worst.utilisation) is None else None
    stretch = "" if rule.pressing else model.loads.stretch_name(actions.combination.stretch)
    per = "" if rule.pressing and rule.pressing(place).is_whole else member.per
    advice = "" if passes else overrun.advice(per, is_tied=bool(member.tie)) if overrun else rule.advice(actions, place)
    by_thing: dict[Thing, float] = {}
    for each, outcome in found.by_place.get(rule.id, {}).items():
        for thing in rule.pressing(each).things if rule.pressing else ():
            by_thing[thing] = max(by_thing.get(thing, 0.0), outcome.utilisation)
    return Check(
        id=rule.id,
        title=rule.title,
        status="pass" if passes else "fail",
        utilisation=worst.utilisation,
        demand=max(0.0, demand) / UNITS[rule.unit],
        resistance=max(0.0, resistance) / UNITS[rule.unit],
        unit=rule.unit + per,
        clause=rule.clause,
        advisory=rule.advisory,
        combination=actions.combination.label(member),
        combination_name=actions.combination.name(member),
        where=", ".join(filter(None, (rule.where(actions, place), stretch))),
        advice=advice,
        values=rule.extras(actions, place) if rule.extras else {},
        excess=overrun.excess(per) if overrun else None,
        by_thing=by_thing,
    )


def _record(pad: Recorder, shown: Model, found: Survey, checks: dict[str, Check], indices: Sequence[int]) -> None:
    """Each governing combination once, followed by the checks that it governs."""
    rules = [rule for rule in shown.design.rules if rule.id in checks]
    for index in dict.fromkeys(found.worst[rule.id].combination for rule in rules):
        governed = [rule for rule in rules if found.worst[rule.id].combination == index]
        number, first = indices[index] + 1, checks[governed[0].id]
        title = f"Design actions in combination {number}"
        pad.block(f"combination-{number}", title, f"{first.combination_name}. {first.combination}")
        combination = found.tried[index].combination
        actions = found.recorded[combination] = shown.actions(combination)
        action_values = pad.values
        for rule in governed:
            check = checks[rule.id]
            subtitle = f"Combination {number}" + (f"; worst case: {check.where}" if check.where else "")
            pad.block(rule.id, rule.title, subtitle)
            for place in dict.fromkeys([*rule.always_shown, found.worst[rule.id].place]):
                rule.evaluate(actions, place)
            if len(found.by_place.get(rule.id, ())) > 1:
                _tabulate_bearings(shown, rule, found)
            check.values = {**action_values, **pad.values, **check.values}


def _tabulate_bearings(shown: Model, rule: Rule, found: Survey) -> None:
    rows = []
    for place, outcome in found.by_place[rule.id].items():
        forces = [show(force / UNITS[rule.unit]) for force in (outcome.demand, outcome.resistance)]
        rows.append([rule.where(found.tried[0], place).capitalize(), *forces, show_utilisation(outcome.utilisation)])
    shown.ctx.pad.table(["Each bearing, at its worst", "N_Edc, kN", "N_Rdc, kN", "Utilisation"], rows)


def _forces(model: Model, rules: list[Rule], found: Survey, indices: Sequence[int]) -> Forces:
    """In the combination that governs the member's own strength."""
    counted = [rule for rule in rules if not rule.advisory and not rule.pressing]
    rule = max(counted, key=lambda rule: found.worst[rule.id].rank)
    worst = found.worst[rule.id]
    return force_diagram(
        worst.actions, indices[worst.combination] + 1, rule.title, worst.place.level.height(model.shape.h)
    )


def _listed_combinations(model: Model, found: Survey, trial: Trial) -> list[CombinationData]:
    listed = heapq.nlargest(
        trial.total if trial.total <= LIST_ALL_UP_TO else WORST_LISTED,
        range(len(found.by_combination)),
        key=lambda i: found.by_combination[i].rank,
    )
    rows: list[CombinationData] = []
    for i in dict.fromkeys([*listed, *sorted(worst.combination for worst in found.worst.values())]):
        combination, governing = trial.actions[i].combination, found.by_combination[i]
        label = [combination.label(model.ctx.member), model.loads.stretch_name(combination.stretch)]
        rows.append(
            {
                "number": trial.indices[i] + 1,
                "name": combination.name(model.ctx.member),
                "label": "; ".join(filter(None, label)),
                "utilisation": finite(governing.utilisation),
                "governs": governing.title,
            }
        )
    return rows
