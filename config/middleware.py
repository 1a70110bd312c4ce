"""What holds for every request."""

from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers

from calcs.files.entries import MAX_BYTES

# An issued pack, sent to be verified, is the only thing that may be larger than a schedule.
MAX_PDF_BYTES = 200 * 1024 * 1024
FORM_ALLOWANCE = 64 * 1024


class GuardMiddleware:
    """Refuses an oversized upload before it is read, and keeps calculations out of shared and back-button caches."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        limit = MAX_PDF_BYTES if request.path == "/verify/" else MAX_BYTES
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdigit() and int(length) > limit + FORM_ALLOWANCE:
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
