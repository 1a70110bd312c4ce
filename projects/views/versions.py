"""A draft's earlier versions, and its options side by side."""

from copy import copy
from itertools import pairwise
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from calcs import sheet
from calcs.models import CurrentCodes
from projects.access import get_column
from projects.basis.following import Basis
from projects.editing.drafts import SKETCHES, Draft, problem_text
from projects.editing.evaluation import Evaluator, as_uuid
from projects.editing.marks import clean_mark, free_mark
from projects.editing.saving import ConflictError, Turn, give_draft, save_edit
from projects.editing.versions import MOST_OPTIONS, MOST_VERSIONS, differences, version_of
from projects.models import Column, DraftVersion


def _names(column: Column, drafts: list[Draft], codes: CurrentCodes) -> dict[str, str]:
    ids = {as_uuid(row.get("mark", "")) for draft in drafts for row in draft.carries} - {None}
    marks = column.project.columns.filter(pk__in=ids).values_list("pk", "mark")
    return {key: code.name for key, code in codes.items()} | {str(pk): mark for pk, mark in marks}


def _in_place_of(column: Column, version: DraftVersion) -> Draft:
    """The mark stays. An option is another design for the same member, so its words and sketches stay too."""
    staying = ("description", "location", "notes", SKETCHES) if version.name else ()
    draft = version.draft.changed({"mark": column.mark} | {path: column.inputs.get(path, "") for path in staying})
    return Basis(column.project).followed(draft)


def versions(request: HttpRequest, pk: UUID) -> HttpResponse:
    column, membership = get_column(request, pk)
    kept = [*column.versions.filter(name="").select_related("by"), version_of(column)]
    names = _names(column, [each.draft for each in kept], CurrentCodes())
    changes = [None, *(differences([old.draft, new.draft], names) for old, new in pairwise(kept))]
    context = {"project": column.project, "membership": membership, "column": column, "most": MOST_VERSIONS}
    return render(request, "projects/versions.html", context | {"rows": list(zip(kept, changes, strict=True))[::-1]})


def options(request: HttpRequest, pk: UUID) -> HttpResponse:
    """Each is checked afresh, with today's tables and loads from above."""
    column, membership = get_column(request, pk, "engineer" if request.method == "POST" else "")
    if request.method == "POST":
        return _keep_or_remove(request, column)
    codes, kept = CurrentCodes(), [*column.versions.exclude(name=""), version_of(column, "The present draft")]
    sides, checks = [], []
    for option in kept:
        trial = give_draft(copy(column), _in_place_of(column, option))
        evaluation = Evaluator(column.project, codes, [trial]).evaluate(trial)
        result = evaluation.result.to_dict() if evaluation.result else None
        checks.append({row["title"]: row for row in sheet.check_rows(result)} if result else {})
        sides.append({"option": option, "result": result, "problems": list(map(problem_text, evaluation.problems[:1]))})
    drafts = [_in_place_of(column, option) for option in kept]
    context = {
        "project": column.project,
        "membership": membership,
        "column": column,
        "sides": sides,
        "changes": differences(drafts, _names(column, drafts, codes)),
        "checks": {title: [each.get(title) for each in checks] for rows in checks for title in rows},
    }
    return render(request, "projects/options.html", context)


@transaction.atomic
def _keep_or_remove(request: HttpRequest, column: Column) -> HttpResponse:
    kept = Column.objects.locked().get(pk=column.pk).versions.exclude(name="")
    if (number := request.POST.get("remove", "")[:18]).isdecimal():
        kept.filter(pk=int(number)).delete()
        return redirect("options", column.pk)
    if same := next((option for option in kept if _in_place_of(column, option) == column.draft), None):
        messages.info(request, f"These inputs are kept already, as {same.name}.")
    elif len(kept) >= MOST_OPTIONS:
        messages.error(request, f"A member can have {MOST_OPTIONS} options. Remove one first.")
        return redirect("options", column.pk)
    else:
        wanted = clean_mark(request.POST.get("name", "").replace("\x00", ""))[:48] or "Option 1"
        option = version_of(column, free_mark(wanted, {each.name.casefold() for each in kept}))
        option.save()
        messages.success(request, f"Kept as {option.name}. Try other inputs, then choose Compare options.")
    return redirect(column)


@require_POST
def go_back(request: HttpRequest, pk: UUID, number: int) -> HttpResponse:
    """To a version or an option. The present draft is kept as a version."""
    column, membership = get_column(request, pk, "engineer")
    chosen = get_object_or_404(DraftVersion, column=column, pk=number)
    seen = request.POST.get("version", "")[:9]
    turn, draft = Turn(int(seen) if seen.isdecimal() else -1, "", 0), _in_place_of(column, chosen)
    try:
        save_edit(column, draft, turn, membership.user, CurrentCodes(), also_by=chosen.editors)
    except ConflictError:
        messages.error(request, "The draft has changed since that page was opened, so nothing was done. Look again.")
        return redirect("options" if chosen.name else "versions", pk)
    messages.success(
        request, f"The draft is now {chosen.name or 'as it was then'}. What it replaced is under Earlier versions."
    )
    return redirect(column)
