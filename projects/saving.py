"""Writing drafts, and keeping what was computed from them in step."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from itertools import count

from django.db import IntegrityError, transaction
from django.utils import timezone

from calcs.history import record
from calcs.models import CurrentCodes
from projects.drafts import Draft
from projects.evaluation import SUMMARY_FIELDS, Evaluation, Evaluator, as_uuid, clean_mark, summarise
from projects.models import Column, LoadCase, Project, Support, User
from projects.models.columns import utilisation_text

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
)
# One line of history stands for a spell of typing.
SITTING = timedelta(minutes=15)
BATCH = 500


class ConflictError(Exception):
    """The column was changed by someone else since this change was begun."""

    def __init__(self, column: Column | None = None) -> None:
        super().__init__(
            "Someone changed these columns in the meantime, so nothing was saved. Look again, and repeat this."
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


def batches(items: Sequence[object], size: int = BATCH) -> Iterable[slice]:
    return (slice(start, start + size) for start in range(0, len(items), size))


def give_draft(column: Column, draft: Draft) -> Column:
    """In memory only."""
    column.draft, column.inputs = draft, draft.inputs
    return column


def new_column(project: Project, draft: Draft) -> Column:
    column = Column(project=project)
    column.set_mark(draft.inputs["mark"])
    return give_draft(column, draft)


def free_mark(wanted: str, taken: set[str]) -> str:
    """`wanted`, or the next in its series: C4 after C3. It joins `taken`, which holds folded marks."""
    stem, digits = re.findall(r"^(.*?)(\d{0,9})$", wanted, re.DOTALL)[0]
    series = (f"{stem[:48]}{n:0{len(digits)}}" if digits else f"{stem[:48]} {n}" for n in count(int(digits or 1) + 1))
    mark = wanted if wanted.casefold() not in taken else next(m for m in series if m.casefold() not in taken)
    taken.add(mark.casefold())
    return mark


def marks_in(project: Project) -> set[str]:
    return set(project.columns.live().values_list("mark_key", flat=True))


def _stamp(column: Column, editors: Iterable[int], user: User) -> None:
    column.version += 1
    column.editors = sorted({*editors, user.pk})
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
            )
            for i, row in enumerate(column.draft.carries)
        ]
    return loads, supports


def save_edit(column: Column, draft: Draft, turn: Turn, user: User, codes: CurrentCodes) -> tuple[Column, Evaluation]:
    """One save from the editor. The engine runs before any lock is taken, unless loads pass between columns."""
    project, before = column.project, column.mark
    linked = bool(draft.carries) or column.carried_by.exists()

    def evaluate() -> Evaluation:
        evaluator = Evaluator(project, codes, [column])
        carries = [
            row if evaluator.column(row.get("mark", "")) else {k: v for k, v in row.items() if k != "mark"}
            for row in draft.carries
        ]
        give_draft(column, Draft(draft.inputs, draft.loads, carries))
        return evaluator.evaluate(column, working=True)

    mark = clean_mark(draft.inputs.get("mark", ""))
    others = project.columns.live().exclude(pk=column.pk)
    if mark != before and 0 < len(mark) <= 60 and not others.filter(mark_key=mark.casefold()).exists():
        column.set_mark(mark)
    give_draft(column, draft)
    evaluation = None if draft.carries else evaluate()
    try:
        with transaction.atomic():
            if linked:
                project.lock()
            stored = Column.objects.locked().get(pk=column.pk)
            if stored.deleted_at or not turn.may_write(stored):
                raise ConflictError(stored)
            if draft.carries != stored.draft.carries:
                # A column that is newly carried may be saving without the project's lock. Wait for it.
                above = filter(None, (as_uuid(row.get("mark", "")) for row in draft.carries))
                list(project.columns.filter(pk__in=list(above)).locked().values_list("pk"))
            evaluation = evaluation or evaluate()
            _write_edit(stored, column, evaluation, turn, user, codes)
            if linked:
                refresh_below(project, [stored], codes)
    except IntegrityError:  # Someone took the mark in the same instant.
        raise ConflictError(Column.objects.get(pk=column.pk)) from None
    if not linked and stored.carried_by.exists():
        with transaction.atomic():
            project.lock()
            refresh_below(project, [stored], codes)
    return stored, evaluation


def _write_edit(
    stored: Column, edited: Column, evaluation: Evaluation, turn: Turn, user: User, codes: CurrentCodes
) -> None:
    old, new, name = stored.draft, edited.draft, stored.mark
    stored.set_mark(edited.mark)
    if new != old:
        frozen = stored.digest and stored.content in (
            stored.review_digest,
            stored.issued_digest + stored.issued_incoming,
        )
        if frozen or stored.edited_by_id != user.pk or not stored.writer or timezone.now() - stored.edited_at > SITTING:
            record(user, f"Edited the draft of {name}", columns=[stored])
        _stamp(stored, stored.editors, user)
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


def evaluate_all(
    project: Project, columns: Sequence[Column], codes: CurrentCodes, progress: Callable[[int], None] = lambda _: None
) -> Iterable[tuple[Column, Evaluation]]:
    """Evaluate and summarise each column in turn. Nothing is saved."""
    evaluator = Evaluator(project, codes, columns)
    for done, column in enumerate(columns):
        progress(done)
        evaluation = evaluator.evaluate(column)
        summarise(column, evaluation, codes)
        yield column, evaluation


def save_all(project: Project, columns: Sequence[Column], user: User, codes: CurrentCodes, what: str) -> None:
    """Store summarised columns, new or changed: all of them or none. Each must still be at the version that was read."""
    changed = [column for column in columns if not column._state.adding]
    loads, supports = _rows(columns)
    try:
        with transaction.atomic():
            project.lock()
            for part in batches(changed):
                chosen = Column.objects.live().filter(pk__in=[column.pk for column in changed[part]])
                now = {pk: rest for pk, *rest in chosen.locked().values_list("pk", "version", "editors")}
                for column in changed[part]:
                    version, column.editors = now.get(column.pk, (None, None))
                    if version != column.version:
                        raise ConflictError
                LoadCase.objects.filter(column__in=chosen).delete()
                Support.objects.filter(column__in=chosen).delete()
            for column in columns:
                _stamp(column, column.editors, user)
                column.writer = ""
            fields = [*DRAFT_FIELDS, *SUMMARY_FIELDS]
            Column.objects.bulk_create(
                columns, BATCH, update_conflicts=True, update_fields=fields, unique_fields=["pk"]
            )
            LoadCase.objects.bulk_create(loads, BATCH * 4)
            Support.objects.bulk_create(supports, BATCH * 4)
            record(user, what, columns=columns)
            if changed:
                refresh_below(project, changed, codes)
    except IntegrityError:
        raise ConflictError from None


def add_columns(project: Project, columns: Sequence[Column], user: User, what: str) -> None:
    codes = CurrentCodes()
    save_all(project, [column for column, _ in evaluate_all(project, columns, codes)], user, codes, what)


def refresh_below(project: Project, columns: Iterable[Column], codes: CurrentCodes) -> None:
    """Check again every column that these stand on, however far down. The caller holds the project's lock."""
    carriers: dict[object, list[object]] = {}
    for above, below in Support.objects.filter(column__project=project, column__deleted_at=None).values_list(
        "above", "column"
    ):
        carriers.setdefault(above, []).append(below)
    reached: dict[object, None] = {}
    waiting: list[object] = [column.pk for column in columns]
    while waiting:
        fresh = [pk for pk in carriers.get(waiting.pop(), []) if pk not in reached]
        reached |= dict.fromkeys(fresh)
        waiting += fresh
    pks = list(reached)
    refresh(
        project,
        [column for part in batches(pks) for column in project.columns.filter(pk__in=pks[part]).with_drafts()],
        codes,
    )


def refresh(project: Project, columns: Sequence[Column], codes: CurrentCodes) -> None:
    evaluator = Evaluator(project, codes, columns)
    evaluations = [evaluator.evaluate(column) for column in columns]
    with transaction.atomic():
        project.lock()
        for column, evaluation in zip(columns, evaluations, strict=True):
            store_summary(column, evaluation, codes)


def store_summary(column: Column, evaluation: Evaluation, codes: CurrentCodes) -> None:
    """Save a fresh answer for an unchanged draft, saying so if new tables or a new engine changed it."""
    was = {name: getattr(column, name) for name in SUMMARY_FIELDS}
    summarise(column, evaluation, codes)
    before = f"{utilisation_text(was['utilisation'])} ({was['verdict_text']})"
    after = f"{column.utilisation_text} ({column.verdict_text})"
    if was["basis"] != column.basis and before != after:
        cause = (
            "the engine's upgrade"
            if was["basis"].split()[-1:] != column.basis.split()[-1:]
            else f"version {codes.versions.get(column.code)} of the tables"
        )
        column.tables_note = f"With {cause}, the draft's result changed from {before} to {after}."
    now = {name: getattr(column, name) for name in SUMMARY_FIELDS}
    if now != was:
        Column.objects.filter(pk=column.pk, version=column.version, incoming=was["incoming"]).update(**now)
