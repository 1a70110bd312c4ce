import pytest
from hypothesis import given
from hypothesis import strategies as st

from reports.pdf.text import BODY, plain, run_width


def lines(words, width):
    text = plain(words)
    text.wrap(width)
    return ["".join(part for part, _ in line) for line in text.lines]


@given(st.text("Wil Łи1.", min_size=1, max_size=200), st.floats(10, 300))
def test_wrapping_loses_nothing_and_stays_inside_the_width(words, width):
    wrapped = lines(words, width)
    assert "".join(wrapped) == words
    assert all(run_width((line.rstrip(), ""), BODY) <= width + 1e-6 for line in wrapped)


def test_a_word_that_just_fits_is_not_broken():
    assert lines("1234.5 kN", plain("1234.5").natural_width) == ["1234.5 ", "kN"]


@pytest.mark.parametrize(
    ("typed", "printed"),
    [("Zoe\u0308", "Zoë"), ("\u200eJ-17\ufeff", "J-17"), ("a\tb\nc\x07d", "a b c d"), ("王", "[U+738B]")],
)
def test_pasted_text_is_tidied_and_a_missing_letter_is_named(typed, printed):
    assert lines(typed, 500) == [printed]
