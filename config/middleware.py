"""What holds for every request."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers

from calcs.files.entries import MAX_BYTES

# An issued pack, sent to be verified, is the only thing that may be larger than a schedule.
MAX_PDF_BYTES = 200 * 1024 * 1024
FORM_ALLOWANCE = 64 * 1024
MEGABYTES_DISCARDED = 500


def _length_is_unknown(request: HttpRequest) -> bool:
    return not request.META.get("CONTENT_LENGTH") and "Transfer-Encoding" in request.headers


class ReadWholeBodyMiddleware:
    """Reads and drops whatever is left of a request before any reply goes.

    The server closes, unannounced, a connection whose request is answered while it is still arriving. A browser then
    shows a network error in place of the reply, and a proxy loses the next request that it sends that way.
    """

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        body = request.META["wsgi.input"] if _length_is_unknown(request) else request
        with suppress(OSError):
            for _ in range(MEGABYTES_DISCARDED):
                if not body.read(2**20):
                    break
        return response


class GuardMiddleware:
    """Refuses an oversized upload before it is stored, and keeps calculations out of shared and back-button caches."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        limit = MAX_PDF_BYTES if request.path == "/verify/" else MAX_BYTES
        length = request.META.get("CONTENT_LENGTH") or ""
        if _length_is_unknown(request):
            # Django would take such a body for an empty form.
            return HttpResponse("Send the request with a Content-Length.", content_type="text/plain", status=411)
        if length.isdecimal() and int(length) > limit + FORM_ALLOWANCE:
            return render(request, "errors/too_large.html", {"megabytes": limit // 2**20}, status=413)
        response = self.get_response(request)
        add_never_cache_headers(response)
        return response


class SignInRequiredMiddleware(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Any) -> Any:
        # A redirect would swap the sign-in page into the editor.
        if request.headers.get("HX-Request"):
            return HttpResponse("Your sign-in has expired.", status=401)
        return super().handle_no_permission(request, view_func)
