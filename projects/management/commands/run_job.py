import os
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from projects import jobs
from projects.models import Job


class Command(BaseCommand):
    help = "Run one piece of long work. The server starts this itself."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("job")

    def handle(self, *args: Any, **options: Any) -> None:
        if hasattr(os, "nice"):
            os.nice(5)
        jobs.run(Job.objects.get(pk=options["job"]))
