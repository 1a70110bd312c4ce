"""What a workbook's formatting says about a cell, beyond its value. Every kind of workbook tells it the same way."""

import re
from typing import NamedTuple

from calcs.files.entries import listed
from calcs.files.spreadsheets.cells import Figure, Unreadable, Value

DATE = Unreadable("The spreadsheet has turned this into a date. Format the cell as a number or text, and retype it.")
RECALCULATE = (
    "Open the workbook, set it to calculate automatically, recalculate it all (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in "
    "LibreOffice), and only then save it."
)
UNSAVED = Unreadable(f"This formula has no saved result. {RECALCULATE}")
SAVED_RESULTS = "Any formulas were read by their saved results. Only an .xlsx file says whether those may be old."
_FORMAT_TEXT = re.compile(r'"[^"]*"|[\\_*].|\[[^\[\]]*\]')


class Style(NamedTuple):
    """`kind` is "d" for a date, "%" for a percentage, or "". `unit` is any word that the format puts after a number."""

    kind: str = ""
    unit: str = ""
    is_struck: bool = False

    def shown(self, number: float, *, is_formula: bool = False) -> Value:
        if self.kind == "d":
            return DATE
        if self.kind == "%":
            return f"{number * 100:.12g}%"
        if not (self.unit or is_formula):
            return number
        figure = Figure(number)
        figure.unit, figure.is_formula = self.unit, is_formula
        return figure


def unit_in(text: str) -> str:
    """Of what a format prints after the number: a bracket or a space is no unit."""
    return text.strip() if re.search(r"[^\W\d]", text) else ""


def style_of(code: str) -> Style:
    """From one of Excel's number formats, such as `0.0" kN"`."""
    bare = _FORMAT_TEXT.sub("", code).casefold().replace("general", "")
    after = re.split(r"[0#?]|General", code.partition(";")[0])[-1]
    text = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', after))
    return Style("d" if set(bare) & set("dmyhs") else "%" * ("%" in bare), unit_in(text))


def error_cell(text: str) -> Unreadable:
    return Unreadable(f"The cell shows the error {text[:20]}. Mend it in the spreadsheet.")


def notices_of(struck_rows: list[int], *, has_hidden: bool) -> list[str]:
    notices = []
    if struck_rows:
        notices.append(f"Cells that are struck out were read like the others: {listed('row', struck_rows)}.")
    if has_hidden:
        notices.append("The sheet has hidden rows or columns. They were read like the others.")
    return notices
