"""A column's plan and elevations, and the plan of a metre of wall, to scale."""

from calcs.drawings import things
from calcs.drawings.shapes import QUARTER, Anchor, Drawing, Ruler
from calcs.drawings.things import Figure, Frame, size_of
from calcs.drawings.usage import UNCHECKED, Usage, shade
from calcs.drawings.walls import wall_section
from calcs.engine.inputs import WALL_STRIP
from calcs.engine.numbers import counted, show

LABELLED_POSITIONS = 4
CORE_COVER = 30.0


def _loaded_positions(figure: Figure) -> dict[tuple[float, float], list[int]]:
    positions: dict[tuple[float, float], list[int]] = {}
    for load in figure["loads"]:
        if load["N"] and "hinge_top" not in load:
            positions.setdefault((load["e_b"], load["e_t"]), []).append(load["number"])
    return positions


def _numbers(cases: list[int]) -> str:
    if len(cases) > 3:
        return f"{len(cases)} loads"
    return f"Load{'s' * (len(cases) > 1)} {', '.join(map(str, cases))}"


def plan(figure: Figure, usage: Usage = UNCHECKED) -> Drawing:
    wall, t = figure["wall"], figure["t"]
    b = min(figure["b"], WALL_STRIP) if wall else figure["b"]
    size = f"{size_of(figure, 'b')} by {size_of(figure, 't')} mm"
    title = "Plan" + (" of one metre" if b < figure["b"] else "")
    d = Drawing(title, f"Plan, {size}, with the load positions", 2 * QUARTER, 400)
    positions = _loaded_positions(figure)
    half_b = max([b / 2, *(abs(e_b) for e_b, _ in positions)])
    half_t = max([t / 2, *(abs(e_t) for _, e_t in positions)])
    scale = min(122 / half_b, 80 / half_t)
    cx, cy = 174.0, 36 + half_t * scale if wall else 116.0
    left, right, top, bottom = cx - b * scale / 2, cx + b * scale / 2, cy - t * scale / 2, cy + t * scale / 2
    with d.group("geometry.b", "The section"):
        d.box("masonry", left, top, right, bottom)
        shade(d, usage.of_the_body, left, top, right, bottom)
    d.arrow("axis", (left - 6, cy), (right + 20, cy), 5)
    d.arrow("axis", (cx, bottom + 6), (cx, top - 20), 5)
    d.label(right + 24, cy + 4, "b", "start", "quiet")
    d.label(cx + 6, top - 15, "t, to the front", "start", "quiet")
    with d.group():
        d.dimension(
            (left, bottom + 16), (right, bottom + 16), show(b) if b < figure["b"] else f"b = {size_of(figure, 'b')}"
        )
    d.dimension((left - 16, top), (left - 16, bottom), f"t = {size_of(figure, 't')}")
    d.ruler = Ruler(left, bottom + 16, scale, b)
    caption = _steel(d, figure, b, scale, cx, cy) if "steel" in figure else []
    for load in figure["loads"]:
        if load["bearing_t"]:
            x, y = cx + load["e_b"] * scale, cy - load["e_t"] * scale
            dx, dy = min(load["bearing_b"] or b, b) * scale / 2, load["bearing_t"] * scale / 2
            d.box("bearing", x - dx, y - dy, x + dx, y + dy)
    if not wall:
        things.beams_in_plan(d, figure, Frame(cx, cy, scale), usage, movable=True)
    points = {(cx + e_b * scale, cy - e_t * scale): cases for (e_b, e_t), cases in positions.items()}
    written = 0
    for (x, y), cases in sorted(points.items(), key=lambda item: item[0][1]):
        d.circle("load-point", x, y, 3.6)
        # Above the point if there is room, else below. Working down the plan keeps each label by its own point.
        way = -1 if x > 250 else 1
        free = [
            v for v in (y - 6, y + 13) if not any(2 < (x0 - x) * way < 66 and -11 < y0 - v < 4 for x0, y0 in points)
        ]
        side: Anchor = "start" if way > 0 else "end"
        if written < LABELLED_POSITIONS:
            written += bool(
                d.label_where_free(_numbers(cases), [(x + 6 * way, v) for v in free], "load-text", anchor=side)
            )
    if len(positions) == 1 and any(first := next(iter(positions))):
        caption.append(("" if wall else f"e_b = {show(first[0], 6)}, ") + f"e_t = {show(first[1], 6)}.")
    d.footnotes(caption)
    d.height = max(d.height, cy + half_t * scale + 8)
    return d


def _steel(d: Drawing, figure: Figure, b: float, scale: float, cx: float, cy: float) -> list[str]:
    steel, frame = figure["steel"], Frame(cx, cy, scale)
    bars, bar, link = steel["bars"], steel["diameter"], steel["link_diameter"]
    reach_b, reach_t = (max(abs(position[i]) for position in bars) + bar / 2 + (link or 0) for i in (0, 1))
    # Their size is not an input, so they are drawn round the bars.
    core_b, core_t = min(reach_b + CORE_COVER, 0.46 * b), min(reach_t + CORE_COVER, 0.46 * figure["t"])
    if figure["wall"]:
        caption = [f"{counted(len(bars), 'layer')} of Ø{show(bar)} at {show(steel['spacing'])}."]
        count = min(100, max(1, int((b - bar) // steel["spacing"]) + 1))
        centres = [(i - (count - 1) / 2) * steel["spacing"] for i in range(count)]
        bars, core_b = [(x, y) for x in centres for _, y in bars], min(70, 0.4 * steel["spacing"])
    else:
        caption = [f"{len(bars)} Ø{show(bar)}" + (f", Ø{show(link)} links." if link else ".")]
        insets = [f"d_{axis} = {show(steel[f'd_{axis}'])}" for axis in "bt" if steel[f"d_{axis}"]]
        caption, centres = caption + [f"{', '.join(insets)}."] * bool(insets), [0.0]
    with d.group("reinforcement.diameter", "The bars"):
        for x in centres if figure.get("cores") else ():
            frame.box(d, "padstone", [max(x - core_b, -b / 2), min(x + core_b, b / 2)], [-core_t, core_t])
        if link and not figure["wall"]:
            frame.box(d, "link", [link / 2 - reach_b, reach_b - link / 2], [link / 2 - reach_t, reach_t - link / 2])
        for x, y in bars:
            d.circle("bar", *frame.at(x, y), max(1.5, bar * scale / 2))
    return caption + ["The size of the filled cores is indicative."] * bool(figure.get("cores"))


def elevation(figure: Figure, usage: Usage = UNCHECKED) -> Drawing:
    """A column's, along each axis; or a wall's section."""
    if figure["wall"]:
        return wall_section(figure, usage)
    about = f"Elevations, {size_of(figure, 'h')} mm high, with the supports and loads"
    return _elevate(Drawing("Elevations", about, 2 * QUARTER, 256), figure, usage, {"b": 96.0, "t": 238.0}, 34)


def one_elevation(figure: Figure, usage: Usage) -> Drawing:
    """Beside a wide plan. It is along t, unless only b has lateral load, and it says how the top is the other way."""
    pushed = {load.get("along", "t") for load in figure["loads"] if load["w"] or load.get("H")}
    axis, other = ("b", "t") if pushed == {"b"} else ("t", "b")
    about = f"Elevation, {size_of(figure, 'h')} mm high, with the supports and loads"
    d = _elevate(Drawing("Elevation", about, QUARTER, 300), figure, usage, {axis: 78.0}, 22)
    d.footnotes([f"Top along {other}: {'restrained' if figure[f'top_{other}'] == 'held' else 'free'}."])
    return d


def _elevate(d: Drawing, figure: Figure, usage: Usage, centres: dict[str, float], most: float) -> Drawing:
    """`most` is the room on each side of a centre."""
    h, positions = figure["h"], _loaded_positions(figure)
    reach = max(max([figure[axis] / 2, *(abs(e["bt".index(axis)]) for e in positions)]) for axis in centres)
    scale, base = min(176 / h, most / reach), 220.0
    top = base - h * scale
    d.dimension((22, top), (22, base), f"h = {size_of(figure, 'h')}")
    for axis, cx in centres.items():
        half, frame = figure[axis] * scale / 2, Frame(cx, base, scale)
        d.box("masonry", cx - half, top, cx + half, base)
        shade(d, usage.of_the_body, cx - half, top, cx + half, base)
        d.path("axis", (cx, top), (cx, base))
        things.beams_in_section(d, figure, axis, frame, usage)
        d.ground(cx - half - 12, cx + half + 12, base)
        d.dimension((cx - half, base + 17), (cx + half, base + 17), f"{axis} = {size_of(figure, axis)}")
        things.top_support(d, figure[f"top_{axis}"], (cx + half, top))
        things.loads_in_section(d, figure, axis, frame)
    return d
