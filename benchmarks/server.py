"""Edits, imports and the schedule page, on a real server."""

import http.client
import json
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import partial
from typing import NamedTuple

from django.conf import settings
from django.db import connection

from benchmarks.browser import keystrokes
from benchmarks.measure import RANDOM, fresh, milliseconds, percentile_95, report
from benchmarks.members import CLAY, SLENDER
from benchmarks.office import Person, add_column, new_project, serving
from calcs.engine import read_member, shipped_codes
from calcs.files import write_members
from projects.models import Column, Job, Project, Token, User
from projects.schedules.imports import work_left
from reports.api.routes import MOST_AT_ONCE

EDITS = 200
PEOPLE = 20
SECONDS = 30


def _height(column: Column) -> str:
    return f"{float(column.inputs['geometry.h']) + RANDOM.uniform(-40, 40):.2f}"


def edits(port: int) -> None:
    project, user = new_project()
    biaxial = fresh(SLENDER)
    biaxial["masonry"]["density"] = 22
    biaxial["reinforcement"]["method"] = "strain-compatibility"
    biaxial["loads"] = [
        {"kind": "permanent", "N": 180, "e_b": 30, "e_t": 60},
        {"kind": "imposed", "N": 70, "e_b": 40, "e_t": 70},
        {"kind": "snow", "N": 15, "e_t": 70},
        {"kind": "wind", "w": 0.8},
    ]
    person = Person(port, user)

    for name, data, target in (
        ("the clay column", fresh(CLAY), 50),
        ("reinforced biaxial, four load cases", biaxial, 100),
    ):
        column = add_column(project, user, data)
        times = [
            (
                milliseconds(partial(person.edit, column, _height(column))),
                milliseconds(partial(person.request, "/health/")),
            )
            for _ in range(EDITS + 10)
        ]
        edit, empty = (percentile_95(each[10:]) for each in zip(*times, strict=True))
        report(
            f"An edit on the server: {name}",
            f"95% under {edit:.0f} ms; empty view {empty:.1f} ms",
            f"{target} ms",
            edit < target,
        )


class Typing(NamedTuple):
    """How one person's spell of editing went."""

    times: list[float]
    errors: int
    last_height: str


def crowd(port: int) -> None:
    project, first = new_project()
    seats = []
    for number in range(PEOPLE):
        user = User.objects.create_user(f"{number}@crowd.example", f"Engineer {number}")
        project.memberships.create(user=user, engineer=True)
        seats.append((Person(port, user), add_column(project, first, fresh(CLAY) | {"mark": f"C{number}"})))
    for person, column in seats:
        person.edit(column, _height(column))
    start = time.perf_counter() + 0.5

    def work(seat: tuple[Person, Column]) -> Typing:
        """Times run from when each edit was due, so a slow reply counts against the next one too."""
        person, column = seat
        phase = RANDOM.random()
        times: list[float] = []
        errors = 0
        height = ""
        for second in range(SECONDS):
            due = start + phase + second
            time.sleep(max(0, due - time.perf_counter()))
            height = _height(column)
            try:
                person.edit(column, height)
            except OSError:
                errors += 1
            times.append(1000 * (time.perf_counter() - due))
        return Typing(times, errors, height)

    with ThreadPoolExecutor(PEOPLE) as pool:
        outcomes = list(pool.map(work, seats))
    lost = 0
    for (_, column), outcome in zip(seats, outcomes, strict=True):
        stored = Column.objects.get(pk=column.pk)
        if stored.inputs["geometry.h"] != outcome.last_height or stored.version != column.version + 1 + SECONDS:
            lost += 1
    slowest = percentile_95([each for outcome in outcomes for each in outcome.times])
    errors = sum(outcome.errors for outcome in outcomes)
    measured = f"95% under {slowest:.0f} ms; {errors} errors; {lost} lost"
    report(
        f"{PEOPLE} people each editing once a second, on PostgreSQL",
        measured,
        "200 ms, none, none",
        slowest < 200 and errors == 0 and lost == 0,
    )


def _run_job(job: Job) -> tuple[float, float]:
    """Seconds and peak megabytes of the job's own process and its workers, as the server would start it."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "benchmarks.peak", str(job.pk)], stdout=subprocess.PIPE, text=True
    )
    peak = float(process.communicate()[0])
    seconds = time.perf_counter() - start
    job.refresh_from_db()
    if job.result is None or job.result.get("errors"):
        raise SystemExit(f"The import failed: {job.error or job.result}")
    return seconds, peak


def _import(port: int, count: int) -> tuple[float, float, Project, User]:
    """Preview and then import a CSV schedule: nine in ten are clay columns with three load cases, and the rest reinforced."""
    project, user = new_project()
    members = [
        read_member(fresh(CLAY if n % 10 else SLENDER) | {"mark": f"P{n}"}, shipped_codes()) for n in range(count)
    ]
    options = {"name": "schedule.csv", "encoding": "", "as_new": False}
    about = {"owner": user, "project": project, "file": write_members(members, ".csv")}
    preview = Job.objects.create(
        task="projects.schedules.imports.preview", page="import-preview", parameters=options, **about
    )
    preview_seconds, preview_peak = _run_job(preview)
    options |= {"digest": (preview.result or {})["digest"], "preview": str(preview.pk)}
    if work_left(preview) <= settings.INLINE_WORK_LIMIT:
        # The server stores these itself, when the button is pressed.
        press = partial(Person(port, user).submit, preview.get_absolute_url())
        commit_seconds, commit_peak = milliseconds(press) / 1000, 0.0
    else:
        commit = Job.objects.create(task="projects.schedules.imports.commit", parameters=options, **about)
        commit_seconds, commit_peak = _run_job(commit)
    if project.columns.count() != count:
        raise SystemExit("The import lost members.")
    return preview_seconds + commit_seconds, max(preview_peak, commit_peak), project, user


@contextmanager
def _editing_meanwhile(port: int) -> Iterator[list[float]]:
    """The times of someone's edits, two a second, in another project."""
    project, user = new_project()
    person = Person(port, user)
    column = add_column(project, user, fresh(CLAY))
    finished = threading.Event()
    times: list[float] = []

    def work() -> None:
        while not finished.wait(0.5):
            times.append(milliseconds(partial(person.edit, column, _height(column))))

    with ThreadPoolExecutor(1) as pool:
        editing = pool.submit(work)
        try:
            yield times
        finally:
            finished.set()
        editing.result()


def imports(port: int) -> None:
    # So that no job is timed as it compiles its code.
    _import(port, 1)
    small, memory, _, _ = _import(port, 1000)
    database = connection.display_name
    report(
        f"Preview and import of 1,000 members, {database}",
        f"{small:.1f} s; {memory:.0f} MB",
        "3.5 s, 300 MB",
        small < 3.5 and memory < 300,
    )
    with _editing_meanwhile(port) as times:
        large, memory, project, user = _import(port, 10_000)
    report(
        f"The same for 10,000, {database}",
        f"{large:.0f} s, {large / small:.1f}× as long; {memory:.0f} MB",
        "35 s, 300 MB",
        large < 35 and memory < 300,
    )
    waits = f"95% under {percentile_95(times):.0f} ms; slowest {max(times) / 1000:.2f} s"
    report(f"Someone else's edits during that import, {database}", waits, "under 0.5 s", max(times) < 500)
    person = Person(port, user)
    views = ("sort=mark", "sort=-utilisation", "verdict=pass&sort=size", "q=clay", "state=draft")
    pages = [f"{project.get_absolute_url()}?{RANDOM.choice(views)}&page={RANDOM.randint(1, 200)}" for _ in range(70)]
    slowest = percentile_95([milliseconds(partial(person.request, page)) for page in pages][10:])
    report(f"The schedule page of 10,000 members, {database}", f"95% under {slowest:.0f} ms", "200 ms", slowest < 200)


def heavy_script(port: int) -> None:
    """Ten requests at once from one token, each of as many reinforced columns with ten variable cases as it may hold."""
    secret = Token.make(new_project()[1], "Heavy", 1, read_only=True, by=None)
    loads = [{"kind": "imposed", "N": 10 + n, "e_b": 9 * n - 40, "e_t": 60 - 7 * n} for n in range(10)]
    column = fresh(SLENDER) | {"loads": [{"kind": "permanent", "N": 180}, *loads]}
    column["masonry"]["density"] = 22
    column["reinforcement"]["method"] = "strain-compatibility"
    members = [column | {"mark": f"C{n}"} for n in range(MOST_AT_ONCE)]

    def send(_: int) -> int:
        with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=600)) as script:
            script.request("POST", "/api/v1/check", json.dumps(members), {"Authorization": f"Bearer {secret}"})
            return script.getresponse().status

    with _editing_meanwhile(port) as times, ThreadPoolExecutor(10) as pool:
        statuses = list(pool.map(send, range(10)))
        time.sleep(1)
    if 200 not in statuses:
        raise SystemExit(f"No heavy request was answered: {statuses}")
    measured = f"slowest {max(times) / 1000:.2f} s; {statuses.count(429)} of the ten told to wait"
    report("Someone else's edits during ten heavy requests from one token", measured, "under 0.5 s", max(times) < 500)


def run() -> None:
    with serving() as port:
        if connection.vendor == "postgresql":
            crowd(port)
        else:
            edits(port)
            keystrokes(port)
            heavy_script(port)
        imports(port)
