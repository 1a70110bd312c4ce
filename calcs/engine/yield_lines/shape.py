"""How far each point of a mechanism moves."""

import numpy as np

from calcs.engine.yield_lines.cells import Cells, Floats, Lines
from calcs.engine.yield_lines.programme import Motion


def steps(motion: Motion) -> Floats:
    """The step in displacement on crossing each line from its right to its left: [end, line]."""
    layout = motion.layout
    step = np.zeros((2, len(layout.side)))
    step[:, layout.edges] = np.append(motion.displacements, 0.0)[layout.edge_moves] * layout.side[layout.edges]
    return step


def displacements(cells: Cells, motion: Motion, points: Floats) -> Floats:
    """At points on the masonry, by adding up what each line below them does."""
    layout, step = motion.layout, steps(motion)
    used = ((motion.rotations != 0) | step.any(axis=0)) & (layout.cos > 0)
    (x0, y0, x1, y1), (near, far) = layout.lines.only(used), step[:, used]
    # A point on an edge is looked at from the masonry's side.
    quadrant = cells.quadrants(*points.T).reshape(4, -1).argmax(axis=0)[:, None]
    is_right, is_above = quadrant >= 2, quadrant % 2 == 1
    x, y = points[:, :1], points[:, 1:]
    along = (x - x0) / (x1 - x0)
    above = y - y0 - along * (y1 - y0)
    counts = np.where(is_right, (x0 <= x) & (x < x1), (x0 < x) & (x <= x1)) & np.where(is_above, above >= 0, above > 0)
    moved: Floats = (counts * (near + (far - near) * along + above * (motion.rotations * layout.cos)[used])).sum(axis=1)
    return moved


def greatest_displacement(cells: Cells, motion: Motion) -> tuple[tuple[float, float], float]:
    """It is at a corner of a rigid part, so at a node or where two lines cross."""
    layout, turns = motion.layout, motion.rotations != 0
    corners = np.unique(np.concatenate([layout.start[turns], layout.end[turns], layout.moving]))
    points = np.vstack([layout.nodes[corners], crossings(layout.lines.only(turns))])
    points = points[cells.quadrants(*points.T).any(axis=(0, 1))]
    moved = np.abs(displacements(cells, motion, points))
    x, y = points[np.argmax(moved >= moved.max() * (1 - 1e-9))].tolist()
    return (x, y), float(moved.max())


def crossings(lines: Lines) -> Floats:
    one, other = np.triu_indices(len(lines.x0), 1)
    run, rise = lines.x1 - lines.x0, lines.y1 - lines.y0
    apart_x, apart_y = lines.x0[other] - lines.x0[one], lines.y0[other] - lines.y0[one]
    skew = run[one] * rise[other] - rise[one] * run[other]
    skew[np.abs(skew) < 1e-9] = np.inf
    along = (apart_x * rise[other] - apart_y * run[other]) / skew
    along_other = (apart_x * rise[one] - apart_y * run[one]) / skew
    cross = (np.abs(along - 0.5) < 0.5 - 1e-6) & (np.abs(along_other - 0.5) < 0.5 - 1e-6)
    one, along = one[cross], along[cross]
    return np.column_stack([lines.x0[one] + along * run[one], lines.y0[one] + along * rise[one]])
