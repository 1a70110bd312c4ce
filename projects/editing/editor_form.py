"""The editor's form: a draft read from it, and a draft laid out in it.

The limits are the engine's, so there is no second set here: the form only carries text to and fro.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from django.core.exceptions import BadRequest
from django.http import QueryDict

from calcs.engine import Problem
from calcs.engine.inputs import MAX_LOADS
from calcs.engine.inputs.fields import PARTS, ROW_PARTS, SINGLE_PARTS, Field, fields_of
from calcs.engine.tables import Code
from projects.editing.drafts import (
    DEFAULTS,
    INPUTS,
    REINFORCED,
    STRENGTH_BASIS,
    Draft,
    Typed,
    as_text,
    problem_text,
    tidy,
)
from projects.editing.saving import Turn

RowKeys = dict[str, list[str]]
NEW_ROW = "NEW"
# A few over the limit are kept, so that the engine's own message can explain it.
MOST_ROWS = MAX_LOADS + 10

# The editor's own switches, each by the input that it stands before.
_SWITCHES = {"masonry.f_b": STRENGTH_BASIS, "reinforcement.f_yk": REINFORCED}


def _laid_out(part: str) -> list[Field]:
    """In the order in which they are declared."""
    specs = [INPUTS.get(spec.path, spec) for spec in fields_of(part)]
    return [each for spec in specs for each in (_SWITCHES.get(spec.path), spec) if each]


def row_name(part: str, key: str, name: str) -> str:
    return f"{part}-{key}-{name}"


def read_form(post: QueryDict) -> tuple[Draft, RowKeys, Turn]:
    try:
        turn = Turn(
            int(post.get("version", "")),
            re.sub(r"\W", "", post.get("writer", ""))[:40],
            int(post.get("sequence", "0")),
        )
    except ValueError:
        raise BadRequest from None
    keys = {part: post.getlist(part) for part in ROW_PARTS}
    if not 0 <= turn.sequence < 2**31 or any(len(rows) > MOST_ROWS for rows in keys.values()):
        raise BadRequest
    inputs = {path: post.get(path, "no" if spec.is_flag else "") for path, spec in INPUTS.items()}
    loads, carries = (
        [
            tidy({spec.name: post.get(row_name(part, key, spec.name), "") for spec in fields_of(part)}, part)
            for key in keys[part]
        ]
        for part in ROW_PARTS
    )
    return Draft(tidy(inputs), loads, carries), keys, turn


def stored_keys(draft: Draft) -> RowKeys:
    return {part: [str(i) for i in range(len(getattr(draft, part)))] for part in ROW_PARTS}


def hidden_names(draft: Draft, keys: RowKeys, code: Code) -> set[str]:
    paths = draft.hidden(code) | draft.idle()
    names = {path for path in paths if path in INPUTS}
    for part in ROW_PARTS:
        specs = fields_of(part)
        for key, row in (*zip(keys[part], getattr(draft, part), strict=True), (NEW_ROW, {"kind": "imposed"})):
            names.update(
                row_name(part, key, spec.name)
                for spec in specs
                if spec.path in paths or not spec.applies_to_kind(row.get("kind"))
            )
    return names


def placed_problems(problems: list[Problem], keys: RowKeys, hidden: set[str]) -> list[dict[str, str]]:
    """Each problem with the name of the form field that it belongs beside, where there is one on show."""
    placed = []
    for problem in problems:
        part, *rest = problem.field.split(".")
        name = problem.field
        if part in ROW_PARTS and len(rest) == 2:
            name = row_name(part, keys[part][int(rest[0])], rest[1]) if int(rest[0]) < len(keys[part]) else part
        elif name == "masonry.f_b" and name in hidden:
            name, problem = "masonry.strength", Problem("masonry.strength", "This is needed.")  # noqa: PLW2901
        placed.append(
            {"name": "" if name in hidden else name, "message": problem.message, "text": problem_text(problem)}
        )
    return placed


@dataclass(frozen=True)
class Control:
    spec: Field
    name: str
    value: str
    hidden: bool
    error: str

    @property
    def placeholder(self) -> str:
        return as_text(self.spec.default) if self.spec.if_empty is None else self.spec.if_empty

    @property
    def options(self) -> list[tuple[str, str]]:
        empty = [] if DEFAULTS[self.spec.path] else [("", self.spec.if_empty or "Choose")]
        return [*empty, *self.spec.choices.items()]

    @property
    def is_set(self) -> bool:
        return bool(self.error) or (not self.hidden and self.value != DEFAULTS[self.spec.path])


class Layout:
    """`choices` gives the options of the fields whose choices come from the database."""

    def __init__(
        self,
        draft: Draft,
        keys: RowKeys,
        hidden: set[str],
        problems: list[dict[str, str]],
        choices: dict[str, dict[str, str]],
    ) -> None:
        self.draft, self.keys, self.hidden, self.choices = draft, keys, hidden, choices
        self.errors = {problem["name"]: problem["message"] for problem in problems}

    def _control(self, spec: Field, name: str, typed: str | None) -> Control:
        if spec.path in self.choices:
            spec = replace(spec, choices=self.choices[spec.path], is_text=False)
        return Control(
            spec, name, DEFAULTS[spec.path] if typed is None else typed, name in self.hidden, self.errors.get(name, "")
        )

    @staticmethod
    def _group(controls: list[Control], **extra: Any) -> dict[str, Any]:
        main, more = ([each for each in controls if each.spec.shown == shown] for shown in ("main", "more"))
        return {"main": main, "more": more, "open": any(control.is_set for control in more), **extra}

    def _own(self, specs: Iterable[Field]) -> list[Control]:
        return [self._control(spec, spec.path, self.draft.inputs.get(spec.path)) for spec in specs]

    def sections(self) -> dict[str, dict[str, Any]]:
        # The code comes last, as it takes a whole line.
        member = self._own(sorted(fields_of(""), key=lambda spec: spec.name == "code"))
        sections = {
            part: self._group(self._own(_laid_out(part)), title=PARTS[part].title, key=part) for part in SINGLE_PARTS
        }
        return sections | {"member": self._group(member, title="Member", key="member")}

    def lateral(self) -> list[Control]:
        return self._own(reversed([spec for spec in INPUTS.values() if spec.shown == "lateral"]))

    def _row(self, part: str, key: str, typed: Typed) -> dict[str, Any]:
        controls = [
            self._control(spec, row_name(part, key, spec.name), typed.get(spec.name)) for spec in fields_of(part)
        ]
        return self._group(controls, part=part, key=key)

    def loads(self) -> list[dict[str, Any]]:
        return [self._row("loads", key, row) for key, row in zip(self.keys["loads"], self.draft.loads, strict=True)]

    def carries(self) -> list[dict[str, Any]]:
        return [
            self._row("carries", key, row) for key, row in zip(self.keys["carries"], self.draft.carries, strict=True)
        ]

    def new_rows(self) -> list[dict[str, Any]]:
        return [self._row("loads", NEW_ROW, {"kind": "imposed"}), self._row("carries", NEW_ROW, {})]
