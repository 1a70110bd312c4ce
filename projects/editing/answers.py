"""Keeping each column's stored answer in step with its draft, the columns above it and the tables.

The engine never runs inside a transaction. A save only takes their answers from the members below. They are checked
after the commit, and each answer is stored only if the drafts that it came from have not been saved since.
"""

import math
import time
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Any, TypeVar
from uuid import UUID

from django.db import transaction
from django.db.models import Q
from django.dispatch import Signal

from calcs import engine
from calcs.models import CurrentCodes
from projects.editing.evaluation import SUMMARY_FIELDS, Evaluation, Evaluator, reached, summarise
from projects.models import Column, Project, Support
from projects.models.columns import UNCHECKED, answered_by, batches

T = TypeVar("T")
# Sent as a new engine's answer is about to replace a draft's old one. `reports` keeps the record.
engine_changed = Signal()
# Sent in a save's transaction, with the columns whose loads may have changed, and then once it has been committed.
loads_changing = Signal()
loads_changed = Signal()


def current_engine() -> str:
    return engine.ENGINE_VERSION


def by_earlier_engine() -> Q:
    return ~Q(basis="") & ~answered_by(current_engine())


def is_by_earlier_engine(column: Column) -> bool:
    return column.engine_version not in ("", current_engine())


def evaluate_all(
    project: Project, columns: Sequence[Column], codes: CurrentCodes, progress: Callable[[int], None] = lambda _: None
) -> Iterable[tuple[Column, Evaluation]]:
    """Evaluate each column briefly, and summarise it. Nothing is saved."""
    for done, (column, evaluation) in enumerate(Evaluator(project, codes, columns).evaluate_briefly(columns)):
        progress(done)
        summarise(column, evaluation, codes)
        yield column, evaluation


def for_up_to(seconds: float, items: Iterable[T]) -> Iterator[T]:
    """The first, and then more for as long as there is time."""
    deadline = time.monotonic() + seconds
    for item in items:
        yield item
        if time.monotonic() >= deadline:
            return


def columns_below(project: Project, pks: Collection[UUID]) -> list[UUID]:
    """Every column that these stand on, however far down."""
    if not pks:
        return []
    links = Support.objects.filter(column__project=project, column__deleted_at=None).values_list("above", "column")
    return reached(links, pks)


def discard_answers(project: Project, pks: Collection[UUID], edited: Collection[UUID] = ()) -> None:
    """In the transaction that outdates them, so that no old pass is shown even if the server stops before `follow_up`."""
    ordered = list(pks)
    for part in batches(ordered):
        # An earlier engine's answer is known to be stale, and is needed for the record of the upgrade.
        Column.objects.filter(pk__in=ordered[part]).exclude(by_earlier_engine()).update(**UNCHECKED)
    loads_changing.send(sender=None, project=project, pks=[*edited, *pks])


def follow_up(project: Project, pks: Collection[UUID], codes: CurrentCodes, seconds: float) -> None:
    """After the commit, with the columns that were given to `discard_answers`."""
    deadline = time.monotonic() + seconds
    refresh(project, project.columns.with_drafts().among(list(pks)), codes, seconds)
    loads_changed.send(sender=None, project=project, codes=codes, seconds=deadline - time.monotonic())


def catch_up(project: Project, codes: CurrentCodes) -> None:
    """Before an edit, so that what a new engine changed is told apart from what the edit does."""
    refresh(project, list(project.columns.live().filter(by_earlier_engine()).with_drafts()), codes)


def refresh(project: Project, columns: Sequence[Column], codes: CurrentCodes, seconds: float = math.inf) -> None:
    """No check is begun after `seconds`, and the columns that are not reached stay stale."""
    evaluator = Evaluator(project, codes, columns)
    _store(evaluator, list(for_up_to(seconds, evaluator.evaluate_briefly(columns))), codes)


def answer_now(evaluator: Evaluator, column: Column, codes: CurrentCodes, *, working: bool = False) -> Evaluation:
    """Check a stored draft, and keep its answer."""
    evaluation = evaluator.evaluate(column, working=working)
    _store(evaluator, [(column, evaluation)], codes)
    return evaluation


def _store(evaluator: Evaluator, evaluations: list[tuple[Column, Evaluation]], codes: CurrentCodes) -> None:
    altered = [column for column, evaluation in evaluations if _summarise_again(column, evaluation, codes)]
    if not altered:
        return
    with transaction.atomic():
        evaluator.project.lock()
        changed = evaluator.changed()
        # Whoever saved those sees to these.
        outdated = {*changed, *columns_below(evaluator.project, changed)}
        for column in altered:
            if column.pk not in outdated:
                Column.objects.filter(pk=column.pk).update(**_summary(column))


def _summarise_again(column: Column, evaluation: Evaluation, codes: CurrentCodes) -> bool:
    """For an unchanged draft, saying so if new tables or a new engine changed its answer. False if nothing differs."""
    was = _summary(column)
    before = Column(**was)
    summarise(column, evaluation, codes)
    if is_by_earlier_engine(before):
        engine_changed.send(sender=None, before=before, column=column, codes=codes)
    old_answer, new_answer = _answer_text(before), _answer_text(column)
    if before.answer_versions not in ("", column.answer_versions) and old_answer != new_answer:
        if before.engine_version != column.engine_version:
            cause = "the engine's upgrade"
        else:
            cause = f"version {codes.versions.get(column.code)} of the tables"
        column.tables_note = f"With {cause}, the draft's result changed from {old_answer} to {new_answer}."
    return _summary(column) != was


def _summary(column: Column) -> dict[str, Any]:
    return {name: getattr(column, name) for name in SUMMARY_FIELDS}


def _answer_text(column: Column) -> str:
    return f"{column.utilisation_text} ({column.verdict_text})"
