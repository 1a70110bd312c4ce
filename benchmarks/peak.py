"""Run one job, and print this process's peak memory in megabytes. Linux only."""

import re
import sys
from pathlib import Path

from django.core.management import execute_from_command_line

execute_from_command_line(["django", "run_job", sys.argv[1]])
# getrusage would count the memory of the process that started this one.
print(int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024)
