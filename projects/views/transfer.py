"""Schedules and column files, in and out."""

import json
from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calcs.common.web import download
from calcs.engine import InputError
from calcs.files import SUFFIXES, write_members
from calcs.files.entries import TAKE_CARE, FileError
from calcs.files.schedule.choices import Choices
from calcs.files.schedule.writer import template_rows, write_rows
from calcs.models import CurrentCodes
from projects import jobs
from projects.access import get_column, get_job, get_membership, person
from projects.editing.drafts import problem_text
from projects.editing.evaluation import Evaluator
from projects.forms import ImportForm
from projects.jobs import start_on
from projects.models import Job, Project
from projects.schedules import bulk, imports, listing, mapping


def upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk, "engineer")
    form = ImportForm(request.POST or None, request.FILES or None)
    if not form.is_valid():
        return render(
            request, "projects/import.html", {"project": membership.project, "membership": membership, "form": form}
        )
    file = form.cleaned_data["file"]
    options = {
        "name": file.name,
        "encoding": form.cleaned_data["encoding"],
        "as_new": form.cleaned_data["existing"] == "new",
    }
    return _start_preview(request, membership.project, file.read(), options)


def _start_preview(request: HttpRequest, project: Project | None, file: bytes, options: dict[str, Any]) -> HttpResponse:
    title, columns = f"Reading {options['name']}", len(file) // imports.BYTES_A_COLUMN
    return redirect(
        jobs.start(
            imports.preview,
            "import-preview",
            title,
            owner=person(request),
            project=project,
            columns=columns,
            file=file,
            **options,
        )
    )


def choices(request: HttpRequest, pk: UUID) -> HttpResponse:
    """A GET saves the choices as a file. A POST changes them, and reads the schedule again."""
    job = get_job(request, pk, "import-preview", "engineer")
    before, columns = Choices.from_data(job.parameters.get("choices", {})), (job.result or {}).get("columns", [])
    if request.method != "POST":
        return download(
            json.dumps(before.as_data(), indent=2, ensure_ascii=False).encode(), ".json", "schedule-choices"
        )
    try:
        chosen = mapping.chosen(request.POST, columns, before)
    except FileError as error:
        messages.error(request, str(error))
        return _preview_page(request, job, request.POST)
    mapping.remember(person(request), columns, chosen)
    return _start_preview(request, job.project, bytes(job.file or b""), job.parameters | {"choices": chosen.as_data()})


def _preview_page(request: HttpRequest, job: Job, typed: Mapping[str, Any]) -> HttpResponse:
    used = Choices.from_data(job.parameters.get("choices", {}))
    assert job.project is not None
    context = mapping.form_context((job.result or {}).get("columns", []), used, job.project.default_code, typed)
    # Those about a load that could be missed stand first, beside the button that imports.
    notices = (job.result or {}).get("notices", [])
    context["warnings"] = [text for text in notices if TAKE_CARE in text]
    context["notices"] = [text for text in notices if TAKE_CARE not in text]
    return render(
        request, "projects/import_preview.html", context | {"project": job.project, "job": job, "plan": job.result}
    )


def _is_changed(post: Mapping[str, Any], job: Job) -> bool:
    before = Choices.from_data(job.parameters.get("choices", {}))
    try:
        return mapping.chosen(post, (job.result or {}).get("columns", []), before) != before
    except FileError:
        return True


def _may_import(post: Mapping[str, Any], plan: dict[str, Any]) -> bool:
    """Leaving members out takes a button of its own."""
    return not plan["errors"] or bool("good_only" in post and plan.get("left_out") and plan["rows"])


def preview(request: HttpRequest, pk: UUID) -> HttpResponse:
    job = get_job(request, pk, "import-preview", "engineer")
    if request.method == "POST" and job.result and _may_import(request.POST, job.result):
        if _is_changed(request.POST, job):
            messages.warning(request, "You changed how the file is read. Look over this new preview, then import it.")
            return choices(request, pk)
        # A second click joins the import that the first one began.
        for begun in Job.objects.defer("file", "kept").filter(owner=job.owner_id, parameters__preview=str(job.pk)):
            if not begun.failure:
                return redirect(begun)
        used = Choices.from_data(job.parameters.get("choices", {}))
        mapping.remember(person(request), job.result.get("columns", []), used)
        name, file = job.parameters["name"], bytes(job.file or b"")
        options = job.parameters | {"digest": job.result["digest"], "preview": str(job.pk)}
        options["left_out"] = job.result.get("left_out", "")
        return redirect(
            jobs.start(
                imports.commit,
                "job-done",
                f"Importing {name}",
                owner=person(request),
                project=job.project,
                columns=imports.work_left(job),
                file=file,
                **options,
            )
        )
    return _preview_page(request, job, {})


def template(request: HttpRequest, pk: UUID, kind: str) -> HttpResponse:
    rows = template_rows(get_membership(request, pk).project.default_code, CurrentCodes())
    if kind not in ("csv", "xlsx"):
        raise Http404
    return download(write_rows(rows, f".{kind}"), f".{kind}", "schedule-template")


@require_POST
def export(request: HttpRequest, pk: UUID, kind: str) -> HttpResponse:
    """The ticked columns, or else all that the filter shows."""
    membership = get_membership(request, pk)
    if f".{kind}" not in SUFFIXES:
        raise Http404
    pks = listing.selection(membership.project, request.POST, or_all=True)
    if not pks:
        messages.error(request, "There are no members to export.")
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
