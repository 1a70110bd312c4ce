from uuid import UUID

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from projects.access import get_membership
from projects.models import Membership
from reports.models import Revision


def get_revision(request: HttpRequest, pk: UUID, needs: str = "") -> tuple[Revision, Membership]:
    revision = get_object_or_404(Revision.objects.select_related("column"), pk=pk)
    membership = get_membership(request, revision.column.project_id, needs)
    revision.column.project = membership.project
    return revision, membership
