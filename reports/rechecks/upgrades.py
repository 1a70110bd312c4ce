"""Recording what a new engine does to each answer, before the old one is lost."""

import logging
from typing import Any, NamedTuple

from calcs import sheet
from calcs.engine.result import ResultData
from calcs.engine.tables import Codes
from projects.editing.answers import current_engine
from projects.models import Column
from projects.models.columns import INCOMPLETE
from projects.models.verdict_words import provisos_in
from reports.models import Comparison, Revision
from reports.models.revisions import OPEN, RevisionQuerySet, State, TamperedError
from reports.models.upgrades import Kind
from reports.standing.derive import Standing, standing_of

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


def record_standing(standing: Standing) -> None:
    """Sets the answer now for what a revision froze against the answer on its sheet."""
    revision = standing.revision
    if revision.result["engine_version"] == current_engine() or standing.timed_out:
        return
    old, new = _of_result(revision.result), _of_result(standing.today)
    kind = kind_of(old, new)
    if kind == Kind.SAME and standing.drift:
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
            record_standing(standing_of(revision, codes))
        except TamperedError as error:  # One spoilt revision must not keep the rest from being told.
            logger.error("%s It was not checked again.", error)


def record_column(*, before: Column, column: Column, codes: Codes, **_: Any) -> None:
    """Hears `projects.editing.answers.engine_changed`."""
    old, new = (Answer(each.utilisation_text, each.verdict, each.verdict_text) for each in (before, column))
    if (kind := kind_of(old, new)) != Kind.SAME:
        _store(old, new, kind=kind, column_id=column.pk, mark=column.mark)
    if column.review_label:
        record_revisions(Revision.objects.filter(column=column), codes)
