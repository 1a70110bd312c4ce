"""Starting Django for a command, with the database brought up to date."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from config.commands import CommandError
from config.environment import SettingError

MIGRATION_LOCK = 0x50494552
# Each wildcard, and the address by which this machine reaches it.
EVERY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def start_django() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    try:
        django.setup()
    except SettingError as error:
        raise CommandError(str(error)) from None
    if connection.vendor == "sqlite" and not (file := Path(connection.settings_dict["NAME"])).exists():
        # It holds the sealing key, and its folder may be open to others.
        file.touch(0o600)
    try:
        connection.ensure_connection()
    except DatabaseError as error:
        raise CommandError(f"The database cannot be reached. Check DATABASE_URL and PIERCHECK_DATA.\n{error}") from None
    if connection.vendor == "postgresql" and connection.connection.info.parameter_status("server_encoding") != "UTF8":
        raise CommandError("The database cannot hold Greek letters. Create it with the encoding UTF8.")


def _refuse_later_database() -> None:
    loader = MigrationLoader(connection)
    if any(key[0] in loader.migrated_apps and key not in loader.disk_migrations for key in loader.applied_migrations):
        raise CommandError("This database was last used by a later version of Piercheck. Install that version.")


def require_installation() -> None:
    start_django()
    from projects.models import Firm

    if Firm._meta.db_table not in connection.introspection.table_names() or not Firm.objects.exists():
        raise CommandError(f"No firm is set up here ({settings.DATA_FOLDER}). Check PIERCHECK_DATA and DATABASE_URL.")
    _refuse_later_database()
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise CommandError(
            "This database is from an earlier version of Piercheck. Run `piercheck serve` to upgrade it."
        )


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
    try:
        with _alone():
            _refuse_later_database()
            call_command("migrate", verbosity=0, interactive=False)
    except DatabaseError as error:
        raise CommandError(f"The database's tables cannot be made or upgraded.\n{error}") from None


def url_host(address: str) -> str:
    return f"[{address}]" if ":" in address else address


def local_url(address: str = "127.0.0.1", port: int | str = "") -> str:
    host = url_host(EVERY_ADDRESS.get(address, address))
    return settings.PUBLIC_URL or f"http://{host}:{port or os.environ.get('PORT') or 8000}"
