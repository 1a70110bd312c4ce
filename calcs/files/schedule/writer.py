"""Members as a schedule, and the template that a person fills in."""

import io
import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from calcs.engine.errors import InputError
from calcs.engine.inputs import Member
from calcs.engine.inputs.fields import FIELDS, ROW_PARTS, SINGLE_PARTS, applies, fields_of, rows_in, supports_in
from calcs.engine.tables import Codes
from calcs.files.entries import untypable_loads
from calcs.files.schedule.columns import ALL, PER_METRE, title_of
from calcs.files.schedule.meanings import read_heading
from calcs.files.schedule.units import ALWAYS_EXPORTED
from calcs.files.spreadsheets.cells import column_letter, trim
from calcs.files.spreadsheets.csv_file import write_csv
from calcs.files.spreadsheets.workbook import HELP_SHEET

Rows = list[list[str | float | None]]

_HOW_TO = (
    "One row is one load case. A member's own fields go on its first row; on its other rows, repeat the mark or leave it empty.",
    "A beam, a floor, an opening or a post takes one row too, in the columns that start with its name. They may share a row.",
    "What a beam supports goes in the support columns: the first in the beam's own row, and each other in a row below.",
    "For simple members, use one row each, with Gk, Qk and wind in place of load, kind, N and w.",
    "A wall's loads are per metre: head their columns N (kN/m), Gk (kN/m) and so on. These may stand beside those in kN.",
    "Columns may stand in any order. Add any from the list below, and delete those that you do not need.",
    "A column headed notes is yours, and is not read. Each level may have a sheet of its own.",
)
# What XML cannot hold, and text that a spreadsheet would take for its escape of such a character.
_NEEDS_ESCAPE = re.compile(r"[\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def _cell(value: Any) -> str | float | None:
    return ("yes" if value else "no") if isinstance(value, bool) else value


def schedule_marks(members: list[Member]) -> list[str]:
    """Rows with one mark are one member, so a missing or repeated mark needs one of its own."""
    wanted = [trim(member.mark) for member in members]
    taken = {mark.casefold() for mark in wanted}
    marks: dict[str, str] = {}
    for number, given in enumerate(wanted, 1):
        mark, suffix = given, number
        while not mark or mark.casefold() in marks or (mark != given and mark.casefold() in taken):
            mark, suffix = f"{given[:50].strip() or 'Member'} ({suffix})", suffix + 1
        marks[mark.casefold()] = mark
    return list(marks.values())


def _lines_of(data: dict[str, Any], part: str) -> Iterator[dict[str, Any]]:
    """A beam's first support shares its row, and each other takes a row below."""
    for row in rows_in(data, part):
        own = {key: value for key, value in row.items() if not key.startswith("supports.")}
        for support in supports_in(row).values() or [{}]:
            yield own | {f"supports.{name}": value for name, value in support.items()}
            own = {}


def schedule_rows(members: list[Member]) -> Rows:
    records = []
    for member, mark in zip(members, schedule_marks(members), strict=True):
        if problem := next(untypable_loads(member), None):
            raise InputError([problem])
        data = member.as_typed()
        own = {spec.path: data.get(spec.name) for spec in fields_of("") if spec.name != "mark"}
        own |= {f"{part}.{name}": value for part in SINGLE_PARTS for name, value in (data.get(part) or {}).items()}
        for entries in zip_longest(*(_lines_of(data, part) for part in ROW_PARTS)):
            record = {"mark": mark, **own}
            for part, entry in zip(ROW_PARTS, entries, strict=True):
                record |= {f"{part}.{name}": value for name, value in (entry or {}).items()}
            # A force in a wall's own plane is whole.
            per_metre = {*PER_METRE} - ({"loads.H"} if record.get("loads.along") == "b" else set())
            records.append({(path, member.is_wall and path in per_metre): value for path, value in record.items()})
            own = {}
    # The loads of walls have columns of their own, so that each header has the true unit.
    used = {(path, False) for path in ALWAYS_EXPORTED}.union([("loads.N", True)], *records)
    columns = [column for path in FIELDS for column in ((path, False), (path, True)) if column in used]
    header: list[str | float | None] = [title_of(FIELDS[path], per_metre=is_spread) for path, is_spread in columns]
    return [header, *([_cell(record.get(column)) for column in columns] for record in records)]


def template_rows(code: str, codes: Codes) -> Rows:
    """Two members to type over: one on a single row, and one with a row for each load case."""

    def is_used(path: str) -> bool:
        return applies(path, {"masonry": {"unit": "clay"}}, codes[code])

    controls: dict[str, str | float] = {"masonry.execution_class": 2.0, "masonry.construction_control": "normal"}
    shared: dict[str, str | float | None] = {
        "code": code,
        "geometry.b": 440,
        "geometry.t": 440,
        "geometry.h": 2700,
        "masonry.unit": "clay",
        "masonry.strength": 20,
        # A code that needs these for blocks only still gets their columns.
        "masonry.unit_height": 65 if is_used("masonry.unit_height") else None,
        "masonry.unit_width": 102.5 if is_used("masonry.unit_width") else None,
        "masonry.mortar": "M4",
        "masonry.longitudinal_joint": "yes" if is_used("masonry.longitudinal_joint") else None,
        "masonry.category": "II",
        **{path: value for path, value in controls.items() if is_used(path)},
        "masonry.density": 20,
    }
    records: list[dict[str, str | float | None]] = [
        {"mark": "P1", **shared, "simple.Gk": 60, "simple.Qk": 25, "simple.wind": 0.5, "loads.e_b": 0, "loads.e_t": 20},
        {"mark": "P2", **shared, "loads.name": "Floor", "loads.kind": "permanent", "loads.N": 70, "loads.e_t": 25},
        {
            "mark": "P2",
            "loads.name": "Offices",
            "loads.kind": "imposed",
            "loads.category": "B",
            "loads.N": 30,
            "loads.e_t": 25,
        },
        {"mark": "P2", "loads.name": "Wind", "loads.kind": "wind", "loads.w": 0.6},
    ]
    paths = list(dict.fromkeys(path for record in records for path in record))
    return [[title_of(ALL[path]) for path in paths], *([record.get(path) for path in paths] for record in records)]


def write_rows(rows: Rows, suffix: str) -> bytes:
    return write_csv(rows) if suffix == ".csv" else _workbook(rows)


def _workbook(rows: Rows) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.worksheet.datavalidation import DataValidation

    book = Workbook(write_only=True)
    sheet, guide, bold = book.create_sheet("Schedule"), book.create_sheet(HELP_SHEET), Font(bold=True)

    def cell(value: str | float | None, font: Font | None = None) -> Any:
        if isinstance(value, float) and float(f"{value:.16g}") != value:
            number = WriteOnlyCell(sheet, repr(value))
            number.data_type = "n"  # openpyxl would round it to 16 figures.
            return number
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", value))
        text.data_type = "s"  # Never a formula, whatever it starts with.
        if font:
            text.font = font
        return text

    sheet.freeze_panes = "B2"
    for index, title in enumerate(rows[0]):
        letter, heading = column_letter(index), read_heading(str(title))
        longest = max(len(str(row[index] or "")) for row in rows[:200])
        sheet.column_dimensions[letter].width = min(40, longest + 3)
        if heading and heading.spec.choices:
            choices = DataValidation(type="list", formula1=f'"{",".join(heading.spec.choices)}"', allow_blank=True)
            choices.add(f"{letter}2:{letter}{len(rows) + 1000}")
            sheet.data_validations.append(choices)
    for number, row in enumerate(rows):
        sheet.append([cell(value, None if number else bold) for value in row])

    for letter, width in zip("ABCD", (28, 30, 60, 90), strict=True):
        guide.column_dimensions[letter].width = width
    for line in (*_HOW_TO, ""):
        guide.append([line])
    guide.append([cell(title, bold) for title in ("Header", "Meaning", "Choices", "Help")])
    for spec in ALL.values():
        guide.append([title_of(spec), spec.label, "yes, no" if spec.is_flag else ", ".join(spec.choices), spec.help])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
