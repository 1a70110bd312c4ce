"""What carries what, and load that leaves a member and arrives nowhere."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from uuid import UUID

from django.db.models import Q

from calcs.engine.inputs.declaring.sums import read_number
from calcs.engine.numbers import exceeds, show
from projects.models import Column, Support


@dataclass
class Links:
    """Marks, each with its share as typed."""

    above: list[tuple[str, str]] = field(default_factory=list)
    below: list[tuple[str, str]] = field(default_factory=list)

    @property
    def shortfall(self) -> str:
        """A warning where the member is carried, but not in full."""
        return _warning(self.below) if self.below else ""


def links_of(columns: Iterable[Column]) -> dict[UUID, Links]:
    links = {column.pk: Links() for column in columns}
    supports = Support.objects.filter(Q(above__in=links) | Q(column__in=links), column__deleted_at=None).exclude(
        above=None
    )
    fields = "above", "above__mark", "column", "column__mark", "share"
    for above, upper_mark, below, lower_mark, share in supports.order_by("column__sort_key", "position").values_list(
        *fields
    ):
        links.get(above, Links()).below.append((lower_mark, share))
        links.get(below, Links()).above.append((upper_mark, share))
    return links


def _warning(carriers: list[tuple[str, str]]) -> str:
    try:
        shares = [(mark, read_number(typed) if typed.strip() else 1.0) for mark, typed in carriers]
    except ValueError:  # That carrier shows as incomplete, and the total is not known until it is mended.
        return ""
    total = sum(share for _, share in shares)
    if not exceeds(1, total) or any(share < 0 for _, share in shares):
        return ""
    named = ", ".join(f"{mark} ({show(share, 10)})" for mark, share in shares)
    return f"Only {show(total, 10)} of its load is carried, by {named}. The rest reaches no member."
