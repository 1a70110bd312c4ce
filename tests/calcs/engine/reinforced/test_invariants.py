"""What must hold of any section, whatever its numbers."""

from itertools import pairwise

import pytest

from calcs.engine import check
from calcs.engine.reinforced import strain_section
from calcs.engine.reinforced.steel import Bar

from .support import BLOCK, F_D, F_YD, METHODS, STRAIN, bar_area, checks, column, random_column

SEEDS = range(25)


def swapped(member):
    def swap(part):
        other = {"b": "t", "t": "b"}
        return {name[:-1] + other[name[-1]] if name.split("_")[-1] in other else name: v for name, v in part.items()}

    parts = {key: swap(member[key]) for key in ("geometry", "reinforcement")}
    return member | parts | {"loads": [swap(load) for load in member["loads"]]}


@pytest.mark.parametrize("seed", SEEDS)
def test_the_stress_block_is_in_equilibrium(seed):
    member = random_column(seed, BLOCK)
    found, g, steel = check(member).checks, member["geometry"], member["reinforcement"]
    for axis, other in ("bt", "tb"):
        v, row = found[f"bending-{axis}"].values, steel[f"bars_{other}"] * bar_area(steel["diameter"])
        N = F_D * g[other] * v["d_c"] + (v["f_s1"] - v["f_s2"]) * row
        inner = 2 * (steel[f"bars_{axis}"] - 2) * bar_area(steel["diameter"]) * F_YD / 1e3
        assert v.get("N_inner", 0) <= inner * (1 + 1e-9)
        assert N / 1e3 - v.get("N_inner", 0) == pytest.approx(member["loads"][0]["N"])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_strain_plane_is_in_equilibrium_and_points_with_the_load(seed):
    """The printed plane is integrated again here, in thin slices."""
    member = random_column(seed, STRAIN)
    biaxial, steel = check(member).checks["biaxial"], member["reinforcement"]
    v, b, t = biaxial.values, member["geometry"]["b"], member["geometry"]["t"]
    slices, parts = 1000, []
    for i in range(slices):
        across = b * (i + 0.5) / slices
        height = max(0, min(t, (0.8 * v["x"] - across * v["u"]) / v["v"]))
        parts.append((F_D * height * b / slices, b / 2 - across, (t - height) / 2))
    n_b, n_t = steel["bars_b"] - 1, steel["bars_t"] - 1
    for i, j in {(i, j) for i in range(n_b + 1) for j in range(n_t + 1) if i in (0, n_b) or j in (0, n_t)}:
        x, y = (b / 2 - steel["d_b"]) * (2 * i / n_b - 1), (t / 2 - steel["d_t"]) * (2 * j / n_t - 1)
        strain = v["eps_edge"] * (1 - ((b / 2 - x) * v["u"] + (t / 2 - y) * v["v"]) / v["x"])
        assert strain >= -0.01 - 1e-12
        parts.append((bar_area(steel["diameter"]) * max(-F_YD, min(F_YD, 200_000 * strain)), x, y))
    assert sum(part[0] for part in parts) / 1e3 == pytest.approx(member["loads"][0]["N"], abs=0.1)
    moments = [sum(part[0] * part[i] for part in parts) / 1e6 for i in (1, 2)]
    assert moments == pytest.approx([v[name] / biaxial.utilisation for name in ("M_Ed_b", "M_Ed_t")], abs=0.05)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", SEEDS)
def test_swapping_the_axes_changes_nothing(seed, method):
    member = random_column(seed, method)
    member["loads"][0]["w"] = seed % 2
    first, second = checks(member), checks(swapped(member))
    renamed = {key.replace("-b", "-x").replace("-t", "-b").replace("-x", "-t"): found for key, found in second.items()}
    assert {key: found.utilisation for key, found in first.items()} == pytest.approx(
        {key: found.utilisation for key, found in renamed.items()}, rel=1e-5
    )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("d_t", [50, 125, 200], ids=["2 d_1 under d/2", "2 d_1 at d/2", "2 d_1 past the far row"])
def test_the_resistance_never_jumps(method, d_t):
    """No force acts further than d/2 from the centre, which bounds how fast M_Rd can change with N."""
    steel = 4 * bar_area(20) * F_YD / 1e3
    least, most = -steel, F_D * 400 * 500 / 1e3 + steel * (0.83 if method == BLOCK else 1)
    step = (most - least) / 150
    members = [column(method, N=least + i * step, M_t=1, reinforcement={"d_t": d_t}) for i in range(151)]
    moments = [checks(member)["bending-t"].resistance for member in members]
    assert [moments[0], moments[-1]] == pytest.approx([0, 0], abs=1e-6)
    assert min(moments[1:-1]) > 0
    assert max(abs(a - b) for a, b in pairwise(moments)) <= 0.25 * step


@pytest.mark.parametrize("eps_mu", [0.001, 0.002, 0.0035])
@pytest.mark.parametrize("angle", [0, 0.4, 1.2, strain_section.QUARTER_TURN])
@pytest.mark.parametrize("change_of_pivot", [1, 2])
def test_the_pivots_join(change_of_pivot, angle, eps_mu):
    bars = tuple(Bar(x, y, 300) for x in (-100, 100) for y in (-150, 150))
    facing = strain_section.StrainSection(400, 500, bars, F_D, F_YD, eps_mu).facing(angle)
    before, after = facing.state(change_of_pivot - 1e-9), facing.state(change_of_pivot + 1e-9)
    assert before.pivot != after.pivot
    assert (before.N, before.M_b, before.M_t) == pytest.approx((after.N, after.M_b, after.M_t), abs=10)


@pytest.mark.parametrize("seed", range(10))
def test_the_bracketed_search_agrees_with_the_quick_one(seed, monkeypatch):
    quick = checks(random_column(seed, STRAIN))["biaxial"].resistance
    monkeypatch.setattr(strain_section, "find_pair", lambda *_: False)
    assert checks(random_column(seed, STRAIN))["biaxial"].resistance == pytest.approx(quick, rel=1e-5)


@pytest.mark.parametrize("method", METHODS)
def test_the_drawn_curves_run_from_full_tension_to_the_squash_load(method):
    result = check(column(method, N=300, M_b=20, M_t=40))
    for diagram in result.figures["interaction"]:
        curve = diagram["curves"][method]
        assert set(diagram["curves"]) == set(METHODS)
        assert curve[0] == pytest.approx([0, -4 * bar_area(20) * F_YD / 1e3], abs=0.01)
        assert curve[-1] == pytest.approx([0, result.checks["axial"].resistance], abs=0.1)
        assert all(a[1] <= b[1] for a, b in pairwise(curve))
