"""A schedule's rows as members: one row a load case, with the member's fields on its first row."""

import re
from collections import defaultdict
from functools import cache
from typing import Any

from calcs.engine import Member, Problem
from calcs.engine.inputs import MAX_LOADS, plain
from calcs.engine.inputs.facts import Facts
from calcs.engine.inputs.fields import FIELDS, PARTS, ROW_PARTS, THING_PARTS, Field, from_rows
from calcs.engine.inputs.sums import read_number
from calcs.engine.numbers import exact
from calcs.engine.tables import Codes
from calcs.files.entries import Entry, FileError, check_count, gather, listed
from calcs.files.schedule.choices import Choices
from calcs.files.schedule.columns import ALL, SIMPLE, SIZE, THINNER_WAY, Heading
from calcs.files.schedule.layout import Layout, read_layout
from calcs.files.spreadsheets.cells import DASHES, Figure, Value, column_letter, number_and_unit, text_of
from calcs.files.spreadsheets.grid import Cells, Grid, Row

_ROW_PARTS = (*ROW_PARTS, "simple")
_SYNONYMS = {
    "loads.kind": {"dead": "permanent", "live": "imposed", "dl": "permanent", "ll": "imposed", "factored": "design"},
    "masonry.category": {"1": "I", "2": "II", "cat1": "I", "cat2": "II", "cati": "I", "catii": "II"},
    "masonry.unit": {"aircrete": "aac", "aacblock": "aac", "aircreteblock": "aac", "claybrick": "clay"}
    | dict.fromkeys(("denseblock", "concreteblock", "denseconcreteblock"), "aggregate-concrete"),
    "options.expression": {"6.1": "6.10", "6,10": "6.10", "6,1": "6.10", "6,10ab": "6.10ab"},
}
_SIZE = re.compile(r"([\d.,]+)\s*[xX×]\s*([\d.,]+)\s*([a-z]{1,2})?")
_PARTS_OF = {SIZE.path: "geometry", THINNER_WAY.path: "loads"}
_FLAGS = dict.fromkeys(("true", "yes", "y", "1", "x", "on"), True) | dict.fromkeys(
    ("false", "no", "n", "0", "off"), False
)
_SIMPLE_LOADS = (("Gk", "Permanent", "permanent"), ("Qk", "Imposed", "imposed"), ("Sk", "Snow", "snow"))
_TOTALS = ("total", "totals", "subtotal", "grandtotal", "sum")
_NAMES = ("loads.name", "loads.origin", "overrides.reason", "description", "location", "notes")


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
    if choices.given:
        grid.notices.append(f"Given for every member that leaves it out: {choices.given_in_words()}.")

    def read(number: int, mark: str, rows: list[Row]) -> Entry:
        entry = Entry(number, mark, rows={"": rows[0][0]}, headers=layout.names, sheet=sheet)
        reader = _MemberReader(layout, entry)
        reader.is_given_as_a_wall = plain(choices.given.get("member", "")) == "wall"
        data = reader.read(rows)
        for path, value in choices.given.items():
            spec = FIELDS[path]
            (data.setdefault(spec.part, {}) if spec.part else data).setdefault(spec.name, value)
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
            reader.remark_on(entry.member, codes)
            if is_total:
                reader.remarks.add("This may be a row of totals, and was read as a member")
        elif is_total:
            entry.problems = [Problem("mark", "This looks like a row of totals, not a member. Delete it.")]
        for remark in sorted(reader.remarks):
            remarks[remark].append(mark)
        return entry

    entries = gather(read(number, *member) for number, member in enumerate(layout.members.values(), 1))
    entries[0].notices += [*grid.notices, *(f"{text}: {listed('member', marks)}." for text, marks in remarks.items())]
    return entries


@cache
def _spellings(path: str) -> dict[str, str]:
    words = {plain(word): key for key, label in ALL[path].choices.items() for word in (label, key)}
    return _SYNONYMS.get(path.removeprefix("outer_leaf."), {}) | words


class _MemberReader:
    def __init__(self, layout: Layout, entry: Entry) -> None:
        self.layout, self.entry = layout, entry
        self.data: dict[str, Any] = {"mark": entry.mark, "geometry": {}, "masonry": {}}
        self.remarks: set[str] = set()
        self.has_simple_loads = False
        self.given: set[str] = set()
        self.places: dict[str, None] = {}
        self.is_given_as_a_wall = False

    def read(self, rows: list[Row]) -> dict[str, Any]:
        if len(rows) > 2 * MAX_LOADS:
            self.entry.problems.append(Problem("loads", f"The limit is {MAX_LOADS} load cases. Join some."))
            rows = rows[:1]
        for number, cells in rows:
            self._read_row(number, {i: cell for i, cell in cells.items() if not self._is_blank(i, cell)})
        if not any(self.data.get("reinforcement", {}).values()):
            self.data.pop("reinforcement", None)
        self._add_location(rows[0][0])
        if THINNER_WAY.path in self.given:
            self._turn_to_the_thinner_side()
        return self.data

    def _add_location(self, first_row: int) -> None:
        over = max((number for number in self.layout.sub_headings if number < first_row), default=0)
        words = [self.data.get("location"), self.entry.sheet, self.layout.sub_headings.get(over), *self.places]
        if location := ", ".join(dict.fromkeys(filter(None, words))):
            self.data["location"] = location[:200] if location != self.data.get("location") else location

    def _turn_to_the_thinner_side(self) -> None:
        """An eccentricity with no axis is taken the way that is worse."""
        self.remarks.add(
            f"Column {self.layout.names[THINNER_WAY.path]} gives no axis, and is taken across the thinner side"
        )
        b, t = (read_number(str(self.data["geometry"].get(side, 0))) for side in "bt")
        for load in self.data.get("loads", []) if b < t else ():
            if "e_t" in load:
                load["e_b"] = load.pop("e_t")

    def _set_size(self, heading: Heading, cell: Value, *, is_first: bool) -> None:
        match = _SIZE.fullmatch(text_of(cell))
        if not match:
            raise ValueError("Give b and t, as in 440x215.")
        scale = heading.in_unit(match[3] or "").scale
        for side, text in zip("bt", match.groups(), strict=False):
            size = float(f"{self.layout.numbers.read(text) * scale:.14g}")
            if self.data["geometry"].get(side, size) != size and is_first:
                raise ValueError(f"This differs from {side} in its own column. Keep one.")
            self._set(FIELDS[f"geometry.{side}"], size, is_first=is_first)

    def remark_on(self, member: Member, codes: Codes) -> None:
        facts = Facts(member.to_dict(), codes[member.code])
        for spec in (ALL[path] for path in self.given):
            is_set = spec.root not in ("", "place", *_ROW_PARTS) and self.data.get(spec.part, {}).get(spec.name)
            if is_set and not spec.applies(facts):
                self.remarks.add(f"Column {self.layout.names[spec.path]} has no effect, given the other inputs")
        if any(load.is_blank for load in member.loads):
            self.remarks.add("A load case has no N, w or moment, and counts as 0")
        has_permanent = (
            member.carries
            or member.beams
            or member.floors
            or any(load.kind in ("permanent", "design") for load in member.loads)
        )
        if "simple.Gk" in self.layout.names and not has_permanent:
            self.remarks.add("Gk is empty, and counts as 0")

    def _is_blank(self, index: int, cell: Value) -> bool:
        """A dash means nothing, except in a name, and in an override, where nothing and 0 differ."""
        if cell not in DASHES:
            return False
        spec = self.layout.headings[index].spec
        if spec.path == "carries.mark":
            return cell not in self.layout.members
        return spec.path not in _NAMES and spec.part != "overrides"

    def _read_row(self, number: int, cells: Cells) -> None:
        headings, first = self.layout.headings, self.entry.rows[""]
        parts = {_PARTS_OF.get(headings[index].spec.path, headings[index].spec.part) for index in cells}
        if number in self.layout.unmarked and parts & {"geometry", "simple"}:
            message = (
                "This row has a size, or Gk, Qk or wind, but no mark. Give it its mark. If it is a total, delete it."
            )
            self._fault(number, FIELDS["mark"], message)
            return
        own: dict[str, dict[str, Any]] = {part: {} for part in _ROW_PARTS}
        for index, cell in cells.items():
            spec = headings[index].spec
            self.given.add(spec.path)
            try:
                if spec is SIZE:
                    self._set_size(headings[index], cell, is_first=number == first)
                    continue
                value = self._value(headings[index], cell, cells)
                if isinstance(cell, Figure) and cell.is_formula and not cell and spec.unit.startswith("kN"):
                    self.remarks.add(
                        f"Cell {column_letter(index)}{number} is a formula whose saved result is 0. Check it"
                    )
                if spec.part == "place":
                    self.places[value if plain(spec.label) in plain(value) else f"{spec.label} {value}"] = None
                elif spec is THINNER_WAY:
                    own["loads"]["e_t"] = value
                elif spec.root in own:
                    own[spec.root][spec.key] = value
                else:
                    self._set(spec, value, is_first=number == first)
            except ValueError as error:
                self._fault(number, spec, str(error))
        load = own["loads"]
        if all(value in DASHES for value in load.values()):
            load = {}
        if number != first and "geometry" in parts and ("simple" in parts or self._repeats(load)):
            message = (
                f"The member in row {first} has this mark too. "
                "Give each member its own mark, and each load case its own name."
            )
            self._fault(number, FIELDS["mark"], message)
        elif own["simple"]:
            self._add_simple_loads(number, load, own["simple"])
        elif load and load.keys() <= {"e_b", "e_t"} and "simple.Gk" in self.layout.names and "simple" not in parts:
            self._fault(number, SIMPLE["Gk"], "This row has an eccentricity but no load. Give Gk or Qk.")
        elif load and "simple" not in parts:
            self._append("loads", number, load)
        if own["carries"]:
            self._append("carries", number, own["carries"])
        for part in THING_PARTS:
            self._add_thing(part, number, own[part])

    def _add_thing(self, part: str, number: int, row: dict[str, Any]) -> None:
        if not row:
            return
        thing = from_rows(part, [row])
        if PARTS[part].is_list:
            self._append(part, number, thing[0])
        elif self.data.setdefault(part, thing) != thing:
            message = f"A member has one {PARTS[part].row.lower()}, and an earlier row gives it. Keep one."
            self._fault(number, FIELDS[f"{part}.{next(iter(row))}"], message)

    def _repeats(self, load: dict[str, Any]) -> bool:
        """A member that starts again with a load that it has already is a second one, copied with its mark."""
        cases = {(plain(each.get("name", "")), each.get("kind")) for each in self.data.get("loads", [])}
        return (plain(load.get("name", "")), load.get("kind")) in cases

    def _fault(self, number: int, spec: Field, message: str) -> None:
        path = spec.path
        if spec.root in _ROW_PARTS or number != self.entry.rows[""]:
            # The problem is laid on its own row, under a path that no validator uses.
            self.entry.rows[f"row.{number}"] = number
            path = f"row.{number}.{spec.path}"
        self.entry.problems.append(Problem(path, message))

    def _set(self, spec: Field, value: Any, *, is_first: bool) -> None:
        part = self.data.setdefault(spec.part, {}) if spec.part else self.data
        if not is_first and part.get(spec.name) != value:
            first = self.entry.rows[""]
            raise ValueError(
                f"This differs from row {first}, where the member starts. Clear it, or give this row its own mark."
            )
        part[spec.name] = value

    def _value(self, heading: Heading, cell: Value, row: Cells) -> Any:
        spec = heading.spec
        if spec.is_number:
            if cell in DASHES:
                raise ValueError("Does the dash mean 0, or no override? Type 0, or clear the cell.")
            figure, unit = number_and_unit(cell)
            heading = heading.in_unit(unit)
            number = self.layout.numbers.read(figure)
            typed = self.layout.numbers.as_sum(figure)
            if number and heading.per_metre and spec.root == "beams":
                raise ValueError("A beam's reaction is whole, on a wall too. Give it in kN.")
            if number and heading.per_metre and not self._is_wall(row):
                raise ValueError(
                    f"A load per metre is for a wall. Give the whole load in {spec.unit}, or set “member” to wall."
                )
            if typed:
                self.remarks.add(f"Column {self.layout.names[spec.path]} has a sum, which was worked out")
                return typed if heading.scale == 1 else f"({typed}) * {exact(heading.scale)}"
            return number if heading.scale == 1 else float(f"{number * heading.scale:.14g}")
        text = text_of(cell)
        if spec.path == "notes" and isinstance(cell, str):
            return cell
        if spec.is_flag:
            if text.casefold() not in _FLAGS:
                raise ValueError("Give yes or no.")
            return _FLAGS[text.casefold()]
        if spec.choices:
            return _spellings(spec.path).get(re.sub(r"^(\d)[.,]0+$", r"\1", plain(text)), text)
        return text

    def _is_wall(self, row: Cells) -> bool:
        stated = self.data.get("member") or row.get(self.layout.column("member"))
        return plain(str(stated)) == "wall" if stated else self.is_given_as_a_wall

    def _add_simple_loads(self, number: int, load: dict[str, Any], simple: dict[str, float]) -> None:
        mixed = [name for name in ("name", "kind", "N", "w", "M_b", "M_t") if load.pop(name, 0) not in (0, *DASHES)]
        if mixed or self.has_simple_loads:
            message = (
                "Gk, Qk and wind go on one row for each mark, without other loads. Put other load cases on rows below."
            )
            self._fault(number, ALL[f"simple.{next(iter(simple))}"], message)
        self.has_simple_loads = True
        if "psi0" in load and (simple.get("Sk") or simple.get("wind")):
            message = "It is not clear which load this is for. Put that load on a row of its own, with its kind."
            self._fault(number, FIELDS["loads.psi0"], message)
        for column, name, kind in _SIMPLE_LOADS:
            if simple.get(column) or (column == "Gk" and column in simple):
                case = {
                    key: value for key, value in load.items() if kind == "imposed" or key not in ("category", "psi0")
                }
                self._append("loads", number, {"name": name, "kind": kind, "N": simple[column], **case})
        if simple.get("wind"):
            self._append("loads", number, {"name": "Wind", "kind": "wind", "w": simple["wind"]})

    def _append(self, part: str, number: int, item: dict[str, Any]) -> None:
        items = self.data.setdefault(part, [])
        self.entry.rows[f"{part}.{len(items)}"] = number
        items.append(item)
