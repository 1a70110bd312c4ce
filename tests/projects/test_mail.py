import zipfile
from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone

from config.installation.backup import write_backup
from projects import mail, mailer
from projects.models import Mail, User
from tests.office import url
from tests.relay import Relay
from tests.reports.acts import K_CLAY, publish
from tests.servers import installation, wait_for


@pytest.fixture
def relay(settings):
    relay = Relay()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = "127.0.0.1", relay.port, False
    return relay


def write(office, *roles):
    mail.send([office.people[role] for role in roles], "Returned by <b>: C1 P01,\r\nBcc: Library", "A secret link")


def states():
    return [letter.state for letter in Mail.objects.order_by("pk")]


def later():
    Mail.objects.update(due_at=timezone.now())
    mailer.send_due()


def test_one_connection_takes_it_all_once_and_no_body_is_kept(office, relay):
    write(office, "checker", "approver")
    with relay.running():
        mailer.send_due()
        later()
    assert (relay.subjects, relay.connections) == (["Returned by <b>: C1 P01, Bcc: Library"] * 2, 1)
    assert list(Mail.objects.values_list("state", "body")) == [("sent", "")] * 2


def test_mail_of_an_act_that_is_undone_is_undone(office, relay):
    with transaction.atomic():
        write(office, "checker")
        transaction.set_rollback(True)
    assert states() == []


def test_a_refused_connection_is_tried_again_ever_less_often_until_the_relay_is_back(office, relay):
    write(office, "checker")
    waits = []
    for _ in range(6):
        later()
        mailer.send_due()
        letter = Mail.objects.get()
        waits.append(round((letter.due_at - letter.tried_at).total_seconds() / 5) * 5)
    assert (waits, letter.tries, letter.reply) == ([5, 30, 60, 120, 300, 300], 6, "Connection refused")
    with relay.running():
        later()
    assert (states(), len(relay.messages)) == (["sent"], 1)


@pytest.mark.parametrize(
    ("command", "reply", "outcome"),
    [
        ("rcpt to:<checker", "451 Not now", ["waiting", "sent"]),
        ("rcpt to:<checker", "550 No such \x00person", ["failed", "sent"]),
        ("mail from", "530 Sign in first", ["waiting", "waiting"]),
    ],
)
def test_only_the_refusal_of_the_message_itself_is_final(office, relay, caplog, command, reply, outcome):
    write(office, "checker", "approver")
    relay.replies[command] = reply
    with relay.running():
        mailer.send_due()
    assert states() == outcome
    assert (f"checker@test.example: {reply[:7]}" in caplog.text, "secret" in caplog.text) == (True, False)


def test_mail_whose_sender_died_is_left_for_a_while_and_then_sent(office, relay):
    write(office, "checker")
    mailer._claim()
    with relay.running():
        mailer.send_due()
        assert relay.messages == []
        later()
    assert len(relay.messages) == 1


def test_someone_deactivated_meanwhile_gets_nothing(office, relay):
    write(office, "checker")
    User.objects.filter(email__startswith="checker").update(is_active=False)
    with relay.running():
        mailer.send_due()
    assert (states(), relay.messages) == ([], [])


def test_the_administrator_sees_what_waits_and_has_failed_and_can_mend_it(office, relay):
    client = office.client("administrator")
    write(office, "checker")
    assert url("mail") not in client.get("/").text
    Mail.objects.update(written_at=timezone.now() - timedelta(days=3, minutes=1))
    write(office, "approver")
    mailer.send_due()
    text = client.get(url("mail")).text
    assert all(part in text for part in ("1 failed, 1 waiting", "Connection refused", "Returned by &lt;b&gt;"))
    assert [part for part in ("Library", "C1", "secret") if part in text] == []
    assert [url("mail") in office.client(role).get("/").text for role in ("administrator", "checker")] == [True, False]
    User.objects.filter(email__startswith="checker").update(email="mended@test.example")
    client.post(url("mail"))
    with relay.running():
        mailer.send_due()
    assert [message["To"] for message in relay.messages] == ["mended@test.example", "approver@test.example"]


def test_only_failed_mail_is_discarded_and_sent_mail_goes_after_a_week(office, relay):
    write(office, "checker", "approver", "viewer")
    first, second, _ = Mail.objects.order_by("pk").values_list("pk", flat=True)
    Mail.objects.filter(pk=first).update(state="failed")
    Mail.objects.filter(pk=second).update(state="sent", tried_at=timezone.now() - timedelta(days=8))
    office.client("administrator").post(url("mail"), {"discard": "yes"})
    assert states() == ["sent", "waiting"]
    mailer.send_due()
    assert states() == ["waiting"]


def test_the_test_message_is_not_said_to_be_sent_until_it_is(office, relay):
    client = office.client("administrator")
    assert "Not tried yet" in client.post(url("test-mail"), follow=True).text
    with relay.running():
        mailer.send_due()
    assert ("The mail server took it" in client.get(url("mail")).text, relay.subjects) == (True, ["A test message"])


def test_a_backup_holds_no_mail(office, relay, tmp_path):
    write(office, "checker")
    write_backup(tmp_path / "copy.zip")
    with zipfile.ZipFile(tmp_path / "copy.zip") as archive:
        assert not any(b"A secret link" in archive.read(name) for name in archive.namelist())


def fail_an_issue(office):
    office.issue(office.add(mark="C1"))
    publish(office, {K_CLAY: 0.3})


@pytest.mark.process
def test_mail_written_as_the_server_starts_outlives_it_and_the_relay_and_holds_up_no_other(tmp_path):
    relay = Relay()
    with installation(tmp_path, **relay.variables) as target:
        target.with_office(fail_an_issue)
        with target.serving() as server:
            wait_for(lambda: server.log.count("Connection refused. It will be tried again") >= 3, "the first tries")
        with relay.running(), target.serving() as server:
            wait_for(lambda: len(relay.messages) >= 3, "the mail that was waiting")
            server.client("administrator").post("/admin/firm/test-mail/", {})
            wait_for(lambda: len(relay.messages) >= 4, "the test message")
    assert relay.subjects == [*["Issued work now fails: C1 P01, Library"] * 3, "A test message"]
