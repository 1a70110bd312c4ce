"""Changing or deleting an entry. Its drafts change in the same transaction, and are checked after it."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple
from uuid import UUID

from django.db import transaction
from django.db.models import TextField
from django.db.models.functions import Cast
from django.dispatch import Signal
from django.utils import timezone

from calcs.common.history import record
from calcs.models import CurrentCodes
from projects.basis.fields import GIVEN
from projects.basis.following import Basis
from projects.editing.answers import catch_up, columns_below, discard_answers, follow_up
from projects.editing.saving import rewrite_drafts
from projects.models import BasisEntry, Column, Job, LoadCase, Project, User
from projects.models.basis import SITE
from projects.models.columns import ColumnQuerySet, batches

# `reports` answers the first with the columns whose issued revisions rest on an entry. The second is sent with those
# in the change's transaction, and the third for each project once it has been committed.
issues_wanted = Signal()
basis_changing = Signal()
basis_changed = Signal()
RECHECKED_AT_ONCE = 50


class EntryError(Exception):
    """Nothing was changed, for a reason that the person should read."""


class Reach(NamedTuple):
    """The ids of the columns whose drafts are to be checked again, of those among them that passed, and of issued ones."""

    drafts: list[str]
    passed: list[str]
    issued: list[str]


def _columns(entry: BasisEntry) -> ColumnQuerySet:
    return Column.objects.filter(project=entry.project) if entry.project_id else Column.objects.all()


def followers(entry: BasisEntry) -> ColumnQuerySet:
    """Deleted columns too, as they can be restored."""
    return _columns(entry).alias(typed=Cast("inputs", TextField())).filter(typed__contains=str(entry.pk))


def issued_on(entry: BasisEntry) -> list[UUID]:
    answers: list[tuple[Any, Any]] = issues_wanted.send(sender=None, entry=entry)
    return [pk for _, pks in answers for pk in pks]


def save_entry(entry: BasisEntry, user: User) -> Reach:
    """`entry.version` is the one that the person saw. Raises EntryError."""
    for project in Project.objects.filter(pk__in=followers(entry).values("project")):
        catch_up(project, CurrentCodes())
    with transaction.atomic():
        stored = _locked(entry)
        rivals = BasisEntry.objects.filter(project=entry.project, kind=entry.kind, deleted_at=None).exclude(pk=entry.pk)
        if any(name.casefold() == entry.name.casefold() for name in rivals.values_list("name", flat=True)):
            mend = (
                "Someone has just given the site. Look at it"
                if entry.kind == SITE
                else "That name is taken. Give another"
            )
            raise EntryError(f"{mend}.")
        if stored and (stored.name, stored.values) == (entry.name, entry.values):
            return Reach([], [], [])
        what = f"Changed {entry} ({_differences(stored, entry)})" if stored else f"Added {entry}"
        return _store(entry, user, what, version=entry.version + 1)


@transaction.atomic
def delete_entry(entry: BasisEntry, user: User, told_of: int) -> Reach:
    """`told_of` is how many drafts the person was told follow it. They keep its figures. Raises EntryError."""
    _locked(entry)
    if followers(entry).live().count() != told_of:
        raise EntryError("The members that use it have changed since this page was opened. Look again.")
    entry.deleted_at = timezone.now()
    return _store(entry, user, f"Deleted {entry}", version=entry.version)


def _locked(entry: BasisEntry) -> BasisEntry | None:
    """As it is stored. The firm's entries reach every project."""
    projects = Project.objects.filter(pk=entry.project_id) if entry.project_id else Project.objects.all()
    list(projects.select_for_update(no_key=True).order_by("pk").values_list("pk"))
    stored = BasisEntry.objects.select_for_update().filter(pk=entry.pk).first()
    if stored and (stored.deleted_at or stored.version != entry.version):
        raise EntryError(f"{stored.edited_by} changed this since you opened it. Open it again, and repeat your change.")
    return stored


def _differences(before: BasisEntry, after: BasisEntry) -> str:
    pairs = [("name", before.name, after.name)]
    pairs += [
        (spec.label.lower(), before.values.get(name), after.values.get(name))
        for name, spec in GIVEN[after.kind].items()
    ]
    return "; ".join(
        f"{label}: from {old or 'nothing'} to {new or 'nothing'}" for label, old, new in pairs if old != new
    )


def _store(entry: BasisEntry, user: User, what: str, *, version: int) -> Reach:
    entry.version, entry.edited_by, entry.edited_at = version, user, timezone.now()
    entry.save()
    record(user, what, project=entry.project)
    reach = Reach([], [], [])
    for project, columns in _by_project(_reached(entry)).items():
        basis = Basis(project)
        drafts = {column: draft for column in columns if (draft := basis.followed(column.draft)) != column.draft}
        rewrite_drafts(drafts, user, what, is_an_edit=not entry.deleted_at)
        if entry.deleted_at:
            continue
        edited = [column.pk for column in drafts]
        waiting = list({*edited, *columns_below(project, edited)})
        for part in batches(waiting):
            for pk, verdict in Column.objects.live().filter(pk__in=waiting[part]).values_list("pk", "verdict"):
                reach.drafts.append(str(pk))
                reach.passed.extend([str(pk)] * (verdict == "pass"))
        discard_answers(project, waiting, edited)
    if not entry.deleted_at:
        reach.issued.extend(map(str, issued_on(entry)))
        basis_changing.send(sender=None, pks=reach.issued)
    return reach


def _reached(entry: BasisEntry) -> list[Column]:
    """A site also reaches the drafts that were waiting for one."""
    pks = set(followers(entry).values_list("pk", flat=True))
    if entry.kind == SITE:
        winds = LoadCase.objects.filter(column__project=entry.project, values__has_any_keys=["zone", "c_p"])
        pks.update(winds.values_list("column", flat=True))
    return Column.objects.locked().with_drafts().defer("last_valid").among(list(pks))


def _by_project(columns: Iterable[Column]) -> dict[Project, list[Column]]:
    found = defaultdict(list)
    for column in columns:
        found[column.project_id].append(column)
    return {project: found[pk] for pk, project in Project.objects.in_bulk(found).items()}


def recheck(job: Job) -> None:
    """Its parameters hold a `Reach`. If it is interrupted, the answers stay "To be checked" until they are next seen."""
    reach, codes, done = Reach(*job.parameters["reach"]), CurrentCodes(), 0
    drafts, everything = set(reach.drafts), list({*reach.drafts, *reach.issued})
    for project, columns in _by_project(Column.objects.only("project").among(everything)).items():
        pks = [column.pk for column in columns if str(column.pk) in drafts]
        for part in batches(pks, RECHECKED_AT_ONCE):
            job.progress("Checking", done, len(drafts))
            follow_up(project, pks[part], codes, float("inf"))
            done += len(pks[part])
        basis_changed.send(
            sender=None, project=project, codes=codes, progress=lambda: job.progress("Checking issued work")
        )
    job.finish(_outcome(reach))


def _outcome(reach: Reach) -> dict[str, Any]:
    columns, passed = Column.objects.select_related("project").defer("inputs", "last_valid"), set(reach.passed)

    def row(column: Column, text: str) -> dict[str, str]:
        about = {"project": column.project.name, "project_id": str(column.project_id)}
        return about | {"id": str(column.pk), "mark": column.mark, "text": text}

    failing = [column for column in columns.among(reach.drafts) if column.verdict != "pass"]
    rows = {
        column: row(column, f"{column.utilisation_text}, {column.verdict_text}".removeprefix("–, "))
        for column in failing
    }
    return {
        "checked": len(reach.drafts),
        "now_fail": [rows[column] for column in failing if str(column.pk) in passed],
        "still_fail": [rows[column] for column in failing if str(column.pk) not in passed],
        "issued": [
            row(each, f"{each.issue_alarm} {each.issued_drift}".strip())
            for each in columns.among(reach.issued)
            if each.issued_drift
        ],
    }
