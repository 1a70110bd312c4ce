"""What the loads put on the supports, before any factor.

A held member is taken as pinned at its base, so that only a cantilever hands on a moment.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from calcs.engine.inputs import WALL_STRIP, Load, Member
from calcs.engine.inputs.placing import Extent, middles, whole_length
from calcs.engine.pad.working import Pad
from calcs.engine.result.data import ReactionData
from calcs.engine.statics.lateral import PINNED_BASE, Span
from calcs.engine.statics.loading import lateral_loads
from calcs.engine.statics.stretches import Patch, patch_key, patches
from calcs.engine.statics.winds import free_winds, wind_choices
from calcs.engine.tables.lookup import Lookup

_NO_WEIGHT = Load(kind="permanent", N=0.0)


class Reaction(NamedTuple):
    """Along one axis, in kN and kNm. `M`, at the base, and `couple`, at both ends, are from the vertical load and keep
    their signs. The others are from the lateral load, and are sizes."""

    V: float = 0.0
    M_w: float = 0.0
    V_top: float = 0.0
    M: float = 0.0
    couple: float = 0.0

    def times(self, factor: float) -> "Reaction":
        return self if factor == 1 else Reaction(*(size * factor for size in self))


class Share(NamedTuple):
    """The whole of one case, or the part of it that comes through a lintel, as it reaches the base."""

    N: float
    along: dict[str, Reaction]
    lands: Extent
    is_concentrated: bool
    # Along a wall, in kNm about the middle of `lands`. A spread that stops at an end is not centred on its load.
    M_in_plane: float = 0.0


def self_weight(member: Member) -> Load:
    g = member.geometry
    return _NO_WEIGHT.model_copy(
        update={"N": (member.masonry.density or 0.0) * member.checked_length * g.t * g.h / 1e9}
    )


def outer_leaf_weight(member: Member) -> float:
    """In kN at the base of the outer leaf, with those that stand on it."""
    if not (leaf := member.outer_leaf):
        return 0.0
    own = (leaf.masonry.density or 0.0) * leaf.t * member.geometry.b * member.geometry.h / 1e9
    return own + outer_leaves_above(member)


def outer_leaves_above(member: Member) -> float:
    return sum(load.from_above.outer_leaf for load in member.loads if load.from_above)


def reaction(member: Member, load: Load, axis: str) -> Reaction:
    """Per metre, for a wall's line load."""
    if axis not in member.axes:
        return _in_the_plane(member, load)
    h, free = member.geometry.h, member.has_free_top(axis)
    span = Span(h, free, PINNED_BASE)
    V = V_top = M_w = 0.0
    for profile, size in lateral_loads(Pad(), member, 0, axis, member.face(axis), h, load):
        V += profile.shear(size, 0.0, span) + profile.couple(size, span)
        V_top += profile.top_reaction(size, span) + profile.couple(size, span)
        M_w += profile.moment(size, 0.0, span)
    if free:
        return Reaction(V / 1e3, M_w / 1e6, M=load.moment(axis))
    from_above = getattr(load.from_above, f"V_{axis}") if load.from_above else 0.0
    return Reaction(V / 1e3, V_top=V_top / 1e3 + from_above, couple=load.moment(axis) * 1000 / h)


def _in_the_plane(wall: Member, load: Load) -> Reaction:
    """With no floor to take it, the lateral load from a member above goes down to the base."""
    if not (load.from_above and wall.has_free_top("t")):
        return Reaction()
    V = load.from_above.V_b
    return Reaction(V, load.from_above.M_wb + V * wall.geometry.h / 1000)


class Base:
    """Where each load of a member, with its derived loads, reaches its base. Forces are whole."""

    def __init__(self, member: Member, tables: Lookup) -> None:
        self.member, self.tables, self.patches = member, tables, patches(member)

    def own_weight(self) -> Share:
        return self._share(self_weight(self.member), whole_length(self.member), self._metres())

    def shares(self, case: int) -> Iterator[Share]:
        member, load = self.member, self.member.loads[case]
        if patch := self.patches.get(patch_key(case, load)):
            lands = patch.spread(member, self.tables, patch.height)
            scale = 1.0 if patch.is_concentrated else lands.length / WALL_STRIP
            yield self._share(load, lands, scale, patch if patch.is_concentrated else None)
            return
        yield self._share(load, whole_length(member), self._metres())
        for index, opening in enumerate(member.openings):
            lintel = self.patches["openings", index]
            over_it = load.model_copy(update={"loaded_width": None})
            lands = lintel.spread(member, self.tables, lintel.height)
            yield self._share(over_it, lands, opening.width / 2 / WALL_STRIP, lintel)

    def _metres(self) -> float:
        return self.member.geometry.b / self.member.checked_length

    def _share(self, load: Load, lands: Extent, scale: float, under: Patch | None = None) -> Share:
        """`under` is the patch of a concentrated load."""
        along = {axis: reaction(self.member, load, axis).times(scale) for axis in "bt"}
        M = load.N * (under.stands.centre - lands.centre) / 1000 + load.M_b if under else 0.0
        return Share(load.N * scale, along, lands, bool(under), M * scale if abs(M) > 1e-9 else 0.0)

    def reactions(self) -> dict[str, ReactionData]:
        """By kind of load. Each figure is the greatest of the ways in which that kind's cases can act."""
        loads = self.member.loads
        shares = [list(self.shares(case)) for case in range(len(loads))]
        found = {}
        for kind in ("permanent", "imposed", "snow", "wind", "design"):
            cases = [case for case, load in enumerate(loads) if load.kind == kind]
            if kind == "permanent" and any(load.kind != "design" for load in loads):
                found[kind] = self._envelope([[self.own_weight(), *(s for case in cases for s in shares[case])]], [])
            elif kind == "design" and cases:
                found[kind] = self._envelope([shares[case] for case in cases], [])
            elif cases:
                choices, optional = (wind_choices(loads), free_winds(loads)) if kind == "wind" else ([[]], cases)
                together = [[share for case in choice for share in shares[case]] for choice in choices]
                found[kind] = self._envelope(together, [shares[case] for case in optional])
        if (weight := outer_leaf_weight(self.member)) and "permanent" in found:
            found["permanent"]["N_outer_leaf"] = weight / self._metres()
            found["permanent"]["N_total"] += weight
        return found

    def _envelope(self, alternatives: list[list[Share]], optional: list[list[Share]]) -> ReactionData:
        """One of the alternatives acts, with any of the optional cases."""
        member, metres = self.member, self._metres()

        def extremes(size: Callable[[Share], float]) -> tuple[float, float]:
            acting = [sum(map(size, shares)) for shares in alternatives]
            least, most = min(acting), max(acting)
            for shares in optional:
                extra = sum(map(size, shares))
                least, most = least + min(extra, 0), most + max(extra, 0)
            return least, most

        def greatest(axis: str, lateral: str, signed: str) -> float:
            """The lateral load acts with the vertical load's own effect, whichever way that is."""
            i, j = Reaction._fields.index(lateral), Reaction._fields.index(signed)
            one_way = extremes(lambda share: share.along[axis][i] + share.along[axis][j])[1]
            return max(one_way, extremes(lambda share: share.along[axis][i] - share.along[axis][j])[1]) / metres

        least, most = extremes(lambda share: share.N)
        N = most if most >= -least else least
        found: ReactionData = {"N": N / metres, "N_least": least / metres, "N_most": most / metres, "N_total": N}
        for axis in member.axes:
            found[f"V_{axis}"], found[f"M_{axis}"] = greatest(axis, "V", "couple"), greatest(axis, "M_w", "M")
            found[f"V_top_{axis}"] = greatest(axis, "V_top", "couple")
        if self.patches:
            every = [share for shares in (*alternatives, *optional) for share in shares]
            found["N_peak"] = max(
                extremes(partial(_intensity, at=at))[1] for at in middles(each.lands for each in every) or [0.0]
            )
        return found


def _intensity(share: Share, at: float) -> float:
    return share.N * WALL_STRIP / share.lands.length if share.lands.holds(at) else 0.0
