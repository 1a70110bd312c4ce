"""The HTTP API. It follows the pages' own rules, and can sign nothing."""

import threading
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.errors import HttpError, ValidationError
from ninja.openapi.schema import OpenAPISchema
from ninja.security import HttpBearer
from ninja.throttling import AuthRateThrottle

from calcs.engine import InputError
from calcs.engine.inputs.schema import column_file_schema
from projects.models import Token
from reports.api.routes import LARGEST_BODY, MOST_AT_ONCE, MOST_ON_A_PAGE, router

REQUESTS_A_MINUTE = 600


class PersonalToken(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Token | None:
        if found := Token.matching(token):
            request.user = found.user
        return found


class _TokenRate(AuthRateThrottle):
    """ninja's own keeps a request's count on itself, where another thread would take it for its own token's."""

    _lock = threading.Lock()

    def allow_request(self, request: HttpRequest) -> bool:
        with self._lock:
            return super().allow_request(request)


class _Api(NinjaAPI):
    def get_openapi_schema(self, **options: Any) -> OpenAPISchema:
        schema = super().get_openapi_schema(**options)
        schema["components"]["schemas"]["Member"] = column_file_schema()["$defs"]["member"]
        return schema


api = _Api(
    title="Piercheck",
    version="1",
    urls_namespace="api",
    docs_url=None,
    auth=PersonalToken(),
    throttle=_TokenRate(f"{REQUESTS_A_MINUTE}/m"),
)
api.add_router("", router)


def _refusal(request: HttpRequest, status: int, detail: str, **more: Any) -> HttpResponse:
    response = api.create_response(request, {"detail": detail, **more}, status=status)
    if status == 401:
        response["WWW-Authenticate"] = "Bearer"
    return response


@api.exception_handler(InputError)
def _faults(request: HttpRequest, error: InputError) -> HttpResponse:
    return _refusal(request, 422, str(error), errors=[problem._asdict() for problem in error.problems])


@api.exception_handler(ValidationError)
def _bad_parameters(request: HttpRequest, error: ValidationError) -> HttpResponse:
    errors = [{"field": str(each["loc"][-1]), "message": each["msg"]} for each in error.errors]
    return _refusal(request, 422, "A parameter is not valid.", errors=errors)


api.add_exception_handler(HttpError, lambda request, error: _refusal(request, error.status_code, str(error)))
api.add_exception_handler(PermissionDenied, lambda request, error: _refusal(request, 403, str(error)))
api.add_exception_handler(Http404, lambda request, _: _refusal(request, 404, "Not found."))


@login_not_required
def docs(request: HttpRequest) -> HttpResponse:
    """Drawn from `openapi.json`, so that it cannot fall behind the routes."""
    paths = api.get_openapi_schema()["paths"]
    operations = [(method.upper(), path, about) for path, methods in paths.items() for method, about in methods.items()]
    limits = {
        "rate": REQUESTS_A_MINUTE,
        "kilobytes": LARGEST_BODY // 1024,
        "members": MOST_AT_ONCE,
        "page": MOST_ON_A_PAGE,
    }
    return render(request, "reports/api.html", {"operations": operations, "limits": limits})
