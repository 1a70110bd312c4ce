"""Released names, which now live in `schedule`."""

from calcs.files.schedule.description import described_columns
from calcs.files.schedule.layout import Layout, is_header, read_layout

__all__ = ["Layout", "described_columns", "is_header", "read_layout"]
