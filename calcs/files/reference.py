"""The published schema and field reference. `python -m calcs.files.reference docs` writes them."""

import json
import sys
from pathlib import Path

from calcs.engine.inputs.fields import PARTS, Field, fields_of
from calcs.engine.inputs.schema import column_file_schema
from calcs.engine.numbers import exact
from calcs.files.schedule.columns import header_of

OPENING = """# Field reference

Every field of the [column file](file-formats.md#column-file), with its header in a schedule where that differs. Defaults
are in **bold**. [column-file.schema.json](column-file.schema.json) says the same to programs. Both are written from the
engine's declarations by `make reference`.
"""


def documents() -> dict[str, str]:
    """By file name."""
    sections = [_section("", "The member")]
    sections += [_section(path, f"Each of `{path}`" if part.is_list else f"`{path}`") for path, part in PARTS.items()]
    return {
        "fields.md": "\n".join([OPENING, *sections]),
        "column-file.schema.json": json.dumps(column_file_schema(), indent=1, ensure_ascii=False) + "\n",
    }


def _section(part: str, heading: str) -> str:
    rows = [f"| {_name(spec)} | {_values(spec)} | {f'{spec.label}. {spec.help}'.strip()} |" for spec in fields_of(part)]
    return "\n".join([f"## {heading}", "", "| Field | Values | Meaning |", "|---|---|---|", *rows, ""])


def _name(spec: Field) -> str:
    header = f" (`{header_of(spec)}`)" if header_of(spec) != spec.name else ""
    return f"`{spec.name}`{header}{', needed' * spec.is_required}"


def _values(spec: Field) -> str:
    if spec.is_flag or spec.choices:
        default = str(spec.default).lower() if spec.is_flag else str(spec.default)
        keys = ("true", "false") if spec.is_flag else spec.choices
        return ", ".join(f"**`{key}`**" if key == default else f"`{key}`" for key in keys)
    if spec.name == "layers":
        return f"Up to {spec.limits['max_length']} objects, each with `name` and `gk`; or text"
    if spec.name == "orography":
        return "`none`, or a number"
    if spec.is_text:
        return f"Up to {spec.limits['max_length']} characters" if spec.limits else "Text"
    span = f"{exact(spec.limits['ge'])} to {exact(spec.limits['le'])} {spec.unit}".strip().replace("-", "−")
    return span if spec.default is None else f"{span}; **{exact(spec.default)}**"


if __name__ == "__main__":
    for name, text in documents().items():
        (Path(sys.argv[1]) / name).write_text(text, encoding="utf-8", newline="\n")
