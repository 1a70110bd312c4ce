"""The most that bending can use of a reinforced column, over a group of combinations.

More moment never helps. More axial load may, so the greatest moments are tried at both ends of the range of N, and at
each kink of the method's curve between them. From one kink to the next the curve is concave, and the additional
moment is linear, so the utilisation is greatest at an end.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable

from calcs.engine.checks.rule import WORST_LEVEL, Outcome, Place
from calcs.engine.errors import NoConvergenceError
from calcs.engine.reinforced.method import Method
from calcs.engine.statics.forces import BASE, NO_MOMENT, TOP, Actions

# The strain method's surface is convex only to within its rectangular block's approximation.
MARGIN = 1.01


def moment_and_loads(least: Actions, most: Actions, place: Place, name: str) -> tuple[float, float, float] | None:
    """The greatest first-order moment along an axis, and the range of N. None where the place cannot arise."""
    bending, pushed = most.bending[name], most.is_pushed_along(name, place.lateral_along)
    if place.level is not WORST_LEVEL:
        at = place.level.section
        return bending.M[at] + pushed * bending.M_w_at[at], least.N[at], most.N[at]
    along = most.bending[place.lateral_along]
    if not along.lateral or (along.is_steady and along.is_uniform):
        return None
    return max(bending.M) + pushed * bending.M_w, least.N[TOP], most.N[BASE]


def worst_between(
    method: Method, moments_at: Callable[[float], dict[str, float]], N_least: float, N_most: float
) -> float | None:
    """The greatest rank at any N in the range. `moments_at` gives the moments, along one axis or both, at a load."""
    greatest = moments_at(N_most)
    if min(greatest.values()) < NO_MOMENT:
        return None
    kinks = method.kinks
    loads = {N_least, N_most, *kinks[bisect_right(kinks, N_least) : bisect_left(kinks, N_most)]}
    ahead = method.bulge(loads) * (N_most - N_least) if len(greatest) > 1 else 0.0
    try:
        return MARGIN * max([demand_and_resistance(method, N, moments_at(N + ahead)).rank for N in loads])
    except NoConvergenceError:
        return math.inf


def demand_and_resistance(method: Method, N: float, moments: dict[str, float]) -> Outcome:
    if len(moments) == 2:
        return method.biaxial(N, moments["b"], moments["t"])
    ((name, M),) = moments.items()
    return Outcome(M, method.moment(method.shape.axis(name), N))
