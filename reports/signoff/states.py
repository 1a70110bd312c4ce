"""Moving a revision from one state to another.

Each act locks the project and the column, then reads the revision again and judges it afresh. So a double click, a stale
page or two people at once give one outcome, and the other is told why nothing was done.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction

from projects.models import Column, Project
from reports.models import Query, Revision
from reports.models.revisions import State


class RefusedError(Exception):
    """Nothing was done. The message says why, to the person who tried."""


def mirror(column: Column, revision: Revision, *also: str) -> None:
    """Copy the revision's state to the column, for the schedule."""
    column.review_state = revision.state if revision.state in (State.IN_CHECK, State.CHECKED, State.RETURNED) else ""
    column.review_label, column.review_digest = revision.label, revision.combined_hash
    column.save(update_fields=["review_state", "review_label", "review_digest", *also])


def move(revision: Revision, state: State, *also: str, is_latest: bool = True) -> None:
    revision.state = state
    revision.save(update_fields=["state", "comment", "withdrawn_at"])
    if is_latest:
        mirror(revision.column, revision, *also)


@contextmanager
def holding(revision: Revision) -> Iterator[Revision]:
    """The revision as it stands now, with its project and its column locked."""
    with transaction.atomic():
        project = Project.objects.select_for_update(no_key=True).get(pk=revision.column.project_id)
        column = Column.objects.locked().get(pk=revision.column_id)
        column.project = project
        fresh = Revision.objects.get(pk=revision.pk)
        fresh.column = column
        yield fresh


def refuse_if(bar: str) -> None:
    if bar:
        raise RefusedError(bar)


def open_queries(revision: Revision) -> int:
    return Query.objects.filter(revision__column=revision.column_id).unclosed().count()
