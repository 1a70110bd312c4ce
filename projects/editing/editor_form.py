"""The editor's form: a draft read from it, and a draft laid out in it.

The limits are the engine's, so there is no second set here: the form only carries text to and fro.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from django.core.exceptions import BadRequest
from django.http import QueryDict

from calcs.engine import Problem
from calcs.engine.inputs import MAX_LOADS
from calcs.engine.inputs.fields import (
    PARTS,
    ROW_PARTS,
    SINGLE_PARTS,
    SUPPORTS,
    Field,
    fields_of,
    split_path,
    supports_in,
)
from calcs.engine.tables import Code
from projects.basis.fields import settled_keys
from projects.basis.following import without_followed_site
from projects.editing.drafts import (
    DEFAULTS,
    FOLLOWS,
    INPUTS,
    PER_METRE,
    PICKERS,
    REINFORCED,
    SKETCHES,
    STRENGTH_BASIS,
    TYPED_FOR,
    TYPED_HERE,
    Draft,
    Typed,
    as_text,
    problem_text,
    without_layer,
)
from projects.editing.row_fields import idle_keys, in_its_slot, row_fields, without_unused_slots
from projects.editing.saving import Turn
from projects.editing.starters import BRICK_OUTER_LEAF, STARTING_METHODS

RowKeys = dict[str, list[str]]
NEW_ROW = "NEW"
# A few over the limit are kept, so that the engine's own message can explain it.
MOST_ROWS = MAX_LOADS + 10
# The letters of a choice that one column of the form holds, and two; and those of a label that one holds.
NARROW_LETTERS, WIDE_LETTERS, LABEL_LETTERS = 16, 40, 22
_WHOLE_LINES = ("description", "location", "notes", "reason", "origin", "layers", FOLLOWS)
_ON_A_WALL = {"geometry.b": "Length", "geometry.top_b": "Top, in plane", "geometry.top_t": "Top, out of plane"}


class Card(NamedTuple):
    """`only_on` is the one kind of member that can have it."""

    noun: str
    add: str
    more: str = ""
    only_on: str = ""
    section: str = "loads"


_CARDS = {
    "beams": Card("beam", "Add a beam", "Snow, wind and height"),
    "floors": Card("floor", "Add a floor", "Layers, pitch, snow, wind and hangers", "wall"),
    "openings": Card(
        "opening", "Add an opening", "Lintel bearing, wind and an opening beyond an end", "wall", "built-in"
    ),
    "posts": Card("wind post", "Add a wind post", "", "wall", "built-in"),
    "bed_joint_steel": Card("bed-joint steel", "Add bed-joint steel", "", "wall", "built-in"),
    "flanges": Card("bonded wall", "Add a bonded wall or return", "", "column", "bonded"),
    "loads": Card("load case", "Add a load case", "Moments, bearing and other lateral loads"),
    "retains": Card("retained earth", "Add retained earth", "A coefficient in place of the angle", "wall"),
    "site": Card("site of its own", "Give it its own site"),
    "carries": Card("carried member", "Carry a member above"),
    "tie_down": Card("holding-down strap", "Add a holding-down strap"),
    "outer_leaf": Card("outer leaf", "Add an outer leaf", only_on="wall", section="outer-leaf"),
}
_NEW_ROWS = {"flanges": {"t": "102.5"}, "loads": {"kind": "imposed"}, "outer_leaf": BRICK_OUTER_LEAF}
# The editor's own switches, each by the input that it stands before.
_SWITCHES = {
    "masonry.specification": PICKERS[f"masonry.{FOLLOWS}"],
    "masonry.f_b": STRENGTH_BASIS,
    "reinforcement.f_yk": REINFORCED,
}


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
    if "can_leave_unstated" not in post and inputs["geometry.top_b"] == "held":
        # From a page that was open, or a copy that the browser kept, before the upgrade: it sent this unasked.
        inputs["geometry.top_b"] = ""
    rows = {
        part: [
            without_unused_slots({name: post.get(row_name(part, key, name), "") for name in row_fields(part)})
            for key in keys[part]
        ]
        for part in ROW_PARTS
    }
    return Draft.from_rows(inputs | {name: post.get(name, "") for name in (TYPED_FOR, SKETCHES)}, rows), keys, turn


def stored_keys(draft: Draft) -> RowKeys:
    draft = without_followed_site(draft)
    return {part: [str(i) for i in range(len(draft.rows(part)))] for part in ROW_PARTS}


def hidden_names(draft: Draft, keys: RowKeys, code: Code) -> set[str]:
    paths = draft.hidden(code) | draft.idle()
    names = {path for path in paths if path in INPUTS} | settled_keys(draft.inputs, "masonry.")
    draft = without_followed_site(draft)
    for part in ROW_PARTS:
        for key, row in (*zip(keys[part], draft.rows(part), strict=False), (NEW_ROW, _NEW_ROWS.get(part, {}))):
            idle = [
                name for name, spec in row_fields(part).items() if spec.path in paths or not spec.applies_beside(row)
            ]
            names.update(row_name(part, key, name) for name in (*idle, *idle_keys(part, row)))
    return names


def placed_problems(problems: list[Problem], keys: RowKeys, hidden: set[str], draft: Draft) -> list[dict[str, str]]:
    """Each problem with the name of the form field that it belongs beside, where there is one on show."""
    placed = []
    for problem in problems:
        name, (part, index, key) = problem.field, split_path(problem.field)
        if index is not None:
            key = (
                in_its_slot(without_layer(key), draft.rows(part)[index])
                if key.startswith("supports.")
                else without_layer(key)
            )
            name = row_name(part, keys[part][index], key) if key and index < len(keys[part]) else part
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
    def is_per_metre(self) -> bool:
        return self.spec.part == "loads" and self.spec.name in PER_METRE

    @property
    def is_terse(self) -> bool:
        """In a load's own line, its symbol is label enough."""
        return self.spec.part == "loads" and self.spec.name in ("N", "e_b", "e_t", "w")

    @property
    def on_a_wall(self) -> str:
        return _ON_A_WALL.get(self.spec.path, "")

    @property
    def room(self) -> str:
        """How much of its line it needs, so that no choice is cut short."""
        longest = max(len(words) for _, words in self.options) if self.spec.choices else 0
        if longest > WIDE_LETTERS or self.spec.name in _WHOLE_LINES:
            return "across"
        return "double" if longest > NARROW_LETTERS or len(self.spec.label) > LABEL_LETTERS else ""

    @property
    def default(self) -> str:
        return DEFAULTS[self.spec.path]

    @property
    def options(self) -> list[tuple[str, str]]:
        empty = [] if DEFAULTS[self.spec.path] else [("", self.spec.if_empty or "Choose")]
        return [*empty, *self.spec.choices.items()]

    @property
    def is_set(self) -> bool:
        usual = DEFAULTS[self.spec.path], STARTING_METHODS.get(self.spec.path)
        return bool(self.error) or (not self.hidden and self.value not in usual)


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
        self.draft, self.keys, self.hidden, self.choices = without_followed_site(draft), keys, hidden, choices
        self.errors = {problem["name"]: problem["message"] for problem in problems}

    def _control(self, spec: Field, name: str, typed: str | None) -> Control:
        if spec.is_flag and spec.default is None:
            # A tick box cannot leave it unsaid.
            spec = replace(spec, is_flag=False, choices={"yes": "Yes", "no": "No"})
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
        # The code comes last, as it takes the most room.
        member = self._own(sorted(fields_of(""), key=lambda spec: spec.name == "code"))
        sections = {
            part: self._group(self._own(_laid_out(part)), title=PARTS[part].title, key=part) for part in SINGLE_PARTS
        }
        return sections | {"member": self._group(member, title="Member", key="member")}

    def lateral(self) -> list[Control]:
        return self._own(reversed([spec for spec in INPUTS.values() if spec.shown == "lateral"]))

    def _row(self, part: str, key: str, typed: Typed) -> dict[str, Any]:
        typed = {f"supports.{place}.{FOLLOWS}": TYPED_HERE for place in supports_in(typed)} | typed
        every = {
            name: self._control(spec, row_name(part, key, name), typed.get(name))
            for name, spec in row_fields(part).items()
        }
        controls = [each for each in every.values() if each.spec.part != SUPPORTS]
        supports = [self._group(list(slot.values())) for slot in supports_in(every).values()]
        own, inner = (
            [each for each in controls if (each.spec.part == part or each.spec.name == FOLLOWS) is is_own]
            for is_own in (True, False)
        )
        nested = []
        for path in dict.fromkeys(each.spec.part for each in inner):
            ordered = sorted(
                (each for each in inner if each.spec.part == path), key=lambda each: each.spec.shown != "main"
            )
            # A masonry is always given, so it is summed up in a line.
            line = path if path.endswith("masonry") else ""
            is_open = any(each.error if line else each.is_set for each in ordered)
            nested.append({"title": PARTS[path].title, "controls": ordered, "open": is_open, "line": line})
        return self._group(
            own,
            part=part,
            key=key,
            noun=_CARDS[part].noun,
            more_title=_CARDS[part].more,
            nested=nested,
            supports=supports,
        )

    def lists(self) -> list[dict[str, Any]]:
        """Each kind of card, with its rows and a blank one."""
        return [
            {
                "part": part,
                "card": card,
                "most": PARTS[part].most,
                "rows": [
                    self._row(part, key, row) for key, row in zip(self.keys[part], self.draft.rows(part), strict=False)
                ],
                "new": self._row(part, NEW_ROW, _NEW_ROWS.get(part, {})),
            }
            for part, card in _CARDS.items()
        ]
