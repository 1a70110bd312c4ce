"""Projects, and who may do what in them."""

import uuid

from django.db import connection, models
from django.db.models.functions import Lower
from django.urls import reverse

from projects.models.people import User

ROLES = {
    "engineer": "Edits and submits members",
    "checker": "Queries, returns and checks them",
    "approver": "Approves and issues them",
    "viewer": "Reads and downloads",
}


class Project(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(max_length=200)
    job_reference = models.CharField(max_length=60, blank=True)
    client = models.CharField(max_length=200, blank=True)
    default_code = models.CharField(max_length=60)
    archived = models.BooleanField(
        default=False, help_text="Moves it down the home page, and stops it issuing. Nothing is deleted."
    )
    pack_notes = models.TextField(blank=True)

    class Meta:
        ordering = [Lower("name")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])

    def lock(self) -> None:
        """Taken before any column's lock, by work that spans columns. On SQLite, a transaction locks everything."""
        if connection.features.has_select_for_update:
            Project.objects.select_for_update(no_key=True).filter(pk=self.pk).exists()

    def people_with(self, role: str) -> "models.QuerySet[User]":
        return User.objects.filter(is_active=True, pk__in=self.memberships.filter(**{role: True}).values("user"))


class Membership(models.Model):
    """Every member may read the project; one with no other role is a viewer."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    engineer = models.BooleanField(default=False)
    checker = models.BooleanField(default=False)
    approver = models.BooleanField(default=False)
    viewer = models.BooleanField(default=False)
    manages = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="a_member_once")]

    def __str__(self) -> str:
        return f"{self.user}: {self.roles_text}"

    @property
    def roles_text(self) -> str:
        roles = [role for role in ROLES if getattr(self, role)] or ["viewer"]
        return ", ".join([*roles, "manages the project"] if self.manages else roles)

    @property
    def reviews(self) -> bool:
        return self.checker or self.approver

    @property
    def takes_part(self) -> bool:
        return self.engineer or self.reviews
