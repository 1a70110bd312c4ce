"""Comparing and judging tables, as plain data."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from calcs.engine.numbers import show
from calcs.engine.tables import Cell, Table, cell_label

Place = tuple[str, str, str]


class Change(NamedTuple):
    table: Table
    label: str
    before: float | None
    after: float | None


class Finding(NamedTuple):
    """A refused value cannot be saved. Any other is queried, and must be accepted before publishing."""

    place: Place
    text: str
    refused: bool


def places(table: Table) -> Iterator[tuple[Place, Cell, int, int]]:
    for i, row in enumerate(table["rows"]):
        for j, column in enumerate(table["columns"]):
            yield (table["key"], row["key"], column["key"]), row["cells"][j], i, j


def cells(tables: list[Table]) -> dict[Place, Cell]:
    return {place: cell for table in tables for place, cell, _, _ in places(table)}


def changes(before: list[Table], after: list[Table]) -> list[Change]:
    old = cells(before)
    found = []
    for table in after:
        for place, cell, i, j in places(table):
            was = old[place]["value"] if place in old else None
            if was != cell["value"]:
                found.append(Change(table, cell_label(table, i, j), was, cell["value"]))
    return found


def differ(before: list[Table], after: list[Table]) -> bool:
    """In a value, or in a source."""
    return bool(changes(before, after)) or [t["source"] for t in before] != [t["source"] for t in after]


def findings(table: Table, earlier: Table, shipped: Table) -> list[Finding]:
    """What is implausible in a table, leaving out what was already so in the earlier one."""
    found = [*_out_of_range(table), *_against_trend(table), *_steps(table, earlier, shipped)]
    known = {*_out_of_range(earlier), *_against_trend(earlier)}
    return [finding for finding in found if finding not in known]


def _out_of_range(table: Table) -> Iterator[Finding]:
    for place, cell, i, j in places(table):
        least, most = table["rows"][i]["range"]
        if cell["value"] is not None and not least <= cell["value"] <= most:
            text = f"{cell_label(table, i, j)}: {show(cell['value'], 8)} is not plausible. Give {show(least)} to {show(most)}."
            yield Finding(place, text, refused=True)


def _against_trend(table: Table) -> Iterator[Finding]:
    grid = list(places(table))
    for direction, trend in table["trend"].items():
        along, count = (2, len(table["rows"])) if direction == "across" else (3, len(table["columns"]))
        for index in range(count):
            line = [item for item in grid if item[along] == index]
            filled = [n for n, item in enumerate(line) if item[1]["value"] is not None]
            for n, m in pairwise(filled):
                (_, first, i0, j0), (place, second, i, j) = line[n], line[m]
                a, b = first["value"] or 0.0, second["value"] or 0.0
                if m > n + 1:
                    gap, _, i_gap, j_gap = line[n + 1]
                    yield Finding(
                        gap,
                        f"{cell_label(table, i_gap, j_gap)}: this leaves a gap in the grid. Give a value.",
                        refused=True,
                    )
                elif b < a if trend == "rises" else b > a:
                    way = "less" if trend == "rises" else "more"
                    text = (
                        f"{cell_label(table, i, j)} ({show(b)}) is {way} than {cell_label(table, i0, j0)} ({show(a)})."
                    )
                    yield Finding(place, f"{text} That is against the run of the table.", refused=False)


def _steps(table: Table, earlier: Table, shipped: Table) -> Iterator[Finding]:
    old, original = cells([earlier]), cells([shipped])
    is_list = len(table["columns"]) == 1 or table["key"] in ("actions", "exponents")
    for place, cell, i, j in places(table):
        was, now, label = old[place]["value"], cell["value"], cell_label(table, i, j)
        if was == now:
            continue
        if now is None and is_list and original[place]["value"] is not None:
            yield Finding(place, f"{label}: the engine needs this value. Give one.", refused=True)
        elif now is None:
            yield Finding(place, f"{label}: the value is removed, so that choice will be refused.", refused=False)
        elif was is None:
            yield Finding(
                place, f"{label}: there was no value, so {show(now)} allows a choice that was refused.", refused=False
            )
        elif abs(now - was) > 0.25 * was:
            yield Finding(place, f"{label}: {show(was)} to {show(now)} is a change of over 25%.", refused=False)
