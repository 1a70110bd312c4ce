"""The sheets of an old .xls workbook."""

import io
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from calcs.files.entries import FileError
from calcs.files.spreadsheets.archive import DAMAGED
from calcs.files.spreadsheets.cells import Unreadable, Value, trim
from calcs.files.spreadsheets.formats import DATE, SAVED_RESULTS, Style, error_cell, notices_of, style_of
from calcs.files.spreadsheets.grid import MAX_COLUMNS, TOO_LARGE, Grid, Merge, Row

XLS_START = b"\xd0\xcf\x11\xe0"
# This format saves a formula that was never worked out as one whose result is empty text.
_EMPTY_RESULT = Unreadable(
    "This may be a formula with no saved result. Clear the cell, or recalculate the workbook and save it as .xlsx."
)


@contextmanager
def _reading() -> Iterator[None]:
    """xlrd tells of damage by whatever fails first."""
    from xlrd import XLRDError
    from xlrd.compdoc import CompDocError
    from xlrd.formula import FormulaError

    own = (XLRDError, CompDocError, FormulaError)
    general = (struct.error, AssertionError, LookupError, ValueError, TypeError, AttributeError, ArithmeticError)
    try:
        yield
    except FileError:
        raise
    except (*own, *general, RuntimeError, NameError):
        raise FileError(DAMAGED) from None


def read_xls(content: bytes) -> list[Grid]:
    import xlrd

    with _reading():
        _refuse_a_loop(content)
        book = xlrd.open_workbook(
            file_contents=content, logfile=io.StringIO(), formatting_info=True, ragged_rows=True, on_demand=True
        )
        formats = {key: style_of(each.format_str or "") for key, each in book.format_map.items()}
        styles = [
            formats.get(each.format_key, Style())._replace(is_struck=bool(book.font_list[each.font_index].struck_out))
            for each in book.xf_list
        ]
        return [_grid(book.sheet_by_index(index), styles) for index in range(book.nsheets)]


def _refuse_a_loop(content: bytes) -> None:
    """In a small damaged file the sectors can form a ring, which xlrd would follow until the memory ran out."""
    from xlrd.compdoc import CompDoc

    document = CompDoc(content, logfile=io.StringIO())
    for stream in document.dirlist:
        if stream.name.casefold() in ("workbook", "book") and stream.tot_size < document.min_size_std_stream:
            sector, seen = stream.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise FileError(DAMAGED)
                seen.add(sector)
                sector = document.SSAT[sector]


def _grid(sheet: Any, styles: list[Style]) -> Grid:
    merges = [Merge(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells]
    grid = Grid(title=sheet.name[:60], hidden=bool(sheet.visibility), notices=[SAVED_RESULTS], merges=merges)
    grid.source = _rows(sheet, styles, grid)
    return grid


def _rows(sheet: Any, styles: list[Style], grid: Grid) -> Iterator[Row]:
    struck, has_hidden = [], any(column.hidden for column in sheet.colinfo_map.values())
    with _reading():
        for place, row in enumerate(sheet.get_rows()):
            cells = {index: value for index, cell in enumerate(row) if (value := _value(cell, styles)) != ""}
            if not cells:
                continue
            if max(cells) >= MAX_COLUMNS:
                raise FileError(TOO_LARGE)
            if any(styles[row[index].xf_index].is_struck for index in cells):
                struck.append(place + 1)
            has_hidden |= place in sheet.rowinfo_map and bool(sheet.rowinfo_map[place].hidden)
            yield place + 1, cells
    grid.notices += notices_of(struck, has_hidden=has_hidden)


def _value(cell: Any, styles: list[Style]) -> Value:
    import xlrd

    match cell.ctype:
        case xlrd.XL_CELL_TEXT:
            return trim(cell.value) if cell.value else _EMPTY_RESULT
        case xlrd.XL_CELL_NUMBER:
            return styles[int(cell.xf_index)].shown(cell.value)
        case xlrd.XL_CELL_DATE:
            return DATE
        case xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        case xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(cell.value, ""))
    return ""
