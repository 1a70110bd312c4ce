"""Finding the level at which something is greatest, to the nearest millimetre."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import pairwise

GOLDEN = (5**0.5 - 1) / 2
STEPS = 8
# Refining stops at this share of the height.
FINENESS = 1 / 400


def greatest_level(size_at: Callable[[float], float], h: float, also: Iterable[float] = ()) -> float:
    """Strictly between the ends. Even steps and the levels in `also` are tried, and each peak among them is refined."""
    levels = sorted({*_even_steps(h), *[_inside(y, h) for y in also]})
    at_levels = list(map(size_at, levels))
    sizes = dict(zip(levels, at_levels, strict=True))

    def size(y: float) -> float:
        y = min(float(round(y)), h - 1)
        if y not in sizes:
            sizes[y] = size_at(y)
        return sizes[y]

    for i, here in enumerate(at_levels):
        low, high = i and i - 1, min(i + 1, len(levels) - 1)
        if at_levels[low] <= here >= at_levels[high] and here > min(at_levels[low], at_levels[high]):
            _refine(size, levels[low], levels[high], max(2.0, h * FINENESS))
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


@lru_cache(maxsize=16)
def _even_steps(h: float) -> list[float]:
    return [_inside(h * i / STEPS, h) for i in range(STEPS + 1)]


def _inside(y: float, h: float) -> float:
    return min(max(float(round(y)), 1.0), h - 1)


def _refine(size: Callable[[float], float], low: float, high: float, fineness: float) -> None:
    lower, upper = high - GOLDEN * (high - low), low + GOLDEN * (high - low)
    while high - low > fineness:
        if size(lower) < size(upper):
            low, lower, upper = lower, upper, lower + GOLDEN * (high - lower)
        else:
            high, upper, lower = upper, lower, upper - GOLDEN * (upper - low)
