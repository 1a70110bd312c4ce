"""Breaking a story into pages, so that none is left nearly empty."""

import math
from collections import deque
from collections.abc import Sequence
from typing import Any, NamedTuple

from reportlab.platypus import Flowable

from reports.pdf.rows import Row

# A last page with up to this share is drawn into the others, if closing up their rows makes the room.
MOST_DRAWN_IN = 0.6
# One that stays, with less than this share, is given more from the page before.
LEAST_FILL = 1 / 3
# What is left of the space above and below each row, in closing them up.
CLOSED_UP = (0.6, 0.35, 0.15)


class Placed(NamedTuple):
    """`bottom` is measured down from the top of the frame."""

    flowable: Any
    bottom: float


Page = list[Placed]


def paginate(story: Sequence[Any], width: float, height: float) -> list[Page]:
    pages = _Pager(width, height).fill(story)
    shortfall = LEAST_FILL * height - pages[-1][-1].bottom
    if len(pages) == 1 or pages[-1][-1].bottom > MOST_DRAWN_IN * height:
        return pages
    rows = [row for row in story if isinstance(row, Row)]
    for share in (*CLOSED_UP, 1.0):
        for row in rows:
            row.close_up(share)
        if share < 1 and len(closed := _Pager(width, height).fill(story)) < len(pages):
            return closed
    if shortfall <= 0:
        return pages
    evened = _Pager(width, height, {len(pages) - 2: pages[-2][-1].bottom - shortfall}).fill(story)
    return evened if len(evened) == len(pages) else pages


class OnePage(Flowable):
    """A story that is drawn smaller if that is what it takes to fit the page."""

    def __init__(self, story: Sequence[Any]) -> None:
        super().__init__()
        self.story, self.scale = story, 1.0
        self.page: Page = []

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        if not self.page:
            (self.page,) = _Pager(aW, math.inf).fill(self.story)
            self.scale = min(1.0, aH / self.page[-1].bottom)
            self.width, self.height = aW, min(aH, self.page[-1].bottom)
        return self.width, self.height

    def draw(self) -> None:
        self.canv.translate(self.width * (1 - self.scale) / 2, self.height)
        self.canv.scale(self.scale, self.scale)
        for flowable, bottom in self.page:
            flowable.drawOn(self.canv, 0, -bottom)


class Floating(Flowable):
    """A picture that waits for the next page if it must, while what follows it fills this one."""

    def __init__(self, picture: Flowable) -> None:
        super().__init__()
        self.picture, self.spaceBefore = picture, picture.getSpaceBefore()

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self.width, self.height = self.picture.wrap(aW, aH)
        return self.width, self.height

    def draw(self) -> None:
        self.picture.drawOn(self.canv, 0, 0)


class _Pager:
    """`limits` cuts some pages short, by their places."""

    def __init__(self, width: float, height: float, limits: dict[int, float] | None = None) -> None:
        self.width, self.height, self.limits = width, height, limits or {}
        self.pages: list[Page] = [[]]
        self.used = self.after = 0.0
        self.floating: list[Floating] = []
        # Nothing but repeated headers is on the page.
        self.is_fresh = True

    def fill(self, story: Sequence[Any]) -> list[Page]:
        waiting, is_kept = deque(story), False
        while waiting:
            if not (is_kept or self.is_fresh) and self._room < self._kept_together(waiting) <= self.height:
                self._turn(waiting[0])
            flowable = waiting.popleft()
            is_kept = flowable.getKeepWithNext()
            room = self._room - self._gap(flowable)
            if self._height_of(flowable) <= room:
                self._place(flowable)
            elif pieces := flowable.split(self.width, room):
                self._place(pieces[0])
                self._turn(pieces[1])
                waiting.appendleft(pieces[1])
            elif self.is_fresh:
                self._place(flowable)
            elif isinstance(flowable, Floating) and not self.floating:
                self.floating.append(flowable)
            else:
                self._turn(flowable)
                waiting.appendleft(flowable)
        if self.floating:
            self._turn(None)
        return self.pages

    @property
    def _room(self) -> float:
        return self.limits.get(len(self.pages) - 1, self.height) - self.used

    def _height_of(self, flowable: Any) -> float:
        return float(flowable.wrap(self.width, self.height)[1])

    def _gap(self, flowable: Any) -> float:
        return float(max(self.after, flowable.getSpaceBefore())) if self.used else 0.0

    def _kept_together(self, waiting: deque[Any]) -> float:
        """The height of the next flowable and all that it is kept with, or 0 if it stands alone."""
        if not waiting[0].getKeepWithNext():
            return 0.0
        total, after = 0.0, self.after
        for flowable in waiting:
            total += max(after, flowable.getSpaceBefore()) + self._height_of(flowable)
            after = flowable.getSpaceAfter()
            if not flowable.getKeepWithNext():
                break
        return total

    def _place(self, flowable: Any) -> None:
        self.used += self._gap(flowable) + self._height_of(flowable)
        self.after, self.is_fresh = flowable.getSpaceAfter(), not self.used
        self.pages[-1].append(Placed(flowable, self.used))

    def _turn(self, opener: Any) -> None:
        """A page repeats the headers of the row that opens it: its table's, and above that its block's."""
        self.pages.append([])
        self.used, headers = 0.0, []
        while opener := getattr(opener, "header", None):
            headers.append(opener)
        for flowable in (*self.floating, *reversed(headers)):
            self._place(flowable)
        self.is_fresh, self.floating = not self.floating, []
