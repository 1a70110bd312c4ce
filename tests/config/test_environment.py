import os
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest

from config import environment
from config.environment import SettingError


def test_each_data_folder_gets_a_private_secret_of_its_own(tmp_path_factory):
    one, other = tmp_path_factory.mktemp("one"), tmp_path_factory.mktemp("other")
    key = environment.secret_key(one)
    assert len(key) >= 50
    assert environment.secret_key(one) == key != environment.secret_key(other)
    assert [(path.name, stat.S_IMODE(path.stat().st_mode)) for path in one.iterdir()] == [("secret-key", 0o600)]


def test_starting_together_gives_one_secret(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(environment.secret_key, [tmp_path] * 8))) == 1


def test_a_file_system_without_links_still_gets_a_secret(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(os, "link", refuse)
    assert environment.secret_key(tmp_path) == (tmp_path / "secret-key").read_text()


def test_a_given_secret_is_used_and_not_stored(tmp_path, monkeypatch):
    monkeypatch.setenv("PIERCHECK_SECRET_KEY", "k" * 32)
    assert environment.secret_key(tmp_path) == "k" * 32
    assert not list(tmp_path.iterdir())


def test_a_short_or_empty_secret_is_refused(tmp_path, monkeypatch):
    (tmp_path / "secret-key").touch()
    with pytest.raises(SettingError, match="is empty"):
        environment.secret_key(tmp_path)
    monkeypatch.setenv("PIERCHECK_SECRET_KEY", "k" * 31)
    with pytest.raises(SettingError, match="too short"):
        environment.secret_key(tmp_path)


@pytest.mark.parametrize(
    ("given", "origin"),
    [
        ("", ""),
        ("https://Calcs.Test.Example/", "https://calcs.test.example"),
        ("https://calcs.test.example:443", "https://calcs.test.example"),
        ("http://calcs:8080", "http://calcs:8080"),
    ],
)
def test_the_public_address_is_read_as_an_origin(monkeypatch, given, origin):
    monkeypatch.setenv("PIERCHECK_URL", given)
    assert environment.public_url() == origin


@pytest.mark.parametrize(
    "given", ["calcs.test.example", "https://test.example/calcs", "ftp://a", "https://a:b", "http://["]
)
def test_an_address_that_would_give_broken_links_is_refused(monkeypatch, given):
    monkeypatch.setenv("PIERCHECK_URL", given)
    with pytest.raises(SettingError, match="PIERCHECK_URL"):
        environment.public_url()


@pytest.mark.parametrize(
    "url",
    ["hunter2", "mysql://a:hunter2@db/c", "postgresql://a:hunter2/x@db/c", "postgresql://a:hunter2@db", "sqlite://"],
)
def test_a_wrong_database_url_is_refused_without_repeating_it(tmp_path, monkeypatch, url):
    monkeypatch.setenv("DATABASE_URL", url)
    with pytest.raises(SettingError, match="DATABASE_URL") as refusal:
        environment.database(tmp_path)
    assert "hunter2" not in str(refusal.value)


def test_a_database_url_keeps_its_options(tmp_path, monkeypatch):
    monkeypatch.setenv("DATABASE_URL", "postgresql://a:p%40ss@db/c?sslmode=require")
    found = environment.database(tmp_path)
    assert (found["PASSWORD"], found["OPTIONS"]) == ("p@ss", {"connect_timeout": 10, "sslmode": "require"})


@pytest.mark.parametrize(("security", "port"), [("", 587), ("TLS", 465), ("none", 25)])
def test_the_mail_port_follows_the_security(monkeypatch, security, port):
    monkeypatch.setenv("PIERCHECK_SMTP_SECURITY", security)
    assert environment.smtp_port() == port


@pytest.mark.parametrize(
    ("name", "text", "read"),
    [
        ("PIERCHECK_TIME_ZONE", "London", environment.time_zone),
        ("PIERCHECK_TIME_ZONE", "Europe", environment.time_zone),
        ("PIERCHECK_SMTP_SECURITY", "ssl", environment.smtp_security),
        ("PIERCHECK_CHECK_SECONDS", "0", environment.check_seconds),
        ("PIERCHECK_SMTP_PORT", "smtp", environment.smtp_port),
    ],
)
def test_a_wrong_value_is_named(monkeypatch, name, text, read):
    monkeypatch.setenv(name, text)
    with pytest.raises(SettingError, match=f"{name} is “{text}”"):
        read()
