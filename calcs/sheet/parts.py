"""A whole wall, part by part: its piers, lintel bearings and posts."""

from typing import Any

from calcs.engine.numbers import show, show_utilisation
from calcs.engine.result.data import PartData, ResultData
from calcs.sheet.verdict import STATUS_WORDS, TO_BE_SPECIFIED

PARTS_TITLE = "Piers, bearings and posts"


def part_rows(result: ResultData) -> list[dict[str, Any]]:
    """From left to right. Empty for a member that has no such parts, or was frozen without them."""
    return [_part_row(part) for part in sorted(result.get("parts", []), key=lambda part: part["along"][0])]


def _part_row(part: PartData) -> dict[str, Any]:
    is_open = part["kind"] == "post" and part["utilisation"] is None
    has_figure = not is_open and part["status"] != "out-of-scope"
    return {
        **part,
        "place": " to ".join(dict.fromkeys(show(x, 6) for x in part["along"])),
        "check": "–" if is_open else part["check"],
        "utilisation_text": show_utilisation(part["utilisation"]) if has_figure else "–",
        "word": TO_BE_SPECIFIED if is_open else STATUS_WORDS[part["status"]],
        "tone": "warn" if is_open else part["status"],
    }
