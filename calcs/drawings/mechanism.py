"""A wall's supported edges with their reactions, and its yield lines."""

import math

from calcs.drawings.shapes import LINE, QUARTER, Drawing, Point
from calcs.drawings.things import Figure, Frame
from calcs.drawings.walls import span_of
from calcs.engine.numbers import show
from calcs.engine.result.figures import PanelFigure

HATCH = 6
# More numbers than this would bury the elevation.
MOST_NUMBERED = 16
# A number would hide a shorter line.
SHORTEST_NUMBERED = 30
_SUPPORTS = {"free": "free", "simple": "supported", "fixed": "continuous"}


def edges_of(figure: Figure, panel: PanelFigure | None) -> dict[str, str]:
    """As they were checked. Earlier results say only whether each side is supported."""
    sides = {side: "simple" if side in figure.get("sides", ()) else "free" for side in ("left", "right")}
    told = sides | {"top": "simple" if figure["top_t"] == "held" else "free", "base": "simple"}
    return dict(panel["edges"] if panel else figure.get("edges", told))


def supports(d: Drawing, figure: Figure, frame: Frame, panel: PanelFigure | None) -> None:
    (left, base), (right, top) = frame.at(0, 0), frame.at(figure["b"], figure["h"])
    lines: dict[str, tuple[Point, Point, Point]] = {
        "top": ((left, top), (right, top), (0, -1)),
        "base": ((left, base), (right, base), (0, 1)),
        "left": ((left, top), (left, base), (-1, 0)),
        "right": ((right, top), (right, base), (1, 0)),
    }
    for edge, support in edges_of(figure, panel).items():
        _hatch(d, *lines[edge], support)


def name_supports(d: Drawing, figure: Figure, frame: Frame, panel: PanelFigure | None) -> None:
    (left, base), (right, top) = frame.at(0, 0), frame.at(figure["b"], figure["h"])
    along = [left + (right - left) * share for share in (0.5, 0.25, 0.75, 0.1, 0.9)]
    places = {
        "top": [(x, top - 10 - LINE * row) for row in range(3) for x in along],
        "base": [(x, base + 17) for x in along],
        "left": [(left - 10, (top + base) / 2)],
        "right": [(right + 17, (top + base) / 2)],
    }
    reactions = panel["reactions"] if panel else {}
    beside = {opening["side"] for opening in figure.get("openings", [])}
    for edge, support in edges_of(figure, panel).items():
        if edge in beside or (edge == "base" and support == "simple" and edge not in reactions):
            continue
        text = _SUPPORTS[support] + (f", {show(reactions[edge], 3)} kN/m" if edge in reactions else "")
        d.label_where_free(text, places[edge], "quiet", upright=edge in ("left", "right"))


def _hatch(d: Drawing, start: Point, end: Point, out: Point, support: str) -> None:
    """The usual signs: plain for a free edge, hatched for a simple one, and cross-hatched for a fixed one."""
    count = int(max(end[0] - start[0], end[1] - start[1]) // HATCH) if support != "free" else 0
    for i in range(count):
        near, far = (tuple(start[k] + (end[k] - start[k]) * (i + step) / count for k in (0, 1)) for step in (0, 1))
        for foot, head in ((near, far), (far, near))[: 1 + (support == "fixed")]:
            d.path("dimension", (foot[0], foot[1]), (head[0] + out[0] * HATCH, head[1] + out[1] * HATCH))


def yield_lines(d: Drawing, figure: Figure, frame: Frame, panel: PanelFigure, *, fails: bool) -> None:
    sagging, hogging = ("outside", "outside-hogging") if fails else ("curve", "hogging")
    for region in panel["regions"]:
        d.path(sagging, *(frame.at(x * figure["b"], y * figure["h"]) for x, y in region))
    for line in panel.get("lines", []):
        d.path(hogging if line["hogging"] else sagging, *(frame.at(*end) for end in line["ends"]))
    if "peak" in panel:
        d.circle("load-point", *frame.at(*panel["peak"]), 3.2)


def number_yield_lines(d: Drawing, frame: Frame, panel: PanelFigure) -> None:
    """The shortest have the least room, so they go first. A number that cannot stand on its line has a leader."""
    lines = [
        (line["number"], frame.at(*line["ends"][0]), frame.at(*line["ends"][1])) for line in panel.get("lines", [])
    ]
    for number, start, end in sorted(lines, key=lambda line: math.dist(line[1], line[2])):
        shares = (0.5, 0.35, 0.65, 0.2, 0.8)
        on_it = [(start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share) for share in shares]
        places = [(x, y + 3.5) for x, y in on_it] if math.dist(start, end) > SHORTEST_NUMBERED else []
        if d.label_where_free(str(number), places, "load-text", backed=True):
            continue
        x, y = on_it[0]
        ring = [
            (far * math.cos(k * math.pi / 6), far * math.sin(k * math.pi / 6))
            for far in (16, 28, 40)
            for k in range(12)
        ]
        if place := d.label_where_free(str(number), [(x + u, y + v + 3.5) for u, v in ring], "load-text", backed=True):
            share = 1 - 7 / math.dist((x, y), (place[0], place[1] - 3.5))
            d.path("dimension", (x, y), (x + (place[0] - x) * share, y + (place[1] - 3.5 - y) * share))


def is_intricate(panel: PanelFigure) -> bool:
    return len(panel.get("lines", [])) > MOST_NUMBERED


def enlarged(figure: Figure, panel: PanelFigure) -> Drawing:
    """The yield lines alone, across the page, and only the stretch of wall that has them."""
    h, xs = figure["h"], [x for line in panel["lines"] for x, _ in line["ends"]]
    start, end = max(0.0, min(xs) - h / 10), min(figure["b"], max(xs) + h / 10)
    scale = min(600 / (end - start), 300 / h)
    frame = Frame(2 * QUARTER - (start + end) * scale / 2, 26 + h * scale, scale)
    title = "Yield lines, numbered as in the work equation"
    d = Drawing(title, title, 4 * QUARTER, frame.y + 60)
    frame.box(d, "masonry", [start, end], [0, h])
    for opening in figure.get("openings", []):
        left, right = span_of(figure, opening)
        if left < end and start < right:
            frame.box(d, "opening", [max(left, start), min(right, end)], [opening["sill"], opening["height"]])
    for x in (post["x"] for post in figure.get("posts", []) if start <= post["x"] <= end):
        d.path("governs", frame.at(x, 0), frame.at(x, h))
    yield_lines(d, figure, frame, panel, fails=False)
    number_yield_lines(d, frame, panel)
    d.footnotes([f"From {show(round(start), 6)} to {show(round(end), 6)} along the wall.", "Dashed lines are hogging."])
    return d


def mechanism_notes(panel: PanelFigure) -> list[str]:
    lines = panel.get("lines", [])
    notes = ["Lines are numbered as in the work equation."] * (bool(lines) and not is_intricate(panel))
    notes += ["Dashed: hogging."] * any(line["hogging"] for line in lines)
    notes += ["Dot: moves most."] * ("peak" in panel)
    return notes + ["Design reactions."] * bool(panel["reactions"])
