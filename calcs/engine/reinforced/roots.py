"""The one root finder that the section solvers use."""

import math
from collections.abc import Callable

from calcs.engine.errors import NoConvergenceError

MAX_STEPS = 200


def find_root(f: Callable[[float], float], low: float, high: float, guess: float, tolerance: float) -> float:
    """Where f, negative at `low` and positive at `high`, is within `tolerance` of zero. It is the last point tried.

    Secant steps from the guess, falling back on bisection whenever they leave the bracket or stop gaining.
    """
    x, x_last, y_last, best = min(max(guess, low), high), 0.0, 0.0, math.inf
    for count in range(MAX_STEPS):
        y = f(x)
        if abs(y) <= tolerance:
            return x
        if y < 0:
            low = x
        else:
            high = x
        if count == 0:
            step = x - math.copysign(1e-3 * (high - low), y)
        elif y != y_last and (count == 1 or abs(y) < 0.7 * best):
            step = x - y * (x - x_last) / (y - y_last)
        else:
            step = low
        x_last, y_last, best = x, y, min(best, abs(y))
        x = step if low < step < high else (low + high) / 2
    raise NoConvergenceError
