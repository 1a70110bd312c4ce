import pytest

from reports import signoff
from reports.rechecks.recheck import recheck_stale
from reports.signoff import review
from tests.office import url
from tests.reports.acts import K_CLAY, publish


def revised(office, change):
    column = office.add()
    first = office.submit(column)
    signoff.withdraw(first, office.membership("engineer"))
    change(column)
    recheck_stale()
    return first, office.submit(column)


def rows(pair, group):
    return {row.label: (row.before, row.after) for row in review.differences(*pair)[group]}


def test_the_checker_sees_what_changed_in_inputs_and_results(office):
    pair = revised(office, lambda column: office.edit(column, {"geometry.t": "327.5"}))
    assert rows(pair, "Inputs") == {"Thickness t": ("300 mm", "327.5 mm")}
    before, after = rows(pair, "Results")["Utilisation"]
    assert float(after) < float(before) == 0.748
    assert "What changed since P01" in office.client("checker").get(url("review", pair[1])).text


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        ("loads-0-M_t", "2"),
        ("loads-1-category", "E"),
        ("overrides.gamma_M", "2.9"),
        ("overrides.reason", "Other"),
        ("mark", "C9"),
    ],
)
def test_each_kind_of_input_is_compared(office, field, typed):
    changes = rows(revised(office, lambda column: office.edit(column, {field: typed})), "Inputs")
    assert any(after.endswith(typed) for _, after in changes.values())


def test_a_changed_table_value_is_shown_as_such(office):
    pair = revised(office, lambda _: publish(office, {K_CLAY: 0.5}))
    assert rows(pair, "Inputs") == {}
    assert list(rows(pair, "Table values").values()) == [("0.55", "0.5")]


def test_an_unchanged_draft_shows_no_change(office):
    assert not any(review.differences(*revised(office, lambda _: None)).values())
