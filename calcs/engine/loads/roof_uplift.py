"""Our own rule: where the wind comes from the site, a roof with no wind of its own is also tried with uplift."""

from calcs.engine.context import Context
from calcs.engine.inputs import Beam, Load, Member
from calcs.engine.loads.beams import SpanningBeam, with_more_wind
from calcs.engine.loads.build_ups import BuiltUpFloor, Surface
from calcs.engine.numbers import UNITS, numbered

UPLIFT_COEFFICIENT = 1.4


def _is_a_bare_roof(surface: Surface, *, under_a_roof: bool = False) -> bool:
    """Snow or a pitch shows a roof, whatever its category."""
    is_pitched = surface.is_pitched if isinstance(surface, BuiltUpFloor) else surface.pitch
    is_a_roof = surface.category == "H" or surface.sk or is_pitched
    return bool(is_a_roof or (under_a_roof and "category" not in surface.model_fields_set)) and surface.wk is None


def _roof_area(beam: Beam) -> float:
    """What bears here, in mm². A typed wind reaction is taken to be the roof's."""
    width = sum(each.width for each in beam.supports if _is_a_bare_roof(each, under_a_roof=beam.category == "H"))
    return width * (beam.span or 0.0) / 2 if beam.Wk is None else 0.0


def _takes_the_wind(member: Member) -> bool:
    return any(load.follows_the_site for load in member.loads)


def has_a_bare_roof(member: Member) -> bool:
    return _takes_the_wind(member) and (any(map(_is_a_bare_roof, member.floors)) or any(map(_roof_area, member.beams)))


def with_roof_uplift(q_p: float, member: Member) -> Member:
    """Of a member whose loads have been worked out. `q_p` is in kN/m²."""
    wk = -UPLIFT_COEFFICIENT * q_p
    floors = [floor.model_copy(update={"wk": wk}) if _is_a_bare_roof(floor) else floor for floor in member.floors]
    beams = [
        with_more_wind(beam, f"B{number}", wk * UNITS["kN/m²"] * _roof_area(beam))
        if isinstance(beam, SpanningBeam) and _roof_area(beam)
        else beam
        for number, beam in enumerate(member.beams, 1)
    ]
    return member.model_copy(update={"floors": floors, "beams": beams})


def _gives_a_roof_as_a_force(beam: Beam) -> bool:
    return bool(beam.Sk or (beam.category == "H" and beam.Qk))


def _is_from_a_roof(load: Load) -> bool:
    return load.kind == "snow" or (load.kind == "imposed" and load.category == "H")


def remark_on_roofs(ctx: Context) -> None:
    """A roof that is given as a force has no area to try."""
    member = ctx.member
    if has_a_bare_roof(member):
        ctx.note(
            f"A roof with no wind load is also tried with uplift of {UPLIFT_COEFFICIENT} q_p. That is our own rule."
        )
    if not _takes_the_wind(member):
        return
    beams = [n for n, beam in enumerate(member.beams, 1) if _gives_a_roof_as_a_force(beam) and beam.Wk is None]
    cases = [n for n, load in enumerate(member.loads, 1) if _is_from_a_roof(load)]
    if any(load.kind == "wind" and load.N for load in member.loads):
        cases = []
    if roofs := [numbered(noun, found) for noun, found in (("beam", beams), ("load", cases)) if found]:
        ctx.warn(
            f"The site's wind presses on the member, but no uplift is taken on the roof ({' and '.join(roofs)}). "
            "If the roof is light, give its wind load."
        )
