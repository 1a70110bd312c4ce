"""Column files and schedules, in and out. Nothing here needs Django."""

from pathlib import PurePath

from calcs.engine.inputs import Member
from calcs.engine.tables import Codes
from calcs.files import column_file, schedule_reader, schedule_writer, workbook
from calcs.files.entries import Entry, FileError, check_size

SUFFIXES = (".json", ".csv", ".xlsx")


def read_entries(name: str, content: bytes, codes: Codes, default_code: str = "", encoding: str = "") -> list[Entry]:
    """The members in a file of any kind, each valid or with its problems. The content, not the name, tells the kind."""
    check_size(len(content))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise FileError(
            "This is an old .xls workbook, or one with a password. Save it as .xlsx or .csv, with no password."
        )
    if content.startswith(b"PK"):
        return schedule_reader.read_schedule(workbook.read_xlsx(content), codes, default_code)
    text, guess = workbook.decode(content, encoding)
    if text.lstrip()[:1] in ("{", "[") or PurePath(name).suffix.lower() == ".json":
        entries = column_file.read_column_file(text, codes)
    else:
        entries = schedule_reader.read_schedule(workbook.read_csv(text), codes, default_code)
    if guess:
        entries[0].notices.append(guess)
    return entries


def write_members(members: list[Member], suffix: str) -> bytes:
    if suffix == ".json":
        return column_file.write_column_file(members)
    rows = schedule_writer.schedule_rows(members)
    return workbook.write_csv(rows) if suffix == ".csv" else schedule_writer.schedule_workbook(rows)
