"""The actions as one table, by strip, load case and profile. A combination's loads are its factors times that table."""

from collections.abc import Callable
from copy import copy
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

import numpy as np

from calcs.engine.context import Context
from calcs.engine.pad.arrays import Array
from calcs.engine.statics.actions import Action
from calcs.engine.statics.applied import actions_on
from calcs.engine.statics.profiles import (
    AtALevel,
    Axial,
    Couple,
    Horizontal,
    Hung,
    LintelMoment,
    Profile,
    Span,
    Uniform,
    Weight,
)
from calcs.engine.statics.strips import shares, spread, strips
from calcs.engine.statics.uplift import Pull, UpliftSource, is_in_the_foundation, pull_of, uplift_sources

T = TypeVar("T")


class Part(NamedTuple):
    """One profile of an action, by their places in the loading's lists."""

    action: int
    profile: int
    size: float
    component: str


class Strap(NamedTuple):
    """`loads` gives `pull_of` its four sums, by strip and case. `ends` are profiles, each with its sense."""

    source: UpliftSource
    loads: Array
    ends: list[tuple[int, float]]


class Loading:
    """`sizes` is for the length that is checked: the whole of a column, and one metre of a wall."""

    def __init__(self, ctx: Context) -> None:
        self.ctx, self.member = ctx, ctx.member
        self.every_action = actions_on(ctx)
        self.actions = [action for action in self.every_action if action.is_on_the_section]
        self.spreads = [spread(self.member, ctx.tables, action) for action in self.actions]
        self.strips = strips(self.member, self.actions, self.spreads)
        self.shares = shares(self.member, self.strips, self.spreads)
        self.factor_count = len(self.member.loads) + 2
        self._memo: dict[str, Any] = {}
        self._places: dict[Profile, int] = {}
        self.parts = [
            Part(i, self._place_of(profile), size, component)
            for i, action in enumerate(self.actions)
            for profile, size, component in action.unit_loads()
            if not self._goes_straight_to_the_restraint(profile)
        ]
        self.uplift_sources = uplift_sources(self.actions)
        self.straps = list(map(self._strap, self.uplift_sources)) if self.member.tie else []
        self.profiles = list(self._places)
        self.is_one_piece = np.array([strip.is_one_piece for strip in self.strips])
        self.part_sizes = self._part_sizes()
        self.sizes = np.zeros((len(self.strips), self.factor_count, len(self.profiles)))
        factors = _indices([self.actions[part.action].factor for part in self.parts])
        profiles = _indices([part.profile for part in self.parts])
        np.add.at(self.sizes.transpose(1, 2, 0), (factors, profiles), self.part_sizes.T)

    def under(self, ctx: Context) -> "Loading":
        """The same, for a variant of the member that has the same actions."""
        same = copy(self)
        same.ctx, same.member = ctx, ctx.member
        if any(action.is_concentrated for action in self.actions):
            # So that the sheet lists the values that the spreads used.
            spread(ctx.member, ctx.tables, next(action for action in self.actions if action.is_concentrated))
        return same

    def once(self, key: str, work_out: Callable[[], T]) -> T:
        """For what follows from the actions alone, so that every variant of the member shares it."""
        if key not in self._memo:
            self._memo[key] = work_out()
        return self._memo[key]

    def _part_sizes(self) -> Array:
        """By strip and part. Forces that are tried in each sense add by their sizes."""
        profiles = [self.profiles[part.profile] for part in self.parts]
        sizes = [
            abs(part.size) if each.is_reversible else part.size for part, each in zip(self.parts, profiles, strict=True)
        ]
        is_taken = self.is_one_piece[:, None] | np.array([each.axis != "b" for each in profiles], dtype=bool)
        found: Array = self.shares[:, _indices([part.action for part in self.parts])] * sizes * is_taken
        return found

    def by_case(self, multiples: Array) -> Array:
        """From a figure for each action, along the last axis, to their total for each factor."""
        totals: Array = multiples @ self._factor_of_each_action
        return totals

    @cached_property
    def _factor_of_each_action(self) -> Array:
        return np.eye(self.factor_count)[[action.factor for action in self.actions]]

    @cached_property
    def N(self) -> Array:
        return np.array([action.force.N for action in self.actions])

    def design_sizes(self, factors: Array, on_strips: Array) -> Array:
        """By combination and profile, with the pull in any strap."""
        sizes = _on_each_strip(factors, on_strips, self.sizes)
        of_straps = _on_each_strip(factors, on_strips, self._strap_loads) if self.straps else sizes
        for number, strap in enumerate(self.straps):
            pull = pull_of(self.member, *of_straps[:, 4 * number : 4 * number + 4].T)
            arms = {"": 1.0, "b": pull.e_b * self.is_one_piece[on_strips], "t": pull.e_t}
            for profile, sense in strap.ends:
                sizes[:, profile] += sense * pull.force * arms[self.profiles[profile].axis]
        return sizes

    @cached_property
    def _strap_loads(self) -> Array:
        return np.concatenate([strap.loads for strap in self.straps], axis=2)

    def pull(self, strap: Strap, factors: Array, on_strips: Array) -> Pull:
        return pull_of(self.member, *_on_each_strip(factors, on_strips, strap.loads).T)

    def has_lateral(self, axis: str = "") -> bool:
        return any(profile.is_lateral and profile.axis in (axis or self.member.axes) for profile in self.profiles)

    def has_forces_along(self, axis: str) -> bool:
        return any(profile.axis == axis for profile in self.profiles)

    def has_a_growing_moment(self, axis: str) -> bool:
        """Down from the top, with no lateral load."""
        return any(
            isinstance(profile, Horizontal | LintelMoment) and profile.axis == axis and not profile.is_lateral
            for profile in self.profiles
        )

    def shear_can_arise(self, axis: str, span: Span) -> bool:
        along = [profile for profile in self.profiles if profile.axis == axis]
        return any(isinstance(profile, Horizontal | Hung) or profile.restraint(span).force for profile in along)

    @cached_property
    def kinks(self) -> list[float]:
        """Between the ends."""
        h = self.member.geometry.h
        return sorted({level for profile in self.profiles for level in profile.kinks if 0 < level < h})

    @cached_property
    def has_steps(self) -> bool:
        """Whether a vertical load, or its moment, comes in below the top."""
        h = self.member.geometry.h
        applied = (profile for profile in self.profiles if not (profile.is_lateral or isinstance(profile, Weight)))
        return any(level < h for profile in applied for level in profile.kinks)

    @cached_property
    def loaded_levels(self) -> list[float]:
        """The top, and each beam below it."""
        beams = (action.level for action in self.actions if action.source.kind == "beams")
        return sorted({self.member.geometry.h, *map(float, beams)}, reverse=True)

    def is_uniform(self, axis: str) -> bool:
        """Whether its only lateral load along this axis is a pressure over the whole height."""
        return all(isinstance(each, Uniform) for each in self.profiles if each.is_lateral and each.axis == axis)

    def _place_of(self, profile: Profile) -> int:
        return self._places.setdefault(profile, len(self._places))

    def _goes_straight_to_the_restraint(self, profile: Profile) -> bool:
        is_at_the_top = type(profile) is Horizontal and profile.z == self.member.geometry.h
        return is_at_the_top and not self.member.has_free_top(profile.axis)

    def _strap(self, source: UpliftSource) -> Strap:
        """It pulls down on what lifts, and up at its anchor, unless that is in the foundation."""
        member, g, pad = self.member, self.member.geometry, self.ctx.pad
        assert member.tie
        N = np.zeros(len(self.actions))
        N[source.actions] = self.N[source.actions]
        upward, e_b, e_t = np.minimum(N, 0), *np.array([(action.e_b, action.e_t) for action in self.actions]).T
        loads = np.stack([self.by_case(self.shares * each) for each in (N, upward, upward * e_b, upward * e_t)], axis=2)
        lifting: Action = next(self.actions[i] for i in source.actions if self.N[i] < 0)
        ends = [(lifting.level, lifting.level, 1.0)]
        if not is_in_the_foundation(member):
            h = pad.given("h", g.h, "mm")
            ends.append((h - pad.given("h_a", member.tie.depth, "mm"), h, -1.0))
        profiles: list[tuple[AtALevel, float]] = []
        for z, restrained_at, sense in ends:
            number = 0 if restrained_at == g.h else lifting.case + 1
            profiles.append((Axial(z, is_strap=True, number=number), sense))
            profiles += [
                (Couple(z, restrained_at, axis=axis, is_strap=True, number=number), sense)
                for axis, arms in (("b", e_b), ("t", e_t))
                if (upward * arms).any()
            ]
        return Strap(source, loads, [(self._place_of(profile), sense) for profile, sense in profiles])


def _indices(places: list[int]) -> Array:
    return np.array(places, dtype=int)


def _on_each_strip(factors: Array, on_strips: Array, table: Array) -> Array:
    """Each combination's factors times the table of its own strip. The combinations of a strip lie together."""
    if len(table) == 1 or not len(factors):
        product: Array = factors @ table[0]
        return product
    starts = [0, *(np.flatnonzero(on_strips[1:] != on_strips[:-1]) + 1).tolist(), len(factors)]
    product = np.empty((len(factors), table.shape[2]))
    for low, high in pairwise(starts):
        np.dot(factors[low:high], table[on_strips[low]], out=product[low:high])
    return product
