"""Real installations: a data folder and database of their own, `piercheck` run on them, and a signed-in client."""

import http.client
import os
import pickle
import secrets
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from http.cookies import SimpleCookie
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import psycopg
import pytest

ROOT = Path(__file__).resolve().parent.parent
BIN = Path(sys.executable).parent
POSTGRES = os.environ.get("TEST_DATABASE_URL", "")
# Only a limit, for a machine that is busy with other things. Nothing is timed.
PATIENCE = 120

needs_postgres = pytest.mark.skipif(not POSTGRES, reason="runs in the PostgreSQL pass")
sqlite_pass_only = pytest.mark.skipif(bool(POSTGRES), reason="runs in the SQLite pass")


def wait_for(condition, what):
    """The first true value that `condition` gives."""
    for _ in range(PATIENCE * 20):
        if value := condition():
            return value
        time.sleep(0.05)
    raise AssertionError(f"Gave up waiting for {what}.")


def refusal(done):
    """What a command said, having refused with no traceback."""
    assert (done.returncode, "Traceback" in done.stderr) == (2, False), done.stderr
    return done.stderr


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def administer(statement):
    """Run SQL on the test cluster, outside any scratch database."""
    with psycopg.connect(POSTGRES, autocommit=True) as connection:
        connection.execute(statement)


@contextmanager
def scratch_database(options=""):
    name = f"scratch_{secrets.token_hex(6)}"
    administer(f"CREATE DATABASE {name} {options}")
    try:
        yield urlsplit(POSTGRES)._replace(path=f"/{name}").geturl()
    finally:
        administer(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def installation(folder, *, postgres=bool(POSTGRES), **variables):
    """An empty installation, on the database of this pass unless told otherwise."""
    if not postgres:
        yield Installation(folder, **variables)
        return
    with scratch_database() as address:
        yield Installation(folder, DATABASE_URL=address, **variables)


class Installation:
    """Commands run in `folder`, with the data in `folder/data`. `scripts` holds the `piercheck` and `python` to use."""

    def __init__(self, folder, scripts=BIN, **variables):
        self.folder, self.data, self.scripts = Path(folder), Path(folder) / "data", scripts
        self.folder.mkdir(parents=True, exist_ok=True)
        # The test settings have changed this process's environment, so little of it is passed on.
        kept = {
            name: os.environ[name]
            for name in ("HOME", "LANG", "TMPDIR", "LD_LIBRARY_PATH", "PYTHONPATH")
            if name in os.environ
        }
        path = os.pathsep.join([str(scripts), os.defpath])
        self.environment = kept | {"PATH": path, "PIERCHECK_DATA": str(self.data)} | variables

    def run(self, *command, **variables):
        return subprocess.run(
            list(map(str, command)),
            env=self.environment | variables,
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            check=False,
        )

    def piercheck(self, *arguments, **variables):
        return self.run("piercheck", *arguments, **variables)

    def manage(self, *arguments, **variables):
        return self.run("python", ROOT / "manage.py", *arguments, **variables)

    def call(self, function, *arguments):
        """The result of a module-level function, run against this installation with the real settings."""
        exchange = self.folder / "call.pickle"
        exchange.write_bytes(pickle.dumps((function, arguments)))
        code = (
            "import django, pathlib, pickle, sys; django.setup(); file = pathlib.Path(sys.argv[1]);"
            "function, arguments = pickle.loads(file.read_bytes()); file.write_bytes(pickle.dumps(function(*arguments)))"
        )
        done = self.run("python", "-c", code, exchange, DJANGO_SETTINGS_MODULE="config.settings", PYTHONPATH=str(ROOT))
        assert done.returncode == 0, done.stderr
        return pickle.loads(exchange.read_bytes())

    def with_office(self, prepare=None):
        """Fill it with the cast of `tests.office`. Gives what `prepare(office)` returns."""
        return self.call(_make_office, prepare)

    @contextmanager
    def serving(self, command=("piercheck", "serve"), *, port=None, wait=True, **variables):
        server = Server(self, command, port or free_port(), variables)
        try:
            if wait:
                server.wait_until_up()
            yield server
        finally:
            server.kill()


def _make_office(prepare):
    from django.contrib.auth.hashers import PBKDF2PasswordHasher

    from config.commands.installation import migrate
    from tests.office import Office

    migrate()
    # The server strengthens each hash at its first sign-in, so only those who sign in cost any time.
    PBKDF2PasswordHasher.iterations = 1
    office = Office()
    return prepare(office) if prepare else None


class Server:
    """`piercheck serve` in a process group of its own, on a port of 127.0.0.1."""

    def __init__(self, installation, command, port, variables):
        self.port, self.log_file = port, installation.folder / f"server-{secrets.token_hex(4)}.log"
        self.clients = []
        with self.log_file.open("wb") as log:
            self.process = subprocess.Popen(
                command,
                env=installation.environment | {"PORT": str(port)} | variables,
                cwd=installation.folder,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )

    @property
    def log(self):
        return self.log_file.read_text(encoding="utf-8")

    def is_listening(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def wait_until_up(self):
        replies = []

        def has_answered():
            # A worker that a test has just killed can take a connection, and then the port, with it.
            with suppress(ConnectionError):
                replies.append(self.client().get("/health/"))
            return replies

        wait_for(
            lambda: self.process.poll() is not None or (self.is_listening() and has_answered()), "the server to answer"
        )
        assert self.process.poll() is None, self.log
        assert replies[0].status == 200, self.log

    def processes(self):
        """The command line of each live process in the server's group, by its id."""
        listing = subprocess.check_output(["ps", "-A", "-ww", "-o", "pid=,pgid=,stat=,args="], text=True)
        found = {}
        for line in listing.splitlines():
            pid, group, status, *command = line.split(None, 3)
            is_zombie = "Z" in status
            if int(group) == self.process.pid and not is_zombie:
                found[int(pid)] = command[0]
        return found

    def signal_all(self, number):
        os.killpg(self.process.pid, number)

    def signal_one(self, pid, number):
        assert pid in self.processes()
        os.kill(pid, number)

    def wait_until_gone(self):
        """The exit status, once no process of the group is left."""
        status = self.process.wait(PATIENCE)
        wait_for(lambda: not self.processes(), "the server's processes to end")
        return status

    def kill(self):
        if self.processes():
            with suppress(ProcessLookupError):
                self.signal_all(signal.SIGKILL)
        self.wait_until_gone()
        for client in self.clients:
            client.connection.close()

    def client(self, role=None, **headers):
        """Signed in as one of `tests.office`'s cast, if a role is given."""
        client = Client(self.port, headers)
        self.clients.append(client)
        if role:
            from tests.office import PASSWORD

            reply = client.sign_in(f"{role}@test.example", PASSWORD)
            assert reply.status == 302, reply.text
        return client


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    content: bytes

    @property
    def text(self):
        return self.content.decode()

    @property
    def location(self):
        return self.headers["Location"]


class Client:
    """One keep-alive connection with its cookies. It follows no redirect. Header names use _ for -."""

    def __init__(self, port, headers):
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=PATIENCE)
        self.headers, self.cookies, self.used_at = headers, {}, 0

    def request(self, method, path, body=None, **headers):
        # The server closes a connection that has been idle for long.
        if time.monotonic() - self.used_at > 10:
            self.connection.close()
        cookies = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        headers = {"Cookie": cookies, "X_CSRFToken": self.cookies.get("csrftoken", "")} | self.headers | headers
        self.connection.request(method, path, body, {name.replace("_", "-"): text for name, text in headers.items()})
        response = self.connection.getresponse()
        for line in response.headers.get_all("Set-Cookie", []):
            self.cookies |= {name: morsel.value for name, morsel in SimpleCookie(line).items()}
        reply, self.used_at = Reply(response.status, response.headers, response.read()), time.monotonic()
        return reply

    def get(self, path, **headers):
        return self.request("GET", path, **headers)

    def post(self, path, form, **headers):
        body = urlencode(form, doseq=True)
        return self.request("POST", path, body, Content_Type="application/x-www-form-urlencoded", **headers)

    def upload(self, path, name, file_bytes, **form):
        """Post `file_bytes` as the field "file"."""
        edge = secrets.token_hex(16)
        parts = [(f'name="{key}"', text.encode()) for key, text in form.items()]
        parts.append((f'name="file"; filename="{name}"', file_bytes))
        body = b"".join(
            f"--{edge}\r\nContent-Disposition: form-data; {about}\r\n\r\n".encode() + value + b"\r\n"
            for about, value in parts
        )
        kind = f"multipart/form-data; boundary={edge}"
        return self.request("POST", path, body + f"--{edge}--\r\n".encode(), Content_Type=kind)

    def sign_in(self, email, password):
        self.get("/sign-in/")
        return self.post("/sign-in/", {"username": email, "password": password})
