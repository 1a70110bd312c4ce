"""After the seal: withdrawing an issue, and telling those who signed it when it turns to Fail."""

from collections.abc import Iterable
from typing import Any

from django.conf import settings
from django.db.models import F, Q

from calcs.common.history import record
from projects.models import Column, Membership, User
from reports.models import Revision
from reports.models.revisions import RevisionQuerySet, State
from reports.signoff import RefusedError, holding, move, notices

_OF_THE_ISSUE = ("issued_label", "issued_digest", "issued_incoming", "issued_drift", "issued_basis")


def withdraw_issue(revision: Revision, membership: Membership, reason: str) -> Revision:
    """The sealed PDF stays on record. No earlier revision comes back in its place."""
    with holding(revision) as held:
        if held.state != State.APPROVED:
            raise RefusedError(f"{held} is {held.get_state_display().lower()}, so there is no issue to withdraw.")
        if not reason:
            raise RefusedError("Say why the issue is withdrawn.")
        column = held.column
        for field in _OF_THE_ISSUE:
            setattr(column, field, "")
        column.issued_fails, held.comment = False, reason
        column.save(update_fields=[*_OF_THE_ISSUE, "issued_fails"])
        move(held, State.WITHDRAWN, is_latest=column.review_label == held.label)
        record(membership.user, f"Withdrew the issue of {held}: {reason}", columns=[column])
    return held


def failing_issues() -> RevisionQuerySet:
    """Issued as a pass, and failing now: with today's tables and engine, or under today's loads from above."""
    under_new_loads = Q(column__digest=F("digest"), column__verdict__in=("fail", "out-of-scope"))
    return Revision.objects.filter(under_new_loads | Q(column__issued_fails=True), state=State.APPROVED, verdict="pass")


def failing_issues_of(user: User) -> RevisionQuerySet:
    theirs = Q(author=user) | Q(pk__in=Revision.objects.filter(signatures__user=user).values("pk"))
    return failing_issues().filter(theirs, column__project__memberships__user=user)


def tell_of_failures(columns: Iterable[Any]) -> None:
    """By their ids. Each revision is told of once."""
    untold = list(failing_issues().filter(column__in=columns, told_of_failure=False).listed())
    fresh = [
        each
        for each in untold
        if Revision.objects.filter(pk=each.pk, told_of_failure=False).update(told_of_failure=True)
    ]
    for revision in fresh:
        revision.told_of_failure = True
    notices.to_signers(fresh, "Issued work now fails", settings.PUBLIC_URL, "Revise it, or withdraw the issue.")


def on_failure(*, columns: list[Column], **_: Any) -> None:
    tell_of_failures([column.pk for column in columns])
