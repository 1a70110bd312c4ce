"""The linear programme: the rotations that fit together and do least internal work, for unit external work."""

import time
from typing import NamedTuple

import numpy as np

from calcs.engine.yield_lines.cells import Flags, Floats, Indices
from calcs.engine.yield_lines.layout import Entries, Layout
from calcs.engine.yield_lines.loading import Loading
from calcs.engine.yield_lines.model import SearchError
from calcs.engine.yield_lines.strength import Strength

OUT_OF_TIME = "The search for yield lines ran out of time."
_OPTIONS = {"output_flag": False, "threads": 1, "solver": "simplex", "presolve": "off"}
_PRIMAL_SIMPLEX = 4
# A line that is left out may be overstressed by this share. The factor is then too high by no more than that.
_OVERSTRESS = 0.003


class Motion(NamedTuple):
    """The rotation of every line of a layout, with hogging positive, and the displacement of its moving nodes."""

    layout: Layout
    rotations: Floats
    displacements: Floats
    factor: float


class Programme:
    """Few candidates ever yield, so each joins the programme only when the moments found so far overstress it."""

    def __init__(self, layout: Layout, strength: Strength, loading: Loading, deadline: float) -> None:
        import highspy  # Most checks never need it.

        self.layout, self._deadline = layout, deadline
        self.resistance = np.where(layout.is_hinge, 0.0, strength.work(layout.lines, layout.pieces))
        self._turning = loading.turning(layout.lines, layout.pieces)[0]
        at_ends = (
            loading.slipping(layout.lines.only(layout.edges), layout.edge_pieces)[:, 0] * layout.side[layout.edges]
        )
        self._slipping = np.bincount(layout.edge_moves.ravel() + 1, at_ends.ravel(), len(layout.moving) + 1)[1:]
        # The solver's tolerances are absolute, so it is given numbers near 1.
        self._size = float(np.ptp(layout.nodes, axis=0).min())
        self._cost = self.resistance / (strength.greatest or 1.0) / self._size
        self._unit_work = loading.size * self._size / 10
        self._highs = highspy.Highs()
        self._optimal, self._out_of_time = highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit
        for option, value in _OPTIONS.items():
            self._highs.setOptionValue(option, value)
        totals = np.append(np.zeros(layout.equations), 1.0)
        self._highs.addRows(len(totals), totals, totals, 0, np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0))
        slips = layout.slipping()
        free = np.full(len(layout.moving), -np.inf)
        self._add(
            slips._replace(value=slips.value * self._size), self._slipping * self._size, np.zeros(len(free)), free
        )
        # For each column after those, its line and its sense.
        self._line, self._sense = np.zeros(0, np.intp), np.zeros(0)
        hinges = np.flatnonzero(layout.is_hinge)
        self._add_lines(hinges, np.ones(len(hinges)), -np.inf)

    def solve(self, first: Flags) -> Motion:
        """`first` are the lines to start with. They must allow some mechanism."""
        chosen = np.flatnonzero(first & ~self.layout.is_hinge)
        self._add_lines(np.tile(chosen, 2), np.repeat([1.0, -1.0], len(chosen)))
        is_in = np.tile(first | self.layout.is_hinge, (2, 1))
        while True:
            self._run()
            duals = np.array(self._highs.getSolution().row_dual)
            moment = self.layout.violations(duals) + duals[-1] * self._turning / self._unit_work
            stress = np.abs(moment) / (self._cost + 1e-7)
            stress[np.where(moment > 0, is_in[0], is_in[1])] = 0
            over = np.flatnonzero(stress > 1 + _OVERSTRESS)
            if not len(over) or duals[-1] <= 0:
                return self._motion()
            worst = over[np.argsort(-stress[over], kind="stable")[: 2 * len(self.layout.nodes)]]
            is_in[(moment[worst] < 0).astype(int), worst] = True
            self._add_lines(worst, np.sign(moment[worst]))

    def _motion(self) -> Motion:
        values = np.array(self._highs.getSolution().col_value)
        moving = len(self.layout.moving)
        displacements = values[:moving] * self._size
        rotations = np.bincount(self._line, values[moving:] * self._sense, len(self._cost)).astype(float)
        rotations[np.abs(rotations) < 1e-10 * np.abs(rotations).max()] = 0
        external = (self._turning * rotations).sum() + (self._slipping * displacements).sum()
        return Motion(
            self.layout, rotations, displacements, float((self.resistance * np.abs(rotations)).sum() / external)
        )

    def _add_lines(self, lines: Indices, sense: Floats, least: float = 0.0) -> None:
        entries = self.layout.turning(lines)
        entries = entries._replace(value=entries.value * sense[entries.column])
        self._add(entries, self._turning[lines] * sense, self._cost[lines], np.full(len(lines), least))
        self._line, self._sense = np.append(self._line, lines), np.append(self._sense, sense)

    def _add(self, entries: Entries, work: Floats, cost: Floats, least: Floats) -> None:
        count, height = len(cost), self.layout.equations + 1
        places = np.append(entries.column * height + entries.row, np.arange(1, count + 1) * height - 1)
        places, place = np.unique(places, return_inverse=True)
        values = np.bincount(place, np.append(entries.value, work / self._unit_work)).astype(float)
        starts = places.searchsorted(np.arange(count) * height).astype(np.int32)
        rows = (places % height).astype(np.int32)
        self._highs.addCols(count, cost, least, np.full(count, np.inf), len(values), starts, rows, values)

    def _run(self) -> None:
        left = self._deadline - time.monotonic()
        if left <= 0:
            raise SearchError(OUT_OF_TIME)
        # Its limit is on all of its runs together.
        self._highs.setOptionValue("time_limit", self._highs.getRunTime() + left)
        self._highs.run()
        status = self._highs.getModelStatus()
        if status == self._out_of_time:
            raise SearchError(OUT_OF_TIME)
        if status != self._optimal:
            raise SearchError(f"The search for yield lines failed ({self._highs.modelStatusToString(status).lower()}).")
        self._highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX)
