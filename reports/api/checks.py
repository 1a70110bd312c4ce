"""Checking the members of one request, which store nothing and share one time limit."""

from django.conf import settings

from calcs.engine import Result
from calcs.engine.tables import Codes
from calcs.files.entries import Entry, check_entries


def check_together(entries: list[Entry], codes: Codes) -> list[Result]:
    """Faults join each entry's problems, but TimeLimitError is raised."""
    return [result for _, result in check_entries(entries, codes, time_limit=settings.CHECK_SECONDS) if result]
