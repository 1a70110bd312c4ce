"""Members in which a force is easily lost between the checks, the reactions and the takedown, each with its arithmetic."""

import math
from unittest.mock import patch

import pytest

from calcs.engine import check
from calcs.engine.errors import ImbalanceError
from calcs.engine.statics.profiles import Couple, Restraint
from tests.calcs.engine.analysis.test_cases import answer
from tests.calcs.engine.support import changed, resolved, said
from tests.members import case

XI_G = 0.925 * 1.35
CLAY = 0.5 * 20**0.7 * 4**0.3 / 3
# Blocks of 7.3 N/mm², 215 high, in M4: δ is 1.38 at 100 wide, and 1.30 at 140.
BLOCK_100, BLOCK_140 = (0.75 * (7.3 * delta) ** 0.7 * 4**0.3 / 3 for delta in (1.38, 1.30))
CAVITY = (2 * 100**3) ** (1 / 3)
TAN_30 = math.tan(math.radians(30))


def phi_m(e, h_ef, t, t_ef=None):
    """Annex G with E = 1000 f_k, and no creep."""
    e_mk = max(e + h_ef / 450, 0.05 * t)
    u = (h_ef / (t_ef or t) / math.sqrt(1000) - 0.063) / (0.73 - 1.17 * e_mk / t)
    return (1 - 2 * e_mk / t) * math.exp(-(u**2) / 2)


def used(result, name="vertical"):
    return pytest.approx(result.checks[name].utilisation, rel=1e-4)


def with_beam(name, index, **changes):
    (member,) = case(name)
    member["beams"][index] |= changes
    return check(member)


def test_the_moment_at_a_fixed_base_comes_down_to_the_member_below():
    weight = 20 * 0.44**2 * 2.7
    N = 100 + 130 + 1.5 * weight
    result = answer("base-moment-lost")
    assert used(result) == 1.35 * N / (phi_m(100 * 100 / N, 2700, 440) * 440**2 * CLAY / 1000)
    assert result.verdict == "fail"
    assert result.reactions["permanent"]["M_t"] == pytest.approx(10)


def test_a_bearing_over_a_quarter_of_the_thickness_from_the_centre_is_not_enhanced():
    result = answer("bearing-off-centre")
    assert used(result, "bearing") == 1.35 * (15 + 20 * 0.1) / (100 * 100 * CLAY / 1000)
    assert (result.verdict, result.checks["bearing"].values["beta"]) == ("fail", 1)


def test_to_bs_5628_a_pier_between_openings_is_as_tall_as_a_column():
    result = answer("bs-column-between-openings")
    h_ef = 0.75 * 3000 + 0.25 * 2400
    beta = 1.1 * (1 - 2 * (0.6 * 0.05 + (h_ef / 140) ** 2 / 2400 - 0.015))
    N = 1.4 * (28 * (0.55 + 1.2) + 14 * 0.14 * (0.55 * 3 + 1.2 * 0.6))
    assert result.values["h_ef_t"] == h_ef
    assert used(result) == N / (beta * 550 * 140 * result.values["f_d"] / 1000)
    assert result.verdict == "fail"


def test_a_concrete_floor_on_a_short_bearing_gives_no_fixity():
    floor = XI_G * 4.5 * 3 + 1.5 * 2.5 * 3
    N = floor + XI_G * (60 + 14 * 0.14 * 3.3 / 2) + 1.5 * 15
    result = answer("concrete-short-bearing")
    assert used(result) == N / (phi_m(floor * (70 - 75 / 3) / N, 3300, 140) * 140 * BLOCK_140)
    assert result.verdict == "fail"
    assert said("ρ_2 is 1.0", result.warnings)


def test_a_concrete_floor_on_two_thirds_of_the_wall_does():
    (wall,) = case("concrete-short-bearing")
    wall["floors"][0]["bearing"] = 94
    assert check(wall).values["h_ef_t"] == 0.75 * 3300


def test_a_beam_at_the_end_of_a_short_wall_bends_it_in_its_own_plane():
    beam = XI_G * 16 + 1.5 * 7
    N = beam + XI_G * 14 * 0.5 * 0.1 * 1.3
    e_b = 0.5 * beam * 150 / N
    f_d = (0.7 + 3 * 0.05) * BLOCK_100
    result = answer("short-wall-end-beam")
    assert used(result) == N / (phi_m(0, 2600, 100) * (500 - 2 * e_b) * 100 * f_d / 1000)
    assert result.verdict == "fail"


@pytest.mark.parametrize("b", [400, 401])
def test_a_millimetre_of_length_does_not_change_how_a_pier_is_checked(b):
    line = XI_G * 8 + 1.5 * 3
    lintel = 1.5 * (line + XI_G * 14 * 0.1 * 0.5)
    N = lintel + b / 1000 * (line + XI_G * 14 * 0.1 * 1.3)
    e_b = 0.5 * lintel * (b - 200) / 2 / N
    f_d = (0.7 + 3 * b / 10_000) * BLOCK_100
    result = answer("pier-401", geometry={"b": b})
    assert used(result) == N / (phi_m(0, 2600, 100, CAVITY) * (b - 2 * e_b) * 100 * f_d / 1000)
    assert result.proviso == "if the top is restrained along the wall"
    assert answer("pier-401", geometry={"b": b, "top_b": "held"}).verdict_text == "Pass"
    assert answer("pier-401", geometry={"b": b, "top_b": "free"}).verdict == "fail"


def test_the_storey_above_an_opening_reaches_the_lintel():
    # A share of 1 puts all 8 m of the wall above on this one, which by the lever rule receives 6.5 m of it.
    line = (XI_G * (12 + 14 * 0.1 * 2.5) + 1.5 * 6) * 8 / 6.5
    result = answer("stack-skips-lintel")
    assert result.checks["bearing"].demand == pytest.approx(line * (1.5 + 0.15) + XI_G * 14 * 0.1 * 0.4 * 1.5)
    assert result.checks["bearing"].resistance == pytest.approx(1.25 * 150 * 100 * BLOCK_100 / 1000)
    assert result.verdict == "fail"


def test_a_wall_above_that_ends_at_a_jamb_may_run_on_over_the_opening():
    above, below = case("stack-same-length")

    def said_to(continues):
        return check(resolved(above, below | {"carries": [{"mark": "U", "over_openings": continues}]}))

    assert said_to(None).proviso == "if the wall above stops at the opening"
    assert said_to(False).verdict_text == "Pass"
    line = XI_G * (12 + 14 * 0.1 * 2.5) + 1.5 * 6
    N = line * (1.5 + 0.15) + XI_G * 14 * 0.1 * 0.4 * 1.5
    assert used(said_to(True), "bearing") == N / (1.25 * 150 * 100 * BLOCK_100 / 1000)


def test_two_typed_uplifts_pull_on_the_strap_together_as_two_beams_do():
    (pier,) = case("typed-uplifts")
    beams = [{"Wk": -10, "e_b": e_b, "e_t": 0, "bearing_b": 100, "bearing_t": 100} for e_b in (-220, 220)]
    for result in (check(pier), check(pier | {"loads": pier["loads"][:1], "beams": beams})):
        assert result.values["tie_force"] == pytest.approx(1.5 * 20)
        assert result.verdict == "fail"


def test_padstones_that_touch_are_no_worse_than_one_long_one():
    load = 2 * (XI_G * 25 + 1.5 * 12)
    for apart in (200, 439, 441):
        result = with_beam("padstones-touch", 1, e_b=apart)
        assert result.verdict == "pass"
        assert result.checks["bearing"].utilisation <= load / ((440 + apart) * 100 * BLOCK_100 / 1000) * (1 + 1e-9)
    touching, clear = (with_beam("padstones-touch", 1, e_b=apart).utilisation for apart in (439, 441))
    assert touching == pytest.approx(clear, rel=0.01)


def test_a_design_load_that_may_be_earth_is_named_in_a_proviso():
    assert "if the load is not earth" in answer("earth-as-design-load").proviso


def test_a_little_soil_does_not_take_the_bond_from_a_garden_wall_in_wind():
    M_Ed = 1.5 * 0.7 * 1.2**2 / 2 + XI_G * 0.9 * 0.15**2 / 6
    result = answer("garden-wall-little-soil")
    assert used(result, "flexure-t") == M_Ed / ((0.4 / 2.7 + 20 * 1.2 / 1000) * 215**2 / 6 / 1000)
    assert "with earth and wind" in result.proviso


def test_soil_that_puts_the_face_in_tension_by_itself_gets_no_bond():
    (wall,) = case("garden-wall-little-soil")
    wall["loads"][1] |= {"w": 4.2, "z": 700}
    M_Ed = 1.35 * 4.2 * 0.7**2 / 6
    assert used(check(wall), "flexure-t") == M_Ed / (20 * 1.2 / 1000 * 215**2 / 6 / 1000)


def test_an_ordinary_house_wall_in_wind_is_a_plain_pass_as_a_panel():
    result = answer("house-wall")
    assert (result.verdict_text, result.governing.id, result.lateral_method) == ("Pass", "panel", "flexure")
    assert result.utilisation == answer("house-wall", options={"lateral_method": "flexure"}).utilisation
    assert result.utilisation == pytest.approx(0.66, abs=0.005)


def test_the_headline_names_the_real_cause():
    (wall,) = case("house-wall")
    wall["loads"][0]["w"] = 3
    assert check(wall).headline.startswith("Fails in bending under wind, 3.3")
    assert answer("house-wall", options={"lateral_method": "both"}).headline.startswith(
        "Fails by eccentricity under wind"
    )


def test_either_says_when_a_pass_does_not_rely_on_bond():
    (wall,) = case("house-wall")
    wall["loads"] = [{"kind": "permanent", "N": 20}, {"kind": "wind", "w": 0.1}]
    results = {
        method: check(changed(wall, options={"lateral_method": method}))
        for method in ("either", "flexure", "eccentricity")
    }
    assert results["either"].utilisation == min(results["flexure"].utilisation, results["eccentricity"].utilisation)
    assert said("does not rely on bond", results["either"].notes)


def test_a_failure_under_a_constant_moment_offers_the_pinned_base():
    result = answer("hangers-constant-moment")
    assert {"field": "geometry.mid_moment_ratio", "value": "0.5"}.items() <= result.suggestions[0].items()
    assert "With a pinned base, r = 0.5, it passes at 0.4" in result.governing.advice
    # The top then governs, under the floor's load on its hangers and the least load above.
    floor = XI_G * 0.6 * 2 + 1.5 * 1.5 * 2
    phi_i = 1 - 2 * (floor * 75 / (floor + 6) + 2400 / 450) / 100
    pinned = answer("hangers-constant-moment", geometry={"mid_moment_ratio": 0.5})
    assert used(pinned) == (floor + 6) / (phi_i * 100 * BLOCK_100)


def test_the_piers_of_a_wall_weigh_on_its_base():
    each_pier = 20 * 0.44 * (0.3275 - 0.1025) * 2.4
    whole = 6 * (1 + 20 * 0.1025 * 2.4) + each_pier
    assert answer("pier-weight-missing", geometry={"pier_first": 1500}).reactions["permanent"][
        "N_total"
    ] == pytest.approx(whole + each_pier)
    assert answer("pier-weight-missing").reactions["permanent"]["N_total"] == pytest.approx(whole)


@pytest.mark.parametrize(("code", "ratio"), [("ec6-uk", 2.4 / 2.7), ("bs5628", 1.2 / 1.4)])
def test_a_non_structural_panel_takes_its_lower_factor(code, ratio):
    (wall,) = case("house-wall")
    wall = changed(wall, masonry={"density": 1e-6, "construction_control": "normal"})
    wall |= {"code": code, "floors": [], "outer_leaf": None, "options": {"lateral_method": "flexure"}}
    structural, cladding = (
        check(changed(wall, options={"non_structural_panel": flag})).checks["panel"].utilisation
        for flag in (False, True)
    )
    assert cladding / structural == pytest.approx(ratio, rel=1e-4)


@pytest.mark.parametrize("name", ["panel-six-beams", "strapped-pier", "under-a-cantilever"])
def test_every_load_case_of_a_crowded_member_balances(name):
    result = answer(name)
    assert len(result.balance) > len(result.loaded.loads)
    for row in result.balance:
        assert row["reactions"] == pytest.approx(row["loads"], abs=1e-6)


def test_a_lost_force_gives_no_verdict():
    with (
        patch.object(Couple, "restraint", lambda *_: Restraint()),
        pytest.raises(ImbalanceError, match="do not balance"),
    ):
        answer("hangers-constant-moment", geometry={"mid_moment_ratio": 0.5})


def test_a_wall_with_f_k_overridden_needs_no_unit_strength():
    wall = {
        "code": "ec6-uk",
        "member": "wall",
        "geometry": {"b": 3000, "t": 215, "h": 2400},
        "masonry": {"density": 20},
    }
    wall |= {"loads": [{"kind": "permanent", "N": 200}, {"kind": "wind", "w": 0.5}]}
    wall |= {"overrides": {"f_k": 5, "gamma_M": 3, "gamma_Mv": 2.5, "reason": "From tests"}}
    result = check(wall | {"options": {"lateral_method": "eccentricity"}})
    assert result.checks["shear-t"].resistance == pytest.approx(0.065 * 5 / 2.5 * 215)
