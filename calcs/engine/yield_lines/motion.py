"""How a mechanism moves."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from calcs.engine.yield_lines.cells import Cells, Flags, Floats, Lines
from calcs.engine.yield_lines.model import Discontinuity


class Motion(NamedTuple):
    """Discontinuities, as arrays. `steps` is [end, line]."""

    lines: Lines
    rotations: Floats
    steps: Floats
    is_hinge: Flags

    @classmethod
    def of(cls, discontinuities: Sequence[Discontinuity]) -> Self:
        table = np.array(discontinuities, dtype=float).T
        return cls(Lines(*table[:4]), table[4], table[5:7], table[7] != 0)

    def discontinuities(self) -> tuple[Discontinuity, ...]:
        columns = (*self.lines, self.rotations, *self.steps, self.is_hinge)
        return tuple(map(Discontinuity, *(column.tolist() for column in columns)))

    @property
    def yields(self) -> Flags:
        turns: Flags = ~self.is_hinge & (self.rotations != 0)
        return turns

    @property
    def slides(self) -> Flags:
        along_the_base: Flags = (self.lines.y0 == 0) & (self.lines.y1 == 0) & self.steps.any(axis=0)
        return along_the_base

    def scaled(self, by: float) -> Self:
        return self._replace(rotations=self.rotations * by, steps=self.steps * by)

    def mirrored(self, length: float) -> Self:
        x0, y0, x1, y1 = self.lines
        is_upright = x0 == x1
        lines = Lines(length - x1, np.where(is_upright, y0, y1), length - x0, np.where(is_upright, y1, y0))
        return self._replace(lines=lines, steps=np.where(is_upright, -self.steps, self.steps[::-1]))

    def displacements(self, cells: Cells, points: Floats) -> Floats:
        """At points on the masonry, by adding up what each line below them does."""
        used = self.lines.x1 > self.lines.x0
        lines, (near, far) = self.lines.only(used), self.steps[:, used]
        x0, y0, x1, y1 = lines
        # A point on an edge is looked at from the masonry's side.
        quadrant = cells.quadrants(*points.T).reshape(4, -1).argmax(axis=0)[:, None]
        is_right, is_above = quadrant >= 2, quadrant % 2 == 1
        x, y = points[:, :1], points[:, 1:]
        along = (x - x0) / (x1 - x0)
        above = y - y0 - along * (y1 - y0)
        spans = np.where(is_right, (x0 <= x) & (x < x1), (x0 < x) & (x <= x1))
        is_below = spans & np.where(is_above, above >= 0, above > 0)
        slope = self.rotations[used] * (x1 - x0) / lines.length
        moved: Floats = (is_below * (near + (far - near) * along + above * slope)).sum(axis=1)
        return moved

    def peak(self, cells: Cells) -> tuple[tuple[float, float], float]:
        """The point that moves most, and how far. It is at the end of a line, or where two cross."""
        points = np.vstack([_ends(self.lines), self.crossings()[0]])
        points = np.unique(points[cells.quadrants(*points.T).any(axis=(0, 1))], axis=0)
        moved = np.abs(self.displacements(cells, points))
        x, y = points[np.argmax(moved >= moved.max() * (1 - 1e-9))].tolist()
        return (x, y), float(moved.max())

    def corners(self) -> tuple[Floats, Floats]:
        """The points where yield lines meet or stop, and the sum of the rotations at each."""
        lines, rotations = self.lines.only(self.yields), np.tile(np.abs(self.rotations[self.yields]), 2)
        points, point = np.unique(_ends(lines), axis=0, return_inverse=True)
        angles = np.tile(np.arctan2(lines.y1 - lines.y0, lines.x1 - lines.x0), 2)
        count = np.bincount(point)
        kinks = np.bincount(point, np.abs(angles - (np.bincount(point, angles) / count)[point]))
        is_corner = (count == 1) | (kinks > 1e-9)
        return points[is_corner], np.bincount(point, rotations)[is_corner].astype(float)

    def crossings(self) -> tuple[Floats, Floats]:
        """The points where two yield lines cross, and the lesser rotation at each."""
        lines, rotations = self.lines.only(self.yields), np.abs(self.rotations[self.yields])
        one, other = np.triu_indices(len(lines.x0), 1)
        run, rise = lines.x1 - lines.x0, lines.y1 - lines.y0
        apart_x, apart_y = lines.x0[other] - lines.x0[one], lines.y0[other] - lines.y0[one]
        skew = run[one] * rise[other] - rise[one] * run[other]
        skew[np.abs(skew) < 1e-9] = np.inf
        along = (apart_x * rise[other] - apart_y * run[other]) / skew
        along_other = (apart_x * rise[one] - apart_y * run[one]) / skew
        cross = (np.abs(along - 0.5) < 0.5 - 1e-6) & (np.abs(along_other - 0.5) < 0.5 - 1e-6)
        one, other, along = one[cross], other[cross], along[cross]
        points = np.column_stack([lines.x0[one] + along * run[one], lines.y0[one] + along * rise[one]])
        return points, np.minimum(rotations[one], rotations[other])


def _ends(lines: Lines) -> Floats:
    return np.column_stack([np.append(lines.x0, lines.x1), np.append(lines.y0, lines.y1)])
