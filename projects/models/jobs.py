import time
import uuid
from datetime import timedelta

from django.db import models
from django.urls import reverse
from django.utils import timezone

from projects.models.people import User
from projects.models.projects import Project

# A job that has been silent for this long died with its server.
SILENCE = timedelta(minutes=3)


class Job(models.Model):
    """A piece of long work. `task` is the dotted name of its function, and `page` the route that shows its result."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(User, models.CASCADE, related_name="+")
    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="+")
    title = models.CharField(max_length=200)
    task = models.CharField(max_length=100)
    page = models.CharField(max_length=40)
    parameters = models.JSONField(default=dict)
    # The upload to be read, or the file that was made.
    file = models.BinaryField(null=True)
    # What it worked out for the job that follows it.
    kept = models.BinaryField(null=True)
    result = models.JSONField(null=True)
    error = models.TextField(blank=True)
    step = models.CharField(max_length=100, default="Starting")
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    heard_at = models.DateTimeField(default=timezone.now)

    _reported = 0.0

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse(self.page if self.result is not None else "job", args=[self.pk])

    @property
    def failure(self) -> str:
        if self.result is None and not self.error and timezone.now() - self.heard_at > SILENCE:
            return "The work was interrupted, perhaps by a restart of the server. Start it again."
        return self.error

    def progress(self, step: str, done: int = 0, total: int = 0) -> None:
        if step != self.step or time.monotonic() - self._reported > 0.5:
            self.step, self._reported = step, time.monotonic()
            Job.objects.filter(pk=self.pk).update(step=step, done=done, total=total, heard_at=timezone.now())

    def finish(self, result: dict[str, object], file: bytes | None = None, kept: bytes | None = None) -> None:
        """Called in the transaction that does the work, the two stand or fall together."""
        self.result, self.file, self.kept = result, file or self.file, kept
        self.save(update_fields=["result", "kept", "file"] if file else ["result", "kept"])


class ImportLayout(models.Model):
    """What a person chose for the last schedule with these headers."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    signature = models.CharField(max_length=64)
    choices = models.JSONField()

    def __str__(self) -> str:
        return f"A layout of {self.user}"
