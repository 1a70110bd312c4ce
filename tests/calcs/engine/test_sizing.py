import pytest

from calcs.engine import check, read_member, shipped_codes
from calcs.engine.sizing import Sizer
from tests.calcs.engine.support import pier
from tests.members import BLOCK, CLAY, EXAMPLES, REINFORCED, SLENDER, WALL, case, example


def sizer(column, **options):
    return Sizer(read_member(column, shipped_codes()), shipped_codes(), **options)


def changed(column, changes):
    for path, value in changes.items():
        part, name = path.split(".")
        column = column | {part: column[part] | {name: value}}
    return column


def loaded(column, factor):
    return column | {"loads": [load | {"N": load.get("N", 0) * factor} for load in column["loads"]]}


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_suggestion_passes_the_real_check(name):
    search = sizer(example(name))
    suggestions = search.sections() + search.materials() + search.reinforcement()
    assert suggestions
    for suggestion in suggestions:
        result = check(changed(example(name), suggestion.changes))
        assert (result.verdict, result.utilisation) == ("pass", suggestion.result.utilisation)


def test_no_smaller_section_on_the_brick_module_passes():
    column = example(CLAY)
    best = sizer(column).sections()[0].result.member.geometry
    sides = [112.5 * n - 10 for n in range(1, 12)]
    assert {best.b, best.t} <= set(sides)
    smaller = [(b, t) for b in sides for t in sides if b * t < best.b * best.t and max(b, t) <= 4 * min(b, t)]
    sizes = ({"geometry.b": b, "geometry.t": t, "masonry.longitudinal_joint": min(b, t) > 115} for b, t in smaller)
    assert all(check(changed(column, size)).verdict != "pass" for size in sizes)


def test_a_section_that_passes_outright_is_always_offered():
    texts = [suggestion.result.verdict_text for suggestion in sizer(example(CLAY)).sections()]
    assert texts[0] == "Pass, axes taken separately"
    assert "Pass" in texts


def test_the_least_reinforcement_comes_first():
    areas = [suggestion.result.values["A_s"] for suggestion in sizer(example(SLENDER)).reinforcement()]
    assert areas == sorted(areas)


@pytest.mark.parametrize(("name", "published"), [(BLOCK, 178.8), (WALL, 186.5)])
def test_the_greatest_design_load_is_the_published_resistance(name, published):
    factor, _ = sizer(example(name)).greatest_load()
    assert factor * example(name)["loads"][0]["N"] == pytest.approx(published, rel=0.005)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_greatest_load_passes_and_a_little_more_fails(name):
    factor, _ = sizer(example(name)).greatest_load()
    assert [check(loaded(example(name), factor * more)).verdict for more in (1, 1.011)] == ["pass", "fail"]


def test_a_member_too_slender_has_no_greatest_load():
    assert sizer(example(CLAY, geometry={"h": 9000})).greatest_load() is None


def test_a_thicker_column_charts_lower():
    utilisations = [u for _, u, _ in sizer(example(BLOCK)).chart("geometry.t")]
    assert utilisations == sorted(utilisations, reverse=True)


def test_a_search_that_runs_out_of_time_says_so():
    search = sizer(example(CLAY), seconds=-1)
    assert (search.sections(), search.cut_short) == ([], True)


def test_a_block_wall_is_sized_in_blocks_of_its_own_thickness():
    (wall,) = case("thick-wall-of-thin-blocks")
    for suggestion in sizer(wall).sections():
        member = suggestion.result.member
        assert member.masonry.unit_width == min(member.geometry.t, 215)
        assert suggestion.result.utilisation == check(changed(wall, suggestion.changes)).utilisation


def test_the_joint_follows_the_section():
    (column,) = case("joint-left-out")
    assert {each.result.member.masonry.longitudinal_joint for each in sizer(column).sections()} == {True}


def test_reinforced_work_is_never_offered_weak_mortar_and_f_b_is_called_what_it_is():
    found = sizer(case("reinforced-in-M2")[0]).materials()
    assert "M2" not in {each.result.member.masonry.mortar for each in found}
    assert found[0].label.startswith("Normalised strength")


def test_links_are_closed_up_to_suit_a_smaller_column_and_that_is_said():
    column = changed(example(REINFORCED), {"reinforcement.link_spacing": 400, "reinforcement.trial_depth": None})
    best = sizer(column).sections()[0]
    assert best.result.member.geometry.b <= 440
    assert "with links at 225 mm" in best.also


def test_what_blocks_every_size_is_named():
    search = sizer(case("uplift-margin")[0])
    assert not search.sections()
    assert "Uplift: The load lifts off" in search.obstacle


def test_a_beam_at_the_very_end_is_moved_in_onto_its_padstone():
    # 1.35 × 50 = 67.5 kN is more than 1.25 f_d on the 100 × 215 that a beam at the end can load: 54 kN.
    beam = {"Gk": 50, "bearing_b": 100, "bearing_t": 100, "end": "left"}
    column = pier(geometry={"b": 900, "t": 215, "h": 2400}) | {"loads": [], "beams": [beam]}
    first = Sizer(read_member(column, shipped_codes()), shipped_codes()).padstones(0)[0]
    assert first.result.verdict == "pass"
    assert first.changes["beams.0.from_end"] == (first.changes["beams.0.padstone.b"] - 100) / 2
    assert "moved in" in first.also
