"""The local stress under a concentrated load: BS 5628-1 30."""

from calcs.engine.checks.bearing.areas import BearingArea
from calcs.engine.checks.bearing.rules import Enhanced
from calcs.engine.context import Context

CHOSEN = "The bearing type is the engineer's choice. Whether the bearing earns that type is not checked."


def enhancement(ctx: Context, bearing: BearingArea, _area: float, _others: list[BearingArea]) -> Enhanced:
    """Clause 30: the factor on f_k/γ_m for the type of bearing."""
    chosen = ctx.member.beams[bearing.which].bearing_type if bearing.kind == "beams" else None
    if not chosen:
        return Enhanced()
    ctx.note(CHOSEN)
    return Enhanced(ctx.cell("β", "", "Enhancement, as the engineer chose", "bearing_types", str(chosen)))
