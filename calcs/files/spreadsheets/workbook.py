"""Finding the tables in a CSV file or a workbook."""

from collections.abc import Callable, Iterator

from calcs.files.entries import FileError
from calcs.files.spreadsheets.csv_file import read_csv
from calcs.files.spreadsheets.grid import Cells, Grid
from calcs.files.spreadsheets.other_workbooks import XLS_START, is_ods, read_other_workbook
from calcs.files.spreadsheets.stated_units import Stated, units_in
from calcs.files.spreadsheets.xlsx_file import read_xlsx
from calcs.files.text import decode

__all__ = ["HELP_SHEET", "NOTE_HEADERS", "find_table", "find_tables", "is_workbook"]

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
    read = read_other_workbook if content.startswith(XLS_START) or is_ods(content) else read_xlsx
    filled = [grid for grid in read(content) if grid.head]
    if not filled:
        raise FileError("The workbook is empty.")
    headed = [grid for grid in filled if any(is_header(cells) for _, cells in grid.head)]
    shown = [grid for grid in headed if not grid.hidden]
    if headed and not shown:
        raise FileError(f"The table is on a hidden sheet: {_titles(headed)}. Unhide the one to be read.")
    chosen = shown or filled[:1]
    unread = [grid for grid in filled if all(grid is not each for each in chosen)]
    if others := [grid for grid in unread if grid.title != HELP_SHEET or grid.hidden]:
        which = f"the sheet {_titles(chosen)} was" if len(chosen) == 1 else f"the sheets {_titles(chosen)} were"
        chosen[0].notices.append(f"Only {which} read, not {_titles(others)}.")
    stated = {unit: grid.title for grid in filled if not grid.hidden for unit in _general_units(grid)}
    for grid in chosen:
        grid.workbook_units = stated
    return chosen


def _general_units(grid: Grid) -> Iterator[Stated]:
    """From titles and notes, which stand nearly alone in their rows."""
    for _, cells in grid.head:
        if len(cells) < 4:
            words = " ".join(value for value in cells.values() if isinstance(value, str))
            yield from (unit for unit in units_in(words) if unit.is_general)


def _titles(grids: list[Grid]) -> str:
    return ", ".join(f"“{grid.title}”" + " (hidden)" * grid.hidden for grid in grids[:20])
