"""A sample office: an account for each role, and a project with members in every state."""

import secrets

from django.db import transaction

from calcs.common.history import record
from calcs.models import CurrentCodes
from projects.editing.drafts import Draft
from projects.editing.saving import Turn, add_columns, new_column, save_edit
from projects.editing.starters import starter
from projects.models import ROLES, Column, Firm, Membership, User
from projects.samples import sample_project
from reports import signoff
from reports.models import Event, Revision
from reports.signoff import discussion, review

ACCOUNTS = {role: f"{role}@demo.example" for role in ("administrator", *ROLES)}
MADE = "Filled the installation with the demo"


def is_demo() -> bool:
    return Event.objects.filter(project=None, user=None, text=MADE).exists()


def new_passwords() -> dict[str, str]:
    passwords = {}
    for user in User.objects.filter(email__in=ACCOUNTS.values()).order_by("pk"):
        passwords[user.email] = secrets.token_hex(8)
        user.set_password(passwords[user.email])
        user.save()
    return passwords


@transaction.atomic
def fill(site: str) -> dict[str, str]:
    Firm.objects.create(pk=1, name="Demo Consulting", address="A sample firm, for trying Piercheck")
    record(None, MADE)
    people = {
        role: User.objects.create_user(email, f"Demo {role.title()}", is_administrator=role == "administrator")
        for role, email in ACCOUNTS.items()
    }
    project = sample_project(people["engineer"])
    for role in ("checker", "approver", "viewer"):
        project.memberships.create(user=people[role], **{role: True})
    office = Office({role: project.memberships.get(user=people[role]) for role in ROLES}, site)

    office.issue("C1")
    office.issue("C2")
    office.edit("C2", {"geometry.h": "3150"})
    office.issue("C2", "Storey height raised to 3150")
    office.edit("C2", {"geometry.b": "550"})
    office.sign(office.submit("C4"), "checker")
    office.submit("C5")
    queried = office.submit("C3")
    discussion.raise_query(
        queried, office.roles["checker"], "input:geometry.h", "Is 6000 the clear height between restraints?"
    )
    signoff.send_back(queried, office.roles["checker"], "Links are needed and none are given.")

    def pier(mark: str, dead: str, imposed: str, carries: list[dict[str, str]]) -> Column:
        loads = [
            {"name": "Floor, dead", "kind": "permanent", "N": dead},
            {"name": "Floor, imposed", "kind": "imposed", "N": imposed},
        ]
        return new_column(project, Draft(starter(mark, "ec6-uk").inputs, loads, carries))

    upper = pier("P1", "90", "40", [])
    add_columns(
        project, [upper, pier("P2", "110", "60", [{"mark": str(upper.pk), "e_t": "25"}])], people["engineer"], "Added"
    )
    return new_passwords()


class Office:
    def __init__(self, roles: dict[str, Membership], site: str) -> None:
        self.roles, self.site = roles, site

    def column(self, mark: str) -> Column:
        return self.roles["engineer"].project.columns.get(mark=mark)

    def edit(self, mark: str, inputs: dict[str, str]) -> None:
        column = self.column(mark)
        save_edit(
            column,
            column.draft.changed(inputs),
            Turn(column.version, "", 0),
            self.roles["engineer"].user,
            CurrentCodes(),
        )

    def submit(self, mark: str, reason: str = "") -> Revision:
        column = self.column(mark)
        return signoff.submit(
            column, self.roles["engineer"], signoff.submission_ticket(column, column.revisions.count()), reason
        )

    def sign(self, revision: Revision, role: str) -> Revision:
        keys = [item.key for item in review.acknowledgements(revision, CurrentCodes())]
        return signoff.sign(revision, self.roles[role], role, keys, "", self.site)

    def issue(self, mark: str, reason: str = "") -> None:
        self.sign(self.sign(self.submit(mark, reason), "checker"), "approver")
