"""“Find a size”: a panel in the editor."""

from collections.abc import Callable
from functools import partial
from typing import Any
from uuid import UUID

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calcs import sheet
from calcs.drawings.charts import sensitivity
from calcs.engine.inputs.fields import FIELDS
from calcs.engine.sizing import LOAD_FACTOR, Sizer, Suggestion
from calcs.engine.sizing.scaling import scaled_forces
from calcs.models import CurrentCodes
from projects.access import get_column
from projects.editing.drafts import FROM_SIZES, Draft, as_text
from projects.editing.evaluation import Evaluation, Evaluator
from projects.models import Column


def _sizer(column: Column) -> tuple[Sizer | None, Evaluation]:
    codes = CurrentCodes()
    evaluation = Evaluator(column.project, codes, [column]).evaluate(column)
    sizer = Sizer(evaluation.result.member, codes, settings.CHECK_SECONDS) if evaluation.result else None
    return sizer, evaluation


def _row(suggestion: Suggestion, draft: Draft) -> dict[str, Any]:
    result = suggestion.result
    return {
        "label": suggestion.label,
        "also": suggestion.also,
        "values": {
            path: as_text(value) for path, value in suggestion.changes.items() if draft.inputs.get(path) != FROM_SIZES
        },
        "result": result,
        "tone": sheet.tone(result.verdict, result.verdict_text),
    }


def _title(path: str) -> str:
    if path == LOAD_FACTOR:
        return "Factor on the axial loads"
    return f"{FIELDS[path].label} {FIELDS[path].symbol}, {FIELDS[path].unit}"


def _chart(sizer: Sizer, asked: str) -> dict[str, Any]:
    inputs = sizer.chart_inputs()
    path = asked if asked in inputs else next(iter(inputs))
    options = [(each, _title(each).replace("_", "")) for each in inputs]
    return {
        "chart": sensitivity(_title(path), sizer.chart(path), inputs[path]),
        "options": options,
        "sizer": sizer,
    }


def find_size(request: HttpRequest, pk: UUID) -> HttpResponse:
    column, _ = get_column(request, pk)
    (sizer, evaluation), draft = _sizer(column), column.draft
    if sizer is None:
        return render(request, "projects/_sizing.html", {"evaluation": evaluation})
    member = sizer.member
    searches: dict[str, Callable[[], list[Suggestion]]] = {}
    fails = evaluation.result is not None and evaluation.result.verdict == "fail"
    if fails and member.is_wall and evaluation.result and evaluation.result.lateral_method:
        searches["For the lateral load: a post, bed-joint steel, or a better leaf"] = sizer.wall_remedies
    for i in sizer.beams_to_pad():
        searches[f"Smallest padstones for beam {i + 1}, along b × along t"] = partial(sizer.padstones, i)
        searches[f"Smallest steel plates for beam {i + 1}, along b × along t"] = partial(sizer.plates, i)
    searches["Smallest sections"] = sizer.sections
    if member.reinforcement:
        searches["Least reinforcement"] = sizer.reinforcement
    searches["Weakest unit and mortar"] = sizer.materials
    if fails:
        searches["Two changes together"] = sizer.two_changes
    groups = [(title, [_row(each, draft) for each in search()], sizer.obstacle) for title, search in searches.items()]
    context: dict[str, Any] = {"pk": pk, "member": member, "groups": groups, "seconds": settings.CHECK_SECONDS}
    if greatest := sizer.greatest_load():
        # Whole loads and loads per metre have no common total.
        total = (
            0.0
            if member.is_wall and (member.beams or any(load.is_concentrated for load in member.loads))
            else sum(scaled_forces(member))
        )
        context["greatest"] = {"factor": greatest[0], "now": total, "load": total * greatest[0], "result": greatest[1]}
    return render(request, "projects/_sizing.html", context | _chart(sizer, ""))


def chart(request: HttpRequest, pk: UUID) -> HttpResponse:
    sizer, _ = _sizer(get_column(request, pk)[0])
    return render(request, "projects/_chart.html", _chart(sizer, request.GET.get("input", "")) if sizer else {})
