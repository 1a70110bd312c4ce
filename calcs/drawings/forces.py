"""N, M and V down the member, and the line of thrust within its section."""

from itertools import groupby, pairwise

from calcs.drawings.shapes import Drawing, Point
from calcs.engine.numbers import show
from calcs.engine.result.figures import Forces, ForcesAlong

TOP, BOTTOM = 34.0, 168.0
FIRST, PANEL, REACH = 62.0, 122.0, 70.0
THRUST_CENTRE, HALF_DEPTH = 470.0, 30.0
# The line of thrust is drawn up to this many half-depths from the centre.
FURTHEST = 1.9


def force_diagram(figure: Forces, along: ForcesAlong, per: str) -> Drawing:
    axis, levels = along["axis"], figure["levels"]
    title = f"Forces along {'b or t' if along.get('like_both') else axis} in combination {figure['combination']}"
    d = Drawing(title, f"{title}: axial load, moment, shear and the line of thrust at every level", 560, 192)
    ys = [BOTTOM - (BOTTOM - TOP) * level / levels[-1] for level in levels]
    marked = BOTTOM - (BOTTOM - TOP) * figure["marked"] / levels[-1]
    d.path("axis", (FIRST - 14, marked), (THRUST_CENTRE + FURTHEST * HALF_DEPTH, marked))
    d.label(FIRST - 18, marked + 3.5, show(figure["marked"]), "end", "text")
    for y, level in ((TOP, levels[-1]), (BOTTOM, 0)):
        if abs(y - marked) > 12:
            d.label(FIRST - 18, y + 3.5, show(level), "end", "quiet")
    d.label(FIRST - 18, 14, "Level", "end")
    panels = ((f"N, kN{per}", figure["N"]), (f"M, kNm{per}", along["M"]), (f"V, kN{per}", along["V"]))
    for index, (heading, values) in enumerate(panels):
        _panel(d, FIRST + index * PANEL, heading, ys, values)
    _thrust(d, ys, along)
    return d


def _panel(d: Drawing, left: float, heading: str, ys: list[float], values: list[float]) -> None:
    """The ends are labelled, and so is a peak between them."""
    least, most = min(0.0, *values), max(0.0, *values)
    scale = REACH / ((most - least) or 1.0)
    zero = left - least * scale
    points = [(zero + value * scale, y) for value, y in zip(values, ys, strict=True)]
    d.label(left, 14, heading, "start")
    d.path("block", (zero, BOTTOM), *points, (zero, TOP), closed=True)
    d.path("support", (zero, TOP), (zero, BOTTOM))
    for (x, _), value, y in ((points[-1], values[-1], TOP - 4), (points[0], values[0], BOTTOM + 13)):
        d.label(max(x, left + 10), y, show(value), style="quiet")
    if most > 1.005 * max(0.0, values[0], values[-1]):
        x, y = points[values.index(most)]
        d.label(x + 4, y - 3, show(most), "start", "load-text")


def _thrust(d: Drawing, ys: list[float], along: ForcesAlong) -> None:
    """The depth is drawn wider than to scale. Where nothing is compressed, there is no line."""
    half = along["depth"] / 2
    d.label(THRUST_CENTRE, 14, "Line of thrust")
    d.box("masonry", THRUST_CENTRE - HALF_DEPTH, TOP, THRUST_CENTRE + HALF_DEPTH, BOTTOM)
    d.path("axis", (THRUST_CENTRE, TOP), (THRUST_CENTRE, BOTTOM))
    pieces: list[tuple[str, Point, Point]] = []
    for (e_0, y_0), (e_1, y_1) in pairwise(zip(along["e"], ys, strict=True)):
        if e_0 is not None and e_1 is not None:
            style = "outside" if e_0 + e_1 > 2 * half else "thrust"
            pieces.append((style, (_across(e_0, half), y_0), (_across(e_1, half), y_1)))
    for style, group in groupby(pieces, key=lambda piece: piece[0]):
        run = list(group)
        d.path(style, run[0][1], *(end for _, _, end in run))
    known = [e for e in along["e"] if e is not None]
    if len(known) < len(ys):
        d.label(THRUST_CENTRE, TOP - 4, "no compression", style="quiet")
    elif max(known) > 0:
        d.label(THRUST_CENTRE, TOP - 4, f"e up to {show(max(known))} mm", style="quiet")
    d.label(THRUST_CENTRE, BOTTOM + 13, f"{along['axis']}/2 = {show(half)} mm", style="quiet")


def _across(e: float, half: float) -> float:
    return THRUST_CENTRE + HALF_DEPTH * min(e / half, FURTHEST)
