"""Email, where SMTP is configured. It is sent after the commit and off the request, so a failure undoes nothing."""

import logging
import smtplib
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, NamedTuple

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.db import transaction
from django.http import HttpRequest

from projects.models import User

logger = logging.getLogger(__name__)
THREAD_NAME = "mail"
# Before each try. Only a reply of 4xx, or a lost connection, earns another.
WAITS_IN_SECONDS: tuple[float, ...] = (0, 2, 30)
# Mail servers limit the connections that one sender may have open.
_ONE_AT_A_TIME = threading.Lock()


class Letter(NamedTuple):
    to: User
    subject: str
    body: str


class Failure(NamedTuple):
    letter: Letter
    reply: str
    is_passing: bool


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


def send_letters(letters: Iterable[Letter]) -> None:
    """All those of one act, over one connection."""
    if is_configured() and (waiting := [letter for letter in letters if letter.to.is_active]):
        transaction.on_commit(threading.Thread(target=_deliver, args=[waiting], name=THREAD_NAME).start)


def _deliver(waiting: list[Letter]) -> None:
    for attempt, wait in enumerate(WAITS_IN_SECONDS, 1):
        time.sleep(wait)
        with _ONE_AT_A_TIME:
            failures = try_once(waiting)
        waiting = [each.letter for each in failures if each.is_passing and attempt < len(WAITS_IN_SECONDS)]
        for letter, reply, _ in failures:
            next_step = "It will be tried again" if letter in waiting else "It is lost"
            logger.warning("Mail could not be sent to %s: %s. %s.", letter.to.email, reply, next_step)
        if not waiting:
            return


def try_once(letters: list[Letter]) -> list[Failure]:
    connection: Any = get_connection()
    failures = []
    try:
        connection.open()
        for letter in letters:
            subject = "[Piercheck] " + " ".join(letter.subject.split())
            try:
                connection.send_messages([EmailMessage(subject, letter.body, to=[letter.to.email])])
            except Exception as error:
                failures.append(_failure(letter, error))
    except Exception as error:
        failures = [_failure(letter, error) for letter in letters]
    finally:
        with suppress(OSError):
            connection.close()
    return failures


def _failure(letter: Letter, error: Exception) -> Failure:
    """Only the server's own reply is repeated: another error's text could hold the password or a link."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        error = smtplib.SMTPResponseException(*next(iter(error.recipients.values())))
    if isinstance(error, smtplib.SMTPResponseException):
        said = error.smtp_error.decode(errors="replace") if isinstance(error.smtp_error, bytes) else error.smtp_error
        return Failure(letter, f"{error.smtp_code} {' '.join(said.split())[:300]}", error.smtp_code // 100 == 4)
    return Failure(letter, type(error).__name__, isinstance(error, smtplib.SMTPServerDisconnected))
