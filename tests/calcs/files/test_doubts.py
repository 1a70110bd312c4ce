"""Schedules whose every header is known, but which an engineer would read otherwise than the headers alone say."""

from dataclasses import replace

import pytest

from calcs.engine import read_member, shipped_codes
from calcs.files.members import understood_columns
from calcs.files.schedule.choices import Meaning
from tests.calcs.files.offices import AT_THE_END, BEARING, CONCRETE, Office, beam, loads, member, wall
from tests.calcs.files.support import book, faults, lines, members, notices, saved, substance

WALL, W1 = "Wall ref,Thickness,Length,Height", "W1,140,3000,2600"
LOADED = f"{WALL},G (kN/m),Q (kN/m)"
PIER, P1 = "Pier ref,Width,Thickness,Height", "P1,900,140,2600"
SIZES = {"geometry.b": "3000", "geometry.h": "2600"}
GIVEN = Office("", [], AT_THE_END | BEARING | CONCRETE | SIZES).choices(answered=False)
A_WALL = wall("W1", 3000, 140, 2600, loads(30, 10))
UNDER_A_BEAM = wall("W1", 3000, 140, 2600, beams=[beam(30, 10)])


def assert_reads_as(content, data, choices=GIVEN):
    [found] = members(content, choices=choices)
    assert substance(found) == substance(read_member(data, shipped_codes()))


ASKED = {
    "G and Q in one cell": ([LOADED, f"{W1},30/10,5"], "“30/10” may be two values"),
    "the same, spaced": ([LOADED, f"{W1},30 / 10,5"], "may be two values"),
    "the same under our headers": (["mark,b,t,h,Gk", f"{P1},30/10"], "may be two values"),
    "a range": ([LOADED, f"{W1},35-30,5"], "or a range"),
    "both ends of a beam": ([f"{WALL},Reaction G (kN)", f"{W1},20/25"], "may be two values"),
    "a wall's leaves": ([LOADED, "W1,102+50+100,3000,2600,30,10"], "leaves of a cavity wall"),
    "a count of beams": ([f"{WALL},G (kN),Number of beams", f"{W1},30,2"], "“Number of beams”: Unknown header"),
    "a bare number": ([f"{WALL},Beam G (kN),No.", f"{W1},30,2"], "“No.”: This holds numbers"),
    "a count of floors": ([f"{WALL},Floor span,Floor G (kN/m2),Floors", f"{W1},4000,3,3"], "how many there are"),
    "a block's size": (["Pier ref,Height,Block size,G (kN)", "P1,2600,440x215,30"], "“Block size”: Unknown"),
    "a title of reactions": (["BEAM REACTIONS", f"{PIER},G (kN)", f"{P1},45"], "Is this a beam's reaction"),
    "a title of padstones": (["PADSTONE SCHEDULE", "Ref,Size,G (kN)", "PS1,440x215,45"], "Is this the padstone's"),
    "a title of walls": (["WALL SCHEDULE", "mark,t,b,h,Gk", f"{W1},30"], "Set “member” to wall or column"),
    "a sub-heading of walls": (["mark,t,b,h,Gk", "Internal walls", f"{W1},30"], "The sheet says “Internal walls”"),
    "a title of factored loads": (["All loads are factored", LOADED, f"{W1},30,10"], "factored, or characteristic?"),
    "a footnote of factored loads": ([LOADED, f"{W1},30,10", "Note: ULS loads"], "factored, or characteristic?"),
    "a length before the beam": (["Length,Beam,Wall,Wall thickness,G (kN)", "5400,B1,W1,140,30"], "Is this about"),
    "a beam's own UDL": (["Beam ref,Wall thickness,Span,G (kN/m)", "B1,140,5000,10"], "or along the beam?"),
    "the same by its title": (["BEAM SCHEDULE", "Ref,Wall thickness,G (kN/m)", "B1,140,10"], "or along the beam?"),
    "a beam's own length": (["Beam ref,Wall ref,Wall thickness,G (kN),Length", "B1,W1,140,30,5400"], "“Length”: It"),
    "a heading over its middle": ([",,,,,Beam reaction", f"{PIER},G (kN),Q (kN)", f"{P1},40,5"], "“Beam reaction” too"),
    "a total and its parts": ([f"{WALL},Roof G (kN/m),Total G (kN/m)", f"{W1},3,13"], "Does this total include"),
    "wind with no unit": ([f"{PIER},Dead,Live,Wind", f"{P1},50,20,3"], "If it is a pressure"),
    "unfactored, of kind design": ([f"{WALL},SLS load (kN/m),Load type", f"{W1},30,ULS"], "headed as unfactored"),
    "a padstone's length last": ([f"{WALL},G (kN),Padstone", f"{W1},30,215x140x440"], "Is this padstone 215 long?"),
}


@pytest.mark.parametrize("name", ASKED)
def test_it_asks(name):
    rows, question = ASKED[name]
    assert question in faults(lines(*rows), choices=GIVEN)


def test_a_sheets_name_counts_as_its_title():
    workbook = book(f"{PIER},G (kN)", f"{P1},45")
    workbook.active.title = "Lintels"
    assert "The sheet is headed “Lintels”" in faults(saved(workbook), choices=GIVEN)


@pytest.mark.parametrize("name", ["a title of reactions", "a beam's own UDL", "a total and its parts", "a bare number"])
def test_the_page_leaves_such_a_column_to_be_chosen(name):
    """A meaning that was shown already could not be confirmed, as only a change is a choice."""
    rows, question = ASKED[name]
    last = understood_columns("schedule.csv", lines(*rows).encode(), "", GIVEN)[-1]
    assert (last["field"], question.rpartition(": ")[2] in last["fault"]) == ("", True)


@pytest.mark.parametrize(
    ("field", "data"),
    [
        ("Gk", member("P1", 900, 140, 2600, [{"kind": "permanent", "N": 45}])),
        ("beam_Gk", member("P1", 900, 140, 2600, beams=[beam(45, None)])),
    ],
)
def test_either_answer_is_taken(field, data):
    answered = replace(GIVEN, columns={"G (kN)": Meaning(field)})
    assert_reads_as(lines(*ASKED["a title of reactions"][0]), data, answered)


READ = {
    "arithmetic that says so": ([LOADED, f"{W1},=60/2,4 + 6"], A_WALL),
    "a title of walls, and loads per metre": (["WALL SCHEDULE", LOADED[5:], f"{W1},30,10"], A_WALL),
    "walls that carry beams": (["Walls under beams", LOADED, f"{W1},30,10"], A_WALL),
    "unfactored loads": (["All loads are unfactored", LOADED, f"{W1},30,10"], A_WALL),
    "a total alone": ([f"{WALL},Total G (kN/m),Total Q (kN/m)", f"{W1},30,10"], A_WALL),
    "G and Q as kinds": ([f"{WALL},Load type,UDL", f"{W1},G,30", ",,,,Q,10"], A_WALL),
    "a strength under Block": (
        [f"{LOADED},Block", f"{W1},30,10,3.6N"],
        wall("W1", 3000, 140, 2600, loads(30, 10), masonry={"strength": 3.6}),
    ),
    "a beam's span": (["Beam,Span (m),Wall,Wall thickness,G (kN),Q (kN)", "B1,4.2,W1,140,30,10"], UNDER_A_BEAM),
    "no padstone": ([f"{WALL},G (kN),Q (kN),Padstone", f"{W1},30,10,None"], UNDER_A_BEAM),
    "a bearing after the reactions": ([",,,,Reaction (kN)", f"{WALL},G,Q,Bearing", f"{W1},30,10,100"], UNDER_A_BEAM),
}


@pytest.mark.parametrize("name", READ)
def test_it_is_read_with_no_question(name):
    rows, data = READ[name]
    assert_reads_as(lines(*rows), data)


@pytest.mark.parametrize(
    "rows",
    [
        [f"{LOADED},Comments", f"{W1},30,10,plus 45 kN from B3"],
        [LOADED, f"{W1},30,10", "Note: W1 plus 45 kN from B3"],
    ],
)
def test_a_load_in_a_note_is_quoted(rows):
    [warning] = [line for line in notices(lines(*rows), choices=GIVEN).splitlines() if line.startswith("Take care")]
    assert "plus 45 kN from B3" in warning
