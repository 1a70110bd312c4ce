"""Acting on many columns at once: change, copy, delete and export."""

from collections.abc import Sequence

from django.db import transaction
from django.utils import timezone

from calcs.engine import InputError, Problem
from calcs.engine.fields import FIELDS
from calcs.files import write_members
from calcs.history import record
from calcs.models import CurrentCodes
from projects.evaluation import Evaluator
from projects.jobs import JobError
from projects.models import Column, Job, Project, Support, User
from projects.models.columns import INCOMPLETE
from projects.saving import (
    add_columns,
    batches,
    evaluate_all,
    free_mark,
    give_draft,
    marks_in,
    new_column,
    refresh,
    refresh_below,
    save_all,
)

FAULTS_SHOWN = 12


def chosen_columns(job: Job) -> tuple[Project, list[Column]]:
    assert job.project is not None
    pks, live = job.parameters["pks"], job.project.columns.live()
    columns = [column for part in batches(pks) for column in live.filter(pk__in=pks[part]).with_drafts()]
    return job.project, sorted(columns, key=lambda column: column.sort_key)


def problem_text(problem: Problem) -> str:
    """With the field's label, and its row where it has one."""
    part, *rest = problem.field.split(".")
    in_row = len(rest) == 2
    spec = FIELDS.get(f"{part}.{rest[1]}" if in_row else problem.field)
    label = spec.label if spec else "Load cases" if part == "loads" else "Carried columns" if part == "carries" else ""
    if in_row:
        label = f"{'Load' if part == 'loads' else 'Carried column'} {int(rest[0]) + 1}, {label.lower()}"
    return f"{label}: {problem.message}" if label else problem.message


def refuse(opening: str, faults: list[tuple[Column, Problem]]) -> None:
    if faults:
        lines = [f"{column.mark}. {problem_text(problem)}" for column, problem in faults[:FAULTS_SHOWN]]
        more = [f"and {len(faults) - FAULTS_SHOWN:,} more"] if len(faults) > FAULTS_SHOWN else []
        raise JobError("\n".join([opening, *lines, *more]))


def _count(number: int) -> str:
    return f"{number:,} column{'s' * (number != 1)}"


def change(job: Job) -> None:
    """All or nothing: a change that would leave a valid column without an answer is refused."""
    project, columns = chosen_columns(job)
    changes, codes = job.parameters["changes"], CurrentCodes()
    columns = [
        give_draft(column, draft) for column in columns if (draft := column.draft.changed(changes)) != column.draft
    ]
    valid = {column.pk: column.digest for column in columns if column.verdict != INCOMPLETE}
    checked = evaluate_all(project, columns, codes, lambda done: job.progress("Checking", done, len(columns)))
    refuse(
        "Nothing was changed, because of these:",
        [(c, e.problems[0]) for c, e in checked if e.problems and c.pk in valid],
    )
    message = f"Changed {_count(len(columns))}."
    if idle := sum(valid.get(column.pk) == column.digest for column in columns):
        message += f" In {idle:,} of them the field does not apply, so it has no effect."
    with transaction.atomic():
        save_all(project, columns, job.owner, codes, f"Changed with others: {job.parameters['words']}")
        job.finish({"message": message})


def _copies(project: Project, columns: Sequence[Column]) -> list[Column]:
    """Whoever edited the original has edited the copy, and so may not sign it either."""
    taken, copies = marks_in(project), []
    for column in columns:
        copies.append(new_column(project, column.draft.changed({"mark": free_mark(column.mark, taken)})))
        copies[-1].editors = column.editors
    return copies


def copy_column(column: Column, user: User) -> Column:
    copies = _copies(column.project, [column])
    add_columns(column.project, copies, user, f"Added as a copy of {column.mark}")
    return copies[0]


def copy(job: Job) -> None:
    project, columns = chosen_columns(job)
    copies, codes = _copies(project, columns), CurrentCodes()
    checked = [c for c, _ in evaluate_all(project, copies, codes, lambda n: job.progress("Checking", n, len(copies)))]
    with transaction.atomic():
        save_all(project, checked, job.owner, codes, "Added as a copy")
        job.finish({"message": f"Copied {_count(len(copies))}."})


def export(job: Job) -> None:
    project, columns = chosen_columns(job)
    evaluator, members, faults = Evaluator(project, CurrentCodes(), columns), [], []
    # What they carry goes too, so that the file can be checked by itself.
    everything = {column.pk: column for chosen in columns for column in (chosen, *evaluator.above(chosen))}
    for done, column in enumerate(everything.values()):
        job.progress("Collecting", done, len(everything))
        try:
            members.append(evaluator.member(column))
        except InputError as error:
            faults.append((column, error.problems[0]))
    refuse("Nothing was exported. Mend these columns, or leave them out:", faults)
    job.progress("Writing the file")
    suffix = job.parameters["suffix"]
    job.finish(
        {"suffix": suffix, "name": [project.job_reference or project.name, "schedule"]}, write_members(members, suffix)
    )


@transaction.atomic
def delete(project: Project, pks: Sequence[str], user: User) -> tuple[int, list[str]]:
    """How many were deleted, or why none were. They can be restored."""
    project.lock()
    columns = [column for part in batches(pks) for column in project.columns.live().filter(pk__in=pks[part]).locked()]
    going = {column.pk for column in columns}
    links = Support.objects.filter(column__project=project, column__deleted_at=None).values_list(
        "above", "column", "column__mark"
    )
    carriers = {above: mark for above, below, mark in links if below not in going}
    reasons = []
    for column in columns:
        if column.issued_label:
            reasons.append(f"{column.mark} has been issued, and is part of the record.")
        elif column.review_state in ("in-check", "checked"):
            reasons.append(f"{column.mark} is being signed off. Withdraw it first.")
        elif column.pk in carriers:
            reasons.append(f"{column.mark} is carried by {carriers[column.pk]}. Remove it there first.")
    if reasons:
        return 0, reasons
    for part in batches(pks):
        project.columns.live().filter(pk__in=pks[part]).update(deleted_at=timezone.now())
    record(user, "Deleted", columns=columns)
    return len(columns), []


@transaction.atomic
def restore(project: Project, pks: Sequence[str], user: User) -> list[Column]:
    """A column whose mark has been taken meanwhile gets the next free one."""
    project.lock()
    deleted, taken = project.columns.exclude(deleted_at=None), marks_in(project)
    columns = [column for part in batches(pks) for column in deleted.filter(pk__in=pks[part]).with_drafts()]
    for column in columns:
        column.set_mark(free_mark(column.mark, taken))
        give_draft(column, column.draft.changed({"mark": column.mark}))
        column.deleted_at, column.version, column.writer = None, column.version + 1, ""
        column.save()
    codes = CurrentCodes()
    refresh(project, columns, codes)
    refresh_below(project, columns, codes)
    record(user, "Restored", columns=columns)
    return columns
