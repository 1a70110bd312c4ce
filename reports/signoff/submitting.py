"""Freezing a draft as a revision."""

import json
from typing import Any

from django.db import transaction
from django.utils import timezone

from calcs.common.history import record
from calcs.common.web import day
from calcs.engine import Result
from calcs.models import CurrentCodes
from projects.basis.following import Basis
from projects.editing.answers import answer_now
from projects.editing.drafts import problem_text
from projects.editing.evaluation import Evaluator, stored_utilisation
from projects.editing.sketches import sketches_of
from projects.models import Column, Firm, Membership, User
from reports.issuing import reliance, sheets
from reports.issuing.numbers import labels_taken
from reports.models import Editor, Revision
from reports.models.revisions import ARCHIVED, FROZEN_FORMAT, fingerprint_of
from reports.notices import Steps
from reports.signoff.labels import next_label
from reports.signoff.states import RefusedError, mirror, refuse_if
from reports.standing.basis import with_what_is_followed
from reports.standing.stacks import FOLLOWED, Stack, inputs_of


def submission_ticket(column: Column, revisions: int) -> str:
    """Names the draft that a person saw, so that no other is frozen in its place."""
    return f"{revisions}-{column.combined_hash}-{column.utilisation_text}-{column.verdict}"


def submit(
    column: Column,
    membership: Membership,
    ticket: str,
    reason: str,
    label: str = "",
    *,
    short: bool = False,
    steps: Steps | None = None,
) -> Revision:
    """The draft is checked first, and is frozen only if neither it nor any above it has been saved since."""
    project, user, codes = membership.project, membership.user, CurrentCodes()
    refuse_if(ARCHIVED * project.archived)
    checked = Column.objects.get(pk=column.pk)
    refuse_if(_bar(checked))
    evaluator = Evaluator(project, codes, [checked])
    evaluation = answer_now(evaluator, checked, codes, working=True)
    if evaluation.result is None:
        opening = "was not submitted" if evaluation.timed_out else "has an input to mend"
        raise RefusedError(f"{checked.mark} {opening}. {problem_text(evaluation.problems[0])}")
    above = evaluator.above(checked)
    basis = Basis(project)
    members = {
        str(each.pk): with_what_is_followed(inputs_of(each.draft, each.mark, codes), each.draft, basis)
        for each in (checked, *above)
    }
    with transaction.atomic():
        project.lock()
        column = Column.objects.locked().get(pk=column.pk)
        refuse_if(_bar(column))
        labels = list(column.revisions.values_list("label", flat=True))
        if evaluator.changed() or ticket != submission_ticket(checked, len(labels)):
            raise RefusedError(
                f"{column.mark} changed after this page was opened, so it was not submitted. Look at it again."
            )
        label = _new_label(column, labels, label)
        if labels and not reason:
            raise RefusedError(f"{column.mark} has been submitted before, so it needs a reason for the change.")
        about = {"number": len(labels) + 1, "label": label, "reason": reason or "First issue"}
        revision = _freeze(column, evaluation.result, above, user, about, short=short)
        if above or FOLLOWED in members[str(column.pk)]:
            Stack(str(column.pk), members).store(revision)
        column.editors, column.tables_note = sorted({*column.editors, user.pk}), ""
        mirror(column, revision, "editors", "tables_note")
        record(user, f"Submitted {revision}: {revision.reason}", columns=[column])
        if steps:
            steps.add(revision)
    return revision


def _bar(column: Column) -> str:
    if column.deleted_at:
        return f"{column.mark} has been deleted."
    return f"{column.mark} {column.review_label} is submitted already." if column.in_review else ""


def _new_label(column: Column, labels: list[str], asked: str) -> str:
    taken = labels_taken(column, column.mark)
    label = asked or next_label(labels, Firm.current(), taken)
    if label.casefold() in map(str.casefold, (*labels, *taken)) or len(label) > 10:
        raise RefusedError(
            f"{column.mark} cannot have the revision {label}. Give one that is new, of up to 10 characters."
        )
    return label


def _freeze(
    column: Column, result: Result, above: list[Column], user: User, about: dict[str, Any], *, short: bool
) -> Revision:
    """`about` is the revision's number, label and reason."""
    firm, now, data = Firm.current(), timezone.now(), result.to_dict(working=True)
    earlier = reliance.same_design(column, data)
    snapshot = {
        "format": FROZEN_FORMAT,
        "title": sheets.title_text(firm, column.project),
        "label": about["label"],
        "reason": about["reason"],
        "author": user.name,
        "date": day(now),
        "result": data,
        "authors": reliance.author_names(column, earlier, user),
        "above": reliance.members_above(above),
        "short": short,
        "sketches": _freeze_sketches(column),
    }
    frozen = json.dumps(snapshot, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    revision = Revision.objects.create(
        column=column,
        **about,
        author=user,
        author_name=user.name,
        submitted_at=now,
        frozen=frozen,
        fingerprint=fingerprint_of(frozen),
        logo_id=firm.logo_id,
        mark=column.mark,
        code=result.member.code,
        verdict=result.verdict,
        verdict_text=result.verdict_text,
        utilisation=stored_utilisation(result),
        digest=column.inputs_hash,
        incoming=column.arriving_hash,
    )
    # Whoever set the loads above has had a hand in this calculation too.
    editors = {user.pk}.union(*(each.editors for each in (column, *above)))
    editors.update(earlier.editors.values_list("user", flat=True) if earlier else ())
    Editor.objects.bulk_create(Editor(revision=revision, user_id=pk) for pk in sorted(editors))
    return revision


def _freeze_sketches(column: Column) -> dict[str, str]:
    """The hash of each by its id, so that the revision's fingerprint covers the pictures too."""
    hashes = {str(sketch.pk): sketch.sha256 for sketch in sketches_of(column)}
    if hashes:
        column.sketches.filter(pk__in=hashes).update(is_frozen=True)
    return hashes
