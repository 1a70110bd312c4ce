import pytest

from calcs.engine import check, read_member, shipped_codes
from calcs.engine.sizing import Sizer
from tests.members import BLOCK, CLAY, EXAMPLES, SLENDER, WALL, example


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
    assert all(check(changed(column, {"geometry.b": b, "geometry.t": t})).verdict != "pass" for b, t in smaller)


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
