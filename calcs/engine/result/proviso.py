"""What qualifies a pass."""

from typing import NamedTuple


class Proviso(NamedTuple):
    """The headline follows "Pass, " wherever the verdict is shown. No larger section would remove a lasting one."""

    headline: str
    text: str
    lasting: bool = False
