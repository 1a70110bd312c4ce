"""From a valid member to its result.

The combinations are searched with plain floats. The same clause functions then run again on a recorder, for the
governing combinations only. The verdict and every reported demand and resistance come from the search.
"""

import heapq
import time
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from calcs.engine.analysis import alternatives, limits
from calcs.engine.analysis.families import FAMILIES
from calcs.engine.analysis.model import Model
from calcs.engine.analysis.remarks import add_closing_remarks, add_opening_remarks
from calcs.engine.analysis.trial import WORST_LISTED, Mixes, Trial, needed, try_combinations, widened
from calcs.engine.checks.assumptions import deciding, shared_assumptions
from calcs.engine.checks.equilibrium import Equilibrium
from calcs.engine.checks.rule import Rule
from calcs.engine.checks.search import Survey, survey
from calcs.engine.context import Context, Remarks, Wanted
from calcs.engine.errors import TimeLimitError
from calcs.engine.inputs import Member
from calcs.engine.inputs.loads import Thing
from calcs.engine.numbers import UNITS, show, show_utilisation
from calcs.engine.pad.folding import fold_identical_axes
from calcs.engine.pad.working import Pad, Recorder
from calcs.engine.result import Check, Result, finite
from calcs.engine.result.data import CombinationData
from calcs.engine.result.figures import Figures, Forces
from calcs.engine.statics.derived import with_derived_loads
from calcs.engine.statics.diagram import force_diagram, spread_figures
from calcs.engine.statics.reactions import Base
from calcs.engine.tables import Code
from calcs.engine.tables.lookup import Lookup

LIST_ALL_UP_TO = 20
# With fewer combinations, it is quicker to try them all.
SCREEN_OVER = 60


def analyse(
    member: Member,
    code: Code,
    *,
    working: bool = True,
    advise: bool = True,
    brief: bool = False,
    time_limit: float | None = None,
) -> Result:
    """Without `advise`, a failing member is not tried by the other methods.

    A `brief` result has no lists of combinations, reactions or tables, and its checks do not name their combinations.
    """
    wanted = Wanted.SUMMARY if brief else Wanted.ALL
    known: list[Mixes] = []
    started = time.monotonic()
    result, remarks = _assess(member, code, Recorder() if working else None, wanted, known)

    def check(other: Member, wanted: Wanted = Wanted.FAILURE) -> Result:
        return _assess(other, code, None, wanted, known)[0]

    if time_limit is not None and time.monotonic() - started > time_limit:
        raise TimeLimitError.after(time_limit)
    provisos = list(remarks.provisos)
    if result.verdict == "pass":
        assumptions = [*FAMILIES[code.family].assumptions(member, Lookup(code)), *shared_assumptions(result)]
        provisos += [*alternatives.heavily_loaded_in_flexure(result, check), *deciding(result, assumptions, check)]
    result.qualify(provisos, remarks.reliance)
    if advise:
        result.suggestions = alternatives.suggestions(result, partial(check, wanted=Wanted.PASS))
    return result


def _assess(
    member: Member, code: Code, recorder: Recorder | None, wanted: Wanted, known: list[Mixes]
) -> tuple[Result, Remarks]:
    """The member exactly as it is given. `known` gathers combinations, which may serve for a variant of it."""
    loaded = with_derived_loads(recorder or Pad(), member)
    ctx, family = Context(loaded, Pad(), Lookup(code), wanted=wanted), FAMILIES[code.family]
    is_read, is_whole = wanted >= Wanted.SUMMARY, wanted == Wanted.ALL
    if is_read:
        add_opening_remarks(ctx)
        family.add_remarks(ctx)
    model = Model.build(ctx, family)
    if not (mixes := next((each for each in known if each.serve_for(model)), None)):
        known.append(mixes := Mixes(model))
    model, trial = try_combinations(model, mixes, SCREEN_OVER)
    shown = replace(Model.build(replace(ctx, pad=recorder), family), restraint=model.restraint) if recorder else model
    checks = [limits.slenderness(model, shown, trial.actions)]
    values = model.design.values
    found, figures = Survey(), Figures()
    if out_of_scope := limits.out_of_scope(model, shown):
        checks.append(out_of_scope)
    else:
        found = survey(needed(ctx, model.design.rules), trial.actions, until_failure=wanted == Wanted.PASS)
        if len(trial.indices) < trial.total:
            found.widened = partial(widened, model, mixes, trial)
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
    if is_read:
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
        tables=ctx.tables.used() if is_whole else [],
        combinations=_listed_combinations(model, found, trial) if is_whole else [],
        combination_count=trial.total,
        working=recorder.blocks if recorder else [],
        figures=figures | spread_figures(model.loads) if recorder else figures,
        reactions=Base(loaded, ctx.tables).reactions() if is_whole else {},
        loaded=loaded,
        standards=family.standards(ctx),
        places_used=ctx.tables.places_used() if is_read else [],
    )
    return result, ctx.remarks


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
    is_whole = model.ctx.wanted == Wanted.ALL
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
        combination=actions.combination.label(member) if is_whole else "",
        combination_name=actions.combination.name(member) if is_whole else "",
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
    for place, outcome in sorted(found.by_place[rule.id].items(), key=lambda item: item[0].number):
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
