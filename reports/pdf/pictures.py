"""Drawings on the page, side by side."""

import io
from collections.abc import Sequence
from typing import Any, NamedTuple

from reportlab.lib.colors import Color, HexColor, white
from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable

from calcs.drawings.shapes import QUARTER, Circle, Drawing, Label, Path
from calcs.sheet.typeset import runs
from reports.pdf.text import ACCENT, BOLD, INK, QUIET, REGULAR, RULE, TONES, Style, draw_runs

CAPTION_HEIGHT = 14
TALLEST_SKETCH = 240


class Pen(NamedTuple):
    stroke: Color | None
    fill: Color | None = None
    width: float = 0.7
    dash: tuple[float, ...] = ()


_PENS = {
    "masonry": Pen(INK, HexColor("#eee7dd"), 1.1),
    "block": Pen(ACCENT, HexColor("#dcebf4")),
    "padstone": Pen(INK, HexColor("#c9ced3")),
    "floor": Pen(QUIET, HexColor("#eef2f5")),
    "soil": Pen(None, HexColor("#ebe5db")),
    "bearing": Pen(ACCENT, dash=(3, 2)),
    "plate": Pen(None, INK),
    "plate-in-plan": Pen(INK, Color(INK.red, INK.green, INK.blue, 0.2), 1.5),
    "opening": Pen(INK, white, 1),
    "backing": Pen(None, white),
    "grip": Pen(None),
    "wire": Pen(QUIET, dash=(9, 3)),
    "spread": Pen(QUIET, dash=(1.2, 2)),
    "line-load": Pen(INK, width=1.2, dash=(8, 2, 2, 2)),
    "hogging": Pen(ACCENT, width=1.6, dash=(5, 3)),
    "outside-hogging": Pen(TONES["fail"], width=1.6, dash=(5, 3)),
    "compressed": Pen(None, Color(ACCENT.red, ACCENT.green, ACCENT.blue, 0.3)),
    "governs": Pen(INK, width=2.2),
    "used-low": Pen(None, Color(0.25, 0.68, 0.42, 0.22)),
    "used-high": Pen(None, Color(0.94, 0.66, 0.09, 0.3)),
    "used-over": Pen(None, Color(0.91, 0.27, 0.23, 0.3)),
    "support": Pen(INK, width=1),
    "dimension": Pen(QUIET),
    "grid": Pen(RULE, width=0.4),
    "axis": Pen(QUIET, width=0.5, dash=(6, 2, 1, 2)),
    "axis-head": Pen(None, QUIET),
    "load": Pen(ACCENT, width=1.2),
    "load-head": Pen(None, ACCENT),
    "load-point": Pen(white, ACCENT),
    "point": Pen(None, INK),
    "bar": Pen(None, INK),
    "link": Pen(INK, width=1),
    "curve": Pen(ACCENT, width=1.6),
    "thrust": Pen(ACCENT, width=1.8),
    "outside": Pen(TONES["fail"], width=1.8),
    "second-curve": Pen(QUIET, width=1.1, dash=(4, 3)),
}
_LABELS = {"text": Style(10.5), "quiet": Style(10, REGULAR, QUIET), "load-text": Style(10.5, BOLD, ACCENT)}
_LABELS |= {"strong": Style(10.5, BOLD), "fail-text": Style(10.5, BOLD, TONES["fail"])}


class Pictures(Flowable):
    def __init__(self, drawings: Sequence[Drawing], height: float, header: Flowable | None = None) -> None:
        """`header` is printed only if they open a page."""
        super().__init__()
        self.header = header
        self.drawings, self.height, self.spaceBefore = drawings, height + CAPTION_HEIGHT, 6

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self.width = aW
        return aW, self.height

    def draw(self) -> None:
        canvas, slot, height = self.canv, self.width / len(self.drawings), self.height - CAPTION_HEIGHT
        for i, drawing in enumerate(self.drawings):
            scale = min(slot / drawing.width, height / drawing.height)
            draw_runs(canvas, slot * (i + 0.5), height + 4, runs(drawing.title), Style(8, BOLD, QUIET, "centre"))
            canvas.saveState()
            canvas.translate(slot * (i + 0.5) - drawing.width * scale / 2, height)
            canvas.scale(scale, scale)
            for shape in drawing.shapes:
                _draw(canvas, shape)
            canvas.restoreState()


class Views(Pictures):
    """One row of a member's views, each as wide as its quarters. Across the page, their text is 7.5 pt."""

    def __init__(self, drawings: Sequence[Drawing], width: float, header: Flowable | None = None) -> None:
        self.scale = width / (4 * QUARTER)
        super().__init__(drawings, self.scale * max(drawing.height for drawing in drawings), header)

    def draw(self) -> None:
        canvas, top, left = (
            self.canv,
            self.height - CAPTION_HEIGHT,
            (self.width - self.scale * sum(each.width for each in self.drawings)) / 2,
        )
        for drawing in self.drawings:
            width = drawing.width * self.scale
            draw_runs(canvas, left + width / 2, top + 4, runs(drawing.title), Style(8, BOLD, QUIET, "centre"))
            canvas.saveState()
            canvas.translate(left, top)
            canvas.scale(self.scale, self.scale)
            for shape in drawing.shapes:
                _draw(canvas, shape)
            canvas.restoreState()
            left += width


def _draw(canvas: Any, shape: Path | Circle | Label) -> None:
    if isinstance(shape, Label):
        canvas.saveState()
        canvas.translate(shape.x, -shape.y)
        canvas.rotate(90 * shape.upright)
        align: Any = {"start": "left", "middle": "centre", "end": "right"}[shape.anchor]
        draw_runs(canvas, 0, 0, runs(shape.text), _LABELS[shape.style]._replace(align=align))
        canvas.restoreState()
        return
    pen = _PENS[shape.style]
    if pen.stroke:
        canvas.setStrokeColor(pen.stroke)
        canvas.setLineWidth(pen.width)
        canvas.setDash(list(pen.dash))
    if pen.fill:
        canvas.setFillColor(pen.fill)
    paint = {"stroke": int(pen.stroke is not None), "fill": int(pen.fill is not None)}
    if isinstance(shape, Circle):
        canvas.circle(shape.x, -shape.y, shape.radius, **paint)
        return
    path = canvas.beginPath()
    for i, (x, y) in enumerate(shape.points):
        (path.lineTo if i else path.moveTo)(x, -y)
    if shape.closed:
        path.close()
    canvas.drawPath(path, **paint)


class Sketches(Flowable):
    """The engineer's own pictures, side by side."""

    def __init__(self, pictures: Sequence[bytes], tallest: float = TALLEST_SKETCH) -> None:
        super().__init__()
        self.tallest = tallest
        self.images, self.spaceBefore = [ImageReader(io.BytesIO(picture)) for picture in pictures], 4

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self.width, slot = aW, aW / len(self.images)
        self.height = max(
            min(self.tallest, high, high * slot / wide) for wide, high in (each.getSize() for each in self.images)
        )
        return aW, self.height

    def draw(self) -> None:
        slot = self.width / len(self.images)
        for i, image in enumerate(self.images):
            self.canv.drawImage(image, i * slot + 2, 0, slot - 4, self.height, preserveAspectRatio=True, anchor="n")
