import re

import pytest

from calcs.engine import check
from projects.editing.marks import free_mark
from projects.models import Column, Project
from projects.schedules import listing
from tests.members import BLOCK, CLAY, WALL, example
from tests.office import fresh, told, url


def marks(office, **query):
    return [
        column.mark for column in office.client("viewer").get(url("project", office.project, **query)).context["page"]
    ]


def act(office, route, *columns, **form):
    return office.client("engineer").post(
        url(route, office.project), {"columns": [c.pk for c in columns], **form}, follow=True
    )


@pytest.fixture
def three(office):
    return office.add(mark="C10"), office.add(BLOCK, mark="C2"), office.add(mark="C9", geometry={"t": 215})


def test_marks_sort_as_people_count(office, three):
    assert marks(office) == ["C2", "C9", "C10"]
    assert marks(office, sort="-utilisation") == ["C9", "C10", "C2"]
    assert marks(office, sort="nonsense") == ["C2", "C9", "C10"]


def test_filters(office, three):
    office.issue(three[1])
    assert marks(office, verdict="fail") == ["C9"]
    assert marks(office, q="aggregate") == ["C2"]
    assert marks(office, q="c1") == ["C10"]
    assert marks(office, q="%") == []
    assert marks(office, state="approved") == ["C2"]
    assert marks(office, state="flagged") == []
    office.edit(three[1], {"geometry.h": "3100"})
    assert marks(office, state="flagged") == ["C2"]
    assert marks(office, state="approved") == []


def test_no_resistance_sorts_as_the_worst_and_never_shows_as_zero(office, three):
    office.add(BLOCK, mark="T", loads=[{"kind": "design", "N": -10}])
    assert marks(office, sort="-utilisation")[0] == "T"
    assert "∞" in office.client("viewer").get(office.project.get_absolute_url()).text


def test_pages_and_a_fixed_number_of_queries(office, monkeypatch, django_assert_num_queries):
    monkeypatch.setattr(listing, "PAGE_SIZE", 8)
    client, page = office.client("engineer"), office.project.get_absolute_url()
    office.issue(office.add(WALL, mark="W0"))
    # Session, user, membership, code stamps, count, page, totals, shares and upgrades.
    with django_assert_num_queries(11):
        client.get(page)
    for number in range(1, 10):
        office.add(WALL, mark=f"W{number}")
    with django_assert_num_queries(11):
        client.get(page)
    assert marks(office, page=2) == ["W8", "W9"]


def test_changing_many_takes_the_same_number_of_queries_for_any_number(office, django_assert_max_num_queries):
    columns = [office.add(WALL, mark=f"W{number}") for number in range(12)]
    client, change = office.client("engineer"), {"field-0": "geometry.t"}
    with django_assert_max_num_queries(40) as few:
        client.post(url("columns-change", office.project), change | {"columns": [columns[0].pk], "value-0": "130"})
    with django_assert_max_num_queries(len(few) + 2):
        client.post(url("columns-change", office.project), change | {"all": "yes", "value-0": "140"})
    expected = check(example(WALL, geometry={"t": 140})).utilisation
    assert {fresh(column).utilisation for column in columns} == {expected}


def test_all_means_all_that_the_filter_shows(office, three):
    act(office, "columns-change", all="yes", verdict="fail", **{"field-0": "geometry.t", "value-0": "327,5"})
    assert [fresh(column).inputs["geometry.t"] for column in three] == ["300", "400", "327,5"]


def test_a_change_that_breaks_one_column_changes_none(office, three):
    response = act(office, "columns-change", *three, **{"field-0": "masonry.mortar", "value-0": "M5"})
    assert re.search(r"Nothing was changed.*C2\. Mortar", response.text, re.DOTALL)
    assert 'value="M5"' in response.text
    assert [fresh(column).version for column in three] == [1, 1, 1]


def test_a_choice_must_be_one_of_the_list(office, three):
    assert "Choose one of ec6" in act(office, "columns-change", *three, **{"field-0": "code", "value-0": "EC6 UK"}).text
    office.edit(three[0], {"code": "EC6 UK"})
    assert fresh(three[0]).verdict == "incomplete"


def test_a_change_that_does_not_apply_says_so(office, three):
    response = act(office, "columns-change", *three, **{"field-0": "masonry.execution_class", "value-0": "3"})
    assert "In 1 of them the field does not apply" in response.text


def test_another_projects_column_cannot_be_named_in_a_selection(office):
    column, other = office.add(), Project.objects.create(name="Other", default_code="bs5628")
    other.memberships.create(user=office.people["stranger"], engineer=True)
    for route in ("columns-change", "columns-copy", "columns-delete"):
        form = {"columns": [column.pk], "field-0": "geometry.t", "value-0": "100"}
        office.client("stranger").post(url(route, other), form)
    assert (fresh(column).version, fresh(column).deleted_at, Column.objects.count()) == (1, None, 1)


@pytest.mark.parametrize(
    ("wanted", "taken", "mark"),
    [("C1", set(), "C1"), ("C1", {"c1", "c2"}, "C3"), ("P09", {"p09"}, "P10"), ("Pier", {"pier"}, "Pier 2")],
)
def test_the_next_free_mark(wanted, taken, mark):
    assert free_mark(wanted, taken) == mark


def test_a_copy_is_its_own_column(office):
    column = office.add()
    copy = act(office, "columns-copy", column).context["column"]
    assert (copy.mark, copy.utilisation) == ("C2", column.utilisation)
    office.edit(copy, {"loads-0-N": "50"})
    assert fresh(column).draft == column.draft


def test_many_are_copied_at_once(office, three):
    assert "Copied 3 members" in act(office, "columns-copy", *three).text
    assert marks(office) == ["C2", "C3", "C9", "C10", "C11", "C12"]


def test_deleting_has_a_way_back(office):
    column = office.add()
    assert "Undo" in act(office, "columns-delete", column).text
    assert marks(office) == []
    office.add(CLAY, mark="C1")
    act(office, "columns-deleted", column)
    assert marks(office) == ["C1", "C2"]
    assert fresh(column).draft.loads == column.draft.loads


def test_what_is_signed_or_carried_cannot_be_deleted(office):
    issued, upper, spare = office.add(mark="A"), office.add(mark="B"), office.add(mark="S")
    office.issue(issued)
    lower = office.add(mark="C", carries=[upper])
    assert "A has been issued" in told(act(office, "columns-delete", issued, spare))
    assert "B is carried by C" in told(act(office, "columns-delete", upper))
    assert marks(office) == ["A", "B", "C", "S"]
    act(office, "columns-delete", upper, lower)
    assert marks(office) == ["A", "S"]


def test_the_tally_does_not_hide_a_proviso_among_the_passes(office):
    office.add()
    office.add(BLOCK)
    page = office.client("viewer").get(office.project.get_absolute_url()).text
    assert "2 pass<" in page
    assert "1 of them with a proviso" in page
