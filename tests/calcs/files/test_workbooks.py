"""Every kind of workbook tells the same about its cells. The `formatted` files are one workbook, saved by LibreOffice."""

import re
import struct

import pytest

from calcs.engine import check
from calcs.files.schedule.choices import Choices, Meaning
from tests.calcs.files.support import HEAD, PIER, case_file, faults, lines, members, notices, parts, zipped

KINDS = pytest.mark.parametrize("name", ["formatted.xlsx", "formatted.ods", "formatted.xls"])
WITHOUT_COST = Choices({"Cost": Meaning("ignore")})


@KINDS
def test_merges_and_formats_count_and_errors_in_what_is_not_read_do_not(name):
    """Its Cost and Remarks columns and its hidden sheet hold errors, and that sheet is too wide."""
    plainly = lines(f"{HEAD},Gk,Qk,voids", f"P1,{PIER},12 t,25,30", f"P2,{PIER},70,25,30", f"P3,{PIER},80,15,30")
    assert members(case_file(name).read_bytes(), name, choices=WITHOUT_COST) == members(plainly)


@KINDS
def test_what_is_struck_out_or_hidden_is_said(name):
    said = notices(case_file(name).read_bytes(), choices=WITHOUT_COST)
    assert all(
        text in said for text in ("struck out were read like the others: row 3.", "hidden rows", "“Workings” (hidden)")
    )


@KINDS
def test_an_error_in_a_column_that_is_read_is_named(name):
    found = faults(case_file(name).read_bytes(), name, choices=Choices({"Cost": Meaning("e_t")}))
    assert (
        found == "member 1 (P1), row 2, column O “Cost”: The cell shows the error #DIV/0!. Mend it in the spreadsheet."
    )


def test_a_load_merged_down_an_ods_sheet_is_on_both_piers():
    second = members(case_file("merged-down.ods").read_bytes())[1]
    assert [second] == members(lines(f"{HEAD},Gk,Qk,e_t", "P2,ec6-uk,440,440,2700,clay,20,M4,II,2,20,100,170,20"))
    assert (check(second).verdict, check(second).utilisation) == ("fail", pytest.approx(1.120, abs=5e-4))


def ods_with(pattern, replacement):
    named = parts(case_file("plain.ods").read_bytes())
    named["content.xml"], count = re.subn(pattern, replacement, named["content.xml"])
    assert count
    return zipped(named)


def test_an_ods_formula_with_no_result_is_not_an_empty_cell():
    cell = rb'<table:table-cell [^>]*office:value="25".*?</table:table-cell>'
    content = ods_with(cell, b'<table:table-cell table:formula="of:=5*5"/>')
    assert "row 2, column L “Live”: This formula has no saved result" in faults(content, default_code="ec6-uk")


def test_ods_text_in_several_runs_is_read_whole():
    content = ods_with(rb"<text:p>P1</text:p>", b"<text:p>P<text:span>1</text:span><text:s/>east</text:p>")
    assert members(content, default_code="ec6-uk")[0].mark == "P1 east"


def test_an_ods_row_repeated_past_the_limit_is_refused():
    content = ods_with(rb"<table:table-row [^>]*>", b'<table:table-row table:number-rows-repeated="900000">')
    assert "over 300,000 rows" in faults(content)


def test_an_xls_file_whose_sectors_form_a_ring_is_refused():
    content = bytearray(case_file("formatted.xls").read_bytes())
    # The header's least size of a long stream, then the first entry of the table of short sectors.
    struct.pack_into("<i", content, 56, 2**20)
    struct.pack_into("<i", content, 512 * (1 + struct.unpack_from("<i", content, 60)[0]), 0)
    struct.pack_into("<i", content, content.index("Workbook".encode("utf-16-le")) + 116, 0)
    assert "not a workbook that can be read" in faults(bytes(content))
