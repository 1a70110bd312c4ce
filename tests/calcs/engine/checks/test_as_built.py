"""Walls with piers, walls loaded in their own plane, steel plates, existing masonry, and bars near one face."""

import math

import pytest

from calcs.engine import check
from tests.calcs.engine.pad.test_working import assert_substitutions_hold
from tests.calcs.engine.support import changed, load, pier, printed, refusal, said, wall
from tests.calcs.engine.walls import BLOCKS, BRICKS, WINDOW, house_wall

OLD = {"unit": "clay", "density": 19, "existing": True}
ASSUMED = {"f_k": 3, "reason": "From the survey"}


def garage(pier_t, **geometry):
    sizes = {"b": 9000, "t": 102.5, "h": 2400, "pier_spacing": 3000, "pier_width": 440, "pier_t": pier_t} | geometry
    loads = [{"kind": "permanent", "N": 1.5}, {"kind": "wind", "w": 0.5}]
    return house_wall(
        geometry=sizes,
        outer_leaf=None,
        masonry=BRICKS | {"dpc": "bonded"},
        loads=loads,
        options={"lateral_method": "either"},
    )


def test_a_deep_pier_supports_a_garage_wall_and_is_checked_as_a_tee():
    result = check(garage(440))
    assert (
        result.verdict,
        check(
            garage(440, pier_spacing=None, pier_width=None) | {"geometry": {"b": 9000, "t": 102.5, "h": 2400}}
        ).verdict,
    ) == ("pass", "fail")
    assert said("The piers are taken as supports", result.notes)
    assert [row["along"] for row in result.parts] == [[2780, 3220], [5780, 6220]]
    flange = {"t": 102.5, "length": 1280, "offset": -168.75, "continuous": True}
    loads = [
        load("permanent", N=1.5 * (0.44 + 1.23), e_t=-168.75),
        load("wind", w=0.5, loaded_width=1.25 * 3000, along="t"),
    ]
    alone = {"code": "ec6-uk", "geometry": {"b": 440, "t": 440, "h": 2400, "mid_moment_ratio": 0.5}}
    alone |= {
        "masonry": BRICKS | {"dpc": "bonded"},
        "loads": loads,
        "options": {"lateral_method": "either"},
        "flanges": [flange | {"side": side} for side in ("left", "right")],
    }
    assert result.checks["pier"].utilisation == pytest.approx(check(alone).utilisation)
    assert_substitutions_hold(result)


def test_a_small_pier_gains_nothing_and_the_sheet_says_so():
    result = check(garage(215))
    assert result.verdict == "fail"
    assert said("With them as supports", result.notes) != ("pier" in result.checks)


def test_piers_stop_at_an_opening_and_may_be_placed():
    result = check(garage(440, pier_first=1500) | {"openings": [WINDOW | {"x": 4000}]})
    assert [sum(row["along"]) / 2 for row in result.parts if row["kind"] == "bonded-pier"] in ([], [1500, 7500])
    assert result.to_dict(working=True)["figures"]["outline"]["pier_places"] == [1500, 7500]
    assert "from 220 to 8780" in refusal(garage(440, pier_first=100))["geometry.pier_first"]


@pytest.mark.parametrize("code", ["ec6-recommended", "bs5628"])
@pytest.mark.parametrize("method", ["both", "flexure", "eccentricity"])
def test_a_wall_in_its_own_plane_agrees_with_the_same_masonry_as_a_column(code, method):
    geometry, options = {"b": 2000, "t": 200, "h": 2500, "top_b": "free"}, {"lateral_method": method}
    wind = load("wind", H=6, along="b")
    as_a_wall = check(wall(load("permanent", N=15), wind, geometry=geometry, options=options, code=code))
    column = pier(
        load("permanent", N=30),
        wind,
        geometry=geometry,
        options=options,
        code=code,
        overrides={"f_xk1": 0.25, "f_vk0": 0.2},
    )
    as_a_column = check(column)
    for name in ("flexure-b", "shear-b", "overturning"):
        ours, theirs = as_a_wall.checks[name], as_a_column.checks[name]
        assert (ours.demand, ours.resistance, ours.unit, ours.advisory) == (
            pytest.approx(theirs.demand),
            pytest.approx(theirs.resistance),
            theirs.unit,
            theirs.advisory,
        )
    assert as_a_wall.checks["vertical"].utilisation >= as_a_column.checks["vertical"].utilisation * (1 - 1e-9)
    assert as_a_wall.checks["overturning"].demand == pytest.approx((1.5 if code != "bs5628" else 1.4) * 6 * 2.5)
    assert (as_a_wall.reactions["wind"]["V_b"], as_a_wall.reactions["wind"]["M_b"]) == pytest.approx((6, 15))
    assert_substitutions_hold(as_a_wall)


def test_a_bracing_wall_slides_on_a_sheet():
    result = check(
        wall(
            load("permanent", N=2),
            load("wind", H=12, along="b"),
            geometry={"top_b": "free", "b": 8000},
            masonry={"dpc": "sheet"},
        )
        | {"overrides": {"f_k": 5, "gamma_M": 2.5, "gamma_Mv": 2.5, "gamma_Mt": 2.5, "reason": "Round"}}
    )
    assert result.checks["shear-b"].utilisation == pytest.approx(1.5 * 12 / (0.4 * 8 * (2 + 12) / 2.5))
    assert result.headline.startswith("Fails in shear under wind in its own plane")


def test_load_in_the_plane_is_refused_where_it_would_vanish_or_meet_an_opening():
    along = load("wind", H=6, along="b")
    assert "vanish into the support" in refusal(wall(along))["loads.0.along"]
    assert "Check each pier" in refusal(house_wall(WINDOW, loads=[along], geometry={"top_b": "free"}))["loads.0.along"]


def test_unfilled_perpends_halve_the_initial_shear_strength_and_end_two_way_action():
    unfilled = changed(wall(load(N=20, w=0.1)), masonry={"perpends": "unfilled"})
    assert printed(unfilled, "f_vk") == pytest.approx(0.5 * 0.2 + 0.4 * 0.1)
    assert printed(unfilled | {"loads": [load(N=600, w=0.1)]}, "f_vk") == pytest.approx(0.045 * 20)
    panel = changed(house_wall(), masonry={"perpends": "unfilled"})
    assert "panel" not in check(panel).checks
    assert "panel" in check(panel | {"outer_leaf": None, "overrides": {"f_xk2": 0.3, "reason": "Maker's"}}).checks


def plated(plate, code="ec6-recommended", **beam):
    beams = [{"Gk": 30, "bearing_b": 133, "bearing_t": 100, "e_t": 0, "plate": plate} | beam]
    return wall(code=code) | {"beams": beams}


@pytest.mark.parametrize(("code", "f"), [("ec6-recommended", 1.5 * 2), ("bs5628", 2 * 2)])
@pytest.mark.parametrize("thickness", [6, 12, 20, 40])
def test_a_plate_spreads_the_load_by_its_thickness(code, f, thickness):
    c = thickness * math.sqrt(275 / (3 * f))
    along_b, along_t = (min(side + 2 * c, max(2.5 * c + 50, side), most) for side, most in ((133, 500), (100, 150)))
    result = check(plated({"b": 500, "t": 150, "thickness": thickness}, code))
    assert result.checks["bearing"].values["A_b"] == pytest.approx(along_b * along_t)
    assert "padstone" not in result.checks
    assert_substitutions_hold(result)


def test_the_sheet_says_how_much_of_a_plate_works_and_at_what_thickness_all_would():
    needed = max((500 - 133) / 2, (500 - 50) / 2.5) / math.sqrt(275 / 9)
    assert said(
        f"at a thickness of {math.ceil(10 * needed) / 10} mm",
        check(plated({"b": 500, "t": 100, "thickness": 10})).notes,
    )
    assert said("100% works", check(plated({"b": 500, "t": 100, "thickness": needed + 0.01})).notes)


@pytest.mark.parametrize(
    ("plate", "beam", "field"),
    [
        ({"t": 250}, {}, "plate.t"),
        ({"b": 100}, {}, "plate.b"),
        ({}, {"padstone": {"b": 440, "t": 100, "depth": 140, "concrete": "C32/40"}}, "plate.thickness"),
    ],
)
def test_a_plate_that_does_not_fit_is_refused_beside_its_field(plate, beam, field):
    assert list(refusal(plated({"b": 300, "t": 100, "thickness": 10} | plate, **beam))) == [f"beams.0.{field}"]


@pytest.mark.parametrize(
    ("section", "width"), [("203x133x25 UB", 133), ("152 x 152 x 23 UKC", 152), ("200x100x8 RHS", None)]
)
def test_the_width_of_a_named_section_fills_the_missing_side_of_its_bearing(section, width):
    member = plated(None, section=section, bearing_b=None)
    if width:
        assert check(member).checks["bearing"].values["A_b"] == width * 100
    else:
        assert "beams.0.bearing_b" in refusal(member)


@pytest.mark.parametrize(("code", "gamma_M"), [("ec6-uk", 3), ("ec6-recommended", 3), ("bs5628", 3.5)])
def test_existing_masonry_needs_only_its_unit_density_and_strength(code, gamma_M):
    old = {
        "code": code,
        "member": "wall",
        "geometry": {"b": 3000, "t": 215, "h": 2500},
        "masonry": OLD,
        "overrides": ASSUMED,
    }
    result = check(old | {"loads": [load("permanent", N=12), load("wind", w=0.2)]})
    assert (result.values["gamma_M"], result.proviso) == (gamma_M, "if confirmed on site")
    sigma_d = result.checks["flexure-t"].values["N_mid"] / 215
    assert result.checks["flexure-t"].resistance == pytest.approx(sigma_d * 215**2 / 6 / 1000)
    shear = result.checks["shear-t"].values
    assert shear.get("f_vk", shear.get("f_v")) <= (
        0.4 * shear["sigma_d"] if code != "bs5628" else 0.6 * shear["g_A"]
    ) * (1 + 1e-9)
    assert result.warnings == result.provisos


def test_old_units_get_an_enhancement_only_if_they_are_said_to_be_solid():
    old = plated(None) | {"masonry": OLD, "overrides": ASSUMED}
    assert check(old).checks["bearing"].values["beta"] == 1
    for said_so in ({"solid": True}, {"group": 1}):
        assert check(changed(old, masonry=said_so)).checks["bearing"].values["beta"] > 1.25


def test_lime_mortar_leads_to_existing_masonry():
    assert "Existing masonry" in refusal(changed(wall(load(N=1)), masonry={"mortar": "Lime"}))["masonry.mortar"]
    assert "assumed" in refusal(wall(load(N=1)) | {"masonry": OLD, "overrides": None})["overrides.f_k"]


def retaining(face, side="back", **geometry):
    blocks = BLOCKS | {
        "unit_width": 215,
        "mortar": "M6",
        "execution_class": 1,
        "voids": 45,
        "infill": "C32/40",
        "density": 22,
        "dpc": None,
        "construction_control": None,
    }
    return {
        "code": "ec6-uk",
        "member": "wall",
        "geometry": {"b": 5000, "t": 215, "h": 1500, "top_t": "free"} | geometry,
        "masonry": blocks,
        "reinforcement": {"f_yk": 500, "diameter": 12, "spacing": 450, "face": face, "d_t": 60, "bending_only": True},
        "retains": {"side": side, "height": 1500, "density": 19, "K": 0.33, "surcharge": 5},
    }


@pytest.mark.parametrize("side", ["front", "back"])
def test_a_cantilever_with_its_bars_near_the_earth_has_their_full_depth(side):
    result = check(retaining(side, side))
    force, f_d = math.pi * 36 / 0.45 * 500 / 1.15, result.values["f_d"]
    z = min(155 - force / (2000 * f_d), 0.95 * 155)
    M_Ed = 1.35 * 0.33 * 19 * 1.5**3 / 6 + 1.5 * 0.7 * 0.33 * 5 * 1.5**2 / 2
    assert result.checks["bending-t"].resistance == pytest.approx(force * z / 1e6)
    assert M_Ed <= result.checks["bending-t"].demand <= 1.1 * M_Ed
    assert (result.verdict, result.checks["shear-t"].values["d_e"]) == ("pass", 155)
    assert_substitutions_hold(result)


def test_bars_at_the_wrong_face_fail_with_that_cause():
    result = check(retaining("front"))
    assert result.verdict == "fail"
    assert "with the bars at the compressed face" in result.headline
    assert "A cantilever needs them near the earth" in result.governing.advice


def test_a_propped_wall_needs_its_bars_away_from_the_earth():
    near, away = (check(retaining(face, top_t="held")).checks["bending-t"] for face in ("back", "front"))
    assert (near.values["d_e"], away.values["d_e"]) == (60, 155)


def test_wind_is_tried_in_each_sense():
    windy = retaining("back") | {"retains": None, "loads": [load("wind", w=1)]}
    result = check(windy)
    assert (result.checks["bending-t"].values["d_e"], result.checks["shear-t"].values["d_e"]) == (60, 60)


def test_a_layer_at_the_centre_is_the_same_from_either_face():
    def used(**steel):
        member = changed(retaining("back"), reinforcement={"bending_only": False} | steel)
        return check(member | {"loads": [load("permanent", N=40, e_t=30)]}).checks["bending-t"].utilisation

    assert used(d_t=107.5) == pytest.approx(used(face=None, d_t=None))
