"""How a schedule is laid out: its header, its units, and which rows belong to which member."""

import re
from dataclasses import dataclass, field

from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import FIELDS
from calcs.engine.inputs.validation import nearest
from calcs.files.cells import NumberStyle, Unreadable, Value, column_letter, text_of, unit_key
from calcs.files.entries import FileError, check_count, listed
from calcs.files.grid import HEADER_SEARCH_ROWS, Cells, Grid, Row
from calcs.files.schedule_columns import ALL, Heading, header_of, read_heading
from calcs.files.workbook import NOTE_HEADERS


@dataclass
class Layout:
    """`names` gives each field's column as a message shows it. `members` gives a mark and rows by folded mark."""

    headings: dict[int, Heading] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    notes: dict[int, str] = field(default_factory=dict)
    members: dict[str, tuple[str, list[Row]]] = field(default_factory=dict)
    # Rows that go on with the member above because they have no mark.
    unmarked: set[int] = field(default_factory=set)
    numbers: NumberStyle = field(default=NumberStyle(""))

    def column(self, path: str) -> int:
        return next((index for index, heading in self.headings.items() if heading.spec.path == path), -1)


def _recognised(value: Value) -> bool:
    try:
        return isinstance(value, str) and read_heading(value) is not None
    except ValueError:
        return True


def _score(cells: Cells) -> int:
    return sum(map(_recognised, cells.values()))


def is_header(cells: Cells) -> bool:
    return _score(cells) >= 3


def read_layout(grid: Grid) -> Layout:
    scores = [_score(cells) for _, cells in grid.head]
    if max(scores, default=0) < 3:
        raise FileError(
            f"No header row was found in the first {HEADER_SEARCH_ROWS} rows. "
            "It needs names such as mark, b, t and h, all on one row: start from the template."
        )
    start, layout = scores.index(max(scores)), Layout()
    _read_header(grid.head[start], layout)
    _read_title(grid, start, layout)
    column, marks = layout.column("mark"), set()

    def count_members(cells: Cells) -> None:
        mark = cells.get(column, "")
        if mark != "":
            marks.add(mark.casefold() if isinstance(mark, str) else mark)
            check_count(len(marks))

    rows = grid.body(start, {*layout.headings, *layout.notes}, count_members)
    for index, name in layout.notes.items():
        if [cells.pop(index) for _, cells in rows if index in cells]:
            grid.notices.append(f"Column {name} is taken as notes, and was not read.")
    rows = [row for row in rows if row[1]]
    if rows and _is_units(rows[0][1], layout):
        _take_units(rows.pop(0), layout)
    numeric = {index for index, heading in layout.headings.items() if heading.spec.is_number}
    layout.numbers = NumberStyle.of(
        (value for _, cells in rows for index, value in cells.items() if index in numeric), grid.delimiter
    )
    _group(rows, layout)
    return layout


def _read_header(row: Row, layout: Layout) -> None:
    number, cells = row
    faults = []
    for index, value in cells.items():
        name = column_letter(index) + ("" if isinstance(value, Unreadable) else f" “{text_of(value)[:60]}”")
        try:
            heading = read_heading(text := text_of(value))
            if heading is None and plain(text).rstrip(":") in NOTE_HEADERS:
                layout.notes[index] = name
            elif heading is None:
                guess = nearest(text, map(header_of, ALL.values()))
                mend = f"Did you mean “{guess}”? If not, delete" if guess else "Delete"
                raise ValueError(f"Unknown header. {mend} the column, or head it “notes”.")
            elif heading.spec.path in layout.names:
                raise ValueError(f"This repeats column {layout.names[heading.spec.path]}. Keep one.")
            else:
                layout.headings[index], layout.names[heading.spec.path] = heading, name
        except ValueError as error:
            faults.append(f"row {number}, column {name}: {error}")
    if "mark" not in layout.names:
        faults.append(f"row {number}: There is no “mark” column. Add one, with a name for each member.")
    if faults:
        raise FileError("\n".join(faults))


def _read_title(grid: Grid, start: int, layout: Layout) -> None:
    """What stands above the header is not read, so it must not be members: sorting can leave them there."""
    above = grid.head[:start]
    if above and _is_units(above[-1][1], layout) and _all_units_fit(above[-1][1], layout):
        _take_units(above.pop(), layout)
    for number, cells in above:
        figures = sum(isinstance(v, float) or bool(re.fullmatch(r"[+-]?[\d.,]+", str(v))) for v in cells.values())
        is_load = plain(str(cells.get(layout.column("loads.kind")))) in FIELDS["loads.kind"].choices
        if figures >= 4 or is_load:
            raise FileError(
                f"row {number}: This looks like a member or a load, but stands above the header in row "
                f"{grid.head[start][0]}. Keep one header, with every member below it."
            )
    if above:
        grid.notices.append(f"The title above the header was not read: {listed('row', [n for n, _ in above])}.")


def _is_units(cells: Cells, layout: Layout) -> bool:
    """Words only, with no mark, and mostly under numbers."""
    if unit_key(str(cells.get(layout.column("mark"), ""))) or not cells.keys() <= layout.headings.keys():
        return False
    if not all(isinstance(value, str) and not re.match(r"[+−-]?[.,]?\d", value) for value in cells.values()):
        return False
    return 2 * sum(layout.headings[i].spec.is_number or not unit_key(str(v)) for i, v in cells.items()) > len(cells)


def _all_units_fit(cells: Cells, layout: Layout) -> bool:
    return all(layout.headings[index].takes(str(unit)) for index, unit in cells.items())


def _take_units(row: Row, layout: Layout) -> None:
    faults = []
    for index, unit in row[1].items():
        heading = layout.headings[index]
        try:
            layout.headings[index] = changed = heading.in_unit(str(unit))
            if heading.unit and changed.scale != heading.scale:
                raise ValueError(f"“{unit}” differs from the unit in the header. Keep one.")
        except ValueError as error:
            faults.append(f"row {row[0]}, column {layout.names[heading.spec.path]}: {error}")
    if faults:
        raise FileError("\n".join(faults))


def _group(rows: list[Row], layout: Layout) -> None:
    """A row with no mark goes on with the member above. Rows with one mark belong together, wherever they stand."""
    column, current = layout.column("mark"), None
    for row in rows:
        try:
            if mark := text_of(row[1].pop(column, "")):
                current = layout.members.setdefault(mark.casefold(), (mark, []))
            elif current is None:
                raise ValueError("The first member needs a mark.")
            else:
                layout.unmarked.add(row[0])
        except ValueError as error:
            raise FileError(f"row {row[0]}, column {layout.names['mark']}: {error}") from None
        current[1].append(row)
    if not layout.members:
        raise FileError("The schedule has a header but no members.")
