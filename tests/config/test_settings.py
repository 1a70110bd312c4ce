import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.management import call_command
from django.db.models import F

from tests.office import PASSWORD, url
from tests.servers import ROOT, sqlite_pass_only


def test_every_change_to_the_models_has_a_migration(db, capsys):
    call_command("makemigrations", check=True, dry_run=True)
    assert "No changes detected" in capsys.readouterr().out


def test_the_manual_lists_every_environment_variable():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "config").rglob("*.py"))
    manual = (ROOT / "docs/deployment.md").read_text(encoding="utf-8")
    listed = re.findall(r"`(\w+)`", "".join(re.findall(r"^\| `[A-Z].*? \|", manual, re.MULTILINE)))
    assert set(re.findall(r'environ\.get\("(\w+)"', source)) == set(listed)


@pytest.mark.process
@sqlite_pass_only
def test_the_deployment_check_is_clean_behind_a_tls_proxy(empty):
    done = empty.manage("check", "--deploy", "--fail-level", "WARNING", PIERCHECK_URL="https://calcs.test.example")
    assert done.returncode == 0, done.stderr
    assert "no issues (0 silenced)" in done.stdout


@pytest.mark.parametrize(("role", "path"), [("", "/sign-in/"), ("engineer", "/"), ("engineer", "/no-such-page/")])
def test_every_page_has_the_content_security_policy_and_is_not_cached(office, role, path):
    response = office.client(role).get(path)
    assert set(response["Content-Security-Policy"].split("; ")) == {
        "default-src 'self'",
        "base-uri 'none'",
        "form-action 'self'",
        "frame-ancestors 'none'",
        "object-src 'none'",
    }
    assert "no-store" in response["Cache-Control"]


def test_eight_wrong_passwords_lock_one_account_for_a_quarter_of_an_hour(office):
    def attempt(email, password):
        return office.client("").post(url("sign-in"), {"username": email, "password": password}).status_code

    spellings = ["engineer@test.example", "Engineer@Test.Example "] * 4
    assert [attempt(email, "not the password") for email in spellings] == [200] * 7 + [429]
    assert attempt("engineer@test.example", PASSWORD) == 429
    assert attempt("checker@test.example", PASSWORD) == 302
    assert "not the password" not in AccessAttempt.objects.get().post_data
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=15))
    assert attempt("engineer@test.example", PASSWORD) == 302
