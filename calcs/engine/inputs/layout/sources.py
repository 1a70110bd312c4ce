"""Whether the site, the build-ups, the beams' spans and the soil say enough, and say it only once."""

from collections.abc import Iterator

from calcs.engine.errors import Problem
from calcs.engine.inputs.layout.faults import Faults, in_metres
from calcs.engine.inputs.parts.build_ups import Supported
from calcs.engine.inputs.parts.carried import Beam, Floor
from calcs.engine.inputs.parts.loads import Load
from calcs.engine.inputs.parts.member import Member
from calcs.engine.inputs.parts.site import FOR_THE_TABLES, Retained, Site

NO_SITE = "The wind needs the site. Give the site, or give the pressure w in place of this."


def source_problems(member: Member, *, has_wind_tables: bool) -> Iterator[Problem]:
    faults = {f"loads.{i}": _wind_faults(member, load) for i, load in enumerate(member.loads)}
    faults |= {f"floors.{i}": build_up_faults(floor) for i, floor in enumerate(member.floors)}
    faults |= {f"beams.{i}": _span_faults(beam) for i, beam in enumerate(member.beams)}
    if member.site:
        faults["site"] = site_faults(member.site, has_wind_tables=has_wind_tables)
    if member.retains and member.is_wall:
        faults["retains"] = _soil_faults(member, member.retains)
    elif member.retains:
        yield Problem("retains", "Only a wall retains earth. Make the member a wall, or remove this.")
    yield from (Problem(f"{row}.{field}", message) for row, found in faults.items() for field, message in found)


def site_faults(site: Site, *, has_wind_tables: bool) -> Faults:
    if site.q_p:
        if any(getattr(site, name) is not None for name in FOR_THE_TABLES):
            yield "q_p", "Give either q_p or the map wind speed and the rest, not both."
    elif not has_wind_tables:
        yield "q_p", "The wind tables are for the UK, and this design code has none. Give the peak pressure q_p."
    else:
        needed = ("v_map", "altitude", "height", "to_sea")
        yield from ((name, "This is needed, unless q_p is given.") for name in needed if getattr(site, name) is None)


def _wind_faults(member: Member, load: Load) -> Faults:
    if not load.follows_the_site:
        return
    field = "zone" if load.zone else "c_p"
    if load.kind != "wind":
        yield field, "Only a wind load follows from the site. Make this one wind, or give w."
    elif not member.site:
        yield field, NO_SITE
    elif load.is_free_standing and load.z_e is None and not member.site.q_p:
        yield "z_e", "Give the height from the ground to the top of the wall, in metres."
    if load.zone and load.c_p is not None:
        yield "c_p", "Give either c_p or where the member stands, not both."
    if load.w or load.w_top is not None:
        yield (
            "w" if load.w else "w_top",
            "The pressure follows from the site. Leave this out, or give it in place of c_p.",
        )
    yield from in_metres(wall_length=load.wall_length)
    if load.zone == "free-standing" and load.wall_length and load.wall_length < member.geometry.b:
        yield "wall_length", "This is the whole wall, so it cannot be less than the member's own length b."
    elif load.wall_length and 2 * (load.from_wall_end or 0.0) > (room := load.wall_length - member.geometry.b):
        yield "from_wall_end", f"Measure from the nearer end of the wall. That is at most {room / 2:g} mm away."
    if load.wall_height and load.wall_height < member.geometry.h:
        yield "wall_height", "This is the whole wall, so it cannot be less than the member's own height h."


def build_up_faults(surface: Floor | Supported) -> Faults:
    if surface.layers and surface.gk is not None:
        yield "gk", "Give either g_k or the layers, not both."


def _span_faults(beam: Beam) -> Faults:
    yield from in_metres(span=beam.span)
    if beam.span is None and (beam.supports or beam.weight is not None):
        yield "span", "Give the span, between the centres of the bearings. The reaction follows from it."
    for index, each in enumerate(beam.supports):
        found = [*in_metres(width=each.width), *build_up_faults(each)]
        if not any((each.gk, each.qk, each.sk, each.wk, *(layer.gk for layer in each.layers))):
            found.append(("gk", "This puts no load on the beam. Give its load, or remove it."))
        yield from ((f"supports.{index}.{field}", message) for field, message in found)


def _soil_faults(member: Member, soil: Retained) -> Faults:
    h = member.geometry.h
    if soil.height > h:
        mend = "Give h or less. Where another lift stands on it, the soil that it retains comes down with it."
        yield "height", f"The soil is above the top of the wall, which is {h:g} mm high. {mend}"
    elif soil.height < h and any(each.soil_side == soil.side for each in member.soil_above):
        yield "height", f"The wall above retains soil on this side, so it reaches the top of this one. Give {h:g}."
    else:
        yield from in_metres(height=soil.height)
    if soil.phi is None and soil.K is None:
        yield "phi", "Give the soil's angle of friction, or its coefficient K."
