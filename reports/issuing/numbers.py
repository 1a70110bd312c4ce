"""A job reference, a mark and a revision number one sealed document, in the whole firm."""

from collections.abc import Collection
from typing import NamedTuple, Self

from django.db import IntegrityError, transaction
from django.db.models import Exists, OuterRef, Q, QuerySet

from projects.models import Column, Project
from reports.models import Document, DocumentNumber, Revision
from reports.models.revisions import OPEN


class NumberTakenError(Exception):
    pass


def _folded(text: str) -> str:
    return " ".join(text.split()).casefold()


class Number(NamedTuple):
    job: str
    mark: str
    label: str

    @classmethod
    def of(cls, project: Project, job_reference: str, mark: str, label: str) -> Self:
        """`job_reference` is the one that is printed, which may since have been corrected. With none, a project is a job."""
        return cls(_folded(job_reference) or str(project.pk), _folded(mark), _folded(label))

    def is_taken(self) -> bool:
        return DocumentNumber.objects.filter(**self._asdict()).exists()

    def give_to(self, document: Document) -> None:
        try:
            with transaction.atomic():
                DocumentNumber.objects.create(document=document, **self._asdict())
        except IntegrityError:
            raise NumberTakenError from None


def labels_taken(column: Column, mark: str) -> Collection[str]:
    """Sealed under this mark and job reference, or used by other columns of the job that have had the mark."""
    project = column.project
    job = Q(column__project=project)
    if project.job_reference:
        job |= Q(column__project__job_reference__iexact=project.job_reference)
    numbered = Q(state__in=OPEN) | Q(document__isnull=False)
    others = Revision.objects.filter(job, numbered, mark__iexact=mark).exclude(column=column)
    number = Number.of(project, project.job_reference, mark, "")
    sealed = DocumentNumber.objects.filter(job=number.job, mark=number.mark)
    return [*others.values_list("label", flat=True), *sealed.values_list("label", flat=True)]


def with_repeats(documents: QuerySet[Document]) -> QuerySet[Document]:
    """Each says whether it `shares_number` with another."""
    same = {name: OuterRef(f"number__{name}") for name in Number._fields}
    return documents.annotate(shares_number=Exists(DocumentNumber.objects.filter(repeat__gt=0, **same)))
