"""What the API sends back, for `openapi.json`. These docstrings and descriptions are published."""

from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from ninja import Field, Schema

Verdict = Literal["pass", "fail", "out-of-scope"]
MEMBER = {"$ref": "#/components/schemas/Member"}


class Fault(Schema):
    field: str = Field(description="Such as geometry.t. Empty if the fault is in no one field, as at the time limit.")
    message: str


class Refusal(Schema):
    detail: str


class Faults(Refusal):
    errors: list[Fault]


class Check(Schema):
    """One of a result's checks. It has more keys than these."""

    title: str
    status: Verdict
    advisory: bool
    utilisation: float | None
    demand: float | None
    resistance: float | None
    unit: str
    clause: str


class Result(Schema):
    """What `piercheck calc --json` prints. It has more keys than these, which the Python interface's manual gives."""

    mark: str
    code: str
    engine_version: str
    verdict: Verdict = Field(description="Go by this: slenderness or detailing can fail a member that is under 1.")
    verdict_text: str = Field(description="With any proviso on a pass.")
    utilisation: float | None = Field(description="Null where there is no resistance.")
    governing: str = Field(description="The id of the check that decides.")
    values: dict[str, float | None]
    checks: dict[str, Check]
    warnings: list[str]
    notes: list[str]
    not_checked: list[str]


class Project(Schema):
    id: UUID
    name: str
    job_reference: str
    client: str
    default_code: str
    archived: bool
    roles: str


class ListedColumn(Schema):
    id: UUID
    project: UUID
    mark: str
    version: int
    code: str
    size: str
    verdict: Literal[Verdict, "incomplete"] = Field(description="Of the draft. If incomplete, verdict_text says why.")
    verdict_text: str
    utilisation: float | None
    issued: str | None = Field(description="The label of the issued revision.")


class Column(ListedColumn):
    member: dict[str, Any] | None = Field(description="A Member, or null while the draft cannot be read.")
    errors: list[Fault]


class Document(Schema):
    id: int
    file_name: str
    issued_at: datetime
    sha256: str
    state: Literal["current", "superseded", "withdrawn"]
    in_doubt: bool = Field(description="It holds an issued revision that now fails, or may.")
    pdf: str = Field(description="The path of the sealed PDF.")


class Page(Schema):
    count: int
    page: int
    next_page: int | None


class ProjectPage(Page):
    items: list[Project]


class ColumnPage(Page):
    items: list[ListedColumn]


class DocumentPage(Page):
    items: list[Document]


def responses(body: Any, *refusals: int, status: int = 200) -> dict[int, Any]:
    """With the refusals that any route can give."""
    return {status: body} | {code: Faults if code == 422 else Refusal for code in sorted({401, 429, *refusals})}


def takes(body: dict[str, Any]) -> dict[str, Any]:
    return {"requestBody": {"required": True, "content": {"application/json": {"schema": body}}}}


def gives_etag(status: int = 200) -> dict[str, Any]:
    etag = {"description": "The column's version, for If-Match.", "schema": {"type": "string"}}
    return {"responses": {status: {"headers": {"ETag": etag}}}}


GIVES_PDF = {"responses": {200: {"content": {"application/pdf": {"schema": {"type": "string", "format": "binary"}}}}}}
