"""Reading a code's tables, with a record of every value that was read."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import lru_cache
from typing import TypedDict

from calcs.engine.errors import InputError
from calcs.engine.numbers import same
from calcs.engine.tables import Cell, Code, cell_label


class ValueUsed(Cell):
    label: str


class TableUsed(TypedDict):
    key: str
    title: str
    source: str
    version: int
    values: list[ValueUsed]


def bracket(keys: Iterable[str], x: float, *, open_top: bool = False) -> tuple[str, str] | None:
    """The numeric keys on either side of x: one key twice where x is on it, and None outside the table."""
    ordered, sizes = _in_order(tuple(keys))
    index = bisect_left(sizes, x)
    for near in range(max(index - 1, 0), min(index + 1, len(sizes))):
        if same(sizes[near], x):
            return ordered[near], ordered[near]
    if index == len(ordered):
        return (ordered[-1], ordered[-1]) if open_top else None
    return (ordered[index - 1], ordered[index]) if index else None


@lru_cache(maxsize=64)
def _in_order(keys: tuple[str, ...]) -> tuple[list[str], list[float]]:
    ordered = sorted(keys, key=float)
    return ordered, list(map(float, ordered))


class Lookup:
    def __init__(self, code: Code) -> None:
        self.code = code
        self._used: dict[str, dict[tuple[int, int], Cell]] = {}
        # By table and row, where a clause knows it: whether the other side of a dispute would change its answer.
        self._in_doubt: dict[tuple[str, str], bool] = {}

    def has(self, table: str, row: str | None = None) -> bool:
        return table in self.code.tables and (row is None or row in self.rows(table))

    def has_value(self, table: str, row: str) -> bool:
        return any(
            cell["value"] is not None for cell in self.code.tables[table]["rows"][self.rows(table).index(row)]["cells"]
        )

    def rows(self, table: str) -> list[str]:
        return self.code.keys[table][0]

    def columns(self, table: str) -> list[str]:
        return self.code.keys[table][1]

    def columns_with_values(self, table: str, row: str) -> list[str]:
        """Their labels, to say what can be chosen."""
        grid = self.code.tables[table]
        cells = grid["rows"][self.rows(table).index(row)]["cells"]
        return [
            column["label"] for column, cell in zip(grid["columns"], cells, strict=True) if cell["value"] is not None
        ] or ["another"]

    def source(self, table: str) -> str:
        return self.code.tables[table]["source"]

    def column_up_to(self, table: str, x: float) -> str:
        """The column of the strongest class that x reaches, or "" if it reaches none."""
        reached = [key for key in self.columns(table) if key[0].isdigit() and float(key) <= x]
        return max(reached, key=float, default="")

    def read(
        self, table: str, row: str, column: str = "value", *, field: str = "code", mend: str = ""
    ) -> tuple[float, Cell, str]:
        """A value with its cell and label. Where the table gives none, the error is laid on `field`."""
        place, cell, label = self.code.cells.get((table, row, column)) or ((0, 0), None, "")
        if cell and cell["value"] is not None:
            self._used.setdefault(table, {})[place] = cell
            return cell["value"], cell, label
        choice = f"“{label}”" if cell else "this choice"
        raise InputError.on(field, f"{self.source(table)} gives no value for {choice}. {mend or 'Choose another.'}")

    def value(self, table: str, row: str, column: str = "value", *, field: str = "code", mend: str = "") -> float:
        return self.read(table, row, column, field=field, mend=mend)[0]

    def weigh_dispute(self, table: str, row: str, *, matters: bool) -> None:
        self._in_doubt[table, row] = matters or self._in_doubt.get((table, row), False)

    def disputes(self) -> list[str]:
        """What is disputed among the values that were read, until the firm confirms or changes them."""
        texts = []
        for key, cells in self._used.items():
            for dispute in self.code.tables[key].get("disputes", ()):
                cell = cells.get((self.rows(key).index(dispute["row"]), self.columns(key).index(dispute["column"])))
                matters = self._in_doubt.get((key, dispute["row"]), True)
                if matters and cell and cell["value"] == dispute["value"] and cell["status"] != "confirmed":
                    texts.append(f"A disputed table value is used. {dispute['text']}")
        return texts

    def places_used(self) -> list[tuple[str, str, str]]:
        return [(key, self.rows(key)[i], self.columns(key)[j]) for key, cells in self._used.items() for i, j in cells]

    def used(self) -> list[TableUsed]:
        """The tables that were read, each with the values taken from it."""
        report: list[TableUsed] = []
        for key, cells in self._used.items():
            table = self.code.tables[key]
            values = [ValueUsed(label=cell_label(table, *place), **cell) for place, cell in sorted(cells.items())]
            report.append(
                {
                    "key": key,
                    "title": table["title"],
                    "source": table["source"],
                    "version": table["version"],
                    "values": values,
                }
            )
        return report
