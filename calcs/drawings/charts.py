"""Graphs: the interaction diagram, the moment contour, and utilisation against an input."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from calcs.drawings.shapes import Drawing, Point
from calcs.engine.inputs.fields import METHOD_NAMES
from calcs.engine.numbers import show
from calcs.engine.result.figures import Contour, Interaction

LEFT, TOP, BOTTOM = 50.0, 26.0, 202.0


def _ticks(low: float, high: float) -> list[float]:
    """Round numbers that cover the range."""
    span = max(high - low, 1e-6)
    size = 10 ** math.floor(math.log10(span / 5))
    step = next(size * m for m in (1, 2, 5, 10) if span / (size * m) <= 6)
    return [i * step for i in range(math.floor(low / step + 1e-9), math.ceil((low + span) / step - 1e-9) + 1)]


class Graph:
    def __init__(self, d: Drawing, points: Iterable[Sequence[float]], x_title: str, y_title: str) -> None:
        xs, ys = zip(*points, strict=True)
        self.d, self.right = d, d.width - 14
        self.xs, self.ys = _ticks(min(xs), max(xs)), _ticks(min(ys), max(ys))
        for value in self.xs:
            x, _ = self.at(value, 0)
            d.path("grid" if value else "dimension", (x, TOP), (x, BOTTOM))
            d.label(x, BOTTOM + 13, show(round(value, 9), 6), style="quiet")
        for value in self.ys:
            _, y = self.at(0, value)
            d.path("grid" if value else "dimension", (LEFT, y), (self.right, y))
            d.label(LEFT - 5, y + 3.5, show(round(value, 9), 6), "end", "quiet")
        d.label((LEFT + self.right) / 2, BOTTOM + 30, x_title)
        d.label(11, (TOP + BOTTOM) / 2, y_title, upright=True)

    def at(self, x: float, y: float) -> Point:
        across, up = (x - self.xs[0]) / (self.xs[-1] - self.xs[0]), (y - self.ys[0]) / (self.ys[-1] - self.ys[0])
        return LEFT + across * (self.right - LEFT), BOTTOM - up * (BOTTOM - TOP)

    def line(self, style: str, points: Sequence[Sequence[float]]) -> None:
        if points:
            self.d.path(style, *(self.at(*point) for point in points))

    def method_curves(self, curves: list[dict[str, Any]]) -> None:
        """The chosen method comes first, and is the solid line."""
        for curve, style, x in zip(curves, ("curve", "second-curve"), (LEFT, LEFT + 132), strict=False):
            self.line(style, curve["points"])
            self.d.path(style, (x, 11), (x + 18, 11))
            self.d.label(x + 23, 14.5, METHOD_NAMES[curve["method"]], "start", "quiet")


def _curves(figure: Interaction | Contour) -> list[dict[str, Any]]:
    return [{"method": method, "points": points} for method, points in figure["curves"].items()]


def interaction(figure: Interaction, per: str) -> Drawing:
    axis, curves = figure["axis"], _curves(figure)
    d = Drawing(
        f"Interaction along {axis}",
        f"N–M interaction diagram along {axis}, with the points of the combinations that were tried in full",
    )
    everything = [(0.0, 0.0), *figure["points"], *(point for curve in curves for point in curve["points"])]
    graph = Graph(d, everything, f"M_{axis}, kNm{per}", f"N, kN{per}")
    graph.method_curves(curves)
    for point in figure["points"]:
        d.circle("point", *graph.at(*point), 1.8)
    if figure["governing"]:
        d.circle("load-point", *graph.at(*figure["governing"]), 3.6)
    return d


def contour(figure: Contour) -> Drawing:
    title, curves = f"Moment contour at N = {show(figure['N'])} kN", _curves(figure)
    d = Drawing(title, f"{title}, with the governing moments")
    everything = [(0.0, 0.0), figure["point"], *(point for curve in curves for point in curve["points"])]
    graph = Graph(d, everything, "M_b, kNm", "M_t, kNm")
    graph.method_curves(curves)
    graph.line("axis", [(0, 0), figure["point"]])
    d.circle("load-point", *graph.at(*figure["point"]), 3.6)
    return d


def sensitivity(title: str, points: Sequence[tuple[float, float | None, bool]], current: float) -> Drawing:
    """Each point is an input, its utilisation and whether the member passes. Utilisations over 2 are drawn at 2."""
    d = Drawing("Utilisation", "Utilisation against the chosen input; hollow points fail", width=560)
    shown = [(x, 2.0 if u is None else min(u, 2.0), passes) for x, u, passes in points]
    graph = Graph(d, [(current, 0.0), (current, 1.2), *((x, u) for x, u, _ in shown)], title, "Utilisation")
    graph.line("limit", [(graph.xs[0], 1), (graph.xs[-1], 1)])
    graph.line("axis", [(current, 0), (current, graph.ys[-1])])
    d.label(graph.at(current, 0)[0], TOP - 6, "now", style="quiet")
    graph.line("curve", [(x, u) for x, u, _ in shown])
    for x, u, passes in shown:
        d.circle("load-point" if passes else "failing-point", *graph.at(x, u), 3)
    return d
