"""Design codes as data: grids of values, each with how well it is known."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files
from types import MappingProxyType
from typing import Any, Literal, NotRequired, TypedDict

Status = Literal["published", "secondary", "unconfirmed", "edited", "confirmed"]

STATUS_MEANINGS: dict[Status, str] = {
    "confirmed": "checked by the firm against its copy of the standard",
    "published": "seen in a published worked example or trade document",
    "secondary": "seen only in a public transcription",
    "unconfirmed": "recalled by a model and seen in no source",
    "edited": "entered by the firm and not yet confirmed",
}
_MARKS: dict[str, Status] = {"P": "published", "S": "secondary", "U": "unconfirmed"}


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


@cache
def shipped_codes() -> Codes:
    return MappingProxyType({key: _load_code(key) for key in SHIPPED})


@cache
def _read(name: str) -> dict[str, Any]:
    return tomllib.loads((files(__name__) / f"{name}.toml").read_text(encoding="utf-8"))


def _shipped_keys() -> tuple[str, ...]:
    """A file that gives an `order` is a code. The others are included by those."""
    names = [file.name.removesuffix(".toml") for file in files(__name__).iterdir() if file.name.endswith(".toml")]
    return tuple(sorted((name for name in names if "order" in _read(name)), key=lambda name: _read(name)["order"]))


def _load_code(key: str) -> Code:
    return code_from_toml(key, _read(key))


def code_from_toml(key: str, data: dict[str, Any]) -> Code:
    specs = dict(data["tables"])
    for name in data["include"]:
        specs |= _read(name)["tables"]
    tables = {name: _load_table(name, spec) for name, spec in specs.items()}
    return Code(key, data["name"], data["family"], data["column_method"], tables)


def _load_table(key: str, spec: dict[str, Any]) -> Table:
    rows = []
    for row_key, row in spec["rows"].items():
        text, *limits = [row, *spec["range"]] if isinstance(row, str) else row
        label, *cells = text.split(" | ")
        rows.append(Row(key=row_key, label=label, range=limits, cells=[_load_cell(c, spec["status"]) for c in cells]))
    table = Table(
        key=key,
        title=spec["title"],
        source=spec["source"],
        version=1,
        corner=spec.get("corner", ""),
        trend=spec.get("trend", {}),
        columns=[Column(key=k, label=label) for k, label in spec.get("columns", {"value": "Value"}).items()],
        rows=rows,
    )
    for place, text in spec.get("disputes", {}).items():
        row_key, column_key = place.split()
        disputed = next(row["cells"] for row in rows if row["key"] == row_key)
        value = disputed[[column["key"] for column in table["columns"]].index(column_key)]["value"]
        table.setdefault("disputes", []).append(Dispute(row=row_key, column=column_key, value=value, text=text))
    return table


def _load_cell(text: str, default_mark: str) -> Cell:
    number, _, mark = text.partition(" ")
    return Cell(value=None if number == "-" else float(number), status=_MARKS[mark or default_mark])


SHIPPED = _shipped_keys()
