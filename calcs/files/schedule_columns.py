"""The columns of a schedule: their headers as we write them, and as people do."""

import re
import unicodedata
from dataclasses import dataclass

from calcs.engine.inputs.fields import FIELDS, Field
from calcs.engine.inputs import plain
from calcs.files.cells import unit_key

# Headers are the column file's names, except where two parts share one, or it would mean little alone.
_HEADERS = {
    "loads.name": "load",
    "loads.category": "load_category",
    "masonry.category": "unit_category",
    "carries.mark": "carries",
    "carries.e_b": "carried_e_b",
    "carries.e_t": "carried_e_t",
    "carries.share": "carried_share",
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
    """`unit` is the one that the schedule states, as `unit_key` gives it."""

    spec: Field
    unit: str = ""

    @property
    def scale(self) -> float:
        return _CONVERSIONS[self.spec.unit][self.unit] if self.unit else 1.0

    @property
    def per_metre(self) -> bool:
        return self.unit.endswith("/m")

    def takes(self, unit: str) -> bool:
        return unit_key(unit) in ("", *_CONVERSIONS[self.spec.unit])

    def in_unit(self, unit: str) -> "Heading":
        if not unit or not unit_key(unit):
            return self
        if not self.takes(unit):
            mend = f"Give it in {self.spec.unit}." if self.spec.unit else "It has none."
            raise ValueError(f"“{unit[:20]}” is not a unit for this. {mend}")
        return Heading(self.spec, unit_key(unit))


def split_unit(text: str) -> tuple[str, str]:
    """A header, and any unit in brackets after it."""
    text = unicodedata.normalize("NFKC", text[:200])
    match = _BRACKETED.fullmatch(text)
    return (match[1], match[2]) if match else (text, "")


def read_heading(text: str) -> Heading | None:
    """None for a header that is not ours. A known header with a unit that does not fit is a ValueError."""
    name, unit = split_unit(text.rstrip(":*. "))
    if spec := _BY_HEADER.get(plain(name)):
        return Heading(spec).in_unit(unit)
    match = _TRAILING.fullmatch(name[:60])
    if match and not unit and (spec := _BY_HEADER.get(plain(match[1]))) and Heading(spec).takes(match[2]):
        return Heading(spec).in_unit(match[2])
    return None
