"""A scratch installation with a real server, and people who use it over HTTP on the loopback address."""

import http.client
import secrets
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import urlencode

from django.test import Client

from calcs.engine import read_member, shipped_codes
from projects.editing.drafts import Draft
from projects.editing.saving import add_columns, new_column
from projects.models import Column, Project, User
from projects.samples import start_project


def new_project() -> tuple[Project, User]:
    user = User.objects.create_user(f"{secrets.token_hex(4)}@bench.example", "Engineer")
    return start_project(Project(name="Benchmark", default_code="ec6-uk"), user), user


def add_column(project: Project, user: User, data: dict[str, Any]) -> Column:
    return add_stack(project, user, [data])[0]


def add_stack(project: Project, user: User, stack: list[dict[str, Any]]) -> list[Column]:
    """From the top down."""
    added: dict[str, Column] = {}
    for data in stack:
        draft = Draft.from_member(read_member(data, shipped_codes()), lambda mark: str(added[mark].pk))
        column = new_column(project, draft)
        add_columns(project, [column], user, "Added")
        added[column.mark] = column
    return list(added.values())


@contextmanager
def serving() -> Iterator[int]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with subprocess.Popen(
        [sys.executable, "-m", "config.cli", "serve", "--port", str(port)], stdout=subprocess.DEVNULL
    ) as server:
        try:
            for _ in range(600):
                with socket.socket() as attempt:
                    if attempt.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            yield port
        finally:
            server.terminate()


class Person:
    """One browser: a kept-alive connection, signed in."""

    def __init__(self, port: int, user: User) -> None:
        client, token = Client(), secrets.token_hex(16)
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
        self.headers = {
            "Cookie": f"sessionid={client.cookies['sessionid'].value}; csrftoken={token}",
            "X-CSRFToken": token,
        }
        self.sequence, self.writer = 0, token

    def request(self, path: str, form: dict[str, Any] | None = None) -> None:
        posting = {"Content-Type": "application/x-www-form-urlencoded", "HX-Request": "true"} if form else {}
        body = urlencode(form, doseq=True).encode() if form else None
        self.connection.request("POST" if form else "GET", path, body, self.headers | posting)
        response = self.connection.getresponse()
        if b'<div class="verdict incomplete">' in response.read() or response.status != 200:
            raise OSError(f"{path} gave {response.status}, or no result")

    def submit(self, path: str) -> None:
        """A form with nothing in it but its button."""
        self.connection.request("POST", path, b"", self.headers)
        response = self.connection.getresponse()
        response.read()
        if response.status != 302:
            raise OSError(f"{path} gave {response.status}")

    def edit(self, column: Column, height: str) -> None:
        """What the editor posts when the height and the first load are retyped."""
        self.sequence += 1
        draft = column.draft
        form: dict[str, Any] = {"options.lateral_at_ends": "yes", **draft.inputs, "geometry.h": height}
        form |= {
            "below": "later",
            "version": column.version,
            "writer": self.writer,
            "sequence": self.sequence,
            "loads": range(len(draft.loads)),
        }
        form |= {f"loads-{i}-{name}": text for i, load in enumerate(draft.loads) for name, text in load.items()}
        form["loads-0-N"] = f"{float(draft.loads[0]['N']) + self.sequence / 100:.2f}"
        self.request(column.get_absolute_url(), form)
