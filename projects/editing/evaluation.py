"""Running the engine on a project's columns, with the firm's tables and the loads that come down from above."""

import math
import uuid
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.conf import settings

from calcs.engine import ENGINE_VERSION, InputError, Member, Problem, Result, check
from calcs.engine.errors import TimeLimitError
from calcs.engine.numbers import exact
from calcs.engine.result.describe import masonry_text, size_text
from calcs.engine.tables import Codes
from calcs.engine.takedown import Takedown
from calcs.models import CurrentCodes
from projects.editing.checking import Answer, check_many
from projects.editing.hashes import hash_of_arriving, hash_of_inputs
from projects.editing.marks import clean_mark
from projects.models import Column, Project, Support
from projects.models.columns import INCOMPLETE, NO_RESISTANCE, TIMED_OUT, VERDICTS, batches, versions_key

SUMMARY_FIELDS = (
    *("code", "basis", "verdict", "verdict_text", "utilisation", "warnings", "size", "area", "masonry"),
    *("last_valid", "tables_note", "values_used", "digest", "incoming"),
)


@dataclass(slots=True)
class Evaluation:
    """`member` is as entered. `resolved` also has the loads from above."""

    member: Member | None = None
    resolved: Member | None = None
    result: Result | None = None
    problems: list[Problem] = field(default_factory=list)
    # Where many are checked at once, this stands in for the result.
    answer: Answer | None = None
    timed_out: bool = False


def check_in_time(member: dict[str, Any] | Member, codes: Codes, *, working: bool = False) -> Result:
    """Raises TimeLimitError, which is an InputError, at the installation's limit."""
    return check(member, codes, working=working, time_limit=settings.CHECK_SECONDS)


def stored_utilisation(result: Result | Answer) -> float | None:
    return result.utilisation if result.utilisation is None or math.isfinite(result.utilisation) else NO_RESISTANCE


def current_versions(code: str, codes: CurrentCodes) -> str:
    """What an answer under this code would be worked out with today."""
    return versions_key(code, codes.versions.get(code, 0), ENGINE_VERSION)


def as_uuid(text: str) -> uuid.UUID | None:
    try:
        return uuid.UUID(text) if len(text) == 36 and text == text.lower() else None
    except ValueError:
        return None


def reached(links: Iterable[tuple[Any, Any]], starts: Iterable[uuid.UUID]) -> list[uuid.UUID]:
    """Everything that can be reached from `starts` by following links from their first id to their second."""
    onward: dict[uuid.UUID, list[uuid.UUID]] = {}
    for source, target in links:
        onward.setdefault(source, []).extend(filter(None, [target]))
    found: dict[uuid.UUID, None] = {}
    waiting = list(starts)
    while waiting:
        fresh = [pk for pk in onward.get(waiting.pop(), []) if pk not in found]
        found |= dict.fromkeys(fresh)
        waiting += fresh
    return list(found)


class Evaluator:
    """Columns that are given stand in for their stored selves; others are read as the takedown needs them."""

    def __init__(self, project: Project, codes: Codes, columns: Iterable[Column] = ()) -> None:
        self.project, self.codes = project, codes
        self.columns = {str(column.pk): column for column in columns}
        self._by_mark = {column.mark_key: column for column in self.columns.values()}
        self._takedown = Takedown(self._find, codes)

    @cached_property
    def _links(self) -> list[tuple[uuid.UUID, uuid.UUID | None]]:
        return list(Support.objects.filter(column__project=self.project).values_list("column", "above"))

    def column(self, pk: str) -> Column | None:
        """It is read with all that it carries, so a tall stack takes no more queries than a short one."""
        if pk not in self.columns and (key := as_uuid(pk)):
            wanted = [each for each in (key, *reached(self._links, [key])) if str(each) not in self.columns]
            for found in self.project.columns.live().with_drafts().among(wanted):
                self.columns[str(found.pk)] = self._by_mark[found.mark_key] = found
        return self.columns.get(pk)

    def member(self, column: Column) -> Member:
        """Fit to be carried or exported: a load still to be typed must not travel on as no load."""
        if problem := column.draft.load_problem(self.codes):
            raise InputError([problem])
        return self._read(column)

    def _read(self, column: Column) -> Member:
        def mark_of(pk: str) -> str:
            above = self.column(pk)
            return above.mark if above else ""

        return column.draft.member(self.codes, column.mark, mark_of)

    def _find(self, mark: str) -> Member:
        try:
            return self.member(self._by_mark[mark.casefold()])
        except InputError:
            raise LookupError(f"“{mark}” has an input to mend, so its loads are not known. Mend it first.") from None

    def above(self, column: Column) -> list[Column]:
        """Every column whose load reaches this one."""
        found: dict[str, Column] = {}
        waiting = [column]
        while waiting:
            for pk in (row.get("mark", "") for row in waiting.pop().draft.carries):
                if pk not in found and (upper := self.column(pk)):
                    found[pk] = upper
                    waiting.append(upper)
        return list(found.values())

    def changed(self) -> set[uuid.UUID]:
        """The columns that have been saved since they were read. Under the project's lock, that stays true."""
        read = {column.pk: column.version for column in self.columns.values()}
        pks = list(read)
        stored = (Column.objects.filter(pk__in=pks[part]).values_list("pk", "version") for part in batches(pks))
        return {pk for rows in stored for pk, version in rows if version != read[pk]}

    def evaluate(self, column: Column, *, working: bool = False) -> Evaluation:
        evaluation = self._resolve(column)
        try:
            if evaluation.resolved:
                evaluation.result = check_in_time(evaluation.resolved, self.codes, working=working)
        except InputError as error:
            evaluation.problems, evaluation.timed_out = error.problems, isinstance(error, TimeLimitError)
        return self._with_own_problems(column, evaluation)

    def evaluate_briefly(self, columns: Sequence[Column]) -> Iterator[tuple[Column, Evaluation]]:
        """Each has an answer in place of a result."""
        members = ((evaluation, evaluation.resolved) for evaluation in map(self._resolve, columns))
        checked = check_many(members, len(columns), self.codes, settings.CHECK_SECONDS)
        for column, (evaluation, (answer, problems, timed_out)) in zip(columns, checked, strict=True):
            evaluation.answer, evaluation.problems = answer, evaluation.problems + problems
            evaluation.timed_out = timed_out
            yield column, self._with_own_problems(column, evaluation)

    def _resolve(self, column: Column) -> Evaluation:
        evaluation = Evaluation()
        try:
            evaluation.member = self._read(column)
            evaluation.resolved = self._takedown.resolve(evaluation.member)
        except InputError as error:
            evaluation.problems = error.problems
        return evaluation

    def _with_own_problems(self, column: Column, evaluation: Evaluation) -> Evaluation:
        own = [problem for problem in (self._mark_problem(column), column.draft.load_problem(self.codes)) if problem]
        if own:
            evaluation.result, evaluation.answer, evaluation.problems = None, None, [*own, *evaluation.problems]
        return evaluation

    @staticmethod
    def _mark_problem(column: Column) -> Problem | None:
        """The column keeps its last good mark while the typed one cannot be used."""
        typed = clean_mark(column.draft.inputs.get("mark", ""))
        if typed == column.mark:
            return None
        if not typed or len(typed) > 60:
            return Problem("mark", "Give a mark of up to 60 characters, such as C1.")
        return Problem("mark", "Another member in this project had this mark when it was typed. Choose another.")


def size_and_length(member: Member) -> str:
    return size_text(member) + f", {exact(member.geometry.b)} long" * member.is_wall


def summarise(column: Column, evaluation: Evaluation, codes: CurrentCodes) -> None:
    """Set the fields in SUMMARY_FIELDS, without saving them."""
    member, resolved = evaluation.member, evaluation.resolved
    answer = Answer.of(evaluation.result) if evaluation.result else evaluation.answer
    column.code = column.draft.inputs.get("code", "")[:60]
    column.basis = current_versions(column.code, codes)
    column.verdict = answer.verdict if answer else INCOMPLETE
    no_answer = TIMED_OUT if evaluation.timed_out else VERDICTS[INCOMPLETE]
    column.verdict_text = answer.verdict_text if answer else no_answer
    column.utilisation = stored_utilisation(answer) if answer else None
    column.warnings = answer.warnings if answer else 0
    column.digest = ""
    if member:
        column.size, column.masonry = size_and_length(member)[:120], masonry_text(member)[:160]
        column.area = member.geometry.t * member.checked_length
        column.digest = hash_of_inputs(member, column.draft.sketch_ids, stated_r_before=column.stated_r_before)
        column.incoming = hash_of_arriving(member, resolved.loads[len(member.loads) :]) if resolved else "unknown"
    if answer and resolved:
        column.values_used, column.last_valid = answer.values_used, resolved.to_dict()
