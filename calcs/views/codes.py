"""A code's list of tables, its versions, copies of it, and its CSV."""

import json
from collections import Counter
from copy import deepcopy
from typing import Any

from django.contrib import messages
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from calcs.common.web import administrator_required, download
from calcs.engine.tables import Table
from calcs.files.entries import FileError
from calcs.materials import catalogue_files, editions, grids
from calcs.materials.forms import CopyCodeForm, UploadForm
from calcs.models import DesignCode


def _progress(tables: list[Table]) -> dict[str, Any]:
    statuses = Counter(cell["status"] for cell in grids.cells(tables).values() if cell["value"] is not None)
    return {"total": statuses.total(), "confirmed": statuses["confirmed"], "statuses": sorted(statuses)}


@administrator_required
def code_list(request: HttpRequest) -> HttpResponse:
    codes = [(code, _progress(code.with_confirmations(code.working_tables()))) for code in DesignCode.objects.all()]
    return render(request, "calcs/codes.html", {"codes": codes})


@administrator_required
def code_detail(request: HttpRequest, key: str) -> HttpResponse:
    code = get_object_or_404(DesignCode, key=key)
    tables = code.with_confirmations(code.working_tables())
    context = {
        "code": code,
        "tables": [(table, _progress([table])) for table in tables],
        "changes": grids.changes(code.published_tables(), tables) if code.version else [],
        "editions": code.editions.select_related("published_by").defer("tables"),
    }
    return render(request, "calcs/code.html", context)


@administrator_required
def copy(request: HttpRequest, key: str) -> HttpResponse:
    source, form = get_object_or_404(DesignCode, key=key), CopyCodeForm(request.POST or None)
    if form.is_valid():
        try:
            code = editions.copy_code(source, form.cleaned_data["key"], form.cleaned_data["name"], request.user)
        except IntegrityError:
            form.add_error("name", "A code has this name already. Choose another.")
        else:
            messages.success(request, "The copy is a draft. Edit its tables, then publish it for engineers to use.")
            return redirect("code", code.key)
    return render(request, "calcs/copy.html", {"code": source, "form": form})


@administrator_required
@require_POST
def discard(request: HttpRequest, key: str) -> HttpResponse:
    code = get_object_or_404(DesignCode, key=key)
    try:
        editions.discard_draft(code, request.POST.get("digest", ""), request.user)
    except editions.StaleDraftError as error:
        messages.error(request, str(error))
        return redirect("code", key)
    messages.success(request, "The draft is discarded.")
    return redirect("code", key) if code.version else redirect("codes")


def save_and_return(request: HttpRequest, code: DesignCode, tables: list[Table], what: str) -> HttpResponse:
    try:
        editions.save_draft(code, tables, request.POST.get("digest", ""), request.user, what)
    except (editions.StaleDraftError, ValueError) as error:
        messages.error(request, str(error))
    else:
        messages.success(request, "The draft is saved. Nothing changes for engineers until you publish it.")
    return redirect("code", code.key)


@administrator_required
def version(request: HttpRequest, key: str, number: int) -> HttpResponse:
    code = get_object_or_404(DesignCode, key=key)
    edition = get_object_or_404(code.editions, version=number)
    if request.method == "POST":
        tables, then = deepcopy(code.published_tables()), grids.cells(edition.tables)
        for place, cell in grids.cells(tables).items():
            cell.update(then.get(place, cell))
        return save_and_return(request, code, tables, f"drafted a return to version {number}")
    versions, asked = range(1, code.version + 1), request.GET.get("with", "")
    usual = code.version if number < code.version else max(1, number - 1)
    other = code.editions.get(version=next((n for n in versions if str(n) == asked), usual))
    older, newer = sorted((edition, other), key=lambda each: each.version)
    context = {"code": code, "edition": edition, "other": other, "older": older, "newer": newer, "versions": versions}
    return render(request, "calcs/version.html", context | {"changes": grids.changes(older.tables, newer.tables)})


@administrator_required
def export(request: HttpRequest, key: str) -> HttpResponse:
    code = get_object_or_404(DesignCode, key=key)
    csv_bytes = catalogue_files.tables_csv(code.with_confirmations(code.working_tables()))
    return download(csv_bytes, ".csv", key, "draft" if code.draft else f"version-{code.version}")


@administrator_required
def upload(request: HttpRequest, key: str) -> HttpResponse:
    code = get_object_or_404(DesignCode, key=key)
    if "values" in request.POST:
        try:
            values = {(t, r, c): None if v is None else float(v) for t, r, c, v in json.loads(request.POST["values"])}
        except (ValueError, TypeError, OverflowError):
            return redirect("code-upload", key)
        return save_and_return(request, code, editions.with_values(code, values), "drafted values from a file")
    form = UploadForm(request.POST or None, request.FILES or None)
    context: dict[str, Any] = {"code": code, "form": form}
    if form.is_valid():
        current = code.working_tables()
        try:
            values, context["notices"] = catalogue_files.read_table_values(form.cleaned_data["file"].read(), current)
        except FileError as error:
            context["faults"] = str(error).splitlines()
        else:
            tables = editions.with_values(code, values)
            found = editions.findings(code, tables)
            context["faults"] = [finding.text for finding in found if finding.refused]
            context["queries"] = [finding.text for finding in found if not finding.refused]
            context["changes"] = grids.changes(current, tables)
            context["values"] = json.dumps([[*place, value] for place, value in values.items()])
    return render(request, "calcs/upload_tables.html", context)
