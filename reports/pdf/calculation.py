"""A result as the pages of a calculation sheet, in full or as a one-page summary."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from reportlab.platypus import Flowable

from calcs import drawings, sheet
from calcs.drawings.shapes import Drawing
from calcs.engine.numbers import listed
from calcs.engine.result import ResultData
from calcs.engine.result.data import InputTable
from calcs.sheet.balance import balance_table, balance_text
from calcs.sheet.combinations import governing_numbers
from calcs.sheet.reactions import IN_THE_BASIS, reactions_table
from calcs.sheet.remarks import assumptions
from reports.pdf import sources
from reports.pdf.document import WIDTH, Part, TitleBlock, build, frame_height
from reports.pdf.inputs import SUMMARY_LOADS_HEIGHT as SUMMARY_LOADS_HEIGHT
from reports.pdf.inputs import combinations, inputs, loads
from reports.pdf.paging import Floating, OnePage, paginate
from reports.pdf.pictures import Pictures, Sketches, Views
from reports.pdf.rows import Row, bullets, heading, table, with_note
from reports.pdf.text import ACCENT, BOLD, NOTE, QUIET, STRONG, TINT, Style, Text, plain, typeset
from reports.pdf.verdict import WARNING, qualifications, verdict
from reports.pdf.working import LINE as LINE
from reports.pdf.working import MARGIN as MARGIN
from reports.pdf.working import WORDS as WORDS
from reports.pdf.working import working

Length = Literal["full", "short", "summary"]
FORCES = "Forces and the line of thrust"
VIEWS_WIDTH = 0.94 * WIDTH
_LENGTH_NAMES = {"full": "", "short": "Short sheet", "summary": "One-page summary"}


@dataclass(frozen=True)
class Record:
    """What sign-off adds to a sheet, in plain text. `doubts` are a pack's own, and were not signed."""

    statements: Sequence[str] = ()
    history: Sequence[Sequence[str]] = ()
    doubts: Sequence[str] = ()
    sketches: Sequence[bytes] = ()


@dataclass(frozen=True)
class InPack:
    """What a pack leaves for one sheet to print. Its design basis has the assumptions that have `numbers`."""

    blocks: Sequence[dict[str, Any]]
    inputs: Mapping[str, InputTable]
    numbers: Mapping[str, int]
    never_checked: Collection[str]


def section_name(result: ResultData) -> str:
    member = result["member"]
    kind = f"{'reinforced' if member.get('reinforcement') else 'unreinforced'} masonry {member.get('member', 'column')}"
    return f"{result['mark']}: {kind}" if result["mark"] else kind.capitalize()


def printed_blocks(result: ResultData, length: Length) -> list[dict[str, Any]]:
    if length == "summary":
        return []
    return sheet.governing_blocks(result) if length == "short" else list(sheet.numbered_blocks(result))


def sheet_part(
    result: ResultData,
    title: TitleBlock,
    record: Record | None = None,
    *,
    summary: bool = False,
    short: bool = False,
    pack: InPack | None = None,
) -> Part:
    """A summary is one page. A short sheet has the inputs, and the working that governs."""
    record, length, name = record or Record(), length_of(summary=summary, short=short), result["mark"] or "Member"
    alert = "" if result["verdict"] == "pass" else result["verdict_text"].upper()
    title = replace(title, section=section_name(result), alert=alert, engine_version=result["engine_version"])
    views = _views(drawings.main_views(result))
    # One row of drawings leaves room for the verdict on the first page.
    story = _opening(result, title.client, length, pack) + views[:1]
    story += verdict(result, lists_combinations=not summary)
    story += _notices(result, record, has_appendix=bool(pack) or length != "summary")
    if length == "summary":
        return Part(title, name, [_on_one_page(result, story, frame_height(title), pack)])
    is_short = length == "short"
    story += views[1:]
    story += loads(result, brief=False, explained=not (is_short or pack))
    story += inputs(result, pack.inputs if pack else {}) + _notes(result, record)
    story += _reactions(result, pack) + ([] if is_short and pack else _balance(result, brief=is_short))
    story += combinations(result, governing_numbers(result) if is_short else None)
    if not is_short:
        story += _forces(result) + _diagrams(result)
    story.append(heading("Working that governs, numbered as on the full sheet" if is_short else "Working"))
    story += _working(result, pack.blocks if pack else printed_blocks(result, length))
    story += _history(record, brief=is_short)
    story += _brief_limits(result, pack) if is_short or pack else _limits(result)
    return Part(
        title, name, story + ([] if pack else sources.in_brief(result) if is_short else sources.appendix([result]))
    )


def sheet_pdf(
    result: ResultData, title: TitleBlock, record: Record | None = None, *, summary: bool = False, short: bool = False
) -> bytes:
    return build([sheet_part(result, title, record, summary=summary, short=short)], section_name(result))


def length_of(*, summary: bool, short: bool) -> Length:
    return "summary" if summary else "short" if short else "full"


def _on_one_page(result: ResultData, story: list[Flowable], height: float, pack: InPack | None) -> Flowable:
    """The inputs, the assumptions and a whole wall's loads give way before the text is made smaller."""
    cases = loads(result, brief=True, explained=False)
    *assumed, unchecked = _brief_limits(result, pack)

    def elsewhere(what: str) -> Text:
        return plain(f"The {what} are listed on the full sheet.", NOTE, before=3)

    choices = [
        [*cases, *inputs(result, pack.inputs if pack else {}), *assumed],
        [*cases, elsewhere("other inputs"), *assumed],
        [*cases, elsewhere("other inputs and the assumptions")],
    ]
    if result.get("parts"):
        choices.append([elsewhere("loads, the other inputs and the assumptions")])
    for middle in choices:
        whole = [*story, *middle, unchecked]
        if len(paginate(whole, WIDTH, height)) == 1:
            break
    return OnePage(whole)


def _opening(result: ResultData, client: str, length: Length, pack: InPack | None) -> list[Flowable]:
    about = " · ".join(filter(None, (result["member"].get(name) for name in ("description", "location"))))
    code = result["code_name"] if pack else sheet.standards_text(result)
    designed_to = " · ".join(filter(None, (_LENGTH_NAMES[length], code, client and f"Client: {client}")))
    story: list[Flowable] = [plain(about, Style(10.5, BOLD), after=1)] if about else []
    story.append(plain(designed_to, Style(8, colour=QUIET), after=3))
    return story + [
        Row([plain(name, STRONG._replace(colour=ACCENT)), plain(text)], [12, 88], fill=TINT, ruled=False, pad=2)
        for name, text in sheet.provisions(result)
    ]


def _views(views: list[Drawing]) -> list[Flowable]:
    """At the least width that keeps their text to 7 pt."""
    return [Views(row, VIEWS_WIDTH) for row in drawings.in_rows(views)]


def _working(result: ResultData, blocks: Sequence[dict[str, Any]]) -> list[Flowable]:
    """An enlarged mechanism stands by the work equation that it numbers."""
    story: list[Flowable] = []
    for block in blocks:
        if block["key"] == "panel":
            story += map(Floating, _views(drawings.further_views(result)))
        story += working([block])
    return story


def _notices(result: ResultData, record: Record, *, has_appendix: bool) -> list[Flowable]:
    notices = qualifications(result)
    notices += [plain(text, Style(8, BOLD)) for text in record.statements]
    notices += [plain(f"Noted for this pack: {text}", WARNING._replace(font=BOLD)) for text in record.doubts]
    rows = bullets([*notices, sources.pointer(result, has_appendix=has_appendix)])
    rows[0].spaceBefore = 3
    return rows


def _history(record: Record, *, brief: bool) -> list[Flowable]:
    if brief and len(record.history) == 1:
        # The title block has all the rest.
        label, reason, *_ = record.history[0]
        return [_labelled(f"Revision {label}", plain(reason, Style(7.5)))]
    columns = ["Revision", "Reason", "Calculated", "Checked", "Approved", "State"]
    rows = table(columns, record.history, [9, 29, 17, 17, 17, 11], size=7.5)
    return [heading("Revision history"), *rows] if record.history else []


def _labelled(name: str, text: Text) -> Row:
    row = Row([plain(name, Style(7.5, BOLD)), text], [12, 88], ruled=False, pad=0.5)
    row.spaceBefore = 2
    return row


def _notes(result: ResultData, record: Record) -> list[Flowable]:
    story: list[Flowable] = [plain(line, after=3) for line in result["member"].get("notes", "").splitlines() if line]
    story += [Sketches(record.sketches[i : i + 2]) for i in range(0, len(record.sketches), 2)]
    return [heading("Notes and sketches" if record.sketches else "Notes"), *story] if story else []


def _reactions(result: ResultData, pack: InPack | None) -> list[Flowable]:
    if not (found := reactions_table(result)):
        return []
    count = len(found.columns)
    widths = [1.3 if len(name) > 16 else 1 for name in found.columns]
    # An empty column keeps a few figures near their names.
    spare = [6.0 - count] * (count < 6)
    cells = [row + [""] * len(spare) for row in found.rows]
    rows = table(found.columns + [""] * len(spare), cells, widths + spare, right=range(1, count))
    note = found.note
    for text in IN_THE_BASIS if pack else ():
        note = note.replace(text, "")
    return [heading("Reactions"), *(with_note(rows, plain(note.strip(), NOTE, before=2)) if note else rows)]


def _balance(result: ResultData, *, brief: bool) -> list[Flowable]:
    if not (found := balance_table(result)):
        return []
    if brief:
        return [plain(balance_text(result), NOTE, before=3)]
    # One row for each case, with what goes in above what comes out, so that no page parts them.
    rows: list[list[Any]] = [
        [load_in[0], *([plain(text, _cell_style(i)) for text in (load_in[i], load_out[i])] for i in range(1, 8))]
        for load_in, load_out in zip(found.rows[::2], found.rows[1::2], strict=True)
    ]
    printed = table(found.columns, rows, [20, 8, *[12] * 6], right=range(2, 8))
    return [heading("Balance"), *with_note(printed, plain(found.note, NOTE, before=3))]


def _cell_style(column: int) -> Style:
    return Style(8, colour=QUIET) if column == 1 else Style(8, align="right")


def _forces(result: ResultData) -> list[Flowable]:
    rows = [Pictures([picture], 150, heading(f"{FORCES}, continued")) for picture in drawings.force_diagrams(result)]
    return [heading(FORCES), plain(sheet.FORCES, NOTE, keep=True), *rows] if rows else []


def _diagrams(result: ResultData) -> list[Flowable]:
    pictures = drawings.diagrams(result)
    rows = [Pictures(pictures[i : i + 2], 175) for i in range(0, len(pictures), 2)]
    return [heading("Diagrams"), plain(sheet.DIAGRAMS, NOTE, keep=True), *rows] if rows else []


def _limits(result: ResultData) -> list[Flowable]:
    return [*_list("Assumptions", assumptions(result)), *_list("Not checked", result["not_checked"])]


def _list(title: str, texts: Sequence[str]) -> list[Flowable]:
    """Kept on one page: parted from its heading, "Fire resistance" no longer says that it was not checked."""
    rows = bullets([typeset(text, Style(8)) for text in texts])
    for row in rows:
        row.keepWithNext = row is not rows[-1]
    return [heading(title), *rows] if rows else []


def _brief_limits(result: ResultData, pack: InPack | None) -> list[Flowable]:
    assumed, unchecked = assumptions(result), result["not_checked"]
    if pack:
        numbers = [str(number) for number in sorted(pack.numbers[text] for text in assumed if text in pack.numbers)]
        assumed = [text for text in assumed if text not in pack.numbers]
        if numbers:
            assumed.insert(0, f"No. {listed(numbers)} of the design basis.")
        unchecked = [text for text in unchecked if text not in pack.never_checked]
        if pack.never_checked:
            unchecked.insert(0, "What the design basis lists")
    texts = {"Assumptions": " ".join(assumed), "Not checked": "; ".join(unchecked) + "."}
    return [_labelled(name, typeset(text, Style(7.5))) for name, text in texts.items() if text]
