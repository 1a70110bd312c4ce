import gc
import os
import signal
import sys
from typing import Any

from django.core.management.base import BaseCommand, CommandParser
from django.db import connection

from projects import jobs
from projects.editing.checking import on_cores
from projects.models import Job


class Command(BaseCommand):
    help = "Run one piece of long work. The server starts this itself."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("job")

    def handle(self, *args: Any, **options: Any) -> None:
        job = Job.objects.get(pk=options["job"])
        gc.freeze()
        # Stopping the server stops this too. The work is undone, and its owner is told why.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            if sys.platform != "win32":
                os.nice(5)
                # The server's worker blocks the terminal's signals, and that is inherited.
                signal.pthread_sigmask(signal.SIG_SETMASK, [])
            with on_cores(os.cpu_count() or 1):
                jobs.run(job)
        except KeyboardInterrupt:
            connection.close()
            jobs.fail(job, jobs.STOPPED)
