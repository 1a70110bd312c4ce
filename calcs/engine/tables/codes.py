"""Design codes as data: grids of values, each with how well it is known."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NotRequired, TypedDict

Status = Literal["published", "secondary", "unconfirmed", "edited", "confirmed"]

STATUS_MEANINGS: dict[Status, str] = {
    "confirmed": "checked by the firm against its copy of the standard",
    "published": "seen in a published worked example or trade document",
    "secondary": "seen only in a public transcription",
    "unconfirmed": "recalled by a model and seen in no source",
    "edited": "entered by the firm and not yet confirmed",
}


class Cell(TypedDict):
    value: float | None
    status: Status


class Row(TypedDict):
    key: str
    label: str
    range: list[float]
    cells: list[Cell]


class Column(TypedDict):
    key: str
    label: str


class Dispute(TypedDict):
    """A shipped value on which the sources disagree. It is noted while the cell holds that value, unconfirmed."""

    row: str
    column: str
    value: float | None
    text: str


class Table(TypedDict):
    """Plain JSON, with rows and columns in lists, so that a database keeps their order."""

    key: str
    title: str
    source: str
    version: int
    corner: str
    trend: dict[str, str]
    columns: list[Column]
    rows: list[Row]
    disputes: NotRequired[list[Dispute]]


def cell_label(table: Table, row: int, column: int) -> str:
    label = table["rows"][row]["label"]
    if len(table["columns"]) == 1:
        return label
    heading = table["columns"][column]["label"]
    # A bare figure means nothing away from its grid.
    meaning = f" ({table['corner']})" if table["corner"] and not any(map(str.isalpha, heading)) else ""
    return f"{label}; {heading}{meaning}"


@dataclass(frozen=True)
class Code:
    """A design code with one set of national choices. `family` names the package that applies it."""

    key: str
    name: str
    family: str
    column_method: str
    tables: Mapping[str, Table]

    @cached_property
    def keys(self) -> dict[str, tuple[list[str], list[str]]]:
        """Each table's row keys and column keys."""
        return {
            name: ([row["key"] for row in table["rows"]], [column["key"] for column in table["columns"]])
            for name, table in self.tables.items()
        }

    @cached_property
    def cells(self) -> dict[tuple[str, str, str], tuple[tuple[int, int], Cell, str]]:
        """By the keys of its table, row and column: each cell's place in its grid, the cell, and its label."""
        return {
            (name, row["key"], column["key"]): ((i, j), row["cells"][j], cell_label(table, i, j))
            for name, table in self.tables.items()
            for i, row in enumerate(table["rows"])
            for j, column in enumerate(table["columns"])
        }


Codes = Mapping[str, Code]
