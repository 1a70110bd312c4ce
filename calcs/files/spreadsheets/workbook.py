"""Finding the tables in a CSV file or a workbook."""

from collections.abc import Callable, Iterator

from calcs.files.entries import FileError
from calcs.files.spreadsheets.csv_file import read_csv
from calcs.files.spreadsheets.grid import Cells, Grid
from calcs.files.spreadsheets.ods_file import is_ods, read_ods
from calcs.files.spreadsheets.stated_units import Stated, units_in
from calcs.files.spreadsheets.xls_file import XLS_START, read_xls
from calcs.files.spreadsheets.xlsx_file import read_xlsx
from calcs.files.text import decode

HELP_SHEET = "Help"
# Columns for people, which no calculation reads.
NOTE_HEADERS = ("note", "notes", "remark", "remarks", "comment", "comments")


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", XLS_START))


def find_table(content: bytes, is_header: Callable[[Cells], bool], encoding: str = "") -> Grid:
    """Of several sheets, the one in sight that has a header."""
    first, *others = grids = find_tables(content, is_header, encoding)
    if others:
        raise FileError(
            f"The sheets {_titles(grids)} each hold a table, and only one can be read. "
            "Put all the rows on one sheet, or hide the others."
        )
    return first


def find_tables(content: bytes, is_header: Callable[[Cells], bool], encoding: str = "") -> list[Grid]:
    """The sheets in sight that have a header; or, if none has, the first."""
    if not is_workbook(content):
        text, notices = decode(content, encoding)
        grid = read_csv(text)
        grid.notices += notices
        return [grid]
    grids = _reader(content)(content)
    filled = [grid for grid in grids if not grid.hidden and grid.head]
    hidden = [grid for grid in grids if grid.hidden]
    chosen = [grid for grid in filled if _has_header(grid, is_header)]
    if not chosen and (headed := [grid for grid in hidden if _has_header(grid, is_header)]):
        raise FileError(f"The table is on a hidden sheet: {_titles(headed)}. Unhide the one to be read.")
    if not filled:
        raise FileError("The workbook is empty.")
    chosen = chosen or filled[:1]
    unread = [grid for grid in (*filled, *hidden) if all(grid is not each for each in chosen)]
    if others := [grid for grid in unread if grid.title != HELP_SHEET or grid.hidden]:
        which = f"the sheet {_titles(chosen)} was" if len(chosen) == 1 else f"the sheets {_titles(chosen)} were"
        chosen[0].notices.append(f"Only {which} read, not {_titles(others)}.")
    stated = {unit: grid.title for grid in filled for unit in _general_units(grid)}
    for grid in chosen:
        grid.workbook_units = stated
    return chosen


def _reader(content: bytes) -> Callable[[bytes], list[Grid]]:
    if content.startswith(XLS_START):
        return read_xls
    return read_ods if is_ods(content) else read_xlsx


def _has_header(grid: Grid, is_header: Callable[[Cells], bool]) -> bool:
    return any(is_header(cells) for _, cells in grid.head)


def _general_units(grid: Grid) -> Iterator[Stated]:
    """From titles and notes, which stand nearly alone in their rows."""
    for _, cells in grid.head:
        if len(cells) < 4:
            words = " ".join(value for value in cells.values() if isinstance(value, str))
            yield from (unit for unit in units_in(words) if unit.is_general)


def _titles(grids: list[Grid]) -> str:
    return ", ".join(f"“{grid.title}”" + " (hidden)" * grid.hidden for grid in grids[:20])
