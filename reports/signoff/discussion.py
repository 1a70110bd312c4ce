"""Raising, answering and closing queries."""

from django.utils import timezone

from calcs.common.history import record
from projects.models import Column, Firm, Membership
from reports.models import Query, Reply, Revision
from reports.signoff import review
from reports.signoff.states import RefusedError, holding, refuse_if

WHOLE_SHEET = "The sheet as a whole"


def raise_query(revision: Revision, membership: Membership, anchor: str, text: str) -> Query | None:
    """None if it repeats one that is open, as a double click does."""
    with holding(revision) as held:
        refuse_if(held.bar_to_reviewing(membership, Firm.current()))
        abouts = {"": WHOLE_SHEET} | {
            key: about for _, group in review.anchors(held.result) for key, about in group.items()
        }
        if anchor not in abouts:
            raise RefusedError("Choose the input or the line that the query is about.")
        if held.queries.unclosed().filter(anchor=anchor, text=text, author=membership.user).exists():
            return None
        query = Query.objects.create(
            revision=held, anchor=anchor, about=abouts[anchor][:300], text=text, author=membership.user
        )
        record(membership.user, f"Queried {held} ({query.about}): {text}", columns=[held.column])
    return query


def reply(query: Query, membership: Membership, text: str) -> bool:
    """False if it repeats the last reply."""
    with holding(query.revision) as held:
        last = query.replies.last()
        if last and last.text == text and last.author_id == membership.user_id:
            return False
        if Query.objects.get(pk=query.pk).closed_at:
            raise RefusedError("That query has been closed, so your reply was not added.")
        Reply.objects.create(query=query, text=text, author=membership.user)
        record(membership.user, f"Replied on {held} ({query.about}): {text}", columns=[held.column])
    return True


def may_close(query: Query, column: Column, membership: Membership, firm: Firm) -> bool:
    """A reviewer closes a query, but never one on their own work, unless they raised it."""
    if not membership.reviews:
        return False
    if query.author_id == membership.user_id or firm.allow_self_check:
        return True
    if membership.user_id in column.editors:
        return False
    return not membership.user.edited_revisions.filter(
        revision__column=query.revision.column_id, revision__number__gte=query.revision.number
    ).exists()


def close(query: Query, membership: Membership) -> None:
    with holding(query.revision) as held:
        if not may_close(query, held.column, membership, Firm.current()):
            raise RefusedError("Only a checker or an approver who did not edit the calculation can close a query.")
        if Query.objects.filter(pk=query.pk).unclosed().update(closed_by=membership.user, closed_at=timezone.now()):
            record(membership.user, f"Closed the query on {held} ({query.about})", columns=[held.column])
