"""The editor's form: a draft read from it, and a draft laid out in it.

The limits are the engine's, so there is no second set here: the form only carries text to and fro.
"""

import re
from dataclasses import dataclass, replace
from typing import Any

from django.core.exceptions import BadRequest
from django.http import QueryDict

from calcs.engine import Problem
from calcs.engine.inputs.fields import FIELDS, Field, fields_of
from calcs.engine.inputs import MAX_LOADS
from calcs.engine.tables import Code
from projects.editing.drafts import DEFAULTS, INPUTS, ROW_PARTS, Draft, Typed, problem_text, row_applies, tidy
from projects.editing.saving import Turn

RowKeys = dict[str, list[str]]
NEW_ROW = "NEW"
# A few over the limit are kept, so that the engine's own message can explain it.
MOST_ROWS = MAX_LOADS + 10

# Each section: its title, the fields always shown, and those folded away.
_SECTIONS = {
    "member": ("Member", ["mark", "member", "code"], []),
    "geometry": ("Geometry", ["b", "t", "h", "top_b", "top_t"], ["rho_b", "rho_t", "t_ef", "mid_moment_ratio"]),
    "masonry": (
        "Masonry",
        [
            *("unit", "group", "strength_basis", "f_b", "strength", "unit_height", "unit_width", "voids", "infill"),
            *(
                "mortar",
                "mortar_density",
                "category",
                "execution_class",
                "construction_control",
                "density",
                "longitudinal_joint",
            ),
        ],
        [
            "form",
            "mortar_type",
            "mortar_specification",
            "conditioning",
            "water_absorption",
            "laid_flat",
            "lightweight_aggregate",
        ],
    ),
    "reinforcement": (
        "Reinforcement",
        [
            "reinforced",
            "f_yk",
            "diameter",
            "bars_b",
            "bars_t",
            "spacing",
            "layers",
            "d_b",
            "d_t",
            "link_diameter",
            "link_spacing",
        ],
        ["method", "trial_depth", "exposure", "cover", "stainless", "bending_only"],
    ),
    "lateral": ("", ["options.lateral_method", "masonry.dpc"], []),
    "options": ("Options", [], [spec.name for spec in fields_of("options") if spec.name != "lateral_method"]),
    "overrides": ("Overrides", [], [spec.name for spec in fields_of("overrides")]),
}
_ROW_FIELDS = {
    "loads": (
        ["name", "kind", "category", "direction", "N", "e_b", "e_t", "w"],
        ["M_b", "M_t", "psi0", "bearing_b", "bearing_t", "origin"],
    ),
    "carries": (["mark", "e_b", "e_t", "share"], []),
}
_WHEN_EMPTY = {
    "masonry.form": "Usual for the unit",
    "masonry.longitudinal_joint": "Not stated",
    "masonry.dpc": "Not stated",
    "reinforcement.method": "The code's usual",
    "reinforcement.exposure": "Not given",
}
_PLACEHOLDERS = {"geometry.mid_moment_ratio": "1", "masonry.voids": "0", "carries.share": "1"} | {
    f"{part}.{n}": "0" for part in ROW_PARTS for n in ("e_b", "e_t", "w", "M_b", "M_t")
}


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
                if spec.path in paths or not row_applies(spec.name, row)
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
        return _PLACEHOLDERS.get(self.spec.path, "")

    @property
    def options(self) -> list[tuple[str, str]]:
        empty = [] if DEFAULTS[self.spec.path] else [("", _WHEN_EMPTY.get(self.spec.path, "Choose"))]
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
    def _group(main: list[Control], more: list[Control], **extra: Any) -> dict[str, Any]:
        return {"main": main, "more": more, "open": any(control.is_set for control in more), **extra}

    def sections(self) -> dict[str, dict[str, Any]]:
        def controls(part: str, names: list[str]) -> list[Control]:
            specs = [INPUTS.get(f"{part}.{name}") or INPUTS[name] for name in names]
            return [self._control(spec, spec.path, self.draft.inputs.get(spec.path)) for spec in specs]

        return {
            part: self._group(controls(part, main), controls(part, more), title=title, key=part)
            for part, (title, main, more) in _SECTIONS.items()
        }

    def _row(self, part: str, key: str, typed: Typed) -> dict[str, Any]:
        main, more = (
            [self._control(FIELDS[f"{part}.{name}"], row_name(part, key, name), typed.get(name)) for name in names]
            for names in _ROW_FIELDS[part]
        )
        return self._group(main, more, part=part, key=key)

    def loads(self) -> list[dict[str, Any]]:
        return [self._row("loads", key, row) for key, row in zip(self.keys["loads"], self.draft.loads, strict=True)]

    def carries(self) -> list[dict[str, Any]]:
        return [
            self._row("carries", key, row) for key, row in zip(self.keys["carries"], self.draft.carries, strict=True)
        ]

    def new_rows(self) -> list[dict[str, Any]]:
        return [self._row("loads", NEW_ROW, {"kind": "imposed"}), self._row("carries", NEW_ROW, {})]
