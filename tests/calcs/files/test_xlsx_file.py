import re
from datetime import date

import pytest

from calcs.files.spreadsheets import archive
from tests.calcs.files.support import (
    HEAD,
    PIER,
    SAME,
    book,
    faults,
    fill,
    forces,
    members,
    notices,
    parts,
    saved,
    zipped,
)

SHEET = "xl/worksheets/sheet1.xml"
ROWS = (f"{HEAD},Gk,Qk", f"P1,{PIER},60,25")


def with_cell(xml):
    """The schedule, with its Qk cell as another program would write it."""
    named = parts(saved(book(*ROWS)))
    named[SHEET], count = re.subn(rb'<c r="M2".*?</c>', xml.encode(), named[SHEET])
    assert count == 1
    named["xl/workbook.xml"] = named["xl/workbook.xml"].replace(b'fullCalcOnLoad="1"', b"")
    return named


@pytest.mark.parametrize(
    "xml",
    [
        '<c r="M2"><f>5*5</f><v>25</v></c>',
        '<c r="M2" t="str"><f>"25"</f><v>25</v></c>',
        '<c r="M2" t="inlineStr"><is><r><t>2</t></r><r><t>5 kN</t></r></is></c>',
        "<c>\n  <v>2.5E1</v>\n</c>",
    ],
)
def test_each_way_to_store_a_value(xml):
    assert forces(zipped(with_cell(xml))) == [[60, 25]]


def test_shared_strings_as_excel_writes_them():
    named = with_cell('<c r="M2" t="s"><v>1</v></c>')
    named["xl/texts.xml"] = b"<sst><si><t>9</t></si><si><r><t>2</t></r><r><t>5</t></r><rPh><t>0</t></rPh></si></sst>"
    named[SHEET] = re.sub(rb'(<c r="A2")[^>]*>.*?</c>', rb'\1 t="s"><v>0</v></c>', named[SHEET])
    links = "xl/_rels/workbook.xml.rels"
    link = b'<Relationship Id="t" Type="any/sharedStrings" Target="texts.xml"/>'
    named[links] = re.sub(rb"(<Relationships[^>]*>)", rb"\1" + link, named[links])
    [member] = members(zipped(named))
    assert (member.mark, member.loads[1].N) == ("9", 25)


@pytest.mark.parametrize(
    "xml",
    [
        '<c r="M2"><f>5*5</f><v/></c>',
        '<c r="M2">\n<f>5*5</f>\n</c>',
        '<c r="M2" t="str"><f>5*5</f></c>',
        '<c r="M2"><f t="shared" si="0"/></c>',
    ],
)
def test_a_formula_that_was_never_worked_out_is_not_a_zero_load(xml):
    assert "row 2, column M “Qk”: This formula has no saved result" in faults(zipped(with_cell(xml)))


@pytest.mark.parametrize("xml", ['<c r="M2"><f>5-5</f><v>0</v></c>', '<c r="M2" t="str"><f>""</f><v></v></c>'])
def test_a_formula_may_come_to_nothing(xml):
    assert forces(zipped(with_cell(xml))) == [[60]]


@pytest.mark.parametrize("flag", [b'fullCalcOnLoad="1"', b'calcMode="manual"', b'calcCompleted="0"'])
def test_a_saved_result_that_may_be_old_is_refused(flag):
    named = with_cell('<c r="M2"><f>5*5</f><v>0</v></c>')
    named["xl/workbook.xml"] = named["xl/workbook.xml"].replace(b"<calcPr", b"<calcPr " + flag)
    assert re.search("row 2, column M “Qk”: .* may be old.* recalculate", faults(zipped(named)))


def test_an_empty_style_and_other_spellings_of_part_names_open():
    named = with_cell('<c r="M2" s=""><v>25</v></c>')
    named["XL\\Worksheets\\Sheet1.xml"] = named.pop(SHEET)
    assert forces(zipped(named)) == [[60, 25]]


@pytest.mark.parametrize("shown", ['0.0" t"', r"0\ \t", '0 "tonnes"'])
def test_a_unit_in_a_cells_format_is_applied(shown):
    workbook = book(*ROWS)
    workbook.active["M2"].number_format = shown
    assert forces(saved(workbook)) == [[60, pytest.approx(25 * 9.81)]]


@pytest.mark.parametrize(("value", "cause"), [("#REF!", "#REF!"), (date(2020, 5, 7), "date"), (True, "true or false")])
def test_a_cell_that_holds_no_number_is_named(value, cause):
    workbook = book(*ROWS)
    workbook.active["M2"] = value
    assert re.search(f"row 2, column M “Qk”: .*{cause}", faults(saved(workbook)))


@pytest.mark.parametrize(("value", "shown"), [(0.3, "0%"), (0.3, "0.000%"), (30, '0"%"')])
def test_a_number_is_read_as_it_shows(value, shown):
    workbook = book(f"{HEAD},Gk,voids", f"P1,{PIER},60")
    workbook.active.cell(2, 13, value).number_format = shown
    assert members(saved(workbook))[0].masonry.voids == 30


def test_a_merged_cell_counts_for_each_of_its_rows():
    workbook = book(f"{HEAD},kind,N,e_t", f"P1,{PIER},permanent,60,50", f",{SAME},imposed,25")
    for cells in ("A2:A3", "C2:C3", "N2:N3"):
        workbook.active.merge_cells(cells)
    assert [(load.N, load.e_t) for load in members(saved(workbook))[0].loads] == [(60, 50), (25, 50)]


def test_cells_merged_across_columns_are_refused():
    workbook = book(*ROWS)
    workbook.active.merge_cells("L2:M2")
    assert "column M “Qk”: This cell is merged" in faults(saved(workbook))


def test_hidden_rows_are_read_and_said_to_be():
    workbook = book(*ROWS, f"P2,{PIER},900")
    workbook.active.row_dimensions[3].hidden = True
    assert forces(saved(workbook)) == [[60, 25], [900]]
    assert "hidden rows" in notices(saved(workbook))


def test_the_sheet_in_sight_that_has_a_header_is_read():
    workbook = book(*ROWS)
    fill(workbook.create_sheet("Schedule", 0), f"{HEAD},Gk,Qk,wind", f"P1,{PIER},1,1,1").sheet_state = "hidden"
    fill(workbook.create_sheet("Workings", 0), ",".join(["=1+1"] * 30))
    assert forces(saved(workbook)) == [[60, 25]]
    assert "not “Workings”, “Schedule” (hidden)" in notices(saved(workbook))


def test_members_on_a_second_sheet_are_not_left_out():
    workbook = book(*ROWS)
    fill(workbook.create_sheet("First floor"), ROWS[0], f"P2,{PIER},900")
    assert forces(saved(workbook)) == [[60, 25], [900]]
    workbook["First floor"]["L2"] = "lots"
    assert "member 2 (P2), sheet “First floor”, row 2, column L “Gk”" in faults(saved(workbook))


def test_a_schedule_that_is_only_on_a_hidden_sheet_is_refused():
    workbook = book("Cover")
    fill(workbook.create_sheet("Old"), *ROWS).sheet_state = "hidden"
    assert "hidden sheet: “Old”" in faults(saved(workbook))


def test_a_small_file_that_unpacks_to_a_huge_one_is_refused():
    named = parts(saved(book(*ROWS)))
    assert "unpacks to over 120 MB" in faults(zipped(named | {SHEET: b" " * archive.MAX_UNPACKED_BYTES}))
    assert "too many cells" in faults(zipped(named | {SHEET: b"<c/>" * archive.MAX_TAGS}))


def test_other_archives_and_xml_entities_are_refused():
    named = parts(saved(book(*ROWS)))
    named[SHEET] = b'<!DOCTYPE worksheet [<!ENTITY a "1">]>' + named[SHEET]
    for content in (zipped(named), zipped({"content.xml": b"<a/>"}), saved(book(*ROWS))[:-40]):
        assert "not a workbook that can be read" in faults(content)
