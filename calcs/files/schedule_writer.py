"""Released names, which now live in `schedule`."""

from calcs.files.schedule.writer import Rows, schedule_marks, schedule_rows, template_rows, write_rows

__all__ = ["Rows", "schedule_marks", "schedule_rows", "template_rows", "write_rows"]
