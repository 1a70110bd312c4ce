import csv
import io
from itertools import permutations

import pytest
from openpyxl import load_workbook

from calcs.engine import check, read_member, shipped_codes
from calcs.files import SUFFIXES, write_members
from calcs.files.schedule.columns import ALL, header_of
from calcs.files.schedule.meanings import read_heading
from calcs.files.schedule.writer import template_rows, write_rows
from tests.calcs.files.support import faults, laden_wall, members, notices, stated_and_unstated
from tests.members import CLAY, EXAMPLES, example

MARKS = ["=1+1", "007", "-A", "'x", "'=x", "+1", "@a", "-", "#N/A", "TRUE", "1,250", 'a "b"; c', "Süd 柱", "mark"]
MARKS += ["_x0041_", "a\uffff", "Total", "6.10"]


def member(name=CLAY, **changes):
    return read_member(example(name, **changes), shipped_codes())


def awkward():
    loads = [
        {"name": "=A1", "kind": "permanent", "N": 1.125, "e_t": -0.1 - 0.2, "M_t": 1e-7, "origin": "-"},
        {"name": "-", "kind": "imposed", "category": "E", "N": 1250, "psi0": 0},
    ]
    options = {"expression": "6.10", "lateral_at_ends": False}
    return [
        *(member(name, mark=name) for name in EXAMPLES),
        *(member(mark=mark, loads=loads, options=options, overrides={"f_xk1": 0}) for mark in MARKS),
        member(mark="Below", carries=[{"mark": mark, "e_t": 12.125} for mark in MARKS]),
        member(mark="Unloaded", loads=[], carries=[{"mark": "007"}]),
    ]


@pytest.mark.parametrize("suffixes", list(permutations(SUFFIXES, 2)))
def test_export_and_import_lose_nothing(suffixes):
    carried = awkward()
    for suffix in suffixes:
        carried = members(write_members(carried, suffix), f"piers{suffix}")
    assert [each.model_dump() for each in carried] == [each.model_dump() for each in awkward()]


def test_text_is_never_a_formula():
    cells = [cell for row in load_workbook(io.BytesIO(write_members(awkward(), ".xlsx"))).active for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert {"=1+1", "007", "6.10", "#N/A"} <= {cell.value for cell in cells}
    rows = list(csv.DictReader(io.StringIO(write_members(awkward(), ".csv").decode("utf-8-sig"))))
    assert "'=1+1" in [row["mark"] for row in rows]
    assert not [row for row in rows for name in ("mark", "load", "carries") if row[name].startswith(tuple("=+-@"))]


def test_members_with_one_mark_or_none_stay_apart():
    given = [member(mark=mark) for mark in ("C1", "c1", "", "C1 (2)")]
    back = members(write_members(given, ".csv"))
    assert [each.mark for each in back] == ["C1", "c1 (3)", "Member (3)", "C1 (2)"]
    assert [each.loads for each in back] == [each.loads for each in given]


def test_every_header_reads_as_its_own_field():
    assert [read_heading(header_of(spec)).spec for spec in ALL.values()] == list(ALL.values())


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("code", shipped_codes())
def test_the_template_can_be_checked_as_it_is(code, suffix):
    content = write_rows(template_rows(code, shipped_codes()), suffix)
    assert [(each.code, check(each).verdict) for each in members(content)] == [(code, "pass")] * 2
    assert notices(content) == ""


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_beams_floors_and_openings_come_back(suffix):
    wall = read_member(laden_wall(), shipped_codes())
    assert (len(wall.beams), len(wall.floors), len(wall.openings)) == (3, 2, 1)
    assert [each.model_dump() for each in members(write_members([wall], suffix))] == [wall.model_dump()]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("dash", ["-", "–"])
def test_a_dash_is_a_name_like_any_other(suffix, dash):
    data = laden_wall()
    data["beams"][1]["name"] = data["floors"][0]["name"] = dash
    data["loads"].append({"kind": "wind", "w": 0.5, "direction": dash})
    wall = read_member(data, shipped_codes())
    assert [each.model_dump() for each in members(write_members([wall], suffix))] == [wall.model_dump()]


def test_each_load_is_written_under_its_true_unit():
    data = laden_wall()
    data["loads"][0] |= {"M_t": 0.25, "H": 0.5}
    both = [read_member(data, shipped_codes()), member()]
    content = write_members(both, ".csv")
    rows = list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
    headers = ("N (kN)", "N (kN/m)", "M_t (kNm/m)", "horizontal (kN/m)", "beam_Gk (kN)")
    assert [rows[0][header] for header in headers] == ["", "5", "0.25", "0.5", "20"]
    assert [rows[3][header] for header in headers] == ["100", "", "", "", ""]
    assert [each.model_dump() for each in members(content)] == [each.model_dump() for each in both]


def test_a_wall_typed_under_kn_in_a_new_export_is_not_read_as_an_earlier_export():
    text = write_members([member(member="column")], ".csv").decode("utf-8-sig")
    flat = text.replace(",column,", ",wall,").replace(",150,", ",0,")
    assert "This is a whole load, in kN" in faults(flat)


def round_trip(given, suffix):
    """What was stated is compared too, as a default that is typed can lift a proviso."""
    back = members(write_members(given, suffix), f"walls{suffix}")
    assert [each.as_typed() for each in back] == [each.as_typed() for each in given]


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_stated_default_stays_stated_and_no_other_becomes_so(suffix):
    given = [read_member(data, shipped_codes()) for data in stated_and_unstated()]
    assert [{"top_b", "mid_moment_ratio"} <= each.geometry.model_fields_set for each in given[:2]] == [True, False]
    round_trip(given, suffix)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_an_export_keeps_what_an_offices_layout_would_be_asked_about(suffix):
    data = laden_wall()
    data["geometry"]["t"] = "102.5+10+102.5"
    data["loads"][0]["N"] = "30/2"
    data["beams"][0]["name"] = data["floors"][0]["name"] = "2"
    round_trip([read_member(data, shipped_codes())], suffix)
