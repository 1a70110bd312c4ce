"""Column files and schedules, in and out. Nothing here needs Django."""

import re
from pathlib import PurePath

from calcs.engine.inputs import Member
from calcs.engine.tables import Codes
from calcs.files import column_file, schedule_layout, schedule_reader, schedule_writer, text, workbook
from calcs.files.entries import Entry, check_size

SUFFIXES = (".json", ".csv", ".xlsx")
# A title such as "[Draft]" does not make a schedule JSON.
_JSON_START = re.compile(r'\s*(\{\s*["}]|\[\s*[{\]])')


def read_entries(name: str, content: bytes, codes: Codes, default_code: str = "", encoding: str = "") -> list[Entry]:
    """The members in a file of any kind, each valid or with its problems. The content tells the kind, where it can."""
    check_size(len(content))
    if not workbook.is_workbook(content):
        decoded, notices = text.decode(content, encoding)
        if _JSON_START.match(decoded) or PurePath(name).suffix.lower() == ".json":
            entries = column_file.read_column_file(decoded, codes)
            entries[0].notices += notices
            return entries
    grid = workbook.find_table(content, schedule_layout.is_header, encoding)
    return schedule_reader.read_schedule(grid, codes, default_code)


def write_members(members: list[Member], suffix: str) -> bytes:
    if suffix == ".json":
        return column_file.write_column_file(members)
    return schedule_writer.write_rows(schedule_writer.schedule_rows(members), suffix)
