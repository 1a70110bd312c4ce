"""Bearing, with no enhancement, for every kind of member. Where bearings overlap, their stresses add."""

from collections.abc import Callable

from calcs.engine.checks.rule import Outcome, Place, Rule, always
from calcs.engine.checks.seats import Press, Seat, seats, spots
from calcs.engine.context import Context
from calcs.engine.inputs import WALL_STRIP, Load, Member
from calcs.engine.numbers import exceeds, numbered, same, show
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.forces import NO_FORCE, Actions
from calcs.engine.statics.loading import Loads
from calcs.engine.statics.shape import Shape


def bearing_rules(ctx: Context, shape: Shape, loads: Loads, clause: str, strength: Callable[[], float]) -> list[Rule]:
    """EN 1996-1-1 6.1.3, and BS 5628-1 30: the resistance under each bearing."""
    pad, member = ctx.pad, ctx.member
    pressed_spots = spots(member, found := seats(member))
    _add_remarks(ctx, {press.case for spot in pressed_spots for press in spot} | {seat.case for seat in found})
    if not pressed_spots:
        return []

    def least(place: Place) -> Seat:
        return min((press.seat for press in pressed_spots[place.number]), key=lambda seat: seat.area)

    def area(seat: Seat) -> float:
        load, number = member.loads[seat.case], seat.case + 1
        if seat.is_footprint:
            return pad.number(round(seat.length, 6), "mm") * pad.number(round(seat.along_t.length, 6), "mm")
        l_b = pad.given(f"l_b,{number}", load.bearing_b, "mm") if load.bearing_b else shape.b
        if member.is_per_metre(load) and load.bearing_b:
            l_b = pad.min(l_b, shape.b)
        return l_b * pad.given(f"l_t,{number}", load.bearing_t or 0.0, "mm")

    def load_on(A_b: float, press: Press) -> float:
        """The part of a load that is on the least bearing."""
        N, seat = loads.N[press.case], press.seat
        if press.case != seat.case and member.loads[seat.case].is_concentrated:
            N *= pad.number(round(seat.length, 6), "mm") / shape.b if seat.length != WALL_STRIP else 1
        return N if same(seat.area, A_b) else N * A_b / area(seat)

    def loads_at(place: Place, A_b: float | None = None) -> list[float]:
        on_it = [0.0] * len(member.loads)
        for press in pressed_spots[place.number]:
            on_it[press.case] = load_on(A_b or least(place).area, press)
        return on_it

    def evaluate(actions: Actions, place: Place) -> Outcome | None:
        seat = least(place)
        what = "footprint of the member above" if seat.is_footprint else "bearing"
        A_b = pad.let("A_b", area(seat), "mm²", f"Least area here: the {what}, under load {seat.case + 1}")
        N = pad.factored(actions.combination.factors, loads_at(place, A_b))
        if N <= NO_FORCE:
            return None
        N = pad.let("N_Edc", N, "kN", "Factored load on it, with its share of any that overlap", OWN_RULE)
        return Outcome(N, pad.let("N_Rdc", A_b * strength(), "kN", "Bearing resistance, with no enhancement", clause))

    return [
        Rule(
            id="bearing",
            title="Bearing",
            unit="kN",
            clause=f"{clause}; own rule",
            places=[Place(number=i) for i in range(len(pressed_spots))],
            evaluate=evaluate,
            where=lambda _, place: f"under load {least(place).case + 1}",
            advice=always("Enlarge the bearing, spread the load with a padstone, or use stronger masonry."),
            loads_at=loads_at,
        )
    ]


def _add_remarks(ctx: Context, seated: set[int]) -> None:
    member = ctx.member
    bare = [str(i + 1) for i, load in enumerate(member.loads) if load.N > 0 and i not in seated]
    if not seated:
        ctx.not_checked("Bearing: no load gives its bearing size")
    elif bare:
        ctx.not_checked(f"Bearing under load {', '.join(bare)}: no bearing size is given at that position")
    if any(member.is_per_metre(load) and load.bearing_b for load in member.loads):
        ctx.warn(
            "A wall's loads are per metre, so each bearing is taken to carry one metre of its load. "
            "That suits joists up to a metre apart. A beam must be entered as a beam."
        )
    loads = dict(enumerate(member.loads, 1))
    concentrated = {
        number: load for number, load in loads.items() if load.N > 0 and (load.bearing_b or load.is_concentrated)
    }
    if concentrated:
        _qualify_short_bearings(ctx, concentrated)
        _qualify_bearings_near_a_face(ctx, concentrated)
    if overhangs := {n: past for n, load in loads.items() if (past := _overhang(member, load)) > 1e-3}:
        ctx.proviso(
            "overhang above not checked",
            f"The member above overhangs this one by {show(max(overhangs.values()))} mm ({numbered('load', overhangs)}). "
            "All its load is taken here, but nothing that brings it here is checked. Give its share to confirm this.",
        )


def _overhang(member: Member, load: Load) -> float:
    above, g = load.from_above, member.geometry
    if not above or above.shared or not above.footprint_t:
        return 0.0
    along_b = above.overhang if member.is_wall else abs(load.e_b) + ((above.footprint_b or 0.0) - g.b) / 2
    return max(along_b, abs(load.e_t) + (above.footprint_t - g.t) / 2)


def _qualify_short_bearings(ctx: Context, loads: dict[int, Load]) -> None:
    least = ctx.tables.value("bearing", "least")
    if short := [n for n, load in loads.items() if min(load.bearing_b or least, load.bearing_t or least) < least]:
        ctx.proviso(
            f"bearing under {show(least)} mm",
            f"The bearing of {numbered('load', short)} is under {show(least)} mm, the least for a concentrated load. "
            "Lengthen it, or use a padstone.",
            lasting=True,
        )


def _qualify_bearings_near_a_face(ctx: Context, loads: dict[int, Load]) -> None:
    member, side = ctx.member, ctx.member.thinner_side
    most = ctx.tables.value("bearing", "offset") * side
    across = [axis for axis in member.axes if getattr(member.geometry, axis) == side]
    if near := [n for n, load in loads.items() if any(exceeds(abs(getattr(load, f"e_{a}")), most) for a in across)]:
        ctx.proviso(
            "bearing near a face",
            f"The bearing of {numbered('load', near)} is over {show(most)} mm from the centre line. The rule for "
            "concentrated loads does not cover that, and the face may spall. Move it in, or check it by other means.",
        )
