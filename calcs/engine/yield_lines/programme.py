"""The linear programme: the rotations that fit together and do least internal work, for unit external work."""

import time
from typing import NamedTuple

import numpy as np

from calcs.engine.yield_lines.cells import Flags, Floats, Indices
from calcs.engine.yield_lines.layout import Entries, Layout
from calcs.engine.yield_lines.loading import Loading
from calcs.engine.yield_lines.model import SearchError
from calcs.engine.yield_lines.motion import Motion
from calcs.engine.yield_lines.strength import Strength

OUT_OF_TIME = "The search for yield lines ran out of time."
_OPTIONS: dict[str, bool | int | str] = {
    "output_flag": False,
    "threads": 1,
    "solver": "simplex",
    "presolve": "off",
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 1,
}
_DUAL_SIMPLEX, _PRIMAL_SIMPLEX = 1, 4
# A line that is left out may be overstressed by this share. The factor is then too high by no more than that.
_OVERSTRESS = 0.003


class Solution(NamedTuple):
    motion: Motion
    factor: float
    work: Floats  # the internal work of every candidate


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
        self._slipping = layout.by_moving_node(at_ends)
        # The solver's tolerances are absolute, so it is given numbers near 1.
        self._size = float(np.ptp(layout.nodes, axis=0).min())
        self._cost = self.resistance / (strength.greatest or 1.0) / self._size
        self._unit_work = loading.size * self._size / 10
        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self._optimal, self._out_of_time = highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit
        for option, value in _OPTIONS.items():
            self._highs.setOptionValue(option, value)
        totals = np.append(np.zeros(layout.equations), 1.0)
        self._highs.addRows(len(totals), totals, totals, 0, np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0))
        self._add_displacements(strength)
        # For each column after those, its line and its sense.
        self._line, self._sense = np.zeros(0, np.intp), np.zeros(0)
        self._is_in = np.tile(layout.is_hinge, (2, 1))
        hinges = np.flatnonzero(layout.is_hinge)
        self._add_lines(hinges, np.ones(len(hinges)), self._cost, -np.inf)

    def _add_displacements(self, strength: Strength) -> None:
        """One that nothing resists has a column for both senses. One that slides on the base has a column for each."""
        layout = self.layout
        self._sliding = layout.by_moving_node(strength.sliding(layout.lines.only(layout.edges)).sum(axis=1))
        self._resisted = np.flatnonzero(self._sliding)
        cost, slips = self._sliding / (strength.greatest or 1.0), layout.slipping()
        slips, work = slips._replace(value=slips.value * self._size), self._slipping * self._size
        self._add(slips, work, cost, np.where(self._sliding > 0, 0.0, -np.inf))
        kept = np.isin(slips.column, self._resisted)
        backwards = Entries(self._resisted.searchsorted(slips.column[kept]), slips.row[kept], -slips.value[kept])
        self._add(backwards, -work[self._resisted], cost[self._resisted], np.zeros(len(self._resisted)))
        self._displacement_cost = np.append(cost, cost[self._resisted])
        self._displacement_x = layout.nodes[np.append(layout.moving, layout.moving[self._resisted]), 0]

    def solve(self, first: Flags) -> Solution:
        """`first` are the lines to start with. They must allow some mechanism."""
        chosen = np.flatnonzero(first & ~self.layout.is_hinge)
        self._add_lines(np.tile(chosen, 2), np.repeat([1.0, -1.0], len(chosen)), self._cost)
        self._is_in |= first
        return self._optimum(self._cost)

    def solve_again(self, surcharge: Floats, on_the_base: tuple[float, float, float] = (0.0, 0.0, 0.0)) -> Solution:
        """With each line made to look stronger by some share, and the base too, between two places.

        The factor is still the mechanism's true one.
        """
        cost, (x0, x1, share) = self._cost * (1 + surcharge), on_the_base
        is_within = (x0 <= self._displacement_x) & (self._displacement_x <= x1)
        costs = np.append(self._displacement_cost * (1 + share * is_within), cost[self._line])
        self._highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)
        return self._optimum(cost)

    def _optimum(self, cost: Floats) -> Solution:
        while True:
            self._run()
            duals = np.array(self._highs.getSolution().row_dual)
            moment = self.layout.moments(duals) + duals[-1] * self._turning / self._unit_work
            stress = np.abs(moment) / (cost + 1e-7)
            stress[np.where(moment > 0, self._is_in[0], self._is_in[1])] = 0
            over = np.flatnonzero(stress > 1 + _OVERSTRESS)
            if not len(over):
                return self._solution()
            worst = over[np.argsort(-stress[over], kind="stable")[: len(self.layout.nodes)]]
            self._is_in[(moment[worst] < 0).astype(int), worst] = True
            self._add_lines(worst, np.sign(moment[worst]), cost)

    def _solution(self) -> Solution:
        layout, values = self.layout, np.array(self._highs.getSolution().col_value)
        values[np.abs(values) < 1e-9 * np.abs(values).max()] = 0
        forwards, backwards, turns = np.split(values, [len(layout.moving), len(self._displacement_cost)])
        displacements = forwards * self._size
        displacements[self._resisted] -= backwards * self._size
        rotations = np.bincount(self._line, turns * self._sense, len(self._cost)).astype(float)
        external = (self._turning * rotations).sum() + (self._slipping * displacements).sum()
        steps = np.zeros((2, len(rotations)))
        steps[:, layout.edges] = np.append(displacements, 0.0)[layout.edge_moves] * layout.side[layout.edges]
        moves = (rotations != 0) | steps.any(axis=0)
        motion = Motion(layout.lines.only(moves), rotations[moves], steps[:, moves], layout.is_hinge[moves])
        work = self.resistance * np.abs(rotations)
        return Solution(motion, float((work.sum() + self._sliding @ np.abs(displacements)) / external), work)

    def _add_lines(self, lines: Indices, sense: Floats, cost: Floats, least: float = 0.0) -> None:
        entries = self.layout.turning(lines)
        entries = entries._replace(value=entries.value * sense[entries.column])
        self._add(entries, self._turning[lines] * sense, cost[lines], np.full(len(lines), least))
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
        """The primal simplex is the quicker from a mechanism already found, but it can stall, so the dual follows it."""
        has_run = self._highs.getBasis().valid
        if has_run and self._is_solved_by(_PRIMAL_SIMPLEX, 3 * self.layout.equations):
            return
        if self._is_solved_by(_DUAL_SIMPLEX, 100 * self.layout.equations):
            return
        status = self._highs.modelStatusToString(self._highs.getModelStatus())
        raise SearchError(f"The search for yield lines failed ({status.lower()}).")

    def _is_solved_by(self, strategy: int, steps: int) -> bool:
        left = self._deadline - time.monotonic()
        if left <= 0:
            raise SearchError(OUT_OF_TIME)
        # Its time limit is on all of its runs together.
        self._highs.setOptionValue("time_limit", self._highs.getRunTime() + left)
        self._highs.setOptionValue("simplex_strategy", strategy)
        self._highs.setOptionValue("simplex_iteration_limit", steps)
        self._highs.run()
        status = self._highs.getModelStatus()
        if status == self._out_of_time:
            raise SearchError(OUT_OF_TIME)
        return bool(status == self._optimal)
