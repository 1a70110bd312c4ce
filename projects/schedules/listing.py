"""Filtering, sorting and choosing among a project's columns."""

from collections.abc import Iterable
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import Count, F, Q
from django.http import QueryDict

from calcs.models import CurrentCodes
from projects.editing.evaluation import as_uuid, current_versions
from projects.models import Column, Project
from projects.models.columns import STATES, VERDICTS, ColumnQuerySet
from projects.models.verdict_words import passes_with_proviso

PAGE_SIZE = 50
SORTS = {
    "mark": "sort_key",
    "size": "area",
    "masonry": "masonry",
    "code": "code",
    "utilisation": "utilisation",
    "verdict": "verdict",
    "state": "state",
}
STATE_FILTERS = {**STATES, "flagged": "Issued, but changed since"}
CHANGED_SINCE_ISSUE = ~Q(issued_label="") & ~Q(
    digest=F("issued_digest"), incoming=F("issued_incoming"), issued_drift="", issued_warning=""
)


def is_stale(codes: CurrentCodes) -> Q:
    """Last checked with other tables, or another engine, than today's; or not since a change above it."""
    return Q(basis="") | (Q(code__in=list(codes)) & ~Q(basis__in=[current_versions(key, codes) for key in codes]))


def issue_is_stale(codes: CurrentCodes) -> Q:
    """The issued revision has not been checked with today's tables and engine, and the issued work above it."""
    return ~Q(issued_label="") & ~Q(issued_basis__in=[current_versions(key, codes) for key in codes])


def is_behind(codes: CurrentCodes) -> Q:
    return is_stale(codes) | issue_is_stale(codes) | Q(issued_warning_due=True)


def hide_stale_answers(columns: Iterable[Column], codes: CurrentCodes) -> None:
    """For those that there was no time to check."""
    for column in columns:
        if column.code in codes and column.answer_versions != current_versions(column.code, codes):
            column.hide_answer()


def tally(project: Project, codes: CurrentCodes) -> dict[str, int]:
    live = Q(deleted_at=None)
    filters = {"total": live, "deleted": ~live, "flagged": live & CHANGED_SINCE_ISSUE, "stale": live & is_stale(codes)}
    filters["behind"] = live & is_behind(codes)
    filters["provisos"] = live & passes_with_proviso()
    filters |= {verdict.replace("-", "_"): live & Q(verdict=verdict) for verdict in VERDICTS}
    return project.columns.aggregate(**{name: Count("pk", filter=which) for name, which in filters.items()})


def filtered(project: Project, query: QueryDict) -> ColumnQuerySet:
    columns = project.columns.live().with_state()
    if text := query.get("q", "").replace("\x00", "").strip()[:100]:
        columns = columns.filter(
            Q(mark_key__contains=text.casefold()) | Q(masonry__icontains=text) | Q(size__contains=text)
        )
    if (verdict := query.get("verdict")) in VERDICTS:
        columns = columns.filter(verdict=verdict)
    if (state := query.get("state")) in STATE_FILTERS:
        columns = columns.filter(CHANGED_SINCE_ISSUE if state == "flagged" else Q(state=state))
    return columns


def ordered(columns: ColumnQuerySet, sort: str) -> ColumnQuerySet:
    key = F(SORTS.get(sort.removeprefix("-"), "sort_key"))
    return columns.order_by(
        key.desc(nulls_last=True) if sort.startswith("-") else key.asc(nulls_last=True), "sort_key", "pk"
    )


def page_of(columns: ColumnQuerySet, number: str | None) -> "Page[Any]":
    """Only the ids are sorted, so that a large project is not sorted with every draft in tow."""
    page: Page[Any] = Paginator(columns.values_list("pk", flat=True), PAGE_SIZE).get_page(number)
    pks = list(page)
    by_pk = Column.objects.with_state().defer("last_valid").in_bulk(pks)
    page.object_list = [by_pk[pk] for pk in pks]
    return page


def selection(project: Project, post: QueryDict, *, or_all: bool = False) -> list[str]:
    """The ids ticked in the schedule or passed on by a later page; with `all`, every column that the filter shows."""
    ids = (as_uuid(text) for value in post.getlist("columns") for text in value.split(","))
    ticked = list(dict.fromkeys(str(pk) for pk in ids if pk))
    if post.get("all") or (or_all and not ticked):
        return [str(pk) for pk in filtered(project, post).values_list("pk", flat=True)]
    return ticked
