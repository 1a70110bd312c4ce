"""A wall's plan and section: its leaves, cavity, ties, piers and returns, and what bears on it."""

from calcs.drawings import things
from calcs.drawings.shapes import LINE, QUARTER, Drawing
from calcs.drawings.things import FLOOR_DEPTH, Figure, Frame, behind, mm, numbered, size_of
from calcs.drawings.usage import Usage
from calcs.engine.inputs.layout.placing import SIGNS

MOST_PIERS = 40
# In the drawing's own units: the room for a wall's elevation, and over it.
WIDEST, TALLEST, HEADROOM = 404.0, 210.0, 48.0
LEAST_HEIGHT = 110.0
TIE_SPACING = 450.0


def span_of(figure: Figure, opening: Figure) -> list[float]:
    """From the wall's left end."""
    start = {"left": -opening["width"], "right": figure["b"]}.get(opening["side"], opening.get("x"))
    return [start, start + opening["width"]]


def reach_of(figure: Figure) -> list[float]:
    """The wall, and whatever stands past its ends."""
    edges = [edge for opening in figure.get("openings", []) for edge in span_of(figure, opening)]
    edges += [post["x"] for post in figure.get("posts", [])]
    edges += [edge + figure["b"] / 2 for beam in figure.get("beams", []) for edge in beam["contact"][0]]
    return [min([0.0, *edges]), max([figure["b"], *edges])]


def wall_frame(figure: Figure) -> Frame:
    """Of the elevation, from the wall's left end and its base. The plan and the section line up with it."""
    left, right = reach_of(figure)
    scale = min(WIDEST / (right - left), TALLEST / figure["h"])
    base = HEADROOM + max(figure["h"] * scale, LEAST_HEIGHT)
    return Frame(1.5 * QUARTER - (left + right) * scale / 2, base, scale)


def pier_centres(figure: Figure) -> list[float]:
    """From the wall's left end. A result that was frozen without them has them centred on the wall."""
    if not (piers := figure.get("piers")):
        return []
    count = min(MOST_PIERS, int(max(0.0, figure["b"] - piers["width"]) // piers["spacing"]) + 1)
    centred = [figure["b"] / 2 + (i - (count - 1) / 2) * piers["spacing"] for i in range(count)]
    return list(figure.get("pier_places", centred))[:MOST_PIERS]


def wall_plan(figure: Figure, usage: Usage) -> Drawing:
    b, t, piers = figure["b"], figure["t"], figure.get("piers", {})
    size = f"{size_of(figure, 'b')} by {size_of(figure, 't')} mm"
    d = Drawing("Plan, with the front at the top", f"Plan, {size}, with its piers and bearings", 3 * QUARTER, 400)
    along = wall_frame(figure)
    front = max(t, piers["t"] if piers else 0.0) - t / 2
    scale = min(along.scale, 70 / (front + t / 2 + behind(figure)))
    # Where the wall is very thick for its length, the plan is smaller than the elevation.
    frame = Frame(along.at(b / 2, 0)[0] - b * scale / 2, 22 + 10 * ("beams" in figure) + front * scale, scale)
    leaves = [[-t / 2, t / 2]]
    if "outer_t" in figure:
        leaves.append([-t / 2 - behind(figure), -t / 2 - behind(figure) + figure["outer_t"]])
    for side in figure.get("sides", []):
        end = b * (side == "right")
        frame.box(d, "floor", [end, end + SIGNS[side] * min(t, 8 / scale)], [-t / 2, front + 14 / scale])
    for leaf in leaves:
        frame.box(d, "masonry", [0, b], leaf)
    with d.group("geometry.pier_spacing", "The piers"):
        for centre in pier_centres(figure):
            frame.box(d, "masonry", [centre - piers["width"] / 2, centre + piers["width"] / 2], [-t / 2, front])
    for opening in figure.get("openings", []):
        if not opening["side"]:
            frame.box(d, "opening", span_of(figure, opening), [leaves[-1][0], t / 2])
    with d.group():
        for post in figure.get("posts", []):
            x, y = frame.at(post["x"], -t / 2)
            d.box("plate", x - 2, y - 2, x + 2, y + 3)
    things.beams_in_plan(d, figure, frame._replace(x=frame.at(b / 2, 0)[0]), usage)
    notes = [f"Piers {mm(piers['width'])} × {mm(piers['t'])} at {mm(piers['spacing'])} centres."] if piers else []
    d.footnotes(notes)
    return d


def wall_section(figure: Figure, usage: Usage) -> Drawing:
    t, h, outside = figure["t"], figure["h"], behind(figure)
    base = wall_frame(figure).y
    front = max(t, figure["piers"]["t"] if "piers" in figure else 0.0) - t / 2
    whole = outside + t / 2 + front
    scale, across = (base - HEADROOM) / h, min(64 / whole, 0.25)
    frame = Frame(70 + (outside + t / 2 - front) * across / 2, base, scale, across / scale)
    about = f"Section, {size_of(figure, 't')} mm thick, with the supports and loads"
    d = Drawing("Section, not to scale", about, QUARTER, 400)
    if "piers" in figure:
        frame.box(d, "floor", [t / 2, front], [0, h])
    with d.group("geometry.t", "The wall's thickness"):
        frame.box(d, "masonry", [-t / 2, t / 2], [0, h])
    for y in sorted({y for _, y in figure["steel"]["bars"]}) if "steel" in figure else ():
        d.path("link", frame.at(y, 0), frame.at(y, h))
    faces, texts = [-t / 2, t / 2], [size_of(figure, "t")]
    if outside:
        faces[:0] = [-t / 2 - outside, -t / 2 - outside + figure["outer_t"]]
        texts[:0] = [mm(figure["outer_t"]), mm(figure["cavity"]) if "cavity" in figure else ""]
        _outer_leaf(d, figure, frame, faces)
    d.ground(frame.at(faces[0], 0)[0] - 12, frame.at(front, 0)[0] + 12, base)
    d.chain([frame.at(face, 0)[0] for face in faces], base + 17, texts)
    _floors(d, figure, frame)
    things.beams_in_section(d, figure, "t", frame, usage)
    things.top_support(d, figure["top_t"], frame.at(front, h))
    things.loads_in_section(d, figure, "t", frame)
    d.label_where_free("front", [(frame.at(front, 0)[0] + 4, base - 5)], "quiet", anchor="start")
    d.footnotes([])
    return d


def _outer_leaf(d: Drawing, figure: Figure, frame: Frame, faces: list[float]) -> None:
    h = figure["h"]
    with d.group("outer_leaf.0", "The outer leaf"):
        frame.box(d, "masonry", faces[:2], [0, h])
    count = min(12, max(2, round(h / TIE_SPACING)))
    for level in ((i + 0.5) * h / count for i in range(count)):
        d.path("dimension", frame.at((faces[0] + faces[1]) / 2, level), frame.at(0, level))


def _floors(d: Drawing, figure: Figure, frame: Frame) -> None:
    for number, floor in numbered(figure, "floors"):
        sign, half = floor["sign"], figure["t"] / 2
        inner = floor["contact"][1][sign < 0] if floor["contact"] else sign * half
        (x, y), (face, _) = frame.at(inner, figure["h"]), frame.at(sign * half, 0)
        with d.group(f"floors.{number - 1}", f"Floor {number}"):
            d.box("floor", x, y, face + sign * 36, y - FLOOR_DEPTH)
            places = [(face + sign * 26, y - 10 - LINE * row) for row in range(3)]
            d.label_where_free(f"Floor {number}", places)
