"""Keeping each column's stored answer in step with its draft, the columns above it and the tables."""

from collections.abc import Callable, Container, Iterable, Sequence
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import Q
from django.dispatch import Signal

from calcs import engine
from calcs.models import CurrentCodes
from projects.editing.evaluation import SUMMARY_FIELDS, Evaluation, Evaluator, reached, summarise
from projects.models import Column, Project, Support
from projects.models.columns import answered_by

# Sent as a new engine's answer is about to replace a draft's old one. `reports` keeps the record.
engine_changed = Signal()
# Sent with the columns that have an issued revision, and whose stored answer has just stopped being a pass.
issued_columns_failed = Signal()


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


def refresh_below(project: Project, pks: Iterable[UUID], codes: CurrentCodes, fresh: Container[UUID] = ()) -> None:
    """Check again every column that these stand on, however far down, unless its answer is `fresh`.

    The caller holds the project's lock.
    """
    links = Support.objects.filter(column__project=project, column__deleted_at=None).values_list("above", "column")
    below = [pk for pk in reached(links, pks) if pk not in fresh]
    refresh(project, project.columns.with_drafts().among(below), codes)


def catch_up(project: Project, codes: CurrentCodes) -> None:
    """Before an edit, so that what a new engine changed is told apart from what the edit does."""
    refresh(project, list(project.columns.live().filter(by_earlier_engine()).with_drafts()), codes)


def refresh(project: Project, columns: Sequence[Column], codes: CurrentCodes) -> None:
    if not columns:
        return
    evaluations = list(Evaluator(project, codes, columns).evaluate_briefly(columns))
    with transaction.atomic():
        project.lock()
        passing = [column for column in columns if column.issued_label and column.verdict == "pass"]
        for column, evaluation in evaluations:
            store_summary(column, evaluation, codes)
        if failed := [column for column in passing if column.verdict != "pass"]:
            issued_columns_failed.send(sender=None, columns=failed)


def store_summary(column: Column, evaluation: Evaluation, codes: CurrentCodes) -> None:
    """Save a fresh answer for an unchanged draft, saying so if new tables or a new engine changed it."""
    was = _summary(column)
    before = Column(**was)
    summarise(column, evaluation, codes)
    if is_by_earlier_engine(before):
        engine_changed.send(sender=None, before=before, column=column, codes=codes)
    old_answer, new_answer = _answer_text(before), _answer_text(column)
    if before.answer_versions != column.answer_versions and old_answer != new_answer:
        if before.engine_version != column.engine_version:
            cause = "the engine's upgrade"
        else:
            cause = f"version {codes.versions.get(column.code)} of the tables"
        column.tables_note = f"With {cause}, the draft's result changed from {old_answer} to {new_answer}."
    now = _summary(column)
    if now != was:
        Column.objects.filter(pk=column.pk, version=column.version, incoming=before.arriving_hash).update(**now)


def _summary(column: Column) -> dict[str, Any]:
    return {name: getattr(column, name) for name in SUMMARY_FIELDS}


def _answer_text(column: Column) -> str:
    return f"{column.utilisation_text} ({column.verdict_text})"
