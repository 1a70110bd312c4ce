"""What several of the sign-off tests do."""

import io
import re

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from pypdf import PdfReader

from calcs.materials import editions
from calcs.models import DesignCode
from projects.models import Firm, Job, Project, User
from projects.samples import start_project
from reports import signoff
from tests.office import PASSWORD, fresh, sign_form, url

CODE = "ec6-recommended"
K_CLAY = ("K", "clay-1", "general-purpose")
# The clay example resists about 200 kN.
OVERLOAD = [{"name": "Dead", "kind": "permanent", "N": 900}]


def hire(office, key, **rights):
    office.people[key] = User.objects.create_user(f"{key}@test.example", f"Test {key.title()}", PASSWORD)
    office.grant(key, **rights)


def set_firm(**settings):
    Firm.objects.update(**settings)


def draft_tables(office, values):
    code = DesignCode.objects.get(key=CODE)
    editions.save_draft(code, editions.with_values(code, values), code.draft_hash, office.people["administrator"], "K")
    return DesignCode.objects.get(key=CODE)


def publish(office, values):
    code = draft_tables(office, values)
    editions.publish(code, code.draft_hash, office.people["administrator"], "A correction")


def submit_form(*columns, **extra):
    tickets = {f"ticket-{c.pk}": signoff.submission_ticket(fresh(c), c.revisions.count()) for c in columns}
    return {"confirm": "yes", "columns": [c.pk for c in columns], **tickets, **extra}


def page_tickets(response):
    return {"confirm": "yes", **dict(re.findall(r'name="(ticket-[^"]+)" value="([^"]+)"', response.text))}


def post_signature(office, revision, role, **extra):
    return office.client(role).post(url("sign", revision), sign_form(revision, **extra))


def checked(office, column):
    return office.sign(office.submit(column), "checker")


def sheet_of(office, revision, route="revision-sheet"):
    return office.client("viewer").get(url(route, revision)).content


def first_page(pdf):
    return " ".join(PdfReader(io.BytesIO(pdf)).pages[0].extract_text().split())


def undated(pdf):
    """Without the minute at which it was made."""
    return re.sub(rb"D:\d{14}", b"", pdf)


def history(column):
    return [event.text for event in column.events.order_by("pk")]


def verify(pdf):
    return Client().post(url("verify"), {"file": SimpleUploadedFile("sheet.pdf", pdf)})


def make_pack(office, *columns, **options):
    form = {"columns": [column.pk for column in columns], "source": "issued", "length": "summary", **options}
    response = office.client("engineer").post(url("pack", office.project), form)
    return Job.objects.get(pk=response.url.split("/")[2])


def links(pdf):
    """The web addresses that each page links to."""
    pages = [[each.get_object() for each in page.get("/Annots", [])] for page in PdfReader(io.BytesIO(pdf)).pages]
    return [[link["/A"]["/URI"] for link in page if "/A" in link] for page in pages]


def permanent(N):
    """For `Office.add`: a weightless member with one load."""
    return {"loads": [{"kind": "permanent", "N": N}], "masonry": {"density": 0}}


def join_project(office, **details):
    """The same people move on to another project."""
    office.project = start_project(Project(default_code="ec6-uk", **details), office.people["engineer"])
    for role in ("checker", "approver", "viewer"):
        office.grant(role, **{role: True})
