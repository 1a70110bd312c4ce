"""The search for the mechanism that needs least load."""

import math
import time
from functools import lru_cache

import numpy as np

from calcs.engine.yield_lines.cells import Cells, Flags, Floats, Lines
from calcs.engine.yield_lines.layout import Layout
from calcs.engine.yield_lines.loading import Loading
from calcs.engine.yield_lines.model import LineLoad, Mechanism, Panel
from calcs.engine.yield_lines.motion import Motion
from calcs.engine.yield_lines.nodes import Grids, T, grid
from calcs.engine.yield_lines.programme import Programme, Solution
from calcs.engine.yield_lines.strength import Strength
from calcs.engine.yield_lines.tidying import facing_left, tidied
from calcs.engine.yield_lines.work_equation import work_equation

LOG = []


def solve(panel: Panel, seconds: float | None = None) -> Mechanism:
    """Raises SearchError if the solver fails, or takes longer than `seconds`."""
    found = _kept(panel)
    if not found:
        found.append(_solve(tidied(panel), math.inf if seconds is None else time.monotonic() + seconds))
    return found[0]


@lru_cache(maxsize=256)
def _kept(panel: Panel) -> list[Mechanism]:
    """A place for the panel's mechanism. It stays empty if the search fails."""
    return []


def _solve(panel: Panel, deadline: float) -> Mechanism:
    Loading(Cells(panel), [panel.lines])
    standard, is_mirrored = facing_left(panel)
    search = Search(standard, deadline)
    if not search.loading.size:
        return Mechanism(math.inf, (), 0.0, (), (0.0, 0.0), 0)
    best = search.refined()
    motion = (search.simplified(best) if T["simp"] else best).motion
    return work_equation(panel, motion.mirrored(panel.length) if is_mirrored else motion, len(search.tried))


class Search:
    def __init__(self, panel: Panel, deadline: float = math.inf) -> None:
        self.panel, self.deadline = panel, deadline
        self.cells = Cells(panel)
        self.grids = Grids(panel, self.cells)
        self.strength = Strength(panel, self.cells)
        lines = (load for load in panel.lines if not _is_on_a_support(panel, load))
        self.loading = Loading(self.cells, [(*panel.pressures, *lines)])
        self.tried: set[tuple[float, float]] = set()

    def programme(self, nodes: Floats, reach: float = math.inf) -> Programme:
        self.tried.update(map(tuple, nodes.tolist()))
        return Programme(Layout(self.panel, self.cells, nodes, reach), self.strength, self.loading, self.deadline)

    def refined(self) -> Solution:
        t = time.process_time()
        programme = self.programme(self.grids.coarse(), T["reach"] * self.panel.height if self.panel.holes else math.inf)
        best = programme.solve(_shortest(programme.layout))
        found = [best]
        if T["rival"] and best.factor:
            lines, moved = programme.layout.lines, best.motion.lines.only(best.motion.yields)
            within = (lines.x0 >= moved.x0.min()) & (lines.x1 <= moved.x1.max())
            found.append(programme.solve_again(within * T["rival"]))
        LOG[:] = [(len(programme.layout.nodes), best.factor, time.process_time() - t)]
        for level in range(1, T["most"] + 1):
            if not best.factor:
                break
            t = time.process_time()
            before = best.factor
            nodes = []
            for solution in found:
                corners, crossings = solution.motion.corners(), solution.motion.crossings()
                points, weights = np.vstack([corners[0], crossings[0]]), np.append(corners[1], crossings[1])
                cap = T["cap"] + 4 * len(self.panel.holes)
                nodes += [corners[0], self.grids.around(points[np.argsort(-weights, kind="stable")[:cap]], level)]
            programme = self.programme(self.grids.with_corners(*nodes))
            layout = programme.layout
            best = programme.solve(_along(layout, best.motion) | _shortest(layout))
            found = [best]
            LOG.append((len(layout.nodes), best.factor, time.process_time() - t))
            if level >= T["rounds"] and best.factor > before * (1 - T["more"]):
                break
        return best

    def simplified(self, best: Solution) -> Solution:
        if best.motion.yields.sum() <= 6 or not best.factor:
            return best
        programme = self.programme(self.grids.with_corners(best.motion.corners()[0]))
        solutions = [programme.solve(_along(programme.layout, best.motion))]
        for charge in T.get("charges", (0.0005, 0.001, 0.002, 0.004, 0.008)):
            work = programme.resistance * np.abs(programme.rotations)
            solution = programme.solve_again(charge / (work / work.sum() + T.get("eps", 0.01)))
            if solution.factor > best.factor * (1 + T.get("cost", 0.004)):
                break
            solutions.append(solution)
        return min(solutions, key=lambda solution: (solution.motion.yields.sum(), solution.factor))


def _shortest(layout: Layout) -> Flags:
    """The edges, and from each node the shortest line in each eighth of the circle."""
    angle = np.arctan2(layout.sin, layout.cos)
    sector = np.where(layout.cos == 0, 0, np.where(layout.sin == 0, 1, np.where(angle > 0, 2, 3)))
    chosen = layout.side != 0
    order = np.argsort(layout.length, kind="stable")
    for node in (layout.start, layout.end):
        chosen[order[np.unique((4 * node + sector)[order], return_index=True)[1]]] = True
    return chosen


def _along(layout: Layout, motion: Motion) -> Flags:
    """The edges, and the lines that are in line with one of the motion's."""
    lines: Lines = motion.lines.only(motion.yields)
    x, y = layout.nodes[:, :1], layout.nodes[:, 1:]
    offset = (x - lines.x0) * (lines.y1 - lines.y0) - (y - lines.y0) * (lines.x1 - lines.x0)
    is_on = np.packbits(np.abs(offset) < 1e-6 * lines.length, axis=1)
    chosen: Flags = (is_on[layout.start] & is_on[layout.end]).any(axis=1) | (layout.side != 0)
    return chosen


def _is_on_a_support(panel: Panel, load: LineLoad) -> bool:
    if load.x0 == load.x1:
        return load.x0 in panel.posts or {0: panel.left, panel.length: panel.right}.get(load.x0, "free") != "free"
    return {0: panel.base, panel.height: panel.top}.get(load.y0, "free") != "free"
