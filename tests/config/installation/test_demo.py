import re

import pytest
from django.test import Client

from config.cli import main
from config.commands import office as commands
from projects.models import Column, User
from reports.models import Document, Revision
from tests.office import url
from tests.reports.acts import verify


@pytest.fixture
def demo(db, monkeypatch, capsys):
    monkeypatch.setattr(commands, "migrate", lambda: None)

    def run(*options):
        status = main(["demo", *options])
        return status, dict(re.findall(r"(\S+@\S+) +(\S+)", capsys.readouterr().out))

    return run


def test_the_demo_has_every_state_and_an_account_for_each_role(demo):
    status, passwords = demo()
    assert (status, len(set(passwords.values()))) == (0, 5)
    assert {email.partition("@")[0] for email in passwords} == {
        "administrator",
        "engineer",
        "checker",
        "approver",
        "viewer",
    }
    assert {column.state for column in Column.objects.with_state()} == {
        "draft",
        "in-check",
        "returned",
        "checked",
        "approved",
    }
    standings = {re.search(r"Genuine \w+ \w+", verify(each.verified_pdf()).text)[0] for each in Document.objects.all()}
    assert standings == {"Genuine and current", "Genuine but superseded"}
    for email, password in passwords.items():
        client = Client()
        assert client.post(url("sign-in"), {"username": email, "password": password}).url == url("home")
        if not email.startswith("administrator"):
            assert {client.get(url("review", each)).status_code for each in Revision.objects.all()} == {200}


def test_asked_again_it_gives_new_passwords_and_nothing_else(demo):
    _, first = demo()
    revisions = Revision.objects.count()
    assert demo() == (2, {})
    _, second = demo("--again")
    assert not set(first.values()) & set(second.values())
    assert all(User.objects.get(email=email).check_password(second[email]) for email in first)
    assert Revision.objects.count() == revisions


@pytest.mark.parametrize("options", [(), ("--again",)])
def test_an_installation_in_use_is_left_alone(office, demo, options):
    assert demo(*options) == (2, {})
    assert User.objects.count() == len(office.people)
