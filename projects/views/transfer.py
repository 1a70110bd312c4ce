"""Schedules and column files, in and out."""

from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calcs.common.web import download
from calcs.engine import InputError
from calcs.files import SUFFIXES, schedule_writer, write_members
from calcs.models import CurrentCodes
from projects import jobs
from projects.access import get_column, get_job, get_membership, person
from projects.editing.drafts import problem_text
from projects.editing.evaluation import Evaluator
from projects.forms import ImportForm
from projects.jobs import start_on
from projects.models import Job
from projects.schedules import bulk, imports, listing


def upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk, "engineer")
    form = ImportForm(request.POST or None, request.FILES or None)
    if not form.is_valid():
        return render(
            request, "projects/import.html", {"project": membership.project, "membership": membership, "form": form}
        )
    file = form.cleaned_data["file"]
    job = jobs.start(
        imports.preview,
        "import-preview",
        f"Reading {file.name}",
        owner=membership.user,
        project=membership.project,
        columns=file.size // imports.BYTES_A_COLUMN,
        file=file.read(),
        name=file.name,
        encoding=form.cleaned_data["encoding"],
        as_new=form.cleaned_data["existing"] == "new",
    )
    return redirect(job)


def preview(request: HttpRequest, pk: UUID) -> HttpResponse:
    job = get_job(request, pk, "import-preview", "engineer")
    if request.method == "POST" and job.result and not job.result["errors"]:
        # A second click joins the import that the first one began.
        for begun in Job.objects.defer("file").filter(owner=job.owner_id, parameters__preview=str(job.pk)):
            if not begun.failure:
                return redirect(begun)
        name, file, total = job.parameters["name"], bytes(job.file or b""), job.result["total"]
        options = job.parameters | {"digest": job.result["digest"], "preview": str(job.pk)}
        return redirect(
            jobs.start(
                imports.commit,
                "job-done",
                f"Importing {name}",
                owner=person(request),
                project=job.project,
                columns=total,
                file=file,
                **options,
            )
        )
    return render(request, "projects/import_preview.html", {"project": job.project, "job": job, "plan": job.result})


def template(request: HttpRequest, pk: UUID, kind: str) -> HttpResponse:
    rows = schedule_writer.template_rows(get_membership(request, pk).project.default_code, CurrentCodes())
    if kind not in ("csv", "xlsx"):
        raise Http404
    return download(schedule_writer.write_rows(rows, f".{kind}"), f".{kind}", "schedule-template")


@require_POST
def export(request: HttpRequest, pk: UUID, kind: str) -> HttpResponse:
    """The ticked columns, or else all that the filter shows."""
    membership = get_membership(request, pk)
    if f".{kind}" not in SUFFIXES:
        raise Http404
    pks = listing.selection(membership.project, request.POST, or_all=True)
    if not pks:
        messages.error(request, "There are no columns to export.")
        return redirect(membership.project)
    job = start_on(bulk.export, "job-file", "Exporting the schedule", membership, pks, suffix=f".{kind}")
    return redirect("job-download", job.pk) if job.result else redirect(job)


def column_file(request: HttpRequest, pk: UUID) -> HttpResponse:
    """With any columns that it carries, so that the file can be checked by itself."""
    column, _ = get_column(request, pk)
    evaluator = Evaluator(column.project, CurrentCodes(), [column])
    try:
        members = [evaluator.member(each) for each in dict.fromkeys([column, *evaluator.above(column)])]
    except InputError as error:
        messages.error(
            request, f"There is no column file until every input is valid. {problem_text(error.problems[0])}"
        )
        return redirect(column)
    return download(write_members(members, ".json"), ".json", column.mark)
