"""The enhancement under a concentrated load: EN 1996-1-1 6.1.3."""

from calcs.engine.checks.bearing.areas import BearingArea
from calcs.engine.checks.bearing.rules import Enhanced
from calcs.engine.context import Context
from calcs.engine.inputs.layout.placing import Extent, section
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.shape import OTHER_AXIS
from calcs.engine.statics.strips import spread_slope

CLAUSE = "6.1.3"


def enhancement(ctx: Context, bearing: BearingArea, A_b: float, others: list[BearingArea]) -> Enhanced:
    """6.1.3 (6.11): β, along a wall or the longer side of a column. A square column takes the lesser."""
    g = ctx.member.geometry
    longer = [axis for axis in "bt" if getattr(g, axis) == max(g.b, g.t)]
    axis = min(longer, key=lambda axis: _along(ctx.aside(), axis, bearing, float(A_b), others).beta)
    return _along(ctx, axis, bearing, A_b, others)


def _along(ctx: Context, axis: str, bearing: BearingArea, A_b: float, others: list[BearingArea]) -> Enhanced:
    pad, member, k = ctx.pad, ctx.member, "bt".index(axis)
    stands, whole = bearing.place[k], section(member)[k]
    beside = [other.place[k] for other in others]
    if any(stands.lap(other) > 1e-6 for other in beside):
        pad.note("Another bearing lies beside this one, across the member, so neither is enhanced.", OWN_RULE)
        return Enhanced()
    height = getattr(member, bearing.kind)[bearing.which].height or member.geometry.h
    h_c = pad.let("h_c", height, "mm", "Height of the bearing above the base")
    slope = pad.number(round(spread_slope(ctx.tables), 4))
    reach = ctx.constant("bearing", "spread-depth") * h_c
    text = f"Spread each side, at {ctx.tables.value('bearing', 'spread-angle'):g}° from the vertical"
    spread = pad.let("l_sp", pad.rounded(reach * slope, reach * spread_slope(ctx.tables)), "mm", text, CLAUSE)
    left, right = (pad.min(spread, pad.number(round(room, 3), "mm")) for room in _room(stands, whole, beside))
    text = "Effective length: the spread stops at an end" + ", or halfway to the next bearing" * bool(others)
    l_efm = pad.let("l_efm", pad.number(round(stands.length, 6), "mm") + left + right, "mm", text, CLAUSE)
    if member.masonry.effective_group > 1:
        return Enhanced(
            pad.let(
                "β", 1.0, "", "Only Group 1 units, or old ones that are said to be solid, get an enhancement", CLAUSE
            ),
            l_efm,
        )
    across = OTHER_AXIS[axis]
    A_ef = pad.let("A_ef", l_efm * pad.given(across, getattr(member.geometry, across), "mm"), "mm²", "Effective area")
    nearer = max(0.0, min(stands.start - whole.start, whole.end - stands.end))
    a_1 = pad.let("a_1", nearer, "mm", f"From the nearer end, along {axis}, to the edge of the bearing")
    most = pad.min(1.25 + a_1 / (2 * h_c), ctx.constant("bearing", "greatest-beta"))
    most = pad.let("β_max", most, "", "Limit on the enhancement", CLAUSE)
    beta = (1 + 0.3 * a_1 / h_c) * (1.5 - 1.1 * pad.min(A_b / A_ef, 0.45))
    return Enhanced(pad.let("β", pad.max(1, pad.min(beta, most)), "", "Enhancement factor", "6.1.3 (6.11)"), l_efm)


def _room(stands: Extent, whole: Extent, beside: list[Extent]) -> tuple[float, float]:
    """The masonry that there is on each side. Stopping halfway to the next bearing is our own rule."""
    left = [(stands.start - other.end) / 2 for other in beside if other.centre < stands.centre]
    right = [(other.start - stands.end) / 2 for other in beside if other.centre > stands.centre]
    return max(0.0, min([stands.start - whole.start, *left])), max(0.0, min([whole.end - stands.end, *right]))
