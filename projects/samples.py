"""A project of the published worked examples."""

from django.db import transaction

from calcs.common.history import record
from calcs.engine import read_member, shipped_codes
from calcs.models import CurrentCodes
from calcs.verification import EXAMPLES
from projects.editing.answers import evaluate_all
from projects.editing.drafts import Draft
from projects.editing.saving import new_column, save_all
from projects.models import Project, User


def start_project(project: Project, user: User) -> Project:
    project.save()
    project.memberships.create(user=user, engineer=True, manages=True)
    record(user, "Started the project", project=project)
    return project


def sample_project(user: User) -> Project:
    project, codes = (
        Project(name="Worked examples", job_reference="SAMPLE", default_code="ec6-recommended"),
        CurrentCodes(),
    )
    drafts = [Draft.from_member(read_member(example.column(), shipped_codes())) for example in EXAMPLES]
    columns = [column for column, _ in evaluate_all(project, [new_column(project, draft) for draft in drafts], codes)]
    with transaction.atomic():
        save_all(start_project(project, user), columns, user, codes, "Added from the worked examples")
    return project
