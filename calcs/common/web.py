"""Small things that views in every layer need."""

import re
from collections.abc import Callable
from datetime import datetime
from functools import wraps
from typing import Any, TypeVar, cast

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.utils.dateformat import format as format_date
from django.utils.http import content_disposition_header
from django.utils.timezone import localtime

View = TypeVar("View", bound=Callable[..., HttpResponse])
_CONTENT_TYPES = {
    ".pdf": "application/pdf",
    ".json": "application/json",
    ".csv": "text/csv; charset=utf-8",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".pem": "application/x-pem-file",
}


def administrator_required(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if not getattr(request.user, "is_administrator", False):
            raise PermissionDenied("Only an administrator can do this.")
        return view(request, *args, **kwargs)

    return cast(View, guarded)


def day(when: datetime) -> str:
    return format_date(localtime(when), "j M Y")


def moment(when: datetime) -> str:
    return format_date(localtime(when), "j M Y, H:i")


def file_stem(*parts: str) -> str:
    """Letters and digits of any script, and nothing that a file system or a header could misread."""
    return "-".join(filter(None, (re.sub(r"\W+", "-", part).strip("-")[:100] for part in parts))) or "piercheck"


def download(content: bytes, suffix: str, *name: str) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=file_stem(*name) + suffix)
    return HttpResponse(content, content_type=_CONTENT_TYPES[suffix], headers={"Content-Disposition": disposition})
