"""Where the nodes go."""

import math
from itertools import pairwise

import numpy as np

from calcs.engine.yield_lines.cells import Cells, Floats
from calcs.engine.yield_lines.model import Panel


def grid(panel: Panel, cells: Cells, count: int) -> Floats:
    """About `count` nodes, with lines of them on every edge of a cell."""
    spacing = math.sqrt(panel.length * panel.height / count)
    xs, ys = (_divided(marks, spacing) for marks in (cells.xs, cells.ys))
    x, y = (values.ravel() for values in np.meshgrid(xs, ys, indexing="ij"))
    return np.column_stack([x, y])[cells.quadrants(x, y).any(axis=(0, 1))]


def _divided(marks: Floats, spacing: float) -> Floats:
    parts = [np.linspace(a, b, max(2, round((b - a) / spacing)) + 1) for a, b in pairwise(marks)]
    return np.unique(np.concatenate(parts))
