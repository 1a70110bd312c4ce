"""The calculation pad. Clause functions write on one: `Pad` keeps nothing, and `Recorder` keeps the working."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial, reduce
from operator import add, mul
from typing import Literal, NotRequired, TypedDict

from numpy import ndarray

from calcs.engine.numbers import UNITS, show_result
from calcs.engine.pad import arrays
from calcs.engine.pad.arrays import Value
from calcs.engine.pad.formulas import UNIT_SPACE, Term, call, constant, named, quantity, term
from calcs.engine.pad.keys import key_of

OWN_RULE = "Own rule"
INPUT_FIGURES = 10


class Line(TypedDict, total=False):
    """By `kind`: a value has the keys down to `status`; a note has `text` and `clause`; a table has the last three."""

    kind: Literal["value", "heading", "note", "table"]
    text: str
    clause: str
    symbol: str
    formula: str
    numbers: str
    result: str
    unit: str
    status: str
    columns: list[str]
    rows: list[list[str]]
    words: int


class Block(TypedDict):
    key: str
    title: str
    subtitle: str
    lines: list[Line]
    # In a wall with openings: the pier that it is about, if it is about one.
    pier: NotRequired[int]
    # As for a check: it is part of the working of that column.
    about: NotRequired[str]


class Pad:
    """Floats or arrays in, and the same out: used to search the combinations."""

    recording = False

    def __init__(self) -> None:
        self.max: Callable[..., Value] = arrays.greatest
        self.min: Callable[..., Value] = arrays.least
        self.sqrt: Callable[[Value], Value] = arrays.sqrt
        self.cbrt: Callable[[float], float] = math.cbrt
        self.exp: Callable[[Value], Value] = arrays.exp
        self.pi: float = math.pi

    def let(self, symbol: str, value: Value, unit: str, text: str, clause: str = "", status: str = "") -> Value:
        """A line of working. `{a}` in the symbol or the text stands for the axis in hand."""
        return value

    def given(self, symbol: str, value: float, unit: str = "") -> float:
        """An input, in its printed unit. It needs no line, since the sheet lists the inputs."""
        return value * UNITS[unit]

    def earlier(self, symbol: str, value: float, unit: str = "") -> float:
        """The result of an earlier line, in N and mm."""
        return value

    def derive(self, symbol: str, value: float, unit: str, text: str, clause: str = "") -> float:
        """A line of working whose result, in its printed unit, then stands as an input of that symbol."""
        return float(self.let(symbol, value, unit, text, clause)) / UNITS[unit] + 0.0

    def number(self, value: float, unit: str = "") -> float:
        """A constant to be printed where it stands, not folded into its neighbours."""
        return value * UNITS[unit]

    def rounded(self, formula: Value, exact: Value) -> Value:
        """The exact value, printed as a formula whose figures were rounded for print."""
        return exact

    def bare(self, value: float, unit: str) -> float:
        """A value as a pure number of `unit`, for an empirical formula."""
        return value / UNITS[unit]

    def factored(self, factors: Value, values: Sequence[float]) -> Value:
        """The sum of each case's factor times its value: for one combination, or as a column for many."""
        if type(factors) is ndarray:
            return factors.dot(values)[:, None]
        return sum(map(mul, factors, values), 0.0)

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Whatever is written meanwhile is thrown away."""
        yield

    def along(self, axis: str) -> None:
        """Set the axis in hand."""

    def heading(self, text: str, key: str = "") -> None:
        """Start a part of the block. `key` tells its values from those of the same name in other parts."""

    def note(self, text: str, clause: str = "") -> None:
        """A line of words."""

    def table(self, columns: list[str], rows: list[list[str]], *, words: int = 1) -> None:
        """A table whose first `words` columns hold plain text, which may be the user's."""

    def block(self, key: str, title: str, subtitle: str = "") -> None:
        """Start a block. The subtitle is plain text, and may be the user's."""


class Recorder(Pad):
    recording = True

    def __init__(self) -> None:
        self.max, self.min = partial(call, "max", max), partial(call, "min", min)
        self.sqrt, self.exp = partial(call, "√", math.sqrt), partial(call, "exp", math.exp)
        self.cbrt = partial(call, "³√", math.cbrt)
        self.pi = term(math.pi, "π", "π")
        self.blocks: list[Block] = []
        self.lines: list[Line] = []
        self.values: dict[str, float] = {}
        self._axis = self._part = ""
        self._derived: set[str] = set()
        # By the id of a line. Every line is kept alive, so that no id is used twice.
        self.axis_of: dict[int, str] = {}
        self._written: list[Line] = []

    def let(self, symbol: str, value: Value, unit: str, text: str, clause: str = "", status: str = "") -> Value:
        is_of_an_axis = "{a}" in symbol
        symbol = symbol.replace("{a}", self._axis)
        formula, numbers = (value.symbols, value.numbers) if isinstance(value, Term) else ("", "")
        size = float(value) / UNITS[unit]
        result = show_result(size)
        if " " not in numbers and numbers.strip("()").partition(UNIT_SPACE)[0] == result:
            numbers = ""
        self.lines.append(
            {
                "kind": "value",
                "text": text.replace("{a}", self._axis),
                "clause": clause,
                "symbol": symbol,
                "formula": "" if formula in (symbol, result) else formula,
                "numbers": "" if numbers == formula else numbers,
                "result": result,
                "unit": unit,
                "status": status,
            }
        )
        self._written.append(self.lines[-1])
        if is_of_an_axis:
            self.axis_of[id(self.lines[-1])] = self._axis
        if key := key_of(symbol):
            self.values[key + self._part] = size
        return quantity(symbol, value, result, unit)

    def given(self, symbol: str, value: float, unit: str = "") -> float:
        return named(symbol, value * UNITS[unit], unit, 4 if symbol in self._derived else INPUT_FIGURES)

    def earlier(self, symbol: str, value: float, unit: str = "") -> float:
        return quantity(symbol, float(value), show_result(float(value) / UNITS[unit]), unit)

    def derive(self, symbol: str, value: float, unit: str, text: str, clause: str = "") -> float:
        self._derived.add(symbol)
        return super().derive(symbol, value, unit, text, clause)

    def number(self, value: float, unit: str = "") -> float:
        bare = named("", value * UNITS[unit], unit, INPUT_FIGURES)
        return term(bare, bare.numbers, bare.numbers)

    def rounded(self, formula: Value, exact: Value) -> Value:
        shown = constant(formula)
        return term(exact, shown.symbols, shown.numbers, shown.rank)

    def bare(self, value: float, unit: str) -> float:
        return named(constant(value).symbols, float(value) / UNITS[unit])

    def factored(self, factors: Value, values: Sequence[float]) -> Value:
        terms = [constant(factor) * value for factor, value in zip(factors, values, strict=False) if factor and value]
        return reduce(add, terms) if terms else 0.0

    @contextmanager
    def paused(self) -> Iterator[None]:
        kept = self.lines, self.values
        self.lines, self.values = [], {}
        yield
        self.lines, self.values = kept

    def along(self, axis: str) -> None:
        self._axis = axis

    def heading(self, text: str, key: str = "") -> None:
        self._part = f"_{key}" if key else ""
        self.lines.append({"kind": "heading", "text": text.replace("{a}", self._axis)})

    def note(self, text: str, clause: str = "") -> None:
        self.lines.append({"kind": "note", "text": text.replace("{a}", self._axis), "clause": clause})

    def table(self, columns: list[str], rows: list[list[str]], *, words: int = 1) -> None:
        self.lines.append({"kind": "table", "columns": columns, "rows": rows, "words": words})

    def block(self, key: str, title: str, subtitle: str = "") -> None:
        self.lines, self.values, self._part = [], {}, ""
        self.blocks.append({"key": key, "title": title, "subtitle": subtitle, "lines": self.lines})
