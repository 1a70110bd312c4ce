"""Many rows, made ready before the database is locked: `bulk_create` spends most of its time in Python."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, models


class Rows:
    """A row whose primary key is stored already has only the `updating` fields written. No automatic key is read back."""

    def __init__(self, model: type[models.Model], *, updating: Sequence[str] = ()) -> None:
        self.connection, meta = connections[DEFAULT_DB_ALIAS], model._meta
        self.fields = [field for field in meta.concrete_fields if field is not meta.auto_field]
        quote = self.connection.ops.quote_name
        names = {field.name: quote(str(field.column)) for field in self.fields}
        marks = ", ".join(["%s"] * len(names))
        self.sql = f"INSERT INTO {quote(meta.db_table)} ({', '.join(names.values())}) VALUES ({marks})"
        if updating:
            changes = ", ".join(f"{names[name]} = excluded.{names[name]}" for name in updating)
            self.sql += f" ON CONFLICT ({names[meta.pk.name]}) DO UPDATE SET {changes}"
        self.values: list[list[Any]] = []

    def add(self, rows: Iterable[models.Model]) -> None:
        connection, steps = self.connection, [(field.get_db_prep_save, field.attname) for field in self.fields]
        self.values += ([prepare(getattr(row, name), connection) for prepare, name in steps] for row in rows)

    def add_alike(self, row: models.Model, name: str, values: Iterable[Any]) -> None:
        """A copy of the row for each value of one field."""
        self.add([row])
        pattern, at = self.values.pop(), [field.name for field in self.fields].index(name)
        before, prepare, after = pattern[:at], self.fields[at].get_db_prep_save, pattern[at + 1 :]
        self.values += ([*before, prepare(value, self.connection), *after] for value in values)

    def write(self) -> None:
        if self.values:
            with self.connection.cursor() as cursor:
                cursor.executemany(self.sql, self.values)
