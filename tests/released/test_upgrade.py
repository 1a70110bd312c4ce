"""Upgrading a data folder in place.

`1-data` holds the database as release 1 (engine 1.0.0) left it, without passwords or a sealing key. Never edit it.
Issued: wind-split, thrust-above-mid-height (lateral_at_ends false), Lower (carries Upper), carrier (carries
ordinary-pier) and edited (changed since). In check: corbel-pattern. The rest are drafts.
The later `-data` folders hold each release's demo, as its backup does.
"""

import io
import lzma
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from calcs.engine import ENGINE_VERSION
from config.commands.installation import migrate
from projects.models import Column
from reports.models import Comparison, Document
from reports.rechecks.recheck import recheck_stale
from tests.engines import install_engine
from tests.released import opening
from tests.servers import installation, sqlite_pass_only

pytestmark = [pytest.mark.process, sqlite_pass_only]
HERE = Path(__file__).parent
ISSUED = ["Lower", "carrier", "edited", "thrust-above-mid-height", "wind-split"]


@pytest.fixture
def folder(tmp_path, request):
    database = HERE / getattr(request, "param", "1-data") / "piercheck.sqlite3.xz"
    with installation(tmp_path, postgres=False) as target:
        target.data.mkdir()
        (target.data / "piercheck.sqlite3").write_bytes(lzma.decompress(database.read_bytes()))
        yield target


def read(folder, query):
    with closing(sqlite3.connect(folder.data / "piercheck.sqlite3")) as database:
        return database.execute(query).fetchall()


def signed(folder):
    # Later releases add columns, so a signature is compared by those that it had.
    had = [name for _, name, *_ in read(folder, "PRAGMA table_info(reports_signature)") if name != "comment"]
    return [
        read(folder, f"SELECT {', '.join(had)} FROM reports_signature ORDER BY id"),
        read(folder, "SELECT * FROM reports_document ORDER BY id"),
        read(folder, "SELECT id, frozen, fingerprint, verdict_text, state FROM reports_revision ORDER BY id"),
    ]


def open_everything():
    """Gives the sealed PDFs as downloaded, the flags of each issued column, and the changes that are listed."""
    pdfs = opening.open_everything()
    assert all(Document.objects.matching(io.BytesIO(pdf)).is_current for pdf in pdfs)
    flags = {column.mark: column.issue_flags for column in Column.objects.exclude(issued_label="")}
    changes = [(each.mark, each.state, each.get_kind_display()) for each in Comparison.objects.changes()]
    return pdfs, flags, changes


def test_serving_upgrades_it_and_leaves_what_was_signed(folder):
    before, issued = signed(folder), read(folder, "SELECT pdf FROM reports_document ORDER BY id")
    with folder.serving():
        assert all(
            basis.endswith(f" {ENGINE_VERSION}") for (basis,) in read(folder, "SELECT basis FROM projects_column")
        )
    pdfs, flags, changes = folder.call(open_everything)
    assert [(pdf,) for pdf in pdfs] == issued
    assert signed(folder) == before
    assert sorted(flags) == ISSUED
    assert [mark for mark, texts in flags.items() if "P01 is issued; the draft has moved on." in texts] == ["edited"]
    assert flags["carrier"] == []
    assert {("wind-split", "approved", "Pass to Fail"), ("Lower", "approved", "Pass to Fail")} <= set(changes)
    assert "1.560 (Fail)" in read(folder, "SELECT issued_drift FROM projects_column WHERE mark = 'Lower'")[0][0]


@pytest.mark.parametrize("folder", ["2-data", "3-data"], indirect=True)
def test_a_later_releases_folder_is_upgraded_and_everything_in_it_opens(folder):
    before, issued = signed(folder), read(folder, "SELECT pdf FROM reports_document ORDER BY id")
    with folder.serving():
        bases = read(folder, "SELECT basis FROM projects_column")
    assert {basis.split()[-1] for (basis,) in bases} == {ENGINE_VERSION}
    assert [(pdf,) for pdf in folder.call(opening.open_everything)] == issued
    assert signed(folder) == before


def upgrade_to_an_engine_that_fails(mark):
    with pytest.MonkeyPatch.context() as monkeypatch:
        install_engine(monkeypatch, "90", {mark: "Fail"})
        migrate()
        recheck_stale()
        return open_everything()


def test_an_issued_pass_that_now_fails_is_listed(folder):
    *_, changes = folder.call(upgrade_to_an_engine_that_fails, "wind-split")
    assert {("wind-split", "approved", "Pass to Fail"), ("wind-split", "", "Pass to Fail")} <= set(changes)


def hashes_after_the_upgrade():
    migrate()
    recheck_stale()
    return dict(Column.objects.values_list("mark", "digest"))


def test_a_stated_ratio_of_one_keeps_the_hash_that_left_it_out(folder):
    with closing(sqlite3.connect(folder.data / "piercheck.sqlite3")) as database, database:
        database.execute(
            """UPDATE projects_column SET inputs = json_set(inputs, '$."geometry.mid_moment_ratio"', '1,0'),
            last_valid = json_set(last_valid, '$.geometry.mid_moment_ratio', 1.0) WHERE mark = 'wind-split'"""
        )
    before = dict(read(folder, "SELECT mark, digest FROM projects_column"))
    assert folder.call(hashes_after_the_upgrade) == before
