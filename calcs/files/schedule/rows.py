"""One member's rows as a column file: a row for each load case, with the member's own fields on the first."""

from collections import defaultdict
from contextlib import suppress
from typing import Any

from calcs.engine import Problem
from calcs.engine.inputs import MAX_LOADS, plain
from calcs.engine.inputs.declaring.sums import read_number
from calcs.engine.inputs.fields import FIELDS, PARTS, ROW_PARTS, SUPPORTS, THING_PARTS, Field, from_rows
from calcs.files.entries import Entry
from calcs.files.schedule.columns import ALL, PADSTONE_SIZE, PER_METRE, SIMPLE, SIZE, SPREAD, THINNER_WAY, Heading
from calcs.files.schedule.layout import Layout
from calcs.files.schedule.sizes import SIDES, padstone_on, sizes_in
from calcs.files.schedule.values import ColumnInDoubtError, LoadedMember, number_value, refuse_shorthand, text_value
from calcs.files.spreadsheets.cells import DASHES, Figure, Value, column_letter, number_and_unit
from calcs.files.spreadsheets.grid import Cells, Row

ROW_ROOTS = (*ROW_PARTS, "simple")
_PARTS_OF = {SIZE.path: "geometry", THINNER_WAY.path: "loads"}
_SIMPLE_LOADS = (
    ("Gk", "Permanent", "permanent"),
    ("Qk", "Imposed", "imposed"),
    ("Sk", "Snow", "snow"),
    ("N_Ed", "Factored", "design"),
)
_NO_PADSTONE = ("none", "n/a", "not required")
# A row's values by part, then by source, then by key.
_Parts = dict[str, dict[str, dict[str, Any]]]


def _is_free_text(spec: Field) -> bool:
    return spec.is_text and "max_length" in spec.limits and spec.path != "code"


def _without_dashes(values: dict[str, Any]) -> dict[str, Any]:
    """A dash is a name only for something that is there."""
    return {} if all(value in DASHES for value in values.values()) else values


class MemberReader:
    """`given` is what the engineer has given once for every member."""

    def __init__(self, layout: Layout, entry: Entry, given: dict[str, str]) -> None:
        self.layout, self.entry, self.given = layout, entry, given
        self.data: dict[str, Any] = {"mark": entry.mark, "geometry": {}, "masonry": {}}
        self.member = LoadedMember(trusts_bare_loads=layout.is_own, title_of_walls=layout.title_of_walls)
        self.remarks: set[str] = set()
        self.has_simple_loads = False
        # The columns in which it has a value.
        self.filled: set[int] = set()
        self.places: dict[str, None] = {}

    def read(self, rows: list[Row]) -> dict[str, Any]:
        if len(rows) > 2 * MAX_LOADS:
            self.entry.problems.append(Problem("loads", f"The limit is {MAX_LOADS} load cases. Join some."))
            rows = rows[:1]
        for number, cells in rows:
            self._read_row(number, {i: cell for i, cell in cells.items() if not self._is_blank(i, cell)})
        if not any(self.data.get("reinforcement", {}).values()):
            self.data.pop("reinforcement", None)
        if self.member.kind == "wall" and "member" not in self.data and "member" not in self.given:
            self.data["member"] = "wall"
            self.remarks.add("Read as a wall, as the headers say")
        self._add_location(rows[0][0])
        if self.layout.column(THINNER_WAY.path) in self.filled:
            self._turn_to_the_thinner_side()
        return self.data

    @property
    def has_a_size(self) -> bool:
        """Whether it fills the columns that say what a member is, if the sheet has any."""
        paths = {index: heading.spec.path for index, heading in self.layout.headings.items()}
        sizes = {index for index, path in paths.items() if path in (SIZE.path, "geometry.b", "geometry.t")}
        return not sizes or bool(sizes & self.filled)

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
        for load in self.data.get("loads", []) if self.member.b < self.member.t else ():
            if "e_t" in load:
                load["e_b"] = load.pop("e_t")

    def _is_blank(self, index: int, cell: Value) -> bool:
        """A dash means nothing, except in a name, and in an override, where nothing and 0 differ."""
        spec = self.layout.headings[index].spec
        if cell not in DASHES:
            return spec.path.startswith("beams.padstone") and str(cell).casefold() in _NO_PADSTONE
        if spec.path == "carries.mark":
            return cell not in self.layout.members
        return not _is_free_text(spec) and spec.part != "overrides"

    def _read_row(self, number: int, cells: Cells) -> None:
        headings, first = self.layout.headings, self.entry.rows[""]
        named = {_PARTS_OF.get(headings[index].spec.path, headings[index].spec.part) for index in cells}
        if number in self.layout.unmarked and named & {"geometry", "simple"}:
            message = (
                "This row has a size, or Gk, Qk or wind, but no mark. Give it its mark. If it is a total, delete it."
            )
            self._fault(number, "mark", message)
            return
        parts: _Parts = defaultdict(lambda: defaultdict(dict))
        # What a load means depends on the member's kind and size, so those come first.
        of_rows = {i: cell for i, cell in cells.items() if headings[i].spec.root in ROW_ROOTS}
        self._read_cells(number, {i: cell for i, cell in cells.items() if i not in of_rows}, parts)
        if number == first:
            self._take_stock()
        along = (text_value(headings[i], cell) for i, cell in cells.items() if headings[i].spec.path == "loads.along")
        self.member.is_along_b = "b" in along
        self._read_cells(number, of_rows, parts)
        load = _without_dashes(parts["loads"][""])
        if load.get("kind") == "design" and any(self._is_headed_unfactored(index) for index in cells):
            self._fault(number, "loads.kind", "A design load is factored, but this one is headed as unfactored.")
        if number != first and "geometry" in named and ("simple" in named or self._repeats(load)):
            message = (
                f"The member in row {first} has this mark too. "
                "Give each member its own mark, and each load case its own name."
            )
            self._fault(number, "mark", message)
        elif parts["simple"]:
            self._add_simple_loads(number, load, parts["simple"])
        elif load and load.keys() <= {"e_b", "e_t"} and "simple.Gk" in self.layout.names and "simple" not in named:
            self._fault(number, "simple.Gk", "This row has an eccentricity but no load. Give Gk or Qk.")
        elif load and "simple" not in named:
            self._append("loads", number, load)
        if parts["carries"]:
            self._append("carries", number, parts["carries"][""])
        for part in THING_PARTS:
            for source, values in parts.get(part, {}).items():
                self._add_thing(part, number, _without_dashes(values), source)
        if support := _without_dashes(parts[SUPPORTS][""]):
            self._add_support(number, support, sum(map(bool, parts["beams"].values())))

    def _is_headed_unfactored(self, index: int) -> bool:
        is_force = self.layout.headings[index].spec.path == "loads.N"
        return is_force and "characteristic" in self.layout.columns[index].reading.terms

    def _take_stock(self) -> None:
        self.member.kind = plain(self.data.get("member") or self.given.get("member") or self.layout.kind)
        for side in "bt":
            with suppress(ValueError):
                typed = self.data["geometry"].get(side) or self.given.get(f"geometry.{side}", 0)
                setattr(self.member, side, read_number(str(typed)))

    def _read_cells(self, number: int, cells: Cells, parts: _Parts) -> None:
        is_first = number == self.entry.rows[""]
        self.filled.update(cells)
        for index, cell in cells.items():
            heading = self.layout.headings[index]
            try:
                for path, value in self._values(index, heading, cell).items():
                    self._put(ALL[path], heading.source, value, parts, is_first=is_first)
            except ValueError as error:
                self._fault(number, self.layout.key(index), str(error))
                if isinstance(error, ColumnInDoubtError):
                    self.entry.doubts.setdefault(self.layout.columns[index].key, str(error))
            if isinstance(cell, Figure) and cell.is_formula and not cell and heading.spec.unit.startswith("kN"):
                self.remarks.add(f"Cell {column_letter(index)}{number} is a formula whose saved result is 0. Check it")

    def _values(self, index: int, heading: Heading, cell: Value) -> dict[str, Any]:
        spec, column = heading.spec, self.layout.columns[index]
        if spec.path in SIDES:
            sizes = sizes_in(heading, cell, self.layout.numbers, self.layout.names)
            if spec is not PADSTONE_SIZE or not self.member.t:
                return sizes
            placed = padstone_on(sizes, self.member.t)
            order = "width × depth" if placed == sizes else "depth × width"
            self.remarks.add(f"Column {column.name} was read as length × {order}, to suit the wall's thickness")
            return placed
        if not spec.is_number:
            return {spec.path: text_value(heading, cell)}
        if isinstance(cell, str) and not self.layout.is_from_us:
            refuse_shorthand(heading, cell)
        value = number_value(heading, cell, self.layout.numbers, self.member)
        if value and spec.path == "simple.wind" and not self._is_a_pressure(index, cell):
            raise ColumnInDoubtError(
                "This has no unit. If it is a pressure, in kN/m², say so. A force needs a row of its own."
            )
        if isinstance(value, str):
            is_spread = heading.unit == SPREAD and self.member.kind == "wall"
            done = "was spread evenly along the wall" if is_spread else "has a sum, which was worked out"
            self.remarks.add(f"Column {column.name} {done}")
        if value and self.layout.is_earlier_export and heading.suits_either and self.member.kind == "wall":
            self.remarks.add(
                f"This is laid out as an earlier release's export, so column {column.name} is per metre on walls"
            )
        return {spec.path: value}

    def _is_a_pressure(self, index: int, cell: Value) -> bool:
        """Beside an office's "Dead" and "Live", a bare "Wind" may well be a force as they are."""
        has_unit = self.layout.headings[index].unit or number_and_unit(cell)[1]
        return bool(has_unit or self.layout.is_own or "pressure" in self.layout.columns[index].key.casefold())

    def _put(self, spec: Field, source: str, value: Any, parts: _Parts, *, is_first: bool) -> None:
        if spec.part == "place":
            self.places[value if plain(spec.label) in plain(value) else f"{spec.label} {value}"] = None
            return
        if spec is THINNER_WAY:
            spec, source = FIELDS["loads.e_t"], ""
        if spec.part == SUPPORTS:
            values, key = parts[SUPPORTS][""], spec.name
        elif spec.root in ROW_ROOTS:
            values, key = parts[spec.root][source], spec.key
        else:
            values, key = self.data.setdefault(spec.part, {}) if spec.part else self.data, spec.name
            if not is_first and values.get(key) != value:
                first = self.entry.rows[""]
                raise ValueError(
                    f"This differs from row {first}, where the member starts. Clear it, or give this row its own mark."
                )
        if spec.path in PER_METRE and not (value and values.get(key)):
            # A wall may have a 0 in the column that is for the loads of piers.
            values[key] = values.get(key) or value
        elif values.setdefault(key, value) != value:
            raise ValueError(f"This differs from {spec.name} in another column. Keep one.")

    def _add_support(self, number: int, support: dict[str, Any], beams_in_the_row: int) -> None:
        """It belongs to the beam in its own row, or else to the last one above it."""
        beams = self.data.get("beams", [])
        if not beams or beams_in_the_row > 1:
            self._fault(number, f"{SUPPORTS}.width", "Put this in the row of its one beam, or in a row below that.")
            return
        supports = beams[-1].setdefault("supports", [])
        self.entry.rows[f"beams.{len(beams) - 1}.supports.{len(supports)}"] = number
        supports.append(support)

    def _add_thing(self, part: str, number: int, row: dict[str, Any], source: str) -> None:
        if not row:
            return
        thing = from_rows(part, [{"name": source} | row if source and f"{part}.name" in FIELDS else row])
        if PARTS[part].is_list:
            self._append(part, number, thing[0])
        elif self.data.setdefault(part, thing) != thing:
            message = f"A member has one {PARTS[part].row.lower()}, and an earlier row gives it. Keep one."
            self._fault(number, f"{part}.{next(iter(row))}", message)

    def _repeats(self, load: dict[str, Any]) -> bool:
        """A member that starts again with a load that it has already is a second one, copied with its mark."""
        cases = {(plain(each.get("name", "")), each.get("kind")) for each in self.data.get("loads", [])}
        return (plain(load.get("name", "")), load.get("kind")) in cases

    def _fault(self, number: int, path: str, message: str) -> None:
        if path.partition(".")[0] in ROW_ROOTS or number != self.entry.rows[""]:
            # The problem is laid on its own row, under a path that no validator uses.
            self.entry.rows[f"row.{number}"] = number
            path = f"row.{number}.{path}"
        self.entry.problems.append(Problem(path, message))

    def _add_simple_loads(self, number: int, load: dict[str, Any], sources: dict[str, dict[str, Any]]) -> None:
        load = {key: value for key, value in load.items() if value not in DASHES}
        mixed = [name for name in ("name", "kind", "N", "w", "M_b", "M_t") if load.pop(name, 0)]
        columns = [column for simple in sources.values() for column in simple]
        if mixed or self.has_simple_loads:
            message = (
                "Gk, Qk and wind go on one row for each mark, without other loads. Put other load cases on rows below."
            )
            self._fault(number, SIMPLE[columns[0]].path, message)
        self.has_simple_loads = True
        if "psi0" in load and any(simple.get("Sk") or simple.get("wind") for simple in sources.values()):
            message = "It is not clear which load this is for. Put that load on a row of its own, with its kind."
            self._fault(number, "loads.psi0", message)
        if columns.count("N_Ed") > 1:
            message = "Each factored load is a combination by itself, so these would not be added. Give their sum."
            self._fault(number, "simple.N_Ed", message)
        for source, simple in sources.items():
            for column, name, kind in _SIMPLE_LOADS:
                if simple.get(column) or (column == "Gk" and column in simple):
                    case = {k: value for k, value in load.items() if kind == "imposed" or k not in ("category", "psi0")}
                    title = f"{source}, {name.lower()}" if source else name
                    self._append("loads", number, {"name": title, "kind": kind, "N": simple[column], **case})
            if simple.get("wind"):
                self._append("loads", number, {"name": "Wind", "kind": "wind", "w": simple["wind"]})

    def _append(self, part: str, number: int, item: dict[str, Any]) -> None:
        items = self.data.setdefault(part, [])
        self.entry.rows[f"{part}.{len(items)}"] = number
        items.append(item)
