"""Watching long work, and collecting what it made."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django_htmx.http import HttpResponseClientRedirect

from calcs.common.web import download
from projects.access import get_job


def progress(request: HttpRequest, pk: UUID) -> HttpResponse:
    job = get_job(request, pk)
    polled = "HX-Request" in request.headers
    if polled and (job.result is not None or job.failure):
        return HttpResponseClientRedirect(job.get_absolute_url())
    if job.result is not None:
        return redirect(job)
    return render(
        request, "projects/_progress.html" if polled else "projects/job.html", {"job": job, "project": job.project}
    )


def done(request: HttpRequest, pk: UUID) -> HttpResponse:
    job = get_job(request, pk, "job-done")
    messages.success(request, (job.result or {})["message"])
    return redirect(job.project or "codes")


def ready(request: HttpRequest, pk: UUID) -> HttpResponse:
    job = get_job(request, pk, "job-file")
    return render(request, "projects/job_file.html", {"job": job, "project": job.project})


def file(request: HttpRequest, pk: UUID) -> HttpResponse:
    job = get_job(request, pk, "job-file")
    result = job.result or {}
    return download(bytes(job.file or b""), result["suffix"], *result["name"])
