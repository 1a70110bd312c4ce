"""What a check of a member gives back."""

from calcs.engine.result.check import Check, finite
from calcs.engine.result.data import ResultData, Status
from calcs.engine.result.member_result import ENGINE_VERSION, Result

__all__ = ["ENGINE_VERSION", "Check", "Result", "ResultData", "Status", "finite"]
