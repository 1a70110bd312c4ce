"""How a schedule's columns were understood, for the import page."""

from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import Any

from calcs.files.entries import FileError
from calcs.files.schedule.choices import IGNORE, Choices
from calcs.files.schedule.columns import PER_METRE, UNITS_ON_OFFER, Heading, header_of
from calcs.files.schedule.header import Column, Group, Header
from calcs.files.schedule.layout import lay_out, settled_header
from calcs.files.spreadsheets.cells import Unreadable, Value, text_of, unit_key
from calcs.files.spreadsheets.grid import Grid
from calcs.files.spreadsheets.stated_units import units_in


def described_columns(grid: Grid, choices: Choices) -> list[dict[str, Any]]:
    """It is as far as reading got, so it serves for a file that is refused too."""
    header = settled_header(grid, choices)
    first_rows = [cells for _, cells in grid.head[header.rows.last + 1 :] if len(cells) > 1]
    words = (text for _, cells in grid.head for text in cells.values() if isinstance(text, str))
    stated = chain(grid.workbook_units, *map(units_in, words))
    other_units = sorted({unit_key(each.unit) for each in stated if not each.is_ours})
    with suppress(FileError):
        # This gives the columns any unit from a title.
        lay_out(replace(grid, source=iter([(n, dict(cells)) for n, cells in grid.head])), header, choices)
    return [
        {
            "text": column.text,
            "own": column.own,
            "key": column.key,
            "name": column.name,
            "fault": column.fault,
            "field": _field(column),
            "source": column.heading.source if column.heading else "",
            "unit": _on_offer(column.heading) if column.heading else "",
            "usual_unit": _usual_unit(column.heading) if column.heading else "",
            "other_units": other_units,
            "values": [_shown(cells[column.index]) for cells in first_rows if column.index in cells][:3],
            "groups": [_described_group(group, header) for group in column.groups],
        }
        for column in header.columns
    ]


def _field(column: Column) -> str:
    if column.heading:
        return header_of(column.heading.spec)
    return "" if column.fault or column.is_waiting else IGNORE


def _usual_unit(heading: Heading) -> str:
    unit = heading.spec.unit
    return f"{unit}, or {unit}/m on a wall" if heading.spec.path in PER_METRE else unit


def _described_group(group: Group, header: Header) -> dict[str, str]:
    return {
        "text": group.text,
        "span": header.span(group),
        "fault": group.fault if group.is_waited_on else "",
        "part": group.chosen.part,
        "unit": unit_key(group.chosen.unit),
    }


def _on_offer(heading: Heading) -> str:
    """Its unit as the page offers it: tonnes for t."""
    if heading.unit in ("", *UNITS_ON_OFFER):
        return heading.unit
    alike = (Heading(heading.spec, key) for key in UNITS_ON_OFFER if heading.takes(key))
    same = (each.unit for each in alike if (each.scale, each.per_metre) == (heading.scale, heading.per_metre))
    return next(same, heading.unit)


def _shown(value: Value) -> str:
    if isinstance(value, Unreadable):
        return "(unreadable)"
    return f"{text_of(value)[:30]} {getattr(value, 'unit', '')}".strip()
