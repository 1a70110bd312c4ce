"""Who did what and when."""

from uuid import UUID

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calcs.common.web import administrator_required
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


def project_history(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk)
    page = _page(request, membership.project.events.select_related("column"))
    return render(
        request, "reports/project_history.html", {"project": membership.project, "membership": membership, "page": page}
    )


@administrator_required
def firm_history(request: HttpRequest) -> HttpResponse:
    return render(request, "reports/firm_history.html", {"page": _page(request, Event.objects.filter(project=None))})
