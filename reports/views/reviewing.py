"""The frozen sheet with its changes and queries."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from calcs.models import CurrentCodes
from projects import mail
from projects.access import get_column
from projects.models import Firm, Membership
from reports import notices, signoff
from reports.access import get_revision
from reports.forms import RemarkForm
from reports.issuing import sheets
from reports.issuing.readiness import before_issuing
from reports.models import Query, Revision
from reports.models.revisions import State
from reports.signoff import discussion, issued, review
from reports.signoff.signing import Findings
from reports.standing import upkeep


def page(request: HttpRequest, revision: Revision, membership: Membership, **typed: Any) -> HttpResponse:
    """`typed` puts a refused form's text back on the page."""
    firm = Firm.current()
    revision.refresh_from_db(fields=["state", "comment", "withdrawn_at"])
    revisions = list(revision.column.revisions.defer("frozen"))
    earlier = [each for each in revisions if each.number < revision.number]
    compared = next(
        (each for each in earlier if str(each.number) == request.GET.get("since")), earlier[-1] if earlier else None
    )
    queries = list(
        Query.objects.filter(revision__column=revision.column, revision__number__lte=revision.number).with_threads()
    )
    anchored = [query.anchor for query in queries if query.revision_id == revision.pk and not query.closed_at]
    can_review = not revision.bar_to_reviewing(membership, firm)
    bar, codes, points = revision.bar_to_signing(membership, firm), CurrentCodes(), []
    news: dict[str, Any] = {}
    if revision.is_open:
        findings = Findings.of(revision, codes)
        bar, standing = bar or findings.bar, findings.standing
        points = [] if bar else review.acknowledgements_given(revision, standing)
        news = {"drift": standing.text, "warning": findings.warning}
        news["alarm"] = f"{revision.label} no longer passes." if standing.fails else ""
    elif revision.state == State.APPROVED:
        upkeep.renew_stale(membership.project, codes, among=[revision.column_id], seconds=0)
        column = revision.column
        column.refresh_from_db()
        news = {"drift": column.issued_drift, "warning": column.draft_above_warning, "alarm": column.issue_alarm}
    context = {
        "project": membership.project,
        "membership": membership,
        "revision": revision,
        "result": revision.result,
        "title": revision.snapshot["title"],
        "sketches": revision.sketches(),
        "revisions": revisions,
        "earlier": earlier,
        "compared": compared,
        "differences": review.differences(compared, revision) if compared else None,
        "statements": sheets.statements(revision),
        **news,
        "title_changes": review.title_changes(revision) if news else "",
        "returned": earlier[-1] if earlier and earlier[-1].state == State.RETURNED else None,
        "may_give_both": may_give_both(revision, membership, firm),
        "queries": [
            (query, not query.closed_at and discussion.may_close(query, revision.column, membership, firm))
            for query in queries
        ],
        "open_queries": sum(not query.closed_at for query in queries),
        "queried_lines": {anchor.removeprefix("line:") for anchor in anchored},
        "queried_inputs": {anchor.removeprefix("input:") for anchor in anchored},
        "queried_loads": {anchor.removeprefix("input:load.") for anchor in anchored},
        "anchors": review.anchors(revision.result) if can_review else [],
        "can_review": can_review,
        "can_withdraw": signoff.may_withdraw(revision, membership),
        "bar": bar,
        "points": points,
        "typed": typed,
    }
    return render(request, "reports/review.html", context | (before_issuing() if revision.is_open and not bar else {}))


def may_give_both(revision: Revision, membership: Membership, firm: Firm) -> bool:
    """Whether whoever checks it may approve it too, as a sole practitioner does."""
    is_allowed = firm.checker_may_approve or (firm.allow_self_check and revision.was_edited_by(membership.user))
    return revision.next_role == "checker" and membership.approver and is_allowed


def review_page(request: HttpRequest, pk: UUID) -> HttpResponse:
    return page(request, *get_revision(request, pk))


def _act(
    request: HttpRequest, revision: Revision, membership: Membership, action: Callable[[str], str], slot: str | int
) -> HttpResponse:
    """Run an action on the text that was posted. If it is refused, the text stays on the page."""
    form = RemarkForm(request.POST)
    try:
        if not form.is_valid():
            raise signoff.RefusedError("Keep the text to 2,000 ordinary characters.")
        done = action(form.cleaned_data["text"])
    except signoff.RefusedError as error:
        messages.error(request, str(error))
        return page(
            request,
            revision,
            membership,
            slot=slot,
            text=request.POST.get("text", ""),
            anchor=request.POST.get("anchor", ""),
        )
    messages.success(request, done)
    return redirect(revision)


@require_POST
def raise_query(request: HttpRequest, pk: UUID) -> HttpResponse:
    revision, membership = get_revision(request, pk, "reviews")

    @transaction.atomic
    def action(text: str) -> str:
        if not text:
            raise signoff.RefusedError("Write the query first.")
        if query := discussion.raise_query(revision, membership, request.POST.get("anchor", ""), text):
            notices.discussed(query, membership.user, text, mail.site_url(request))
        return "The query is raised."

    return _act(request, revision, membership, action, "query")


@require_POST
def answer_query(request: HttpRequest, pk: UUID, number: int) -> HttpResponse:
    revision, membership = get_revision(request, pk, "takes_part")
    query = get_object_or_404(Query, pk=number, revision__column=revision.column)
    closing = "close" in request.POST

    def action(text: str) -> str:
        if not (text or closing):
            raise signoff.RefusedError("Write the reply first.")
        with transaction.atomic():
            if text and discussion.reply(query, membership, text):
                notices.discussed(query, membership.user, text, mail.site_url(request))
        if closing:
            discussion.close(query, membership)
        return "The query is closed." if closing else "Your reply is added."

    return _act(request, revision, membership, action, query.pk)


@require_POST
def send_back(request: HttpRequest, pk: UUID) -> HttpResponse:
    revision, membership = get_revision(request, pk, "reviews")

    @transaction.atomic
    def action(text: str) -> str:
        notices.returned(signoff.send_back(revision, membership, text), membership.user, mail.site_url(request))
        return f"{revision} is returned to {revision.author_name}."

    return _act(request, revision, membership, action, "return")


@require_POST
def withdraw_issue(request: HttpRequest, pk: UUID) -> HttpResponse:
    revision, membership = get_revision(request, pk, "approver")

    def action(text: str) -> str:
        issued.withdraw_issue(revision, membership, text, mail.site_url(request))
        return f"{revision} is withdrawn. Tell whoever has the sheet: its link now says so too."

    return _act(request, revision, membership, action, "withdraw")


def latest(request: HttpRequest, pk: UUID) -> HttpResponse:
    """The revision that is in hand, or else the one that is issued."""
    column, _ = get_column(request, pk)
    revisions = column.revisions.defer("frozen")
    return redirect(
        (revisions if column.review_state else revisions.filter(state=State.APPROVED)).last()
        or reverse("column-history", args=[pk])
    )


def standing(request: HttpRequest, pk: UUID) -> HttpResponse:
    """A fragment for the editor: the latest revision, and what its reviewers asked."""
    column, _ = get_column(request, pk)
    context = {
        "revision": column.revisions.defer("frozen").last(),
        "queries": Query.objects.filter(revision__column=column).unclosed(),
    }
    return render(request, "reports/_standing.html", context)
