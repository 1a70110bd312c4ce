"""One table as a grid, to edit or to confirm."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from calcs.common.web import administrator_required, day
from calcs.engine.numbers import counted, exact, parse_number
from calcs.engine.tables import STATUS_MEANINGS, Table, cell_label
from calcs.materials import editions, grids
from calcs.materials.grids import Place
from calcs.models import DesignCode


def _find(tables: list[Table], key: str) -> Table:
    for table in tables:
        if table["key"] == key:
            return table
    raise Http404


def _as_text(value: float | None) -> str:
    return "" if value is None else exact(value)


def _rows(code: DesignCode, table: Table, typed: dict[Place, str], errors: dict[Place, str]) -> list[dict[str, Any]]:
    confirmations = {
        (c.table, c.row, c.column, c.value): c
        for c in code.confirmations.filter(table=table["key"]).select_related("by")
    }
    published = grids.cells(code.published_tables())
    rows: list[dict[str, Any]] = [{"label": row["label"], "cells": []} for row in table["rows"]]
    for place, cell, i, j in grids.places(table):
        value = cell["value"]
        confirmation = confirmations.get((*place, value)) if value is not None else None
        rows[i]["cells"].append(
            {
                "name": f"{i}-{j}",
                "shown": _as_text(value),
                "label": cell_label(table, i, j),
                "text": typed.get(place, _as_text(value)),
                "status": "" if value is None else "confirmed" if confirmation else cell["status"],
                "confirmation": confirmation,
                "was": published[place] if place in published and published[place]["value"] != value else None,
                "error": errors.get(place, ""),
            }
        )
    return rows


def _page(request: HttpRequest, template: str, code: DesignCode, table: Table, **context: Any) -> HttpResponse:
    rows = _rows(code, table, context.pop("typed", {}), context.get("errors", {}))
    filled = [cell for row in rows for cell in row["cells"] if cell["status"]]
    confirmed: dict[str, list[str]] = {}
    for cell in filled:
        if confirmation := cell["confirmation"]:
            against = f", against {confirmation.edition}" if confirmation.edition else ""
            confirmed.setdefault(f"{confirmation.by}, {day(confirmation.at)}{against}", []).append(cell["label"])
    context |= {"rows": rows, "confirmed": confirmed, "values": len(filled), "meanings": STATUS_MEANINGS}
    return render(request, template, {"code": code, "table": table, **context})


@administrator_required
def edit(request: HttpRequest, key: str, name: str) -> HttpResponse:
    code = get_object_or_404(DesignCode, key=key)
    table = _find(code.working_tables(), name)
    if request.method != "POST":
        queries = [finding.text for finding in editions.findings(code, [table])] if code.draft else []
        return _page(request, "calcs/table.html", code, table, queries=queries)
    # Only the cells changed on the page count, so an old page undoes nobody else's work.
    typed: dict[Place, str] = {}
    values: dict[Place, float | None] = {}
    errors = {}
    for place, cell, i, j in grids.places(table):
        text, was = (request.POST.get(f"{kind}-{i}-{j}", "").strip() for kind in ("cell", "shown"))
        if text == was:
            continue
        typed[place] = text
        try:
            now = _as_text(cell["value"])
            if was != now:
                raise ValueError(f"Someone has just changed this to {now or 'empty'}. Save again to replace that.")
            values[place] = None if text in ("", "-", "–") else parse_number(text)
        except ValueError as error:
            errors[place] = f"{cell_label(table, i, j)}: {error}"
    tables = editions.with_values(code, values)
    edited = _find(tables, name)
    errors = {finding.place: finding.text for finding in editions.findings(code, [edited]) if finding.refused} | errors
    if errors:
        return _page(request, "calcs/table.html", code, table, typed=typed, errors=errors)
    if not (changed := grids.changes([table], [edited])):
        messages.info(request, "No value was changed.")
        return redirect("table", key, name)
    try:
        what = f"drafted {len(changed)} of the values in “{table['title']}”"
        editions.save_draft(code, tables, code.draft_hash, request.user, what)
    except editions.StaleDraftError as error:
        messages.error(request, f"{error} Your values are still below: save again.")
        return _page(request, "calcs/table.html", code, table, typed=typed)
    messages.success(request, "The draft is saved. Nothing changes for engineers until you publish it.")
    return redirect("table", key, name)


@administrator_required
def confirm(request: HttpRequest, key: str, name: str) -> HttpResponse:
    code = get_object_or_404(DesignCode, key=key)
    table = _find(code.working_tables(), name)
    if request.method != "POST":
        return _page(request, "calcs/confirm.html", code, table)
    action = request.POST.get("action")
    chosen = [place for place, _, i, j in grids.places(table) if action == "all" or f"cell-{i}-{j}" in request.POST]
    try:
        count = editions.confirm(
            code, chosen, request.POST.get("digest", ""), request.user, withdraw=action == "withdraw"
        )
    except editions.StaleDraftError as error:
        messages.error(request, str(error))
    else:
        done = "withdrawn" if action == "withdraw" else "recorded in your name"
        messages.success(
            request,
            f"{counted(count, 'confirmation')} {done}." if count else "Nothing changed. Tick some values first.",
        )
    return redirect("table-confirm", key, name)
