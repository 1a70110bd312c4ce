"""A pack's loading schedule. It comes from the sheets alone, and what members share is printed once."""

import json
from collections.abc import Sequence
from typing import Any

from reportlab.platypus import Flowable

from calcs.engine.result import ResultData
from calcs.engine.result.data import LoadingItem
from reports.pdf.rows import Row, heading
from reports.pdf.text import BODY, NOTE, STRONG, TINT, plain, typeset

TITLE = "Loading schedule"
_SECTIONS = {
    "Wind": ("site", "wind"),
    "Floors, roofs and walls": ("build-up",),
    "Beams": ("beam",),
    "Retained earth": ("earth",),
}
_UNNAMED = {"site": "The site", "wind": "With the coefficient given", "build-up": "Not named", "earth": "The soil"}
_WIDTHS = (58, 12, 19, 11)
MOST_MARKS = 40


def loading_schedule(results: Sequence[ResultData]) -> list[Flowable]:
    """Empty if no member has anything for it."""
    shared: dict[str, tuple[LoadingItem, dict[str, None]]] = {}
    for result in results:
        for item in result.get("loading", []):
            shared.setdefault(json.dumps(item, sort_keys=True), (item, {}))[1][result["mark"]] = None
    if not shared:
        return []
    note = "Characteristic loads. Each sheet gives their working and sources, and any other load case that was typed."
    story: list[Flowable] = [heading(TITLE), plain(note, NOTE, keep=True)]
    for title, kinds in _SECTIONS.items():
        if entries := [(item, marks) for kind in kinds for item, marks in shared.values() if item["kind"] == kind]:
            story.append(plain(title, STRONG, before=8, after=2, keep=True))
            story += [row for item, marks in entries for row in _rows(item, list(marks))]
    return story


def _rows(item: LoadingItem, marks: list[str]) -> list[Row]:
    body = BODY._replace(size=8)
    users = ", ".join(marks[:MOST_MARKS]) + (
        f" and {len(marks) - MOST_MARKS:,} more" if len(marks) > MOST_MARKS else ""
    )
    name = plain(item["name"] or _UNNAMED[item["kind"]], STRONG._replace(size=8))
    header = Row([name, plain(f"On {users}", NOTE._replace(align="right"))], [58, 42], fill=TINT, keep=True)
    rows = [header]
    for number, row in enumerate(item["rows"], 1):
        cells: list[Any] = [plain(row["label"], body), typeset(row["symbol"], body)]
        cells += [plain(row["value"], body._replace(align="right")), plain(row["unit"], body)]
        rows.append(Row(cells, _WIDTHS, pad=1, header=header, keep=number < len(item["rows"])))
    return rows
