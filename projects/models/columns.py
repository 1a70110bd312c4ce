"""A column: its draft as typed, the answer last computed from it, and where it stands in sign-off."""

import re
import uuid
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Self

from django.db import models
from django.db.models import Case, F, Q, Value, When
from django.urls import reverse
from django.utils import timezone

from calcs import sheet
from calcs.engine.numbers import show_utilisation
from projects.editing.drafts import LOAD_FIELDS, Draft
from projects.models.people import User
from projects.models.projects import Project

if TYPE_CHECKING:
    from django.db.models.fields.related_descriptors import RelatedManager

INCOMPLETE = "incomplete"
# Stands for an infinite utilisation, which not every database or file format can hold.
NO_RESISTANCE = 1e30
VERDICTS = {**sheet.STATUS_WORDS, INCOMPLETE: "Incomplete"}
TIMED_OUT = "Stopped at the time limit"
# In place of an answer that no longer holds. With no basis, the column is stale.
UNCHECKED = {"basis": "", "verdict": INCOMPLETE, "verdict_text": "To be checked", "utilisation": None, "warnings": 0}
STATES = {
    "draft": "Draft",
    "in-check": "In check",
    "returned": "Returned",
    "checked": "Checked",
    "approved": "Approved",
}
BATCH = 500


def batches(items: Sequence[object], size: int = BATCH) -> Iterable[slice]:
    """A query can name only so many rows."""
    return (slice(start, start + size) for start in range(0, len(items), size))


def utilisation_text(value: float | None) -> str:
    return "–" if value is None else show_utilisation(None if value >= NO_RESISTANCE else value)


def versions_key(code: str, tables_version: int, engine_version: str) -> str:
    """What an answer was worked out with, as stored. `answered_by` and `AnswerPart.engine_version` read it back."""
    return f"{code} {tables_version} {engine_version}"


def answered_by(engine_version: str) -> Q:
    return Q(basis__endswith=f" {engine_version}")


def with_issue_alarm(path: str = "") -> Q:
    """`SignOffPart.issue_alarm`, as a query. `path` leads to the column, as "column__" does."""
    return Q((f"{path}issued_fails", True)) | Q((f"{path}issued_in_doubt", True))


class ColumnQuerySet(models.QuerySet["Column"]):
    def live(self) -> Self:
        return self.filter(deleted_at=None)

    def with_state(self) -> Self:
        as_issued = ~Q(issued_label="") & Q(digest=F("issued_digest"), incoming=F("issued_incoming"))
        state = Case(
            When(~Q(review_state=""), F("review_state")), When(as_issued, Value("approved")), default=Value("draft")
        )
        return self.annotate(state=state)

    def with_drafts(self) -> Self:
        return self.prefetch_related("load_cases", "supports")

    def among(self, pks: Sequence[uuid.UUID | str]) -> list["Column"]:
        return [column for part in batches(pks) for column in self.filter(pk__in=pks[part])]

    def locked(self) -> Self:
        return self.select_for_update(of=["self"], no_key=True).order_by("pk")


class DraftPart(models.Model):
    """What was typed, and by whom. `projects.editing.saving` writes it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.PROTECT, related_name="columns")
    mark = models.CharField(max_length=60)
    mark_key = models.CharField(max_length=200)
    sort_key = models.CharField(max_length=400)
    # Text by field name, valid or not: nothing typed is lost.
    inputs = models.JSONField(default=dict)
    deleted_at = models.DateTimeField(null=True)

    # Each save names the version that it started from, and the editor page and request that made it.
    version = models.PositiveIntegerField(default=0)
    writer = models.CharField(max_length=40, blank=True)
    sequence = models.PositiveIntegerField(default=0)
    edited_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    edited_at = models.DateTimeField(default=timezone.now)
    # Ids of everyone who has edited since the last approval. None of them may sign.
    editors = models.JSONField(default=list)
    # Those of them who changed the inputs, and did not only submit them.
    authors = models.JSONField(default=list)

    # The rows that point at the column.
    load_cases: "RelatedManager[LoadCase]"
    supports: "RelatedManager[Support]"

    class Meta:
        abstract = True

    def set_mark(self, mark: str) -> None:
        """C2 sorts before C10."""
        self.mark, self.mark_key = mark, mark.casefold()
        self.sort_key = re.sub(r"\d+", lambda digits: digits[0].zfill(8), self.mark_key)[:400]

    @cached_property
    def draft(self) -> Draft:
        return Draft(
            self.inputs,
            [case.typed() for case in self.load_cases.all()],
            [each.typed() for each in self.supports.all()],
        )


class AnswerPart(models.Model):
    """The draft's answer, kept for the schedule. `projects.editing.evaluation.summarise` sets it."""

    code = models.CharField(max_length=60)
    basis = models.CharField(max_length=100, blank=True)  # Read as `answer_versions`.
    verdict = models.CharField(max_length=12, default=INCOMPLETE)
    verdict_text = models.TextField(blank=True)
    utilisation = models.FloatField(null=True)
    warnings = models.PositiveSmallIntegerField(default=0)
    size = models.CharField(max_length=120, blank=True)
    area = models.FloatField(default=0)
    masonry = models.CharField(max_length=160, blank=True)
    last_valid = models.JSONField(null=True)
    tables_note = models.TextField(blank=True)
    # The table values that it read: "table row column", with semicolons between.
    values_used = models.TextField(blank=True)
    digest = models.CharField(max_length=32, blank=True)  # Read as `inputs_hash`.
    incoming = models.CharField(max_length=32, blank=True)  # Read as `arriving_hash`.
    # It stated r = 1 under a release whose hash could not tell that from no r. See `hash_of_inputs`.
    stated_r_before = models.BooleanField(default=False)

    class Meta:
        abstract = True

    @property
    def answer_versions(self) -> str:
        """The code, tables and engine that gave the answer, as `versions_key` writes them."""
        return self.basis

    @property
    def engine_version(self) -> str:
        """Of the engine that gave the answer. Empty if there has been none."""
        return self.basis.rpartition(" ")[2]

    @property
    def inputs_hash(self) -> str:
        """Of the member's own inputs. Empty while they cannot be read."""
        return self.digest

    @property
    def arriving_hash(self) -> str:
        """Of the loads that come down onto it. Empty if none do."""
        return self.incoming

    @property
    def combined_hash(self) -> str:
        """Changes whenever the draft, or what it carries, does."""
        return self.inputs_hash + self.arriving_hash

    @property
    def content(self) -> str:
        """The released name of `combined_hash`."""
        return self.combined_hash

    def hide_answer(self) -> None:
        """In memory, for a stale one that must be listed before it can be checked again."""
        for name, value in UNCHECKED.items():
            setattr(self, name, value)

    @property
    def tone(self) -> str:
        return sheet.tone(self.verdict, self.verdict_text)

    @property
    def utilisation_text(self) -> str:
        return utilisation_text(self.utilisation)

    @property
    def failure_note(self) -> str:
        """For anyone about to rely on an earlier revision of a draft that no longer passes."""
        fails = self.verdict in ("fail", "out-of-scope")
        return f"The draft now gives {self.utilisation_text} ({self.verdict_text})." if fails else ""


class SignOffPart(models.Model):
    """Copied from the revisions by `reports`, so that the schedule needs no query for each row."""

    # The latest revision.
    review_state = models.CharField(max_length=10, blank=True)
    review_label = models.CharField(max_length=10, blank=True)
    review_digest = models.CharField(max_length=64, blank=True)  # Its `combined_hash`.
    # The issued revision.
    issued_label = models.CharField(max_length=10, blank=True)
    issued_digest = models.CharField(max_length=32, blank=True)  # Its `inputs_hash`.
    issued_incoming = models.CharField(max_length=32, blank=True)  # Its `arriving_hash`.
    # Its standing, from `reports.standing`: in words, and the `versions_key` with which that was found. That is
    # emptied when the issued work above changes.
    issued_drift = models.TextField(blank=True)
    issued_basis = models.CharField(max_length=100, blank=True)
    # It was issued as a pass, and does not pass now.
    issued_fails = models.BooleanField(default=False)
    # Work above it has been withdrawn, or it could not be checked again.
    issued_in_doubt = models.BooleanField(default=False)
    # That it would fail under the drafts above, which is no part of its standing; and that this is to be found again.
    issued_warning = models.TextField(blank=True)
    issued_warning_due = models.BooleanField(default=False)

    class Meta:
        abstract = True

    @property
    def in_review(self) -> bool:
        """A revision is waiting for a signature."""
        return self.review_state in ("in-check", "checked")

    @property
    def issue_alarm(self) -> str:
        """A headline, if the issued revision must not be relied on. `issued_drift` says why."""
        if self.issued_fails:
            return f"Issued {self.issued_label} now fails."
        return f"Issued {self.issued_label} is in doubt." if self.issued_in_doubt else ""

    @property
    def draft_above_warning(self) -> str:
        return "" if self.issued_fails else self.issued_warning

    @property
    def state_text(self) -> str:
        """Needs `with_state()`."""
        state = self.state  # type: ignore[attr-defined]
        if self.review_state:
            return f"{STATES[state]} {self.review_label}".strip()
        if state == "approved":
            return f"{STATES[state]} {self.issued_label}"
        return STATES[state]


class Column(DraftPart, AnswerPart, SignOffPart):
    """One row with three owners. Only what sets one part against another is here."""

    objects = ColumnQuerySet.as_manager()

    class Meta:
        ordering = ["sort_key", "pk"]
        indexes = [
            models.Index(fields=["project", "sort_key"]),
            # Every save looks for these.
            models.Index(fields=["project"], condition=Q(issued_warning_due=True), name="warnings_due"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["project", "mark_key"], condition=Q(deleted_at=None), name="one_column_a_mark"
            )
        ]

    def __str__(self) -> str:
        return self.mark

    def get_absolute_url(self) -> str:
        return reverse("editor", args=[self.pk])

    @cached_property
    def is_carried(self) -> bool:
        """As it was when first asked."""
        return self.carried_by.exists()

    @property
    def is_as_submitted(self) -> bool:
        return self.combined_hash == self.review_digest

    @property
    def is_as_issued(self) -> bool:
        return self.combined_hash == self.issued_digest + self.issued_incoming

    @property
    def issue_flags(self) -> list[str]:
        """How the draft stands against the issued revision."""
        flags = []
        if self.issued_label and self.inputs_hash != self.issued_digest:
            flags.append(f"{self.issued_label} is issued; the draft has moved on.")
        if self.issued_label and self.arriving_hash != self.issued_incoming:
            flags.append(f"The load from above has changed since {self.issued_label} was issued.")
        return flags

    @property
    def issue_doubts(self) -> list[str]:
        """Every reason to look again before relying on the issued revision."""
        flags = self.issue_flags
        texts = self.issued_drift, self.draft_above_warning, *flags, self.failure_note if flags else ""
        return [text for text in texts if text]

    @property
    def flags(self) -> list[str]:
        moved = self.in_review and not self.is_as_submitted
        submitted = f"The draft has moved on since {self.review_label} was submitted." if moved else ""
        # While the draft is as issued, the flag on the issue says all that the tables have done.
        tables = "" if self.issued_label and not self.issue_flags else self.tables_note
        texts = self.issued_drift, self.draft_above_warning, submitted, *self.issue_flags, tables
        return [text for text in texts if text]

    @property
    def lesser_flags(self) -> list[str]:
        """For a page that shows `issue_alarm` and its reason first, and need not say again that something has changed."""
        said = [self.issued_drift, *self.issue_flags] if self.issue_alarm else []
        return [text for text in self.flags if text not in said]


class LoadCase(models.Model):
    """The numbers are text, as typed."""

    column = models.ForeignKey(Column, models.CASCADE, related_name="load_cases")
    position = models.PositiveSmallIntegerField()
    values = models.JSONField()

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return self.typed().get("name", "")

    def typed(self) -> dict[str, str]:
        return {spec.name: self.values[spec.name] for spec in LOAD_FIELDS if spec.name in self.values}


class Support(models.Model):
    """`column` carries `above`, or a `share` of it from 0 to 1. An empty share is all of it."""

    column = models.ForeignKey(Column, models.CASCADE, related_name="supports")
    above = models.ForeignKey(Column, models.PROTECT, null=True, related_name="carried_by")
    position = models.PositiveSmallIntegerField()
    e_b = models.TextField(blank=True)
    e_t = models.TextField(blank=True)
    share = models.TextField(blank=True)
    over_openings = models.TextField(blank=True)

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return f"{self.column} carries {self.above}"

    def typed(self) -> dict[str, str]:
        values = {"mark": str(self.above_id or ""), "e_b": self.e_b, "e_t": self.e_t, "share": self.share}
        values["over_openings"] = self.over_openings
        return {name: text for name, text in values.items() if text}
