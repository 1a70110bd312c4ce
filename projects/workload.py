"""How much checking one person may have in hand, so that the server's other threads are left for everyone else.

Each server process counts for itself, as it is its own threads that are at stake.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import wraps
from typing import Any, cast

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calcs.common.web import View
from projects.access import person
from projects.models import User

# Two, so that typing goes on during a search for a size. All of a person's tokens share the one.
FROM_PAGES, FROM_SCRIPTS = 2, 1
RETRY_SECONDS = 3


class BusyError(Exception):
    def __init__(self) -> None:
        super().__init__("Your earlier checks are still running, so this was not begun. Try again in a few seconds.")


@dataclass(eq=False)
class _Work:
    began: float | None = None


_turn = threading.Condition()
# By person, and whether it is their scripts': the work in hand, and then the work that waits.
_queues: dict[tuple[int, bool], list[_Work]] = {}


@contextmanager
def in_hand(user: User, *, by_script: bool = False) -> Iterator[None]:
    """Raises BusyError if there is no room soon."""
    work = _Work()
    with _turn:
        queue = _queues.setdefault((user.pk, by_script), [])
        queue.append(work)
    try:
        _wait_for_room(work, queue, by_script=by_script)
        yield
    finally:
        with _turn:
            queue.remove(work)
            _turn.notify_all()


def _wait_for_room(work: _Work, queue: list[_Work], *, by_script: bool) -> None:
    """Quick checks sent together all get their turn. Waiting takes a thread too, so nothing waits behind slow ones."""
    arrived, room = time.monotonic(), FROM_SCRIPTS if by_script else FROM_PAGES
    with _turn:
        while queue.index(work) >= room:
            latest_start = max(each.began or arrived for each in queue[:room])
            has_the_last_thread = by_script and queue.index(work) >= settings.SERVER_THREADS - 1
            patience = settings.LAST_THREAD_SECONDS if has_the_last_thread else settings.QUEUE_SECONDS
            left = min(arrived, latest_start) + patience - time.monotonic()
            if left <= 0:
                raise BusyError
            _turn.wait(left)
        work.began = time.monotonic()


def heavy(view: View) -> View:
    """For a page that runs the engine, or draws a PDF or a picture."""

    @wraps(view)
    def limited(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            with in_hand(person(request)):
                return view(request, *args, **kwargs)
        except BusyError as error:
            response = render(request, "errors/busy.html", {"reason": error}, status=429)
            response["Retry-After"] = RETRY_SECONDS
            return response

    return cast(View, limited)
