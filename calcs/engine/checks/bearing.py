"""Bearing on the masonry and on padstones, for every kind of member. Where bearings overlap, their stresses add."""

from collections.abc import Callable
from typing import NamedTuple

from calcs.engine.checks.bearing_remarks import add_bearing_remarks
from calcs.engine.checks.footprints import added_by_tilt
from calcs.engine.checks.rule import Outcome, Place, Pressing, Rule, always
from calcs.engine.checks.seats import Press, Seat, Spot, seats, spots
from calcs.engine.context import Context
from calcs.engine.inputs import WALL_STRIP
from calcs.engine.inputs.placing import beam_contact, padstone_area, padstone_reach
from calcs.engine.numbers import same
from calcs.engine.pad.working import OWN_RULE, plus
from calcs.engine.statics.forces import NO_FORCE, Actions
from calcs.engine.statics.loading import Loads


class Enhanced(NamedTuple):
    beta: float = 1.0
    l_efm: float | None = None


# For the seat of a beam or lintel, from its area and the other concentrated seats.
Enhancement = Callable[[Context, Seat, float, list[Seat]], Enhanced]


def bearing_rules(
    loads: Loads, clause: str, strength: Callable[[], float], enhancement: Enhancement | None = None
) -> list[Rule]:
    """EN 1996-1-1 6.1.3, and BS 5628-1 30: the resistance under each bearing."""
    member = loads.ctx.member
    on_masonry = _OnMasonry(loads, clause, strength, enhancement)
    add_bearing_remarks(loads.ctx, on_masonry.seats, on_masonry.spots)
    rules = [on_masonry.rule()] if on_masonry.spots else []
    if any(beam.padstone for beam in member.beams):
        rules.append(_OnPadstones(loads).rule())
    return rules


class _Seated:
    def __init__(self, loads: Loads, pressed: list[Spot]) -> None:
        self.loads, self.spots = loads, pressed
        self.ctx, self.pad, self.member = loads.ctx, loads.ctx.pad, loads.ctx.member

    def places(self) -> list[Place]:
        return [Place(number=i) for i in range(len(self.spots))]

    def where(self, _: Actions, place: Place) -> str:
        return f"under {self.spots[place.number].least.name}"

    def pressing(self, place: Place) -> Pressing:
        spot = self.spots[place.number]
        things = [seat.thing for seat in spot.seats]
        return Pressing(self._loads_on(spot, spot.least.area), spot.least.is_concentrated, things)

    def demand(self, actions: Actions, spot: Spot, A_b: float) -> float | None:
        factors = actions.combination.factors
        N = self.pad.factored(factors, self._loads_on(spot, A_b))
        for seat in {(each.place, each.length): each for each in spot.seats if each.kind == "footprint"}.values():
            if added := added_by_tilt(self.pad, self.member, seat, factors):
                N = plus(N, added if same(seat.area, A_b) else added * A_b / self.area(seat))
        if N <= NO_FORCE:
            return None
        return self.pad.let("N_Edc", N, "kN", "Factored load on it, with its share of any that overlap", OWN_RULE)

    def area(self, seat: Seat) -> float:
        pad, member = self.pad, self.member
        if seat.kind != "bearing":
            return pad.number(round(seat.length, 6), "mm") * pad.number(round(seat.place.along_t.length, 6), "mm")
        load, number, b = member.loads[seat.which], seat.which + 1, self.loads.shape.b
        l_b = pad.given(f"l_b,{number}", load.bearing_b, "mm") if load.bearing_b else b
        if member.is_per_metre(load) and load.bearing_b:
            l_b = pad.min(l_b, b)
        return l_b * pad.given(f"l_t,{number}", load.bearing_t or 0.0, "mm")

    def _loads_on(self, spot: Spot, A_b: float) -> list[float]:
        on_it = [0.0] * len(self.member.loads)
        for press in spot.presses:
            on_it[press.case] = plus(on_it[press.case], self._load_on(A_b, press))
        return on_it

    def _load_on(self, A_b: float, press: Press) -> float:
        """The part of a load that is on the least bearing."""
        N, seat = self.loads.N[press.case], press.seat
        if press.run and press.run != WALL_STRIP:
            N *= self.pad.number(round(press.run, 6), "mm") / self.loads.shape.b
        if press.share != 1:
            N = self.pad.rounded(self.pad.number(round(press.share, 4)) * N, press.share * N)
        return N if same(seat.area, A_b) else N * A_b / self.area(seat)


class _OnMasonry(_Seated):
    def __init__(
        self, loads: Loads, clause: str, strength: Callable[[], float], enhancement: Enhancement | None
    ) -> None:
        self.seats = seats(loads.ctx.member)
        super().__init__(loads, spots(loads.ctx.member, self.seats))
        self.clause, self.strength, self.enhancement = clause, strength, enhancement
        self._resistances: dict[int, float] = {}

    def rule(self) -> Rule:
        return Rule(
            id="bearing",
            title="Bearing",
            unit="kN",
            clause=f"{self.clause}; own rule",
            places=self.places(),
            evaluate=self.evaluate,
            where=self.where,
            advice=self.advice,
            extras=lambda _, place: self._enhanced(spot := self.spots[place.number], spot.least.area)._asdict(),
            pressing=self.pressing,
        )

    def evaluate(self, actions: Actions, place: Place) -> Outcome | None:
        pad, spot = self.pad, self.spots[place.number]
        A_b = self._least_area(spot.least)
        if (N := self.demand(actions, spot, A_b)) is None:
            return None
        if pad.recording and any(press.share != 1 for press in spot.presses):
            pad.note("A load with no bearing of its own is shared between the two floors, by moments.", OWN_RULE)
        if pad.recording and spot.least.kind == "beams" and self.member.beams[spot.least.which].side:
            pad.note("At failure the stress on a bearing is even. The triangle gives only the eccentricity.", OWN_RULE)
        if pad.recording or place.number not in self._resistances:
            beta, N_Rdc, text = self._enhanced(spot, A_b).beta, A_b * self.strength(), "Bearing resistance"
            N_Rdc, text = (N_Rdc, f"{text}, with no enhancement") if beta == 1 else (beta * N_Rdc, text)
            self._resistances[place.number] = pad.let("N_Rdc", N_Rdc, "kN", text, self.clause)
        return Outcome(N, self._resistances[place.number])

    def _least_area(self, seat: Seat) -> float:
        pad = self.pad
        if pad.recording and seat.kind == "beams" and self.member.beams[seat.which].padstone:
            return pad.let(
                "A_b", pad.rounded(self._under_padstone(seat), seat.area), "mm²", "Area of masonry that it loads"
            )
        what = "footprint of the member above" if seat.kind == "footprint" else "bearing"
        return pad.let("A_b", self.area(seat), "mm²", f"Least area here: the {what}, under {seat.name}")

    def _under_padstone(self, seat: Seat) -> float:
        pad, beam, tag = self.pad, self.member.beams[seat.which], f"B{seat.which + 1}"
        padstone = padstone_area(self.member, beam)
        assert beam.padstone
        assert padstone
        pad.note(
            f"The padstone of {seat.name} spreads the load at 45°, as far as it reaches on both sides of it.", OWN_RULE
        )
        depth, sides = pad.given(f"d_p,{tag}", beam.padstone.depth, "mm"), []
        for axis, contact, of_padstone in zip("bt", beam_contact(self.member, beam), padstone, strict=True):
            pad.along(axis)
            reach = padstone_reach(contact, of_padstone)
            reach = pad.let("l_r,{a}", reach, "mm", "Greatest length of padstone centred on the beam, along {a}")
            spread = pad.given(f"l_{axis},{tag}", round(contact.length, 6), "mm") + 2 * depth
            sides.append(
                pad.let("l_p,{a}", pad.min(spread, reach), "mm", "Loaded length under it, along {a}", OWN_RULE)
            )
        return sides[0] * sides[1]

    def _enhanced(self, spot: Spot, A_b: float) -> Enhanced:
        seat = spot.least
        if not self.enhancement or seat.kind not in ("beams", "openings"):
            return Enhanced()
        others = [other for other in self.seats if other != seat and self._is_local(other)]
        if any(other in spot.seats for other in others):
            self.pad.note("Bearings overlap here, so neither is enhanced.", OWN_RULE)
            return Enhanced()
        return self.enhancement(self.ctx, seat, A_b, others)

    def _is_local(self, seat: Seat) -> bool:
        return seat.is_concentrated if self.member.is_wall else seat.kind != "footprint"

    def advice(self, _: Actions, place: Place) -> str:
        seat = self.spots[place.number].least
        if seat.kind == "openings":
            return "Lengthen the lintel's bearing, or use stronger masonry."
        if seat.kind == "beams" and self.member.beams[seat.which].padstone:
            return (
                "Use a larger or deeper padstone, or stronger masonry. Only the part that is centred on the beam "
                "counts, so near an edge move the beam in."
            )
        return "Enlarge the bearing, spread the load with a padstone, or use stronger masonry."


class _OnPadstones(_Seated):
    """Our own rule: a padstone is plain concrete. A wall's line loads do not pass through the beam."""

    def __init__(self, loads: Loads) -> None:
        self.member = loads.ctx.member
        found = (spot for spot in spots(self.member, seats(self.member, on_padstones=True)) if self._weakest(spot))
        super().__init__(loads, [spot._replace(presses=[p for p in spot.presses if p.run is None]) for spot in found])

    def _weakest(self, spot: Spot) -> float | None:
        padstones = (self.member.beams[seat.which].padstone for seat in spot.seats if seat.kind == "beams")
        return min((padstone.f_ck for padstone in padstones if padstone), default=None)

    def rule(self) -> Rule:
        return Rule(
            id="padstone",
            title="Padstone",
            unit="kN",
            clause=OWN_RULE,
            places=self.places(),
            evaluate=self.evaluate,
            where=self.where,
            advice=always(
                "The beam crushes the padstone. Use stronger concrete, or a bearing plate to enlarge the contact."
            ),
            pressing=self.pressing,
        )

    def evaluate(self, actions: Actions, place: Place) -> Outcome | None:
        pad, spot = self.pad, self.spots[place.number]
        A_b = pad.let("A_b", self.area(spot.least), "mm²", f"Contact area under {spot.least.name}")
        if (N := self.demand(actions, spot, A_b)) is None:
            return None
        stress = self.ctx.constant("bearing", "padstone") * pad.given("f_ck", self._weakest(spot) or 0.0, "N/mm²")
        return Outcome(
            N, pad.let("N_Rdc", stress * A_b, "kN", "Resistance of the padstone, as plain concrete", OWN_RULE)
        )
