"""Submitting, withdrawing, returning and signing."""

from reports.issuing.numbers import labels_taken
from reports.signoff.labels import following_label, next_label
from reports.signoff.returning import may_withdraw, send_back, withdraw
from reports.signoff.signing import sign
from reports.signoff.states import RefusedError, open_queries
from reports.signoff.submitting import submission_ticket, submit

__all__ = [
    "RefusedError",
    "following_label",
    "labels_taken",
    "may_withdraw",
    "next_label",
    "open_queries",
    "send_back",
    "sign",
    "submission_ticket",
    "submit",
    "withdraw",
]
