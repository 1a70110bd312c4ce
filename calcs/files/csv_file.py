"""Released names, which now live in `spreadsheets`."""

from calcs.files.spreadsheets.csv_file import read_csv, write_csv

__all__ = ["read_csv", "write_csv"]
