"""What the check of bearing leaves out, and the bearings that its rule does not cover."""

from collections.abc import Iterator
from typing import NamedTuple

from calcs.engine.checks.bearing.areas import BearingArea, Overlap
from calcs.engine.context import Context
from calcs.engine.inputs import Load, Member
from calcs.engine.inputs.layout.placing import beam_contact, beam_on_masonry
from calcs.engine.numbers import exceeds, listed, numbered, show
from calcs.engine.statics.loading import Loading


class Concentrated(NamedTuple):
    """`shortest` is the lesser side of its bearing: None where that is not known, or is on a padstone."""

    noun: str
    number: int
    offset: dict[str, float]
    shortest: float | None


def add_bearing_remarks(loading: Loading, found: list[BearingArea], pressed: list[Overlap]) -> None:
    ctx, member = loading.ctx, loading.member
    _say_what_is_left_out(ctx, {action.case for action in loading.actions}, found, pressed)
    if any(member.is_per_metre(load) and load.bearing_b for load in member.loads):
        ctx.warn(
            "A wall's loads are per metre, so each bearing is taken to carry one metre of its load. "
            "That suits joists up to a metre apart. A beam must be entered as a beam."
        )
    if concentrated := list(_concentrated(member)):
        _qualify_short_bearings(ctx, concentrated)
        _qualify_bearings_near_a_face(ctx, concentrated)
    if overhangs := {n: past for n, load in enumerate(member.loads, 1) if (past := _overhang(member, load)) > 1e-3}:
        ctx.proviso(
            "overhang above not checked",
            f"The member above overhangs this one by {show(max(overhangs.values()))} mm ({numbered('load', overhangs)}). "
            "All its load is taken here, but nothing that brings it here is checked. Give its share to confirm this.",
        )
    _qualify_shares(ctx)


def _qualify_shares(ctx: Context) -> None:
    above = {n: load.from_above for n, load in enumerate(ctx.member.loads, 1) if load.from_above}
    for is_given in (True, False):
        shares = {
            n: each.geometric_share for n, each in above.items() if each.geometric_share and each.shared is is_given
        }
        if not shares:
            continue
        share, loads = show(max(shares.values())), numbered("load", shares)
        found = f"By its position and the lever rule, the share of the member above is {share} ({loads})."
        if is_given:
            ctx.proviso(
                "if the share is right",
                f"{found} Less has been given for some of its load, so other supports must take the rest.",
                lasting=True,
            )
        else:
            ctx.proviso(
                "with all the load above",
                f"{found} No share is given, so all of it is taken here. Give its share.",
                lasting=True,
            )


def _say_what_is_left_out(ctx: Context, acting: set[int], found: list[BearingArea], pressed: list[Overlap]) -> None:
    member = ctx.member
    seated = {load.action.case for overlap in pressed for load in overlap.loads}
    seated |= {action.case for bearing in found for action in bearing.actions}
    bare = [str(i + 1) for i, load in enumerate(member.loads) if load.N > 0 and i in acting - seated]
    if not seated:
        ctx.not_checked("Bearing: no load gives its bearing size")
    elif bare:
        ctx.not_checked(f"Bearing under load {', '.join(bare)}: no bearing size is given at that position")
    if unsized := [number for number, beam in enumerate(member.beams, 1) if not beam.bearing_b]:
        ctx.proviso(
            "beam bearing not checked",
            f"No bearing size is given for {numbered('beam', unsized)}, and bearing often governs. Give the size.",
            lasting=True,
        )
    if member.openings:
        ctx.not_checked("The lintels themselves")


def _concentrated(member: Member) -> Iterator[Concentrated]:
    for number, load in enumerate(member.loads, 1):
        if load.N > 0 and not load.thing and (load.bearing_b or load.is_concentrated):
            shortest = min(filter(None, (load.bearing_b, load.bearing_t)), default=None)
            yield Concentrated("load", number, {"b": load.e_b, "t": load.e_t}, shortest)
    for number, beam in enumerate(member.beams, 1):
        contact = beam_contact(member, beam)
        shortest = (
            min(side.length for side in beam_on_masonry(member, beam)) if beam.bearing_b and not beam.padstone else None
        )
        yield Concentrated("beam", number, {"b": contact.along_b.centre, "t": contact.along_t.centre}, shortest)
    for number, opening in enumerate(member.openings, 1):
        yield Concentrated("lintel", number, {"b": 0.0, "t": 0.0}, opening.bearing)


def _names(bearings: list[Concentrated]) -> str:
    nouns = dict.fromkeys(each.noun for each in bearings)
    return listed([numbered(noun, [each.number for each in bearings if each.noun == noun]) for noun in nouns])


def _overhang(member: Member, load: Load) -> float:
    above, g = load.from_above, member.geometry
    if not above or above.shared or not above.footprint_t:
        return 0.0
    along_b = above.overhang if member.is_wall else abs(load.e_b) + ((above.footprint_b or 0.0) - g.b) / 2
    return max(along_b, abs(load.e_t) + (above.footprint_t - g.t) / 2)


def _qualify_short_bearings(ctx: Context, bearings: list[Concentrated]) -> None:
    least = ctx.tables.value("bearing", "least")
    if short := [each for each in bearings if each.shortest and exceeds(least, each.shortest)]:
        ctx.proviso(
            f"bearing under {show(least)} mm",
            f"The bearing of {_names(short)} is under {show(least)} mm, the least for a concentrated load. "
            "Lengthen it, or use a padstone.",
            lasting=True,
        )


def is_near_a_face(ctx: Context, offset: dict[str, float]) -> bool:
    """6.1.3(4): past a quarter of the thickness from the centre line."""
    member, side = ctx.member, ctx.member.thinner_side
    across = [axis for axis in member.axes if getattr(member.geometry, axis) == side]
    return any(exceeds(abs(offset[axis]), ctx.tables.value("bearing", "offset") * side) for axis in across)


def _qualify_bearings_near_a_face(ctx: Context, bearings: list[Concentrated]) -> None:
    side = ctx.member.thinner_side
    most = ctx.tables.value("bearing", "offset") * side
    if near := [each for each in bearings if is_near_a_face(ctx, each.offset)]:
        ctx.proviso(
            "bearing near a face",
            f"The bearing of {_names(near)} is over {show(most)} mm from the centre line. The rule for concentrated "
            "loads does not cover that, so it is not enhanced, and the face may spall. Move it in, or let it bear "
            f"{show(side - 2 * most)} mm or more from the face.",
        )
