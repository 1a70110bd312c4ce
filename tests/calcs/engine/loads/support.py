"""A member whose loads are worked out, against the same member with them typed."""

import pytest

from calcs.engine import check

SITE = {"v_map": 22, "altitude": 100, "height": 10, "to_sea": 100, "orography": "none"}
# 22 m/s at 100 m up, in kN/m². At 10 m high and 100 km inland, c_e is 2.33.
Q_B = 0.613 * (22 * 1.1) ** 2 / 1000
Q_P = 2.33 * Q_B


def uk(member, **more):
    return member | {"code": "ec6-uk"} | more


def assert_same_answer(derived, typed):
    ours, theirs = check(derived), check(typed)
    assert (ours.verdict, list(ours.checks)) == (theirs.verdict, list(theirs.checks))
    for key, found in theirs.checks.items():
        for figure in ("demand", "resistance", "utilisation"):
            assert getattr(ours.checks[key], figure) == pytest.approx(getattr(found, figure), rel=1e-9), (key, figure)
    assert ours.reactions.keys() == theirs.reactions.keys()
    for kind, figures in theirs.reactions.items():
        assert ours.reactions[kind] == pytest.approx(figures, rel=1e-9, abs=1e-9)
