"""Functions that only the loads need. Each prints itself when its argument does."""

import math
from collections.abc import Callable
from functools import reduce

from calcs.engine.pad.arrays import plus
from calcs.engine.pad.formulas import Term, call


def _printed(name: str, function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda value: call(name, function, value) if isinstance(value, Term) else function(value)


ln, sin, cos = _printed("ln", math.log), _printed("sin", math.sin), _printed("cos", math.cos)
tan, arctan = _printed("tan", math.tan), _printed("arctan", math.atan)


def total(parts: list[float]) -> float:
    return reduce(plus, parts, 0.0)
