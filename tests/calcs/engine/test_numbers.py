import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcs.engine.checks.rule import Outcome
from calcs.engine.numbers import exact, exceeds, parse_number, show, show_utilisation
from tests.calcs.engine.strategies import quick


@pytest.mark.parametrize(
    ("value", "spellings"),
    [
        (7.5, ["7.5", "7,5", " +7.50 ", "75e-1"]),
        (-0.25, ["-.25", "−0,25", "-0,250"]),
        (1.25, ["1.250", "1,25", "1,2500"]),
        (1250, ["1250", "1 250", "1\u00a0250", "1'250"]),
        (1250.5, ["1,250.5", "1.250,5", "1 250,5"]),
        (1250000, ["1,250,000", "1.250.000"]),
    ],
)
def test_numbers_as_people_type_them(value, spellings):
    assert [parse_number(text) for text in spellings] == [value] * len(spellings)


@pytest.mark.parametrize("text", ["", "-", "nan", "inf", "1_000", "12 5", "1,2,3", "1.2.3", "5 kN", "0x10", "٣", "1/2"])
def test_what_is_not_a_number(text):
    with pytest.raises(ValueError, match="is not a number"):
        parse_number(text)


def test_one_comma_before_three_digits_is_ambiguous():
    with pytest.raises(ValueError, match=r"1250 or 1\.25\?"):
        parse_number("1,250")


@quick(100)
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_exact_text_reads_back(value):
    assert parse_number(exact(value)) == value


@pytest.mark.parametrize(
    ("value", "text"),
    [(4.71854, "4.719"), (-0.0, "0"), (-2.5, "−2.5"), (9999.6, "10000"), (123456.7, "123457"), (1.2e-7, "0.00000012")],
)
def test_show(value, text):
    assert show(value) == text


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.7479, "0.748"), (1, "1.000"), (1.000001, "1.001"), (None, "∞"), (math.inf, "∞"), (math.nan, "∞")],
)
def test_a_failure_never_shows_as_one(value, text):
    assert show_utilisation(value) == text


def test_only_rounding_noise_is_forgiven_at_a_limit():
    assert not exceeds(0.1 + 0.2, 0.3)
    assert exceeds(27.000001, 27)


@pytest.mark.parametrize(("demand", "resistance"), [(1, 0), (0, 0), (1, -5), (-1, 5), (math.nan, 5), (1, math.nan)])
def test_nonsense_is_never_a_finite_utilisation(demand, resistance):
    assert Outcome(demand, resistance).utilisation == math.inf
