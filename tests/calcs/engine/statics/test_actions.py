import pytest

from calcs.engine import check
from tests.calcs.engine.support import load, pier

IMPERFECTION = 3000 / 450


def eccentricities(*loads, **changes):
    """From the loads alone, along t: top, mid-height and base."""
    values = check(pier(*loads, **changes)).checks["vertical"].values
    return [values[name] - IMPERFECTION for name in ("e_i_t_top", "e_m_t_mid", "e_i_t_base")]


def test_each_section_has_its_own_self_weight():
    values = check(pier(load("permanent", N=100))).checks["vertical"].values
    assert [values[name] for name in ("N_top", "N_mid", "N_base")] == pytest.approx([135, 1.35 * 106, 1.35 * 112])


@pytest.mark.parametrize(
    ("geometry", "expected"),
    [
        ({}, [80, 80, 80]),
        ({"mid_moment_ratio": 0.75}, [80, 60, 40]),
        ({"mid_moment_ratio": 0}, [80, 0, 80]),
        ({"mid_moment_ratio": 0.5, "top_t": "free", "rho_t": 1}, [80, 80, 80]),
    ],
)
def test_the_top_moment_is_summed_with_signs_and_carried_down(geometry, expected):
    assert eccentricities(load(N=100, e_t=-100, M_t=2), geometry=geometry) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("top", "at_ends", "shares"),
    [("held", True, (1, 1, 1)), ("held", False, (0, 1, 0)), ("free", True, (0, 1, 4)), ("free", False, (0, 1, 4))],
)
def test_lateral_pressure_always_adds(top, at_ends, shares):
    e_w = 1000 * (2 * 0.5 * 3**2 / 8) / 100
    changes = {"geometry": {"top_t": top, "rho_t": 1}, "options": {"lateral_at_ends": at_ends}}
    assert eccentricities(load(N=100, e_t=30, w=-2), **changes) == pytest.approx([30 + e_w * k for k in shares])


def test_opposite_pressures_add():
    found = check(pier(load("permanent", N=100, w=1), load("wind", w=-1), options={"expression": "6.10"}))
    assert found.checks["flexure-t"].demand == pytest.approx((1.35 + 1.5) * 0.5 * 3**2 / 8)
