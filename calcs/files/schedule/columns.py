"""What a column of a schedule can hold: our own header for it, and the units that it takes."""

import re
import unicodedata
from dataclasses import dataclass, replace

from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import FIELDS, Field
from calcs.files.spreadsheets.cells import unit_key

_SIMPLE = (
    Field(
        "Permanent load",
        path="simple.Gk",
        unit="kN",
        help="With Qk and wind, in place of load rows: one row a member.",
    ),
    Field("Imposed load", path="simple.Qk", unit="kN", help="Gk and Qk act at the row's e_b and e_t."),
    Field("Snow load", path="simple.Sk", unit="kN", help="Acts at the row's e_b and e_t."),
    Field("Wind pressure", path="simple.wind", unit="kN/m²", help="On one face at a time."),
    Field(
        "Factored load",
        path="simple.N_Ed",
        unit="kN",
        help="In place of Gk and Qk. Nothing is added to it, not even the self weight.",
    ),
)
SIMPLE = {spec.name: spec for spec in _SIMPLE}
SIZE = Field("Size", path="size", unit="mm", help="b × t, as in 440x215.")
BEARING_SIZE = Field("Bearing size", path="beams.bearing_size", unit="mm", help="Along b × along t, as in 133x100.")
PADSTONE_SIZE = Field(
    "Padstone size",
    path="beams.padstone_size",
    unit="mm",
    help="Its length first, as in 440x100x215. The wall's thickness tells which of the others is its depth.",
)
_PADSTONE_SIZES = (
    Field("Padstone length × width × depth", path="beams.padstone_b_t_depth", unit="mm", help="As in 440x100x215."),
    Field("Padstone length × depth × width", path="beams.padstone_b_depth_t", unit="mm", help="As in 440x215x100."),
)
THINNER_WAY = Field(
    "Eccentricity across the thinner side",
    path="simple.ecc",
    unit="mm",
    help="It is e_t, or e_b where b is the thinner side.",
)
# These go into the member's location.
PLACES = (
    Field("Level", path="place.level", is_text=True, aliases=("storey", "story", "floor level", "lvl")),
    Field("Grid", path="place.grid", is_text=True, aliases=("grid ref", "gridline", "grid reference")),
    Field("Drawing", path="place.drawing", is_text=True, aliases=("dwg", "drg", "drawing no", "drawing ref", "dwg no")),
)
ALL = {
    spec.path: spec
    for spec in (*FIELDS.values(), *_SIMPLE, SIZE, BEARING_SIZE, PADSTONE_SIZE, *_PADSTONE_SIZES, THINNER_WAY, *PLACES)
}
# Whole on a column, and per metre on a wall.
PER_METRE = ("loads.N", "loads.H", "loads.M_b", "loads.M_t", "simple.Gk", "simple.Qk", "simple.Sk", "simple.N_Ed")

# A wall's whole load, to be divided by its length.
SPREAD = unit_key("kN total")
# For a column that serves both kinds of member, by our unit.
EITHER = {unit: unit_key(f"{unit} or {unit}/m") for unit in ("kN", "kNm")}
# For each unit of ours, what a header may say and what to multiply by.
_FORCES = {"kn": 1.0, "n": 1e-3, "mn": 1e3, "kn/m": 1.0, "n/m": 1e-3, "newtons": 1e-3, "kg": 9.81e-3, "kgf": 9.81e-3}
_FORCES |= dict.fromkeys(("t", "te", "tf", "tonne", "tonnes", "t/m", "tonnes/m"), 9.81)
_CONVERSIONS: dict[str, dict[str, float]] = {
    "mm": {"mm": 1, "cm": 10, "m": 1000, "metres": 1000, "meters": 1000},
    "kN": _FORCES | {SPREAD: 1, EITHER["kN"]: 1},
    "kNm": {"knm": 1, "nm": 1e-3, "nmm": 1e-6, "knm/m": 1, EITHER["kNm"]: 1},
    "kN/m²": {"kn/m2": 1, "kpa": 1, "n/m2": 1e-3, "pa": 1e-3},
    "N/mm²": {"n/mm2": 1, "mpa": 1, "n": 1},
    "kN/m³": {"kn/m3": 1, "kg/m3": 9.81e-3},
    "kg/m³": {"kg/m3": 1},
    "mm²": {"mm2": 1, "cm2": 100},
    "cm⁴": {"cm4": 1, "mm4": 1e-4},
    "%": {"%": 1},
    "m": {"m": 1, "metres": 1, "meters": 1, "mm": 1e-3},
    "km": {"km": 1, "m": 1e-3},
    "m/s": {"m/s": 1},
    "kN/m": {"kn/m": 1, "kg/m": 9.81e-3},
    "°": {"°": 1, "deg": 1, "degrees": 1},
    "": {},
}
_OFFERED = ("mm", "cm", "m", "kN", "kN/m", "kN total", "kN or kN/m", "N", "MN", "tonnes", "kg")
_OFFERED_TOO = ("kNm", "kNm/m", "kNm or kNm/m", "kN/m²", "N/m²", "N/mm²", "kN/m³", "kg/m³", "mm²", "cm⁴")
UNITS_ON_OFFER = {unit_key(unit): unit for unit in (*_OFFERED, *_OFFERED_TOO)}
_BRACKETED = re.compile(r"(.+?)\s*[(\[](?:in )?([^)\]]*)[)\]]", re.DOTALL)


def header_of(spec: Field) -> str:
    return spec.header or spec.name


def title_of(spec: Field, *, per_metre: bool = False) -> str:
    """As we write it: in ASCII, as some code pages have no ² or ³."""
    unit = spec.unit.replace("²", "2").replace("³", "3").replace("⁴", "4").replace("°", "deg") + "/m" * per_metre
    return f"{header_of(spec)} ({unit})" if unit else header_of(spec)


OWN_HEADERS = {plain(name): spec for spec in ALL.values() for name in (header_of(spec), spec.path)}
ALIASES = {plain(name): spec for spec in ALL.values() for name in spec.aliases}


@dataclass(frozen=True, slots=True)
class Heading:
    """`unit` is the one that the schedule states, as `unit_key` gives it.

    `source` tells apart the beams, floors or loads that share a row, such as "Roof" and "First floor".
    """

    spec: Field
    unit: str = ""
    source: str = ""

    @property
    def scale(self) -> float:
        return _CONVERSIONS[self.spec.unit][self.unit] if self.unit else 1.0

    @property
    def per_metre(self) -> bool:
        """Of a load that could have been whole. A beam's own weight never is."""
        return self.unit.endswith("/m") and not self.suits_either and self.spec.unit != "kN/m"

    @property
    def suits_either(self) -> bool:
        """Its values are whole for a column, and per metre for a wall."""
        return self.unit in EITHER.values()

    @property
    def slot(self) -> tuple[str, str, bool]:
        """No two columns may share one. Walls' loads and columns' loads can stand side by side."""
        return self.spec.path, self.source, self.per_metre

    def takes(self, unit: str) -> bool:
        return unit_key(unit) in ("", *_CONVERSIONS[self.spec.unit])

    def in_unit(self, unit: str) -> "Heading":
        if not unit or not unit_key(unit):
            return self
        if not self.takes(unit):
            mend = f"Give it in {self.spec.unit}." if self.spec.unit else "It has none."
            raise ValueError(f"“{unit[:20]}” is not a unit for this. {mend}")
        changed = replace(self, unit=unit_key(unit))
        if self.spec.root == "beams" and (changed.per_metre or changed.suits_either):
            raise ValueError("A beam's reaction is whole, on a wall too. Give it in kN.")
        return changed


def split_unit(text: str) -> tuple[str, str]:
    """A header, and any unit in brackets after it."""
    text = unicodedata.normalize("NFKC", text[:200])
    match = _BRACKETED.fullmatch(text)
    return (match[1], match[2]) if match else (text, "")
