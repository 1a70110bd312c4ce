"""Giving columns the units that a schedule states away from their headers: in a title, a footnote or a sheet's name."""

from collections.abc import Collection
from typing import NamedTuple

from calcs.engine.inputs import plain
from calcs.engine.inputs.fields import FIELDS
from calcs.files.entries import FileError
from calcs.files.schedule.columns import EITHER, PER_METRE, header_of, title_of
from calcs.files.schedule.header import Column
from calcs.files.spreadsheets.cells import DASHES, number_and_unit, unit_key
from calcs.files.spreadsheets.grid import Grid, Row
from calcs.files.spreadsheets.stated_units import Stated, units_in

# Every export has these, even when no member does, so that there is somewhere to type.
ALWAYS_EXPORTED = frozenset(
    (
        "mark",
        "code",
        "geometry.b",
        "geometry.t",
        "geometry.h",
        "loads.name",
        "loads.kind",
        "loads.N",
        "loads.e_b",
        "loads.e_t",
    )
)


class Sentence(NamedTuple):
    """What is said between members `is_local`: it may be about only some of them."""

    where: str
    text: str
    is_local: bool = False
    # It stands below the header.
    is_note: bool = False


def is_earlier_export(columns: list[Column]) -> bool:
    """Releases 1 and 2 headed every load “N (kN)”. Exports since then always have “N (kN/m)” beside it."""
    specs = {column.text: column.heading.spec for column in columns if column.heading}
    is_as_written = all(spec.path in FIELDS and plain(text) == plain(title_of(spec)) for text, spec in specs.items())
    is_as_written &= not any(column.groups for column in columns)
    return is_as_written and ALWAYS_EXPORTED <= {spec.path for spec in specs.values()}


def suit_either_kind(columns: Collection[Column]) -> None:
    for column in columns:
        if column.heading and column.heading.spec.path in PER_METRE and not column.has_chosen_unit:
            column.heading = column.heading.in_unit(EITHER[column.heading.spec.unit])


def apply_stated_units(sentences: list[Sentence], columns: list[Column], grid: Grid, *, tells_of_walls: bool) -> None:
    """One that is stated of all the loads or all the sizes is applied. Any other that could matter is refused."""
    stated = [(sentence, each) for sentence in sentences for each in units_in(sentence.text)]
    kinds = {each.kind for _, each in stated if each.is_general}
    stated += [
        (Sentence(f"The sheet “{title}”", ""), each._replace(is_general=False))
        for each, title in grid.workbook_units.items()
        if title != grid.title and each.kind not in kinds
    ]
    unitless = [column for column in columns if column.heading and not column.heading.unit]
    for sentence, each in stated:
        if unit_key(each.unit) == "kn/m" and "wall" in sentence.text.casefold() and tells_of_walls:
            suit_either_kind(unitless)
        elif not each.is_ours:
            is_alone = all(
                unit_key(other.unit) == unit_key(each.unit) for _, other in stated if other.kind == each.kind
            )
            for column in columns:
                _apply(each, sentence, column, grid, is_alone=is_alone)
    if any(each.is_ours and each.kind == "kN" for _, each in stated):
        # It changes no figure, but a wall's loads are then no longer known to be per metre.
        for column in columns:
            if column.heading and column.heading.spec.unit == "kN" and not column.heading.unit:
                column.heading = column.heading.in_unit("kN")


def _apply(each: Stated, sentence: Sentence, column: Column, grid: Grid, *, is_alone: bool) -> None:
    heading, where = column.heading, sentence.where
    if not heading or heading.spec.unit != each.kind or heading.unit == unit_key(each.unit):
        return
    if column.has_chosen_unit:
        said = f"Column {column.name} is in the unit that you chose, though {where.lower()} gives “{each.unit}”."
        grid.notices += [said] * (said not in grid.notices)
        return
    if heading.unit and not (each.is_general and each.kind == "kN"):
        return
    fits = heading.takes(each.unit) and not (heading.spec.root == "beams" and unit_key(each.unit).endswith("/m"))
    if heading.unit or sentence.is_local or not (each.is_general and is_alone and fits):
        raise FileError(
            f"{where}: This gives the unit “{each.unit}”, and it is not certain whether column {column.name} is in it. "
            f"Put each column's unit in its own header, as in “{header_of(heading.spec)} ({each.kind})”, "
            "or choose it on the import page."
        )
    column.heading = heading.in_unit(each.unit)
    grid.notices.append(f"Column {column.name} was read in {each.unit}, as {where.lower()} says.")


def refuse_a_missing_unit(columns: list[Column], rows: list[Row]) -> None:
    """Beside loads in tonnes, one with no unit is likely in tonnes too: a heading may be centred over both."""
    read = [(column, column.heading) for column in columns if column.heading]
    forces = [(column, heading) for column, heading in read if heading.spec.unit == "kN"]
    eccentricities = [(column, heading) for column, heading in read if heading.spec.name in ("e_b", "e_t")]
    for family in (forces, eccentricities):
        larger = [(column, heading) for column, heading in family if heading.scale > 1]
        for column, heading in family if larger else ():
            values = (number_and_unit(cells[column.index]) for _, cells in rows if column.index in cells)
            if not heading.unit and any(value not in (0, "0", *DASHES) and not unit for value, unit in values):
                raise FileError(
                    f"column {column.name}: This has no unit, and column {larger[0][0].name} is in "
                    f"“{larger[0][1].unit}”. Put each column's unit in its own header, or choose it on the import page."
                )
