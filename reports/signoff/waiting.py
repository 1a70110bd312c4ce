"""Which of the revisions in a list can no longer be signed."""

import time
from collections.abc import Iterable
from typing import NamedTuple

from calcs.models import CurrentCodes
from projects.editing.answers import current_engine
from reports.models import Revision
from reports.models.revisions import TamperedError
from reports.signoff.signing import Findings


class Listed(NamedTuple):
    """`bar` says why it cannot be signed. It `is_unknown` if there was no time to find out."""

    revision: Revision
    bar: str = ""
    is_unknown: bool = False


def with_bars(revisions: Iterable[Revision], codes: CurrentCodes, seconds: float) -> list[Listed]:
    deadline, rows = time.monotonic() + seconds, []
    for revision in revisions:
        try:
            rows.append(_listed(revision, codes, has_time=time.monotonic() < deadline))
        except TamperedError as error:
            rows.append(Listed(revision, str(error)))
    return rows


def _listed(revision: Revision, codes: CurrentCodes, *, has_time: bool) -> Listed:
    if not _may_be_barred(revision, codes):
        return Listed(revision)
    return Listed(revision, Findings.of(revision, codes).bar) if has_time else Listed(revision, is_unknown=True)


def _may_be_barred(revision: Revision, codes: CurrentCodes) -> bool:
    """One that carries nothing, with the engine and tables that it was frozen with, needs no check."""
    if not revision.is_open:
        return False
    result = revision.result
    tables = codes[revision.code].tables if revision.code in codes else {}
    versions = {key: table["version"] for key, table in tables.items()}
    has_moved = any(versions.get(used["key"]) != used["version"] for used in result["tables"])
    carries = any("from_above" in load for load in result["member"].get("loads", []))
    return has_moved or carries or result["engine_version"] != current_engine()
