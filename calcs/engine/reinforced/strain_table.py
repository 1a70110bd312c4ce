"""M_Rd by strain compatibility, tabulated over N and the direction of the moment, to rank many sections at once."""

from functools import cached_property, lru_cache

import numpy as np

from calcs.engine.pad.arrays import Array
from calcs.engine.reinforced.steel import Bar
from calcs.engine.reinforced.strain_section import PATH_END, QUARTER_TURN, StrainSection

CURVE_STEPS = 96
SURFACE_STEPS = 42
DIRECTIONS = 10


@lru_cache(maxsize=16)
def table_of(b: float, t: float, bars: tuple[Bar, ...], f_d: float, f_yd: float, eps_mu: float) -> "StrainTable":
    """A member's trials share it."""
    return StrainTable(StrainSection(b, t, bars, f_d, f_yd, eps_mu))


class StrainTable:
    def __init__(self, section: StrainSection) -> None:
        self.section = section
        self._curves: dict[str, Array] = {}

    def _path(self, angle: float, steps: int) -> Array:
        """N, M_b and M_t, from full tension to the squash load."""
        facing = self.section.facing(angle)
        return np.array([facing.state(PATH_END * i / steps)[-3:] for i in range(steps + 1)]).T

    def curve(self, axis: str) -> tuple[Array, Array]:
        if axis not in self._curves:
            self._curves[axis] = self._path(QUARTER_TURN if axis == "b" else 0.0, CURVE_STEPS)
        N, M_b, M_t = self._curves[axis]
        return N, M_b if axis == "b" else M_t

    def moment(self, axis: str, N: Array) -> Array:
        return np.asarray(np.interp(N, *self.curve(axis), left=0.0, right=0.0))

    def biaxial(self, N: Array, M_b: Array, M_t: Array) -> Array:
        """The size of the resisting moment that points as these do."""
        loads, reach = self._surface
        along_b, along_t = M_b / np.maximum(self.moment("b", N), 1e-9), M_t / np.maximum(self.moment("t", N), 1e-9)
        row = np.interp(N, loads, np.arange(len(loads)))
        column = np.arctan2(along_b, along_t) / QUARTER_TURN * DIRECTIONS
        i, j = np.minimum(row.astype(int), len(loads) - 2), np.minimum(column.astype(int), DIRECTIONS - 1)
        lower, upper = (reach[k, j] + (reach[k, j + 1] - reach[k, j]) * (column - j) for k in (i, i + 1))
        found: Array = (lower + (upper - lower) * (row - i)) * np.hypot(M_b, M_t) / np.hypot(along_b, along_t)
        return found

    @cached_property
    def _surface(self) -> tuple[Array, Array]:
        """By load and direction: how far the contour reaches, with each moment as a share of its own resistance.

        That is near to 1 everywhere, and so is interpolated well.
        """
        section = self.section
        shares = (1 - np.cos(np.linspace(0.02, 0.98, SURFACE_STEPS) * np.pi)) / 2
        loads = section.N_least + shares * (section.N_most - section.N_least)
        turns = np.linspace(0, QUARTER_TURN, DIRECTIONS + 1)
        # Turned evenly for a square, so that a long thin section is covered as well.
        angles = np.arctan2(np.sin(turns) / section.b, np.cos(turns) / section.t)
        paths = [self._path(float(angle), SURFACE_STEPS) for angle in angles]
        M_b, M_t = (np.array([np.interp(loads, path[0], path[k]) for path in paths]) for k in (1, 2))
        along_b, along_t = M_b / np.maximum(M_b[-1], 1e-9), M_t / np.maximum(M_t[0], 1e-9)
        directions, reach = np.maximum.accumulate(np.arctan2(along_b, along_t)), np.hypot(along_b, along_t)
        return loads, np.array([np.interp(turns, directions[:, i], reach[:, i]) for i in range(len(loads))])
