"""The forces at any cut through the member: in one combination, or in many at once as arrays.

The checks read sizes. Loads that keep their signs are summed, and each that is tried in both senses adds to that size.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
from numpy import ndarray

from calcs.engine.numbers import show
from calcs.engine.pad.arrays import Array, Value, anywhere, everywhere, greatest, least, plus, size_of, where
from calcs.engine.pad.formulas import times
from calcs.engine.pad.working import Pad
from calcs.engine.statics.actions import NO_FORCE, NO_MOMENT
from calcs.engine.statics.levels import Levels
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.profiles import PINNED_BASE
from calcs.engine.statics.shape import Axis, Shape

SECTION_NAMES = {"top": "top", "mid": "mid-height", "base": "base"}


class Statics:
    """A member's loads on its supports. `can_lose_restraint` is whether a large eccentricity sets aside a ρ under 1."""

    def __init__(self, shape: Shape, loading: Loading, *, can_lose_restraint: bool) -> None:
        self.shape, self.loading, self.can_lose_restraint = shape, loading, can_lose_restraint
        self.levels = Levels(loading)
        # By name and axis: the places of the profiles that each sum takes.
        self.groups: dict[tuple[str, str], list[int]] = {}
        for place, profile in enumerate(loading.profiles):
            name = "lateral" if profile.is_lateral else "hung" if profile.is_reversible else "signed"
            self.groups.setdefault((name, profile.axis), []).append(place)
            for bending in (1, -1) if profile.is_lateral else ():
                # A push towards the front compresses the front of a cantilever, and the back of a simple span.
                if profile.sense in (0, bending if shape.spans[profile.axis].free_top else -bending):
                    self.groups.setdefault((f"lateral {bending}", profile.axis), []).append(place)
        self._per_unit: dict[Any, Value] = {}
        self._units: dict[tuple[Any, ...], Array] = {}

    def per_unit(self, place: int, what: str, y: Value) -> Value:
        """`what` is `axial`, `moment` or `shear`; or `pinned`, for the moment with none at a restrained base."""
        # Only a plain float is sure to be printed the same way each time.
        key = (place, what, y) if type(y) is float else None
        if key in self._per_unit:
            return self._per_unit[key]
        profile = self.loading.profiles[place]
        span = self.shape.spans[profile.axis or "t"]
        found = profile.moment(y, span._replace(r=PINNED_BASE)) if what == "pinned" else getattr(profile, what)(y, span)
        found = size_of(found) if profile.is_reversible else found
        if key:
            self._per_unit[key] = found
        return found

    def units(self, group: tuple[str, str], what: str, y: Value) -> Array:
        """By profile and level, for one level or for one of `levels`."""
        key = group, what, y if isinstance(y, float) else id(y)
        if key not in self._units:
            table = self._units[key] = np.zeros((len(self.loading.profiles), 1 if isinstance(y, float) else len(y)))
            for place in self.groups[group]:
                table[place] = self.per_unit(place, what, y)
        return self._units[key]


@dataclass(eq=False)
class Forces:
    """`sizes` has each profile's design size, and `factors` each case's: as lists, or as arrays by combination."""

    statics: Statics
    pad: Pad
    sizes: Value
    factors: Value
    # Whether the strip is the member as one piece.
    is_one_piece: Value = True
    # The axes along which a ρ under 1.0 is set aside in every combination.
    lost_along: Collection[str] = ()
    # For forces that are being printed: the same ones as plain floats, to search their levels.
    plain: "Forces | None" = None
    # What several checks need is worked out once.
    memo: dict[Any, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.shape, self.loading, self.levels = self.statics.shape, self.statics.loading, self.statics.levels
        self.h, self.are_many = self.shape.h, type(self.sizes) is ndarray

    def rows(self, chosen: Any) -> Self:
        columns = self.sizes[chosen], self.factors[chosen], self.is_one_piece[chosen]
        return type(self)(self.statics, self.pad, *columns, self.lost_along)

    def row(self, index: int) -> Self:
        columns = self.sizes[index].tolist(), self.factors[index].tolist(), bool(self.is_one_piece[index, 0])
        return type(self)(self.statics, self.pad, *columns, self.lost_along)

    def forget(self) -> None:
        """Its sections refer back to it, so their arrays would otherwise wait for the garbage collector."""
        self.memo.clear()

    def factor(self, case: int) -> Value:
        return self.factors[:, [case]] if self.are_many else self.factors[case]

    def at(self, y: Value) -> "Section":
        """`y` is one level, one of `levels`, or an array with a row for each combination."""
        key = y if isinstance(y, float) else id(y)
        if key in self.memo:
            known: Section = self.memo[key]
            return known
        section = Section(self, y)
        # Only the three sections that are printed with the combination stand for every check.
        if section.key in SECTION_NAMES or not self.pad.recording:
            self.memo[key] = section
        return section

    def total(self, name: str, axis: str, what: str, y: Value) -> Value:
        """Of one group of profiles."""
        statics, places = self.statics, self.statics.groups.get((name, axis))
        if not places:
            return 0.0
        if self.are_many and (isinstance(y, float) or y.ndim == 1):
            return self.sizes.dot(statics.units((name, axis), what, y))
        total = 0.0
        for place in places:
            if self.are_many:
                total = total + self.sizes[:, [place]] * statics.per_unit(place, what, y)
            elif size := self.sizes[place]:
                unit = statics.per_unit(place, what, y)
                total = plus(total, times(size, unit) if self.pad.recording else size * unit)
        return total

    def vertical_moment(self, axis: str, y: Value, what: str = "moment") -> Value:
        return plus(size_of(self.total("signed", axis, what, y)), self.total("hung", axis, "moment", y))

    def lateral_moment(self, axis: str, y: Value) -> Value:
        if self.takes_lateral_at_ends(axis):
            return self.M_w(axis)
        return self.total("lateral", axis, "moment", y)

    def reversible_moment(self, axis: str, y: Value, sense: int, with_lateral: Value = True) -> Value:
        """The most that the gates and the lateral load can bend it in this sense, at a level of their own."""
        hung, peak = self.total("hung", axis, "moment", y), self.takes_lateral_at_ends(axis)
        if not anywhere(with_lateral):
            return hung
        lateral = self.total(
            f"lateral {sense}", axis, "moment", self.pad.number((self.plain or self).peak(axis), "mm") if peak else y
        )
        return plus(hung, lateral if everywhere(with_lateral) else lateral * with_lateral)

    def takes_lateral_at_ends(self, axis: str) -> bool:
        member = self.loading.member
        return member.options.lateral_at_ends and axis in member.axes and not self.shape.spans[axis].free_top

    def M_w(self, axis: str) -> Value:
        """The greatest lateral moment, which is at the `peak`."""
        if (key := ("M_w", axis)) not in self.memo:
            self.memo[key] = self.total("lateral", axis, "moment", self.peak(axis))
        return self.memo[key]

    def peak(self, axis: str) -> Value:
        if self.shape.spans[axis].free_top:
            return 0.0
        if self.loading.is_uniform(axis):
            return float(self.h) / 2
        return self.level_of(("peak", axis), lambda forces, y: forces.total("lateral", axis, "moment", y))

    def level_of(self, key: Any, size: Callable[["Forces", Array], Value], among: Array | None = None) -> Value:
        """Where a size is greatest. Mid-height stands for one that is the same at every level."""
        if key not in self.memo:
            levels = self.levels.finest if among is None else among
            sizes = np.broadcast_arrays(size(self.plain or self, levels), levels)[0]
            found = levels[np.argmax(sizes >= sizes.max(axis=-1, keepdims=True) * (1 - 1e-12), axis=-1)]
            self.memo[key] = np.broadcast_to(found, len(self.sizes))[:, None] if self.are_many else float(found)
        return self.memo[key]

    def is_pushed_along(self, axis: str, lateral_along: str) -> Value:
        """While lateral load that may act either way is along `lateral_along`."""
        return bool(lateral_along) and (axis == lateral_along or self.is_directed(axis))

    def is_directed(self, axis: str) -> Value:
        """Whether some lateral load keeps to this axis. Then all that is along it is taken to."""
        places = [i for i in self.statics.groups.get(("lateral", axis), ()) if self.loading.profiles[i].is_directed]
        if not (places and self.are_many):
            return any(self.sizes[place] for place in places)
        return self.sizes[:, places].any(axis=1, keepdims=True)

    @property
    def least_N(self) -> Value:
        """At the top, or just below where something pulls."""
        if "least_N" not in self.memo:
            plain = self.plain or self
            self.memo["least_N"] = least(*(plain.at(y).N for y in (float(self.h), *self.loading.kinks)))
        return self.memo["least_N"]

    def top_eccentricity(self, axis: str) -> Value:
        """The greatest at the top and under each beam. It is very great where there is a moment and no compression."""
        found = []
        for y in self.loading.loaded_levels:
            section = (self.plain or self).at(y)
            M = plus(section.M(axis), 0.0 if self.takes_lateral_at_ends(axis) or y < self.h else section.M_w(axis))
            found.append(where(M > NO_MOMENT, M / greatest(section.N, NO_FORCE), 0.0))
        return greatest(*found)

    def axis(self, name: str) -> Axis:
        """5.5.1.2: past a top eccentricity of a quarter of the depth, the top gives no fixity."""
        if (key := ("axis", name)) not in self.memo:
            axis = self.memo[key] = self.shape.axis(name)
            if self.statics.can_lose_restraint and axis.rho < 1:
                is_lost = name in self.lost_along or self.top_eccentricity(name) > 0.25 * axis.depth * (1 + 1e-12)
                h_ef = where(is_lost, axis.h_pinned, axis.h_ef)
                rho = where(is_lost, 1.0, axis.rho)
                self.memo[key] = replace(axis, rho=rho, h_ef=h_ef, slenderness=h_ef / axis.buckling_depth)
        found: Axis = self.memo[key]
        return found


class Section:
    """The forces at a cut. On a recorder, each is written as a line when it is first asked for."""

    __slots__ = ("forces", "key", "memo", "pad", "y")

    def __init__(self, forces: Forces, y: Value) -> None:
        self.forces, self.pad, self.y = forces, forces.pad, y
        self.memo: dict[Any, Value] = {}
        self.key = forces.levels.keys.get(y, "between") if isinstance(y, float) else ""

    def __str__(self) -> str:
        return SECTION_NAMES.get(self.key) or f"{show(self.y)} mm above the base"

    def is_among(self, levels: Value) -> bool:
        return self.y is levels or (isinstance(self.y, float) and anywhere(levels == self.y))

    @property
    def level(self) -> Value:
        """`y`, for use in formulas."""
        if not self.pad.recording or self.key != "between":
            return self.y
        if "y" not in self.memo:
            self.memo["y"] = self.pad.let("y", self.y, "mm", "Level above the base at which this is worst", "Solved")
        return self.memo["y"]

    @property
    def N(self) -> Value:
        if "N" not in self.memo:
            N = self.forces.total("signed", "", "axial", self.level)
            if self.forces.are_many and type(N) is not ndarray:
                N = np.zeros((len(self.forces.sizes), 1))
            self.memo["N"] = self.pad.let("N_y", N, "kN", "Axial load there")
        return self.memo["N"]

    def M(self, axis: str) -> Value:
        """From the vertical loads."""
        if (key := ("M", axis)) not in self.memo:
            M = self.forces.vertical_moment(axis, self.level)
            self.memo[key] = self._written("M_{a},y", axis, M, "Moment there from the vertical loads, along {a}")
        return self.memo[key]

    def M_w(self, axis: str) -> Value:
        if (key := ("M_w", axis)) not in self.memo:
            M = self.forces.lateral_moment(axis, self.level)
            self.memo[key] = self._written("M_w,{a},y", axis, M, "Lateral moment there, along {a}")
        return self.memo[key]

    def moment(self, axis: str, with_lateral: Value = True) -> Value:
        if not anywhere(with_lateral):
            return self.M(axis)
        return plus(self.M(axis), self.M_w(axis) if everywhere(with_lateral) else self.M_w(axis) * with_lateral)

    def towards(self, axis: str, sense: int, with_lateral: Value = True) -> Value:
        """The greatest moment that compresses the front or the right, with a `sense` of 1; or else the other face."""
        signed = self.forces.total("signed", axis, "moment", self.level)
        return plus(
            self.forces.reversible_moment(axis, self.level, sense, with_lateral), signed if sense > 0 else -signed
        )

    def V(self, axis: str) -> Value:
        forces, y = self.forces, self.level
        reversible = plus(forces.total("lateral", axis, "shear", y), forces.total("hung", axis, "shear", y))
        V = plus(reversible, size_of(forces.total("signed", axis, "shear", y)))
        return self.pad.let("V_Ed", V, "kN", f"Shear force: {self}") if self.pad.recording else V

    def _written(self, symbol: str, axis: str, M: Value, text: str) -> Value:
        if not (self.pad.recording and M):
            return M
        self.pad.along(axis)
        return self.pad.let(symbol, M, "kNm", text)


def eccentricity(M: Value, N: Value) -> Value:
    """M/N. It is infinite where unreinforced masonry has no equilibrium: net tension, or a moment with no compression."""
    is_compressed = N > NO_FORCE
    if everywhere(is_compressed):
        return M / N
    unloaded = where((N > -NO_FORCE) & (M < NO_MOMENT), 0.0, np.inf)
    return where(is_compressed, M / greatest(N, NO_FORCE), unloaded)
