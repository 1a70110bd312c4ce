"""A schedule's rows as members: one row a load case, with the member's fields on its first row."""

import re
from typing import Any

from calcs.engine import Problem
from calcs.engine.fields import Field
from calcs.engine.inputs import plain
from calcs.engine.tables import Codes
from calcs.engine.validation import nearest
from calcs.files.entries import Entry, FileError, check_count
from calcs.files.schedule_columns import ALL, Heading, header_of, read_heading, scale_of
from calcs.files.workbook import Grid, Row, Value, column_letter, refuse_stray_cells, text_of

HEADER_SEARCH_ROWS = 30
_ROW_PARTS = ("loads", "carries", "simple")
_SYNONYMS = {
    "loads.kind": {"dead": "permanent", "live": "imposed", "factored": "design"},
    "masonry.category": {"1": "I", "2": "II"},
    "masonry.unit": {"aircrete": "aac"},
    "options.expression": {"6.1": "6.10", "6,10": "6.10", "6,1": "6.10", "6,10ab": "6.10ab"},
}
_FLAGS = dict.fromkeys(("true", "yes", "y", "1", "x", "on"), True) | dict.fromkeys(
    ("false", "no", "n", "0", "off"), False
)
_NUMBER_AND_UNIT = re.compile(r"(.*\d)\s*([A-Za-z%][\w/²³^]*)")
_SIMPLE_LOADS = (("Gk", "Permanent", "permanent"), ("Qk", "Imposed", "imposed"), ("Sk", "Snow", "snow"))


def read_schedule(grid: Grid, codes: Codes, default_code: str = "") -> list[Entry]:
    start, headings, names = _header(grid)
    rows = [row for row in grid.rows[start + 1 :] if row[1] != grid.rows[start][1]]
    if rows and _take_units(rows[0], headings):
        rows = rows[1:]
    refuse_stray_cells(rows, headings)
    grid.learn_decimal_mark(value for _, cells in rows for i, value in cells.items() if headings[i].spec.is_number)
    groups = _by_member(rows, headings)
    if not groups:
        raise FileError("The schedule has a header but no members.")
    check_count(len(groups))
    entries = []
    for number, (mark, member_rows) in enumerate(groups, 1):
        entry = Entry(number, mark, rows={"": member_rows[0][0]}, headers=names)
        data = _MemberReader(grid, headings, entry).read(member_rows)
        data["code"] = _code_key(data.get("code", default_code), codes)
        entry.validate(data, codes)
        entries.append(entry)
    entries[0].notices += grid.notices
    return entries


def _code_key(typed: str, codes: Codes) -> str:
    return next((key for key, code in codes.items() if plain(code.name) == plain(typed)), typed)


def _recognised(value: Value) -> bool:
    try:
        return isinstance(value, str) and read_heading(value) is not None
    except ValueError:
        return True


def _header(grid: Grid) -> tuple[int, dict[int, Heading], dict[str, str]]:
    """The header is the row with the most names that we know. Whatever stands above it is a title."""
    scores = [sum(map(_recognised, cells.values())) for _, cells in grid.rows[:HEADER_SEARCH_ROWS]]
    if max(scores, default=0) < 3:
        raise FileError("No header row was found. It needs names such as mark, b, t and h: start from the template.")
    start = scores.index(max(scores))
    number, cells = grid.rows[start]
    headings: dict[int, Heading] = {}
    names: dict[str, str] = {}
    faults = []
    for index, value in cells.items():
        name = f"{column_letter(index)} “{str(value)[:60]}”"
        try:
            heading = read_heading(text := text_of(value))
            if heading is None:
                guess = nearest(text, map(header_of, ALL.values()))
                raise ValueError(
                    "Unknown header. "
                    + (f"Did you mean “{guess}”? If not, delete" if guess else "Delete")
                    + " the column."
                )
            if heading.spec.path in names:
                raise ValueError(f"This repeats column {names[heading.spec.path]}. Keep one.")
        except ValueError as error:
            faults.append(f"row {number}, column {name}: {error}")
        else:
            headings[index], names[heading.spec.path] = heading, name
    if "mark" not in names:
        faults.append(f"row {number}: There is no “mark” column. Add one, with a name for each member.")
    if faults:
        raise FileError("\n".join(faults))
    return start, headings, names


def _take_units(row: Row, headings: dict[int, Heading]) -> bool:
    """A row of nothing but units, under the header, gives the columns their units."""
    scales = {}
    for index, value in row[1].items():
        scale = (
            scale_of(headings[index].spec, value.strip("()[]"))
            if index in headings and isinstance(value, str)
            else None
        )
        if scale is None:
            return False
        scales[index] = scale
    for index, scale in scales.items():
        if scale != 1:
            headings[index] = Heading(headings[index].spec, scale)
    return True


def _by_member(rows: list[Row], headings: dict[int, Heading]) -> list[tuple[str, list[Row]]]:
    """A row with no mark goes on with the member above. Rows with one mark belong together, wherever they stand."""
    column = next(index for index, heading in headings.items() if heading.spec.path == "mark")
    groups: dict[str, tuple[str, list[Row]]] = {}
    current = None
    for row in rows:
        if column in row[1]:
            try:
                mark = text_of(row[1].pop(column))
            except ValueError as error:
                raise FileError(f"row {row[0]}, column {column_letter(column)}: {error}") from None
            current = groups.setdefault(mark.casefold(), (mark, []))
        elif current is None:
            raise FileError(f"row {row[0]}, column {column_letter(column)}: The first member needs a mark.")
        current[1].append(row)
    return list(groups.values())


class _MemberReader:
    def __init__(self, grid: Grid, headings: dict[int, Heading], entry: Entry) -> None:
        self.grid, self.headings, self.entry = grid, headings, entry
        self.data: dict[str, Any] = {"mark": entry.mark, "geometry": {}, "masonry": {}}
        self.has_simple_loads = False

    def read(self, rows: list[Row]) -> dict[str, Any]:
        for number, cells in rows:
            own: dict[str, dict[str, Any]] = {part: {} for part in _ROW_PARTS}
            for index, cell in cells.items():
                spec = self.headings[index].spec
                try:
                    value = self._value(self.headings[index], cell)
                    if spec.part in own:
                        own[spec.part][spec.name] = value
                    else:
                        self._set(spec, value, is_first=number == rows[0][0])
                except ValueError as error:
                    self._fault(number, spec, str(error))
            self._add_loads(number, own["loads"], own["simple"])
            if own["carries"]:
                self._append("carries", number, own["carries"])
        if not any(self.data.get("reinforcement", {}).values()):
            self.data.pop("reinforcement", None)
        return self.data

    def _fault(self, number: int, spec: Field, message: str) -> None:
        path = spec.path
        if spec.part in _ROW_PARTS or number != self.entry.rows[""]:
            # The problem is laid on its own row, under a path that no validator uses.
            self.entry.rows[f"row.{number}"] = number
            path = f"row.{number}.{spec.path}"
            self.entry.headers = self.entry.headers | {path: self.entry.headers[spec.path]}
        self.entry.problems.append(Problem(path, message))

    def _set(self, spec: Field, value: Any, *, is_first: bool) -> None:
        part = self.data.setdefault(spec.part, {}) if spec.part else self.data
        if not is_first and part.get(spec.name) != value:
            first = self.entry.rows[""]
            raise ValueError(
                f"This differs from row {first}, where the member starts. Clear it, or give this row its own mark."
            )
        part[spec.name] = value

    def _value(self, heading: Heading, cell: Value) -> Any:
        spec = heading.spec
        if spec.is_number:
            scale = heading.scale
            match = _NUMBER_AND_UNIT.fullmatch(cell) if isinstance(cell, str) else None
            if match and (own := scale_of(spec, match[2])):
                cell, scale = match[1], own
            number = self.grid.number(cell)
            return number if scale == 1 else float(f"{number * scale:.14g}")
        text = text_of(cell)
        if spec.is_flag:
            if text.casefold() not in _FLAGS:
                raise ValueError("Give yes or no.")
            return _FLAGS[text.casefold()]
        if spec.choices:
            spellings = {plain(word): key for key, label in spec.choices.items() for word in (label, key)}
            key = plain(text)
            return (_SYNONYMS.get(spec.path, {}) | spellings).get(re.sub(r"^(\d)[.,]0+$", r"\1", key), text)
        return text

    def _add_loads(self, number: int, load: dict[str, Any], simple: dict[str, float]) -> None:
        if not simple:
            if load:
                self._append("loads", number, load)
            return
        mixed = [name for name in ("name", "kind", "N", "w", "M_b", "M_t") if load.pop(name, None)]
        if mixed or self.has_simple_loads:
            message = (
                "Gk, Qk and wind go on one row for each mark, without other loads. Put other load cases on rows below."
            )
            self._fault(number, ALL[f"simple.{next(iter(simple))}"], message)
        self.has_simple_loads = True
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
