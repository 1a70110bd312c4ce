"""The levels at which a member is cut."""

from functools import cached_property

import numpy as np

from calcs.engine.pad.arrays import Array, Value
from calcs.engine.statics.loading import Loading


class Levels:
    """Each set starts with the sections that a sheet always shows, so that they win a tie."""

    def __init__(self, loading: Loading) -> None:
        self.loading, self.h = loading, loading.member.geometry.h
        # Without lateral load the forces run straight from one kink to the next, so nothing between them is worse.
        self.are_curved = any(profile.is_lateral for profile in loading.profiles)
        self.keys = {self.h: "top", self.h / 2: "mid", 0.0: "base"}
        self.sections = np.array([self.h, self.h / 2, 0.0])
        # The search ranks the combinations at these, and then looks between them in the worst.
        self.every = self._in_steps(16 if self.are_curved else 0, first=(self.h, self.h / 2, 0.0))

    @cached_property
    def finest(self) -> Array:
        return self._in_steps(64 if self.are_curved else 0, first=(self.h / 2, self.h, 0.0))

    @cached_property
    def upper(self) -> Array:
        """Above mid-height, and below the top."""
        return self.every[(self.every > self.h / 2) & (self.every < self.h)]

    @cached_property
    def buckling(self) -> Value:
        """6.1.3(5): mid-height, and halfway up to each beam. Under a beam in the lower half, its bearing too."""
        levels = dict.fromkeys(y for z in self.loading.loaded_levels for y in (min(z, self.h / 2), z / 2))
        return np.array(list(levels)) if len(levels) > 1 else self.h / 2

    def _in_steps(self, count: int, first: tuple[float, ...]) -> Array:
        h, steps = self.h, []
        if count:
            steps = [float(round(h * i / count)) for i in range(1, count) if 2 * i != count]
            # The line of thrust turns sharply just under a light top.
            steps += [*(float(round(h - h / count / 3**i)) for i in (1, 2)), h - 1]
        return np.array(list(dict.fromkeys([*first, *self.loading.kinks, *(y for y in steps if 0 < y < h)])))
