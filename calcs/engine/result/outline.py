"""What the plan and the elevations show. An area is its extents along b and t, from the centre."""

from typing import Any

from calcs.engine.inputs import Beam, Floor, Load, Member
from calcs.engine.inputs.layout.bars import bar_positions
from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.inputs.layout.flanges import bonded_piers, flange_area
from calcs.engine.inputs.layout.placing import SIGNS, Area, beam_contact, beam_on_masonry, floor_contact, padstone_area
from calcs.engine.inputs.parts.loads import EarthPressure

_OF_EVERY_LOAD = {"N", "e_b", "e_t", "M_b", "M_t", "w", "bearing_b", "bearing_t"}
_WHERE_GIVEN = {"H", "w_top", "z", "along", "hinge_top", "hinge_bottom"}


def outline(member: Member) -> dict[str, Any]:
    g, steel = member.geometry, member.reinforcement
    figure: dict[str, Any] = {"wall": member.is_wall, **g.model_dump(include={"b", "t", "h", "top_b", "top_t"})}
    drawn = (each for each in enumerate(member.loads, 1) if not (each[1].thing or isinstance(each[1], EarthPressure)))
    figure["loads"] = [_load(number, load) for number, load in drawn]
    if steel:
        figure["steel"] = steel.model_dump(include={"diameter", "link_diameter", "spacing", "d_b", "d_t"})
        figure["steel"]["bars"] = [list(bar) for bar in bar_positions(member)]
    if member.is_wall and g.pier_t:
        figure["pier_places"] = bonded_piers(member)
    beside = member.open_sides
    things = {
        "beams": [_beam(member, beam) for beam in member.beams],
        "floors": [_floor(member, floor) for floor in member.floors],
        "openings": [opening.model_dump() | {"height": opening.height or g.h} for opening in member.openings],
        "posts": [{"x": post.x} for post in member.wind_posts],
        "flanges": [
            {
                "side": each.side,
                "area": _extents(flange_area(member, each, 0.0, each.length)),
                "continuous": each.continuous,
            }
            for each in member.flanges
        ],
        "bed_joint_steel": member.bed_joint_steel and member.bed_joint_steel.spacing,
        "outer_steel": member.outer_leaf
        and member.outer_leaf.bed_joint_steel
        and member.outer_leaf.bed_joint_steel.spacing,
        "edges": member.is_wall and edges_of(member)._asdict(),
        "cores": bool(steel and member.masonry.infill),
        "cavity": member.outer_leaf and member.outer_leaf.cavity,
        "outer_t": member.outer_leaf and member.outer_leaf.t,
        "piers": member.is_wall and g.pier_t and {"spacing": g.pier_spacing, "width": g.pier_width, "t": g.pier_t},
        "sides": [side for side in ("left", "right") if side not in beside and getattr(g, side) != "free"]
        * member.is_wall,
        "soil": _soil(member),
        "tie_depth": member.tie and member.tie.depth,
    }
    return figure | {name: value for name, value in things.items() if value}


def _load(number: int, load: Load) -> dict[str, Any]:
    given = load.model_dump(include=_WHERE_GIVEN, exclude_defaults=True)
    if load.is_concentrated:
        given["concentrated"] = True
    return {"number": number, **load.model_dump(include=_OF_EVERY_LOAD), **given}


def _soil(member: Member) -> dict[str, Any] | None:
    """With the characteristic pressure at its surface and at the base, in kN/m²."""
    if not member.retains:
        return None
    pressures = [load for load in member.loads if isinstance(load, EarthPressure)]
    at_top = sum(load.w for load in pressures if load.kind == "imposed")
    about = member.retains.model_dump(include={"side", "height", "surcharge"})
    return about | {"at_top": at_top, "at_base": sum(load.w for load in pressures)}


def _extents(area: Area | None) -> list[list[float]] | None:
    return [list(extent) for extent in area] if area else None


def _beam(member: Member, beam: Beam) -> dict[str, Any]:
    return {
        "contact": _extents(beam_contact(member, beam)),
        "padstone": _extents(padstone_area(member, beam)) if beam.padstone else None,
        **({"plate": _extents(padstone_area(member, beam)), "thickness": beam.plate.thickness} if beam.plate else {}),
        "loaded": _extents(beam_on_masonry(member, beam)),
        "depth": beam.padstone.depth if beam.padstone else 0.0,
        "height": beam.height or member.geometry.h,
        "end": beam.end,
    }


def _floor(member: Member, floor: Floor) -> dict[str, Any]:
    sign = SIGNS[floor.side] if floor.e_t is None else -1 if floor.e_t < 0 else 1
    return {"contact": _extents(floor_contact(member, floor)), "sign": sign, "span": floor.span}
