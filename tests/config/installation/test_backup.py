import hashlib
import io
import json
import random
import shutil
import stat
import uuid
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import IntegrityError, connection, transaction
from django.db.migrations import Migration
from django.db.migrations.recorder import MigrationRecorder
from PIL import Image

from calcs.materials import editions, grids
from calcs.models import DesignCode, ExistingMasonry, Product
from config.commands.installation import migrate
from config.installation import backup
from projects.editing.drafts import SKETCHES
from projects.editing.sketches import add_sketch
from projects.models import Firm, ImportLayout, Job, Logo, Mail, Project, Support, User
from reports.issuing import sealing
from reports.models import Comparison, Document, Event, KeyPlan, Revision
from reports.rechecks.recheck import recheck_stale
from reports.signoff import discussion
from tests.engines import install_engine, upgrade
from tests.members import BLOCK
from tests.office import PASSWORD, Office, fresh, url
from tests.projects.basis.support import FLOOR, add_entry
from tests.reports.acts import OVERLOAD
from tests.servers import POSTGRES, installation, refusal

RELEASED = Path(__file__).parents[2] / "released"


def models():
    return [model for app in ("calcs", "projects", "reports") for model in apps.get_app_config(app).get_models()]


def every_row():
    """Read without the backup's own code. Long work in hand and mail are not part of a backup."""
    return {
        model._meta.label: list(model._base_manager.order_by("pk").values())
        for model in models()
        if model not in (Job, Mail)
    }


def keep_busy(office):
    """Leave something in every table."""
    administrator, code = office.people["administrator"], DesignCode.objects.get(key="ec6-uk")
    Image.new("RGB", (30, 10), "navy").save(png := io.BytesIO(), "PNG")
    Firm.objects.update(logo=Logo.objects.create(png=png.getvalue()), address="Łódź, Ирина")
    editions.confirm(code, list(grids.cells(code.published_tables()))[:3], code.draft_hash, administrator)
    editions.copy_code(fresh(code), "ec6-own", "Our own annex", administrator)
    Product.objects.first().delete()
    ExistingMasonry.objects.create(name="Stocks", material="clay", density=19, f_k=2, basis="Cores")
    KeyPlan.objects.create(project=office.project, picture=png.getvalue())
    office.script("engineer")
    ImportLayout.objects.create(user=administrator, signature="0" * 64, choices={"columns": {"DL": {"field": "Gk"}}})
    add_entry(office, "build-up", FLOOR)
    upper = office.add(mark="Ω1")
    office.edit(upper, {SKETCHES: str(add_sketch(upper, SimpleUploadedFile("sketch.png", png.getvalue())).pk)})
    office.issue(upper)
    office.edit(upper, {"geometry.h": "2900"})
    office.issue(upper)
    office.submit(lower := office.add(mark="C2", carries=[(upper, "25")]))
    office.edit(lower, {"geometry.b": "1,250"})
    query = discussion.raise_query(
        office.submit(office.add(BLOCK, mark="C3")), office.membership("checker"), "", "Why?"
    )
    discussion.reply(query, office.membership("engineer"), "Because of the wind.")
    with pytest.MonkeyPatch.context() as monkeypatch:
        upgrade(monkeypatch, "90", {"Ω1": "Fail"})
    recheck_stale()
    office.client("viewer").post(url("upgrades-dismiss"), {"engine": "90", "through": 10**9})
    form = {"columns": upper.pk, "source": "issued", "length": "summary"}
    office.client("engineer").post(url("pack", office.project), form)


def carry_on():
    """Work in a restored installation. Gives its rows and each PDF's standing as restored, and then a new PDF's."""
    rows, standings = every_row(), {}
    for document in Document.objects.all():
        standings[document.sha256] = Document.objects.matching(io.BytesIO(document.verified_pdf())).standing
    certificate = sealing.current_certificate()
    office = Office.__new__(Office)
    office.project = Project.objects.get()
    office.people = {user.email.partition("@")[0]: user for user in User.objects.all()}
    revision = office.issue(office.add(mark="New"))
    assert sealing.current_certificate() == certificate
    # Each table's next key is past those that were restored.
    for model in models():
        if (
            connection.vendor == "postgresql"
            and model is not Mail
            and model._meta.pk.get_internal_type() == "BigAutoField"
        ):
            with connection.cursor() as cursor:
                cursor.execute("SELECT nextval(pg_get_serial_sequence(%s, 'id'))", [model._meta.db_table])
                assert cursor.fetchone()[0] > max(row["id"] for row in rows[model._meta.label])
    return rows, standings, revision.document.standing


def restored(target, file):
    done = target.piercheck("restore", file)
    assert (done.returncode, "with 3 issued PDFs" in done.stdout) == (0, True), done.stderr


@pytest.mark.process
@pytest.mark.parametrize(
    "route", [["postgresql"], ["sqlite", "postgresql"]] if POSTGRES else [["sqlite"]], ids=" then ".join
)
def test_everything_comes_back_on_either_database(live_office, tmp_path, route):
    keep_busy(live_office)
    rows, file = every_row(), tmp_path / "first.zip"
    assert [name for name, held in rows.items() if not held] == []
    standings = {document.sha256: document.standing for document in Document.objects.all()}
    assert set(standings.values()) == {"Genuine and current", "Genuine but superseded"}
    backup.write_backup(file)
    for step, kind in enumerate(route):
        with installation(tmp_path / str(step), postgres=kind == "postgresql") as target:
            restored(target, file)
            file = target.folder / "again.zip"
            assert target.piercheck("backup", file).returncode == 0
            assert target.call(carry_on) == (rows, standings, "Genuine and current")
            assert "already exists" in refusal(target.piercheck("backup", file))
            with zipfile.ZipFile(file) as archive:
                pdfs = [archive.extract(name, target.folder) for name in archive.namelist() if name.endswith(".pdf")]
                assert {hashlib.sha256(archive.read(n)).hexdigest() for n in archive.namelist()} >= set(standings)
            assert target.piercheck("verify", pdfs[-1]).stdout.startswith("Genuine and current")


@pytest.mark.process
def test_the_commands_refuse_plainly(tmp_path):
    (tmp_path / "notes.zip").write_text("Not a backup.")
    with installation(tmp_path) as target:
        assert "Nothing was changed" in refusal(target.piercheck("restore", "notes.zip"))
        assert "No firm is set up" in refusal(target.piercheck("backup", "copy.zip"))


@pytest.fixture
def file(live_office, tmp_path):
    live_office.issue(live_office.add())
    backup.write_backup(path := tmp_path / "copy.zip")
    return path


def make_empty():
    call_command("flush", interactive=False, verbosity=0)


def rewritten(file, change, *, rehash=False):
    with zipfile.ZipFile(file) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members.pop("manifest.json"))
    change(members, manifest)
    if rehash:
        manifest["files"] = {name: hashlib.sha256(content).hexdigest() for name, content in members.items()}
    with zipfile.ZipFile(other := file.with_name("changed.zip"), "w") as archive:
        for name, content in (members | {"manifest.json": json.dumps(manifest)}).items():
            archive.writestr(name, content)
    return other


def untouched():
    raise AssertionError("The database was touched before the whole file had been checked.")


def test_a_backup_is_private_and_holds_only_the_secrets_that_the_manual_names(live_office, tmp_path, settings):
    live_office.issue(live_office.add())
    session = live_office.client("engineer").session.session_key
    file = tmp_path / "copy.zip"
    assert backup.write_backup(file) == 1
    assert list(tmp_path.iterdir()) == [file]
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    with zipfile.ZipFile(file) as archive:
        text = b"".join(map(archive.read, archive.namelist())).decode("latin-1")
    assert live_office.people["engineer"].password in text
    assert [secret for secret in (PASSWORD, settings.SECRET_KEY, session) if secret in text] == []


def test_a_backup_that_fails_leaves_no_file(live_office, tmp_path, monkeypatch):
    def full(_):
        raise OSError("No space left on device")

    monkeypatch.setattr(backup.os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        backup.write_backup(tmp_path / "copy.zip")
    assert list(tmp_path.iterdir()) == []


def test_a_backup_taken_during_writes_is_of_one_moment(live_office, tmp_path, monkeypatch):
    column = live_office.add()
    live_office.issue(column)
    before, rows_of, heights = every_row(), backup._rows, iter(range(2000, 2100))

    def write(issue):
        live_office.edit(column, {"geometry.h": str(height := next(heights)), "loads-0-name": f"At {height}"})
        if issue:
            live_office.issue(column)
        connection.close()

    def interrupted(model):
        yield from rows_of(model)
        # On another connection, after each table. It would wait for ever if the backup held writers up.
        with ThreadPoolExecutor(1) as pool:
            pool.submit(write, model._meta.model_name in ("column", "revision")).result()

    monkeypatch.setattr(backup, "_rows", interrupted)
    file = tmp_path / "copy.zip"
    assert backup.write_backup(file) == 1
    assert Document.objects.count() == 3
    make_empty()
    backup.restore_backup(file, migrate)
    assert every_row() == before


def test_more_rows_than_one_batch_are_all_kept(live_office, tmp_path):
    Event.objects.bulk_create(Event(name="Server", text=str(n)) for n in range(backup.BATCH * 2 + 1))
    before = every_row()
    backup.write_backup(file := tmp_path / "copy.zip")
    make_empty()
    backup.restore_backup(file, migrate)
    assert every_row() == before


def test_one_spoilt_pdf_in_the_database_does_not_spoil_the_backup(live_office, tmp_path, caplog):
    live_office.issue(live_office.add())
    with connection.cursor() as cursor:
        cursor.execute("UPDATE reports_document SET pdf = %s", [b"spoilt"])
    before = every_row()
    backup.write_backup(file := tmp_path / "copy.zip")
    assert "is not as it was issued" in caplog.text
    make_empty()
    backup.restore_backup(file, migrate)
    assert every_row() == before


def test_a_target_that_is_not_empty_is_refused(file):
    before = every_row()
    with pytest.raises(backup.BackupError, match="not empty"):
        backup.restore_backup(file, untouched)
    assert every_row() == before


def test_a_changed_missing_or_foreign_part_is_refused_before_the_database_is_touched(file):
    with zipfile.ZipFile(file) as archive:
        (pdf,) = (name for name in archive.namelist() if name.endswith(".pdf"))
    users = "data/projects.user.jsonl"
    make_empty()
    for change, rehash, said in [
        (lambda members, _: members.update({pdf: members[pdf] + b" "}), False, "not as it was written"),
        (lambda members, _: members.update({users: b""}), False, "not as it was written"),
        (lambda members, _: members.pop(pdf), False, "damaged"),
        (lambda members, _: members.pop(pdf), True, "pdf is missing"),
        (lambda members, _: members.pop(users), True, "jsonl is missing"),
        (lambda _, manifest: manifest.update(files=[]), False, "damaged"),
        (lambda _, manifest: manifest.clear(), False, "not a Piercheck backup"),
        (lambda _, manifest: manifest["migrations"].append("reports.9999_later"), False, "with that version"),
        (lambda _, manifest: manifest["migrations"].remove("projects.0001_initial"), False, "damaged"),
    ]:
        with pytest.raises(backup.BackupError, match=said):
            backup.restore_backup(rewritten(file, change, rehash=rehash), untouched)


def test_a_file_cut_short_or_with_a_wrong_byte_is_refused_or_else_unharmed(file):
    content, before, chance = file.read_bytes(), every_row(), random.Random(1)
    # The zip's own directory is at the end, and is where a wrong byte has the most varied effects.
    places = chance.sample(range(len(content)), 60) + chance.sample(range(len(content) - 2000, len(content)), 40)
    damaged = [content[:size] for size in (0, 100, len(content) // 2, len(content) - 1)]
    damaged += [content[:at] + bytes([content[at] ^ 0xFF]) + content[at + 1 :] for at in places]
    make_empty()
    refused = 0
    for each in damaged:
        file.write_bytes(each)
        try:
            with transaction.atomic():
                backup.restore_backup(file, lambda: None)
                assert every_row() == before
                transaction.set_rollback(True)
        except backup.BackupError:
            refused += 1
    assert refused > 60


def test_a_load_that_fails_part_way_changes_nothing(file):
    make_empty()
    before = every_row()
    orphans = rewritten(file, lambda members, _: members.update({"data/projects.user.jsonl": b""}), rehash=True)
    with pytest.raises(backup.BackupError, match="would not take"):
        backup.restore_backup(orphans, migrate)
    assert every_row() == before


@pytest.fixture
def released(transactional_db, tmp_path):
    """A backup from before every migration but the first."""
    return Path(shutil.copy(RELEASED / "1" / "backup.zip", tmp_path))


def shape():
    with connection.cursor() as cursor:
        tables = connection.introspection.table_names(cursor)
        columns = {name: connection.introspection.get_table_description(cursor, name) for name in tables}
    return columns, sorted(MigrationRecorder(connection).applied_migrations())


def test_an_earlier_backup_is_migrated_and_its_signed_revisions_are_as_they_were(released):
    applied = shape()[1]
    backup.restore_backup(released, migrate)
    with zipfile.ZipFile(released) as archive:
        signed = [json.loads(line) for line in archive.read("data/reports.revision.jsonl").splitlines()]
    kept = ("frozen", "fingerprint", "verdict_text", "utilisation", "state")
    assert {str(pk): rest for pk, *rest in Revision.objects.values_list("pk", *kept)} == {
        each["pk"]: [each["fields"][name] for name in kept] for each in signed
    }
    assert [(each.e_t, each.share) for each in Support.objects.all()] == [("25", "")]
    assert shape()[1] == applied
    # Foreign keys are on again.
    with pytest.raises(IntegrityError):
        Support.objects.update(above=uuid.uuid4())


def test_a_later_migration_that_fails_on_the_rows_changes_nothing(released, monkeypatch):
    apply = Migration.apply

    def failing(migration, *arguments):
        state = apply(migration, *arguments)
        if migration.app_label == "reports" and Firm.objects.exists():
            raise ValueError("A row will not fit")
        return state

    before = shape(), every_row()
    monkeypatch.setattr(Migration, "apply", failing)
    with pytest.raises(backup.BackupError, match="could not be brought up to this version: A row will not fit"):
        backup.restore_backup(released, migrate)
    assert (shape(), every_row()) == before
    monkeypatch.undo()
    assert backup.restore_backup(released, migrate) == 3


def tables():
    return connection.introspection.table_names()


@pytest.mark.process
def test_a_new_database_is_left_bare_by_a_failure_and_then_takes_an_earlier_backup(released, tmp_path):
    orphans = rewritten(released, lambda members, _: members.update({"data/projects.user.jsonl": b""}), rehash=True)
    with installation(tmp_path / "new") as target:
        assert "would not take" in refusal(target.piercheck("restore", orphans))
        assert target.call(tables) == []
        restored(target, released)
        assert target.piercheck("backup", "again.zip").returncode == 0


def test_a_backup_from_a_later_version_is_refused_by_name(file):
    for change in ({"migrations": ["reports.9999_later"]}, {"format": 2}):
        later = rewritten(file, lambda _, manifest, change=change: manifest.update(change, version="9.1.0"))
        with pytest.raises(backup.BackupError, match=r"a later version, Piercheck 9\.1\.0"):
            backup.restore_backup(later, untouched)


def test_products_whose_names_differ_only_in_a_capital_are_all_kept(released):
    given = ["Ø block", "ø block", "ø block (2)", "Ø" * 120, "ø" * 120]

    def rename(members, _):
        rows = [json.loads(line) for line in members["data/calcs.product.jsonl"].splitlines()]
        for row, name in zip(rows, given, strict=False):
            row["fields"]["name"] = name
        members["data/calcs.product.jsonl"] = "\n".join(map(json.dumps, rows)).encode()

    backup.restore_backup(rewritten(released, rename, rehash=True), migrate)
    moved = ["Ø block", "ø block (3)", "ø block (2)", "Ø" * 120, "ø" * 116 + " (2)"]
    products = Product.objects.order_by("pk")[:5]
    assert [product.name for product in products] == (moved if POSTGRES else given)
    assert [product.strength for product in products] == [20, 50, 7.3, 10.4, 7.3]
    assert Event.objects.filter(text__startswith="Restored the product").count() == (2 if POSTGRES else 0)


def changes():
    return list(Comparison.objects.changes().order_by("state").values_list("state", "old_verdict", "new_verdict"))


@pytest.mark.process
def test_restoring_an_earlier_engines_backup_records_what_this_one_changes(live_office, tmp_path, monkeypatch):
    install_engine(monkeypatch, "0.9", {"Weak": "Pass"})
    live_office.issue(live_office.add(mark="Weak", loads=OVERLOAD))
    backup.write_backup(file := tmp_path / "copy.zip")
    with installation(tmp_path / "new") as target:
        assert "Drafts checked again with this version: 1." in target.piercheck("restore", file).stdout
        assert target.call(changes) == [("", "pass", "fail"), ("approved", "pass", "fail")]
