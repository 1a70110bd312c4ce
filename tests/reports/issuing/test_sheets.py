import hashlib
import io
from datetime import UTC, datetime

import pytest
from django.test import Client
from PIL import Image
from pypdf import PdfReader

from calcs.common.web import day
from projects.models import Logo, User
from reports import signoff
from reports.models import Signature
from reports.rechecks.recheck import recheck_stale
from tests.members import BLOCK
from tests.office import SITE, fresh, pdf_pages, url
from tests.reports.acts import K_CLAY, checked, first_page, links, publish, set_firm, sheet_of

NOT_ISSUED = "this is not an issued calculation"


def test_every_page_of_the_issued_sheet_has_the_title_block_fingerprint_and_link(office):
    revision = office.issue(office.add())
    content, link = sheet_of(office, revision), SITE + url("verify-link", revision.document.token)
    pages, digest = pdf_pages(content), hashlib.sha256(revision.frozen.encode()).hexdigest().upper()
    assert len(pages) > 2
    for number, page in enumerate(pages, 1):
        for text in (
            "Test Consulting",
            "Project Library Job reference J-17",
            "Revision P01",
            f"{number} of {len(pages)}",
            f"Calculated by Test Engineer {day(revision.submitted_at)}",
            f"Checked by Test Checker {day(fresh(revision).checked.at)}",
            f"Approved by Test Approver {day(fresh(revision).approved.at)}",
            f"Fingerprint {digest[:4]} {digest[4:8]} {digest[8:12]} {digest[12:16]} {digest[16:20]}",
            link,
        ):
            assert text in page
        assert NOT_ISSUED not in page
    assert links(content) == [[link]] * len(pages)
    assert "Genuine and current" in Client().get(link).text


def test_each_signature_has_its_own_date(office, monkeypatch):
    revision = office.submit(office.add())
    for role, date in (("checker", 3), ("approver", 4)):
        when = datetime(2031, 5, date, 12, tzinfo=UTC)
        monkeypatch.setattr(Signature._meta.get_field("at"), "get_default", lambda when=when: when)
        office.sign(revision, role)
    assert "Test Checker 3 May 2031 Approved by Test Approver 4 May 2031" in first_page(sheet_of(office, revision))


def test_the_sheet_lists_the_revisions_up_to_itself(office):
    column = office.add(BLOCK)
    first = office.issue(column)
    signoff.withdraw(office.submit(column, "A false start"), office.membership("engineer"))
    third = office.sign(office.sign(office.submit(column, "Wall thickened"), "checker"), "approver")
    listed = " ".join(pdf_pages(sheet_of(office, third))).partition("Revision history")[2]
    for text in ("P01 A change", "Superseded", "P02 A false start", "Withdrawn", "P03 Wall thickened"):
        assert text in listed
    assert "P02" not in " ".join(pdf_pages(sheet_of(office, first, "revision-copy")))


def test_every_other_sheet_is_watermarked_and_has_no_seal_or_link(office):
    column = office.add(BLOCK)

    def marked(content, word):
        assert all(word in page and NOT_ISSUED in page for page in pdf_pages(content))
        assert not any(links(content))
        assert b"/ByteRange" not in content

    for route in ("draft-sheet", "draft-summary"):
        marked(sheet_of(office, column, route), "DRAFT")
    revision = office.submit(column)
    marked(sheet_of(office, revision), "IN CHECK")
    marked(sheet_of(office, office.sign(revision, "checker")), "NOT APPROVED")
    marked(sheet_of(office, signoff.send_back(revision, office.membership("approver"), "No")), "RETURNED")
    signoff.withdraw(revision := office.submit(column), office.membership("engineer"))
    marked(sheet_of(office, revision), "WITHDRAWN")
    office.close_queries(column)
    revision = office.issue(column)
    for route in ("revision-summary", "revision-copy"):
        marked(sheet_of(office, revision, route), "COPY")
    office.issue(column)
    marked(sheet_of(office, revision, "revision-copy"), "SUPERSEDED")


def test_the_draft_of_an_issued_column_borrows_no_signatures(office):
    column = office.add()
    office.issue(column)
    assert "Checked by Approved by Test Consulting" in first_page(sheet_of(office, column, "draft-sheet"))


def test_every_download_gives_the_same_bytes(office):
    column = office.add()
    revision = office.issue(column)
    content = sheet_of(office, revision)
    office.edit(column, {"geometry.t": "440", "mark": "Renamed"})
    publish(office, {K_CLAY: 0.5})
    set_firm(name="Another Firm")
    User.objects.update(name="Another Name")
    office.client("administrator").post(url("certificate"), {"generate": "yes"})
    recheck_stale()
    office.issue(column)
    assert sheet_of(office, revision) == content
    assert office.client("checker").get(url("document", office.project, revision.document)).content == content


def test_the_logo_is_the_one_at_submission(office):
    Image.new("RGB", (30, 10)).save(png := io.BytesIO(), "PNG")
    set_firm(logo=Logo.objects.create(png=png.getvalue()))
    revision = checked(office, office.add())
    set_firm(logo=None)
    pages = PdfReader(io.BytesIO(sheet_of(office, office.sign(revision, "approver")))).pages
    assert [image.image.size for image in pages[-1].images] == [(30, 10)]


@pytest.mark.parametrize(
    ("job", "mark", "name"), [("J/17", 'C"1', "J-17-C-1"), ("J" * 60, "M" * 60, f"{'J' * 60}-{'M' * 60}")]
)
def test_the_files_name_ends_with_its_revision(office, job, mark, name):
    office.project.job_reference = job
    office.project.save()
    response = office.client("viewer").get(url("revision-sheet", office.issue(office.add(mark=mark))))
    assert response["Content-Disposition"] == f'attachment; filename="{name}-P01.pdf"'
