"""Finding the one table in a CSV file or a workbook."""

from collections.abc import Callable

from calcs.files.csv_file import read_csv
from calcs.files.entries import FileError
from calcs.files.grid import Cells, Grid
from calcs.files.text import decode
from calcs.files.xlsx_file import read_xlsx

__all__ = ["HELP_SHEET", "NOTE_HEADERS", "find_table", "is_workbook"]

HELP_SHEET = "Help"
# Columns for people, which no calculation reads.
NOTE_HEADERS = ("note", "notes", "remark", "remarks", "comment", "comments")


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def find_table(content: bytes, is_header: Callable[[Cells], bool], encoding: str = "") -> Grid:
    """Of several sheets, the one in sight that has a header."""
    if not is_workbook(content):
        text, notices = decode(content, encoding)
        grid = read_csv(text)
        grid.notices += notices
        return grid
    filled = [grid for grid in read_xlsx(content) if grid.head]
    if not filled:
        raise FileError("The workbook is empty.")
    headed = [grid for grid in filled if any(is_header(cells) for _, cells in grid.head)]
    shown = [grid for grid in headed if not grid.hidden]
    if len(shown) > 1:
        raise FileError(
            f"The sheets {_titles(shown)} each hold a table, and only one can be read. "
            "Put all the rows on one sheet, or hide the others."
        )
    if headed and not shown:
        raise FileError(f"The table is on a hidden sheet: {_titles(headed)}. Unhide the one to be read.")
    chosen = (shown or filled)[0]
    if others := [grid for grid in filled if grid is not chosen and (grid.title != HELP_SHEET or grid.hidden)]:
        chosen.notices.append(f"Only the sheet “{chosen.title}” was read, not {_titles(others)}.")
    return chosen


def _titles(grids: list[Grid]) -> str:
    return ", ".join(f"“{grid.title}”" + " (hidden)" * grid.hidden for grid in grids[:20])
