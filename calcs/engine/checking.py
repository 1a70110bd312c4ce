"""The way in: from a member as it is given to its result."""

from typing import Any

from calcs.engine.analysis import analyse
from calcs.engine.inputs import Member
from calcs.engine.inputs.validation import read_member
from calcs.engine.result import Result
from calcs.engine.tables import Codes, shipped_codes
from calcs.engine.takedown import Takedown, finder


def check(
    column: dict[str, Any] | Member,
    codes: Codes | None = None,
    *,
    working: bool = True,
    time_limit: float | None = None,
) -> Result:
    """Check one member, given as in a column file. Raises InputError, naming each field at fault.

    A `Member` must have come from `read_member`.
    `codes` replaces the shipped tables. Without `working`, the verdict and checks are the same, and come sooner.
    Past `time_limit`, in seconds, it raises TimeLimitError, which is an InputError.
    """
    codes = shipped_codes() if codes is None else codes
    member = column if isinstance(column, Member) else read_member(column, codes)
    member = Takedown(finder([]), codes).resolve(member)
    return analyse(member, codes[member.code], working=working, time_limit=time_limit)
