"""The import page's account of a schedule's columns, and the engineer's changes to it."""

import hashlib
from collections.abc import Mapping
from typing import Any

from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import FIELDS, PARTS, Field, applies
from calcs.files import understood_columns
from calcs.files.entries import FileError
from calcs.files.schedule.choices import IGNORE, Choices, Meaning
from calcs.files.schedule.columns import ALL, UNITS_ON_OFFER, header_of
from calcs.files.schedule.meanings import read_heading
from calcs.models import CurrentCodes
from projects.models import ImportLayout, User

# What a schedule most often leaves out. A file of choices may give any other.
_ASKED = (
    *("code", "member", "geometry.h", "masonry.unit", "masonry.strength", "masonry.unit_height", "masonry.unit_width"),
    *("masonry.mortar", "masonry.longitudinal_joint", "masonry.category", "masonry.execution_class"),
    *("masonry.construction_control", "masonry.density", "masonry.dpc", "options.lateral_method"),
)
# The engine asks for these one at a time, as it comes to each. The page asks for them together.
_NEEDED = {
    *("geometry.h", "masonry.unit", "masonry.strength", "masonry.unit_height", "masonry.unit_width", "masonry.mortar"),
    *("masonry.category", "masonry.execution_class", "masonry.construction_control", "masonry.density"),
}
MOST_REMEMBERED = 100


def columns_of(file_bytes: bytes, name: str, encoding: str, choices: Choices) -> list[dict[str, Any]]:
    """Empty for a column file, and for a file with no header to show."""
    try:
        return understood_columns(name, file_bytes, encoding, choices)
    except FileError:
        return []


def signature(columns: list[dict[str, Any]]) -> str:
    """The same headers under a title that gives another unit are another layout."""
    units = {unit for column in columns for unit in column.get("other_units", ())}
    words = [*sorted(plain(column["text"]) for column in columns), *sorted(units)]
    return hashlib.sha256("\n".join(words).encode()).hexdigest()


def remembered(user: User, columns: list[dict[str, Any]]) -> Choices | None:
    layout = ImportLayout.objects.filter(user=user, signature=signature(columns)).first() if columns else None
    return Choices.from_data(layout.choices) if layout else None


def remember(user: User, columns: list[dict[str, Any]], choices: Choices) -> None:
    layouts = ImportLayout.objects.filter(user=user)
    layouts.filter(signature=signature(columns)).delete()
    if choices != Choices():
        ImportLayout.objects.create(user=user, signature=signature(columns), choices=choices.as_data())
        layouts.filter(pk__in=list(layouts.order_by("-pk").values_list("pk", flat=True)[MOST_REMEMBERED:])).delete()


def chosen(post: Mapping[str, Any], columns: list[dict[str, Any]], before: Choices) -> Choices:
    """Only what was changed on the page becomes a choice. Raises FileError for a unit that does not fit."""
    meanings = dict(before.columns)
    for place, column in enumerate(columns):
        meaning = Meaning(*(post.get(f"{name}-{place}", column[name]) for name in Meaning._fields))
        if not meaning.field:
            meanings.pop(column["text"], None)
        elif meaning != (column["field"], column["unit"]):
            meanings[column["text"]] = meaning
    given = before.given | {
        path: " ".join(post[path].replace("\x00", "").split())[:60] for path in _ASKED if path in post
    }
    return Choices.from_data(Choices(meanings, {path: text for path, text in given.items() if text}).as_data())


def _title(spec: Field) -> str:
    return spec.label if plain(spec.label) == plain(header_of(spec)) else f"{spec.label} ({header_of(spec)})"


def form_context(columns: list[dict[str, Any]], choices: Choices, default_code: str) -> dict[str, Any]:
    codes = CurrentCodes()
    code = codes.get(choices.given.get("code") or default_code)
    meanings: dict[str, list[tuple[str, str]]] = {"": [(IGNORE, "Ignore this column")]}
    for spec in ALL.values():
        group = PARTS[spec.root].title if spec.root in PARTS else "The member, and simple loads"
        meanings.setdefault(group, []).append((header_of(spec), _title(spec)))
    headings = (read_heading(column["field"]) for column in columns if column["field"])
    present = {heading.spec.path for heading in headings if heading}
    present |= {"masonry.strength"} if "masonry.f_b" in present else set()
    blocks = {"masonry": {"unit": "aggregate-concrete", "f_b" if "masonry.f_b" in present else "strength": 1}}
    asked = []
    for spec in (FIELDS[path] for path in _ASKED if path not in present):
        options = (
            dict(codes.choices())
            if spec.path == "code"
            else {"yes": "Yes", "no": "No"}
            if spec.is_flag
            else spec.choices
        )
        is_needed = spec.path in _NEEDED and code is not None and applies(spec.path, blocks, code)
        value = choices.given.get(spec.path, "")
        asked.append({"spec": spec, "options": options, "value": value, "is_needed": is_needed})
    asked.sort(key=lambda each: not each["is_needed"])
    return {"columns": columns, "meanings": meanings, "units": UNITS_ON_OFFER, "asked": asked}
