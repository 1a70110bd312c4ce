"""A fixed cast, and short ways to do what they do."""

import io
from functools import lru_cache
from urllib.parse import urlencode

from django.contrib.messages import get_messages
from django.test import Client
from django.urls import reverse
from pypdf import PdfReader

from calcs.engine import read_member, shipped_codes
from calcs.engine.inputs.fields import ROW_PARTS
from calcs.models import CurrentCodes
from projects.editing.drafts import Draft
from projects.editing.saving import add_columns, new_column
from projects.models import ROLES, Column, Firm, Project, Token, User
from projects.samples import start_project
from reports import signoff
from reports.models import Query
from reports.signoff import discussion, review
from tests.members import CLAY, example

PASSWORD = "a long test password"
SITE = "http://testserver"
LIVE = {"HTTP_HX_REQUEST": "true"}


class Office:
    """The engineer, checker, approver and viewer are members of `project`. The administrator and the stranger are not."""

    def __init__(self):
        self.firm = Firm.objects.create(pk=1, name="Test Consulting")
        self.people = {
            role: User.objects.create_user(
                f"{role}@test.example", f"Test {role.title()}", PASSWORD, is_administrator=role == "administrator"
            )
            for role in (*ROLES, "administrator", "stranger")
        }
        project = Project(name="Library", job_reference="J-17", client="County", default_code="ec6-uk")
        self.project = start_project(project, self.people["engineer"])
        for role in ("checker", "approver", "viewer"):
            self.project.memberships.create(user=self.people[role], **{role: True})

    def client(self, role):
        return signed_in(self.people[role]) if role else Client()

    def script(self, role, *, read_only=False):
        """A client with a new API token, and no session."""
        secret = Token.make(self.people[role], "A script", 30, read_only=read_only, by=None)
        return Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {secret}"})

    def membership(self, role):
        return self.project.memberships.get(user=self.people[role])

    def grant(self, role, **rights):
        self.project.memberships.update_or_create(user=self.people[role], defaults=rights)

    def add(self, name=CLAY, carries=(), **changes):
        """A worked example, or a column file, as a column. `carries` holds columns, or pairs of a column and its e_t."""
        member = name if isinstance(name, dict) else example(name, **changes)
        draft = Draft.from_member(read_member(member, shipped_codes()))
        pairs = [each if isinstance(each, tuple) else (each, "") for each in carries]
        rows = [{"mark": str(above.pk)} | ({"e_t": e_t} if e_t else {}) for above, e_t in pairs]
        column = new_column(self.project, Draft(draft.inputs, draft.loads, rows))
        add_columns(self.project, [column], self.people["engineer"], "Added")
        return fresh(column)

    def edit(self, column, changes, role="engineer"):
        """One save from the editor, starting from the column as it is stored."""
        return self.client(role).post(column.get_absolute_url(), editor_form(fresh(column)) | changes, **LIVE)

    def submit(self, column, reason="A change", role="engineer"):
        column = fresh(column)
        ticket = signoff.submission_ticket(column, column.revisions.count())
        return signoff.submit(column, self.membership(role), ticket, reason)

    def sign(self, revision, role, by=None, reason=""):
        keys = [item.key for item in review.acknowledgements(fresh(revision), CurrentCodes())]
        return signoff.sign(revision, self.membership(by or role), role, keys, reason, SITE)

    def close_queries(self, column, role="checker"):
        for query in Query.objects.filter(revision__column=column).unclosed():
            discussion.close(query, self.membership(role))

    def issue(self, column, reason=""):
        return self.sign(self.sign(self.submit(column), "checker"), "approver", reason=reason)


def signed_in(person):
    client = Client()
    client.force_login(person, "django.contrib.auth.backends.ModelBackend")
    return client


def fresh(row):
    rows = Column.objects.with_state() if isinstance(row, Column) else type(row).objects
    return rows.get(pk=row.pk)


def editor_form(column):
    """What the editor page would post for the column as it stands."""
    draft = column.draft
    form = {"options.amendment_a1": "yes", **draft.inputs}
    form |= {"version": column.version, "writer": "", "sequence": 1, "can_leave_unstated": "yes"}
    for part in ROW_PARTS:
        rows = draft.rows(part)
        form[part] = [str(i) for i in range(len(rows))]
        form |= {f"{part}-{i}-{name}": text for i, row in enumerate(rows) for name, text in row.items()}
    return form


def sign_form(revision, password=PASSWORD, **extra):
    """What the review page would post, with every point ticked."""
    revision = fresh(revision)
    keys = [item.key for item in review.acknowledgements(revision, CurrentCodes())]
    return {f"role-{revision.pk}": revision.next_role, f"points-{revision.pk}": keys, "password": password, **extra}


def url(name, *rows, **query):
    return reverse(name, args=[getattr(row, "pk", row) for row in rows]) + (f"?{urlencode(query)}" if query else "")


def told(response):
    """The messages that a request left, and the page if it rendered one."""
    return " ".join([*map(str, get_messages(response.wsgi_request)), response.content.decode()])


def pdf_pages(pdf):
    """The text of each page, with its white space folded."""
    return list(_read_pages(bytes(pdf)))


@lru_cache(maxsize=8)
def _read_pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]
