"""Confirming, in one sitting, the table values that the firm's work uses."""

from itertools import groupby

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calcs.common.web import administrator_required
from calcs.engine.numbers import counted
from calcs.engine.tables import STATUS_MEANINGS
from calcs.materials import editions
from reports.rechecks.values_in_use import Value, unconfirmed_in_use

_MEANINGS = STATUS_MEANINGS | {
    "secondary": "seen only in someone else's copy of the table, such as a web page or a program, and not in the standard"
}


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
    statuses = {value.cell["status"] for value in values}
    context = {
        "groups": {title: _by_table(group, ticked) for title, group in groups.items()},
        "editions": typed.items(),
        "ticked": ticked,
        "meanings": [(status, meaning) for status, meaning in _MEANINGS.items() if status in statuses],
    }
    return render(request, "reports/values_in_use.html", context)


def _by_table(values: list[Value], ticked: set[str]) -> list[tuple[list[Value], bool]]:
    """Each table's values, and whether it starts open: it does if one is disputed, or is still ticked."""
    tables: dict[tuple[str, str], list[Value]] = {}
    for value in values:
        tables.setdefault((value.code.key, value.place[0]), []).append(value)
    return [(own, any(value.dispute or value.name in ticked for value in own)) for own in tables.values()]
