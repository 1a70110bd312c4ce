"""A revision's standing, from its frozen inputs, today's tables, engine and design basis, and the issued work above it.

No draft has a part in it, its own or any other. A member above that is not issued counts as it was frozen.
"""

from collections.abc import Collection
from dataclasses import dataclass, field
from uuid import UUID

from django.conf import settings

from calcs import sheet
from calcs.common.web import day
from calcs.engine import InputError
from calcs.engine.errors import TimeLimitError
from calcs.engine.result import ResultData
from calcs.engine.tables import Codes
from projects.editing.answers import current_engine
from projects.editing.evaluation import check_in_time
from projects.models import BasisEntry
from projects.models.columns import batches
from reports.models import Revision
from reports.models.revisions import State
from reports.standing.basis import changed_since, entries_behind, have_changed, under_todays_basis
from reports.standing.recovery import stack_of
from reports.standing.stacks import Inputs, Stack


@dataclass
class Standing:
    """Each text is empty where there is nothing to say."""

    revision: Revision
    # The answer now for what was frozen, how that differs from the sheet, and whether a pass has been lost by it.
    today: ResultData | None = None
    drift: str = ""
    fails_as_frozen: bool = False
    # The same under the issued work above, where that is not what was frozen.
    above: str = ""
    fails_under_above: bool = False
    # The same again under today's design basis, where what was followed has changed.
    basis: str = ""
    fails_under_basis: bool = False
    entries: dict[str, BasisEntry] = field(default_factory=dict)
    # Why nobody can say that it holds.
    doubt: str = ""
    timed_out: bool = False
    # Each column above that was looked up, with its last issue.
    issues: dict[str, Revision | None] = field(default_factory=dict)

    @property
    def fails(self) -> bool:
        return self.fails_as_frozen or self.fails_under_above or self.fails_under_basis

    @property
    def text(self) -> str:
        return " ".join(filter(None, (self.drift, self.above, self.basis, self.doubt)))

    def is_overtaken(self) -> bool:
        """Whether work above has been issued or withdrawn since, or the design basis changed. Ask it under the project's lock."""
        return have_changed(self.entries.values()) or _states(_last_issues(self.issues)) != _states(self.issues)


def standing_of(revision: Revision, codes: Codes) -> Standing:
    """It runs the engine, so never call it in a transaction."""
    standing, frozen = Standing(revision), stack_of(revision, codes)
    issued = _under_issued_work(standing, frozen, codes)
    standing.entries = entries_behind(issued)
    try:
        _check_as_frozen(standing, frozen, codes)
        _check_under_above(standing, frozen, issued, codes)
        _check_under_basis(standing, issued, codes)
    except TimeLimitError:
        stopped = f"The check of {revision.label} was stopped at its time limit of {settings.CHECK_SECONDS:g} s."
        standing.doubt, standing.timed_out = f"{stopped} {standing.doubt}".strip(), True
    return standing


def answer_for(stack: Stack, codes: Codes) -> ResultData | None:
    """None if there is none. Raises TimeLimitError, which says nothing of the member."""
    try:
        return check_in_time(stack.taken_down(codes), codes).to_dict()
    except TimeLimitError:
        raise
    except InputError:
        return None


def answer_text(result: ResultData | None) -> str:
    return f"{sheet.utilisation_text(result)} ({result['verdict_text']})" if result else "no answer"


def loses_pass(revision: Revision, now: ResultData | None) -> bool:
    return revision.verdict == "pass" and (now is None or now["verdict"] != "pass")


def _check_as_frozen(standing: Standing, frozen: Stack, codes: Codes) -> None:
    revision, today = standing.revision, answer_for(frozen, codes)
    if frozen.above and not frozen.is_exact and not loses_pass(revision, today):
        # A stack that could not be proved may be lighter than the one on the sheet.
        as_printed = answer_for(Stack(frozen.foot, {frozen.foot: revision.result["member"]}), codes)
        today = as_printed if loses_pass(revision, as_printed) else today
    standing.today, standing.fails_as_frozen = today, loses_pass(revision, today)
    standing.drift = _drift(revision, today)


def _check_under_above(standing: Standing, frozen: Stack, issued: Stack, codes: Codes) -> None:
    revision = standing.revision
    if not (frozen.above or frozen.is_exact):
        standing.above = (
            f"What {revision.label} carries is no longer on record, so changes above it are not followed. Revise it."
        )
    elif issued.members != frozen.members:
        now = answer_for(issued, codes)
        standing.fails_under_above = loses_pass(revision, now)
        if answer_text(now) != answer_text(standing.today):
            issues = (standing.issues.get(pk) for pk in issued.above)
            names = ", ".join(sorted(str(each) for each in issues if each and each.state == State.APPROVED))
            standing.above = (
                f"Under the issued work above ({names}), {revision.label} gives {answer_text(now)}, "
                f"not {answer_text(revision.result)}."
            )


def _check_under_basis(standing: Standing, issued: Stack, codes: Codes) -> None:
    revision, changed = standing.revision, changed_since(issued, standing.entries)
    if not changed:
        return
    try:
        stack = under_todays_basis(issued, standing.entries, codes)
    except InputError:
        stack = None
    now = answer_for(stack, codes) if stack else None
    standing.fails_under_basis = loses_pass(revision, now)
    if answer_text(now) != answer_text(standing.today):
        standing.basis = (
            f"Under today's design basis ({', '.join(map(str, changed))}), {revision.label} gives {answer_text(now)}, "
            f"not {answer_text(revision.result)}."
        )


def _under_issued_work(standing: Standing, frozen: Stack, codes: Codes) -> Stack:
    """The stack with each issued member as it is issued. Notes the issues that were read, and any that is withdrawn."""
    revision, stacks = standing.revision, {standing.revision: frozen}
    waiting = set(frozen.above)
    while waiting:
        found = _last_issues(waiting)
        standing.issues |= found
        stacks |= {each: stack_of(each, codes) for each in found.values() if each and each.state == State.APPROVED}
        waiting = {pk for stack in stacks.values() for pk in stack.above} - {frozen.foot, *standing.issues}
    members: dict[str, Inputs] = {}
    # Of a member that is not issued, the latest to be frozen counts.
    for each in sorted(stacks, key=lambda each: each.submitted_at):
        members |= stacks[each].members
    members |= {stack.foot: stack.own for stack in stacks.values()}
    issued = Stack.on(frozen.foot, frozen.own, members.__getitem__)
    above = sorted(filter(None, map(standing.issues.get, issued.above)), key=str)
    standing.doubt = " ".join(filter(None, (_withdrawal(each, revision) for each in above)))
    return issued


def _withdrawal(above: Revision, revision: Revision) -> str:
    """A revision that was submitted after the withdrawal relies on a draft, and its sheet says so."""
    at = above.withdrawn_at
    if above.state != State.WITHDRAWN or (at and at < revision.submitted_at):
        return ""
    return f"{revision.label} carries {above}, which was withdrawn{f' on {day(at)}' if at else ''}."


def _last_issues(columns: Collection[str]) -> dict[str, Revision | None]:
    """Each is approved, or was withdrawn after it was."""
    pks = list(columns)
    found: dict[str, Revision | None] = dict.fromkeys(pks)
    for part in batches(pks):
        sealed = Revision.objects.filter(column__in=pks[part], document__isnull=False).defer("frozen")
        found |= {str(each.column_id): each for each in sealed.order_by("number")}
    return found


def _states(issues: dict[str, Revision | None]) -> set[tuple[UUID, str]]:
    return {(each.pk, each.state) for each in issues.values() if each}


def _drift(revision: Revision, now: ResultData | None) -> str:
    then = revision.result
    cause = "tables" if then["engine_version"] == current_engine() else "engine and tables"
    if now is None:
        return f"Today's {cause} give no answer for the inputs of {revision.label}."
    if answer_text(now) != answer_text(then):
        return f"Today's {cause} give {answer_text(now)} for {revision.label}, not {answer_text(then)}."
    before, after = _by_check(then), _by_check(now)
    if moved := [title for title in after | before if after.get(title) != before.get(title)]:
        return f"Today's {cause} give another figure for {moved[0].lower()} in {revision.label}; the verdict stands."
    return ""


def _by_check(result: ResultData) -> dict[str, tuple[str, str]]:
    rows = (sheet.check_row(key, found) for key, found in result["checks"].items())
    return {row["title"]: (row["utilisation_text"], row["status"]) for row in rows}
