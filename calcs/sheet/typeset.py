"""Subscripts, powers and units in the engine's own text. Users' text must never pass through here."""

import re
from functools import lru_cache
from html import escape
from typing import Literal

Style = Literal["", "sub", "sup", "unit"]
Run = tuple[str, Style]

_LETTER = "A-Za-zΑ-ω"
_MARKUP = re.compile(
    rf"(?P<base>(?<![\w])(?:SR|[{_LETTER}])′?)_(?P<sub>[A-Za-z0-9∞φ]+(?:,[A-Za-z0-9]+)*)(?!_)"
    rf"|\^(?P<sup>[{_LETTER}]|\d+(?:\.\d+)?)"
    r"|(?P<unit>\u00a0[A-Za-z%°/²³]+)"
)


@lru_cache(maxsize=4096)
def runs(text: str) -> tuple[Run, ...]:
    found: list[Run] = []
    position = 0
    for match in _MARKUP.finditer(text):
        if before := text[position : match.start()] + (match["base"] or ""):
            found.append((before, ""))
        found.append(
            (match["sub"], "sub")
            if match["sub"]
            else (match["sup"], "sup")
            if match["sup"]
            else (match["unit"], "unit")
        )
        position = match.end()
    if rest := text[position:]:
        found.append((rest, ""))
    return tuple(found)


@lru_cache(maxsize=4096)
def html(text: str) -> str:
    """The same runs. No markup holds a character that is escaped, so the whole is escaped first."""
    return _MARKUP.sub(_tagged, escape(text))


def _tagged(match: re.Match[str]) -> str:
    base, sub, sup, unit = match.groups()
    if sub:
        return f"{base}<sub>{sub}</sub>"
    return f"<sup>{sup}</sup>" if sup else f'<span class="u">{unit}</span>'
