"""Released names, which now live in `schedule`."""

from calcs.files.schedule.reader import read_schedule, read_schedules

__all__ = ["read_schedule", "read_schedules"]
