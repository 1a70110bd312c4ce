"""A lower bound on the collapse load, by triangular plate elements in equilibrium. It shares no code with the search.

In each triangle m_x, m_y and m_xy are quadratic, and so balance a uniform pressure exactly. They are written by their six
Bézier control values, so moments that are safe at those are safe everywhere. The load on every edge and corner balances.
For panels of one zone, with uniform loads, whose edges all lie on the mesh.
"""

import math
from collections import defaultdict
from itertools import combinations_with_replacement, pairwise

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import coo_matrix

from calcs.engine.yield_lines import Panel

PAIRS = list(combinations_with_replacement(range(3), 2))
DIRECTIONS = 12


def lower_bound(panel: Panel, xs, ys) -> float:
    triangles = list(_triangles(panel, xs, ys))
    factor = 18 * len(triangles)
    equations, edges, corners = [], defaultdict(list), defaultdict(list)
    for number, points in enumerate(triangles):
        element = _Element(number, points)
        equations.append([element.curvature(), ([factor], [panel.pressures[0].w0 * 1e3])])
        for a, b in ((0, 1), (1, 2), (2, 0)):
            t = (element.points[b] - element.points[a]) / math.dist(element.points[a], element.points[b])
            n = np.array([t[1], -t[0]])
            ends = (a, b) if points[a] < points[b] else (b, a)
            edges[points[ends[0]], points[ends[1]]].append((element, ends, n, t))
            corners[points[a]].append(element.moment(a, a, n, t))
            corners[points[b]].append(element.moment(b, b, -n, t))
    supported = set()
    for (p, q), sides in edges.items():
        support = _support(panel, p, q)
        if support != "fixed":
            for i, j in ((0, 0), (0, 1), (1, 1)):
                signed = zip((1, -1), sides, strict=False)
                equations.append([e.moment(ends[i], ends[j], sign * n, n) for sign, (e, ends, n, _) in signed])
        if support != "free":
            supported |= {p, q}
            continue
        on_it = (
            load for load in panel.lines if load.x0 <= p[0] <= q[0] <= load.x1 and load.y0 <= p[1] <= q[1] <= load.y1
        )
        load = ([factor], [-sum(load.q0 for load in on_it)])
        equations += [[load, *(e.shear(ends[i], n, t) for e, ends, n, t in sides)] for i in (0, 1)]
    equations += [forces for point, forces in corners.items() if point not in supported]
    limits, capacities = _yield_condition(panel, factor // 3)
    cost = np.append(np.zeros(factor), -1.0)
    matrices = _matrix(limits, factor), capacities, _matrix(equations, factor), np.zeros(len(equations))
    return -linprog(cost, *matrices, bounds=(None, None), method="highs-ipm").fun


class _Element:
    """In kN and m. Each method gives the unknowns that a force depends on, and their multipliers."""

    def __init__(self, number, points):
        self.first, self.points = 18 * number, np.array(points) / 1e3
        self.gradients = np.linalg.inv(np.column_stack([self.points, np.ones(3)]))[:2].T

    def moment(self, i, j, u, v):
        first = self.first + 3 * PAIRS.index((min(i, j), max(i, j)))
        return [first, first + 1, first + 2], [u[0] * v[0], u[1] * v[1], u[0] * v[1] + u[1] * v[0]]

    def curvature(self):
        g = self.gradients
        return _sum(self.moment(i, j, 2 * g[i], g[j]) for i in range(3) for j in range(3))

    def shear(self, corner, n, t):
        """Kirchhoff's: the shear force, and the change in twisting moment along the edge."""
        return _sum(self.moment(corner, j, 2 * n, g + (g @ t) * t) for j, g in enumerate(self.gradients))


def _yield_condition(panel, controls):
    """|m_n| ≤ m_1 cos²θ + m_2 sin²θ in several directions, less enough to keep those between them safe."""
    m_1, m_2 = panel.zones[0].m_1 / 1e3, panel.zones[0].m_2 / 1e3
    inside = math.cos(math.pi / DIRECTIONS)
    limits, capacities = [], []
    for angle in np.arange(DIRECTIONS) * 2 * math.pi / DIRECTIONS:
        c, s = math.cos(angle), math.sin(angle)
        row = np.array([(inside + c) / m_2, (inside - c) / m_1, 2 * s / math.sqrt(m_1 * m_2)])
        limits += [[(range(3 * k, 3 * k + 3), sign * row)] for k in range(controls) for sign in (1, -1)]
        capacities += [2 * inside] * 2 * controls
    return limits, capacities


def _triangles(panel, xs, ys):
    for x0, x1 in pairwise(xs):
        for y0, y1 in pairwise(ys):
            x, y = (x0 + x1) / 2, (y0 + y1) / 2
            if not any(hole.x0 < x < hole.x1 and hole.y0 < y < hole.y1 for hole in panel.holes):
                yield from ((a, b, (x, y)) for a, b in pairwise([(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)]))


def _support(panel, p, q):
    if p[0] == q[0]:
        return {0: panel.left, panel.length: panel.right}.get(p[0], "simple" if p[0] in panel.posts else "free")
    return {0: panel.base, panel.height: panel.top}.get(p[1], "free") if p[1] == q[1] else "free"


def _sum(terms):
    columns, values = zip(*terms, strict=True)
    return np.concatenate(columns), np.concatenate(values)


def _matrix(rows, last):
    entries = [(r, c, v) for r, terms in enumerate(rows) for term in terms for c, v in zip(*term, strict=True)]
    r, c, v = zip(*entries, strict=True)
    return coo_matrix((v, (r, c)), shape=(len(rows), last + 1))
