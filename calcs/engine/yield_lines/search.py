"""The search for the mechanism that needs least load: on a coarse grid, and then on finer ones where it matters."""

import math

import numpy as np

from calcs.engine.yield_lines.cells import Cells, Floats
from calcs.engine.yield_lines.layout import Layout
from calcs.engine.yield_lines.loading import Loading
from calcs.engine.yield_lines.model import LineLoad, Panel
from calcs.engine.yield_lines.motion import Motion
from calcs.engine.yield_lines.nodes import Grids
from calcs.engine.yield_lines.programme import Programme, Solution
from calcs.engine.yield_lines.strength import Strength

# The coarse grid can overrate a small mechanism by about this share, so one that seems so much stronger is refined too.
_RIVAL = 0.18
# The spacing is halved twice, and then again while that takes more than this share off the factor.
_LEAST_LEVEL, _MOST_LEVEL, _WORTH_REFINING = 2, 5, 0.012
# A mechanism of so few lines is cheap to refine, and may be small beside the spacing.
_SIMPLE, _LEAST_IF_SIMPLE = 8, 4
# A fan has corners without end. Only those that turn most get new nodes: so many, and more for each opening.
_CORNERS, _CORNERS_PER_HOLE = 14, 4
# What a shorter table may add to the factor, and what it may add if the table would still be long.
_COST_OF_TIDYING, _COST_IF_LONG = 0.003, 0.009
_SHORT, _LONG = 6, 20
# Rising charges on each line, as shares of the whole internal work.
_CHARGES = (0.0003, 0.0006, 0.001, 0.002, 0.003, 0.005, 0.008, 0.012, 0.02)


class Search:
    """For a tidy panel."""

    def __init__(self, panel: Panel, deadline: float = math.inf) -> None:
        self.panel, self.deadline = panel, deadline
        self.cells = Cells(panel)
        self.grids = Grids(panel, self.cells)
        self.strength = Strength(panel, self.cells)
        lines = (load for load in panel.lines if not _is_on_a_support(panel, load))
        self.loading = Loading(self.cells, [(*panel.pressures, *lines)])
        self.tried: set[tuple[float, ...]] = set()

    def programme(self, nodes: Floats, reach: float = math.inf) -> Programme:
        self.tried.update(map(tuple, nodes.tolist()))
        return Programme(Layout(self.panel, self.cells, nodes, reach), self.strength, self.loading, self.deadline)

    def refined(self) -> list[Solution]:
        """The weakest mechanism at each level. The last is the weakest of all."""
        programme = self.programme(self.grids.coarse(), 2 * self.panel.height if self.panel.holes else math.inf)
        best = programme.solve(programme.layout.shortest())
        found = [best]
        if not best.factor:
            return found
        motions = [best.motion, _rival(programme, best.motion)]
        for level in range(1, _MOST_LEVEL + 1):
            nodes = (self._nodes_round(motion, level) for motion in motions)
            programme, before = self.programme(self.grids.with_corners(*nodes)), best.factor
            best = programme.solve(programme.layout.along(best.motion) | programme.layout.shortest())
            found.append(best)
            least = _LEAST_LEVEL if _count(best) > _SIMPLE else _LEAST_IF_SIMPLE
            if not best.factor or (level >= least and best.factor > before * (1 - _WORTH_REFINING)):
                break
            motions = [best.motion]
        return found

    def _nodes_round(self, motion: Motion, level: int) -> Floats:
        (corners, at_corners), (crossings, at_crossings) = motion.corners(), motion.crossings()
        order = np.argsort(-np.append(at_corners, at_crossings), kind="stable")
        chosen = np.vstack([corners, crossings])[order[: _CORNERS + _CORNERS_PER_HOLE * len(self.panel.holes)]]
        return np.vstack([corners, self.grids.around(chosen, level)])

    def simplest(self, found: list[Solution]) -> Solution:
        """Nearly as weak, with fewer lines. Those that do little work are made to look stronger until they drop out."""
        best = found[-1]
        as_weak = (solution for solution in reversed(found) if solution.factor <= best.factor * (1 + _COST_OF_TIDYING))
        simplest = min(as_weak, key=_count)
        if _count(simplest) <= _SHORT or not best.factor:
            return simplest
        programme = self.programme(self.grids.with_corners(best.motion.corners()[0]))
        latest = programme.solve(programme.layout.along(best.motion))
        for charge in _CHARGES:
            if _count(simplest) <= _SHORT or not latest.factor:
                break
            latest = programme.solve_again(charge / (latest.work / latest.work.sum() + 0.005))
            if latest.factor > best.factor * (1 + (_COST_IF_LONG if _count(simplest) > _LONG else _COST_OF_TIDYING)):
                break
            simplest = min(simplest, latest, key=_count)
        return simplest


def _rival(programme: Programme, motion: Motion) -> Motion:
    """The weakest mechanism if the stretch of wall that fails were stronger. It is often the same one."""
    lines, failed = programme.layout.lines, motion.lines.only(motion.yields | motion.slides)
    x0, x1 = float(failed.x0.min()), float(failed.x1.max())
    return programme.solve_again(np.where((lines.x0 >= x0) & (lines.x1 <= x1), _RIVAL, 0.0), (x0, x1, _RIVAL)).motion


def _count(solution: Solution) -> int:
    """Of its yield lines, once those that are in line and turn alike are joined."""
    motion = solution.motion
    lines, rotations = motion.lines.only(motion.yields), motion.rotations[motion.yields]
    cos, sin = (lines.x1 - lines.x0) / lines.length, (lines.y1 - lines.y0) / lines.length
    table = np.column_stack([sin, lines.y0 * cos - lines.x0 * sin, rotations / np.abs(rotations).max(initial=0)])
    return len(set(map(tuple, table.round(6).tolist())))


def _is_on_a_support(panel: Panel, load: LineLoad) -> bool:
    if load.x0 == load.x1:
        return load.x0 in panel.posts or {0: panel.left, panel.length: panel.right}.get(load.x0, "free") != "free"
    return {0: panel.base, panel.height: panel.top}.get(load.y0, "free") != "free"
