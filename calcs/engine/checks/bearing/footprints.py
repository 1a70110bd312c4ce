"""A member above with a moment at its base presses on only part of its footprint: that centred on its line of thrust."""

from calcs.engine.checks.bearing.areas import BearingArea
from calcs.engine.pad.arrays import Value, anywhere, greatest
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.actions import NO_FORCE
from calcs.engine.statics.forces import Forces

# Further out than this share of the footprint, the joint is taken to hold by tension, as in flexure.
FURTHEST_THRUST = 0.45


def is_tilted(bearing: BearingArea) -> bool:
    return bearing.kind == "above" and any(action.force.M_b or action.force.M_t for action in bearing.actions)


def added_by_tilt(forces: Forces, bearing: BearingArea) -> Value:
    """Our own rule: the even load, on top of its own, that would press as hard as the member above does at its edge."""
    plain = forces.plain or forces

    def total(component: str, *, is_lateral: bool = False) -> Value:
        sizes = [0.0] * forces.loading.factor_count
        for action in bearing.actions:
            if bool(action.pushes) is is_lateral:
                size = getattr(action.force, component)
                sizes[action.factor] += abs(size) if is_lateral else size
        return plain.pad.factored(plain.factors, sizes)

    N = greatest(0.0, total("N"))
    moments = [(abs(total(name)), total(name, is_lateral=True)) for name in ("M_b", "M_t")]

    def pressed(pushed_along: int) -> Value:
        force, share = greatest(N, NO_FORCE), 1.0
        for k, (upright, lateral) in enumerate(moments):
            M, length = upright + lateral * (k == pushed_along), bearing.place[k].length
            force = greatest(force, M / (FURTHEST_THRUST * length))
            share = share * (1 - 2 * M / (force * length))
        return force / share

    added = (greatest(pressed(0), pressed(1)) - N) * bearing.share_of(bearing.actions[0])
    if not anywhere(added > 2 * NO_FORCE):
        return 0.0
    text = "Even load that the base moment above is worth: its load presses on the length less 2 e, each way"
    return forces.pad.let("N_M", added, "kN", text, OWN_RULE)
