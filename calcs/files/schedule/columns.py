"""The columns of a schedule: their headers as we write them, and as people do."""

import re
import unicodedata
from dataclasses import dataclass

from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import FIELDS, Field
from calcs.files.spreadsheets.cells import unit_key

_SIMPLE = (
    Field(
        "Permanent load",
        path="simple.Gk",
        unit="kN",
        help="With Qk and wind, in place of load rows: one row a column.",
        aliases=("dead", "permanent", "DL", "dead load", "permanent load"),
    ),
    Field(
        "Imposed load",
        path="simple.Qk",
        unit="kN",
        help="Gk and Qk act at the row's e_b and e_t.",
        aliases=("imposed", "live", "LL", "IL", "live load", "imposed load", "variable", "variable load"),
    ),
    Field(
        "Snow load", path="simple.Sk", unit="kN", help="Acts at the row's e_b and e_t.", aliases=("snow", "snow load")
    ),
    Field(
        "Wind pressure",
        path="simple.wind",
        unit="kN/m²",
        help="On one face at a time.",
        aliases=("wk", "wind pressure"),
    ),
)
SIMPLE = {spec.name: spec for spec in _SIMPLE}
SIZE = Field(
    "Size", path="size", unit="mm", help="b × t, as in 440x215.", aliases=("section", "pier size", "b x t", "b × t")
)
THINNER_WAY = Field(
    "Eccentricity across the thinner side",
    path="simple.ecc",
    unit="mm",
    help="It is e_t, or e_b where b is the thinner side.",
    aliases=("e", "eccentricity", "ecc."),
)
# These go into the member's location.
PLACES = (
    Field("Level", path="place.level", is_text=True, aliases=("storey", "story", "floor level", "lvl")),
    Field("Grid", path="place.grid", is_text=True, aliases=("grid ref", "gridline", "grid reference")),
    Field("Drawing", path="place.drawing", is_text=True, aliases=("dwg", "drg", "drawing no", "drawing ref", "dwg no")),
)
_OTHER_WORDS = {
    "mark": ("pier ref", "pier mark", "pier no", "wall ref", "column ref", "member ref"),
    "geometry.b": ("length",),
    "geometry.h": ("storey height", "ht"),
    "masonry.unit": ("masonry", "unit type", "masonry type"),
    "masonry.strength": ("block strength", "brick strength", "unit strength", "compressive strength"),
    "masonry.mortar": ("mortar class", "mortar designation", "mortar mix"),
    "masonry.category": ("cat", "unit cat"),
    "masonry.execution_class": ("exec class", "execution"),
    "masonry.density": ("unit weight",),
    "loads.N": ("axial load", "axial"),
    "loads.e_b": ("ecc b", "eccentricity b"),
    "loads.e_t": ("ecc t", "eccentricity t"),
}
# For each unit of ours, what a header may say and what to multiply by.
_FORCES = {"kn": 1.0, "n": 1e-3, "mn": 1e3, "kn/m": 1.0, "n/m": 1e-3, "newtons": 1e-3, "kg": 9.81e-3, "kgf": 9.81e-3}
_FORCES |= dict.fromkeys(("t", "te", "tf", "tonne", "tonnes", "t/m", "tonnes/m"), 9.81)
UNITS_ON_OFFER = {
    unit_key(unit): unit
    for unit in (
        "mm",
        "cm",
        "m",
        "kN",
        "kN/m",
        "N",
        "MN",
        "tonnes",
        "kg",
        "kNm",
        "kN/m²",
        "N/m²",
        "N/mm²",
        "kN/m³",
        "kg/m³",
    )
}
_CONVERSIONS: dict[str, dict[str, float]] = {
    "mm": {"mm": 1, "cm": 10, "m": 1000, "metres": 1000, "meters": 1000},
    "kN": _FORCES,
    "kNm": {"knm": 1, "nm": 1e-3, "nmm": 1e-6, "knm/m": 1},
    "kN/m²": {"kn/m2": 1, "kpa": 1, "n/m2": 1e-3, "pa": 1e-3},
    "N/mm²": {"n/mm2": 1, "mpa": 1, "n": 1},
    "kN/m³": {"kn/m3": 1, "kg/m3": 9.81e-3},
    "kg/m³": {"kg/m3": 1},
    "%": {"%": 1},
    "": {},
}
_BRACKETED = re.compile(r"(.+?)\s*[(\[](?:in )?([^)\]]*)[)\]]", re.DOTALL)
_TRAILING = re.compile(r"(.+?)(?:\s+in\s+|\s*,\s*|\s+/\s+|[\s_]+)([^\s_]+)", re.DOTALL)


def header_of(spec: Field) -> str:
    return spec.header or spec.name


ALL = {spec.path: spec for spec in (*FIELDS.values(), *SIMPLE.values(), SIZE, THINNER_WAY, *PLACES)}
_BY_HEADER = {plain(name): spec for spec in ALL.values() for name in spec.aliases}
_BY_HEADER |= {plain(name): ALL[path] for path, names in _OTHER_WORDS.items() for name in names}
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
