"""Confirming, in one sitting, the table values that the firm's work uses."""

from itertools import groupby

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calcs.common.web import administrator_required
from calcs.engine.numbers import counted
from calcs.materials import editions
from reports.rechecks.values_in_use import unconfirmed_in_use


@administrator_required
def values_in_use(request: HttpRequest) -> HttpResponse:
    groups, ticked = unconfirmed_in_use(), set(request.POST.getlist("values"))
    values = sorted((value for group in groups.values() for value in group), key=lambda value: value.code.pk)
    codes = list(dict.fromkeys(value.code for value in values))
    typed = {
        code: " ".join(request.POST.get(f"edition-{code.key}", "").replace("\x00", "").split())[:200] for code in codes
    }
    chosen = [value for value in values if value.name in ticked]
    if lacking := [code.name for code in codes if not typed[code] and any(value.code == code for value in chosen)]:
        messages.error(request, f"Nothing was confirmed. Say which edition you consulted for {' and '.join(lacking)}.")
    elif chosen:
        with transaction.atomic():
            for code, own in groupby(chosen, key=lambda value: value.code):
                seen = {value.place: value.cell["value"] or 0.0 for value in own}
                editions.confirm_published(code, seen, request.user, typed[code])
        messages.success(request, f"{counted(len(chosen), 'confirmation')} recorded in your name.")
        return redirect("values-in-use")
    elif request.method == "POST":
        messages.error(request, "Tick the values that you found in the standard.")
    return render(
        request, "reports/values_in_use.html", {"groups": groups, "editions": typed.items(), "ticked": ticked}
    )
