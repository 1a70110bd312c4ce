"""A mechanism set out so that a checker can repeat the sum."""

import math

import numpy as np

from calcs.engine.yield_lines.cells import Cells, Floats
from calcs.engine.yield_lines.loading import Loading
from calcs.engine.yield_lines.model import (
    ExternalWork,
    LineLoad,
    Mechanism,
    Panel,
    Pressure,
    SearchError,
    Slide,
    YieldLine,
)
from calcs.engine.yield_lines.motion import Motion
from calcs.engine.yield_lines.strength import Strength
from calcs.engine.yield_lines.tidying import tidied


def work_equation(panel: Panel, motion: Motion, nodes: int) -> Mechanism:
    cells = Cells(panel)
    peak, greatest = motion.peak(cells)
    motion = motion.scaled(1 / greatest)
    strength = Strength(panel, cells)
    lines, slides = _yield_lines(cells, strength, motion), _slides(panel, strength, motion)
    rows = _external_work(panel, cells, motion)
    internal = math.fsum(line.work for line in lines) + math.fsum(slide.work for slide in slides)
    external = math.fsum(row.work for row in rows)
    if external <= 0:
        raise SearchError("The search for yield lines failed: the loads do no work in its mechanism.")
    return Mechanism(internal / external, lines, internal, rows, peak, nodes, motion.discontinuities(), slides)


def work_ratio(mechanism: Mechanism, panel: Panel) -> float:
    """The mechanism's factor under other strengths and loads. The panel's own factor can only be lower.

    The panel must have the size, supports, holes and posts of the one that the mechanism was found for.
    """
    if not mechanism.discontinuities:
        return math.inf
    panel, motion = tidied(panel), Motion.of(mechanism.discontinuities)
    cells = Cells(panel)
    strength = Strength(panel, cells)
    work = strength.work(motion.lines, cells.cut(motion.lines))
    internal = float((work * np.abs(motion.rotations))[~motion.is_hinge].sum())
    internal += sum(slide.work for slide in _slides(panel, strength, motion))
    loading = Loading(cells, [panel.loads])
    # A mechanism can move either way.
    external = abs(float(_work_of(loading, motion)[0]))
    return internal / external if external > 1e-10 * loading.size else math.inf


def _slides(panel: Panel, strength: Strength, motion: Motion) -> tuple[Slide, ...]:
    works = (strength.sliding(motion.lines) * np.abs(motion.steps)[:, None]).sum(axis=(0, 2)).tolist()
    return tuple(
        Slide(joint, work / joint.v / (joint.x1 - joint.x0), work)
        for joint, work in zip(panel.base_joints, works, strict=True)
        if work
    )


def _yield_lines(cells: Cells, strength: Strength, motion: Motion) -> tuple[YieldLine, ...]:
    """Split where m changes, and joined where they are in line and alike."""
    turns = motion.yields
    lines = motion.lines.only(turns)
    pieces = cells.cut(lines)
    angles = np.arctan2(lines.y1 - lines.y0, lines.x1 - lines.x0)[pieces.line]
    table = np.column_stack([*pieces.ends, angles, strength.m(lines, pieces), motion.rotations[turns][pieces.line]])
    runs: list[list[float]] = []
    ending_at: dict[tuple[float, float], list[list[float]]] = {}
    for piece in sorted(table[pieces.ends.length > 1e-7].tolist()):
        before = ending_at.get((round(piece[0], 5), round(piece[1], 5)), [])
        run = next((run for run in before if _are_alike(run, piece)), None)
        if run is None:
            run = piece
            runs.append(run)
        else:
            before.remove(run)
            run[2:4] = piece[2:4]
        ending_at.setdefault((round(piece[2], 5), round(piece[3], 5)), []).append(run)
    return tuple(_yield_line(x0, y0, x1, y1, m, rotation) for x0, y0, x1, y1, _, m, rotation in runs)


def _are_alike(one: list[float], other: list[float]) -> bool:
    return all(math.isclose(a, b, rel_tol=1e-7) for a, b in zip(one[4:], other[4:], strict=True))


def _yield_line(x0: float, y0: float, x1: float, y1: float, m: float, rotation: float) -> YieldLine:
    length = math.hypot(x1 - x0, y1 - y0)
    return YieldLine(x0, y0, x1, y1, length, m, abs(rotation), rotation > 0, m * length * abs(rotation))


def _external_work(panel: Panel, cells: Cells, motion: Motion) -> tuple[ExternalWork, ...]:
    groups: dict[tuple[str, bool], list[Pressure | LineLoad]] = {}
    for load in panel.loads:
        groups.setdefault((load.name, load[4] + load[5] > 0), []).append(load)
    loading = Loading(cells, list(groups.values()))
    work = _work_of(loading, motion)
    # A load that stays still is left with only rounding error.
    work[np.abs(work) < 1e-10 * np.abs(loading.totals)] = 0
    rows = zip(groups, loading.totals.tolist(), work.tolist(), strict=True)
    return tuple(ExternalWork(name, load, done / load, done) for (name, _), load, done in rows if load)


def _work_of(loading: Loading, motion: Motion) -> Floats:
    pieces = loading.cells.cut(motion.lines)
    work: Floats = (loading.turning(motion.lines, pieces) * motion.rotations).sum(axis=1)
    work += (loading.slipping(motion.lines, pieces) * motion.steps[:, None]).sum(axis=(0, 2))
    return work


def require_loads_on_masonry(panel: Panel) -> None:
    """Raises SearchError, with the load's name, if one cannot be shared out among the cells."""
    Loading(Cells(panel), [panel.lines])
