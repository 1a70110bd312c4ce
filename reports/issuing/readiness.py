"""What should be seen to before the firm issues."""

from datetime import timedelta
from typing import Any

from django.utils import timezone

from reports.models import Certificate, Document
from reports.rechecks.values_in_use import unconfirmed_in_use

SEAL_NOTICE = timedelta(days=30)


def before_issuing() -> dict[str, Any]:
    """The context of `reports/_before_issuing.html`."""
    ending = Certificate.objects.filter(expires_at__lt=timezone.now() + SEAL_NOTICE)
    return {
        "is_first_issue": not Document.objects.exists() and bool(unconfirmed_in_use()),
        "seal_ends": ending.values_list("expires_at", flat=True).last(),
    }
