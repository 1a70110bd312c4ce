"""What the name of a rolled steel section tells."""

import re

_SERIES = "UB|UC|UKB|UKC|PFC|RSJ"
_FIGURE = r"(\d{1,4}(?:\.\d+)?)"
_NAME = re.compile(rf"({_SERIES})?{_FIGURE}X{_FIGURE}X{_FIGURE}(?:KG(?:/M)?)?({_SERIES})?", re.ASCII)
SHALLOWEST = 76


def _figures(section: str) -> tuple[float | None, float | None]:
    """Any other name is only a label: the third figure of a hollow section or an angle is its thickness."""
    match = _NAME.fullmatch("".join(section.upper().replace("×", "X").split()))
    if not match or not (match[1] or match[5]) or float(match[2]) < SHALLOWEST:
        return None, None
    return float(match[3]) or None, float(match[4]) or None


def width_of(section: str) -> float | None:
    """In mm."""
    return _figures(section)[0]


def mass_of(section: str) -> float | None:
    """In kg/m."""
    return _figures(section)[1]
