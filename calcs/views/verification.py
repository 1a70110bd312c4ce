from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calcs.engine import ENGINE_VERSION
from calcs.models import CurrentCodes
from calcs.verification import EXAMPLES
from calcs.verification.corrections import CORRECTIONS


def verification(request: HttpRequest) -> HttpResponse:
    codes = CurrentCodes()
    examples = [(example, example.compare(codes)) for example in EXAMPLES]
    rows = [row for _, comparisons in examples for row in comparisons]
    context = {
        "examples": examples,
        "published": sum(not row.figure.derived for row in rows),
        "derived": sum(row.figure.derived for row in rows),
        "disagreeing": sum(not row.agrees for row in rows),
        "corrections": CORRECTIONS,
        "engine_version": ENGINE_VERSION,
    }
    return render(request, "calcs/verification.html", context)
