from itertools import count

import pytest

from calcs.engine import shipped_codes
from calcs.engine.errors import TimeLimitError
from calcs.files.entries import check_entries
from tests.calcs.files.support import HEAD, PIER, entries, lines


def checked(number, **options):
    piers = entries(lines(f"{HEAD},Gk", *(f"P{each},{PIER},50" for each in range(number))))
    return [result.utilisation for _, result in check_entries(piers, shipped_codes(), **options)]


def test_a_limit_that_is_not_reached_changes_nothing():
    assert checked(2, time_limit=3600) == checked(2)


@pytest.mark.parametrize(("number", "mend"), [(1, "so there is no verdict"), (2, "Send fewer at a time")])
def test_past_the_limit_it_stops_and_names_the_whole_limit(monkeypatch, number, mend):
    ticks = count(step=100)
    monkeypatch.setattr("time.monotonic", lambda: next(ticks))
    with pytest.raises(TimeLimitError) as stopped:
        checked(number, time_limit=5)
    [problem] = stopped.value.problems
    assert ("time limit of 5 s" in problem.message, mend in problem.message) == (True, True)
