"""Writing drafts: one from the editor, or many at once."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from uuid import UUID

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, IntegrityError, transaction
from django.utils import timezone

from calcs.common.history import record
from calcs.common.rows import Rows
from calcs.models import CurrentCodes
from projects.basis.following import Basis
from projects.editing.answers import (
    answer_now,
    catch_up,
    columns_below,
    discard_answers,
    evaluate_all,
    follow_up,
    is_by_earlier_engine,
)
from projects.editing.drafts import Draft
from projects.editing.evaluation import SUMMARY_FIELDS, Evaluation, Evaluator, as_uuid, summarise
from projects.editing.marks import clean_mark
from projects.editing.versions import drop_oldest_versions, keep_versions, version_of
from projects.models import Column, DraftVersion, LoadCase, Project, Support, User
from projects.models.columns import ColumnQuerySet, batches

DRAFT_FIELDS = (
    "mark",
    "mark_key",
    "sort_key",
    "inputs",
    "version",
    "writer",
    "sequence",
    "edited_by",
    "edited_at",
    "editors",
    "authors",
)
# One line of history stands for a spell of typing.
SITTING = timedelta(minutes=15)
# A version is kept when typing starts again after this long.
PAUSE = timedelta(seconds=10)


class ConflictError(Exception):
    """The column was changed by someone else since this change was begun."""

    def __init__(self, column: Column | None = None) -> None:
        super().__init__(
            "Someone changed these members in the meantime, so nothing was saved. Look again, and repeat this."
        )
        self.column = column


@dataclass(frozen=True)
class Turn:
    """The version that an editor page last saw, the page's own name, and the number of its request."""

    version: int
    writer: str
    sequence: int

    def may_write(self, column: Column) -> bool:
        # A page whose reply was lost does not know the new version, but it made that version itself.
        if self.writer and self.writer == column.writer:
            return self.sequence > column.sequence
        return self.version == column.version


def give_draft(column: Column, draft: Draft) -> Column:
    """In memory only."""
    column.draft, column.inputs = draft, draft.inputs
    return column


def new_column(project: Project, draft: Draft) -> Column:
    column = Column(project=project)
    column.set_mark(draft.inputs["mark"])
    return give_draft(column, draft)


def _stamp(column: Column, by: list[int], user: User) -> None:
    column.version += 1
    column.editors, column.authors = sorted({*column.editors, *by}), sorted({*column.authors, *by})
    column.edited_by, column.edited_at, column.tables_note = user, timezone.now(), ""


def _rows(columns: Iterable[Column]) -> tuple[list[LoadCase], list[Support]]:
    loads, supports = [], []
    for column in columns:
        loads += [LoadCase(column_id=column.pk, position=i, values=load) for i, load in enumerate(column.draft.loads)]
        supports += [
            Support(
                column_id=column.pk,
                position=i,
                above_id=as_uuid(row.get("mark", "")),
                e_b=row.get("e_b", ""),
                e_t=row.get("e_t", ""),
                share=row.get("share", ""),
                over_openings=row.get("over_openings", ""),
            )
            for i, row in enumerate(column.draft.carries)
        ]
    return loads, supports


def _carried(column: Column) -> set[UUID]:
    pks = (as_uuid(row.get("mark", "")) for row in column.draft.carries)
    return {pk for pk in pks if pk}


def save_edit(
    column: Column,
    draft: Draft,
    turn: Turn,
    user: User,
    codes: CurrentCodes,
    also_by: Iterable[int] = (),
    *,
    below_later: bool = False,
) -> tuple[Column, Evaluation]:
    """One save from the editor. The draft is stored whether or not its check gives an answer.

    `also_by` are others whose work the draft is, as when an earlier version comes back.
    With `below_later`, the members below are left "To be checked". What signers read is never left for later.
    """
    project = column.project
    draft = Basis(project).followed(draft)
    if draft.carries or is_by_earlier_engine(column) or column.is_carried:
        catch_up(project, codes)
    mark = clean_mark(draft.inputs.get("mark", ""))
    if mark != column.mark and _may_take(column, mark):
        column.set_mark(mark)
    evaluator = Evaluator(project, codes, [column])
    carries = [
        row if evaluator.column(row.get("mark", "")) else {k: v for k, v in row.items() if k != "mark"}
        for row in draft.carries
    ]
    evaluation = evaluator.evaluate(give_draft(column, Draft(draft.inputs, draft.loads, carries)), working=True)
    try:
        with transaction.atomic():
            project.lock()
            stored = Column.objects.locked().get(pk=column.pk)
            if stored.deleted_at or not turn.may_write(stored) or Basis(project).followed(draft) != draft:
                raise ConflictError(stored)
            is_outdated = bool(carries and evaluator.changed() - {column.pk})
            edited = [stored.pk] if column.draft != stored.draft else []
            _write_edit(stored, column, evaluation, turn, [user.pk, *also_by], user, codes)
            waiting = columns_below(project, edited) if stored.is_carried else []
            if is_outdated:
                waiting.append(stored.pk)
            discard_answers(project, waiting, edited)
    except IntegrityError:  # Someone took the mark in the same instant.
        raise ConflictError(Column.objects.get(pk=column.pk)) from None
    if not below_later or _bears_on_sign_off(project, waiting):
        follow_up(project, waiting, codes, settings.FOLLOW_UP_SECONDS)
    if is_outdated:
        evaluation = answer_now(Evaluator(project, codes, [stored]), stored, codes, working=True)
    return stored, evaluation


def _may_take(column: Column, mark: str) -> bool:
    others = column.project.columns.live().exclude(pk=column.pk)
    return 0 < len(mark) <= 60 and not others.filter(mark_key=mark.casefold()).exists()


def _bears_on_sign_off(project: Project, below: list[UUID]) -> bool:
    if project.columns.filter(issued_warning_due=True).exists():
        return True
    return bool(below and project.columns.exclude(review_label="", issued_label="").only("pk").among(below))


def _write_edit(
    stored: Column, edited: Column, evaluation: Evaluation, turn: Turn, by: list[int], user: User, codes: CurrentCodes
) -> None:
    old, new, name = stored.draft, edited.draft, stored.mark
    stored.set_mark(edited.mark)
    if new != old:
        if not turn.writer or turn.writer != stored.writer or timezone.now() - stored.edited_at > PAUSE:
            keep_versions([stored])
        was_frozen = stored.inputs_hash and (stored.is_as_submitted or stored.is_as_issued)
        same_sitting = stored.edited_by_id == user.pk and stored.writer and timezone.now() - stored.edited_at <= SITTING
        if was_frozen or not same_sitting:
            record(user, f"Edited the draft of {name}", columns=[stored])
        _stamp(stored, by, user)
        stored.writer = turn.writer
    if stored.writer == turn.writer:
        stored.sequence = turn.sequence
    summarise(give_draft(stored, new), evaluation, codes)
    stored.save(update_fields=[*DRAFT_FIELDS, *SUMMARY_FIELDS])
    loads, supports = _rows([stored])
    if new.loads != old.loads:
        stored.load_cases.all().delete()
        LoadCase.objects.bulk_create(loads)
    if new.carries != old.carries:
        stored.supports.all().delete()
        Support.objects.bulk_create(supports)


def save_all(
    project: Project,
    columns: Sequence[Column],
    user: User,
    codes: CurrentCodes,
    what: str,
    with_them: Callable[[], object] = lambda: None,
) -> None:
    """Store summarised columns, new or changed: all of them or none. Each must still be at the version that was read.

    The rows are made before the transaction, as SQLite has one writer at a time. `with_them` is done inside it.
    """
    changed = [column for column in columns if not column._state.adding]
    versions, read = Rows(DraftVersion), {}
    if changed:
        catch_up(project, codes)
    for part in batches(changed):
        stored = {each.pk: each for each in _stored(changed[part]).with_drafts().defer("last_valid")}
        for column in changed[part]:
            if column.pk not in stored or stored[column.pk].version != column.version:
                raise ConflictError
            column.editors, column.authors = stored[column.pk].editors, stored[column.pk].authors
            read[column.pk] = column.version, column.editors, column.authors
        versions.add(map(version_of, stored.values()))
    own, loads, supports = Rows(Column, updating=[*DRAFT_FIELDS, *SUMMARY_FIELDS]), Rows(LoadCase), Rows(Support)
    for column in columns:
        _stamp(column, [user.pk], user)
        column.writer = ""
        its_loads, its_supports = _rows([column])
        own.add([column])
        loads.add(its_loads)
        supports.add(its_supports)
    # Columns above that are not among these may have been edited since these were checked.
    pks = {column.pk for column in columns}
    carriers = [column.pk for column in columns if _carried(column) - pks]
    basis = Basis(project)
    offered = basis.offered()
    _refuse_unless_following(basis, columns)
    try:
        with transaction.atomic():
            project.lock()
            if (basis := Basis(project)).offered() != offered:
                _refuse_unless_following(basis, columns)
            for part in batches(changed):
                chosen = _stored(changed[part])
                now = {row[0]: row[1:] for row in chosen.locked().values_list("pk", "version", "editors", "authors")}
                if any(now.get(column.pk) != read[column.pk] for column in changed[part]):
                    raise ConflictError
                LoadCase.objects.filter(column__in=chosen).delete()
                Support.objects.filter(column__in=chosen).delete()
            for rows in (versions, own, loads, supports):
                rows.write()
            record(user, what, columns=columns)
            waiting = {*carriers, *columns_below(project, carriers)} | (set(columns_below(project, read)) - pks)
            discard_answers(project, waiting, read)
            with_them()
    except IntegrityError:
        raise ConflictError from None
    for column in columns:
        column._state.adding, column._state.db = False, DEFAULT_DB_ALIAS
    for part in batches(changed):
        drop_oldest_versions(changed[part])
    is_long_work = len(columns) > settings.INLINE_WORK_LIMIT
    follow_up(project, waiting, codes, math.inf if is_long_work else settings.FOLLOW_UP_SECONDS)


def _refuse_unless_following(basis: Basis, columns: Sequence[Column]) -> None:
    if any(basis.followed(column.draft) != column.draft for column in columns):
        raise ConflictError


def rewrite_drafts(drafts: dict[Column, Draft], user: User, what: str, *, is_an_edit: bool) -> None:
    """Under the project's lock, for drafts whose load cases stay as they are. The caller discards their answers."""
    columns = list(drafts)
    for part in batches(columns) if is_an_edit else ():
        keep_versions(columns[part])
    for column, draft in drafts.items():
        _stamp(give_draft(column, draft), [user.pk] * is_an_edit, user)
        column.writer = ""
        if is_an_edit:
            # So that it is not taken for what was submitted or issued before it has been checked again.
            column.digest = ""
    Column.objects.bulk_update(columns, [*DRAFT_FIELDS, "digest"], batch_size=100)
    if columns:
        record(user, what, columns=columns)


def _stored(columns: Sequence[Column]) -> ColumnQuerySet:
    return Column.objects.live().filter(pk__in=[column.pk for column in columns])


def add_columns(project: Project, columns: Sequence[Column], user: User, what: str) -> None:
    codes, basis = CurrentCodes(), Basis(project)
    columns = [give_draft(column, basis.followed(column.draft)) for column in columns]
    save_all(project, [column for column, _ in evaluate_all(project, columns, codes)], user, codes, what)
