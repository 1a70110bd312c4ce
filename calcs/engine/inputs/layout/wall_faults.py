"""Whether a wall's openings, posts and bed-joint steel fit it, and each other."""

from calcs.engine.inputs.layout.faults import Faults, in_metres, too_high
from calcs.engine.inputs.layout.piers import pier_extents
from calcs.engine.inputs.layout.placing import Extent, beam_on_masonry, from_the_left, over_opening, padstone_area
from calcs.engine.inputs.parts.member import Member
from calcs.engine.inputs.parts.walls import BedJointSteel, Opening, Post
from calcs.engine.numbers import exceeds, show

# Sizes that differ by less than this, in mm, only touch.
TOUCHING = 1e-6


def wall_faults(wall: Member) -> Faults:
    """Each field is a whole path."""
    found = [
        (f"openings.{index}.{field}", message)
        for index, opening in enumerate(wall.openings)
        for field, message in _opening_faults(wall, opening, index)
    ]
    yield from found or _bearing_faults(wall)
    for index, post in enumerate(wall.posts):
        yield from ((f"posts.{index}.x", message) for message in _post_faults(wall, post, index))
    yield from _beams_in_openings(wall)
    leaves = [("bed_joint_steel", wall.bed_joint_steel, wall.geometry.t)]
    if wall.outer_leaf:
        leaves.append(("outer_leaf.bed_joint_steel", wall.outer_leaf.bed_joint_steel, wall.outer_leaf.t))
    for path, steel, t in leaves:
        yield from ((f"{path}.{field}", message) for field, message in (_steel_faults(steel, t) if steel else ()))
    if wall.reinforcement:
        for part, noun in (("posts", "wind posts"), ("bed_joint_steel", "bed-joint steel")):
            if getattr(wall, part):
                yield part, f"A wall with vertical bars spans vertically, so it gets no help from {noun}. Remove one."


def _mm(size: float) -> str:
    return show(round(size, 1), 6)


def _span(wall: Member, opening: Opening) -> Extent:
    return from_the_left(wall, over_opening(wall, opening))


def _opening_faults(wall: Member, opening: Opening, index: int) -> Faults:
    yield from in_metres(width=opening.width, sill=opening.sill, x=opening.x)
    yield from too_high(wall, height=opening.height)
    if opening.sill >= wall.head_of(opening):
        yield "sill", f"The sill must be below the lintel, which is at {_mm(wall.head_of(opening))} mm."
    if opening.side and opening.is_inside:
        yield "x", "Give either x or the side that it is beside, not both."
    elif opening.side:
        if any(other.side == opening.side for other in wall.openings[:index]):
            yield "side", "There is an opening on this side already. Place this one within the wall, by its x."
    elif not opening.is_inside:
        yield "x", "Say where it is: give x, from the wall's left end, or the side that it is beside."
    elif (past := _span(wall, opening).end - wall.geometry.b) > TOUCHING:
        yield "x", f"The opening ends {_mm(past)} mm past the right end of the wall. Move it left, or make it narrower."
    else:
        for number, other in enumerate(wall.openings[:index], 1):
            if other.is_inside and (span := _span(wall, other)).lap(_span(wall, opening)) > TOUCHING:
                place = f"from {_mm(span.start)} to {_mm(span.end)} mm"
                yield "x", f"It overlaps opening {number}, which runs {place}. Move one, or make it narrower."


def _bearing_faults(wall: Member) -> Faults:
    """Each pier must be as long as the bearings of the lintels on it."""
    beyond = {opening.side: (index, opening) for index, opening in wall.jambs}
    in_order = [beyond.get("left"), *wall.inside_openings, beyond.get("right")]
    for place, pier in enumerate(pier_extents(wall)):
        beside = [each for each in in_order[place : place + 2] if each]
        needed = sum(opening.bearing for _, opening in beside)
        if not exceeds(needed, pier.length + TOUCHING):
            continue
        if not (inside := [index for index, opening in beside if opening.is_inside]):
            message = f"The lintels' bearings take more than the wall's length, {_mm(pier.length)} mm."
            yield f"openings.{max(index for index, _ in beside)}.bearing", message
            continue
        index = max(inside)
        others = [f"opening {other + 1}" for other, _ in beside if other != index]
        neighbour = others[0] if others else f"the {'right' if place else 'left'} end of the wall"
        yield (
            f"openings.{index}.x",
            f"There is {_mm(pier.length)} mm of masonry between this and {neighbour}, and "
            f"{'the two lintels need' if others else 'its lintel needs'} {_mm(needed)} mm to bear on. "
            "Move the opening, or shorten the bearing.",
        )


def _post_faults(wall: Member, post: Post, index: int) -> list[str]:
    found = [message for _, message in in_metres(x=post.x)]
    if exceeds(post.x, wall.geometry.b):
        found.append(f"The post is past the end of the wall, which is {_mm(wall.geometry.b)} mm long.")
    for number, opening in wall.inside_openings:
        if (span := _span(wall, opening)).widened(-TOUCHING).holds(post.x):
            jambs = f"{_mm(span.start)} or {_mm(span.end)} mm"
            found.append(f"The post stands in opening {number + 1}. Move it to a jamb, at {jambs}.")
    if any(abs(other.x - post.x) < wall.geometry.t for other in wall.posts[:index]):
        found.append("There is a post here already. Move this one, or remove it.")
    return found


def _beams_in_openings(wall: Member) -> Faults:
    for index, beam in enumerate(wall.beams):
        # How much of a plate works is not yet known.
        stands = ((beam.plate and padstone_area(wall, beam)) or beam_on_masonry(wall, beam)).along_b
        underside = (beam.height or wall.geometry.h) - (beam.padstone.depth if beam.padstone else 0.0)
        for number, opening in wall.inside_openings:
            span, head = over_opening(wall, opening).widened(-TOUCHING), wall.head_of(opening)
            if stands.start < span.end and span.start < stands.end and exceeds(head, underside):
                field = "height" if beam.height else "padstone.depth"
                yield (
                    f"beams.{index}.{field}",
                    f"The beam is in line with opening {number + 1}, so it must bear above that lintel, at {_mm(head)} "
                    "mm, with any padstone or plate. Raise it, or move it along the wall.",
                )


def _steel_faults(steel: BedJointSteel, t: float) -> Faults:
    yield from in_metres(spacing=steel.spacing, d=steel.d)
    if not t / 2 <= steel.d < t:
        yield "d", f"The wire in tension is near the far face: give from {_mm(t / 2)} to under {_mm(t)} mm."
