"""A cantilever above presses on only part of its footprint: the part that is centred on its line of thrust."""

from collections.abc import Sequence

from calcs.engine.checks.seats import Seat
from calcs.engine.inputs import Load, Member
from calcs.engine.pad.working import OWN_RULE, Pad
from calcs.engine.statics.forces import NO_FORCE

# Further out than this share of the footprint, the joint is taken to hold by tension, as in flexure.
FURTHEST_THRUST = 0.45


def _moments(load: Load, axis: str) -> tuple[float, float]:
    """From the vertical load, and from the lateral load."""
    return (getattr(load, f"M_{axis}"), getattr(load.from_above, f"M_w{axis}")) if load.from_above else (0.0, 0.0)


def has_tilted_footprints(member: Member) -> bool:
    """In a reinforced member the bars take that moment, and its bending is checked instead."""
    return not member.reinforcement and any(any(_moments(load, axis)) for load in member.loads for axis in "bt")


def added_by_tilt(pad: Pad, member: Member, seat: Seat, factors: Sequence[float]) -> float:
    """Our own rule: the even load, on top of its own, that would press as hard as the member above does at its edge."""
    if seat.kind != "footprint" or not has_tilted_footprints(member):
        return 0.0
    own = member.loads[seat.which]
    acting = [
        (float(factor), load)
        for factor, load in zip(factors, member.loads, strict=False)
        if load.from_above
        and (load.origin, load.e_b, load.is_concentrated) == (own.origin, own.e_b, own.is_concentrated)
    ]
    N = max(0.0, sum(factor * load.N for factor, load in acting)) * 1e3

    def pressed(pushed_along: str) -> float:
        force, share = N, 1.0
        for axis, length in (("b", seat.length), ("t", seat.place.along_t.length)):
            upright, lateral = (sum(factor * _moments(load, axis)[k] for factor, load in acting) for k in (0, 1))
            M = (abs(upright) + lateral * (axis == pushed_along)) * 1e6
            force = max(force, M / (FURTHEST_THRUST * length))
            share *= 1 - 2 * M / (force * length) if force else 1.0
        return force / share

    added = max(map(pressed, "bt")) - N
    if added <= NO_FORCE:
        return 0.0
    text = "Even load that the base moment above is worth: its load presses on the length less 2 e, each way"
    return pad.let("N_M", added, "kN", text, OWN_RULE)
