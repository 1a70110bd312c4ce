"""A copied annex: its name, its sources, whether it is offered, and how it differs from its original."""

from django.contrib import messages
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from calcs.common.web import administrator_required
from calcs.materials import editions, grids
from calcs.materials.forms import AnnexForm
from calcs.models import DesignCode


@administrator_required
def annex(request: HttpRequest, key: str) -> HttpResponse:
    code = get_object_or_404(DesignCode, key=key)
    if not code.is_copy:
        messages.info(
            request, "Only an annex that the firm has copied can be renamed, retired or given its own sources."
        )
        return redirect("code", key)
    tables, form = code.working_tables(), AnnexForm(code, request.POST or None)
    if form.is_valid():
        try:
            editions.describe_annex(
                code,
                form.cleaned_data["name"],
                form.cleaned_data["retired"],
                form.sources(),
                request.POST.get("digest", ""),
                request.user,
            )
        except editions.StaleDraftError as error:
            messages.error(request, str(error))
        except IntegrityError:
            form.add_error("name", "A code has this name already. Choose another.")
        else:
            messages.success(request, "Saved. Any new sources are in the draft, and reach sheets when it is published.")
            return redirect("code", key)
    original = code.copied_from or DesignCode.objects.get(key=code.shipped_key)
    context = {"code": code, "form": form, "original": original}
    return render(request, "calcs/annex.html", context | {"changes": grids.changes(original.working_tables(), tables)})
