"""Find a size offers what an engineer would try."""

import pytest

from calcs.engine import check, read_member, shipped_codes
from calcs.engine.sizing import Sizer
from tests.calcs.engine.checks.test_as_built import ASSUMED, OLD, garage
from tests.calcs.engine.support import load, said
from tests.calcs.engine.walls import BLOCKS, house_wall


def sizer(member):
    return Sizer(read_member(member, shipped_codes()), shipped_codes(), seconds=120)


def back_of_an_extension(w=0.6):
    """A 550 return, 3000 bifold doors, a 665 pier, a 1200 window and another return, under a flat roof."""
    doors, window = {"x": 550, "width": 3000, "height": 2100}, {"x": 4215, "width": 1200, "sill": 900, "height": 2100}
    roof = {"span": 4000, "gk": 0.7, "qk": 0.6, "category": "H"}
    geometry = {"b": 5965, "h": 2500, "left": "fixed", "right": "fixed"}
    return house_wall(
        doors,
        window,
        geometry=geometry,
        floors=[roof],
        loads=[load("wind", w=w)],
        options={"lateral_method": "either"},
    )


def test_the_back_of_an_extension_is_offered_a_post_first_and_then_passes_with_its_specification():
    wall = back_of_an_extension()
    assert check(wall).verdict == "fail"
    found = sizer(wall)
    post, *others = found.wall_remedies()
    assert post.label.startswith("A wind post at ")
    assert "jamb of opening" in post.label
    with_it = check(wall | {"posts": [{"x": post.changes["posts.0.x"]}]})
    assert with_it.verdict == "pass"
    assert said("Post 1, at", with_it.provisos)
    assert all(each.changes.get("geometry.t", 0) <= 215 for each in (*others, *found.sections()))


def test_where_posts_alone_will_not_do_one_is_offered_with_another_change():
    post = sizer(back_of_an_extension(w=0.85)).wall_remedies()[0]
    assert post.label.startswith("A wind post at ")
    assert len(post.changes) > 1
    assert post.result.verdict == "pass"


def test_a_plain_panel_is_offered_a_post_then_steel_then_a_better_leaf():
    found = sizer(house_wall(geometry={"b": 4000}, outer_leaf=None, options={"lateral_method": "both"})).wall_remedies()
    assert [each.label.split()[0] for each in found[:2]] == ["A", "Bed-joint"]
    assert found[0].changes == {"posts.0.x": 2000, "options.lateral_method": "either"}
    assert found[-1].changes["geometry.t"] == 140
    assert {each.result.verdict for each in found} == {"pass"}


def test_a_garage_wall_that_fails_is_offered_a_pier_that_works():
    (piers,) = (each for each in sizer(garage(215)).wall_remedies() if each.label.startswith("Piers"))
    assert piers.result.checks["pier"].status == "pass"


def test_a_beam_on_old_brickwork_is_offered_a_plate_in_place_of_its_padstone():
    beam = {"Gk": 20, "Qk": 8, "bearing_b": 133, "bearing_t": 100, "side": "front"}
    beam |= {"padstone": {"b": 215, "t": 100, "depth": 100, "concrete": "C32/40"}}
    wall = house_wall(geometry={"t": 215}, outer_leaf=None, loads=[], beams=[beam], overrides=ASSUMED) | {
        "masonry": OLD
    }
    plate = sizer(wall).plates(0)[0]
    assert plate.result.member.beams[0].padstone is None
    assert plate.changes["beams.0.plate.b"] * 100 * 1.0 >= (1.35 * 20 + 1.05 * 8) * 1000
    assert plate.result.verdict == "pass"


@pytest.fixture
def weak_pier():
    masonry = BLOCKS | {"strength": 2.9, "dpc": None, "longitudinal_joint": False}
    beam = {"Gk": 70, "Qk": 30, "bearing_b": 150, "bearing_t": 150, "e_t": 0}
    return {"code": "ec6-uk", "geometry": {"b": 440, "t": 215, "h": 2400}, "masonry": masonry, "beams": [beam]}


def test_the_masonry_and_the_padstone_change_together(weak_pier):
    found = sizer(weak_pier)
    assert not [each for each in found.padstones(0) if each.result.verdict == "pass"]
    both = [
        each.changes
        for each in found.two_changes()
        if "masonry.strength" in each.changes and "beams.0.padstone.b" in each.changes
    ]
    assert both


def test_a_huge_pier_is_not_offered_where_the_bearing_is_the_trouble(weak_pier):
    weak_pier["beams"][0] |= {"Gk": 18, "Qk": 0, "bearing_b": 133, "bearing_t": 133}
    found = sizer(weak_pier)
    assert all(each.changes["geometry.b"] * each.changes["geometry.t"] < 700**2 for each in found.sections())
