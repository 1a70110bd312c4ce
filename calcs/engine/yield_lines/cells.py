"""The wall cut into rectangular cells, within each of which the masonry is alike and the load is linear."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcs.engine.yield_lines.model import Panel

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]


class Lines(NamedTuple):
    """Each runs to the right, or straight up."""

    x0: Floats
    y0: Floats
    x1: Floats
    y1: Floats

    @property
    def length(self) -> Floats:
        return np.hypot(self.x1 - self.x0, self.y1 - self.y0)

    def only(self, chosen: Indices | Flags) -> "Lines":
        return Lines(*(values[chosen] for values in self))


class Pieces(NamedTuple):
    """Lines cut at the cells' edges. A piece that lies along an edge belongs to the cell above it, or to its right."""

    line: Indices
    ends: Lines
    column: Indices
    row: Indices


class Cells:
    """Cell (i, j) lies between xs[i] and xs[i + 1], and between ys[j] and ys[j + 1].

    Tables have one more column and row, which are empty. They stand for all that is outside the wall, also at index −1.
    """

    def __init__(self, panel: Panel) -> None:
        xs = {x for part in panel.parts for x in (part.x0, part.x1)}
        xs |= {x for joint in panel.weak_joints for x in (joint.x0, joint.x1)}
        ys = {y for part in panel.parts for y in (part.y0, part.y1)}
        self.xs = np.array(sorted({0.0, panel.length, *panel.posts, *xs}))
        self.ys = np.array(sorted({0.0, panel.height, *(joint.y for joint in panel.weak_joints), *ys}))
        self.is_masonry = np.zeros((len(self.xs), len(self.ys)), dtype=bool)
        self.is_masonry[:-1, :-1] = True
        for hole in panel.holes:
            self.is_masonry[self.columns(hole.x0, hole.x1), self.rows(hole.y0, hole.y1)] = False

    def columns(self, x0: float, x1: float) -> slice:
        return slice(int(self.xs.searchsorted(x0)), int(self.xs.searchsorted(x1)))

    def rows(self, y0: float, y1: float) -> slice:
        return slice(int(self.ys.searchsorted(y0)), int(self.ys.searchsorted(y1)))

    def quadrants(self, x: Floats, y: Floats) -> Flags:
        """Whether there is masonry beside each point: [left or right, below or above, point]."""
        columns = np.array([self.xs.searchsorted(x, "left"), self.xs.searchsorted(x, "right")]) - 1
        rows = np.array([self.ys.searchsorted(y, "left"), self.ys.searchsorted(y, "right")]) - 1
        found: Flags = self.is_masonry[columns[:, None], rows[None]]
        return found

    def cut(self, lines: Lines) -> Pieces:
        line, column, x0, y0, x1, y1 = _cut_at(self.xs, *lines)
        falls = y1 < y0
        low_x, high_x = np.where(falls, x1, x0), np.where(falls, x0, x1)
        part, row, y0, x0, y1, x1 = _cut_at(self.ys, np.minimum(y0, y1), low_x, np.maximum(y0, y1), high_x)
        falls = falls[part]
        ends = Lines(np.minimum(x0, x1), np.where(falls, y1, y0), np.maximum(x0, x1), np.where(falls, y0, y1))
        return Pieces(line[part], ends, column[part], row)


def _cut_at(
    marks: Floats, u0: Floats, v0: Floats, u1: Floats, v1: Floats
) -> tuple[Indices, Indices, Floats, Floats, Floats, Floats]:
    """Cut lines, with u0 ≤ u1, where u passes a mark. Gives each part's line, interval and ends."""
    first = marks.searchsorted(u0, "right") - 1
    counts = np.maximum(marks.searchsorted(u1, "left") - first, 1)
    line = np.repeat(np.arange(len(u0)), counts)
    interval = np.arange(len(line)) + (first + counts - counts.cumsum())[line]
    slope = ((v1 - v0) / np.where(u1 > u0, u1 - u0, 1.0))[line]
    u0, v0, u1, v1 = u0[line], v0[line], u1[line], v1[line]
    start = np.maximum(u0, marks[interval])
    end = np.minimum(u1, np.append(marks, np.inf)[interval + 1])
    # Ends that are not cut stay exact, and no cut overshoots one, so that just one piece reaches each edge of a cell.
    low, high = np.minimum(v0, v1), np.maximum(v0, v1)
    at_start, at_end = (np.minimum(np.maximum(v0 + slope * (u - u0), low), high) for u in (start, end))
    return line, interval, start, at_start, end, np.where(end == u1, v1, at_end)
