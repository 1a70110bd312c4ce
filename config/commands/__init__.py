"""The subcommands of `piercheck`."""

BAD_INPUT = 2
INTERRUPTED = 130


class CommandError(Exception):
    """Printed as it is, with no traceback."""
