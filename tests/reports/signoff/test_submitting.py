import pytest

from calcs.engine import check
from calcs.models import CurrentCodes
from projects.models import Firm, Project, User
from reports import signoff
from reports.models import Revision
from reports.standing.derive import standing_of
from tests.members import CLAY, EXAMPLES, example
from tests.office import fresh, told, url
from tests.reports.acts import (
    K_CLAY,
    checked,
    first_page,
    hire,
    page_tickets,
    publish,
    set_firm,
    sheet_of,
    submit_form,
    undated,
)


def submit(office, column, **extra):
    return office.client("engineer").post(url("submit", column), submit_form(column, **extra))


@pytest.mark.parametrize(
    ("label", "following"),
    [
        ("P01", "P02"),
        ("P09", "P10"),
        ("P99", "P100"),
        ("0", "1"),
        ("A", "B"),
        ("Z", "AA"),
        ("az", "ba"),
        ("1.Z", "1.AA"),
    ],
)
def test_labels_count_on(label, following):
    assert signoff.following_label(label) == following


def test_a_label_is_never_used_twice():
    assert signoff.next_label(["p02", "P01"], Firm()) == "P03"


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_whole_result_is_frozen_and_todays_engine_agrees_with_it(office, name):
    revision = fresh(office.submit(office.add(name)))
    direct = check(example(name)).to_dict(working=True)
    for part in ("verdict", "utilisation", "checks", "working", "inputs", "tables", "engine_version"):
        assert revision.result[part] == direct[part]
    assert standing_of(revision, CurrentCodes()).text == ""


def test_submitting_from_the_page(office):
    column, client = office.add(), office.client("engineer")
    response = client.post(url("submit", column), page_tickets(client.get(url("submit", column))))
    revision = column.revisions.get()
    assert response.url == revision.get_absolute_url()
    assert (revision.label, revision.reason, revision.state) == ("P01", "First issue", "in-check")
    assert fresh(column).state_text == "In check P01"


def test_a_revision_is_shown_as_frozen_whatever_changes_afterwards(office, monkeypatch):
    column = office.add()
    revision = office.submit(column)
    before = sheet_of(office, revision)
    office.edit(column, {"geometry.t": "215", "mark": "Renamed"})
    publish(office, {K_CLAY: 0.5})
    set_firm(name="Another Firm")
    Project.objects.update(name="Another Project", job_reference="X", client="Another Client")
    User.objects.update(name="Another Name")
    monkeypatch.setattr("calcs.engine.ENGINE_VERSION", "99")
    assert undated(sheet_of(office, revision)) == undated(before)
    page = office.client("viewer").get(revision.get_absolute_url()).text
    for text in ("200.9", "Test Consulting", "<dd>Library</dd>", "Test Engineer", "stays as it was frozen"):
        assert text in page
    office.sign(office.sign(revision, "checker"), "approver")
    first = first_page(sheet_of(office, revision))
    for text in ("0.748", "200.9", "Library", "C1: unreinforced", "Calculated by Test Engineer"):
        assert text in first


def test_a_later_revision_needs_a_reason_and_may_start_a_new_series(office):
    set_firm(first_revision="A")
    column = office.add()
    signoff.withdraw(office.submit(column), office.membership("engineer"))
    assert "needs a reason" in told(submit(office, column))
    assert "Give one that is new" in told(submit(office, column, reason="Again", label="a"))
    assert submit(office, column, reason="Again", label="<b>").status_code == 200
    submit(office, column, reason="For construction", label="C01")
    signoff.withdraw(column.revisions.last(), office.membership("engineer"))
    submit(office, column, reason="Again")
    assert [revision.label for revision in column.revisions.all()] == ["A", "C01", "C02"]


def test_a_double_click_submits_once(office):
    column = office.add()
    form = submit_form(column)
    responses = [office.client("engineer").post(url("submit", column), form) for _ in range(2)]
    assert "submitted already" in told(responses[1])
    assert column.revisions.count() == 1


@pytest.mark.parametrize("change", ["edit", "load above", "strength", "limit", "withdrawn"])
def test_a_stale_page_submits_nothing(office, change):
    above = office.add(mark="Above", loads=[{"kind": "permanent", "N": 1}])
    column = office.add(carries=[above])
    form = submit_form(column, reason="A change")
    {
        "edit": lambda: office.edit(column, {"loads-0-name": "Roof"}),
        "load above": lambda: office.edit(above, {"loads-0-N": "101"}),
        "strength": lambda: publish(office, {K_CLAY: 0.5}),
        "limit": lambda: publish(office, {("limits", "slenderness", "value"): 8}),
        "withdrawn": lambda: signoff.withdraw(office.submit(column), office.membership("engineer")),
    }[change]()
    assert "changed after this page was opened" in told(office.client("engineer").post(url("submit", column), form))
    assert not Revision.objects.open().exists()


def test_an_invalid_draft_cannot_be_submitted(office):
    column = office.add()
    office.edit(column, {"geometry.t": "thick"})
    assert "has an input to mend" in told(submit(office, column))
    assert not column.revisions.exists()


def test_several_are_submitted_and_those_that_cannot_be_are_left_out(office):
    *ready, broken, issued = columns = [office.add(mark=f"C{number}") for number in range(4)]
    office.edit(broken, {"geometry.t": ""})
    office.issue(issued)
    client, chosen = office.client("engineer"), {"columns": [column.pk for column in columns]}
    page = client.post(url("submit-many", office.project), chosen)
    assert page.text.count("Left out") == 2
    client.post(url("submit-many", office.project), chosen | page_tickets(page))
    assert {revision.column for revision in Revision.objects.open()} == set(ready)


def test_only_the_author_withdraws_unless_they_have_left(office):
    hire(office, "colleague", engineer=True)
    revision = checked(office, office.add())
    assert "Only its author" in told(office.client("colleague").post(url("withdraw", revision)))
    User.objects.filter(pk=revision.author_id).update(is_active=False)
    office.client("colleague").post(url("withdraw", revision))
    assert (fresh(revision).state, fresh(revision.column).state) == ("withdrawn", "draft")


def test_the_issued_revision_stands_until_another_is_approved(office):
    column = office.add(CLAY)
    first = office.issue(column)
    assert "Only its author" in told(office.client("engineer").post(url("withdraw", first)))
    assert fresh(column).state_text == "Approved P01"
    office.edit(column, {"geometry.t": "327.5"})
    assert "P01 is issued; the draft has moved on." in office.client("viewer").get(url("project", office.project)).text
    second = checked(office, column)
    assert fresh(first).state == "approved"
    office.sign(second, "approver")
    assert (fresh(first).state, fresh(column).state_text, fresh(column).flags) == ("superseded", "Approved P02", [])
