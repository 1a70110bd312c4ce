from django.db.models import Count, Exists, F, OuterRef, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calcs.models import CurrentCodes
from projects.access import person
from projects.models import Column, Firm
from projects.models.verdict_words import passes_with_proviso
from projects.schedules.listing import CHANGED_SINCE_ISSUE, is_stale, issue_is_stale
from reports.models import Query, Revision
from reports.models.revisions import State

LISTED = 100


def home(request: HttpRequest) -> HttpResponse:
    user, live = person(request), Q(project__columns__deleted_at=None)
    memberships = (
        user.memberships.select_related("project")
        .annotate(
            total=Count("project__columns", filter=live),
            failing=Count("project__columns", filter=live & ~Q(project__columns__verdict="pass")),
            provisos=Count("project__columns", filter=live & passes_with_proviso("project__columns__")),
            issued=Count("project__columns", filter=live & ~Q(project__columns__issued_label="")),
        )
        .order_by("project__archived", "project__name")
    )
    codes = CurrentCodes()
    behind = Column.objects.live().filter(is_stale(codes) | issue_is_stale(codes), project=OuterRef("project"))
    changed = Column.objects.filter(CHANGED_SINCE_ISSUE, project=OuterRef("project"))
    waiting = (
        Revision.objects.waiting_for(user, Firm.current())
        .listed()
        .order_by("column__project__name", "column__project", "column__sort_key")
    )
    mine = Revision.objects.filter(author=user, column__deleted_at=None, column__project__memberships__user=user)
    returned = mine.filter(state=State.RETURNED, column__review_state=State.RETURNED, column__review_label=F("label"))
    queried = mine.open().filter(column__in=Query.objects.unclosed().values("revision__column"))
    context = {
        "memberships": memberships.annotate(behind=Exists(behind), changed=Exists(changed)),
        "waiting": waiting[:LISTED],
        "more_waiting": max(0, waiting.count() - LISTED),
        "to_answer": (returned | queried).listed().order_by("-submitted_at")[:LISTED],
    }
    return render(request, "reports/home.html", context)
