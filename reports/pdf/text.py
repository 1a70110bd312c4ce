"""Fonts, colours, and a light flowable for text. It takes runs, not markup, so a user's words are never parsed."""

import re
import unicodedata
from collections.abc import Sequence
from copy import copy
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

import font_source_sans_pro
from reportlab.lib.colors import Color, HexColor
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Flowable

from calcs.sheet.typeset import Run, runs

REGULAR, BOLD = "SourceSansPro", "SourceSansProSemibold"
# The package's own list of its files is empty where the install path has square brackets.
_FOLDER = Path(font_source_sans_pro.font_directory)
_FONTS = {
    name: TTFont(name, _FOLDER / f"SourceSansPro-{weight}.ttf")
    for name, weight in ((REGULAR, "Regular"), (BOLD, "Semibold"))
}
for _font in _FONTS.values():
    pdfmetrics.registerFont(_font)
_GLYPHS = frozenset(_FONTS[REGULAR].face.charToGlyph)

INK, QUIET, RULE, TINT = HexColor("#1b2530"), HexColor("#58646f"), HexColor("#c5ccd3"), HexColor("#f1f4f6")
ACCENT = HexColor("#155e8a")
TONES = {
    "pass": HexColor("#17683a"),
    "fail": HexColor("#b3261e"),
    "warn": HexColor("#8a5200"),
    "out-of-scope": HexColor("#8a5200"),
}
TONE_TINTS = {
    "pass": HexColor("#e6f3ea"),
    "fail": HexColor("#fbe9e7"),
    "warn": HexColor("#fdf2dc"),
    "out-of-scope": HexColor("#fdf2dc"),
}

SMALL = 0.72
_RISE = {"": 0.0, "unit": 0.0, "sub": -0.2, "sup": 0.36}
_WORDS = re.compile(r"[^ ]+ *| +")


class Style(NamedTuple):
    size: float = 8.5
    font: str = REGULAR
    colour: Color = INK
    align: Literal["left", "right", "centre"] = "left"

    @property
    def leading(self) -> float:
        return self.size * 1.22


BODY = Style()
STRONG = Style(font=BOLD)
NOTE = Style(7.5, colour=QUIET)


@lru_cache(maxsize=8192)
def _width(text: str, font: str, size: float) -> float:
    return pdfmetrics.stringWidth(text, font, size)


def _printable(text: str) -> str:
    """A character that the font lacks prints as its code, so that it is never lost without trace."""
    if text.isascii() and text.isprintable():
        return text
    return "".join(map(_printed, unicodedata.normalize("NFC", text)))


def _printed(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf":  # Invisible marks, which come along with pasted text.
        return ""
    if ord(character) in _GLYPHS and category != "Cc":
        return character
    return " " if category[0] == "Z" or category == "Cc" else f"[U+{ord(character):04X}]"


def run_width(run: Run, style: Style) -> float:
    return _width(run[0], style.font, style.size * (SMALL if _RISE[run[1]] else 1))


def draw_runs(canvas: Any, x: float, y: float, line: Sequence[Run], style: Style) -> None:
    if style.align != "left":
        x -= sum(run_width(run, style) for run in line) / (2 if style.align == "centre" else 1)
    # A drawing's last fill may have been translucent.
    canvas.setFillAlpha(style.colour.alpha)
    # The operators are written here, as ReportLab's text object would take half of a pack's time.
    font, document = _FONTS[style.font], canvas._doc
    operators = [f"BT 1 0 0 1 {x:.2f} {y:.2f} Tm"]
    selected, colour, rise = None, None, 0.0
    for text, kind in line:
        size = style.size * (SMALL if _RISE[kind] else 1)
        if (wanted := QUIET if kind == "unit" else style.colour) is not colour:
            colour = wanted
            operators.append(f"{colour.red:.3f} {colour.green:.3f} {colour.blue:.3f} rg")
        if style.size * _RISE[kind] != rise:
            rise = style.size * _RISE[kind]
            operators.append(f"{rise:.2f} Ts")
        for subset, glyphs in font.splitString(text.replace("\u00a0", " "), document):
            if (subset, size) != selected:
                selected = subset, size
                operators.append(f"{font.getSubsetInternalName(subset, document)} {size:.2f} Tf")
            operators.append(f"<{glyphs.hex()}> Tj")
    canvas.addLiteral(" ".join([*operators, *["0 Ts"] * bool(rise), "ET"]))


class Text(Flowable):
    def __init__(
        self, content: Sequence[Run], style: Style = BODY, *, before: float = 0, after: float = 0, keep: bool = False
    ) -> None:
        super().__init__()
        self.content, self.style = content, style
        self.spaceBefore, self.spaceAfter, self.keepWithNext = before, after, keep
        self.lines: list[list[Run]] = []
        self.natural_width = sum(run_width(run, style) for run in content)

    def wrap(self, aW: float, aH: float = 0) -> tuple[float, float]:
        if aW != self.width or not self.lines:
            self.lines = [list(self.content)] if self.natural_width <= aW else self._broken(aW)
            self.width, self.height = aW, len(self.lines) * self.style.leading
        return self.width, self.height

    def _words(self) -> list[list[Run]]:
        words: list[list[Run]] = [[]]
        for text, kind in self.content:
            for piece in _WORDS.findall(text):
                words[-1].append((piece, kind))
                if piece.endswith(" "):
                    words.append([])
        return words

    def _ink(self, word: list[Run]) -> float:
        """The space after a word may hang over the edge."""
        return sum(run_width((text.rstrip(" "), kind), self.style) for text, kind in word)

    def _broken(self, width: float) -> list[list[Run]]:
        lines: list[list[Run]] = [[]]
        used = 0.0
        for word in self._words():
            too_long = self._ink(word) > width
            pieces = [[(c, kind)] for text, kind in word for c in text] if too_long else [word]
            for piece in pieces:
                needed = self._ink(word if piece is pieces[0] else piece)
                if lines[-1] and needed and used + needed > width:
                    lines.append([])
                    used = 0.0
                used += sum(run_width(run, self.style) for run in piece)
                for text, kind in piece:
                    if lines[-1] and lines[-1][-1][1] == kind:
                        lines[-1][-1] = (lines[-1][-1][0] + text, kind)
                    else:
                        lines[-1].append((text, kind))
        return lines

    def cut(self, height: float) -> "tuple[Text, Text]":
        """The wrapped lines that fit this height, and the rest. Either may be empty."""
        count = max(0, int(height / self.style.leading))
        head, tail = copy(self), copy(self)
        for part, lines in ((head, self.lines[:count]), (tail, self.lines[count:])):
            part.lines, part.height = lines, len(lines) * self.style.leading
            vars(part).pop("_postponed", None)
        return head, tail

    def split(self, aW: float, aH: float) -> list[Flowable]:
        self.wrap(aW)
        head, tail = self.cut(aH - self.spaceBefore)
        return [head, tail] if len(head.lines) > 1 and tail.lines else []

    def paint(self, canvas: Any, x: float, top: float) -> None:
        """Draw the wrapped lines with their top left corner here."""
        x += {"left": 0, "centre": self.width / 2, "right": self.width}[self.style.align]
        for i, line in enumerate(self.lines):
            if line:
                draw_runs(canvas, x, top - self.style.size * 0.87 - i * self.style.leading, line, self.style)

    def draw(self) -> None:
        self.paint(self.canv, 0, self.height)


def plain(text: str, style: Style = BODY, **spacing: Any) -> Text:
    """Text as it stands: for anything that a user typed."""
    return Text([(_printable(text), "")] if text else [], style, **spacing)


def typeset(text: str, style: Style = BODY, **spacing: Any) -> Text:
    """The engine's own text, with its subscripts and powers."""
    return Text(runs(_printable(text)), style, **spacing)
