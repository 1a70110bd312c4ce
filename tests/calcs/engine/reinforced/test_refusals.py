"""What cannot be checked gives a clear message, and never a pass."""

import json
import math

import pytest

from calcs.engine import InputError, check
from calcs.engine.errors import NoConvergenceError
from calcs.engine.reinforced import roots

from .support import BLOCK, STRAIN, column, mentions, wall, words


@pytest.mark.parametrize(
    ("member", "field", "phrase"),
    [
        (column(reinforcement={"bars_b": 12}), "reinforcement.d_b", "overlap"),
        (column(reinforcement={"d_t": 241}), "reinforcement.d_t", "overlap"),
        (column(reinforcement={"d_t": 400}), "reinforcement.d_t", "cross"),
        (column(reinforcement={"d_b": 9}), "reinforcement.d_b", "outside"),
        (column(reinforcement={"d_b": 15, "link_diameter": 6}), "reinforcement.d_b", "outside"),
        (column(reinforcement={"cover": 91}), "reinforcement.cover", "90 mm at most"),
        (column(reinforcement={"trial_depth": 501}), "reinforcement.trial_depth", "more than t"),
        (column(reinforcement={"d_b": None}), "reinforcement.d_b", "needed"),
        (column(reinforcement={"bending_only": True}), "reinforcement.bending_only", "does not apply"),
        (wall(reinforcement={"spacing": 11}), "reinforcement.spacing", "overlap"),
        (wall(reinforcement={"layers": 2, "d_t": 95}), "reinforcement.d_t", "overlap"),
        (wall(reinforcement={"method": BLOCK}), "reinforcement.method", "strain compatibility only"),
        (column(masonry={"execution_class": 2}), "masonry.execution_class", "no value"),
        (column(code="bs5628", masonry={"construction_control": "normal"}), "masonry.construction_control", "no value"),
    ],
)
def test_input_errors_name_the_field(member, field, phrase):
    with pytest.raises(InputError) as error:
        check(member)
    assert any(problem.field == field and phrase in problem.message for problem in error.value.problems)


@pytest.mark.parametrize(("count", "status"), [(6, "pass"), (7, "fail"), (11, "fail")])
def test_bars_too_close_are_checked_and_not_refused(count, status):
    # Six 20 mm bars over 200 mm leave gaps of 20 mm.
    assert check(column(N=50, reinforcement={"bars_b": count})).checks["bar-spacing"].status == status


@pytest.fixture
def no_convergence(monkeypatch):
    monkeypatch.setattr(roots, "MAX_STEPS", 0)
    monkeypatch.setattr(roots, "MAX_PAIR_STEPS", 0)


@pytest.mark.usefixtures("no_convergence")
@pytest.mark.parametrize("working", [True, False])
@pytest.mark.parametrize("member", [column(STRAIN, N=100, M_b=1, M_t=1), wall(N=100)], ids=["column", "wall"])
def test_a_solver_that_does_not_converge_fails_the_member(member, working):
    result = check(member, working=working)
    assert result.verdict == "fail"
    assert mentions(result.warnings, "No equilibrium was found")
    for key in {"bending-b", "bending-t", "biaxial"} & set(result.checks):
        assert (result.checks[key].status, result.checks[key].resistance) == ("fail", 0)
    json.dumps(result.to_dict(working=True), allow_nan=False)


@pytest.mark.usefixtures("no_convergence")
def test_links_are_needed_when_the_solver_cannot_tell():
    result = check(column(BLOCK, N=10, reinforcement={"link_diameter": 8, "link_spacing": 450}))
    assert "No equilibrium was found" in words(result, "links")
    assert result.verdict == "fail"


@pytest.mark.parametrize("f", [lambda x: math.nan, lambda x: 1.0, lambda x: math.copysign(1, x - 0.3)])
def test_the_root_finders_do_not_invent_a_root(f):
    with pytest.raises(NoConvergenceError):
        roots.find_root(f, 0, 1, 0.5, 1e-9)
    assert not roots.find_pair(lambda x, y: (f(x), y - 0.5), 0.5, 0.5, 1e-9)
