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
from xml.parsers import expat

from calcs.files.cells import Unreadable, Value, trim
from calcs.files.entries import FileError
from calcs.files.grid import LAST_ROW, MAX_COLUMNS, MAX_ROWS, TOO_LARGE, Cells, Grid, Merge, Row

MAX_UNPACKED_BYTES = 120 * 2**20
# Reading takes its time by the tag. This is room for 20,000 members of some 80 cells each.
MAX_TAGS = 8_000_000
_DAMAGED = "This is not a workbook that can be read. Open it, and save it again as .xlsx or .csv."
_DATE = Unreadable("The spreadsheet has turned this into a date. Format the cell as a number or text, and retype it.")
_UNSAVED = Unreadable("This formula has no saved result. Open the workbook in a spreadsheet program, and save it.")
# The numbered formats that a workbook does not spell out.
_BUILT_IN = dict.fromkeys([*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)], "d") | {9: "%", 10: "%"}
_FORMAT_TEXT = re.compile(r'"[^"]*"|[\\_*].|\[[^\[\]]*\]')
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_ADDRESS = re.compile(r"([A-Z]{1,3})(\d{1,7})")

Attributes = dict[str, str]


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
        self._check_size()
        self.path = next(iter(self._links("", "officeDocument").values()), "xl/workbook.xml")
        self.strings = [text for path in self._link("sharedStrings") for text in self._shared_strings(path)]
        self.formats = [kind for path in self._link("styles") for kind in self._formats(path)]
        self.never_calculated = False

    def _check_size(self) -> None:
        parts = self.archive.infolist()
        if len(parts) > 5000 or {part.compress_type for part in parts} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise FileError(_DAMAGED)
        if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            raise FileError(
                f"The workbook unpacks to over {MAX_UNPACKED_BYTES // 2**20} MB. Split it into smaller files."
            )
        xml = (part.filename for part in parts if "/media/" not in part.filename)
        if sum(chunk.count(b"<") for path in dict.fromkeys(xml) for chunk in self._chunks(path)) > MAX_TAGS:
            raise FileError("The workbook has too many cells. Split it into smaller files, or save it as .csv.")

    def _chunks(self, path: str) -> Iterator[bytes]:
        with self.archive.open(path) as part:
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
            link["Id"]: posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/")
            for tag, link, _ in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship" and link["Type"].endswith(f"/{kind}")
        }

    def _link(self, kind: str) -> list[str]:
        return [path for path in self._links(self.path, kind).values() if path in self.archive.NameToInfo][:1]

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

    def _formats(self, path: str) -> list[str]:
        """For each style: "d" for a date, "%" for a percentage, or ""."""
        kinds, styles = dict(_BUILT_IN), []
        for tag, attributes, _ in self._elements(path):
            if tag == "numFmt":
                code = _FORMAT_TEXT.sub("", attributes.get("formatCode", "")[:255]).casefold()
                kinds[int(attributes["numFmtId"])] = "d" if set(code) & set("dmyhs") else "%" * ("%" in code)
            elif tag == "xf":
                styles.append(kinds.get(int(attributes.get("numFmtId", 0)), ""))
            elif tag == "cellStyleXfs":
                styles.clear()
            elif tag == "cellXfs":
                break
        return styles

    def grids(self) -> list[Grid]:
        paths, grids, seen = self._links(self.path, "worksheet"), [], set()
        for tag, attributes, _ in self._elements(self.path):
            if tag == "calcPr":
                self.never_calculated = _is_set(attributes, "fullCalcOnLoad")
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
        with _reading():
            for tag, attributes, text in self._elements(path):
                if tag in ("v", "t"):
                    saved = (saved or "") + text
                elif tag == "c":
                    index = _column(attributes["r"].rstrip("0123456789")) if "r" in attributes else index + 1
                    if (saved or is_formula) and (value := self._value(attributes, saved, is_formula)) != "":
                        if index >= MAX_COLUMNS or index in cells:
                            raise FileError(TOO_LARGE if index >= MAX_COLUMNS else _DAMAGED)
                        cells[index] = value
                    saved, is_formula = None, False
                elif tag == "f":
                    is_formula = True
                elif tag == "row":
                    above, number = number, int(attributes.get("r", number + 1))
                    if not above < number <= LAST_ROW:
                        raise FileError(_DAMAGED)
                    if cells:
                        has_hidden |= _is_set(attributes, "hidden")
                        yield number, cells
                    cells, index = {}, -1
                elif tag == "col":
                    has_hidden |= _is_set(attributes, "hidden")
                elif tag == "mergeCell" and ":" in attributes["ref"]:
                    (left, top), (right, bottom) = _ADDRESS.findall(attributes["ref"])
                    grid.merges.append(Merge(int(top), _column(left), int(bottom), _column(right)))
                    if len(grid.merges) > MAX_ROWS:
                        raise FileError("The sheet has too many merged cells. Unmerge them.")
        if has_hidden:
            grid.notices.append("The sheet has hidden rows or columns. They were read like the others.")

    def _value(self, cell: Attributes, saved: str | None, is_formula: bool) -> Value:
        kind = cell.get("t", "n")
        # Some programs that write formulas without working them out put 0 for each result.
        if is_formula and (saved is None or (not saved and kind != "str") or (saved == "0" and self.never_calculated)):
            return _UNSAVED
        text = saved or ""
        if kind == "s":
            return self.strings[int(text)]
        if kind in ("str", "inlineStr"):
            return _unescape(text)
        if kind == "e":
            return Unreadable(f"The cell shows the error {text[:20]}. Mend it in the spreadsheet.")
        if kind == "b":
            return text in ("1", "true")
        style = int(cell.get("s", 0))
        shown = "d" if kind == "d" else self.formats[style] if style < len(self.formats) else ""
        return _DATE if shown == "d" else f"{float(text) * 100:.12g}%" if shown else float(text)
