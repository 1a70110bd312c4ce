"""Finding load that leaves a member and arrives nowhere."""

from collections.abc import Iterable
from uuid import UUID

from calcs.engine.numbers import exceeds, parse_number, show
from projects.models import Column, Support


def shortfalls(columns: Iterable[Column]) -> dict[UUID, str]:
    """A warning for each of these that is carried, but not in full."""
    supports = Support.objects.filter(above__in=[column.pk for column in columns], column__deleted_at=None)
    carriers: dict[UUID, list[tuple[str, str]]] = {}
    for above, mark, share in supports.order_by("column__sort_key").values_list("above", "column__mark", "share"):
        carriers.setdefault(above, []).append((mark, share))
    warnings = {above: _warning(rows) for above, rows in carriers.items()}
    return {above: text for above, text in warnings.items() if text}


def _warning(carriers: list[tuple[str, str]]) -> str:
    try:
        shares = [(mark, parse_number(typed) if typed.strip() else 1.0) for mark, typed in carriers]
    except ValueError:  # That carrier shows as incomplete, and the total is not known until it is mended.
        return ""
    total = sum(share for _, share in shares)
    if not exceeds(1, total) or any(share < 0 for _, share in shares):
        return ""
    named = ", ".join(f"{mark} ({show(share, 10)})" for mark, share in shares)
    return f"Only {show(total, 10)} of its load is carried, by {named}. The rest reaches no member."
