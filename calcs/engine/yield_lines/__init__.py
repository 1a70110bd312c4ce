"""The collapse of a wall with openings under lateral load, by a search over yield lines."""

from calcs.engine.yield_lines.model import (
    BaseJoint,
    ExternalWork,
    Hole,
    LineLoad,
    Mechanism,
    OverAPost,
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
    "BaseJoint",
    "ExternalWork",
    "Hole",
    "LineLoad",
    "Mechanism",
    "OverAPost",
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
