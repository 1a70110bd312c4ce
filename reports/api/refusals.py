"""Every refusal is JSON, with the cause in `detail`."""

import math
from collections.abc import Callable
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from ninja import NinjaAPI
from ninja.errors import HttpError, Throttled, ValidationError

from calcs.engine import InputError
from projects.workload import RETRY_SECONDS, BusyError
from reports.api.routes import TOO_LARGE

# For those that are made before a route is reached, or after it has broken.
_DETAILS = {
    400: "The request cannot be read. Check its address and its Host header.",
    404: "There is no such route. An id is a UUID in lower case, and /api/v1/docs lists the routes.",
    405: "This route does not take that method. The Allow header gives those that it does.",
    411: "Send the request with a Content-Length.",
    413: TOO_LARGE,
    500: "The server had an internal error. Tell your administrator if it happens twice.",
}


class JsonRefusalsMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        is_refusal = request.path.startswith("/api/") and response.status_code >= 400
        if is_refusal and not response.get("Content-Type", "").startswith("application/json"):
            detail = _DETAILS.get(response.status_code, f"{response.reason_phrase}.")
            response.content = _refusal(response.status_code, detail).content
            response["Content-Type"], response["Content-Length"] = "application/json", len(response.content)
        return response


def _refusal(status: int, detail: str, headers: dict[str, str] | None = None, **more: Any) -> HttpResponse:
    return JsonResponse({"detail": detail, **more}, status=status, headers=headers)


def _faults(request: HttpRequest, error: InputError) -> HttpResponse:
    return _refusal(422, str(error), errors=[problem._asdict() for problem in error.problems])


def _bad_parameters(request: HttpRequest, error: ValidationError) -> HttpResponse:
    errors = [{"field": str(each["loc"][-1]), "message": each["msg"]} for each in error.errors]
    return _refusal(422, "A parameter is not valid.", errors=errors)


def _refused(request: HttpRequest, error: HttpError) -> HttpResponse:
    return _refusal(error.status_code, str(error), {"WWW-Authenticate": "Bearer"} if error.status_code == 401 else None)


def _too_often(request: HttpRequest, error: Throttled) -> HttpResponse:
    """Older releases of ninja send no Retry-After."""
    return _refusal(429, str(error), {"Retry-After": str(math.ceil(error.wait or 1))})


def add_handlers(api: NinjaAPI) -> None:
    handlers: dict[type[Exception], Callable[[HttpRequest, Any], HttpResponse]] = {
        InputError: _faults,
        ValidationError: _bad_parameters,
        HttpError: _refused,
        Throttled: _too_often,
        BusyError: lambda _, error: _refusal(429, str(error), {"Retry-After": str(RETRY_SECONDS)}),
        PermissionDenied: lambda _, error: _refusal(403, str(error)),
        Http404: lambda *_: _refusal(404, "Not found."),
    }
    for kind, handler in handlers.items():
        api.add_exception_handler(kind, handler)
