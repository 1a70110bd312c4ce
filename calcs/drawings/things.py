"""Beams, padstones, floors, openings and their spreads, to scale: on a wall's own views, and added to a column's."""

from typing import Any, NamedTuple

from calcs.drawings.shapes import Drawing, Point
from calcs.engine.inputs.layout.placing import SIGNS
from calcs.engine.numbers import show
from calcs.engine.result.figures import Spread

Figure = dict[str, Any]
# What is not given is drawn at a token size, in the drawing's own units.
BEAM_DEPTH = 11
FLOOR_DEPTH = 5


class Frame(NamedTuple):
    """From millimetres, with the second one upwards, to the drawing."""

    x: float
    y: float
    scale: float

    def at(self, across: float, up: float) -> Point:
        return self.x + across * self.scale, self.y - up * self.scale

    def box(self, d: Drawing, style: str, across: list[float], up: list[float]) -> None:
        d.box(style, *self.at(across[0], up[0]), *self.at(across[1], up[1]))


def has_own_views(figure: Figure) -> bool:
    """A wall whose loads differ along it is drawn whole, and not by the metre."""
    return bool(figure["wall"]) and any(key in figure for key in ("beams", "floors", "openings"))


def _middle(extent: list[float]) -> float:
    return (extent[0] + extent[1]) / 2


def beams_in_plan(d: Drawing, figure: Figure, frame: Frame) -> None:
    beams = figure.get("beams", [])
    for beam in beams:
        if beam["padstone"]:
            frame.box(d, "padstone", *beam["padstone"])
            frame.box(d, "bearing", *beam["loaded"])
    for beam in beams:
        frame.box(d, "block", *beam["contact"])
        d.circle("load-point", *frame.at(*map(_middle, beam["contact"])), 2.4)
    top = frame.at(0, figure["t"] / 2)[1]
    for number, beam in enumerate(beams, 1):
        _lead_to(d, f"B{number}", frame.at(_middle(beam["contact"][0]), beam["contact"][1][1]), top - 8)


def _lead_to(d: Drawing, text: str, point: Point, lowest: float) -> None:
    """A label above a point, as low as is free, with a line down to it."""
    x, y = point
    places = [(x + aside, lowest - 13 * row) for row in range(4) for aside in (-14, 14, 0, 30, -30)]
    if place := d.label_where_free(text, places, "load-text"):
        d.path("dimension", (place[0], place[1] + 2), (x, y))


def beams_in_elevation(d: Drawing, figure: Figure, axis: str, frame: Frame) -> None:
    k = "bt".index(axis)
    for beam in figure.get("beams", []):
        if beam["padstone"]:
            frame.box(d, "padstone", beam["padstone"][k], [beam["height"] - beam["depth"], beam["height"]])
    for beam in figure.get("beams", []):
        (left, y), (right, _) = (frame.at(edge, beam["height"]) for edge in beam["contact"][k])
        d.box("block", min(left, right - 1), y, max(right, left + 1), y - BEAM_DEPTH)


def floors_in_section(d: Drawing, figure: Figure, frame: Frame) -> None:
    half = figure["t"] / 2
    for sign, numbers in _floors_by_side(figure).items():
        for contact in (figure["floors"][number - 1]["contact"] for number in numbers):
            inner = contact[1][sign < 0] if contact else sign * half
            (x, y), (face, _) = frame.at(inner, figure["h"]), frame.at(sign * half, 0)
            d.box("floor", x, y, face + sign * 46, y - FLOOR_DEPTH)
        d.label_where_free(
            _floor_names(numbers), [(face + sign * 38, y - 10 - 12 * row) for row in range(2)], "load-text"
        )


def _floors_by_side(figure: Figure) -> dict[int, list[int]]:
    sides: dict[int, list[int]] = {}
    for number, floor in enumerate(figure.get("floors", []), 1):
        sides.setdefault(floor["sign"], []).append(number)
    return sides


def _floor_names(numbers: list[int]) -> str:
    return "F" + ", ".join(map(str, numbers))


def wall_frame(figure: Figure, y: float, most: float) -> Frame:
    """The wall and half of each opening fill the width."""
    reach = dict.fromkeys(("left", "right"), figure["b"] / 2)
    for opening in figure.get("openings", []):
        reach[opening["side"]] += opening["width"] / 2
    scale = min(250 / sum(reach.values()), most)
    return Frame(172 + (reach["left"] - reach["right"]) * scale / 2, y, scale)


def _over_half(figure: Figure, opening: Figure, onto_the_wall: float = 0.0) -> list[float]:
    sign, end = SIGNS[opening["side"]], figure["b"] / 2
    return sorted((sign * (end - onto_the_wall), sign * (end + opening["width"] / 2)))


def wall_plan(figure: Figure, frame: Frame | None = None) -> Drawing:
    b, t = figure["b"], figure["t"]
    d = Drawing("Plan", f"Plan, {show(b, 6)} by {show(t, 6)} mm, with its bearings", height=190)
    frame, whole, across = frame or wall_frame(figure, 92, 50 / t), [-b / 2, b / 2], [-t / 2, t / 2]
    (left, top), (right, bottom) = frame.at(-b / 2, t / 2), frame.at(b / 2, -t / 2)
    frame.box(d, "masonry", whole, across)
    d.dimension((left, bottom + 44), (right, bottom + 44), f"b = {show(b, 6)}")
    edge = frame.at(min([-b / 2, *(_over_half(figure, each)[0] for each in figure.get("openings", []))]), 0)[0]
    d.dimension((edge - 12, top), (edge - 12, bottom), f"t = {show(t, 6)}")
    d.label(4, 12, "Front is at the top", "start", "quiet")
    for floor in figure.get("floors", []):
        if floor["contact"]:
            frame.box(d, "floor", *floor["contact"])
    for opening in figure.get("openings", []):
        frame.box(d, "bearing", _over_half(figure, opening, opening["bearing"]), across)
    beams_in_plan(d, figure, frame)
    for sign, numbers in _floors_by_side(figure).items():
        face = top if sign > 0 else bottom
        spans = ", ".join(dict.fromkeys(show(figure["floors"][number - 1]["span"], 6) for number in numbers))
        places = [
            (left + (right - left) * share, face - sign * far + 4) for far in (28, 54) for share in (0.5, 0.25, 0.75)
        ]
        if place := d.label_where_free(f"{_floor_names(numbers)}: span {spans}", places, "quiet"):
            d.arrow("axis", (place[0], place[1] - 4 + sign * 8), (place[0], face), 5)
    return d


def wall_elevation(figure: Figure, spreads: list[Spread]) -> Drawing:
    b, h, base = figure["b"], figure["h"], 198.0
    d = Drawing("Elevation", f"Elevation, {show(b, 6)} by {show(h, 6)} mm, with its bearings and their spreads")
    frame, openings = wall_frame(figure, base, 150 / h), figure.get("openings", [])
    halves = [_over_half(figure, opening) for opening in openings]
    ends = [min([-b / 2, *(half[0] for half in halves)]), max([b / 2, *(half[1] for half in halves)])]
    (left, top), (right, _) = frame.at(ends[0], h), frame.at(ends[1], h)
    frame.box(d, "masonry", [-b / 2, b / 2], [0, h])
    d.ground(left - 8, right + 8, base)
    d.dimension((left - 14, top), (left - 14, base), f"h = {show(h, 6)}")
    d.dimension(frame.at(-b / 2, -17 / frame.scale), frame.at(b / 2, -17 / frame.scale), f"b = {show(b, 6)}")
    for opening, half in zip(openings, halves, strict=True):
        if opening["height"] < h:
            frame.box(d, "masonry", half, [opening["height"], h])
        outer = half[opening["side"] == "right"]
        d.path("axis", frame.at(outer, 0), frame.at(outer, h))
    for spread in spreads:
        _spread(d, frame, spread)
    if "floors" in figure:
        d.box("floor", left, top, right, top - FLOOR_DEPTH)
    for number, (opening, half) in enumerate(zip(openings, halves, strict=True), 1):
        (start, y), (end, _) = (frame.at(x, opening["height"]) for x in _over_half(figure, opening, opening["bearing"]))
        d.box("block", start, y, end, y - 6)
        d.label(
            frame.at(_middle(half), 0)[0] + 4,
            (y + base) / 2,
            f"O{number}: half of {show(opening['width'], 6)}",
            style="quiet",
            upright=True,
        )
    beams_in_elevation(d, figure, "b", frame)
    for number, beam in enumerate(figure.get("beams", []), 1):
        x, y = frame.at(_middle(beam["contact"][0]), beam["height"])
        _lead_to(d, f"B{number}", (x, y - BEAM_DEPTH), top - BEAM_DEPTH - 8)
    for spread in spreads:
        x, y = frame.at(_middle(spread["to"]), spread["height"] - spread["depth"])
        length = show(round(spread["to"][1] - spread["to"][0]))
        d.label_where_free(length, [(x, y + 12 * row) for row in (1, 2, 3)], "quiet")
    return d


def _spread(d: Drawing, frame: Frame, spread: Spread) -> None:
    """It goes straight down once it has reached an end of the wall."""
    top, foot = spread["height"], spread["height"] - spread["depth"]
    left, right = (
        [(stands, top), (to, top - abs(to - stands) / spread["slope"]), (to, foot)]
        for stands, to in zip(spread["stands"], spread["to"], strict=True)
    )
    d.path("bearing", *(frame.at(*point) for point in (*left, *reversed(right))))
