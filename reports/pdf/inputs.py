"""A sheet's tables of inputs, load cases and combinations."""

from collections.abc import Collection, Iterable, Mapping
from itertools import accumulate
from typing import Any

from reportlab.platypus import Flowable

from calcs import sheet
from calcs.engine.numbers import counted, listed
from calcs.engine.result import ResultData
from calcs.engine.result.data import InputRow, InputTable
from calcs.sheet.combinations import combination_table
from calcs.sheet.shared import fingerprint
from reports.pdf.document import WIDTH
from reports.pdf.rows import HEAD, PAD, Row, heading, table, with_note
from reports.pdf.text import BOLD, NOTE, QUIET, STRONG, TINT, Style, Text, plain, typeset

# The height that a summary gives to its load cases: 16 of one line each.
SUMMARY_LOADS_HEIGHT = 200
SHARED_INPUTS = "Shared inputs"
ACROSS = 3
WIDTHS = (10.6, *(17.2, 12.6) * ACROSS)
LABEL, VALUE = Style(7, colour=QUIET), Style(7.5)


def inputs(result: ResultData, shared: Mapping[str, InputTable]) -> list[Flowable]:
    """`shared` has the groups that the pack prints once, by their fingerprints."""
    groups = result["inputs"][:-1]
    keys = [fingerprint(group) if shared else "" for group in groups]
    story = [
        heading("Inputs"),
        *input_rows([group for group, key in zip(groups, keys, strict=True) if key not in shared]),
    ]
    if names := [shared[key]["title"] for key in keys if key in shared]:
        story[-1].keepWithNext = True
        words = plain("Shared", Style(7.5, BOLD)), plain(f"{listed(names)}, under “{SHARED_INPUTS}”", VALUE)
        story.append(Row(words, [WIDTHS[0], 100 - WIDTHS[0]], pad=0.8))
    return story


def input_rows(groups: Iterable[InputTable]) -> list[Flowable]:
    """Each group has its name at the left, and its inputs down three columns."""
    story: list[Flowable] = []
    continued = Row([plain("Inputs, continued", HEAD)], [1], fill=TINT)
    for group in groups:
        depth = -(-len(group["rows"]) // ACROSS)
        for line in range(depth):
            cells = [plain("" if line else group["title"], Style(7.5, BOLD))]
            cells += [cell for row in group["rows"][line::depth] for cell in _input(row)]
            cells += [plain("")] * (1 + 2 * ACROSS - len(cells))
            is_last = line == depth - 1
            story.append(Row(cells, WIDTHS, ruled=is_last, pad=0.8, keep=not is_last, header=continued))
    return story


def _input(row: InputRow) -> tuple[Text, Text]:
    symbol = typeset(f"  {row['symbol']}").content if row["symbol"] else []
    return Text([*plain(row["label"]).content, *symbol], LABEL), plain(f"{row['value']} {row['unit']}", VALUE)


def loads(result: ResultData, *, brief: bool, explained: bool) -> list[Flowable]:
    """It is `explained` unless the axes and signs are told elsewhere."""
    given = result["inputs"][-1]
    header, *cases = _load_table(given["columns"], given["cases"])
    story: list[Flowable] = [heading("Loads")]
    if explained:
        return story + with_note([header, *cases], typeset(sheet.AXES_AND_SIGNS, NOTE, before=3))
    if brief:
        heights = accumulate(row.wrap(WIDTH, 0)[1] for row in cases)
        cases = cases[: max(1, sum(height <= SUMMARY_LOADS_HEIGHT for height in heights))]
    story += [header, *cases]
    if more := len(given["cases"]) - len(cases):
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


def combinations(result: ResultData, only: Collection[int | None] | None = None) -> list[Flowable]:
    """With `only` those that govern, the table of checks has the rest of what is said of them."""
    found = combination_table(result, only)
    if not found.rows:
        return []
    count, is_whole = len(found.symbols), only is None
    rows: list[list[Any]] = []
    for each in found.rows:
        words = [plain(". ".join(filter(None, (each.name, each.detail))), VALUE)]
        if is_whole and each.governs:
            words.append(plain(f"Governs: {each.governs}", Style(7.5, BOLD)))
        outcome = [each.worst, each.utilisation] * is_whole
        rows.append([str(each.number), words, *(each.factors or [""] * count), *outcome])
    columns = ["No.", "Combination", *found.symbols, *["Worst check", "Utilisation"] * is_whole]
    widths = [5, 95 - 5.2 * count - 22 * is_whole, *[5.2] * count, *[13, 9] * is_whole]
    printed = table(columns, rows, widths, right=[*range(2, 2 + count), count + 3], size=VALUE.size)
    explained = with_note(printed, typeset(sheet.FACTORS, NOTE, before=3)) if count and is_whole else printed
    return [heading(found.title), *explained]
