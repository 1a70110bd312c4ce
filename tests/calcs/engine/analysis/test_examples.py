"""The unreinforced worked examples. Published figures are their authors'; model-computed ones are labelled so."""

import pytest

from calcs.engine import check
from tests.calcs.engine.support import said
from tests.members import BLOCK, CLAY, WALL, example


def figure(text):
    """Within 0.5%, or to the last digit printed where that is coarser."""
    return pytest.approx(float(text), rel=0.005, abs=0.5 * 10 ** -len(text.partition(".")[2]))


def found(result, where, name):
    if not where:
        return result.values[name]
    values = result.checks[where].values
    return values[name] if name in values else getattr(result.checks[where], name)


PUBLISHED = {
    # C. Sachpazis, Masonry Clay Column Analysis & Design, 2014.
    CLAY: {
        "": "f_k 4.719, f_d 1.573, slenderness_b 3.6, slenderness_t 9.0",
        "vertical": "N_top 142.9, N_mid 150.256, resistance 200.915, utilisation 0.748, "
        "e_i_b_top 157.2, Phi_i_b_top 0.581, e_mk_b_mid 149.8, u_b_mid 0.102, Phi_m_b_mid 0.597, "
        "e_i_t_top 59.0, Phi_i_t_top 0.607, e_mk_t_mid 56.4, u_t_mid 0.435, Phi_m_t_mid 0.568",
        "flexure-b": "sigma_d 0.315, demand 0.287, resistance 9.785, utilisation 0.029",
        "flexure-t": "sigma_d 0.315, demand 0.718, resistance 3.914",
    },
    # A software report to BS 5628-1:2005.
    BLOCK: {
        "": "f_k 2.8, gamma_M 3.1, slenderness_b 6.0, slenderness_t 7.5",
        "vertical": "e_a_b 0.0, e_a_t 3.4, beta_0_b 1.012, beta_t 0.99, resistance 178.8, sigma_Ed 0.125, sigma_Rd 0.894",
    },
    # J. Roberts, Eurocode 6 design example V2.
    WALL: {"": "f_k 5.42, slenderness_t 18.75", "vertical": "Phi_i_t_top 0.9, Phi_m_t_mid 0.66, resistance 187"},
}


@pytest.mark.parametrize(
    ("name", "where", "symbol", "text"),
    [
        (name, where, *pair.split())
        for name, parts in PUBLISHED.items()
        for where, pairs in parts.items()
        for pair in pairs.split(", ")
    ],
)
def test_published_figure(name, where, symbol, text):
    assert found(check(example(name)), where, symbol) == figure(text)


@pytest.mark.parametrize(
    ("factors", "text"),
    [
        ("1.35 Dead + 1.05 Imposed + 0.9 Wind", "0.748"),
        ("1.1475 Dead + 1.5 Imposed + 0.9 Wind", "0.662"),
        ("1.1475 Dead + 1.05 Imposed + 1.5 Wind", "0.663"),
    ],
)
def test_published_combinations_of_the_clay_column(factors, text):
    # The worst comes first. The published ones give the self weight the dead load's factor, which is that one.
    row = next(row for row in check(example(CLAY)).combinations if factors in row["label"])
    assert row["utilisation"] == pytest.approx(float(text), abs=0.0005)


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_members_pass(name):
    assert check(example(name)).verdict == "pass"


@pytest.mark.parametrize(
    ("column", "where", "symbol", "text"),
    [
        (example(CLAY), "combined-eccentricity", "utilisation", "1.207"),
        (example(CLAY), "flexure-t", "utilisation", "0.183"),
        (example(CLAY, options={"amendment_a1": True}), "flexure-t", "utilisation", "0.371"),
        (example(WALL), "vertical", "resistance", "186.5"),
    ],
)
def test_model_computed_figure(column, where, symbol, text):
    assert found(check(column), where, symbol) == figure(text)


def test_the_clay_column_passes_only_with_the_axes_taken_separately():
    result = check(example(CLAY))
    assert (result.verdict_text, result.utilisation) == ("Pass, axes taken separately", figure("0.748"))
    assert said("both eccentricities", result.warnings)
    assert [(offer["field"], offer["value"]) for offer in result.suggestions] == [("options.biaxial", "combined")]
    counted = check(example(CLAY, options={"biaxial": "combined"}))
    assert (counted.verdict, counted.governing.id) == ("fail", "combined-eccentricity")


def test_an_override_is_flagged_beside_the_table_value():
    flagged = check(example(CLAY)).overrides[0]
    assert (flagged["name"], flagged["value"], flagged["table_value"]) == ("gamma_M", 3.0, 2.2)


def test_a_wall_is_reported_per_metre_and_about_t_only():
    checks = check(example(WALL)).checks
    assert list(checks) == ["slenderness", "vertical"]
    assert checks["vertical"].unit == "kN/m"
