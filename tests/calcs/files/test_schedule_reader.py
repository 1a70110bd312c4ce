import pytest

from calcs.engine import check
from calcs.files.entries import MAX_BYTES, MAX_MEMBERS
from tests.calcs.files.support import HEAD, PIER, SAME, faults, forces, lines, members, notices

CASES = f"{HEAD},load,kind,N"


def test_the_published_clay_column_from_a_simple_row():
    text = lines(
        f"{HEAD},Gk,Qk,wind,e_b,e_t,amendment_a1,gamma_M,gamma_Mt,reason",
        "C1,ec6-recommended,750,300,2700,clay,10,M6,II,2,18,100,7.5,0.7,150,50,no,3,3,As published",
    )
    assert check(members(text)[0]).utilisation == pytest.approx(0.748, abs=5e-4)


@pytest.mark.parametrize(
    "text",
    [
        lines(f"{HEAD},Gk (N)".replace(",h,", ",Height [m],"), f"P1,{PIER},60000".replace("2700", "2.7")),
        lines(f"{HEAD},Gk in MN".replace(",h,", ",h cm,"), f"P1,{PIER},0.06".replace("2700", "270")),
        lines(f"{HEAD},Gk", f"P1,{PIER},60 kN".replace("2700", "2.7m")),
        lines(f"{HEAD},Gk", "-,,mm,mm,(m),,MPa,,,-,kN/m3,N", f"P1,{PIER},60000".replace("2700", "2.7")),
        lines(",,mm,mm,m,,,,,,,N", f"{HEAD},Gk", f"P1,{PIER},60000".replace("2700", "2.7")),
    ],
)
def test_stated_units_are_converted(text):
    [member] = members(text)
    assert (member.geometry.h, member.loads[0].N) == (2700, 60)


def test_later_rows_may_repeat_the_mark_or_the_whole_member_or_neither():
    rows = [f"P1,{PIER},Roof,dead,1", f",{SAME},Floor,dead,2", f"P2,{PIER},Roof,dead,9"]
    assert forces(lines(CASES, *rows, f"p1,{SAME},Plant,live,3", f"P1,{PIER},Snow,snow,4")) == [[1, 2, 3, 4], [9]]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([CASES, f"P1,{PIER},Roof,dead,1", f",{PIER},Floor,dead,2"], "row 3, column A “mark”: This row has a size"),
        ([CASES, f",{PIER},Roof,dead,1"], "row 2, column A “mark”: The first member needs a mark"),
        ([CASES, f"P1,{PIER},Roof,dead,1", f"P1,{PIER},Roof,dead,2"], "row 2 has this mark too"),
        ([f"{HEAD},Gk", f"P1,{PIER},1", f"p1,{PIER},2"], "row 2 has this mark too"),
        ([f"{CASES},Gk", f"P1,{PIER},Roof,dead,1,", f"P1,{PIER},,,,2"], "row 2 has this mark too"),
        ([CASES, f"P1,{PIER},,dead,1", f"P1,{PIER},,live,2".replace("215", "100")], "column D “t”: This differs"),
        ([f"{HEAD},Gk", f"P1,{PIER},1", f"Total:,{SAME},1"], "row 3, column A “mark”: This looks like a row of totals"),
        ([f"{CASES},Gk", f"P1,{PIER},Roof,dead,1,", f",{SAME},,,,1"], "If it is a total, delete it"),
        ([CASES, f"P1,{PIER},Roof,dead,1", f",{SAME},,,1"], "row 3, column M “kind”: This is needed"),
        ([f"{CASES},Gk", f"P1,{PIER},Roof,dead,1,2"], "without other loads"),
        ([f"{HEAD},Gk,Sk,psi0", f"P1,{PIER},1,2,0.7"], "column N “psi0”: It is not clear which load"),
        ([f"{HEAD},Gk", f"P1,{PIER},900", f"{HEAD},Gk,Qk", f"P2,{PIER},1,1"], "row 2: This looks like a member"),
        ([f",{SAME},Roof,imposed,900", CASES, f"P1,{PIER},Roof,dead,1"], "row 1: This looks like a member or a load"),
        ([f"{HEAD},Gk", f"P1,{PIER},1".replace("2700", "2.7")], "column E “h”: 2.7 mm is too small"),
        ([f"{HEAD},Gk (kN/m)", f"P1,{PIER},1"], "A load per metre is for a wall"),
        ([f"{HEAD},Gk (kips)", f"P1,{PIER},1"], "“kips” is not a unit for this. Give it in kN."),
        ([f"{HEAD},Gk (N)", f",{SAME},kN", f"P1,{PIER},1"], "differs from the unit in the header"),
        ([f"{HEAD},Gk,offset", f"P1,{PIER},1,50"], "column M “offset”: Unknown header"),
        ([f"{HEAD},Gk,dead", f"P1,{PIER},1,50"], "This repeats column L “Gk”"),
        ([f"{HEAD},Gk,f_xk1", f"P1,{PIER},1,-"], "Does the dash mean 0"),
        ([f"{HEAD},Gk", f"P1,{PIER},1".replace("ec6-uk", "")], "Give the design code"),
        ([CASES, f"P1,{PIER},,dead,1", *[f",{SAME},,dead,1"] * 50], "The limit is 50"),
        ([CASES, f"P1,{PIER},,dead,1", *[f",{SAME},,dead,1"] * 500], "The limit is 50"),
        ([CASES], "a header but no members"),
        (["a,b", "1,2"], "No header row"),
    ],
)
def test_what_could_be_misread_is_refused_with_its_place(rows, message):
    assert message in faults(lines(*rows))


def test_each_faulty_cell_is_reported_once():
    found = faults(lines(f"{HEAD},Gk", f"P1,{PIER},lots", f"P2,{PIER},1".replace("215", "?"))).splitlines()
    assert [line.partition(":")[0] for line in found] == [
        "member 1 (P1), row 2, column L “Gk”",
        "member 2 (P2), row 3, column D “t”",
    ]


def test_a_wall_takes_loads_per_metre():
    assert forces(lines(f"{HEAD},Gk (kN/m),member", f"W1,{PIER},60,Wall")) == [[60]]


def test_a_dash_is_an_empty_cell():
    dashed = lines(f"{HEAD},Gk,Qk,wind,e_t,load,kind,infill,carries,rho_t", f"P1,{PIER},60,-,–,-,-,-,-,-,—")
    assert members(dashed) == members(lines(f"{HEAD},Gk", f"P1,{PIER},60"))


@pytest.mark.parametrize(
    ("rows", "notice"),
    [
        ([f"{HEAD},Gk,Remarks", f"P1,{PIER},60,By the door"], "Column M “Remarks” is taken as notes"),
        (["Pier schedule", f"{HEAD},Gk", f"P1,{PIER},6"], "above the header was not read: row 1."),
        ([f"{HEAD},Gk", f"Total,{PIER},60"], "may be a row of totals"),
        ([f"{HEAD},Gk,Qk", f"P1,{PIER},,25"], "Gk is empty, and counts as 0: member P1."),
        ([CASES, f"P1,{PIER},Roof,dead,1", f",{SAME},Plant,live,"], "has no N, w or moment"),
        ([f"{HEAD},Gk,fixed_top", f"P1,{PIER},60,yes"], "Column M “fixed_top” has no effect"),
        ([f"{HEAD},Gk", f"P1,{PIER},60".replace("ec6-uk", "")], "No code is given, so ec6-recommended is used"),
    ],
)
def test_what_is_not_read_or_is_assumed_is_said(rows, notice):
    assert len(members(lines(*rows), default_code="ec6-recommended")) == 1
    assert notice in notices(lines(*rows), default_code="ec6-recommended")


def test_a_clean_schedule_has_no_notices():
    assert notices(lines(f"{HEAD},Gk,Qk", f"P1,{PIER},60,")) == ""


def test_the_limits_are_refused_before_the_rest_is_read():
    rows = [f"P{n},{PIER},1" for n in range(MAX_MEMBERS + 1)]
    assert "over 20,000 members" in faults(lines(f"{HEAD},Gk", *rows, '"left open'))
    assert "over 20 MB" in faults(b"a" * (MAX_BYTES + 1))


def test_a_simple_row_with_no_load_says_so():
    assert "an eccentricity but no load" in str(faults(lines(f"{HEAD},Gk,Qk,e_t", f"P1,{PIER},,,20")))


def test_mortar_designations_are_read_as_their_classes():
    assert (
        members(lines(f"{HEAD},Gk", f"P1,{PIER},60".replace("M4", "(iii)").replace("M6", "iii")))[0].masonry.mortar
        == "M4"
    )
