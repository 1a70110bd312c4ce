"""A result as the pages of a calculation sheet, in full or as a one-page summary."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Any

from reportlab.platypus import Flowable, KeepInFrame, Spacer

from calcs import drawings, sheet
from calcs.engine.numbers import counted, show_utilisation
from calcs.engine.result import ResultData
from calcs.sheet.balance import balance_table, balance_text
from calcs.sheet.reactions import reactions_table
from calcs.sheet.typeset import Run
from reports.pdf.document import WIDTH, Part, TitleBlock, build
from reports.pdf.pictures import Pictures, Sketches, Views
from reports.pdf.rows import HEAD, PAD, Row, bullets, heading, table, with_note
from reports.pdf.text import (
    BODY,
    BOLD,
    NOTE,
    QUIET,
    STRONG,
    TINT,
    TONE_TINTS,
    TONES,
    Style,
    Text,
    plain,
    typeset,
)
from reports.pdf.working import LINE as LINE
from reports.pdf.working import MARGIN, working
from reports.pdf.working import WORDS as WORDS

# The height that a summary gives to its load cases: 16 of one line each.
SUMMARY_LOADS_HEIGHT = 220
FORCES = "Forces and the line of thrust"


@dataclass(frozen=True)
class Record:
    """What sign-off adds to a sheet, in plain text. `doubts` are a pack's own, and were not signed."""

    statements: Sequence[str] = ()
    history: Sequence[Sequence[str]] = ()
    doubts: Sequence[str] = ()
    sketches: Sequence[bytes] = ()


def section_name(result: ResultData) -> str:
    member = result["member"]
    kind = f"{'reinforced' if member.get('reinforcement') else 'unreinforced'} masonry {member.get('member', 'column')}"
    return f"{result['mark']}: {kind}" if result["mark"] else kind.capitalize()


def sheet_part(
    result: ResultData, title: TitleBlock, record: Record | None = None, *, summary: bool = False, short: bool = False
) -> Part:
    """A summary is one page. A short sheet has the inputs, and the working that governs."""
    record = record or Record()
    alert = "" if result["verdict"] == "pass" else result["verdict_text"].upper()
    title = replace(title, section=section_name(result), alert=alert, engine_version=result["engine_version"])
    story = _opening(result, record, title.client, "One-page summary · " if summary else "Short sheet · " * short)
    story += _loads(result, brief=summary)
    story += [Views(row, WIDTH, heading("Drawings")) for row in drawings.in_rows(drawings.sketches(result))]
    if summary:
        story = [KeepInFrame(WIDTH, 0, story + _inputs(result, brief=True) + _brief_limits(result), mode="shrink")]
        return Part(title, result["mark"] or "Member", story)
    story += _inputs(result, brief=short) + _notes(result, record) + _reactions(result) + _balance(result, brief=short)
    if not short:
        story += _combinations(result) + _forces(result) + _diagrams(result)
    story += working(result, short=short)
    if record.history:
        columns = ["Revision", "Reason", "Calculated", "Checked", "Approved", "State"]
        story += [heading("Revision history"), *table(columns, record.history, [9, 29, 17, 17, 17, 11], size=7.5)]
    # What was not checked never stands alone on the last page.
    story[-1].keepWithNext = short
    return Part(title, result["mark"] or "Member", story + (_brief_limits(result) if short else _limits(result)))


def sheet_pdf(
    result: ResultData, title: TitleBlock, record: Record | None = None, *, summary: bool = False, short: bool = False
) -> bytes:
    return build([sheet_part(result, title, record, summary=summary, short=short)], section_name(result))


def _notes(result: ResultData, record: Record) -> list[Flowable]:
    story: list[Flowable] = [plain(line, after=3) for line in result["member"].get("notes", "").splitlines() if line]
    story += [Sketches(record.sketches[i : i + 2]) for i in range(0, len(record.sketches), 2)]
    return [heading("Notes and sketches" if record.sketches else "Notes"), *story] if story else []


def _opening(result: ResultData, record: Record, client: str, length: str) -> list[Flowable]:
    tone = sheet.tone(result["verdict"], result["verdict_text"])
    word, comma, rest = result["verdict_text"].partition(",")
    governing = result["checks"][result["governing"]]
    verdict = [
        plain(word.upper() + comma + rest, Style(15 if len(rest) < 50 else 12, BOLD, TONES[tone])),
        typeset(sheet.governing_text(result)),
    ]
    particulars = [sheet.governing_place(result)]
    if governing["combination"]:
        particulars += [governing.get("combination_name", ""), governing["combination"]]
    if named := ". ".join(filter(None, particulars)):
        verdict.append(plain(_shortened(named, 260), NOTE))
    # Beside "Fails on slenderness", a bare 0.089 would be taken for that check's own figure.
    caption = "utilisation" if governing["strength"] else "utilisation in strength"
    used = [
        plain(sheet.utilisation_text(result), Style(15, BOLD, TONES[tone], "right")),
        plain(caption, NOTE._replace(align="right")),
    ]
    about = " · ".join(filter(None, (result["member"].get(name) for name in ("description", "location"))))
    designed_to = length + sheet.standards_text(result) + (f" · Client: {client}" if client else "")
    story: list[Flowable] = [
        *([plain(about, Style(10, BOLD), after=2)] if about else []),
        plain(designed_to, BODY._replace(colour=QUIET), after=3),
        Row([verdict, used], [84, 16], fill=TONE_TINTS[tone], ruled=False, pad=5),
    ]
    story += [Spacer(0, 4), *_check_table(result)]
    notices = [
        typeset(f"{row['title']}: {row['advice']}", BODY._replace(colour=TONES["fail"]))
        for row in sheet.failures(result)
    ]
    warn = BODY._replace(colour=TONES["warn"])
    notices += [typeset(f"{word}: {text}", warn) for word, text in sheet.cautions(result)]
    notices += [typeset(f"Override: {text}", warn) for text in sheet.override_texts(result)]
    if result["overrides"]:
        notices.append(plain(f"Reason for overriding: {sheet.override_reason(result)}", warn))
    notices += [plain(text, STRONG) for text in record.statements]
    notices += [plain(f"Noted for this pack: {text}", warn._replace(font=BOLD)) for text in record.doubts]
    notices.append(plain(sheet.tables_statement(result)))
    return [*story, Spacer(0, 4), *bullets(notices)]


def _shortened(text: str, most: int) -> str:
    """Cut between words, since the first digit of a load's number would name another load."""
    return text if len(text) <= most else text[:most].rpartition(" ")[0] + " …"


def _check_table(result: ResultData) -> list[Row]:
    rows: list[list[Any]] = [
        [
            row["title"] + (f": {row['figure'].lower()}" if row["figure"] else ""),
            row["clause"],
            str(row.get("combination_number") or ""),
            row["demand_text"] if row["has_figures"] else "",
            row["resistance_text"] if row["has_figures"] else "",
            row["unit"] if row["strength"] else "",
            row["utilisation_text"] if row["strength"] else "",
            plain(row["word"], Style(8, BOLD, TONES[row["tone"]], "right")),
        ]
        for row in sheet.check_rows(result)
    ]
    columns = ["Check", "Clause", "Comb.", "Demand", "Resistance", "", "Utilisation", "Result"]
    return table(columns, rows, [24, 21, 6.5, 9, 10, 7.5, 9.5, 12.5], right=(2, 3, 4, 6, 7))


def _inputs(result: ResultData, *, brief: bool) -> list[Flowable]:
    *groups, _ = result["inputs"]
    story: list[Flowable] = [heading("Inputs")]
    for group in groups:
        if brief:
            runs: list[Run] = []
            for row in group["rows"]:
                name = f"{row['symbol']} = " if row["symbol"] else f"{row['label']}: "
                item = [*typeset(name).content, *plain(f"{row['value']} {row['unit']}".strip()).content]
                runs += [*((text.replace(" ", "\u00a0"), kind) for text, kind in item), (";  ", "")]
            story.append(Row([plain(group["title"], Style(8, BOLD)), Text(runs[:-1], Style(8))], [13, 87]))
            continue
        story.append(Row([plain(group["title"], Style(7.5, BOLD, QUIET))], [1], fill=TINT, keep=True))
        cells = [
            [
                plain(row["label"], Style(8, colour=QUIET)),
                typeset(row["symbol"], Style(8)),
                plain(f"{row['value']} {row['unit']}", Style(8)),
            ]
            for row in group["rows"]
        ]
        half = (len(cells) + 1) // 2
        for i in range(half):
            other = cells[half + i] if half + i < len(cells) else [plain("")] * 3
            story.append(Row([*cells[i], *other], [23, 7, 20] * 2, keep=i < half - 1))
    return story


def _loads(result: ResultData, *, brief: bool) -> list[Flowable]:
    loads = result["inputs"][-1]
    header, *cases = _load_table(loads["columns"], loads["cases"])
    story: list[Flowable] = [heading("Loads")]
    if not brief:
        return story + with_note([header, *cases], typeset(sheet.AXES_AND_SIGNS, NOTE, before=4))
    heights = accumulate(row.wrap(WIDTH, 0)[1] for row in cases)
    cases = cases[: max(1, sum(height <= SUMMARY_LOADS_HEIGHT for height in heights))]
    story += [header, *cases]
    if more := len(loads["cases"]) - len(cases):
        story.append(plain(f"and {counted(more, 'more load case')}, listed on the full sheet.", STRONG, before=2))
    return story


def _load_table(columns: list[str], cases: list[list[str]]) -> list[Row]:
    """The names take the width that the figures leave: a figure broken over two lines would be misread."""

    def needed(index: int, size: float) -> float:
        texts = [typeset(columns[index], HEAD), *(plain(case[index], Style(size)) for case in cases)]
        return max(text.natural_width for text in texts) + 2 * PAD + 0.1

    others = [i for i in range(len(columns)) if i != 1]
    size = next((size for size in (8, 7, 6) if sum(needed(i, size) for i in others) <= 0.85 * WIDTH), 5)
    tight = [needed(i, size) for i in others]
    spare = min(20, max(0, 0.65 * WIDTH - sum(tight)) / len(tight))
    number, *rest = (width + spare * (i > 0) for i, width in enumerate(tight))
    widths = [number, max(0.15 * WIDTH, WIDTH - number - sum(rest)), *rest]
    return table(columns, cases, widths, right=range(3, len(columns)), size=size)


def _reactions(result: ResultData) -> list[Flowable]:
    if not (found := reactions_table(result)):
        return []
    count = len(found.columns)
    rows = table(found.columns, found.rows, [1] * count, right=range(1, count))
    return [heading("Reactions"), *with_note(rows, plain(found.note, NOTE, before=3))]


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


def _combinations(result: ResultData) -> list[Flowable]:
    if not result["combinations"]:
        return []
    rows: list[list[Any]] = [
        [
            str(each["number"]),
            [plain(each["name"], Style(8)), plain(each["label"], NOTE)] if "name" in each else each["label"],
            sheet.governed_by(result, each["number"]),
            each["governs"],
            show_utilisation(each["utilisation"]),
        ]
        for each in result["combinations"]
    ]
    columns = ["No.", "Combination", "Governs", "Worst check", "Utilisation"]
    return [heading(sheet.combinations_title(result)), *table(columns, rows, [6, 53, 17, 14, 10], right=(4,))]


def _forces(result: ResultData) -> list[Flowable]:
    rows = [Pictures([picture], 150, heading(f"{FORCES}, continued")) for picture in drawings.force_diagrams(result)]
    return [heading(FORCES), plain(sheet.FORCES, NOTE, keep=True), *rows] if rows else []


def _diagrams(result: ResultData) -> list[Flowable]:
    pictures = drawings.diagrams(result)
    rows = [Pictures(pictures[i : i + 2], 175) for i in range(0, len(pictures), 2)]
    return [heading("Diagrams"), plain(sheet.DIAGRAMS, NOTE, keep=True), *rows] if rows else []


def _limits(result: ResultData) -> list[Flowable]:
    rows: list[list[Any]] = []
    for used in sheet.table_rows(result):
        name = [typeset(used["title"], Style(7.5)), plain(f"{used['source']}, version {used['version']}", MARGIN)]
        values = [
            typeset(f"{value['label']}: {value['value']} ({value['status']})", Style(7.5)) for value in used["values"]
        ]
        rows.append([name, values])
    note = plain(f"{sheet.tables_statement(result)} {sheet.status_key(result)}", NOTE, before=3)
    return [
        *_list("Assumptions", result["notes"]),
        *_list("Not checked", result["not_checked"], leads_on=True),
        heading("Tables used"),
        *with_note(table(["Table", "Values, and how well each is known"], rows, [40, 60]), note),
    ]


def _list(title: str, texts: Sequence[str], *, leads_on: bool = False) -> list[Flowable]:
    """Kept on one page: parted from its heading, "Fire resistance" no longer says that it was not checked."""
    rows = bullets([typeset(text) for text in texts])
    for row in rows:
        row.keepWithNext = row is not rows[-1] or leads_on
    return [heading(title), *rows] if rows else []


def _brief_limits(result: ResultData) -> list[Flowable]:
    return [
        typeset("Assumptions: " + " ".join(result["notes"]) if result["notes"] else "", NOTE, before=5, keep=True),
        typeset("Not checked: " + "; ".join(result["not_checked"]) + ".", NOTE, before=2),
    ]
