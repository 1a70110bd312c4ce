"""The stress block, range by range. Along t: w = 400, d = 500, d_2 = 100, f_d = 5 and f_yd = 400."""

import pytest

from calcs.engine import check

from .support import BLOCK, F_D, F_YD, STRAIN, bar_area, checks, column, mentions

ROW = 2 * bar_area(20)
NEAR = 0.83 * F_YD


@pytest.mark.parametrize(
    ("d_c", "f_s1", "f_s2"),
    [
        pytest.param(0, -150, F_YD, id="both rows in tension"),
        pytest.param(30, 0, F_YD, id="lever arm capped"),
        pytest.param(150, 0, F_YD, id="under 2 d_1"),
        pytest.param(200, 100, F_YD, id="at 2 d_1"),
        pytest.param(230, NEAR, F_YD, id="up to half the depth"),
        pytest.param(325, NEAR, F_YD / 2, id="far row interpolated"),
        pytest.param(450, NEAR, 0, id="past the far row"),
        pytest.param(500, NEAR, -200, id="both rows compressed"),
    ],
)
def test_each_range_of_the_depth(d_c, f_s1, f_s2):
    N = F_D * 400 * d_c + (f_s1 - f_s2) * ROW
    z = min(400 - d_c / 2, 0.95 * 400)
    M = F_D * 400 * d_c * (z - 150) + (f_s1 + f_s2) * ROW * 150
    bending = check(column(BLOCK, N=N / 1e3, M_t=1)).checks["bending-t"]
    assert bending.resistance == pytest.approx(M / 1e6)
    assert [bending.values[name] for name in ("d_c", "f_s1", "f_s2")] == pytest.approx([d_c, f_s1, f_s2])


def test_only_the_outer_rows_count():
    four = checks(column(BLOCK, N=300, M_t=50))["bending-t"]
    six = checks(column(BLOCK, N=300, M_t=50, reinforcement={"bars_t": 3}))["bending-t"]
    assert six.resistance == pytest.approx(four.resistance)


def test_the_squash_load_is_that_of_the_lighter_rows():
    axial = checks(column(BLOCK, N=300, reinforcement={"bars_t": 4}))["axial"]
    assert axial.resistance == pytest.approx((F_D * 400 * 500 + 2 * ROW * NEAR) / 1e3)


@pytest.mark.parametrize(("N", "alpha"), [(-100, 1), (0, 1), (300, (0.88 + 0.77) / 2), (1000, 0.42), (1300, 0.30)])
def test_biaxial_takes_the_worse_axis_with_the_increased_moment(N, alpha):
    # f_k b t = 2000 kN. The steel differs between the axes, so the greater M/d need not govern.
    found = checks(column(BLOCK, N=N, M_b=30, M_t=40, reinforcement={"bars_b": 4}))
    M_Rb, M_Rt = found["bending-b"].resistance, found["bending-t"].resistance
    along_b = (30 + min(alpha * 400 / 500 * 40, 30)) / M_Rb
    along_t = (40 + min(alpha * max(500 / 400, M_Rt / M_Rb) * 30, 40)) / M_Rt
    assert found["biaxial"].utilisation == pytest.approx(max(along_b, along_t))
    used = sorted([30 / M_Rb, 40 / M_Rt])
    assert found["biaxial"].utilisation >= (used[1] + alpha * used[0]) * (1 - 1e-9)


@pytest.mark.parametrize("bars", [{"bars_b": 4}, {"bars_t": 4}, {"d_b": 60, "d_t": 150}])
@pytest.mark.parametrize(("main", "trace"), [("b", "t"), ("t", "b")])
def test_a_trace_of_moment_about_the_other_axis_adds_only_a_trace(bars, main, trace):
    found = checks(column(BLOCK, N=300, **{f"M_{main}": 40, f"M_{trace}": 0.01}, reinforcement=bars))
    assert found["biaxial"].utilisation == pytest.approx(found[f"bending-{main}"].utilisation, rel=1e-3)


@pytest.mark.parametrize("N", [0, 200, 500, 800])
@pytest.mark.parametrize(("M_b", "M_t"), [(5, 60), (25, 45), (40, 20), (45, 3)])
def test_a_second_moment_costs_the_stress_block_about_what_it_costs_by_strain_compatibility(N, M_b, M_t):
    def cost(method):
        found = checks(column(method, N=N, M_b=M_b, M_t=M_t))
        return found["biaxial"].utilisation / max(found[f"bending-{axis}"].utilisation for axis in "bt")

    assert 0.97 <= cost(BLOCK) / cost(STRAIN) <= 1.7


@pytest.mark.parametrize(
    ("N", "M", "N_plain"), [(200, 20, F_D * 400 * (500 - 200) / 1e3), (200, 51, None), (-50, 1, None)]
)
def test_the_load_that_the_masonry_alone_carries(N, M, N_plain):
    assert checks(column(BLOCK, N=N, M_t=M))["bending-t"].values["N_plain"] == pytest.approx(N_plain)


def test_equilibrium_fails_a_section_that_the_hand_method_passes():
    # At d_c = 250: N_d = 500 − 42.7 = 457 kN and M_d = 62.5 + 69.0 = 131.5 kNm, both over the load.
    # In equilibrium with 20 kN: d_c = (20 + 251.3)/2 = 135.7 and M_Rd = 271.3 × 0.1822 + 37.7 = 87.1 kNm.
    result = check(column(BLOCK, N=20, M_t=110, reinforcement={"trial_depth": 250}))
    bending = result.checks["bending-t"]
    assert bending.values["N_trial"] == pytest.approx(457.3, abs=0.1)
    assert bending.values["M_trial"] == pytest.approx(131.5, abs=0.1)
    assert bending.resistance == pytest.approx(87.1, abs=0.1)
    assert result.verdict == "fail"
    assert mentions(result.warnings, "A hand check at the trial depth would pass")
