"""Publishing a code's draft tables, by way of a report on what they would change."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from calcs.common.web import administrator_required
from calcs.materials import editions, grids
from calcs.models import DesignCode
from projects import jobs
from projects.access import get_job, get_membership, person
from projects.models import Column
from reports.forms import PublishForm
from reports.rechecks import recheck

PAGE_SIZE = 200


@administrator_required
@require_POST
def start_impact(request: HttpRequest, key: str) -> HttpResponse:
    code, count = get_object_or_404(DesignCode, key=key), Column.objects.live().count()
    return redirect(
        jobs.start(
            recheck.impact,
            "impact",
            f"Impact on {code.name}",
            owner=person(request),
            project=None,
            columns=count,
            code=key,
        )
    )


@administrator_required
def impact(request: HttpRequest, pk: UUID) -> HttpResponse:
    job, user = get_job(request, pk, "impact"), person(request)
    code, report = get_object_or_404(DesignCode, key=job.parameters["code"]), job.result or {}
    if code.draft_hash != report["digest"]:
        messages.error(request, "The draft has been changed or published since that report was made. Nothing was done.")
        return redirect("code", code.key)
    queries = [finding.text for finding in editions.findings(code, code.working_tables())]
    form = PublishForm(request.POST or None)
    if not queries:
        del form.fields["accept"]
    if form.is_valid():
        try:
            code = editions.publish(code, report["digest"], user, form.cleaned_data["note"])
        except editions.StaleDraftError as error:
            messages.error(request, str(error))
            return redirect("code", code.key)
        message, count = f"Version {code.version} of {code.name} is published.", Column.objects.live().count()
        return redirect(
            jobs.start(
                recheck.recheck,
                "job-done",
                "Applying the new tables",
                owner=user,
                project=None,
                columns=count,
                message=message,
            )
        )
    context = {
        "code": code,
        "report": report,
        "page": Paginator(report["rows"], PAGE_SIZE).get_page(request.GET.get("page")),
        "issued": sum(row["rank"] == 0 for row in report["rows"]),
        "flips": sum(row["flips"] for row in report["rows"]),
        "changes": grids.changes(code.published_tables() or code.shipped_tables, code.working_tables()),
        "queries": queries,
        "mine": {str(each) for each in user.memberships.values_list("project", flat=True)},
        "form": form,
    }
    return render(request, "reports/impact.html", context)


@require_POST
def recheck_project(request: HttpRequest, pk: UUID) -> HttpResponse:
    """For when the recheck that follows publishing was interrupted. It changes no input, so any member may ask."""
    membership, title = get_membership(request, pk), "Applying the current tables"
    about: dict[str, Any] = {
        "owner": membership.user,
        "project": membership.project,
        "message": "The project is up to date.",
    }
    return redirect(jobs.start(recheck.recheck, "job-done", title, columns=membership.project.columns.count(), **about))
