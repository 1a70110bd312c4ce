"""What new tables, or a new engine, do to the columns: before publishing, and after."""

from collections.abc import Callable, Iterator
from itertools import count, groupby
from typing import Any

from django.db.models import Q

from calcs import sheet
from calcs.engine import InputError, Result
from calcs.engine.tables import Codes
from calcs.models import CurrentCodes, DesignCode
from projects.editing.answers import by_earlier_engine, refresh
from projects.editing.evaluation import Evaluator, check_in_time
from projects.jobs import JobError
from projects.models import Column, Job, Project
from projects.models.columns import batches
from projects.schedules.listing import is_stale, issue_is_stale
from reports.models import Revision
from reports.models.revisions import OPEN, State
from reports.rechecks import upgrades
from reports.standing import upkeep
from reports.standing.recovery import stack_of
from reports.standing.stacks import Stack

BATCH = 200


def _by_project(columns: list[tuple[Any, Any]]) -> Iterator[tuple[Project, list[Column]]]:
    """Batches of columns, from pairs of project and column ids."""
    for project_id, pairs in groupby(columns, key=lambda pair: pair[0]):
        project, pks = Project.objects.get(pk=project_id), [pk for _, pk in pairs]
        for part in batches(pks, BATCH):
            yield project, project.columns.with_drafts().among(pks[part])


def _pairs(which: Q) -> list[tuple[Any, Any]]:
    return list(Column.objects.live().filter(which).order_by("project", "sort_key").values_list("project", "pk"))


def recheck_stale(
    progress: Callable[[int, int], None] = lambda done, total: None, project: Project | None = None
) -> int:
    """Bring each column's stored answer, and its issued revision's standing, up to today's tables and engine."""
    codes, within = CurrentCodes(), Q(project=project) if project else Q()
    stale, done = _pairs(within & is_stale(codes)), 0
    issued = Column.objects.filter(within, issue_is_stale(codes) | Q(issued_warning_due=True))
    issued_count, counter = issued.count(), count()
    total = issued_count + len(stale)
    for its_project in list(Project.objects.filter(pk__in=issued.values("project"))):
        upkeep.renew_stale(its_project, codes, progress=lambda: progress(next(counter), total))
    upgraded = Column.objects.filter(within & by_earlier_engine())
    upgrades.record_revisions(Revision.objects.open().filter(column__in=upgraded), codes)
    for its_project, columns in _by_project(stale):
        progress(issued_count + done, total)
        refresh(its_project, columns, codes)
        done += len(columns)
    return done


def recheck(job: Job) -> None:
    if job.project is None:
        upkeep.outdate_mixed_stacks()
    checked = recheck_stale(lambda done, total: job.progress("Checking the members again", done, total), job.project)
    job.finish({"message": f"{job.parameters['message']} Drafts checked again: {checked:,}."})


def _answer(result: Result | None) -> dict[str, str]:
    if result is None:
        return {"utilisation": "–", "verdict": "No answer", "tone": "incomplete"}
    data = result.to_dict()
    return {
        "utilisation": sheet.utilisation_text(data),
        "verdict": result.verdict_text,
        "tone": sheet.tone(result.verdict, result.verdict_text),
    }


def _figures(result: Result | None) -> object:
    return result and [(key, c.status, c.utilisation) for key, c in result.checks.items()]


def _try(stack: Stack, codes: Codes) -> Result | None:
    try:
        return check_in_time(stack.taken_down(codes), codes)
    except InputError:
        return None


def impact(job: Job) -> None:
    """Every draft, submission and issued revision under this code whose answer the draft tables would change."""
    code = DesignCode.objects.filter(key=job.parameters["code"]).first()
    if code is None or code.draft is None:
        raise JobError("There is no draft to report on.")
    now = CurrentCodes()
    then = {**now, code.key: code.as_code(code.draft)}
    frozen = list(
        Revision.objects.filter(code=code.key, state__in=[State.APPROVED, *OPEN]).values_list("pk", flat=True)
    )
    drafts, rows, done = _pairs(Q(code=code.key)), [], 0

    def compare(
        column: Column, project: Project, rank: int, what: str, before: Result | None, after: Result | None
    ) -> None:
        job.progress("Checking with both sets of tables", done, len(frozen) + len(drafts))
        if _figures(before) != _figures(after):
            old, new = _answer(before), _answer(after)
            where = {
                "project": project.name,
                "project_id": str(project.pk),
                "column_id": str(column.pk),
                "mark": column.mark,
            }
            rows.append(
                where
                | {"rank": rank, "what": what, "before": old, "after": new, "flips": old["verdict"] != new["verdict"]}
            )

    for part in batches(frozen, BATCH):
        for revision in Revision.objects.filter(pk__in=frozen[part]).select_related("column__project"):
            stack, is_issued = stack_of(revision, now), revision.state == State.APPROVED
            what = f"{'Issued' if is_issued else revision.get_state_display()} {revision.label}"
            compare(
                revision.column,
                revision.column.project,
                0 if is_issued else 1,
                what,
                _try(stack, now),
                _try(stack, then),
            )
            done += 1
    for project, columns in _by_project(drafts):
        today, tomorrow = Evaluator(project, now, columns), Evaluator(project, then, columns)
        for column in columns:
            compare(column, project, 2, "Draft", today.evaluate(column).result, tomorrow.evaluate(column).result)
            done += 1
    rows.sort(key=lambda row: (row["rank"], not row["flips"]))
    job.finish({"rows": rows, "checked": done, "digest": code.draft_hash})
