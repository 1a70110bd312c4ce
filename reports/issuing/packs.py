"""Gathering a project's calculations into a pack. It is sealed only if every one is an approved revision."""

from contextlib import suppress
from dataclasses import replace
from itertools import count

from django.db import transaction
from django.utils import timezone

from calcs.common.history import record
from calcs.common.web import day, file_stem
from calcs.engine import Problem
from calcs.engine.inputs import Member
from calcs.engine.numbers import counted
from calcs.engine.result.describe import masonry_text, size_text
from calcs.models import CurrentCodes
from projects.editing.evaluation import Evaluator, current_versions
from projects.jobs import JobError
from projects.models import Column, Firm, Job, Project
from projects.schedules import bulk
from reports.issuing import sealing, sheets
from reports.issuing.numbers import Number, NumberTakenError
from reports.models import KeyPlan, PackItem, Revision
from reports.models.documents import new_token
from reports.models.revisions import ARCHIVED, fingerprint_of, short_fingerprint
from reports.pdf.document import Signed, TitleBlock
from reports.pdf.pack import Item, pack_pdf
from reports.signoff import review
from reports.standing import upkeep

MOST_IN_FULL = 500
MOST_IN_SUMMARY = 2000
SEE_SHEETS = Signed("See each sheet")
GATHERING = "Gathering the calculations"
REFUSAL = "No pack was made. Mend these members, or leave them out:"


def make_pack(job: Job) -> None:
    project, columns = bulk.chosen_columns(job)
    if not columns:
        raise JobError("Those members have been deleted.")
    order = {pk: place for place, pk in enumerate(job.parameters["pks"])}
    columns.sort(key=lambda column: order[str(column.pk)])
    base, codes = sheets.project_title(Firm.current(), project), CurrentCodes()
    items, revisions = _gather(job, project, columns, base, codes)
    title = replace(base, section=f"Calculation pack of {counted(len(items), 'member')}", calculated=SEE_SHEETS)
    stem = file_stem(project.job_reference or project.name, "pack", timezone.localdate().isoformat())
    if len(revisions) < len(items):
        note = "It holds calculations that are not approved, so it is marked as a draft."
        job.finish({"suffix": ".pdf", "name": [f"{stem}-draft"], "note": note}, _lay_out(job, items, title))
        return
    if project.archived:
        raise JobError(f"No pack was made. {ARCHIVED}")
    date = day(timezone.now())
    for number in count(1):
        label, name = (date, stem) if number == 1 else (f"{date}, no. {number}", f"{stem}-{number}")
        if not Number.of(project, title.job_reference, "", label).is_taken():
            # Another pack of the job may take the number while this one is laid out.
            with suppress(NumberTakenError):
                _issue(job, project, items, revisions, replace(title, revision=label), name)
                return


def _gather(
    job: Job, project: Project, columns: list[Column], base: TitleBlock, codes: CurrentCodes
) -> tuple[list[Item], list[Revision]]:
    """An item for each column, and the issued revisions among them."""
    evaluator, items, revisions = Evaluator(project, codes, columns), [], []
    faults: list[tuple[Column, Problem]] = []
    if job.parameters["issued"]:
        upkeep.renew_stale(
            project, codes, among={each.pk for each in columns}, progress=lambda: job.progress(GATHERING)
        )
    for done, column in enumerate(columns):
        job.progress(GATHERING, done, len(columns))
        revision = column.revisions.issued().first() if job.parameters["issued"] else None
        if revision:
            revisions.append(revision)
            revision.column = Column.objects.select_related("project").get(pk=column.pk)
            items.append(_issued_item(revision))
            if bar := _bar(revision, codes):
                faults.append((column, Problem("", bar)))
            continue
        evaluation = evaluator.evaluate(column, working=True)
        if result := evaluation.result:
            title, own = sheets.draft_title(base, column), sheets.draft_record(column)
            items.append(
                Item(
                    result.to_dict(working=True),
                    title,
                    own,
                    size_text(result.member),
                    masonry_text(result.member),
                    "Draft",
                )
            )
        else:
            faults.append((column, evaluation.problems[0]))
    bulk.refuse(REFUSAL, faults)
    return items, revisions


def _bar(revision: Revision, codes: CurrentCodes) -> str:
    column = revision.column
    if column.issue_alarm:
        return f"{column.issue_alarm} {column.issued_drift}"
    if column.issued_label != revision.label or column.issued_basis != current_versions(revision.code, codes):
        return f"{revision.label}, or what it relies on, changed while the pack was being made. Try again."
    return ""


def _lay_out(job: Job, items: list[Item], title: TitleBlock) -> bytes:
    options = job.parameters
    return pack_pdf(
        items,
        title,
        Signed(job.owner.name, day(timezone.now())),
        options["basis"],
        summary=options["summary"],
        short=options.get("short", False),
        key_plan=KeyPlan.picture_of(job.project),
        progress=lambda n: job.progress("Laying out the sheets", n, len(items)),
    )


def _issue(
    job: Job, project: Project, items: list[Item], revisions: list[Revision], title: TitleBlock, name: str
) -> None:
    token = new_token()
    title = replace(
        title,
        checked=SEE_SHEETS,
        approved=SEE_SHEETS,
        watermark="",
        fingerprint=short_fingerprint(fingerprint_of("".join(revision.fingerprint for revision in revisions))),
        verify_url=sheets.verify_url(job.parameters["site"], token),
    )
    pdf = _lay_out(job, items, title)
    job.progress("Sealing")
    try:
        pdf = sealing.seal(pdf, "Issued as a pack of approved revisions", sealing.current_certificate())
    except sealing.SealError as error:
        raise JobError(f"No pack was made. {error}") from error
    with transaction.atomic():
        project.lock()
        _refuse_if_overtaken(revisions)
        document = sheets.store_sealed(pdf, title, token, project, name)
        PackItem.objects.bulk_create(PackItem(document=document, revision=revision) for revision in revisions)
        record(job.owner, f"Issued a sealed pack of {counted(len(items), 'approved revision')}", project=project)
        note = "It is sealed, and is kept with the project's issued documents."
        job.finish({"suffix": ".pdf", "name": [name], "note": note}, pdf)


def _refuse_if_overtaken(revisions: list[Revision]) -> None:
    """A long pack takes minutes to lay out."""
    codes, columns = CurrentCodes(), Column.objects.defer("inputs", "last_valid")
    now = {column.pk: column for column in columns.among([revision.column_id for revision in revisions])}
    for revision in revisions:
        revision.column = now[revision.column_id]
    bulk.refuse(REFUSAL, [(each.column, Problem("", bar)) for each in revisions if (bar := _bar(each, codes))])


def _issued_item(revision: Revision) -> Item:
    member = Member.model_validate(revision.result["member"])
    flags = [*revision.column.issue_doubts, *filter(None, [review.title_changes(revision)])]
    title, history = sheets.revision_title(revision), sheets.revision_record(revision)
    return Item(
        revision.result, title, history, size_text(member), masonry_text(member), f"{revision.label}, approved", flags
    )
