import io

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image
from pypdf import PdfReader

from projects.editing.drafts import SKETCHES
from tests.office import url


def upload(office, column, content):
    file = SimpleUploadedFile("sketch.png", content)
    return office.client("engineer").post(url("sketches", column), {"file": file}).json()


def png(size):
    Image.new("RGB", size, "red").save(stream := io.BytesIO(), "PNG")
    return stream.getvalue()


def pictures(office, column):
    pdf = office.client("viewer").get(url("draft-sheet", column)).content
    return [picture.image.size for page in PdfReader(io.BytesIO(pdf)).pages for picture in page.images]


def test_a_sketch_is_printed_on_its_own_members_sheet_alone(office):
    column, other = office.add(), office.add(mark="C9")
    key = upload(office, column, png((3200, 800)))["id"]
    assert pictures(office, column) == []
    for each in (column, other):
        office.edit(each, {SKETCHES: key})
    assert (pictures(office, column), pictures(office, other)) == ([(1600, 400)], [])
    assert office.client("stranger").get(reverse("sketch", args=[column.pk, key])).status_code == 404


def test_what_is_not_a_picture_is_refused(office):
    column = office.add()
    assert "PNG" in upload(office, column, b"<svg onload='x'/>")["fault"]
    assert not column.sketches.exists()
