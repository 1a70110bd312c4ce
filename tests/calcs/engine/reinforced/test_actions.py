"""The demands on a reinforced column: tension, the least eccentricity, slenderness, wind and shear."""

import math

import pytest

from calcs.engine import check

from .support import BLOCK, F_D, F_YD, METHODS, STRAIN, bar_area, checks, column, mentions

STEEL = 4 * bar_area(20) * F_YD / 1e3


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("share", "verdict"), [(0.99, "pass"), (1.01, "fail")])
def test_net_tension_is_carried_by_all_the_steel(method, share, verdict):
    result = check(column(method, N=-share * STEEL))
    assert result.checks["axial"].utilisation == pytest.approx(share)
    assert result.verdict == verdict


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("N", [-1.01 * STEEL, 1600])
def test_beyond_the_curve_no_moment_is_resisted(method, N):
    found = check(column(method, N=N, M_b=0.01, M_t=0.01)).to_dict()["checks"]
    for key in ("bending-b", "bending-t", "biaxial"):
        assert (found[key]["status"], found[key]["resistance"], found[key]["utilisation"]) == ("fail", 0, None)


@pytest.mark.parametrize(("M_t", "demand"), [(0, 0.05 * 0.5 * 400), (9, 10), (11, 11)])
def test_the_least_eccentricity(M_t, demand):
    found = checks(column(N=400, M_t=M_t))
    assert found["bending-t"].demand == pytest.approx(demand)
    assert "biaxial" not in found


@pytest.mark.parametrize(
    ("h", "N", "M_a"), [(4800, 400, 0), (4810, 400, 400 * 4810**2 / (2000 * 400) / 1e3), (4810, -100, 0)]
)
def test_the_additional_moment_needs_compression_and_a_slenderness_over_12(h, N, M_a):
    found = checks(column(N=N, M_b=20, geometry={"h": h}))
    assert found["bending-b"].demand == pytest.approx(20 + M_a)
    assert "biaxial" not in found


def test_an_additional_moment_makes_bending_biaxial_without_the_least_eccentricity():
    biaxial = checks(column(N=400, M_t=2, geometry={"h": 5000}))["biaxial"]
    assert biaxial.demand == pytest.approx(math.hypot(400 * 5000**2 / (2000 * 400) / 1e3, 2))


@pytest.mark.parametrize(("h", "status"), [(3600, "pass"), (3610, "fail")])
def test_a_cantilever_may_reach_a_slenderness_of_18(h, status):
    assert checks(column(N=10, geometry={"h": h, "top_b": "free"}))["slenderness"].status == status


def test_wind_acts_along_one_axis_at_a_time():
    assert "biaxial" not in checks(column(N=100, w=8))
    # Along b it meets the 500 mm face: 8 × 0.5 × 3²/8 = 4.5 kNm.
    assert checks(column(N=100, M_t=1, w=8))["biaxial"].demand == pytest.approx(math.hypot(4.5, 1))


@pytest.mark.parametrize("method", METHODS)
def test_the_lighter_permanent_load_can_govern(method):
    # Below the balance point compression helps, so 1.0 G with 1.5 W is the worst.
    loads = [{"kind": "permanent", "N": 100}, {"kind": "wind", "M_t": 50}]
    found = checks(column(method, loads=loads, masonry={"density": 20}))["bending-t"]
    assert found.utilisation == pytest.approx(checks(column(method, N=100, M_t=75))["bending-t"].utilisation)
    assert found.where == "top"


@pytest.mark.parametrize("code", ["ec6-uk", "bs5628"])
@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.01, "fail")])
@pytest.mark.parametrize(
    ("infill", "bars", "f_v"),
    [(None, 2, 0.35), ("C35/45", 2, 0.35 + 17.5 * 2 * bar_area(25) / (400 * 400)), ("C35/45", 7, 0.7)],
    ids=["no infill", "in concrete", "capped"],
)
def test_shear(infill, bars, f_v, share, status, code):
    if infill is None and code == "ec6-uk":
        f_v = 0.1 + 0.4 * 100e3 / (400 * 400)  # That of unreinforced masonry, in the weakest mortar.
    V_Rd = f_v / 2 * 400 * 400 / 1e3
    w = share * V_Rd / (0.4 * 3 / 2)
    steel = {"diameter": 25, "bars_b": bars}
    shear = checks(column(N=100, w=w, code=code, masonry={"infill": infill}, reinforcement=steel))["shear-t"]
    assert (shear.resistance, shear.utilisation) == pytest.approx((V_Rd, share))
    assert shear.status == status


def test_a_moment_that_changes_down_the_column_makes_shear():
    found = checks(column(N=100, M_t=30, geometry={"mid_moment_ratio": 0}))
    assert found["shear-t"].demand == pytest.approx(2 * 30 / 3)
    assert "shear-b" not in found


@pytest.mark.parametrize(("N", "warned"), [(-10, True), (0, False)])
def test_shear_in_net_tension_is_warned_of(N, warned):
    assert mentions(check(column(N=N, w=1)).warnings, "shear while in net tension") is warned


@pytest.mark.parametrize(("share", "phrase"), [(0.29, "is not over 0.3"), (0.31, "is over 0.3")])
def test_the_stress_level_uses_the_unreinforced_factor(share, phrase):
    assert mentions(check(column(N=share * 10 / 2.3 * 400 * 500 / 1e3)).notes, phrase)


@pytest.mark.parametrize(("chosen", "other"), [(BLOCK, STRAIN), (STRAIN, BLOCK)])
def test_the_second_opinion_is_the_other_method(chosen, other):
    result = check(column(chosen, N=300, M_b=20, M_t=40))
    assert result.values["second_opinion"] == pytest.approx(check(column(other, N=300, M_b=20, M_t=40)).utilisation)
    assert not mentions(result.warnings, "Second opinion")


def test_the_second_opinion_warns_but_does_not_decide():
    # With 8 bars only 6 are in the outer rows, and the stress block uses no others in compression.
    parts = {"N": F_D * 400 * 500 / 1e3 + 1.3 * STEEL, "reinforcement": {"bars_b": 3, "bars_t": 3}}
    by_stress_block = check(column(BLOCK, **parts))
    assert by_stress_block.verdict == "fail"
    assert "By the strain compatibility method it passes" in by_stress_block.governing.advice
    assert [each["value"] for each in by_stress_block.suggestions] == [STRAIN]
    result = check(column(STRAIN, **parts))
    assert result.verdict == "pass"
    assert mentions(result.warnings, "by the stress block method this member would fail")


def test_a_single_row_of_bars_lies_on_the_centre_line():
    result = check(column(None, M_t=5, reinforcement={"diameter": 12, "bars_b": 3, "bars_t": 1, "d_t": None}))
    tension = 3 * bar_area(12) * F_YD
    assert result.values["A_s"] == pytest.approx(3 * bar_area(12))
    assert result.checks["bending-t"].resistance == pytest.approx(tension * (250 - tension / (2 * 400 * F_D)) / 1e6)


def test_the_level_of_the_greatest_moment_is_checked():
    # Down from the top, M = 4 (1 − x/3) + 4 x (3 − x)/2 kNm, which is greatest at x = 7/6 m.
    found = checks(column(N=100, M_t=4, w=10, geometry={"mid_moment_ratio": 0.5}))["bending-t"]
    assert found.demand == pytest.approx(4 * (1 - 7 / 18) + 2 * 7 / 6 * 11 / 6, rel=1e-4)
