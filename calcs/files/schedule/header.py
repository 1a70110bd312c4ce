"""Finding a schedule's header, of one row or two, and what each column means."""

import re
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from calcs.engine.inputs import plain
from calcs.engine.inputs.validation import nearest
from calcs.files.entries import FileError
from calcs.files.schedule.choices import Choices
from calcs.files.schedule.columns import ALL, Heading, header_of, read_heading, split_unit
from calcs.files.spreadsheets.cells import Unreadable, Value, column_letter, number_and_unit, text_of
from calcs.files.spreadsheets.grid import HEADER_SEARCH_ROWS, Cells, Grid, Row
from calcs.files.spreadsheets.stated_units import kind_of
from calcs.files.spreadsheets.workbook import NOTE_HEADERS

# How alike a header and one of ours must be for a suggestion: "Grid" and "wind" are 0.5.
CLOSE_MATCH = 0.75
_ANALYSIS_HEADERS = ({"p", "v2", "v3", "m2", "m3"}, {"fx", "fy", "fz", "mx", "my", "mz"})
ANALYSIS_FORCES = (
    "This is a table of forces from an analysis program, not a schedule: it has no sizes or masonry, and its signs and "
    "axes are the program's own. Enter each governing combination as a row of kind “design”, with N (compression "
    "positive), M_b and M_t at the top. Start from the template."
)


@dataclass
class Column:
    """With no `heading`, it is not read: it is notes, or is ignored by choice, or has a `fault`."""

    index: int
    text: str
    heading: Heading | None = None
    is_chosen: bool = False
    fault: str = ""

    @property
    def name(self) -> str:
        return column_letter(self.index) + (f" “{self.text[:60]}”" if self.text else "")


@dataclass
class Header:
    """`first` and `last` are its rows' places in the grid's head."""

    first: int
    last: int
    number: int
    columns: list[Column]


def _recognised(value: Value) -> bool:
    try:
        return isinstance(value, str) and read_heading(value) is not None
    except ValueError:
        return True


def score(cells: Cells, choices: Choices | None = None) -> int:
    return sum(_recognised(value) or bool(choices and choices.meaning_of(str(value))) for value in cells.values())


def is_figure(value: Value) -> bool:
    figure = number_and_unit(value)[0]
    return isinstance(figure, float) or bool(re.fullmatch(r"[+−-]?[\d.,]*\d", str(figure)))


def _is_words(row: Row) -> bool:
    return all(isinstance(value, str) and not is_figure(value) for value in row[1].values())


def _is_only_units(row: Row) -> bool:
    return all(kind_of(str(value).strip("()[] ")) or not plain(str(value)) for value in row[1].values())


def find_header(grid: Grid, choices: Choices) -> Header:
    head = grid.head
    if any(
        len(known & {plain(str(value)) for value in cells.values()}) >= 4
        for _, cells in head
        for known in _ANALYSIS_HEADERS
    ):
        raise FileError(ANALYSIS_FORCES)
    scores = [score(cells, choices) for _, cells in head]
    if max(scores, default=0) < 3:
        # In words that we do not know, it is still the row of words above the first row of figures.
        scores = [len(row[1]) * (_is_words(row) and not _is_words(below)) for row, below in pairwise(head)]
    if max(scores, default=0) < 3:
        raise FileError(
            f"No header row was found in the first {HEADER_SEARCH_ROWS} rows. "
            "It needs names such as mark, b, t and h: start from the template."
        )
    first = last = scores.index(max(scores))
    if (
        last + 1 < len(head)
        and _is_words(head[last + 1])
        and score(head[last + 1][1]) > 1
        and not _is_only_units(head[last + 1])
    ):
        last += head[last + 1][1] != head[last][1]
    if first == last and first and _heads_groups(head[first - 1], head[first]):
        first -= 1
    upper, lower = head[first][1] if first < last else {}, head[last][1]
    columns = [_column(index, upper, lower, choices) for index in sorted({*upper, *lower})]
    return Header(first, last, head[last][0], columns)


def _heads_groups(above: Row, header: Row) -> bool:
    """Short words over the header's own columns. A title, or a row of units, is not."""
    cells = above[1]
    is_near = above[0] == header[0] - 1 and max(cells) <= max(header[1]) + 1
    is_placed = len(cells) > 1 or min(cells) != min(header[1])
    is_short = all(len(str(value)) <= 40 for value in cells.values())
    return is_near and is_placed and is_short and _is_words(above) and not _is_only_units(above)


def _column(index: int, upper: Cells, lower: Cells, choices: Choices) -> Column:
    own = lower.get(index, upper.get(index, ""))
    if isinstance(own, Unreadable):
        return Column(index, "", fault=own.message)
    column = Column(index, text_of(own))
    # A group's heading stands over its first column, and runs on to the next heading.
    start = max((i for i in upper if i <= index), default=None)
    group = text_of(upper[start]) if start in lower and index in lower and start is not None else ""
    if group and kind_of(column.text.strip("()[] ")) and not _recognised(column.text):
        column.text, group = f"{text_of(upper.get(index, ''))} ({column.text.strip('()[] ')})", ""
    try:
        if meaning := choices.meaning_of(column.text):
            column.heading, column.is_chosen = meaning.heading(), True
            column.heading = column.heading and _in_any_stated_unit(column.heading, column.text, group)
        elif heading := _in_group(column.text, group):
            column.heading = _in_any_stated_unit(heading, column.text, group)
        elif plain(column.text).rstrip(":") not in NOTE_HEADERS:
            guess = nearest(split_unit(column.text)[0], map(header_of, ALL.values()), CLOSE_MATCH)
            mend = f"Did you mean “{guess}”? If not, say" if guess else "Say"
            column.fault = f"Unknown header. {mend} what it means on the import page, delete it, or head it “notes”."
    except ValueError as error:
        column.heading, column.fault = None, str(error)
    return column


def _in_group(text: str, group: str) -> Heading | None:
    """“b” under “Bearing” is the bearing's."""
    with suppress(ValueError):
        if group and (together := read_heading(f"{split_unit(group)[0]} {text}")) and together.unit == _own_unit(text):
            return together
    return read_heading(text)


def _own_unit(text: str) -> str:
    heading = read_heading(text)
    return heading.unit if heading else ""


def _last_word(text: str) -> str:
    return "".join(text.split()[1:][-1:])


def _in_any_stated_unit(heading: Heading, text: str, group: str) -> Heading:
    """Its own unit, or else its group's, where that is for the same kind of quantity or could be taken to be."""
    if heading.unit or not heading.spec.unit:
        return heading
    if kind_of(own := split_unit(text)[1]) or kind_of(own := _last_word(text)) == heading.spec.unit:
        return heading.in_unit(own)
    stated = split_unit(group)[1] or _last_word(group)
    loads = ("kN", "kN/m²")
    if kind_of(stated) == heading.spec.unit or (kind_of(stated) in loads and heading.spec.unit in loads):
        return heading.in_unit(stated)
    return heading
