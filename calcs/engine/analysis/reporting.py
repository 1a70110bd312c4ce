"""From what the search found to the checks, working, figures and list of combinations of a result."""

from collections.abc import Collection

import numpy as np

from calcs.engine.analysis.model import Model
from calcs.engine.checks.overrun import overrun
from calcs.engine.checks.rule import UNRESISTED, Rule
from calcs.engine.checks.search import Survey, Worst
from calcs.engine.inputs.layout.piers import pier_name
from calcs.engine.numbers import UNITS, show, show_utilisation
from calcs.engine.pad.working import Recorder
from calcs.engine.result import Check, Status, finite
from calcs.engine.result.data import CombinationData
from calcs.engine.result.figures import Figures
from calcs.engine.statics.diagram import force_diagram
from calcs.engine.statics.forces import Forces
from calcs.engine.statics.working import written_forces

LIST_ALL_UP_TO = 20
WORST_LISTED = 10


def strength_checks(model: Model, found: Survey, *, is_whole: bool) -> list[Check]:
    checks = [_check(model, rule, found, is_whole=is_whole) for rule in model.rules if rule.id in found.worst]
    for check in checks:
        if check.id == "combined-eccentricity":
            check.redundant = check.status == "pass" and not any(profile.axis for profile in model.loading.profiles)
    return checks


def _check(model: Model, rule: Rule, found: Survey, *, is_whole: bool) -> Check:
    member, worst = model.ctx.member, found.worst[rule.id]
    place, utilisation = worst.place, worst.utilisation
    per = "" if rule.bearings and rule.bearings[place.number][1] else member.per
    status: Status = "pass" if utilisation <= 1 else "fail"
    check = Check(
        rule.id, rule.title, status, utilisation, None, None, rule.unit + per, rule.clause, advisory=rule.advisory
    )
    check.redundant = rule.is_redundant
    if model.ctx.is_a_trial:
        # The wall ties, and the wall in its own plane, take the leaves' shares.
        if (
            rule.extras
            and not rule.bearings
            and member.outer_leaf
            and (member.outer_leaf.ties or member.is_loaded_in_plane)
        ):
            check.values = rule.extras(worst.section, place)
        return check
    section, check.combination_number = worst.section, found.number(worst.row)
    check.demand, check.resistance = (max(0.0, float(size)) / UNITS[rule.unit] for size in worst.outcome[:2])
    combination = found.combinations.row(worst.row)
    strip = "" if rule.bearings else model.loading.strips[combination.strip].name
    check.where = ", ".join(filter(None, (rule.where(section, place), pier_name(member), strip)))
    check.values = rule.extras(section, place) if rule.extras else {}
    if past := overrun(worst.outcome.thrusts) if finite(utilisation) is None else None:
        check.advice, check.excess = past.advice(per, is_strapped=bool(member.tie)), past.excess(per)
    elif check.status == "fail":
        check.advice = rule.advice(section, place)
    for (parts, _), used in zip(rule.bearings, found.ranks[rule.id].ranks.max(axis=1).tolist(), strict=False):
        for part in parts if used >= 0 else ():
            check.by_thing[part] = max(check.by_thing.get(part, 0.0), used)
    if is_whole:
        check.combination, check.combination_name = combination.label(member), combination.name(member)
    return check


def deciding_forces(shown: Model, found: Survey, row: int) -> Forces:
    """A combination that governs no check is worked where it is first needed."""
    pad, combination = shown.ctx.pad, found.combinations.row(row)
    if not pad.recording:
        return found.row(row)
    pad.table(["Combination that decides"], [[combination.label(shown.ctx.member)]])
    return found.recorded.get(row) or written_forces(shown.statics, shown.spreads, combination, found.row(row))


def record(pad: Recorder, model: Model, shown: Model, found: Survey, checks: dict[str, Check]) -> None:
    """Each combination that governs one of these checks once, followed by the checks that it governs."""
    pairs = zip(model.rules, shown.rules, strict=True)
    rules = [(rule, same) for rule, same in pairs if rule.id in checks and not rule.is_redundant]
    for row in dict.fromkeys(found.worst[rule.id].row for rule, _ in rules):
        governed = [(searched, rule) for searched, rule in rules if found.worst[rule.id].row == row]
        first = checks[governed[0][1].id]
        pad.block(
            f"combination-{found.number(row)}",
            f"Design actions in combination {found.number(row)}",
            f"{first.combination_name}. {first.combination}",
        )
        forces = found.recorded[row] = written_forces(
            shown.statics, shown.spreads, found.combinations.row(row), found.row(row)
        )
        of_the_forces = pad.values
        for searched, rule in governed:
            check, worst = checks[rule.id], found.worst[rule.id]
            pad.block(
                rule.id,
                rule.title,
                f"Combination {found.number(row)}" + (f"; worst case: {check.where}" if check.where else ""),
            )
            places = {place.levels(forces): place for place in rule.always_shown} | {worst.section.y: worst.place}
            for y, place in places.items():
                rule.evaluate(forces.at(y), place)
            if len(rule.bearings) > 1:
                _tabulate_bearings(pad, searched, found)
            check.values = {**of_the_forces, **pad.values, **check.values}


def record_other_bearings(pad: Recorder, model: Model, shown: Model, found: Survey, printed: Collection[str]) -> None:
    """Under each beam, in its own worst combination, but for those whose figures are printed already."""
    for searched, rule in zip(model.rules, shown.rules, strict=True):
        if not (rule.bearings and rule.id in found.worst):
            continue
        seen = {_forces_on(found.worst[rule.id])} if rule.id in printed else set()
        is_begun = False
        for place, row in enumerate(found.ranks[rule.id].ranks.argmax(axis=1).tolist()):
            is_a_beams = any(kind in ("beams", "padstones") for kind, _ in rule.bearings[place][0])
            if not (is_a_beams and (worst := found.at(searched, place, row))) or _forces_on(worst) in seen:
                continue
            if not is_begun:
                pad.block(f"other-{rule.id}s", f"{rule.title}, under the other beams")
            seen.add(_forces_on(worst))
            is_begun, name = True, found.combinations.row(row).name(model.ctx.member)
            pad.heading(f"{searched.where(worst.section, worst.place).capitalize()}: {name.lower()}")
            if (outcome := rule.evaluate(worst.section, worst.place)) and outcome.resistance:
                pad.let("u", outcome.demand / outcome.resistance, "", "Utilisation")


def _forces_on(bearing: Worst) -> tuple[str, ...]:
    return tuple(show(force) for force in bearing.outcome[:2])


def _tabulate_bearings(pad: Recorder, rule: Rule, found: Survey) -> None:
    rows = []
    for place, row in enumerate(found.ranks[rule.id].ranks.argmax(axis=1).tolist()):
        if worst := found.at(rule, place, row):
            forces = [show(force / UNITS[rule.unit]) for force in worst.outcome[:2]]
            rows.append(
                [rule.where(worst.section, worst.place).capitalize(), *forces, show_utilisation(worst.utilisation)]
            )
    if len(rows) > 1:
        pad.table(["Each bearing, at its worst", "N_Edc, kN", "N_Rdc, kN", "Utilisation"], rows)


def figures(model: Model, found: Survey) -> Figures:
    """The diagrams are of the combination that governs the member's own strength."""
    counted = [rule for rule in model.rules if rule.id in found.worst and not (rule.advisory or rule.bearings)]
    rule = max(counted, key=lambda rule: found.worst[rule.id].rank)
    worst = found.worst[rule.id]
    forces = force_diagram(worst.section.forces, found.number(worst.row), rule.title, worst.section.y)
    return model.design.figures(found) | {"forces": forces}


def listed_combinations(model: Model, found: Survey, governing: Collection[int]) -> list[CombinationData]:
    """The worst, and those whose numbers are `governing`. None is shown as worse than the check that it is ranked by."""
    member, counted = (
        model.ctx.member,
        [rule for rule in model.rules if rule.id in found.worst and not rule.advisory],
    )
    ranks = np.array(
        [np.minimum(found.ranks[rule.id].ranks.max(axis=0), found.worst[rule.id].rank) for rule in counted]
    )
    most = np.maximum(ranks.max(axis=0), 0.0)
    worst = np.argsort(-most, kind="stable")[: len(most) if len(most) <= LIST_ALL_UP_TO else WORST_LISTED].tolist()
    others = [number - found.number(0) for number in sorted(governing)]
    rows: list[CombinationData] = []
    for row in dict.fromkeys([*worst, *(row for row in others if 0 <= row < len(most))]):
        combination, used = found.combinations.row(row), float(most[row])
        label = [combination.label(member), pier_name(member), model.loading.strips[combination.strip].name]
        rows.append(
            {
                "number": found.number(row),
                "name": combination.name(member),
                "label": "; ".join(filter(None, label)),
                "utilisation": used if used < UNRESISTED else None,
                "governs": counted[ranks[:, row].argmax()].title if used else "",
            }
        )
    return rows
