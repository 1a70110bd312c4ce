import pytest

from calcs.engine import check
from tests.calcs.engine.support import load, pier, said

SLENDERNESS = (8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 27)
TABLE_7 = {
    0.05: (1.00, 0.97, 0.93, 0.89, 0.83, 0.77, 0.70, 0.62, 0.53, 0.45, 0.40),
    0.1: (0.88, 0.88, 0.87, 0.83, 0.77, 0.70, 0.64, 0.56, 0.47, 0.38, 0.33),
    0.2: (0.66, 0.66, 0.66, 0.66, 0.64, 0.57, 0.51, 0.43, 0.34),
    0.3: (0.44, 0.44, 0.44, 0.44, 0.44, 0.44, 0.37, 0.30),
}


def wall(ratio, slenderness):
    """Its squash load is 1000 × 200 × 2 N/mm² = 400 kN/m."""
    geometry = {"b": 4000, "t": 200, "h": 200 * slenderness}
    return check(pier(load(N=50, e_t=200 * ratio), code="bs5628", member="wall", geometry=geometry))


@pytest.mark.parametrize(
    ("ratio", "slenderness", "beta"),
    [(ratio, *cell) for ratio, row in TABLE_7.items() for cell in zip(SLENDERNESS, row, strict=False)],
)
def test_annex_b_agrees_with_table_7(ratio, slenderness, beta):
    result = wall(ratio, slenderness)
    assert result.checks["vertical"].resistance / 400 == pytest.approx(beta, abs=0.01 + 1e-9)
    assert not said("beyond Table 7", result.warnings)


@pytest.mark.parametrize(("ratio", "slenderness"), [(0.301, 8), (0.3, 22.1), (0.2, 24.1)])
def test_beyond_table_7_is_warned_of(ratio, slenderness):
    assert said("beyond Table 7", wall(ratio, slenderness).warnings)


def test_beta_is_at_most_one():
    assert wall(0, 4).checks["vertical"].resistance == pytest.approx(400)


@pytest.mark.parametrize(("top", "share"), [("held", 0.6), ("free", 1.0)])
def test_a_free_top_keeps_its_whole_eccentricity(top, share):
    result = check(pier(load(N=50, e_t=40), code="bs5628", geometry={"h": 4000, "rho_t": 2, "top_t": top}))
    e_t = share * 40 + 400 * (20**2 / 2400 - 0.015)
    assert result.checks["vertical"].resistance == pytest.approx(1.1 * (1 - 2 * e_t / 400) * 400)


def test_wind_acts_on_the_load_at_mid_height_and_the_demand_is_at_the_base():
    found = check(pier(load("permanent", N=100, w=2), code="bs5628")).checks["vertical"]
    e_t = 0.6 * 20 + 400 * (7.5**2 / 2400 - 0.015) + 1000 * (2 * 0.5 * 3**2 / 8) / 106
    assert found.demand == pytest.approx(1.4 * 112)
    assert found.resistance == pytest.approx(1.1 * (1 - 2 * e_t / 400) * 400)


def test_the_axes_joined():
    result = check(pier(load(N=100, e_b=50, e_t=80), code="bs5628"))
    assert result.checks["combined-eccentricity"].resistance == pytest.approx(400 * 1.1 * 0.6 * 0.8)


def test_no_level_has_a_greater_eccentricity_than_e_m():
    # 0.9 × 4 kN/m of self weight, under 0.9 × 0.5 kN and 1.4 × 1.3 × 0.5 kN/m of wind.
    column = pier(load("permanent", N=0.5), load("wind", w=1.3), code="bs5628", overrides={"f_xk1": 0.3})
    e = max(910 * x * (3 - x) / 2 / (0.45 + 3.6 * x) for x in (i / 1000 for i in range(3000)))
    assert check(column).checks["vertical"].excess["value"] == pytest.approx(e, rel=1e-3)


def test_a_free_top_takes_the_lateral_eccentricity_at_the_base():
    column = pier(load(N=100, w=1), code="bs5628", geometry={"top_t": "free", "h": 1000}, overrides={"f_xk1": 0.3})
    assert check(column).checks["vertical"].values["e_t_t"] == pytest.approx(0.05 * 400 + 250 / 100)
