"""Columns whose headers are each understood, but which the rest of the sheet may give another meaning."""

import re
from itertools import pairwise, takewhile

from calcs.files.schedule.columns import PER_METRE, Heading
from calcs.files.schedule.header import Column, Header
from calcs.files.schedule.titles import BEAMS, FACTORED, PADSTONES, speaking_of

_MEMBER_SIZES = ("size", "geometry.b", "geometry.t", "geometry.h")
_KINDS = ("gk", "qk", "sk")
_SAY = "Say which on the import page."


def raise_doubts(header: Header, titles: list[str]) -> None:
    read = [(column, column.heading) for column in header.columns if column.heading]
    _doubt_a_total(read)
    _doubt_a_split_pair(read)
    _doubt_loads_of_beams(read, titles)
    _doubt_sizes_of_padstones(read, titles)
    _doubt_sizes_before_a_beam(read)
    doubt_factors(header, titles)


def doubt_factors(header: Header, titles: list[str]) -> None:
    """A G or a Q would be factored again."""
    title = speaking_of(FACTORED, titles)
    for column in header.columns if title else ():
        if column.heading and _kind(column.heading) and "characteristic" not in column.reading.terms:
            _ask(column, f"The sheet says “{title}”. Is this load factored, or characteristic? {_SAY}")


def _ask(column: Column, question: str) -> None:
    """What the engineer has said of a column, or of its group, is the answer."""
    if not (column.fault or column.is_chosen or any(group.chosen.part for group in column.groups)):
        column.refuse(question)


def _kind(heading: Heading) -> str:
    """Empty for all but a characteristic load of one kind, whatever it comes from."""
    name = heading.spec.name.casefold()
    return name if name in _KINDS else ""


def _doubt_a_total(read: list[tuple[Column, Heading]]) -> None:
    """Beside its parts, the load would count twice."""
    for column, heading in read:
        if _kind(heading) and re.search(r"\btotal\b", column.key, re.IGNORECASE):
            for part in (other for other, its in read if other is not column and _kind(its) == _kind(heading)):
                _ask(column, f"Does this total include column {part.name}? If so, ignore one. If not, say what it is.")


def _doubt_a_split_pair(read: list[tuple[Column, Heading]]) -> None:
    """A heading that is typed over the middle of its columns misses the first, which would part a G from its Q."""
    for (column, heading), (following, its) in pairwise(read):
        if column.groups or not following.groups or (_kind(heading), _kind(its)) != ("gk", "qk"):
            continue
        if its.spec.root != heading.spec.root and not column.reading.subject.removeprefix("load"):
            _ask(column, f"Is this under the heading “{following.groups[-1].text[:60]}” too, or on its own? {_SAY}")


def _doubt_loads_of_beams(read: list[tuple[Column, Heading]], titles: list[str]) -> None:
    """In a list of beams, a load in kN may be a reaction, and one in kN/m may be on the beam's own span."""
    has_reactions = any(heading.spec.root == "beams" and _kind(heading) for _, heading in read)
    title = "" if has_reactions else speaking_of(BEAMS, titles)
    lead = read[0][0].reading.subject if read else ""
    is_of_beams = lead in ("beam", "padstone") or bool(title and lead not in ("wall", "inner leaf"))
    for column, heading in read:
        if heading.spec.path not in PER_METRE or heading.spec.unit != "kN":
            continue
        if heading.per_metre and is_of_beams and "wall" not in column.reading.terms:
            _ask(
                column,
                "Is this along the wall, or along the beam? If it is the beam's, ignore it and give the reaction.",
            )
        elif title and not heading.per_metre:
            _ask(
                column,
                f"The sheet is headed “{title}”. Is this a beam's reaction, whose bearing is to be checked, "
                f"or a load on the whole member? {_SAY}",
            )


def _doubt_sizes_of_padstones(read: list[tuple[Column, Heading]], titles: list[str]) -> None:
    title = speaking_of(PADSTONES, titles)
    if not title or any("padstone" in heading.spec.path for _, heading in read):
        return
    for column, heading in read:
        if heading.spec.path in _MEMBER_SIZES and not column.reading.subject:
            _ask(column, f"The sheet is headed “{title}”. Is this the padstone's, or the member's? {_SAY}")


def _doubt_sizes_before_a_beam(read: list[tuple[Column, Heading]]) -> None:
    """Until something is named, a bare "Length" belongs to whatever is named first."""
    sizes = list(takewhile(lambda each: each[1].spec.path in _MEMBER_SIZES and not each[0].reading.subject, read))
    if read[len(sizes) :] and (named := read[len(sizes)][0]).reading.subject in ("beam", "padstone"):
        for column, _ in sizes:
            _ask(column, f"Is this about column {named.name}, or about the member itself? {_SAY}")
