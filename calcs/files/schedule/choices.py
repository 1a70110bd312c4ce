"""What an engineer has settled about a schedule's layout: what its headers mean, and what the sheet leaves out."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self, TypeVar

from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import FIELDS, SINGLE_PARTS
from calcs.files.entries import FileError
from calcs.files.schedule.columns import UNITS_ON_OFFER, Heading, header_of
from calcs.files.schedule.meanings import read_heading
from calcs.files.spreadsheets.cells import unit_key
from calcs.files.spreadsheets.grid import MAX_COLUMNS

IGNORE = "ignore"
LARGEST_FILE = 100_000
_OF_EVERY_BEAM = ("bearing_b", "bearing_t", "end", "e_b", "side", "e_t", "category", "padstone.concrete")
# What can be given once: for every member, or for every beam, padstone, floor or outer leaf that the sheet has.
GIVABLE = {
    path: spec
    for path, spec in FIELDS.items()
    if spec.root in (*SINGLE_PARTS, "outer_leaf")
    or path in ("code", "member", "floors.span")
    or (spec.root == "beams" and spec.key in _OF_EVERY_BEAM)
}
# What the columns under a group heading can be about.
GROUP_PARTS = {
    "member": "The wall or pier itself",
    "load": "A separate load, by this name",
    "beam": "A beam and its reaction",
    "bearing": "A beam's bearing",
    "padstone": "A padstone",
    "floor": "A floor or roof",
    "outer leaf": "The outer leaf",
    "opening": "An opening",
    IGNORE: "Ignore these columns",
}
_Chosen = TypeVar("_Chosen")


class Meaning(NamedTuple):
    """`field` is one of our headers, or "ignore"."""

    field: str
    unit: str = ""

    def heading(self) -> Heading | None:
        """None for a column to be ignored."""
        if self.field == IGNORE:
            return None
        if (found := read_heading(self.field)) is None:
            raise ValueError(f"“{self.field[:40]}” is not one of our headers.")
        return found.in_unit(self.unit)


class GroupMeaning(NamedTuple):
    """`part` is one of `GROUP_PARTS`, or is empty where only the unit is chosen."""

    part: str = ""
    unit: str = ""

    def check(self) -> None:
        if self.part not in ("", *GROUP_PARTS):
            raise ValueError(f"A group cannot be “{self.part[:40]}”. Choose one of: {', '.join(GROUP_PARTS)}.")
        if unit_key(self.unit) not in ("", *UNITS_ON_OFFER):
            raise ValueError(
                f"“{self.unit[:20]}” is not a unit for a group. Choose one of: {', '.join(UNITS_ON_OFFER.values())}."
            )


def _find(chosen: Mapping[str, _Chosen], wanted: str) -> _Chosen | None:
    return next((meaning for text, meaning in chosen.items() if plain(text) == plain(wanted)), None)


@dataclass(frozen=True)
class Choices:
    """`columns` and `groups` are by the schedule's own words, and `given` by the path of a field.

    A column under a group heading is "Heading: header". By its header alone, the heading still has its say.
    """

    columns: dict[str, Meaning] = field(default_factory=dict)
    given: dict[str, str] = field(default_factory=dict)
    groups: dict[str, GroupMeaning] = field(default_factory=dict)

    def meaning_of(self, header: str) -> Meaning | None:
        return _find(self.columns, header)

    def group_meaning_of(self, heading: str) -> GroupMeaning | None:
        return _find(self.groups, heading)

    def names(self, header: str) -> bool:
        return any(plain(header) in (plain(text), plain(text.rpartition(": ")[2])) for text in self.columns)

    def as_data(self) -> dict[str, Any]:
        data = {"columns": {text: meaning._asdict() for text, meaning in self.columns.items()}, "given": self.given}
        groups = {text: meaning._asdict() for text, meaning in self.groups.items()}
        return data | {"groups": groups} if groups else data

    @classmethod
    def from_data(cls, data: Any) -> Self:
        try:
            columns = {str(text): Meaning(**meaning) for text, meaning in data.get("columns", {}).items()}
            groups = {str(text): GroupMeaning(**meaning) for text, meaning in data.get("groups", {}).items()}
            given = {path: str(value) for path, value in data.get("given", {}).items()}
            for meaning in columns.values():
                meaning.heading()
            for group in groups.values():
                group.check()
            strange = [*(data.keys() - {"columns", "given", "groups"}), *(given.keys() - GIVABLE.keys())]
        except ValueError as error:
            raise FileError(str(error)) from None
        except (TypeError, AttributeError):
            raise FileError("These are not choices for a schedule. Save them from the import page.") from None
        if strange or max(len(columns), len(groups)) > MAX_COLUMNS:
            raise FileError(f"The choices have a field that is not known: “{str(strange[:1])[2:-2][:60]}”.")
        return cls(columns, given, groups)

    @classmethod
    def from_text(cls, text: str) -> Self:
        try:
            return cls.from_data(json.loads(text[:LARGEST_FILE]))
        except (json.JSONDecodeError, RecursionError):
            raise FileError("The choices are not valid JSON. Save them from the import page.") from None

    def given_in_words(self) -> str:
        return ", ".join(f"{header_of(GIVABLE[path])} = {value[:40]}" for path, value in self.given.items())
