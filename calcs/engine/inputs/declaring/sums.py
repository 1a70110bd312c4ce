"""Arithmetic in a number field, such as 4.2*3.1*1.5."""

import ast
import math
import operator
import re
from collections.abc import Callable

from calcs.engine.numbers import exact, parse_number

LONGEST_SUM = 120
_SIGNS = str.maketrans({"×": "*", "·": "*", "÷": "/", "−": "-", "–": "-"})
_OPERATOR = re.compile(r"[*/()×·÷=]|[\d.,)]\s*[-+−–]")
_NUMBER = re.compile(r"[\d.,]+(?:[eE][+-]?\d+)?", re.ASCII)
_DIGITS = re.compile(r"[\d.]+")
_SIZE = re.compile(r"[\d.,]+(\s*[xX]\s*[\d.,]+)+|\d{3,}(\.5)?\s*×\s*\d{3,}(\.5)?")
_DATE = re.compile(r"\d{1,2}([/-])\d{1,2}\1(\d\d|\d{4})|\d{4}-\d\d?-\d\d?")
_BRACKETED = re.compile(r"\(\s*([\d.,]+)\s*\)")
_RANGE = re.compile(r"(\d+)[-–](\d+)")
_OPERATIONS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}


def is_sum(text: str) -> bool:
    return bool(_OPERATOR.search(text))


def read_number(typed: str, read_one: Callable[[str], float] = parse_number) -> float:
    """A number or a sum. What is more likely a size, a date, a range or an accountant's minus is refused."""
    text = typed.strip()
    if len(text) > LONGEST_SUM:
        raise ValueError(f"A number or a sum may have up to {LONGEST_SUM} characters. Shorten it.")
    if _DIGITS.fullmatch(text):
        return read_one(text)
    if _SIZE.fullmatch(text):
        raise ValueError(f"“{text}” looks like a size. Give one number here; for a product, use *.")
    if bracketed := _BRACKETED.fullmatch(text):
        raise ValueError(f"Brackets alone may mean a minus. Type -{bracketed[1]} or {bracketed[1]}.")
    if not is_sum(text):
        return read_one(text)
    span = _RANGE.fullmatch(text)
    if _DATE.fullmatch(text) or (span and int(span[1]) < int(span[2])):
        raise ValueError(f"“{text}” looks like a date or a range. Give one number; for a sum, put spaces in it.")
    written = _NUMBER.sub(lambda number: exact(read_one(number[0])), text.removeprefix("=").translate(_SIGNS))
    try:
        value = _worked_out(ast.parse(written.strip(), mode="eval").body)
    except ZeroDivisionError:
        raise ValueError("This sum divides by zero.") from None
    except (SyntaxError, KeyError, ValueError, OverflowError):
        raise ValueError(f"“{text[:40]}” is not a number or a sum. Use digits, + − * / and brackets.") from None
    return float(f"{value:.12g}") if math.isfinite(value) else value


def _worked_out(node: ast.expr) -> float:
    if isinstance(node, ast.Constant) and type(node.value) in (int, float):
        return float(node.value)  # type: ignore[arg-type]
    if isinstance(node, ast.BinOp):
        return _OPERATIONS[type(node.op)](_worked_out(node.left), _worked_out(node.right))
    if isinstance(node, ast.UnaryOp):
        return _OPERATIONS[type(node.op)](_worked_out(node.operand))
    raise SyntaxError
