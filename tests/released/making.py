"""Writes this release's files: `python -m tests.released.making`. Once a release is out, never run it for that one again.

They hold the demo and the members of `new_fields`, some of them issued, and a sealed pack.
"""

import inspect
import json
import lzma
import sqlite3
import tempfile
from contextlib import closing
from functools import reduce
from importlib import import_module
from pathlib import Path
from unittest import mock

from tests.servers import Installation

RELEASE = "3"
HERE = Path(__file__).parent
ISSUED = ["X1", "X2", "X3", "X4", "Y2"]


def fill_and_export(folder):
    """It runs inside the installation, so Django is set up only by now."""
    from django.test import Client

    from calcs.engine import read_member, shipped_codes
    from calcs.files import write_members
    from calcs.models import CurrentCodes
    from config.installation import backup, demo
    from projects.editing.evaluation import Evaluator
    from projects.models import ROLES, Column, Project, User
    from projects.schedules.single import save_member
    from reports.models import Certificate, Document
    from tests.office import url
    from tests.released.new_fields import members

    project = Project.objects.get()
    roles = {role: project.memberships.get(user__email=demo.ACCOUNTS[role]) for role in ROLES}
    for member in members():
        save_member(Column(project=project), read_member(member, shipped_codes()), roles["engineer"].user)
    for mark in ISSUED:
        demo.Office(roles, "http://localhost:8000").issue(mark)
    client = Client(HTTP_HOST="localhost")
    client.force_login(roles["engineer"].user, "django.contrib.auth.backends.ModelBackend")
    chosen = [column.pk for column in project.columns.filter(mark__in=["X2", "Y2"])]
    client.post(url("pack", project), {"columns": chosen, "source": "issued", "length": "short"})
    assert Document.objects.filter(revision=None).exists()
    client.logout()

    columns = list(project.columns.all())
    evaluator = Evaluator(project, CurrentCodes(), columns)
    for suffix in (".json", ".csv", ".xlsx"):
        (folder / f"schedule{suffix}").write_bytes(write_members(list(map(evaluator.member, columns)), suffix))
    User.objects.update(password="!")
    Certificate.objects.all().delete()
    # A working copy's installed metadata may be a release behind.
    with mock.patch.object(backup, "version", return_value=f"{RELEASE}.0.0"):
        backup.write_backup(folder / "backup.zip")


def keep_database(data, folder):
    """Without its passwords or its sealing key."""
    with closing(sqlite3.connect(data / "piercheck.sqlite3")) as database:
        database.executescript(
            "UPDATE projects_user SET password = '!'; DELETE FROM reports_certificate; DELETE FROM django_session; VACUUM"
        )
    folder.mkdir(exist_ok=True)
    (folder / "piercheck.sqlite3.xz").write_bytes(lzma.compress((data / "piercheck.sqlite3").read_bytes()))


def _parameters(found):
    parameters = inspect.signature(found).parameters.values()
    return " ".join(
        each.name + "=" * (each.default is not each.empty) for each in parameters if "*" not in str(each)[:2]
    )


def interface():
    """The public names that are new, and those whose parameters have changed."""
    earlier, changed = {}, {}
    for file in sorted(HERE.glob("interface-*.json")):
        for module, names in json.loads(file.read_text("utf-8")).items() if file.stem != f"interface-{RELEASE}" else ():
            earlier.setdefault(module, {}).update(names)
    for name, released in earlier.items():
        module = import_module(name)
        for key in dict.fromkeys([*released, *getattr(module, "__all__", ())]):
            found = reduce(getattr, key.split("."), module)
            now = _parameters(found) if released.get(key) or inspect.isfunction(found) else ""
            if released.get(key) != now:
                changed.setdefault(name, {})[key] = now
    return changed


def main():
    # By its full name, as the installation must be able to import it.
    making = import_module("tests.released.making")
    with tempfile.TemporaryDirectory() as scratch:
        target = Installation(scratch, PIERCHECK_CHECK_SECONDS="120")
        done = target.piercheck("demo")
        assert done.returncode == 0, done.stderr
        (HERE / RELEASE).mkdir(exist_ok=True)
        target.call(making.fill_and_export, HERE / RELEASE)
        keep_database(target.data, HERE / f"{RELEASE}-data")
        (HERE / f"interface-{RELEASE}.json").write_text(json.dumps(target.call(making.interface), indent=1) + "\n")


if __name__ == "__main__":
    main()
