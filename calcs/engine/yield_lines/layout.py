"""The candidate lines between a set of nodes, and the equations that make their rotations fit together.

Round any node, the changes of slope add up to nothing. The ground and the openings count as rigid parts too. A free edge
may step away from them, so each of its nodes has a displacement as well. So may a base that can slide.
"""

from typing import NamedTuple

import numpy as np

from calcs.engine.yield_lines.cells import Cells, Flags, Floats, Indices, Lines
from calcs.engine.yield_lines.model import Panel
from calcs.engine.yield_lines.motion import Motion


class Entries(NamedTuple):
    """Of a sparse matrix."""

    column: Indices
    row: Indices
    value: Floats


class Layout:
    """`nodes` is [node, x or y], sorted by x and then y. It includes every corner of the masonry, and the posts' ends."""

    def __init__(self, panel: Panel, cells: Cells, nodes: Floats, reach: float = np.inf) -> None:
        self.nodes = nodes
        x, y = nodes.T
        start, end = _pairs(panel, x, y, reach)
        lines = Lines(x[start], y[start], x[end], y[end])
        beside = cells.quadrants((lines.x0 + lines.x1) / 2, (lines.y0 + lines.y1) / 2)
        is_square = (lines.x0 == lines.x1) | (lines.y0 == lines.y1)
        on_left, on_right = beside[0, 1] | ~is_square, beside[1, 0] | ~is_square
        kept = on_left | on_right
        self.start, self.end, self.lines = start[kept], end[kept], lines.only(kept)
        # 1 if the masonry is only on the left, looking along the line, and −1 if only on the right.
        self.side = on_left[kept].astype(int) - on_right[kept]
        self.length = self.lines.length
        self.cos = (self.lines.x1 - self.lines.x0) / self.length
        self.sin = (self.lines.y1 - self.lines.y0) / self.length
        self.pieces = cells.cut(self.lines)
        self.is_hinge = (self.side != 0) & ~_on_edge(panel, self.lines, ("fixed",))
        is_on_post = np.isin(x, panel.posts)
        is_supported = is_on_post.copy()
        supported = _on_edge(
            panel._replace(base="free") if panel.base_joints else panel, self.lines, ("simple", "fixed")
        )
        is_supported[self.start[supported]] = is_supported[self.end[supported]] = True
        self.edges = np.flatnonzero(self.side)
        self.edge_pieces = cells.cut(self.lines.only(self.edges))
        edge_ends = np.array([self.start[self.edges], self.end[self.edges]])
        self.moving = np.unique(edge_ends[~is_supported[edge_ends]])
        # For each end of each line on an edge, its place in `moving`, or −1.
        self.edge_moves = np.where(is_supported[edge_ends], -1, self.moving.searchsorted(edge_ends))
        # A post stays straight, so the lines on its left must cancel one another's slope along it.
        self.post_row = np.where(is_on_post, 2 * len(x) + is_on_post.cumsum() - 1, -1)
        self.equations = 2 * len(x) + int(is_on_post.sum())

    def by_moving_node(self, at_ends: Floats) -> Floats:
        """From a figure for each end of each edge, to their total at each node that moves."""
        return np.bincount(self.edge_moves.ravel() + 1, at_ends.ravel(), len(self.moving) + 1)[1:].astype(float)

    def shortest(self) -> Flags:
        """The edges, and each node's shortest line along each axis and into each quadrant."""
        direction = np.select([self.cos == 0, self.sin == 0, self.sin > 0], [0, 1, 2], 3)
        chosen: Flags = self.side != 0
        order = np.argsort(self.length, kind="stable")
        for node in (self.start, self.end):
            chosen[order[np.unique((4 * node + direction)[order], return_index=True)[1]]] = True
        return chosen

    def along(self, motion: Motion) -> Flags:
        """The edges, and the lines that are in line with one of the motion's."""
        lines, x, y = motion.lines.only(motion.yields), self.nodes[:, :1], self.nodes[:, 1:]
        offset = (x - lines.x0) * (lines.y1 - lines.y0) - (y - lines.y0) * (lines.x1 - lines.x0)
        is_on = np.packbits(np.abs(offset) < 1e-6 * lines.length, axis=1)
        chosen: Flags = (is_on[self.start] & is_on[self.end]).any(axis=1) | (self.side != 0)
        return chosen

    def turning(self, chosen: Indices) -> Entries:
        """What a unit rotation of each chosen line adds to the equations."""
        return self._change_of_slope(chosen, np.arange(len(chosen)), -self.sin[chosen], self.cos[chosen])

    def slipping(self) -> Entries:
        """What a unit displacement of each moving node adds to them. Entries in the same place add up."""
        end, edge = np.nonzero(self.edge_moves >= 0)
        line = self.edges[edge]
        twist = (2 * end - 1) * self.side[line] / self.length[line]
        return self._change_of_slope(line, self.edge_moves[end, edge], twist * self.cos[line], twist * self.sin[line])

    def _change_of_slope(self, line: Indices, column: Indices, in_x: Floats, in_y: Floats) -> Entries:
        start, end = self.start[line], self.end[line]
        rows = np.column_stack([2 * start, 2 * start + 1, 2 * end, 2 * end + 1, self.post_row[end]])
        values = np.column_stack([in_x, in_y, -in_x, -in_y, -in_y])
        used = (rows >= 0) & (values != 0)
        return Entries(column[np.nonzero(used)[0]], rows[used], values[used])

    def moments(self, duals: Floats) -> Floats:
        """The moment across each line, times its length, that the equations' dual values stand for, without the load's."""
        in_x, in_y = duals[0 : 2 * len(self.nodes) : 2], duals[1 : 2 * len(self.nodes) : 2]
        at_end = in_y + np.where(self.post_row >= 0, duals[self.post_row], 0.0)
        moments: Floats = self.cos * (in_y[self.start] - at_end[self.end]) - self.sin * (
            in_x[self.start] - in_x[self.end]
        )
        return moments


def _pairs(panel: Panel, x: Floats, y: Floats, reach: float) -> tuple[Indices, Indices]:
    """The pairs of nodes with no opening, post or other node between them."""
    start, end = np.nonzero(np.triu(x[None] - x[:, None] <= reach, 1))
    for post in panel.posts:
        clear = (x[start] >= post) | (x[end] <= post)
        start, end = start[clear], end[clear]
    for hole in panel.holes:
        near = np.flatnonzero((x[start] < hole.x1) & (x[end] > hole.x0))
        x0, y0, x1, y1 = x[start[near]], y[start[near]], x[end[near]], y[end[near]]
        run, rise = x1 - x0, y1 - y0
        offset = run * ((hole.y0 + hole.y1) / 2 - y0) - rise * ((hole.x0 + hole.x1) / 2 - x0)
        spread = (run * (hole.y1 - hole.y0) + np.abs(rise) * (hole.x1 - hole.x0)) / 2
        crosses = (
            (np.abs(offset) < spread * (1 - 1e-12)) & (np.minimum(y0, y1) < hole.y1) & (np.maximum(y0, y1) > hole.y0)
        )
        start, end = np.delete(start, near[crosses]), np.delete(end, near[crosses])
    # Of the nodes in one direction, the nearest comes first.
    direction = np.rint((np.arctan2(y[end] - y[start], x[end] - x[start]) + 2) * 1e10).astype(np.int64)
    _, nearest = np.unique(start * 40_000_000_000 + direction, return_index=True)
    return start[nearest], end[nearest]


def _on_edge(panel: Panel, lines: Lines, supports: tuple[str, ...]) -> Flags:
    edges = (
        (panel.left, lines.x1 == 0),
        (panel.right, lines.x0 == panel.length),
        (panel.base, (lines.y0 == 0) & (lines.y1 == 0)),
        (panel.top, (lines.y0 == panel.height) & (lines.y1 == panel.height)),
    )
    found = np.zeros(len(lines.x0), dtype=bool)
    for support, is_on in edges:
        if support in supports:
            found |= is_on
    return found
