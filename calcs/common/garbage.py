"""How often Python looks for garbage."""

import gc

THRESHOLD = 20_000


def collect_seldom() -> None:
    """Neither starting up nor a check leaves much, and Python's own threshold would look for it many times in each."""
    gc.set_threshold(THRESHOLD)
