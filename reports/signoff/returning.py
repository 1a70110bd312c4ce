"""Ending a sign-off without an issue: the author withdraws the revision, or a reviewer returns it."""

from calcs.common.history import record
from projects.models import Firm, Membership
from reports.models import Query, Revision
from reports.models.revisions import State
from reports.signoff.states import RefusedError, holding, move, open_queries, refuse_if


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
