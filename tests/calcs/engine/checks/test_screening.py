"""Screening must give exactly what trying every combination gives."""

from unittest.mock import patch

import pytest
from hypothesis import given

from calcs.engine import analysis, check
from tests.calcs.engine.strategies import checked, members, quick
from tests.calcs.engine.support import load, pier
from tests.members import SLENDER, example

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
