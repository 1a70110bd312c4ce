"""CSV in and out, with any of the usual separators."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from calcs.engine.numbers import exact
from calcs.files.entries import FileError
from calcs.files.spreadsheets.cells import trim
from calcs.files.spreadsheets.grid import LAST_ROW, MAX_COLUMNS, TOO_LARGE, Cells, Grid, Row

_FORMULA_STARTS = ("=", "+", "-", "@", "'")
_END = "\x00"
_OPEN_QUOTE = "A quotation mark is left open here, and takes in what follows. Close it or delete it."


def read_csv(text: str) -> Grid:
    if max(text.count("\n"), text.count("\r")) > LAST_ROW:
        raise FileError(TOO_LARGE)
    stated = re.match(r'\s{0,9}"?sep=([,;\t|])"?[ ,;\t]*(?=[\r\n])', text, re.IGNORECASE)
    grid = Grid(delimiter=stated[1] if stated else _delimiter(text), unfinished=not text.endswith(("\n", "\r")))
    grid.source = _rows(text[stated.end() :] if stated else text, grid)
    return grid


def _delimiter(text: str) -> str:
    """The separator that gives the most words on one line: the header. Decimal commas make numbers, not words."""
    lines = [re.sub(r'"[^"]*"', "q", line) for line in text[:200_000].splitlines() if line.strip(" ,;\t|")][:40]

    def words(delimiter: str) -> int:
        return max((sum(part.strip(' "')[:1].isalpha() for part in line.split(delimiter)) for line in lines), default=0)

    return max(",;\t|", key=words)


def _rows(text: str, grid: Grid) -> Iterator[Row]:
    # The csv module lets a quotation run to the end of the file. It then takes in the extra line too.
    lines = chain(io.StringIO(text, newline=""), [_END])
    reader = csv.reader(lines, delimiter=grid.delimiter, skipinitialspace=grid.delimiter != "\t")
    number = 0
    try:
        for number, row in enumerate(reader, 1):
            if row == [_END]:
                return
            if any(row[MAX_COLUMNS:]):
                raise FileError(TOO_LARGE)
            cells: Cells = {}
            for index, raw in enumerate(row[:MAX_COLUMNS]):
                if raw and (value := trim(raw)):
                    if _END in raw or (("\n" in raw or "\r" in raw) and 1 < len(row) <= raw.count(grid.delimiter) + 1):
                        raise FileError(f"row {number}: {_OPEN_QUOTE}")
                    cells[index] = value[1:] if value[0] == "'" and value[1:2] in _FORMULA_STARTS else value
            if cells:
                grid.widths[number] = len(row)
                yield number, cells
    except csv.Error:
        raise FileError(f"row {number + 1}: A cell is far too long. Look for a quotation mark left open.") from None


def write_csv(rows: Iterable[Sequence[str | float | None]]) -> bytes:
    """UTF-8 with a byte-order mark, for Excel. An apostrophe keeps text from being taken for a formula."""

    def cell(value: str | float | None) -> str:
        if isinstance(value, str):
            return f"'{value}" if value.lstrip().startswith(_FORMULA_STARTS) else value
        return "" if value is None else exact(value)

    out = io.StringIO()
    csv.writer(out).writerows([cell(value) for value in row] for row in rows)
    return out.getvalue().encode("utf-8-sig")
