"""A schedule's header: each column with what it may mean, by its words and by what the engineer has chosen."""

from collections import Counter
from dataclasses import dataclass, field, replace

from calcs.engine.inputs import plain
from calcs.files.schedule.choices import IGNORE, Choices, GroupMeaning, Meaning
from calcs.files.schedule.columns import Heading
from calcs.files.schedule.header_rows import HeaderRows, Place, Stack, find_header_rows
from calcs.files.schedule.meanings import Over, Reading, in_group_unit, read_header, stated_unit, with_source
from calcs.files.schedule.words import Words, has_doubtful_unit, words_of
from calcs.files.spreadsheets.cells import Unreadable, column_letter, text_of
from calcs.files.spreadsheets.grid import Grid
from calcs.files.spreadsheets.workbook import NOTE_HEADERS

_DOUBTFUL_UNIT = (
    "Its unit is not understood. Put each column's unit in its own header, or choose it on the import page."
)


@dataclass
class Group:
    """A heading over some columns. Its `fault` matters only while a column waits on it."""

    place: Place
    words: Words
    chosen: GroupMeaning = field(default_factory=GroupMeaning)
    fault: str = ""
    is_waited_on: bool = False

    @property
    def text(self) -> str:
        return self.place.text


@dataclass
class Column:
    """With no `heading`, it is not read: it is notes, is ignored by choice, waits on its group, or has a `fault`.

    `own` is its header alone, `text` has any unit from the next row too, and `key` names it in the choices.
    """

    index: int
    own: str
    text: str
    key: str
    groups: list[Group]
    reading: Reading = field(default_factory=lambda: Reading(()))
    heading: Heading | None = None
    is_chosen: bool = False
    has_chosen_unit: bool = False
    is_waiting: bool = False
    fault: str = ""

    @property
    def name(self) -> str:
        return column_letter(self.index) + (f" “{self.text[:60]}”" if self.text else "")

    @property
    def is_ours(self) -> bool:
        """Whether it is spelled as only we do, such as beam_Gk. An office may write "Beam Gk" by chance."""
        return self.reading.is_own and "_" in self.own

    def refuse(self, fault: str) -> None:
        self.heading, self.fault = None, fault


@dataclass
class Header:
    rows: HeaderRows
    groups: list[Group]
    columns: list[Column]

    def faults(self) -> list[str]:
        faults = []
        for group in (group for group in self.groups if group.is_waited_on):
            faults.append(
                f"row {group.place.number}, heading “{group.text[:60]}” over {self.span(group)}: {group.fault}"
            )
        return faults + [f"row {self.rows.number}, column {c.name}: {c.fault}" for c in self.columns if c.fault]

    def under(self, group: Group) -> list[Column]:
        return [column for column in self.columns if any(each is group for each in column.groups)]

    def span(self, group: Group) -> str:
        first, last = (column_letter(self.under(group)[end].index) for end in (0, -1))
        return f"column {first}" if first == last else f"columns {first} to {last}"


def read_header_of(grid: Grid, choices: Choices) -> Header:
    """A column that could mean several things has them all in its `reading`, and has no `heading` yet."""
    rows = find_header_rows(grid, choices)
    groups = {place: _group(place, choices) for stack in rows.stacks for place, _ in stack.headings}
    columns, keys = [], Counter[str]()
    for stack in rows.stacks:
        own = "" if isinstance(stack.own, Unreadable) else text_of(stack.own)
        text = f"{own} ({stack.unit})".strip() if stack.unit else own
        key = ": ".join([*(place.text for place, _ in stack.headings), text or f"Column {column_letter(stack.index)}"])
        keys[plain(key)] += 1
        key += f" #{keys[plain(key)]}" * (keys[plain(key)] > 1)
        column = Column(stack.index, own, text, key, [groups[place] for place, _ in stack.headings])
        try:
            _read_column(column, stack, choices)
        except ValueError as error:
            column.refuse(str(error))
        columns.append(column)
    return Header(rows, list(groups.values()), columns)


def _group(place: Place, choices: Choices) -> Group:
    group = Group(place, words_of(place.text), choices.group_meaning_of(place.text) or GroupMeaning())
    part, unit = group.chosen
    if part:
        group.words = Words(frozenset({part} - {"member", IGNORE}), stated_unit(place.text))
    if unit:
        group.words = replace(group.words, unit=unit)
    elif has_doubtful_unit(place.text):
        group.fault = _DOUBTFUL_UNIT
    if group.words.unknown and not group.fault:
        group.fault = (
            "Unknown heading. It may change what its columns mean. Say what they are about on the import page."
        )
    return group


def _read_column(column: Column, stack: Stack, choices: Choices) -> None:
    whole = choices.meaning_of(column.key)
    meaning = whole or choices.meaning_of(column.text) or choices.meaning_of(column.own)
    column.is_chosen = meaning is not None
    if whole is None and any(group.chosen.part == IGNORE for group in column.groups):
        column.is_chosen = True
        return
    if meaning.field == IGNORE if meaning else plain(column.own).rstrip(":") in NOTE_HEADERS:
        return
    over = tuple(
        Over(group.text, group.words, runs_on, group.text[:60] * (group.chosen.part == "load"))
        for group, (_, runs_on) in zip(column.groups, stack.headings, strict=True)
    )
    group_unit = next((group.chosen.unit for group in reversed(column.groups) if group.chosen.unit), "")
    if whole:
        column.reading = _as_chosen(column, whole, stack.unit, over)
    elif not meaning and _is_wrapped(column, over):
        column.reading = read_header(f"{over[-1].text} {column.own}", over[:-1], stack.unit)
    elif unsettled := [group for group in column.groups if group.fault]:
        column.is_waiting = True
        for group in unsettled:
            group.is_waited_on = True
    elif meaning:
        unit = meaning.unit or _own_unit(column.own)
        column.reading = read_header(meaning.field + f" ({unit})" * bool(unit), over, stack.unit)
    elif isinstance(stack.own, Unreadable):
        raise ValueError(stack.own.message)
    else:
        column.reading = read_header(column.own, over, stack.unit)
    if meaning and meaning.unit:
        column.has_chosen_unit = True
    elif group_unit:
        # The engineer's unit for the group stands over what its headers say.
        options = tuple(each.in_unit(group_unit) for each in column.reading.options if each.takes(group_unit))
        column.has_chosen_unit = bool(options)
        column.reading = replace(column.reading, options=options or column.reading.options)


def _is_wrapped(column: Column, over: tuple[Over, ...]) -> bool:
    """“Storey” over “height” is no heading, but one header written over two rows."""
    if not over or over[-1].runs_on or any(group.fault for group in column.groups[:-1]):
        return False
    return bool(column.groups[-1].fault) and not words_of(f"{over[-1].text} {column.own}").unknown


def _own_unit(text: str) -> str:
    if has_doubtful_unit(text):
        raise ValueError(_DOUBTFUL_UNIT)
    return stated_unit(text)


def _as_chosen(column: Column, meaning: Meaning, unit_cell: str, over: tuple[Over, ...]) -> Reading:
    """It keeps the unit that the sheet states, and the beam or floor that it belongs to, unless those are chosen too."""
    heading = meaning.heading()
    assert heading is not None
    if heading.spec.unit and not heading.unit:
        heading = heading.in_unit(unit_cell or _own_unit(column.own))
        if not heading.unit and any(group.fault == _DOUBTFUL_UNIT for group in column.groups):
            raise ValueError(_DOUBTFUL_UNIT)
        heading = in_group_unit(heading, [each.words for each in over])
    return Reading((with_source(heading, words_of(column.own), over),))
