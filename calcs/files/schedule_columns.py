"""The columns of a schedule: their headers as we write them, and as people do."""

import re
import unicodedata
from dataclasses import dataclass

from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import FIELDS, Field
from calcs.files.cells import unit_key

_SIMPLE = (
    Field(
        "Permanent load",
        path="simple.Gk",
        unit="kN",
        help="With Qk and wind, in place of load rows: one row a column.",
        aliases=("dead", "permanent"),
    ),
    Field(
        "Imposed load",
        path="simple.Qk",
        unit="kN",
        help="Gk and Qk act at the row's e_b and e_t.",
        aliases=("imposed", "live"),
    ),
    Field("Snow load", path="simple.Sk", unit="kN", help="Acts at the row's e_b and e_t.", aliases=("snow",)),
    Field(
        "Wind pressure",
        path="simple.wind",
        unit="kN/m²",
        help="On one face at a time.",
        aliases=("wk", "wind pressure"),
    ),
)
SIMPLE = {spec.name: spec for spec in _SIMPLE}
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
    return spec.header or spec.name


ALL = {spec.path: spec for spec in (*FIELDS.values(), *SIMPLE.values())}
_BY_HEADER = {plain(name): spec for spec in ALL.values() for name in spec.aliases}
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
