"""A mechanism set out so that a checker can repeat the sum."""

import math

import numpy as np

from calcs.engine.yield_lines.cells import Cells, Floats, Lines
from calcs.engine.yield_lines.loading import Loading
from calcs.engine.yield_lines.model import ExternalWork, LineLoad, Mechanism, Panel, Pressure, YieldLine
from calcs.engine.yield_lines.programme import Motion
from calcs.engine.yield_lines.shape import greatest_displacement, steps
from calcs.engine.yield_lines.strength import Strength


def work_equation(panel: Panel, cells: Cells, strength: Strength, motion: Motion, nodes: int) -> Mechanism:
    peak, greatest = greatest_displacement(cells, motion)
    motion = motion._replace(rotations=motion.rotations / greatest, displacements=motion.displacements / greatest)
    lines = yield_lines(cells, strength, motion)
    external = _external_work(panel, cells, motion)
    internal = sum(line.work for line in lines)
    return Mechanism(internal / sum(row.work for row in external), lines, internal, external, peak, nodes)


def yield_lines(cells: Cells, strength: Strength, motion: Motion) -> tuple[YieldLine, ...]:
    """Split where m changes, and joined where they are in line and alike."""
    turns = (motion.rotations != 0) & ~motion.layout.is_hinge
    lines = motion.layout.lines.only(turns)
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
    for load in (*panel.pressures, *panel.lines):
        groups.setdefault((load.name, load[4] + load[5] > 0), []).append(load)
    loading = Loading(cells, list(groups.values()))
    layout, turns = motion.layout, motion.rotations != 0
    lines: Lines = layout.lines.only(turns)
    work: Floats = (loading.turning(lines, cells.cut(lines)) * motion.rotations[turns]).sum(axis=1)
    slipping = loading.slipping(layout.lines.only(layout.edges), layout.edge_pieces)
    work += (slipping * steps(motion)[:, None, layout.edges]).sum(axis=(0, 2))
    # A load that stays still is left with only rounding error.
    work[np.abs(work) < 1e-10 * np.abs(loading.totals)] = 0
    rows = zip(groups, loading.totals.tolist(), work.tolist(), strict=True)
    return tuple(ExternalWork(name, load, done / load, done) for (name, _), load, done in rows if load)
