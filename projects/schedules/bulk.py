"""Acting on many columns at once: change, copy, delete and export."""

from collections.abc import Callable, Sequence
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from calcs.common.history import record
from calcs.engine import InputError, Problem
from calcs.engine.numbers import counted
from calcs.files import write_members
from calcs.models import CurrentCodes
from projects.basis.following import Basis, with_own_masonry, without_followed_site
from projects.editing.answers import columns_below, discard_answers, evaluate_all, follow_up
from projects.editing.drafts import SKETCHES, Draft, problem_text
from projects.editing.evaluation import Evaluator
from projects.editing.marks import free_mark, marks_in
from projects.editing.saving import add_columns, give_draft, new_column, save_all
from projects.editing.sketches import copy_sketches, sketches_of
from projects.editing.starters import as_new
from projects.jobs import JobError
from projects.models import Column, Job, Project, Sketch, Support, User
from projects.models.columns import INCOMPLETE, batches

FAULTS_SHOWN = 12


def chosen_columns(job: Job) -> tuple[Project, list[Column]]:
    assert job.project is not None
    columns = job.project.columns.live().with_drafts().among(job.parameters["pks"])
    return job.project, sorted(columns, key=lambda column: column.sort_key)


def refuse(opening: str, faults: list[tuple[Column, Problem]]) -> None:
    if faults:
        lines = [f"{column.mark}. {problem_text(problem)}" for column, problem in faults[:FAULTS_SHOWN]]
        more = [f"and {len(faults) - FAULTS_SHOWN:,} more"] if len(faults) > FAULTS_SHOWN else []
        raise JobError("\n".join([opening, *lines, *more]))


def change(job: Job) -> None:
    """All or nothing: a change that would leave a valid column without an answer is refused."""
    project, chosen = chosen_columns(job)
    changes, codes = job.parameters["changes"], CurrentCodes()
    columns = []
    for column in chosen:
        draft = with_own_masonry(column.draft, changes)
        if draft != column.draft:
            columns.append(give_draft(column, draft))
    valid = {column.pk: column.inputs_hash for column in columns if column.verdict != INCOMPLETE}
    checked = evaluate_all(project, columns, codes, lambda done: job.progress("Checking", done, len(columns)))
    refuse(
        "Nothing was changed, because of these:",
        [(c, e.problems[0]) for c, e in checked if e.problems and c.pk in valid],
    )
    message = f"Changed {counted(len(columns), 'member')}."
    if idle := sum(valid.get(column.pk) == column.inputs_hash for column in columns):
        message += f" In {idle:,} of them the field does not apply, so it has no effect."
    what = f"Changed with others: {job.parameters['words']}"
    save_all(project, columns, job.owner, codes, what, lambda: job.finish({"message": message}))


def _add_copies(
    project: Project, columns: Sequence[Column], user: User, what: str, progress: Callable[[int], None] = lambda _: None
) -> list[Column]:
    """Whoever edited the original has edited the copy, and so may not sign it either. A copied stack stands on itself."""
    taken, codes, sketches = marks_in(project), CurrentCodes(), []
    copies = {str(c.pk): new_column(project, c.draft.changed({"mark": free_mark(c.mark, taken)})) for c in columns}
    basis = Basis(project)
    for column, made in zip(columns, copies.values(), strict=True):
        if column.project_id != project.pk:
            give_draft(made, basis.adopted(made.draft, codes))
        carries = [
            row | {"mark": str(copies[row["mark"]].pk)} if row.get("mark") in copies else row
            for row in made.draft.carries
        ]
        own, listing = copy_sketches(sketches_of(column), made)
        sketches += own
        give_draft(made, Draft(made.draft.inputs, made.draft.loads, carries).changed(listing))
        made.editors, made.authors = column.editors, column.authors
    checked = [column for column, _ in evaluate_all(project, list(copies.values()), codes, progress)]
    save_all(project, checked, user, codes, what, lambda: Sketch.objects.bulk_create(sketches, 20))
    return checked


def copy_column(column: Column, user: User) -> Column:
    return _add_copies(column.project, [column], user, f"Added as a copy of {column.mark}")[0]


def add_below(above: Column, user: User) -> Column:
    """The same again a storey down, carrying it. Its words and sketches are its own, so they are not copied."""
    own = dict.fromkeys(("description", "location", "notes", SKETCHES), "")
    draft = as_new(above.draft).changed(own | {"mark": free_mark(above.mark, marks_in(above.project))})
    made = new_column(above.project, Draft(draft.inputs, draft.loads, [{"mark": str(above.pk)}]))
    made.editors, made.authors = above.editors, above.authors
    add_columns(above.project, [made], user, f"Added below {above.mark}")
    return made


def _copy(job: Job, columns: Sequence[Column], what: str) -> None:
    assert job.project is not None
    made = _add_copies(job.project, columns, job.owner, what, lambda done: job.progress("Checking", done, len(columns)))
    message = f"Copied {counted(len(columns), 'member')}."
    if own := sum(without_followed_site(each.draft).rows("site") != [] for each in made):
        message += f" The wind on {own:,} of them is for a site of their own, not this project's: check it."
    job.finish({"message": message})


def copy(job: Job) -> None:
    _copy(job, chosen_columns(job)[1], "Added as a copy")


def copy_from(job: Job) -> None:
    """Into the job's project from another, with all that they carry."""
    source = Project.objects.get(pk=job.parameters["source"])
    chosen = source.columns.live().with_drafts().among(job.parameters["pks"])
    evaluator = Evaluator(source, CurrentCodes(), chosen)
    everything = {each.pk: each for column in chosen for each in (column, *evaluator.above(column))}
    _copy(job, sorted(everything.values(), key=lambda column: column.sort_key), "Added as a copy from another project")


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
    refuse("Nothing was exported. Mend these members, or leave them out:", faults)
    job.progress("Writing the file")
    suffix = job.parameters["suffix"]
    job.finish(
        {"suffix": suffix, "name": [project.job_reference or project.name, "schedule"]}, write_members(members, suffix)
    )


@transaction.atomic
def delete(project: Project, pks: Sequence[str], user: User) -> tuple[int, list[str]]:
    """How many were deleted, or why none were. They can be restored."""
    project.lock()
    columns = project.columns.live().locked().among(pks)
    going = {column.pk for column in columns}
    links = Support.objects.filter(column__project=project, column__deleted_at=None).values_list(
        "above", "column", "column__mark"
    )
    carriers = {above: mark for above, below, mark in links if below not in going}
    reasons = []
    for column in columns:
        if column.issued_label:
            reasons.append(f"{column.mark} has been issued, and is part of the record.")
        elif column.in_review:
            reasons.append(f"{column.mark} is being signed off. Withdraw it first.")
        elif column.pk in carriers:
            reasons.append(f"{column.mark} is carried by {carriers[column.pk]}. Remove it there first.")
    if reasons:
        return 0, reasons
    for part in batches(pks):
        project.columns.live().filter(pk__in=pks[part]).update(deleted_at=timezone.now())
    record(user, "Deleted", columns=columns)
    return len(columns), []


def restore(project: Project, pks: Sequence[str], user: User) -> list[Column]:
    """A column whose mark has been taken meanwhile gets the next free one."""
    columns, waiting = _bring_back(project, pks, user)
    follow_up(project, waiting, CurrentCodes(), settings.FOLLOW_UP_SECONDS)
    return columns


@transaction.atomic
def _bring_back(project: Project, pks: Sequence[str], user: User) -> tuple[list[Column], set[UUID]]:
    """Gives them, and the ids of all that must be checked again."""
    project.lock()
    columns, taken = project.columns.exclude(deleted_at=None).among(pks), marks_in(project)
    clashing = []
    for column in columns:
        if column.mark_key in taken:
            clashing.append(column)
        taken.add(column.mark_key)
    for column in clashing:
        column.set_mark(free_mark(column.mark, taken))
        give_draft(column, column.draft.changed({"mark": column.mark}))
        column.version, column.writer = column.version + 1, ""
        column.save()
    for part in batches(pks):
        project.columns.filter(pk__in=pks[part]).update(deleted_at=None)
    # What they carry may have changed while they were away. New tables are found by their `answer_versions`.
    back = {column.pk for column in columns}
    carriers = set(Support.objects.filter(column__project=project).values_list("column", flat=True))
    waiting = {*(back & carriers), *(column.pk for column in clashing), *columns_below(project, back)}
    discard_answers(project, waiting, back)
    record(user, "Restored", columns=columns)
    return columns, waiting
