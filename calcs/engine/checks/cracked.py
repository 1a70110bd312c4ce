"""What the vertical checks of every code share: the section is cracked, and takes no tension."""

from calcs.engine.checks.rule import Place, lateral_direction
from calcs.engine.inputs import Member
from calcs.engine.pad.working import OWN_RULE, Pad
from calcs.engine.statics.forces import Actions, eccentricity
from calcs.engine.statics.shape import Axis

NO_EQUILIBRIUM = "There is net tension, or a moment with no compression, so unreinforced masonry has no resistance."
IN_PLANE_ADVICE = "The load is near one end of a short wall. Move it in, or lengthen or thicken the wall."
COMBINED_TITLE = "Both eccentricities together"
COMBINED_ADVICE = "Enlarge the section, or bring the load nearer to the centre along one axis."


def lateral_in_vertical(member: Member) -> bool:
    return member.options.lateral_method != "flexure"


def other_axis_factor(pad: Pad, other: Axis, e_o: float | None) -> float:
    """Our own rule: the share of the width that is left by the eccentricity along the other axis."""
    if e_o is None:
        pad.note(NO_EQUILIBRIUM)
        return pad.let("k_o", 0.0, "", "Reduction for the other axis", OWN_RULE)
    e_o = pad.let("e_o", e_o, "mm", "Eccentricity along the other axis, with no imperfection", OWN_RULE)
    return pad.let("k_o", pad.max(0, 1 - 2 * e_o / other.depth), "", "Reduction for the other axis", OWN_RULE)


def in_plane_factor(pad: Pad, member: Member, M_b: float, N: float) -> float:
    """Our own rule: a short wall takes its whole load on the length that is centred on the resultant."""
    e_b = eccentricity(M_b, N)
    if e_b is None:
        return pad.let("k_b", 0.0, "", "There is a moment in the plane of the wall, and no compression", OWN_RULE)
    e_b = pad.let("e_b", e_b, "mm", "Eccentricity of the resultant, along the wall", OWN_RULE)
    share = pad.max(0, 1 - 2 * e_b / pad.given("b", member.geometry.b, "mm"))
    return pad.let("k_b", share, "", "Share of the wall's length that takes it", OWN_RULE)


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


def combined_where(actions: Actions, place: Place) -> str:
    return f"slenderness along {place.axis}{lateral_direction(actions, place)}"
