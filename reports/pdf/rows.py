"""Rows of text side by side: the stuff of every table and every line of working."""

from collections.abc import Sequence
from typing import Any

from reportlab.lib.colors import Color
from reportlab.platypus import Flowable

from reports.pdf.text import ACCENT, BODY, BOLD, QUIET, RULE, TINT, Style, Text, plain, typeset

PAD = 3.0
ROW_PAD = 1.5
# A table of up to this many rows stays on one page.
SHORT_TABLE = 6
# A row taller than this runs on to the next page, if at least this much of it fits.
TALL_ROW = 150
HEAD = Style(7.5, BOLD, QUIET)
Cell = Text | Sequence[Text]


class Row(Flowable):
    """A cell may be a stack of texts. `widths` are shares of the page; a `header` is repeated after a page break."""

    def __init__(
        self,
        cells: Sequence[Cell],
        widths: Sequence[float],
        *,
        fill: Color | None = None,
        ruled: bool = True,
        pad: float = ROW_PAD,
        keep: bool = False,
        header: "Row | None" = None,
    ) -> None:
        super().__init__()
        self.cells = [[cell] if isinstance(cell, Text) else cell for cell in cells]
        self.widths, self.shares = widths, [width / sum(widths) for width in widths]
        self.fill, self.ruled, self.pad, self.header, self.keepWithNext = fill, ruled, pad, header, keep
        self._usual_pad = pad

    def close_up(self, share: float) -> None:
        """Keep this share of the usual space above and below."""
        pad = share * self._usual_pad
        self.height += 2 * (pad - self.pad)
        self.pad = pad

    def wrap(self, aW: float, aH: float = 0) -> tuple[float, float]:
        if aW != self.width:
            heights = (
                sum(text.wrap(aW * share - 2 * PAD)[1] for text in cell)
                for cell, share in zip(self.cells, self.shares, strict=True)
            )
            self.width, self.height = aW, max(heights) + 2 * self.pad
        return self.width, self.height

    def split(self, aW: float, aH: float) -> list[Flowable]:
        """Fifty named loads make one combination taller than a page."""
        if not self.wrap(aW)[1] > aH >= TALL_ROW:
            return []
        heads: list[list[Text]] = []
        tails: list[list[Text]] = []
        for cell in self.cells:
            room, pairs = aH - self.getSpaceBefore() - 2 * self.pad, []
            for text in cell:
                pairs.append(text.cut(room))
                room -= text.height
            heads.append([head for head, _ in pairs if head.lines])
            tails.append([tail for _, tail in pairs if tail.lines])
        return [
            Row(heads, self.widths, fill=self.fill, ruled=False, pad=self.pad),
            Row(tails, self.widths, fill=self.fill, ruled=self.ruled, pad=self.pad, header=self.header),
        ]

    def paint(self, canvas: Any, x: float, top: float) -> None:
        if self.fill:
            canvas.setFillColor(self.fill)
            canvas.rect(x, top - self.height, self.width, self.height, stroke=0, fill=1)
        if self.ruled:
            canvas.setStrokeColor(RULE)
            canvas.setLineWidth(0.25)
            canvas.line(x, top - self.height, x + self.width, top - self.height)
        for cell, share in zip(self.cells, self.shares, strict=True):
            y = top - self.pad
            for text in cell:
                text.paint(canvas, x + PAD, y)
                y -= text.height
            x += self.width * share

    def draw(self) -> None:
        self.paint(self.canv, 0, self.height)


def table(
    columns: Sequence[str],
    rows: Sequence[Sequence[str | Cell]],
    widths: Sequence[float],
    right: Sequence[int] = (),
    size: float = 8,
    pad: float = ROW_PAD,
) -> list[Row]:
    """Headers are ours, and typeset. A cell given as a string is plain text. Columns in `right` align that way."""

    def aligned(style: Style, index: int) -> Style:
        return style._replace(align="right") if index in right else style

    header = Row([typeset(text, aligned(HEAD, i)) for i, text in enumerate(columns)], widths, fill=TINT, keep=True)
    body = BODY._replace(size=size)
    story = [header]
    for number, row in enumerate(rows, 1):
        cells = [plain(cell, aligned(body, i)) if isinstance(cell, str) else cell for i, cell in enumerate(row)]
        story.append(Row(cells, widths, pad=pad, header=header, keep=number < len(rows) <= SHORT_TABLE))
    return story


def with_note(rows: Sequence[Row], note: Text) -> list[Flowable]:
    """A note never opens a page without the table that it explains."""
    rows[-1].keepWithNext = True
    return [*rows, note]


def heading(text: str) -> Text:
    return typeset(text, Style(10, BOLD, ACCENT), before=6, after=2, keep=True)


def bullets(texts: Sequence[Text]) -> list[Flowable]:
    return [Row([plain("•", text.style), text], [2.2, 97.8], ruled=False, pad=0.6) for text in texts]
