"""A project of the published worked examples."""

from calcs.common.history import record
from calcs.engine import read_member, shipped_codes
from calcs.verification import EXAMPLES
from projects.editing.drafts import Draft
from projects.editing.saving import add_columns, new_column
from projects.models import Project, User


def start_project(project: Project, user: User) -> Project:
    project.save()
    project.memberships.create(user=user, engineer=True, manages=True)
    record(user, "Started the project", project=project)
    return project


def sample_project(user: User) -> Project:
    project = start_project(
        Project(name="Worked examples", job_reference="SAMPLE", default_code="ec6-recommended"), user
    )
    drafts = [Draft.from_member(read_member(example.column(), shipped_codes())) for example in EXAMPLES]
    add_columns(project, [new_column(project, draft) for draft in drafts], user, "Added from the worked examples")
    return project
