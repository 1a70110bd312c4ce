"""From a valid member to its result."""

from calcs.engine.analysis.analyse import analyse

__all__ = ["analyse"]
