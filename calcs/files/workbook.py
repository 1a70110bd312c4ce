"""Text and grids of cells, as people and spreadsheets really save them. Every file reader starts here."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from typing import Any

from calcs.engine.numbers import exact, parse_number
from calcs.files.entries import FileError

MAX_UNPACKED_BYTES = 120 * 1024 * 1024
MAX_ROWS = 300_000
MAX_COLUMNS = 200
HELP_SHEET = "Help"

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
}
_FORMULA_STARTS = ("=", "+", "-", "@", "'")
_SURE_COMMA = re.compile(r"[+-]?(\d+,(\d{1,2}|\d{4,})|0,\d+|\d{4,},\d+)")
_SURE_POINT = re.compile(r"[+-]?(\d+\.(\d{1,2}|\d{4,})|0\.\d+|\d{4,}\.\d+)")
_GROUP_OF_THREE = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")


@dataclass(frozen=True, slots=True)
class Unreadable:
    """A cell that holds no usable value."""

    message: str


Value = str | float | bool | Unreadable
Row = tuple[int, dict[int, Value]]


@dataclass
class Grid:
    """The rows that hold anything, each with its number and its cells by column, from 0."""

    rows: list[Row]
    delimiter: str = ""
    notices: list[str] = field(default_factory=list)
    decimal_comma: bool = False
    decimal_point: bool = False

    def learn_decimal_mark(self, texts: Iterable[Value]) -> None:
        for text in texts:
            if isinstance(text, str):
                self.decimal_comma = self.decimal_comma or bool(_SURE_COMMA.fullmatch(text))
                self.decimal_point = self.decimal_point or bool(_SURE_POINT.fullmatch(text))

    def number(self, value: Value) -> float:
        """1,250 and 1.250 are read only where the rest of the file shows which mark is the decimal one."""
        if isinstance(value, Unreadable):
            raise ValueError(value.message)
        if isinstance(value, bool):
            raise ValueError("Give a number, not true or false.")
        if not isinstance(value, str):
            return value
        if match := _GROUP_OF_THREE.fullmatch(value):
            commas = self.decimal_comma and not self.decimal_point
            if match[1] == "," and commas:
                return float(value.replace(",", "."))
            if match[1] == "." and (self.decimal_comma or (self.delimiter == ";" and not self.decimal_point)):
                whole = value.replace(".", "")
                raise ValueError(
                    f"Does “{value}” mean {whole}, or is the point a decimal one? Type {whole} or {value}0."
                )
        return parse_number(value)


def text_of(value: Value) -> str:
    if isinstance(value, Unreadable):
        raise ValueError(value.message)
    return str(value).lower() if isinstance(value, bool) else value if isinstance(value, str) else exact(value)


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def unit_key(unit: str) -> str:
    return re.sub(r"[\s^·.*_\-–]", "", unit.casefold()).replace("²", "2").replace("³", "3")


def refuse_stray_cells(rows: list[Row], headed: Container[int]) -> None:
    strays = [(number, index) for number, cells in rows for index in cells if index not in headed]
    if strays:
        mend = "This cell has no header. Give it one or delete it, and look for a separator inside a value."
        raise FileError(
            "\n".join(f"row {number}, column {column_letter(index)}: {mend}" for number, index in strays[:20])
        )


def decode(content: bytes, encoding: str = "") -> tuple[str, str]:
    """The text, and a notice where a code page had to be guessed."""
    marked = next((name for bom, name in _BOMS if content.startswith(bom)), "")
    head = content[:400]
    if not marked and head.count(0) > len(head) / 4:
        marked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    notice = ""
    try:
        text = content.decode(marked or "utf-8")
    except UnicodeDecodeError:
        if marked:
            raise FileError("The text is damaged or cut short. Save the file again, as UTF-8.") from None
        page = encoding or _guess_code_page(content)
        text = content.decode(page, errors="replace")
        if not encoding:
            notice = (
                f"The file is not UTF-8, and was read as {CODE_PAGES[page]} ({page}). "
                "If names look wrong, choose its encoding, or save it as UTF-8."
            )
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise FileError("This is not a text file. Give a .json, .csv or .xlsx file.")
    if not text.strip():
        raise FileError("The file is empty.")
    return text, notice


def _guess_code_page(content: bytes) -> str:
    """Western European, unless that makes nonsense: most of a schedule is digits, which tell a detector nothing."""
    words = re.findall(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*", content)[:2000]
    western = [word.decode("cp1252", errors="replace") for word in words]
    odd = re.compile(r"[^\W\d_a-zA-Z²³]{3}|\ufffd|[£¥³¹¼¾¿ª][a-zA-Z]")
    if not any(odd.search(word) for word in western):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(b" ".join(words * (1 + 20 // len(words))), cp_isolation=list(CODE_PAGES)).best()
    return best.encoding if best and best.encoding in CODE_PAGES else "cp1252"


def _clean(text: str) -> str:
    return text.strip() if text.isascii() else unicodedata.normalize("NFC", text.replace("\u200b", "")).strip()


def _collect(rows: Iterable[Sequence[Value | None]]) -> list[Row]:
    found: list[Row] = []
    for number, row in enumerate(rows, 1):
        cells = {i: value for i, value in enumerate(row) if value is not None and value != ""}
        if cells:
            if max(cells) >= MAX_COLUMNS or len(found) >= MAX_ROWS:
                raise FileError(
                    f"The sheet has over {MAX_ROWS:,} rows or {MAX_COLUMNS} columns. Split it, or delete the rest."
                )
            found.append((number, cells))
    return found


def read_csv(text: str) -> Grid:
    stated = re.match(r'\s*"?sep=(.)"?\s*?[\r\n]', text, re.IGNORECASE)
    delimiter = stated[1] if stated else _delimiter(text)

    def cell(raw: str) -> str:
        value = _clean(raw)
        return value[1:] if value[:1] == "'" and value[1:2] in _FORMULA_STARTS else value

    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    try:
        rows = _collect([cell(raw) for raw in row] for row in reader)
    except csv.Error as error:
        raise FileError(
            f"Line {reader.line_num} cannot be read ({error}). Look for a quotation mark left open."
        ) from None
    return Grid(rows[1:] if stated else rows, delimiter)


def _delimiter(text: str) -> str:
    """The separator that gives the most words on one line: the header. Decimal commas make numbers, not words."""
    lines = [line for line in text[:200_000].splitlines() if line.strip(" ,;\t|")][:40]

    def words(delimiter: str) -> int:
        counts = (
            sum(part.strip(' "')[:1].isalpha() for part in re.sub(r'"[^"]*"', "q", line).split(delimiter))
            for line in lines
        )
        return max(counts, default=0)

    return max(",;\t|", key=words)


def read_xlsx(content: bytes) -> Grid:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise FileError(
                    f"The workbook unpacks to over {MAX_UNPACKED_BYTES // 2**20} MB. Split it into smaller files."
                )
            unsaved = any(_has_unsaved_formula(archive, name) for name in archive.namelist() if "worksheets/" in name)
        if unsaved:
            raise FileError(
                "The workbook has formulas with no saved results. Open it in a spreadsheet program and save it."
            )
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = {
                sheet.title: _collect(_sheet_rows(sheet)) for sheet in book.worksheets if sheet.title != HELP_SHEET
            }
    except FileError:
        raise
    except Exception:  # openpyxl lets every kind of error out of a damaged file
        raise FileError(
            "This is not a workbook that can be read. Open it, and save it again as .xlsx or .csv."
        ) from None
    filled = {title: rows for title, rows in sheets.items() if rows}
    if not filled:
        raise FileError("The workbook is empty.")
    title = max(
        filled, key=lambda title: (title.casefold() == "schedule", max(len(cells) for _, cells in filled[title]))
    )
    others = ", ".join(f"“{other}”" for other in filled if other != title)
    return Grid(filled[title], notices=[f"Only the sheet “{title}” was read, not {others}."] if others else [])


def _has_unsaved_formula(archive: zipfile.ZipFile, name: str) -> bool:
    """Such a cell reads as empty, and an empty load would be taken as zero."""
    pattern = re.compile(rb'<c (?![^>]*t="str")[^>]*><f(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>')
    return bool(pattern.search(archive.read(name)))


def _sheet_rows(sheet: Any) -> Iterator[list[Value | None]]:
    # Some writers state a wrong size, which would cut the sheet short.
    sheet.reset_dimensions()
    for count, row in enumerate(sheet.iter_rows()):
        if count > 1_048_576:
            raise FileError("The sheet has more rows than a spreadsheet can hold.")
        yield [None if cell.value is None else _cell_value(cell) for cell in row]


def _cell_value(cell: Any) -> Value:
    value = cell.value
    if cell.data_type == "e":
        return Unreadable(f"The cell shows the error {value}. Mend it in the spreadsheet.")
    if isinstance(value, date | time | timedelta):
        return Unreadable(
            "The spreadsheet has turned this into a date. Format the cell as a number or text, and retype it."
        )
    if isinstance(value, str | bool):
        return _clean(value) if isinstance(value, str) else value
    return f"{value * 100:.12g}%" if "%" in cell.number_format else float(value)


def write_csv(rows: Iterable[Sequence[str | float | None]]) -> bytes:
    """UTF-8 with a byte-order mark, for Excel. An apostrophe keeps text from being taken for a formula."""

    def cell(value: str | float | None) -> str:
        if isinstance(value, str):
            return f"'{value}" if value.startswith(_FORMULA_STARTS) else value
        return "" if value is None else exact(value)

    out = io.StringIO()
    csv.writer(out).writerows([cell(value) for value in row] for row in rows)
    return out.getvalue().encode("utf-8-sig")
