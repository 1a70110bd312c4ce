import pytest

from calcs.files.spreadsheets.cells import NumberStyle


@pytest.mark.parametrize(
    ("typed", "elsewhere", "delimiter", "number"),
    [
        ("1.125", "60", ",", 1.125),
        ("1.125", "0.5", ";", 1.125),
        ("1,125", "0,5", ";", 1.125),
        ("1,125", "2,7 m", "\t", 1.125),
        ("1 250", "60", ";", 1250),
        ("1\u00a0250,5", "60", ";", 1250.5),
        ("1.250,5", "60", ";", 1250.5),
        ("1,250.5", "60", ",", 1250.5),
        ("−7,5", "60", ";", -7.5),
    ],
)
def test_numbers_that_can_mean_one_thing(typed, elsewhere, delimiter, number):
    assert NumberStyle.of([typed, elsewhere], delimiter).read(typed) == number


@pytest.mark.parametrize(
    ("typed", "elsewhere", "delimiter"),
    [
        ("1.250", ["60"], ";"),
        ("1.250", ["60"], "\t"),
        ("1.250", ["60"], ""),
        ("−1.250", ["0,5"], ";"),
        ("1.250", ["2.000,5"], ","),
        ("1,250", ["60"], ";"),
        ("1,250", ["0.5"], ","),
        ("1,250", ["7,5", "2,000.5"], ";"),
    ],
)
def test_a_mark_that_may_group_thousands_is_asked_about(typed, elsewhere, delimiter):
    with pytest.raises(ValueError, match=r"mean -?1250,"):
        NumberStyle.of([typed, *elsewhere], delimiter).read(typed)


@pytest.mark.parametrize("typed", ["10\n200", "1e999", "nan", "5-10", "1" * 500, True])
def test_what_is_not_one_finite_number_is_refused(typed):
    with pytest.raises(ValueError, match="number"):
        NumberStyle(".").read(typed)
