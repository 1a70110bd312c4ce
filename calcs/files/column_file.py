"""The column file: one JSON object, or a list of them."""

import json
from typing import Any

from calcs.engine.inputs import Member
from calcs.engine.tables import Codes
from calcs.files.entries import MAX_MEMBERS, Entry, FileError, check_count, gather, printable

_MAX_FIELDS = 100
# More than a file of valid members has room for, at 20 MB.
_MAX_OBJECTS = 1_500_000


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(pairs) > _MAX_FIELDS:
        raise FileError(f"An object has over {_MAX_FIELDS} fields. Give several members as a list, in [ ].")
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise FileError(f"The field “{printable(name[:60])}” is given twice in one object. Keep one.")
        found[name] = value
    return found


def read_column_file(text: str, codes: Codes) -> list[Entry]:
    if text.count("{") + text.count("[") > _MAX_OBJECTS:
        raise FileError(f"The file holds more objects than {MAX_MEMBERS:,} members need. Split it into smaller files.")
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats, parse_int=lambda digits: int(digits[:300]))
    except json.JSONDecodeError as error:
        hint = "Look there for a missing or extra comma, a comment, a decimal comma, or quotes that are not straight."
        raise FileError(
            f"This is not valid JSON at line {error.lineno}, column {error.colno}: {error.msg}. {hint}"
        ) from None
    except RecursionError:
        raise FileError("The JSON is nested too deeply to be a column file.") from None
    members = data if isinstance(data, list) else [data]
    if not members:
        raise FileError("The file holds no members.")
    check_count(len(members))
    return gather(_entry(number, member, codes) for number, member in enumerate(members, 1))


def _entry(number: int, data: Any, codes: Codes) -> Entry:
    mark = data.get("mark") if isinstance(data, dict) else None
    entry = Entry(number, printable(mark[:200]) if isinstance(mark, str) else "")
    entry.validate(data, codes)
    return entry


def _tidy(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _tidy(item) for name, item in value.items()}
    if isinstance(value, list):
        return [_tidy(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def write_column_file(members: list[Member]) -> bytes:
    data = [_tidy(member.as_typed()) for member in members]
    if len(data) > 100:
        # One member to a line keeps a large file within the size that can be read back.
        lines = (json.dumps(item, ensure_ascii=False, separators=(",", ":")) for item in data)
        return ("[\n" + ",\n".join(lines) + "\n]\n").encode()
    return (json.dumps(data[0] if len(data) == 1 else data, indent=2, ensure_ascii=False) + "\n").encode()
