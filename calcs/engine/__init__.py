"""Masonry column and wall checks in plain Python: no Django, no database and no global state.

from calcs.engine import check
check(column_dict).to_dict()
"""

from calcs.engine.checking import check
from calcs.engine.errors import InputError, Problem
from calcs.engine.inputs import Member
from calcs.engine.inputs.validation import read_member
from calcs.engine.result import ENGINE_VERSION, Result
from calcs.engine.tables import shipped_codes

__all__ = ["ENGINE_VERSION", "InputError", "Member", "Problem", "Result", "check", "read_member", "shipped_codes"]
