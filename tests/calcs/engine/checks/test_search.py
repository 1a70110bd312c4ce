"""The search on arrays must find what trying every combination and level, one at a time, finds."""

from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcs.engine import analysis, check
from calcs.engine.analysis.combining import Tried
from calcs.engine.analysis.families import FAMILIES
from calcs.engine.analysis.model import Model
from calcs.engine.checks import search
from calcs.engine.checks.rule import UNRESISTED, Outcome, every_level
from calcs.engine.context import Context
from calcs.engine.errors import TimeLimitError
from calcs.engine.pad.working import Pad
from calcs.engine.statics import arrangements
from calcs.engine.tables.lookup import Lookup
from tests.calcs.engine.strategies import checked, furnished_members, members, quick
from tests.calcs.engine.support import load, pier
from tests.members import CLAY, SLENDER, example

VARIABLE = [
    load("imposed", N=11, e_b=90, e_t=-60),
    load("imposed", category="B", N=7, e_b=-120, e_t=130),
    load("imposed", category="E", N=-5, e_t=40),
    load("wind", w=0.6),
]
DEAD = load("permanent", N=60, e_t=70)
CASES = {
    "ρ raised in some": pier(
        load("permanent", N=60, e_t=95), *VARIABLE, load("snow", N=30, e_t=110), geometry={"rho_t": 0.3, "h": 8000}
    ),
    "so stocky that height helps": pier(load("permanent", N=60, e_t=95), *VARIABLE, geometry={"rho_t": 0.2, "h": 600}),
    "tension in some": pier(load("permanent", N=4), *VARIABLE),
    "no load on top in some": pier(load("permanent"), *VARIABLE, options={"lateral_method": "flexure"}),
    "flexure tied in many": pier(load("permanent", N=150), *VARIABLE, options={"amendment_a1": False}),
    "bearing governs": pier(DEAD, load("snow", N=9, e_b=200, bearing_b=30, bearing_t=30), *VARIABLE),
    "a design load beside": pier(DEAD, *VARIABLE, load(N=150, e_b=100)),
    "beyond Table 7 in one": pier(load("permanent", N=20, e_t=110), *VARIABLE, code="bs5628"),
}


def one_at_a_time(result, steps, most_rows=10**6):
    """Each check's greatest utilisation with plain floats. Of very many combinations, an even sample is taken."""
    model = Model.build(Context(result.loaded, Pad(), Lookup(result.code)), FAMILIES[result.code.family])
    forces, found = Tried.of(model).forces(model), {}
    levels = np.linspace(0, result.member.geometry.h, steps + 1).tolist()
    for row in range(0, len(forces.sizes), -(-len(forces.sizes) // most_rows)):
        alone = forces.row(row)
        for rule in model.design.rules:
            for place in rule.places:
                for y in levels if place.levels is every_level else np.ravel(place.levels(alone)).tolist():
                    if (outcome := rule.evaluate(alone.at(y), place)) and outcome.arises:
                        found[rule.id] = max(found.get(rule.id, 0.0), outcome.utilisation)
    return found


def assert_none_is_worse(result, **sample):
    found = one_at_a_time(result, **sample)
    if result.loaded.openings and "panel" in result.checks and "two ways" in result.checks["panel"].where:
        # The model is of the vertical span. By yield lines, the base slides under another share of the load.
        found.pop("shear-t", None)
    for name, used in found.items():
        # Past 2 it fails either way, and the last of a resistance is too steep to find to a thousandth.
        assert min(used, 2) <= result.checks[name].utilisation * 1.001, name


@pytest.mark.parametrize("name", CASES)
def test_awkward_members(name):
    result = check(CASES[name], working=False)
    for check_id, used in one_at_a_time(result, steps=6).items():
        assert used <= result.checks[check_id].utilisation * (1 + 1e-9)
        assert result.checks[check_id].utilisation == pytest.approx(used, rel=0.1) or used > 1


@quick(40)
@given(furnished_members())
def test_no_level_of_any_member_is_worse_than_the_one_that_is_found(column):
    result = checked(column, working=False)
    if result.verdict != "out-of-scope":
        assert_none_is_worse(result, steps=37, most_rows=8)


@quick(12)
@given(furnished_members(reinforced=True, cases=2))
def test_nor_of_a_reinforced_one_whose_resistance_is_ranked_from_a_table(column):
    result = checked(column, working=False)
    if result.verdict != "out-of-scope":
        assert_none_is_worse(result, steps=7, most_rows=6)


@quick(40)
@given(st.one_of(members(cases=8), furnished_members(cases=5)))
def test_the_shortened_search_of_very_many_arrangements_misses_nothing(column):
    every = checked(column, working=False)
    with patch.object(arrangements, "MOST_ARRANGEMENTS", 0):
        shortened = check(column, working=False)
    assert min(every.utilisation or 0, 2) <= (shortened.utilisation or 0) * 1.001


@quick(15)
@given(furnished_members())
def test_the_size_of_a_block_changes_nothing(column):
    whole = checked(column, working=False)
    with patch.object(search, "BLOCK", 300):
        assert check(column, working=False).utilisation == pytest.approx(whole.utilisation)


@pytest.mark.parametrize(("demand", "resistance"), [(1, 0), (np.nan, 5), (5, np.nan), (np.inf, np.inf)])
def test_no_resistance_and_what_is_not_a_number_rank_as_the_worst(demand, resistance):
    with np.errstate(all="ignore"):
        many = Outcome(np.array([[900.0], [demand]]), np.array([[1.0], [resistance]])).rank
    assert many[1, 0] >= UNRESISTED > many[0, 0]
    assert Outcome(demand, resistance).rank >= UNRESISTED


def test_a_check_that_runs_out_of_time_gives_no_verdict():
    with pytest.raises(TimeLimitError, match="no verdict"):
        check(CASES["bearing governs"], time_limit=-1)


@pytest.mark.parametrize(("N", "proviso"), [(0.78, ""), (0.799, ""), (0.801, "if there is no longitudinal joint")])
def test_the_joint_decides_from_four_fifths_of_the_resistance(N, proviso):
    column = example(CLAY) | {"loads": [load(N=1)]}
    column["loads"] = [load(N=N * check(column).checks["vertical"].resistance)]
    assert check(column).proviso == proviso


@quick(40)
@given(st.one_of(furnished_members(), members(reinforced=True)))
def test_a_brief_result_says_what_the_whole_one_does(column):
    whole = checked(column)
    brief = analysis.analyse(whole.member, whole.code, working=False, advise=False, brief=True)
    for name in ("verdict_text", "utilisation", "warnings", "overrides"):
        assert getattr(brief, name) == getattr(whole, name)
    assert {place for place in set(brief.places_used) ^ set(whole.places_used) if place[0] != "biaxial"} == set()


def test_the_worst_of_thousands_is_found():
    # All on the centre line, so the greatest load governs: at the base, where Φ = 0.9.
    imposed = [load("imposed", category=category, N=10 + i) for i, category in enumerate("AAABBCCDFG")]
    result = check(pier(load("permanent", N=100), *imposed, geometry={"h": 1000}, options={"expression": "6.10"}))
    N = 1.35 * (100 + 4) + 1.5 * sum(range(10, 20))
    assert result.combination_count == 2 * 2**10
    assert result.utilisation == pytest.approx(N / (0.9 * 400))


@pytest.mark.parametrize("method", ["stress-block", "strain-compatibility"])
@pytest.mark.parametrize("N", [20, 150, 260, 380, 520])
def test_loads_on_both_sides_of_each_kink(method, N):
    # With the bars this far in, 2 d_2 is past half the depth, and the stress block's curve has a dip.
    column = example(SLENDER)
    column["reinforcement"] |= {"method": method, "d_b": 130, "d_t": 130}
    column["masonry"]["density"] = 22
    imposed = [load("imposed", category=category, N=25 + 17 * i) for i, category in enumerate("AE")]
    column["loads"] = [load("permanent", N=N, M_t=30, M_b=8), *imposed, load("wind", w=0.5)]
    assert_none_is_worse(check(column, working=False), steps=2)
