"""Keeping issued work under control."""

import csv
import html
import io
from argparse import Namespace
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone
from pypdf import PdfReader

from config.commands import office as commands
from projects.models import Project, User
from projects.samples import start_project
from reports import signoff
from reports.models import Certificate, Document, Query, Signature
from reports.rechecks.recheck import recheck_stale
from reports.signoff import discussion, issued
from tests.office import fresh, sign_form, told, url
from tests.reports.acts import (
    K_CLAY,
    checked,
    first_page,
    hire,
    history,
    make_pack,
    post_signature,
    publish,
    set_firm,
    sheet_of,
    verify,
)

LIGHT = {"loads": [{"kind": "permanent", "N": 1}], "masonry": {"density": 0}}


def weaken(office, above, cause):
    """The clay example uses 0.748 of its 200.9 kN. With K at 0.3 for 0.55 that is 1.37; 500 kN more is far over."""
    if cause == "tables":
        publish(office, {K_CLAY: 0.3})
    else:
        office.edit(above, {"loads-0-N": "500"})


def withdraw(office, revision, reason):
    return office.client("approver").post(url("issue-withdraw", revision), {"text": reason})


def test_a_withdrawn_issue_says_so_wherever_it_is_verified(office):
    column, other = office.add(mark="C1"), office.add(mark="C2")
    revision, kept = office.issue(column), office.issue(other)
    make_pack(office, column, other)
    sheet, pack = sheet_of(office, revision), Document.objects.get(revision=None).verified_pdf()
    assert "Say why" in told(withdraw(office, revision, " "))
    assert "Genuine and current" in verify(sheet).text
    withdraw(office, revision, "Pier <omitted>")
    link = Client().get(url("verify-link", revision.document.token))
    for page, words in ((verify(sheet), "but withdrawn"), (link, "but withdrawn"), (verify(pack), "holds a withdrawn")):
        assert words in page.text
        assert "Do not rely on C1 P01: it is withdrawn.</strong> Pier &lt;omitted&gt;" in page.text
    assert "Genuine and current" in verify(sheet_of(office, kept)).text
    assert (sheet_of(office, revision), fresh(column).issued_label) == (sheet, "")
    assert "no issue to withdraw" in told(withdraw(office, revision, "Again"))
    assert history(column)[-1] == "Withdrew the issue of C1 P01: Pier <omitted>"


def test_the_command_does_not_succeed_for_a_withdrawn_issue(office, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(commands, "require_installation", lambda: None)
    revision, file = office.issue(office.add()), tmp_path / "sheet.pdf"
    file.write_bytes(sheet_of(office, revision))
    assert commands.verify(Namespace(file=file)) == 0
    withdraw(office, revision, "Pier omitted")
    assert commands.verify(Namespace(file=file)) == 3
    assert "it is withdrawn. Pier omitted" in capsys.readouterr().out


def test_withdrawing_brings_no_earlier_issue_back_and_spares_the_revision_in_hand(office):
    column = office.add()
    first, second, third = office.issue(column), office.issue(column), checked(office, column)
    withdraw(office, second, "Wrong")
    assert (fresh(first).state, fresh(column).state_text) == ("superseded", "Checked P03")
    office.sign(third, "approver")
    assert (fresh(second).state, fresh(column).issued_label) == ("withdrawn", "P03")


@pytest.mark.parametrize("where", ["this project", "another project of the job"])
def test_a_number_is_never_issued_twice(office, where):
    first = office.issue(old := office.add(mark="C1"))
    issued.withdraw_issue(first, office.membership("approver"), "Omitted")
    if where == "this project":
        office.edit(old, {"mark": "Old"})
    else:
        project = Project(name="Annexe", job_reference="j-17", default_code="ec6-uk")
        office.project = start_project(project, office.people["engineer"])
    new = office.add(mark="c1")
    with pytest.raises(signoff.RefusedError, match="cannot have the revision p01"):
        signoff.submit(new, office.membership("engineer"), signoff.submission_ticket(new, 0), "", "p01")
    assert office.submit(new).label == "P02"


@pytest.mark.parametrize("cause", ["tables", "above"])
def test_a_pass_that_now_fails_cannot_be_sealed(office, cause):
    above = office.add(mark="Above", **LIGHT)
    revision = checked(office, office.add(carries=[above]))
    weaken(office, above, cause)
    assert "cannot be signed or sealed as a pass" in told(post_signature(office, revision, "approver"))
    assert (fresh(revision).state, Document.objects.count()) == ("checked", 0)


def test_nor_can_it_once_its_draft_has_been_mended(office):
    """The draft passes under the new load, but it is the frozen size that would be sealed."""
    above = office.add(mark="Above", **LIGHT)
    revision = checked(office, column := office.add(carries=[above]))
    # 150.3 + 1.35 × 150 = 353 kN, where it resisted 200.9 kN.
    office.edit(above, {"loads-0-N": "150"})
    office.edit(column, {"geometry.b": "1500", "geometry.t": "900"})
    assert fresh(column).verdict == "pass"
    assert "cannot be signed or sealed as a pass" in told(post_signature(office, revision, "approver"))
    assert not Document.objects.exists()


@pytest.mark.parametrize("cause", ["tables", "above"])
def test_an_issue_that_now_fails_is_on_its_signers_home_and_goes_in_no_sealed_pack(office, cause):
    above = office.add(mark="Above", **LIGHT)
    revision = office.issue(column := office.add(carries=[above]))

    def warned():
        return {role for role in office.people if revision.get_absolute_url() in office.client(role).get("/").text}

    assert warned() == set()
    weaken(office, above, cause)
    if cause == "above":
        office.issue(above, reason="An assessment")
    recheck_stale()
    assert warned() == {"engineer", "checker", "approver"}
    page = office.client("engineer").get(make_pack(office, column).get_absolute_url(), follow=True)
    assert "Issued P01 now fails" in page.text
    assert not Document.objects.filter(revision=None).exists()
    withdraw(office, revision, "It fails")
    assert warned() == {"engineer"}
    assert "now fails" not in office.client("engineer").get("/").text


def test_an_archived_project_issues_nothing(office):
    revision = checked(office, office.add())
    Project.objects.update(archived=True)
    assert "archived" in told(post_signature(office, revision, "approver"))
    assert not Document.objects.exists()


def test_a_corrected_client_must_be_acknowledged_and_is_printed(office):
    revision = checked(office, office.add())
    stale = sign_form(revision)
    Project.objects.update(client="Borough")
    assert "tick each" in told(office.client("approver").post(url("sign", revision), stale))
    post_signature(office, revision, "approver")
    assert "the client is now “Borough”, not “County”" in first_page(sheet_of(office, revision))


def test_a_sheet_says_which_revision_above_it_relies_on(office):
    above = office.add(mark="Above", **LIGHT)
    column = office.add(carries=[above])
    assert "from a draft of Above (not checked)" in first_page(sheet_of(office, office.issue(column)))
    office.issue(above)
    assert "from Above P01 (checked and approved)" in first_page(sheet_of(office, office.issue(column)))


def test_a_pdf_is_dated_when_it_is_made(office):
    made = PdfReader(io.BytesIO(sheet_of(office, office.issue(office.add())))).metadata.creation_date
    assert abs(timezone.now() - made) < timedelta(minutes=5)


def test_the_designer_is_named_and_cannot_check_a_reissue_that_another_submits(office):
    hire(office, "second", engineer=True)
    office.issue(column := office.add())
    office.grant("engineer", checker=True)
    again = office.submit(column, "For construction", "second")
    assert again.calculated_by == "Test Engineer"
    with pytest.raises(signoff.RefusedError, match="edited"):
        office.sign(again, "checker", by="engineer")


def test_a_comment_on_returning_bars_the_next_revision_until_it_is_closed(office):
    column = office.add()
    signoff.send_back(office.submit(column), office.membership("checker"), "Add the beam reaction")
    second = office.submit(column)
    assert "Add the beam reaction" in office.client("checker").get(second.get_absolute_url()).text
    assert "1 open query" in told(post_signature(office, second, "checker"))
    office.close_queries(column)
    assert office.sign(second, "checker").state == "checked"


def test_work_returned_to_a_leaver_reaches_the_other_engineers(office):
    hire(office, "second", engineer=True)
    revision = signoff.send_back(office.submit(office.add()), office.membership("checker"), "No")
    assert not office.client("second").get("/").context["to_answer"]
    User.objects.filter(pk=revision.author_id).update(is_active=False)
    assert [row.revision for row in office.client("second").get("/").context["to_answer"]] == [revision]


@pytest.mark.parametrize(("allowed", "roles"), [(True, ["checker", "approver"]), (False, [])])
def test_a_sole_practitioner_gives_the_password_once(office, allowed, roles):
    set_firm(allow_self_check=allowed, checker_may_approve=allowed)
    office.grant("engineer", checker=True, approver=True)
    revision = office.submit(office.add())
    post_signature(office, revision, "engineer", **{f"both-{revision.pk}": "yes"})
    assert [each.role for each in Signature.objects.order_by("pk")] == roles


def test_the_audit_has_every_query_reply_and_signature_in_order(office):
    revision = office.submit(column := office.add())
    discussion.raise_query(revision, office.membership("checker"), "", "=1+1")
    discussion.reply(Query.objects.get(), office.membership("engineer"), 'As drawn, "A",\nsheet 2')
    office.close_queries(column)
    post_signature(office, revision, "checker", **{f"comment-{revision.pk}": "Agreed by hand"})
    office.sign(revision, "approver")
    content = office.client("viewer").get(url("column-audit", column)).content.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(content)))
    assert [row["Text"].lstrip("'") for row in rows if row["What"] == "History"] == history(column)
    acts = [row for row in rows if row["What"] != "History"]
    assert [row["Who"].removeprefix("Test ") for row in acts] == [
        *("Engineer", "Checker", "Engineer", "Checker", "Checker", "Approver")
    ]
    submitted, query, reply, _, signature, _ = acts
    assert submitted["About"] == revision.fingerprint
    assert (query["Text"], reply["Text"]) == ("'=1+1", 'As drawn, "A",\nsheet 2')
    assert signature["Text"].startswith("Agreed by hand")
    assert "Comment by Test Checker: Agreed by hand" in first_page(sheet_of(office, revision))


@pytest.mark.parametrize(("days", "is_warned"), [(29, True), (31, False)])
def test_the_administrator_is_warned_30_days_before_the_seal_expires(office, days, is_warned):
    office.issue(office.add())
    Certificate.objects.update(expires_at=timezone.now() + timedelta(days=days))
    assert ("sealing certificate" in html.unescape(office.client("administrator").get("/").text)) == is_warned


def test_home_tells_the_engineer_of_a_withdrawn_issue_until_it_is_revised(office):
    column = office.add()
    withdraw(office, office.issue(column), "Wrong")
    assert "the issue is withdrawn" in office.client("engineer").get("/").text
    office.submit(column)
    assert "the issue is withdrawn" not in office.client("engineer").get("/").text
