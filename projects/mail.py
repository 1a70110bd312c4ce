"""Email, where SMTP is configured. It is stored in its act's own transaction, and `projects.mailer` sends it."""

import threading
from collections.abc import Iterable
from datetime import timedelta
from typing import NamedTuple

from django.conf import settings
from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils import timezone

from projects.models import Mail, User
from projects.models.mail import MailState

# Mail that has waited for longer is brought to the administrator's notice.
LATE = timedelta(minutes=15)
# Wakes this process's sender, if it has one. Otherwise a server finds the mail when it next looks.
written = threading.Event()


class Letter(NamedTuple):
    to: User
    subject: str
    body: str


def is_configured() -> bool:
    return bool(settings.EMAIL_HOST)


def site_url(request: HttpRequest) -> str:
    return settings.PUBLIC_URL or request.build_absolute_uri("/").rstrip("/")


def password_fault() -> str:
    """Why the password cannot be sent, or should not be. Empty if all is well."""
    if not (is_configured() and settings.EMAIL_HOST_PASSWORD):
        return ""
    if not (settings.EMAIL_HOST_USER + settings.EMAIL_HOST_PASSWORD).isascii():
        return "Mail will fail: the SMTP user or password has a character outside ASCII, which cannot be sent."
    if not settings.EMAIL_HOST_USER:
        return "The SMTP password will not be sent, as PIERCHECK_SMTP_USER is not set."
    if not (settings.EMAIL_USE_TLS or settings.EMAIL_USE_SSL):
        return (
            "PIERCHECK_SMTP_SECURITY is none, so the SMTP password goes unencrypted, and most servers will refuse it."
        )
    return ""


def send(people: Iterable[User], subject: str, body: str) -> None:
    send_letters(Letter(user, subject, body) for user in people)


def send_letters(letters: Iterable[Letter], after: timedelta = timedelta()) -> list[int]:
    """Gives the ids of the mail that was stored."""
    if not is_configured():
        return []
    due_at = timezone.now() + after
    rows = Mail.objects.bulk_create(
        Mail(to=to, subject=" ".join(subject.split()), body=body, due_at=due_at)
        for to, subject, body in letters
        if to.is_active
    )
    transaction.on_commit(written.set)
    return [row.pk for row in rows]


def send_now(mail: QuerySet[Mail]) -> int:
    """Whatever of it has not been sent, failed or not."""
    count = mail.exclude(state=MailState.SENT).update(state=MailState.WAITING, due_at=timezone.now())
    transaction.on_commit(written.set)
    return count


def in_trouble() -> int:
    return Mail.objects.filter(
        Q(state=MailState.FAILED) | Q(state=MailState.WAITING, written_at__lt=timezone.now() - LATE)
    ).count()
