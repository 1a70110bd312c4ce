"""Released names, which now live in `spreadsheets`."""

from calcs.files.spreadsheets.xlsx_file import MAX_TAGS, MAX_UNPACKED_BYTES, Attributes, read_xlsx

__all__ = ["MAX_TAGS", "MAX_UNPACKED_BYTES", "Attributes", "read_xlsx"]
