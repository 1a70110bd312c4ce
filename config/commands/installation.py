"""Starting Django for a command, with the database brought up to date."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.conf import settings
from django.core.management import call_command
from django.db import OperationalError, connection

from config.commands import CommandError

MIGRATION_LOCK = 0x50494552


def start_django() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    django.setup()
    try:
        connection.ensure_connection()
    except OperationalError as error:
        raise CommandError(f"The database cannot be reached. Check DATABASE_URL and PIERCHECK_DATA.\n{error}") from None


def require_installation() -> None:
    start_django()
    from projects.models import Firm

    if Firm._meta.db_table not in connection.introspection.table_names() or not Firm.objects.exists():
        raise CommandError(f"No firm is set up here ({settings.DATA_FOLDER}). Check PIERCHECK_DATA and DATABASE_URL.")


@contextmanager
def _alone() -> Iterator[None]:
    """Servers that start together on one PostgreSQL database take turns to migrate it."""
    if connection.vendor != "postgresql":
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [MIGRATION_LOCK])


def migrate() -> None:
    with _alone():
        call_command("migrate", verbosity=0, interactive=False)


def local_url(port: int | str = "") -> str:
    return settings.PUBLIC_URL or f"http://127.0.0.1:{port or os.environ.get('PORT') or 8000}"
