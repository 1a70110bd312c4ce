"""Checking many members for their summaries, on several cores. Nothing here needs Django, so a worker starts quickly."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice
from typing import NamedTuple, Self, TypeVar

from calcs.engine import InputError, Member, Problem, Result
from calcs.engine.analysis import analyse
from calcs.engine.errors import TimeLimitError
from calcs.engine.tables import Code, Codes

T = TypeVar("T")
# With fewer members, starting the workers takes longer than it saves.
SHARED_FROM = 300
MOST_WORKERS = 4
PARCEL = 25
# A check leaves little garbage, and Python's own threshold would look for it several times in each.
GC_THRESHOLD = 20_000

_cores = ContextVar("cores", default=1)
_workers_codes: dict[str, Code] = {}


class Answer(NamedTuple):
    """As much of a result as a schedule shows."""

    verdict: str
    verdict_text: str
    utilisation: float | None
    warnings: int
    values_used: str

    @classmethod
    def of(cls, result: Result) -> Self:
        used = ";".join(map(" ".join, sorted(result.places_used)))
        warnings = len(result.warnings) + len(result.overrides)
        return cls(result.verdict, result.verdict_text, result.utilisation, warnings, used)


class Checked(NamedTuple):
    answer: Answer | None
    problems: list[Problem]
    timed_out: bool = False


@contextmanager
def on_cores(count: int) -> Iterator[None]:
    """For a job's own process. A request to the server keeps to one core."""
    before = _cores.set(count)
    try:
        yield
    finally:
        _cores.reset(before)


def check_briefly(member: Member | None, codes: Codes, time_limit: float) -> Checked:
    if member is None:
        return Checked(None, [])
    try:
        result = analyse(member, codes[member.code], working=False, advise=False, brief=True, time_limit=time_limit)
    except InputError as error:
        return Checked(None, error.problems, isinstance(error, TimeLimitError))
    return Checked(Answer.of(result), [])


def check_many(
    members: Iterable[tuple[T, Member | None]], count: int, codes: Codes, time_limit: float
) -> Iterator[tuple[T, Checked]]:
    """In order, each with its tag. Only a few parcels are read ahead, so memory does not grow with `count`."""
    workers = min(_cores.get(), MOST_WORKERS)
    if count < SHARED_FROM or workers < 2:
        yield from ((tag, check_briefly(member, codes, time_limit)) for tag, member in members)
        return
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker, (dict(codes),))
    sent: deque[tuple[list[T], Future[list[Checked]]]] = deque()
    waiting = iter(members)
    try:
        while (parcel := list(islice(waiting, PARCEL))) or sent:
            if parcel:
                checking = pool.submit(_check_parcel, [member for _, member in parcel], time_limit)
                sent.append(([tag for tag, _ in parcel], checking))
            if not parcel or len(sent) > 4 * workers:
                tags, checked = sent.popleft()
                yield from zip(tags, checked.result(), strict=True)
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(codes: dict[str, Code]) -> None:
    _workers_codes.update(codes)
    # Ctrl-C is for the job, which then stops its workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_the_job, daemon=True).start()
    gc.freeze()
    gc.set_threshold(GC_THRESHOLD)


def _end_with_the_job() -> None:
    if job := multiprocessing.parent_process():
        job.join()
        os._exit(1)


def _check_parcel(members: list[Member | None], time_limit: float) -> list[Checked]:
    return [check_briefly(member, _workers_codes, time_limit) for member in members]
