"""The pier's squash load is 500 × 400 × 2 N/mm² = 400 kN."""

import math

import pytest

from calcs.engine import check
from tests.calcs.engine.support import load, pier, said


def values(*loads, **changes):
    return check(pier(*loads, **changes)).checks["vertical"].values


@pytest.mark.parametrize(("e", "e_i"), [(0, 20), (13, 20), (14, 14 + 3000 / 450), (100, 100 + 3000 / 450)])
def test_least_eccentricity(e, e_i):
    assert values(load(N=100, e_t=e))["Phi_i_t_top"] == pytest.approx(1 - 2 * e_i / 400)


@pytest.mark.parametrize(
    ("code", "h", "creeps"),
    [
        ("ec6-recommended", 6000, False),
        ("ec6-recommended", 6001, True),
        ("ec6-uk", 10800, False),
        ("ec6-uk", 10801, True),
    ],
)
def test_annex_g_with_creep_only_beyond_its_limit(code, h, creeps):
    e = 50 + h / 450
    e += creeps * 0.002 * 1.5 * (h / 400) * math.sqrt(400 * e)
    u = (h / 400 / math.sqrt(1000) - 0.063) / (0.73 - 1.17 * e / 400)
    phi = values(load(N=100, e_t=50), code=code, geometry={"h": h})["Phi_m_t_mid"]
    assert phi == pytest.approx((1 - 2 * e / 400) * math.exp(-(u**2) / 2))


@pytest.mark.parametrize(("N", "verdict"), [(359.99, "pass"), (360.01, "fail")])
def test_the_verdict_turns_at_the_resistance(N, verdict):
    # At this height λ is 0.063 along t, so Annex G takes nothing off 0.9. A square has the same along b.
    side = math.sqrt(500 * 400)
    geometry = {"b": side, "t": side, "h": 0.063 * math.sqrt(1000) * side}
    assert check(pier(load(N=N), geometry=geometry)).verdict == verdict


@pytest.mark.parametrize(("e", "rho"), [(100, 0.75), (100.1, 1.0)])
def test_rho_is_raised_beyond_a_quarter_of_the_depth(e, rho):
    result = check(pier(load(N=100, e_t=e), geometry={"rho_t": 0.75}))
    assert result.values["slenderness_t"] == pytest.approx(rho * 3000 / 400)
    assert result.checks["vertical"].values["e_i_t_top"] == pytest.approx(e + rho * 3000 / 450)


def test_the_axes_joined():
    # The ends govern this stocky pier: Φ along t, times the plain reduction along b.
    result = check(pier(load(N=100, e_b=50, e_t=80), geometry={"h": 900, "mid_moment_ratio": 0.5}))
    expected = 400 * (1 - 2 * (80 + 2) / 400) * (1 - 2 * 50 / 500)
    assert result.checks["combined-eccentricity"].resistance == pytest.approx(expected)


def test_a_light_pier_in_wind_is_offered_flexure():
    loads = load("permanent", N=0.2), load("wind", w=1.0)
    result = check(pier(*loads))
    assert result.verdict == "fail"
    assert "flexure alone" in result.checks["vertical"].advice
    assert [(offer["field"], offer["value"]) for offer in result.suggestions] == [("options.lateral_method", "flexure")]
    assert check(pier(*loads, options={"lateral_method": "flexure"})).verdict == "pass"


def test_flexure_is_not_offered_where_it_would_not_help():
    result = check(pier(load(N=500, w=0.5)))
    assert not result.suggestions
    assert not said("flexure alone", [result.checks["vertical"].advice])
