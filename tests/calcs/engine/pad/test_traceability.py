"""A checker with only the sheet can see where each figure comes from, and how well each rule is known."""

import pytest

from calcs.engine import check
from tests.calcs.engine.support import bs5628, ec6, lines, load, pier, said
from tests.members import BS_REINFORCED, SLENDER, example


def block(result, key):
    return next(found["lines"] for found in result.working if found["key"] == key)


def line(found, symbol):
    return [each for each in found if each.get("symbol") == symbol][-1]


def figure(found, symbol):
    return float(line(found, symbol)["result"])


def reinforced(*loads, geometry=None, **steel):
    """460 × 460 × 6000 with four bars 130 from the faces."""
    return example(
        BS_REINFORCED, loads=list(loads), geometry=geometry or {}, reinforcement=steel, masonry={"density": 20}
    )


@pytest.mark.parametrize("method", ["both", "flexure"])
def test_flexure_alone_says_where_the_lateral_moment_is_left_out(method):
    result = check(pier(load(N=100, w=1), options={"lateral_method": method}))
    assert said("M_w is left out", result.notes) == (method == "flexure")
    assert ("M_w" in line(block(result, "shear-t"), "e")["text"]) == (method == "flexure")


def test_a_raised_slenderness_is_worked_even_if_its_combination_governs_nothing_else():
    result = check(pier(load(N=300), load(N=1, e_t=150), geometry={"rho_t": 0.75}))
    assert result.checks["vertical"].demand == 300
    found = block(result, "slenderness")
    assert (figure(found, "e_top,t"), figure(found, "e_lim,t"), figure(found, "SR_t")) == (150, 400 / 4, 3000 / 400)


def test_the_limit_for_a_reinforced_cantilever_is_marked_unconfirmed():
    result = check(reinforced(load(N=60), geometry={"top_t": "free", "h": 3000}))
    limit = line(block(result, "slenderness"), "SR_max")
    assert (limit["result"], limit["status"]) == ("18", "unconfirmed")


@pytest.mark.parametrize(
    ("depth", "case", "unconfirmed"), [(200, "not over t/2", True), (300, "between", False), (400, "at least", True)]
)
def test_the_trial_depth_marks_the_unconfirmed_steel_stresses(depth, case, unconfirmed):
    far = line(block(check(reinforced(load(N=800, M_t=50), trial_depth=depth)), "trial"), "f_s2")
    assert case in far["text"]
    assert (far["clause"] == "Unconfirmed") == unconfirmed


def test_an_interpolated_value_carries_the_status_of_its_weaker_cell():
    # In M12, the cell for 2.9 N/mm² is published and that for 3.6 is secondary.
    assert line(lines(check(bs5628(strength=3.2))), "f_k")["status"] == "secondary"
    assert line(block(check(reinforced(load(N=800, M_t=50))), "biaxial"), "α")["status"] == "unconfirmed"


@pytest.mark.parametrize("e", [0, 150])
def test_a_patterned_combination_is_marked_as_our_own_rule(e):
    result = check(pier(load("permanent", N=100, e_t=e), load("permanent", N=50, e_t=-e)))
    found = block(result, f"combination-{result.combinations[0]['number']}")
    assert any(each.get("clause") == "Own rule" for each in found) == (e > 0)


def test_a_lateral_direction_is_named_only_where_the_combination_has_one():
    assert "lateral" not in check(pier(load(N=300), load(N=100, w=0.1))).checks["combined-eccentricity"].where
    assert check(pier(load(N=100, w=2))).checks["combined-eccentricity"].where.endswith("lateral load along t")


def test_the_eccentricity_that_rules_out_minimum_steel_is_shown():
    result = check(reinforced(load(N=50, M_t=25), geometry={"h": 3000}))
    assert figure(block(result, "bending-t"), "e") == 25_000 / 50


def test_the_eccentricity_that_allows_bending_alone_is_shown():
    wall = ec6(loads=[load(N=10, M_t=4)], geometry={"b": 4000, "t": 300, "h": 3000})
    steel = {"f_yk": 500, "diameter": 12, "spacing": 400, "bending_only": True}
    assert figure(block(check(wall | {"member": "wall", "reinforcement": steel}), "bending-t"), "e") == 4000 / 10


def test_the_additional_moment_names_its_threshold():
    assert "SR_t is over 12" in line(lines(check(example(SLENDER))), "M_a,t")["text"]


@pytest.mark.parametrize("method", ["stress-block", "strain-compatibility"])
def test_the_resistance_that_decides_links_is_shown_to_lie_on_the_curve(method):
    found = block(check(reinforced(load(N=800, M_t=50), method=method)), "links")
    assert line(found, "M_Ed")["formula"]
    assert figure(found, "M_Ed") == pytest.approx(50 + 800 * 6**2 / (2000 * 0.46), rel=1e-3)
    assert figure(found, "M_Rd,t") == pytest.approx(figure(found, "N_Rd,e") * figure(found, "M_Ed") / 800, rel=1e-3)


def test_a_biaxial_load_that_decides_links_is_shown_to_lie_on_the_surface():
    found = block(check(reinforced(load(N=50, M_b=4, M_t=4), method="strain-compatibility")), "links")
    assert figure(found, "M_Rd") == pytest.approx(2**0.5 * figure(found, "M_e,t"), rel=1e-3)


@pytest.mark.parametrize("method", ["stress-block", "strain-compatibility"])
def test_no_symbol_of_an_input_is_given_a_second_meaning(method):
    result = check(example(SLENDER, reinforcement={"method": method}))
    inputs = {row["symbol"] for group in result.inputs for row in group.get("rows", ())} | {"e_b", "e_t"}
    assert not inputs & {each["symbol"] for each in lines(result)}
    assert len({each["text"] for each in lines(result) if each["symbol"] == "ν"}) <= 1


def test_lines_that_differ_only_in_use_or_axis_say_which():
    found = lines(check(ec6(loads=[load(N=100, e_b=20, e_t=20, w=1)], geometry={"mid_moment_ratio": 0.5})))
    symbols = ("γ_M", "γ_Mt", "γ_Mv", "M_b,mid", "M_t,mid", "M_b,base", "M_t,base")
    assert len({line(found, symbol)["text"] for symbol in symbols}) == len(symbols)


def test_a_combination_says_which_member_a_load_comes_from():
    result = check(pier(*(load("permanent", name="Roof", N=10, origin=mark) for mark in ("P1", "P2"))))
    assert "1.35 Roof (from P1) + 1.35 Roof (from P2)" in result.checks["vertical"].combination


@pytest.mark.parametrize("strength", [7.3, 8, 10.4])
def test_blocks_between_two_rows_say_which_flexural_strength_they_take(strength):
    result = check(bs5628(strength=strength, loads=[load(N=25, w=0.5)]))
    assert said("between 7.3 and 10.4", result.notes) == (strength == 8)


def test_the_working_of_a_member_out_of_scope_ends_with_the_reason():
    result = check(pier(geometry={"b": 190, "t": 190}))
    assert "under 0.04 m²" in result.working[-1]["lines"][-1]["text"]
