"""What an engineer has settled about a schedule's layout: what a column means, and what the sheet leaves out."""

import json
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import FIELDS, SINGLE_PARTS
from calcs.files.entries import FileError
from calcs.files.schedule.columns import Heading, header_of, read_heading
from calcs.files.spreadsheets.grid import MAX_COLUMNS

IGNORE = "ignore"
LARGEST_FILE = 100_000
# What can be given once for every member.
GIVABLE = {path: spec for path, spec in FIELDS.items() if spec.root in SINGLE_PARTS or path in ("code", "member")}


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


@dataclass(frozen=True)
class Choices:
    """`columns` is by the schedule's own header, and `given` by the path of a field."""

    columns: dict[str, Meaning] = field(default_factory=dict)
    given: dict[str, str] = field(default_factory=dict)

    def meaning_of(self, header: str) -> Meaning | None:
        return next((meaning for text, meaning in self.columns.items() if plain(text) == plain(header)), None)

    def as_data(self) -> dict[str, Any]:
        return {"columns": {text: meaning._asdict() for text, meaning in self.columns.items()}, "given": self.given}

    @classmethod
    def from_data(cls, data: Any) -> Self:
        try:
            columns = {str(text): Meaning(**meaning) for text, meaning in data.get("columns", {}).items()}
            given = {path: str(value) for path, value in data.get("given", {}).items()}
            for meaning in columns.values():
                meaning.heading()
            strange = [*(data.keys() - {"columns", "given"}), *(given.keys() - GIVABLE.keys())]
        except ValueError as error:
            raise FileError(str(error)) from None
        except (TypeError, AttributeError):
            raise FileError("These are not choices for a schedule. Save them from the import page.") from None
        if strange or len(columns) > MAX_COLUMNS:
            raise FileError(f"The choices have a field that is not known: “{str(strange[:1])[2:-2][:60]}”.")
        return cls(columns, given)

    @classmethod
    def from_text(cls, text: str) -> Self:
        try:
            return cls.from_data(json.loads(text[:LARGEST_FILE]))
        except (json.JSONDecodeError, RecursionError):
            raise FileError("The choices are not valid JSON. Save them from the import page.") from None

    def given_in_words(self) -> str:
        return ", ".join(f"{header_of(GIVABLE[path])} = {value[:40]}" for path, value in self.given.items())
