"""Released names, which now live in `spreadsheets`."""

from calcs.files.spreadsheets.cells import (
    DASHES,
    Figure,
    NumberStyle,
    Unreadable,
    Value,
    column_letter,
    number_and_unit,
    text_of,
    trim,
    unit_key,
)

__all__ = [
    "DASHES",
    "Figure",
    "NumberStyle",
    "Unreadable",
    "Value",
    "column_letter",
    "number_and_unit",
    "text_of",
    "trim",
    "unit_key",
]
