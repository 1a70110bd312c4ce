"""Checking many members for their summaries, on several cores. Nothing here needs Django, so a worker starts quickly."""

import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from itertools import islice
from typing import NamedTuple, Self, TypeVar

from calcs.common.garbage import collect_seldom
from calcs.engine import InputError, Member, Problem, Result
from calcs.engine.analysis import analyse
from calcs.engine.errors import TimeLimitError
from calcs.engine.tables import Codes

T = TypeVar("T")
# With fewer members, starting the workers takes longer than it saves.
SHARED_FROM = 300
MOST_WORKERS = 4
PARCEL = 10
# In parcels: what keeps a worker busy while the job checks one itself, and the most that wait to be given in order.
IN_HAND = 3
READ_AHEAD = 40

_cores = ContextVar("cores", default=1)
_ready: ContextVar[ProcessPoolExecutor | None] = ContextVar("ready", default=None)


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


@contextmanager
def workers_ready(count: int) -> Iterator[None]:
    """For about so many members that are still to be read. The workers load the engine meanwhile."""
    with _workers_for(count) as pool:
        before = _ready.set(pool)
        try:
            yield
        finally:
            _ready.reset(before)


def check_many(
    members: Iterable[tuple[T, Member | None]], count: int, codes: Codes, time_limit: float
) -> Iterator[tuple[T, Checked]]:
    """In order, each with its tag. Only a few parcels are read ahead, so memory does not grow with `count`."""
    with _workers_for(count) as pool:
        if pool:
            yield from _check_with(pool, iter(members), codes, time_limit)
        else:
            yield from ((tag, check_briefly(member, codes, time_limit)) for tag, member in members)


def _check_with(
    pool: ProcessPoolExecutor, waiting: Iterator[tuple[T, Member | None]], codes: Codes, time_limit: float
) -> Iterator[tuple[T, Checked]]:
    """Whenever the workers have enough in hand, this process checks the next parcel itself."""
    enough, packed_codes = IN_HAND * _worker_count(), pickle.dumps(dict(codes))
    begun: deque[tuple[list[T], Future[list[Checked]]]] = deque()
    while parcel := list(islice(waiting, PARCEL)):
        tags, members = [tag for tag, _ in parcel], [member for _, member in parcel]
        if sum(not checking.done() for _, checking in begun) < enough:
            checking = pool.submit(_check_parcel, members, packed_codes, time_limit)
        else:
            checking = Future()
            checking.set_result([check_briefly(member, codes, time_limit) for member in members])
        begun.append((tags, checking))
        while begun and (begun[0][1].done() or len(begun) > READ_AHEAD):
            tags, checking = begun.popleft()
            yield from zip(tags, checking.result(), strict=True)
    for tags, checking in begun:
        yield from zip(tags, checking.result(), strict=True)


def _worker_count() -> int:
    """One core is for the job's own process."""
    return min(_cores.get() - 1, MOST_WORKERS)


@contextmanager
def _workers_for(count: int) -> Iterator[ProcessPoolExecutor | None]:
    if _ready.get() or count < SHARED_FROM or not _worker_count():
        yield _ready.get()
        return
    pool = ProcessPoolExecutor(_worker_count(), multiprocessing.get_context("spawn"), _start_worker)
    try:
        for _ in range(_worker_count()):
            # A worker is not started until there is something for it to do.
            pool.submit(os.getpid)
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    # Ctrl-C is for the job, which then stops its workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_the_job, daemon=True).start()
    gc.freeze()
    collect_seldom()


def _end_with_the_job() -> None:
    if job := multiprocessing.parent_process():
        job.join()
        os._exit(1)


@lru_cache(maxsize=1)
def _unpacked(packed_codes: bytes) -> Codes:
    codes: Codes = pickle.loads(packed_codes)
    return codes


def _check_parcel(members: list[Member | None], packed_codes: bytes, time_limit: float) -> list[Checked]:
    codes = _unpacked(packed_codes)
    return [check_briefly(member, codes, time_limit) for member in members]
