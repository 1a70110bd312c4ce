"""The table values that the firm's work uses, and has not yet confirmed."""

import re
from collections import Counter, defaultdict
from typing import NamedTuple

from django.db.models import Count

from calcs.engine.tables import Cell, Table, cell_label
from calcs.materials import grids
from calcs.materials.grids import Place
from calcs.models import DesignCode
from projects.models import Column

URGENT, OTHER = "Disputed, unconfirmed or edited", "Seen in a publication or a transcription"


class Value(NamedTuple):
    code: DesignCode
    table: Table
    place: Place
    cell: Cell
    label: str
    dispute: str
    members: int

    @property
    def name(self) -> str:
        """In a form. It holds the value, so that one which has changed since is not confirmed unseen."""
        return " ".join([self.code.key, *self.place, str(self.cell["value"])])


def _uses() -> dict[str, Counter[Place]]:
    uses: dict[str, Counter[Place]] = defaultdict(Counter)
    alike = Column.objects.live().order_by().values_list("code", "values_used").annotate(count=Count("pk"))
    for code, stored, count in alike:
        for table, row, column in map(str.split, filter(None, stored.split(";"))):
            uses[code][table, row, column] += count
    return uses


def _in_the_order_of_the_standard(value: Value) -> tuple[int, list[str]]:
    return value.code.pk, [
        part.zfill(6) if part.isdecimal() else part for part in re.split(r"(\d+)", value.table["source"])
    ]


def unconfirmed_in_use() -> dict[str, list[Value]]:
    """In two groups, the least well known first."""
    uses, found = _uses(), []
    for code in DesignCode.objects.filter(key__in=uses):
        for table in code.with_confirmations(code.published_tables()):
            disputes = {
                (each["row"], each["column"], each["value"]): each["text"] for each in table.get("disputes", ())
            }
            for place, cell, i, j in grids.places(table):
                if uses[code.key][place] and cell["status"] != "confirmed":
                    dispute = disputes.get((place[1], place[2], cell["value"]), "")
                    found.append(
                        Value(code, table, place, cell, cell_label(table, i, j), dispute, uses[code.key][place])
                    )
    groups: dict[str, list[Value]] = {URGENT: [], OTHER: []}
    for value in sorted(found, key=_in_the_order_of_the_standard):
        groups[URGENT if value.dispute or value.cell["status"] in ("unconfirmed", "edited") else OTHER].append(value)
    return {title: values for title, values in groups.items() if values}
