"""What holds for every request."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.utils.http import url_has_allowed_host_and_scheme

from calcs.files.entries import MAX_BYTES
from projects.access import UNSENT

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
    def process_view(self, request: HttpRequest, *view: Any) -> Any:
        # The API knows a person by their token alone.
        is_api = request.resolver_match and request.resolver_match.namespace == "api"
        return None if is_api else super().process_view(request, *view)

    def handle_no_permission(self, request: HttpRequest, view_func: Any) -> Any:
        # A redirect would swap the sign-in page into the editor.
        if request.headers.get("HX-Request"):
            return HttpResponse("Your sign-in has expired.", status=401)
        if request.method != "POST":
            return super().handle_no_permission(request, view_func)
        # Most addresses that take a form show no page, so the way back is through one of our own.
        request.session[UNSENT] = _unsent(request)
        return redirect_to_login(reverse("resume"))


def _unsent(request: HttpRequest) -> dict[str, Any]:
    """It has passed the CSRF check, so it came from one of our pages. No password is kept."""
    given = [
        (name, value) for name, values in request.POST.lists() for value in values if name != "csrfmiddlewaretoken"
    ]
    fields = [(name, value) for name, value in given if "password" not in name]
    if sum(len(name) + len(value) for name, value in fields) > FORM_ALLOWANCE:
        fields = []
    back = request.headers.get("Referer", "")
    is_ours = url_has_allowed_host_and_scheme(back, request.get_host())
    needs_more = bool(request.FILES) or fields != given
    return {
        "path": request.path,
        "fields": fields,
        "needs_more": needs_more,
        "back": back if is_ours else reverse("home"),
    }
