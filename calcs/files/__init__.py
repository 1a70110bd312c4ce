"""Column files and schedules, in and out. Nothing here needs Django."""

from calcs.files.members import SUFFIXES, read_entries, understood_columns, write_members

__all__ = ["SUFFIXES", "read_entries", "understood_columns", "write_members"]
