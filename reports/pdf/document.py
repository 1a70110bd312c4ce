"""The A4 page: its title block, watermark and footer, numbered through any number of parts."""

import io
import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from reportlab import rl_config
from reportlab.graphics.barcode.qr import QrCode
from reportlab.lib.colors import Color
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from calcs.engine import ENGINE_VERSION
from reports.pdf.paging import paginate
from reports.pdf.rows import PAD, Row
from reports.pdf.text import BODY, BOLD, INK, QUIET, REGULAR, STRONG, TONES, Style, Text, draw_runs, plain

# The streams are deflated; spelling them out in ASCII as well is slow and makes them larger.
rl_config.useA85 = 0

PAGE_WIDTH, PAGE_HEIGHT = A4
LEFT, WIDTH, TOP, BOTTOM = 18 * mm, 180 * mm, PAGE_HEIGHT - 11 * mm, 15.5 * mm
FIRM_WIDTH, QR_WIDTH, LOGO_HEIGHT = 42 * mm, 23 * mm, 11 * mm
# The least at which a phone reads the code from paper.
QR_HEIGHT = 20 * mm
CAPTION = Style(6, colour=QUIET)
DRAFT = "DRAFT"
TALLEST_CELL = 80
# Saving copies glyphs through a read position that belongs to the font, so every thread shares it.
_SAVING = threading.Lock()


@dataclass(frozen=True)
class Signed:
    name: str = ""
    date: str = ""


@dataclass(frozen=True)
class TitleBlock:
    """All plain text. Every state but an issued one has a watermark."""

    firm: str = ""
    address: str = ""
    logo: bytes | None = None
    project: str = ""
    job_reference: str = ""
    client: str = ""
    section: str = ""
    revision: str = "Draft"
    calculated: Signed = Signed()
    checked: Signed = Signed()
    approved: Signed = Signed()
    watermark: str = DRAFT
    alert: str = ""
    fingerprint: str = ""
    verify_url: str = ""
    engine_version: str = ENGINE_VERSION


@dataclass
class Part:
    """Starts on a new page, with its own title block and a bookmark."""

    title: TitleBlock
    bookmark: str
    story: list[Flowable] = field(default_factory=list)


class Bookmark(Flowable):
    """Marks the page of what follows it. A `Reference` finds it by its key."""

    def __init__(self, key: str, name: str) -> None:
        super().__init__()
        self.key, self.name, self.keepWithNext = key, name, True

    def draw(self) -> None:
        self.canv.bookmarkPage(self.key)
        self.canv.addOutlineEntry(self.name, self.key)


class Reference(Flowable):
    """A row that ends with the number of a sheet, and links to it: to a part by its place, or to a bookmark by its key."""

    def __init__(self, row: Row, part: int | str) -> None:
        super().__init__()
        self.row, self.header = row, row.header
        self.key = part if isinstance(part, str) else f"part{part}"

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self.width, self.height = self.row.wrap(aW)
        return self.width, self.height

    def draw(self) -> None:
        self.row.paint(self.canv, 0, self.height)
        self.canv.linkRect("", self.key, (0, 0, self.width, self.height), relative=1, thickness=0)
        _place_form(self.canv, self.key, self.width - PAD, self.height - self.row.pad - 7.0)


def _place_form(canvas: Any, name: str, x: float, y: float) -> None:
    """Page numbers are forms, filled in once the last page is known, so one pass is enough."""
    canvas.saveState()
    canvas.translate(x, y)
    canvas.doForm(name)
    canvas.restoreState()


def _fitted(words: str, style: Style, width: float) -> Text:
    """In smaller type if need be, so that no name crowds the calculation off the page."""
    text = plain(words, style)
    while text.wrap(width - 2 * PAD)[1] > TALLEST_CELL:
        style = style._replace(size=style.size * 0.9)
        text = plain(words, style)
    return text


def _dated(who: Signed) -> str:
    """A narrow cell may break after the name, but not inside the date."""
    return "   ".join(filter(None, (who.name, who.date.replace(" ", "\u00a0"))))


class _Furniture:
    """What is drawn on every page of one part."""

    def __init__(self, title: TitleBlock) -> None:
        self.title = title
        self.width = WIDTH - FIRM_WIDTH - (QR_WIDTH if title.verify_url else 0)

        def cell(caption: str, text: str, sixths: int, style: Style = BODY) -> list[Text]:
            return [plain(caption, CAPTION), _fitted(text, style, self.width * sixths / 6)]

        people = {"Calculated by": title.calculated, "Checked by": title.checked, "Approved by": title.approved}
        job = [cell("Project", title.project, 4, STRONG), cell("Job reference", title.job_reference, 2)]
        sheet = [cell("Section", title.section, 4), cell("Revision", title.revision, 1), cell("Sheet", "", 1)]
        signed = [cell(caption, _dated(who), 2, Style(8)) for caption, who in people.items()]
        self.rows = [
            Row(job, [4, 2], ruled=False),
            Row(sheet, [4, 1, 1], ruled=False),
            Row(signed, [2, 2, 2], ruled=False),
        ]
        firm = [
            _fitted(title.firm, Style(9.5, BOLD), FIRM_WIDTH),
            _fitted(title.address, Style(6.5, colour=QUIET), FIRM_WIDTH),
        ]
        self.firm = Row([firm], [1], ruled=False, pad=3)
        self.logo_height = LOGO_HEIGHT + 3 if title.logo else 0
        heights = [row.wrap(self.width)[1] for row in self.rows]
        self.height = max(
            sum(heights), QR_HEIGHT * bool(title.verify_url), self.firm.wrap(FIRM_WIDTH)[1] + self.logo_height
        )
        self.top = TOP - self.height - 6

    def draw(self, canvas: Any) -> None:
        page = canvas.getPageNumber()
        canvas.saveState()
        self._block(canvas, page)
        self._footer(canvas)
        if self.title.watermark:
            canvas.translate(PAGE_WIDTH / 2, PAGE_HEIGHT / 2)
            canvas.rotate(52)
            size = min(130, 1050 / len(self.title.watermark))
            draw_runs(
                canvas,
                0,
                -size / 3,
                [(self.title.watermark, "")],
                Style(size, BOLD, Color(0.3, 0.35, 0.4, 0.09), "centre"),
            )
        canvas.restoreState()

    def _block(self, canvas: Any, page: int) -> None:
        left, y, bottom = LEFT + FIRM_WIDTH, TOP, TOP - self.height
        canvas.setStrokeColor(INK)
        canvas.setLineWidth(0.4)
        for row in self.rows:
            row.paint(canvas, left, y)
            below, x = bottom if row is self.rows[-1] else y - row.height, left
            canvas.line(left, below, left + self.width, below)
            for share in row.shares:
                canvas.line(x, y, x, below)
                x += share * self.width
            if row is self.rows[1]:
                _place_form(canvas, f"sheet{page}", left + self.width * 5 / 6 + 3, y - 16.2)
            y = below
        canvas.line(left + self.width, TOP, left + self.width, bottom)
        canvas.setLineWidth(0.9)
        canvas.rect(LEFT, bottom, WIDTH, self.height)
        if self.title.logo:
            logo = ImageReader(io.BytesIO(self.title.logo))
            box = LEFT + 3, TOP - 3 - LOGO_HEIGHT, FIRM_WIDTH - 6, LOGO_HEIGHT
            canvas.drawImage(logo, *box, mask="auto", preserveAspectRatio=True, anchor="w")
        self.firm.paint(canvas, LEFT, TOP - self.logo_height)
        if self.title.verify_url:
            size = min(QR_WIDTH, self.height) - 2
            x, y = left + self.width + (QR_WIDTH - size) / 2, TOP - (self.height + size) / 2
            if not canvas.hasForm("qr"):
                canvas.beginForm("qr")
                QrCode(self.title.verify_url, width=100, height=100, qrLevel="L", qrBorder=3).drawOn(canvas, 0, 0)
                canvas.endForm()
            canvas.saveState()
            canvas.setFillColor(Color(0, 0, 0))
            canvas.transform(size / 100, 0, 0, size / 100, x, y)
            canvas.doForm("qr")
            canvas.restoreState()
            canvas.linkURL(self.title.verify_url, (x, y, x + size, y + size))

    def _footer(self, canvas: Any) -> None:
        title, small = self.title, Style(6.5, colour=QUIET)
        made = f"Piercheck, engine {title.engine_version}" + (
            f" · Fingerprint {title.fingerprint}" if title.fingerprint else ""
        )
        draw_runs(canvas, LEFT, 11.5 * mm, [(made, "")], small)
        if title.verify_url:
            draw_runs(canvas, LEFT, 8.5 * mm, [(f"Verify at {title.verify_url}", "")], small)
        elif title.watermark:
            # In full ink, as a photocopier drops the watermark and keeps the signatures.
            notice = f"{title.watermark.capitalize()}: this is not an issued calculation."
            draw_runs(canvas, LEFT, 8 * mm, [(notice, "")], STRONG)
        draw_runs(canvas, LEFT + WIDTH, 11.5 * mm, [(title.alert, "")], Style(8.5, BOLD, TONES["fail"], "right"))


def frame_height(title: TitleBlock) -> float:
    return _Furniture(title).top - BOTTOM


def _draw_part(canvas: Canvas, part: Part, number: int) -> dict[str, int]:
    """It gives the page of each of its bookmarks."""
    furniture, starts = _Furniture(part.title), {}
    for page in paginate([Bookmark(f"part{number}", part.bookmark), *part.story], WIDTH, furniture.top - BOTTOM):
        for flowable, bottom in page:
            flowable.drawOn(canvas, LEFT, furniture.top - bottom)
            if isinstance(flowable, Bookmark):
                starts[flowable.key] = canvas.getPageNumber()
        furniture.draw(canvas)
        canvas.showPage()
    return starts


def build(parts: Iterable[Part], name: str, progress: Callable[[int], None] = lambda _: None) -> bytes:
    """Each part is drawn and let go before the next is asked for."""
    out = io.BytesIO()
    canvas = Canvas(out, pagesize=A4, invariant=1, initialFontName=REGULAR, lang="en-GB")
    canvas.setTitle(name)
    canvas.setCreator("Piercheck")
    canvas.setSubject("")
    starts: dict[str, int] = {}
    for number, part in enumerate(parts):
        progress(number)
        if not number:
            canvas.setAuthor(part.title.firm)
        starts |= _draw_part(canvas, part, number)
    pages = canvas.getPageNumber() - 1
    forms = {f"sheet{page}": (f"{page} of {pages}", BODY) for page in range(1, pages + 1)}
    forms |= {key: (str(page), Style(8, align="right")) for key, page in starts.items()}
    for form, (text, style) in forms.items():
        canvas.beginForm(form, -100, -10, 100, 20)
        draw_runs(canvas, 0, 0, [(text, "")], style)
        canvas.endForm()
    if len(starts) > 1:
        canvas.showOutline()
    # Without this, a file that is made to be reproducible says that it was made on 1 January 2000.
    made = datetime.now(UTC).strftime("D:%Y%m%d%H%M00+00'00'")
    canvas.setDateFormatter(lambda *_: made)
    with _SAVING:
        canvas.save()
    return out.getvalue()
