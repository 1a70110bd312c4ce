"""Title blocks and PDFs for drafts and revisions."""

from dataclasses import replace
from typing import Any

from django.urls import reverse

from calcs.common.web import day, file_stem
from calcs.engine import Result
from projects.editing.sketches import sketches_of
from projects.models import Column, Firm, Project, User
from reports.issuing import sealing
from reports.issuing.numbers import Number
from reports.issuing.reliance import relied_on
from reports.models import Document, Revision, Signature
from reports.models.documents import new_token
from reports.models.revisions import State
from reports.pdf.calculation import Record, section_name, sheet_pdf
from reports.pdf.document import Signed, TitleBlock


def title_text(firm: Firm, project: Project) -> dict[str, str]:
    return {
        "firm": firm.name,
        "address": firm.address,
        "project": project.name,
        "job_reference": project.job_reference,
        "client": project.client,
    }


def project_title(firm: Firm, project: Project) -> TitleBlock:
    text: dict[str, Any] = title_text(firm, project)
    return TitleBlock(logo=bytes(firm.logo.png) if firm.logo else None, **text)


def draft_title(base: TitleBlock, column: Column) -> TitleBlock:
    names = [column.edited_by.name] if column.edited_by else []
    if len(column.authors) > 1:
        names = list(User.objects.filter(pk__in=column.authors).values_list("name", flat=True))
    return replace(base, calculated=Signed(", ".join(names), day(column.edited_at)))


def _signed(signature: Signature | None) -> Signed:
    return Signed(signature.name, day(signature.at)) if signature else Signed()


def revision_title(revision: Revision) -> TitleBlock:
    """Watermarked with its state. An approved one is a copy, unless it is about to be sealed."""
    return TitleBlock(
        **revision.snapshot["title"],
        logo=bytes(revision.logo.png) if revision.logo else None,
        revision=revision.label,
        calculated=Signed(revision.calculated_by, revision.snapshot["date"]),
        checked=_signed(revision.checked),
        approved=_signed(revision.approved),
        watermark={State.APPROVED.value: "COPY", State.CHECKED.value: "NOT APPROVED"}.get(
            revision.state, revision.get_state_display().upper()
        ),
        fingerprint=revision.short_fingerprint,
    )


def statements(revision: Revision) -> list[str]:
    checked, approved, texts = revision.checked, revision.approved, []
    if checked and checked.is_self_check:
        texts.append(
            f"Self-checked: {checked.name} prepared this calculation and also checked it. It has had no independent check."
        )
    if approved and approved.is_self_check:
        texts.append(f"Self-approved: {approved.name} prepared this calculation and also approved it.")
    if approved and approved.reason:
        texts.append(f"Issued although it does not pass. Reason: {approved.reason}")
    texts += [f"Comment by {each.name}: {each.comment}" for each in (checked, approved) if each and each.comment]
    texts += relied_on(revision)
    if approved:
        texts += [f"Acknowledged on signing: {text}" for text in approved.acknowledged_changes]
    return texts


def _dated(who: Signed) -> str:
    """A narrow cell may break after the name, but not inside the date."""
    return f"{who.name}, " + who.date.replace(" ", "\u00a0") if who.name else ""


def revision_record(revision: Revision) -> Record:
    earlier = revision.column.revisions.filter(number__lte=revision.number).prefetch_related("signatures")
    history = [
        [
            r.label,
            r.reason,
            _dated(Signed(r.calculated_by, day(r.submitted_at))),
            _dated(_signed(r.checked)),
            _dated(_signed(r.approved)),
            r.get_state_display(),
        ]
        for r in earlier
    ]
    return Record(statements(revision), history, sketches=[bytes(each.picture) for each in revision.sketches()])


def draft_record(column: Column) -> Record:
    return Record(sketches=[bytes(each.picture) for each in sketches_of(column)])


def draft_pdf(column: Column, result: Result, *, summary: bool = False, short: bool = False) -> bytes:
    title = draft_title(project_title(Firm.current(), column.project), column)
    return sheet_pdf(result.to_dict(working=True), title, draft_record(column), summary=summary, short=short)


def revision_pdf(revision: Revision, *, summary: bool, short: bool = False) -> bytes:
    return sheet_pdf(revision.result, revision_title(revision), revision_record(revision), summary=summary, short=short)


def verify_url(site: str, token: str) -> str:
    return site + reverse("verify-link", args=[token])


def store_sealed(
    pdf: bytes, title: TitleBlock, token: str, project: Project, name: str, revision: Revision | None = None
) -> Document:
    """`pdf` is already sealed. The verify page will show the title block, and no more.

    Raises NumberTakenError, which must undo the caller's transaction.
    """
    people = [("Calculated by", title.calculated), ("Checked by", title.checked), ("Approved by", title.approved)]
    rows = [
        ("Firm", title.firm),
        ("Project", title.project),
        ("Job reference", title.job_reference),
        ("Section", title.section),
    ]
    rows += [("Revision", title.revision), *((label, f"{who.name}, {who.date}") for label, who in people if who.date)]
    rows.append(("Fingerprint", title.fingerprint))
    document = Document.objects.create(
        token=token, project=project, revision=revision, title=rows, file_name=name, pdf=pdf, sha256=sealing.sha256(pdf)
    )
    Number.of(project, title.job_reference, revision.mark if revision else "", title.revision).give_to(document)
    return document


def issue(revision: Revision, site: str) -> Document:
    """Make, seal and store the sheet of a revision that has just been approved."""
    token = new_token()
    title = replace(
        revision_title(revision),
        watermark="",
        verify_url=verify_url(site, token),
        section=section_name(revision.result),
    )
    pdf = sheet_pdf(revision.result, title, revision_record(revision), short=revision.is_short)
    sealed = sealing.seal(pdf, f"Issued as revision {revision.label}", sealing.current_certificate())
    return store_sealed(
        sealed,
        title,
        token,
        revision.column.project,
        file_stem(title.job_reference, revision.mark, revision.label),
        revision,
    )
