"""One cell as the value of its column's field, in our units."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from calcs.engine.inputs import plain
from calcs.engine.numbers import exact
from calcs.files.schedule.columns import ALL, PER_METRE, SPREAD, Heading
from calcs.files.spreadsheets.cells import DASHES, NumberStyle, Value, number_and_unit, text_of, unit_key

_SYNONYMS = {
    "member": {"pier": "column"},
    "loads.kind": {"dead": "permanent", "live": "imposed", "dl": "permanent", "ll": "imposed", "factored": "design"}
    | {"g": "permanent", "gk": "permanent", "q": "imposed", "qk": "imposed", "uls": "design"},
    "masonry.category": {"1": "I", "2": "II", "cat1": "I", "cat2": "II", "cati": "I", "catii": "II"},
    "masonry.unit": {"aircrete": "aac", "aacblock": "aac", "aircreteblock": "aac", "claybrick": "clay"}
    | dict.fromkeys(("denseblock", "concreteblock", "denseconcreteblock"), "aggregate-concrete"),
    # What the editor once called them.
    **{f"geometry.{side}": {"held": "simple", "heldandcontinuous": "fixed"} for side in ("left", "right")},
    **{f"geometry.top_{axis}": {plain("Free (cantilever)"): "free"} for axis in "bt"},
    "options.expression": {"6.1": "6.10", "6,10": "6.10", "6,1": "6.10", "6,10ab": "6.10ab"},
}
_FLAGS = dict.fromkeys(("true", "yes", "y", "1", "x", "on"), True) | dict.fromkeys(
    ("false", "no", "n", "0", "off"), False
)
_LONGEST_SHORTHAND = 60
_DIGIT_AND_ZEROS = re.compile(r"\d[.,]0+")
_LAYERS = re.compile(r"[\d.,]+(\s*[+/–−-]\s*[\d.,]+)+")
_ALTERNATIVES = re.compile(r"[+−-]?[\d.,]+(\s*[/–−-]\s*[+−-]?[\d.,]+)+")


class ColumnInDoubtError(ValueError):
    """The cell is sound, but its column's header leaves open what it means for this member."""


@dataclass
class LoadedMember:
    """The member that a load is for. `kind` is empty where nothing states it, and the sizes are 0 until known."""

    kind: str = ""
    b: float = 0.0
    t: float = 0.0
    # Whether a load with no unit is in ours.
    trusts_bare_loads: bool = False
    title_of_walls: str = ""
    # Whether the row in hand acts along b. On a wall, its H is then whole.
    is_along_b: bool = False

    def takes_whole(self, heading: Heading) -> bool:
        return self.kind == "wall" and self.is_along_b and heading.spec.path == "loads.H"


@cache
def _spellings(path: str) -> dict[str, str]:
    words = {plain(word): key for key, label in ALL[path].choices.items() for word in (label, key)}
    return _SYNONYMS.get(path.removeprefix("outer_leaf."), {}) | words


def _without_zeros(word: str) -> str:
    """A spreadsheet may hold group 1 as 1.0."""
    return word[0] if _DIGIT_AND_ZEROS.fullmatch(word) else word


def text_value(heading: Heading, cell: Value) -> Any:
    spec, text = heading.spec, text_of(cell)
    if spec.path == "notes" and isinstance(cell, str):
        return cell
    if spec.is_flag:
        if text.casefold() not in _FLAGS:
            raise ValueError("Give yes or no.")
        return _FLAGS[text.casefold()]
    if spec.choices:
        return _spellings(spec.path).get(_without_zeros(plain(text)), text)
    return text


def number_value(heading: Heading, cell: Value, style: NumberStyle, member: LoadedMember) -> float | str:
    """A sum stays a sum, so that the sheet can show it."""
    if cell in DASHES:
        raise ValueError("Does the dash mean 0, or no override? Type 0, or clear the cell.")
    figure, unit = number_and_unit(cell)
    if not (heading.unit == SPREAD and unit_key(unit) == "kn"):
        heading = heading.in_unit(unit)
    number, typed = style.read(figure), style.as_sum(figure)
    if number:
        _check_basis(heading, member)
    if (
        number
        and heading.unit == SPREAD
        and heading.spec.path in PER_METRE
        and member.kind == "wall"
        and not member.takes_whole(heading)
    ):
        if not member.b:
            raise ValueError("This cannot be spread along the wall until its length is given.")
        return f"{f'({typed})' if typed else exact(number)} / {exact(member.b / 1000)}"
    if typed:
        return typed if heading.scale == 1 else f"({typed}) * {exact(heading.scale)}"
    return number if heading.scale == 1 else float(f"{number * heading.scale:.14g}")


def refuse_shorthand(heading: Heading, cell: str) -> None:
    """In an office's own layout, “30/10” is more often G and Q, and “102+50+100” a cavity wall, than arithmetic."""
    if len(cell) > _LONGEST_SHORTHAND:
        return
    mend = f"If it is arithmetic, type “={cell}”."
    if heading.spec.path in ("geometry.t", "outer_leaf.t") and _LAYERS.fullmatch(cell):
        raise ValueError(f"“{cell}” may be the leaves of a cavity wall. Give each leaf a column of its own. {mend}")
    if _ALTERNATIVES.fullmatch(cell):
        raise ValueError(f"“{cell}” may be two values, or a range. Give one number. {mend}")


def _check_basis(heading: Heading, member: LoadedMember) -> None:
    """A whole load and a load per metre are never taken for each other."""
    ours, is_wall = heading.spec.unit, member.kind == "wall"
    if member.takes_whole(heading):
        if heading.per_metre:
            raise ValueError("A force in a wall's own plane is for the whole wall. Give it in a column that is in kN.")
        return
    if heading.per_metre and not is_wall:
        raise ColumnInDoubtError(
            f"A load per metre is for a wall. Give the whole load in {ours}, or set “member” to wall."
        )
    if heading.spec.path not in PER_METRE or heading.per_metre or heading.suits_either or heading.unit == SPREAD:
        return
    if is_wall and (heading.unit or not member.trusts_bare_loads):
        cause = f"is a whole load, in {ours}" if heading.unit else "has no unit"
        whole = f" Or choose “{ours} total”, to spread it along the wall, or read it as a beam's." * (ours == "kN")
        raise ColumnInDoubtError(
            f"This {cause}, and a wall's loads are in {ours}/m. If it is per metre, say so.{whole}"
        )
    # Over a metre long, the load would be greater if it were per metre.
    if member.kind or max(member.b, member.t) <= 1000:
        return
    if member.title_of_walls:
        raise ColumnInDoubtError(
            f"The sheet says “{member.title_of_walls}”, but this would be read as a column's whole load, in {ours}. "
            "Set “member” to wall or column."
        )
    if not (heading.unit or member.trusts_bare_loads):
        raise ColumnInDoubtError(
            f"This has no unit, and the member is long enough to be a wall. Say whether it is in {ours} or {ours}/m."
        )
