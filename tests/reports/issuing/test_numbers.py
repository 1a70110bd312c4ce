from importlib import import_module

import pytest
from django.apps import apps
from django.db import IntegrityError, connection, transaction

from projects.models import Project
from reports import signoff
from reports.issuing import sealing
from reports.issuing.numbers import Number
from reports.models import Document, DocumentNumber, Revision
from reports.signoff import issued
from tests.office import fresh, url
from tests.reports.acts import checked, join_project, make_pack

MIGRATION = import_module("reports.migrations.0006_number_what_is_sealed")


def forget_numbers():
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM reports_documentnumber")


def names():
    return [each.file_name.casefold() for each in Document.objects.order_by("pk")]


def test_a_corrected_job_reference_does_not_free_its_numbers(office):
    office.issue(office.add(mark="Ø1"))
    Project.objects.update(job_reference="J-18")
    join_project(office, name="Annexe", job_reference="j-17")
    assert office.issue(office.add(mark="ø1")).label == "P02"


def test_of_two_in_hand_with_one_number_only_the_first_is_issued(office):
    first, library = checked(office, office.add(mark="C1")), office.project
    Project.objects.update(job_reference="J-18")
    join_project(office, name="Annexe", job_reference="J-17")
    office.issue(office.add(mark="C1"))
    office.project = fresh(library)
    with pytest.raises(signoff.RefusedError, match="Another member was issued as C1 P01"):
        office.sign(first, "approver")
    assert (names(), fresh(first).state, fresh(first).approved) == (["j-17-c1-p01"], "checked", None)


def test_projects_with_no_job_reference_are_separate_jobs(office):
    for name in ("A", "B"):
        join_project(office, name=name)
        assert office.issue(office.add(mark="C1")).label == "P01"


def test_packs_of_one_job_count_on_across_its_projects_even_in_a_race(office, monkeypatch):
    office.issue(first := office.add(mark="C1"))
    make_pack(office, first)
    join_project(office, name="Annexe", job_reference="J-17")
    office.issue(second := office.add(mark="C2"))
    seal = sealing.seal

    def seal_second(*arguments):
        monkeypatch.setattr(sealing, "seal", seal)
        make_pack(office, second)
        return seal(*arguments)

    monkeypatch.setattr(sealing, "seal", seal_second)
    assert make_pack(office, second).error == ""
    packs = Document.objects.filter(revision=None).order_by("pk")
    assert [dict(each.title)["Revision"].partition(", ")[2] for each in packs] == ["", "no. 2", "no. 3"]
    assert len(set(names())) == 5


def test_the_database_itself_refuses_a_repeat(office):
    document = office.issue(office.add(mark="C1")).document
    other = Document.objects.create(project=office.project, title=document.title, pdf=b"")
    with pytest.raises(IntegrityError), transaction.atomic():
        DocumentNumber.objects.create(document=other, **Number.of(office.project, "J-17", "C1", "P01")._asdict())


def test_numbers_that_a_firm_has_repeated_are_kept_and_marked(office):
    make_pack(office, office.issue(office.add(mark="C1")).column)
    Project.objects.update(job_reference="J-18")
    forget_numbers()
    join_project(office, name="Annexe", job_reference="J-17")
    make_pack(office, office.issue(column := office.add(mark="C1")).column)
    as_given, sealed = set(map(str, DocumentNumber.objects.all())), list(Document.objects.values())
    forget_numbers()
    MIGRATION.number_documents(apps, None)
    numbers = DocumentNumber.objects.order_by("document_id")
    assert ([each.repeat for each in numbers], set(map(str, numbers))) == ([0, 0, 1, 1], as_given)
    assert list(Document.objects.values()) == sealed
    assert office.issue(column).label == "P02"
    for project in Project.objects.all():
        assert office.client("viewer").get(url("issued", project)).text.count("has this number") == 2


def test_an_earlier_withdrawal_is_dated_from_the_history(office):
    revision = issued.withdraw_issue(office.issue(office.add()), office.membership("approver"), "Omitted")
    Revision.objects.update(withdrawn_at=None)
    MIGRATION.date_withdrawals(apps, None)
    assert fresh(revision).withdrawn_at == revision.column.events.first().at
