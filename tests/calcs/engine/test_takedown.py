"""Each pier weighs 0.5 × 0.4 × 3 × 20 = 12 kN."""

import math

import pytest

from calcs.engine import InputError, check
from tests.calcs.engine.support import load, pier, refusal, resolved, said, storey

G = load("permanent", N=100)


def arriving(*columns):
    return [(case.kind, case.N) for case in resolved(*columns).loads if case.origin]


def test_loads_come_down_unfactored_and_by_kind():
    roof = storey("C3", G, load("snow", N=8), load("imposed", category="H", N=6))
    floor = storey("C2", G, load("imposed", N=20), load("imposed", N=5, e_t=90), on=["c3"])
    below = resolved(roof, floor, storey("C1", on=[{"mark": "C2", "e_t": 30}]))
    assert {(case.kind, case.category): case.N for case in below.loads} == {
        ("permanent", "A"): 224,
        ("imposed", "A"): 25,
        ("imposed", "H"): 6,
        ("snow", "A"): 8,
    }
    assert {(case.origin, case.e_t) for case in below.loads} == {("C2", 30)}


def test_it_checks_as_if_the_loads_were_typed():
    below = check(resolved(storey("C2", G, load("imposed", N=20, M_t=3, w=1)), storey("C1", G, on=["C2"])))
    typed = check(pier(G, load("permanent", N=112), load("imposed", N=20)))
    assert below.utilisation == typed.utilisation
    # The wind on the pier above, and its moment, leave a shear that the restraint takes.
    assert below.reactions["imposed"]["V_top_t"] == pytest.approx(1 * 0.5 * 3 / 2 + 3 / 3)


def test_uplift_is_not_netted_off():
    above = storey("C2", load("imposed", N=20), load("imposed", N=-15))
    assert arriving(above, storey("C1", on=["C2"])) == [("permanent", 12), ("imposed", 20), ("imposed", -15)]


def test_of_alternative_winds_the_greatest_of_each_sense_comes_down():
    above = storey("C2", *(load("wind", N=N) for N in (4, 9, -3, -7)))
    assert arriving(above, storey("C1", on=["C2"])) == [("permanent", 12), ("wind", 9), ("wind", -7)]


@pytest.mark.parametrize(("given", "psi0"), [(None, None), (0.9, 0.9), (0.2, None)])
def test_winds_on_different_storeys_add_with_the_greatest_psi_0(given, psi0):
    top, middle = storey("C3", load("wind", N=10)), storey("C2", load("wind", N=20, psi0=given), on=["C3"])
    below = resolved(top, middle, storey("C1", load("wind", N=5), on=["C2"], options={"expression": "6.10"}))
    assert [(case.N, case.psi0) for case in below.loads if case.kind == "wind"] == [(5, None), (30, psi0)]
    assert check(below).checks["vertical"].values["N_top"] == pytest.approx(1.35 * 24 + 1.5 * 35)


def test_a_wall_comes_down_per_metre():
    wall = {"member": "wall", "geometry": {"b": 6000}}
    assert arriving(storey("W2", G, **wall), storey("W1", on=["W2"], **wall)) == [("permanent", 100 + 0.4 * 3 * 20)]


def test_a_chain_longer_than_the_recursion_limit():
    chain = [storey("0", G), *(storey(str(i), on=[str(i - 1)]) for i in range(1, 1101))]
    assert arriving(*chain) == [("permanent", 100 + 12 * 1100)]


@pytest.mark.parametrize(
    ("columns", "field", "words"),
    [
        ([storey("A", on=["a"])], "carries", "loop: A carries a"),
        ([storey("B", on=["A"]), storey("A", on=["B"])], "carries", "A carries B carries A"),
        ([storey("A", on=["B"])], "carries.0.mark", "No valid member is marked “B”"),
        ([storey("B", G), storey("b", G), storey("A", on=["B"])], "carries.0.mark", "More than one"),
        ([storey("B", G), storey("A", on=["B", "b"])], "carries.1.mark", "carried twice"),
        ([storey("B", on=["C"]), storey("A", on=["B"])], "carries.0.mark", "Mend that member first"),
        ([storey("B", load(N=1)), storey("A", on=["B"])], "carries.0.mark", "design loads"),
        ([storey("B", G), storey("A", on=[{"mark": "B", "e_b": 500}], member="wall")], "carries.0.e_b", "off the end"),
        ([storey("B", G), storey("A", on=["B"], masonry={"density": None})], "masonry.density", "self weight"),
        (
            [
                storey("B", *[load("wind", N=1, w=1)] * 5, geometry={"top_t": "free"}),
                storey("A", *[load("wind")] * 10, on=["B"]),
            ],
            "carries",
            "too many load cases",
        ),
        ([storey("B", G | {"N": 1e6}), storey("A", on=["B"])], "carries", "load is too great"),
    ],
)
def test_refusals(columns, field, words):
    with pytest.raises(InputError) as raised:
        resolved(*columns)
    assert words in dict(raised.value.problems)[field]


def test_a_member_is_never_checked_without_what_it_carries():
    assert "carries.0.mark" in refusal(storey("A", G, on=["B"]))


FREE = {"top_b": "free", "top_t": "free"}


def wall(mark, length, *loads, on=(), **geometry):
    return storey(mark, *loads, on=on, member="wall", geometry={"b": length, **geometry})


def test_a_cantilever_hands_on_its_moment_with_its_sign_and_its_lateral_load_by_axis():
    above = storey("U", load("permanent", N=10, e_t=-50), load("wind", w=2), geometry=FREE)
    _, eccentric, wind = resolved(above, storey("L", on=[{"mark": "U", "e_t": 20}], geometry=FREE)).loads
    assert (eccentric.N, eccentric.e_t, eccentric.M_t) == (10, 20, -0.5)
    forces = wind.from_above
    assert (forces.V_t, forces.M_wt, forces.V_b, forces.M_wb) == pytest.approx((3, 4.5, 2.4, 3.6))


def test_a_held_top_below_takes_the_shear_but_not_the_moment():
    above = storey("U", load("wind", w=2), geometry=FREE)
    found = check(resolved(above, storey("L", G, on=["U"]))).checks
    assert found["flexure-t"].demand == pytest.approx(1.5 * 4.5)
    assert "shear-t" not in found


def test_the_base_shear_of_a_held_member_pushes_a_cantilever_below():
    found = check(resolved(storey("U", load("wind", w=2)), storey("L", G, on=["U"], geometry=FREE))).checks
    assert found["flexure-t"].demand == pytest.approx(1.5 * (2 * 0.5 * 3 / 2) * 3)


def test_cantilevers_in_a_stack_buckle_as_one():
    stack = storey("U", G, geometry=FREE), storey("L", on=["U"], geometry=FREE)
    assert check(resolved(*stack)).values["slenderness_t"] == 2 * 6000 / 400


@pytest.mark.parametrize(
    ("share", "N", "qualified"), [(None, 124 * 3, True), (1, 124 * 3, False), (0.5, 124 * 1.5, False)]
)
def test_a_longer_wall_brings_its_whole_load_or_its_share(share, N, qualified):
    below = resolved(wall("U", 6000, G | {"N": 100}), wall("L", 2000, on=[{"mark": "U", "share": share}]))
    assert [case.N for case in below.loads] == [pytest.approx(N)]
    assert said("overhangs this one by 2000 mm", check(below).provisos) is qualified


def test_a_short_wall_holds_down_only_the_length_that_it_stands_on():
    windy = load("wind", w=1.5)
    alone = check(wall("L", 9000, windy) | {"carries": []}).checks["flexure-t"]
    under = check(resolved(wall("U", 2000, G), wall("L", 9000, windy, on=["U"])))
    assert under.checks["flexure-t"].utilisation == pytest.approx(alone.utilisation)
    calm = check(resolved(wall("U", 2000, G), wall("L", 9000, on=["U"])))
    assert calm.checks["vertical"].values["N_top"] == pytest.approx(1.35 * 124)


def test_a_column_carries_a_wall():
    below = resolved(wall("U", 5000, G), storey("L", on=[{"mark": "U", "share": 0.25}]))
    assert [case.N for case in below.loads] == [124 * 5 / 4]


def test_a_column_on_a_wall_spreads_and_goes_on_spreading_below():
    column, upper, lower = storey("C", G), wall("U", 9000, on=[{"mark": "C", "e_b": 1000}]), wall("L", 9000, on=["U"])
    spread = 3000 * math.tan(math.radians(30))
    first = check(resolved(column, upper))
    assert first.checks["vertical"].values["N_top"] == pytest.approx(1.35 * 112 * 1000 / (500 + spread))
    assert first.checks["bearing"].demand == pytest.approx(1.35 * 112)
    second = check(resolved(column, upper, lower)).checks["vertical"]
    assert second.values["N_top"] == pytest.approx(1.35 * (24 + 112 * 1000 / (500 + 3 * spread)))


def test_an_empty_case_above_warns_all_the_way_down():
    stack = storey("A", G, load("imposed")), storey("B", on=["A"]), storey("C", on=["B"])
    assert said("A member above has an empty load case", check(resolved(*stack)).warnings)


def test_a_doubt_about_the_winds_above_is_a_doubt_below():
    above = storey("U", load("wind", N=60), load("wind", N=60))
    result = check(resolved(above, storey("L", G, on=["U"], options={"expression": "6.10"})))
    # With both, 1.35 × 124 + 1.5 × 120 = 347 kN, under the 360 kN that the base resists; 27 kN more is over.
    assert result.utilisation < 1
    assert not result.provisos
    heavier = storey("L", G | {"N": 120}, on=["U"], options={"expression": "6.10"})
    assert said("Give each wind case its direction", check(resolved(above, heavier)).provisos)


def test_directions_match_from_storey_to_storey():
    def winds(north, south):
        return load("wind", N=north, direction="North"), load("wind", N=south, direction="south")

    stack = storey("A", *winds(10, 1)), storey("B", *winds(1, 10), on=["A"])
    below = resolved(*stack, storey("C", *winds(3, 0), on=["B"], options={"expression": "6.10"}))
    assert check(below).checks["vertical"].values["N_top"] == pytest.approx(1.35 * 24 + 1.5 * 14)


def cavity_storey(mark, *, on=(), outer_leaf=True):
    column = storey(mark, load("permanent", N=10), on=on, member="wall", geometry={"b": 4000, "t": 200})
    return column | ({"outer_leaf": {"t": 100, "masonry": column["masonry"]}} if outer_leaf else {})


def test_outer_leaves_stand_on_each_other_down_to_the_foundation():
    # Each storey: an outer leaf of 20 × 0.1 × 3 = 6 kN/m, and 10 + 12 kN/m in the loaded leaf, over 4 m.
    stack = cavity_storey("A"), cavity_storey("B", on="A"), cavity_storey("C", on="B")
    found = check(resolved(*stack)).reactions["permanent"]
    assert (found["N"], found["N_outer_leaf"], found["N_total"]) == pytest.approx((66, 18, 4 * (66 + 18)))


def test_an_outer_leaf_with_nothing_under_it_qualifies_the_pass():
    result = check(resolved(cavity_storey("A"), cavity_storey("B", on="A", outer_leaf=False)))
    assert "outer leaf above not carried" in result.verdict_text
    assert said("24 kN", result.warnings)
