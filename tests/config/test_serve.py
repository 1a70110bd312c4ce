"""`piercheck serve`, as the person who runs it meets it."""

import re
import signal
import socket
import stat
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from calcs.files.entries import MAX_BYTES
from tests.office import PASSWORD, editor_form, url
from tests.servers import (
    Installation,
    administer,
    free_port,
    installation,
    needs_postgres,
    refusal,
    scratch_database,
    sqlite_pass_only,
    wait_for,
)

pytestmark = pytest.mark.process
FIRM = {"firm": "Test Consulting", "name": "Test Owner", "email": "owner@test.example", "password": PASSWORD}


def setup_link(server):
    return re.search(r"/setup/\w+/", server.log)[0]


def one_column(office):
    column = office.add()
    return column.get_absolute_url(), editor_form(column)


def test_the_first_start_and_the_next(empty):
    empty.data.mkdir(mode=0o755)
    with empty.serving() as server:
        link, owner = setup_link(server), server.client()
        assert f"http://127.0.0.1:{server.port}{link}" in server.log
        assert owner.get("/setup/guess/").status == 404
        assert owner.get(link).status == 200
        project = owner.post(link, FIRM | {"sample": "on"}).location
        assert "0.748" in owner.get(project).text
        assert server.client().get(link).location == "/"
        assert {stat.S_IMODE(path.stat().st_mode) for path in empty.data.iterdir()} == {0o600}

        # As Ctrl+C does, while a browser holds its connection open.
        said = server.log
        server.signal_all(signal.SIGINT)
        assert server.wait_until_gone() == 0
        assert server.log == said
    with empty.serving(port=server.port) as server:
        assert "/setup/" not in server.log
        assert "0.748" in owner.get(project).text
        server.process.terminate()
        assert server.wait_until_gone() == 0


class TestOneServer:
    @pytest.fixture(scope="class")
    @staticmethod
    def home(tmp_path_factory):
        with installation(tmp_path_factory.mktemp("served")) as made:
            made.with_office()
            yield made

    @pytest.fixture(scope="class")
    @staticmethod
    def server(home):
        with home.serving() as started:
            yield started

    def test_static_files_and_fonts_are_served_with_debug_off(self, server):
        client = server.client()
        page = client.get("/sign-in/")
        assert "default-src 'self'" in page.headers["Content-Security-Policy"]
        files = re.findall(r'"(/static/[^"]+)"', page.text)
        fonts = re.findall(r'url\("\.\./(fonts/[^"]+)"', client.get("/static/css/base.css").text)
        assert fonts
        assert {path.rpartition(".")[2] for path in files} == {"css", "js", "svg"}
        assert {client.get(path).status for path in files} == {200}
        assert {client.get(f"/static/{font}").content[:4] for font in fonts} == {b"OTTO"}
        missing = client.get("/no-such-page/")
        assert (missing.status, "Piercheck" in missing.text, "URLconf" in missing.text) == (404, True, False)

    def test_a_port_in_use_is_said_plainly(self, home, server):
        assert f"127.0.0.1:{server.port}: address already in use" in refusal(
            home.piercheck("serve", "--port", server.port)
        )

    def test_idle_browsers_do_not_keep_others_out(self, server):
        browsers = [server.client() for _ in range(150)]
        assert {browser.get("/health/").text for browser in browsers * 2} == {'{"status": "ok"}'}

    def test_too_large_an_upload_gets_its_page_and_not_a_broken_connection(self, server):
        reply = server.client("engineer").upload("/", "big.csv", bytes(MAX_BYTES * 2))
        assert (reply.status, "That file is too large" in reply.text, "Sign out" in reply.text) == (413, True, True)

    @pytest.mark.parametrize(
        ("path", "status"), [("/sign-in/", 403), ("/no-such-page/", 404), ("/static/css/base.css", 405)]
    )
    def test_a_request_refused_before_its_body_arrives_leaves_the_connection_usable(self, server, path, status):
        def late_body():
            time.sleep(0.2)
            yield b"a=1"

        client = server.client()
        assert client.request("POST", path, late_body(), Content_Length="3").status == status
        assert client.get("/health/").status == 200

    def test_a_pack_larger_than_any_schedule_can_be_verified(self, server):
        assert server.client().upload("/verify/", "pack.pdf", bytes(MAX_BYTES * 2)).status == 200

    def test_a_body_of_unknown_length_is_not_taken_for_an_empty_form(self, server):
        assert server.client().request("POST", "/verify/", iter([b"a=1", b"&b=2"])).status == 411

    def test_the_limit_on_attempts_holds_across_workers_and_claimed_addresses(self, server):
        def attempt(n, password):
            return server.client(X_Forwarded_For=f"127.0.0.{n}").sign_in("viewer@test.example", password).status

        assert [attempt(n, "not the password") for n in range(8)] == [200] * 7 + [429]
        assert attempt(9, PASSWORD) == 429

    def test_the_log_holds_no_secrets(self, home, server):
        link = re.search(r"/password/set/\S+", home.piercheck("reset-password", "checker@test.example").stdout)[0]
        engineer, stranger = server.client("engineer"), server.client()
        assert stranger.post(link, {"new_password1": "a new password"}).status == 403
        assert stranger.get(link.replace("/set/", "/set/x/")).status == 404
        assert stranger.sign_in("a password in the wrong box", "a mistyped password").status == 200
        assert engineer.get("/verify/printed-on-a-sheet/").status == 404
        assert "/password/set/***" in server.log
        assert "login failure" in server.log
        secrets = [link.split("/")[-2], PASSWORD, "a new password", "wrong box", "mistyped", "printed-on-a-sheet"]
        secrets += [(home.data / "secret-key").read_text(), *engineer.cookies.values()]
        assert [secret for secret in secrets if secret in server.log] == []

    def test_an_unknown_host_name_is_refused_and_the_log_says_what_to_set(self, server):
        assert server.client(Host="other.test.example").get("/sign-in/").status == 400
        assert "add 'other.test.example' to PIERCHECK_HOSTS" in server.log
        assert "Traceback" not in server.log


@sqlite_pass_only
def test_behind_a_tls_proxy(empty):
    site = "https://calcs.test.example"
    with empty.serving(("piercheck", "serve", "--host", "localhost"), PIERCHECK_URL=site) as server:
        link = setup_link(server)
        assert site + link in server.log
        assert server.client().get(link).location == site + link
        browser = server.client(Host="calcs.test.example", X_Forwarded_Proto="https", Origin=site)
        assert "max-age=31536000" in browser.get(link).headers["Strict-Transport-Security"]
        assert browser.post(link, FIRM, Origin="https://other.test.example").status == 403
        cookies = browser.post(link, FIRM).headers.get_all("Set-Cookie")
        assert ["Secure" in cookie for cookie in cookies] == [True, True]
        assert "Sign out" in browser.get("/").text


@sqlite_pass_only
def test_nothing_is_left_holding_the_port(empty):
    with empty.serving() as server:
        server.process.kill()
        server.wait_until_gone()
    with empty.serving(port=server.port) as server:
        # As closing its terminal does.
        server.signal_all(signal.SIGHUP)
        assert server.wait_until_gone() == 0
        assert not server.is_listening()


@sqlite_pass_only
def test_workers_that_start_afresh_as_on_macos_ignore_the_working_folder(empty):
    (empty.folder / "config.py").write_text("raise SystemExit('This file belongs to something else.')")
    code = "import multiprocessing as m; m.set_start_method('spawn'); from config.cli import main; main(['serve'])"
    with empty.serving(("python", "-P", "-c", code), PIERCHECK_WORKERS="1") as server:
        assert server.client().get(setup_link(server)).status == 200
        server.process.kill()
        server.wait_until_gone()
        assert not server.is_listening()


@sqlite_pass_only
def test_it_outlasts_a_hang_up_under_nohup_and_the_death_of_a_worker(empty):
    with empty.serving(("nohup", "piercheck", "serve", "--workers", "1")) as server:
        server.signal_all(signal.SIGHUP)
        workers = [pid for pid, line in server.processes().items() if "resource_tracker" not in line]
        (worker,) = set(workers) - {server.process.pid}
        server.signal_one(worker, signal.SIGKILL)
        wait_for(lambda: worker not in server.processes(), "the worker to end")
        server.wait_until_up()
        assert "Unexpected exit from worker" in server.log


@sqlite_pass_only
@pytest.mark.parametrize(
    ("variables", "said"),
    [
        ({"PORT": "eighty"}, "is not a port"),
        ({"PIERCHECK_TIME_ZONE": "London"}, "such as Europe/London"),
        ({"PIERCHECK_DATA": "a-file/data"}, "Not a directory"),
        ({"DATABASE_URL": "sqlite:///a-file"}, "not a database"),
    ],
)
def test_a_wrong_setting_is_said_without_a_traceback(empty, variables, said):
    (empty.folder / "a-file").write_text("Something else. " * 100)
    assert said in refusal(empty.piercheck("serve", **{"PORT": str(free_port())} | variables))


@sqlite_pass_only
def test_a_database_that_is_down_is_said_without_its_password(empty):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"postgresql://piercheck:hunter2@127.0.0.1:{closed.getsockname()[1]}/piercheck"
        said = refusal(empty.piercheck("serve", "--port", free_port(), DATABASE_URL=address))
    assert "cannot be reached" in said
    assert "hunter2" not in said


def migrate_further(_):
    MigrationRecorder(connection).record_applied("reports", "9999_later")


@sqlite_pass_only
def test_an_older_version_refuses_a_newer_database(empty):
    empty.with_office(migrate_further)
    assert "later version" in refusal(empty.piercheck("serve", "--port", free_port()))
    assert "later version" in refusal(empty.piercheck("backup", "copy.zip"))


@needs_postgres
def test_a_database_in_another_encoding_is_refused(tmp_path):
    with scratch_database("ENCODING LATIN1 LOCALE 'C' TEMPLATE template0") as address:
        assert "UTF8" in refusal(Installation(tmp_path, DATABASE_URL=address).piercheck("serve", "--port", free_port()))


@needs_postgres
def test_health_follows_the_database(empty):
    name = urlsplit(empty.environment["DATABASE_URL"]).path[1:]
    with empty.serving() as server:
        client = server.client()
        administer(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        administer(f"SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = '{name}'")
        down = client.get("/health/")
        assert (down.status, down.text) == (503, '{"status": "no database"}')
        administer(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
        assert {server.client().get(path).status for path in ["/health/", "/sign-in/"] * 8} == {200}


@needs_postgres
def test_two_servers_share_one_database(empty, tmp_path):
    shared = {"DATABASE_URL": empty.environment["DATABASE_URL"], "PIERCHECK_SECRET_KEY": "one secret for both " * 3}
    first, second = (Installation(tmp_path / name, PIERCHECK_WORKERS="1", **shared) for name in ("first", "second"))
    # Started together, so that both find a database to migrate.
    with first.serving(wait=False) as one, second.serving(wait=False) as other:
        one.wait_until_up()
        other.wait_until_up()
        assert setup_link(one) == setup_link(other)
        path, form = first.with_office(one_column)
        here, there = one.client("engineer"), other.client()
        there.cookies = here.cookies
        assert there.get(url("home")).status == 200

        def save(client, height, version):
            return client.post(path, form | {"geometry.h": height, "version": version}, HX_Request="true").status

        with ThreadPoolExecutor(2) as pool:
            for turn in range(5):
                heights = [str(2000 + turn), str(2500 + turn)]
                statuses = list(pool.map(save, [here, there], heights, [form["version"] + turn] * 2))
                assert sorted(statuses) == [200, 409]
                kept = f'value="{heights[statuses.index(200)]}"'
                assert kept in here.get(path).text
                assert kept in there.get(path).text


def test_workers_outlive_the_retiring_of_their_idle_threads(empty):
    hasty = (
        "import sys, config.cli, config.commands.serve as s; s.IDLE_THREAD_SECONDS = 5; config.cli.main(sys.argv[1:])"
    )
    with empty.serving(("python", "-c", hasty, "serve", "--workers", "1")) as server:
        processes, browsers = set(server.processes()), [server.client() for _ in range(8)]
        with ThreadPoolExecutor(len(browsers)) as pool:
            list(pool.map(lambda browser: [browser.get("/sign-in/") for _ in range(10)], browsers))
        time.sleep(7)
        assert server.client().get("/health/").status == 200
        assert set(server.processes()) == processes, server.log
