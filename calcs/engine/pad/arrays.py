"""Arithmetic that serves for one figure and for an array of them, so that a clause is written once for both."""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any, TypeAlias

import numpy as np
from numpy import ndarray

from calcs.engine.pad.formulas import Negative

# A float, a term, or an array with a row for each combination and a column for each level.
Value: TypeAlias = Any
Array: TypeAlias = ndarray[Any, Any]

# Once it has freed a block this large, glibc keeps twice as much for reuse: see mallopt(3). Otherwise it gives each
# array back to the system, and a third of a check's time goes on page faults.
np.empty(8_000_000, dtype=np.uint8)


def where(condition: Value, if_so: Value, if_not: Value) -> Value:
    """For one figure this is the branch that is taken, so that is what the sheet prints."""
    if type(condition) is ndarray:
        return np.where(condition, if_so, if_not)
    return if_so if condition else if_not


def anywhere(condition: Value) -> bool:
    return bool(np.count_nonzero(condition) if type(condition) is ndarray else condition)


def everywhere(condition: Value) -> bool:
    return bool(np.count_nonzero(condition) == condition.size if type(condition) is ndarray else condition)


def greatest(*values: Value) -> Value:
    return reduce(np.maximum, values) if ndarray in map(type, values) else max(values)


def least(*values: Value) -> Value:
    return reduce(np.minimum, values) if ndarray in map(type, values) else min(values)


def _for_both(of_one: Callable[[float], float], of_many: Callable[[Array], Array]) -> Callable[[Value], Value]:
    return lambda value: of_many(value) if type(value) is ndarray else of_one(value)


sqrt, exp = _for_both(math.sqrt, np.sqrt), _for_both(math.exp, np.exp)


def for_a_diagram(values: Array) -> Any:
    """As lists, to five significant figures. What is only rounding noise becomes 0."""
    sizes = np.clip(np.abs(values), 1e-5, 1e4)
    scale = 10.0 ** (4 - np.floor(np.log10(sizes)))
    return (np.rint(values * scale) / scale + 0.0).tolist()


def plus(first: Value, second: Value) -> Value:
    """A sum that prints no zero term."""
    if type(second) is not ndarray and not second:
        return first
    if type(first) is not ndarray and not first:
        return second
    return first - second.size if type(second) is Negative else first + second


def size_of(value: Value) -> Value:
    """Without its sign, and printed as plainly as it can be."""
    if type(value) is Negative:
        return size_of(value.size)
    return abs(value) if type(value) is ndarray or value < 0 else value
