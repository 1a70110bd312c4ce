"""What each load case puts on the supports, before any factor. On a wall, a line load's are per metre.

A held member is taken as pinned at its base, so that only a cantilever hands on a moment.
"""

from typing import NamedTuple

from calcs.engine.inputs import Load, Member
from calcs.engine.pad.working import Pad
from calcs.engine.statics.lateral import PINNED_BASE, Span
from calcs.engine.statics.loading import lateral_loads


class Reaction(NamedTuple):
    """Along one axis, in kN and kNm. `M` is from the vertical load, and keeps its sign; the others are sizes."""

    V: float = 0.0
    M: float = 0.0
    M_w: float = 0.0
    V_top: float = 0.0


def self_weight(member: Member) -> float:
    g = member.geometry
    return (member.masonry.density or 0.0) * member.checked_length * g.t * g.h / 1e9


def reaction(member: Member, load: Load, axis: str) -> Reaction:
    if axis not in member.axes:
        return Reaction()
    g, free = member.geometry, member.has_free_top(axis)
    span, M_top = Span(g.h, free, PINNED_BASE), load.top_moment(axis)
    V = V_top = span.couple(abs(M_top) * 1e6)
    M_w = 0.0
    for profile, size in lateral_loads(Pad(), 0, load, axis, member.face(axis), free):
        V += profile.shear(size, 0.0, span) + profile.couple(size, span)
        V_top += abs(profile.shear(size, g.h, span)) + profile.couple(size, span)
        M_w += profile.moment(size, 0.0, span)
    if free:
        return Reaction(V / 1e3, M_top, M_w / 1e6)
    from_above = getattr(load.from_above, f"V_{axis}") if load.from_above else 0.0
    return Reaction(V / 1e3, V_top=V_top / 1e3 + from_above)
