"""A whole installation as one zip file, which either database can load.

manifest.json          the format, the version and its migrations, and a SHA-256 of every other file
data/<model>.jsonl     one row a line, in Django's serialisation
issued/<n>-<name>.pdf  the issued documents, as plain files
"""

import base64
import hashlib
import io
import json
import logging
import lzma
import os
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

from django.apps import apps
from django.core import serializers
from django.core.management.color import no_style
from django.core.serializers.base import DeserializationError
from django.db import Error, connection, models, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from calcs.shipped import load_shipped
from projects.models import Firm, Job, User
from reports.models import Document

logger = logging.getLogger(__name__)
FORMAT = 1
APPS = ("calcs", "projects", "reports")
BATCH = 200
# What reading a damaged zip file, or something else altogether, can raise.
UNREADABLE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    DeserializationError,
    AttributeError,
    EOFError,
    LookupError,
    OSError,
    RuntimeError,
    TypeError,
    ValueError,
)


class BackupError(Exception):
    pass


def _models() -> list[type[models.Model]]:
    return [model for app in APPS for model in apps.get_app_config(app).get_models() if model is not Job]


def _migrations() -> list[str]:
    return sorted(f"{app}.{name}" for app, name in MigrationLoader(None).graph.nodes if app in APPS)


def _data_name(model: type[models.Model]) -> str:
    return f"data/{model._meta.label_lower}.jsonl"


def _pdf_name(pk: int, file_name: str) -> str:
    return f"issued/{pk}-{file_name}.pdf"


@contextmanager
def _snapshot() -> Iterator[None]:
    """One moment's view of every table, which holds up no writer."""
    if connection.in_atomic_block:
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute(
            "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY" if connection.vendor == "postgresql" else "BEGIN DEFERRED"
        )
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _rows(model: type[models.Model]) -> Iterator[models.Model]:
    rows = model._base_manager.order_by("pk")
    page = list(rows[: 1 if model is Document else BATCH])
    while page:
        yield from page
        page = list(rows.filter(pk__gt=page[-1].pk)[: len(page)])


def _line(row: models.Model) -> bytes:
    (record,) = serializers.serialize("python", [row])
    if isinstance(row, Document):
        del record["fields"]["pdf"]
    return (
        json.dumps(
            record, default=lambda value: value.isoformat() if isinstance(value, datetime) else str(value)
        ).encode()
        + b"\n"
    )


def write_backup(path: Path) -> int:
    """The file appears whole or not at all, and only its owner can read it. Returns the number of PDFs."""
    partial, hashes = path.with_name(path.name + ".partial"), {}
    try:
        with open(partial, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive, _snapshot():

                def add(name: str, chunks: Iterable[bytes]) -> None:
                    digest, entry = hashlib.sha256(), zipfile.ZipInfo(name, timezone.localtime().timetuple()[:6])
                    entry.compress_type = zipfile.ZIP_DEFLATED
                    with archive.open(entry, "w", force_zip64=True) as member:
                        for chunk in chunks:
                            digest.update(chunk)
                            member.write(chunk)
                    hashes[name] = digest.hexdigest()

                for model in _models():
                    add(_data_name(model), map(_line, _rows(model)))
                for document in _rows(Document):
                    assert isinstance(document, Document)
                    add(name := _pdf_name(document.pk, document.file_name), [bytes(document.pdf)])
                    if hashes[name] != document.sha256:
                        logger.warning("In the database, %s is not as it was issued. It is copied as it is.", name)
                manifest = {
                    "format": FORMAT,
                    "version": version("piercheck"),
                    "made": timezone.now().isoformat(),
                    "migrations": _migrations(),
                    "files": hashes,
                }
                archive.writestr("manifest.json", json.dumps(manifest, indent=1))
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    return sum(name.startswith("issued/") for name in hashes)


def _verify(archive: zipfile.ZipFile) -> None:
    manifest = json.loads(archive.read("manifest.json"))
    if (manifest["format"], manifest["migrations"]) != (FORMAT, _migrations()):
        # Rows fit only the tables that they came from. Migrating the restored installation carries them forward.
        raise BackupError(
            f"This backup was made by Piercheck {manifest['version']}, whose tables differ from this version's. "
            "Restore it with that version, and upgrade afterwards."
        )
    for name, expected in manifest["files"].items():
        with archive.open(name) as member:
            if hashlib.file_digest(member, "sha256").hexdigest() != expected:  # type: ignore[arg-type]
                raise BackupError(f"The backup is damaged: {name} is not as it was written.")
    needed = [_data_name(model) for model in _models()]
    needed += [_pdf_name(record["pk"], record["fields"]["file_name"]) for record in _records(archive, Document)]
    if missing := [name for name in needed if name not in manifest["files"]]:
        raise BackupError(f"The backup is damaged: {missing[0]} is missing.")


def _require_empty() -> None:
    if User._meta.db_table in connection.introspection.table_names() and (
        User.objects.exists() or Firm.objects.exists()
    ):
        raise BackupError("This installation is not empty. Restore into a new data folder or a new database.")


def _records(archive: zipfile.ZipFile, model: type[models.Model]) -> Iterator[dict[str, Any]]:
    with archive.open(_data_name(model)) as member:
        yield from map(json.loads, io.BufferedReader(member))  # type: ignore[type-var]


def _whole_records(archive: zipfile.ZipFile, model: type[models.Model]) -> Iterator[dict[str, Any]]:
    for record in _records(archive, model):
        if model is Document:
            pdf = archive.read(_pdf_name(record["pk"], record["fields"]["file_name"]))
            record["fields"]["pdf"] = base64.b64encode(pdf).decode()
        yield record


def _load(archive: zipfile.ZipFile) -> None:
    with connection.cursor() as cursor:
        # Migrating loaded the shipped tables. The backup's own take their place.
        for model in apps.get_app_config("calcs").get_models():
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")
        for model in _models():
            batch: list[Any] = []
            for row in serializers.deserialize("python", _whole_records(archive, model)):
                batch.append(row.object)
                if len(batch) >= (1 if model is Document else BATCH):
                    model._base_manager.bulk_create(batch)
                    batch = []
            model._base_manager.bulk_create(batch)
        connection.check_constraints()
        for statement in connection.ops.sequence_reset_sql(no_style(), _models()):
            cursor.execute(statement)


def restore_backup(path: Path, migrate: Callable[[], None]) -> int:
    """The whole file is checked before the database is touched, and then loaded in one transaction."""
    with path.open("rb") as file:
        try:
            with zipfile.ZipFile(file) as archive:
                _verify(archive)
                _require_empty()
                migrate()
                with transaction.atomic():
                    _require_empty()
                    _load(archive)
                    load_shipped()
        except Error as error:
            # Only the first line: the rest may quote a row.
            reason = str(error).partition("\n")[0].rstrip(".")
            raise BackupError(f"The database would not take the backup: {reason}.") from error
        except UNREADABLE as error:
            raise BackupError(f"This is not a Piercheck backup, or it is damaged ({type(error).__name__}).") from error
    return Document.objects.count()
