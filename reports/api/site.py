"""The API as it is served, with its description."""

from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.openapi.schema import OpenAPISchema

from calcs.engine.inputs.schema import column_file_schema
from reports.api.refusals import add_handlers
from reports.api.routes import LARGEST_BODY, MOST_AT_ONCE, MOST_ON_A_PAGE, router
from reports.api.tokens import REQUESTS_A_MINUTE, PersonalToken, TokenRate


class _Api(NinjaAPI):
    def get_openapi_schema(self, **options: Any) -> OpenAPISchema:
        schema = super().get_openapi_schema(**options)
        schema["components"]["schemas"]["Member"] = column_file_schema()["$defs"]["member"]
        retry = {"description": "Seconds to wait.", "schema": {"type": "integer"}}
        for methods in schema["paths"].values():
            for operation in methods.values():
                operation["responses"][429]["headers"] = {"Retry-After": retry}
        return schema


api = _Api(
    title="Piercheck",
    version="1",
    urls_namespace="api",
    docs_url=None,
    auth=PersonalToken(),
    throttle=TokenRate(f"{REQUESTS_A_MINUTE}/m"),
)
api.add_router("", router)
add_handlers(api)


@login_not_required
def docs(request: HttpRequest) -> HttpResponse:
    """Drawn from `openapi.json`, so that it cannot fall behind the routes."""
    paths = api.get_openapi_schema()["paths"]
    operations = [(method.upper(), path, about) for path, methods in paths.items() for method, about in methods.items()]
    limits = {
        "rate": REQUESTS_A_MINUTE,
        "kilobytes": LARGEST_BODY // 1024,
        "members": MOST_AT_ONCE,
        "seconds": settings.CHECK_SECONDS,
        "page": MOST_ON_A_PAGE,
    }
    return render(request, "reports/api.html", {"operations": operations, "limits": limits})
