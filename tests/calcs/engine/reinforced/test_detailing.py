"""Steel area, links and cover, on both sides of each limit."""

import pytest

from calcs.engine import InputError, check

from .support import BLOCK, F_D, F_YD, METHODS, bar_area, checks, column, mentions, words

LINKS = {"link_diameter": 8, "link_spacing": 100}
WIDE_LINKS = {"link_diameter": 8, "link_spacing": 450}


@pytest.mark.parametrize(
    ("changes", "field", "good", "bad"),
    [
        # 0.05% of 400 × 400 is 80 mm², and four bars of 5.05 mm make 80.1.
        pytest.param({}, "diameter", 5.05, 5.04, id="least steel"),
        pytest.param({"reinforcement": {"bars_b": 4}}, "diameter", 5, 4.9, id="least bar"),
        # 4% of 20% of 400 × 500 is 1600 mm², and four bars of 22.56 mm make 1599.
        pytest.param({"masonry": {"infill": "C35/45", "voids": 20}}, "diameter", 22.56, 22.58, id="most steel"),
        # 4% of the whole section is 8000 mm², and four bars of 50.4 mm make 7980.
        pytest.param({"masonry": {"infill": "C35/45"}}, "diameter", 50.4, 50.5, id="most steel, voids unknown"),
        pytest.param({"code": "bs5628"}, "diameter", 25, 25.1, id="greatest bar"),
    ],
)
def test_steel_area(changes, field, good, bad):
    for value, status in ((good, "pass"), (bad, "fail")):
        result = check(column(N=50, **changes | {"reinforcement": changes.get("reinforcement", {}) | {field: value}}))
        found = result.checks["steel-area"]
        assert found.status == result.verdict == status
        assert found.utilisation == pytest.approx(found.demand / found.resistance)
        assert result.utilisation < 0.5


def test_limits_that_are_not_known_are_not_applied():
    result = check(column(N=50, reinforcement={"diameter": 55}))
    assert result.verdict == "pass"
    assert mentions(result.not_checked, "greatest steel area")
    assert checks(column(N=50, code="bs5628", reinforcement={"diameter": 4}))["steel-area"].status == "pass"


@pytest.mark.parametrize(
    ("code", "b", "diameter", "link", "limit"),
    [
        ("ec6-uk", 400, 20, 8, 12 * 20),
        ("ec6-uk", 400, 32, 8, 300),
        ("ec6-uk", 280, 25, 8, 280),
        ("bs5628", 400, 16, 8, 20 * 16),
        ("bs5628", 400, 20, 6, 50 * 6),
        ("bs5628", 400, 25, 10, 400),
    ],
)
def test_link_spacing(code, b, diameter, link, limit):
    for spacing, status in ((limit, "pass"), (limit + 1, "fail")):
        steel = {"diameter": diameter, "link_diameter": link, "link_spacing": spacing}
        result = check(column(N=600, code=code, geometry={"b": b}, reinforcement=steel))
        assert (result.checks["links"].demand, result.checks["links"].resistance) == (spacing, limit)
        assert result.checks["links"].status == result.verdict == status


@pytest.mark.parametrize(("code", "diameter", "least"), [("ec6-uk", 14, 4), ("ec6-uk", 24, 6), ("bs5628", 14, 6)])
def test_link_diameter(code, diameter, least):
    for link, status in ((least, "pass"), (least - 0.1, "fail")):
        result = check(column(N=600, code=code, reinforcement=LINKS | {"diameter": diameter, "link_diameter": link}))
        assert result.checks["links"].status == result.verdict == status


@pytest.mark.parametrize(("diameter", "needed"), [(12.6, False), (12.7, True)])
def test_links_are_needed_with_steel_over_a_quarter_per_cent(diameter, needed):
    # 0.25% of 400 × 500 is 500 mm², or four bars of 12.62 mm.
    result = check(column(N=600, reinforcement={"diameter": diameter}))
    assert mentions(result.warnings, "Links are needed") is needed
    assert mentions(result.not_checked, "Links")
    assert (result.verdict, result.verdict_text) == ("pass", "Pass, links not checked" if needed else "Pass")


def test_a_detailing_line_says_which_figure_is_the_limit():
    result = check(column(N=600, reinforcement={"diameter": 20, "link_diameter": 8, "link_spacing": 600}))
    notes = [line.get("text") for block in result.working for line in block["lines"]]
    # At most 12 bar diameters apart, and at least a quarter of the bar.
    assert "Link spacing: 600 mm provided, 240 mm allowed; not met." in notes
    assert "Least link diameter: 8 mm provided, 5 mm required; met." in notes


@pytest.mark.parametrize(("N", "where"), [(-50, "top, in tension"), (50, "top")])
def test_the_axial_check_says_when_it_is_of_tension(N, where):
    assert check(column(N=N)).checks["axial"].where == where


@pytest.mark.parametrize(("share", "verdict"), [(0.249, "pass"), (0.251, "fail")])
def test_links_are_needed_over_a_quarter_of_the_resistance_at_that_eccentricity(share, verdict):
    # The point of the stress block's curve where d_c = 250.
    row = 2 * bar_area(20) * F_YD
    N_d, M_d = F_D * 400 * 250 - 0.17 * row, F_D * 400 * 250 * 125 + 1.83 * row * 150
    result = check(column(BLOCK, N=share * N_d / 1e3, M_t=share * M_d / 1e6, reinforcement=WIDE_LINKS))
    assert result.verdict == verdict
    assert result.checks["links"].status == "fail"
    assert result.checks["links"].advisory is (verdict == "pass")


@pytest.mark.parametrize("method", METHODS)
def test_the_eccentricity_about_both_axes_can_make_links_needed(method):
    # Four times the load is carried along either axis alone, but not along both.
    fourfold = checks(column(method, N=200, M_b=60, M_t=80))
    assert fourfold["bending-b"].status == fourfold["bending-t"].status == "pass"
    assert fourfold["biaxial"].status == "fail"
    result = check(column(method, N=50, M_b=15, M_t=20, reinforcement=WIDE_LINKS))
    assert result.checks["links"].values["needed"]
    assert result.verdict == "fail"


def test_a_light_load_needs_no_links_where_one_curve_outruns_the_squash_load():
    steel = {"bars_b": 12, "diameter": 25, "d_b": 60, "d_t": 60}
    result = check(column(BLOCK, N=50, geometry={"b": 500, "t": 900}, reinforcement=steel))
    assert "Links are not needed" in words(result, "links")


def test_a_light_load_needs_no_links_where_a_large_strain_limit_makes_the_curve_overshoot():
    steel = {"f_yk": 1000, "diameter": 40, "d_b": 50, "d_t": 50}
    result = check(column(N=50, reinforcement=steel, overrides={"eps_mu": 0.006}))
    assert "Links are not needed" in words(result, "links")


def test_a_tie_needs_no_links():
    assert "Links are not needed" in words(check(column(N=-100)), "links")


@pytest.mark.parametrize(
    ("infill", "steel", "least"),
    [
        ("C25/30", {"exposure": "MX1"}, 20),
        ("C28/35", {"exposure": "E2"}, 35),
        ("C30/37", {"exposure": "MX2"}, 35),
        ("C32/40", {"exposure": "MX3"}, 40),
        ("C35/45", {"exposure": "MX5"}, 60),
        ("C50/60", {"exposure": "E4"}, 50),
        ("C40/50", {"exposure": "MX1", "diameter": 25}, 25),
        (None, {"exposure": "MX4", "stainless": True}, 20),
    ],
)
def test_cover(infill, steel, least):
    for cover, status in ((least, "pass"), (least - 0.5, "fail")):
        result = check(column(N=50, masonry={"infill": infill}, reinforcement={"diameter": 12, "cover": cover} | steel))
        assert result.checks["cover"].demand == least
        assert result.checks["cover"].status == result.verdict == status


@pytest.mark.parametrize(("cover", "verdict"), [(20, "pass"), (19, "fail")])
def test_with_no_exposure_the_cover_can_fail_but_is_never_said_to_pass(cover, verdict):
    result = check(column(N=50, reinforcement={"cover": cover}))
    assert result.verdict == verdict
    assert ("cover" in result.checks) is (verdict == "fail")
    assert mentions(result.not_checked, "Cover")


@pytest.mark.parametrize(("infill", "exposure"), [("C25/30", "MX2"), ("C20/25", "MX1")])
def test_an_infill_too_weak_for_the_exposure_is_refused(infill, exposure):
    with pytest.raises(InputError, match="stronger infill"):
        check(column(N=50, masonry={"infill": infill}, reinforcement={"cover": 60, "exposure": exposure}))


def test_a_narrow_miss_is_printed_with_enough_figures_to_see():
    result = check(column(N=600, reinforcement={"link_diameter": 8, "link_spacing": 240.01}))
    assert "240.01 mm provided, 240 mm allowed" in words(result, "links")
