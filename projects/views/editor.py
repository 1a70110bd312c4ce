"""The editor: the form on the left, and the answer as it is typed."""

import secrets
from contextlib import suppress
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db.models import Q
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calcs import drawings
from calcs.engine import InputError
from calcs.models import CurrentCodes, ExistingMasonry, Product
from projects.access import get_column
from projects.basis.following import Basis
from projects.editing import per_metre
from projects.editing.answers import answer_now, columns_below, follow_up
from projects.editing.bars import bars_that_fit
from projects.editing.drafts import MOST_SKETCHES
from projects.editing.editor_form import Layout, RowKeys, hidden_names, placed_problems, read_form, stored_keys
from projects.editing.evaluation import Evaluation, Evaluator, check_in_time, current_versions
from projects.editing.offers import offers_for
from projects.editing.pickers import found_figures, imposed_loads, picked_values, picker_choices
from projects.editing.preview import draft_outline, drawn_places
from projects.editing.saving import ConflictError, give_draft, save_edit
from projects.editing.summaries import masonry_lines, sum_totals
from projects.models import Column, Membership

MOST_CARRY_CHOICES = 2000


def editor(request: HttpRequest, pk: UUID) -> HttpResponse:
    saving = request.method == "POST"
    column, membership = get_column(request, pk, "engineer" if saving else "", deleted=saving)
    codes = CurrentCodes()
    if not saving:
        evaluation = answer_now(Evaluator(column.project, codes, [column]), column, codes, working=True)
        return _page(request, column, membership, evaluation, stored_keys(column.draft), codes)
    draft, keys, turn = read_form(request.POST)
    live = "HX-Request" in request.headers
    below_later = live and request.POST.get("below") == "later"
    try:
        column, evaluation = save_edit(column, draft, turn, membership.user, codes, below_later=below_later)
    except ConflictError as error:
        conflict = _conflict(error.column or column, membership)
        if live:
            return JsonResponse(conflict, status=409)
        column.version = turn.version
        evaluation = Evaluator(
            column.project, codes, [give_draft(column, Basis(column.project).followed(draft))]
        ).evaluate(column, working=True)
        return _page(request, column, membership, evaluation, keys, codes, conflict | {"writer": turn.writer})
    if not live:
        # The browser lets go of its own copy only once it is told which page's typing was saved.
        return redirect(f"{column.get_absolute_url()}#saved-{turn.writer}")
    column.project = membership.project
    context = _answer(column, membership, evaluation, keys, codes) | {"below_later": below_later}
    return render(request, "projects/_answer_update.html", context)


def _stamp(column: Column, codes: CurrentCodes) -> str:
    """Changes when the same inputs could give another answer."""
    return f"{column.arriving_hash} {column.answer_versions} {current_versions(column.code, codes)}"


def freshness(request: HttpRequest, pk: UUID) -> HttpResponse:
    """An open editor asks this, so that it does not go on showing an answer that no longer holds."""
    column, membership = get_column(request, pk, deleted=True)
    return JsonResponse(
        _conflict(column, membership) | {"stamp": _stamp(column, CurrentCodes()), "deleted": bool(column.deleted_at)}
    )


def _conflict(stored: Column, membership: Membership) -> dict[str, Any]:
    if stored.deleted_at:
        message = (
            "This member has been deleted. Restore it from the project's deleted members, then save yours over it."
        )
    elif stored.edited_by_id == membership.user_id:
        message = "This member was changed in another tab or window since you opened this one."
    else:
        message = f"{stored.edited_by} changed this member since you opened it."
    return {"message": message, "version": stored.version}


@require_POST
def check_below(request: HttpRequest, pk: UUID) -> HttpResponse:
    """An open editor asks for this after a save that left them to be checked."""
    column, _ = get_column(request, pk, "engineer")
    codes = CurrentCodes()
    waiting = [each.pk for each in _members_below(column) if not _is_checked(each, codes)]
    follow_up(column.project, waiting, codes, settings.FOLLOW_UP_SECONDS)
    return render(request, "projects/_below.html", {"column": column} | _how_it_is_below(column, codes))


def _members_below(column: Column) -> list[Column]:
    if not column.is_carried:
        return []
    return Column.objects.defer("inputs", "last_valid").among(columns_below(column.project, [column.pk]))


def _is_checked(column: Column, codes: CurrentCodes) -> bool:
    return column.answer_versions == current_versions(column.code, codes)


def _how_it_is_below(column: Column, codes: CurrentCodes) -> dict[str, Any]:
    """Of the members that this one's load reaches: their drafts, and issued sheets that would not pass."""
    below = _members_below(column)
    return {
        "count_below": len(below),
        "failing_below": [each for each in below if _is_checked(each, codes) and each.verdict != "pass"],
        "unchecked_below": [each for each in below if not _is_checked(each, codes)],
        "issued_below": [each for each in below if each.issued_warning],
    }


def _answer(
    column: Column, membership: Membership, evaluation: Evaluation, keys: RowKeys, codes: CurrentCodes
) -> dict[str, Any]:
    """While an input is invalid, the last valid answer stays on show, marked as out of date. The drawing is never old."""
    result = evaluation.result
    if result is None and column.last_valid and not evaluation.timed_out:
        with suppress(InputError):
            result = check_in_time(column.last_valid, codes, working=True)
    data = result.to_dict(working=True) if result else None
    if data and evaluation.result:
        figure, views = data["figures"]["outline"], drawings.main_views(data)
    else:
        figure = draft_outline(column.draft, column.draft.code(codes))
        views = drawings.draft_sketches(figure)
    below = _how_it_is_below(column, codes)
    hidden = hidden_names(column.draft, keys, column.draft.code(codes))
    problems = placed_problems(evaluation.problems, keys, hidden, column.draft)
    return {
        "column": column,
        "membership": membership,
        "result": data,
        "views": views,
        "problems": problems,
        "timed_out": evaluation.timed_out,
        **below,
        "unit_choices": per_metre.choices(column.draft),
        "state": {
            "version": column.version,
            "stamp": _stamp(column, codes),
            "mark": column.mark,
            "lines": masonry_lines(column.draft.member_data(column.draft.code(codes), str)),
            "offers": offers_for(column.draft, keys),
            "totals": sum_totals(column.draft, keys),
            "is_in_a_stack": bool(below["count_below"] or column.draft.carries),
            "drawn": drawn_places(figure),
            "hidden": sorted(hidden),
            "problems": problems,
            "found": found_figures(evaluation.result, keys),
            "imposed": imposed_loads(column.draft.code(codes)),
            "bars": {} if column.inputs.get("reinforced") else bars_that_fit(column.draft),
        },
    }


def _page(
    request: HttpRequest,
    column: Column,
    membership: Membership,
    evaluation: Evaluation,
    keys: RowKeys,
    codes: CurrentCodes,
    conflict: dict[str, Any] | None = None,
) -> HttpResponse:
    context = _answer(column, membership, evaluation, keys, codes)
    others = column.project.columns.live().exclude(pk=column.pk)
    before = others.filter(sort_key__lte=column.sort_key).reverse().values_list("pk", "mark")
    after = others.filter(sort_key__gt=column.sort_key).values_list("pk", "mark")
    failing = others.filter(verdict="fail").alias(passed=Q(sort_key__lte=column.sort_key))
    # In a very large project, the nearest marks are offered; a schedule can name any.
    nearby = [*reversed(before[: MOST_CARRY_CHOICES // 2]), *after[: MOST_CARRY_CHOICES // 2]]
    carried = others.filter(carried_by__column=column).values_list("pk", "mark")
    basis = Basis(column.project)
    choices = picker_choices(basis, column.draft.code(codes), codes) | {
        "code": dict(codes.choices(column.code)),
        "carries.mark": {str(pk): mark for pk, mark in (*nearby, *carried)},
    }
    layout = Layout(column.draft, keys, set(context["state"]["hidden"]), context["problems"], choices)
    context |= {
        "project": column.project,
        "layout": layout,
        "lists": layout.lists(),
        "entries": picked_values(basis),
        "has_a_site": bool(basis.site),
        "products": [*Product.objects.all(), *ExistingMasonry.objects.all()],
        "options": column.versions.exclude(name="").count(),
        "most_sketches": MOST_SKETCHES,
        "has_others": bool(nearby),
        "previous": before.first(),
        "next": after.first(),
        "next_failing": failing.order_by("passed", "sort_key").values_list("pk", "mark").first(),
        "writer": secrets.token_hex(12),
        "conflict": conflict,
        # The member's own check, the last draft and the last issue that are begun below it, and time to spare.
        "patience_ms": 1000 * (3 * settings.CHECK_SECONDS + settings.FOLLOW_UP_SECONDS + 10),
    }
    return render(request, "projects/editor.html", context, status=409 if conflict else 200)
