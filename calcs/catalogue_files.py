"""Tables and the product catalogue as CSV, out and in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcs import grids
from calcs.engine.inputs import plain
from calcs.engine.tables import Table
from calcs.engine.tables.lookup import cell_label
from calcs.files import workbook
from calcs.files.entries import FileError
from calcs.files.schedule_columns import split_unit
from calcs.files.workbook import Grid, Value, column_letter, text_of
from calcs.forms import ProductForm
from calcs.grids import Place
from calcs.models import PRODUCT_FIELDS, Product

MAX_BYTES = 1024 * 1024
TABLE_COLUMNS = ("table", "row", "column", "value")
TABLE_NOTES = ("status", "description", "source")
PRODUCT_UNITS = {"length": "mm", "width": "mm", "height": "mm", "strength": "N/mm²", "voids": "%", "density": "kN/m³"}


@dataclass
class Sheet:
    grid: Grid
    rows: list[tuple[int, dict[str, Value]]]


def _read(content: bytes, needed: Sequence[str], numbers: Sequence[str], optional: Sequence[str] = ()) -> Sheet:
    if len(content) > MAX_BYTES:
        raise FileError("The file is over 1 MB, which is far more than any table or catalogue.")
    if content.startswith(b"PK"):
        grid = workbook.read_xlsx(content)
    else:
        text, notice = workbook.decode(content)
        grid = workbook.read_csv(text)
        grid.notices += filter(None, [notice])

    def names(cells: dict[int, Value]) -> dict[int, tuple[str, str]]:
        return {index: split_unit(str(value)) for index, value in cells.items()}

    start = next(
        (
            i
            for i, (_, cells) in enumerate(grid.rows[:30])
            if set(needed) <= {plain(n) for n, _ in names(cells).values()}
        ),
        None,
    )
    if start is None:
        raise FileError(f"No header row was found. It needs the columns {', '.join(needed)}: start from an export.")
    header: dict[int, str] = {}
    for index, (typed, unit) in names(grid.rows[start][1]).items():
        name, where = plain(typed), f"row {grid.rows[start][0]}, column {column_letter(index)}"
        if name not in (*needed, *optional) or name in header.values():
            raise FileError(f"{where}: “{typed[:60]}” is unknown or repeated. Delete the column.")
        if unit and workbook.unit_key(unit) != workbook.unit_key(PRODUCT_UNITS.get(name, "")):
            raise FileError(
                f"{where}: Give {name} in {PRODUCT_UNITS.get(name, 'the unit of its table')}, not {unit[:20]}."
            )
        header[index] = name
    rows = grid.rows[start + 1 :]
    workbook.refuse_stray_cells(rows, header)
    named = [(number, {header[i]: value for i, value in cells.items()}) for number, cells in rows]
    grid.learn_decimal_mark(row[name] for _, row in named for name in numbers if name in row)
    return Sheet(grid, named)


def tables_csv(tables: list[Table]) -> bytes:
    rows: list[Sequence[str | float | None]] = [(*TABLE_COLUMNS, *TABLE_NOTES)]
    for table in tables:
        for place, cell, i, j in grids.places(table):
            description = f"{table['title']}: {cell_label(table, i, j)}"
            rows.append(
                (*place, cell["value"], "" if cell["value"] is None else cell["status"], description, table["source"])
            )
    return workbook.write_csv(rows)


def read_table_values(content: bytes, tables: list[Table]) -> tuple[dict[Place, float | None], list[str]]:
    """The values that the file gives, and notices. An empty value or a dash means that the table gives none."""
    sheet = _read(content, TABLE_COLUMNS, ["value"], TABLE_NOTES)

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
            values[place] = None if row.get("value", "-") in ("-", "–") else sheet.grid.number(row["value"])
        except ValueError as error:
            faults.append(f"row {number}: {error}")
    if faults or not values:
        raise FileError("\n".join(faults[:100]) or "The file has a header but no values.")
    return values, [
        *sheet.grid.notices,
        "Only the values are read. Status, description and source are for information.",
    ]


def products_csv() -> bytes:
    header = [f"{name} ({PRODUCT_UNITS[name]})" if name in PRODUCT_UNITS else name for name in PRODUCT_FIELDS]
    return workbook.write_csv([header, *Product.objects.values_list(*PRODUCT_FIELDS)])


def read_products(content: bytes) -> tuple[list[dict[str, str]], list[str]]:
    """Each row as the product form takes it, and notices."""
    sheet = _read(content, PRODUCT_FIELDS, list(PRODUCT_UNITS))
    products: dict[str, dict[str, str]] = {}
    faults: list[str] = []
    for number, row in sheet.rows:
        data: dict[str, str] = {}
        found = list(_fill(data, row, sheet.grid))
        if data.get("name", "").casefold() in products:
            found.append("column name: This name is given twice.")
        found = found or [
            f"column {name}: {' '.join(map(str, errors))}" for name, errors in product_form(data).errors.items()
        ]
        faults += [f"row {number}, {fault}" for fault in found]
        products[data.get("name", "").casefold()] = data
    if faults or not products:
        raise FileError("\n".join(faults[:100]) or "The file has a header but no products.")
    return list(products.values()), sheet.grid.notices


def _fill(data: dict[str, str], row: dict[str, Value], grid: Grid) -> Iterator[str]:
    for name, value in row.items():
        try:
            text = text_of(grid.number(value) if name in (*PRODUCT_UNITS, "group") else value)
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
