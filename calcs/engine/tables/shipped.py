"""The codes that come with Piercheck, read from the TOML files beside this one."""

import tomllib
from functools import cache
from importlib.resources import files
from types import MappingProxyType
from typing import Any

from calcs.engine.tables.codes import Cell, Code, Codes, Column, Dispute, Row, Status, Table

_FILES = files("calcs.engine.tables")
_MARKS: dict[str, Status] = {"P": "published", "S": "secondary", "U": "unconfirmed"}


@cache
def shipped_codes() -> Codes:
    return MappingProxyType({key: _load_code(key) for key in SHIPPED})


@cache
def _read(name: str) -> dict[str, Any]:
    return tomllib.loads((_FILES / f"{name}.toml").read_text(encoding="utf-8"))


def _shipped_keys() -> tuple[str, ...]:
    """A file that gives an `order` is a code. The others are included by those."""
    names = [file.name.removesuffix(".toml") for file in _FILES.iterdir() if file.name.endswith(".toml")]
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
