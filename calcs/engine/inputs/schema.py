"""The column file as a JSON Schema, from the declarations. Piercheck also reads looser spellings than it describes."""

from typing import Any

from calcs.engine.inputs.fields import PARTS, Field, fields_of
from calcs.engine.inputs.parts.member import FORMAT

_KEYWORDS = {"ge": "minimum", "le": "maximum", "max_length": "maxLength"}


def column_file_schema() -> dict[str, Any]:
    member = _object("")
    member["properties"] = {"format": {"const": FORMAT}, **member["properties"]}
    one = {"$ref": "#/$defs/member"}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Piercheck column file",
        "anyOf": [one, {"type": "array", "items": one}],
        "$defs": {"member": member},
    }


def _object(part: str) -> dict[str, Any]:
    properties = {spec.name: _value(spec) for spec in fields_of(part)}
    required = [spec.name for spec in fields_of(part) if spec.is_required]
    for path, inner in PARTS.items():
        parent, _, name = path.rpartition(".")
        if parent == part:
            entry = _object(path)
            properties[name] = {"title": inner.title} | ({"type": "array", "items": entry} if inner.is_list else entry)
            required += [name] * inner.is_required
    if not part:
        properties["sums"] = {"description": "In a result only: the sums that were typed.", "type": "object"}
    if part == "loads":
        properties["from_above"] = {"description": "Written by the takedown.", "type": "object"}
    return {"type": "object", "properties": properties, "required": required, "additionalProperties": False}


def _value(spec: Field) -> dict[str, Any]:
    schema: dict[str, Any] = {"title": spec.label + (f", {spec.unit}" if spec.unit else "")}
    if spec.help:
        schema["description"] = spec.help
    if spec.choices:
        schema["enum"] = [int(key) if spec.is_whole else key for key in spec.choices]
    else:
        schema["type"] = (
            "boolean" if spec.is_flag else "string" if spec.is_text else "integer" if spec.is_whole else "number"
        )
        schema |= {_KEYWORDS[name]: limit for name, limit in spec.limits.items()}
        if schema["type"] == "number":
            schema |= {"type": ["number", "string"], "pattern": r"^[-+−=(\d.,][-+*/×÷−–()\d.,eE\s]*$"}
    if spec.schema:
        return {key: value for key, value in schema.items() if key != "maxLength"} | dict(spec.schema)
    return schema if spec.default in (None, "") else schema | {"default": spec.default}
