"""The moment of resistance along a line, and the resistance of the base to sliding."""

import numpy as np

from calcs.engine.yield_lines.cells import Cells, Floats, Lines, Pieces
from calcs.engine.yield_lines.model import Panel, SearchError


class Strength:
    def __init__(self, panel: Panel, cells: Cells) -> None:
        self.cells, self._base_joints = cells, panel.base_joints
        moments = np.full((2, *cells.is_masonry.shape), np.nan)
        for zone in panel.zones:
            within = cells.columns(zone.x0, zone.x1), cells.rows(zone.y0, zone.y1)
            moments[0][within], moments[1][within] = zone.m_1, zone.m_2
        known = moments[:, cells.is_masonry]
        if not (np.isfinite(known) & (known >= 0)).all():
            raise SearchError("Some of the masonry has no moment of resistance given, or a negative one.")
        self.greatest = float(known.max(initial=0.0))
        self.m_1, self.m_2 = np.where(cells.is_masonry, moments, 0.0)
        # A line between two cells forms in the weaker.
        m_1, m_2 = np.where(cells.is_masonry, moments, self.greatest)
        self.below = np.minimum(m_1, np.roll(m_1, 1, axis=1))
        self.beside = np.minimum(m_2, np.roll(m_2, 1, axis=0))
        for joint in panel.weak_joints:
            stretch = cells.columns(joint.x0, joint.x1), int(cells.ys.searchsorted(joint.y))
            self.below[stretch] = np.minimum(self.below[stretch], joint.m_1)
        for post in panel.over_posts:
            column = int(cells.xs.searchsorted(post.x))
            self.beside[column] = np.minimum(self.beside[column], post.m_2)

    def m(self, lines: Lines, pieces: Pieces) -> Floats:
        """Of each piece: m_1 cos²θ + m_2 sin²θ."""
        cell = pieces.column, pieces.row
        cos_squared = (((lines.x1 - lines.x0) / lines.length) ** 2)[pieces.line]
        m = self.m_1[cell] * cos_squared + self.m_2[cell] * (1 - cos_squared)
        is_below = (lines.y0 == lines.y1)[pieces.line] & (pieces.ends.y0 == self.cells.ys[pieces.row])
        is_beside = (lines.x0 == lines.x1)[pieces.line] & (pieces.ends.x0 == self.cells.xs[pieces.column])
        along: Floats = np.where(is_below, self.below[cell], np.where(is_beside, self.beside[cell], m))
        return along

    def work(self, lines: Lines, pieces: Pieces) -> Floats:
        """Of each line, for a unit rotation."""
        return np.bincount(pieces.line, self.m(lines, pieces) * pieces.ends.length, len(lines.x0)).astype(float)

    def sliding(self, lines: Lines) -> Floats:
        """The work of a unit step at one end of each line, and none at the other: [end, base joint, line]."""
        x0, x1, v = np.array([joint[:3] for joint in self._base_joints]).reshape(-1, 3).T[:, :, None]
        low, high = np.maximum(x0, lines.x0), np.minimum(x1, lines.x1)
        force = v * np.maximum(high - low, 0.0) * ((lines.y0 == 0) & (lines.y1 == 0))
        along = ((low + high) / 2 - lines.x0) / np.maximum(lines.x1 - lines.x0, 1e-9)
        return np.array([force * (1 - along), force * along])
