"""A sheet's verdict, its tables of checks and parts, and what qualifies them."""

from typing import Any

from reportlab.platypus import Flowable, Spacer

from calcs import sheet
from calcs.engine.result import ResultData
from calcs.sheet.combinations import by_number
from calcs.sheet.remarks import without_advice
from reports.pdf.rows import Row, table
from reports.pdf.text import BOLD, NOTE, TONE_TINTS, TONES, Style, Text, plain, typeset

WARNING = Style(8, colour=TONES["warn"])


def verdict(result: ResultData, *, lists_combinations: bool) -> list[Flowable]:
    """A sheet that `lists_combinations` needs only the number of the one that governs."""
    tone = sheet.tone(result["verdict"], result["verdict_text"])
    word, comma, rest = result["verdict_text"].partition(",")
    governing = result["checks"][result["governing"]]
    words = [
        plain(word.upper() + comma + rest, Style(14 if len(rest) < 50 else 12, BOLD, TONES[tone])),
        typeset(sheet.governing_text(result)),
    ]
    particulars = [sheet.governing_place(result)]
    if governing["combination"]:
        particulars.append(governing.get("combination_name", ""))
        label = governing["combination"]
        particulars.append(by_number(result, result["governing"], label) if lists_combinations else label)
    if named := ". ".join(filter(None, particulars)):
        words.append(plain(_shortened(named, 260), NOTE))
    # Beside "Fails on slenderness", a bare 0.089 would be taken for that check's own figure.
    caption = "utilisation" if governing["strength"] else "utilisation in strength"
    used = [
        plain(sheet.utilisation_text(result), Style(14, BOLD, TONES[tone], "right")),
        plain(caption, NOTE._replace(align="right")),
    ]
    box = Row([words, used], [84, 16], fill=TONE_TINTS[tone], ruled=False, pad=4, keep=True)
    box.spaceBefore = box.spaceAfter = 4
    return [box, *_check_table(result), *_part_table(result)]


def _shortened(text: str, most: int) -> str:
    """Cut between words, since the first digit of a load's number would name another load."""
    return text if len(text) <= most else text[:most].rpartition(" ")[0] + " …"


def _result(row: dict[str, Any]) -> Text:
    return plain(row["word"], Style(8, BOLD, TONES[row["tone"]], "right"))


def _check_table(result: ResultData) -> list[Row]:
    rows: list[list[Any]] = [
        [
            plain(
                row["title"] + (f": {row['figure'].lower()}" if row["figure"] else ""),
                Style(8, BOLD) if row["key"] == result["governing"] else Style(8),
            ),
            row["clause"],
            str(row.get("combination_number") or ""),
            row["demand_text"] if row["has_figures"] else "",
            row["resistance_text"] if row["has_figures"] else "",
            row["unit"] if row["strength"] or row["is_open"] else "",
            row["utilisation_text"] if row["strength"] else "",
            _result(row),
        ]
        for row in sheet.check_rows(result)
    ]
    columns = ["Check", "Clause", "Comb.", "Demand", "Resistance", "", "Utilisation", "Result"]
    return table(columns, rows, [24, 21, 6.5, 9, 10, 7.5, 9.5, 12.5], right=(2, 3, 4, 6, 7))


def _part_table(result: ResultData) -> list[Flowable]:
    rows: list[list[Any]] = []
    for row in sheet.part_rows(result):
        style = Style(8, BOLD) if row["governs"] else Style(8)
        rows.append(
            [
                plain(row["name"] + " (governs)" * row["governs"], style),
                plain(row["place"], style),
                plain(row["check"], style),
                plain(row["utilisation_text"], style._replace(align="right")),
                _result(row),
            ]
        )
    columns = [sheet.PARTS_TITLE, "From the left end, mm", "Most used in", "Utilisation", "Result"]
    return [Spacer(0, 4), *table(columns, rows, [38, 19, 21, 9.5, 12.5], right=(3, 4))] if rows else []


def qualifications(result: ResultData) -> list[Text]:
    """Why it fails, its provisos and warnings, and its overrides."""
    texts = [
        typeset(f"{row['title']}: {without_advice(row['advice'])}", Style(8, colour=TONES["fail"]))
        for row in sheet.failures(result)
    ]
    texts += [typeset(f"{word}: {without_advice(text)}", WARNING) for word, text in sheet.cautions(result)]
    texts += [typeset(f"Override: {text}", WARNING) for text in sheet.override_texts(result)]
    if result["overrides"]:
        texts.append(plain(f"Reason for overriding: {sheet.override_reason(result)}", WARNING))
    return texts
