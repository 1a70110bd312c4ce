"""Beams, padstones, floors and loads, as they are drawn on any view of a wall or a column."""

from typing import Any, NamedTuple

from calcs.drawings.shapes import LINE, Drawing, Point, Slide
from calcs.drawings.usage import Usage, shade
from calcs.engine.numbers import show

Figure = dict[str, Any]
# What is not given is drawn at a token size, in the drawing's own units.
BEAM_DEPTH = 12
FLOOR_DEPTH = 6
# In mm, where the cavity is not given.
CAVITY = 100.0


class Frame(NamedTuple):
    """From millimetres, with the second one upwards, to the drawing. A wall's section is `stretch` times too wide."""

    x: float
    y: float
    scale: float
    stretch: float = 1.0

    def at(self, across: float, up: float) -> Point:
        return self.x + across * self.scale * self.stretch, self.y - up * self.scale

    def corners(self, across: list[float], up: list[float]) -> tuple[float, float, float, float]:
        return *self.at(across[0], up[0]), *self.at(across[1], up[1])

    def box(self, d: Drawing, style: str, across: list[float], up: list[float]) -> None:
        d.box(style, *self.corners(across, up))


def mm(size: float) -> str:
    return show(round(size, 1), 6)


def size_of(figure: Figure, name: str) -> str:
    """A draft is drawn before it has all its sizes."""
    return "?" if name in figure.get("unknown", ()) else show(figure[name], 6)


def numbered(figure: Figure, part: str) -> list[tuple[int, Figure]]:
    """A draft's figure leaves out what cannot be drawn yet, so there each has its number."""
    return [(each.get("number", number), each) for number, each in enumerate(figure.get(part, []), 1)]


def middle(extent: list[float]) -> float:
    return (extent[0] + extent[1]) / 2


def behind(figure: Figure) -> float:
    """How far an outer leaf reaches past the back of the wall."""
    return float(figure.get("cavity", CAVITY) + figure["outer_t"]) if "outer_t" in figure else 0.0


def beam_slide(figure: Figure, beam: Figure) -> Slide:
    b = figure["b"]
    start, end = (edge + b / 2 for edge in beam["contact"][0])
    room = b - (end - start)
    if beam.get("end") == "left":
        return Slide("from_end", start, 0, room, (start, end))
    if beam.get("end") == "right":
        return Slide("from_end", b - end, 0, room, (start, end), way=-1)
    return Slide("e_b", middle(beam["contact"][0]), -room / 2, room / 2, (start, end))


def beam_name(number: int, usage: Usage) -> tuple[str, str]:
    """With the style of its label."""
    used = usage.of_beam(number)
    return (f"Beam {number}: {used.text}", used.text_style) if used else (f"Beam {number}", "text")


def beams_in_plan(d: Drawing, figure: Figure, frame: Frame, usage: Usage, *, movable: bool = False) -> None:
    top = frame.at(0, figure["t"] / 2)[1]
    for number, beam in numbered(figure, "beams"):
        with d.group(f"beams.{number - 1}", f"Beam {number}", beam_slide(figure, beam) if movable else None):
            if beam["padstone"]:
                frame.box(d, "padstone", *beam["padstone"])
            if beam.get("plate"):
                frame.box(d, "plate-in-plan", *beam["plate"])
            shade(d, usage.of_beam(number), *frame.corners(*beam["loaded"]))
            if beam["loaded"] != beam["contact"]:
                frame.box(d, "bearing", *beam["loaded"])
            frame.box(d, "block", *beam["contact"])
            d.circle("load-point", *frame.at(*map(middle, beam["contact"])), 2.4)
            text, style = beam_name(number, usage) if movable else (f"Beam {number}", "text")
            d.lead_to(text, frame.at(middle(beam["contact"][0]), beam["contact"][1][1]), top - 5, style)


def beam_in_section(d: Drawing, beam: Figure, number: int, axis: str, frame: Frame, usage: Usage) -> None:
    """Seen along the wall it is an I, and from the side a plain band."""
    k, level = "bt".index(axis), beam["height"]
    if beam["padstone"]:
        frame.box(d, "padstone", beam["padstone"][k], [level - beam["depth"], level])
    (left, y), (right, _) = (frame.at(edge, level - beam["depth"]) for edge in beam["loaded"][k])
    shade(d, usage.of_beam(number), min(left, right - 3), y, max(right, left + 3), y + 5)
    if beam.get("plate"):
        (left, y), (right, _) = (frame.at(edge, level) for edge in beam["plate"][k])
        d.box("plate", left, y, right, y + 2)
    (left, y), (right, _) = (frame.at(edge, level) for edge in beam["contact"][k])
    centre, half = (left + right) / 2, max(3.0, (right - left) / 2)
    d.box("block", centre - half, y, centre + half, y - BEAM_DEPTH)
    for way in (-1, 1) if axis == "b" and frame.stretch == 1 and half < BEAM_DEPTH else ():
        d.box("backing", centre + way, y - 2, centre + way * (half + 0.5), y - BEAM_DEPTH + 2)


def beams_in_section(d: Drawing, figure: Figure, axis: str, frame: Frame, usage: Usage) -> None:
    for number, beam in numbered(figure, "beams"):
        beam_in_section(d, beam, number, axis, frame, usage)


def top_support(d: Drawing, top: str, corner: Point) -> None:
    x, y = corner
    if top == "held":
        d.path("support", (x, y + 6), (x + 9, y + 1), (x + 9, y + 11), closed=True)
    d.label_where_free("restrained" if top == "held" else "free top", [(x + 3, y + 22)], "quiet", anchor="start")


def loads_in_section(d: Drawing, figure: Figure, axis: str, frame: Frame) -> None:
    _top_loads(d, figure, axis, frame)
    _lateral_loads(d, figure, axis, frame)
    _hung_loads(d, figure, axis, frame)
    if "tie_depth" in figure:
        (x, top), (_, anchor) = frame.at(0, figure["h"]), frame.at(0, max(0.0, figure["h"] - figure["tie_depth"]))
        d.path("link", (x, top), (x, anchor), (x - 5, anchor), (x + 5, anchor))
        face = frame.at(figure[axis] / 2, 0)[0]
        d.label_where_free("strap", [(face + 3, anchor - 3), (face + 3, anchor + 14)], "quiet", anchor="start")


def _top_loads(d: Drawing, figure: Figure, axis: str, frame: Frame) -> None:
    top = frame.at(0, figure["h"])[1]
    on_top = [load for load in figure["loads"] if load["N"] and "hinge_top" not in load]
    arrows = {(min(max(frame.at(load[f"e_{axis}"], 0)[0], 8), d.width - 8), load["N"] < 0) for load in on_top}
    for x, lifts in sorted(arrows):
        high, low = (x, top - 24), (x, top - 1)
        d.arrow("load", low if lifts else high, high if lifts else low)
    words = ["N"] * bool(arrows) + [f"M_{axis}"] * any(load[f"M_{axis}"] for load in figure["loads"])
    centre = (min(arrows)[0] + max(arrows)[0]) / 2 if arrows else frame.x
    if words:
        d.label_where_free(", ".join(words), [(centre, top - 29)], "load-text")


def _lateral_loads(d: Drawing, figure: Figure, axis: str, frame: Frame) -> None:
    h, face = figure["h"], frame.at(-figure[axis] / 2 - behind(figure), 0)[0]
    loads = [load for load in figure["loads"] if load.get("along", axis) == axis]
    # Each pressure by its height, and its sizes at the base and there.
    ramps = {(min(h, load.get("z", h)), abs(load["w"]), abs(load.get("w_top", load["w"]))) for load in loads}
    ramps = {(z, low / max(low, high), high / max(low, high)) for z, low, high in ramps if low or high}
    for z, low, high in sorted(ramps):
        count = max(2 if low == high else 4, int(z * frame.scale // 24))
        for share in ((i + 0.5) / count for i in reversed(range(count))):
            y = frame.at(0, z * share)[1]
            d.arrow("load", (face - 1 - 15 * max(0.3, low + (high - low) * share), y), (face - 1, y), 4.5)
    for z in sorted({min(h, load.get("z", h)) for load in loads if load.get("H")}):
        y = frame.at(0, z)[1]
        d.arrow("load", (face - 28, y), (face - 1, y))
        d.label_where_free("H", [(face - 24, y - 4), (face - 24, y + 12)], "load-text")
    if ramps:
        y = frame.at(0, max(ramps)[0] / 2)[1] + 4
        d.label_where_free("w", [(face - 23, y + LINE * row) for row in (0, -2, 2)], "load-text")


def _hung_loads(d: Drawing, figure: Figure, axis: str, frame: Frame) -> None:
    """A gate reaches far past its pier, so it is drawn cut short."""
    for load in figure["loads"]:
        if "hinge_top" in load and (e := load[f"e_{axis}"]):
            sign = 1 if e > 0 else -1
            levels = (min(figure["h"], load.get(f"hinge_{end}", 0.0)) for end in ("top", "bottom"))
            (x, top), (_, bottom) = (frame.at(sign * figure[axis] / 2, level) for level in levels)
            d.path("support", (x, top), (x + sign * 20, top), (x + sign * 20, bottom), (x, bottom))
            d.arrow("load", (x + sign * 26, (top + bottom) / 2 - 12), (x + sign * 26, (top + bottom) / 2 + 12))
            d.label_where_free(f"Load {load['number']}", [(x + sign * 24, bottom + LINE)], "load-text")
