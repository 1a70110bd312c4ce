"""Storing one member as a column's draft, as the API does."""

from calcs.engine import InputError, Member, Problem
from calcs.models import CurrentCodes
from projects.basis.following import Basis
from projects.editing.answers import evaluate_all
from projects.editing.marks import free_mark, marks_in
from projects.editing.saving import ConflictError, give_draft, save_all
from projects.models import Column, User
from projects.schedules.imports import draft_of, lost_in_a_draft


def save_member(column: Column, member: Member, user: User) -> Column:
    """Raises InputError unless it can be checked, and ConflictError if its mark is taken or its version has moved."""
    project, codes = column.project, CurrentCodes()
    column.set_mark(member.mark or column.mark or free_mark("C1", marks_in(project)))
    others = project.columns.live().exclude(pk=column.pk)
    if others.filter(mark_key=column.mark_key).exists():
        raise ConflictError
    ids = dict(
        others.filter(mark_key__in=[each.mark.casefold() for each in member.carries]).values_list("mark_key", "pk")
    )
    problems = list(lost_in_a_draft(member, codes))
    for index, carried in enumerate(member.carries):
        if carried.mark.casefold() not in ids:
            problems.append(
                Problem(f"carries.{index}.mark", f"No other member in the project is marked “{carried.mark}”.")
            )
    if not problems:
        draft = Basis(project).adopted(draft_of(member, column, ids), codes)
        [(_, evaluation)] = evaluate_all(project, [give_draft(column, draft)], codes)
        problems = evaluation.problems
    if problems:
        raise InputError(problems)
    save_all(project, [column], user, codes, "Edited through the API" if column.version else "Added through the API")
    return column
