"""The collapse of a rectangular panel under a uniform pressure, by straight yield lines with no corner levers.

A fixed edge yields at the moment of the span. Dividing the height by √μ makes the panel alike both ways. Each pattern's
best proportions come in closed form from its work equation. Points are shares of the length and the height.
"""

import math
from collections.abc import Callable, Iterator
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

from numpy import ndarray

from calcs.engine.inputs.layout.edges import Edges
from calcs.engine.pad.arrays import Value, least, sqrt, where

Point = tuple[Value, Value]
# √(1 + i), where i is an edge's moment as a share of the span's.
_HOLD = {"free": 0.0, "simple": 1.0, "fixed": math.sqrt(2)}


class Pattern(NamedTuple):
    """The moment is α_2 w l². `regions` gives the part of the panel that turns about each edge."""

    alpha_2: Value
    regions: dict[str, list[Point]]

    def share(self, edge: str) -> Value:
        """Of the whole load, by the area that turns about that edge."""
        corners = self.regions.get(edge, [])
        return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise([*corners, *corners[:1]]))) / 2


class _Way(NamedTuple):
    """One way of looking at the panel: two facing `sides`, `a` apart, each `b` long, and the two `ends`."""

    a: Value
    b: Value
    sides: tuple[str, str]
    ends: tuple[str, str]
    place: Callable[[float, float], Point]


def governing_pattern(edges: Edges, h_over_l: float, mu: Value) -> Pattern:
    """For three or four supported edges."""
    height, hold = h_over_l / sqrt(mu), {name: _HOLD[edge] for name, edge in edges._asdict().items()}
    ways = (
        _Way(1.0, height, ("left", "right"), ("base", "top"), lambda u, v: (u, v)),
        _Way(height, 1.0, ("base", "top"), ("left", "right"), lambda u, v: (v, u)),
    )
    patterns = (pattern for way in ways if all(hold[side] for side in way.sides) for pattern in _patterns(way, hold))
    return reduce(lambda one, other: either(other.alpha_2 > one.alpha_2, other, one), patterns)


def either(condition: Value, if_so: Pattern, if_not: Pattern) -> Pattern:
    """Patterns differ in their corners, so for arrays only the area that turns about the base is kept."""
    if not isinstance(condition, ndarray):
        return if_so if condition else if_not
    on_the_base = where(condition, if_so.share("base"), if_not.share("base"))
    return Pattern(
        where(condition, if_so.alpha_2, if_not.alpha_2), {"base": [(0, 0), (1, 0), (1, on_the_base), (0, on_the_base)]}
    )


def _patterns(way: _Way, hold: dict[str, float]) -> Iterator[Pattern]:
    yield _with_a_ridge(way, hold)
    if not all(hold[end] for end in way.ends):
        yield _to_the_free_edge(way, hold)


def _with_a_ridge(way: _Way, hold: dict[str, float]) -> Pattern:
    """A ridge between the sides, and a triangle at each end that is held. Together the triangles are X deep."""
    a, b = way.a, way.b
    (near, far), (first, last) = ([hold[name] for name in pair] for pair in (way.sides, way.ends))
    of_sides, of_ends = b * (near + far) ** 2 / a, a * (first + last) ** 2
    X = least(b, (sqrt(of_ends**2 + 3 * b * of_sides * of_ends) - of_ends) / of_sides)
    u, low, high = near / (near + far), X / b * first / (first + last), 1 - X / b * last / (first + last)
    regions = {
        way.sides[0]: [(0.0, 0.0), (u, low), (u, high), (0.0, 1.0)],
        way.sides[1]: [(1.0, 0.0), (u, low), (u, high), (1.0, 1.0)],
        way.ends[0]: [(0.0, 0.0), (u, low), (1.0, 0.0)],
        way.ends[1]: [(0.0, 1.0), (u, high), (1.0, 1.0)],
    }
    held = {name: [way.place(*corner) for corner in corners] for name, corners in regions.items() if hold[name]}
    return Pattern(a * (b / 2 - X / 6) / (of_sides + of_ends / X), held)


def _to_the_free_edge(way: _Way, hold: dict[str, float]) -> Pattern:
    """Two lines from the corners of the held end. Together they cut X off the free edge."""
    a, b = way.a, way.b
    near, far = (hold[side] for side in way.sides)
    back, foot = (way.ends[0], 0.0) if hold[way.ends[0]] else (way.ends[1], 1.0)
    of_sides, of_back = b * (near + far) ** 2, (hold[back] ** 2 - 1) * a / b
    stiffness = of_back + 3 * a / b
    X = least(a, (sqrt(of_sides**2 + 3 * a * of_sides * stiffness) - of_sides) / stiffness)
    left, right, free = X / a * near / (near + far), 1 - X / a * far / (near + far), 1 - foot
    regions = {
        way.sides[0]: [(0.0, foot), (left, free), (0.0, free)],
        way.sides[1]: [(1.0, foot), (right, free), (1.0, free)],
        back: [(0.0, foot), (left, free), (right, free), (1.0, foot)],
    }
    placed = {name: [way.place(*corner) for corner in corners] for name, corners in regions.items()}
    return Pattern(b * (a / 2 - X / 6) / (of_sides / X + of_back + X / b), placed)


def vertical_span(edges: Edges, h_over_l: float, mu: Value) -> Pattern | None:
    """The same panel with its sides let go, where the top is held."""
    base, top = _HOLD[edges.base], _HOLD[edges.top]
    if not top:
        return None
    level = base / (base + top)
    regions = {
        "base": [(0.0, 0.0), (0.0, level), (1.0, level), (1.0, 0.0)],
        "top": [(0.0, 1.0), (0.0, level), (1.0, level), (1.0, 1.0)],
    }
    return Pattern(h_over_l**2 / mu / (2 * (base + top) ** 2), regions)
