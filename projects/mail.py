"""Email, where SMTP is configured. It is sent after the commit and off the request, so a failure undoes nothing."""

import logging
import threading
from collections.abc import Iterable

from django.conf import settings
from django.core.mail import send_mass_mail
from django.db import transaction
from django.http import HttpRequest

from projects.models import User

logger = logging.getLogger(__name__)
THREAD_NAME = "mail"


def is_configured() -> bool:
    return bool(settings.EMAIL_HOST)


def site_url(request: HttpRequest) -> str:
    return settings.PUBLIC_URL or request.build_absolute_uri("/").rstrip("/")


def send(people: Iterable[User], subject: str, body: str) -> None:
    if not is_configured():
        return
    subject = "[Piercheck] " + " ".join(subject.split())
    letters = [(subject, body, None, [user.email]) for user in people if user.is_active]

    def deliver() -> None:
        try:
            send_mass_mail(letters)
        except Exception as error:
            logger.warning("Mail could not be sent: %s", type(error).__name__)

    if letters:
        transaction.on_commit(threading.Thread(target=deliver, name=THREAD_NAME).start)
