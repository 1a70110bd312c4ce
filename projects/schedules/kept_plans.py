"""The columns that a preview checked, kept so that the import need not check them again."""

import gzip
import hashlib
import json
from io import BytesIO
from uuid import UUID

from calcs.models import CurrentCodes
from projects.editing.drafts import Draft
from projects.editing.evaluation import SUMMARY_FIELDS, current_versions
from projects.editing.saving import ConflictError, give_draft
from projects.models import Column, Project


def state_of(project: Project, codes: CurrentCodes) -> str:
    """A hash of all that a preview follows from, but for its file."""
    basis = [project.default_code, *(current_versions(code, codes) for code in sorted(codes))]
    columns = (
        project.columns.live().order_by("pk").values_list("pk", "mark", "version", "digest", "incoming", "verdict")
    )
    return hashlib.sha256(repr([basis, *columns]).encode()).hexdigest()


class Packer:
    """A line of JSON for each column."""

    def __init__(self) -> None:
        self._buffer = BytesIO()
        self._lines = gzip.GzipFile(fileobj=self._buffer, mode="wb", compresslevel=1)

    def take(self, column: Column) -> None:
        """The column is left without its largest field, as thousands of those would fill the memory."""
        summary = [getattr(column, name) for name in SUMMARY_FIELDS]
        line = json.dumps([column.pk.hex, column.version, column.mark, vars(column.draft), summary])
        self._lines.write(f"{line}\n".encode())
        column.last_valid = None

    def packed(self) -> bytes:
        self._lines.close()
        return self._buffer.getvalue()


def unpacked(kept: bytes, project: Project) -> list[Column]:
    with gzip.open(BytesIO(kept)) as lines:
        rows = [json.loads(line) for line in lines]
    stored = project.columns.defer("last_valid").among([pk for pk, version, *_ in rows if version])
    by_pk, columns = {column.pk.hex: column for column in stored}, []
    for pk, version, mark, draft, summary in rows:
        column = by_pk[pk] if version else Column(id=UUID(pk), project=project)
        if column.version != version:
            raise ConflictError
        column.set_mark(mark)
        for name, value in zip(SUMMARY_FIELDS, summary, strict=True):
            setattr(column, name, value)
        columns.append(give_draft(column, Draft(**draft)))
    return columns
