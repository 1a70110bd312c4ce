"""Uplift and overturning: the loads that upset the member against those that hold it. No strength comes in."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from calcs.engine.checks.flexure import relies_on_bond_at_the_base
from calcs.engine.checks.rule import Outcome
from calcs.engine.checks.seats import seats
from calcs.engine.context import Context
from calcs.engine.numbers import UNITS, show
from calcs.engine.pad.working import plus
from calcs.engine.result import Check
from calcs.engine.statics.combinations import SELF_WEIGHT, Combination, Combiner
from calcs.engine.statics.forces import NO_FORCE, NO_MOMENT, factor_lines
from calcs.engine.statics.lateral import Span
from calcs.engine.statics.loading import Loads
from calcs.engine.statics.patterns import every_choice
from calcs.engine.statics.winds import wind_choices

# Adds a code's combinations for equilibrium.
AddCombinations = Callable[[Context, Combiner], None]


class Balance(NamedTuple):
    """Before their factors, and in the order of a combination's."""

    upsetting: list[float]
    holding: list[float]


class Way(NamedTuple):
    """One way in which the member can lift or topple. `balance` works it on the pad of the loads that it is given."""

    where: str
    stretch: int
    balance: Callable[[Loads], Balance]


class Case(NamedTuple):
    way: Way
    combination: Combination
    outcome: Outcome


class Equilibrium:
    """`shown` holds the same loads on the pad that is printed."""

    def __init__(self, loads: Loads, shown: Loads, add_combinations: AddCombinations, clause: str) -> None:
        self.loads, self.shown, self.add_combinations, self.clause = loads, shown, add_combinations, clause
        self.member = loads.ctx.member
        self._lifts = [case for way in self._ways_to_lift() for case in self._cases(way)]

    def tie_force(self) -> float:
        return max([0.0, *(case.outcome.demand - case.outcome.resistance for case in self._lifts)])

    def uplift(self, tie_force: float) -> Check | None:
        if not self._lifts:
            return None
        check = self._check("uplift", "Uplift", "kN", self._lifts, ("N_up", "Upward load"), ("N_down", "Downward load"))
        text = "Force in a tie: the greatest net uplift, with these factors or those for strength"
        self.shown.ctx.pad.let("F_tie", tie_force, "kN", text)
        check.values["tie_force"] = tie_force / 1e3
        if check.status == "fail":
            check.advice = (
                f"The load lifts off, and a larger section does not help. Tie it down for {show(tie_force / 1e3)} "
                f"{check.unit}, add permanent load at the top, or reinforce it."
            )
        return check

    def overturning(self) -> Check | None:
        cases = [case for way in self._ways_to_topple() for case in self._cases(way)]
        if not any(case.outcome.demand > NO_MOMENT for case in cases):
            return None
        moments = ("M_dst", "Moment that upsets, about the edge of the base"), ("M_stb", "Moment that holds")
        check = self._check("overturning", "Overturning", "kNm", cases, *moments)
        if relies_on_bond_at_the_base(self.member):
            check.advisory = True
            self.shown.ctx.pad.note("This does not count, as bond at the base is relied on and flexure checks that.")
        elif check.status == "fail":
            check.advice = "It topples. Widen it in that direction, lower it, add permanent load, or reinforce it."
        return check

    def _ways_to_lift(self) -> Iterator[Way]:
        member = self.member
        if all(load.N >= 0 for load in member.loads):
            return
        for stretch in range(len(self.loads.stretches)):
            where = ", ".join(filter(None, ("top", self.loads.stretch_name(stretch))))
            yield Way(where, stretch, partial(_lifting, stretch=stretch))
        # A heavy beam does not hold a light one down.
        for seat in seats(member):
            if member.loads[seat.case].N < 0 and not seat.is_footprint:
                on_it = [i for i, load in enumerate(member.loads) if seat.holds(load.e_b, load.e_t)]
                yield Way(f"under load {seat.case + 1} alone", 0, partial(_lifting_alone, cases=on_it))

    def _ways_to_topple(self) -> Iterator[Way]:
        for index, axis in enumerate(self.loads.shape.axes):
            for stretch in range(len(self.loads.stretches) if axis.free_top else 0):
                where = ", ".join(filter(None, (f"along {axis.name}", self.loads.stretch_name(stretch))))
                for sense in (1, -1):
                    yield Way(where, stretch, partial(_toppling, stretch=stretch, index=index, sense=sense))

    def _cases(self, way: Way) -> Iterator[Case]:
        """Each load that upsets takes the upper factor, and each that holds takes the lower, or is absent."""
        ctx, loads = self.loads.ctx, self.member.loads
        upsetting, holding = way.balance(self.loads)
        at_upper = frozenset(i for i, load in enumerate(loads) if load.kind == "permanent" and upsetting[i])
        others = [i for i, load in enumerate(loads) if load.kind in ("imposed", "snow") and upsetting[i]]
        sure = [i for i in others if not holding[i]]
        doubtful = [i for i in others if holding[i]]
        subsets = [
            sorted([*present, *(doubtful[k] for k in chosen), *wind])
            for present in ([], sure)
            for chosen in every_choice(len(doubtful))
            for wind in wind_choices(loads)
        ]
        combiner = Combiner(self.member, [at_upper], subsets)
        if combiner.has_characteristic:
            self.add_combinations(ctx, combiner)
        combiner.add_design_loads()
        for factors, expression in combiner.found.items():
            outcome = Outcome(ctx.pad.factored(factors, upsetting), ctx.pad.factored(factors, holding))
            if outcome.demand > NO_FORCE:
                yield Case(way, Combination(expression, factors, way.stretch), outcome)

    def _check(self, key: str, title: str, unit: str, cases: list[Case], *lines: tuple[str, str]) -> Check:
        way, combination, outcome = max(cases, key=lambda case: (case.outcome.utilisation, case.outcome.demand))
        ctx, label = self.shown.ctx, combination.label(self.member)
        ctx.pad.block(key, title, f"{label}; worst case: {way.where}")
        if ctx.pad.recording:
            factors = factor_lines(ctx, combination)
            for (symbol, text), sizes in zip(lines, way.balance(self.shown), strict=True):
                ctx.pad.let(symbol, ctx.pad.factored(factors, sizes), unit, text, self.clause)
        return Check(
            id=key,
            title=title,
            status="pass" if outcome.utilisation <= 1 else "fail",
            utilisation=outcome.utilisation,
            demand=outcome.demand / UNITS[unit],
            resistance=outcome.resistance / UNITS[unit],
            unit=unit + self.member.per,
            clause=self.clause,
            combination=label,
            where=way.where,
        )


def _lifting(loads: Loads, stretch: int) -> Balance:
    return _by_sense(loads.on(stretch).N)


def _lifting_alone(loads: Loads, cases: list[int]) -> Balance:
    return _by_sense([N if i in cases else 0.0 for i, N in enumerate(loads.N)])


def _by_sense(forces: list[float]) -> Balance:
    return Balance([abs(N) if N < 0 else 0.0 for N in forces], [N if N > 0 else 0.0 for N in forces])


def _toppling(loads: Loads, stretch: int, index: int, sense: int) -> Balance:
    """About one edge of the base. A vertical load upsets or holds by the side of that edge that it stands on."""
    shape = loads.shape
    loading, axis = loads.on(stretch), shape.axes[index]
    upsetting, holding = ([0.0] * (len(loading.N) + 2) for _ in range(2))
    for i, (N, M) in enumerate(zip(loading.N, loading.M[axis.name], strict=True)):
        net = plus(N * axis.depth / 2 if N else 0.0, (M if sense < 0 else -M) if M else 0.0)
        if net > 0:
            holding[i] = net
        elif net < 0:
            upsetting[i] = abs(net)
    for profile, sizes in loading.lateral[axis.name]:
        for i, size in enumerate(sizes):
            if size:
                upsetting[i] = plus(upsetting[i], profile.moment(size, 0.0, Span(shape.h, True, 1.0)))
    holding[SELF_WEIGHT] = loading.self_weight * axis.depth / 2
    return Balance(upsetting, holding)
