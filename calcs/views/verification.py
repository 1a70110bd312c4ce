import time
from contextlib import suppress

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calcs.engine import ENGINE_VERSION
from calcs.engine.errors import TimeLimitError
from calcs.models import CurrentCodes
from calcs.verification import EXAMPLES
from calcs.verification.corrections import CORRECTIONS


def verification(request: HttpRequest) -> HttpResponse:
    codes, deadline = CurrentCodes(), time.monotonic() + settings.CHECK_SECONDS
    examples = []
    with suppress(TimeLimitError):
        for example in EXAMPLES:
            examples.append((example, example.compare(codes, deadline - time.monotonic())))
    rows = [row for _, comparisons in examples for row in comparisons]
    context = {
        "examples": examples,
        "not_computed": len(EXAMPLES) - len(examples),
        "seconds": settings.CHECK_SECONDS,
        "published": sum(not row.figure.derived for row in rows),
        "derived": sum(row.figure.derived for row in rows),
        "disagreeing": sum(not row.agrees for row in rows),
        "corrections": CORRECTIONS,
        "engine_version": ENGINE_VERSION,
    }
    return render(request, "calcs/verification.html", context)
