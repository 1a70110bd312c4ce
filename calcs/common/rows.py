"""Many rows, made ready before the database is locked: `bulk_create` spends most of its time in Python."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, models

# On SQLite, so many rows at a time go to wait in a temporary table, which takes no lock on the database.
# They are copied from there in half the time that it takes to write them from Python.
STAGED_FROM = 500


class Rows:
    """A row whose primary key is stored already has only the `updating` fields written. No automatic key is read back.

    A connection can have only one in hand for each model.
    """

    def __init__(self, model: type[models.Model], *, updating: Sequence[str] = ()) -> None:
        self.connection, meta = connections[DEFAULT_DB_ALIAS], model._meta
        self.fields = [field for field in meta.concrete_fields if field is not meta.auto_field]
        self.values: list[list[Any]] = []
        quote = self.connection.ops.quote_name
        names = {field.name: quote(str(field.column)) for field in self.fields}
        self._names, self._marks = ", ".join(names.values()), ", ".join(["%s"] * len(names))
        self._insert = f"INSERT INTO {quote(meta.db_table)} ({self._names})"
        changes = ", ".join(f"{names[name]} = excluded.{names[name]}" for name in updating)
        self._on_conflict = f"ON CONFLICT ({names[meta.pk.name]}) DO UPDATE SET {changes}" if updating else ""
        self._staging, self._is_staged = f"temp.{quote(f'staged_{meta.db_table}')}", False

    def add(self, rows: Iterable[models.Model]) -> None:
        self.values += self._prepared(rows)
        if len(self.values) >= STAGED_FROM and self.connection.vendor == "sqlite":
            self._stage()

    def write(self) -> None:
        with self.connection.cursor() as cursor:
            if self._is_staged:
                # Without a WHERE, SQLite would read ON as the start of a join.
                cursor.execute(f"{self._insert} SELECT * FROM {self._staging} WHERE true {self._on_conflict}")
            if self.values:
                cursor.executemany(f"{self._insert} VALUES ({self._marks}) {self._on_conflict}", self.values)

    def write_alike(self, row: models.Model, name: str, values: Iterable[Any]) -> None:
        """At once: a copy of the row for each value of one field, which holds an id."""
        (pattern,), at = self._prepared([row]), [field.name for field in self.fields].index(name)
        before, after = pattern[:at], pattern[at + 1 :]
        field = self.fields[at].target_field  # type: ignore[attr-defined]
        ids = [field.get_db_prep_value(value, self.connection) for value in values]
        with self.connection.cursor() as cursor:
            if self.connection.vendor == "sqlite":
                marks = ", ".join(["%s"] * len(before) + ["value"] + ["%s"] * len(after))
                cursor.execute(f"{self._insert} SELECT {marks} FROM json_each(%s)", [*before, *after, json.dumps(ids)])
            else:
                cursor.executemany(f"{self._insert} VALUES ({self._marks})", [[*before, pk, *after] for pk in ids])

    def _prepared(self, rows: Iterable[models.Model]) -> list[list[Any]]:
        connection, steps = self.connection, [(field.get_db_prep_save, field.attname) for field in self.fields]
        return [[prepare(getattr(row, name), connection) for prepare, name in steps] for row in rows]

    def _stage(self) -> None:
        """A savepoint makes it one write. A transaction of Django's would take the lock."""
        with self.connection.cursor() as cursor:
            cursor.execute("SAVEPOINT staging")
            try:
                if not self._is_staged:
                    cursor.execute(f"DROP TABLE IF EXISTS {self._staging}")
                    cursor.execute(f"CREATE TABLE {self._staging} ({self._names})")
                cursor.executemany(f"INSERT INTO {self._staging} VALUES ({self._marks})", self.values)
            finally:
                cursor.execute("RELEASE staging")
        self.values, self._is_staged = [], True
