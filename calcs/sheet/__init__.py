"""The wording and order that the screen and the PDF share. It reads a stored result, and computes nothing."""

from calcs.sheet.blocks import equation, numbered_blocks
from calcs.sheet.parts import PARTS_TITLE, part_rows
from calcs.sheet.provide import provisions
from calcs.sheet.short import governing_blocks
from calcs.sheet.statements import (
    AXES_AND_SIGNS,
    DIAGRAMS,
    FACTORS,
    FORCES,
    RULE_MARKS,
    override_reason,
    override_texts,
    standards_text,
    status_key,
    table_rows,
    tables_statement,
    unconfirmed_count,
)
from calcs.sheet.verdict import (
    STATUS_WORDS,
    cautions,
    check_row,
    check_rows,
    failures,
    governing_place,
    governing_text,
    tone,
    utilisation_text,
)

__all__ = [
    "AXES_AND_SIGNS",
    "DIAGRAMS",
    "FACTORS",
    "FORCES",
    "PARTS_TITLE",
    "RULE_MARKS",
    "STATUS_WORDS",
    "cautions",
    "check_row",
    "check_rows",
    "equation",
    "failures",
    "governing_blocks",
    "governing_place",
    "governing_text",
    "numbered_blocks",
    "override_reason",
    "override_texts",
    "part_rows",
    "provisions",
    "standards_text",
    "status_key",
    "table_rows",
    "tables_statement",
    "tone",
    "unconfirmed_count",
    "utilisation_text",
]
