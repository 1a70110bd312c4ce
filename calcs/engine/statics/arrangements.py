"""Load arrangements: which permanent loads are unfavourable, and which variable loads are present, together.

An arrangement is a row of flags, one for each factor of a combination.
"""

from collections import defaultdict
from functools import lru_cache

import numpy as np

from calcs.engine.inputs import Member
from calcs.engine.pad.arrays import Array
from calcs.engine.statics.actions import PERMANENT_LATERAL, SELF_WEIGHT
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.profiles import Span
from calcs.engine.statics.winds import free_winds, wind_choices

# Up to this many, over all the strips, every arrangement is tried.
MOST_ARRANGEMENTS = 4096
# Past that: about this many extreme ones, and then those beside the worst.
MOST_EXTREMES = 1500
DIRECTIONS = 12


class Choices:
    """What can be chosen on one strip. The cases of a `switch` go on and off together, and one of `winds` acts."""

    def __init__(self, loading: Loading, strip: int, winds: Array) -> None:
        member, sizes = loading.member, loading.sizes[strip]
        self.loading, self.sizes = loading, sizes
        acts = sizes.any(axis=1)
        permanent = [case for case, load in enumerate(member.loads) if load.kind == "permanent"]
        sources = _permanent_sources(sizes, [case for case in permanent if acts[case]])
        self.always = always_unfavourable(member)
        weight = [SELF_WEIGHT, *(case for case in permanent if not (acts[case] or self.always[case]))]
        # EN 1990 lets a single source take one factor with the self weight. With a moment, it is worse on a light member.
        self._single = sources[0][0] if len(sources) == 1 and (sizes[sources[0][0]] @ _is_axial(loading)) > 0 else None
        if self._single is not None and not sizes[self._single][~_is_axial(loading)].any():
            weight += sources.pop()
        self.permanent = [*sources, weight]
        optional = [case for case in optional_cases(member) if acts[case]]
        # The snow on every beam and floor is one case.
        snow = [case for case in optional if member.loads[case].thing and member.loads[case].kind == "snow"]
        variable = [*([case] for case in optional if case not in snow), *[snow] * bool(snow)]
        self.switches = flags(loading.factor_count, [*self.permanent, *variable])
        self.winds = distinct(winds & acts) | self.always

    @property
    def count(self) -> int:
        count: int = len(self.winds) * 2 ** len(self.switches)
        return count

    def every(self) -> Array:
        return self._with_winds(_every_setting(len(self.switches), len(self.permanent)))

    def extremes(self, effects: Array, most: int) -> Array:
        """Those whose totals are corners, so that the total of any other lies between them."""
        N, M_b, M_t, M_w = (self.switches @ self.sizes @ effects).T
        angles = (
            np.pi * (np.arange(DIRECTIONS) + 0.5) / DIRECTIONS if M_b.any() and M_t.any() else np.array([np.pi / 4])
        )
        moments = np.outer(np.cos(angles), M_b) + np.outer(np.sin(angles), M_t)
        if (M_w * N).any():
            moments = np.concatenate([moments, moments + M_w, moments - M_w])
        only_pushes = (M_w > 0) & (N == 0) & (M_b == 0) & (M_t == 0)
        # The heaviest, the lightest and the most bent are kept, however few there is room for.
        kept = np.concatenate([[N >= 0, N < 0], moments[::3] > 0, moments[::3] < 0])
        cuts = _spaced(_cuts(N, moments), most)
        kept, cuts = (by_kinds(self.loading.member, self._with_winds(each | only_pushes)) for each in (kept, cuts))
        return distinct(np.concatenate([kept, _spaced(cuts, most)]))

    def beside(self, arrangement: Array) -> Array:
        """Those that differ from it in one switch, or in the wind."""
        is_on = np.asarray((self.switches & arrangement).any(axis=1))
        settings = np.concatenate([[is_on], is_on ^ np.eye(len(is_on), dtype=bool)])
        of_winds = self.winds.any(axis=0)
        nearby = self._cases_of(settings) | (arrangement & of_winds) | self.always
        return self._allowed(np.concatenate([nearby, (nearby[0] & ~of_winds) | self.winds]))

    def _cases_of(self, settings: Array) -> Array:
        """A case belongs to one switch at most."""
        return settings[:, self.switches.argmax(axis=0)] & self.switches.any(axis=0)

    def _with_winds(self, settings: Array) -> Array:
        chosen = self._cases_of(settings)
        return self._allowed((chosen[None, :, :] | self.winds[:, None, :]).reshape(-1, chosen.shape[1]))

    def _allowed(self, arrangements: Array) -> Array:
        """A single source is never favourable while the self weight is unfavourable."""
        if self._single is None:
            return arrangements
        kept: Array = arrangements[arrangements[:, self._single] | ~arrangements[:, SELF_WEIGHT]]
        return kept


def optional_cases(member: Member) -> list[int]:
    """Variable cases that come and go by themselves."""
    gravity = (case for case, load in enumerate(member.loads) if load.kind in ("imposed", "snow"))
    return sorted([*gravity, *free_winds(member)])


def always_unfavourable(member: Member) -> Array:
    """Permanent lateral load."""
    pushing = [
        case for case, load in enumerate(member.loads) if load.kind == "permanent" and member.is_pushed_by(load, "bt")
    ]
    alone = [case for case in pushing if not member.loads[case].has_vertical]
    row: Array = flags(len(member.loads) + 2, [[PERMANENT_LATERAL, *alone]])[0]
    return row


def wind_flags(member: Member) -> Array:
    return flags(len(member.loads) + 2, wind_choices(member))


def flags(width: int, groups: list[list[int]]) -> Array:
    rows = np.zeros((len(groups), width), dtype=bool)
    for row, cases in zip(rows, groups, strict=True):
        row[cases] = True
    return rows


def by_kinds(member: Member, arrangements: Array) -> Array:
    """Each also without its wind, its gravity loads, its roof loads or its weather, as the codes' factors turn on those."""
    loads = list(enumerate(member.loads))
    groups = [
        [case for case, load in loads if load.kind in kinds]
        for kinds in (["wind"], ["imposed", "snow"], ["wind", "snow"])
    ]
    groups.append([case for case, load in loads if load.kind == "imposed" and load.category == "H"])
    groups.append(groups[0] + groups[1])
    left_out = flags(len(loads) + 2, [[], *filter(None, groups)])
    return distinct((arrangements[None, :, :] & ~left_out[:, None, :]).reshape(-1, arrangements.shape[1]))


def first_of_each(rows: Array) -> list[int]:
    """The places of the rows that repeat no earlier one."""
    keys = np.ascontiguousarray(rows).view(f"V{rows.shape[1] * rows.itemsize}").ravel().tolist()
    return sorted(dict(zip(reversed(keys), range(len(keys) - 1, -1, -1), strict=True)).values())


def distinct(rows: Array) -> Array:
    return rows[first_of_each(rows)] if len(rows) > 1 else rows


def _permanent_sources(sizes: Array, cases: list[int]) -> list[list[int]]:
    """Loads that differ only in size are one source."""
    rows, groups = sizes[cases], defaultdict(list)
    firsts = np.take_along_axis(rows, (rows != 0).argmax(axis=1)[:, None], axis=1) if cases else rows
    for case, shape in zip(cases, (rows / np.abs(firsts)).round(6) + 0.0, strict=True):
        groups[shape.tobytes()].append(case)
    return list(groups.values())


def _is_axial(loading: Loading) -> Array:
    return np.array([not profile.axis for profile in loading.profiles])


@lru_cache(maxsize=64)
def _every_setting(count: int, permanent: int) -> Array:
    """The permanent sources start unfavourable and change fastest; the variable ones start absent."""
    settings: Array = (np.arange(2**count)[:, None] >> np.arange(count) & 1).astype(bool) ^ (
        np.arange(count) < permanent
    )
    return settings


def unit_effects(loading: Loading) -> Array:
    """For a unit of each profile: N, the moments that keep their signs, and the moment that reverses."""
    h, rows = loading.member.geometry.h, []
    for profile in loading.profiles:
        span = Span(h, loading.member.has_free_top(profile.axis or "t"), 1.0)
        M = max((profile.moment(y, span) for y in (0.0, h / 4, h / 2)), key=abs)
        signed = [M * (profile.axis == axis and not profile.is_reversible) for axis in "bt"]
        rows.append([profile.axial(0.0, span), *signed, abs(M) * profile.is_reversible])
    return np.array(rows).reshape(-1, 4)


def _spaced(rows: Array, most: int) -> Array:
    return rows[np.linspace(0, len(rows) - 1, min(most, len(rows))).astype(int)]


def _cuts(N: Array, moments: Array) -> Array:
    """For each direction of bending, the loads are put in order of eccentricity and each cut is tried both ways."""
    # A load that lifts is a load that presses, left out.
    lifts = np.where(N == 0, moments < 0, N < 0)
    slopes = np.arctan2(np.where(lifts, -moments, moments) / 100, np.abs(N)).round(9)
    cuts = ((slopes[:, None, :] < slopes[:, :, None]) ^ lifts[:, None, :]).reshape(-1, len(N))
    return distinct(np.concatenate([cuts, ~cuts]))
