"""The sheets of an .ods or an old .xls workbook. Its library shows only values, so what else matters is looked for here."""

import io
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any

from calcs.files.entries import FileError
from calcs.files.spreadsheets.cells import Unreadable, Value, trim
from calcs.files.spreadsheets.grid import MAX_COLUMNS, MAX_ROWS, TOO_LARGE, Grid, Merge, Row
from calcs.files.spreadsheets.stated_units import kind_of
from calcs.files.spreadsheets.xlsx_file import DATE, MAX_UNPACKED_BYTES, RECALCULATE

XLS_START = b"\xd0\xcf\x11\xe0"
UNSEEN = "Formulas were read by their saved results, and struck-out or hidden rows like the others. An .xlsx file tells more."
_DAMAGED = "This workbook cannot be read, or has a password. Save it as .xlsx or .csv, with no password."
_ODS_ROW = re.compile(rb"<table:table-row\b([^>]*?)(?:/>|>(.*?)</table:table-row>)|<table:table\s", re.DOTALL)
_ODS_CELL = re.compile(rb"<table:(?:covered-)?table-cell\b([^>]*)>")
_ODS_NUMBER_STYLE = re.compile(rb"<number:number-style\b.*?</number:number-style>", re.DOTALL)
_XLS_FORMAT = re.compile(rb"\x1e\x04(?=(..)..(..)([\x00\x01]))", re.DOTALL)
# A BOOLERR record that is an error, or a FORMULA record whose result is an error or nothing. Each starts with its row.
_XLS_NO_VALUE = re.compile(
    rb"\x05\x02\x08\x00(..).\x00...\x01|\x06\x00.[\x00-\x20](..).\x00..[\x02\x03]\x00....\xff\xff", re.DOTALL
)


def is_ods(content: bytes) -> bool:
    return b"opendocument.spreadsheet" in content[:120] or (
        b"META-INF/manifest.xml" in content[-4000:] and b"content.xml" in content[-4000:]
    )


def read_other_workbook(content: bytes) -> list[Grid]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        shown = _xls_format_texts(content) if content.startswith(XLS_START) else _ods_format_texts(content)
        if unit := next((text.strip() for text in shown if kind_of(text)), ""):
            raise FileError(
                f"A cell's format shows the unit “{unit}”, and only .xlsx says which cell. Save it as .xlsx."
            )
        if content.startswith(XLS_START) and (found := _XLS_NO_VALUE.search(content)):
            row = int.from_bytes(found[1] or found[2], "little") + 1
            raise FileError(
                f"row {row}: A cell here has an error, or a formula with an empty result. Mend it, or recalculate "
                "the workbook and save it as .xlsx."
            )
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return [_grid(book, each.name, each.visible != SheetVisibleEnum.Visible) for each in book.sheets_metadata]
    except (CalamineError, zipfile.BadZipFile, zlib.error, KeyError, EOFError, RuntimeError):
        raise FileError(_DAMAGED) from None


def _grid(book: Any, name: str, hidden: bool) -> Grid:
    sheet = book.get_sheet_by_name(name)
    if sheet.total_height > MAX_ROWS or sheet.total_width >= MAX_COLUMNS:
        raise FileError(TOO_LARGE)
    merges = [
        Merge(top + 1, left, bottom + 1, right) for (top, left), (bottom, right) in sheet.merged_cell_ranges or ()
    ]
    rows = _rows(sheet.to_python(skip_empty_area=False))
    return Grid(rows, name[:60], hidden, notices=[UNSEEN], merges=merges, hides_percentages=True)


def _rows(rows: list[list[Any]]) -> Iterator[Row]:
    for number, row in enumerate(rows, 1):
        if cells := {index: value for index, raw in enumerate(row) if (value := _value(raw)) != ""}:
            yield number, cells


def _value(raw: Any) -> Value:
    if isinstance(raw, bool | Unreadable):
        return raw
    return trim(raw) if isinstance(raw, str) else float(raw) if isinstance(raw, int | float) else DATE


def _repeats(attributes: bytes, what: bytes) -> int:
    found = re.search(rb"number-" + what + rb'-repeated="(\d{1,9})', attributes)
    return int(found[1]) if found else 1


def _ods_format_texts(content: bytes) -> list[str]:
    """It also refuses what would unpack without limit, and a formula that the library would read as empty."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise FileError(TOO_LARGE)
    sheets, rows, cells = archive.read("content.xml"), 0, 0
    for match in _ODS_ROW.finditer(sheets):
        repeats, width = _repeats(match[1] or b"", b"rows"), 0
        rows = 0 if match[1] is None else rows + repeats
        for attributes in _ODS_CELL.findall(match[2] or b""):
            width += _repeats(attributes, b"columns")
            is_filled = b"value-type" in attributes
            if b'value-type="error"' in attributes or (b"table:formula" in attributes and not is_filled):
                raise FileError(f"row {rows}: A formula here has an error, or no saved result. {RECALCULATE}")
            cells += is_filled * repeats * _repeats(attributes, b"columns")
            if is_filled and (rows > MAX_ROWS or width > MAX_COLUMNS or cells > 10 * MAX_ROWS):
                raise FileError(TOO_LARGE)
    styles = sheets + (archive.read("styles.xml") if "styles.xml" in archive.namelist() else b"")
    texts = (
        text for style in _ODS_NUMBER_STYLE.findall(styles) for text in re.findall(rb"<number:text>([^<]*)", style)
    )
    return [text.decode(errors="replace") for text in texts]


def _xls_format_texts(content: bytes) -> Iterator[str]:
    """From its FORMAT records: a size, an index, a count of characters, and whether they are wide."""
    for match in _XLS_FORMAT.finditer(content):
        (size,), (count,), is_wide = struct.unpack("<H", match[1]), struct.unpack("<H", match[2]), match[3] == b"\x01"
        if size == 5 + count * (1 + is_wide):
            code = content[match.end() + 7 : match.end() + 2 + size].decode(
                "utf-16-le" if is_wide else "latin-1", "replace"
            )
            yield from re.findall(r'"([^"]*)"', code)
            yield "".join(re.findall(r"\\(.)", code))
