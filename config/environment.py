"""The data folder and the secret in it."""

import os
import secrets
import time
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    folder = (
        Path(os.environ.get("PIERCHECK_DATA") or user_data_path("piercheck", appauthor=False)).expanduser().resolve()
    )
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(folder: Path) -> str:
    """From the environment, or made once and kept where only this user can read it."""
    if given := os.environ.get("PIERCHECK_SECRET_KEY"):
        return given
    path = folder / "secret-key"
    try:
        with os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w") as file:
            file.write(secrets.token_urlsafe(64))
    except FileExistsError:
        if not path.stat().st_size:
            time.sleep(0.5)  # Another process is writing it.
    if key := path.read_text(encoding="ascii").strip():
        return key
    raise SystemExit(f"{path} is empty. Delete it, and a new secret will be made.")
