"""Reinforced walls, per metre: t = 200, f_d = 5 and f_yd = 400."""

import pytest

from calcs.engine import check

from .support import F_D, F_YD, bar_area, checks, mentions, wall

LAYER = bar_area(12) * 1000 / 200
ALONE = {"bending_only": True}


def test_a_short_wall_with_a_central_layer():
    # With x = 80 the layer has a strain of 0.0035 × 20/80, and no arm.
    block = F_D * 1000 * 64
    N = block - LAYER * 200_000 * 0.0035 * 20 / 80
    result = check(wall(N=N / 1e3, M_t=10))
    assert result.checks["bending-t"].resistance == pytest.approx(block * (100 - 32) / 1e6)
    assert result.checks["bending-t"].unit == "kNm/m"
    assert result.checks["axial"].resistance == pytest.approx((F_D * 1000 * 200 + LAYER * F_YD) / 1e3)
    assert not {"bending-b", "biaxial"} & set(result.checks)
    assert "second_opinion" not in result.values


def test_two_layers():
    # With x = 100, layers 50 mm from each face have strains of ±0.00175, so their forces cancel.
    block, layer = F_D * 1000 * 80, LAYER * 350
    bending = checks(wall(N=block / 1e3, M_t=10, reinforcement={"layers": 2, "d_t": 50}))["bending-t"]
    assert bending.resistance == pytest.approx((block * 60 + 2 * layer * 50) / 1e6)


@pytest.mark.parametrize(("t_ef", "M_a"), [(None, 4.0), (250, 4.0), (340, 0)])
def test_the_effective_thickness_decides_slenderness_but_is_not_in_the_additional_moment(t_ef, M_a):
    # 100 kN × 4000²/(2000 × 200) = 4 kNm.
    bending = checks(wall(N=100, M_t=5, geometry={"h": 4000, "t_ef": t_ef}))["bending-t"]
    assert bending.demand == pytest.approx(5 + M_a)


@pytest.mark.parametrize(
    ("spacing", "masonry", "M_Rd"),
    [
        (600, {}, LAYER / 3 * F_YD * (100 - 0.5 * LAYER / 3 * F_YD / (1000 * F_D))),
        (200, {}, LAYER * F_YD * (100 - 0.5 * LAYER * F_YD / (1000 * F_D))),
        (100, {}, 0.4 * F_D * 1000 * 100**2),
        (200, {"group": 2}, 0.3 * F_D * 1000 * 100**2),
        (200, {"unit": "aggregate-concrete", "lightweight_aggregate": True}, 0.3 * F_D * 1000 * 100**2),
    ],
    ids=["little steel", "steel governs", "masonry governs", "group 2", "lightweight"],
)
def test_bending_alone(spacing, masonry, M_Rd):
    bending = checks(wall(N=10, M_t=5, masonry=masonry, reinforcement=ALONE | {"spacing": spacing}))["bending-t"]
    assert bending.resistance == pytest.approx(M_Rd / 1e6)


@pytest.mark.parametrize(("N", "alone"), [(-1, False), (0, True), (49, True), (50, False), (51, False)])
def test_bending_alone_needs_no_tension_and_an_eccentricity_over_half_the_thickness(N, alone):
    result = check(wall(N=N, M_t=5, reinforcement=ALONE))
    in_equilibrium = checks(wall(N=N, M_t=5))["bending-t"].resistance
    assert (result.checks["bending-t"].resistance != in_equilibrium) is alone
    assert ("strain" in result.figures) is not alone
    assert mentions(result.notes, "designed for bending alone")


def test_the_lever_arm_is_capped():
    bending = checks(wall(M_t=1, reinforcement=ALONE | {"diameter": 6, "spacing": 600}))["bending-t"]
    assert bending.resistance == pytest.approx(bar_area(6) / 0.6 * F_YD * 95 / 1e6)


def test_steel_past_the_cap_adds_nothing_and_more_is_not_advised():
    bending = checks(wall(M_t=25, reinforcement=ALONE | {"diameter": 25, "spacing": 100}))["bending-t"]
    assert (bending.status, bending.resistance) == ("fail", pytest.approx(0.4 * F_D * 1000 * 100**2 / 1e6))
    assert "add steel" not in bending.advice


def test_shear_is_on_the_depth_to_the_layer():
    shear = checks(wall(N=10, w=3, masonry={"mortar": "M6"}))["shear-t"]
    # With no concrete infill, f_vk0 = 0.2 N/mm² on 1000 × 100, and friction of 0.4 × 10 kN.
    assert (shear.demand, shear.resistance) == pytest.approx((3 * 2 / 2, (0.2 * 100 + 0.4 * 10) / 2))


def test_masonry_that_is_not_described_has_the_least_shear_strength():
    assert checks(wall(w=3))["shear-t"].resistance == pytest.approx(0.1 * 100 / 2)


@pytest.mark.parametrize(
    ("code", "spacing", "width"), [("ec6-uk", 600, 1000), ("ec6-uk", 1200, 500), ("bs5628", 1200, 500)]
)
def test_bars_far_apart_work_with_three_thicknesses(code, spacing, width):
    axial = checks(wall(N=10, code=code, reinforcement={"spacing": spacing}))["axial"]
    assert axial.resistance == pytest.approx((F_D * width * 200 + LAYER * 200 / spacing * F_YD) / 1e3)


@pytest.mark.parametrize(("N", "verdict"), [(200, "pass"), (201, "fail")])
def test_at_low_stress_the_span_over_depth_replaces_the_slenderness(N, verdict):
    # 5600/200 = 28 is over 27, and 5600/160 = 35. A tenth of f_k is 200 kN/m.
    steel = {"layers": 2, "d_t": 40}
    assert check(wall(N=N, w=0.1, geometry={"h": 5600}, reinforcement=steel)).verdict == verdict
