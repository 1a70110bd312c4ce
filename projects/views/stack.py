"""The picture of a stack: a panel in the editor."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calcs.models import CurrentCodes
from projects.access import get_column
from projects.editing.stack import stack_of


def stack(request: HttpRequest, pk: UUID) -> HttpResponse:
    column, _ = get_column(request, pk)
    levels, left_out = stack_of(column, CurrentCodes())
    return render(request, "projects/_stack.html", {"column": column, "levels": levels, "left_out": left_out})
