"""The import page's account of a schedule's columns, and the engineer's changes to it."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import PARTS, Field
from calcs.files import understood_columns
from calcs.files.entries import FileError
from calcs.files.schedule.choices import GIVABLE, GROUP_PARTS, IGNORE, Choices, GroupMeaning, Meaning
from calcs.files.schedule.columns import ALL, UNITS_ON_OFFER, header_of
from projects.models import ImportLayout, User
from projects.schedules.omissions import asked_for

Described = dict[str, Any]
MOST_REMEMBERED = 100


def columns_of(file_bytes: bytes, name: str, encoding: str, choices: Choices) -> list[Described]:
    """Empty for a column file, and for a file with no header to show."""
    try:
        return understood_columns(name, file_bytes, encoding, choices)
    except FileError:
        return []


def _key(column: Described) -> str:
    """A preview that an earlier release stored has only the text."""
    return str(column.get("key", column["text"]))


def _hash(headers: Iterable[str], columns: list[Described]) -> str:
    units = {unit for column in columns for unit in column.get("other_units", ())}
    return hashlib.sha256("\n".join([*sorted(map(plain, headers)), *sorted(units)]).encode()).hexdigest()


def signature(columns: list[Described]) -> str:
    """The same headers under other group headings, or under a title that gives another unit, are another layout."""
    return _hash(map(_key, columns), columns)


def remembered(user: User, columns: list[Described]) -> Choices | None:
    """None for a layout that is new to them."""
    # Earlier releases went by the headers alone. Such choices leave the group headings their say.
    signatures = [signature(columns), _hash((column["own"] for column in columns), columns)] if columns else []
    layouts = dict(ImportLayout.objects.filter(user=user, signature__in=signatures).values_list("signature", "choices"))
    for found in (each for each in signatures if each in layouts):
        choices = Choices.from_data(layouts[found])
        return choices if found == signatures[0] or choices != Choices() else None
    return None


def remember(user: User, columns: list[Described], choices: Choices) -> None:
    if not columns:
        return
    layouts = ImportLayout.objects.filter(user=user)
    layouts.filter(signature=signature(columns)).delete()
    ImportLayout.objects.create(user=user, signature=signature(columns), choices=choices.as_data())
    layouts.filter(pk__in=list(layouts.order_by("-pk").values_list("pk", flat=True)[MOST_REMEMBERED:])).delete()


def _groups_starting(columns: list[Described]) -> Iterator[tuple[int, int, Described]]:
    """Each group, with the place of its first column and its depth among the headings there."""
    seen = set()
    for place, column in enumerate(columns):
        for depth, group in enumerate(column.get("groups", ())):
            if (depth, group["text"], group["span"]) not in seen:
                seen.add((depth, group["text"], group["span"]))
                yield place, depth, group


def chosen(post: Mapping[str, Any], columns: list[Described], before: Choices) -> Choices:
    """Only what was changed on the page becomes a choice. Raises FileError for a unit that does not fit."""
    meanings, groups = dict(before.columns), dict(before.groups)
    for place, column in enumerate(columns):
        meaning = Meaning(*(post.get(f"{name}-{place}", column[name]) for name in Meaning._fields))
        if column["field"] and not meaning.field:
            for text in (_key(column), column["text"], column.get("own")):
                meanings.pop(text or "", None)
        elif meaning.field and meaning != (column["field"], column["unit"]):
            meanings[_key(column)] = meaning
        elif meaning.unit != column["unit"]:
            raise FileError(f"Choose what column {column['name']} is read as, as well as its unit.")
    for place, depth, group in _groups_starting(columns):
        choice = GroupMeaning(
            *(post.get(f"group-{name}-{place}-{depth}", group[name]) for name in GroupMeaning._fields)
        )
        if choice != (group["part"], group["unit"]):
            groups[group["text"]] = choice
    given = before.given | {
        path: " ".join(post[path].replace("\x00", "").split())[:60] for path in GIVABLE if path in post
    }
    given = {path: text for path, text in given.items() if text}
    return Choices.from_data(
        Choices(meanings, given, {text: each for text, each in groups.items() if any(each)}).as_data()
    )


def _title(spec: Field) -> str:
    if spec.path == "geometry.b":
        return "Length of a wall, or breadth (b)"
    return spec.label if plain(spec.label) == plain(header_of(spec)) else f"{spec.label} ({header_of(spec)})"


def _meanings() -> dict[str, list[tuple[str, str]]]:
    meanings: dict[str, list[tuple[str, str]]] = {"": [(IGNORE, "Ignore this column")]}
    for spec in ALL.values():
        group = PARTS[spec.root].title if spec.root in PARTS else "The member, and simple loads"
        meanings.setdefault(group, []).append((header_of(spec), _title(spec)))
    return meanings


def form_context(
    columns: list[Described], choices: Choices, default_code: str, typed: Mapping[str, Any]
) -> dict[str, Any]:
    """`typed` puts a refused form back as it was."""
    shown = [
        column | {name: typed.get(f"{name}-{place}", column[name]) for name in Meaning._fields} | {"starts": []}
        for place, column in enumerate(columns)
    ]
    for place, depth, group in _groups_starting(columns):
        values = {name: typed.get(f"group-{name}-{place}-{depth}", group[name]) for name in GroupMeaning._fields}
        shown[place]["starts"].append(group | values | {"id": f"{place}-{depth}", "depth": depth})
    given = choices.given | {path: typed[path] for path in GIVABLE if path in typed}
    return {
        "columns": shown,
        "meanings": _meanings(),
        "parts": GROUP_PARTS,
        "units": UNITS_ON_OFFER,
        "asked": asked_for(columns, given, default_code),
    }
