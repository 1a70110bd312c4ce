"""A tag, because the schedule's view is in a layer that cannot import `reports`."""

from django import template

from projects.models import Project
from projects.models.columns import with_issue_alarm
from reports.models import Revision
from reports.models.revisions import RevisionQuerySet

register = template.Library()


@register.simple_tag
def issue_alarms(project: Project) -> RevisionQuerySet:
    """The issued revisions that fail, and then those in doubt."""
    alarmed = Revision.objects.issued().filter(with_issue_alarm("column__"), column__project=project)
    return alarmed.defer("frozen").select_related("column").order_by("-column__issued_fails", "column__sort_key")
