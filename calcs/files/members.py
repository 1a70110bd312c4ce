"""Members from and to a file of any kind."""

import re
from pathlib import PurePath
from typing import Any

from calcs.engine.inputs import Member
from calcs.engine.tables import Codes
from calcs.files import column_file, text
from calcs.files.entries import Entry, check_size
from calcs.files.schedule import description, reader, writer
from calcs.files.schedule.choices import Choices
from calcs.files.schedule.header_rows import score
from calcs.files.spreadsheets import workbook
from calcs.files.spreadsheets.grid import Grid

SUFFIXES = (".json", ".csv", ".xlsx")
# A title such as "[Draft]" does not make a schedule JSON.
_JSON_START = re.compile(r'\s*(\{\s*["}]|\[\s*[{\]])')


def _column_file_text(name: str, content: bytes, encoding: str) -> tuple[str, list[str]] | None:
    """None for a schedule. The content tells the kind of a file, where it can."""
    check_size(len(content))
    if workbook.is_workbook(content):
        return None
    decoded, notices = text.decode(content, encoding)
    return (decoded, notices) if _JSON_START.match(decoded) or PurePath(name).suffix.lower() == ".json" else None


def read_entries(
    name: str, content: bytes, codes: Codes, default_code: str = "", encoding: str = "", choices: Choices | None = None
) -> list[Entry]:
    """The members in a file of any kind, each valid or with its problems."""
    if found := _column_file_text(name, content, encoding):
        entries = column_file.read_column_file(found[0], codes)
        entries[0].notices += found[1]
        return entries
    choices = choices or Choices()
    return reader.read_schedules(_tables(content, encoding, choices), codes, default_code, choices)


def _tables(content: bytes, encoding: str, choices: Choices) -> list[Grid]:
    return workbook.find_tables(content, lambda cells: score(cells, choices) >= 3, encoding)


def understood_columns(name: str, content: bytes, encoding: str, choices: Choices) -> list[dict[str, Any]]:
    """How each column of a schedule is read, with its first values. Sheets with the same header are told of once."""
    grids = [] if _column_file_text(name, content, encoding) else _tables(content, encoding, choices)
    described = [column for grid in grids for column in description.described_columns(grid, choices)]
    return list({column["key"]: column for column in reversed(described)}.values())[::-1]


def write_members(members: list[Member], suffix: str) -> bytes:
    if suffix == ".json":
        return column_file.write_column_file(members)
    return writer.write_rows(writer.schedule_rows(members), suffix)
