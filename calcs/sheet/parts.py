"""A whole wall, part by part: its piers, lintel bearings and posts, and what its posts and ties must be good for."""

from typing import Any, NamedTuple

from calcs.engine.inputs import WallTies
from calcs.engine.numbers import exact, show, show_at_least, show_utilisation
from calcs.engine.result.data import PartData, ResultData
from calcs.sheet.verdict import STATUS_WORDS, TO_BE_SPECIFIED

PARTS_TITLE = "Piers, lintel bearings and posts"


class Specification(NamedTuple):
    """Both are plain text, as a post's name is the user's."""

    name: str
    text: str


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


def specifications(result: ResultData) -> list[Specification]:
    """What to order each post and the wall ties for."""
    found = [
        Specification(part["name"], f"At {show(part['along'][0], 6)} mm from the left end, for {needs}.")
        for part in result.get("parts", [])
        if (needs := part.get("specification"))
    ]
    if needed := result["values"].get("wall_tie_needed"):
        found.append(Specification("Wall ties", _ties(result["member"], needed)))
    return found


def _ties(wall: dict[str, Any], needed: float) -> str:
    ties = WallTies.model_validate(wall["outer_leaf"].get("ties") or {})
    spacing = f"{exact(ties.per_m2)} to the m²"
    if wall.get("openings"):
        spacing += f", and at {exact(ties.jamb_spacing)} mm centres at the jambs"
    needs = f"They need a declared resistance of {show_at_least(needed)} kN in tension and in compression"
    given = f"; those that were checked have {exact(ties.resistance)} kN" if ties.resistance else ""
    return f"{spacing}. {needs}{given}."
