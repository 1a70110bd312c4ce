"""The container files. No image is built: they are read, and the image's own commands are run directly."""

import json
import re

import pytest
import yaml

from tests.servers import ROOT, needs_postgres

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


def instructions():
    """The last of each instruction in the final stage."""
    text = (ROOT / "Dockerfile").read_text().replace("\\\n", " ").rpartition("\nFROM ")[2]
    return dict(re.findall(r"^([A-Z]+) (.*)$", text, re.MULTILINE))


def health_check():
    return json.loads(instructions()["HEALTHCHECK"].partition(" CMD ")[2])


def test_the_image_runs_as_its_own_user_who_owns_the_data_volume():
    image = instructions()
    assert image["USER"] == "piercheck"
    assert re.search(r"useradd --uid [1-9]\d+ .*piercheck", image["RUN"])
    assert f"-o piercheck -g piercheck -m 700 {image['VOLUME']}" in image["RUN"]
    assert f"PIERCHECK_DATA={image['VOLUME']}" in image["ENV"].split()


def test_the_build_is_given_all_that_the_wheel_needs_and_no_secrets():
    first, *rest = (ROOT / ".dockerignore").read_text().split()
    assert first == "*"
    assert {line[1:] for line in rest if line.startswith("!")} == {
        *("calcs", "config", "projects", "reports", "static", "templates"),
        *("constraints.txt", "pyproject.toml", "README.md"),
    }


def test_compose_has_health_checks_and_volumes_and_no_default_password():
    app, database = SERVICES["app"], SERVICES["db"]
    assert app["healthcheck"]["test"] == ["CMD", *health_check()]
    assert "pg_isready" in database["healthcheck"]["test"]
    assert app["depends_on"] == {"db": {"condition": "service_healthy"}}
    assert app["volumes"] == [f"data:{instructions()['VOLUME']}"]
    assert database["volumes"] == ["database:/var/lib/postgresql/data"]
    assert app["environment"]["PGPASSWORD"] == database["environment"]["POSTGRES_PASSWORD"]
    assert app["environment"]["PGPASSWORD"].startswith("${POSTGRES_PASSWORD:?")
    assert app["ports"] == [f"127.0.0.1:8000:{instructions()['EXPOSE']}"]
    assert "ports" not in database
    assert "user" not in app


@pytest.mark.process
@needs_postgres
def test_the_images_own_commands_run_against_postgresql(empty):
    # What compose gives the application when .env sets nothing more than it must.
    defaults = {name: re.fullmatch(r"\$\{\w+:-(.*)\}", text) for name, text in SERVICES["app"]["environment"].items()}
    variables = {name: default[1] for name, default in defaults.items() if default}
    with empty.serving([*json.loads(instructions()["CMD"]), "--host", "127.0.0.1"], **variables) as server:
        assert "/setup/" in server.log
        assert [path.name for path in empty.data.iterdir()] == ["secret-key"]
        assert empty.run(*health_check(), PORT=str(server.port)).returncode == 0
        server.process.terminate()
        assert server.wait_until_gone() == 0
        assert empty.run(*health_check(), PORT=str(server.port)).returncode == 1
