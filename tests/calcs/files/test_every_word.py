"""No word of a header, a group heading or a unit is passed over: it has its say, or it stops the import."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcs.engine import check, read_member, shipped_codes
from calcs.files.schedule.choices import Choices, GroupMeaning, Meaning
from config.cli import main
from tests.calcs.files.offices import AT_THE_END, BEARING, OUTER_BRICKS, Office, beam, loads, outer, wall
from tests.calcs.files.support import book, case_file, faults, lines, members, notices, saved, substance

HEAD, ROW = "Wall ref,Thickness,Length,Height", "W1,140,3000,2600"
LOADED, LOADS = f"{HEAD},Gk (kN/m),Qk (kN/m)", f"{ROW},45,15"
GIVEN = Office("", [], AT_THE_END | BEARING | OUTER_BRICKS).choices(answered=False)
# What the case files give in their own columns.
BY_F_B = {"f_b": 10, "strength": None, "unit_height": None, "unit_width": None}


def typed(data):
    return read_member(data, shipped_codes())


def assert_reads_as(content, data, choices=GIVEN):
    [found] = members(content, choices=choices)
    assert substance(found) == substance(typed(data))
    return check(found)


def calc(capsys, name, *options):
    status = main(["calc", str(case_file(name)), *map(str, options)])
    return status, *capsys.readouterr()


@pytest.mark.parametrize(
    ("name", "question"),
    [
        ("beam-reaction-group.csv", "Give the size of the beam's bearing"),
        ("floor-group.csv", "Is this load under “Floor loads” in kN/m² on the floor, in kN/m along the wall"),
        ("short-wall-total-kN.csv", "column E “Dead load (kN)”: This is a whole load, in kN"),
    ],
)
def test_the_command_asks_and_gives_no_verdict(capsys, name, question):
    status, out, err = calc(capsys, name)
    assert (status, out, question in err) == (2, "", True)


def test_an_outer_leafs_brick_never_replaces_the_loaded_leafs_block(capsys):
    path = case_file("outer-leaf-group.choices.json")
    status, out, err = calc(capsys, "outer-leaf-group.csv", "--choices", path)
    assert (status, out, "“Outer leaf”" in err) == (2, "", True)
    without = Choices(given=json.loads(path.read_text())["given"], groups={"Outer leaf": GroupMeaning("ignore")})
    inner = wall("W1", 3000, 100, 2600, loads(55, 20), masonry={"strength": 3.6})
    result = assert_reads_as(case_file("outer-leaf-group.csv").read_bytes(), inner, without)
    assert (result.verdict, result.utilisation) == ("fail", pytest.approx(1.904, abs=5e-4))


def test_a_beams_reaction_is_a_beam():
    central = Choices(given=BEARING | {"beams.e_b": "0", "beams.e_t": "0"})
    data = wall("W1", 3000, 140, 2600, masonry=BY_F_B, beams=[beam(45, 30, end=None, side=None, e_t=0)])
    result = assert_reads_as(case_file("beam-reaction-group.csv").read_bytes(), data, central)
    assert (result.verdict, result.utilisation) == ("fail", pytest.approx(2.671, abs=5e-4))


def test_a_whole_load_can_be_spread_along_its_wall():
    whole = Choices({"Dead load (kN)": Meaning("Gk", "kN total"), "Live load (kN)": Meaning("Qk", "kN total")})
    data = wall("W1", 600, 140, 2600, loads(55 / 0.6, 30 / 0.6), masonry=BY_F_B)
    result = assert_reads_as(case_file("short-wall-total-kN.csv").read_bytes(), data, whole)
    assert (result.verdict, result.utilisation) == ("fail", pytest.approx(1.152, abs=5e-4))


def test_floor_loads_are_line_loads_once_the_group_has_that_unit():
    per_metre = Choices(groups={"Floor loads": GroupMeaning(unit="kN/m")})
    data = wall("W1", 3000, 100, 2600, loads(6.5, 5), masonry=BY_F_B)
    assert assert_reads_as(case_file("floor-group.csv").read_bytes(), data, per_metre).verdict == "pass"


@settings(derandomize=True, deadline=None, database=None, max_examples=150)
@given(
    st.sampled_from(["lintel", "facing", "uplift", "effective", "per leaf", "x10", "existing", "façade", "Außen", "?"]),
    st.sampled_from(["{} {word}", "{word} {}", "{} ({word})"]),
    st.integers(1, 7),
    st.sampled_from(["header", "heading", "unit", "heading, then a gap", "upper heading"]),
)
def test_a_word_that_is_not_known_stops_the_import_wherever_it_stands(word, form, index, place):
    upper, groups = [""] * 8, ["", "Geometry", "", "", "Loads", "", "Masonry", ""]
    header, units = f"{HEAD},Gk,Qk,Strength,Mortar".split(","), ["", "mm", "mm", "mm", "kN/m", "kN/m", "N/mm2", ""]

    def text():
        rows = [upper, groups, [""] * (place == "heading, then a gap"), header, units]
        return lines(*(",".join(row) for row in rows if row), f"{LOADS},10.4,M6")

    assert faults(text(), choices=GIVEN) == ""
    row = {"header": header, "unit": units, "upper heading": upper}.get(place, groups)
    row[index] = form.format(row[index], word=word).strip()
    assert word in faults(text(), choices=GIVEN)


@pytest.mark.parametrize(
    ("rows", "question"),
    [
        ([",,,,Beam reaction,", LOADED, LOADS], "A beam's reaction is whole"),
        ([",,,,Outer leaf,", LOADED, LOADS], "Under the heading “Outer leaf”"),
        ([",,,,Factored loads,", LOADED, LOADS], "must be characteristic"),
        ([",,,,,,Outer leaf (see the facing schedule)", f"{LOADED},Strength", f"{LOADS},30"], "Unknown heading"),
        ([",,,,,,Padstone", f"{LOADED},Mortar", f"{LOADS},M12"], "Under the heading “Padstone”"),
        (["Outer leaf", f"Strength,{LOADED}", f"30,{LOADS}"], "Under the heading “Outer leaf”"),
        ([",,,,,Beam reaction (kN)", f"{HEAD},Gk,Qk", LOADS], "column E “Gk”: Is this under the heading"),
        (["Loads in kN", "mark,member,t,b,h,Gk", "W1,wall,140,600,2600,55"], "This is a whole load"),
        (["Beam reactions", "mark,member,t,b,h,Gk", "W1,wall,140,600,2600,55"], "Is this a beam's reaction"),
        (["mark,member,t,b,h,Gk", "W1,wall,140,600,2600,55 kN"], "This is a whole load"),
        (["mark,member,t,b,h,kind,M_t (kNm)", "W1,wall,140,600,2600,dead,2"], "a wall's loads are in kNm/m"),
        (["Ref,Thickness,Length,Height,Dead,Live", LOADS], "long enough to be a wall"),
        ([f"{HEAD},UDL Gk (kN)", f"{ROW},45"], "as a load per metre, and as one that is not"),
        (["Pier,Size,Height,Gk (kN) per m", "P1,440x215,2600,45"], "Unknown header"),
        ([f"{HEAD},Dead load N", f"{ROW},45"], "Is “N” its unit, or its symbol?"),
        ([f"{HEAD},Design load (kN/m)", f"{ROW},45"], "The word “Design”"),
        ([f"{HEAD},Reaction (kN)", f"{ROW},45"], "as its characteristic Gk and Qk"),
        ([f"{LOADED},Characteristic strength", f"{LOADS},3"], "column G “Characteristic strength”: Unknown"),
        ([f"{LOADED},Brick strength", f"{LOADS},30"], "headed brick, but that unit is usually a block"),
        ([f"{LOADED},Outer leaf,Strength", f"{LOADS},102.5,30"], "It follows column G “Outer leaf”"),
        ([f"{LOADED},Floor", f"{LOADS},12.5"], "the level that the member is on, or a load"),
        ([f"{HEAD},Gk (kN),Beam", f"{ROW},45,30"], "column F “Beam”: This holds numbers"),
        ([f"{LOADED},Beam Gk (kN),Ecc", f"{LOADS},30,20"], "more than one kind of load"),
        ([LOADED.replace("Thickness", "Total thickness"), LOADS], "column B “Total thickness”: Unknown"),
        ([LOADED.replace("Height", "Height (in)"), LOADS], "“in” is not a unit"),
        (["Beam ref,Size,Gk (kN)", "B1,203x133,30"], "column B “Size”: It follows column A “Beam ref”"),
        ([LOADED, LOADS, f"{HEAD},Qk (kN/m),Gk (kN/m)", LOADS], "row 3: This looks like another header"),
        ([LOADED, LOADS, "Beam reactions (kN)", LOADS], "row 3: “Beam reactions (kN)” may change"),
        ([LOADED, LOADS, ",,,,Lintel ends,", LOADS], "row 3: This looks like another header"),
    ],
)
def test_what_could_be_misread_is_asked(rows, question):
    assert question in faults(lines(*rows), choices=GIVEN)


@pytest.mark.parametrize(
    "above",
    [[",,,,Beam reaction (kN),", ""], ["Job no:,123,,,Beam reaction (kN),"], [",,,,Beam reaction (kN),", "Rev B"]],
)
def test_a_heading_is_not_taken_for_a_title(above):
    assert_reads_as(lines(*above, f"{HEAD},Gk,Qk", LOADS), wall("W1", 3000, 140, 2600, beams=[beam(45, 15)]))


def test_a_merged_heading_ends_with_its_cells():
    workbook = book(
        ",,,,Outer leaf", f"{HEAD},Thickness,Strength,Mortar,Gk (kN/m),Qk (kN/m)", f"{ROW},102.5,30,M6,45,15"
    )
    assert "Under the heading “Outer leaf”" in faults(saved(workbook), choices=GIVEN)
    workbook.active.merge_cells("E1:F1")
    data = wall("W1", 3000, 140, 2600, loads(45, 15), masonry={"mortar": "M6"}, outer_leaf=outer(102.5, strength=30))
    assert_reads_as(saved(workbook), data)


def test_a_beam_with_no_place_along_the_wall_is_not_put_at_its_centre():
    found = faults(case_file("beam-reaction-group.csv").read_bytes(), choices=Choices(given=BEARING))
    assert "Say where the beam bears along the wall" in found


def test_a_choice_by_the_header_alone_leaves_its_heading_its_say():
    """Earlier releases saved such choices, and knew nothing of headings."""
    choices = Choices({"Own": Meaning("Gk"), "Qk": Meaning("Qk", "kN")}, GIVEN.given)
    rows = [f"{HEAD},Own,Qk", LOADS]
    assert_reads_as(lines(",,,,Beam reaction (kN),", *rows), wall("W1", 3000, 140, 2600, beams=[beam(45, 15)]), choices)
    assert "Unknown heading" in faults(lines(",,,,Lintel ends,", *rows), choices=choices)


@pytest.mark.parametrize("heading", ["Slabs (x10 kN/m)", "Slabs (kN/m per storey)", "Slabs (kips)"])
def test_mapping_a_group_does_not_settle_a_unit_that_is_not_understood(heading):
    choices = Choices(given=GIVEN.given, groups={heading: GroupMeaning("load")})
    assert "unit" in faults(lines(f",,,,{heading},", f"{HEAD},Gk,Qk", LOADS), choices=choices)


def test_two_columns_given_one_kind_of_load_are_both_carried():
    choices = Choices({"Slab": Meaning("Gk", "kN/m"), "Screed": Meaning("Gk", "kN/m")}, GIVEN.given)
    [found] = members(lines(f"{LOADED},Slab,Screed", f"{LOADS},7,2"), choices=choices)
    assert sorted(load.N for load in found.loads if load.kind == "permanent") == [2, 7, 45]


def test_in_our_own_headers_a_walls_loads_are_per_metre():
    text = lines("mark,member,t,b,h,Gk,Qk", "W1,wall,140,3000,2600,45,15")
    assert_reads_as(text, wall("W1", 3000, 140, 2600, loads(45, 15)))


def test_what_the_headers_were_taken_to_say_is_told():
    said = notices(lines(f"{HEAD},G (kN),Q (kN),Bearing length", f"{LOADS},100"), choices=GIVEN)
    assert all(text in said for text in ("Read as a wall", "as the beam's reaction", "is taken across the wall"))


def test_an_error_in_the_header_of_an_ignored_column_does_not_refuse_the_file():
    content = saved(book(f"{LOADED},#REF!", f"{LOADS},#REF!"))
    assert "column G: The cell shows the error #REF!" in faults(content, choices=GIVEN)
    assert_reads_as(
        content, wall("W1", 3000, 140, 2600, loads(45, 15)), Choices({"Column G": Meaning("ignore")}, GIVEN.given)
    )
