"""How a schedule is laid out: its header, its units, and which rows belong to which member."""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import FIELDS
from calcs.files.entries import FileError, check_count, listed
from calcs.files.schedule.choices import IGNORE, Choices
from calcs.files.schedule.columns import UNITS_ON_OFFER, Heading, header_of, split_unit
from calcs.files.schedule.header import Header, find_header, is_figure, score
from calcs.files.spreadsheets.cells import DASHES, NumberStyle, Unreadable, Value, number_and_unit, text_of, unit_key
from calcs.files.spreadsheets.grid import Cells, Grid, Row
from calcs.files.spreadsheets.stated_units import units_in

_FOOTNOTE = re.compile(r"(notes?|n\.?b)\b|[*†]|\d[.)]\s", re.IGNORECASE)
_SUM = re.compile(r"[=(\s]*\d[\d.,\s()+*/×−-]*")
_LIKE_A_MARK = re.compile(r"[^\W\d]{0,3}[-. ]?\d[\w./-]{0,6}|\w{1,2}|(sub|grand )?totals?:?", re.IGNORECASE)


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
    # By row. Each is the location of the members below it.
    sub_headings: dict[int, str] = field(default_factory=dict)

    def column(self, path: str) -> int:
        return next((index for index, heading in self.headings.items() if heading.spec.path == path), -1)


def is_header(cells: Cells) -> bool:
    return score(cells) >= 3


def read_layout(grid: Grid, choices: Choices | None = None) -> Layout:
    header, layout = find_header(grid, choices or Choices()), Layout()
    _take_columns(header, layout)
    sentences = _read_title(grid, header, layout)
    column, marks, asides = layout.column("mark"), set(), {}

    def count_members(cells: Cells) -> None:
        mark = cells.get(column, "")
        if mark != "":
            marks.add(mark.casefold() if isinstance(mark, str) else mark)
            check_count(len(marks))

    def set_aside(row: Row) -> bool:
        if _is_aside(row[1], header, column, marks):
            asides[row[0]] = " ".join(map(text_of, row[1].values()))
        return row[0] in asides

    rows = grid.body(header.last, {each.index for each in header.columns}, count_members, set_aside)
    for index, name in layout.notes.items():
        if found := [(number, cells.pop(index)) for number, cells in rows if index in cells]:
            is_chosen = any(each.index == index and each.is_chosen for each in header.columns)
            grid.notices.append(
                f"Column {name} is {'ignored, as you chose' if is_chosen else 'taken as notes, and was not read'}."
            )
            sentences += [] if is_chosen else [(f"row {n}", text) for n, text in found if isinstance(text, str)]
    sentences += _units_in_notes(rows, layout)
    rows = [row for row in rows if row[1]]
    if rows and _is_units(rows[0][1], layout):
        _take_units(rows.pop(0), layout)
    _tell_names_from_numbers(rows, header, layout, grid)
    sentences += [(f"row {number}", text) for number, text in asides.items()]
    # What is said between members may be about only some of them.
    local = {f"row {number}" for number in asides if rows and rows[0][0] < number < rows[-1][0]}
    local |= {f"row {number}" for number, _ in rows if len(rows) > 1}
    _apply_stated_units([*sentences, ("The sheet's name", grid.title)], local, header, layout, grid)
    _refuse_a_missing_unit(layout, rows)
    numeric = {index for index, heading in layout.headings.items() if heading.spec.is_number}
    layout.numbers = NumberStyle.of(
        (value for _, cells in rows for index, value in cells.items() if index in numeric), grid.delimiter
    )
    if asides:
        grid.notices.append(f"Taken as sub-headings or footnotes, and not as members: {listed('row', list(asides))}.")
    layout.sub_headings = {number: text for number, text in asides.items() if not _FOOTNOTE.match(text)}
    _group(rows, layout)
    return layout


def described_columns(grid: Grid, choices: Choices) -> list[dict[str, Any]]:
    """For the import page. It is as far as reading got, so it serves for a file that is refused too."""
    header = find_header(grid, choices)
    first_rows = [dict(cells) for _, cells in grid.head[header.last + 1 :] if len(cells) > 1]
    words = (text for _, cells in grid.head for text in cells.values() if isinstance(text, str))
    stated = chain(grid.workbook_units, *map(units_in, words))
    other_units = sorted({unit_key(each.unit) for each in stated if not each.is_ours})
    with suppress(FileError):
        layout = read_layout(replace(grid, source=iter([(n, dict(cells)) for n, cells in grid.head])), choices)
        for column in header.columns:
            column.heading = layout.headings.get(column.index)
    return [
        {
            "text": column.text,
            "name": column.name,
            "fault": column.fault,
            "field": header_of(column.heading.spec) if column.heading else "" if column.fault else IGNORE,
            "unit": _on_offer(column.heading) if column.heading else "",
            "usual_unit": column.heading.spec.unit if column.heading else "",
            "other_units": other_units,
            "values": [_shown(cells[column.index]) for cells in first_rows if column.index in cells][:3],
        }
        for column in header.columns
    ]


def _on_offer(heading: Heading) -> str:
    """Its unit as the page offers it: tonnes for t."""
    alike = (Heading(heading.spec, key) for key in UNITS_ON_OFFER if heading.unit and heading.takes(key))
    same = [each.unit for each in alike if (each.scale, each.per_metre) == (heading.scale, heading.per_metre)]
    return heading.unit if heading.unit in same or not same else same[0]


def _shown(value: Value) -> str:
    return (
        "(unreadable)"
        if isinstance(value, Unreadable)
        else f"{text_of(value)[:30]} {getattr(value, 'unit', '')}".strip()
    )


def _take_columns(header: Header, layout: Layout) -> None:
    faults = []
    for column in header.columns:
        heading, fault = column.heading, column.fault
        if heading and heading.spec.path in layout.names:
            fault = f"This repeats column {layout.names[heading.spec.path]}. Keep one."
        if fault:
            faults.append(f"row {header.number}, column {column.name}: {fault}")
        elif heading:
            layout.headings[column.index], layout.names[heading.spec.path] = heading, column.name
        else:
            layout.notes[column.index] = column.name
    if "simple.ecc" in layout.names and layout.names.keys() & {"loads.e_b", "loads.e_t"}:
        faults.append(
            f"row {header.number}, column {layout.names['simple.ecc']}: Say which axis this is along: e_b or e_t."
        )
    if "mark" not in layout.names:
        faults.append(f"row {header.number}: There is no “mark” column. Add one, with a name for each member.")
    if faults:
        raise FileError("\n".join(faults))


def _read_title(grid: Grid, header: Header, layout: Layout) -> list[tuple[str, str]]:
    """What stands above the header is not read, so it must not be members: sorting can leave them there."""
    above = grid.head[: header.first]
    if above and _is_units(above[-1][1], layout) and _all_units_fit(above[-1][1], layout):
        _take_units(above.pop(), layout)
    for number, cells in above:
        figures = sum(isinstance(v, float) or bool(re.fullmatch(r"[+-]?[\d.,]+", str(v))) for v in cells.values())
        is_load = plain(str(cells.get(layout.column("loads.kind")))) in FIELDS["loads.kind"].choices
        if figures >= 4 or is_load:
            raise FileError(
                f"row {number}: This looks like a member or a load, but stands above the header in row "
                f"{header.number}. Keep one header, with every member below it."
            )
    if above:
        grid.notices.append(f"The title above the header was not read: {listed('row', [n for n, _ in above])}.")
    if header.first < header.last:
        # A unit that a group's columns have taken is settled. Anything else there may be a title.
        number, groups = grid.head[header.first]
        above += [(number, {i: text}) for i, text in groups.items() if not _is_taken(i, str(text), layout)]
    return [
        (f"row {number}", " ".join(text for text in cells.values() if isinstance(text, str))) for number, cells in above
    ]


def _units_in_notes(rows: list[Row], layout: Layout) -> list[tuple[str, str]]:
    """A member's notes are kept as they are, and matter here only where a header leaves the loads' unit open."""
    if all(heading.unit for heading in layout.headings.values() if heading.spec.unit == "kN"):
        return []
    column = layout.column("notes")
    notes = ((f"row {number}", str(cells[column])) for number, cells in rows if column in cells)
    return [(where, text) for where, text in notes if any(unit.is_general for unit in units_in(text))]


def _is_taken(start: int, group: str, layout: Layout) -> bool:
    unit = unit_key(split_unit(group)[1])
    return bool(unit) and any(heading.unit == unit for index, heading in layout.headings.items() if index >= start)


def _is_aside(cells: Cells, header: Header, mark_column: int, marks: set[Value]) -> bool:
    """A sub-heading or a footnote: words alone at the left, which are not a member's mark."""
    index, text = next(iter(cells.items()))
    if not isinstance(text, str) or index > max(mark_column, header.columns[0].index):
        return False
    if len(cells) > 1:
        return bool(_FOOTNOTE.match(text)) and len(cells) < 4 and not any(map(is_figure, cells.values()))
    return index != mark_column or not (text.casefold() in marks or _LIKE_A_MARK.fullmatch(text))


def _tell_names_from_numbers(rows: list[Row], header: Header, layout: Layout, grid: Grid) -> None:
    """A load that is taken for a name would count as nothing."""
    index = layout.column("loads.name")
    values = [cells[index] for _, cells in rows if index in cells]
    figures = [value for value in values if is_figure(value) or _SUM.fullmatch(str(value))]
    if not figures or any(column.index == index and column.is_chosen for column in header.columns):
        return
    name, has_forces = layout.names["loads.name"], "loads.N" in layout.names
    if has_forces and (len(figures) < len(values) or all(re.fullmatch(r"\d\d?", text_of(value)) for value in figures)):
        return
    if has_forces or len(figures) < len(values) or "case" in name.casefold():
        raise FileError(
            f"column {name}: This is for the load's name, but holds numbers. If they are loads, head it “N”."
        )
    layout.headings[index], layout.names["loads.N"] = Heading(FIELDS["loads.N"]), layout.names.pop("loads.name")
    grid.notices.append(f"Column {name} holds numbers, so it was read as the axial load N.")


def _apply_stated_units(
    sentences: list[tuple[str, str]], local: set[str], header: Header, layout: Layout, grid: Grid
) -> None:
    """One that is stated of all the loads or all the sizes is applied. Any other that could matter is refused."""
    stated = [(where, text, each) for where, text in sentences for each in units_in(text)]
    chosen = {column.index for column in header.columns if column.is_chosen and column.heading and column.heading.unit}
    kinds = {each.kind for _, _, each in stated if each.is_general}
    stated += [
        (f"The sheet “{title}”", "", each._replace(is_general=False))
        for each, title in grid.workbook_units.items()
        if title != grid.title and each.kind not in kinds
    ]
    for where, text, each in stated:
        if each.is_ours or (unit_key(each.unit) == "kn/m" and "wall" in text.casefold() and "member" in layout.names):
            continue
        is_alone = all(unit_key(other.unit) == unit_key(each.unit) for _, _, other in stated if other.kind == each.kind)
        for index, heading in layout.headings.items():
            if heading.spec.unit != each.kind or heading.unit == unit_key(each.unit):
                continue
            name = layout.names[heading.spec.path]
            if index in chosen:
                said = f"Column {name} is in the unit that you chose, though {where.lower()} gives “{each.unit}”."
                grid.notices += [said] * (said not in grid.notices)
                continue
            if heading.unit and not (each.is_general and each.kind == "kN"):
                continue
            if heading.unit or where in local or not (each.is_general and is_alone and heading.takes(each.unit)):
                raise FileError(
                    f"{where}: This gives the unit “{each.unit}”, and it is not certain whether column {name} is in it. "
                    f"Put each column's unit in its own header, as in “{header_of(heading.spec)} ({each.kind})”, "
                    "or choose it on the import page."
                )
            layout.headings[index] = heading.in_unit(each.unit)
            grid.notices.append(f"Column {name} was read in {each.unit}, as {where.lower()} says.")


def _refuse_a_missing_unit(layout: Layout, rows: list[Row]) -> None:
    """Beside loads in tonnes, one with no unit is likely in tonnes too: a heading may be centred over both."""
    forces = [index for index, heading in layout.headings.items() if heading.spec.unit == "kN"]
    for family in (forces, [index for index in map(layout.column, ("loads.e_b", "loads.e_t")) if index >= 0]):
        larger = [each for index in family if (each := layout.headings[index]).scale > 1]
        for index in family if larger else ():
            bare = layout.headings[index]
            values = (number_and_unit(cells[index]) for _, cells in rows if index in cells)
            if not bare.unit and any(value not in (0, "0", *DASHES) and not unit for value, unit in values):
                raise FileError(
                    f"column {layout.names[bare.spec.path]}: This has no unit, and column "
                    f"{layout.names[larger[0].spec.path]} is in “{larger[0].unit}”. "
                    "Put each column's unit in its own header, or choose it on the import page."
                )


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
