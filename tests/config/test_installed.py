"""Piercheck as pip installs it, outside the checkout."""

import re
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.members import CLAY, example_path
from tests.office import PASSWORD, pdf_pages
from tests.servers import ROOT, Installation, sqlite_pass_only

pytestmark = [pytest.mark.process, sqlite_pass_only]


def pip(*arguments, python=sys.executable):
    command = [sys.executable, "-m", "pip", "--python", python, "--disable-pip-version-check", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr


def wheel(folder):
    pip("wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    return next(folder.glob("piercheck-*.whl"))


def git_url(_):
    if not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_copy_calculates_and_serves(source, tmp_path):
    home = tmp_path.resolve() / "environment"
    venv.create(home, symlinks=True)
    pip("install", "--no-deps", source(tmp_path), python=home / "bin/python")
    # The dependencies are borrowed. A folder named in a .pth file does not bring its own .pth files, so the
    # editable checkout does not come with them.
    (packages,) = home.glob("lib/python*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    installed = Installation(tmp_path / "elsewhere", scripts=home / "bin")
    code = "for name in 'calcs config projects reports'.split(): print(__import__(name).__file__)"
    assert {Path(line).parents[1] for line in installed.run("python", "-c", code).stdout.splitlines()} == {packages}

    (installed.folder / "column.json").write_bytes(example_path(CLAY).read_bytes())
    done = installed.piercheck("calc", "column.json", "--pdf", "sheet.pdf")
    assert done.returncode == 0, done.stderr
    sheet = (installed.folder / "sheet.pdf").read_bytes()
    assert "0.748" in pdf_pages(sheet)[0]
    assert b"SourceSansPro" in sheet
    assert not installed.data.exists()

    with installed.serving() as server:
        assert str(home) in server.processes()[server.process.pid]
        client, link = server.client(), re.search(r"/setup/\w+/", server.log)[0]
        assert client.get(link).status == 200
        firm = {"firm": "Test Consulting", "name": "Test Owner", "email": "owner@test.example", "password": PASSWORD}
        schedule = client.get(client.post(link, firm | {"sample": "on"}).location).text
        column = re.search(r"/columns/[\w-]+/", schedule)[0]
        editor = client.get(column).text
        assert "0.748" in editor
        files = {*re.findall(r'"(/static/[^"]+)"', editor), "/static/fonts/SourceSansPro-Regular.otf"}
        assert "/static/js/editor.js" in files
        assert {client.get(path).status for path in files} == {200}
        assert "0.748" in pdf_pages(client.get(f"{column}sheet.pdf").content)[0]
        assert client.get("/admin/codes/ec6-uk/").status == 200
