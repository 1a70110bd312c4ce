"""Walls with openings anywhere: where their vertical loads go, pier by pier and down a stack."""

from random import Random

import pytest
from hypothesis import given

from calcs.engine import check
from calcs.sheet.short import governing_blocks
from tests.calcs.engine.analysis.test_cases import answer
from tests.calcs.engine.pad.test_working import assert_substitutions_hold
from tests.calcs.engine.strategies import checked, quick
from tests.calcs.engine.support import changed, refusal, resolved, said
from tests.calcs.engine.walls import WINDOW, house_wall, mirrored, random_wall, whole_walls

DEAD = [{"kind": "permanent", "N": 10}]
BEAM = {"Gk": 30, "bearing_b": 100, "bearing_t": 100, "e_t": 0}
DOOR = {"x": 600, "width": 900, "height": 2100}


def gravity(*openings, **parts):
    return house_wall(*openings, **{"loads": DEAD} | parts)


def rows(result, kind):
    return [row for row in result.parts if row["kind"] == kind]


def test_a_pier_is_checked_as_a_wall_between_two_openings_is():
    left, right = {"width": 3000, "height": 2100}, {"width": 1200, "height": 2100, "sill": 900}
    whole = check(gravity(left | {"x": 1000}, right | {"x": 4665}, geometry={"b": 7000}))
    alone = check(gravity(left | {"side": "left"}, right | {"side": "right"}, geometry={"b": 665, "top_b": "held"}))
    assert [row["along"] for row in rows(whole, "pier")] == [[0, 1000], [4000, 4665], [5865, 7000]]
    assert rows(whole, "pier")[1]["utilisation"] == pytest.approx(alone.checks["vertical"].utilisation)
    assert whole.checks["vertical"].pier == 2
    (governs,) = (row for row in whole.parts if row["governs"])
    assert governs["utilisation"] == whole.utilisation


def test_a_beam_over_a_window_goes_to_the_lintels_ends_by_the_lever_rule():
    # It stands 300 mm from the left jamb of a 1200 mm opening.
    bare, loaded = (check(gravity(WINDOW, beams=beams)) for beams in ([], [BEAM | {"e_b": -300}]))
    resistance = 1.25 * 150 * 100 * bare.values["f_d"] / 1000
    added = [
        with_it["utilisation"] - without["utilisation"]
        for with_it, without in zip(rows(loaded, "lintel"), rows(bare, "lintel"), strict=True)
    ]
    assert added == pytest.approx([1.35 * 30 * share / resistance for share in (0.75, 0.25)])


def test_a_beam_over_a_window_still_has_its_own_bearing_checked():
    result = check(gravity(WINDOW, beams=[BEAM | {"e_b": 0}]))
    assert result.checks["bearing"].by_thing["beams", 0] == pytest.approx(1.35 * (30 + 1) / (10 * result.values["f_d"]))
    assert result.verdict == "fail"


def test_a_beam_that_lifts_over_a_window_is_not_held_down_by_its_neighbours():
    result = check(gravity(WINDOW, beams=[BEAM | {"Gk": 1, "Wk": -2, "e_b": 0}]))
    assert result.checks["uplift"].utilisation == pytest.approx(1.5 * 2 / 0.9)


@pytest.mark.parametrize("e_b", [-700, -650, -620, -600, -560, -550, -500])
def test_a_beam_that_slides_over_a_jamb_loses_nothing(e_b):
    with_it, without = (
        check(gravity(WINDOW, beams=beams)).reactions["permanent"] for beams in ([BEAM | {"e_b": e_b}], [])
    )
    assert with_it["N_total"] - without["N_total"] == pytest.approx(30)
    assert with_it["M_b"] == pytest.approx(30 * abs(e_b) / 1000)


def weights(wall):
    """From the inputs alone: each permanent load in kN, and its place from the left end in m."""
    g = wall["geometry"]
    b, h = g["b"] / 1000, g["h"] / 1000
    line = sum(load["N"] for load in wall["loads"] if load["kind"] == "permanent")
    line += sum(floor["gk"] * floor["span"] / 2000 for floor in wall.get("floors", ()))
    yield (line + 1.4 * h) * b, b / 2
    for each in wall["openings"]:
        width, clear = each["width"] / 1000, (each.get("height", g["h"]) - each.get("sill", 0)) / 1000
        yield -1.4 * width * clear, each["x"] / 1000 + width / 2
    yield from ((beam["Gk"], b / 2 + beam["e_b"] / 1000) for beam in wall.get("beams", ()))


@pytest.mark.parametrize("seed", range(12))
def test_every_load_of_two_storeys_with_different_openings_arrives_at_the_base(seed):
    upper, lower = (
        random_wall(Random(2 * seed + k), wind=False) | {"code": "ec6-uk", "outer_leaf": None} for k in (0, 1)
    )
    for wall in (upper, lower):
        wall["openings"] = [each for each in wall["openings"] if "x" in each]
    upper, lower = sorted((upper, lower), key=lambda wall: wall["geometry"]["b"])
    inset = (lower["geometry"]["b"] - upper["geometry"]["b"]) / 2000
    loads = [*weights(lower), *((N, x + inset) for N, x in weights(upper))]
    N, middle = sum(N for N, _ in loads), lower["geometry"]["b"] / 2000
    found = check(resolved(upper | {"mark": "U"}, lower | {"carries": [{"mark": "U"}]}), working=False).reactions
    assert found["permanent"]["N_total"] == pytest.approx(N)
    assert found["permanent"]["M_b"] == pytest.approx(abs(sum(N * (x - middle) for N, x in loads)), abs=1e-4)


def test_the_masonry_under_the_sills_of_both_storeys_reaches_the_base():
    sills = 2 * 20 * 0.215 * 0.9 * 0.9
    storey = 2 * 2.7 + 20 * 0.215 * (0.9 * 2.7 + 1.8 * 0.6)
    result = answer("stack-sill-masonry")
    assert result.reactions["permanent"]["N_total"] == pytest.approx(2 * (storey + sills))
    assert result.verdict_text == "Pass"


def test_the_outer_leaf_weighs_what_is_left_of_it():
    found = check(gravity(WINDOW, DOOR)).reactions["permanent"]
    assert found["N_outer_leaf"] * 6 == pytest.approx(20 * 0.1025 * (6 * 2.7 - 1.2 * 1.2 - 0.9 * 2.1))


@pytest.mark.parametrize(("infill", "area"), [("jambs", 6 * 2.7), ("head-and-sill", 6 * 2.7), ("none", 6 * 2.7 - 1.44)])
def test_the_supports_take_all_the_wind_but_that_through_an_open_hole(infill, area):
    result = check(house_wall(WINDOW | {"infill": infill}))
    wind, panel = result.reactions["wind"], result.checks["panel"].values
    assert 6 * (wind["V_t"] + wind["V_top_t"]) == pytest.approx(0.5 * area)
    assert sum(V for key, V in panel.items() if key.startswith("R_")) == pytest.approx(1.5 * 0.5 * area)


def test_a_pier_under_the_least_area_is_out_of_scope_and_is_named():
    result = check(gravity(DOOR, WINDOW | {"x": 1850}))
    assert result.verdict == "out-of-scope"
    assert result.governing.advice.startswith("Pier 2, 1500 to 1850 mm along the wall, has a plan area of 0.035 m²")
    assert [(row["name"], row["status"]) for row in result.parts] == [("Pier 2", "out-of-scope")]


def test_returns_stiffen_the_whole_wall_only_while_its_openings_are_small():
    def h_ef(height):
        return check(gravity({"x": 1100, "width": 600, "sill": 1000, "height": height}, geometry={"b": 2800})).values[
            "h_ef_t"
        ]

    assert h_ef(1675) == pytest.approx(2700 / (1 + (2700 / 2800) ** 2))
    assert h_ef(1700) == pytest.approx(2700 / (1 + (2700 / 3300) ** 2))


def test_the_limits_on_a_panels_size_apply_to_each_bay():
    cladding = house_wall(geometry={"b": 9000, "h": 4000}, loads=[{"kind": "wind", "w": 0.1}])
    assert check(cladding).checks["slenderness"].status == "fail"
    with_a_post = check(cladding | {"posts": [{"x": 4000}]}).checks["slenderness"]
    assert (with_a_post.demand, with_a_post.resistance) == pytest.approx((5000 / 2e6 ** (1 / 3), 50))


@pytest.mark.parametrize(
    ("parts", "field", "words"),
    [
        ({"openings": [WINDOW | {"x": 5000}]}, "openings.0.x", "ends 200 mm past the right end"),
        (
            {"openings": [WINDOW, DOOR | {"x": 2000}]},
            "openings.1.x",
            "overlaps opening 1, which runs from 2400 to 3600",
        ),
        ({"openings": [WINDOW, DOOR | {"x": 1300}]}, "openings.1.x", "200 mm of masonry between this and opening 1"),
        ({"openings": [DOOR | {"x": 0}]}, "openings.0.x", "the left end of the wall, and its lintel needs 150"),
        ({"openings": [{"width": 900}]}, "openings.0.x", "Say where it is"),
        ({"openings": [WINDOW | {"side": "left"}]}, "openings.0.x", "not both"),
        ({"openings": [WINDOW | {"sill": 2100}]}, "openings.0.sill", "below the lintel"),
        ({"openings": [WINDOW | {"x": 2.4}]}, "openings.0.x", "If this is in metres, give 2400"),
        ({"openings": [DOOR] * 13}, "openings", "The limit is 12"),
        ({"posts": [{"x": 3000}]}, "posts.0.x", "Move it to a jamb, at 2400 or 3600"),
        ({"posts": [{"x": 6001}]}, "posts.0.x", "past the end"),
        ({"beams": [BEAM | {"height": 2000}]}, "beams.0.height", "must bear above that lintel"),
        ({"bed_joint_steel": {"area": 10, "spacing": 450, "d": 25, "f_yk": 500}}, "bed_joint_steel.d", "from 50"),
        ({"member": "column", "posts": [{"x": 100}]}, "posts", "Only a wall"),
    ],
)
def test_what_does_not_fit_is_refused_beside_its_field(parts, field, words):
    assert words in refusal(gravity(WINDOW, **parts))[field]


@quick(14)
@given(whole_walls())
def test_a_mirrored_wall_gives_the_same_answer_and_its_working_holds(wall):
    result, other = checked(wall), check(mirrored(wall), working=False)
    assert_substitutions_hold(result)
    for name, found in result.checks.items():
        assert (other.checks[name].utilisation or 0) == pytest.approx(found.utilisation or 0, rel=1e-3), name


def test_only_the_piers_that_govern_a_check_have_their_working_printed():
    result = check(gravity(DOOR, WINDOW, {"x": 4200, "width": 1200, "height": 2100}))
    governing = {found.pier for found in result.checks.values() if found.pier}
    assert {block["pier"] for block in result.working if "pier" in block} == governing
    assert [block["key"] for block in result.working].count("vertical") == 1


def test_the_piers_of_a_reinforced_wall_are_checked_and_the_rest_is_a_proviso():
    wall = changed(house_wall(WINDOW, outer_leaf=None), geometry={"t": 215}, masonry={"execution_class": 1})
    result = check(wall | {"reinforcement": {"f_yk": 500, "diameter": 12, "spacing": 450}})
    assert result.checks["bending-t"].pier
    assert said("above and below the openings", result.provisos)


def test_each_of_several_beams_has_its_own_row():
    beams = [
        {"Gk": G, "bearing_b": 150, "bearing_t": 100, "e_t": 0, "e_b": e_b} for G, e_b in ((10, -1500), (30, 1500))
    ]
    result = check(house_wall(beams=beams, loads=[]))
    light, heavy = result.parts
    assert (light["along"], light["governs"], heavy["governs"]) == ([1425, 1575], False, True)
    assert 3 * light["utilisation"] == pytest.approx(heavy["utilisation"])


@pytest.mark.parametrize("openings", [(), (WINDOW,)])
def test_the_bearing_of_every_beam_is_worked_even_on_a_short_sheet(openings):
    sizes = (10, -2000), (30, 1500), (20, 2300)
    beams = [{"Gk": G, "bearing_b": 150, "bearing_t": 100, "e_t": 0, "e_b": e_b} for G, e_b in sizes]
    result = check(house_wall(*openings, beams=beams, loads=[]))
    printed = [line for block in governing_blocks(result.to_dict(working=True)) for line in block["lines"]]
    loads = sorted(float(line["result"]) for line in printed if line.get("symbol") == "N_Edc")
    assert loads == pytest.approx([1.35 * 10, 1.35 * 20, 1.35 * 30])
    assert_substitutions_hold(result)


@pytest.mark.parametrize("wk", [-0.62, -0.8])
def test_a_strap_holds_a_light_roof_down_over_the_windows(wk):
    roof = {"span": 6800, "gk": 0.8, "qk": 0.6, "wk": wk, "category": "H"}
    wall = house_wall(WINDOW, floors=[roof], loads=[], tie_down={"resistance": 2.5, "depth": 2200})
    result = check(wall)
    assert result.verdict == "pass"
    assert result.values["tie_force"] == pytest.approx((1.5 * -wk - 0.9 * 0.8) * 3.4)
