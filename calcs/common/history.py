"""Announces who did what. The audit trail, in the top layer, listens and stores it in the same transaction."""

from collections.abc import Iterable
from typing import Any

from django.dispatch import Signal

happened = Signal()


def record(user: Any, text: str, *, project: Any = None, columns: Iterable[Any] = ()) -> None:
    """With columns, an event for each. With neither those nor a project, an event of the firm's."""
    happened.send(sender=None, user=user, text=text, project=project, columns=list(columns))
