"""A number that remembers how it was reached, so that each formula is written once.

A clause function does ordinary arithmetic. Given floats it is fast; given terms, the same arithmetic also yields the
formula in symbols and with its numbers put in. Printed text is plain: `f_k` has a subscript and `f_b^0.7` a power.
"""

from collections.abc import Callable
from typing import Self

from calcs.engine.numbers import UNITS, show

SUM, QUOTIENT, PRODUCT, POWER, ATOM = range(5)
UNIT_SPACE = "\u00a0"


class Term(float):
    __slots__ = ("numbers", "rank", "symbols")
    symbols: str
    numbers: str
    rank: int

    def __new__(cls, value: float, symbols: str, numbers: str, rank: int = ATOM) -> Self:
        term = float.__new__(cls, value)
        term.symbols, term.numbers, term.rank = symbols, numbers, rank
        return term

    def __add__(self, other: float) -> "Term":
        return _join(float(self) + float(other), self, " + ", other, SUM, SUM, SUM)

    def __radd__(self, other: float) -> "Term":
        return constant(other) + self

    def __sub__(self, other: float) -> "Term":
        return _join(float(self) - float(other), self, " − ", other, SUM, SUM, QUOTIENT)

    def __rsub__(self, other: float) -> "Term":
        return constant(other) - self

    def __mul__(self, other: float) -> "Term":
        (ls, ln), (rs, rn) = _wrap(self, PRODUCT), _wrap(constant(other), PRODUCT)
        sign = " × " if rs[0].isdigit() else " "
        return Term(float(self) * float(other), ls + sign + rs, f"{ln} × {rn}", PRODUCT)

    def __rmul__(self, other: float) -> "Term":
        return constant(other) * self

    def __truediv__(self, other: float) -> "Term":
        return _join(float(self) / float(other), self, " / ", other, QUOTIENT, PRODUCT, POWER)

    def __rtruediv__(self, other: float) -> "Term":
        return constant(other) / self

    def __pow__(self, other: float, modulo: None = None) -> "Term":
        symbols, numbers = _wrap(self, ATOM)
        if self.rank == ATOM and UNIT_SPACE in numbers and not numbers.startswith("("):
            numbers = f"({numbers})"
        power = constant(other)
        raised = ("²", "²") if power.symbols == "2" else (f"^{power.symbols}", f"^{power.numbers}")
        return Term(float(self) ** float(other), symbols + raised[0], numbers + raised[1], POWER)

    def __neg__(self) -> "Term":
        symbols, numbers = _wrap(self, QUOTIENT)
        return Term(-float(self), f"−{symbols}", f"−{numbers}", SUM)

    def __abs__(self) -> "Term":
        return Term(abs(float(self)), f"|{self.symbols}|", f"|{self.numbers}|")


def named(symbol: str, value: float, unit: str = "", figures: int = 4) -> Term:
    text = show(float(value) / UNITS[unit], figures)
    if unit:
        text += UNIT_SPACE + unit
    return Term(value, symbol, f"({text})" if value < 0 else text)


def constant(value: float) -> Term:
    if isinstance(value, Term):
        return value
    text = show(value, 8)
    return Term(value, text, text, SUM if value < 0 else ATOM)


def call(name: str, function: Callable[..., float], *arguments: float) -> Term:
    terms = [constant(argument) for argument in arguments]
    symbols, numbers = ", ".join(t.symbols for t in terms), ", ".join(t.numbers for t in terms)
    return Term(function(*map(float, terms)), f"{name}({symbols})", f"{name}({numbers})", POWER)


def _wrap(term: Term, least_rank: int) -> tuple[str, str]:
    if term.rank < least_rank:
        return f"({term.symbols})", f"({term.numbers})"
    return term.symbols, term.numbers


def _join(value: float, left: Term, sign: str, right: float, rank: int, left_rank: int, right_rank: int) -> Term:
    (ls, ln), (rs, rn) = _wrap(left, left_rank), _wrap(constant(right), right_rank)
    return Term(value, ls + sign + rs, ln + sign + rn, rank)
