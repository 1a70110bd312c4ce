"""Bearing on the masonry and on padstones, for every kind of member. Where bearings overlap, their stresses add."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from calcs.engine.checks.bearing.areas import BearingArea, BearingLoad, Overlap, bearing_areas, overlaps
from calcs.engine.checks.bearing.footprints import added_by_tilt, is_tilted
from calcs.engine.checks.bearing.padstones import Neighbours, neighbours
from calcs.engine.checks.bearing.remarks import add_bearing_remarks, is_near_a_face
from calcs.engine.checks.cracked import reduced
from calcs.engine.checks.rule import Outcome, Place, Rule, always, best_of, top, worst_of
from calcs.engine.context import Context
from calcs.engine.inputs.layout.placing import beam_contact, beam_on_masonry, padstone_area, padstone_reach
from calcs.engine.numbers import numbered, same
from calcs.engine.pad.arrays import Value, anywhere, greatest, plus
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.actions import NO_FORCE
from calcs.engine.statics.forces import Forces, Section
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.working import multiple_of

CUT_BACK = "The loaded areas of neighbouring padstones are cut back to meet halfway, each still centred on its load."


class Enhanced(NamedTuple):
    beta: float = 1.0
    l_efm: float | None = None


# For the bearing of a beam or lintel, from its area and the other concentrated bearings.
Enhancement = Callable[[Context, BearingArea, float, list[BearingArea]], Enhanced]


class Layout(NamedTuple):
    """One way in which the loads at a place can press on the masonry. `bearings` are all those on the member."""

    overlaps: list[Overlap]
    bearings: list[BearingArea]
    note: str = ""


def bearing_rules(
    loading: Loading, clause: str, strength: Callable[[], float], enhancement: Enhancement | None = None
) -> list[Rule]:
    """EN 1996-1-1 6.1.3, and BS 5628-1 30: the resistance under each bearing."""
    bearings = loading.once("bearing areas", lambda: bearing_areas(loading))
    found = loading.once("overlaps", lambda: overlaps(loading, bearings))
    if not loading.ctx.is_a_trial:
        add_bearing_remarks(loading, bearings, found)
    rules = [_OnMasonry(loading, bearings, found, clause, strength, enhancement).rule()] if found else []
    if any(beam.padstone for beam in loading.member.beams):
        rules.append(_OnPadstones(loading, bearings).rule())
    return [rule for rule in rules if rule.places]


class _Bearing:
    def __init__(self, loading: Loading) -> None:
        self.loading, self.ctx, self.pad, self.member = loading, loading.ctx, loading.ctx.pad, loading.member
        self._known: dict[int, list[float]] = {} if self.pad.recording else loading.once("loads on overlaps", dict)

    def about(self, places: list[list[Overlap]]) -> list[tuple[list[tuple[str, int]], bool]]:
        parts = ([(each.kind, each.which) for overlap in found for each in overlap.bearings] for found in places)
        return [(each, not found[0].least.is_per_metre) for each, found in zip(parts, places, strict=True)]

    def demand(self, forces: Forces, overlap: Overlap, A_b: float) -> Value:
        pad = self.pad
        if id(overlap) not in self._known or pad.recording:
            on_it = self._known[id(overlap)] = [0.0] * self.loading.factor_count
            for load in overlap.loads:
                on_it[load.action.factor] = plus(on_it[load.action.factor], self._load_on(A_b, load))
        N = pad.factored(forces.factors, self._known[id(overlap)])
        # In a reinforced member the bars take the moment from above, and its bending is checked instead.
        for bearing in () if self.member.reinforcement else filter(is_tilted, overlap.bearings):
            N = plus(N, self._on_the_least(added_by_tilt(forces, bearing), bearing, A_b))
        return pad.let("N_Edc", N, "kN", "Factored load on it, with its share of any that overlap", OWN_RULE)

    def area(self, bearing: BearingArea) -> float:
        pad = self.pad
        if bearing.kind != "loads":
            return pad.number(round(bearing.length, 6), "mm") * pad.number(round(bearing.place.along_t.length, 6), "mm")
        load, number = self.member.loads[bearing.which], bearing.which + 1
        is_given = load.bearing_b and same(load.bearing_b, bearing.length)
        l_b = pad.given(f"l_b,{number}", bearing.length, "mm") if is_given else pad.number(bearing.length, "mm")
        return l_b * pad.given(f"l_t,{number}", load.bearing_t or 0.0, "mm")

    def _load_on(self, A_b: float, load: BearingLoad) -> Value:
        N = multiple_of(self.pad, load.action.printed["N"], load.action.force.N * load.share)
        return self._on_the_least(N, load.bearing, A_b)

    def _on_the_least(self, N: Value, bearing: BearingArea, A_b: float) -> Value:
        return N if same(bearing.size, A_b) or not anywhere(N) else N * A_b / self.area(bearing)


class _OnMasonry(_Bearing):
    def __init__(
        self,
        loading: Loading,
        bearings: list[BearingArea],
        found: list[Overlap],
        clause: str,
        strength: Callable[[], float],
        enhancement: Enhancement | None,
    ) -> None:
        super().__init__(loading)
        self.clause, self.strength, self.enhancement = clause, strength, enhancement
        groups = neighbours(self.member, bearings)
        grouped = {id(bearing) for group in groups for bearing in group.bearings}
        # At each place, the layouts to take the best of.
        self.places = [[Layout([each], bearings)] for each in found if grouped.isdisjoint(map(id, each.bearings))]
        self.places += loading.once("layouts", lambda: [self._layouts(group, bearings) for group in groups])
        self._resistances: dict[int, float] = {}

    def _layouts(self, group: Neighbours, bearings: list[BearingArea]) -> list[Layout]:
        others, joined = [each for each in bearings if each not in group.bearings], group.joined()
        beams = numbered("beam", sorted(bearing.which + 1 for bearing in group.bearings))
        as_one = f"The padstones of {beams} touch, and are taken as one. They must be built as one."
        ways = (group.bearings, ""), (group.cut_back(), CUT_BACK), (joined and [joined], as_one)
        return [Layout(overlaps(self.loading, others + own, own), others + own, note) for own, note in ways if own]

    def rule(self) -> Rule:
        return Rule(
            id="bearing",
            title="Bearing",
            unit="kN",
            clause=f"{self.clause}; own rule",
            places=[Place(top, number=i) for i in range(len(self.places))],
            evaluate=self.evaluate,
            where=self.where,
            advice=self.advice,
            extras=self.values,
            bearings=self.about([layouts[0].overlaps for layouts in self.places]),
        )

    def evaluate(self, section: Section, place: Place) -> Outcome | None:
        def in_layout(layout: Layout) -> Outcome | None:
            return worst_of(self.pad, [partial(self._under, section.forces, each, layout) for each in layout.overlaps])

        return best_of(self.pad, [partial(in_layout, layout) for layout in self.places[place.number]])

    def _governing(self, section: Section, place: Place) -> tuple[Overlap, Layout]:
        outcome = self.evaluate(section, place)
        assert outcome
        found: tuple[Overlap, Layout] = outcome.detail
        return found

    def _under(self, forces: Forces, overlap: Overlap, layout: Layout) -> Outcome:
        pad, least = self.pad, overlap.least
        if layout.note:
            pad.note(layout.note, OWN_RULE)
        A_b = self._least_area(least, is_whole=not layout.note)
        N = self.demand(forces, overlap, A_b)
        if (
            pad.recording
            and least.kind == "floors"
            and any(load.share != least.share_of(load.action) for load in overlap.loads)
        ):
            pad.note("A load with no bearing of its own is shared between the two floors, by moments.", OWN_RULE)
        if pad.recording and least.kind == "beams" and self.member.beams[least.which].side:
            pad.note("At failure the stress on a bearing is even. The triangle gives only the eccentricity.", OWN_RULE)
        if joined := next((bearing for bearing in overlap.bearings if bearing.kind == "padstones"), None):
            N_Rdc = self._centred_share(forces, joined) * A_b * self.strength()
            N_Rdc = pad.let("N_Rdc", N_Rdc, "kN", "Bearing resistance, with no enhancement", self.clause)
        elif pad.recording or id(overlap) not in self._resistances:
            beta, N_Rdc, text = self._enhanced(overlap, layout, A_b).beta, A_b * self.strength(), "Bearing resistance"
            N_Rdc, text = (N_Rdc, f"{text}, with no enhancement") if beta == 1 else (beta * N_Rdc, text)
            N_Rdc = self._resistances[id(overlap)] = pad.let("N_Rdc", N_Rdc, "kN", text, self.clause)
        else:
            N_Rdc = self._resistances[id(overlap)]
        return Outcome(greatest(N, 0.0), N_Rdc, (), N > NO_FORCE, (overlap, layout))

    def _centred_share(self, forces: Forces, joined: BearingArea) -> Value:
        """Of a joined area, the part that is centred on the resultant of the beams that press."""
        pad, plain, share = self.pad, forces.plain or forces, 1.0
        on_beams: dict[int, list[float]] = {}
        for action in joined.actions:
            on_beams.setdefault(action.source.which, [0.0] * self.loading.factor_count)[action.factor] += action.force.N
        loads = {beam: greatest(plain.pad.factored(plain.factors, sizes), NO_FORCE) for beam, sizes in on_beams.items()}
        for k, (axis, side) in enumerate(zip("bt", joined.place, strict=True)):
            arms = {beam: beam_contact(self.member, self.member.beams[beam])[k].centre - side.centre for beam in loads}
            e = abs(sum(N * arms[beam] for beam, N in loads.items())) / sum(loads.values())
            if anywhere(e > 1e-6):
                pad.along(axis)
                e = pad.let("e_p,{a}", e, "mm", "From the centre of the joined area to the resultant, along {a}")
                share = reduced(pad.max(0, 1 - 2 * e / pad.number(round(side.length, 6), "mm")), share)
        return pad.let("k_p", share, "", "Share of the joined area that is centred on the resultant", OWN_RULE)

    def _least_area(self, bearing: BearingArea, *, is_whole: bool) -> float:
        pad = self.pad
        beam = self.member.beams[bearing.which] if pad.recording and is_whole and bearing.kind == "beams" else None
        if beam and beam.padstone and abs(beam_on_masonry(self.member, beam).size - bearing.size) < 1e-3:
            return pad.let(
                "A_b", pad.rounded(self._under_padstone(bearing), bearing.size), "mm²", "Area of masonry that it loads"
            )
        what = {"above": "footprint of the member above", "padstones": "joined area"}.get(bearing.kind, "bearing")
        what = "part of the plate that works" if beam and beam.plate else what
        return pad.let("A_b", self.area(bearing), "mm²", f"Least area here: the {what}, under {_name(bearing)}")

    def _under_padstone(self, bearing: BearingArea) -> float:
        pad, beam, tag = self.pad, self.member.beams[bearing.which], f"B{bearing.which + 1}"
        padstone = padstone_area(self.member, beam)
        assert beam.padstone
        assert padstone
        pad.note(
            f"The padstone of {bearing.name} spreads the load at 45°, as far as it reaches on both sides of it.",
            OWN_RULE,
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
        area: float = sides[0] * sides[1]
        return area

    def _enhanced(self, overlap: Overlap, layout: Layout, A_b: float) -> Enhanced:
        bearing = overlap.least
        if not self.enhancement or bearing.kind not in ("beams", "openings"):
            return Enhanced()
        if bearing.actions[0].is_over_an_opening:
            self.pad.note("The bearing is on the masonry over a lintel, so it is not enhanced.", OWN_RULE)
            return Enhanced()
        if is_near_a_face(self.ctx, {axis: side.centre for axis, side in zip("bt", bearing.place, strict=True)}):
            self.pad.note(
                "The bearing is over a quarter of the thickness from the centre line, so it is not enhanced.",
                self.clause,
            )
            return Enhanced()
        others = [other for other in layout.bearings if other is not bearing and self._is_local(other)]
        if any(other in overlap.bearings for other in others):
            self.pad.note("Bearings overlap here, so neither is enhanced.", OWN_RULE)
            return Enhanced()
        return self.enhancement(self.ctx, bearing, A_b, others)

    def _is_local(self, bearing: BearingArea) -> bool:
        return not bearing.is_per_metre if self.member.is_wall else bearing.kind != "above"

    def where(self, section: Section, place: Place) -> str:
        return f"under {_name(self._governing(section, place)[0].least)}"

    def values(self, section: Section, place: Place) -> dict[str, float | None]:
        overlap, layout = self._governing(section, place)
        return self._enhanced(overlap, layout, overlap.least.size)._asdict()

    def advice(self, section: Section, place: Place) -> str:
        bearing = self._governing(section, place)[0].least
        if bearing.kind == "openings":
            return "Lengthen the lintel's bearing, or use stronger masonry."
        if bearing.kind in ("beams", "padstones") and self.member.beams[bearing.which].padstone:
            return (
                "Use a larger or deeper padstone, or stronger masonry. Only the part that is centred on the beam "
                "counts, so near an edge move the beam in."
            )
        if bearing.kind == "beams" and self.member.beams[bearing.which].plate:
            return (
                "Use a thicker or longer plate, or stronger masonry. Only the part that is centred on the beam counts."
            )
        return "Enlarge the bearing, spread the load with a padstone or a steel plate, or use stronger masonry."


def _name(bearing: BearingArea) -> str:
    if bearing.kind != "padstones":
        return bearing.name
    return f"{numbered('beam', sorted({action.source.which + 1 for action in bearing.actions}))}, on one padstone"


class _OnPadstones(_Bearing):
    """Our own rule: a padstone is plain concrete. A wall's line loads do not pass through the beam."""

    def __init__(self, loading: Loading, on_masonry: list[BearingArea]) -> None:
        super().__init__(loading)
        self.overlaps = loading.once("padstones", lambda: self._overlaps(on_masonry))

    def _overlaps(self, on_masonry: list[BearingArea]) -> list[Overlap]:
        found = filter(self._weakest, overlaps(self.loading, list(map(self._on_top, on_masonry))))
        return [each._replace(loads=[load for load in each.loads if self._is_on_it(load, each)]) for each in found]

    def _on_top(self, bearing: BearingArea) -> BearingArea:
        if bearing.kind != "beams" or self.member.beams[bearing.which].plate:
            return bearing
        contact = beam_contact(self.member, self.member.beams[bearing.which])
        return bearing._replace(place=contact, length=contact.along_b.length)

    def _is_on_it(self, load: BearingLoad, overlap: Overlap) -> bool:
        return not self.member.is_wall or any(load.action in bearing.actions for bearing in overlap.bearings)

    def _weakest(self, overlap: Overlap) -> float | None:
        padstones = (self.member.beams[each.which].padstone for each in overlap.bearings if each.kind == "beams")
        return min((padstone.f_ck for padstone in padstones if padstone), default=None)

    def rule(self) -> Rule:
        return Rule(
            id="padstone",
            title="Padstone",
            unit="kN",
            clause=OWN_RULE,
            places=[Place(top, number=i) for i in range(len(self.overlaps))],
            evaluate=self.evaluate,
            where=lambda _, place: f"under {self.overlaps[place.number].least.name}",
            advice=always(
                "The beam crushes the padstone. Use stronger concrete, or a bearing plate to enlarge the contact."
            ),
            bearings=self.about([[overlap] for overlap in self.overlaps]),
        )

    def evaluate(self, section: Section, place: Place) -> Outcome | None:
        pad, overlap = self.pad, self.overlaps[place.number]
        A_b = pad.let("A_b", self.area(overlap.least), "mm²", f"Contact area under {overlap.least.name}")
        N = self.demand(section.forces, overlap, A_b)
        stress = self.ctx.constant("bearing", "padstone") * pad.given("f_ck", self._weakest(overlap) or 0.0, "N/mm²")
        N_Rdc = pad.let("N_Rdc", stress * A_b, "kN", "Resistance of the padstone, as plain concrete", OWN_RULE)
        return Outcome(N, N_Rdc, (), N > NO_FORCE)
