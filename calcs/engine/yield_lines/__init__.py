"""The collapse of a wall with openings under lateral load, by a search over yield lines."""

from calcs.engine.yield_lines.model import (
    ExternalWork,
    Hole,
    LineLoad,
    Mechanism,
    Panel,
    Pressure,
    SearchError,
    Support,
    WeakJoint,
    YieldLine,
    Zone,
)
from calcs.engine.yield_lines.solving import solve
from calcs.engine.yield_lines.work_equation import work_ratio

__all__ = [
    "ExternalWork",
    "Hole",
    "LineLoad",
    "Mechanism",
    "Panel",
    "Pressure",
    "SearchError",
    "Support",
    "WeakJoint",
    "YieldLine",
    "Zone",
    "solve",
    "work_ratio",
]
