"""After the seal: withdrawing an issue."""

from django.conf import settings
from django.utils import timezone

from calcs.common.history import record
from projects.models import Column, Membership
from reports import notices
from reports.models import Revision
from reports.models.revisions import State
from reports.signoff.states import RefusedError, holding, move
from reports.standing import upkeep

_OF_THE_ISSUE = [field for field in Column._meta.concrete_fields if field.name.startswith("issued_")]


def withdraw_issue(revision: Revision, membership: Membership, reason: str, site: str = "") -> Revision:
    """The sealed PDF stays on record. No earlier revision comes back in its place."""
    with holding(revision) as held:
        if held.state != State.APPROVED:
            raise RefusedError(f"{held} is {held.get_state_display().lower()}, so there is no issue to withdraw.")
        if not reason:
            raise RefusedError("Say why the issue is withdrawn.")
        column = held.column
        for field in _OF_THE_ISSUE:
            setattr(column, field.name, field.get_default())
        column.save(update_fields=[field.name for field in _OF_THE_ISSUE])
        held.comment, held.withdrawn_at = reason, timezone.now()
        move(held, State.WITHDRAWN, is_latest=column.review_label == held.label)
        upkeep.outdate_below(column)
        record(membership.user, f"Withdrew the issue of {held}: {reason}", columns=[column])
        notices.to_signers([held], f"Issue withdrawn by {membership.user.name}", site or settings.PUBLIC_URL, reason)
    upkeep.renew_after_issue(membership.project, [column.pk])
    return held
