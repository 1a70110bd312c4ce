"""A drawing as plain shapes, which the screen and the PDF both render. y runs down the page."""

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


class Path(NamedTuple):
    points: list[Point]
    style: str
    closed: bool


class Circle(NamedTuple):
    x: float
    y: float
    radius: float
    style: str


class Label(NamedTuple):
    """The text is typeset, so it is never the user's. An upright label reads from the bottom of the page."""

    x: float
    y: float
    text: str
    anchor: Anchor
    style: str
    upright: bool


@dataclass
class Drawing:
    title: str
    description: str
    width: float = 320
    height: float = 240
    shapes: list[Path | Circle | Label] = field(default_factory=list)

    def path(self, style: str, *points: Point, closed: bool = False) -> None:
        self.shapes.append(Path(list(points), style, closed))

    def box(self, style: str, x0: float, y0: float, x1: float, y1: float) -> None:
        self.path(style, (x0, y0), (x1, y0), (x1, y1), (x0, y1), closed=True)

    def circle(self, style: str, x: float, y: float, radius: float) -> None:
        self.shapes.append(Circle(x, y, radius, style))

    def label(
        self, x: float, y: float, text: str, anchor: Anchor = "middle", style: str = "text", *, upright: bool = False
    ) -> None:
        self.shapes.append(Label(x, y, text, anchor, style, upright))

    def arrow(self, style: str, tail: Point, tip: Point, head: float = 6) -> None:
        angle = math.atan2(tip[1] - tail[1], tip[0] - tail[0])
        barbs = [
            (tip[0] - head * math.cos(angle + turn), tip[1] - head * math.sin(angle + turn)) for turn in (0.38, -0.38)
        ]
        self.path(style, tail, tip)
        self.path(f"{style}-head", tip, *barbs, closed=True)

    def dimension(self, start: Point, end: Point, text: str) -> None:
        """A level dimension has its text below the line; a plumb one, to the left."""
        self.path("dimension", start, end)
        for x, y in (start, end):
            self.path("dimension", (x - 3, y + 3), (x + 3, y - 3))
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if start[1] == end[1]:
            self.label(x, y + 13, text)
        else:
            self.label(x - 6, y, text, upright=True)
