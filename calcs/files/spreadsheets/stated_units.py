"""Units that a schedule states away from a column's own header: in a group heading, a title or a footnote."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from calcs.files.spreadsheets.cells import unit_key

# For each unit of ours, all that people write for that kind of quantity, whether or not it can be converted.
_KINDS = {
    "kN": r"kN|MN|N|(?:mega)?newtons?|daN|tonnes?|tons?|te?|tf|kgf?|kilograms?|kips?|lbf?s?|pounds?",
    "mm": r"mm|cm|m|met(?:re|er)s?|millimet(?:re|er)s?|centimet(?:re|er)s?|inch(?:es)?|ft|feet",
    "kN/m²": r"kN/m2|kPa|N/m2|Pa|psf|kgf?/m2|t/m2|daN/m2",
    "N/mm²": r"N/mm2|MPa|psi|ksi|kgf?/cm2",
    "kN/m³": r"kN/m3|kg/m3|t/m3|pcf",
    "kNm": r"kN[-.· ]?m(?:/m)?|Nmm|N[-.·]?m|t[-.·]m|kip[-. ]?ft",
}
_KINDS["kN"] = rf"(?:{_KINDS['kN']})(?:/m|/ft| per met(?:re|er))?"
_ANY = "|".join(_KINDS[kind] for kind in ("kN/m²", "N/mm²", "kN/m³", "kNm", "kN", "mm"))
_END = r"(?![\w/²³-])"
_INTRODUCED = re.compile(
    rf"(?:\bin\s+|\bare\s+|[(\[:=]\s*|\bunits?\s+|\b(?:loads|forces)\s*[-–,]\s*)({_ANY}){_END}", re.IGNORECASE
)
# These can mean nothing else, wherever they stand.
_UNMISTAKABLE = re.compile(
    rf"(?<![\w/])(tonnes?|tons?|kips?|kgf?|MN|meganewtons?|lbs?|kN/m|kN per met(?:re|er)){_END}", re.IGNORECASE
)
# Loads that are scaled, or spread along a wall, with no unit to say so.
_QUALIFIED = re.compile(
    r"\b(?:loads?|forces|reactions)\b[^.;]{0,20}?"
    r"((?<![^\s(\[])(?<!\d )[x×*]\s*10+\b(?!\s*(?:mm|[x×]))|\b10+\s*kN\b"
    r"|(?<!kN )\bper (?:linear |running )?m(?:et(?:re|er))?(?![\w²]))",
    re.IGNORECASE,
)
_OF_THEM_ALL = re.compile(
    r"(?:^|[.;:,(–-]|\ball)\s*(?:loads|forces|reactions|dimensions|dims|sizes|units)\s*(?:are\s*)?(?:in\s+|[(\[:,–-]\s*)?$",
    re.IGNORECASE,
)
_OTHER_NAMES = {"kN/m²": ("kpa",), "N/mm²": ("mpa",), "mm": ("millimetres", "millimeters")}


class Stated(NamedTuple):
    """`kind` is our unit for that kind of quantity. A general statement is about every load, or every size."""

    unit: str
    kind: str
    is_general: bool

    @property
    def is_ours(self) -> bool:
        return unit_key(self.unit) in (unit_key(self.kind), *_OTHER_NAMES.get(self.kind, ()))


def kind_of(unit: str) -> str:
    """Empty for what is no unit that we know of."""
    text = unicodedata.normalize("NFKC", unit).replace("^", "").strip()
    return next((kind for kind, pattern in _KINDS.items() if re.fullmatch(pattern, text, re.IGNORECASE)), "")


def units_in(sentence: str) -> Iterator[Stated]:
    text = unicodedata.normalize("NFKC", sentence[:2000]).replace("^", "")
    found = {match.start(1): match[1] for pattern in (_UNMISTAKABLE, _INTRODUCED) for match in pattern.finditer(text)}
    for start, unit in sorted(found.items()):
        is_general = bool(_OF_THEM_ALL.search(text[:start]))
        yield Stated(unit, kind_of(unit), is_general)
        if is_general and kind_of(unit) == "kN/m²":
            # Then a load with no unit of its own may be one on an area.
            yield Stated(unit, "kN", is_general=False)
    for match in _QUALIFIED.finditer(text):
        yield Stated(match[1], "kN", is_general=False)
