"""Freezing one column, or many, for checking."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calcs.models import CurrentCodes
from projects import mail
from projects.access import get_column, get_membership
from projects.editing.answers import refresh
from projects.models import Column, Firm, Membership
from projects.models.columns import INCOMPLETE, TIMED_OUT
from projects.schedules import listing
from projects.views.schedule import nothing_chosen
from reports import notices, signoff
from reports.access import get_revision
from reports.forms import SubmitForm
from reports.models import Revision
from reports.models.revisions import State
from reports.signoff import review

MOST_AT_ONCE = 200


def submit_one(request: HttpRequest, pk: UUID) -> HttpResponse:
    column, membership = get_column(request, pk, "engineer")
    return _submit(request, membership, [str(column.pk)])


@require_POST
def submit_many(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk, "engineer")
    pks = listing.selection(membership.project, request.POST)
    if len(pks) > MOST_AT_ONCE:
        messages.error(request, f"Submit up to {MOST_AT_ONCE} members at a time. Filter the schedule, or tick fewer.")
        return redirect(membership.project)
    return _submit(request, membership, pks)


def _bar(column: Column, *, alone: bool) -> str:
    if column.project.archived:
        return "The project is archived"
    if column.in_review:
        return f"{column.review_label} is submitted already"
    if column.verdict == INCOMPLETE:
        return "Its check gave no verdict in time" if column.verdict_text == TIMED_OUT else "It has an input to mend"
    unchanged = column.issued_label and not (column.flags or column.review_state)
    if not unchanged or alone or any(map(review.title_changes, column.revisions.filter(state=State.APPROVED))):
        return ""
    return f"Unchanged since {column.issued_label} was issued"


def _submit_each(
    request: HttpRequest, membership: Membership, columns: list[Column], data: dict[str, Any]
) -> list[Revision]:
    made, short = [], data["length"] == "short"
    with notices.Steps(membership.user, mail.site_url(request)) as steps:
        for column in columns:
            if ticket := request.POST.get(f"ticket-{column.pk}"):
                try:
                    made.append(
                        signoff.submit(
                            column, membership, ticket, data["reason"], data["label"], short=short, steps=steps
                        )
                    )
                except signoff.RefusedError as error:
                    messages.error(request, str(error))
    return made


def _submit(request: HttpRequest, membership: Membership, pks: list[str]) -> HttpResponse:
    project, firm = membership.project, Firm.current()
    columns = list(project.columns.live().filter(pk__in=pks).with_drafts())
    if not columns:
        return nothing_chosen(request, membership)
    form, alone = SubmitForm(request.POST if "confirm" in request.POST else None), len(columns) == 1
    if form.is_valid():
        made = _submit_each(request, membership, columns, form.cleaned_data)
        if made:
            messages.success(
                request, f"Submitted {made[0] if len(made) == 1 else f'{len(made)} members'} for checking."
            )
            return redirect(made[0] if alone else project)
        columns = list(project.columns.filter(pk__in=pks).with_drafts())
    refresh(project, columns, CurrentCodes())
    history: dict[UUID, list[str]] = {column.pk: [] for column in columns}
    for column_id, label in (
        project.columns.filter(pk__in=pks, revisions__isnull=False)
        .order_by("revisions__number")
        .values_list("pk", "revisions__label")
    ):
        history.setdefault(column_id, []).append(label)
    rows = [
        {
            "column": column,
            "bar": _bar(column, alone=alone),
            "label": signoff.next_label(history[column.pk], firm, signoff.labels_taken(column, column.mark)),
            "ticket": signoff.submission_ticket(column, len(history[column.pk])),
        }
        for column in columns
    ]
    ready = [column for column in columns if not _bar(column, alone=alone)]
    again = any(history[column.pk] for column in ready)
    form.fields["reason"].required = again
    form.fields["reason"].help_text = (
        "It goes in the revision history." if again else "Left empty, it reads “First issue”."
    )
    if alone:
        form.initial["label"] = rows[0]["label"]
    else:
        del form.fields["label"]
    editors = {membership.user_id}.union(*(column.editors for column in ready))
    checkers, approvers = (
        set(project.people_with(role).values_list("pk", flat=True)) - (set() if firm.allow_self_check else editors)
        for role in ("checker", "approver")
    )
    context = {"project": project, "membership": membership, "rows": rows, "ready": len(ready), "form": form}
    context["self_check"] = firm.allow_self_check
    one_may_do_both = firm.checker_may_approve or bool(firm.allow_self_check and checkers & approvers & editors)
    context["has_checker"] = bool(checkers)
    context["has_approver"] = bool(approvers) and (one_may_do_both or not checkers or len(checkers | approvers) > 1)
    return render(request, "reports/submit.html", context)


@require_POST
def withdraw(request: HttpRequest, pk: UUID) -> HttpResponse:
    revision, membership = get_revision(request, pk, "engineer")
    try:
        signoff.withdraw(revision, membership)
    except signoff.RefusedError as error:
        messages.error(request, str(error))
        return redirect(revision)
    messages.success(request, f"{revision} is withdrawn. This is the draft.")
    return redirect(revision.column)
