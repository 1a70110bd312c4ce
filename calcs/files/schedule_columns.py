"""Released names, which now live in `schedule`."""

from calcs.files.schedule.columns import ALL, SIMPLE, Heading, header_of, split_unit
from calcs.files.schedule.meanings import read_heading

__all__ = ["ALL", "SIMPLE", "Heading", "header_of", "read_heading", "split_unit"]
