"""Ordinary members that a convention in place of statics gets wrong, each with its arithmetic.

Unless a test says otherwise: clay of f_b 20 in M4 with a longitudinal joint, 20 kN/m³, to the UK annex.
"""

import math

import pytest

from calcs.engine import check
from tests.calcs.engine.support import changed, resolved, said
from tests.members import case

F_D = 0.8 * 0.5 * 20**0.7 * 4**0.3 / 3
F_XD = 0.3 / 2.7
XI_G = 0.925 * 1.35
# Filled blocks 140 wide: f_b = 7.3 δ on the net area, with δ interpolated from Table A.1.
DELTA = 1.27 + (1.37 - 1.27) * 15 / 50
F_D_FILLED = 0.75 * (7.3 * DELTA / 0.65) ** 0.7 * 6**0.3 / 2


def answer(name, **parts):
    *above, member = case(name)
    return check(resolved(*above, changed(member, **parts)))


def weight(b, t, h):
    return 20 * b * t * h / 1e9


def flexure(M, N, width, depth, less=0.0):
    """M in kNm and N in kN, with the vertical stress under its cap."""
    return M * 1e6 / ((F_XD + N * 1e3 / (width * depth) - less) * width * depth**2 / 6)


def phi_m(e, t, h):
    e_mk = max(e + h / 450, 0.05 * t)
    u = (h / t / math.sqrt(1000) - 0.063) / (0.73 - 1.17 * e_mk / t)
    return (1 - 2 * e_mk / t) * math.exp(-(u**2) / 2)


def close(value):
    return pytest.approx(value, rel=1e-4)


def test_uplift_and_pressure_are_one_wind():
    result = answer("wind-split")
    N = 11 - 1.5 * 6 + weight(665, 215, 1500)
    assert result.checks["flexure-t"].utilisation == close(flexure(1.2 * 0.665 * 3**2 / 8, N, 665, 215))
    assert result.verdict == "fail"
    assert said("loads 2 and 3 are tried together", result.notes)


def test_a_stepped_wall_is_one_cantilever():
    result = answer("takedown-stepped-cantilever")
    N = weight(1000, 215, 1200) + weight(1000, 327.5, 1500)
    assert result.checks["flexure-t"].demand == close(1.2 * 2.7**2 / 2)
    assert result.utilisation == close(flexure(4.374, N, 1000, 327.5))


def test_six_metres_of_wall_stand_on_two():
    G = weight(1000, 215, 2700)
    N = XI_G * (3 * (70 + G) + G / 2) + 1.5 * 3 * 25
    assert answer("takedown-wall-lengths").utilisation == close(N / (phi_m(0, 215, 2700) * 215 * F_D))


@pytest.mark.parametrize("e_t", [0, 1])
def test_a_corbel_is_high_while_the_pier_above_is_low(e_t):
    (member,) = case("corbel-pattern")
    member["loads"][0]["e_t"] = e_t
    N = 20 + 1.35 * 7
    e = (20 * e_t + 1.35 * 7 * 420) / N + 2700 / 450
    assert check(member).utilisation == close(N * 1e3 / ((327.5 - 2 * e) * 327.5 * F_D))


def test_earth_is_high_while_the_dead_load_beside_it_is_low():
    expected = flexure(1.35 * 4 * 2.4**2 / 8, 25 + weight(1000, 327.5, 1200), 1000, 327.5)
    assert answer("dead-load-and-earth").utilisation == close(expected)
    assert expected > 1


def test_imposed_loads_lead_together():
    N = XI_G * (80 + weight(440, 440, 2700)) + 1.5 * 130
    assert answer("imposed-two-categories").utilisation == close(N * 1e3 / (0.9 * 440**2 * F_D))


@pytest.mark.parametrize(
    ("name", "stress"),
    [
        ("bearing-overlap", (XI_G * 22 + 1.5 * 18) / 20),
        ("bearing-imposed-left-out", (XI_G * 45 + 1.5 * 20) * 1e3 / 215**2),
        ("bearing-carried", (XI_G * 10 + 1.5 * 5) / 20 + (XI_G * (80 + weight(440, 440, 2700)) + 45) * 1e3 / 440**2),
    ],
)
def test_bearing_stresses_add(name, stress):
    result = answer(name)
    assert (result.verdict, result.utilisation) == ("fail", close(stress / F_D))


@pytest.mark.parametrize(
    ("name", "force"), [("uplift-margin", 1.5 * 10 - 0.9 * 15.5), ("uplift-worst", 1.5 * 5 - 0.9 * 3.5)]
)
def test_the_tie_force(name, force):
    result = answer(name)
    assert (result.verdict, result.values["tie_force"]) == ("fail", close(force))
    assert f"{force:.2f} kN" in result.checks["uplift"].advice


def test_net_tension_is_shown_at_its_worst_and_a_larger_section_is_not_advised():
    vertical = answer("uplift-worst").checks["vertical"]
    assert (vertical.excess["figure"], vertical.excess["value"]) == ("Net tension", close(1.5 * 5 - 3.5))
    assert "Increase" not in vertical.advice


def test_the_thrust_is_furthest_out_above_mid_height():
    result, g = answer("thrust-above-mid-height"), weight(440, 440, 1000)
    e = max(1.8 * 0.44 * x * (3.6 - x) / 2 / (0.5 + g * x) for x in (i / 1000 for i in range(3600)))
    excess = result.checks["vertical"].excess
    assert (excess["value"], excess["limit"]) == (close(1000 * e), 220 - 3600 / 450)
    assert [offer["value"] for offer in result.suggestions] == ["flexure"]
    assert answer("thrust-above-mid-height", options={"lateral_method": "flexure"}).verdict == "pass"


@pytest.mark.parametrize(
    ("name", "words", "mend"),
    [
        (
            "joint-left-out",
            "longitudinal joint. With one, the member fails at 1.240",
            {"masonry": {"longitudinal_joint": False}},
        ),
        (
            "thick-wall-of-thin-blocks",
            "215 mm wide, the member fails at 1.499",
            {"geometry": {"h": 2700}, "overrides": {"f_k": 6.4, "reason": "Tested"}},
        ),
        ("flexure-heavy", "if a bed joint cracks", None),
        ("bearing-near-the-edge", "over 110 mm from the centre line", None),
        ("bearing-short", "under 90 mm", None),
        ("carried-off-the-edge", "overhangs this one by 287.5 mm", None),
    ],
)
def test_an_assumption_that_decides_is_in_the_verdict(name, words, mend):
    result = answer(name)
    assert (result.verdict, said(words, result.provisos), said(words, result.warnings)) == ("pass", True, True)
    assert result.verdict_text.startswith("Pass, ")
    if mend:
        assert answer(name, **mend).verdict_text == "Pass"


def test_the_other_axis_takes_away_the_stress_that_helps_flexure():
    less = 1.35 * 12e3 * 165 / (215 * 665**2 / 6)
    result = answer("flexure-other-axis")
    # With no help left, the eccentric load is worst when it is heavy and the pier's own weight is light.
    weight_above = weight(665, 215, 1500)
    by_factor = [
        flexure(1.425 * 0.665 * 3**2 / 8, factor * 12 + weight_above, 665, 215, less * factor / 1.35)
        for factor in (1, XI_G)
    ]
    assert result.checks["flexure-t"].utilisation == close(max(by_factor))
    assert answer("flexure-other-axis", options={"lateral_method": "eccentricity"}).verdict == "pass"


def test_bars_far_apart_work_with_three_thicknesses_of_wall():
    bending = answer("wall-bars-at-1800").checks["bending-t"]
    # Even the whole effective depth in compression, 420 mm wide in each 1800, could give no more than this.
    assert bending.resistance < 0.5 * F_D_FILLED * 1000 * 420 / 1800 * 70**2 / 1e6 < bending.demand


def test_bars_in_mortar_add_nothing_to_shear():
    V_Rd = (0.2 * 163.75 + 0.4 * weight(1000, 327.5, 1400)) / 2
    assert answer("reinforced-shear-no-infill").utilisation == close(1.5 * 12 * 1.4 / V_Rd)


@pytest.mark.parametrize(
    ("name", "key", "demand", "resistance"),
    [
        ("reinforced-in-M2", "mortar", 4, 2),
        ("bars-touching", "bar-spacing", 25, 0),
        ("span-depth", "span-depth", 3750 / 70, 35),
    ],
)
def test_limits_on_reinforced_members(name, key, demand, resistance):
    result = answer(name)
    assert (result.verdict, result.governing.id) == ("fail", key)
    assert (result.governing.demand, result.governing.resistance) == pytest.approx((demand, resistance))


@pytest.mark.parametrize(
    ("name", "M", "N"),
    [
        ("ordinary-pier", 1.5 * 0.44 * 2.4**2 / 8, 2 + weight(440, 440, 1200)),
        ("ordinary-gate-pier", 1.05 * 0.44 * 1.2**2 / 2, weight(440, 440, 1200)),
        ("tall-gate-pier", 1.35 * 0.44 * 1.8**2 / 2, weight(440, 440, 1800)),
    ],
)
def test_ordinary_piers_in_wind_pass(name, M, N):
    result = answer(name)
    assert (result.verdict_text, result.checks["flexure-t"].utilisation) == ("Pass", close(flexure(M, N, 440, 440)))


def test_a_wall_that_needs_no_tension_is_offered_eccentricity():
    result = answer("wall-needing-no-tension")
    assert (result.verdict, [offer["value"] for offer in result.suggestions]) == ("fail", ["eccentricity"])
    offered = answer("wall-needing-no-tension", options={"lateral_method": "eccentricity"})
    assert (offered.verdict_text, offered.warnings, offered.checks["flexure-t"].advisory) == ("Pass", [], True)
    assert f"passes at {offered.utilisation:.3f}" in result.governing.advice


def test_more_steel_leaves_the_masonry_its_cap():
    bending = answer("bending-only-more-steel").checks["bending-t"]
    assert bending.resistance == close(0.4 * F_D_FILLED * 1000 * 70**2 / 1e6)


def test_bars_in_tension_need_no_links():
    assert answer("links-in-a-retaining-wall").verdict_text == "Pass"


def test_a_trace_of_moment_leaves_all_the_bars_to_tension():
    assert answer("tension-tiny-moment").utilisation == close(600e3 / (8 * math.pi * 8**2 * 500 / 1.15))
