"""Design codes as data."""

from calcs.engine.tables.codes import (
    STATUS_MEANINGS,
    Cell,
    Code,
    Codes,
    Column,
    Dispute,
    Row,
    Status,
    Table,
    cell_label,
)
from calcs.engine.tables.shipped import SHIPPED, code_from_toml, shipped_codes

__all__ = [
    "SHIPPED",
    "STATUS_MEANINGS",
    "Cell",
    "Code",
    "Codes",
    "Column",
    "Dispute",
    "Row",
    "Status",
    "Table",
    "cell_label",
    "code_from_toml",
    "shipped_codes",
]
