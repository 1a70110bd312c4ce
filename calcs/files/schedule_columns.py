"""Released names, which now live in `schedule`."""

from calcs.files.schedule.columns import ALL, SIMPLE, Heading, header_of, read_heading, split_unit

__all__ = ["ALL", "SIMPLE", "Heading", "header_of", "read_heading", "split_unit"]
