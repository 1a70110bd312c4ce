"""Where members meet, load crosses only the masonry that touches, and what is not carried is said."""

import pytest

from calcs.engine import InputError, check
from tests.calcs.engine.loads.test_in_stacks import FREE, MASONRY, lowest, member
from tests.calcs.engine.support import load, said

STRONG = MASONRY | {"f_b": 75, "mortar": "M12", "category": "I"}
BONDING = MASONRY | {"water_absorption": 9}
IN_FLEXURE = {"masonry": BONDING, "options": {"lateral_method": "flexure"}}
# 0.5 f_b^0.7 f_m^0.3 over γ_M.
F_D = 0.5 * 20**0.7 * 4**0.3 / 3


def column(b, h, *loads, flanges=(), **more):
    walls = [{"side": side, "t": 215, "length": 860} for side in flanges]
    return member(b, b, h, *loads, kind="column", flanges=walls, **more)


def beam(**more):
    return {"bearing_b": 100, "bearing_t": 100, "e_t": 0} | more


@pytest.mark.parametrize("flanges", [(), ("front", "back")])
def test_a_pier_on_a_flanged_one_bears_only_where_they_meet(flanges):
    above = column(330, 2000, load("permanent", N=300), flanges=flanges, masonry=STRONG)
    result = lowest(above, column(330, 2700, flanges=("left", "right")))
    N = 1.35 * (300 + 20 * 2 * (0.33**2 + len(flanges) * 0.86 * 0.215))
    assert result.checks["bearing"].utilisation == pytest.approx(1000 * N / (330**2 * F_D))
    assert said("do not all stand on this member", result.warnings) == bool(flanges)


def test_a_pier_on_a_flange_bears_on_it():
    above = column(215, 500, load("permanent", N=150), masonry=STRONG)
    result = lowest(above, column(330, 2700, flanges=("left", "right"), placed={"e_b": 280, "share": 1}))
    assert result.checks["bearing"].utilisation == pytest.approx(1350 * (150 + 10 * 0.215**2) / (215**2 * F_D))


def test_the_same_section_in_two_storeys_needs_no_check_of_bearing():
    storey = column(330, 2700, load("permanent", N=30), flanges=("left", "right"))
    result = lowest(storey, storey)
    assert (result.verdict_text, "bearing" in result.checks) == ("Pass", False)


def test_flanges_that_stand_on_nothing_have_a_proviso():
    above = column(330, 2700, load("permanent", N=30), flanges=("left",))
    assert "flanges above not supported" in lowest(above, column(665, 2700, flanges=("right",))).verdict_text


def test_a_load_that_the_pier_alone_cannot_bear_must_say_where_it_bears():
    heavy = column(330, 2700, load("permanent", N=300), flanges=("left", "right"))
    assert check(heavy).verdict_text == "Pass, if the load bears on the walls too"


@pytest.mark.parametrize(
    ("above", "proviso"),
    [
        ({"top": FREE, "posts": [{"x": 3000}]}, "posts above not carried"),
        ({"top": FREE | {"pier_spacing": 2780, "pier_width": 440, "pier_t": 440}}, "piers above not supported"),
        ({"top": {"left": "simple", "fixed_base": True}}, "fixity above not carried"),
    ],
)
def test_what_the_wall_above_relies_on_at_its_base_is_said(above, proviso):
    upper = member(6000, 215, 900, load("wind", w=0.2), **IN_FLEXURE, **above)
    assert proviso in lowest(upper, member(6000, 327.5, 2400, **IN_FLEXURE)).verdict_text


def test_an_outer_leaf_takes_none_of_a_moment_that_stands_on_the_inner_one():
    parapet, single = (
        member(3000, 100, 750, load("wind", w=1), top=FREE, **IN_FLEXURE),
        member(3000, 100, 2400, **IN_FLEXURE),
    )
    cavity = single | {"outer_leaf": {"t": 102.5, "masonry": BONDING}}
    used = [lowest(parapet, each).checks["flexure-t"].utilisation for each in (single, cavity)]
    assert used[0] == used[1] == pytest.approx(1.5 * 0.75**2 / 2 / ((0.4 / 2.7 + 0.015) * 100**2 / 6000))


def test_wind_on_the_face_and_in_the_plane_add_as_in_a_column():
    loads = [load("permanent", N=20), load("wind", H=8.5, along="b", direction="A")]
    loads.append(load("wind", w=0.93, along="t", direction="A"))
    wall = member(2000, 140, 2400, *loads, top={"top_b": "free"}, **IN_FLEXURE)
    as_a_column = wall | {"member": "column", "loads": [load("permanent", N=40), *loads[1:]]}
    assert check(wall).verdict == "fail"
    assert check(wall).utilisation == pytest.approx(check(as_a_column).utilisation)


def test_a_plate_cannot_reach_into_an_opening():
    plated = beam(Gk=20, height=1900, e_b=-1000, plate={"b": 400, "t": 100, "thickness": 40})
    with pytest.raises(InputError, match="in line with opening 1"):
        check(member(4000, 100, 2500, beams=[plated], openings=[{"x": 1050, "width": 1000, "height": 2300}]))


@pytest.mark.parametrize("shape", [{"b": 1935}, {"b": 215, "flanges": ("left", "right")}])
def test_a_shallow_strap_lifts_only_a_wedge_of_a_long_pier(shape):
    pier = column(215, 2500, flanges=shape.get("flanges", ()), beams=[beam(Gk=0.5, Wk=-1.6)])
    pier["geometry"]["b"] = shape["b"]
    # Up to twice the thickness of the pier itself, and 30° each side over 300.
    wedge = 20 * 0.215 * 0.3 * (min(0.43, shape["b"] / 1000) + 0.3 * 3**-0.5)
    used = check(pier | {"tie_down": {"resistance": 30, "depth": 300}}).checks["uplift"].utilisation
    assert used == pytest.approx(1.5 * 1.6 / (0.9 * (0.5 + wedge)), rel=0.005)


def reinforced(h, *loads, **more):
    bars = {"f_yk": 500, "diameter": 12, "spacing": 200, "layers": 1} | more.pop("bars", {})
    masonry = MASONRY | {"execution_class": 1, "infill": "C25/30"}
    return member(3000, 215, h, *loads, masonry=masonry, reinforcement=bars, **more)


def test_a_reinforced_wall_that_is_pushed_along_says_that_it_is_not_checked_so():
    post = column(440, 500, load("permanent", N=10), load("wind", H=0.2), top={"top_t": "free", "top_b": "free"})
    assert "not checked in its own plane" in lowest(post, reinforced(500)).verdict_text


def test_a_trace_of_soil_does_not_deepen_bars_that_the_wind_bends_the_other_way():
    wall = reinforced(1500, load("wind", w=1.5), top=FREE, bars={"face": "back", "d_t": 50})
    soil = {"height": 50, "density": 18, "phi": 30, "surcharge": 0}
    assert check(wall | {"retains": soil}).checks["span-depth"].utilisation == pytest.approx(1500 / 50 / 18)


def test_a_pier_that_is_shorter_than_the_spacing_must_be_given_a_bar():
    wall = reinforced(
        2400, load("permanent", N=5), bars={"spacing": 450}, openings=[{"x": 300, "width": 2400, "height": 2100}]
    )
    assert "if each pier has a bar" in check(wall).verdict_text


def cavity(h, **more):
    blocks = {"unit": "aggregate-concrete", "f_b": 4.9, "mortar": "M4", "category": "II", "density": 19}
    return member(7320, 140, h, load("permanent", N=2), outer_leaf={"t": 100, "masonry": blocks}, **more)


def test_an_outer_leaf_that_its_own_weight_could_crush_has_a_proviso():
    doors = [{"x": x, "width": 3000, "height": 2100} for x in (440, 3880)]
    assert "outer leaf not checked" in lowest(cavity(4000), cavity(2400, openings=doors)).verdict_text
    assert "outer leaf not checked" not in lowest(cavity(4000), cavity(2400)).verdict_text


def test_the_outer_leaf_runs_on_over_an_opening_with_the_wall_above():
    below = cavity(2400, openings=[{"side": "right", "width": 3000}], placed={"over_openings": True})
    weight = 19 * 0.1 * (2.4 * 7.32 + 2.5 * (7.32 + 1.5))
    assert lowest(cavity(2500), below).reactions["permanent"]["N_outer_leaf"] == pytest.approx(weight / 7.32)


def test_a_thinner_wall_above_cannot_fix_the_top():
    edges = {"left": "simple", "right": "simple", "fixed_top": True}
    below = member(4000, 215, 2600, load("wind", w=0.5), top=edges, **IN_FLEXURE)
    above = [member(4000, t, 2400, load("permanent", N=1)) for t in (102.5, 215)]
    assert ["if the top is really fixed" in lowest(each, below).verdict_text for each in above] == [True, False]


def test_a_loaded_width_that_leaves_out_the_bonded_walls_has_a_proviso_if_they_would_fail_it():
    wind, free = load("wind", w=0.5, loaded_width=1000, along="t"), {"top_t": "free", "top_b": "free"}
    pier = column(440, 1800, wind, top=free) | {"flanges": [{"side": "left", "t": 102.5, "length": 4000}]}
    assert "if no wind is on the bonded walls" in check(pier | {"masonry": BONDING}).verdict_text


@pytest.mark.parametrize("lifts", [(1300,), (600, 700), (300,)])
def test_a_wall_in_lifts_with_nothing_at_the_joints_buckles_over_its_whole_height(lifts):
    above = member(3000, 140, 2400, load("permanent", N=135))
    result = lowest(above, *(member(3000, 140, h, top=FREE) for h in lifts))
    whole = check(member(3000, 140, 2400 + sum(lifts), load("permanent", N=135)))
    assert result.values["h_ef_t"] == whole.values["h_ef_t"] == 2400 + sum(lifts)
    assert result.utilisation == pytest.approx(whole.utilisation, rel=0.05)


def test_a_short_restrained_lift_does_not_shorten_the_cantilever_below_it():
    result = lowest(member(3000, 215, 600, load("permanent", N=20)), member(3000, 215, 2000, top=FREE))
    assert result.values["h_ef_t"] == 2 * 2000


@pytest.mark.parametrize("places", [(0,), (3500,), (-700, 700), (-3000, -1000, 1000, 3000)])
@pytest.mark.parametrize("depth", [300, 1500])
def test_a_strap_through_two_storeys_lifts_no_more_wall_than_in_one_piece(places, depth):
    def wall(h, depth, *places):
        beams = [beam(Gk=0.1, Wk=-12, e_b=e_b, bearing_b=200) for e_b in places]
        return member(8000, 140, h, beams=beams, tie_down={"resistance": 30, "depth": depth})

    in_lifts = lowest(wall(2600, 2600, *places), wall(2600, depth)).checks["uplift"].utilisation
    in_one = check(wall(5200, 2600 + depth, *places)).checks["uplift"].utilisation
    assert 0.99 * in_one <= in_lifts <= 1.25 * in_one


def bracing_wall(H):
    loads = load("permanent", N=65), load("wind", H=H, along="b")
    return member(2000, 140, 3600, *loads, top={"top_b": "free"}, masonry=STRONG)


def test_a_bracing_wall_presses_a_longer_wall_under_its_toe():
    result = lowest(bracing_wall(20.5), member(6000, 140, 2400, top={"top_b": "held"}))
    N = 2 * (65 + 20 * 0.14 * 3.6)
    toe = 2000 - 2000 * 1.5 * 20.5 * 3.6 / N
    assert result.checks["bearing"].utilisation == pytest.approx(1000 * N / (toe * 140 * F_D))


@pytest.mark.parametrize(("H", "is_qualified"), [(19.5, True), (5, False)])
def test_a_toe_that_could_buckle_the_wall_below_qualifies_its_pass(H, is_qualified):
    result = lowest(bracing_wall(H), member(6000, 140, 2400, top={"top_b": "held"}))
    assert (result.verdict, "under the toe" in result.verdict_text) == ("pass", is_qualified)


def test_a_reinforced_cantilever_on_plain_masonry_has_a_proviso():
    bars = {"f_yk": 500, "diameter": 12, "bars_b": 2, "bars_t": 2, "d_b": 130, "d_t": 130}
    above = column(440, 1500, load("permanent", N=2), load("wind", H=0.5), top=FREE, reinforcement=bars)
    assert "bars above not anchored" in lowest(above, column(890, 225, top=FREE)).verdict_text


@pytest.mark.parametrize("top", ["free", "held"])
def test_propped_posts_on_a_dwarf_wall_have_a_proviso_unless_a_floor_takes_their_feet(top):
    above = member(3600, 215, 3000, load("wind", w=0.2), posts=[{"x": 0}, {"x": 3600}], **IN_FLEXURE)
    result = lowest(above, member(3600, 440, 450, top={"top_t": top}, **IN_FLEXURE))
    assert (result.verdict, "posts above" in result.verdict_text) == ("pass", top == "free")


@pytest.mark.parametrize(("w", "mortar", "has_a_proviso"), [(0.9, "M2", True), (0.9, "M4", False), (0.3, "M2", False)])
def test_a_parapet_that_needs_bond_qualifies_a_thicker_wall_of_other_masonry(w, mortar, has_a_proviso):
    # Its weight gives 20 × 0.215² × 1.2/2 = 0.55 kNm/m. The wind gives 0.72 w: 0.65, or 0.22.
    above = member(3000, 215, 1200, load("wind", w=w), top=FREE, **IN_FLEXURE)
    result = lowest(above, member(3000, 550, 2400, **IN_FLEXURE | {"masonry": BONDING | {"mortar": mortar}}))
    assert (result.verdict, "the bond above" in result.verdict_text) == ("pass", has_a_proviso)
