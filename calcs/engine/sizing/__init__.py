"""Searches for a member that passes."""

from calcs.engine.sizing.sizer import LOAD_FACTOR, Changes, Sizer, Suggestion
from calcs.engine.sizing.units import BLOCK_WIDTHS, BRICK_WIDTH, JOINT, LONGEST_SIDE

__all__ = ["BLOCK_WIDTHS", "BRICK_WIDTH", "JOINT", "LOAD_FACTOR", "LONGEST_SIDE", "Changes", "Sizer", "Suggestion"]
