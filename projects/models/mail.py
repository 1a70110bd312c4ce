"""Email that is waiting to go, or that has lately gone or failed."""

from django.db import models
from django.utils import timezone

from projects.models.people import User


class MailState(models.TextChoices):
    WAITING = "waiting"
    SENT = "sent"
    FAILED = "failed"


class Mail(models.Model):
    """It goes to the address that its person has when it is sent, so a mistyped one can be mended."""

    to = models.ForeignKey(User, models.CASCADE, related_name="+")
    subject = models.TextField()
    # Emptied once it is sent, as it may hold a password link.
    body = models.TextField()
    state = models.CharField(max_length=10, choices=MailState, default=MailState.WAITING)
    written_at = models.DateTimeField(default=timezone.now)
    # A sender puts this off before it tries, which keeps other senders away, and does no harm if it dies.
    due_at = models.DateTimeField(default=timezone.now)
    tries = models.PositiveIntegerField(default=0)
    tried_at = models.DateTimeField(null=True)
    # Why the last try failed.
    reply = models.TextField(blank=True)

    class Meta:
        indexes = [models.Index(fields=["state", "due_at"])]

    def __str__(self) -> str:
        return f"{self.topic}, to {self.to}"

    @property
    def topic(self) -> str:
        """The subject without the marks and the project, which an administrator may have no right to see."""
        return self.subject.partition(":")[0]
