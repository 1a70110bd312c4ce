"""Assumptions that decide a verdict, methods that a pass relies on, and inputs that do nothing."""

from copy import deepcopy

import pytest

from calcs.engine import check, shipped_codes
from tests.calcs.engine.reinforced.support import wall
from tests.calcs.engine.support import changed, ec6, load, pier, said

FLEXURE = {"lateral_method": "flexure"}
# 1.5 × 0.4 × 0.5 × 3²/2 = 1.35 kNm, against (0.2 + 0.06) × 13.33 with bond and 0.06 × 13.33 = 0.8 kNm without.
GATE_PIER = pier(load("wind", w=0.4), geometry={"top_t": "free"}, options=FLEXURE, overrides={"f_xk1": 0.5})


@pytest.mark.parametrize(
    ("dpc", "verdict", "qualified"),
    [(None, "pass", True), ("bonded", "pass", False), ("none", "pass", False), ("sheet", "fail", False)],
)
def test_bond_at_the_base_depends_on_the_damp_proof_course(dpc, verdict, qualified):
    result = check(changed(GATE_PIER, masonry={"dpc": dpc}))
    assert (result.verdict, said("damp-proof course", result.provisos)) == (verdict, qualified)
    assert result.checks["flexure-t"].resistance == pytest.approx((0.06 + 0.2 * (dpc != "sheet")) * 500 * 400**2 / 6e6)
    assert result.checks["overturning"].advisory is (dpc != "sheet")


def test_a_pass_in_flexure_says_that_it_relies_on_bond_unless_that_is_the_ordinary_method():
    in_wind = changed(GATE_PIER, masonry={"dpc": "none"})
    leant_on = in_wind | {"loads": [case | {"kind": "imposed"} for case in in_wind["loads"]]}
    assert check(in_wind).verdict_text == "Pass"
    assert "bond of the bed joints" in check(leant_on).verdict_text
    assert "bond of the bed joints" in check(GATE_PIER).verdict_text


@pytest.mark.parametrize(("override", "f_vk0"), [(None, 0), (0.05, 0.05)])
def test_a_sheet_resists_sliding_by_friction_unless_the_maker_gives_more(override, f_vk0):
    shear = check(changed(GATE_PIER, masonry={"dpc": "sheet"}, overrides={"f_vk0": override})).checks["shear-t"]
    assert shear.resistance == pytest.approx((f_vk0 * 200 + 0.4 * 12) / 2.5)


@pytest.mark.parametrize("code", ["ec6-uk", "bs5628"])
def test_overturning_about_the_edge_of_the_base(code):
    gate, wind = load("permanent", N=1, e_t=700), load("wind", w=0.2)
    column = pier(load("permanent", N=10), gate, wind, code=code, geometry={"top_t": "free"}, overrides={"f_xk1": 0.3})
    upper, variable = (1.1, 1.5) if code == "ec6-uk" else (1.4, 1.4)
    found = check(column).checks["overturning"]
    assert (found.demand, found.resistance) == pytest.approx((upper * 0.5 + variable * 0.45, 0.9 * 22 * 0.2))


def test_a_heavy_beam_does_not_hold_a_light_one_down():
    light = {"e_b": 150, "bearing_b": 100, "bearing_t": 100}
    result = check(
        pier(load("permanent", N=50, e_b=-100), load("permanent", N=2, **light), load("wind", N=-3, **light))
    )
    assert (result.checks["uplift"].status, result.values["tie_force"]) == ("fail", pytest.approx(4.5 - 1.8))


@pytest.mark.parametrize(
    ("directions", "N", "qualified"),
    [(("", ""), 90, True), (("A", "B"), 90, False), (("A", "a"), 180, False)],
)
def test_winds_with_no_direction_are_alternatives_with_a_proviso(directions, N, qualified):
    winds = [load("wind", N=60, direction=direction) for direction in directions]
    result = check(pier(load("permanent", N=150), *winds, options={"expression": "6.10"}))
    assert result.checks["vertical"].values["N_top"] == pytest.approx(1.35 * 150 + N)
    assert said("direction", result.provisos) is qualified
    assert said("act together" if N == 180 else "are alternatives", result.notes)


@pytest.mark.parametrize(("infill", "qualified"), [(None, True), ("mortar", False), ("C35/45", False)])
def test_bars_in_hollow_units_need_their_infill(infill, qualified):
    result = check(wall(N=10, M_t=3, masonry={"group": 2, "infill": infill}))
    assert (result.verdict, said("no infill", result.provisos)) == ("pass", qualified)


def test_two_assumptions_that_fail_it_only_together_are_both_named():
    winds = [load("wind", N=25), load("wind", N=25)]
    column = ec6(loads=[load("permanent", N=250), *winds])
    both = changed(column | {"loads": [column["loads"][0], load("wind", N=50)]}, masonry={"longitudinal_joint": True})
    scale = 1.02 / check(both).utilisation
    column["loads"] = [case | {"N": case["N"] * scale} for case in column["loads"]]
    provisos = check(column).provisos
    assert (said("longitudinal joint", provisos), said("direction", provisos)) == (True, True)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"member": "wall", "geometry": {"b": 4000, "rho_b": 0.75}}, "no effect: effective height factor ρ_b"),
        ({"member": "wall", "geometry": {"b": 4000, "rho_t": 0.7}}, "no side supports"),
        ({"loads": [load("permanent", N=1, psi0=0.5)]}, "ψ_0 of load 1"),
        ({"masonry": {"unit": "aggregate-concrete", "infill": "C35/45", "density": 14}}, "light for filled blocks"),
    ],
)
def test_inputs_that_look_wrong_are_named(changes, words):
    assert said(words, check(pier(**changes)).warnings)
    assert not check(pier()).warnings


@pytest.mark.parametrize(("change", "noted"), [({}, True), ({"status": "confirmed"}, False), ({"value": 0.55}, False)])
def test_a_disputed_value_is_noted_until_the_firm_settles_it(change, noted):
    codes = deepcopy(dict(shipped_codes()))
    next(row for row in codes["ec6-uk"].tables["K"]["rows"] if row["key"] == "aac-1")["cells"][0].update(change)
    assert said("was 0.55 in the 2007 annex", check(ec6("ec6-uk", unit="aac"), codes).notes) is noted


def test_a_stocky_pier_that_would_slide_on_a_pinned_base_says_so():
    # V is 1.5 × 5/2 = 3.75 kN with a constant moment, and 40 × 0.12/1 = 4.8 kN more with a pinned base.
    # Friction on the sheet gives 0.4 × (40 + 4)/2.5 = 7.04 kN.
    loads = load("permanent", N=40, e_t=120), load("wind", H=5, z=500, along="t")
    column = pier(*loads, geometry={"h": 1000}, masonry={"dpc": "sheet"}, options={"lateral_method": "eccentricity"})
    assert check(column).proviso == "if the base takes the top moment"
    assert check(changed(column, geometry={"mid_moment_ratio": 1})).verdict_text == "Pass"
    pinned = check(changed(column, geometry={"mid_moment_ratio": 0.5}))
    assert pinned.checks["shear-t"].utilisation == pytest.approx((3.75 + 4.8) / 7.04)


def test_an_empty_wind_case_is_no_plain_pass():
    assert check(pier(load("permanent", N=50), load("wind"))).proviso == "with no wind given"
    assert check(pier(load("permanent", N=50), load("wind", w=0))).verdict_text == "Pass"


def test_a_pinned_base_is_tried_again_once_the_winds_act_together():
    def column(direction=None, **geometry):
        named = {"direction": direction} if direction else {}
        return {
            "code": "ec6-recommended",
            "geometry": {"b": 440, "t": 215, "h": 5500, **geometry},
            "masonry": {
                "unit": "clay",
                "f_b": 20,
                "mortar": "M6",
                "category": "I",
                "execution_class": 1,
                "density": 20,
            },
            "loads": [
                load("permanent", N=57, e_t=17),
                load("snow", N=4.8, e_t=155),
                load("imposed", N=5.4, e_t=-55, e_b=34),
                load("snow", N=-3.4, e_t=83, e_b=-67),
                load("imposed", N=10.9, e_t=8),
                load("wind", N=-14.8, H=5.15, z=1650, **named),
                load("wind", N=-25.1, w=1.8, **named),
            ],
            "reinforcement": {"f_yk": 500, "diameter": 16, "bars_b": 2, "bars_t": 2, "d_b": 70, "d_t": 70}
            | {"link_diameter": 6, "link_spacing": 100},
        }

    members = column("north"), column(mid_moment_ratio=0.5), column("north", mid_moment_ratio=0.5)
    assert [check(member).verdict for member in members] == ["pass", "pass", "fail"]
    assert check(column()).proviso == "if the wind cases are alternatives; if the base takes the top moment"
