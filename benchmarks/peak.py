"""Run one job, and print the peak memory of its processes, added up, in megabytes. Linux only."""

import os
import re
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

PEAKS: dict[str, int] = {}


def note_peaks() -> None:
    """getrusage would count the memory of the process that started each."""
    children = Path(f"/proc/self/task/{os.getpid()}/children").read_text().split()
    for process in ["self", *children]:
        with suppress(OSError, IndexError):
            PEAKS[process] = int(re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{process}/status").read_text())[0])


def watch() -> None:
    while True:
        time.sleep(0.2)
        note_peaks()


if __name__ == "__main__":
    from django.core.management import execute_from_command_line

    threading.Thread(target=watch, daemon=True).start()
    execute_from_command_line(["django", "run_job", sys.argv[1]])
    note_peaks()
    print(sum(PEAKS.values()) / 1024)
