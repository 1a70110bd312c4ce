"""Schedules in an engineer's own words and layout. Each must read as the same members typed plainly, or be refused."""

import json
import re

import pytest

from calcs.engine import check
from calcs.files.entries import FileError
from calcs.files.schedule.choices import Choices, Meaning
from config.cli import main
from tests.calcs.files.support import (
    HEAD,
    PIER,
    book,
    case_file,
    entries,
    faults,
    fill,
    forces,
    lines,
    members,
    notices,
    saved,
)

UK = {"default_code": "ec6-uk"}
SIMPLE, ROW = f"{HEAD},Gk,Qk", f"P1,{PIER},12,5"
IN_TONNES = [pytest.approx([12 * 9.81, 5 * 9.81])]
# Empty cells up to the column of Gk.
TO_GK = "," * (HEAD.count(",") + 1)
BLOCKS = {
    "masonry.unit": "aggregate-concrete",
    "masonry.unit_height": "215",
    "masonry.unit_width": "100",
    "masonry.category": "II",
    "masonry.execution_class": "2",
    "masonry.density": "19",
}


def case(name):
    return case_file(name).read_bytes()


def unplaced(found):
    return [member.model_dump(exclude={"location"}) for member in found]


@pytest.mark.parametrize(
    ("name", "second_dead_load", "locations"),
    [
        ("level-and-grid.xlsx", 60, ["Level GF, Grid A/1", "Level L1, Grid B/2"]),
        ("two-row-header.xlsx", 60, ["", ""]),
        ("subheadings.xlsx", 60, ["Ground floor", "First floor"]),
        ("sheet-per-level.xlsx", 60, ["Ground", "First"]),
        ("struck-out.xlsx", 60, ["", ""]),
        ("plain.ods", 80, ["", ""]),
        ("plain.xls", 80, ["", ""]),
    ],
)
def test_a_layout_reads_as_the_plain_schedule(name, second_dead_load, locations):
    found = members(case(name), name, **UK)
    assert unplaced(found) == unplaced(members(lines(SIMPLE, f"P1,{PIER},60,25", f"P2,{PIER},{second_dead_load},25")))
    assert [member.location for member in found] == locations


@pytest.mark.parametrize(
    ("name", "loads"), [("group-unit-tonnes.csv", [12 * 9.81, 5 * 9.81]), ("load-read-as-name.csv", [250, 100])]
)
def test_an_overloaded_pier_fails(name, loads):
    [member] = members(case(name), **UK)
    assert [load.N for load in member.loads] == pytest.approx(loads)
    assert check(member).verdict == "fail"


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("group-unit-per-metre.csv", "column K “Dead”: A load per metre is for a wall"),
        ("unit-in-format.xlsx", "column K “Dead”: A load per metre is for a wall"),
        ("formula-stale.xlsx", "column P .* may be old.* recalculate"),
        ("formula-manual.xlsx", "column P .* may be old.* recalculate"),
        ("error-cell.xls", "row 2, column M “Qk”: The cell shows the error #REF!"),
        ("formula-unsaved.xls", "row 2, column M “Qk”: This may be a formula with no saved result"),
        ("analysis-forces.csv", "forces from an analysis program.* kind “design”"),
    ],
)
def test_a_file_is_refused_with_its_cause(name, message):
    assert re.search(message, faults(case(name), name, **UK))


@pytest.mark.parametrize(
    ("name", "notice"),
    [
        ("formula-zero.xlsx", "Cell P2 is a formula whose saved result is 0"),
        ("struck-out.xlsx", "struck out were read like the others: row 3"),
        ("subheadings.xlsx", "not as members: rows 2, 4, 7"),
    ],
)
def test_what_may_mislead_is_said(name, notice):
    assert notice in notices(case(name), **UK)


def test_a_cell_with_both_text_and_a_value_is_read_once():
    assert members(case("inline-text-and-value.xlsx"), **UK)[0].masonry.f_b == 5


@pytest.mark.parametrize(
    "rows",
    [
        *([title, SIMPLE, ROW] for title in ("All loads in tonnes", "Loads: te", "Loads - t", "Units: t / mm")),
        [SIMPLE, ROW, "Note: loads are in tonnes"],
        [f",Geometry{TO_GK[1:]}Loads in t,", SIMPLE, ROW],
        [f",Geometry (mm){TO_GK[1:]}Loads (tonnes),", SIMPLE, ROW],
        [f",Geometry (mm){TO_GK[1:]},,Loads (tonnes)", f"{SIMPLE},notes", f"{ROW},"],
    ],
)
def test_a_unit_stated_for_all_the_loads_is_applied(rows):
    assert forces(lines(*rows)) == IN_TONNES


@pytest.mark.parametrize(
    "rows",
    [
        *(
            [title, SIMPLE, ROW]
            for title in (
                "Loads in kN; P1 in tonnes",
                "Loads x 1000",
                "Loads in 10 kN",
                "Loads per metre run",
                "Loads in kN/m2",
                "Loads in meganewtons",
                "Loads in kips",
                "Eccentricities in cm",
            )
        ),
        [f",Geometry{TO_GK[1:]}Loads (x10 kN),", SIMPLE, ROW],
        # A heading or a unit that stands over only one of the loads.
        [f"{TO_GK},Loads (tonnes)", SIMPLE, ROW],
        [f"{TO_GK}tonnes,", SIMPLE, ROW],
        [SIMPLE, f"{TO_GK}tonnes,", ROW],
        [f"{TO_GK},,,Eccentricity (m)", f"{SIMPLE},e_t,e_b", f"{ROW},0.05,0.05"],
        # A unit for only some of the members.
        [SIMPLE, ROW, "First floor (loads in kg)", ROW.replace("P1", "P2")],
        [f"{SIMPLE},notes", f"{ROW},", f"{ROW},Loads in kg".replace("P1", "P2")],
    ],
)
def test_a_unit_whose_reach_is_not_certain_is_refused(rows):
    assert "Put each column's unit in its own header" in faults(lines(*rows))


@pytest.mark.parametrize(
    "title", ["Loads in kN", "Wind loads in kN/m2", "Block T - loads to BS 6399", "Loads on 440 x 100 piers", "Rev M"]
)
def test_a_title_that_changes_no_unit_changes_nothing(title):
    assert forces(lines(title, SIMPLE, ROW)) == [[12, 5]]


def test_a_unit_on_another_sheet_is_not_passed_over():
    workbook = book("All loads in tonnes", SIMPLE, ROW)
    upper = fill(workbook.create_sheet("First"), SIMPLE, ROW.replace("P1", "P2"))
    assert "sheet “First”, The sheet “Sheet”: This gives the unit “tonnes”" in faults(saved(workbook))
    upper["L1"], upper["M1"] = "Gk (kN)", "Qk (kN)"
    assert forces(saved(workbook)) == [*IN_TONNES, [12, 5]]


@pytest.mark.parametrize("load", ["250", "250 kN", "200+50", "=2*125"])
def test_a_column_of_loads_is_never_taken_for_names(load):
    assert forces(lines(f"{HEAD},kind,Load", f"P1,{PIER},dead,{load}")) == [[250]]


@pytest.mark.parametrize(("size", "expected"), [("440x215", (0, 20)), ("215 × 440", (20, 0))])
def test_an_eccentricity_with_no_axis_is_across_the_thinner_side(size, expected):
    [member] = members(lines(f"{HEAD},DL,Ecc".replace("b,t", "Size"), f"P1,{PIER},60,20".replace("440,215", size)))
    assert (member.loads[0].e_b, member.loads[0].e_t) == expected


@pytest.mark.parametrize(("header", "suggested"), [("Finish", None), ("Zone", None), ("winds", "wind"), ("Qkk", "Qk")])
def test_only_a_close_match_is_suggested(header, suggested):
    found = faults(lines(f"{HEAD},Gk,{header}", ROW))
    assert "Unknown header" in found
    assert re.findall("Did you mean “(.*?)”", found) == [suggested] * bool(suggested)


def test_an_office_schedule_needs_only_its_masonry():
    found = members(case("office-schedule.xlsx"), choices=Choices(given=BLOCKS), **UK)
    plainly = lines(
        "mark,b,t,h,unit,strength,unit_height,unit_width,mortar,category,execution_class,density,Gk,Qk,e_t",
        "P1,440,215,2700,aggregate-concrete,7.3,215,100,M4,II,2,19,60,25,20",
        "P2,440,440,2700,aggregate-concrete,10.4,215,100,M4,II,2,19,120,45,20",
    )
    assert unplaced(found) == unplaced(members(plainly, **UK))


def test_what_is_given_once_yields_to_the_sheet():
    rows = lines(SIMPLE, ROW, ROW.replace("P1", "P2").replace("2700", ""))
    assert [each.geometry.h for each in members(rows, choices=Choices(given={"geometry.h": "3000"}))] == [2700, 3000]


@pytest.mark.parametrize("header", ["Weight (t)", "Weight in tonnes"])
def test_a_column_that_is_given_a_meaning_keeps_its_stated_unit(header):
    choices = Choices({header: Meaning("Gk")})
    [entry] = entries(lines(f"{HEAD},{header}", f"P1,{PIER},12"), choices=choices)
    assert entry.member.loads[0].N == pytest.approx(12 * 9.81)


@pytest.mark.parametrize(
    "text",
    ["{", "[]", '{"column": {}}', '{"given": {"loads.N": 1}}', '{"columns": {"A": "Gk"}}']
    + [json.dumps({"columns": {"A": each}}) for each in ({"field": "?"}, {"field": "Gk", "unit": "mm"}, {"field": 1})],
)
def test_faulty_choices_are_refused(text):
    with pytest.raises(FileError):
        Choices.from_text(text)


def test_the_command_takes_a_file_of_choices(tmp_path, capsys):
    schedule, choices = tmp_path / "piers.csv", tmp_path / "choices.json"
    schedule.write_text(lines(f"{HEAD},Own,Cost".replace(",density", ""), f"P1,{PIER.removesuffix(',20')},12,900"))
    chosen = Choices({"Own": Meaning("Gk", "tonnes"), "Cost": Meaning("ignore")}, {"masonry.density": "18"})
    choices.write_text(json.dumps(chosen.as_data()))
    assert main(["calc", str(schedule)]) == 2
    assert "column K “Own”: Unknown header" in capsys.readouterr().err
    main(["calc", str(schedule), "--choices", str(choices), "--json", "--working"])
    out, err = capsys.readouterr()
    member = json.loads(out)[0]["member"]
    assert ([load["N"] for load in member["loads"]], member["masonry"]["density"]) == ([pytest.approx(12 * 9.81)], 18)
    assert "Column L “Cost” is ignored, as you chose" in err
