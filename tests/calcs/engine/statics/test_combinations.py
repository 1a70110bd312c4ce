import pytest

from calcs.engine import check
from tests.calcs.engine.support import load, pier, said

G, Q = load("permanent", name="G", N=50), load("imposed", name="Q", N=10)
S, W = load("snow", name="S", N=5), load("wind", name="W", w=0.5)
SINGLE = {"expression": "6.10"}


def tried(*loads, **changes):
    result = check(pier(*loads, **changes), working=False)
    assert len(result.combinations) == result.combination_count
    return {row["label"].split(": ")[-1].replace(" self weight", " sw") for row in result.combinations}


def with_dead(factors, *variables):
    return {" + ".join(filter(None, (f"{g} G", variable, f"{g} sw"))) for g in factors for variable in variables}


def test_expressions_6_10a_and_6_10b():
    a = with_dead((1.35, 1), "", "1.05 Q", "0.9 W", "1.05 Q + 0.9 W")
    b = with_dead((1.1475, 1), "1.5 Q", "1.5 W", "1.5 Q + 0.9 W", "1.05 Q + 1.5 W")
    assert tried(G, Q, W) == a | b


def test_the_uk_annex_has_its_own_factors():
    assert tried(G, W, code="ec6-uk") == with_dead((1.35, 1), "", "0.75 W") | with_dead((1.249, 1), "1.5 W")


def test_expression_6_10():
    assert tried(G, Q, S, options=SINGLE) == with_dead(
        (1.35, 1), "", "1.5 Q", "1.5 S", "1.5 Q + 0.75 S", "1.05 Q + 1.5 S"
    )


def test_bs_5628():
    expected = with_dead((1.4, 0.9), "", "1.6 S", "1.4 W") | with_dead((1.2,), "1.2 S + 1.2 W")
    assert tried(G, S, W, code="bs5628") == expected


def test_cases_of_one_category_lead_together():
    expected = with_dead((1.35, 1), "", "1.5 Q", "1.5 R", "1.5 Q + 1.5 R")
    assert tried(G, Q, Q | {"name": "R"}, options=SINGLE) == expected


def test_winds_are_alternatives():
    assert tried(G, W, W | {"name": "X"}, options=SINGLE) == with_dead((1.35, 1), "", "1.5 W", "1.5 X")


@pytest.mark.parametrize("weather", [S, W])
def test_roof_load_never_meets_snow_or_wind(weather):
    found = tried(G, Q | {"category": "H"}, weather, code="ec6-uk", options=SINGLE)
    assert found == with_dead((1.35, 1), "", "1.5 Q", f"1.5 {weather['name']}")


@pytest.mark.parametrize(
    ("change", "code", "factor"),
    [({"category": "E"}, "ec6-recommended", 1.5), ({"category": "H"}, "ec6-uk", 1.05), ({"psi0": 0.4}, "ec6-uk", 0.6)],
)
def test_psi_0(change, code, factor):
    assert with_dead((1.35,), f"{factor} Q") <= tried(G, Q | change, code=code)


@pytest.mark.parametrize("e_t", [-50, 0, 49])
def test_each_permanent_source_is_tried_high_and_low(e_t):
    found = tried(G | {"e_t": 50}, G | {"name": "H", "e_t": e_t})
    assert found == {f"{g} G + {h} H + {sw} sw" for g in (1, 1.35) for h in (1, 1.35) for sw in (1, 1.35)}


def test_loads_at_one_eccentricity_are_one_source():
    found = tried(G | {"e_t": 50}, G | {"name": "H", "e_t": 50})
    assert found == {f"{g} G + {g} H + {sw} sw" for g, sw in ((1.35, 1.35), (1.35, 1), (1, 1))}


def test_only_a_source_with_no_moment_goes_with_the_self_weight():
    assert tried(G) == {"1.35 G + 1.35 sw", "1 G + 1 sw"}
    assert "1.35 G + 1 sw" in tried(G | {"e_t": 1})


def test_a_permanent_pressure_is_tried_against_the_least_weight():
    assert "1 G + 1.35 lateral part of G + 1 sw" in tried(G | {"w": 1})
    assert tried(G) == with_dead((1.35, 1), "")


def test_a_load_left_off_can_be_the_worst():
    result = check(pier(G | {"N": 5}, Q | {"e_t": 180}, Q | {"name": "R", "e_t": -180}, options=SINGLE))
    assert result.checks["vertical"].combination in {f"6.10: 1 G + 1.5 {name} + 1 self weight" for name in "QR"}


def test_a_design_load_stands_alone():
    design = load(name="D", N=100)
    assert tried(G, design) == with_dead((1.35, 1), "") | {"D (design load)"}
    assert check(pier(design)).checks["vertical"].demand == 100
    assert said("not added", check(pier(G, design)).warnings)
    assert not check(pier(design)).warnings


def test_permanent_uplift_takes_the_upper_factor_against_the_lower():
    # Together, 100 − 95 is always compression. Apart, 1.0 × 100 − 1.35 × 95 = −28.25 kN is tension.
    vertical = check(pier(G | {"N": 100}, G | {"name": "U", "N": -95})).checks["vertical"]
    assert vertical.status == "fail"
    assert vertical.demand == pytest.approx(28.25)
    assert "1.35 G + 1 U + 1.35 sw" in tried(G, G | {"name": "U", "N": -5})


def test_many_cases_are_listed_by_number():
    assert "1.35 × (load 1, 2, 3, 4, 5, 6, 7, 8) + 1.05 × (load 9) + 1.35 sw" in tried(*[G] * 8, Q)


def test_of_many_combinations_the_worst_ten_are_listed():
    result = check(pier(G, Q, S, W))
    listed = [row["utilisation"] for row in result.combinations]
    assert result.combination_count > 20
    assert listed[:10] == sorted(listed, reverse=True)[:10]
    governing = {each.combination_number for each in result.checks.values()}
    assert {row["number"] for row in result.combinations[10:]} <= governing
    assert listed[0] == result.utilisation
