"""Tables and the product catalogue as CSV, out and in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from calcs.engine.inputs import plain
from calcs.engine.tables import Table, cell_label
from calcs.files.entries import FileError, listed
from calcs.files.schedule.columns import split_unit
from calcs.files.spreadsheets.cells import DASHES, NumberStyle, Value, column_letter, number_and_unit, text_of, unit_key
from calcs.files.spreadsheets.csv_file import write_csv
from calcs.files.spreadsheets.grid import Cells, Row
from calcs.files.spreadsheets.workbook import NOTE_HEADERS, find_table
from calcs.materials import grids
from calcs.materials.forms import ProductForm
from calcs.materials.grids import Place
from calcs.models import PRODUCT_FIELDS, Product

MAX_BYTES = 1024 * 1024
MAX_ROWS = 2000
TABLE_COLUMNS = ("table", "row", "column", "value")
TABLE_NOTES = ("status", "description", "source")
PRODUCT_UNITS = {"length": "mm", "width": "mm", "height": "mm", "strength": "N/mm²", "voids": "%", "density": "kN/m³"}


@dataclass
class Sheet:
    rows: list[tuple[int, dict[str, Value]]]
    numbers: NumberStyle
    notices: list[str]


def _read(file_bytes: bytes, needed: Sequence[str], numbers: Sequence[str], optional: Sequence[str] = ()) -> Sheet:
    if len(file_bytes) > MAX_BYTES:
        raise FileError("The file is over 1 MB, which is far more than any table or catalogue.")

    def is_header(cells: Cells) -> bool:
        return 2 * len({plain(split_unit(str(value))[0]) for value in cells.values()} & {*needed}) > len(needed)

    counter = count(1)

    def count_rows(_: Cells) -> None:
        if next(counter) > MAX_ROWS:
            raise FileError(f"The file has over {MAX_ROWS:,} rows. Split it into smaller files.")

    grid = find_table(file_bytes, is_header)
    start = next((i for i, (_, cells) in enumerate(grid.head) if is_header(cells)), None)
    if start is None:
        raise FileError(f"No header row was found. It needs the columns {', '.join(needed)}: start from an export.")
    header = _header(grid.head[start], needed, (*optional, *NOTE_HEADERS))
    rows = [
        (number, {header[i]: value for i, value in cells.items() if header[i] not in NOTE_HEADERS})
        for number, cells in grid.body(start, header, count_rows)
    ]
    if start:
        grid.notices.append(
            f"What is above the header was not read: {listed('row', [n for n, _ in grid.head[:start]])}."
        )
    grid.notices += [f"The column “{name}” was not read." for name in header.values() if name in NOTE_HEADERS]
    rows = [(number, row) for number, row in rows if not all(_is_unit(name, value) for name, value in row.items())]
    style = NumberStyle.of((row[name] for _, row in rows for name in numbers if name in row), grid.delimiter)
    return Sheet(rows, style, grid.notices)


def _is_unit(name: str, value: Value) -> bool:
    return isinstance(value, str) and unit_key(value) in ("", unit_key(PRODUCT_UNITS.get(name, "")))


def _header(row: Row, needed: Sequence[str], optional: Sequence[str]) -> dict[int, str]:
    header: dict[int, str] = {}
    for index, value in row[1].items():
        typed, unit = split_unit(value if isinstance(value, str) else "")
        name, where = plain(typed), f"row {row[0]}, column {column_letter(index)}"
        if name not in (*needed, *optional) or name in header.values():
            raise FileError(f"{where}: “{text_of(typed)[:60]}” is unknown or repeated. Delete the column.")
        if not _is_unit(name, unit):
            raise FileError(
                f"{where}: Give {name} in {PRODUCT_UNITS.get(name, 'the unit of its table')}, not {unit[:20]}."
            )
        header[index] = name
    if missing := [name for name in needed if name not in header.values()]:
        raise FileError(f"row {row[0]}: The header lacks the {listed('column', missing)}. Start from an export.")
    return header


def tables_csv(tables: list[Table]) -> bytes:
    rows: list[Sequence[str | float | None]] = [(*TABLE_COLUMNS, *TABLE_NOTES)]
    for table in tables:
        for place, cell, i, j in grids.places(table):
            description = f"{table['title']}: {cell_label(table, i, j)}"
            rows.append(
                (*place, cell["value"], "" if cell["value"] is None else cell["status"], description, table["source"])
            )
    return write_csv(rows)


def read_table_values(file_bytes: bytes, tables: list[Table]) -> tuple[dict[Place, float | None], list[str]]:
    """The values that the file gives, and notices. An empty value or a dash means that the table gives none."""
    sheet = _read(file_bytes, TABLE_COLUMNS, ["value"], TABLE_NOTES)

    def key(text: str) -> str:
        return plain(text).replace(",", ".").removesuffix(".0")

    known = {tuple(map(key, place)): place for place in grids.cells(tables)}
    values: dict[Place, float | None] = {}
    faults = []
    for number, row in sheet.rows:
        try:
            place = known.get(tuple(key(text_of(row.get(name, ""))) for name in TABLE_COLUMNS[:3]))
            if place is None or place in values:
                raise ValueError(
                    "This cell is given twice." if place else "This code has no such table, row and column."
                )
            values[place] = None if row.get("value", "-") in DASHES else sheet.numbers.read(row["value"])
        except ValueError as error:
            faults.append(f"row {number}: {error}")
    if faults or not values:
        raise FileError("\n".join(faults[:100]) or "The file has a header but no values.")
    return values, [
        *sheet.notices,
        "Only the values are read. Status, description and source are for information.",
    ]


def products_csv() -> bytes:
    header = [f"{name} ({PRODUCT_UNITS[name]})" if name in PRODUCT_UNITS else name for name in PRODUCT_FIELDS]
    return write_csv([header, *Product.objects.values_list(*PRODUCT_FIELDS)])


def read_products(file_bytes: bytes) -> tuple[list[dict[str, str]], list[str]]:
    """Each row as the product form takes it, and notices."""
    sheet = _read(file_bytes, PRODUCT_FIELDS, list(PRODUCT_UNITS))
    products: dict[str, dict[str, str]] = {}
    faults: list[str] = []
    for number, row in sheet.rows:
        data: dict[str, str] = {}
        found = list(_fill(data, row, sheet.numbers))
        if "name" in data and data["name"].casefold() in products:
            found.append("column name: This name is given twice.")
        found = found or [
            f"column {name}: {' '.join(map(str, errors))}" for name, errors in product_form(data).errors.items()
        ]
        faults += [f"row {number}, {fault}" for fault in found]
        products[data.get("name", "").casefold()] = data
    if faults or not products:
        raise FileError("\n".join(faults[:100]) or "The file has a header but no products.")
    return list(products.values()), sheet.notices


def _fill(data: dict[str, str], row: dict[str, Value], numbers: NumberStyle) -> Iterator[str]:
    for name, value in row.items():
        try:
            if name in (*PRODUCT_UNITS, "group"):
                figure, unit = number_and_unit(value)
                text = text_of(numbers.read(figure if _is_unit(name, unit) else value))
            else:
                text = text_of(value)
        except ValueError as error:
            yield f"column {name}: {error}"
            continue
        choices = getattr(Product._meta.get_field(name), "choices", None) or ()
        data[name] = next((key for key, label in choices if plain(text) in (plain(key), plain(label))), text)


def product_form(data: dict[str, str]) -> ProductForm:
    """A row with the name of a product changes that product."""
    return ProductForm(
        data, instance=Product.objects.filter(name__iexact=data.get("name", "").replace("\x00", "")).first()
    )
