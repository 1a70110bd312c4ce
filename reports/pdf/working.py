"""The working as rows of the sheet: all of it, or the part that governs."""

from typing import Any

from reportlab.platypus import Flowable

from calcs import sheet
from calcs.engine.result import ResultData
from reports.pdf.document import WIDTH
from reports.pdf.rows import HEAD, PAD, Row, heading, table
from reports.pdf.text import ACCENT, BOLD, NOTE, QUIET, STRONG, TINT, TONE_TINTS, TONES, Style, plain, typeset

# Line number, description, mathematics, result, clause.
LINE = (4.6, 22, 46, 14.8, 12.6)
WORDS = (LINE[0], LINE[1] + LINE[2], LINE[3], LINE[4])
MARGIN = Style(6.5, colour=QUIET)
SHORTENED = "Only the working that governs is printed. Its lines keep the numbers of the full sheet."


def working(result: ResultData, *, short: bool) -> list[Flowable]:
    story: list[Flowable] = [
        heading("Working"),
        plain(f"{SHORTENED * short} {sheet.RULE_MARKS}".strip(), NOTE, keep=True),
    ]
    for block in sheet.governing_blocks(result) if short else sheet.numbered_blocks(result):
        titles = [typeset(block["title"], Style(9.5, BOLD))] + (
            [plain(block["subtitle"], NOTE)] if block["subtitle"] else []
        )
        row = Row(
            [plain(str(block["number"]), Style(9.5, BOLD, ACCENT)), titles],
            [LINE[0], 100 - LINE[0]],
            fill=TINT,
            pad=2.5,
            keep=True,
        )
        row.spaceBefore = 7
        story.append(row)
        # Without this, a page could open with a PASS that names no check.
        words = plain(str(block["number"]), HEAD), typeset(f"{block['title']}, continued", HEAD)
        continued = Row(words, row.widths, fill=TINT)
        for line in block["lines"]:
            if line["kind"] == "outcome":
                story[-1].keepWithNext = True
            rows = _line(line)
            rows[0].header = continued
            story += rows
    return story


def _column_widths(line: dict[str, Any]) -> list[float]:
    """As shares of the page. No figure is broken over two lines: where room is short, the words give way."""
    room, words = 100 - LINE[0], line["words"]
    needed = []
    for title, *cells in zip(line["columns"], *line["rows"], strict=True):
        texts = [typeset(title, HEAD), *(plain(cell, Style(7.5)) for cell in cells)]
        needed.append(100 * (max(text.natural_width for text in texts) + 2 * PAD + 0.1) / WIDTH)
    if (spare := room - sum(needed)) >= 0:
        return [width + spare / len(needed) for width in needed]
    for_words = room - sum(needed[words:])
    if not words or for_words < room / 5:
        return [room / len(needed)] * len(needed)
    return [*(for_words * width / sum(needed[:words]) for width in needed[:words]), *needed[words:]]


def _line(line: dict[str, Any]) -> list[Row]:
    kind, number = line["kind"], plain(line["number"], MARGIN)
    status = line.get("status")
    clause = plain(
        "Override" if status == "override" else ", ".join(filter(None, (line.get("clause"), status))), MARGIN
    )
    if kind == "heading":
        return [Row([number, typeset(line["text"], STRONG)], [LINE[0], 100 - LINE[0]], pad=2.5, keep=True)]
    if kind == "value":
        symbols, numbers, result = sheet.equation(line)
        maths = [typeset(f"{symbols} = {numbers}" if numbers else symbols)]
        if numbers and maths[0].natural_width > WIDTH * LINE[2] / 100 - 6:
            maths = [typeset(symbols), typeset(f"= {numbers}")]
        return [Row([number, typeset(line["text"], NOTE), maths, typeset(f"= {result}", STRONG), clause], LINE)]
    if kind == "outcome":
        words = [typeset(line["text"], STRONG)] + ([typeset(line["advice"])] if line["advice"] else [])
        word = plain(line["word"].upper(), Style(8, BOLD, TONES[line["tone"]]))
        return [Row([number, words, word, clause], WORDS, fill=TONE_TINTS[line["tone"]], pad=2.5)]
    if kind == "table":
        count = len(line["columns"])
        rows = [[number if i == 0 else "", *row] for i, row in enumerate(line["rows"])]
        widths = [LINE[0], *_column_widths(line)]
        return table(["", *line["columns"]], rows, widths, right=range(line["words"] + 1, count + 1), size=7.5)
    return [Row([number, typeset(line["text"], Style(8)), clause], [LINE[0], sum(LINE[1:4]), LINE[4]])]
