"""Searches for a member that passes."""

from calcs.engine.sizing.search import LOAD_FACTOR, MOST_SUGGESTIONS, Changes, Suggestion
from calcs.engine.sizing.sizer import (
    BAR_DIAMETERS,
    BLOCK_STRENGTHS,
    BRICK_STRENGTHS,
    CHART_POINTS,
    MORTARS,
    WALL_SPACINGS,
    Sizer,
)
from calcs.engine.sizing.units import BLOCK_WIDTHS, BRICK_WIDTH, JOINT, LONGEST_SIDE

__all__ = [
    "BAR_DIAMETERS",
    "BLOCK_STRENGTHS",
    "BLOCK_WIDTHS",
    "BRICK_STRENGTHS",
    "BRICK_WIDTH",
    "CHART_POINTS",
    "JOINT",
    "LOAD_FACTOR",
    "LONGEST_SIDE",
    "MORTARS",
    "MOST_SUGGESTIONS",
    "WALL_SPACINGS",
    "Changes",
    "Sizer",
    "Suggestion",
]
