"""PDFs: drafts, revisions, packs and what has been issued."""

from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from calcs.common.web import download
from calcs.models import CurrentCodes
from projects import mail
from projects.access import get_column, get_membership
from projects.editing.drafts import problem_text
from projects.editing.evaluation import Evaluator
from projects.jobs import start_on
from projects.models import Project
from projects.schedules import listing
from reports.access import get_revision
from reports.forms import PackForm
from reports.issuing import packs, sheets
from reports.issuing.numbers import with_repeats
from reports.models import Document, KeyPlan
from reports.standing import upkeep


def draft_sheet(request: HttpRequest, pk: UUID, summary: bool = False, short: bool = False) -> HttpResponse:
    column, _ = get_column(request, pk)
    evaluation = Evaluator(column.project, CurrentCodes(), [column]).evaluate(column, working=True)
    if evaluation.result is None:
        opening = "There is no sheet." if evaluation.timed_out else "There is no sheet until every input is valid."
        messages.error(request, f"{opening} {problem_text(evaluation.problems[0])}")
        return redirect(column)
    pdf = sheets.draft_pdf(column, evaluation.result, summary=summary, short=short)
    return download(
        pdf, ".pdf", column.project.job_reference, column.mark, "summary" * summary, "short" * short, "draft"
    )


def stored_pdf(document: Document) -> HttpResponse:
    # In parts, as a long one is cut short and would lose its revision.
    return download(document.verified_pdf(), ".pdf", *document.file_name.split("-"))


def revision_sheet(request: HttpRequest, pk: UUID, summary: bool = False, copy: bool = False) -> HttpResponse:
    """An issued revision gives its stored bytes. Anything made afresh is watermarked."""
    revision, _ = get_revision(request, pk)
    if not (summary or copy) and (document := Document.objects.filter(revision=revision).first()):
        return stored_pdf(document)
    state = "copy" if revision.state == "approved" else revision.state
    name = revision.snapshot["title"]["job_reference"], revision.mark, revision.label, "summary" * summary, state
    return download(sheets.revision_pdf(revision, summary=summary, short=revision.is_short and not copy), ".pdf", *name)


def issued(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk)
    upkeep.renew_stale(membership.project, CurrentCodes(), seconds=settings.FOLLOW_UP_SECONDS)
    documents = membership.project.documents.select_related("revision__column").defer("pdf", "revision__frozen")
    page = Paginator(with_repeats(documents), listing.PAGE_SIZE).get_page(request.GET.get("page"))
    return render(
        request, "reports/issued.html", {"project": membership.project, "membership": membership, "page": page}
    )


def document(request: HttpRequest, pk: UUID, number: int) -> HttpResponse:
    return stored_pdf(get_object_or_404(get_membership(request, pk).project.documents, pk=number))


@require_POST
def pack(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = get_membership(request, pk, "takes_part")
    project, pks = membership.project, listing.selection(membership.project, request.POST, or_all=True)
    if not pks:
        messages.error(request, "There are no members to put in a pack.")
        return redirect(project)
    if "source" not in request.POST:
        chosen, in_order = set(pks), listing.ordered(project.columns.live().with_state(), request.POST.get("sort", ""))
        pks = [str(each) for each in in_order.values_list("pk", flat=True) if str(each) in chosen] or pks
    kept = KeyPlan.objects.filter(project=project)
    given = (request.POST, request.FILES) if "source" in request.POST else ()
    form = PackForm(*given, initial={"basis": project.pack_notes}, has_key_plan=kept.exists())
    if form.is_valid():
        summary, data = form.cleaned_data["length"] == "summary", form.cleaned_data
        if len(pks) <= (packs.MOST_IN_SUMMARY if summary else packs.MOST_IN_FULL):
            options = {
                "issued": data["source"] == "issued",
                "summary": summary,
                "short": data["length"] == "short",
                "basis": data["basis"],
                "site": mail.site_url(request),
            }
            Project.objects.filter(pk=project.pk).update(pack_notes=data["basis"])
            if data["key_plan"]:
                KeyPlan.objects.update_or_create(project=project, defaults={"picture": data["key_plan"]})
            elif data.get("without_key_plan"):
                kept.delete()
            return redirect(start_on(packs.make_pack, "job-file", "The calculation pack", membership, pks, **options))
        form.add_error(
            "length",
            f"A pack holds up to {packs.MOST_IN_FULL} full sheets or {packs.MOST_IN_SUMMARY:,} summaries. Choose fewer.",
        )
    approved = {str(each) for each in project.columns.live().exclude(issued_label="").values_list("pk", flat=True)}
    context = {
        "project": project,
        "membership": membership,
        "form": form,
        "pks": pks,
        "unissued": len(set(pks) - approved),
    }
    changed = project.columns.filter(listing.CHANGED_SINCE_ISSUE).defer("inputs", "last_valid").among(pks)
    context["barred"] = [column for column in changed if column.issue_alarm]
    context["doubted"] = [column for column in changed if not column.issue_alarm]
    return render(request, "reports/pack.html", context)
