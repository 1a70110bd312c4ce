"""Issued PDFs, byte for byte, and the certificates that seal them."""

import hashlib
import secrets
from typing import IO

from django.db import models
from django.utils import timezone

from calcs.common.permanent import Permanent, PermanentQuerySet
from calcs.models import CurrentCodes
from projects.models import Column, Project
from projects.models.columns import with_issue_alarm
from projects.schedules.listing import issue_is_stale
from reports.models.revisions import Revision, RevisionQuerySet, State, TamperedError


def new_token() -> str:
    return secrets.token_urlsafe(16)


class DocumentQuerySet(PermanentQuerySet["Document"]):
    def matching(self, file: IO[bytes]) -> "Document | None":
        """A file is ours only if every byte is as issued. It is hashed, never parsed."""
        hasher = hashlib.sha256()
        while chunk := file.read(1 << 20):
            hasher.update(chunk)
        return self.defer("pdf").filter(sha256=hasher.hexdigest()).first()


class Document(Permanent):
    """The sheet of one approved revision, or a pack made only of them."""

    token = models.CharField(max_length=32, unique=True, default=new_token)
    project = models.ForeignKey(Project, models.PROTECT, related_name="documents")
    revision = models.OneToOneField(Revision, models.PROTECT, null=True, related_name="document")
    # Pairs of label and text: all that the verify page shows.
    title = models.JSONField()
    file_name = models.CharField(max_length=200)
    pdf = models.BinaryField()
    sha256 = models.CharField(max_length=64, db_index=True)
    issued_at = models.DateTimeField(default=timezone.now)

    objects = DocumentQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.file_name

    def title_rows(self) -> list[list[str]]:
        return [row for row in self.title if row[1]]

    @property
    def _revisions(self) -> RevisionQuerySet:
        own = models.Q(pk=self.revision_id) | models.Q(pk__in=self.contents.values("revision"))
        return Revision.objects.filter(own).defer("frozen")

    @property
    def _lapsed(self) -> list[Revision]:
        """The revisions in it that are no longer the issued ones."""
        return list(self._revisions.exclude(state=State.APPROVED))

    @property
    def in_doubt(self) -> list[Revision]:
        """The revisions in it that are still issued, but that now fail or may."""
        return list(self._revisions.issued().filter(with_issue_alarm("column__")))

    def awaits_check(self) -> bool:
        """Something has changed since the standing of a revision in it was found."""
        stale = Column.objects.filter(issue_is_stale(CurrentCodes()))
        return self._revisions.issued().filter(column__in=stale).exists()

    @property
    def withdrawn(self) -> list[Revision]:
        return [revision for revision in self._lapsed if revision.state == State.WITHDRAWN]

    @property
    def is_current(self) -> bool:
        return not self._lapsed

    @property
    def state(self) -> str:
        return "withdrawn" if self.withdrawn else "superseded" if self._lapsed else "current"

    @property
    def standing(self) -> str:
        if self.withdrawn and not self.revision_id:
            return "Genuine, but it holds a withdrawn calculation"
        if self.in_doubt:
            return "Genuine, but contact the firm before relying on it"
        return "Genuine and current" if self.is_current else f"Genuine but {self.state}"

    def verified_pdf(self) -> bytes:
        pdf = bytes(self.pdf)
        if hashlib.sha256(pdf).hexdigest() != self.sha256:
            raise TamperedError(f"The stored PDF {self} does not match its hash.")
        return pdf

    def content(self) -> bytes:
        """The released name of `verified_pdf`."""
        return self.verified_pdf()


class DocumentNumber(Permanent):
    """What a title block calls its document, as `reports.issuing.numbers` folds it. A pack has no mark."""

    document = models.OneToOneField(Document, models.PROTECT, related_name="number")
    job = models.TextField()
    mark = models.TextField(blank=True)
    label = models.TextField()
    # How many earlier documents have this number. Only those sealed before the database refused it have any.
    repeat = models.PositiveIntegerField(default=0)

    objects = PermanentQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["job", "mark", "label", "repeat"], name="one_document_a_number")]

    def __str__(self) -> str:
        return " ".join(filter(None, (self.job, self.mark, self.label)))


class PackItem(Permanent):
    document = models.ForeignKey(Document, models.PROTECT, related_name="contents")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+")

    objects = PermanentQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.revision} in {self.document}"


class Certificate(models.Model):
    """There is one at a time. The key is here, not in a file, so that every server process and every backup has it."""

    pkcs12 = models.BinaryField()
    subject = models.TextField()
    issuer = models.TextField()
    sha256 = models.CharField(max_length=64)
    expires_at = models.DateTimeField()
    is_generated = models.BooleanField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.subject
