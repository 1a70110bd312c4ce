"""A whole installation as one zip file, which either database can load.

manifest.json          the format, the version and its migrations, and a SHA-256 of every other file
data/<model>.jsonl     one row a line, in Django's serialisation
issued/<n>-<name>.pdf  the issued documents, as plain files
"""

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
from itertools import count, islice
from pathlib import Path
from typing import Any

from django.apps import apps
from django.apps.registry import Apps
from django.core import serializers
from django.core.exceptions import FieldDoesNotExist, ValidationError
from django.core.management.color import no_style
from django.db import Error, connection, models, transaction
from django.db.models.functions import Lower
from django.utils import timezone

from calcs.common.history import record
from calcs.materials.shipped import load_shipped
from config.installation import schema
from projects.models import Firm, User
from reports.models import Document

logger = logging.getLogger(__name__)
FORMAT = 1
BATCH = 200
# What reading a damaged zip file, or something else altogether, can raise.
UNREADABLE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    FieldDoesNotExist,
    ValidationError,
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


def _models(registry: Apps = apps) -> list[type[models.Model]]:
    every = (model for app in schema.APPS for model in registry.get_app_config(app).get_models())
    # Restored mail would be sent a second time, and may hold password links.
    return [model for model in every if model._meta.label not in ("projects.Job", "projects.Mail")]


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
    (entry,) = serializers.serialize("python", [row])
    if isinstance(row, Document):
        del entry["fields"]["pdf"]
    return (
        json.dumps(
            entry, default=lambda value: value.isoformat() if isinstance(value, datetime) else str(value)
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
                    hasher = hashlib.sha256()
                    entry = zipfile.ZipInfo(name, timezone.localtime().timetuple()[:6])
                    entry.compress_type = zipfile.ZIP_DEFLATED
                    with archive.open(entry, "w", force_zip64=True) as member:
                        for chunk in chunks:
                            hasher.update(chunk)
                            member.write(chunk)
                    hashes[name] = hasher.hexdigest()

                for model in _models():
                    add(_data_name(model), map(_line, _rows(model)))
                for document in _rows(Document):
                    assert isinstance(document, Document)
                    name = _pdf_name(document.pk, document.file_name)
                    add(name, [bytes(document.pdf)])
                    if hashes[name] != document.sha256:
                        logger.warning("In the database, %s is not as it was issued. It is copied as it is.", name)
                manifest = {
                    "format": FORMAT,
                    "version": version("piercheck"),
                    "made": timezone.now().isoformat(),
                    "migrations": schema.migrations(),
                    "files": hashes,
                }
                archive.writestr("manifest.json", json.dumps(manifest, indent=1))
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    return sum(name.startswith("issued/") for name in hashes)


def _verify(archive: zipfile.ZipFile) -> tuple[list[str], Apps]:
    """Gives the backup's migrations, and the models that its rows fit."""
    manifest = json.loads(archive.read("manifest.json"))
    if manifest["format"] != FORMAT or not set(manifest["migrations"]) <= set(schema.migrations()):
        raise BackupError(
            f"This backup was made by a later version, Piercheck {manifest['version']}. "
            "Restore it with that version, or a newer one."
        )
    then = schema.models_at(manifest["migrations"])
    for name, expected in manifest["files"].items():
        with archive.open(name) as member:
            if hashlib.file_digest(member, "sha256").hexdigest() != expected:  # type: ignore[arg-type]
                raise BackupError(f"The backup is damaged: {name} is not as it was written.")
    needed = [_data_name(model) for model in _models(then)]
    needed += [_pdf_name(entry["pk"], entry["fields"]["file_name"]) for entry in _entries(archive, Document)]
    if missing := [name for name in needed if name not in manifest["files"]]:
        raise BackupError(f"The backup is damaged: {missing[0]} is missing.")
    return manifest["migrations"], then


def _require_empty() -> None:
    if User._meta.db_table in connection.introspection.table_names() and (
        User.objects.exists() or Firm.objects.exists()
    ):
        raise BackupError("This installation is not empty. Restore into a new data folder or a new database.")


def _entries(archive: zipfile.ZipFile, model: type[models.Model]) -> Iterator[dict[str, Any]]:
    with archive.open(_data_name(model)) as member:
        yield from map(json.loads, io.BufferedReader(member))  # type: ignore[type-var]


def _stored_rows(archive: zipfile.ZipFile, model: type[models.Model]) -> Iterator[Any]:
    """In place of Django's deserialiser, which knows only today's models."""
    for entry in _entries(archive, model):
        values = {"id": entry["pk"], **entry["fields"]}
        if model._meta.label == "reports.Document":
            values["pdf"] = archive.read(_pdf_name(entry["pk"], values["file_name"]))
        fields: list[Any] = [model._meta.get_field(name) for name in values]
        yield model(**{f.attname: None if values[f.name] is None else f.to_python(values[f.name]) for f in fields})


def _add_rows(model: type[models.Model], rows: Iterator[Any]) -> None:
    while batch := list(islice(rows, 1 if model._meta.label == "reports.Document" else BATCH)):
        model._base_manager.bulk_create(batch)


def _add_products(model: type[models.Model], products: Iterator[Any]) -> list[str]:
    """SQLite tells Ø from ø, but to PostgreSQL they make one name. The later product gets a number. Says which did."""

    def add(product: Any) -> bool:
        namesakes = model._base_manager.alias(key=Lower("name")).filter(key=Lower(models.Value(product.name)))
        return not namesakes.exists() and bool(model._base_manager.bulk_create([product]))

    notes, room = [], model._meta.get_field("name").max_length  # type: ignore[union-attr]
    for product in [product for product in products if not add(product)]:
        name = product.name
        for number in count(2):
            product.name = name[: (room or 0) - len(f" ({number})")] + f" ({number})"
            if add(product):
                break
        notes.append(f"Restored the product “{name}” as “{product.name}”: another has that name but for its capitals")
    return notes


def _clear_shipped() -> None:
    """Migrating loaded the shipped tables. The backup's own take their place."""
    connection.check_constraints()
    tables = [model._meta.db_table for model in apps.get_app_config("calcs").get_models()]
    connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), tables, reset_sequences=True))


def _load(archive: zipfile.ZipFile, then: Apps) -> list[str]:
    """Gives a note of anything that could not be loaded just as it was."""
    notes = []
    for model in _models(then):
        if model._meta.label == "calcs.Product":
            notes += _add_products(model, _stored_rows(archive, model))
        else:
            _add_rows(model, _stored_rows(archive, model))
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), _models(then)):
            cursor.execute(statement)
    return notes


def _reason(error: Exception) -> str:
    """Only the first line: the rest may quote a row."""
    return str(error).partition("\n")[0].rstrip(".") or type(error).__name__


def _upgrade() -> None:
    try:
        schema.step_forward()
    except Exception as error:  # A migration can raise anything, and it must not be taken for a damaged file.
        raise BackupError(f"The backup could not be brought up to this version: {_reason(error)}.") from error
    load_shipped()


def restore_backup(path: Path, migrate: Callable[[], None]) -> int:
    """The whole file is checked first. It is loaded into tables of its own time, and migrated, in one transaction."""
    with path.open("rb") as file:
        try:
            with zipfile.ZipFile(file) as archive:
                applied, then = _verify(archive)
                _require_empty()
                # SQLite alters tables only with its foreign keys off, and cannot switch them inside a transaction.
                with connection.constraint_checks_disabled(), transaction.atomic():
                    migrate()
                    _require_empty()
                    _clear_shipped()
                    schema.step_back(applied)
                    notes = _load(archive, then)
                    _upgrade()
                    for note in notes:
                        record(None, note)
        except Error as error:
            raise BackupError(f"The database would not take the backup: {_reason(error)}.") from error
        except UNREADABLE as error:
            raise BackupError(f"This is not a Piercheck backup, or it is damaged ({type(error).__name__}).") from error
    for note in notes:
        logger.warning("%s.", note)
    return Document.objects.count()
