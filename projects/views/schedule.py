"""A project's column schedule, and what can be done to the columns chosen in it."""

from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calcs.models import CurrentCodes
from projects import jobs
from projects.access import get_column, get_membership
from projects.editing.answers import refresh
from projects.editing.evaluation import as_uuid
from projects.editing.job_pictures import job_picture
from projects.editing.marks import free_mark, marks_in
from projects.editing.saving import ConflictError, add_columns, new_column
from projects.editing.starters import JOBS, starter
from projects.forms import changeable_fields
from projects.models import Membership
from projects.models.columns import INCOMPLETE, VERDICTS
from projects.schedules import bulk, listing, shares

CHANGES_AT_ONCE = 3
HEADINGS = {
    "mark": "Mark",
    "size": "Description and size, mm",
    "masonry": "Masonry",
    "code": "Code",
    "utilisation": "Utilisation",
    "verdict": "Verdict",
    "state": "Sign-off",
}


def project(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk)
    project, codes, sort = membership.project, CurrentCodes(), request.GET.get("sort", "mark")
    counts = listing.tally(project, codes)
    columns = listing.ordered(listing.filtered(project, request.GET), sort)
    number = request.GET.get("page")
    # Tables may have been published since the recheck reached this project. No row is shown with an old answer.
    if counts["stale"]:
        stale = project.columns.live().filter(listing.is_stale(codes))
        if counts["stale"] > listing.PAGE_SIZE:
            stale = stale.filter(pk__in=[column.pk for column in listing.page_of(columns, number)])
        refresh(project, list(stale.with_drafts()), codes, settings.FOLLOW_UP_SECONDS)
        counts = listing.tally(project, codes)
    page = listing.page_of(columns, number)
    listing.hide_stale_answers(page, codes)
    links = shares.links_of(page)
    headings = [
        {
            "title": title,
            "key": key,
            "next": f"-{key}" if sort == key else key,
            "order": {key: "ascending", f"-{key}": "descending"}.get(sort),
        }
        for key, title in HEADINGS.items()
    ]
    context = {"project": project, "membership": membership, "page": page, "counts": counts, "headings": headings}
    context |= {"verdicts": VERDICTS, "states": listing.STATE_FILTERS, "undo": request.session.pop("undo", None)}
    context["rows"] = [(column, links[column.pk]) for column in page]
    context["code_names"] = {key: code.name for key, code in codes.items()}
    context["jobs"] = [(key, job, job_picture(key)) for key, job in JOBS.items()]
    return render(request, "projects/schedule.html", context)


@require_POST
def add(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk, "engineer")
    project = membership.project
    job = asked if (asked := request.POST.get("job", "")) in JOBS else "pier"
    last = project.columns.live().exclude(verdict=INCOMPLETE).filter(code__in=dict(CurrentCodes().choices()))
    last_used = last.order_by("edited_at", "sort_key").values_list("inputs", flat=True).last()
    mark = free_mark(JOBS[job].first_mark, marks_in(project))
    column = new_column(project, starter(mark, project.default_code, job, last_used))
    try:
        add_columns(project, [column], membership.user, "Added")
    except ConflictError as error:
        messages.error(request, str(error))
        return redirect(project)
    return redirect(column)


@require_POST
def add_below(request: HttpRequest, pk: UUID) -> HttpResponse:
    above, membership = get_column(request, pk, "engineer")
    try:
        made = bulk.add_below(above, membership.user)
    except ConflictError as error:
        messages.error(request, str(error))
        return redirect(above)
    messages.success(request, f"{made.mark} carries {above.mark}, and starts with the same size and loads of its own.")
    return redirect(made)


def nothing_chosen(request: HttpRequest, membership: Membership) -> HttpResponse:
    messages.error(request, "Tick the members first.")
    return redirect(membership.project)


@require_POST
def change(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk, "engineer")
    pks, fields = listing.selection(membership.project, request.POST), changeable_fields()
    if not pks:
        return nothing_chosen(request, membership)
    rows = [
        (request.POST.get(f"field-{i}", ""), request.POST.get(f"value-{i}", "").replace("\x00", ""))
        for i in range(CHANGES_AT_ONCE)
    ]
    changes, error = {path: value for path, value in rows if path in fields}, ""
    if strange := [path for path, value in changes.items() if value not in (fields[path]["choices"] or [value])]:
        error = f"{fields[strange[0]]['title']}: Choose one of {', '.join(fields[strange[0]]['choices'])}."
    elif changes:
        words = "; ".join(
            f"{fields[path]['title']} = {fields[path]['choices'].get(value, value[:60]) or 'empty'}"
            for path, value in changes.items()
        )
        job = jobs.start_on(bulk.change, "job-done", "Changing members", membership, pks, changes=changes, words=words)
        if not job.error:
            return redirect(job)
        error = job.error
    elif "field-0" in request.POST:
        error = "Choose a field to change."
    context = {"project": membership.project, "membership": membership, "pks": pks, "rows": rows, "error": error}
    groups: dict[str, list[tuple[str, str]]] = {}
    for path, field in fields.items():
        groups.setdefault(field["group"], []).append((path, field["title"]))
    choices = {path: list(field["choices"].items()) for path, field in fields.items()}
    return render(request, "projects/change.html", context | {"groups": groups, "choices": choices})


@require_POST
def copy(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk, "engineer")
    project, pks = membership.project, listing.selection(membership.project, request.POST)
    if len(pks) == 1 and (column := project.columns.live().filter(pk=pks[0]).first()):
        try:
            made = bulk.copy_column(column, membership.user)
        except ConflictError as error:
            messages.error(request, str(error))
            return redirect(project)
        messages.success(request, f"This is {made.mark}, a copy of {column.mark}.")
        return redirect(made)
    if not pks:
        return nothing_chosen(request, membership)
    return redirect(jobs.start_on(bulk.copy, "job-done", "Copying members", membership, pks))


@require_POST
def copy_to(request: HttpRequest, pk: UUID) -> HttpResponse:
    """Anyone who can read a member may copy it into a project in which they are an engineer."""
    membership = get_membership(request, pk)
    if not (pks := listing.selection(membership.project, request.POST)):
        return nothing_chosen(request, membership)
    targets = membership.user.memberships.filter(engineer=True).exclude(project=pk).select_related("project")
    if target := targets.filter(project=as_uuid(request.POST.get("target", ""))).first():
        return redirect(jobs.start_on(bulk.copy_from, "job-done", "Copying members", target, pks, source=str(pk)))
    context = {
        "project": membership.project,
        "pks": pks,
        "targets": targets.order_by("project__archived", "project__name"),
    }
    return render(request, "projects/copy_to.html", context)


@require_POST
def delete(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk, "engineer")
    pks = listing.selection(membership.project, request.POST)
    if not pks:
        return nothing_chosen(request, membership)
    count, reasons = bulk.delete(membership.project, pks, membership.user)
    if reasons:
        messages.error(request, " ".join(["Nothing was deleted.", *reasons[: bulk.FAULTS_SHOWN]]))
    elif count:
        request.session["undo"] = {"count": count, "columns": ",".join(pks)}
    return redirect(membership.project)


def deleted(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk, "engineer" if request.method == "POST" else "")
    project = membership.project
    if request.method == "POST":
        columns = bulk.restore(project, listing.selection(project, request.POST), membership.user)
        messages.success(
            request, f"Restored {columns[0].mark}." if len(columns) == 1 else f"Restored {len(columns):,} members."
        )
        return redirect(project)
    columns_gone = project.columns.exclude(deleted_at=None).order_by("-deleted_at", "sort_key")
    page = Paginator(columns_gone, listing.PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "projects/deleted.html", {"project": project, "membership": membership, "page": page})
