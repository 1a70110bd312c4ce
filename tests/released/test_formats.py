"""What users stored with a release must open in every later one.

Each numbered folder holds the demo as one release wrote it, without its passwords or its sealing key. Never edit them.
"""

import io
import json
import zipfile
from pathlib import Path

import pytest
from django.test import Client

from calcs.engine import ENGINE_VERSION, shipped_codes
from calcs.files import read_entries
from calcs.files.entries import check_entries
from calcs.materials import grids
from calcs.models import CurrentCodes
from config.commands.installation import migrate
from config.installation import backup
from projects.models import Column, User
from reports import signoff
from reports.models import Document, Revision
from reports.rechecks.recheck import recheck_stale
from reports.signoff import review
from tests.office import LIVE, editor_form, fresh
from tests.released.opening import open_everything

RELEASES = sorted(folder for folder in Path(__file__).parent.iterdir() if folder.name.isdigit())
FIRST_MARKS = ["C1", "C2", "C3", "C4", "C5", "P1", "P2", "W1"]
MARKS = {"1": FIRST_MARKS, "2": [*FIRST_MARKS, "W2", "W3", "W4"]}
MARKS["3"] = [*MARKS["2"], "X1", "X2", "X3", "X4", "X5", "Y1", "Y2", "Y3", "Y4", "Y5", "Y6"]
# Those of release 3 have five more issued sheets, and a pack.
REVISIONS, CURRENT = {"1": 6, "2": 6, "3": 11}, {"1": 2, "2": 2, "3": 8}
pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


@pytest.mark.parametrize("name", ["schedule.json", "schedule.csv", "schedule.xlsx"])
def test_files_still_give_their_answers(release, name):
    entries = read_entries(name, (release / name).read_bytes(), shipped_codes())
    results = {entry.mark: result for entry, result in check_entries(entries, shipped_codes())}
    assert sorted(mark for mark, result in results.items() if result) == MARKS[release.name]
    assert results["C1"].utilisation == pytest.approx(0.748, abs=0.0005)
    assert any(load.origin == "P1" for load in results["P2"].member.loads)


@pytest.fixture
def restored(release, transactional_db, scenes):
    scenes((release, "restored"), lambda: backup.restore_backup(release / "backup.zip", migrate))


@pytest.fixture
def upgraded(release, restored, scenes):
    scenes((release, "upgraded"), recheck_stale)


def test_the_backup_still_restores_and_everything_in_it_opens(release, transactional_db, client):
    backup.restore_backup(release / "backup.zip", migrate)
    recheck_stale()
    client.force_login(User.objects.get(email="checker@demo.example"), "django.contrib.auth.backends.ModelBackend")
    assert [column.mark for column in Column.objects.all()] == MARKS[release.name]
    assert "0.748" in client.get(Column.objects.get(mark="C1").get_absolute_url()).text
    assert Revision.objects.count() == REVISIONS[release.name]
    for revision in Revision.objects.all():
        assert revision.utilisation_text in client.get(revision.get_absolute_url()).text
    with zipfile.ZipFile(release / "backup.zip") as archive:
        pdfs = [io.BytesIO(archive.read(name)) for name in archive.namelist() if name.endswith(".pdf")]
    assert sorted(Document.objects.matching(pdf).is_current for pdf in pdfs) == [False] + [True] * CURRENT[release.name]
    assert open_everything("testserver") == [pdf.getvalue() for pdf in pdfs]


def test_a_new_revision_lists_what_was_edited_and_not_what_was_reworded(upgraded):
    client, column = Client(), Column.objects.get(mark="C1")
    engineer = column.project.memberships.get(engineer=True)
    client.force_login(engineer.user, "django.contrib.auth.backends.ModelBackend")
    client.post(column.get_absolute_url(), editor_form(column) | {"geometry.h": "2650"}, **LIVE)
    later = signoff.submit(fresh(column), engineer, signoff.submission_ticket(fresh(column), 1), "Lower")
    changes = review.differences(column.revisions.get(number=1), later)["Inputs"]
    assert changes == [("Clear height h", "2700 mm", "2650 mm")]


def stored(release, model):
    with zipfile.ZipFile(release / "backup.zip") as archive:
        return {row["pk"]: row["fields"] for row in map(json.loads, archive.read(f"data/{model}.jsonl").splitlines())}


def test_the_upgrade_changes_no_hash_of_a_member_whose_loads_are_the_same(release, upgraded):
    assert {column.engine_version for column in Column.objects.all()} == {ENGINE_VERSION}
    before = stored(release, "projects.column")
    for column in Column.objects.all():
        assert column.inputs_hash == before[str(column.pk)]["digest"]
        # The first backup's hash of the loads from above has their names in it. `1-data` stands for that release.
        assert release.name == "1" or column.arriving_hash == before[str(column.pk)]["incoming"]


def test_the_upgrade_brings_every_new_table_row_source_and_status(restored):
    codes = CurrentCodes()
    for key, shipped in shipped_codes().items():
        ours, theirs = (list(code.tables.values()) for code in (codes[key], shipped))
        assert [(table["key"], table["source"]) for table in ours] == [(each["key"], each["source"]) for each in theirs]
        unconfirmed = {place: cell for place, cell in grids.cells(ours).items() if cell["status"] != "confirmed"}
        assert unconfirmed.items() <= grids.cells(theirs).items()
        assert grids.cells(ours).keys() == grids.cells(theirs).keys()
