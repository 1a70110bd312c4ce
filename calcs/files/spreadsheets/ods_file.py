"""The sheets of an .ods workbook, straight from its XML.

The libraries for it show only values: merged cells, errors and formulas with no result would all read as empty.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from calcs.files.entries import FileError
from calcs.files.spreadsheets.archive import DAMAGED, MAX_DEPTH, Archive, Attributes, reading, xml_parser
from calcs.files.spreadsheets.cells import Value, trim
from calcs.files.spreadsheets.formats import DATE, SAVED_RESULTS, UNSAVED, Style, error_cell, notices_of, unit_in
from calcs.files.spreadsheets.grid import LAST_ROW, MAX_COLUMNS, MAX_ROWS, TOO_LARGE, Cells, Grid, Merge, Row

# One tag can repeat a cell without limit, so the cells are counted too.
_MAX_CELLS = 10 * MAX_ROWS
_TEXT_TAGS = {"text:s": " ", "text:tab": " ", "text:line-break": "\n"}


def is_ods(content: bytes) -> bool:
    return b"opendocument.spreadsheet" in content[:120] or (
        b"META-INF/manifest.xml" in content[-4000:] and b"content.xml" in content[-4000:]
    )


def read_ods(content: bytes) -> list[Grid]:
    with reading():
        archive, book = Archive(content), _Book()
        for path in ["styles.xml"] * ("styles.xml" in archive.parts) + ["content.xml"]:
            parser = xml_parser(book.start, book.end, book.text)
            for chunk in archive.chunks(path):
                parser.Parse(chunk)
            parser.Parse(b"", True)
    if not book.sheets:
        raise FileError(DAMAGED)
    return [sheet.grid for sheet in book.sheets]


def _count(attributes: Attributes, name: str) -> int:
    return max(1, min(int(attributes.get(f"table:number-{name}", 1)), LAST_ROW))


def _is_hidden(attributes: Attributes) -> bool:
    return attributes.get("table:visibility", "visible") != "visible"


class _Styles:
    """By name. A cell's style names its number format, or takes its parent's."""

    def __init__(self) -> None:
        self.cells: dict[str, Style] = {}
        self.hidden_sheets: set[str] = set()
        self._texts: dict[str, str] = {}

    def start(self, tag: str, attributes: Attributes, parent_tag: str, parent: Attributes) -> None:
        name = parent.get("style:name", "")
        if tag == "style:style":
            style = self.cells.get(attributes.get("style:parent-style-name", ""), Style())
            if number_format := attributes.get("style:data-style-name"):
                style = style._replace(unit=unit_in(self._texts.get(number_format, "")))
            self.cells[attributes.get("style:name", "")] = style
        elif tag == "style:text-properties" and name in self.cells:
            if line := attributes.get("style:text-line-through-style"):
                self.cells[name] = self.cells[name]._replace(is_struck=line != "none")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self.hidden_sheets.add(name)
        elif tag == "style:map" and parent_tag == "number:number-style" and ">" in attributes["style:condition"]:
            # Positive numbers have a format of their own.
            self._texts[name] = self._texts.get(attributes["style:apply-style-name"], "")
        elif tag == "number:number":
            self._texts[name] = ""

    def add_text(self, number_format: Attributes, text: str) -> None:
        name = number_format.get("style:name", "")
        self._texts[name] = (self._texts.get(name, "") + text)[:255]


@dataclass
class _Sheet:
    grid: Grid
    rows: list[Row] = field(default_factory=list)
    column_styles: list[str] = field(default_factory=list)
    struck: list[int] = field(default_factory=list)
    has_hidden: bool = False
    is_too_large: bool = False
    number: int = 1

    def source(self) -> Iterator[Row]:
        """A sheet that is too large matters only if it is read."""
        if self.is_too_large:
            raise FileError(TOO_LARGE)
        self.grid.notices += notices_of(self.struck, has_hidden=self.has_hidden)
        yield from self.rows


class _Book:
    """Takes the parser's events."""

    def __init__(self) -> None:
        self.sheets: list[_Sheet] = []
        self.styles = _Styles()
        self.opened: list[tuple[str, Attributes]] = [("", {})]
        self.cells: Cells = {}
        self.index = self.cell_count = 0
        self.is_struck = False
        # The open cell's depth, and its paragraphs. Comments and drawings in it have their own, deeper down.
        self.cell_depth = 0
        self.paragraphs: list[list[str]] = []

    def _is_in_cell_text(self) -> bool:
        return 0 < self.cell_depth < len(self.opened) and self.opened[self.cell_depth][0] == "text:p"

    def start(self, tag: str, attributes: Attributes) -> None:
        self.opened.append((tag, attributes))
        if len(self.opened) > MAX_DEPTH:
            raise FileError(DAMAGED)
        if self.cell_depth:
            if tag == "text:p" and len(self.opened) == self.cell_depth + 1:
                self.paragraphs.append([])
            elif tag in _TEXT_TAGS:
                self.text(_TEXT_TAGS[tag])
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self.cell_depth, self.paragraphs = len(self.opened), []
        elif tag == "table:table":
            is_hidden = attributes.get("table:style-name") in self.styles.hidden_sheets
            sheet = _Sheet(Grid(title=attributes.get("table:name", "")[:60], hidden=is_hidden, notices=[SAVED_RESULTS]))
            sheet.grid.source = sheet.source()
            self.sheets.append(sheet)
        elif tag == "table:table-column":
            sheet = self.sheets[-1]
            count = min(_count(attributes, "columns-repeated"), MAX_COLUMNS - len(sheet.column_styles))
            sheet.column_styles += [attributes.get("table:default-cell-style-name", "")] * count
            sheet.has_hidden |= _is_hidden(attributes)
        else:
            self.styles.start(tag, attributes, *self.opened[-2])

    def text(self, text: str) -> None:
        if self._is_in_cell_text():
            self.paragraphs[-1].append(text)
        elif self.opened[-1][0] == "number:text":
            self.styles.add_text(self.opened[-2][1], text)

    def end(self, tag: str) -> None:
        is_cell = len(self.opened) == self.cell_depth
        _, attributes = self.opened.pop()
        if is_cell:
            # A covered cell may keep a value from before the merge, which nobody can see.
            if tag == "table:table-cell":
                self._add_cell(self.sheets[-1], attributes)
            self.cell_depth = 0
            self.index += _count(attributes, "columns-repeated")
        elif tag == "table:table-row" and not self.cell_depth:
            self._add_row(self.sheets[-1], attributes)

    def _add_cell(self, sheet: _Sheet, cell: Attributes) -> None:
        if not (self.paragraphs or "office:value-type" in cell or "table:formula" in cell):
            return
        for index in range(self.index, min(self.index + _count(cell, "columns-repeated"), MAX_COLUMNS + 1)):
            style = self._style(sheet, cell, index)
            if (value := _value(cell, self.paragraphs, style)) == "":
                return
            self.cells[index] = value
            self.is_struck |= style.is_struck
        sheet.is_too_large |= self.index + _count(cell, "columns-repeated") > MAX_COLUMNS
        rows, columns = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if rows * columns > 1:
            sheet.grid.merges.append(Merge(sheet.number, self.index, sheet.number + rows - 1, self.index + columns - 1))

    def _style(self, sheet: _Sheet, cell: Attributes, index: int) -> Style:
        name = cell.get("table:style-name") or self.opened[-1][1].get("table:default-cell-style-name")
        return self.styles.cells.get(name or "".join(sheet.column_styles[index : index + 1]), Style())

    def _add_row(self, sheet: _Sheet, row: Attributes) -> None:
        numbers = range(sheet.number, sheet.number + _count(row, "rows-repeated"))
        if self.cells:
            self.cell_count += len(self.cells) * len(numbers)
            sheet.is_too_large |= len(sheet.rows) + len(numbers) > MAX_ROWS or self.cell_count > _MAX_CELLS
            if not sheet.is_too_large:
                sheet.rows += [(number, dict(self.cells)) for number in numbers]
                sheet.struck += numbers if self.is_struck else ()
            elif not sheet.grid.hidden and self.cell_count > _MAX_CELLS:
                raise FileError(TOO_LARGE)
            sheet.has_hidden |= _is_hidden(row)
        sheet.number, self.cells, self.index, self.is_struck = numbers.stop, {}, 0, False


def _value(cell: Attributes, paragraphs: list[list[str]], style: Style) -> Value:
    kind, is_formula = cell.get("office:value-type"), "table:formula" in cell
    text = trim("\n".join(map("".join, paragraphs)))
    if "error" in (kind, cell.get("calcext:value-type")) or (is_formula and text.startswith(("#", "Err:"))):
        return error_cell(text)
    if is_formula and not (kind or paragraphs):
        return UNSAVED
    if kind in ("float", "currency", "percentage"):
        style = style._replace(kind="%" * (kind == "percentage"))
        return style.shown(float(cell["office:value"]), is_formula=is_formula)
    if kind == "boolean":
        return cell.get("office:boolean-value") == "true"
    if kind in ("date", "time"):
        return DATE
    return trim(cell.get("office:string-value", text))
