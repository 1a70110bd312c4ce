"""The API's operations. Their docstrings are published."""

from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any
from uuid import UUID

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from ninja import Header, Query, Router
from ninja.errors import HttpError

from calcs.engine import InputError, Member, Problem, Result
from calcs.files.column_file import read_column_file
from calcs.files.entries import Entry, FileError
from calcs.files.text import decode
from calcs.models import CurrentCodes
from projects.access import get_column, get_membership, person
from projects.editing.answers import answer_now, refresh
from projects.editing.drafts import Draft
from projects.editing.evaluation import Evaluator
from projects.editing.marks import clean_mark
from projects.editing.saving import ConflictError
from projects.models import Column
from projects.models.columns import NO_RESISTANCE
from projects.schedules.imports import lost_in_a_draft
from projects.schedules.listing import hide_stale_answers, is_stale
from projects.schedules.single import save_member
from projects.workload import in_hand
from reports.api import schemas
from reports.api.checks import check_together
from reports.api.schemas import GIVES_PDF, MEMBER, gives_etag, responses, takes
from reports.issuing import sheets
from reports.models import Document
from reports.views.downloads import stored_pdf

LARGEST_BODY = 512 * 1024
MOST_AT_ONCE = 20
MOST_ON_A_PAGE = 200
Page = Annotated[int, Query(ge=1, le=1_000_000)]
PageSize = Annotated[int, Query(ge=1, le=MOST_ON_A_PAGE)]
Version = Annotated[str, Header(alias="If-Match", description="The ETag that you read.")]
TOO_LARGE = f"The body is over {LARGEST_BODY // 1024} kB."
_OF_A_BODY = (400, 411, 413, 422)
_MARK_TAKEN = "A column in this project has that mark. Replace it, or choose another mark."

router = Router()


def _heavy(operation: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(operation)
    def limited(request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        with in_hand(person(request), by_script=True):
            return operation(request, *args, **kwargs)

    return limited


def _entries(request: HttpRequest, most: int) -> tuple[list[Entry], bool]:
    """The members in the body, and whether it was a list."""
    if int(request.META.get("CONTENT_LENGTH") or 0) > LARGEST_BODY:
        raise HttpError(413, TOO_LARGE)
    try:
        text = decode(request.body)[0]
        entries = read_column_file(text, CurrentCodes())
    except FileError as error:
        raise HttpError(400, str(error)) from None
    if len(entries) > most:
        raise HttpError(413, f"Send no more than {most} at a time.")
    return entries, text.lstrip().startswith("[")


def _member(request: HttpRequest) -> Member:
    if request.auth.read_only:  # type: ignore[attr-defined]
        raise PermissionDenied("This token is read only.")
    (entry,), _ = _entries(request, 1)
    if entry.member is None:
        raise InputError(entry.problems)
    return entry.member


def _holds(column: Column, member: Member) -> bool:
    """Whether the draft is this member already. The draft may have more, such as what is typed but does not apply."""
    codes = CurrentCodes()
    try:
        present = Evaluator(column.project, codes, [column]).member(column)
    except InputError:
        return False
    if any(lost_in_a_draft(member, codes)) or clean_mark(column.inputs.get("mark", "")) != column.mark:
        return False
    sent = member.model_copy(update={"mark": member.mark or column.mark})
    return Draft.from_member(sent, str.casefold) == Draft.from_member(present, str.casefold)


def _paged(rows: "QuerySet[Any]", page: int, size: int, described: Callable[[Any], dict[str, Any]]) -> HttpResponse:
    count, items = rows.count(), list(map(described, rows[(page - 1) * size : page * size]))
    next_page = page + 1 if page * size < count else None
    return JsonResponse({"count": count, "page": page, "next_page": next_page, "items": items})


def _listed(column: Column) -> dict[str, Any]:
    utilisation = None if (column.utilisation or 0) >= NO_RESISTANCE else column.utilisation
    about = {
        name: getattr(column, name) for name in ("id", "mark", "version", "code", "size", "verdict", "verdict_text")
    }
    return about | {"project": column.project_id, "utilisation": utilisation, "issued": column.issued_label or None}


def _whole(column: Column, status: int = 200) -> HttpResponse:
    codes = CurrentCodes()
    evaluation = answer_now(Evaluator(column.project, codes, [column]), column, codes)
    member = evaluation.member.as_typed() if evaluation.member else None
    body = _listed(column) | {"member": member, "errors": [problem._asdict() for problem in evaluation.problems]}
    return JsonResponse(body, status=status, headers={"ETag": f'"{column.version}"'})


def _result(column: Column) -> Result:
    evaluation = Evaluator(column.project, CurrentCodes(), [column]).evaluate(column, working=True)
    if evaluation.result is None:
        raise InputError(evaluation.problems)
    return evaluation.result


@router.post(
    "check",
    summary="Check a member",
    response=responses(schemas.Result | list[schemas.Result], *_OF_A_BODY),
    openapi_extra=takes({"anyOf": [MEMBER, {"type": "array", "items": MEMBER, "maxItems": MOST_AT_ONCE}]}),
)
@_heavy
def check(request: HttpRequest, working: bool = False) -> Any:
    """Takes a column file's member, and gives what `piercheck calc --json` gives, with the firm's tables. Nothing is
    stored. A list of members, which may carry one another, gives a list."""
    entries, is_list = _entries(request, MOST_AT_ONCE)
    results = [result.to_dict(working=working) for result in check_together(entries, CurrentCodes())]
    if problems := [
        Problem(f"{i}." * is_list + field, text) for i, each in enumerate(entries) for field, text in each.problems
    ]:
        raise InputError(problems)
    return JsonResponse(results if is_list else results[0], safe=False)


@router.get("projects", summary="List your projects", response=responses(schemas.ProjectPage, 422))
def projects(request: HttpRequest, page: Page = 1, page_size: PageSize = 50) -> Any:
    """Each with your roles in it."""

    def described(held: Any) -> dict[str, Any]:
        names = ("id", "name", "job_reference", "client", "default_code", "archived")
        return {name: getattr(held.project, name) for name in names} | {"roles": held.roles_text}

    return _paged(
        person(request).memberships.select_related("project").order_by("project__name", "pk"),
        page,
        page_size,
        described,
    )


@router.get(
    "projects/{uuid:project}/columns",
    summary="List a project's columns",
    response=responses(schemas.ColumnPage, 404, 422),
)
@_heavy
def columns(request: HttpRequest, project: UUID, page: Page = 1, page_size: PageSize = 50) -> Any:
    """In the order of their marks. The utilisation is null where there is no resistance, or no answer."""
    found, codes = get_membership(request, project).project, CurrentCodes()
    live = found.columns.live()
    shown = live.values_list("pk", flat=True)[(page - 1) * page_size : page * page_size]
    refresh(
        found, list(live.filter(is_stale(codes), pk__in=list(shown)).with_drafts()), codes, settings.FOLLOW_UP_SECONDS
    )

    def described(column: Column) -> dict[str, Any]:
        hide_stale_answers([column], codes)
        return _listed(column)

    return _paged(live.defer("inputs", "last_valid"), page, page_size, described)


@router.post(
    "projects/{uuid:project}/columns",
    summary="Create a column",
    response=responses(schemas.Column, 403, 404, 409, *_OF_A_BODY, status=201),
    openapi_extra=takes(MEMBER) | gives_etag(201),
)
@_heavy
def create(request: HttpRequest, project: UUID) -> HttpResponse:
    """Takes a member with a mark that is new to the project. Status 201, or 409 if the mark is taken."""
    membership = get_membership(request, project, "engineer")
    try:
        return _whole(save_member(Column(project=membership.project), _member(request), membership.user), 201)
    except ConflictError:
        raise HttpError(409, _MARK_TAKEN) from None


@router.get(
    "columns/{uuid:column}",
    summary="Read a column",
    response=responses(schemas.Column, 404),
    openapi_extra=gives_etag(),
)
@_heavy
def read(request: HttpRequest, column: UUID) -> HttpResponse:
    """Its member and its version, which is also its ETag. A draft that cannot be read yet has errors, and no member."""
    return _whole(get_column(request, column)[0])


@router.put(
    "columns/{uuid:column}",
    summary="Replace a column's draft",
    response=responses(schemas.Column, 403, 404, 409, 412, 428, *_OF_A_BODY),
    openapi_extra=takes(MEMBER) | gives_etag(),
)
@_heavy
def replace(request: HttpRequest, column: UUID, version: int | None = None, etag: Version = "") -> HttpResponse:
    """Give the version that you read, in If-Match or as ?version=. Status 428 without it, and 412 if it has changed.
    A member that is the same as the draft changes nothing, and does not make you its author."""
    found, membership = get_column(request, column, "engineer")
    member, seen = _member(request), etag.removeprefix("W/").strip('" ') or version
    if seen is None:
        raise HttpError(428, "Give the version that you read, in If-Match or as ?version=.")
    if str(seen) != str(found.version):
        raise HttpError(412, f"The column is at version {found.version} now. Read it again.")
    if _holds(found, member):
        return _whole(found)
    try:
        return _whole(save_member(found, member, membership.user))
    except ConflictError:
        # A script that is told 412 reads and tries again, which would never mend a mark.
        if found.project.columns.live().filter(mark_key=found.mark_key).exclude(pk=column).exists():
            raise HttpError(409, _MARK_TAKEN) from None
        raise HttpError(412, "The column has just changed. Read it again.") from None


@router.get("columns/{uuid:column}/result", summary="A column's result", response=responses(schemas.Result, 404, 422))
@_heavy
def result(request: HttpRequest, column: UUID, working: bool = False) -> Any:
    """Of its draft, with the loads from above."""
    return JsonResponse(_result(get_column(request, column)[0]).to_dict(working=working))


@router.get(
    "columns/{uuid:column}/sheet.pdf",
    summary="A column's draft sheet",
    response=responses(None, 404, 422),
    openapi_extra=GIVES_PDF,
)
@_heavy
def sheet(request: HttpRequest, column: UUID, short: bool = False) -> HttpResponse:
    """Watermarked as a draft."""
    found, _ = get_column(request, column)
    return HttpResponse(sheets.draft_pdf(found, _result(found), short=short), content_type="application/pdf")


@router.get(
    "projects/{uuid:project}/issued",
    summary="List a project's issued PDFs",
    response=responses(schemas.DocumentPage, 404, 422),
)
def issued(request: HttpRequest, project: UUID, page: Page = 1, page_size: PageSize = 50) -> Any:
    """The newest first, each current, superseded or withdrawn."""

    def described(document: Document) -> dict[str, Any]:
        about = {name: getattr(document, name) for name in ("id", "file_name", "issued_at", "sha256", "state")}
        return about | {"in_doubt": bool(document.in_doubt), "pdf": f"{request.path}/{document.pk}.pdf"}

    return _paged(get_membership(request, project).project.documents.defer("pdf"), page, page_size, described)


@router.get(
    "projects/{uuid:project}/issued/{int:number}.pdf",
    summary="An issued PDF",
    response=responses(None, 404),
    openapi_extra=GIVES_PDF,
)
def document(request: HttpRequest, project: UUID, number: int) -> HttpResponse:
    """Byte for byte as it was sealed."""
    return stored_pdf(get_object_or_404(get_membership(request, project).project.documents, pk=number))
