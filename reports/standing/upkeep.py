"""Keeping each issued revision's standing on its column, where every page reads it, and telling its signers.

What outdates a standing marks it stale in its own transaction. It is found again after the commit, or else by the next
recheck, and is stored with the mail that tells of it.
"""

import logging
import math
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet, TextField
from django.db.models.functions import Cast

from calcs.models import CurrentCodes
from projects.editing.answers import for_up_to
from projects.editing.evaluation import Evaluator, current_versions, reached
from projects.models import BasisEntry, Column, Project
from projects.models.columns import batches
from projects.schedules.listing import issue_is_stale
from reports import notices
from reports.models import Revision, StackMember
from reports.models.revisions import State, TamperedError
from reports.rechecks import upgrades
from reports.standing.derive import Standing, standing_of
from reports.standing.drafts_above import warning_of_drafts

logger = logging.getLogger(__name__)
BATCH = 200


def _above_issued_work() -> QuerySet[StackMember]:
    return StackMember.objects.filter(revision__state=State.APPROVED).exclude(column=F("revision__column"))


def issued_below(project: Project, pks: Collection[UUID]) -> list[UUID]:
    """The columns whose issued revisions carry these, whatever their drafts do."""
    links = _above_issued_work().filter(revision__column__project=project)
    return reached(links.values_list("column", "revision__column"), pks)


def outdate_below(column: Column) -> None:
    """In the transaction that issues or withdraws a revision of it."""
    pks = [pk for pk in issued_below(column.project, [column.pk]) if pk != column.pk]
    for part in batches(pks):
        Column.objects.filter(pk__in=pks[part]).update(issued_basis="")


def issues_resting_on(*, entry: BasisEntry, **_: Any) -> list[UUID]:
    """Answers `projects.basis.changing.issues_wanted`."""
    rows = StackMember.objects.filter(revision__state=State.APPROVED).alias(frozen=Cast("inputs", TextField()))
    rows = rows.filter(revision__column__project=entry.project) if entry.project_id else rows
    pks = set(rows.filter(frozen__contains=str(entry.pk)).values_list("revision__column", flat=True))
    links = _above_issued_work().values_list("column", "revision__column") if pks else ()
    return list({*pks, *reached(links, pks)})


def outdate_standings(*, pks: Sequence[str], **_: Any) -> None:
    """Hears `projects.basis.changing.basis_changing`."""
    for part in batches(pks):
        Column.objects.filter(pk__in=pks[part]).update(issued_basis="")


def renew_standings(*, project: Project, codes: CurrentCodes, progress: Callable[[], None], **_: Any) -> None:
    """Hears `projects.basis.changing.basis_changed`."""
    renew_stale(project, codes, progress=progress)


def outdate_mixed_stacks() -> None:
    """A standing names only its own code's tables, but a member above may use another's."""
    rows = _above_issued_work().values_list("revision__column", "revision__code", "inputs__code")
    pks = list({pk for pk, own, other in rows if own != other})
    for part in batches(pks):
        Column.objects.filter(pk__in=pks[part]).update(issued_basis="")


def fields_for(standing: Standing, codes: CurrentCodes) -> dict[str, Any]:
    """Of its column. One that ran out of time stays stale, and so is tried again."""
    return {
        "issued_drift": standing.text,
        "issued_fails": standing.fails,
        "issued_in_doubt": bool(standing.doubt),
        "issued_basis": "" if standing.timed_out else current_versions(standing.revision.code, codes),
    }


def renew_after_issue(project: Project, pks: Collection[UUID]) -> None:
    """Once these columns' approvals or withdrawals are committed. Tables may have been published meanwhile, too."""
    renew_stale(project, CurrentCodes(), among={*pks, *issued_below(project, pks)})


def renew_stale(
    project: Project,
    codes: CurrentCodes,
    *,
    among: Collection[UUID] | None = None,
    seconds: float = math.inf,
    progress: Callable[[], None] = lambda: None,
) -> None:
    """No check is begun after `seconds`."""
    stale = Revision.objects.issued().filter(column__in=project.columns.filter(issue_is_stale(codes)))
    pks = [pk for pk, column in stale.values_list("pk", "column") if among is None or column in among]
    found: list[Standing] = []
    for standing in for_up_to(seconds, _standings(pks, codes)):
        progress()
        found.append(standing)
        if len(found) == BATCH:
            store(project, found, codes)
            found = []
    store(project, found, codes)
    renew_warnings(project=project, codes=codes, seconds=seconds)


def _standings(pks: list[UUID], codes: CurrentCodes) -> Iterator[Standing]:
    for pk in pks:
        try:
            standing = standing_of(Revision.objects.get(pk=pk), codes)
        except TamperedError as error:  # One spoilt revision must not keep the server from starting.
            logger.error("%s It was not checked again.", error)
            continue
        upgrades.record_standing(standing)
        yield standing


def store(project: Project, standings: Sequence[Standing], codes: CurrentCodes) -> None:
    """One that has been overtaken is left to whoever overtook it."""
    if not standings:
        return
    with transaction.atomic():
        project.lock()
        if CurrentCodes().versions != codes.versions:
            return
        news = [each for each in standings if not each.is_overtaken() and _write(each, codes)]
        for what, chosen in (("now fails", True), ("is in doubt", False)):
            reasons = {each.revision: each.text for each in news if each.fails == chosen}
            advice = "Revise it, or withdraw the issue, and tell whoever holds the sheet."
            notices.to_signers(list(reasons), f"Issued work {what}", settings.PUBLIC_URL, advice, reasons)


def _write(standing: Standing, codes: CurrentCodes) -> bool:
    """True if its signers must be told: it fails or is in doubt, and not just as they were last told."""
    revision = standing.revision
    column = Column.objects.filter(pk=revision.column_id, issued_label=revision.label)
    before = column.values("issued_drift", "issued_fails").first()
    # A check that was stopped does not clear a failure.
    if before is None or (standing.timed_out and before["issued_fails"]):
        return False
    column.update(**fields_for(standing, codes), issued_warning_due=bool(standing.issues))
    is_alarm = standing.fails or bool(standing.doubt)
    was_untold = (
        Revision.objects.filter(pk=revision.pk).exclude(told_of_failure=is_alarm).update(told_of_failure=is_alarm)
    )
    return is_alarm and bool(was_untold or before["issued_drift"] != standing.text)


def outdate_warnings(*, pks: list[UUID], **_: Any) -> None:
    """Hears `projects.editing.answers.loads_changing`."""
    for part in batches(pks):
        # This runs at every key, and most drafts are in no revision's stack.
        if StackMember.objects.filter(column__in=pks[part]).exists():
            carriers = _above_issued_work().filter(column__in=pks[part]).values("revision__column")
            Column.objects.filter(pk__in=carriers).update(issued_warning_due=True)


def renew_warnings(*, project: Project, codes: CurrentCodes, seconds: float, **_: Any) -> None:
    """Hears `projects.editing.answers.loads_changed`."""
    due = list(project.columns.filter(issued_warning_due=True).order_by().values_list("pk", flat=True))
    evaluator, warnings = Evaluator(project, codes), {}
    for pk in for_up_to(seconds, due):
        if revision := Revision.objects.issued().filter(column=pk).first():
            with suppress(TamperedError):  # The check of its standing logs that.
                warnings[pk, revision.label] = warning_of_drafts(revision, evaluator)
    if not warnings:
        return
    with transaction.atomic():
        project.lock()
        # Whoever saved a draft meanwhile finds these still due.
        if not evaluator.changed():
            for (pk, label), text in warnings.items():
                Column.objects.filter(pk=pk, issued_label=label).update(issued_warning=text, issued_warning_due=False)
