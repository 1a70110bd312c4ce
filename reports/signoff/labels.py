"""The labels of a column's revisions."""

import re
from collections.abc import Collection

from projects.models import Firm


def following_label(label: str) -> str:
    """P01 gives P02, A gives B, and Z gives AA."""
    if digits := re.search(r"\d+$", label):
        return f"{label[: digits.start()]}{int(digits[0]) + 1:0{len(digits[0])}}"
    if label[-1] not in "Zz":
        return label[:-1] + chr(ord(label[-1]) + 1)
    first = chr(ord(label[-1]) - 25)
    return following_label(label[:-1]) + first if label[-2:-1].isalpha() else label[:-1] + first * 2


def next_label(labels: list[str], firm: Firm, taken: Collection[str] = ()) -> str:
    """After a column's own labels, and clear of any that are `taken` under its mark."""
    label = following_label(labels[-1]) if labels else firm.first_revision
    while label.casefold() in map(str.casefold, (*labels, *taken)):
        label = following_label(label)
    return label
