"""The work that loads do when a line turns or slips.

Walk up the wall from the ground, which does not move. Each line that is crossed turns, or shifts, all that is above it.
So a line's work is that of the load in the strip above it, as if the strip were a cantilever standing on the line.
"""

import math
from collections.abc import Sequence

import numpy as np

from calcs.engine.yield_lines.cells import Cells, Floats, Indices, Lines, Pieces
from calcs.engine.yield_lines.model import LineLoad, Pressure, SearchError

# Two Gauss points integrate a cubic exactly.
_GAUSS = (0.5 - math.sqrt(3) / 6, 0.5 + math.sqrt(3) / 6)


class Loading:
    """Groups of loads, shared out among the cells. Each table holds the intensity at both ends: [end, group, i, j]."""

    def __init__(self, cells: Cells, groups: Sequence[Sequence[Pressure | LineLoad]]) -> None:
        self.cells = cells
        tables = np.zeros((5, 2, len(groups), *cells.is_masonry.shape))
        self._pressure, self._left, self._right, self._bottom, self._top = tables
        for group, loads in enumerate(groups):
            for load in loads:
                if isinstance(load, Pressure):
                    self._add_pressure(group, load)
                elif load.x0 == load.x1:
                    self._add_vertical(group, load)
                else:
                    self._add_horizontal(group, load)
        self._widths, self._heights = np.append(np.diff(cells.xs), 1.0), np.append(np.diff(cells.ys), 1.0)
        per_cell = (self._pressure * self._widths[:, None] + self._left + self._right) * self._heights
        per_cell += (self._bottom + self._top) * self._widths[:, None]
        self.totals: Floats = per_cell.sum(axis=(0, 2, 3)) / 2
        self.size = float(np.abs(per_cell).sum() / 2)
        # Along the left and the right of each column: the load spread over its width, and that on the edge itself.
        self._spread = [_Cantilever(self._heights, self._pressure, self._bottom[end], self._top[end]) for end in (0, 1)]
        nothing = np.zeros_like(self._top[0])
        self._edges = [_Cantilever(self._heights, table, nothing, nothing) for table in (self._left, self._right)]

    def _add_pressure(self, group: int, load: Pressure) -> None:
        columns, rows = self.cells.columns(load.x0, load.x1), self.cells.rows(load.y0, load.y1)
        w = _at_ends(self.cells.ys, rows, load.w0, load.w1)
        self._pressure[:, group, columns, rows] += w[:, None] * self.cells.is_masonry[columns, rows]

    def _add_vertical(self, group: int, load: LineLoad) -> None:
        column, rows = int(self.cells.xs.searchsorted(load.x0)), self.cells.rows(load.y0, load.y1)
        after, before = self.cells.is_masonry[column, rows], self.cells.is_masonry[column - 1, rows]
        _require_masonry(load, bool((after | before).all()))
        q = _at_ends(self.cells.ys, rows, load.q0, load.q1)
        self._left[:, group, column, rows] += q * after
        self._right[:, group, column - 1, rows] += q * ~after

    def _add_horizontal(self, group: int, load: LineLoad) -> None:
        columns, row = self.cells.columns(load.x0, load.x1), int(self.cells.ys.searchsorted(load.y0))
        above, below = self.cells.is_masonry[columns, row], self.cells.is_masonry[columns, row - 1]
        _require_masonry(load, bool((above | below).all()))
        q = _at_ends(self.cells.xs, columns, load.q0, load.q1)
        self._bottom[:, group, columns, row] += q * above
        self._top[:, group, columns, row - 1] += q * ~above

    def turning(self, lines: Lines, pieces: Pieces) -> Floats:
        """The work for a unit hogging rotation: [group, line]."""
        xs, ys = self.cells.xs, np.append(self.cells.ys, self.cells.ys[-1] + 1)
        (x0, y0, x1, y1), column, row = pieces.ends, pieces.column, pieces.row
        cell, top = column * len(self.cells.ys) + row, ys[row + 1]
        left, right = (cantilever.terms(cell) for cantilever in self._spread)
        work = np.zeros_like(left[0])
        for share in _GAUSS:
            across = (x0 + share * (x1 - x0) - xs[column]) / self._widths[column]
            depth = top - y0 - share * (y1 - y0)
            # The pressure is the same on both sides, so only line loads make them differ.
            extra = right[0] - left[0] + (right[1] - left[1]) * depth
            work += (_cubic(left, depth) + extra * across) * (x1 - x0) / 2
        reaches = (x0 == xs[column], x1 == np.append(xs, np.inf)[column + 1])
        for cantilever, is_at_edge, y in zip(self._edges, reaches, (y0, y1), strict=True):
            at = np.flatnonzero(is_at_edge & (x1 > x0) & cantilever.is_loaded[cell])
            work[:, at] += _cubic(cantilever.terms(cell[at]), top[at] - y[at])
        return _by_line(work, pieces.line, len(lines.x0)) * (lines.x1 - lines.x0) / lines.length

    def slipping(self, lines: Lines, pieces: Pieces) -> Floats:
        """The work of a unit step up at one end, and none at the other: [end, group, line]."""
        (x0, _, x1, _), column, row = pieces.ends, pieces.column, pieces.row
        start, run = lines.x0[pieces.line], np.maximum(lines.x1 - lines.x0, 1e-9)[pieces.line]
        left, right = (cantilever.shear[:, column, row] for cantilever in self._spread)
        forces = []
        for share in _GAUSS:
            x = x0 + share * (x1 - x0)
            across = (x - self.cells.xs[column]) / self._widths[column]
            forces.append((x, (left + (right - left) * across) * (x1 - x0) / 2))
        reaches = (x0 == self.cells.xs[column], x1 == np.append(self.cells.xs, np.inf)[column + 1])
        for cantilever, is_at_edge, x in zip(self._edges, reaches, (x0, x1), strict=True):
            forces.append((x, cantilever.shear[:, column, row] * (is_at_edge & (x1 > x0))))
        whole = np.sum([force for _, force in forces], axis=0)
        far = np.sum([force * (x - start) / run for x, force in forces], axis=0)
        return np.array([_by_line(part, pieces.line, len(lines.x0)) for part in (whole - far, far)])


class _Cantilever:
    """A strip up each column of cells, under a linear load within each cell and point loads at its bottom and top."""

    def __init__(self, heights: Floats, spread: Floats, bottom: Floats, top: Floats) -> None:
        low, high = spread
        own = (low + high) / 2 * heights + bottom + top
        self.shear = _from_the_top(own)
        at_top = self.shear - own + top
        gained = at_top * heights + (2 * high + low) * heights**2 / 6
        terms = np.array([_from_the_top(gained) - gained, at_top, high / 2, (low - high) / heights / 6])
        self._terms = terms.reshape(4, len(own), -1)
        self.is_loaded = np.abs(self._terms).sum(axis=(0, 1)) > 0

    def terms(self, cell: Indices) -> Floats:
        """The moment, as a cubic in the depth below the cell's top."""
        return self._terms.take(cell, axis=2)


def _cubic(terms: Floats, depth: Floats) -> Floats:
    moment: Floats = terms[0] + depth * (terms[1] + depth * (terms[2] + depth * terms[3]))
    return moment


def _from_the_top(values: Floats) -> Floats:
    return values[..., ::-1].cumsum(axis=-1)[..., ::-1]


def _by_line(work: Floats, line: Indices, count: int) -> Floats:
    return np.array([np.bincount(line, group, count) for group in work], dtype=float)


def _at_ends(marks: Floats, span: slice, first: float, last: float) -> Floats:
    at = marks[span.start : span.stop + 1]
    intensity = first + (last - first) * (at - at[0]) / (at[-1] - at[0])
    return np.array([intensity[:-1], intensity[1:]])


def _require_masonry(load: LineLoad, is_on_masonry: bool) -> None:
    if not is_on_masonry:
        raise SearchError(f"The line load “{load.name}” crosses an opening, where nothing carries it.")
