"""Whether the lateral loads, beams, floors, openings and strap make sense on this member, and fit it."""

from collections.abc import Iterator

from calcs.engine.errors import Problem
from calcs.engine.inputs.layout.faults import LEAST_SIZE, Faults, in_metres, too_high
from calcs.engine.inputs.layout.placing import beam_contact, section
from calcs.engine.inputs.layout.wall_faults import wall_faults
from calcs.engine.inputs.parts.carried import Beam, Floor
from calcs.engine.inputs.parts.flanges import Flange
from calcs.engine.inputs.parts.loads import Load
from calcs.engine.inputs.parts.member import Member
from calcs.engine.numbers import exceeds, show

_OF_A_WALL = {
    "floors": "floors",
    "openings": "openings",
    "outer_leaf": "an outer leaf",
    "posts": "wind posts",
    "bed_joint_steel": "bed-joint steel",
}


def fitting_problems(member: Member) -> Iterator[Problem]:
    faults = {f"loads.{i}": _lateral_faults(member, load) for i, load in enumerate(member.loads)}
    faults |= {f"beams.{i}": _beam_faults(member, beam) for i, beam in enumerate(member.beams)}
    if member.is_wall:
        faults |= {f"floors.{i}": _floor_faults(member, floor) for i, floor in enumerate(member.floors)}
        yield from (Problem(*fault) for fault in wall_faults(member))
        faults["geometry"] = _pier_faults(member)
        faults["outer_leaf"] = in_metres(t=member.outer_leaf.t if member.outer_leaf else None)
    else:
        for part, noun in _OF_A_WALL.items():
            if getattr(member, part):
                yield Problem(part, f"Only a wall has {noun}. Make the member a wall, or remove this.")
    if member.flanges and (member.is_wall or member.reinforcement):
        yield Problem(
            "flanges", "Only an unreinforced column acts with bonded walls. For a wall, give its piers or its returns."
        )
    else:
        faults |= {f"flanges.{i}": _flange_faults(member, flange, i) for i, flange in enumerate(member.flanges)}
    if member.tie_down:
        faults["tie_down"] = too_high(member, depth=member.tie_down.depth)
    yield from (Problem(f"{row}.{field}", message) for row, found in faults.items() for field, message in found)


def _pier_faults(member: Member) -> Faults:
    g = member.geometry
    sizes = {"pier_spacing": g.pier_spacing, "pier_width": g.pier_width, "pier_t": g.pier_t}
    yield from in_metres(**sizes)
    if any(sizes.values()):
        yield from (
            (field, "Give the piers' spacing, width and thickness, or none.") for field in sizes if not sizes[field]
        )
    if g.pier_first is not None and not any(sizes.values()):
        yield "pier_first", "Give the piers' spacing, width and thickness too, or leave this out."
    elif g.pier_first is not None and g.pier_width and not g.pier_width / 2 <= g.pier_first <= g.b - g.pier_width / 2:
        places = f"{show(g.pier_width / 2, 6)} to {show(g.b - g.pier_width / 2, 6)} mm"
        yield "pier_first", f"The pier must be within the wall. Give its centre, from {places}."
    if g.pier_t and exceeds(g.t, g.pier_t):
        yield "pier_t", f"This is overall, so it cannot be less than t, {show(g.t, 6)} mm."
    if g.pier_spacing and g.pier_width and g.pier_width > g.pier_spacing:
        yield "pier_width", "The piers overlap. The spacing is from centre to centre."


def _lateral_faults(member: Member, load: Load) -> Faults:
    yield from too_high(member, z=load.z, hinge_top=load.hinge_top, hinge_bottom=load.hinge_bottom)
    yield from in_metres(loaded_width=load.loaded_width)
    if load.w * (load.w_top or 0.0) < 0:
        yield "w_top", "The pressure cannot change its sign on the way up. Give both with one sign."
    if member.is_pushed_in_plane_by(load):
        yield from _in_plane_faults(member, load)
    if load.hinge_top is None and load.hinge_bottom is None:
        return
    if load.hinge_top is None or load.hinge_bottom is None:
        yield "hinge_top" if load.hinge_top is None else "hinge_bottom", "Give the heights of both hinges."
    elif load.hinge_top - load.hinge_bottom < LEAST_SIZE:
        yield "hinge_top", "The top hinge must be above the bottom one."
    elif held := [axis for axis in member.axes if load.moment(axis) and not member.has_free_top(axis)]:
        yield "hinge_top", f"A load can be hung only where the top is free, and it is held along {held[0]}."


def _in_plane_faults(wall: Member, load: Load) -> Faults:
    if wall.inside_openings:
        yield (
            "along",
            (
                "A wall with openings inside it is not checked in its own plane. Check each pier as a wall, with its "
                "share of the load."
            ),
        )
    elif wall.reinforcement:
        yield "along", "A reinforced wall is not checked in its own plane. Enter it as a column, with its bars."
    elif load.H and load.z in (None, wall.geometry.h) and not wall.has_free_top("b"):
        yield (
            "along",
            (
                "At a restrained top this load would vanish into the support. A wall that braces a floor is free along b:"
                " set its top so."
            ),
        )


def _flange_faults(member: Member, flange: Flange, index: int) -> Faults:
    yield from in_metres(t=flange.t, length=flange.length)
    face = member.geometry.t if flange.axis == "b" else member.geometry.b
    if any(other.side == flange.side for other in member.flanges[:index]):
        yield "side", "There is a wall on this face already. Choose another face, or remove one."
    if exceeds(flange.t, face):
        yield (
            "t",
            f"The wall is thicker than the face that it is bonded to, {show(face, 6)} mm. Enlarge the pier, or thin the wall.",
        )
    elif abs(flange.offset) - (most := (face - flange.t) / 2) > 0.51:
        yield (
            "offset",
            f"The wall reaches past the corner of the pier. It is flush at ±{show(most, 6)} mm: give that or less.",
        )


def _beam_faults(member: Member, beam: Beam) -> Faults:
    g = member.geometry
    if (beam.Gk, beam.Qk, beam.Sk, beam.Wk) == (None,) * 4 and not beam.supports:
        yield "Gk", "Give the beam's reaction, or its span and what it supports."
    yield from too_high(member, height=beam.height)
    if beam.end and beam.e_b:
        yield "e_b", "Give either e_b or the distance from an end, not both."
    if beam.from_end and not beam.end:
        yield "end", "Say which end the distance is from."
    if beam.side and beam.e_t is not None:
        yield "e_t", "Give either e_t or the side that it bears from, not both."
    missing = [f"bearing_{axis}" for axis in "bt" if getattr(beam, f"bearing_{axis}") is None]
    if len(missing) == 1 or (missing and (beam.padstone or beam.plate)):
        yield from ((field, "Give the size of the beam's bearing both ways.") for field in missing)
        return
    placed_by = "from_end" if beam.end else "e_b", "e_t"
    for axis, contact, whole, position in zip(
        "bt", beam_contact(member, beam), section(member), placed_by, strict=True
    ):
        past = max(whole.start - contact.start, contact.end - whole.end)
        if exceeds(contact.length, whole.length):
            yield f"bearing_{axis}", f"The bearing is longer than {axis}, {show(whole.length, 6)} mm. Make it shorter."
        elif past > 1e-6 and (contact.length or axis not in member.axes):
            yield position, f"The bearing reaches {show(past)} mm outside the section. Move it in, or make it shorter."
        for noun, under in (("padstone", beam.padstone), ("plate", beam.plate)):
            if under and exceeds(getattr(under, axis), whole.length):
                yield (
                    f"{noun}.{axis}",
                    f"The {noun} is more than {axis}, {show(whole.length, 6)} mm. Use a smaller one.",
                )
            elif under and exceeds(contact.length, getattr(under, axis)):
                yield f"{noun}.{axis}", f"The {noun} must be at least the bearing, {show(contact.length, 6)} mm."
    if beam.padstone and beam.plate:
        yield "plate.thickness", "Give either a padstone or a steel plate, not both."
    if beam.padstone and beam.padstone.depth > (beam.height or g.h) / 2:
        yield "padstone.depth", "The padstone cannot be deeper than half the height of the bearing."


def _floor_faults(member: Member, floor: Floor) -> Faults:
    yield from in_metres(span=floor.span)
    if (floor.gk, floor.qk, floor.sk, floor.wk) == (None,) * 4 and not floor.layers:
        yield "gk", "Give the floor's load."
    if floor.bearing and floor.e_t is not None:
        yield "e_t", "Give either e_t or the bearing, not both."
    if floor.bearing and exceeds(floor.bearing, member.geometry.t):
        yield "bearing", f"This cannot be more than t, {show(member.geometry.t, 6)} mm."
