"""Keeping each column's stored answer in step with its draft, the columns above it and the tables."""

from collections.abc import Callable, Iterable, Sequence
from uuid import UUID

from django.db import transaction

from calcs.models import CurrentCodes
from projects.evaluation import SUMMARY_FIELDS, Evaluation, Evaluator, reached, summarise
from projects.models import Column, Project, Support
from projects.models.columns import utilisation_text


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
