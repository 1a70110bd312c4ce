"""A schedule's sheets as entries: members that are valid, or that have their problems."""

from collections import defaultdict
from collections.abc import Iterator

from calcs.engine import Member, Problem
from calcs.engine.inputs import plain
from calcs.engine.inputs.declaring.facts import Facts
from calcs.engine.tables import Codes
from calcs.files.entries import Entry, FileError, check_count, gather, listed
from calcs.files.schedule.choices import Choices
from calcs.files.schedule.layout import Layout, read_layout
from calcs.files.schedule.omissions import beam_questions, fill_in, leaf_questions, unit_questions
from calcs.files.schedule.rows import ROW_ROOTS, MemberReader
from calcs.files.spreadsheets.grid import Grid, Row

_TOTALS = ("total", "totals", "subtotal", "grandtotal", "sum")


def read_schedules(grids: list[Grid], codes: Codes, default_code: str, choices: Choices) -> list[Entry]:
    """Of one sheet, or of one for each level."""
    if len(grids) == 1:
        return read_schedule(grids[0], codes, default_code, choices)
    entries: list[Entry] = []
    notices = []
    for grid in grids:
        try:
            found = read_schedule(grid, codes, default_code, choices, sheet=grid.title)
        except FileError as error:
            raise FileError("\n".join(f"sheet “{grid.title}”, {line}" for line in str(error).splitlines())) from None
        notices += [f"Sheet “{grid.title}”: {text}" for text in found[0].notices]
        for entry in found:
            entry.number, entry.notices = len(entries) + 1, []
            entries.append(entry)
        check_count(len(entries))
    entries[0].notices += notices
    return entries


def read_schedule(
    grid: Grid, codes: Codes, default_code: str = "", choices: Choices | None = None, sheet: str = ""
) -> list[Entry]:
    choices = choices or Choices()
    layout = read_layout(grid, choices)
    keys = {plain(code.name): key for key, code in codes.items()}
    # The marks that each notice is about.
    remarks: dict[str, list[str]] = defaultdict(list)
    grid.notices += _assumptions(layout)
    if choices.given:
        grid.notices.append(f"Given for every member that leaves it out: {choices.given_in_words()}.")

    def read(number: int, mark: str, rows: list[Row]) -> Entry:
        entry = Entry(number, mark, rows={"": rows[0][0]}, headers=layout.names, sheet=sheet)
        reader = MemberReader(layout, entry, choices.given)
        data = reader.read(rows)
        # The cells of thousands of members would fill the memory.
        rows.clear()
        is_unit_given = "unit" not in data["masonry"]
        fill_in(data, choices.given)
        if not entry.problems:
            entry.problems += [*beam_questions(data, layout), *leaf_questions(data, layout)]
            entry.problems += unit_questions(data, layout) if is_unit_given else ()
        if "code" in data:
            data["code"] = keys.get(plain(data["code"]), data["code"])
        elif default_code:
            data["code"] = default_code
            reader.remarks.add(f"No code is given, so {default_code} is used")
        else:
            entry.problems.append(Problem("code", f"Give the design code in a “code” column: {', '.join(codes)}."))
        entry.validate(data, codes)
        is_total = plain(mark).rstrip(":") in _TOTALS
        if entry.member:
            reader.remarks.update(_remarks_on(entry.member, reader, codes))
            if is_total:
                reader.remarks.add("This may be a row of totals, and was read as a member")
        elif is_total:
            entry.problems = [Problem("mark", "This looks like a row of totals, not a member. Delete it.")]
        entry.is_fragment = not (is_total or reader.has_a_size)
        for remark in sorted(reader.remarks):
            remarks[remark].append(mark)
        return entry

    entries = gather(read(number, *member) for number, member in enumerate(layout.members.values(), 1))
    entries[0].notices += [*grid.notices, *(f"{text}: {listed('member', marks)}." for text, marks in remarks.items())]
    return entries


def _assumptions(layout: Layout) -> Iterator[str]:
    for index, column in layout.columns.items():
        path = layout.headings[index].spec.path
        if path == "mark" and column.reading.subject in ("beam", "padstone"):
            yield f"Column {column.name} gives the marks, so each beam is checked as the only one on its wall or pier."
        if path in ("beams.Gk", "beams.Qk", "beams.Sk") and len(column.reading.options) > 1:
            yield f"Column {column.name} was read as the beam's reaction."
        if path.endswith(".bearing_t") and not (column.reading.is_own or column.is_chosen):
            yield f"Column {column.name} is taken across the wall. For a beam in line with the wall, it is “beam_bearing_b”."


def _remarks_on(member: Member, reader: MemberReader, codes: Codes) -> Iterator[str]:
    facts, layout = Facts(member.to_dict(), codes[member.code]), reader.layout
    for index in reader.filled:
        spec = layout.headings[index].spec
        is_set = spec.root not in ("", "place", *ROW_ROOTS) and reader.data.get(spec.part, {}).get(spec.name)
        if is_set and not spec.applies(facts):
            yield f"Column {layout.columns[index].name} has no effect, given the other inputs"
    if any(load.is_blank for load in member.loads):
        yield "A load case has no N, w or moment, and counts as 0"
    has_permanent = any(load.kind in ("permanent", "design") for load in member.loads)
    if "simple.Gk" in layout.names and not (has_permanent or member.carries or member.beams or member.floors):
        yield "Gk is empty, and counts as 0"
