"""How a schedule is laid out: its columns with their units, and which rows belong to which member."""

import re
from dataclasses import dataclass, field

from calcs.engine.inputs.fields import FIELDS
from calcs.files.entries import TAKE_CARE, FileError, check_count, listed, printable
from calcs.files.schedule import units
from calcs.files.schedule.choices import Choices
from calcs.files.schedule.columns import PER_METRE, Heading
from calcs.files.schedule.doubts import doubt_factors, raise_doubts
from calcs.files.schedule.header import Column, Header, read_header_of
from calcs.files.schedule.header_rows import is_figure, is_header_word, is_words, score
from calcs.files.schedule.settling import settle
from calcs.files.schedule.titles import LOADS, PIERS, WALLS, speaking_of, titles_of
from calcs.files.schedule.units import Sentence
from calcs.files.schedule.words import words_of
from calcs.files.spreadsheets.cells import DASHES, NumberStyle, Unreadable, Value, number_and_unit, text_of, unit_key
from calcs.files.spreadsheets.grid import Cells, Grid, Row
from calcs.files.spreadsheets.stated_units import units_in

_FOOTNOTE = re.compile(r"(notes?|n\.?b)\b|[*†]|\d[.)]\s", re.IGNORECASE)
_SUM = re.compile(r"[=(\s]*\d[\d.,\s()+*/×−-]*")
_LIKE_A_MARK = re.compile(r"[^\W\d]{0,3}[-. ]?\d[\w./-]{0,6}|\w{1,2}|(sub|grand )?totals?:?", re.IGNORECASE)
_NAMING = re.compile(r"ref|mark|name|\bid\b", re.IGNORECASE)
_TELL_THE_FORMAT = ("mark", "member", "geometry.b", "geometry.t", "size", *PER_METRE)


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
    # Those that are read, by index.
    columns: dict[int, Column] = field(default_factory=dict)
    # "wall" or "column", where the headers say what the members are.
    kind: str = ""
    # A title or a sub-heading that speaks of walls, and so casts doubt on a long member of no stated kind.
    title_of_walls: str = ""
    # Whether its sizes and loads have our own headers, under which a wall's loads are per metre without saying so.
    is_own: bool = False
    is_earlier_export: bool = False

    def column(self, path: str) -> int:
        return next((index for index, heading in self.headings.items() if heading.spec.path == path), -1)

    @property
    def has_our_beams(self) -> bool:
        """Whether its beams' loads have our own headers, as in an export."""
        loads = [index for index, each in self.headings.items() if (each.spec.root, each.spec.unit) == ("beams", "kN")]
        return all(self.columns[index].is_ours for index in loads)

    @property
    def is_from_us(self) -> bool:
        """Whether it began as an export or as the template, where a cell may hold any sum that the editor takes."""
        return self.is_own and units.ALWAYS_EXPORTED <= self.names.keys()

    def key(self, index: int) -> str:
        """A column's key in `names`. Several may hold one field, for different loads."""
        path = self.headings[index].spec.path
        return path if self.column(path) == index else f"{path}.{index}"


def is_header(cells: Cells) -> bool:
    return score(cells) >= 3


def settled_header(grid: Grid, choices: Choices) -> Header:
    header = read_header_of(grid, choices)
    settle(header)
    raise_doubts(header, titles_of(header.rows, grid))
    return header


def read_layout(grid: Grid, choices: Choices | None = None) -> Layout:
    choices = choices or Choices()
    return lay_out(grid, settled_header(grid, choices), choices)


def lay_out(grid: Grid, header: Header, choices: Choices) -> Layout:
    _refuse_faults(header)
    read = [column for column in header.columns if column.heading]
    layout = Layout(columns={column.index: column for column in read}, kind=_kind_named(read))
    layout.notes = {column.index: column.name for column in header.columns if not column.heading}
    _take_headings(layout)
    rows, asides = _read_body(grid, header, layout)
    sentences = _titles(header, grid) + _take_out_notes(rows, header, layout, grid)
    rows = [row for row in rows if row[1]]
    sentences += [
        Sentence(f"row {number}", text, is_local=bool(rows) and rows[0][0] < number < rows[-1][0], is_note=True)
        for number, text in asides.items()
    ]
    sentences.append(Sentence("The sheet's name", grid.title))
    _refuse_a_second_header(rows, layout)
    _refuse_reactions_among_loads(asides, layout)
    doubt_factors(header, list(asides.values()))
    _refuse_faults(header)
    _tell_names_from_numbers(rows, layout, grid)
    _refuse_figures_as_names(rows, layout)
    _tell_strengths_from_types(rows, layout, grid)
    _tell_of_loads_in_notes(sentences, grid)

    tells_of_walls = bool(layout.kind or "member" in layout.names or "member" in choices.given)
    layout.is_earlier_export = units.is_earlier_export(read)
    units.apply_stated_units(sentences, read, grid, tells_of_walls=tells_of_walls)
    if layout.is_earlier_export:
        units.suit_either_kind(read)
    units.refuse_a_missing_unit(read, rows)
    _take_headings(layout)
    _take_kind_from_titles([*titles_of(header.rows, grid), *asides.values()], layout, choices)
    speaks_of_beams = any("beam" in words_of(sentence.text[:200]).terms for sentence in sentences)
    layout.is_own = not (header.groups or speaks_of_beams) and all(
        layout.columns[index].reading.is_own
        for index, each in layout.headings.items()
        if each.spec.path in _TELL_THE_FORMAT
    )

    numeric = {index for index, heading in layout.headings.items() if heading.spec.is_number}
    layout.numbers = NumberStyle.of(
        (value for _, cells in rows for index, value in cells.items() if index in numeric), grid.delimiter
    )
    if asides:
        grid.notices.append(f"Taken as sub-headings or footnotes, and not as members: {listed('row', list(asides))}.")
    layout.sub_headings = {number: text for number, text in asides.items() if not _FOOTNOTE.match(text)}
    _group(rows, layout)
    return layout


def _refuse_faults(header: Header) -> None:
    faults = header.faults()
    has_mark = any(column.heading and column.heading.spec.path == "mark" for column in header.columns)
    if not (has_mark or any(column.is_waiting for column in header.columns)):
        faults.append(f"row {header.rows.number}: There is no “mark” column. Add one, with a name for each member.")
    if faults:
        raise FileError("\n".join(faults))


def _take_headings(layout: Layout) -> None:
    layout.headings = {index: column.heading for index, column in layout.columns.items() if column.heading}
    layout.names = {layout.key(index): column.name for index, column in layout.columns.items()}


def _kind_named(columns: list[Column]) -> str:
    """The word over the marks decides: a pier may have a "Wall thickness"."""
    over_marks = [column for column in columns if column.heading and column.heading.spec.path == "mark"]
    if any(column.heading and column.heading.spec.path == "member" for column in columns):
        # An export leaves a column's kind empty, and a cavity wall beside it brings such headers as outer_t.
        columns = [column for column in columns if not column.reading.is_own]
    for some in (over_marks, columns):
        terms = {term for column in some for term in column.reading.terms}
        is_wall, is_pier = bool(terms & {"wall", "inner leaf", "outer leaf"}), "pier" in terms
        if is_wall != is_pier:
            return "wall" if is_wall else "column"
    return ""


def _read_body(grid: Grid, header: Header, layout: Layout) -> tuple[list[Row], dict[int, str]]:
    """The rows of members, and the sub-headings and footnotes among them."""
    column, marks, asides = layout.column("mark"), set(), {}
    header_rows = [cells for _, cells in header.rows.rows]

    def count_members(cells: Cells) -> None:
        mark = cells.get(column, "")
        if mark != "":
            marks.add(mark.casefold() if isinstance(mark, str) else mark)
            check_count(len(marks))

    def set_aside(row: Row) -> bool:
        if row[1] in header_rows:
            return True
        if _is_aside(row[1], header, column, marks):
            asides[row[0]] = " ".join(text_of(value) for value in row[1].values() if not isinstance(value, Unreadable))
        return row[0] in asides

    return grid.body(header.rows.last, {each.index for each in header.columns}, count_members, set_aside), asides


def _titles(header: Header, grid: Grid) -> list[Sentence]:
    titles = header.rows.titles
    if titles:
        grid.notices.append(f"The title above the header was not read: {listed('row', [n for n, _ in titles])}.")
    sentences = [
        Sentence(f"row {number}", " ".join(text for text in cells.values() if isinstance(text, str)))
        for number, cells in titles
    ]
    # A unit that a group's columns have taken is settled. Any other may be meant for the whole sheet.
    for group in (group for group in header.groups if group.words.unit and not any(group.chosen)):
        if not any(each.heading and each.heading.unit == unit_key(group.words.unit) for each in header.under(group)):
            sentences.append(Sentence(f"row {group.place.number}", group.text))
    return sentences


def _take_out_notes(rows: list[Row], header: Header, layout: Layout, grid: Grid) -> list[Sentence]:
    """Notes are not read, but a unit that they state must not be passed over."""
    sentences, is_local = [], len(rows) > 1
    for column in (column for column in header.columns if column.index in layout.notes):
        if found := [(number, cells.pop(column.index)) for number, cells in rows if column.index in cells]:
            fate = "ignored, as you chose" if column.is_chosen else "taken as notes, and was not read"
            grid.notices.append(f"Column {column.name} is {fate}.")
            texts = [] if column.is_chosen else [(number, text) for number, text in found if isinstance(text, str)]
            sentences += [Sentence(f"row {number}", text, is_local, is_note=True) for number, text in texts]
    # A member's own notes are kept as they are, and matter only where a header leaves the loads' unit open.
    if not all(heading.unit for heading in layout.headings.values() if heading.spec.unit == "kN"):
        index = layout.column("notes")
        notes = (Sentence(f"row {number}", str(cells[index]), is_local) for number, cells in rows if index in cells)
        sentences += [note for note in notes if any(unit.is_general for unit in units_in(note.text))]
    return sentences


def _is_aside(cells: Cells, header: Header, mark_column: int, marks: set[Value]) -> bool:
    """A sub-heading or a footnote: words alone at the left, which are not a member's mark."""
    index, text = next(iter(cells.items()))
    if not isinstance(text, str) or index > max(mark_column, header.columns[0].index):
        return False
    if len(cells) > 1:
        return bool(_FOOTNOTE.match(text)) and len(cells) < 4 and not any(map(is_figure, cells.values()))
    return index != mark_column or not (text.casefold() in marks or _LIKE_A_MARK.fullmatch(text))


def _refuse_a_second_header(rows: list[Row], layout: Layout) -> None:
    """It would change the rows below it, so it cannot be left out as one bad row."""
    numeric = {index for index, heading in layout.headings.items() if heading.spec.is_number}
    for number, cells in rows:
        if not is_words(cells):
            continue
        words = {index: str(value) for index, value in cells.items() if value not in DASHES}
        over_figures = [text for index, text in words.items() if index in numeric and not _SUM.fullmatch(text)]
        is_heading = len(over_figures) == len(words) and all(text[0].isalpha() for text in over_figures)
        if over_figures and (is_heading or any(map(is_header_word, over_figures))):
            raise FileError(
                f"row {number}: This looks like another header, which may change what the rows below it mean. "
                "Put each table on a sheet of its own."
            )


def _refuse_reactions_among_loads(asides: dict[int, str], layout: Layout) -> None:
    """A sub-heading is a place for the rows below it, and cannot make their loads into beams."""
    if any(heading.spec.root == "beams" for heading in layout.headings.values()):
        return
    for number, text in asides.items():
        if not _FOOTNOTE.match(text) and words_of(text).terms >= {"beam", "load"}:
            raise FileError(
                f"row {number}: “{text[:60]}” may change what the loads below it mean. "
                "Give beams' reactions columns of their own, or delete this row."
            )


def _tell_names_from_numbers(rows: list[Row], layout: Layout, grid: Grid) -> None:
    """A load that is taken for a name would count as nothing."""
    index = layout.column("loads.name")
    values = [cells[index] for _, cells in rows if index in cells]
    figures = [value for value in values if is_figure(value) or _SUM.fullmatch(str(value))]
    if not figures or layout.columns[index].is_chosen:
        return
    column, has_forces = layout.columns[index], "loads.N" in layout.names
    if has_forces and (len(figures) < len(values) or all(re.fullmatch(r"\d\d?", text_of(value)) for value in figures)):
        return
    if has_forces or len(figures) < len(values) or "case" in column.text.casefold() or column.groups:
        raise FileError(
            f"column {column.name}: This is for the load's name, but holds numbers. If they are loads, head it “N”."
        )
    column.heading = Heading(FIELDS["loads.N"])
    grid.notices.append(f"Column {column.name} holds numbers, so it was read as the axial load N.")


def _refuse_figures_as_names(rows: list[Row], layout: Layout) -> None:
    """Figures under "Beam", "No." or "Floors" may be a load, or say how many there are."""
    for index, heading in layout.headings.items():
        column, noun = layout.columns[index], heading.spec.root.removesuffix("s")
        if heading.spec.path not in ("beams.name", "floors.name") or column.is_chosen or _NAMING.search(column.own):
            continue
        loads = [each for each in layout.columns.values() if each.heading and each.heading.spec.root == f"{noun}s"]
        if not any(each.is_ours for each in loads) and any(is_figure(cells.get(index, "")) for _, cells in rows):
            column.refuse(
                f"This holds numbers. If they are names, head it “{noun.title()} name”. If they are loads, say of which "
                f"kind. If they say how many there are, give each {noun} a row of its own."
            )
            raise FileError(f"column {column.name}: {column.fault}")


def _tell_strengths_from_types(rows: list[Row], layout: Layout, grid: Grid) -> None:
    """A column headed "Block" may hold “7.3N”."""
    column = layout.columns.get(layout.column("masonry.unit"))
    if column is None or column.is_chosen or layout.names.keys() & {"masonry.strength", "masonry.f_b"}:
        return
    stated = [unit_key(number_and_unit(cells[column.index])[1]) for _, cells in rows if column.index in cells]
    if stated and all(unit in ("n", "n/mm2", "mpa") for unit in stated):
        column.heading = Heading(FIELDS["masonry.strength"])
        grid.notices.append(f"Column {column.name} was read as the unit's declared strength.")


def _tell_of_loads_in_notes(sentences: list[Sentence], grid: Grid) -> None:
    """A remark such as “plus 45 kN from B3” is not read, and the verdict must not seem to allow for it."""
    found = [sentence for sentence in sentences if LOADS.search(sentence.text) and sentence.is_note]
    grid.notices += [
        f"{TAKE_CARE} {where} speaks of a load, and is not read: “{printable(text[:80])}”."
        for where, text, *_ in found[:8]
    ]
    if found[8:]:
        grid.notices.append(f"{TAKE_CARE} {len(found) - 8:,} more notes speak of loads, and are not read.")


def _take_kind_from_titles(titles: list[str], layout: Layout, choices: Choices) -> None:
    """A title alone does not make the members walls. With loads that are all per metre, it does."""
    layout.title_of_walls = speaking_of(WALLS, (title for title in titles if not PIERS.search(title)))
    loads = [heading for heading in layout.headings.values() if heading.spec.path in PER_METRE]
    is_stated = layout.kind or "member" in layout.names or "member" in choices.given
    is_of_walls = layout.title_of_walls and not speaking_of(PIERS, titles)
    if is_of_walls and loads and not is_stated and all(heading.per_metre for heading in loads):
        layout.kind = "wall"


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
