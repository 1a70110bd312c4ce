"""Marks are unique in a project, whatever their case."""

import re
import unicodedata
from itertools import count

from projects.models import Project


def clean_mark(typed: str) -> str:
    return " ".join(unicodedata.normalize("NFC", typed).split())


def free_mark(wanted: str, taken: set[str]) -> str:
    """`wanted`, or the next in its series: C4 after C3. It joins `taken`, which holds folded marks."""
    stem, digits = re.findall(r"^(.*?)(\d{0,9})$", wanted, re.DOTALL)[0]
    stem = stem[:48] if digits else f"{stem[:48].rstrip()} "
    series = (f"{stem}{n:0{len(digits)}}" for n in count(int(digits or 1) + 1))
    mark = wanted if wanted.casefold() not in taken else next(m for m in series if m.casefold() not in taken)
    taken.add(mark.casefold())
    return mark


def marks_in(project: Project) -> set[str]:
    return set(project.columns.live().values_list("mark_key", flat=True))
