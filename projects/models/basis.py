"""The design basis: a project's site, build-ups and masonry specifications, and those that the firm keeps."""

import uuid

from django.db import models
from django.urls import reverse
from django.utils import timezone

from projects.models.people import User
from projects.models.projects import Project

SITE, BUILD_UP, MASONRY = "site", "build-up", "masonry"
KINDS = {SITE: "site", BUILD_UP: "build-up", MASONRY: "masonry specification"}


class BasisEntry(models.Model):
    """With no project, it is the firm's. A deleted one is kept, as issued work may have followed it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.PROTECT, null=True, related_name="basis_entries")
    kind = models.CharField(max_length=10)
    name = models.CharField(max_length=60)
    # Text by field name, as in a draft. Unlike a draft's, it is always valid.
    values = models.JSONField(default=dict)
    version = models.PositiveIntegerField(default=0)
    edited_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    edited_at = models.DateTimeField(default=timezone.now)
    deleted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return "the site" if self.kind == SITE else f"the {self.noun} “{self.name}”"

    def get_absolute_url(self) -> str:
        return reverse("basis-entry", args=[self.pk])

    @property
    def noun(self) -> str:
        return KINDS[self.kind]

    @property
    def list_url(self) -> str:
        return reverse("basis", args=[self.project_id]) if self.project_id else reverse("firm-basis")
