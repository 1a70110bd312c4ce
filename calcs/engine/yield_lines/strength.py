"""The moment of resistance along a line."""

import numpy as np

from calcs.engine.yield_lines.cells import Cells, Floats, Lines, Pieces
from calcs.engine.yield_lines.model import Panel, SearchError


class Strength:
    def __init__(self, panel: Panel, cells: Cells) -> None:
        self.cells = cells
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
