from typing import Any

from django.conf import settings
from django.db.models import Count, Exists, F, OuterRef, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calcs.models import CurrentCodes
from projects import mail
from projects.access import person
from projects.models import Column, Firm, Membership, Project, User
from projects.models.columns import with_issue_alarm
from projects.models.verdict_words import passes_with_proviso
from projects.schedules.listing import CHANGED_SINCE_ISSUE, is_behind
from reports.issuing.readiness import before_issuing
from reports.models import Query, Revision
from reports.models.revisions import State
from reports.signoff.waiting import with_bars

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
    behind = Column.objects.live().filter(is_behind(codes), project=OuterRef("project"))
    changed = Column.objects.filter(CHANGED_SINCE_ISSUE, project=OuterRef("project"))
    alarmed = Column.objects.filter(with_issue_alarm(), project=OuterRef("project"))
    signed = (
        Revision.objects.issued()
        .submitted_or_signed_by(user)
        .listed()
        .order_by("-column__issued_fails", "column__sort_key")
    )
    waiting = (
        Revision.objects.waiting_for(user, Firm.current())
        .listed()
        .defer(None)
        .order_by("column__project__name", "column__project", "column__sort_key")
    )
    # Work whose author has left falls to the project's other engineers.
    at_work = Membership.objects.filter(project=OuterRef("column__project"), engineer=True, user__is_active=True)
    orphaned = ~Exists(at_work.filter(user=OuterRef("author"))) & Exists(at_work.filter(user=user))
    mine = Revision.objects.filter(
        Q(author=user) | orphaned, column__deleted_at=None, column__project__memberships__user=user
    )
    approved = Revision.objects.filter(signatures__role="approver").values("pk")
    returned = mine.filter(state=State.RETURNED, column__review_state=State.RETURNED, column__review_label=F("label"))
    withdrawn = mine.filter(state=State.WITHDRAWN, column__review_label=F("label"), pk__in=approved)
    queried = mine.open().filter(column__in=Query.objects.unclosed().values("revision__column"))
    to_answer = (returned | withdrawn | queried).listed().defer(None).order_by("-submitted_at")
    # Home must open promptly, however much is waiting.
    seconds = settings.FOLLOW_UP_SECONDS / 5
    context: dict[str, Any] = {
        "memberships": memberships.annotate(behind=Exists(behind), changed=Exists(changed), alarmed=Exists(alarmed)),
        "now_failing": signed.filter(with_issue_alarm("column__"))[:LISTED],
        "at_risk": signed.filter(column__issued_fails=False).exclude(column__issued_warning="")[:LISTED],
        **(before_issuing() if user.is_administrator else {}),
        "unsent_mail": mail.in_trouble() if user.is_administrator else 0,
        "waiting": with_bars(waiting[:LISTED], codes, seconds),
        "more_waiting": max(0, waiting.count() - LISTED),
        "to_answer": with_bars(to_answer[:LISTED], codes, seconds),
    }
    if text := " ".join(request.GET.get("q", "").replace("\x00", "").split())[:100]:
        context |= {"search": text, "most_found": LISTED, **_found(user, text.split()[:8])}
    return render(request, "reports/home.html", context)


def _found(user: User, words: list[str]) -> dict[str, Any]:
    """Every word must be somewhere: in the project, or in the member."""
    projects = Project.objects.filter(memberships__user=user)
    columns = Column.objects.live().filter(project__in=projects).select_related("project").defer("last_valid")
    for word in words:
        in_project = Q(name__icontains=word) | Q(job_reference__icontains=word) | Q(client__icontains=word)
        columns = columns.filter(
            Q(project__in=Project.objects.filter(in_project))
            | Q(mark_key__contains=word.casefold())
            | Q(inputs__description__icontains=word)
            | Q(inputs__location__icontains=word)
        )
        projects = projects.filter(in_project)
    return {"found_projects": projects[:LISTED], "found": columns.order_by("-edited_at", "sort_key")[:LISTED]}
