"""What the form says of its own inputs: a masonry in a line, and the total of each sum."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from calcs.engine.inputs.declaring.sums import is_sum, read_number
from calcs.engine.inputs.fields import FIELDS, ROW_PARTS
from calcs.engine.numbers import show
from projects.editing.drafts import INPUTS, Draft, row_field
from projects.editing.editor_form import RowKeys, row_name


def masonry_line(typed: Mapping[str, str]) -> str:
    """Such as "7.3 N clay bricks in M4, Category II". `typed` has only the fields that apply, by name."""
    unit = typed.get("unit", "")
    is_brick = typed["form"] == "brick" if "form" in typed else unit in ("clay", "calcium-silicate")
    material = FIELDS["masonry.unit"].choices.get(unit, "")
    units = (
        f"{material if unit == 'aac' else material.lower()} {'bricks' if is_brick else 'blocks'}" if unit else "units"
    )
    if typed.get("existing") == "yes":
        words = [f"Existing {units}, strength assumed"]
    else:
        strength = typed.get("f_b", typed.get("strength")) or "?"
        mortar = "thin-layer mortar" if typed.get("mortar_type") == "thin-layer" else typed.get("mortar", "?")
        words = [f"{strength} N{' (normalised)' * ('f_b' in typed)} {units} in {mortar}"]
    named = {"group": "Group {}", "category": "Category {}", "execution_class": "Class {}"}
    named |= {"construction_control": "{} control", "infill": "filled with {}", "density": "{} kN/m³"}
    words += [pattern.format(typed[name]) for name, pattern in named.items() if typed.get(name)]
    return ", ".join(words + ["laid flat"] * (typed.get("laid_flat") == "yes"))


def masonry_lines(data: Mapping[str, Any]) -> dict[str, str]:
    """Of a draft's `member_data`, by the part that each is in."""
    leaves = {"masonry": data["masonry"], "outer_leaf.masonry": data.get("outer_leaf", {}).get("masonry", {})}
    return {part: masonry_line(typed) for part, typed in leaves.items()}


def sum_totals(draft: Draft, keys: RowKeys) -> dict[str, str]:
    """By the name of the form's field."""
    typed = [(path, INPUTS[path], text) for path, text in draft.inputs.items() if path in INPUTS]
    for part in ROW_PARTS:
        for key, row in zip(keys[part], draft.rows(part), strict=False):
            typed += [(row_name(part, key, name), row_field(part, name), text) for name, text in row.items()]
    totals = {}
    for name, spec, text in typed:
        if spec.is_number and is_sum(text):
            with suppress(ValueError):
                totals[name] = f"{spec.label}: {text.strip()} = {show(read_number(text), 6)}"
    return totals
