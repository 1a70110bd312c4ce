"""The sheets of an .xlsx workbook, straight from its XML.

openpyxl's streaming reader shows neither merged cells nor a formula that has no result, and both read as empty.
"""

import posixpath
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from calcs.files.entries import FileError
from calcs.files.spreadsheets.archive import DAMAGED, Archive, Attributes, part_name, reading
from calcs.files.spreadsheets.cells import Unreadable, Value, trim
from calcs.files.spreadsheets.formats import DATE, RECALCULATE, UNSAVED, Style, error_cell, notices_of, style_of
from calcs.files.spreadsheets.grid import LAST_ROW, MAX_COLUMNS, MAX_ROWS, TOO_LARGE, Cells, Grid, Merge, Row

_STALE = Unreadable(f"The workbook says that this formula's saved result may be old. {RECALCULATE}")
# The numbered formats that a workbook does not spell out.
_BUILT_IN = dict.fromkeys([*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)], "d") | {9: "%", 10: "%"}
_STALE_SHEET = re.compile(rb"sheetCalcPr[^<>]*fullCalcOnLoad=.(1|true)")
_MERGE = re.compile(rb"mergeCell\s[^<>]{0,200}?ref\s*=\s*.([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


def read_xlsx(content: bytes) -> list[Grid]:
    with reading():
        return _Workbook(content).grids()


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
    def __init__(self, content: bytes) -> None:
        self.may_be_stale = False
        self.stale_sheets: set[str] = set()
        self.merges: dict[str, list[Merge]] = defaultdict(list)
        self.archive = Archive(content, self._look_ahead)
        self.path = next(iter(self._links("", "officeDocument").values()), "xl/workbook.xml")
        self.strings = [text for path in self._link("sharedStrings") for text in self._shared_strings(path)]
        self.formats = [kind for path in self._link("styles") for kind in self._formats(path)]

    def _look_ahead(self, path: str, chunk: bytes) -> None:
        """A sheet says these after its cells, which is too late to find as they are read."""
        if b"sheetCalcPr" in chunk and _STALE_SHEET.search(chunk):
            self.stale_sheets.add(path)
        for left, top, right, bottom in _MERGE.findall(chunk):
            self.merges[path].append(Merge(int(top), _column(left.decode()), int(bottom), _column(right.decode())))
            if len(self.merges[path]) > MAX_ROWS:
                raise FileError("The sheet has too many merged cells. Unmerge them.")

    def _links(self, path: str, kind: str) -> dict[str, str]:
        folder, name = posixpath.split(path)
        return {
            link["Id"]: part_name(posixpath.join(folder, link["Target"].replace("\\", "/")))
            for tag, link, _ in self.archive.elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship" and link["Type"].endswith(f"/{kind}")
        }

    def _link(self, kind: str) -> list[str]:
        return [path for path in self._links(self.path, kind).values() if path in self.archive.parts][:1]

    def _shared_strings(self, path: str) -> Iterator[str]:
        runs = []
        for tag, _, text in self.archive.elements(path):
            if tag == "t":
                runs.append(text)
            elif tag == "rPh":  # A guide to pronunciation, which the cell does not show.
                runs.pop()
            elif tag == "si":
                yield _unescape("".join(runs))
                runs.clear()

    def _formats(self, path: str) -> list[Style]:
        formats, styles = {number: Style(kind) for number, kind in _BUILT_IN.items()}, []
        fonts_struck, is_struck = [], False
        for tag, attributes, _ in self.archive.elements(path):
            if tag == "numFmt":
                formats[int(attributes["numFmtId"])] = style_of(attributes.get("formatCode", "")[:255])
            elif tag == "strike":
                is_struck = attributes.get("val") not in ("0", "false")
            elif tag == "font":
                fonts_struck.append(is_struck)
                is_struck = False
            elif tag == "xf":
                font, style = (
                    int(attributes.get("fontId") or 0),
                    formats.get(int(attributes.get("numFmtId") or 0), Style()),
                )
                styles.append(style._replace(is_struck=any(fonts_struck[font : font + 1])))
            elif tag == "cellStyleXfs":
                styles.clear()
            elif tag == "cellXfs":
                break
        return styles

    def _style(self, cell: Attributes) -> Style:
        index = int(cell.get("s") or 0)
        return self.formats[index] if index < len(self.formats) else Style()

    def grids(self) -> list[Grid]:
        paths, grids, seen = self._links(self.path, "worksheet"), [], set()
        for tag, attributes, _ in self.archive.elements(self.path):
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
                grid.merges = self.merges[paths[link]]
                grid.source = self._rows(paths[link], grid)
                self.may_be_stale |= paths[link] in self.stale_sheets and not grid.hidden
                grids.append(grid)
        return grids

    def _rows(self, path: str, grid: Grid) -> Iterator[Row]:
        cells: Cells = {}
        saved: str | None = None
        number, index, is_formula, has_hidden = 0, -1, False, False
        has_text, is_struck, struck = False, False, []
        with reading():
            for tag, attributes, text in self.archive.elements(path):
                if tag == "v":
                    saved = saved if has_text else text
                elif tag == "t":
                    # Some programs give a cell's text as its value too.
                    saved, has_text = (saved or "") * has_text + text, True
                elif tag == "c":
                    index = _column(attributes["r"].rstrip("0123456789")) if "r" in attributes else index + 1
                    if (saved or is_formula) and (value := self._value(attributes, saved, is_formula)) != "":
                        if index >= MAX_COLUMNS or index in cells:
                            raise FileError(TOO_LARGE if index >= MAX_COLUMNS else DAMAGED)
                        cells[index] = value
                        is_struck |= self._style(attributes).is_struck
                    saved, is_formula, has_text = None, False, False
                elif tag == "f":
                    is_formula = True
                elif tag == "row":
                    above, number = number, int(attributes.get("r", number + 1))
                    if not above < number <= LAST_ROW:
                        raise FileError(DAMAGED)
                    if cells:
                        has_hidden |= _is_set(attributes, "hidden")
                        struck += [number] * is_struck
                        yield number, cells
                    cells, index, is_struck = {}, -1, False
                elif tag == "col":
                    has_hidden |= _is_set(attributes, "hidden")
                elif tag == "mergeCell" and ":" in attributes["ref"] and not grid.merges:
                    raise FileError(DAMAGED)
        grid.notices += notices_of(struck, has_hidden=has_hidden)

    def _value(self, cell: Attributes, saved: str | None, is_formula: bool) -> Value:
        kind = cell.get("t", "n")
        if is_formula and (saved is None or (not saved and kind != "str")):
            return UNSAVED
        if is_formula and self.may_be_stale:
            return _STALE
        text = saved or ""
        if kind == "s":
            return self.strings[int(text)]
        if kind in ("str", "inlineStr"):
            return _unescape(text)
        if kind == "e":
            return error_cell(text)
        if kind == "b":
            return text in ("1", "true")
        return DATE if kind == "d" else self._style(cell).shown(float(text), is_formula=is_formula)
