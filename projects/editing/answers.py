"""Keeping each column's stored answer in step with its draft, the columns above it and the tables."""

from collections.abc import Callable, Iterable, Sequence
from uuid import UUID

from django.db import transaction
from django.db.models import Q
from django.dispatch import Signal

from calcs import engine
from calcs.models import CurrentCodes
from projects.editing.evaluation import SUMMARY_FIELDS, Evaluation, Evaluator, reached, summarise
from projects.models import Column, Project, Support
from projects.models.columns import utilisation_text

# Sent as a new engine's answer is about to replace a draft's old one. `reports` keeps the record.
engine_changed = Signal()


def current_engine() -> str:
    """The version that ends each new `basis`."""
    return engine.ENGINE_VERSION


def by_earlier_engine() -> Q:
    return ~Q(basis="") & ~Q(basis__endswith=f" {current_engine()}")


def is_by_earlier_engine(basis: str) -> bool:
    return bool(basis) and not basis.endswith(f" {current_engine()}")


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


def refresh_below(project: Project, pks: Iterable[UUID], codes: CurrentCodes) -> None:
    """Check again every column that these stand on, however far down. The caller holds the project's lock."""
    links = Support.objects.filter(column__project=project, column__deleted_at=None).values_list("above", "column")
    refresh(project, project.columns.with_drafts().among(reached(links, pks)), codes)


def catch_up(project: Project, codes: CurrentCodes) -> None:
    """Before an edit, so that what a new engine changed is told apart from what the edit does."""
    refresh(project, list(project.columns.live().filter(by_earlier_engine()).with_drafts()), codes)


def refresh(project: Project, columns: Sequence[Column], codes: CurrentCodes) -> None:
    if not columns:
        return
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
    if is_by_earlier_engine(was["basis"]):
        engine_changed.send(sender=None, before=Column(**was), column=column, codes=codes)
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
