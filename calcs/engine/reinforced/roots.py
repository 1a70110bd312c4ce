"""The root finders that the section solvers use."""

import math
from collections.abc import Callable

from calcs.engine.errors import NoConvergenceError

MAX_STEPS = 200
MAX_PAIR_STEPS = 14
NUDGE = 1e-3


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
            step = x - math.copysign(NUDGE * (high - low), y)
        elif y != y_last and (count == 1 or abs(y) < 0.7 * best):
            step = x - y * (x - x_last) / (y - y_last)
        else:
            step = low
        x_last, y_last, best = x, y, min(best, abs(y))
        x = step if low < step < high else (low + high) / 2
    raise NoConvergenceError


def find_pair(f: Callable[[float, float], tuple[float, float]], x: float, y: float, tolerance: float) -> bool:
    """Whether Broyden's method, from (x, y), brought both values of f within `tolerance` at the last point tried.

    Both unknowns stay between 0 and 1. It is quick but has no bracket, so the caller needs a surer way in reserve.
    """
    dx, dy = math.copysign(NUDGE, 0.5 - x), math.copysign(NUDGE, 0.5 - y)
    (p_x, q_x), (p_y, q_y), (p, q) = f(x + dx, y), f(x, y + dy), f(x, y)
    a, b, c, d = (p_x - p) / dx, (p_y - p) / dy, (q_x - q) / dx, (q_y - q) / dy
    for _ in range(MAX_PAIR_STEPS):
        if abs(p) <= tolerance and abs(q) <= tolerance:
            return True
        determinant = a * d - b * c
        if not determinant:
            break
        dx, dy = (b * q - d * p) / determinant, (c * p - a * q) / determinant
        x, y, length = x + dx, y + dy, dx * dx + dy * dy
        if not (0 < x < 1 and 0 < y < 1 and length):
            break
        p, q = f(x, y)
        a, b, c, d = a + p * dx / length, b + p * dy / length, c + q * dx / length, d + q * dy / length
    return False
