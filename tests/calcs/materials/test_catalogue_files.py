import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calcs.engine import shipped_codes
from calcs.files.entries import FileError
from calcs.materials import grids
from calcs.materials.catalogue_files import (
    MAX_ROWS,
    product_form,
    products_csv,
    read_products,
    read_table_values,
    tables_csv,
)
from calcs.models import DesignCode, Product
from tests.calcs.files.support import book, lines, saved

pytestmark = pytest.mark.django_db
HEAD = "name,material,form,group,length (mm),width (mm),height (mm),strength (N/mm²),voids (%),density (kN/m³)"
BRICK = "Süd façade,clay,brick,1,215,102.5,65,27.5,12.5,19.5"
CELL = "K,clay-1,general-purpose"


def tables(key="ec6-uk"):
    return DesignCode.objects.get(key=key).working_tables()


@pytest.mark.parametrize("key", shipped_codes())
def test_exported_tables_come_back_unchanged(key):
    values, _ = read_table_values(tables_csv(tables(key)), tables(key))
    assert values == {place: cell["value"] for place, cell in grids.cells(tables(key)).items()}


def test_a_table_value_as_a_continental_spreadsheet_saves_it():
    content = "Änderungen\n\nTable;Row;Column;Value\nk;Clay-1;General purpose;0,45\n".encode("cp1252")
    assert read_table_values(content, tables())[0] == {("K", "clay-1", "general-purpose"): 0.45}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([f"{CELL},0.5", f"{CELL},0.4"], "row 3: This cell is given twice"),
        (["K,clay-9,general-purpose,0.5"], "row 2: This code has no such"),
        ([f"{CELL},0,45"], "row 2, column E: This cell has no header"),
        ([f"{CELL},1e999"], "row 2: Give a finite number"),
        ([], "no values"),
        ([f"{CELL},0.5"] * (MAX_ROWS + 1), "over 2,000 rows"),
        (["x" * 2**20], "over 1 MB"),
    ],
)
def test_bad_table_files_are_refused(rows, message):
    with pytest.raises(FileError, match=message):
        read_table_values(lines("table,row,column,value", *rows).encode(), tables())


def test_exported_products_come_back_unchanged():
    Product.objects.filter(pk=Product.objects.first().pk).update(name="=1+1", strength=7.125)
    content = products_csv()
    forms = [product_form(row) for row in read_products(content)[0]]
    assert b"\n'=1+1," in content
    assert [(form.is_valid(), form.changed_data) for form in forms] == [(True, [])] * Product.objects.count()


@pytest.mark.parametrize(
    "content",
    [
        lines(HEAD, BRICK).replace(",", ";").replace(".", ",").encode("cp1252"),
        lines(HEAD.upper(), BRICK.replace("clay,brick", "Clay,BRICK")).replace(",", "\t").encode("utf-16"),
        lines(HEAD, BRICK.replace(" ", "\u00a0").replace("215", "215 mm")).encode(),
        lines(f"{HEAD},Notes", ",,,-,mm,mm,mm,N/mm2,%,kN/m3,", f"{BRICK},In stock").encode(),
        saved(book("Catalogue", HEAD, BRICK)),
    ],
    ids=["semicolons", "tabs", "spaces", "units", "workbook"],
)
def test_products_as_people_save_them(content):
    assert [list(row.values()) for row in read_products(content)[0]] == [BRICK.split(",")]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([HEAD, BRICK, BRICK.upper()], "row 3, column name: This name is given twice"),
        ([HEAD, BRICK.replace("215", "21.5 cm")], "row 2, column length"),
        ([HEAD, BRICK.replace("19.5", "1950")], "row 2, column density"),
        ([HEAD.replace("kN/m³", "kg/m³"), BRICK], "Give density in kN/m³"),
        ([HEAD.replace(",form", ""), BRICK], "lacks the column form"),
        ([f"{HEAD},price", BRICK], "“price” is unknown"),
    ],
)
def test_bad_product_files_are_refused(rows, message):
    with pytest.raises(FileError, match=message):
        read_products(lines(*rows).encode())


@settings(derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck))
@given(st.integers(0, 170), st.integers(0, 5), st.binary(max_size=4))
def test_a_damaged_catalogue_gives_valid_products_or_a_message(start, length, piece):
    content = lines(HEAD, BRICK).encode()
    try:
        rows, message = read_products(content[:start] + piece + content[start + length :])[0], ""
    except FileError as error:
        rows, message = [], str(error)
    assert rows or message
    assert all(product_form(row).is_valid() for row in rows)
