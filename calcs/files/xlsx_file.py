"""Released names, which now live in `spreadsheets`."""

from calcs.files.spreadsheets.archive import MAX_TAGS, MAX_UNPACKED_BYTES, Attributes
from calcs.files.spreadsheets.xlsx_file import read_xlsx

__all__ = ["MAX_TAGS", "MAX_UNPACKED_BYTES", "Attributes", "read_xlsx"]
