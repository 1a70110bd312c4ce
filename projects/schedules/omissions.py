"""What the import page offers to give once, because the schedule has no column for it."""

from typing import Any

from calcs.engine.inputs.declaring.facts import Facts
from calcs.engine.inputs.fields import FIELDS, Field
from calcs.engine.tables import Code
from calcs.files.schedule.meanings import read_heading
from calcs.files.schedule.sizes import SIDES
from calcs.models import CurrentCodes

# The engine asks for these one at a time, as it comes to each. The page asks for them together.
_MASONRY = ("unit", "strength", "unit_height", "unit_width", "mortar", "category", "execution_class")
_MASONRY_NEEDED = (*_MASONRY, "construction_control", "density")
_NEEDED = ("geometry.b", "geometry.t", "geometry.h", *(f"masonry.{name}" for name in _MASONRY_NEEDED))
# A file of choices may give others.
_OPTIONAL = ("code", "member", "masonry.form", "masonry.longitudinal_joint", "masonry.dpc", "options.lateral_method")
_BEAMS = ("beams.bearing_b", "beams.bearing_t", "beams.end", "beams.e_b", "beams.side")
# A column for the first makes the others needless.
_STANDS_FOR = {path: sides for path, (sides, _) in SIDES.items()} | {
    "masonry.f_b": ("masonry.strength",),
    "outer_leaf.masonry.f_b": ("outer_leaf.masonry.strength",),
    "beams.end": ("beams.e_b",),
    "beams.from_end": ("beams.e_b",),
    "beams.e_b": ("beams.end",),
    "beams.e_t": ("beams.side",),
}
_LABELS = {
    "geometry.b": "Length, b",
    "masonry.unit": "Masonry unit",
    "outer_leaf.masonry.unit": "Masonry unit",
    "beams.bearing_b": "Bearing along the wall",
    "beams.bearing_t": "Bearing across the wall",
    "beams.end": "At, or measured from",
    "beams.e_b": "Or from the centre",
}


def asked_for(columns: list[dict[str, Any]], given: dict[str, str], default_code: str) -> list[dict[str, Any]]:
    """In the order of the page's sections."""
    codes = CurrentCodes()
    code = codes.get(given.get("code") or default_code)
    headings = (read_heading(column["field"]) for column in columns if column["field"])
    present = {heading.spec.path for heading in headings if heading}
    present.update(path for each in list(present) for path in _STANDS_FOR.get(each, ()))
    needed = [path for path in _NEEDED if code and _applies(path, present, code)]
    sections = {"Needed, and not in the sheet: give it once for every member": needed}
    if any(path.startswith("beams.") for path in present):
        has_padstones = any(path.startswith("beams.padstone") for path in present)
        sections["For every beam"] = [*_BEAMS, *["beams.padstone.concrete"] * has_padstones]
    if any(path.startswith("floors.") for path in present):
        sections["For every floor"] = ["floors.span"]
    if any(path.startswith("outer_leaf.") for path in present):
        sections["For every outer leaf"] = [
            "outer_leaf.t",
            *(f"outer_leaf.{path}" for path in needed if path.startswith("masonry.")),
        ]
    sections["Optional: give it once for every member"] = [
        *_OPTIONAL,
        *(path for path in _NEEDED if path not in needed),
    ]
    return [
        {
            "section": section,
            "spec": FIELDS[path],
            "label": _LABELS.get(path, FIELDS[path].label),
            "options": dict(codes.choices()) if path == "code" else _options(FIELDS[path]),
            "value": given.get(path, ""),
            "is_needed": paths is needed,
        }
        for section, paths in sections.items()
        for path in paths
        if path not in present
    ]


def _applies(path: str, present: set[str], code: Code) -> bool:
    blocks = {"unit": "aggregate-concrete", "f_b" if "masonry.f_b" in present else "strength": 1}
    facts = Facts({"masonry": blocks}, code)
    return facts.needs_unit_size if path == "masonry.unit_width" else FIELDS[path].applies(facts)


def _options(spec: Field) -> dict[str, str]:
    return {"yes": "Yes", "no": "No"} if spec.is_flag else spec.choices
