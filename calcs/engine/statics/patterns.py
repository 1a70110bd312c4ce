"""Which loads are taken high, and which low or absent, together."""

import math
from collections.abc import Iterable, Sequence
from itertools import chain, combinations, groupby, pairwise

# N, M_b and M_t at the top.
Effect = tuple[float, float, float]
# With more directions of bending than this to tell apart, evenly spaced ones are used.
MOST_DIRECTIONS = 36


def every_choice(count: int) -> list[frozenset[int]]:
    """All of them first, then none, then the rest."""
    sizes = dict.fromkeys((count, 0, *range(1, count)))
    return [frozenset(chosen) for size in sizes for chosen in combinations(range(count), size)]


def extreme_choices(effects: Sequence[Effect]) -> list[frozenset[int]]:
    """The choices whose totals are corners: the total of any other lies between them.

    For each direction of bending, the loads are put in order of eccentricity and each cut is tried both ways.
    """
    everything = frozenset(range(len(effects)))
    found = {everything: None, frozenset(): None}
    for angle in _directions(effects):
        cos, sin = math.cos(angle), math.sin(angle)
        # A load that lifts is a load that presses, left out.
        signs = [-1 if (N or M_b * cos + M_t * sin) < 0 else 1 for N, M_b, M_t in effects]
        slopes = [
            math.atan2(sign * (M_b * cos + M_t * sin) / 100, sign * N)
            for sign, (N, M_b, M_t) in zip(signs, effects, strict=True)
        ]
        chosen = {i for i, sign in enumerate(signs) if sign < 0}
        for _, alike in groupby(sorted(everything, key=slopes.__getitem__), key=lambda i: round(slopes[i], 9)):
            found |= dict.fromkeys((frozenset(chosen), everything - chosen))
            chosen ^= set(alike)
    return list(found)


def _directions(effects: Sequence[Effect]) -> Iterable[float]:
    """One between each two at which the order of eccentricity changes. 0 is along b, and π/2 along t."""
    differences = (
        (N_2 * M_b1 - N_1 * M_b2, N_2 * M_t1 - N_1 * M_t2)
        for (N_1, M_b1, M_t1), (N_2, M_b2, M_t2) in combinations(effects, 2)
    )
    moments = (effect[1:] for effect in effects if not effect[0])
    changes = sorted({round(math.atan2(x, -y) % math.pi, 9) for x, y in chain(differences, moments) if x or y})
    if len(changes) > MOST_DIRECTIONS:
        return [math.pi * i / MOST_DIRECTIONS for i in range(MOST_DIRECTIONS)]
    return [(low + high) / 2 for low, high in pairwise([*changes, changes[0] + math.pi])] if changes else [0.0]


def sources(effects: dict[int, Effect]) -> list[list[int]]:
    """The cases in groups: loads at one eccentricity and of one sign are one source."""
    groups: dict[tuple[float, ...], list[int]] = {}
    for case, effect in effects.items():
        if any(effect):
            groups.setdefault(line_of_action(effect), []).append(case)
    return list(groups.values())


def line_of_action(effect: Effect) -> tuple[float, ...]:
    """The same for loads that differ only in size."""
    size = abs(effect[0]) or math.hypot(*effect) or 1.0
    return tuple(round(part / size, 6) + 0.0 for part in effect)
