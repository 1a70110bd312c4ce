import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image
from pypdf import PdfReader

from projects.pictures import encoded
from reports.issuing import packs
from reports.models import Certificate, Document
from tests.members import BLOCK
from tests.office import SITE, pdf_pages, url
from tests.reports.acts import K_CLAY, OVERLOAD, checked, links, make_pack, publish, verify
from tests.reports.certificates import VALID, pdfsig


def two_issued(office):
    columns = [office.add(mark="C2"), office.add(BLOCK, mark="C10")]
    for column in columns:
        office.issue(column)
    return columns


@pytest.fixture
def columns(prepared):
    return prepared(two_issued)


def download(office, job):
    return office.client("engineer").get(url("job-download", job)).content


@pytest.mark.parametrize("length", ["full", "summary"])
def test_a_pack_of_approved_revisions_is_sealed_kept_and_verifies(office, columns, tmp_path, length):
    content = download(office, make_pack(office, length=length))
    document, text = Document.objects.get(revision=None), " ".join(pdf_pages(content))
    assert office.client("viewer").get(url("document", office.project, document)).content == content
    assert "DRAFT" not in text
    assert text.index("200.9") < text.index("178.8")
    assert {link for page in links(content) for link in page} == {SITE + url("verify-link", document.token)}
    assert "Genuine and current" in verify(content).text
    assert "Not recognised" in verify(content + b" ").text
    office.issue(columns[1])
    assert "Genuine but superseded" in verify(content).text
    assert VALID in pdfsig(content, tmp_path)


@pytest.mark.parametrize("why", ["a draft", "only checked", "drafts asked for"])
def test_any_other_pack_is_a_draft_on_every_page(office, columns, why):
    if why != "drafts asked for":
        third = office.add(mark="C3")
    if why == "only checked":
        checked(office, third)
    content = download(office, make_pack(office, source="drafts" if why == "drafts asked for" else "issued"))
    assert all("DRAFT" in page for page in pdf_pages(content))
    assert b"/ByteRange" not in content
    assert not any(links(content))
    assert "Not recognised" in verify(content).text


def test_a_sealed_pack_holds_what_was_signed_and_says_what_has_moved_on(office, columns):
    office.edit(columns[0], {"geometry.t": "440"})
    publish(office, {K_CLAY: 0.5})
    *front, sheet = pdf_pages(download(office, make_pack(office, columns[0])))
    cover, schedule = front[0], " ".join(front).partition("Provide, with sizes")[2]
    assert "has changed since some of these calculations were signed" in cover
    for text in ("300 clay brick pier, 750 long", "the draft has moved on", "Today's tables give"):
        assert text in schedule
    for text in ("0.748", "Approved by Test Approver"):
        assert text in sheet


def test_a_failing_member_is_plain_on_the_cover_the_schedule_and_its_sheet(office, columns):
    office.issue(office.add(mark="C11", loads=OVERLOAD), reason="An assessment")
    *front, _, _, sheet, _ = pdf_pages(download(office, make_pack(office)))
    cover, schedule = front[0], " ".join(front).partition("Provide, with sizes")[2]
    assert "3 (1 pass with a proviso; 1 pass; 1 fail)" in cover
    assert "C11 Not to be built as checked: 300 clay brick pier" in schedule
    assert "Fail" in schedule
    assert "FAIL" in sheet
    assert "An assessment" in sheet


def test_notes_under_the_seal_are_said_to_be_unsigned(office, columns):
    cover, *_ = pdf_pages(download(office, make_pack(office, basis="Loads <b>by</b> others")))
    assert "Compiled by Test Engineer" in cover
    assert "Loads <b>by</b> others Notes by Test Engineer. They are not part of the signed calculations." in cover


def test_a_key_plan_is_printed_and_kept_until_it_is_removed(office, columns):
    def pictures(**options):
        pages = PdfReader(io.BytesIO(download(office, make_pack(office, source="drafts", **options)))).pages
        return [each.image.size for page in pages for each in page.images]

    plan = SimpleUploadedFile("plan.png", encoded(Image.new("RGB", (900, 600), "grey"), "PNG"))
    assert pictures() == []
    assert pictures(key_plan=plan) == pictures() == [(900, 600)]
    assert pictures(without_key_plan="on") == pictures() == []


def test_a_key_plan_that_is_no_picture_is_refused_and_the_notes_are_kept(office, columns):
    form = {"columns": [columns[0].pk], "source": "issued", "length": "short", "basis": "Typed with care"}
    form["key_plan"] = SimpleUploadedFile("plan.pdf", b"%PDF-1.4")
    page = office.client("engineer").post(url("pack", office.project), form).text
    assert "not a PNG or JPEG" in page
    assert "Typed with care" in page


def test_no_pack_is_made_if_it_cannot_be_sealed(office, columns):
    Certificate.objects.update(pkcs12=b"damaged")
    job = make_pack(office)
    assert (job.file, "could not be sealed" in job.error) == (None, True)
    assert not Document.objects.filter(revision=None).exists()


def test_an_invalid_draft_is_named_and_never_left_out_silently(office):
    office.add()
    office.edit(office.add(mark="C2"), {"geometry.t": ""})
    assert "C2. Thickness" in make_pack(office).error


def test_too_many_sheets_are_refused_before_any_work(office, columns, monkeypatch):
    monkeypatch.setattr(packs, "MOST_IN_FULL", 1)
    response = office.client("engineer").post(url("pack", office.project), {"source": "issued", "length": "full"})
    assert "Choose fewer" in response.text
