"""Recording what a new engine does to each answer, before the old one is lost."""

import logging
from typing import Any, NamedTuple

from calcs import sheet
from calcs.engine.result import ResultData
from calcs.engine.tables import Codes
from projects.editing.answers import by_earlier_engine, current_engine
from projects.editing.evaluation import Evaluator
from projects.models import Column
from projects.models.columns import INCOMPLETE
from projects.models.verdict_words import provisos_in
from reports.models import Comparison, Revision
from reports.models.revisions import OPEN, RevisionQuerySet, State, TamperedError
from reports.models.upgrades import Kind
from reports.signoff import review

logger = logging.getLogger(__name__)
ANSWERED = ("pass", "fail")


class Answer(NamedTuple):
    utilisation: str
    verdict: str
    verdict_text: str

    @property
    def provisos(self) -> set[str]:
        return provisos_in(self.verdict_text)


def _of_result(result: ResultData | None) -> Answer:
    if result is None:
        return Answer("–", INCOMPLETE, "No answer")
    return Answer(sheet.utilisation_text(result), result["verdict"], result["verdict_text"])


def kind_of(old: Answer, new: Answer) -> Kind:
    if (old.verdict, new.verdict) == ("pass", "fail"):
        return Kind.NOW_FAILS
    if old.verdict in ANSWERED and new.verdict not in ANSWERED:
        return Kind.NO_ANSWER
    if old.verdict == new.verdict == "pass" and new.provisos - old.provisos:
        return Kind.NEW_PROVISO
    return Kind.SAME if old == new else Kind.OTHER


def _store(old: Answer, new: Answer, **about: Any) -> None:
    """Of two that race to make the same record, the first stands."""
    for prefix, answer in (("old", old), ("new", new)):
        about |= {f"{prefix}_{name}": text for name, text in answer._asdict().items()}
    Comparison.objects.bulk_create([Comparison(engine=current_engine(), **about)], ignore_conflicts=True)


def _unedited_carrier(revision: Revision) -> Column | None:
    """The draft, if it carries others and the old engine left it, and their loads, just as they were frozen."""
    if not revision.arriving_hash:
        return None
    as_frozen = Column.objects.filter(by_earlier_engine(), digest=revision.inputs_hash, incoming=revision.arriving_hash)
    return as_frozen.filter(pk=revision.column_id).select_related("project").first()


def record_revision(revision: Revision, today: ResultData | None, codes: Codes) -> None:
    """`today` is the answer now for its frozen inputs. It is set against the answer on the sheet."""
    if revision.result["engine_version"] == current_engine():
        return
    # The frozen loads from above are the old engine's work, and would hide a correction to the takedown.
    if column := _unedited_carrier(revision):
        result = Evaluator(column.project, codes, [column]).evaluate(column).result
        today = result.to_dict() if result else None
    old, new = _of_result(revision.result), _of_result(today)
    kind = kind_of(old, new)
    if kind == Kind.SAME and review.drift_given(revision, today):
        kind = Kind.OTHER
    _store(
        old, new, kind=kind, column_id=revision.column_id, revision=revision, mark=revision.mark, state=revision.state
    )


def record_revisions(revisions: RevisionQuerySet, codes: Codes) -> None:
    """Those that are issued or in review, and that this engine has not compared yet."""
    waiting = revisions.filter(state__in=[State.APPROVED, *OPEN]).exclude(comparisons__engine=current_engine())
    for pk in list(waiting.values_list("pk", flat=True)):
        revision = Revision.objects.get(pk=pk)
        try:
            record_revision(revision, review.answer_today(revision, codes), codes)
        except TamperedError as error:  # One spoilt revision must not keep the rest from being told.
            logger.error("%s It was not checked again.", error)


def record_column(*, before: Column, column: Column, codes: Codes, **_: Any) -> None:
    """Hears `projects.editing.answers.engine_changed`."""
    old, new = (Answer(each.utilisation_text, each.verdict, each.verdict_text) for each in (before, column))
    if (kind := kind_of(old, new)) != Kind.SAME:
        _store(old, new, kind=kind, column_id=column.pk, mark=column.mark)
    if column.review_label:
        record_revisions(Revision.objects.filter(column=column), codes)
