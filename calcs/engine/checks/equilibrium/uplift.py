"""Uplift, and the holding-down strap."""

import math
from functools import partial

import numpy as np

from calcs.engine.checks.equilibrium.lifting import Lift, lifts_at_the_anchor, lifts_by_strap, together
from calcs.engine.checks.equilibrium.modes import Case, Sides, adverse_combinations, as_check, worst_cell, write
from calcs.engine.checks.rule import Outcome
from calcs.engine.numbers import UNITS, exceeds, show
from calcs.engine.pad.arrays import Array
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.result import Check
from calcs.engine.statics.actions import NO_FORCE
from calcs.engine.statics.combinations import Combinations, Expression
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.strips import spread_slope
from calcs.engine.statics.uplift import is_in_the_foundation
from calcs.engine.statics.working import multiple_of

LINES = ("N_up", "Upward load"), ("N_down", "Downward load")


class Uplift:
    """For a member with an upward load. `shown` holds the same loads on the pad that is printed."""

    def __init__(
        self,
        loading: Loading,
        shown: Loading,
        for_equilibrium: list[Expression],
        for_strength: list[Expression],
        clause: str,
    ) -> None:
        self.loading, self.shown, self.clause, self.member = loading, shown, clause, loading.member
        # A case has one sign wherever it lands, so the same combinations are the worst for every way of lifting.
        N = loading.by_case(loading.N)
        self.combinations = adverse_combinations(loading, for_equilibrium, N < 0, N > 0)
        self.groups = loading.once("lifts", partial(lifts_by_strap, loading))
        self._with_strength = adverse_combinations(loading, for_equilibrium + for_strength, N < 0, N > 0)
        self.pull = max((self._greatest_pull(group) for group in self.groups), key=_net)
        self.strap_force = max(0.0, _net(self.pull))

    def _totals(self, lifts: list[Lift], combinations: Combinations) -> tuple[Array, Array]:
        """Upward and downward, by combination and lift."""
        N = self.loading.by_case(np.array([lift.shares for lift in lifts]) * self.loading.N).T
        return combinations.factors @ np.maximum(-N, 0), combinations.factors @ np.maximum(N, 0)

    def _case(self, lift: Lift, combinations: Combinations, row: int) -> Case:
        upward, downward = (float(each[row, 0]) for each in self._totals([lift], combinations))
        return Case(
            lift.where, combinations.row(row), Outcome(upward, downward), partial(_sides, lift), lift.stands is not None
        )

    def _worst(self, lifts: list[Lift]) -> Case:
        row, place = worst_cell(*self._totals(lifts, self.combinations))
        return self._case(lifts[place], self.combinations, row)

    def _greatest_pull(self, group: list[Lift]) -> Case:
        """A strap takes the net uplift of each source that lifts. Where none does, the nearest to it is given."""
        upward, downward = self._totals(group, self._with_strength)
        net = np.where(upward > NO_FORCE, upward - downward, -np.inf)
        row = int(np.where(net.max(axis=1) > 0, np.maximum(net, 0).sum(axis=1), net.max(axis=1)).argmax())
        lifting = [lift for lift, pull in zip(group, net[row], strict=True) if pull > 0] or [group[net[row].argmax()]]
        return self._case(together(lifting), self._with_strength, row)

    def checks(self) -> list[Check]:
        return [self._strap(), self._at_the_anchor()] if self.member.tie else [self._unstrapped()]

    def warn_of_the_anchorage(self) -> None:
        """For a reinforced member, whose bars take any net uplift down to its base."""
        lifts = [Lift("", shares) for shares in self.loading.shares]
        upward, downward = self._totals(lifts, self._with_strength)
        if (pull := float((upward - downward).max())) > NO_FORCE:
            force = f"{show(pull / UNITS['kN'])} kN{self.member.per}"
            self.loading.ctx.warn(
                f"The bars must be anchored in what is below, which must hold down {force}, a design force."
            )

    def qualify_the_tie_to_the_bars(self, bars_per_mm: float, spacing: float) -> None:
        """A pull does not spread through masonry as a push does, so only the bars at a bearing take it there.

        `bars_per_mm` is what the bars in one millimetre of the wall resist.
        """
        for group in self.groups:
            if not (stands := group[0].stands):
                continue
            pull = _net(self._greatest_pull(group))
            if exceeds(pull, bars_per_mm * max(spacing, stands.length)):
                name, force = group[0].where.removesuffix(" alone"), show(pull / UNITS["kN"])
                length = show(math.ceil(pull / bars_per_mm / spacing) * spacing)
                text = (
                    f"The net uplift from {name} is {force} kN, which is more than the bars at its bearing can take. It "
                    f"must be tied to the bars in at least {length} mm of the wall, as by a bond beam."
                )
                self.loading.ctx.proviso("with the uplift tied to the bars", text, lasting=True)

    def _check(self, case: Case, *lines: tuple[str, str]) -> Check:
        check = as_check(self.shown, "uplift", "Uplift", "kN", self.clause, case, *lines)
        check.values["tie_force"] = self.strap_force / UNITS["kN"]
        return check

    def _force_text(self) -> str:
        return f"{show(self.strap_force / UNITS['kN'])} kN{'' if self.pull.is_whole else self.member.per}"

    def _unstrapped(self) -> Check:
        check = self._check(self._worst([lift for group in self.groups for lift in group]), *LINES)
        text = "Force in a strap: the greatest net uplift, with these factors or those for strength"
        self.shown.ctx.pad.let("F_tie", self.strap_force, "kN", text)
        if check.status == "fail":
            check.advice = (
                f"The load lifts off, and a larger section does not help. Strap it down for {self._force_text()}, "
                "add permanent load at the top, or reinforce it."
            )
        return check

    def _strap(self) -> Check:
        assert self.member.tie
        ctx, pad, resistance = self.loading.ctx, self.shown.ctx.pad, self.member.tie.resistance * UNITS["kN"]
        case = self.pull._replace(outcome=Outcome(self.strap_force, resistance))
        check = as_check(self.shown, "tie", "Holding-down strap", "kN", self.clause, case)
        if pad.recording:
            up, down = write(self.shown, case, "kN", self.clause, *LINES)
            pad.let("F_tie", pad.max(0, up - down), "kN", "Force in the strap: the greatest net uplift", self.clause)
            pad.let("F_Rd", resistance, "kN", "Design resistance of the strap, as given")
        ctx.note("A strap is taken to be in line with the load that lifts, or at the face if that is outside.")
        if self.member.is_wall:
            ctx.note(
                "Each beam, lintel or pier that lifts has a strap of its own, and the line loads have one each metre."
            )
        if any(load.from_above and load.N < 0 for load in self.member.loads):
            ctx.note(
                "A member above pulls with its net uplift at its base. One strap that runs through both must also take "
                "the force on that member's own sheet."
            )
        if check.status == "fail":
            check.advice = f"Use a strap that resists {self._force_text()}, or add permanent load at the top."
        return check

    def _at_the_anchor(self) -> Check:
        concentrated = [group[0] for group in self.groups if group[0].stands]
        slope = spread_slope(self.loading.ctx.tables)
        lifts = self.loading.once("anchors", lambda: list(lifts_at_the_anchor(self.loading, concentrated, slope)))
        check = self._check(
            self._worst(lifts), LINES[0], ("N_down", "Downward load, with the masonry above the anchor")
        )
        if is_in_the_foundation(self.member):
            check.advisory = True
            self.shown.ctx.pad.note("This does not count, as the strap passes the force on to the foundation.")
            if self.strap_force:
                self.loading.ctx.warn(
                    f"The foundation must hold each strap down against up to {self._force_text()}, a design force."
                )
        elif check.status == "fail":
            check.advice = "The strap lifts the masonry above its anchor. Anchor it deeper, or in the foundation."
        return check


def _net(case: Case) -> float:
    return float(case.outcome.demand - case.outcome.resistance)


def _sides(lift: Lift, loading: Loading) -> Sides:
    pad = loading.ctx.pad
    if lift.l_w:
        pad.let("l_w", lift.l_w, "mm", "Mean length of the wedge above the anchor", OWN_RULE)
    printed = {action.factor: action.printed["N"] for action in loading.actions if action.force.N}
    sizes = loading.by_case(lift.shares * loading.N).tolist()
    forces = [0.0] * len(sizes)
    for factor, figure in printed.items():
        forces[factor] = multiple_of(pad, figure, sizes[factor])
    return Sides([abs(N) if N < 0 else 0.0 for N in forces], [N if N > 0 else 0.0 for N in forces])
