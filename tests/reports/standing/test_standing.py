"""What is said of an issued revision, and to whom, as the work round it changes."""

import html
from argparse import Namespace

import pytest
from django.utils import timezone

from calcs import sheet
from calcs.common.web import day
from calcs.engine import check, read_member, shipped_codes
from calcs.engine.takedown import Takedown, finder
from config.commands import office as commands
from projects.models import Mail
from reports import signoff
from reports.issuing import sealing
from reports.models import Document
from reports.rechecks.recheck import recheck_stale
from reports.signoff import issued
from reports.standing import upkeep
from tests.engines import during_first_check, too_slow, upgrade
from tests.members import CLAY, example
from tests.office import fresh, pdf_pages, sign_form, url
from tests.reports.acts import K_CLAY, checked, make_pack, permanent, publish, sheet_of, verify

CONTACT = "contact the firm before relying on it"


def issue_of(column):
    return column.revisions.issued().get()


def reissue(office, column, N):
    office.edit(column, {"loads-0-N": str(N)})
    return office.issue(column)


def withdraw(office, column):
    issued.withdraw_issue(issue_of(column), office.membership("approver"), "Omitted")


def page(office, address, role="engineer"):
    return html.unescape(office.client(role).get(address).text)


def letters():
    """Those about issued work since the last look, each as its subject and body. Every signer has each of them."""
    rows = list(Mail.objects.filter(subject__startswith="Issued work").order_by("pk"))
    assert len({row.to_id for row in rows}) == (3 if rows else 0)
    Mail.objects.all().delete()
    return [f"{row.subject} {' '.join(row.body.split())}" for row in rows[::3]]


def figure_under(N):
    """As a file of the two members gives it."""
    codes = shipped_codes()
    top = read_member(example(CLAY, mark="Top", geometry={"b": 900, "t": 440}, **permanent(N)), codes)
    foot = read_member(example(CLAY, mark="Foot", carries=[{"mark": "Top"}]), codes)
    return f"{sheet.utilisation_text(check(Takedown(finder([top]), codes).resolve(foot)).to_dict())} (Fail)"


OWN_EDITS = {
    "none": {},
    "a note": {"notes": "Seen"},
    "mended": {"geometry.b": "1500", "geometry.t": "900"},
    "a slip": {"geometry.t": "thick"},
    "carrying nothing": {"carries": []},
}


@pytest.mark.parametrize("edit", OWN_EDITS)
@pytest.mark.parametrize("when", ["before", "after"])
def test_its_own_draft_has_no_part_in_it(office, stack, edit, when):
    top, foot = stack
    acts = [lambda: office.edit(foot, OWN_EDITS[edit]), lambda: reissue(office, top, 150)]
    for act in acts if when == "before" else reversed(acts):
        act()
    reason = f"Under the issued work above (Top P02), P01 gives {figure_under(150)}"
    assert reason in page(office, "/", "approver")
    (letter,) = letters()
    assert letter.startswith("Issued work now fails: Foot P01")
    assert reason in letter


def test_the_news_is_red_and_first_on_every_page(office, stack):
    top, foot = stack
    reissue(office, top, 150)
    for address, later in {
        "/": "Waiting for me",
        url("project", office.project): "<table",
        url("issued", office.project): "<table",
        url("review", issue_of(foot)): 'class="title-block"',
        url("editor", foot): "utilisation",
        url("column-history", foot): "<table",
    }.items():
        text = page(office, address)
        assert text.index("verdict fail alarm") < text.index(figure_under(150)) < text.rindex(later), address
    assert "Issued work needs attention" in page(office, "/", "viewer")
    assert "Foot" not in page(office, "/", "stranger")


def test_whoever_holds_the_sheet_or_its_pack_is_told_to_ask_and_no_more(office, stack, tmp_path, monkeypatch):
    top, foot = stack
    make_pack(office, foot)
    pdf, pack = sheet_of(office, issue_of(foot)), Document.objects.get(revision=None).verified_pdf()
    reissue(office, top, 150)
    for text in (
        verify(pdf).text,
        verify(pack).text,
        page(office, url("verify-link", issue_of(foot).document.token), ""),
    ):
        assert (CONTACT in text, "and current" in text, figure_under(150) in text, "Top" in text) == (
            True,
            False,
            False,
            False,
        )
    monkeypatch.setattr(commands, "require_installation", lambda: None)
    (file := tmp_path / "sheet.pdf").write_bytes(pdf)
    assert commands.verify(Namespace(file=file)) == 3
    listed = office.script("viewer").get(f"/api/v1/projects/{office.project.pk}/issued").json()["items"]
    assert [each["in_doubt"] for each in listed] == [False, True, True, False]
    assert sheet_of(office, issue_of(foot)) == pdf


@pytest.mark.parametrize("edit", ["none", "mended", "carrying nothing"])
def test_a_draft_above_warns_on_screen_and_does_nothing_more(office, stack, edit):
    top, foot = stack
    office.edit(foot, OWN_EDITS[edit])
    typing = office.edit(top, {"loads-0-N": "150"})
    warning = f"Under the drafts above, P01 would give {figure_under(150)}."
    for address in ("/", url("issued", office.project), url("review", issue_of(foot)), url("editor", foot)):
        assert warning in page(office, address)
    assert (warning in typing.text) == (edit != "carrying nothing")
    recheck_stale()
    assert (letters(), fresh(foot).issued_fails) == ([], False)
    assert "Genuine and current" in verify(sheet_of(office, issue_of(foot))).text
    assert warning in " ".join(pdf_pages(bytes(make_pack(office, foot).file)))
    office.edit(top, {"loads-0-N": "1"})
    assert "would give" not in page(office, "/")


def test_each_failure_is_written_of_once_with_its_cause_and_figure(office, stack, monkeypatch):
    top, foot = stack
    office.edit(top, {"loads-0-N": "15000"})
    for N in (150, 160):
        reissue(office, top, N)
        assert [figure_under(N) in letter for letter in letters()] == [True]
    reissue(office, top, 1)
    assert (letters(), fresh(foot).issue_doubts) == ([], [])
    reissue(office, top, 160)
    assert len(letters()) == 1
    reissue(office, top, 1)
    for K in (0.3, 0.25):
        publish(office, {K_CLAY: K})
        recheck_stale()
        assert ["Today's tables give" in letter for letter in letters()] == [True]
    publish(office, {K_CLAY: 0.25, ("K", "clay-2", "general-purpose"): 0.44})
    recheck_stale()
    assert letters() == []
    publish(office, {K_CLAY: 0.55})
    upgrade(monkeypatch, "90", {"Foot": "Fail"})
    assert ["Today's engine and tables give" in letter for letter in letters()] == [True]


def test_issued_work_reaches_down_through_a_member_that_is_only_a_draft(office):
    top = office.add(mark="Top", geometry={"b": 900, "t": 440}, **permanent(1))
    middle = office.add(mark="Middle", carries=[top], **permanent(1))
    office.issue(foot := office.add(mark="Foot", carries=[middle]))
    office.edit(middle, {"carries": [], "mark": "Renamed"})
    reissue(office, top, 150)
    assert fresh(foot).issued_fails


def test_what_a_new_issue_above_carries_is_followed_too_whatever_its_mark(office, stack):
    top, foot = stack
    office.edit(foot, {"mark": "Old foot"})
    roof = office.add(mark="Foot", geometry={"b": 900, "t": 440}, **permanent(1))
    office.edit(top, {"carries": ["0"], "carries-0-mark": str(roof.pk)})
    office.issue(top)
    assert not fresh(foot).issued_fails
    reissue(office, roof, 150)
    assert figure_under(151) in fresh(foot).issued_drift


def test_a_withdrawal_above_puts_it_in_doubt_until_either_is_issued_again(office, stack):
    top, foot = stack
    pdf, above = sheet_of(office, issue_of(foot)), sheet_of(office, issue_of(top))
    withdraw(office, top)
    today = day(timezone.now())
    reason = f"P01 carries Top P01, which was withdrawn on {today}."
    assert [reason in letter for letter in letters()] == [True]
    assert reason in page(office, "/")
    assert (CONTACT in verify(pdf).text, f"Withdrawn on {today}" in verify(above).text) == (True, True)
    assert reason in make_pack(office, foot).error
    office.issue(top)
    assert "Genuine and current" in verify(pdf).text
    withdraw(office, top)
    office.issue(foot)
    assert (fresh(foot).issue_alarm, make_pack(office, foot).error) == ("", "")


def test_what_was_submitted_before_a_withdrawal_above_cannot_be_issued(office, stack):
    revision = checked(office, stack[1])
    withdraw(office, stack[0])
    with pytest.raises(signoff.RefusedError, match="which was withdrawn"):
        office.sign(revision, "approver")


def test_nothing_is_issued_that_the_issued_work_above_would_fail(office, stack):
    top, foot = stack
    reissue(office, top, 150)
    office.edit(top, {"loads-0-N": "2"})
    revisions = [checked(office, column) for column in (foot, top)]
    with pytest.raises(signoff.RefusedError, match="Issue the new revision above first"):
        office.sign(revisions[0], "approver")
    for revision in reversed(revisions):
        office.sign(revision, "approver")
    assert (fresh(foot).issued_label, fresh(foot).issue_doubts) == ("P02", [])


def test_a_stack_that_is_revised_together_raises_no_alarm(office, stack):
    top, foot = stack
    office.edit(top, {"loads-0-N": "150"})
    office.edit(foot, OWN_EDITS["mended"])
    revisions = [checked(office, column) for column in (foot, top)]
    form = {key: value for revision in revisions for key, value in sign_form(revision).items()}
    office.client("approver").post(
        url("sign-many", office.project), form | {"revisions": [each.pk for each in revisions]}
    )
    assert ([fresh(each).state for each in revisions], letters(), fresh(foot).flags) == (["approved"] * 2, [], [])


def test_a_server_that_stops_after_an_approval_loses_no_warning(office, stack, monkeypatch):
    top, foot = stack
    with monkeypatch.context() as stopped:
        stopped.setattr(upkeep, "renew_after_issue", lambda *_: None)
        reissue(office, top, 150)
    assert "still to check it" in verify(sheet_of(office, issue_of(foot))).text
    recheck_stale()
    assert (fresh(foot).issued_fails, len(letters())) == (True, 1)


def test_a_slow_check_is_not_stored_over_that_of_a_later_issue(office, stack, monkeypatch):
    top, foot = stack
    office.project.columns.filter(pk=foot.pk).update(issued_basis="")
    during_first_check(monkeypatch, "Foot", lambda: reissue(office, top, 150))
    recheck_stale()
    assert fresh(foot).issued_fails


def test_a_stopped_check_is_a_doubt_that_is_tried_again_and_clears_no_failure(office, stack, monkeypatch):
    top, foot = stack
    for alarm, after in (("is in doubt", "now fails"), ("now fails", "")):
        with monkeypatch.context() as slow:
            too_slow(slow, "Foot")
            reissue(office, top, 150 if after else 1)
            assert fresh(foot).issue_alarm == f"Issued P01 {alarm}."
            assert "No pack was made" in make_pack(office, foot).error
        recheck_stale()
        assert fresh(foot).issue_alarm == (after and f"Issued P01 {after}.")


def test_a_pack_is_not_sealed_if_its_sheet_fails_while_it_is_laid_out(office, stack, monkeypatch):
    seal = sealing.seal

    def seal_late(*arguments):
        monkeypatch.setattr(sealing, "seal", seal)
        reissue(office, stack[0], 150)
        return seal(*arguments)

    monkeypatch.setattr(sealing, "seal", seal_late)
    assert "now fails" in make_pack(office, stack[1]).error
    assert not Document.objects.filter(revision=None).exists()
