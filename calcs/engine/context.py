"""What every clause function is handed: the member, the pad, the tables and a place for remarks."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np
from numpy import ndarray

from calcs.engine.errors import InputError
from calcs.engine.inputs import Member
from calcs.engine.inputs.fields import FIELDS
from calcs.engine.pad.arrays import Value
from calcs.engine.pad.working import Pad
from calcs.engine.result.data import OverrideData
from calcs.engine.result.proviso import Proviso
from calcs.engine.tables import STATUS_MEANINGS
from calcs.engine.tables.lookup import Lookup, bracket

T = TypeVar("T")
_BEST_KNOWN_FIRST = list(STATUS_MEANINGS)


@dataclass
class Remarks:
    """Dicts serve as ordered sets: a clause that runs many times remarks once."""

    warnings: dict[str, None] = field(default_factory=dict)
    notes: dict[str, None] = field(default_factory=dict)
    not_checked: dict[str, None] = field(default_factory=dict)
    overrides: dict[str, OverrideData] = field(default_factory=dict)
    provisos: dict[Proviso, None] = field(default_factory=dict)


@dataclass
class Context:
    member: Member
    pad: Pad
    tables: Lookup
    remarks: Remarks = field(default_factory=Remarks)
    # Only its verdict and the checks that count are wanted, as for a member with an assumption reversed.
    is_a_trial: bool = False
    # Raises TimeLimitError once the check has had its time.
    keep_to_time: Callable[[], None] = lambda: None

    def warn(self, text: str) -> None:
        self.remarks.warnings[text] = None

    def proviso(self, headline: str, text: str, *, lasting: bool = False) -> None:
        self.remarks.provisos[Proviso(headline, text, lasting)] = None

    def note(self, text: str) -> None:
        self.remarks.notes[text] = None

    def not_checked(self, text: str) -> None:
        self.remarks.not_checked[text] = None

    def aside(self) -> "Context":
        """A context whose working, lookups and remarks are thrown away."""
        return Context(self.member, Pad(), Lookup(self.tables.code), is_a_trial=True)

    def cell(
        self,
        symbol: str,
        unit: str,
        text: str,
        table: str,
        row: str,
        column: str = "value",
        *,
        field: str = "code",
        mend: str = "",
    ) -> float:
        """A table value, as a line of working. With no `text`, the row's own label describes it."""
        value, cell, label = self.tables.read(table, row, column, field=field, mend=mend)
        size = float(self.pad.number(value, unit))
        description = f"{text} ({label})" if text else label
        return self.pad.let(symbol, size, unit, description, self.tables.source(table), cell["status"])

    def constant(self, table: str, row: str, unit: str = "") -> float:
        """A table value to be printed inside a formula. The sheet's list of tables gives its source."""
        return self.pad.number(self.tables.value(table, row), unit)

    def between(self, x: float, x0: float, x1: float, y0: float, y1: float) -> float:
        number = self.pad.number
        return y0 + (y1 - y0) * (x - number(x0)) / (number(x1) - number(x0))

    def across(
        self,
        symbol: str,
        unit: str,
        text: str,
        table: str,
        row: str,
        x: Value,
        *,
        field: str,
        mend: str,
        open_top: bool = False,
    ) -> Value:
        """Interpolate along a row. Outside the table nothing is clamped, unless its last column is "or more".

        An array must lie within the table, and does not count its cells as used.
        """
        columns, source = self.tables.columns(table), self.tables.source(table)
        if type(x) is ndarray:
            return np.interp(
                x, list(map(float, columns)), [self.aside().tables.value(table, row, key) for key in columns]
            )
        keys = bracket(columns, x, open_top=open_top)
        if keys is None:
            span = f"from {columns[0]} up" if open_top else f"{columns[0]} to {columns[-1]}"
            raise InputError.on(field, f"{source} covers {span} only. {mend}")
        low, high = keys
        if low == high:
            return self.cell(symbol, unit, text, table, row, low, field=field, mend=mend)
        (y0, first, _), (y1, second, _) = (self.tables.read(table, row, key, field=field, mend=mend) for key in keys)
        value = self.between(x, float(low), float(high), self.pad.number(y0), self.pad.number(y1))
        # An interpolation is known no better than the weaker of its two cells.
        status = max(first["status"], second["status"], key=_BEST_KNOWN_FIRST.index)
        return self.pad.let(symbol, value, unit, f"{text}, interpolated", source, status)

    def overridable(self, name: str, symbol: str, derive: Callable[["Context"], float]) -> float:
        """The user's override where there is one, flagged with the code's value beside it; else the code's value."""
        value = getattr(self.member.overrides, name)
        if value is None:
            return derive(self)
        spec = FIELDS[f"overrides.{name}"]
        if name not in self.remarks.overrides and not self.is_a_trial:
            try:
                table_value = float(derive(self.aside()))
            except InputError:
                table_value = None
            self.remarks.overrides[name] = {
                "name": name,
                "symbol": symbol,
                "value": value,
                "unit": spec.unit,
                "table_value": table_value,
                "reason": self.member.overrides.reason,
            }
        return self.pad.let(symbol, value, spec.unit, spec.label, "Override", "override")


def need(value: T | None, field: str, purpose: str) -> T:
    """A field is required only when a value that is not overridden needs it."""
    if value is None:
        raise InputError.on(field, f"This is needed for {purpose}.")
    return value
