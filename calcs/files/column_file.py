"""The column file: one JSON object, or a list of them."""

import json
from typing import Any

from calcs.engine.inputs import Member
from calcs.engine.tables import Codes
from calcs.files.entries import Entry, FileError, check_count


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise FileError(f"The field “{name[:60]}” is given twice in one object. Keep one.")
        found[name] = value
    return found


def read_column_file(text: str, codes: Codes) -> list[Entry]:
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
    entries = []
    for number, member in enumerate(members, 1):
        mark = member.get("mark") if isinstance(member, dict) else None
        entries.append(Entry(number, mark.encode(errors="replace").decode() if isinstance(mark, str) else ""))
        entries[-1].validate(member, codes)
    return entries


def _tidy(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _tidy(item) for name, item in value.items()}
    if isinstance(value, list):
        return [_tidy(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def write_column_file(members: list[Member]) -> bytes:
    data = [_tidy(member.to_dict()) for member in members]
    if len(data) > 100:
        # One member to a line keeps a large file within the size that can be read back.
        lines = (json.dumps(item, ensure_ascii=False, separators=(",", ":")) for item in data)
        return ("[\n" + ",\n".join(lines) + "\n]\n").encode()
    return (json.dumps(data[0] if len(data) == 1 else data, indent=2, ensure_ascii=False) + "\n").encode()
