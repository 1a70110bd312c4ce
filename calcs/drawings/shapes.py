"""A drawing as plain shapes, which the screen and the PDF both render. y runs down the page."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]
CHARACTER_WIDTH = 6.0
LINE = 12.0
# A row of views is four quarters wide, and is printed at one scale.
QUARTER = 170.0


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
        left, top, right, bottom = self.bounds
        its_left, its_top, its_right, its_bottom = other.bounds
        return left < its_right and its_left < right and top < its_bottom and its_top < bottom


class Slide(NamedTuple):
    """How a part is dragged along the member. `way` is -1 where its figure grows to the left.

    It is drawn towards `stops`, such as the jambs. `ends` are its own, in mm from the member's left end.
    """

    field: str
    value: float
    least: float
    most: float
    ends: tuple[float, float]
    way: int = 1
    stops: tuple[float, ...] = ()


class Group(NamedTuple):
    """A run of shapes. With a `card` it is a part that the editor can open. With none, it is out of date once a part moves."""

    start: int
    end: int
    card: str
    name: str
    slide: Slide | None


class Ruler(NamedTuple):
    """Where the editor dimensions a part while it moves: from the member's left end, whose length is in mm."""

    x: float
    y: float
    scale: float
    length: float


@dataclass
class Drawing:
    title: str
    description: str
    width: float = 320
    height: float = 240
    shapes: list[Path | Circle | Label] = field(default_factory=list)
    groups: list[Group] = field(default_factory=list)
    ruler: Ruler | None = None

    @property
    def quarters(self) -> int:
        return max(1, round(self.width / QUARTER))

    @property
    def labels(self) -> list[Label]:
        return [shape for shape in self.shapes if isinstance(shape, Label)]

    @property
    def lowest(self) -> float:
        levels = [y for shape in self.shapes if isinstance(shape, Path) for _, y in shape.points]
        return max([0.0, *levels, *(label.bounds[3] for label in self.labels)])

    @contextmanager
    def group(self, card: str = "", name: str = "", slide: Slide | None = None) -> Iterator[None]:
        start = len(self.shapes)
        yield
        if len(self.shapes) > start:
            self.groups.append(Group(start, len(self.shapes), card, name, slide))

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

    def label_where_free(
        self,
        text: str,
        places: Iterable[Point],
        style: str = "text",
        *,
        anchor: Anchor = "middle",
        upright: bool = False,
        backed: bool = False,
    ) -> Point | None:
        """At the first place that is inside the drawing, and clear of every other label. Backing hides lines under it."""
        taken = self.labels
        for x, y in places:
            label = Label(x, y, text, anchor, style, upright)
            left, top, right, bottom = label.bounds
            if min(left, top, self.width - right, self.height - bottom) >= 0 and not any(map(label.collides, taken)):
                if backed:
                    self.box("backing", left - 1, top - 0.5, right + 1, bottom + 0.5)
                self.shapes.append(label)
                return x, y
        return None

    def lead_to(self, text: str, point: Point, lowest: float, style: str = "load-text") -> None:
        """A label above a point, as low as is free, with a line down to it."""
        x, half = point[0], CHARACTER_WIDTH * len(text) / 2 + 3
        places = [(x + aside, lowest - LINE * row) for aside in (0, -half, half) for row in range(4)]
        if place := self.label_where_free(text, sorted(places, key=lambda place: -place[1]), style):
            self.path("dimension", (place[0], place[1] + 2), point)

    def footnotes(self, notes: Sequence[str]) -> None:
        """Centred under all else, as many to a line as fit. The drawing then ends there."""
        lines: list[str] = []
        for note in notes:
            if lines and CHARACTER_WIDTH * len(f"{lines[-1]} {note}") <= self.width:
                lines[-1] += f" {note}"
            else:
                lines.append(note)
        for line in lines:
            self.label(self.width / 2, self.lowest + LINE, line, style="quiet")
        self.height = math.ceil(self.lowest + 4)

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
        self._ticked(start, end)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if start[1] == end[1]:
            self.label_where_free(text, [(x, y + 13 + LINE * row) for row in range(3)])
        else:
            self.label_where_free(text, [(x - 6 - LINE * row, y) for row in range(3)], upright=True)

    def chain(self, xs: Sequence[float], y: float, texts: Sequence[str]) -> None:
        """Dimensions end to end. The longest are written first, and one with no room steps down on a leader."""
        self._ticked(*((x, y) for x in xs))
        for (left, right), text in sorted(
            zip(pairwise(xs), texts, strict=True), key=lambda each: each[0][0] - each[0][1]
        ):
            x = (left + right) / 2
            places = [(x + aside, y + 13 + LINE * row) for row in range(4) for aside in (0, -5, 5)]
            # The spaces keep two figures from reading as one.
            if text and (place := self.label_where_free(f"{text} ", places)) and place[1] > y + 13:
                self.path("dimension", (x, y), (x, y + 3), (place[0], place[1] - 9))

    def _ticked(self, *points: Point) -> None:
        self.path("dimension", points[0], points[-1])
        for x, y in points:
            self.path("dimension", (x - 3, y + 3), (x + 3, y - 3))
