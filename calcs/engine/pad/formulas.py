"""A number that remembers how it was reached, so that each formula is written once.

A clause function does ordinary arithmetic. Given floats it is fast; given terms, the same arithmetic also yields the
formula in symbols and with its numbers put in. Printed text is plain: `f_k` has a subscript and `f_b^0.7` a power.
"""

from collections.abc import Callable
from functools import lru_cache

from calcs.engine.numbers import UNITS, show

SUM, QUOTIENT, PRODUCT, POWER, ATOM = range(5)
UNIT_SPACE = "\u00a0"


class Term(float):
    """Made by `term`, as a `__new__` of its own would double the cost of every step."""

    __slots__ = ("numbers", "rank", "symbols")
    symbols: str
    numbers: str
    rank: int

    def __add__(self, other: float) -> "Term":
        return _join(float(self) + float(other), self, " + ", other, SUM, SUM, SUM)

    def __radd__(self, other: float) -> "Term":
        return constant(other) + self

    def __sub__(self, other: float) -> "Term":
        return _join(float(self) - float(other), self, " − ", other, SUM, SUM, QUOTIENT)

    def __rsub__(self, other: float) -> "Term":
        return constant(other) - self

    def __mul__(self, other: float) -> "Term":
        left, right = self, constant(other)
        if left.rank < PRODUCT or right.rank < PRODUCT:
            left, right = _wrap(left, PRODUCT), _wrap(right, PRODUCT)
        symbols = f"{left.symbols}{' × ' if right.symbols[0].isdigit() else ' '}{right.symbols}"
        return term(float(self) * float(other), symbols, f"{left.numbers} × {right.numbers}", PRODUCT)

    def __rmul__(self, other: float) -> "Term":
        return constant(other) * self

    def __truediv__(self, other: float) -> "Term":
        return _join(float(self) / float(other), self, " / ", other, QUOTIENT, PRODUCT, POWER)

    def __rtruediv__(self, other: float) -> "Term":
        return constant(other) / self

    def __pow__(self, other: float, modulo: None = None) -> "Term":
        base = _wrap(self, ATOM)
        numbers = base.numbers
        if self.rank == ATOM and UNIT_SPACE in numbers and not numbers.startswith("("):
            numbers = f"({numbers})"
        power = constant(other)
        raised = ("²", "²") if power.symbols == "2" else (f"^{power.symbols}", f"^{power.numbers}")
        return term(float(self) ** float(other), base.symbols + raised[0], numbers + raised[1], POWER)

    def __neg__(self) -> "Term":
        inner = _wrap(self, QUOTIENT)
        made = Negative(-float(self))
        made.symbols, made.numbers, made.rank, made.size = f"−{inner.symbols}", f"−{inner.numbers}", SUM, self
        return made

    def __abs__(self) -> "Term":
        return term(abs(float(self)), f"|{self.symbols}|", f"|{self.numbers}|")


class Negative(Term):
    """Minus `size`. A sum prints it as a subtraction."""

    __slots__ = ("size",)
    size: Term


def term(value: float, symbols: str, numbers: str, rank: int = ATOM) -> Term:
    made = Term(value)
    made.symbols, made.numbers, made.rank = symbols, numbers, rank
    return made


def quantity(symbol: str, value: float, printed: str, unit: str) -> Term:
    """`printed` is the value in that unit, already rounded."""
    text = f"{printed}{UNIT_SPACE}{unit}" if unit else printed
    return term(value, symbol, f"({text})" if value < 0 else text)


def named(symbol: str, value: float, unit: str = "", figures: int = 4) -> Term:
    return quantity(symbol, value, show(float(value) / UNITS[unit], figures), unit)


def constant(value: float) -> Term:
    return value if isinstance(value, Term) else _literal(float(value))


def times(size: float, per_unit: float) -> float:
    """A load by what a unit of it gives. A factor of 1 is not printed, and a quotient needs no brackets."""
    if type(per_unit) is Negative:
        return -times(size, per_unit.size)
    if type(per_unit) is not Term:
        return size if per_unit == 1 else -size if per_unit == -1 else size * per_unit if per_unit else 0.0
    if per_unit.rank != QUOTIENT:
        return size * per_unit
    product = constant(size) * term(per_unit, per_unit.symbols, per_unit.numbers, PRODUCT)
    return term(product, product.symbols, product.numbers, QUOTIENT)


@lru_cache(maxsize=256)
def _literal(value: float) -> Term:
    text = show(value, 8)
    return term(value + 0.0, text, text, SUM if value < 0 else ATOM)


def call(name: str, function: Callable[..., float], *arguments: float) -> Term:
    terms = list(map(constant, arguments))
    symbols, numbers = ", ".join([t.symbols for t in terms]), ", ".join([t.numbers for t in terms])
    return term(function(*terms), f"{name}({symbols})", f"{name}({numbers})", POWER)


def _wrap(inner: Term, least_rank: int) -> Term:
    return inner if inner.rank >= least_rank else term(inner, f"({inner.symbols})", f"({inner.numbers})")


def _join(value: float, left: Term, sign: str, right: float, rank: int, left_rank: int, right_rank: int) -> Term:
    right = constant(right)
    if left.rank < left_rank or right.rank < right_rank:
        left, right = _wrap(left, left_rank), _wrap(right, right_rank)
    return term(value, f"{left.symbols}{sign}{right.symbols}", f"{left.numbers}{sign}{right.numbers}", rank)
