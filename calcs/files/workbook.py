"""Released names, which now live in `spreadsheets`."""

from calcs.files.spreadsheets.workbook import HELP_SHEET, NOTE_HEADERS, find_table, find_tables, is_workbook

__all__ = ["HELP_SHEET", "NOTE_HEADERS", "find_table", "find_tables", "is_workbook"]
