"""`piercheck serve`."""

import socket
from argparse import Namespace

from django.conf import settings
from django.core.management import call_command
from django.db import connections

from config.commands import CommandError
from config.commands.installation import local_url, migrate, start_django

THREADS = 4


def _require_free_port(host: str, port: int) -> None:
    """The server shares ports between processes, so it would not notice another Piercheck on this one."""
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        raise CommandError(
            f"Cannot listen on {host}:{port} ({error.strerror}). Choose another with PORT or --port."
        ) from None


def serve(arguments: Namespace) -> int:
    from granian import Granian
    from granian.constants import Interfaces
    from granian.log import LogLevels

    _require_free_port(arguments.host, arguments.port)
    start_django()
    migrate()
    from projects.access import setup_path
    from projects.models import Firm
    from reports.recheck import recheck_stale

    call_command("clearsessions")
    recheck_stale()
    url = local_url(arguments.port)
    print(f"Piercheck is at {url}/ with its data in {settings.DATA_FOLDER}. Stop it with Ctrl+C.")
    if not Firm.objects.exists():
        print(f"\nOpen this one-time link to set up your firm:\n\n    {url}{setup_path()}")
    print(flush=True)
    connections.close_all()
    # There is no access log: one-time links are in the addresses.
    Granian(
        "config.wsgi:application",
        address=arguments.host,
        port=arguments.port,
        interface=Interfaces.WSGI,
        workers=arguments.workers,
        blocking_threads=THREADS,
        log_level=LogLevels.warning,
        respawn_failed_workers=True,
        workers_kill_timeout=10,
    ).serve()
    return 0
