from itertools import groupby
from operator import attrgetter
from typing import Any

from django.db import models
from django.utils import timezone

from calcs.common.permanent import Permanent, PermanentQuerySet
from calcs.common.rows import Rows
from projects.models import Column, Project, User


class Event(Permanent):
    """One line of history. With no project, it is the firm's. With no user, it was done on the server."""

    project = models.ForeignKey(Project, models.PROTECT, null=True, related_name="events")
    column = models.ForeignKey(Column, models.PROTECT, null=True, related_name="events")
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    name = models.CharField(max_length=100)
    text = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    objects = PermanentQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.name}: {self.text}"


def store_event(*, user: User | None, text: str, project: Project | None, columns: list[Column], **_: Any) -> None:
    about = {
        "user_id": user.pk if user else None,
        "name": user.name if user else "Server",
        "text": text,
        "at": timezone.now(),
    }
    if not columns:
        Event.objects.create(project=project, **about)
    # An import names thousands of columns, while other people's saves wait.
    for project_id, of_one in groupby(columns, attrgetter("project_id")):
        Rows(Event).write_alike(Event(project_id=project_id, **about), "column", [column.pk for column in of_one])
