"""Finding the level at which something is greatest, to the nearest millimetre."""

from collections.abc import Callable, Iterable
from itertools import pairwise

GOLDEN = (5**0.5 - 1) / 2
STEPS = 8
# Refining stops at this share of the height.
FINENESS = 1 / 400


def greatest_level(size_at: Callable[[float], float], h: float, also: Iterable[float] = ()) -> float:
    """Strictly between the ends. Even steps and the levels in `also` are tried, and each peak among them is refined."""
    sizes: dict[float, float] = {}

    def size(y: float) -> float:
        y = _inside(y, h)
        if y not in sizes:
            sizes[y] = size_at(y)
        return sizes[y]

    levels = sorted({_inside(y, h) for y in (*(h * i / STEPS for i in range(STEPS + 1)), *also)})
    for i, y in enumerate(levels):
        low, high = levels[max(i - 1, 0)], levels[min(i + 1, len(levels) - 1)]
        if size(low) <= size(y) >= size(high) and size(y) > min(size(low), size(high)):
            _refine(size, low, high, max(2.0, h * FINENESS))
    return max(sizes, key=sizes.__getitem__)


def greatest_level_if_smooth(size_at: Callable[[float], float], h: float) -> float:
    """As `greatest_level`, in four tries, for a size that is close to a parabola."""
    levels = [_inside(h * share, h) for share in (0.25, 0.5, 0.75)]
    sizes = {y: size_at(y) for y in levels}
    rise, fall = (sizes[upper] - sizes[lower] for lower, upper in pairwise(levels))
    if rise > fall:
        vertex = _inside(h / 2 + h / 8 * (rise + fall) / (rise - fall), h)
        sizes[vertex] = size_at(vertex)
    return max(sizes, key=sizes.__getitem__)


def _inside(y: float, h: float) -> float:
    return min(max(float(round(y)), 1.0), h - 1)


def _refine(size: Callable[[float], float], low: float, high: float, fineness: float) -> None:
    lower, upper = high - GOLDEN * (high - low), low + GOLDEN * (high - low)
    while high - low > fineness:
        if size(lower) < size(upper):
            low, lower, upper = lower, upper, lower + GOLDEN * (high - lower)
        else:
            high, upper, lower = upper, lower, upper - GOLDEN * (upper - low)
