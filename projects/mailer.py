"""Sending the stored mail. Each of the server's workers has a thread that does it, and no other process sends any."""

import logging
import smtplib
import threading
from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.core.mail import EmailMessage, get_connection
from django.db import close_old_connections
from django.db.models import QuerySet
from django.utils import timezone

from calcs.files.entries import printable
from projects import mail
from projects.models import Mail
from projects.models.mail import MailState

logger = logging.getLogger(__name__)
LOOK_EVERY_SECONDS = 5
# After each failed try. The last is repeated.
WAITS_IN_SECONDS = (5, 30, 60, 120, 300)
# As long as a password link lasts.
GIVE_UP_AFTER = timedelta(days=3)
# Longer than one try can take. After it, mail whose sender died is tried again.
CLAIMED_FOR = timedelta(minutes=2)
SENT_KEPT_FOR = timedelta(days=7)
_started = threading.Lock()


def start(**_: Any) -> None:
    """Only in a process that will not fork: a child would have the thread's locks, but not the thread."""
    if mail.is_configured() and _started.acquire(blocking=False):
        threading.Thread(target=_keep_sending, name="mail", daemon=True).start()


def _keep_sending() -> None:
    while True:
        mail.written.clear()
        try:
            close_old_connections()
            send_due()
        except Exception as error:  # The database may be away. Only the kind is logged, as the text could quote mail.
            logger.warning("The waiting mail could not be read or updated: %s.", type(error).__name__)
        mail.written.wait(LOOK_EVERY_SECONDS)


def _due() -> QuerySet[Mail]:
    return Mail.objects.filter(state=MailState.WAITING, due_at__lte=timezone.now())


def _claim() -> Mail | None:
    """The oldest that is due. Of two senders that want it, one gets it."""
    while letter := _due().select_related("to").order_by("pk").first():
        if _due().filter(pk=letter.pk).update(due_at=timezone.now() + CLAIMED_FOR):
            if letter.to.is_active:
                return letter
            letter.delete()
    return None


def send_due() -> None:
    """Over one connection, which is made again after a failure."""
    if not _due().exists():
        return
    connection: Any = get_connection()
    try:
        while letter := _claim():
            try:
                connection.open()
                connection.send_messages(
                    [EmailMessage(f"[Piercheck] {letter.subject}", letter.body, to=[letter.to.email])]
                )
            except Exception as error:
                _failed(letter, error)
                _close(connection)
            else:
                _note_try(letter, state=MailState.SENT, body="", reply="")
    finally:
        _close(connection)
    Mail.objects.filter(state=MailState.SENT, tried_at__lt=timezone.now() - SENT_KEPT_FOR).delete()


def _close(connection: Any) -> None:
    with suppress(OSError):
        connection.close()


def _note_try(letter: Mail, **outcome: Any) -> None:
    Mail.objects.filter(pk=letter.pk).update(tries=letter.tries + 1, tried_at=timezone.now(), **outcome)


def _failed(letter: Mail, error: Exception) -> None:
    """Only the refusal of this one message is final. A fault in the connection or the account may be mended."""
    reply, now = _reply(error), timezone.now()
    is_refused = isinstance(error, smtplib.SMTPRecipientsRefused | smtplib.SMTPDataError) and reply.startswith("5")
    is_final = is_refused or now - letter.written_at > GIVE_UP_AFTER
    wait = timedelta(seconds=WAITS_IN_SECONDS[min(letter.tries, len(WAITS_IN_SECONDS) - 1)])
    _note_try(letter, state=MailState.FAILED if is_final else MailState.WAITING, due_at=now + wait, reply=reply)
    next_step = "It is listed under Admin, Mail" if is_final else "It will be tried again"
    logger.warning("Mail could not be sent to %s: %s. %s.", letter.to.email, reply, next_step)


def _reply(error: Exception) -> str:
    """Only the server's or the system's own words are repeated: another error's text could hold the password or a link."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        error = smtplib.SMTPResponseException(*next(iter(error.recipients.values())))
    if isinstance(error, smtplib.SMTPResponseException):
        said = error.smtp_error.decode(errors="replace") if isinstance(error.smtp_error, bytes) else error.smtp_error
        return f"{error.smtp_code} {printable(said)[:300]}"
    if isinstance(error, smtplib.SMTPServerDisconnected | TimeoutError):
        return "The mail server did not answer, or broke off"
    return (isinstance(error, OSError) and error.strerror) or type(error).__name__
