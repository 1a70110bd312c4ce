"""Released names, which now live in `schedule`."""

from calcs.files.schedule.choices import IGNORE, Choices, Meaning

__all__ = ["IGNORE", "Choices", "Meaning"]
