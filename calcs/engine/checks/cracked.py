"""What the vertical checks of every code share: the section is cracked, and takes no tension."""

import math

from calcs.engine.checks.rule import Place, lateral_direction
from calcs.engine.inputs import Member
from calcs.engine.pad.arrays import Value, anywhere, everywhere, plus, where
from calcs.engine.pad.working import OWN_RULE, Pad
from calcs.engine.statics.actions import NO_MOMENT
from calcs.engine.statics.forces import Section, eccentricity
from calcs.engine.statics.shape import Axis
from calcs.engine.statics.stiffening import length_of

NO_EQUILIBRIUM = "There is net tension, or a moment with no compression, so unreinforced masonry has no resistance."
IN_PLANE_ADVICE = (
    "The load is off the centre of the wall, so only part of its length takes it. "
    "Move it in, or lengthen or thicken the wall."
)
COMBINED_TITLE = "Both eccentricities together"
COMBINED_ADVICE = "Enlarge the section, or bring the load nearer to the centre along one axis."


def lateral_in_vertical(member: Member) -> bool:
    return member.options.lateral_method != "flexure"


def other_axis_factor(pad: Pad, other: Axis, e_o: Value) -> Value:
    """Our own rule: the share of the width that is left by the eccentricity along the other axis."""
    if everywhere(e_o == math.inf):
        pad.note(NO_EQUILIBRIUM)
        return pad.let("k_o", 0.0, "", "Reduction for the other axis", OWN_RULE)
    e_o = pad.let("e_o", e_o, "mm", "Eccentricity along the other axis, with no imperfection", OWN_RULE)
    return pad.let("k_o", pad.max(0, 1 - 2 * e_o / other.depth), "", "Reduction for the other axis", OWN_RULE)


def in_plane_factor(section: Section) -> Value:
    """Our own rule: at mid-height and below, a wall as one piece takes its load on the length b − 2 e_b."""
    pad, forces = section.pad, section.forces
    member, is_low = forces.loading.member, section.y <= forces.h / 2
    if "b" in member.axes or not (forces.loading.has_forces_along("b") and anywhere(is_low)):
        return 1.0
    M_b = forces.vertical_moment("b", section.level)
    # Only a wall that is given load in its own plane has a check of flexure there.
    if lateral_in_vertical(member) or not member.is_loaded_in_plane:
        M_b = plus(M_b, forces.lateral_moment("b", section.level))
    if not anywhere(is_bent := is_low & (M_b > NO_MOMENT)):
        return 1.0
    e_b = eccentricity(pad.let("M_b", M_b, "kNm", "Moment there in the plane of the wall, per metre of it"), section.N)
    if everywhere(e_b == math.inf) and everywhere(is_bent):
        return pad.let("k_b", 0.0, "", "There is a moment in the plane of the wall, and no compression", OWN_RULE)
    e_b = pad.let("e_b", e_b, "mm", "Eccentricity of the resultant, along the wall", OWN_RULE)
    share = pad.max(0, 1 - 2 * e_b / length_of(pad, member))
    return where(is_bent, pad.let("k_b", share, "", "Share of the wall's length that takes it", OWN_RULE), 1.0)


def reduced(resistance: Value, factor: Value) -> Value:
    """A factor of 1 is not printed."""
    return resistance if isinstance(factor, float) and factor == 1 else resistance * factor


def vertical_advice(side: str, factor: float, share_of_thrust: float) -> str:
    """`factor` is the reduction along the weaker side, and `share_of_thrust` the eccentricity over that side."""
    if share_of_thrust > 0.4:
        return (
            f"The line of thrust is almost at the face along {side}. Increase {side}, add permanent load near the "
            "centre, or reduce the moment."
        )
    if factor < 0.6:
        return (
            f"Eccentricity and slenderness along {side} take much of the strength. Increase {side}, or centre the load."
        )
    return "Enlarge the section, or use stronger units or mortar."


def combined_where(section: Section, place: Place) -> str:
    return f"slenderness along {place.axis}{lateral_direction(section, place)}"
