"""Flexure, shear and loss of equilibrium. Along t, the pier has Z = 500 × 400²/6, and 1 kN/m² gives 0.5625 kNm."""

import pytest

from calcs.engine import check
from tests.calcs.engine.support import load, pier, said

Z = 500 * 400**2 / 6 / 1e6
FLEXURE = {"lateral_method": "flexure"}
BOTH_CODES = pytest.mark.parametrize("code", ["ec6-recommended", "bs5628"])


@BOTH_CODES
@pytest.mark.parametrize(
    ("case", "advice"),
    [
        (load(N=-1), "net tension"),
        (load(M_t=1), "no compression"),
        (load(w=1), "no compression"),
        (load(N=10, e_t=200), "leaves the section along t"),
        (load(N=10, e_b=-900), "leaves the section along b"),
        (load("permanent", N=-1), "net tension"),
    ],
)
def test_no_resistance_is_a_failure_with_no_utilisation(code, case, advice):
    result = check(pier(case, code=code)).to_dict()
    vertical = result["checks"]["vertical"]
    assert (result["verdict"], result["utilisation"]) == ("fail", None)
    assert (vertical["status"], vertical["utilisation"], vertical["resistance"]) == ("fail", None, 0)
    assert advice in vertical["advice"]


@pytest.mark.parametrize(
    ("code", "options", "N", "resistance"),
    [
        ("ec6-recommended", {"amendment_a1": False}, 79, 0.1 / 2.5 + 0.395),
        ("ec6-recommended", {"amendment_a1": False}, 81, 0.1 / 2.5 + 0.2 * 2),
        ("ec6-recommended", {}, 20, 0.1 / 2.5 + 0.1),
        ("bs5628", {}, 200, 0.3 / 2.5 + 1),
        ("bs5628", FLEXURE, 59, 0.3 / 2.5 + 0.295),
        ("bs5628", FLEXURE, 61, 0.3 / 2.5 + 0.15 * 1 * 2),
    ],
)
def test_the_stress_that_helps_flexure_is_capped(code, options, N, resistance):
    found = check(pier(load(N=N, w=1), code=code, options=options)).checks["flexure-t"]
    assert (found.demand, found.resistance) == pytest.approx((0.5625, resistance * Z))


def test_amendment_a1_caps_it_by_phi_without_the_lateral_moment():
    phi = check(pier(load(N=200, e_t=60))).checks["vertical"].values["Phi_m_t_mid"]
    found = check(pier(load(N=200, e_t=60, w=5))).checks["flexure-t"]
    assert found.resistance == pytest.approx((0.04 + 0.15 * phi * 2) * Z)


@BOTH_CODES
def test_by_flexure_alone_the_lateral_moment_moves_out_of_the_vertical_check(code):
    changes = {"code": code, "options": FLEXURE, "geometry": {"mid_moment_ratio": 0.5}}
    calm, windy = (check(pier(load(N=100, e_t=30, w=w), **changes)).checks for w in (0, 1))
    assert windy["vertical"].utilisation == calm["vertical"].utilisation
    assert windy["flexure-t"].demand == pytest.approx(0.5625 + 0.5 * 3)


def test_no_flexural_strength_and_no_load_is_a_failure():
    result = check(pier(load(w=0.01), options=FLEXURE, overrides={"f_xk1": 0}))
    assert (result.verdict, result.checks["flexure-t"].resistance) == ("fail", 0)


@pytest.mark.parametrize(("e", "depth"), [(66, 400), (68, 3 * (200 - 68)), (150, 150), (200, 0), (250, 0)])
def test_shear_acts_on_the_compressed_depth(e, depth):
    found = check(pier(load(N=50, e_t=e, w=1), options=FLEXURE)).checks["shear-t"]
    assert found.demand == pytest.approx(0.75)
    assert found.resistance == pytest.approx((0.2 * 500 * depth / 1000 + 0.4 * 50) / 2.5 if depth else 0)


@pytest.mark.parametrize(
    ("code", "stress", "f_v"),
    [
        ("ec6-recommended", 2.7, 0.2 + 0.4 * 2.7),
        ("ec6-recommended", 2.8, 0.065 * 20),
        ("bs5628", 2.0, 0.15 + 0.6 * 2.0),
        ("bs5628", 2.1, 1.4),
    ],
)
def test_shear_strength_is_capped(code, stress, f_v):
    found = check(pier(load(N=200 * stress, w=1), code=code)).checks["shear-t"]
    assert found.resistance == pytest.approx(200 * f_v / 2.5)


@pytest.mark.parametrize(
    ("geometry", "V"), [({"mid_moment_ratio": 0.25}, 0.75 + 2 * 0.75 * 6 / 3), ({"top_t": "free"}, 1.5)]
)
def test_shear_force(geometry, V):
    assert check(pier(load(N=100, M_t=6, w=1), geometry=geometry)).checks["shear-t"].demand == pytest.approx(V)


def test_shear_at_an_unloaded_top_is_left_to_the_restraint():
    result = check(pier(load("permanent"), load("wind", w=0.2), options=FLEXURE))
    assert result.checks["shear-t"].where == "base"
    assert said("head restraint must carry", result.not_checked)


def test_checks_that_do_not_arise_are_absent():
    assert list(check(pier()).checks) == ["slenderness", "vertical", "combined-eccentricity"]


@BOTH_CODES
@pytest.mark.parametrize(
    ("kind", "options", "has_bond"), [("permanent", FLEXURE, False), ("wind", FLEXURE, True), ("permanent", {}, True)]
)
def test_flexure_alone_has_no_bond_under_a_permanent_pressure(code, kind, options, has_bond):
    def resistance(f_xk1):
        loads = load("permanent", N=20), load(kind, w=0.5)
        return (
            check(pier(*loads, code=code, options=options, overrides={"f_xk1": f_xk1})).checks["flexure-t"].resistance
        )

    assert resistance(0.5) - resistance(0) == pytest.approx(has_bond * 0.5 / 2.5 * Z)
