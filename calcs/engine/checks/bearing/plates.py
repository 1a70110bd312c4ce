"""How far a steel plate spreads a beam's load: EN 1993-1-8 6.2.5."""

from collections.abc import Callable

from calcs.engine.context import Context
from calcs.engine.inputs import Beam, Member, Plate
from calcs.engine.inputs.layout.placing import beam_contact, padstone_area, padstone_reach
from calcs.engine.numbers import show, show_at_least
from calcs.engine.pad.working import OWN_RULE

TABLE = "plates"
CLAUSE = "EN 1993-1-8 6.2.5"
SOFT_TIPS = "The tips of a beam's flange are not stiff, so a long bearing gains less from the plate than a short one."


class WorkingPlate(Plate):
    """With its spread on each side of the bearing, and the most that works unless the bearing is longer."""

    c: float
    most: float

    def working_length(self, bearing: float) -> float:
        return min(bearing + 2 * self.c, max(self.most, bearing))


def with_working_plates(ctx: Context, bearing_stress: Callable[[Context], float]) -> Member:
    member, pad = ctx.member, ctx.pad
    # The working of the strength is with the materials.
    with pad.paused():
        f = bearing_stress(ctx)
    pad.block("plates", "Steel plates")
    f = pad.let("f_pl", f, "N/mm²", "Stress under a plate: the most that any bearing may take")
    pad.note(SOFT_TIPS, OWN_RULE)
    beams = [
        _on_its_plate(ctx, number, beam, beam.plate, f) if beam.plate else beam
        for number, beam in enumerate(member.beams, 1)
    ]
    return member.model_copy(update={"beams": beams})


def _on_its_plate(ctx: Context, number: int, beam: Beam, plate: Plate, f: float) -> Beam:
    pad, tag = ctx.pad, f"B{number}"
    pad.heading(f"Beam {number}")
    per_mm = pad.sqrt(pad.given(f"f_y,{tag}", plate.f_y, "N/mm²") / (3 * f))
    c = pad.let(
        f"c_{tag}",
        pad.given(f"d_pl,{tag}", plate.thickness, "mm") * per_mm,
        "mm",
        "Spread on each side of the bearing",
        CLAUSE,
    )
    spreads, stiff = ctx.constant(TABLE, "spreads"), ctx.constant(TABLE, "stiff", "mm")
    area, needed = 1.0, 0.0
    for axis, contact, whole in zip(
        "bt", beam_contact(ctx.member, beam), padstone_area(ctx.member, beam) or (), strict=True
    ):
        bearing = pad.given(f"l_{axis},{tag}", round(contact.length, 6), "mm")
        reach = pad.number(round(padstone_reach(contact, whole), 6), "mm")
        length = pad.min(bearing + 2 * c, pad.max(spreads * c + stiff, bearing), reach)
        text = f"Length that works along {axis}, centred on the beam and within the plate"
        area *= float(pad.let(f"l_p{axis},{tag}", length, "mm", text, OWN_RULE))
        if reach > bearing + 1e-6:
            needed = max(needed, float(reach - bearing) / 2, float(reach - stiff) / float(spreads))
    text = f"Of the plate under beam {number}, {show(100 * area / (plate.b * plate.t), 3)}% works."
    if needed > c * (1 + 1e-9):
        text += f" All of it that is centred on the beam would, at a thickness of {show_at_least(needed / float(per_mm))} mm."
    pad.note(text)
    ctx.note(text)
    figures = {name: getattr(plate, name) for name in Plate.model_fields} | {
        "c": float(c),
        "most": float(spreads * c + stiff),
    }
    return beam.model_copy(update={"plate": WorkingPlate.model_construct(plate.model_fields_set, **figures)})
