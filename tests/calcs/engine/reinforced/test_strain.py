"""Strain compatibility, from strain planes chosen here. Along t the bars lie 100 and 400 mm deep in 500."""

import math

import pytest

from calcs.engine import check

from .support import F_D, F_YD, bar_area, checks, column, words

BAR = bar_area(20)


def stress(strain, f_yd=F_YD):
    return max(-f_yd, min(f_yd, 200_000 * strain))


@pytest.mark.parametrize(
    ("pivot", "edge", "x", "changes"),
    [
        pytest.param("A", 0.001, 0.001 * 400 / 0.011, {}, id="both rows yield"),
        pytest.param("A", -0.0005, -0.0005 * 400 / 0.0095, {"reinforcement": {"f_yk": 920}}, id="all in tension"),
        pytest.param("A", 0.002, 0.002 * 400 / 0.012, {}, id="shallow block"),
        pytest.param("B", 0.0035, 250, {}, id="group 1"),
        pytest.param("B", 0.002, 250, {"masonry": {"group": 2}}, id="group 2"),
        pytest.param("B", 0.0035, 250, {"masonry": {"group": 2}, "code": "bs5628"}, id="BS 5628 has no groups"),
        pytest.param("B", 0.003, 250, {"overrides": {"eps_mu": 0.003}}, id="override"),
        pytest.param("C", 0.002 * 550 / (550 - 500 * 3 / 7), 550, {}, id="block short of the depth"),
        pytest.param("C", 0.002 * 900 / (900 - 500 * 3 / 7), 900, {}, id="block over the depth"),
        pytest.param("C", 0.001, 900, {"overrides": {"eps_mu": 0.001}}, id="edge strain under 0.002"),
    ],
)
def test_each_pivot(pivot, edge, x, changes):
    d_c = max(0, min(0.8 * x, 500))
    f_yd = changes.get("reinforcement", {}).get("f_yk", 460) / 1.15
    near, far = (2 * BAR * stress(edge * (1 - depth / x), f_yd) for depth in (100, 400))
    N = F_D * 400 * d_c + near + far
    M = F_D * 400 * d_c * (500 - d_c) / 2 + (near - far) * 150
    result = check(column(N=N / 1e3, M_t=1, **changes))
    assert result.checks["bending-t"].resistance == pytest.approx(M / 1e6)
    assert result.checks["bending-t"].values["x"] == pytest.approx(x)
    assert f"Pivot {pivot}" in words(result, "bending-t")


def test_the_sheet_claims_no_strain_over_the_limit():
    result = check(column(N=1100, overrides={"eps_mu": 0.001}))
    assert "the edge stays at ε_mu" in words(result, "bending-t")


def test_a_corner_block_under_biaxial_bending():
    # The neutral axis has sine 0.6 and cosine 0.8, so the block is a triangle 200/0.6 by 200/0.8 when x = 250.
    l_b, l_t = 200 / 0.6, 200 / 0.8
    forces = [(F_D * l_b * l_t / 2, 200 - l_b / 3, 250 - l_t / 3)]
    for x, y in [(100, 150), (-100, 150), (100, -150), (-100, -150)]:
        depth = 0.6 * (200 - x) + 0.8 * (250 - y)
        forces.append((BAR * stress(0.0035 * (1 - depth / 250)), x, y))
    N = sum(force for force, _, _ in forces) / 1e3
    M_b, M_t = (sum(part[0] * part[i] for part in forces) / 1e6 for i in (1, 2))
    biaxial = check(column(N=N, M_b=0.8 * M_b, M_t=0.8 * M_t)).checks["biaxial"]
    assert biaxial.utilisation == pytest.approx(0.8)
    assert biaxial.values["theta"] == pytest.approx(math.degrees(math.asin(0.6)))


@pytest.mark.parametrize(("f_yk", "sigma_s"), [(250, 250 / 1.15), (600, 200_000 * 0.002)])
def test_the_squash_load_counts_every_bar_at_a_strain_of_0_002(f_yk, sigma_s):
    axial = checks(column(N=100, reinforcement={"f_yk": f_yk, "bars_t": 3}))["axial"]
    assert axial.resistance == pytest.approx((F_D * 400 * 500 + 6 * BAR * sigma_s) / 1e3)


def test_biaxial_meets_uniaxial_as_one_moment_vanishes():
    found = checks(column(N=300, M_b=1e-6, M_t=60))
    assert found["biaxial"].utilisation == pytest.approx(found["bending-t"].utilisation)
