"""`piercheck serve`."""

import gc
import multiprocessing
import os
import signal
import socket
import sys
import threading
import time
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.db import connections
from django.db.backends.signals import connection_created
from granian import Granian
from granian.constants import HTTPModes, Interfaces
from granian.log import LogLevels

from config.commands import CommandError
from config.commands.installation import EVERY_ADDRESS, local_url, migrate, start_django, url_host

IDLE_THREAD_SECONDS = 600
# The server counts idle keep-alive connections against this, and a browser holds up to six.
CONNECTIONS = 1024
# Seconds for requests in hand to finish. A container is given 10 before it is killed.
GRACE = 8


class WakefulEvent(threading.Event):
    """On Windows before Python 3.14, Ctrl+C cannot interrupt a wait that has no timeout."""

    def wait(self, timeout: float | None = None) -> bool:
        while timeout is None and not self.is_set():
            super().wait(0.25)
        return super().wait(timeout)


def _free_address(host: str, port: int) -> str:
    """The host as an IP address. The server shares ports between processes, so would not notice another Piercheck."""
    try:
        with socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            return str(probe.getsockname()[0])
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno and error.errno > 0 else "No such host"
        raise CommandError(
            f"Cannot listen on {host}:{port}: {reason.lower()}. Choose another with PORT, --port or --host."
        ) from None


def _load_application() -> Callable[..., Any]:
    """In place of the server's own loader, which would import any `config` in the working folder."""
    from config.wsgi import application

    import_module(settings.ROOT_URLCONF)
    return application


def _start_worker() -> Callable[..., Any]:
    if sys.platform != "win32":
        # A terminal signals every process. With the parent's SIGTERM close behind, another thread can take both
        # signals while the main one sleeps on. So a worker hears only its parent.
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, signal.SIGHUP])
    threading.Thread(target=_end_with_parent, daemon=True).start()
    application = _load_application()
    # What is loaded by now lasts as long as the worker, so collections can skip it and stay short.
    gc.freeze()
    connection_created.connect(_free_retired_connections)
    from projects import mailer

    mailer.start()
    return application


def _free_retired_connections(**_: Any) -> None:
    """The server retires idle threads, and their database connections stay open until they are collected.

    They must not be closed as the thread ends: on Python 3.11, closing SQLite at that moment crashes the process.
    """
    gc.collect()


def _end_with_parent() -> None:
    """A worker that outlived a killed parent would hold the port against the next start."""
    if parent := multiprocessing.parent_process():
        while parent.is_alive() and (sys.platform == "win32" or os.getppid() == parent.pid):
            time.sleep(0.5)
        os.kill(os.getpid(), signal.SIGTERM)
        time.sleep(GRACE)
        os._exit(1)


def _announce(address: str, port: int) -> None:
    from projects import mail
    from projects.access import setup_path
    from projects.models import Firm

    url = local_url(address, port)
    print(f"Piercheck is at {url}/ with its data in {settings.DATA_FOLDER}. Stop it with Ctrl+C.")
    if not Firm.objects.exists():
        print(f"\nOpen this one-time link to set up your firm:\n\n    {url}{setup_path()}")
    if fault := mail.password_fault():
        print(fault, file=sys.stderr)
    print(flush=True)


def serve(arguments: Namespace) -> int:
    address = _free_address(arguments.host, arguments.port)
    if address not in EVERY_ADDRESS:
        os.environ["PIERCHECK_HOSTS"] = f"{os.environ.get('PIERCHECK_HOSTS', '')} {url_host(address)}"
    start_django()
    migrate()
    from reports.rechecks.recheck import recheck_stale

    call_command("clearsessions")
    recheck_stale()
    # Loaded once, before the link is shown, so that the link works at once.
    _load_application()
    # There is no access log: one-time links are in the addresses.
    server = Granian(
        "config.wsgi:application",
        address=address,
        port=arguments.port,
        interface=Interfaces.WSGI,
        http=HTTPModes.http1,
        workers=1 if sys.platform == "win32" else arguments.workers,
        blocking_threads=settings.SERVER_THREADS,
        blocking_threads_idle_timeout=IDLE_THREAD_SECONDS,
        backpressure=CONNECTIONS,
        log_level=LogLevels.warning,
        respawn_failed_workers=True,
        workers_kill_timeout=GRACE,
    )
    if sys.platform == "win32":
        server.main_loop_interrupt = WakefulEvent()
    else:
        # The server takes a hang-up to mean "reload", and so would outlive its terminal. Under nohup it should.
        under_nohup = signal.getsignal(signal.SIGHUP) == signal.SIG_IGN
        handler = signal.SIG_IGN if under_nohup else server.signal_handler_interrupt
        server.on_startup(partial(signal.signal, signal.SIGHUP, handler))
    _announce(address, arguments.port)
    connections.close_all()
    server.serve(target_loader=_start_worker, wrap_loader=False)
    return 0
