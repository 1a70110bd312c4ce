"""Timing, fresh inputs, and one row of the report."""

import random
import statistics
import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from calcs.verification import EXAMPLES

COLUMNS = {example.name: example for example in EXAMPLES}
# What makes a fresh input, which is not timed, and what is done with it.
Work = tuple[Callable[[], dict[str, Any]], Callable[[dict[str, Any]], object]]
RANDOM = random.Random(1)


def fresh(name: str) -> dict[str, Any]:
    """A worked example with its height and loads nudged, so that no cache has seen it."""
    column = COLUMNS[name].column()
    column["geometry"]["h"] += round(RANDOM.uniform(-40, 40), 1)
    for load in column["loads"]:
        load["N"] = round(load.get("N", 0) * RANDOM.uniform(0.9, 1.1), 2)
    return column


def milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - start)


def medians(works: Sequence[Work], rounds: int, calls: int = 1) -> list[float]:
    """Each round gives every work a turn of so many calls, so that a busy moment slows them all."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds + 1):
        for taken, (make, work) in zip(times, works, strict=True):
            taken += [milliseconds(partial(work, make())) for _ in range(calls)]
    # The first round only warms up.
    return [statistics.median(taken[calls:]) for taken in times]


def percentile_95(times: Sequence[float]) -> float:
    return statistics.quantiles(times, n=20, method="inclusive")[-1]


def report(work: str, measured: str, target: str = "", met: bool | None = None) -> None:
    print(f"| {work} | {measured} | {target} | {'' if met is None else 'met' if met else '**short**'} |", flush=True)
