"""What a title, a sheet's name or a note speaks of. They are free text, so they raise questions and settle little."""

import re
from collections.abc import Iterable

from calcs.files.schedule.header_rows import HeaderRows
from calcs.files.spreadsheets.grid import Grid

BEAMS = re.compile(r"\b(beams?|lintels?|reactions?|point loads?|pad ?stones?)\b", re.IGNORECASE)
PADSTONES = re.compile(r"\bpad ?stones?\b", re.IGNORECASE)
WALLS = re.compile(r"\bwalls?\b", re.IGNORECASE)
PIERS = re.compile(r"\b(piers?|columns?)\b", re.IGNORECASE)
FACTORED = re.compile(r"\b(factored|ULS|ultimate) (loads|reactions)\b|\bare (factored|ULS|ultimate)\b", re.IGNORECASE)
LOADS = re.compile(r"\d\s*(kN|tonnes?)\b|\b(reactions?|point loads?)\b", re.IGNORECASE)


def titles_of(rows: HeaderRows, grid: Grid) -> list[str]:
    """With the sheet's name."""
    return [text for _, cells in rows.titles for text in cells.values() if isinstance(text, str)] + [grid.title]


def speaking_of(subject: re.Pattern[str], texts: Iterable[str]) -> str:
    """The first text that does, short enough to quote. Empty if none does."""
    return next((text[:60] for text in texts if subject.search(text)), "")
