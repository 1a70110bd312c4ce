"""A drawing as plain shapes, which the screen and the PDF both render. y runs down the page."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]
CHARACTER_WIDTH = 6.0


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

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Left, top, right and bottom, from a generous width for each character."""
        length = CHARACTER_WIDTH * len(self.text)
        before = length * {"start": 0.0, "middle": 0.5, "end": 1.0}[self.anchor]
        if self.upright:
            return self.x - 9, self.y + before - length, self.x + 2, self.y + before
        return self.x - before, self.y - 9, self.x - before + length, self.y + 2

    def collides(self, other: "Label") -> bool:
        ours, theirs = self.bounds, other.bounds
        return all(ours[k] < theirs[k + 2] and theirs[k] < ours[k + 2] for k in (0, 1))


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

    def label_where_free(self, text: str, places: Iterable[Point], style: str = "text") -> Point | None:
        """Centred at the first place that is inside the drawing, and clear of every other label."""
        taken = [shape for shape in self.shapes if isinstance(shape, Label)]
        for x, y in places:
            label = Label(x, y, text, "middle", style, False)
            left, top, right, bottom = label.bounds
            if min(left, top, self.width - right, self.height - bottom) >= 0 and not any(map(label.collides, taken)):
                self.shapes.append(label)
                return x, y
        return None

    def ground(self, left: float, right: float, y: float) -> None:
        self.path("support", (left, y), (right, y))
        for i in range(int((right - left) // 6)):
            self.path("dimension", (left + 6 * i + 6, y), (left + 6 * i + 1, y + 6))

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
