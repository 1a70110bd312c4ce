import smtplib
import threading

import pytest
from django.core.mail.backends.locmem import EmailBackend

from projects import mail
from projects.models import User
from reports.models import Query
from reports.rechecks.recheck import recheck_stale
from tests.engines import LONG_VERDICT, give_verdicts
from tests.office import SITE, fresh, sign_form, url
from tests.reports.acts import K_CLAY, hire, publish, submit_form


def wait_for_mail():
    for thread in threading.enumerate():
        if thread.name == mail.THREAD_NAME:
            thread.join()


@pytest.fixture
def post(office, settings, mailoutbox, django_capture_on_commit_callbacks):
    """Posts a form, and gives the letters that it sent, by role."""
    settings.EMAIL_HOST = "smtp.test.example"

    def posted(role, path, form=None):
        mailoutbox.clear()
        with django_capture_on_commit_callbacks(execute=True):
            assert office.client(role).post(path, form).status_code == 302
        wait_for_mail()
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
    assert "2 columns" in letters["checker"].subject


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


@pytest.mark.parametrize("cause", ["tables", "above"])
def test_the_signers_hear_once_that_an_issue_fails(office, post, mailoutbox, django_capture_on_commit_callbacks, cause):
    above = office.add(mark="Above", loads=[{"kind": "permanent", "N": 1}])
    office.issue(office.add(carries=[above]))
    with django_capture_on_commit_callbacks(execute=True):
        for K, N in ((0.3, "500"), (0.25, "600")):
            publish(office, {K_CLAY: K}) if cause == "tables" else office.edit(above, {"loads-0-N": N})
            recheck_stale()
    wait_for_mail()
    assert sorted(letter.to[0].partition("@")[0] for letter in mailoutbox) == ["approver", "checker", "engineer"]
    assert all("Issued work now fails" in each.subject and "As issued:" in each.body for each in mailoutbox)


@pytest.mark.parametrize(
    ("replies", "connections", "is_lost"), [([451], 2, False), ([451] * 3, 3, True), ([550], 1, True)]
)
def test_only_a_4xx_reply_is_tried_again(office, post, monkeypatch, caplog, replies, connections, is_lost):
    revision, send, left, opened = office.issue(office.add()), EmailBackend.send_messages, list(replies), []

    def refuse_the_checker(backend, messages):
        if left and (to := messages[0].to[0]).startswith("checker"):
            raise smtplib.SMTPRecipientsRefused({to: (left.pop(), b"Not now")})
        return send(backend, messages)

    monkeypatch.setattr(mail, "WAITS_IN_SECONDS", (0, 0, 0))
    monkeypatch.setattr(EmailBackend, "send_messages", refuse_the_checker)
    monkeypatch.setattr(EmailBackend, "open", lambda _: opened.append(True))
    letters = post("approver", url("issue-withdraw", revision), {"text": "Omitted"})
    assert set(letters) == {"engineer", "approver"} | (set() if is_lost else {"checker"})
    assert (len(opened), "It is lost" in caplog.text) == (connections, is_lost)
    assert f"checker@test.example: {replies[0]} Not now" in caplog.text


def test_the_administrator_can_send_a_test_message(post):
    assert subjects(post("administrator", url("test-mail"))) == {"administrator": "A test message"}
