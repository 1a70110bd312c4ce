"""Blocks of working, as rows of the sheet."""

from collections.abc import Iterable
from typing import Any

from reportlab.platypus import Flowable

from calcs import sheet
from calcs.sheet.remarks import without_advice
from reports.pdf.document import WIDTH
from reports.pdf.rows import HEAD, PAD, Row, table
from reports.pdf.text import ACCENT, BOLD, NOTE, QUIET, STRONG, TINT, TONE_TINTS, TONES, Style, Text, plain, typeset

# Line number, description, mathematics, result, clause.
LINE = (4.6, 25.4, 46, 13.2, 10.8)
WORDS = (LINE[0], LINE[1] + LINE[2], LINE[3], LINE[4])
# A value with no formula leaves that room to its description.
STATED = (LINE[0], LINE[1] + LINE[2] - 10, 10, LINE[3], LINE[4])
MARGIN = Style(6.5, colour=QUIET)
SUBTITLE = NOTE._replace(align="right")
WHAT, MATHS, RESULT = Style(7, colour=QUIET), Style(8), Style(8, BOLD)


def working(blocks: Iterable[dict[str, Any]]) -> list[Flowable]:
    story: list[Flowable] = []
    for block in blocks:
        title = typeset(block["title"], Style(9, BOLD))
        if [line["number"] for line in block["lines"]] == [""]:
            story.append(_referral(block, title))
            continue
        share = min(60, _share(title) + 1)
        cells = [plain(str(block["number"]), Style(9, BOLD, ACCENT)), title, plain(block["subtitle"], SUBTITLE)]
        row = Row(cells, [LINE[0], share, 100 - LINE[0] - share], fill=TINT, pad=1.8, keep=True)
        row.spaceBefore = 4
        story.append(row)
        # Without this, a page could open with a PASS that names no check.
        words = plain(str(block["number"]), HEAD), typeset(f"{block['title']}, continued", HEAD)
        continued = Row(words, [LINE[0], 100 - LINE[0]], fill=TINT)
        for line in block["lines"]:
            if line["kind"] == "outcome":
                story[-1].keepWithNext = True
            rows = _line(line)
            rows[0].header = continued
            story += rows
    return story


def _referral(block: dict[str, Any], title: Text) -> Row:
    """A block that is all in a pack's shared working takes one row."""
    cells = [plain(str(block["number"]), Style(9, BOLD, ACCENT)), title, typeset(block["lines"][0]["text"], Style(7.5))]
    row = Row(cells, [LINE[0], 21, 79 - LINE[0]], fill=TINT)
    row.spaceBefore = 2
    return row


def _column_widths(line: dict[str, Any]) -> list[float]:
    """As shares of the page. No figure is broken over two lines: where room is short, the words give way."""
    room, words = 100 - LINE[0], line["words"]
    needed = []
    for title, *cells in zip(line["columns"], *line["rows"], strict=True):
        texts = [typeset(title, HEAD), *(plain(cell, Style(7.5)) for cell in cells)]
        needed.append(max(map(_share, texts)))
    if (spare := room - sum(needed)) >= 0:
        return [width + spare / len(needed) for width in needed]
    for_words = room - sum(needed[words:])
    if not words or for_words < room / 5:
        return [room / len(needed)] * len(needed)
    return [*(for_words * width / sum(needed[:words]) for width in needed[:words]), *needed[words:]]


def _value(line: dict[str, Any], number: Text, clause: Text) -> Row:
    symbols, numbers, result = sheet.equation(line)
    what, outcome = typeset(line["text"], WHAT), typeset(f"= {result}", RESULT)
    if not (line["formula"] or numbers):
        return Row([number, what, typeset(symbols, MATHS._replace(align="right")), outcome, clause], STATED)
    maths = typeset(f"{symbols} = {numbers}" if numbers else symbols, MATHS)
    for_words, for_maths = _share(what), _share(maths)
    if for_words + for_maths <= WORDS[1]:
        # One gives way to the other, if that keeps both on one line.
        for_words = min(max(for_words, LINE[1]), WORDS[1] - for_maths)
        return Row([number, what, maths, outcome, clause], [LINE[0], for_words, WORDS[1] - for_words, *LINE[3:]])
    if numbers and for_maths > LINE[2]:
        return Row([number, what, [typeset(symbols, MATHS), typeset(f"= {numbers}", MATHS)], outcome, clause], LINE)
    return Row([number, what, maths, outcome, clause], LINE)


def _share(text: Text) -> float:
    """Of the page, that a cell needs to hold it on one line."""
    return 100 * (text.natural_width + 2 * PAD + 0.1) / WIDTH


def _line(line: dict[str, Any]) -> list[Row]:
    kind, number = line["kind"], plain(line["number"], MARGIN)
    # How well a table value is known is left to the appendix.
    clause = plain("Override" if line.get("status") == "override" else line.get("clause", ""), MARGIN)
    if kind == "heading":
        return [Row([number, typeset(line["text"], RESULT)], [LINE[0], 100 - LINE[0]], keep=True)]
    if kind == "value":
        return [_value(line, number, clause)]
    if kind == "outcome":
        words = [typeset(line["text"], STRONG)] + ([typeset(without_advice(line["advice"]))] if line["advice"] else [])
        word = plain(line["word"].upper(), Style(8 if len(line["word"]) < 13 else 7, BOLD, TONES[line["tone"]]))
        return [Row([number, words, word, clause], WORDS, fill=TONE_TINTS[line["tone"]], pad=1.8)]
    if kind == "table":
        count = len(line["columns"])
        rows = [[number if i == 0 else "", *row] for i, row in enumerate(line["rows"])]
        widths = [LINE[0], *_column_widths(line)]
        return table(["", *line["columns"]], rows, widths, right=range(line["words"] + 1, count + 1), size=7.5, pad=0.8)
    return [Row([number, typeset(line["text"], Style(7.5)), clause], [LINE[0], sum(LINE[1:4]), LINE[4]])]
