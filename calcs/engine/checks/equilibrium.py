"""Uplift, the tie and overturning: the loads that upset the member against those that hold it."""

from collections.abc import Callable, Iterator
from functools import partial
from operator import itemgetter
from typing import NamedTuple

from calcs.engine.checks import balances
from calcs.engine.checks.balances import Balance
from calcs.engine.checks.flexure import relies_on_bond_at_the_base
from calcs.engine.checks.rule import Outcome
from calcs.engine.checks.seats import seats
from calcs.engine.context import Context
from calcs.engine.numbers import UNITS, listed, numbered, show
from calcs.engine.result import Check
from calcs.engine.statics.combinations import Combination, Combiner
from calcs.engine.statics.forces import NO_FORCE, NO_MOMENT, factor_lines
from calcs.engine.statics.lifters import Lifter, lifters
from calcs.engine.statics.loading import Loads
from calcs.engine.statics.patterns import every_choice
from calcs.engine.statics.ties import is_in_the_foundation, tie_pull
from calcs.engine.statics.winds import free_winds, wind_choices

# Adds a code's combinations.
AddCombinations = Callable[[Context, Combiner], None]
LIFTING_LINES = ("N_up", "Upward load"), ("N_down", "Downward load")


class Way(NamedTuple):
    """One way in which the member can lift or topple. `balance` works it on the pad of the loads that it is given."""

    where: str
    stretch: int
    balance: Callable[..., Balance]
    # On a wall: its forces are whole, and not per metre.
    is_whole: bool = False


class Case(NamedTuple):
    way: Way
    combination: Combination
    outcome: Outcome

    @property
    def net(self) -> float:
        return self.outcome.demand - self.outcome.resistance


class Equilibrium:
    """`shown` holds the same loads on the pad that is printed."""

    def __init__(
        self, loads: Loads, shown: Loads, for_equilibrium: AddCombinations, for_strength: AddCombinations, clause: str
    ) -> None:
        self.loads, self.shown, self.for_equilibrium, self.clause = loads, shown, for_equilibrium, clause
        self.member = loads.ctx.member
        self._lifters = list(lifters(self.member, loads.patches))
        ways = list(self._ways_to_lift())
        self._lifts = [case for way in ways for case in self._cases(way)]
        pulls = [*self._lifts, *(case for way in ways for case in self._cases(way, for_strength))]
        self._greatest_pull = max(pulls, key=lambda case: case.net, default=None)
        self.tie_force = max(0.0, self._greatest_pull.net) if self._greatest_pull else 0.0

    def checks(self, *, is_panel: bool) -> list[Check]:
        if self.member.tie and not self._lifts:
            self.loads.ctx.note("No load lifts, so the tie is not needed, and is not counted.")
        lifting = (
            []
            if not self._lifts
            else [self._tie(), self._uplift_at_the_anchor()]
            if self.member.tie
            else [self._uplift()]
        )
        return [check for check in (*lifting, self._overturning(is_panel)) if check]

    def _uplift(self) -> Check:
        check = self._check("uplift", "Uplift", "kN", _worst(self._lifts), *LIFTING_LINES)
        text = "Force in a tie: the greatest net uplift, with these factors or those for strength"
        self.shown.ctx.pad.let("F_tie", self.tie_force, "kN", text)
        check.values["tie_force"] = self.tie_force / 1e3
        if check.status == "fail":
            check.advice = (
                f"The load lifts off, and a larger section does not help. Tie it down for {self._tie_text()}, "
                "add permanent load at the top, or reinforce it."
            )
        return check

    def _tie_text(self) -> str:
        assert self._greatest_pull
        return f"{show(self.tie_force / 1e3)} {self._unit('kN', self._greatest_pull.way)}"

    def _tie(self) -> Check:
        assert self._greatest_pull
        assert self.member.tie
        pad, resistance = self.shown.ctx.pad, self.member.tie.resistance
        case = self._greatest_pull._replace(outcome=Outcome(self.tie_force, resistance * UNITS["kN"]))
        check = self._check("tie", "Tie down", "kN", case)
        up, down = self._write(case, "kN", *LIFTING_LINES)
        pad.let("F_tie", pad.max(0, up - down), "kN", "Force in the tie: the greatest net uplift", self.clause)
        pad.let("F_Rd", resistance * UNITS["kN"], "kN", "Design resistance of the tie, as given")
        self.loads.ctx.note("A tie is taken to be in line with the load that lifts, or at the face if that is outside.")
        if self.member.is_wall:
            self.loads.ctx.note(
                "Each beam or pier that lifts has a tie of its own, and the line loads have one each metre."
            )
        if any(load.from_above and load.N < 0 for load in self.member.loads):
            self.loads.ctx.note(
                "A member above pulls with its net uplift at its base. One tie that runs through both must also take "
                "the force on that member's own sheet."
            )
        if check.status == "fail":
            check.advice = f"Use a tie that resists {self._tie_text()}, or add permanent load at the top."
        return check

    def _uplift_at_the_anchor(self) -> Check:
        cases = [case for way in self._ways_to_pull_out() for case in self._cases(way)]
        lines = LIFTING_LINES[0], ("N_down", "Downward load, with the masonry above the anchor")
        check = self._check("uplift", "Uplift", "kN", _worst(cases), *lines)
        check.values["tie_force"] = self.tie_force / 1e3
        if is_in_the_foundation(self.member):
            check.advisory = True
            self.shown.ctx.pad.note("This does not count, as the tie passes the force on to the foundation.")
            if self.tie_force:
                self.loads.ctx.warn(
                    f"The foundation must hold the tie down against {self._tie_text()}, a design force."
                )
        elif check.status == "fail":
            check.advice = "The tie lifts the masonry above its anchor. Anchor it deeper, or in the foundation."
        return check

    def _overturning(self, is_panel: bool) -> Check | None:
        cases = [case for way in self._ways_to_topple() for case in self._cases(way)]
        if is_in_the_foundation(self.member):
            cases = list(map(self._less_what_hangs, cases))
        if not any(case.outcome.demand > NO_MOMENT for case in cases):
            return None
        moments = ("M_dst", "Moment that upsets, about the edge of the base"), ("M_stb", "Moment that holds")
        check = self._check("overturning", "Overturning", "kNm", _worst(cases), *moments)
        if is_panel:
            check.advisory = True
            self.shown.ctx.pad.note("This does not count, as the sides of the panel hold it.")
        elif relies_on_bond_at_the_base(self.member):
            check.advisory = True
            self.shown.ctx.pad.note("This does not count, as bond at the base is relied on and flexure checks that.")
        elif check.status == "fail":
            check.advice = "It topples. Widen it in that direction, lower it, add permanent load, or reinforce it."
        return check

    def _less_what_hangs(self, case: Case) -> Case:
        """Loads that hang on a tie to the foundation do not hold the masonry, and upset it only about the tie."""
        factors = case.combination.factors
        if not (pull := tie_pull(self.member, factors, self.loads.on(case.way.stretch))):
            return case
        way = case.way._replace(balance=partial(case.way.balance, pull=pull))
        return Case(way, case.combination, self._outcome(factors, way.balance(self.loads)))

    def _on_each_stretch(self, where: str, balance: Callable[..., Balance]) -> Iterator[Way]:
        for stretch in range(len(self.loads.stretches)):
            named = ", ".join(filter(None, (where, self.loads.stretch_name(stretch))))
            yield Way(named, stretch, partial(balance, stretch=stretch))

    def _ways_to_lift(self) -> Iterator[Way]:
        member = self.member
        if all(load.N >= 0 for load in member.loads):
            return
        yield from self._on_each_stretch("top", balances.lifting)
        # A heavy beam does not hold a light one down.
        for seat in seats(member):
            if seat.kind == "bearing" and member.loads[seat.which].N < 0:
                on_it = [
                    i
                    for i, load in enumerate(member.loads)
                    if seat.place.holds(load.e_b, load.e_t) and not load.is_concentrated
                ]
                yield Way(
                    f"under {seat.name} alone", 0, partial(balances.lifting_alone, parts=dict.fromkeys(on_it, 1.0))
                )
        lifted = []
        for lifter in self._lifters:
            balance = partial(balances.lifting_alone, parts=lifter.parts)
            yield (way := Way(f"{lifter.name} alone", 0, balance, is_whole=lifter.stands is not None))
            if lifter.stands is None and any(case.net > 0 for case in self._cases(way)):
                lifted.append(lifter)
        # These share one tie: the column's, or that of each metre of wall.
        if len(lifted) > 1:
            parts = {case: part for lifter in lifted for case, part in lifter.parts.items()}
            yield Way(f"{self._names(lifted)} together", 0, partial(balances.lifting_alone, parts=parts))

    def _ways_to_pull_out(self) -> Iterator[Way]:
        yield from self._on_each_stretch("at the anchor", balances.lifting_at_the_anchor)
        in_order = sorted(((each.stands, each) for each in self._lifters if each.stands), key=itemgetter(0))
        meeting = 2 * balances.wedge_reach(self.loads)
        for first, (start, _) in enumerate(in_order):
            run: list[Lifter] = []
            end = start.end
            for stands, lifter in in_order[first:]:
                if stands.start - end >= meeting:
                    break
                run, end = [*run, lifter], max(end, stands.end)
                yield Way(f"at the anchor of {self._names(run)}", 0, partial(balances.lifting_a_wedge, run=run), True)

    def _names(self, together: list[Lifter]) -> str:
        things = {self.member.loads[case].thing for lifter in together for case in lifter.parts}
        beams = sorted(thing[1] + 1 for thing in things if thing and thing[0] == "beams")
        if len(beams) == len(things):
            return numbered("beam", beams)
        return listed(list(dict.fromkeys(lifter.name for lifter in together)))

    def _ways_to_topple(self) -> Iterator[Way]:
        for index, axis in enumerate(self.loads.shape.axes):
            for sense in (1, -1) if axis.free_top else ():
                yield from self._on_each_stretch(
                    f"along {axis.name}", partial(balances.toppling, index=index, sense=sense)
                )

    def _cases(self, way: Way, add_combinations: AddCombinations | None = None) -> Iterator[Case]:
        """Each load that upsets takes the upper factor, and each that holds takes the lower, or is absent."""
        loads = self.member.loads
        upsetting, holding = balance = way.balance(self.loads)
        at_upper = frozenset(i for i, load in enumerate(loads) if load.kind == "permanent" and upsetting[i])
        optional = [*(i for i, load in enumerate(loads) if load.kind in ("imposed", "snow")), *free_winds(loads)]
        sure = [i for i in optional if upsetting[i] and not holding[i]]
        doubtful = [i for i in optional if upsetting[i] and holding[i]]
        subsets = [
            sorted([*present, *(doubtful[k] for k in chosen), *wind])
            for present in ([], sure, [i for i in sure if loads[i].kind == "wind"])
            for chosen in every_choice(len(doubtful))
            for wind in wind_choices(loads)
        ]
        combiner = Combiner(self.member, [at_upper], subsets)
        if combiner.has_characteristic:
            (add_combinations or self.for_equilibrium)(self.loads.ctx, combiner)
        combiner.add_design_loads()
        for factors, expression in combiner.found.items():
            if (outcome := self._outcome(factors, balance)).demand > NO_FORCE:
                yield Case(way, Combination(expression, factors, way.stretch), outcome)

    def _outcome(self, factors: tuple[float, ...], balance: Balance) -> Outcome:
        pad = self.loads.ctx.pad
        return Outcome(pad.factored(factors, balance.upsetting), pad.factored(factors, balance.holding))

    def _unit(self, unit: str, way: Way) -> str:
        return unit if way.is_whole else unit + self.member.per

    def _write(self, case: Case, unit: str, *lines: tuple[str, str]) -> list[float]:
        ctx = self.shown.ctx
        factors = factor_lines(ctx, case.combination) if ctx.pad.recording else case.combination.factors
        sides = zip(lines, case.way.balance(self.shown), strict=True)
        return [
            ctx.pad.let(symbol, ctx.pad.factored(factors, sizes), unit, text, self.clause)
            for (symbol, text), sizes in sides
        ]

    def _check(self, key: str, title: str, unit: str, case: Case, *lines: tuple[str, str]) -> Check:
        way, combination, outcome = case
        label = combination.label(self.member)
        self.shown.ctx.pad.block(key, title, f"{label}; worst case: {way.where}")
        if lines and self.shown.ctx.pad.recording:
            self._write(case, unit, *lines)
        return Check(
            id=key,
            title=title,
            status="pass" if outcome.utilisation <= 1 else "fail",
            utilisation=outcome.utilisation,
            demand=outcome.demand / UNITS[unit],
            resistance=outcome.resistance / UNITS[unit],
            unit=self._unit(unit, way),
            clause=self.clause,
            combination=label,
            combination_name=combination.name(self.member),
            where=way.where,
        )


def _worst(cases: list[Case]) -> Case:
    return max(cases, key=lambda case: (case.outcome.utilisation, case.outcome.demand))
