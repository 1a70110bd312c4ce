from unittest.mock import Mock

import pytest
from django.core.mail.backends.locmem import EmailBackend
from django.utils import timezone

from projects import mailer
from projects.models import Mail, User
from reports import notices, signoff
from reports.models import Event, Query
from tests.engines import LONG_VERDICT, give_verdicts
from tests.office import SITE, fresh, sign_form, url
from tests.reports.acts import hire, submit_form


@pytest.fixture
def post(office, settings, mailoutbox, django_capture_on_commit_callbacks):
    """Posts a form, and gives the letters that it sent, by role."""
    settings.EMAIL_HOST = "smtp.test.example"

    def posted(role, path, form=None):
        mailoutbox.clear()
        with django_capture_on_commit_callbacks(execute=True):
            assert office.client(role).post(path, form).status_code == 302
        mailer.send_due()
        letters = {letter.to[0].partition("@")[0]: letter for letter in mailoutbox}
        assert len(letters) == len(mailoutbox)
        return letters

    return posted


def subjects(letters):
    return {role: letter.subject.removeprefix("[Piercheck] ").partition(":")[0] for role, letter in letters.items()}


def test_each_step_writes_to_whoever_is_next(office, post):
    column = office.add()
    letters = post("engineer", url("submit", column), submit_form(column))
    revision = column.revisions.get()
    assert subjects(letters) == {"checker": "Waiting for your check"}
    assert SITE + revision.get_absolute_url() in letters["checker"].body
    for role, sent in (
        ("checker", {"approver": "Waiting for your approval"}),
        ("approver", {"engineer": "Approved and issued"}),
    ):
        assert subjects(post(role, url("sign", revision), sign_form(revision))) == sent


def test_a_letter_gives_the_whole_verdict_in_short_lines(office, post, monkeypatch):
    give_verdicts(monkeypatch, {"C1": LONG_VERDICT})
    column = office.add(mark="C1")
    body = post("engineer", url("submit", column), submit_form(column))["checker"].body
    assert f"Utilisation 0.748. {LONG_VERDICT}." in " ".join(body.split())
    assert max(len(line) for line in body.splitlines() if SITE not in line) <= 78


def test_queries_replies_and_returns_are_written_of_once(office, post):
    revision = office.submit(office.add())
    asking = "checker", url("query", revision), {"text": "Why 300?"}
    assert "Why 300?" in post(*asking)["engineer"].body
    replying = "engineer", url("query-answer", revision, Query.objects.get()), {"text": "As drawn"}
    assert "As drawn" in post(*replying)["checker"].body
    assert post(*asking) == post(*replying) == {}
    assert "Redraw it" in post("checker", url("return", revision), {"text": "Redraw it"})["engineer"].body


def test_a_batch_is_one_letter_and_only_to_those_who_may_sign(office, post):
    hire(office, "leaver", checker=True)
    User.objects.filter(email__startswith="leaver").update(is_active=False)
    office.grant("engineer", checker=True)
    form = submit_form(office.add(mark="C1"), office.add(mark="C2"))
    letters = post("engineer", url("submit-many", office.project), form)
    assert list(letters) == ["checker"]
    assert "2 members" in letters["checker"].subject


def test_an_author_who_has_left_the_project_hears_nothing(office, post):
    revision = office.submit(office.add())
    office.membership("engineer").delete()
    assert post("checker", url("return", revision), {"text": "No"}) == {}


def test_nothing_is_sent_without_a_mail_server(office, post, settings):
    settings.EMAIL_HOST = ""
    column = office.add()
    assert post("engineer", url("submit", column), submit_form(column)) == {}


def test_a_mail_failure_undoes_nothing(office, post, monkeypatch, caplog):
    def refuse(*_):
        raise ConnectionRefusedError

    monkeypatch.setattr(EmailBackend, "send_messages", refuse)
    revision = office.submit(office.add())
    for role in ("checker", "approver"):
        post(role, url("sign", revision), sign_form(revision))
    assert fresh(revision).state == "approved"
    assert "Mail could not be sent" in caplog.text


def test_a_withdrawal_is_written_of_to_all_who_signed(office, post):
    letters = post("approver", url("issue-withdraw", office.issue(office.add())), {"text": "Pier omitted"})
    assert subjects(letters) == dict.fromkeys(("engineer", "checker", "approver"), "Issue withdrawn by Test Approver")
    assert "Pier omitted" in letters["checker"].body


def test_a_batch_that_is_cut_short_has_stored_its_letter(office, settings):
    """The server stops after two of three, so the letter is never let go. It falls due by itself."""
    settings.EMAIL_HOST = "smtp.test.example"
    columns, steps = [office.add(mark=mark) for mark in "ABC"], notices.Steps(office.people["engineer"], SITE)
    for column in columns[:2]:
        signoff.submit(column, office.membership("engineer"), signoff.submission_ticket(column, 0), "", steps=steps)
    letter = Mail.objects.get()
    assert ("A P01" in letter.body, "B P01" in letter.body) == (True, True)
    assert timezone.now() < letter.due_at <= timezone.now() + notices.HELD_FOR


@pytest.mark.parametrize("route", ["submit", "sign", "query", "return", "issue-withdraw"])
def test_an_act_whose_mail_cannot_be_stored_is_not_done(office, settings, monkeypatch, route):
    draft, issued, revision = office.add(mark="A"), office.issue(office.add(mark="B")), office.submit(office.add())
    settings.EMAIL_HOST, events = "smtp.test.example", Event.objects.count()
    monkeypatch.setattr(Mail.objects, "bulk_create", Mock(side_effect=OSError))
    role, row, form = {
        "submit": ("engineer", draft, submit_form(draft)),
        "sign": ("checker", revision, sign_form(revision)),
        "issue-withdraw": ("approver", issued, {"text": "Omitted"}),
    }.get(route, ("checker", revision, {"text": "Why?"}))
    with pytest.raises(OSError, match=r"^$"):
        office.client(role).post(url(route, row), form)
    assert Event.objects.count() == events
