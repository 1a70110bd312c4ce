"""Submitting, withdrawing, returning and signing.

Each act locks the column, then reads the revision again and judges it afresh. So a double click, a stale page or
two people at once give one outcome, and the other is told why nothing was done.
"""

import json
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from calcs.common.history import record
from calcs.common.web import day
from calcs.models import CurrentCodes
from projects.editing.answers import store_summary
from projects.editing.drafts import problem_text
from projects.editing.evaluation import Evaluator, current_versions, stored_utilisation
from projects.editing.sketches import sketches_of
from projects.models import Column, Firm, Membership
from reports.issuing import reliance, sealing, sheets
from reports.models import Editor, Query, Revision, Signature
from reports.models.revisions import ARCHIVED, FROZEN_FORMAT, OPEN, State, fingerprint_of
from reports.signoff import review


class RefusedError(Exception):
    """Nothing was done. The message says why, to the person who tried."""


def following_label(label: str) -> str:
    """P01 gives P02, A gives B, and Z gives AA."""
    if digits := re.search(r"\d+$", label):
        return f"{label[: digits.start()]}{int(digits[0]) + 1:0{len(digits[0])}}"
    if label[-1] not in "Zz":
        return label[:-1] + chr(ord(label[-1]) + 1)
    first = chr(ord(label[-1]) - 25)
    return following_label(label[:-1]) + first if label[-2:-1].isalpha() else label[:-1] + first * 2


def next_label(labels: list[str], firm: Firm, taken: Collection[str] = ()) -> str:
    """After a column's own labels, and clear of any that are `taken` under its mark."""
    label = following_label(labels[-1]) if labels else firm.first_revision
    while label.casefold() in map(str.casefold, (*labels, *taken)):
        label = following_label(label)
    return label


def labels_taken(column: Column, mark: str) -> list[str]:
    """By other columns that have had this mark, on this job. A job reference, a mark and a label number one document."""
    project = column.project
    job = Q(column__project=project)
    if project.job_reference:
        job |= Q(column__project__job_reference__iexact=project.job_reference)
    numbered = Q(state__in=OPEN) | Q(document__isnull=False)
    others = Revision.objects.filter(job, numbered, mark__iexact=mark).exclude(column=column)
    return list(others.values_list("label", flat=True))


def submission_ticket(column: Column, revisions: int) -> str:
    """Names the draft that a person saw, so that no other is frozen in its place."""
    return f"{revisions}-{column.combined_hash}-{column.utilisation_text}-{column.verdict}"


@transaction.atomic
def submit(
    column: Column, membership: Membership, ticket: str, reason: str, label: str = "", *, short: bool = False
) -> Revision:
    project, user = membership.project, membership.user
    firm, codes = Firm.current(), CurrentCodes()
    refuse_if(ARCHIVED * project.archived)
    project.lock()
    column = Column.objects.locked().get(pk=column.pk)
    if column.deleted_at or column.in_review:
        raise RefusedError(
            f"{column.mark} has been deleted."
            if column.deleted_at
            else f"{column.mark} {column.review_label} is submitted already."
        )
    evaluator = Evaluator(project, codes, [column])
    evaluation = evaluator.evaluate(column, working=True)
    if evaluation.result is None:
        raise RefusedError(f"{column.mark} has an input to mend. {problem_text(evaluation.problems[0])}")
    store_summary(column, evaluation, codes)
    labels = list(column.revisions.values_list("label", flat=True))
    if ticket != submission_ticket(column, len(labels)):
        raise RefusedError(
            f"{column.mark} changed after this page was opened, so it was not submitted. Look at it again."
        )
    taken = labels_taken(column, column.mark)
    label = label or next_label(labels, firm, taken)
    if label.casefold() in map(str.casefold, (*labels, *taken)) or len(label) > 10:
        raise RefusedError(
            f"{column.mark} cannot have the revision {label}. Give one that is new, of up to 10 characters."
        )
    if labels and not reason:
        raise RefusedError(f"{column.mark} has been submitted before, so it needs a reason for the change.")
    now = timezone.now()
    result = evaluation.result
    reason = reason or "First issue"
    snapshot: dict[str, Any] = {
        "format": FROZEN_FORMAT,
        "title": sheets.title_text(firm, project),
        "label": label,
        "reason": reason,
    }
    data, above = result.to_dict(working=True), evaluator.above(column)
    earlier = reliance.same_design(column, data)
    snapshot |= {"author": user.name, "date": day(now), "result": data}
    snapshot |= {"authors": reliance.author_names(column, earlier, user), "above": reliance.members_above(above)}
    snapshot |= {"short": short, "sketches": _freeze_sketches(column)}
    frozen = json.dumps(snapshot, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    revision = Revision.objects.create(
        column=column,
        number=len(labels) + 1,
        label=label,
        reason=reason,
        author=user,
        author_name=user.name,
        submitted_at=now,
        frozen=frozen,
        fingerprint=fingerprint_of(frozen),
        logo_id=firm.logo_id,
        mark=column.mark,
        code=result.member.code,
        verdict=result.verdict,
        verdict_text=result.verdict_text,
        utilisation=stored_utilisation(result),
        digest=column.inputs_hash,
        incoming=column.arriving_hash,
    )
    # Whoever set the loads above has had a hand in this calculation too.
    editors = {user.pk}.union(*(each.editors for each in (column, *above)))
    editors.update(earlier.editors.values_list("user", flat=True) if earlier else ())
    Editor.objects.bulk_create(Editor(revision=revision, user_id=pk) for pk in sorted(editors))
    column.editors, column.tables_note = sorted({*column.editors, user.pk}), ""
    _mirror(column, revision, "editors", "tables_note")
    record(user, f"Submitted {revision}: {reason}", columns=[column])
    return revision


def _freeze_sketches(column: Column) -> dict[str, str]:
    """The hash of each by its id, so that the revision's fingerprint covers the pictures too."""
    hashes = {str(sketch.pk): sketch.sha256 for sketch in sketches_of(column)}
    if hashes:
        column.sketches.filter(pk__in=hashes).update(is_frozen=True)
    return hashes


def _mirror(column: Column, revision: Revision, *also: str) -> None:
    """Copy the revision's state to the column, for the schedule."""
    column.review_state = revision.state if revision.state in (State.IN_CHECK, State.CHECKED, State.RETURNED) else ""
    column.review_label, column.review_digest = revision.label, revision.combined_hash
    column.save(update_fields=["review_state", "review_label", "review_digest", *also])


def move(revision: Revision, state: State, *also: str, is_latest: bool = True) -> None:
    revision.state = state
    revision.save(update_fields=["state", "comment"])
    if is_latest:
        _mirror(revision.column, revision, *also)


@contextmanager
def holding(revision: Revision) -> Iterator[Revision]:
    """The revision as it stands now, with its column locked."""
    with transaction.atomic():
        column = Column.objects.locked().get(pk=revision.column_id)
        fresh = Revision.objects.get(pk=revision.pk)
        fresh.column = column
        yield fresh


def refuse_if(bar: str) -> None:
    if bar:
        raise RefusedError(bar)


def may_withdraw(revision: Revision, membership: Membership) -> bool:
    """Its author may; so may any engineer, once the author has left the project or the firm."""
    if not (revision.is_open and membership.engineer):
        return False
    return (
        revision.author_id == membership.user_id
        or not membership.project.people_with("engineer").filter(pk=revision.author_id).exists()
    )


def withdraw(revision: Revision, membership: Membership) -> None:
    with holding(revision) as held:
        if not may_withdraw(held, membership):
            raise RefusedError(f"Only its author can withdraw {held}, and only while it is being signed off.")
        move(held, State.WITHDRAWN)
        record(membership.user, f"Withdrew {held}", columns=[held.column])


def send_back(revision: Revision, membership: Membership, comment: str) -> Revision:
    with holding(revision) as held:
        refuse_if(held.bar_to_reviewing(membership, Firm.current()))
        if not comment and not open_queries(held):
            raise RefusedError("Say why you are returning it, or raise a query first.")
        held.comment = comment
        if comment:
            # As a query, it bars every later revision from being signed until a reviewer is content.
            Query.objects.create(
                revision=held, about=f"Why {held.label} was returned", text=comment, author=membership.user
            )
        move(held, State.RETURNED)
        record(membership.user, f"Returned {held}" + (f": {comment}" if comment else ""), columns=[held.column])
    return held


def open_queries(revision: Revision) -> int:
    return Query.objects.filter(revision__column=revision.column_id).unclosed().count()


def sign(
    revision: Revision,
    membership: Membership,
    role: str,
    acknowledged: Collection[str],
    reason: str,
    site: str,
    comment: str = "",
) -> Revision:
    """The caller has asked for the password. `role` is the signature that the page offered."""
    if role == "approver":
        sealing.warm_up()
    with holding(revision) as held:
        user = membership.user
        if held.is_open and role != held.next_role:
            raise RefusedError(f"{held} is {held.get_state_display().lower()} now, so nothing was done.")
        refuse_if(held.bar_to_signing(membership, Firm.current()))
        if count := open_queries(held):
            raise RefusedError(
                f"{held} has {count} open quer{'y' if count == 1 else 'ies'}. Each must be closed before signing."
            )
        today = review.answer_today(held, CurrentCodes())
        refuse_if(review.no_longer_passes(held, today))
        needed = review.acknowledgements_given(held, review.drift_given(held, today))
        if any(item.key not in acknowledged for item in needed):
            raise RefusedError(f"{held} was not signed: tick each of its points to acknowledge it.")
        needs_reason = role == "approver" and held.verdict != "pass"
        if needs_reason and not reason:
            raise RefusedError(f"{held} does not pass, so it can be issued only with a reason.")
        Signature.objects.create(
            revision=held,
            role=role,
            user=user,
            name=user.name,
            acknowledged=[item.text for item in needed],
            reason=reason if needs_reason else "",
            comment=comment,
            is_self_check=held.was_edited_by(user),
        )
        if role == "checker":
            move(held, State.CHECKED)
            record(user, f"Checked {held}", columns=[held.column])
        else:
            _approve(held, site)
            record(
                user,
                f"Approved and issued {held}" + (f", although it does not pass: {reason}" if needs_reason else ""),
                columns=[held.column],
            )
    if role == "approver":
        _flag_late_tables(held)
    return held


def _flag_late_tables(revision: Revision) -> None:
    """Tables published during an approval are rechecked against the issued revisions without this one."""
    codes = CurrentCodes()
    versions = current_versions(revision.code, codes)
    if versions != revision.column.issued_basis:
        unflagged = Column.objects.filter(
            pk=revision.column_id, issued_label=revision.label, issued_basis=revision.column.issued_basis
        )
        unflagged.update(**review.flags_on_issue(revision, review.answer_today(revision, codes), codes))


def _approve(revision: Revision, site: str) -> None:
    column = revision.column
    issued = Revision.objects.filter(column__project=column.project_id, document__isnull=False)
    if issued.filter(mark__iexact=revision.mark, label__iexact=revision.label).exists():
        raise RefusedError(f"Another member was issued as {revision}. Withdraw this, and submit it as a new revision.")
    column.revisions.filter(state=State.APPROVED).update(state=State.SUPERSEDED)
    # The hash of the inputs alone would miss a change of which column is carried.
    if column.is_as_submitted:
        column.editors, column.authors = [], []
    column.issued_fails = False
    column.issued_label = revision.label
    column.issued_digest = revision.inputs_hash
    column.issued_incoming = revision.arriving_hash
    codes = CurrentCodes()
    column.issued_drift = review.drift(revision, codes)
    column.issued_basis = current_versions(revision.code, codes)
    move(
        revision,
        State.APPROVED,
        "editors",
        "authors",
        "issued_fails",
        "issued_label",
        "issued_digest",
        "issued_incoming",
        "issued_drift",
        "issued_basis",
    )
    try:
        sheets.issue(revision, site)
    except sealing.SealError as error:
        raise RefusedError(f"{revision} was not approved. {error}") from error
