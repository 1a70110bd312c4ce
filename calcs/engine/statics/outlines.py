"""A section that is made of rectangles: its properties, and the greatest part of it that is centred on a line of thrust.

That part is cut off by a straight line. Of all the lines whose part has its centroid level with the thrust, the one that
leaves the least area is the one that also has it in line. A table of lines ranks many thrusts at once, and Newton's method
then finds the few that matter exactly.
"""

from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcs.engine.errors import NoConvergenceError
from calcs.engine.inputs.layout.placing import Area
from calcs.engine.pad.arrays import Array

DIRECTIONS = 72
DEPTHS = 48
# A part that is this much of the section is taken as the whole.
WHOLE = 0.9995
# In mm: how near the part's centroid must come to the thrust.
CENTRED = 1e-4
MOST_STEPS = 60


class Compressed(NamedTuple):
    """By thrust. `depth` is √12 times the least radius of gyration, and `in_parts` has the area in each rectangle.

    The part is where n · p ≥ c, with n and c in `line`.
    """

    area: Array
    depth: Array
    in_parts: Array
    line: Array


class _Cut(NamedTuple):
    """Its second moments are bb, bt and tt, about its centroid. `chord` has ∫ sᵏ ds along the line, for k to 2."""

    in_parts: Array
    centroid: Array
    second: Array
    chord: Array

    @property
    def area(self) -> Array:
        return self.in_parts.sum(axis=-1)

    @property
    def depth(self) -> Array:
        bb, bt, tt = np.moveaxis(self.second, -1, 0)
        least = (bb + tt) / 2 - np.hypot((bb - tt) / 2, bt)
        return np.sqrt(12 * np.maximum(least, 0) / np.maximum(self.area, 1e-9))


@lru_cache(maxsize=64)
def outline_of(rectangles: tuple[Area, ...]) -> "Outline":
    return Outline(rectangles)


class Outline:
    """Points are (b, t), from the centre of the first rectangle."""

    def __init__(self, rectangles: tuple[Area, ...]) -> None:
        self.rectangles = rectangles
        # The trial of a design, its figures and its working all ask for the same thrusts.
        self._known = lru_cache(maxsize=64)(self._solve)
        self.corners = np.array([corner for each in rectangles for corner in _corners(each)])
        self._ends = np.roll(self.corners.reshape(-1, 4, 2), -1, axis=1).reshape(-1, 2)
        whole = self._whole = self._cut(np.array([1.0, 0.0]), np.array(self.corners[:, 0].min() - 1))
        self.area, self.centroid, self.least_depth = (
            float(whole.area),
            whole.centroid.round(9) + 0.0,
            float(whole.depth),
        )
        self.I_bb, self.I_bt, self.I_tt = (whole.second.round(2) + 0.0).tolist()

    def depth(self, axis: str) -> float:
        """That of a rectangle with the same radius of gyration."""
        return float(np.sqrt(12 * (self.I_bb if axis == "b" else self.I_tt) / self.area))

    def reach(self, axis: str) -> tuple[float, float]:
        along = self.corners[:, "bt".index(axis)]
        return float(along.min()), float(along.max())

    def _cut(self, n: Array, c: Array) -> _Cut:
        """Each edge is clipped, and makes a triangle with a point on the line. The line itself then adds nothing."""
        n_b, n_t, c = n[..., :1], n[..., 1:], c[..., None]
        (a_b, a_t), (z_b, z_t) = ((each[:, 0] - c * n_b, each[:, 1] - c * n_t) for each in (self.corners, self._ends))
        above_a, above_z = a_b * n_b + a_t * n_t, z_b * n_b + z_t * n_t
        sense = (above_z >= 0) * 1.0 - (above_a >= 0)
        share = np.abs(sense) * above_a / np.where(sense, above_a - above_z, 1.0)
        x_b, x_t = a_b + share * (z_b - a_b), a_t + share * (z_t - a_t)
        a_b, a_t = np.where(above_a < 0, x_b, a_b), np.where(above_a < 0, x_t, a_t)
        z_b, z_t = np.where(above_z < 0, x_b, z_b), np.where(above_z < 0, x_t, z_t)
        twice, sum_b, sum_t = a_b * z_t - a_t * z_b, a_b + z_b, a_t + z_t
        in_parts = np.maximum(twice.reshape(*twice.shape[:-1], -1, 4) @ np.full(4, 0.5), 0)
        area = np.maximum(in_parts.sum(axis=-1), 1e-9)
        b, t = (np.vecdot(twice, each) / 6 / area for each in (sum_b, sum_t))
        bb = np.vecdot(twice, sum_b**2 - a_b * z_b) / 12 - area * b * b
        tt = np.vecdot(twice, sum_t**2 - a_t * z_t) / 12 - area * t * t
        bt = np.vecdot(twice, sum_b * sum_t + a_b * a_t + z_b * z_t) / 24 - area * b * t
        s = x_t * n_b - x_b * n_t
        chord = np.stack([-np.vecdot(sense, power) / k for k, power in enumerate((s, s * s, s * s * s), 1)], axis=-1)
        return _Cut(in_parts, np.stack([b, t], axis=-1) + c * n, np.stack([bb, bt, tt], axis=-1), chord)

    @cached_property
    def _table(self) -> tuple[Array, Array, Array, Array]:
        """The directions; where the centroid is along each, for the whole and for the last of it; and the parts between."""
        turns = 2 * np.pi * np.arange(DIRECTIONS) / DIRECTIONS
        # Turned evenly for a square, so that a long thin section is covered as well.
        n = np.column_stack([np.cos(turns) / self.depth("b"), np.sin(turns) / self.depth("t")]).round(15)
        n /= np.hypot(*n.T)[:, None]
        reach = n @ self.corners.T
        low, high = reach.min(axis=1, keepdims=True), reach.max(axis=1, keepdims=True)
        c = low + (high - low) * (1 - np.cos(np.linspace(0, 0.995 * np.pi, DEPTHS))) / 2
        cut = self._cut(np.repeat(n[:, None], DEPTHS, axis=1), c)
        levels = np.maximum.accumulate((cut.centroid * n[:, None]).sum(axis=-1), axis=1)
        start, figures = levels[:, 0], np.dstack([cut.area, cut.depth, c, cut.in_parts])
        # At even steps of the centroid's place, so that a thrust finds its row without a search.
        steps = start[:, None] + (high - start[:, None]) * np.linspace(0, 1, DEPTHS)
        rows = np.array([np.interp(*each, np.arange(DEPTHS)) for each in zip(steps, levels, strict=True)])
        parts = _between(figures, np.arange(DIRECTIONS)[:, None], rows)
        parts[:, -1, 0] = 0.0
        return n, start, high[:, 0], parts

    def _least_direction(self, thrusts: Array) -> Array:
        """That of the line which leaves the least area. Every direction is tried for every thrust, so this works in place."""
        n, start, end, parts = self._table
        per_mm, areas = (DEPTHS - 1) / (end - start), np.ascontiguousarray(parts[:, :, 0])
        rows = thrusts @ (n.T * per_mm)
        rows -= start * per_mm
        whole = np.floor(rows.clip(0, DEPTHS - 1, out=rows))
        rows -= whole
        whole += np.arange(DIRECTIONS, dtype=float) * DEPTHS
        low = whole.astype(int)
        rows *= np.diff(areas, append=0.0).take(low)
        rows += areas.take(low)
        return rows.argmin(axis=1)

    def ranked(self, thrusts: Array) -> Compressed:
        """From the table: near enough to rank many thrusts."""
        n, start, end, parts = self._table
        per_mm = (DEPTHS - 1) / (end - start)
        direction = self._least_direction(thrusts.reshape(-1, 2)).reshape(thrusts.shape[:-1])
        rows = ((thrusts * n[direction]).sum(axis=-1) - start[direction]) * per_mm[direction]
        found = _between(parts, direction, np.clip(rows, 0, DEPTHS - 1))
        return Compressed(
            found[..., 0], found[..., 1], found[..., 3:], np.concatenate([n[direction], found[..., 2:3]], axis=-1)
        )

    def solved(self, thrusts: Array) -> Compressed:
        """Exactly, for a few thrusts in rows. Raises NoConvergenceError if a part is not found."""
        return self._known(thrusts.tobytes())

    def _solve(self, packed: bytes) -> Compressed:
        thrusts = np.frombuffer(packed).reshape(-1, 2)
        found = self.ranked(thrusts)
        is_outside = (thrusts @ self._hull[0].T > self._hull[1] - 0.01).any(axis=1)
        is_whole = found.area > WHOLE * self.area
        area, depth = np.where(is_outside, 0.0, self.area), np.where(is_outside, 0.0, self.least_depth)
        in_parts, line = np.outer(~is_outside, self._whole.in_parts), found.line
        line[is_whole] = 1.0, 0.0, self.corners[:, 0].min()
        if (rest := ~(is_outside | is_whole)).any():
            cut, line[rest] = self._by_newton(thrusts[rest], line[rest])
            area[rest], depth[rest], in_parts[rest] = cut.area, cut.depth, cut.in_parts
        return Compressed(area, depth, in_parts, line)

    def _by_newton(self, thrusts: Array, lines: Array) -> tuple[_Cut, Array]:
        """The area is the least, over g, of ∫ max(0, 1 + g · (p − thrust)) dA, which is convex."""

        def at(g: Array) -> tuple[_Cut, Array, Array]:
            size = np.maximum(np.hypot(*g.T), 1e-12)
            n = g / size[:, None]
            cut = self._cut(n, c := (n * thrusts).sum(axis=1) - 1 / size)
            return cut, np.column_stack([n, c]), cut.area * (1 + (g * (cut.centroid - thrusts)).sum(axis=1))

        g = lines[:, :2] / np.maximum((lines[:, :2] * thrusts).sum(axis=1) - lines[:, 2], 0.01)[:, None]
        (cut, lines, value), caution = at(g), np.ones(len(g))
        for _ in range(MOST_STEPS):
            if np.abs(cut.centroid - thrusts).max() < CENTRED:
                return cut, lines
            tried = g - caution[:, None] * _newton_step(cut, lines, thrusts, self.area)
            trial = at(tried)
            is_better = (trial[2] <= value * (1 + 1e-12)) & (trial[0].chord[:, 0] > 0)
            g, caution = np.where(is_better[:, None], tried, g), np.where(is_better, 1.0, caution / 3)
            cut, lines, value = trial if is_better.all() else at(g)
        raise NoConvergenceError

    @cached_property
    def _hull(self) -> tuple[Array, Array]:
        """The outward normal of each line through two corners that has them all on one side, and its distance."""
        corners = np.unique(self.corners, axis=0)
        along = (corners[:, None] - corners[None]).reshape(-1, 2)
        starts, lengths = np.repeat(corners, len(corners), axis=0), np.hypot(*along.T)
        normals = np.column_stack([along[:, 1], -along[:, 0]]) / np.maximum(lengths, 1e-9)[:, None]
        distances = (normals * starts).sum(axis=1)
        are_edges = (lengths > 1e-6) & ((normals @ corners.T).max(axis=1) < distances + 1e-6)
        return normals[are_edges], distances[are_edges]

    def polygons(self, line: Array) -> list[list[list[float]]]:
        """The part beyond a line, for a drawing."""
        found = []
        for corners in self.corners.reshape(-1, 4, 2):
            points = []
            for start, end in pairwise([*corners, corners[0]]):
                before, after = start @ line[:2] - line[2], end @ line[:2] - line[2]
                points += [start] * bool(before >= 0)
                points += [start + (end - start) * before / (before - after)] if before * after < 0 else []
            found += [np.round(points, 1).tolist()] if len(points) > 2 else []
        return found


def _corners(area: Area) -> list[tuple[float, float]]:
    (left, right), (back, front) = area
    return [(left, back), (right, back), (right, front), (left, front)]


def _between(table: Array, first: Array, rows: Array) -> Array:
    """From a table by its first index, and a second one that need not be whole."""
    low = np.minimum(rows.astype(int), table.shape[1] - 2)
    share, lower = (rows - low).reshape(*rows.shape, *[1] * (table.ndim - 2)), table[first, low]
    return lower + (table[first, low + 1] - lower) * share


def _newton_step(cut: _Cut, lines: Array, thrusts: Array, area: float) -> Array:
    """Worked square to the line and along it."""
    n = lines[:, :2]
    along = np.column_stack([-n[:, 1], n[:, 0]])
    gap, middle = (n * thrusts).sum(axis=1) - lines[:, 2], (along * thrusts).sum(axis=1)
    length, first, second = cut.chord.T
    first, second = first - middle * length, second - 2 * middle * first + middle**2 * length
    # A line that only grazes a corner has next to no stiffness.
    nn, ns, ss = gap**3 * length + 1e-6 * area * gap**2, -(gap**2) * first, gap * second + 1e-6 * area * gap**2
    to_n, to_s = (cut.area * ((cut.centroid - thrusts) * each).sum(axis=1) for each in (n, along))
    determinant = nn * ss - ns**2
    return ((ss * to_n - ns * to_s) / determinant)[:, None] * n + ((nn * to_s - ns * to_n) / determinant)[
        :, None
    ] * along
