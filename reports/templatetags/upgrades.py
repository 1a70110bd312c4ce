"""A tag, because the schedule's view is in a layer that cannot import `reports`."""

from typing import Any

from django import template
from django.db.models import Count, Max, Q

from projects.models import Project, User
from reports.models import Comparison
from reports.models.revisions import State
from reports.models.upgrades import Kind

register = template.Library()


@register.simple_tag
def upgrade_notices(user: User, project: Project | None = None) -> list[Any]:
    """The totals of each upgrade that changed something for this person, newest first. `unread` unless put away."""
    changes = Comparison.objects.changes().seen_by(user)
    changes = changes.filter(column__project=project) if project else changes
    fails = Q(kind=Kind.NOW_FAILS)
    totals = changes.values("engine").annotate(
        columns=Count("column", distinct=True),
        failing=Count("column", distinct=True, filter=fails),
        issued_failing=Count("pk", filter=fails & Q(state=State.APPROVED)),
        unread=Count("pk", filter=Q(pk__in=changes.not_put_away_by(user).values("pk"))),
        through=Max("pk"),
    )
    return list(totals.order_by("-through"))
