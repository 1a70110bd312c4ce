"""What upgrades of the engine changed: in all that a person may see, or in one project."""

from typing import Any
from uuid import UUID

from django.core.paginator import Paginator
from django.db.models import Case, Count, F, Max, Min, Q, When
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calcs.models import CurrentCodes
from projects.access import get_membership, person
from projects.editing.answers import by_earlier_engine
from projects.models import Column, Project
from projects.schedules.listing import is_stale
from reports.forms import DismissalForm
from reports.models import Comparison, Dismissal
from reports.models.revisions import OPEN, State
from reports.models.upgrades import ComparisonQuerySet, Kind

PAGE_SIZE = 200
ISSUED_FIRST = Case(When(state=State.APPROVED, then=0), When(state="", then=2), default=1)


def _scope(request: HttpRequest, pk: UUID | None) -> tuple[Project | None, ComparisonQuerySet]:
    changes = Comparison.objects.changes().seen_by(person(request))
    if pk is None:
        return None, changes
    project = get_membership(request, pk).project
    return project, changes.filter(column__project=project)


def upgrades(request: HttpRequest, pk: UUID | None = None) -> HttpResponse:
    user, (project, changes) = person(request), _scope(request, pk)
    mine = set(user.memberships.values_list("project", flat=True))
    engines = list(changes.values("engine").annotate(at=Min("at")).order_by("-at"))
    chosen = next((each for each in engines if each["engine"] == request.GET.get("engine")), None)
    chosen = chosen or next(iter(engines), None)
    changes = changes.filter(engine=chosen["engine"]) if chosen else changes.none()
    totals = changes.values("kind").annotate(
        issued=Count("pk", filter=Q(state=State.APPROVED)),
        in_review=Count("pk", filter=Q(state__in=OPEN)),
        drafts=Count("pk", filter=Q(state="")),
    )
    rows = changes.annotate(
        project_id=F("column__project"),
        project_name=F("column__project__name"),
        label=F("revision__label"),
        state_now=F("revision__state"),
    ).order_by("kind", ISSUED_FIRST, "project_name", "project_id", "column__sort_key", "pk")
    waiting = Column.objects.live().filter(by_earlier_engine(), is_stale(CurrentCodes()))
    if project or not user.is_administrator:
        waiting = waiting.filter(project__in=[project.pk] if project else mine)
    context: dict[str, Any] = {
        "project": project,
        "engines": engines,
        "chosen": chosen,
        "totals": [{**each, "title": Kind(each["kind"]).label} for each in totals.order_by("kind")],
        "page": Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page")),
        "mine": mine,
        "waiting": waiting.count(),
    }
    return render(request, "reports/upgrades.html", context)


@require_POST
def dismiss(request: HttpRequest, pk: UUID | None = None) -> HttpResponse:
    """Puts the notice away for this person alone."""
    (project, changes), form = _scope(request, pk), DismissalForm(request.POST)
    if not form.is_valid():
        return HttpResponseBadRequest("Reload the page, and put the notice away again.", content_type="text/plain")
    engine = form.cleaned_data["engine"]
    shown = changes.not_put_away_by(person(request)).filter(engine=engine, pk__lte=form.cleaned_data["through"])
    for project_id, last in shown.values_list("column__project").annotate(Max("pk")):
        Dismissal.objects.update_or_create(
            user=person(request), project_id=project_id, engine=engine, defaults={"through": last}
        )
    return redirect(project or "home")
