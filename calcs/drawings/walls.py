"""A wall's outer leaf, piers and returns in plan; and a panel with its edges, yield lines and reactions."""

from calcs.drawings.shapes import Drawing, Point
from calcs.drawings.things import Figure, Frame, wall_frame, wall_plan
from calcs.engine.inputs.layout.placing import SIGNS
from calcs.engine.numbers import show
from calcs.engine.result.figures import PanelFigure

# The cavity is not an input, so it is drawn at a usual width.
CAVITY = 100.0
MOST_PIERS = 40
HATCH = 6


def is_stiffened(figure: Figure) -> bool:
    return any(key in figure for key in ("outer_t", "piers", "sides"))


def stiffened_plan(figure: Figure) -> Drawing:
    b, t = figure["b"], figure["t"]
    behind = CAVITY + figure["outer_t"] if "outer_t" in figure else 0.0
    reach = max(figure["piers"]["t"] - t if "piers" in figure else 0.0, figure["h"] / 5 if "sides" in figure else 0.0)
    frame = wall_frame(figure, 100, min(50 / t, 62 / (t / 2 + reach), 34 / (t / 2 + behind)))
    under = Drawing("", "")
    if behind:
        frame.box(under, "masonry", [-b / 2, b / 2], [-t / 2 - behind, -t / 2 - CAVITY])
    if piers := figure.get("piers"):
        count = min(MOST_PIERS, int(max(0.0, b - piers["width"]) // piers["spacing"]) + 1)
        for centre in ((i - (count - 1) / 2) * piers["spacing"] for i in range(count)):
            frame.box(
                under,
                "masonry",
                [centre - piers["width"] / 2, centre + piers["width"] / 2],
                [-t / 2, piers["t"] - t / 2],
            )
    for side in figure.get("sides", []):
        end = SIGNS[side] * b / 2
        frame.box(under, "floor", [end, end + SIGNS[side] * min(t, 8 / frame.scale)], [-t / 2, t / 2 + figure["h"] / 5])
    d = wall_plan(figure, frame)
    d.shapes[:0] = under.shapes
    words = [f"outer leaf {show(figure['outer_t'], 6)}"] if behind else []
    words += (
        [f"piers {show(piers['width'], 6)} × {show(piers['t'], 6)} at {show(piers['spacing'], 6)}"] if piers else []
    )
    words += ["a return" if len(figure["sides"]) == 1 else "returns"] if "sides" in figure else []
    d.label(d.width / 2, d.height - 3, ", ".join(words).capitalize(), style="quiet")
    return d


def panel_elevation(figure: Figure, panel: PanelFigure) -> Drawing:
    b, h = figure["b"], figure["h"]
    d = Drawing(
        "Panel: yield lines, and design reactions in kN/m",
        f"Panel, {show(b, 6)} by {show(h, 6)} mm, with its edges and yield lines",
    )
    scale = min(190 / b, 150 / h)
    frame = Frame(172 - b * scale / 2, 106 + h * scale / 2, scale)
    frame.box(d, "masonry", [0, b], [0, h])
    for region in panel["regions"]:
        d.path("curve", *(frame.at(x * b, y * h) for x, y in region))
    (left, base), (right, top) = frame.at(0, 0), frame.at(b, h)
    d.box("support", left, top, right, base)
    lines: dict[str, tuple[Point, Point, Point]] = {
        "top": ((left, top), (right, top), (0, -1)),
        "base": ((left, base), (right, base), (0, 1)),
        "left": ((left, top), (left, base), (-1, 0)),
        "right": ((right, top), (right, base), (1, 0)),
    }
    for edge, (start, end, out) in lines.items():
        _hatch(d, start, end, out, panel["edges"][edge])
        text = show(panel["reactions"][edge], 3) if edge in panel["reactions"] else panel["edges"][edge]
        x, y = ((start[k] + end[k]) / 2 + out[k] * 15 + 4 * (bool(out[k])) for k in (0, 1))
        d.label(x, y, text, style="load-text" if edge in panel["reactions"] else "quiet", upright=bool(out[0]))
    d.dimension((left, base + 28), (right, base + 28), f"l = b = {show(b, 6)}")
    d.dimension((left - 30, top), (left - 30, base), f"h = {show(h, 6)}")
    return d


def _hatch(d: Drawing, start: Point, end: Point, out: Point, support: str) -> None:
    """The usual signs: plain for a free edge, hatched for a simple one, and cross-hatched for a fixed one."""
    count = int(max(end[0] - start[0], end[1] - start[1]) // HATCH) if support != "free" else 0
    for i in range(count):
        near, far = (tuple(start[k] + (end[k] - start[k]) * (i + step) / count for k in (0, 1)) for step in (0, 1))
        for foot, head in ((near, far), (far, near))[: 1 + (support == "fixed")]:
            d.path("dimension", (foot[0], foot[1]), (head[0] + out[0] * HATCH, head[1] + out[1] * HATCH))
