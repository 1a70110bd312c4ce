"""Opening all that an installation holds, as its engineer and as a stranger with one of its PDFs."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client, override_settings

from projects.models import BasisEntry, Column, Job, Project, User
from reports.models import Document, Revision
from tests.office import pdf_pages, url

_OF_A_PROJECT = ("project", "basis", "issued", "project-history", "project-upgrades")
_OF_A_MEMBER = ("editor", "column-history", "standing", "versions", "stack")
_OF_A_REVISION = ("review", "revision-sheet", "revision-copy", "revision-summary")


def _addresses(project):
    yield from (url("home"), url("upgrades"), *(url(name, project) for name in _OF_A_PROJECT))
    yield from (url("basis-entry", entry) for entry in BasisEntry.objects.all())
    for column in Column.objects.all():
        yield from (url(name, column) for name in _OF_A_MEMBER)
        yield from [url("draft-sheet", column)] * (column.verdict != "incomplete")
    for revision in Revision.objects.all():
        yield from (url(name, revision) for name in _OF_A_REVISION)


@override_settings(INLINE_WORK_LIMIT=100)
def _pack(client, project, columns, source):
    form = {"columns": [column.pk for column in columns], "source": source, "length": "short"}
    job = Job.objects.get(pk=client.post(url("pack", project), form).url.split("/")[2])
    assert job.error == ""
    text = " ".join(pdf_pages(bytes(job.file)))
    assert [column.mark for column in columns if f"Section {column.mark}:" not in text] == []


def open_everything(host="localhost"):
    """Gives the sealed PDFs as they were downloaded. It then makes packs, which leave the issued documents as they are."""
    client, stranger, project = Client(HTTP_HOST=host), Client(HTTP_HOST=host), Project.objects.get()
    client.force_login(User.objects.get(email__startswith="engineer@"), "django.contrib.auth.backends.ModelBackend")
    assert [address for address in _addresses(project) if client.get(address).status_code != 200] == []
    pdfs = []
    for document in Document.objects.order_by("pk"):
        pdfs.append(client.get(url("document", project, document)).content)
        assert document.standing in stranger.post(url("verify"), {"file": SimpleUploadedFile("a.pdf", pdfs[-1])}).text
        assert stranger.get(url("verify-link", document.token)).status_code == 200
    # With a draft among the issued revisions, the pack is not sealed. One whose issue now fails is refused.
    whole = Column.objects.exclude(verdict="incomplete")
    _pack(client, project, [column for column in whole if not column.issue_alarm], "issued")
    return pdfs
