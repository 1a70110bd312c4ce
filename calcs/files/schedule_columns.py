"""The columns of a schedule: their headers as we write them, and as people do."""

import re
from dataclasses import dataclass

from calcs.engine.fields import FIELDS, Field
from calcs.engine.inputs import plain
from calcs.files.workbook import unit_key

# Headers are the column file's names, except where two parts share one, or it would mean little alone.
_HEADERS = {
    "loads.name": "load",
    "loads.category": "load_category",
    "masonry.category": "unit_category",
    "carries.mark": "carries",
    "carries.e_b": "carried_e_b",
    "carries.e_t": "carried_e_t",
    "overrides.reason": "override_reason",
}
SIMPLE = {
    "Gk": Field(
        "simple.Gk", "Permanent load", unit="kN", help="With Qk and wind, in place of load rows: one row a column."
    ),
    "Qk": Field("simple.Qk", "Imposed load", unit="kN", help="Gk and Qk act at the row's e_b and e_t."),
    "Sk": Field("simple.Sk", "Snow load", unit="kN", help="Acts at the row's e_b and e_t."),
    "wind": Field("simple.wind", "Wind pressure", unit="kN/m²", help="On one face at a time."),
}
_ALIASES = {
    "mark": ("column", "ref", "reference", "pier", "column mark", "id"),
    "code": ("design code",),
    "geometry.b": ("breadth", "width"),
    "geometry.t": ("thickness",),
    "geometry.h": ("height", "clear height"),
    "masonry.category": ("category",),
    "masonry.unit": ("material",),
    "loads.name": ("name", "load name", "load case", "case"),
    "loads.kind": ("load kind", "load type"),
    "overrides.reason": ("reason",),
    "simple.Gk": ("dead", "permanent"),
    "simple.Qk": ("imposed", "live"),
    "simple.Sk": ("snow",),
    "simple.wind": ("wk", "wind pressure"),
}
# For each unit of ours, what a header may say and what to multiply by.
_FORCES = {"kn": 1.0, "n": 1e-3, "mn": 1e3, "kn/m": 1.0}
_CONVERSIONS: dict[str, dict[str, float]] = {
    "mm": {"mm": 1, "cm": 10, "m": 1000},
    "kN": _FORCES,
    "kNm": {"knm": 1, "nm": 1e-3, "nmm": 1e-6, "knm/m": 1},
    "kN/m²": {"kn/m2": 1, "kpa": 1, "n/m2": 1e-3, "pa": 1e-3},
    "N/mm²": {"n/mm2": 1, "mpa": 1},
    "kN/m³": {"kn/m3": 1, "kg/m3": 9.81e-3},
    "kg/m³": {"kg/m3": 1},
    "%": {"%": 1},
    "": {},
}
_BRACKETED = re.compile(r"(.+?)\s*[(\[](?:in )?([^)\]]*)[)\]]", re.DOTALL)
_TRAILING = re.compile(r"(.+?)(?:\s+in\s+|\s*,\s*|\s+/\s+|[\s_]+)([^\s_]+)", re.DOTALL)


def header_of(spec: Field) -> str:
    return _HEADERS.get(spec.path, spec.name)


ALL = {spec.path: spec for spec in (*FIELDS.values(), *SIMPLE.values())}
_BY_HEADER = {plain(name): ALL[path] for path, names in _ALIASES.items() for name in names}
_BY_HEADER |= {plain(name): spec for spec in ALL.values() for name in (header_of(spec), spec.path)}


@dataclass(frozen=True, slots=True)
class Heading:
    spec: Field
    scale: float = 1.0


def scale_of(spec: Field, unit: str) -> float | None:
    key = unit_key(unit)
    return _CONVERSIONS[spec.unit].get(key) if key else 1.0


def split_unit(text: str) -> tuple[str, str]:
    """A header, and any unit in brackets after it."""
    match = _BRACKETED.fullmatch(text[:120])
    return (match[1], match[2]) if match else (text, "")


def read_heading(text: str) -> Heading | None:
    """None for a header that is not ours. A known header with a unit that does not fit is a ValueError."""
    name, unit = split_unit(text.rstrip(":*. "))
    if spec := _BY_HEADER.get(plain(name)):
        if (scale := scale_of(spec, unit)) is None:
            raise ValueError(
                f"“{unit}” is not a unit for this. " + (f"Give it in {spec.unit}." if spec.unit else "It has none.")
            )
        return Heading(spec, scale)
    match = _TRAILING.fullmatch(name[:120])
    if match and not unit and (spec := _BY_HEADER.get(plain(match[1]))) and (scale := scale_of(spec, match[2])):
        return Heading(spec, scale)
    return None
