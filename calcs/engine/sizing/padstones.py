"""The precast padstones and steel plates that are worth trying under a beam."""

import math
from bisect import bisect_left
from itertools import product

from calcs.engine.inputs import Beam, Member, Padstone, Plate
from calcs.engine.inputs.layout.placing import beam_contact, beam_on_masonry, section
from calcs.engine.numbers import exact, exceeds
from calcs.engine.result import Result
from calcs.engine.sizing.search import Changes, texts_of

SIDES = (100.0, 140.0, 215.0, 300.0, 440.0, 600.0)
DEPTHS = (100.0, 140.0, 215.0)
USUAL_CONCRETE = "C40/50"
PLATE_SIDES = (100.0, 150.0, 200.0, 250.0, 300.0, 400.0, 500.0, 600.0, 750.0)
PLATE_THICKNESSES = (8.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 50.0)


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
        by_area.setdefault(
            beam_on_masonry(member, beam.model_copy(update={"padstone": padstone, "plate": None})), padstone
        )
    return list(by_area.values())


def padstones_further_in(member: Member, beam: Beam) -> list[tuple[Padstone, float]]:
    """For a beam near an end: each with the distance from that end at which the beam is central on it."""
    central = beam.model_copy(update={"end": None, "from_end": 0.0})
    moved = ((each, (each.b - (beam.bearing_b or 0.0)) / 2) for each in padstones_for(member, central))
    return [(padstone, from_end) for padstone, from_end in moved if beam.end and from_end > beam.from_end]


def _sides(bearing: float, member_side: float, usual: tuple[float, ...] = SIDES) -> list[float]:
    """Where no usual size suits, one is cut to the member."""
    return [side for side in usual if not (exceeds(bearing, side) or exceeds(side, member_side))] or [member_side]


def plates_for(member: Member, beam: Beam, f_d: float) -> list[Plate]:
    """The least steel first. Each size comes in the thickness at which about all of it works, and the one below."""
    contact, found = beam_contact(member, beam), []
    sides = (
        _sides(each.length, whole.length, PLATE_SIDES) for each, whole in zip(contact, section(member), strict=True)
    )
    for b, t in product(*sides):
        spread = max(
            max((side - of.length) / 2, (side - 50) / 2.5 * (side > of.length))
            for side, of in zip((b, t), contact, strict=True)
        )
        enough = bisect_left(PLATE_THICKNESSES, spread / math.sqrt(275 / (3 * 1.5 * f_d)))
        found += [
            Plate(b=b, t=t, thickness=each) for each in PLATE_THICKNESSES[max(0, enough - 1) : enough + 1] if spread
        ]
    return sorted(found, key=lambda plate: plate.b * plate.t * plate.thickness)


def as_changes(under: Padstone | Plate, member: Member, beam: int) -> Changes:
    """It takes the place of whichever the beam has."""
    own, other = ("plate", "padstone") if isinstance(under, Plate) else ("padstone", "plate")
    changes: Changes = {f"beams.{beam}.{own}.{name}": value for name, value in under if name != "f_y"}
    return changes | {f"beams.{beam}.{other}.{name}": "" for name, _ in getattr(member.beams[beam], other) or ()}


def plate_text(changes: Changes) -> str:
    return "{} × {} × {} thick".format(*texts_of(changes))


def with_a_padstone(changes: Changes, beam: int, has_others: bool) -> str:
    from_end = changes.get(f"beams.{beam}.from_end")
    moved = [f"with the beam moved in, to {exact(float(from_end))} mm from the end"] if from_end else []
    return ", ".join(moved + ["with padstones under the other beams too"] * has_others)


def spreader_sizes(changes: Changes) -> list[float]:
    return [float(size) for size in list(changes.values())[:3]]


def padstone_text(changes: Changes) -> str:
    return "{} × {} × {} deep, {}".format(*texts_of(changes))


def bears(result: Result, beam: int) -> bool:
    return all(check.by_thing.get(("beams", beam), 0.0) <= 1 for check in result.checks.values())
