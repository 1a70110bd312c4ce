"""Run one job, and print the most memory that its processes held at once, in megabytes. Linux only."""

import os
import re
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

TOTALS: list[int] = []


def kilobytes(process: str, name: str) -> int:
    with suppress(OSError, IndexError):
        return int(re.findall(rf"{name}:\s*(\d+)", Path(f"/proc/{process}/status").read_text())[0])
    return 0


def note_total() -> None:
    """The job's own greatest so far, and what its workers do not share with it. getrusage would count its starter too."""
    workers = Path(f"/proc/self/task/{os.getpid()}/children").read_text().split()
    TOTALS.append(kilobytes("self", "VmHWM") + sum(kilobytes(each, "RssAnon") for each in workers))


def watch() -> None:
    while True:
        time.sleep(0.2)
        note_total()


if __name__ == "__main__":
    from django.core.management import execute_from_command_line

    threading.Thread(target=watch, daemon=True).start()
    execute_from_command_line(["django", "run_job", sys.argv[1]])
    note_total()
    print(max(TOTALS) / 1024)
