"""Where the nodes go: first on a coarse grid, and then on finer ones round the corners of the mechanism found so far."""

import math
from bisect import bisect
from itertools import pairwise

import numpy as np

from calcs.engine.yield_lines.cells import Cells, Floats
from calcs.engine.yield_lines.model import Panel

# The coarsest grid divides the wall's shorter side into so many columns or rows, within limits for a long or tall wall.
_COLUMNS, _MOST_COLUMNS = 4, 60
_ROWS, _MOST_ROWS = 6, 24
# A pier narrower than so many rows fails in a small pattern, so its edges start with twice the nodes.
_NARROW = 1.6
# How many nodes go along each edge from a corner.
_LEVER = 4
# Patterns flatten as √(m_1/m_2). Below the first ratio the rows get closer to suit, until the second is reached.
_FLAT, _FLATTEST = 0.15, 0.015


class Grids:
    """Level 0 is the coarsest. Each level halves the spacing, and all have lines on every jamb, sill, head and post."""

    def __init__(self, panel: Panel, cells: Cells) -> None:
        self._panel, self._cells = panel, cells
        self._parts = panel.parts
        self._marks = sorted(
            {0.0, panel.length, *panel.posts, *(x for part in self._parts for x in (part.x0, part.x1))}
        )
        size = min(panel.length, panel.height)
        mu = min((zone.m_1 / zone.m_2 for zone in panel.zones if zone.m_2 > 0), default=1.0)
        rows = _ROWS * math.sqrt(_FLAT / min(max(mu, _FLATTEST), _FLAT))
        self._rows = 2 * round(min(rows * panel.height / size, _MOST_ROWS) / 2)
        # Flat patterns are long too, so a long wall with more rows can do with fewer columns.
        most_columns = _MOST_COLUMNS * min(1.0, _ROWS / self._rows) ** 1.3
        across = max(size / _COLUMNS, panel.length / most_columns)
        self._columns = [max(2 if b - a > across / 4 else 1, round((b - a) / across)) for a, b in pairwise(self._marks)]
        corners = [(x, y) for x in (0, panel.length, *panel.posts) for y in (0, panel.height)]
        for hole in panel.holes:
            xs = (hole.x0, hole.x1, *(x for x in panel.posts if hole.x0 < x < hole.x1))
            corners += [(x, y) for x in xs for y in (hole.y0, hole.y1)]
        # Openings that overlap make corners of their own.
        x, y = (values.ravel() for values in np.meshgrid(cells.xs, cells.ys))
        is_corner = cells.quadrants(x, y).sum(axis=(0, 1)) % 2 == 1
        self._corners = np.vstack([corners, np.column_stack([x, y])[is_corner]])

    def xs(self, level: int) -> Floats:
        spans = zip(pairwise(self._marks), self._columns, strict=True)
        return np.unique(np.concatenate([np.linspace(a, b, count * 2**level + 1) for (a, b), count in spans]))

    def ys(self, level: int, marks: Floats) -> Floats:
        even = np.linspace(0, self._panel.height, self._rows * 2**level + 1)
        is_clear = np.abs(even[:, None] - marks).min(axis=1) > even[1] / 4
        return np.union1d(even[is_clear], marks)

    def coarse(self) -> Floats:
        """A sill or a head has nodes only as far as the next jamb or post on each side."""
        marks, nodes = self._marks, [self._joint_ends()]
        beside = [
            (marks[max(bisect(marks, part.x0) - 2, 0)], marks[min(bisect(marks, part.x1), len(marks) - 1)], part)
            for part in self._parts
        ]
        step = self._panel.height / self._rows
        for x in self.xs(0).tolist():
            near = (y for x0, x1, part in beside if x0 <= x <= x1 for y in (part.y0, part.y1))
            levels = sorted({0.0, self._panel.height, *near})
            is_narrow = x in marks and min(b - a for a, b in pairwise(marks) if a <= x <= b) < _NARROW * step
            ys = self.ys(int(is_narrow), np.array(levels))
            bare = [(a + b) / 2 for a, b in pairwise(levels) if b - a > step / 2 and not ((ys > a) & (ys < b)).any()]
            ys = np.union1d(ys, bare)
            nodes.append(np.column_stack([np.full(len(ys), x), ys]))
        return self.with_corners(*nodes)

    def around(self, points: Floats, level: int) -> Floats:
        """The nodes of that level which are nearest to each point, and their eight neighbours."""
        axes = []
        for values, at in zip((self.xs(level), self.ys(level, self._cells.ys)), points.T, strict=True):
            nearest = np.abs(values - at[:, None]).argmin(axis=1)
            axes.append(values[np.clip(nearest[:, None] + np.arange(-1, 2), 0, len(values) - 1)])
        near = np.column_stack([np.repeat(axes[0], 3, axis=1).ravel(), np.tile(axes[1], 3).ravel()])
        ends = self._joint_ends()
        is_among = (ends[:, 0] >= near[:, 0].min(initial=math.inf)) & (ends[:, 0] <= near[:, 0].max(initial=0))
        return np.vstack([near, ends[is_among], self._for_corner_levers(points, level)])

    def _for_corner_levers(self, points: Floats, level: int) -> Floats:
        """A line that runs into a corner of a bay may fork, but only gains if the fork has about the right proportions."""
        panel, xs, ys = self._panel, self.xs(level), self.ys(level, self._cells.ys)
        is_corner = np.isin(points[:, 0], (0, panel.length, *panel.posts)) & np.isin(points[:, 1], (0, panel.height))
        nodes: list[tuple[float, float]] = []
        for x, y in points[is_corner].tolist():
            column, row = int(xs.searchsorted(x)), int(ys.searchsorted(y))
            nodes += [(along, y) for along in xs[max(column - _LEVER, 0) : column + _LEVER + 1]]
            nodes += [(x, up) for up in ys[max(row - _LEVER, 0) : row + _LEVER + 1]]
        return np.array(nodes).reshape(-1, 2)

    def with_corners(self, *nodes: Floats) -> Floats:
        """Those on the masonry, and its corners, in order."""
        points = np.unique(np.vstack([self._corners, *nodes]), axis=0)
        on_masonry: Floats = points[self._cells.quadrants(*points.T).any(axis=(0, 1))]
        return on_masonry

    def _joint_ends(self) -> Floats:
        return np.array([(x, joint.y) for joint in self._panel.weak_joints for x in (joint.x0, joint.x1)]).reshape(
            -1, 2
        )
