"""A member's sketches, for the people of its project alone."""

from uuid import UUID

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from projects.access import get_column
from projects.editing.sketches import add_sketch


@require_POST
def upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    column, _ = get_column(request, pk, "engineer")
    if "file" not in request.FILES:
        return JsonResponse({"fault": "Choose a PNG or JPEG picture."})
    try:
        return JsonResponse({"id": add_sketch(column, request.FILES["file"]).pk})  # type: ignore[arg-type]
    except ValidationError as error:
        return JsonResponse({"fault": error.message})


def sketch(request: HttpRequest, pk: UUID, sketch: UUID) -> HttpResponse:
    found = get_object_or_404(get_column(request, pk, deleted=True)[0].sketches, pk=sketch)
    return HttpResponse(bytes(found.picture), content_type="image/png" if found.is_png else "image/jpeg")
