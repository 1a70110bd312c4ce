"""A reviewer's questions, and the replies."""

from typing import Self

from django.db import models
from django.utils import timezone

from calcs.common.permanent import Permanent, PermanentQuerySet
from projects.models import User
from reports.models.revisions import Revision


class QueryQuerySet(PermanentQuerySet["Query"]):
    def unclosed(self) -> Self:
        return self.filter(closed_at=None)

    def with_threads(self) -> Self:
        return (
            self.select_related("author", "closed_by", "revision")
            .defer("revision__frozen")
            .prefetch_related("replies__author")
        )


class Query(Permanent):
    """It stays open through later revisions of its column, and bars each from being signed, until it is closed."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="queries")
    # Such as "input:geometry.t" or "line:5.2". Empty for the sheet as a whole.
    anchor = models.CharField(max_length=80, blank=True)
    about = models.CharField(max_length=300)
    text = models.TextField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    closed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    closed_at = models.DateTimeField(null=True)

    changeable = frozenset({"closed_by", "closed_at"})
    objects = QueryQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        verbose_name_plural = "queries"

    def __str__(self) -> str:
        return self.about

    @property
    def target(self) -> str:
        """The id of what it is about, on its revision's page."""
        return self.anchor.replace(":", "-")


class Reply(Permanent):
    query = models.ForeignKey(Query, models.PROTECT, related_name="replies")
    text = models.TextField()
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    objects = PermanentQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        verbose_name_plural = "replies"

    def __str__(self) -> str:
        return self.text
