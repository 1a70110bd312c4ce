"""Released names, which now live in `spreadsheets`."""

from calcs.files.spreadsheets.grid import (
    HEADER_SEARCH_ROWS,
    LAST_ROW,
    MAX_COLUMNS,
    MAX_ROWS,
    TOO_LARGE,
    Cells,
    Grid,
    Merge,
    Row,
)

__all__ = ["HEADER_SEARCH_ROWS", "LAST_ROW", "MAX_COLUMNS", "MAX_ROWS", "TOO_LARGE", "Cells", "Grid", "Merge", "Row"]
