"""Finding a schedule's header, and what stands in it over each column: group headings, the header itself and a unit."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import FIELDS
from calcs.files.entries import FileError
from calcs.files.schedule.choices import Choices
from calcs.files.schedule.columns import ALIASES, OWN_HEADERS
from calcs.files.schedule.meanings import read_heading
from calcs.files.schedule.words import is_unit, words_of
from calcs.files.spreadsheets.cells import Unreadable, Value, column_letter, number_and_unit, text_of, unit_key
from calcs.files.spreadsheets.formats import DATE
from calcs.files.spreadsheets.grid import HEADER_SEARCH_ROWS, Cells, Grid, Row

_ANALYSIS_HEADERS = ({"p", "v2", "v3", "m2", "m3"}, {"fx", "fy", "fz", "mx", "my", "mz"})
ANALYSIS_FORCES = (
    "This is a table of forces from an analysis program, not a schedule: it has no sizes or masonry, and its signs and "
    "axes are the program's own. Enter each governing combination as a row of kind “design”, with N (compression "
    "positive), M_b and M_t at the top. Start from the template."
)
# A label in a title block. Its value follows it, in its own cell or the next.
_LABEL = re.compile(
    r"(job|project|contract|client|site|title|rev|revision|date|sheet|page|engineer"
    r"|(made |calcs? |prepared )?by|checked"
    r"|(level|drawing)(?=.*:))"
    r"( (no|number|ref|name|title|by))?\b\.?(?P<value>\s*[:\d].*| \w{1,3})?",
    re.IGNORECASE,
)


class Place(NamedTuple):
    """Where a group heading stands, and what it says."""

    number: int
    start: int
    text: str


@dataclass
class Stack:
    """The header's cells over one column. Each heading comes with whether it only runs on to this column."""

    index: int
    own: Value = ""
    unit: str = ""
    headings: list[tuple[Place, bool]] = field(default_factory=list)


@dataclass
class HeaderRows:
    """`last` is the last one's place in the grid's head, and `number` is the row that names the columns."""

    last: int
    number: int
    stacks: list[Stack]
    rows: list[Row]
    titles: list[Row]


def _field_of(value: Value) -> str:
    try:
        heading = read_heading(value) if isinstance(value, str) else None
    except ValueError:
        return str(value)
    return heading.spec.path if heading else ""


def score(cells: Cells, choices: Choices | None = None) -> int:
    """How many different things the row names."""
    named = {str(value) if choices and choices.names(str(value)) else _field_of(value) for value in cells.values()}
    return len(named - {""})


def is_figure(value: Value) -> bool:
    figure = number_and_unit(value)[0]
    return isinstance(figure, float) or bool(re.fullmatch(r"[+−-]?[\d.,]*\d", str(figure)))


def is_words(cells: Cells) -> bool:
    return all(isinstance(value, str) and not is_figure(value) for value in cells.values())


def _bare(value: Value) -> str:
    return str(value).strip("()[] ")


def is_header_word(value: Value) -> bool:
    if not isinstance(value, str):
        return False
    return is_unit(_bare(value)) or bool(_field_of(value)) or (bool(unit_key(value)) and not words_of(value).unknown)


def _is_only_units(cells: Cells) -> bool:
    return all(is_unit(_bare(value)) or not unit_key(str(value)) for value in cells.values())


def find_header_rows(grid: Grid, choices: Choices) -> HeaderRows:
    head = grid.head
    first = last = _best_row(head, choices)
    left = min(head[first][1])
    while last + 1 < len(head) and _goes_on(head[last + 1][1], head[first][1], left):
        last += 1
    _refuse_members_above(head[:first], head[first])
    rows = head[first : last + 1]
    titles: list[Row] = []
    filled = {index for _, cells in head[last + 1 :] if len(cells) > 1 for index in cells}
    for number, cells in reversed(head[:first]):
        is_next = not titles
        unheaded = filled.difference(*(row for _, row in rows)) if is_next else set()
        headings = _headings_in((number, cells), head[first][1], unheaded, grid)
        if not (is_next or any(map(_names_a_part, headings.values()))):
            headings = {}
        if headings:
            rows.insert(0, (number, headings))
        if rest := {index: value for index, value in cells.items() if index not in headings}:
            titles.insert(0, (number, rest))
    lines = [row for row in rows if not _is_only_units(row[1])] or rows
    stacks = {index: _stack(index, rows, lines) for index in sorted({index for _, cells in rows for index in cells})}
    for line in lines[:-1]:
        _put_headings(line, lines, stacks, grid)
    return HeaderRows(last, lines[-1][0], list(stacks.values()), rows, titles)


def _best_row(head: list[Row], choices: Choices) -> int:
    for _, cells in head:
        if any(len(known & {plain(str(value)) for value in cells.values()}) >= 4 for known in _ANALYSIS_HEADERS):
            raise FileError(ANALYSIS_FORCES)
    scores = [score(cells, choices) if sum(map(is_figure, cells.values())) < 3 else 0 for _, cells in head]
    if max(scores, default=0) < 3:
        # In words that we do not know, it is still the row of words above the first row of figures.
        scores = [len(row) * (is_words(row) and not is_words(below)) for (_, row), (_, below) in pairwise(head)]
    if max(scores, default=0) < 3:
        raise FileError(
            f"No header row was found in the first {HEADER_SEARCH_ROWS} rows. "
            "It needs names such as mark, b, t and h: start from the template."
        )
    return scores.index(max(scores))


def _goes_on(cells: Cells, header: Cells, left: int) -> bool:
    """Whether a row below is more of the header, and not a sub-heading or the first member."""
    if cells == header or not is_words(cells):
        return False
    if _is_only_units(cells):
        return True
    mark = next((index for index, value in header.items() if _field_of(value) == "mark"), left)
    if len(cells) == 1:
        return min(cells) > max(mark, left)
    return not cells.keys() & {left, mark} or 2 * sum(map(is_header_word, cells.values())) > len(cells)


def _refuse_members_above(above: list[Row], header: Row) -> None:
    """What stands above the header is not read as members, and sorting can leave them there."""
    kind = next((index for index, value in header[1].items() if _field_of(value) == "loads.kind"), -1)
    for number, cells in above:
        figures = sum(isinstance(v, float) or bool(re.fullmatch(r"[+-]?[\d.,]+", str(v))) for v in cells.values())
        if figures >= 4 or plain(str(cells.get(kind))) in FIELDS["loads.kind"].choices:
            raise FileError(
                f"row {number}: This looks like a member or a load, but stands above the header in row "
                f"{header[0]}. Keep one header, with every member below it."
            )


def _names_a_part(value: Value) -> bool:
    """A floor with no load is only where the members are."""
    words = words_of(str(value))
    is_level = words.other_subjects <= {"floor", "roof"} and not (words.load_words or words.unit)
    return bool(words.other_subjects) and not (words.unknown or is_level)


def _headings_in(row: Row, header: Cells, unheaded: set[int], grid: Grid) -> Cells:
    """Of a row above the header, all but a title and the entries of a title block. `unheaded` columns need its words."""
    (number, cells), left = row, min(header)
    headings: Cells = {}
    is_value = False
    for index, value in sorted(cells.items()):
        label = None if index in unheaded else _LABEL.fullmatch(str(value))
        is_title = label or value is DATE
        if index in unheaded or _names_a_part(value) or not (is_title or is_value):
            headings[index] = value
        is_value = bool(label and not (label["value"] or "").strip(": "))
    if max(headings, default=left) > left or headings.keys() & unheaded:
        return headings
    # Alone at the left it is a title, unless it names a part and is merged, or stands over something other than the marks.
    is_merged = any((merge.top, merge.left) == (number, left) and merge.right > left for merge in grid.merges)
    names_a_part = any(_names_a_part(value) and "schedule" not in str(value).casefold() for value in headings.values())
    return headings if names_a_part and (is_merged or _field_of(header[left]) not in ("mark", "beams.name")) else {}


def _is_unit_cell(value: Value) -> bool:
    """In a row of headers, a bare "t" or "N" is a header."""
    return is_unit(_bare(value)) and plain(str(value)) not in (*OWN_HEADERS, *ALIASES)


def _stack(index: int, rows: list[Row], lines: list[Row]) -> Stack:
    """A column's own header is the lowest of its cells that is not a unit."""
    stack = Stack(index)
    for row in rows:
        value = row[1].get(index, "")
        if not unit_key(str(value)) and stack.own != "":
            continue
        if row not in lines or (row is lines[-1] and stack.own != "" and _is_unit_cell(value)):
            if stack.unit and unit_key(stack.unit) != unit_key(str(value)):
                raise FileError(f"row {row[0]}, column {column_letter(index)}: This column has two units. Keep one.")
            stack.unit = _bare(value) if unit_key(str(value)) else ""
        elif value != "":
            stack.own = value
    return stack


def _put_headings(line: Row, lines: list[Row], stacks: dict[int, Stack], grid: Grid) -> None:
    """A heading covers the cells that it is merged over, or else runs on to the next heading in its row or a higher one."""
    number, cells = line
    lower = {
        index
        for row_number, row in lines
        for index, value in row.items()
        if row_number > number and unit_key(str(value)) and not (stacks[index].unit and _is_unit_cell(value))
    }
    starts = sorted({index for row_number, row in lines if row_number <= number for index in row})
    ends = dict(pairwise([*starts, max(stacks) + 1]))
    merged = {merge.left: merge.right + 1 for merge in grid.merges if merge.top == number and merge.right > merge.left}
    for start, value in cells.items():
        if start not in lower or not unit_key(str(value)):
            continue
        text = f"(unreadable, in column {column_letter(start)})" if isinstance(value, Unreadable) else text_of(value)
        for index in lower.intersection(range(start, merged.get(start, ends[start]))):
            stacks[index].headings.append((Place(number, start, text), index > start and start not in merged))
