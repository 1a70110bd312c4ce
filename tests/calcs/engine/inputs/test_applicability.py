import pytest
from hypothesis import given

from calcs.engine import check, shipped_codes
from calcs.engine.inputs.fields import applies
from tests.calcs.engine.strategies import checked, members, quick
from tests.members import BLOCK, CLAY, REINFORCED, WALL, example


def without_what_does_not_apply(column):
    code = shipped_codes()[column["code"]]

    def kept(name, part):
        if isinstance(part, list):
            return [kept(name, item) for item in part]
        if isinstance(part, dict):
            return {field: value for field, value in part.items() if applies(f"{name}.{field}", column, code)}
        return part

    return {name: kept(name, part) for name, part in column.items()}


def assert_nothing_is_lost(column):
    full, lean = checked(column, working=False), check(without_what_does_not_apply(column), working=False)
    assert lean.verdict == full.verdict
    assert {k: c.utilisation for k, c in lean.checks.items()} == {k: c.utilisation for k, c in full.checks.items()}


@quick(200)
@given(members(cases=3))
def test_hidden_fields_do_not_affect_an_unreinforced_member(column):
    assert_nothing_is_lost(column)


@quick(25)
@given(members(reinforced=True, cases=2))
def test_hidden_fields_do_not_affect_a_reinforced_member(column):
    assert_nothing_is_lost(column)


@pytest.mark.parametrize(
    ("path", "shown_for", "hidden_for"),
    [
        ("geometry.t_ef", WALL, CLAY),
        ("loads.e_b", CLAY, WALL),
        ("masonry.execution_class", CLAY, BLOCK),
        ("masonry.construction_control", BLOCK, CLAY),
        ("masonry.mortar", CLAY, WALL),
        ("options.biaxial", CLAY, REINFORCED),
        ("reinforcement.diameter", REINFORCED, CLAY),
    ],
)
def test_a_field_is_shown_only_where_it_counts(path, shown_for, hidden_for):
    for name, expected in ((shown_for, True), (hidden_for, False)):
        column = example(name)
        assert applies(path, column, shipped_codes()[column["code"]]) is expected
