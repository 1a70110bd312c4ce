"""The HTTP API. It follows the pages' own rules, and can sign nothing."""

from reports.api.site import api, docs
from reports.api.tokens import REQUESTS_A_MINUTE

__all__ = ["REQUESTS_A_MINUTE", "api", "docs"]
