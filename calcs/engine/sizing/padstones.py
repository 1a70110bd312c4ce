"""The precast padstones that are worth trying under a beam."""

from itertools import product

from calcs.engine.inputs import Beam, Member, Padstone
from calcs.engine.inputs.layout.placing import beam_contact, beam_on_masonry, section
from calcs.engine.numbers import exceeds

SIDES = (100.0, 140.0, 215.0, 300.0, 440.0, 600.0)
DEPTHS = (100.0, 140.0, 215.0)
USUAL_CONCRETE = "C40/50"


def padstones_for(member: Member, beam: Beam) -> list[Padstone]:
    """The least concrete first. Of those that load the same area of masonry, only the smallest is kept."""
    concrete = beam.padstone.concrete if beam.padstone else USUAL_CONCRETE
    sides = (
        _sides(contact.length, whole.length)
        for contact, whole in zip(beam_contact(member, beam), section(member), strict=True)
    )
    by_area: dict[object, Padstone] = {}
    for b, t, depth in sorted(product(*sides, DEPTHS), key=lambda size: size[0] * size[1] * size[2]):
        padstone = Padstone(b=b, t=t, depth=depth, concrete=concrete)
        by_area.setdefault(beam_on_masonry(member, beam.model_copy(update={"padstone": padstone})), padstone)
    return list(by_area.values())


def padstones_further_in(member: Member, beam: Beam) -> list[tuple[Padstone, float]]:
    """For a beam near an end: each with the distance from that end at which the beam is central on it."""
    central = beam.model_copy(update={"end": None, "from_end": 0.0})
    moved = ((each, (each.b - (beam.bearing_b or 0.0)) / 2) for each in padstones_for(member, central))
    return [(padstone, from_end) for padstone, from_end in moved if beam.end and from_end > beam.from_end]


def _sides(bearing: float, member_side: float) -> list[float]:
    """Where no usual size suits, one is cut to the member."""
    return [side for side in SIDES if not (exceeds(bearing, side) or exceeds(side, member_side))] or [member_side]
