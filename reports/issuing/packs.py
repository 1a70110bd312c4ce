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
from reports.models.revisions import ARCHIVED, State, fingerprint_of, short_fingerprint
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
    order = {pk: place for place, pk in enumerate(job.parameters["pks"])}
    columns.sort(key=lambda column: order[str(column.pk)])
    options, codes, base = job.parameters, CurrentCodes(), sheets.project_title(Firm.current(), project)
    evaluator, items, revisions = Evaluator(project, codes, columns), [], []
    faults: list[tuple[Column, Problem]] = []
    for done, column in enumerate(columns):
        job.progress("Gathering the calculations", done, len(columns))
        revision = column.revisions.filter(state=State.APPROVED).first() if options["issued"] else None
        if revision:
            revisions.append(revision)
            revision.column.project, today = project, review.answer_today(revision, codes)
            items.append(_issued_item(revision, review.drift_given(revision, today)))
            if bar := review.no_longer_passes(revision, today):
                faults.append((column, Problem("", bar)))
            continue
        evaluation = evaluator.evaluate(column, working=True)
        if result := evaluation.result:
            texts = size_text(result.member), masonry_text(result.member), "Draft"
            items.append(
                Item(
                    result.to_dict(working=True), sheets.draft_title(base, column), sheets.draft_record(column), *texts
                )
            )
        else:
            faults.append((column, evaluation.problems[0]))
    bulk.refuse("No pack was made. Mend these columns, or leave them out:", faults)

    token, date, is_issued = new_token(), day(timezone.now()), len(revisions) == len(items)
    title = replace(base, section=f"Calculation pack of {counted(len(items), 'member')}", calculated=SEE_SHEETS)
    # Like a sheet's, a sealed pack's number is never used twice.
    today_stem = file_stem(project.job_reference or project.name, "pack", timezone.localdate().isoformat())
    number = project.documents.filter(revision=None, file_name__startswith=today_stem).count() + 1
    if is_issued:
        if project.archived:
            raise JobError(f"No pack was made. {ARCHIVED}")
        fingerprint = short_fingerprint(fingerprint_of("".join(revision.fingerprint for revision in revisions)))
        url = sheets.verify_url(options["site"], token)
        title = replace(
            title,
            revision=date if number == 1 else f"{date}, no. {number}",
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
        short=options.get("short", False),
        progress=lambda n: job.progress("Laying out the sheets", n, len(items)),
    )
    name = "-".join(filter(None, (today_stem, str(number) * (number > 1) if is_issued else "draft")))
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
    flags = [
        *(text for text in column.issue_doubts if text != column.issued_drift),
        *filter(None, [drift, review.title_changes(revision)]),
    ]
    title, history = sheets.revision_title(revision), sheets.revision_record(revision)
    return Item(
        revision.result, title, history, size_text(member), masonry_text(member), f"{revision.label}, approved", flags
    )
