import pytest

from calcs.engine import check
from tests.calcs.engine.support import load, pier, refusal, said, wall


def test_stresses_add_under_the_least_bearing():
    # Half of the first load is on the smaller bearing, and the snow stands inside it.
    result = check(
        pier(
            load("permanent", N=10, e_b=100, bearing_b=200, bearing_t=100),
            load("imposed", N=8, e_b=100, bearing_b=100, bearing_t=100),
            load("snow", N=4, e_b=100),
            load("permanent", N=50, e_b=-100),
            options={"expression": "6.10"},
        )
    )
    found = result.checks["bearing"]
    assert (found.demand, found.resistance) == pytest.approx((1.35 * 10 / 2 + 1.5 * 8 + 0.75 * 4, 20))
    assert result.verdict == "fail"
    assert said("Bearing under load 4", result.not_checked)


def test_each_design_load_has_its_own_bearing():
    small, large = ({"bearing_b": side, "bearing_t": side} for side in (100, 300))
    assert check(pier(load(N=10, **small), load(N=100, **large))).checks["bearing"].utilisation == pytest.approx(
        100 / 180
    )


@pytest.mark.parametrize(("code", "strength"), [("ec6-uk", 2 * (0.7 + 3 * 0.09)), ("bs5628", 2)])
def test_bearing_strength_of_a_small_section(code, strength):
    column = pier(load(N=10, bearing_b=100, bearing_t=100), code=code, geometry={"b": 300, "t": 300})
    assert check(column).checks["bearing"].resistance == pytest.approx(10 * strength)


@pytest.mark.parametrize(("given", "length"), [(None, 1000), (300, 300), (2000, 1000)])
def test_a_bearing_on_a_wall_takes_one_metre_of_load(given, length):
    result = check(pier(load(N=10, bearing_b=given, bearing_t=100), member="wall", geometry={"b": 4000}))
    assert result.checks["bearing"].resistance == pytest.approx(length * 100 * 2 / 1000)
    assert said("one metre of its load", result.warnings) is bool(given)


def test_a_bearing_must_lie_within_the_section():
    assert "bearing" in check(pier(load(N=10, e_t=-150, bearing_b=100, bearing_t=100))).checks
    assert "outside" in refusal(pier(load(N=10, e_t=-151, bearing_b=100, bearing_t=100)))["loads.0.bearing_t"]


def test_no_bearing_size_is_listed_as_not_checked():
    assert said("Bearing: no load gives", check(pier()).not_checked)


@pytest.mark.parametrize(("e_t", "share"), [(0, 0.5), (25, 0.75), (50, 1), (-80, 1)])
def test_floors_that_meet_on_a_wall_share_the_load_above_by_moments(e_t, share):
    # Each floor brings 2 × 4/2 = 4 kN/m onto half of the thickness, whose centre is 50 mm from the wall's.
    floors = [{"span": 4000, "gk": 2, "side": side} for side in ("front", "back")]
    result = check(wall(load("permanent", N=100, e_t=e_t), floors=floors))
    assert result.checks["bearing"].demand == pytest.approx(1.35 * (4 + share * 100))
