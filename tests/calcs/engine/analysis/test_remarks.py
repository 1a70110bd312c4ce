"""Warnings about inputs that are valid, but probably not what was meant."""

from calcs.engine import check
from tests.calcs.engine.support import load, pier, said


def test_a_load_case_left_empty_beside_others_is_named():
    result = check(pier(load("permanent", N=100), load("imposed", e_t=50), load("wind", w=0.5), load("snow")))
    assert said("No force, moment or pressure is given for load 2, 4.", result.warnings)


def test_a_zero_that_was_typed_is_taken_as_meant():
    assert check(pier(load("permanent", N=100), load("imposed", N=0))).warnings == []


def test_with_no_load_at_all_there_is_one_warning():
    (warning,) = check(pier(load("permanent"), load("imposed"))).warnings
    assert "self weight at most" in warning
