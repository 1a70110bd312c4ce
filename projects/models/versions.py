"""A draft's earlier versions and options, and its sketches."""

import uuid

from django.db import models
from django.urls import reverse
from django.utils import timezone

from projects.editing.drafts import Draft
from projects.models.columns import Column, utilisation_text
from projects.models.people import User


class DraftVersion(models.Model):
    """The draft as `by` left it. One with a name is an option, and is kept until it is removed."""

    column = models.ForeignKey(Column, models.CASCADE, related_name="versions")
    name = models.CharField(max_length=60, blank=True)
    typed = models.JSONField()
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    # Whose work it is. Going back to it bars them from checking once more.
    editors = models.JSONField(default=list)
    verdict_text = models.TextField(blank=True)
    utilisation = models.FloatField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name or f"Version of {self.at:%Y-%m-%d %H:%M}"

    @property
    def draft(self) -> Draft:
        return Draft(**self.typed)

    @property
    def utilisation_text(self) -> str:
        return utilisation_text(self.utilisation)


class Sketch(models.Model):
    """Never changed. The draft lists the ones that it shows, and a frozen one is kept for good."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    column = models.ForeignKey(Column, models.CASCADE, related_name="sketches")
    picture = models.BinaryField()
    is_png = models.BooleanField()
    sha256 = models.CharField(max_length=64)
    is_frozen = models.BooleanField(default=False)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["at"]

    def __str__(self) -> str:
        return f"Sketch of {self.column}"

    def get_absolute_url(self) -> str:
        return reverse("sketch", args=[self.column_id, self.pk])
