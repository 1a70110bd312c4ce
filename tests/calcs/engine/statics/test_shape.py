import pytest

from calcs.engine import check
from tests.calcs.engine.support import load, pier, said


@pytest.mark.parametrize("code", ["ec6-recommended", "ec6-uk", "bs5628"])
@pytest.mark.parametrize(
    ("geometry", "verdict"),
    [
        ({"h": 10800}, "pass"),
        ({"h": 10801}, "fail"),
        ({"h": 12000, "rho_t": 0.9}, "pass"),
        ({"h": 5400, "top_t": "free"}, "pass"),
        ({"h": 5401, "top_t": "free"}, "fail"),
        ({"b": 200, "t": 200}, "pass"),
        ({"b": 199, "t": 200}, "out-of-scope"),
    ],
)
def test_limits_of_slenderness_and_area(code, geometry, verdict):
    assert check(pier(load(N=1), code=code, geometry=geometry)).verdict == verdict


def test_slenderness_decides_the_verdict_but_not_the_utilisation():
    result = check(pier(load(N=1), geometry={"h": 11000}))
    assert (result.verdict, result.governing.id) == ("fail", "slenderness")
    assert result.utilisation == result.checks["vertical"].utilisation


def test_out_of_scope_has_no_utilisation():
    assert check(pier(geometry={"b": 150, "t": 150})).to_dict()["utilisation"] is None


def test_effective_thickness_sets_only_the_slenderness_of_a_wall():
    result = check(pier(member="wall", geometry={"b": 3000, "t": 200, "t_ef": 250}))
    assert result.values["slenderness_t"] == 12
    assert result.checks["vertical"].values["N_Rd_top"] == pytest.approx(0.9 * 200 * 2)


@pytest.mark.parametrize(
    ("member", "words", "without", "with_"),
    [
        ("wall", "so it is a column", {"b": 1601}, {"b": 1600}),
        ("column", "call this a wall", {"b": 1600}, {"b": 1601}),
        ("column", "less than the usual 1.0", {"rho_b": 1}, {"rho_b": 0.99}),
        ("wall", "less than the usual", {"rho_t": 0.75}, {"rho_t": 1.99, "top_t": "free"}),
    ],
)
def test_remarks_on_shape(member, words, without, with_):
    for geometry, expected in ((without, False), (with_, True)):
        result = check(pier(member=member, geometry=geometry))
        assert said(words, result.warnings + result.notes) is expected
