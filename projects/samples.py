"""A project of the published worked examples, and then a small house."""

from django.db import transaction

from calcs.common.history import record
from calcs.engine import read_member, shipped_codes
from calcs.models import CurrentCodes
from calcs.verification import EXAMPLES
from projects.editing.answers import evaluate_all
from projects.editing.drafts import Draft
from projects.editing.saving import new_column, save_all
from projects.models import BasisEntry, Column, Project, User
from projects.sample_house import CODE, House


def start_project(project: Project, user: User) -> Project:
    project.save()
    project.memberships.create(user=user, engineer=True, manages=True)
    record(user, "Started the project", project=project)
    return project


def _published(project: Project) -> list[Column]:
    files = (example.column() | {"description": example.title} for example in EXAMPLES)
    return [new_column(project, Draft.from_member(read_member(file, shipped_codes()))) for file in files]


def sample_project(user: User) -> Project:
    project, codes = Project(name="Worked examples", job_reference="SAMPLE", default_code=CODE), CurrentCodes()
    house = House(project, codes)
    columns = [column for column, _ in evaluate_all(project, [*_published(project), *house.members()], codes)]
    for entry in house.entries.values():
        entry.edited_by = user
    with transaction.atomic():
        start_project(project, user)
        BasisEntry.objects.bulk_create(house.entries.values())
        save_all(project, columns, user, codes, "Added from the worked examples")
    return project
