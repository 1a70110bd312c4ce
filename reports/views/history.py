"""Who did what and when."""

from uuid import UUID

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.timezone import localtime

from calcs.common.web import administrator_required, download
from calcs.files.csv_file import write_csv
from projects.access import get_column, get_membership
from reports.models import Event

PAGE_SIZE = 100


def _page(request: HttpRequest, events: QuerySet[Event]) -> "Page[Event]":
    return Paginator(events, PAGE_SIZE).get_page(request.GET.get("page"))


def column_history(request: HttpRequest, pk: UUID) -> HttpResponse:
    column, membership = get_column(request, pk, deleted=True)
    context = {
        "project": column.project,
        "membership": membership,
        "column": column,
        "page": _page(request, column.events.all()),
    }
    return render(request, "reports/column_history.html", context | {"revisions": column.revisions.listed().reverse()})


def column_audit(request: HttpRequest, pk: UUID) -> HttpResponse:
    """Every revision, signature, query, reply and event, in the order of time."""
    column, _ = get_column(request, pk, deleted=True)
    entries = [(each.at, "", "History", each.name, "", each.text) for each in column.events.all()]
    for revision in column.revisions.prefetch_related("signatures", "queries__author", "queries__replies__author"):
        label, result = revision.label, f"{revision.utilisation_text}, {revision.verdict_text}"
        said = f"{revision.reason}. {result}. Now {revision.get_state_display().lower()}. {revision.comment}".strip()
        entries.append((revision.submitted_at, label, "Revision", revision.author_name, revision.fingerprint, said))
        for each in revision.signatures.all():
            said = " | ".join(filter(None, (each.comment, each.reason, *each.acknowledged)))
            entries.append((each.at, label, each.get_role_display(), each.name, "", said))
        for query in revision.queries.all():
            entries.append((query.at, label, "Query", query.author.name, query.about, query.text))
            entries += [
                (each.at, label, "Reply", each.author.name, query.about, each.text) for each in query.replies.all()
            ]
            if query.closed_at:
                entries.append((query.closed_at, label, "Query closed", str(query.closed_by), query.about, ""))
    rows = [(localtime(at).isoformat(" ", "seconds"), *rest) for at, *rest in sorted(entries)]
    audit = write_csv([("When", "Revision", "What", "Who", "About", "Text"), *rows])
    return download(audit, ".csv", column.project.job_reference, column.mark, "audit")


def project_history(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk)
    page = _page(request, membership.project.events.select_related("column"))
    return render(
        request, "reports/project_history.html", {"project": membership.project, "membership": membership, "page": page}
    )


@administrator_required
def firm_history(request: HttpRequest) -> HttpResponse:
    return render(request, "reports/firm_history.html", {"page": _page(request, Event.objects.filter(project=None))})
