"""Checking the members of one request, which store nothing and share one time limit."""

import time
from collections import defaultdict

from django.conf import settings

from calcs.engine import InputError, Result, check
from calcs.engine.errors import TimeLimitError
from calcs.engine.numbers import exceeds, show
from calcs.engine.tables import Codes
from calcs.engine.takedown import Takedown, finder
from calcs.files.entries import Entry


def check_together(entries: list[Entry], codes: Codes) -> list[Result]:
    """As `check_entries` does for a file. Faults join each entry's problems, but TimeLimitError is raised."""
    deadline = time.monotonic() + settings.CHECK_SECONDS
    valid = [(entry, entry.member) for entry in entries if entry.member]
    takedown, results = Takedown(finder([member for _, member in valid]), codes), []
    carried: dict[str, float] = defaultdict(float)
    for _, member in valid:
        for above in member.carries:
            carried[above.mark.casefold()] += 1.0 if above.share is None else above.share
    for entry, member in valid:
        try:
            results.append(check(takedown.resolve(member), codes, time_limit=max(deadline - time.monotonic(), 1e-6)))
        except TimeLimitError:
            raise _stopped(len(entries)) from None
        except InputError as error:
            entry.problems += error.problems
            continue
        if exceeds(1, share := carried.get(member.mark.casefold(), 1.0)):
            results[-1].warnings.append(f"Only {show(share, 10)} of its load is carried by the members in this file.")
    return results


def _stopped(count: int) -> TimeLimitError:
    limit = settings.CHECK_SECONDS
    if count == 1:
        return TimeLimitError.after(limit)
    return TimeLimitError.on("", f"These checks were stopped at their time limit of {limit:g} s. Send fewer at a time.")
