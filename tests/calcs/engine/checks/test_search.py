"""Screening must give exactly what trying every combination gives."""

from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcs.engine import analysis, check
from calcs.engine.checks import assumptions
from tests.calcs.engine.strategies import checked, furnished_members, members, quick
from tests.calcs.engine.support import load, pier
from tests.members import CLAY, SLENDER, example

VARIABLE = [
    load("imposed", N=11, e_b=90, e_t=-60),
    load("imposed", category="B", N=7, e_b=-120, e_t=130),
    load("imposed", category="E", N=-5, e_t=40),
    load("wind", w=0.6),
]
DEAD = load("permanent", N=60, e_t=70)
CASES = {
    "ρ raised in some": pier(
        load("permanent", N=60, e_t=95), *VARIABLE, load("snow", N=30, e_t=110), geometry={"rho_t": 0.3, "h": 8000}
    ),
    "so stocky that height helps": pier(load("permanent", N=60, e_t=95), *VARIABLE, geometry={"rho_t": 0.2, "h": 600}),
    "tension in some": pier(load("permanent", N=4), *VARIABLE),
    "no load on top in some": pier(load("permanent"), *VARIABLE, options={"lateral_method": "flexure"}),
    "flexure tied in many": pier(load("permanent", N=150), *VARIABLE, options={"amendment_a1": False}),
    "bearing governs": pier(DEAD, load("snow", N=9, e_b=200, bearing_b=30, bearing_t=30), *VARIABLE),
    "a design load beside": pier(DEAD, *VARIABLE, load(N=150, e_b=100)),
    "beyond Table 7 in one": pier(load("permanent", N=20, e_t=110), *VARIABLE, code="bs5628"),
}


def assert_screening_is_exact(column):
    with patch.object(analysis, "SCREEN_OVER", 10**9):
        every = checked(column).to_dict(working=True)
    with patch.object(analysis, "SCREEN_OVER", analysis.LIST_ALL_UP_TO):
        assert check(column).to_dict(working=True) == every


@pytest.mark.parametrize("name", CASES)
def test_awkward_members(name):
    assert check(CASES[name], working=False).combination_count > analysis.LIST_ALL_UP_TO
    assert_screening_is_exact(CASES[name])


@quick(40)
@given(members(cases=7))
def test_any_member(column):
    assert_screening_is_exact(column)


@quick(40)
@given(furnished_members())
def test_any_member_with_beams_floors_and_openings(column):
    assert_screening_is_exact(column)


@quick(60)
@given(members(cases=3))
def test_a_pass_with_room_for_a_longitudinal_joint_needs_no_second_check(column):
    with patch.object(assumptions, "ROOM", 0.0):
        checked_again = checked(column).to_dict()
    assert check(column).to_dict() == checked_again


@pytest.mark.parametrize(("N", "proviso"), [(0.78, ""), (0.799, ""), (0.801, "if there is no longitudinal joint")])
def test_the_joint_decides_from_four_fifths_of_the_resistance(N, proviso):
    column = example(CLAY) | {"loads": [load(N=1)]}
    column["loads"] = [load(N=N * check(column).checks["vertical"].resistance)]
    assert check(column).proviso == proviso


@quick(40)
@given(st.one_of(furnished_members(), members(reinforced=True)))
def test_a_brief_result_says_what_the_whole_one_does(column):
    whole = checked(column)
    brief = analysis.analyse(whole.member, whole.code, working=False, advise=False, brief=True)
    for name in ("verdict_text", "utilisation", "warnings", "overrides"):
        assert getattr(brief, name) == getattr(whole, name)
    assert {place for place in set(brief.places_used) ^ set(whole.places_used) if place[0] != "biaxial"} == set()


def test_the_worst_of_thousands_is_found():
    # All on the centre line, so the greatest load governs: at the base, where Φ = 0.9.
    imposed = [load("imposed", category=category, N=10 + i) for i, category in enumerate("AAABBCCDFG")]
    result = check(pier(load("permanent", N=100), *imposed, geometry={"h": 1000}, options={"expression": "6.10"}))
    N = 1.35 * (100 + 4) + 1.5 * sum(range(10, 20))
    assert result.combination_count == 2 * 2**10
    assert result.utilisation == pytest.approx(N / (0.9 * 400))


def what_is_decided(result):
    """Not the points that are plotted, nor which of the loads that need links is the one shown."""
    data = result.to_dict(working=True)
    working = [block for block in data["working"] if block["key"] != "links"]
    return data | {"working": working, "figures": None, "tables": None}


def assert_screening_decides_alike(column):
    with patch.object(analysis, "SCREEN_OVER", 10**9):
        every = what_is_decided(checked(column))
    with patch.object(analysis, "SCREEN_OVER", analysis.LIST_ALL_UP_TO):
        assert what_is_decided(check(column)) == every


@quick(40)
@given(members(wall=False, reinforced=True, cases=6))
def test_any_reinforced_column(column):
    assert_screening_decides_alike(column)


@quick(20)
@given(furnished_members(wall=True, reinforced=True, cases=2))
def test_any_reinforced_wall(column):
    assert_screening_decides_alike(column)


@pytest.mark.parametrize("method", ["stress-block", "strain-compatibility"])
def test_a_light_column_shows_the_same_load_as_nearest_to_needing_links(method):
    column = example(SLENDER)
    column["reinforcement"]["method"] = method
    column["masonry"]["density"] = 22
    column["loads"] = [load("permanent", N=30, e_t=20), *VARIABLE, load("snow", N=9, e_b=150)]
    with patch.object(analysis, "SCREEN_OVER", 10**9):
        every = check(column)
    screened = check(column)
    assert screened.combination_count > analysis.SCREEN_OVER
    assert screened.checks["links"].values["needed"] == 0
    assert screened.working == every.working


@pytest.mark.parametrize("method", ["stress-block", "strain-compatibility"])
@pytest.mark.parametrize("N", [20, 150, 260, 380, 520])
def test_loads_on_both_sides_of_each_kink(method, N):
    # With the bars this far in, 2 d_2 is past half the depth, and the stress block's curve has a dip.
    column = example(SLENDER)
    column["reinforcement"] |= {"method": method, "d_b": 130, "d_t": 130}
    column["masonry"]["density"] = 22
    imposed = [load("imposed", category=category, N=25 + 17 * i) for i, category in enumerate("ABE")]
    column["loads"] = [load("permanent", N=N, M_t=30, M_b=8), *imposed, load("snow", N=40), load("wind", w=0.5)]
    assert_screening_decides_alike(column)
