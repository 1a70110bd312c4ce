"""Setting a scene once for a module, and giving each of its tests a copy to change."""

import pickle

from django.db import connection, transaction


class Scenes:
    def __init__(self):
        self._kept = {}

    def __call__(self, key, make):
        """What `make()` gives, with the database as it leaves it. Nothing else that it changes comes back."""
        if key not in self._kept:
            self._kept[key] = pickle.dumps(make()), _every_table()
        given, tables = self._kept[key]
        _put_back(tables)
        return pickle.loads(given)


def _every_table():
    tables, quote = {}, connection.ops.quote_name
    with connection.cursor() as cursor:
        for name in map(quote, connection.introspection.django_table_names(only_existing=True)):
            cursor.execute(f"SELECT * FROM {name}")
            tables[name] = [quote(column[0]) for column in cursor.description], cursor.fetchall()
    return tables


@transaction.atomic
def _put_back(tables):
    with connection.cursor() as cursor:
        for name, (columns, rows) in tables.items():
            places = ", ".join(["%s"] * len(columns))
            cursor.execute(f"DELETE FROM {name}")
            cursor.executemany(f"INSERT INTO {name} ({', '.join(columns)}) VALUES ({places})", rows)
        if connection.vendor == "postgresql":
            _pass_the_last_keys(cursor)
    # PostgreSQL will not alter a table while checks on its rows are waiting.
    connection.check_constraints()


def _pass_the_last_keys(cursor):
    """A sequence is never wound back, as that would outlast the test."""
    for each in connection.introspection.sequence_list():
        table, column = each["table"], each["column"]
        sequence = f"pg_get_serial_sequence('{table}', '{column}')"
        cursor.execute(f"SELECT setval({sequence}, GREATEST(MAX({column}), nextval({sequence}))) FROM {table}")
