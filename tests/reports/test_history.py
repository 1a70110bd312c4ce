import pytest
from django.apps import apps
from django.db import connection, models

from calcs.common.permanent import Permanent, PermanentError
from reports import signoff
from reports.models import Certificate, Dismissal, Document, KeyPlan, Revision
from reports.models.revisions import TamperedError
from reports.signoff import discussion
from tests.engines import upgrade
from tests.office import fresh, told, url
from tests.reports.acts import make_pack, sheet_of, verify

RECORD = [
    model for model in apps.get_app_config("reports").get_models() if model not in (Certificate, Dismissal, KeyPlan)
]


def issued_the_long_way(office):
    """By way of one query and one return; then put in a pack."""
    column, checker = office.add(), office.membership("checker")
    first = office.submit(column)
    query = discussion.raise_query(first, checker, "", "Why?")
    discussion.reply(query, office.membership("engineer"), "As drawn")
    signoff.send_back(first, checker, "Thicken it")
    office.edit(column, {"geometry.t": "327.5"})
    office.close_queries(column)
    revision = office.issue(column)
    make_pack(office, column)
    office.submit(office.add(mark="Below", carries=[column]))
    return revision


@pytest.fixture
def issued(prepared, monkeypatch):
    """And then checked again after an upgrade."""
    revision = prepared(issued_the_long_way)
    upgrade(monkeypatch, "90", {})
    return revision


def test_the_history_says_who_did_what_in_order(office, issued):
    events = issued.column.events.order_by("pk")
    assert [(event.name.removeprefix("Test "), event.text.split()[0]) for event in events] == [
        ("Engineer", "Added"),
        ("Engineer", "Submitted"),
        ("Checker", "Queried"),
        ("Engineer", "Replied"),
        ("Checker", "Returned"),
        ("Engineer", "Edited"),
        ("Checker", "Closed"),
        ("Checker", "Closed"),
        ("Engineer", "Submitted"),
        ("Checker", "Checked"),
        ("Approver", "Approved"),
    ]
    for path in (url("column-history", issued.column), url("project-history", office.project)):
        assert "Returned C1 P01: Thicken it" in office.client("viewer").get(path).text


def test_nothing_in_the_record_can_be_changed_or_deleted(issued):
    for model in RECORD:
        row = model.objects.first()
        assert isinstance(row, Permanent), model
        for act in (row.save, row.delete, model.objects.all().delete):
            with pytest.raises(PermanentError):
                act()
        for field in model._meta.concrete_fields:
            if field.name not in ("state", "comment", "closed_by", "closed_at", "withdrawn_at", "told_of_failure"):
                with pytest.raises(PermanentError):
                    model.objects.update(**{field.name: getattr(row, field.attname)})


def test_no_cascade_reaches_the_record(office, issued):
    assert {f.remote_field.on_delete for model in RECORD for f in model._meta.fields if f.is_relation} == {
        models.PROTECT
    }
    for row in (office.project, issued.column, office.people["checker"]):
        with pytest.raises(models.ProtectedError):
            row.delete()


def test_an_issued_column_cannot_be_deleted_from_the_schedule(office, issued):
    response = office.client("engineer").post(url("columns-delete", office.project), {"all": "1"})
    assert "part of the record" in told(response)
    assert fresh(issued.column).deleted_at is None


def test_a_leavers_signature_stays(office, issued):
    content = sheet_of(office, issued)
    office.client("administrator").post(url("person-active", office.people["checker"]), {"active": "no"})
    office.membership("checker").delete()
    assert not fresh(office.people["checker"]).is_active
    assert "<dd>Test Checker, " in office.client("viewer").get(url("review", issued)).text
    assert "Genuine and current" in verify(content).text


@pytest.mark.parametrize(
    ("model", "field", "value", "route"),
    [(Revision, "frozen", "{}", "review"), (Document, "pdf", b"%PDF", "revision-sheet")],
)
def test_what_was_changed_in_the_database_itself_is_not_shown(office, issued, model, field, value, route):
    with connection.cursor() as cursor:
        cursor.execute(f"UPDATE {model._meta.db_table} SET {field} = %s", [value])
    with pytest.raises(TamperedError):
        office.client("viewer").get(url(route, issued))
