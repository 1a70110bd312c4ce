import pytest

from calcs.engine.inputs.declaring.sums import class_of_mix, read_number


@pytest.mark.parametrize(
    ("typed", "value"),
    [("4.2*3.1*1.5", 19.53), ("=2+3*4", 14), ("(2 + 3) × 4", 20), ("7,5 ÷ 3", 2.5), ("10 - 12", -2), ("-5", -5)],
)
def test_a_sum_is_worked_out(typed, value):
    assert read_number(typed) == pytest.approx(value)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("440x215", "size"),
        ("440 × 215", "size"),
        ("10-12", "range"),
        ("1/2/2026", "date"),
        ("1/0", "zero"),
        ("9**9**9", "not a number or a sum"),
        ("abs(3)", "not a number or a sum"),
        ("1+" * 70 + "1", "Shorten"),
    ],
)
def test_what_is_not_surely_a_sum_is_refused(typed, words):
    with pytest.raises(ValueError, match=words):
        read_number(typed)


@pytest.mark.parametrize(("mix", "name"), [("1:¼:3", "M12"), ("1:½:4.5", "M6"), ("1:1:6", "M4"), ("2:2:12", "M4")])
def test_a_mix_gives_its_class(mix, name):
    assert class_of_mix(mix) == name


def test_a_mix_between_two_classes_takes_the_weaker_and_an_unknown_one_is_refused():
    assert class_of_mix("1:1:7") == "M2"
    with pytest.raises(ValueError, match="class"):
        class_of_mix("1:3:12")
