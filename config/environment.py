"""What the settings read from the environment. A value that cannot be right is refused, saying what to give."""

import os
import secrets
import tempfile
import zoneinfo
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from platformdirs import user_data_path

SHORTEST_SECRET = 32


class SettingError(Exception):
    """Printed as it is. It never repeats a value that may hold a password."""


def data_folder() -> Path:
    folder = (
        Path(os.environ.get("PIERCHECK_DATA") or user_data_path("piercheck", appauthor=False)).expanduser().resolve()
    )
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(folder: Path) -> str:
    """From the environment, or made once and kept where only this user can read it."""
    if given := os.environ.get("PIERCHECK_SECRET_KEY"):
        # The link that sets up the firm is derived from it.
        if len(given) < SHORTEST_SECRET:
            raise SettingError(f"PIERCHECK_SECRET_KEY is too short. Give at least {SHORTEST_SECRET} random characters.")
        return given
    path = folder / "secret-key"
    if not path.exists():
        _write_once(path, secrets.token_urlsafe(64))
    if key := path.read_text(encoding="utf-8").strip():
        return key
    raise SettingError(f"{path} is empty. Delete it, and a new secret will be made.")


def _write_once(path: Path, text: str) -> None:
    """The file appears whole, and the first of several processes wins."""
    with tempfile.NamedTemporaryFile("w", dir=path.parent) as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
        try:
            os.link(file.name, path)
        except FileExistsError:
            pass
        except OSError:  # Some file systems have no links.
            path.touch(0o600)
            path.write_text(text, encoding="utf-8")


def public_url() -> str:
    """As a browser writes it in an Origin header."""
    if not (given := os.environ.get("PIERCHECK_URL", "").strip().rstrip("/").lower()):
        return ""
    with suppress(ValueError):
        parts = urlsplit(given)
        usual_port = {"http": 80, "https": 443}.get(parts.scheme)
        if usual_port and parts.hostname and not parts.username and given == f"{parts.scheme}://{parts.netloc}":
            return given.removesuffix(f":{usual_port}") if parts.port else given
    raise SettingError("PIERCHECK_URL must be an address with no path, such as https://piercheck.example.com.")


def database(folder: Path) -> dict[str, Any]:
    if url := os.environ.get("DATABASE_URL"):
        found = _parse_database_url(url)
    else:
        found = {"ENGINE": "django.db.backends.sqlite3", "NAME": folder / "piercheck.sqlite3"}
    if found["ENGINE"].endswith("postgresql"):
        options = {"connect_timeout": 10} | found.get("OPTIONS", {})
    else:
        # Writers queue for the lock up front, and a commit is on disk before it is acknowledged.
        # A cache of up to 32 MB shortens the time for which a large import holds the lock.
        options = {
            "transaction_mode": "IMMEDIATE",
            "timeout": 60,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA cache_size=-32000",
        }
    return found | {"OPTIONS": options, "CONN_MAX_AGE": 600}


def _parse_database_url(url: str) -> dict[str, Any]:
    with suppress(ValueError):
        found: dict[str, Any] = dict(dj_database_url.parse(url, conn_health_checks=True))
        if found["ENGINE"].endswith((".postgresql", ".sqlite3")) and found["NAME"] not in ("", ":memory:"):
            return found
    raise SettingError(
        "DATABASE_URL must look like postgresql://user:password@host:5432/database, with any / ? # or @ in the "
        "password percent-encoded. Leave it unset for SQLite."
    )


def time_zone() -> str:
    name = os.environ.get("PIERCHECK_TIME_ZONE") or "UTC"
    try:
        zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        raise SettingError(f"PIERCHECK_TIME_ZONE is “{name}”. Give a name such as Europe/London.") from None
    return name


def check_seconds() -> int:
    seconds = os.environ.get("PIERCHECK_CHECK_SECONDS") or "15"
    if not (seconds.isdecimal() and 0 < int(seconds) <= 600):
        raise SettingError(f"PIERCHECK_CHECK_SECONDS is “{seconds}”. Give a number from 1 to 600.")
    return int(seconds)


def smtp_security() -> str:
    security = (os.environ.get("PIERCHECK_SMTP_SECURITY") or "starttls").lower()
    if security not in ("starttls", "tls", "none"):
        raise SettingError(f"PIERCHECK_SMTP_SECURITY is “{security}”. Give starttls, tls or none.")
    return security


def smtp_port() -> int:
    port = os.environ.get("PIERCHECK_SMTP_PORT") or {"starttls": "587", "tls": "465", "none": "25"}[smtp_security()]
    if not (port.isdecimal() and 0 < int(port) < 65536):
        raise SettingError(f"PIERCHECK_SMTP_PORT is “{port}”. Give a number from 1 to 65535.")
    return int(port)
