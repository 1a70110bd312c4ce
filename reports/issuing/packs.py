"""Gathering a project's calculations into a pack. It is sealed only if every one is an approved revision."""

from dataclasses import replace

from django.db import transaction
from django.utils import timezone

from calcs.common.history import record
from calcs.common.web import day, file_stem
from calcs.engine import Problem
from calcs.engine.inputs import Member
from calcs.engine.numbers import counted
from calcs.engine.result.describe import masonry_text, size_text
from calcs.models import CurrentCodes
from projects.editing.evaluation import Evaluator
from projects.jobs import JobError
from projects.models import Column, Firm, Job
from projects.schedules import bulk
from reports.issuing import sealing, sheets
from reports.models import PackItem, Revision
from reports.models.documents import new_token
from reports.models.revisions import State, fingerprint_of, short_fingerprint
from reports.pdf.calculation import Record
from reports.pdf.document import Signed
from reports.pdf.pack import Item, pack_pdf
from reports.signoff import review

MOST_IN_FULL = 500
MOST_IN_SUMMARY = 2000
SEE_SHEETS = Signed("See each sheet")


def make_pack(job: Job) -> None:
    project, columns = bulk.chosen_columns(job)
    if not columns:
        raise JobError("Those columns have been deleted.")
    options, codes, base = job.parameters, CurrentCodes(), sheets.project_title(Firm.current(), project)
    evaluator, items, revisions = Evaluator(project, codes, columns), [], []
    faults: list[tuple[Column, Problem]] = []
    for done, column in enumerate(columns):
        job.progress("Gathering the calculations", done, len(columns))
        revision = column.revisions.filter(state=State.APPROVED).first() if options["issued"] else None
        if revision:
            revisions.append(revision)
            items.append(_issued_item(revision, review.drift(revision, codes)))
            continue
        evaluation = evaluator.evaluate(column, working=True)
        if result := evaluation.result:
            texts = size_text(result.member), masonry_text(result.member), "Draft"
            items.append(Item(result.to_dict(working=True), sheets.draft_title(base, column), Record(), *texts))
        else:
            faults.append((column, evaluation.problems[0]))
    bulk.refuse("No pack was made. Mend these columns, or leave them out:", faults)

    token, date, is_issued = new_token(), day(timezone.now()), len(revisions) == len(items)
    title = replace(base, section=f"Calculation pack of {counted(len(items), 'member')}", calculated=SEE_SHEETS)
    if is_issued:
        fingerprint = short_fingerprint(fingerprint_of("".join(revision.fingerprint for revision in revisions)))
        url = sheets.verify_url(options["site"], token)
        title = replace(
            title,
            revision=date,
            checked=SEE_SHEETS,
            approved=SEE_SHEETS,
            watermark="",
            fingerprint=fingerprint,
            verify_url=url,
        )
    pdf = pack_pdf(
        items,
        title,
        Signed(job.owner.name, date),
        options["basis"],
        summary=options["summary"],
        progress=lambda n: job.progress("Laying out the sheets", n, len(items)),
    )
    name = file_stem(
        project.job_reference or project.name, "pack", timezone.localdate().isoformat(), "" if is_issued else "draft"
    )
    if not is_issued:
        job.finish(
            {
                "suffix": ".pdf",
                "name": [name],
                "note": "It holds calculations that are not approved, so it is marked as a draft.",
            },
            pdf,
        )
        return
    job.progress("Sealing")
    try:
        pdf = sealing.seal(pdf, "Issued as a pack of approved revisions", sealing.current_certificate())
    except sealing.SealError as error:
        raise JobError(f"No pack was made. {error}") from error
    with transaction.atomic():
        document = sheets.store_sealed(pdf, title, token, project, name)
        PackItem.objects.bulk_create(PackItem(document=document, revision=revision) for revision in revisions)
        record(
            job.owner,
            f"Issued a sealed pack of {counted(len(items), 'approved revision')}",
            project=project,
        )
        job.finish(
            {
                "suffix": ".pdf",
                "name": [name],
                "note": "It is sealed, and is kept with the project's issued documents.",
            },
            pdf,
        )


def _issued_item(revision: Revision, drift: str) -> Item:
    member, column = Member.model_validate(revision.result["member"]), revision.column
    flags = [*(text for text in column.issue_doubts if text != column.issued_drift), *filter(None, [drift])]
    title, history = sheets.revision_title(revision), sheets.revision_record(revision)
    return Item(
        revision.result, title, history, size_text(member), masonry_text(member), f"{revision.label}, approved", flags
    )
