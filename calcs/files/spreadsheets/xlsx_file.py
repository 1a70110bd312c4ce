"""The sheets of an .xlsx workbook, straight from its XML.

openpyxl's streaming reader shows neither merged cells nor a formula that has no result, and both read as empty.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple
from xml.parsers import expat

from calcs.files.entries import FileError, listed
from calcs.files.spreadsheets.cells import Figure, Unreadable, Value, trim
from calcs.files.spreadsheets.grid import LAST_ROW, MAX_COLUMNS, MAX_ROWS, TOO_LARGE, Cells, Grid, Merge, Row

MAX_UNPACKED_BYTES = 120 * 2**20
# Reading takes its time by the tag. This is room for 20,000 members of some 80 cells each.
MAX_TAGS = 8_000_000
_DAMAGED = "This is not a workbook that can be read. Open it, and save it again as .xlsx or .csv."
DATE = Unreadable("The spreadsheet has turned this into a date. Format the cell as a number or text, and retype it.")
RECALCULATE = (
    "Open the workbook, set it to calculate automatically, recalculate it all (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in "
    "LibreOffice), and only then save it."
)
_UNSAVED = Unreadable(f"This formula has no saved result. {RECALCULATE}")
_STALE = Unreadable(f"The workbook says that this formula's saved result may be old. {RECALCULATE}")
# The numbered formats that a workbook does not spell out.
_BUILT_IN = dict.fromkeys([*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)], "d") | {9: "%", 10: "%"}
_FORMAT_TEXT = re.compile(r'"[^"]*"|[\\_*].|\[[^\[\]]*\]')
_STALE_SHEET = re.compile(rb"sheetCalcPr[^>]*fullCalcOnLoad=.(1|true)")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_ADDRESS = re.compile(r"([A-Z]{1,3})(\d{1,7})")

Attributes = dict[str, str]


class _Style(NamedTuple):
    """`kind` is "d" for a date, "%" for a percentage, or "". `unit` is any word that the format puts after a number."""

    kind: str = ""
    unit: str = ""
    is_struck: bool = False


def _style_of(code: str) -> _Style:
    bare = _FORMAT_TEXT.sub("", code).casefold().replace("general", "")
    after = re.split(r"[0#?]|General", code.partition(";")[0])[-1]
    unit = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', after)).strip()
    kind = "d" if set(bare) & set("dmyhs") else "%" * ("%" in bare)
    return _Style(kind, unit if re.search(r"[^\W\d]", unit) else "")


def _part_name(path: str) -> str:
    """Some programs write backslashes, and part names are not case-sensitive."""
    return posixpath.normpath(path.replace("\\", "/")).lstrip("/").casefold()


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except FileError:
        raise
    except (zipfile.BadZipFile, zlib.error, expat.ExpatError, LookupError, ValueError, EOFError, RuntimeError):
        raise FileError(_DAMAGED) from None


def read_xlsx(content: bytes) -> list[Grid]:
    with _reading():
        return _Workbook(zipfile.ZipFile(io.BytesIO(content))).grids()


def _refuse_doctype(*_: object) -> None:
    """No workbook has one, and its entities could unpack without limit."""
    raise FileError(_DAMAGED)


def _unescape(text: str) -> str:
    return trim(_ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text)


@cache
def _column(letters: str) -> int:
    if not re.fullmatch(r"[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(letter) - 64) * int(26**place) for place, letter in enumerate(reversed(letters))) - 1


def _is_set(attributes: Attributes, name: str) -> bool:
    return attributes.get(name) in ("1", "true")


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self.parts = {_part_name(part.filename): part for part in archive.infolist()}
        self.may_be_stale = False
        self._check_size()
        self.path = next(iter(self._links("", "officeDocument").values()), "xl/workbook.xml")
        self.strings = [text for path in self._link("sharedStrings") for text in self._shared_strings(path)]
        self.formats = [kind for path in self._link("styles") for kind in self._formats(path)]

    def _check_size(self) -> None:
        parts = self.archive.infolist()
        if len(parts) > 5000 or {part.compress_type for part in parts} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise FileError(_DAMAGED)
        if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            raise FileError(
                f"The workbook unpacks to over {MAX_UNPACKED_BYTES // 2**20} MB. Split it into smaller files."
            )
        tags = 0
        for chunk in (chunk for path in self.parts if "/media/" not in path for chunk in self._chunks(path)):
            tags += chunk.count(b"<")
            # A sheet says this after its cells, which is too late to find as they are read.
            self.may_be_stale |= b"sheetCalcPr" in chunk and bool(_STALE_SHEET.search(chunk))
        if tags > MAX_TAGS:
            raise FileError("The workbook has too many cells. Split it into smaller files, or save it as .csv.")

    def _chunks(self, path: str) -> Iterator[bytes]:
        with self.archive.open(self.parts[_part_name(path)]) as part:
            yield from iter(lambda: part.read(2**18), b"")

    def _elements(self, path: str) -> Iterator[tuple[str, Attributes, str]]:
        """Each element as it ends, with its attributes and its text."""
        opened: list[Attributes] = []
        ended: list[tuple[str, Attributes, str]] = []
        text: list[str] = []

        def start(_: str, attributes: Attributes) -> None:
            opened.append(attributes)
            text.clear()

        def end(name: str) -> None:
            ended.append((name.rpartition(":")[2], opened.pop(), "".join(text)))
            text.clear()

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text.append
        parser.StartDoctypeDeclHandler = _refuse_doctype
        for chunk in self._chunks(path):
            parser.Parse(chunk)
            if len(opened) > 100:
                raise FileError(_DAMAGED)
            yield from ended
            ended.clear()
        parser.Parse(b"", True)
        yield from ended

    def _links(self, path: str, kind: str) -> dict[str, str]:
        folder, name = posixpath.split(path)
        return {
            link["Id"]: _part_name(posixpath.join(folder, link["Target"].replace("\\", "/")))
            for tag, link, _ in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship" and link["Type"].endswith(f"/{kind}")
        }

    def _link(self, kind: str) -> list[str]:
        return [path for path in self._links(self.path, kind).values() if path in self.parts][:1]

    def _shared_strings(self, path: str) -> Iterator[str]:
        runs = []
        for tag, _, text in self._elements(path):
            if tag == "t":
                runs.append(text)
            elif tag == "rPh":  # A guide to pronunciation, which the cell does not show.
                runs.pop()
            elif tag == "si":
                yield _unescape("".join(runs))
                runs.clear()

    def _formats(self, path: str) -> list[_Style]:
        formats, styles = {number: _Style(kind) for number, kind in _BUILT_IN.items()}, []
        fonts_struck, is_struck = [], False
        for tag, attributes, _ in self._elements(path):
            if tag == "numFmt":
                formats[int(attributes["numFmtId"])] = _style_of(attributes.get("formatCode", "")[:255])
            elif tag == "strike":
                is_struck = attributes.get("val") not in ("0", "false")
            elif tag == "font":
                fonts_struck.append(is_struck)
                is_struck = False
            elif tag == "xf":
                font, style = (
                    int(attributes.get("fontId") or 0),
                    formats.get(int(attributes.get("numFmtId") or 0), _Style()),
                )
                styles.append(style._replace(is_struck=any(fonts_struck[font : font + 1])))
            elif tag == "cellStyleXfs":
                styles.clear()
            elif tag == "cellXfs":
                break
        return styles

    def _style(self, cell: Attributes) -> _Style:
        index = int(cell.get("s") or 0)
        return self.formats[index] if index < len(self.formats) else _Style()

    def grids(self) -> list[Grid]:
        paths, grids, seen = self._links(self.path, "worksheet"), [], set()
        for tag, attributes, _ in self._elements(self.path):
            if tag == "calcPr":
                is_unfinished = attributes.get("calcMode") == "manual" or attributes.get("calcCompleted") in (
                    "0",
                    "false",
                )
                self.may_be_stale |= is_unfinished or _is_set(attributes, "fullCalcOnLoad")
            link = next((value for name, value in attributes.items() if name.endswith(":id")), "")
            if tag == "sheet" and link in paths and paths[link] not in seen:
                seen.add(paths[link])
                grid = Grid(title=attributes["name"][:60], hidden=attributes.get("state", "visible") != "visible")
                grid.source = self._rows(paths[link], grid)
                grids.append(grid)
        return grids

    def _rows(self, path: str, grid: Grid) -> Iterator[Row]:
        cells: Cells = {}
        saved: str | None = None
        number, index, is_formula, has_hidden = 0, -1, False, False
        has_text, is_struck, struck = False, False, []
        with _reading():
            for tag, attributes, text in self._elements(path):
                if tag == "v":
                    saved = saved if has_text else text
                elif tag == "t":
                    # Some programs give a cell's text as its value too.
                    saved, has_text = (saved or "") * has_text + text, True
                elif tag == "c":
                    index = _column(attributes["r"].rstrip("0123456789")) if "r" in attributes else index + 1
                    if (saved or is_formula) and (value := self._value(attributes, saved, is_formula)) != "":
                        if index >= MAX_COLUMNS or index in cells:
                            raise FileError(TOO_LARGE if index >= MAX_COLUMNS else _DAMAGED)
                        cells[index] = value
                        is_struck |= self._style(attributes).is_struck
                    saved, is_formula, has_text = None, False, False
                elif tag == "f":
                    is_formula = True
                elif tag == "row":
                    above, number = number, int(attributes.get("r", number + 1))
                    if not above < number <= LAST_ROW:
                        raise FileError(_DAMAGED)
                    if cells:
                        has_hidden |= _is_set(attributes, "hidden")
                        struck += [number] * is_struck
                        yield number, cells
                    cells, index, is_struck = {}, -1, False
                elif tag == "col":
                    has_hidden |= _is_set(attributes, "hidden")
                elif tag == "mergeCell" and ":" in attributes["ref"]:
                    (left, top), (right, bottom) = _ADDRESS.findall(attributes["ref"])
                    grid.merges.append(Merge(int(top), _column(left), int(bottom), _column(right)))
                    if len(grid.merges) > MAX_ROWS:
                        raise FileError("The sheet has too many merged cells. Unmerge them.")
        if struck:
            grid.notices.append(f"Cells that are struck out were read like the others: {listed('row', struck)}.")
        if has_hidden:
            grid.notices.append("The sheet has hidden rows or columns. They were read like the others.")

    def _value(self, cell: Attributes, saved: str | None, is_formula: bool) -> Value:
        kind = cell.get("t", "n")
        if is_formula and (saved is None or (not saved and kind != "str")):
            return _UNSAVED
        if is_formula and self.may_be_stale:
            return _STALE
        text = saved or ""
        if kind == "s":
            return self.strings[int(text)]
        if kind in ("str", "inlineStr"):
            return _unescape(text)
        if kind == "e":
            return Unreadable(f"The cell shows the error {text[:20]}. Mend it in the spreadsheet.")
        if kind == "b":
            return text in ("1", "true")
        style = self._style(cell)
        if "d" in (kind, style.kind):
            return DATE
        if style.kind == "%":
            return f"{float(text) * 100:.12g}%"
        if not (style.unit or is_formula):
            return float(text)
        figure = Figure(text)
        figure.unit, figure.is_formula = style.unit, is_formula
        return figure
