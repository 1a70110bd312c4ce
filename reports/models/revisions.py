"""A frozen calculation, and the signatures on it."""

import hashlib
import json
import uuid
from functools import cached_property
from typing import Any, Self

from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from calcs import sheet
from calcs.common.permanent import Permanent, PermanentQuerySet
from calcs.common.web import day
from calcs.engine.result import ResultData
from projects.models import Column, Firm, Logo, Membership, Sketch, User
from projects.models.columns import utilisation_text

FROZEN_FORMAT = 1
# A signature keeps only the words of each point. This opens those that tell of a change after submission.
CHANGE_OPENING = "Since"
ARCHIVED = "This project is archived, so nothing in it can be submitted, signed or sealed. Its manager can reopen it."


class State(models.TextChoices):
    IN_CHECK = "in-check", "In check"
    RETURNED = "returned", "Returned"
    WITHDRAWN = "withdrawn", "Withdrawn"
    CHECKED = "checked", "Checked"
    APPROVED = "approved", "Approved"
    SUPERSEDED = "superseded", "Superseded"


OPEN = (State.IN_CHECK, State.CHECKED)


class TamperedError(Exception):
    """What is stored no longer matches its fingerprint: the database was changed from outside."""


def fingerprint_of(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def short_fingerprint(fingerprint: str) -> str:
    return " ".join(fingerprint[i : i + 4].upper() for i in range(0, 20, 4))


class RevisionQuerySet(PermanentQuerySet["Revision"]):
    def open(self) -> Self:
        return self.filter(state__in=OPEN)

    def listed(self) -> Self:
        return self.defer("frozen").select_related("column__project").prefetch_related("signatures")

    def issued(self) -> Self:
        return self.filter(state=State.APPROVED)

    def submitted_or_signed_by(self, user: User) -> Self:
        """In the projects that they are still in."""
        theirs = Q(author=user) | Q(pk__in=Signature.objects.filter(user=user).values("revision"))
        return self.filter(theirs, column__project__memberships__user=user)

    def waiting_for(self, user: User, firm: Firm) -> Self:
        """What this person could sign next: `Revision.bar_to_signing`, as a query."""

        def as_(role: str) -> Q:
            return Q(
                column__project__in=user.memberships.filter(**{role: True}, project__archived=False).values("project")
            )

        to_approve = Q(state=State.CHECKED) & as_("approver")
        edited = Q(pk__in=user.edited_revisions.values("revision"))
        if not firm.checker_may_approve:
            checked = Q(pk__in=Signature.objects.filter(user=user).values("revision"))
            to_approve &= (~checked | edited) if firm.allow_self_check else ~checked
        waiting = self.filter((Q(state=State.IN_CHECK) & as_("checker")) | to_approve)
        return waiting if firm.allow_self_check else waiting.exclude(edited)


class Revision(Permanent):
    """`frozen` is JSON kept as text, so that its bytes, and so its fingerprint, are the same in any database."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    column = models.ForeignKey(Column, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    label = models.CharField(max_length=10)
    reason = models.CharField(max_length=300)
    state = models.CharField(max_length=10, choices=State, default=State.IN_CHECK)
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    author_name = models.CharField(max_length=100)
    submitted_at = models.DateTimeField(default=timezone.now)
    frozen = models.TextField()
    fingerprint = models.CharField(max_length=64)
    logo = models.ForeignKey(Logo, models.PROTECT, null=True, related_name="+")
    # Copied out of what was frozen, for lists.
    mark = models.CharField(max_length=60)
    code = models.CharField(max_length=60)
    verdict = models.CharField(max_length=12)
    verdict_text = models.TextField()
    utilisation = models.FloatField(null=True)
    # The column's `inputs_hash` and `arriving_hash` when it was frozen.
    digest = models.CharField(max_length=32)
    incoming = models.CharField(max_length=32)
    # Why it was returned, or why its issue was withdrawn.
    comment = models.TextField(blank=True)
    # When its issue was withdrawn.
    withdrawn_at = models.DateTimeField(null=True)
    # Its signers have been written to about the failure or the doubt that stands now.
    told_of_failure = models.BooleanField(default=False)

    changeable = frozenset({"state", "comment", "withdrawn_at", "told_of_failure"})
    objects = RevisionQuerySet.as_manager()

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["column", "number"], name="one_revision_a_number"),
            models.UniqueConstraint(
                fields=["column"], condition=Q(state__in=["in-check", "checked"]), name="one_open_revision"
            ),
            models.UniqueConstraint(fields=["column"], condition=Q(state="approved"), name="one_issued_revision"),
        ]

    def __str__(self) -> str:
        return f"{self.mark} {self.label}"

    def get_absolute_url(self) -> str:
        return reverse("review", args=[self.pk])

    @cached_property
    def snapshot(self) -> dict[str, Any]:
        """`frozen`, checked against its fingerprint and parsed."""
        if fingerprint_of(self.frozen) != self.fingerprint:
            raise TamperedError(f"The stored content of {self} does not match its fingerprint.")
        snapshot: dict[str, Any] = json.loads(self.frozen)
        return snapshot

    @property
    def content(self) -> dict[str, Any]:
        """The released name of `snapshot`."""
        return self.snapshot

    @property
    def inputs_hash(self) -> str:
        return self.digest

    @property
    def arriving_hash(self) -> str:
        return self.incoming

    @property
    def combined_hash(self) -> str:
        return self.inputs_hash + self.arriving_hash

    @property
    def result(self) -> ResultData:
        result: ResultData = self.snapshot["result"]
        return result

    @property
    def calculated_by(self) -> str:
        """Those who edited it. The first release named whoever submitted it."""
        return ", ".join(self.snapshot.get("authors", [self.author_name]))

    @property
    def is_short(self) -> bool:
        """Whether the short sheet is the one to issue."""
        return bool(self.snapshot.get("short"))

    def sketches(self) -> list[Sketch]:
        hashes = self.snapshot.get("sketches", {})
        stored = {str(each.pk): each for each in Sketch.objects.filter(pk__in=hashes)} if hashes else {}
        if {pk: hashlib.sha256(each.picture).hexdigest() for pk, each in stored.items()} != hashes:
            raise TamperedError(f"A sketch of {self} is not as it was frozen.")
        return [stored[pk] for pk in hashes]

    @property
    def short_fingerprint(self) -> str:
        return short_fingerprint(self.fingerprint)

    @property
    def is_open(self) -> bool:
        return self.state in OPEN

    @property
    def next_role(self) -> str:
        return {State.IN_CHECK.value: "checker", State.CHECKED.value: "approver"}.get(self.state, "")

    @property
    def tone(self) -> str:
        return sheet.tone(self.verdict, self.verdict_text)

    @property
    def utilisation_text(self) -> str:
        return utilisation_text(self.utilisation)

    def signature(self, role: str) -> "Signature | None":
        return next((signature for signature in self.signatures.all() if signature.role == role), None)

    @property
    def checked(self) -> "Signature | None":
        return self.signature("checker")

    @property
    def approved(self) -> "Signature | None":
        return self.signature("approver")

    def was_edited_by(self, user: User) -> bool:
        return self.editors.filter(user=user).exists()

    def bar_to_reviewing(self, membership: Membership, firm: Firm) -> str:
        """Why this member may not query or return it. Empty if they may."""
        if not self.is_open:
            return f"{self} is {self.get_state_display().lower()} now, so nothing was done."
        if not membership.reviews:
            return "Only a checker or an approver on this project can review it."
        if self.was_edited_by(membership.user) and not firm.allow_self_check:
            return f"You edited {self}, or the loads that it carries, so someone else must check and approve it."
        return ""

    def bar_to_signing(self, membership: Membership, firm: Firm) -> str:
        """Why this member may not give the next signature. Empty if they may."""
        if bar := self.bar_to_reviewing(membership, firm):
            return bar
        if membership.project.archived:
            return ARCHIVED
        if not getattr(membership, self.next_role):
            return f"{self} is waiting for {'a checker' if self.next_role == 'checker' else 'an approver'}."
        checked_it = self.checked is not None and self.checked.user_id == membership.user_id
        if checked_it and not firm.checker_may_approve and not self.was_edited_by(membership.user):
            return f"You checked {self}, and the firm's settings need someone else to approve it."
        return ""


class StackMember(Permanent):
    """Of a revision that carries others: its own member, or one above it, as entered when it was submitted.

    The snapshot has only the loads that came down. With these they can be taken down again.
    """

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="stack")
    column = models.ForeignKey(Column, models.PROTECT, related_name="+")
    # As a column file, but naming what it carries by the ids of the columns.
    inputs = models.JSONField()
    # Earlier releases kept no stack. One that was put together later is exact only where a hash proves it.
    is_exact = models.BooleanField(default=True)

    objects = PermanentQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["revision", "column"], name="in_a_stack_once")]

    def __str__(self) -> str:
        return f"{self.column} in the stack of {self.revision}"


class Editor(Permanent):
    """Someone whose work is in a revision."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="editors")
    user = models.ForeignKey(User, models.PROTECT, related_name="edited_revisions")

    objects = PermanentQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.user} edited {self.revision}"


class Signature(Permanent):
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="signatures")
    role = models.CharField(max_length=10, choices=[("checker", "Checked"), ("approver", "Approved")])
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    name = models.CharField(max_length=100)
    at = models.DateTimeField(default=timezone.now)
    acknowledged = models.JSONField(default=list)
    # Why a member that does not pass is issued all the same.
    reason = models.CharField(max_length=500, blank=True)
    comment = models.CharField(max_length=500, blank=True)
    is_self_check = models.BooleanField(default=False)

    objects = PermanentQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["revision", "role"], name="one_signature_a_role")]

    def __str__(self) -> str:
        return f"{self.name}, {day(self.at)}"

    @property
    def acknowledged_changes(self) -> list[str]:
        return [text for text in self.acknowledged if text.startswith(CHANGE_OPENING)]
