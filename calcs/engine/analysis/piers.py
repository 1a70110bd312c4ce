"""The checks of one pier. A member with no opening inside it is its own only pier."""

from dataclasses import dataclass, field
from functools import partial
from typing import Self

from calcs.engine.analysis import limits, reporting
from calcs.engine.analysis.combining import Tried
from calcs.engine.analysis.model import Model
from calcs.engine.checks.equilibrium.overturning import overturning
from calcs.engine.checks.equilibrium.uplift import Uplift
from calcs.engine.checks.search import Survey
from calcs.engine.inputs.layout.piers import pier_name, pier_number
from calcs.engine.pad.working import Recorder
from calcs.engine.result import Check
from calcs.engine.statics.combinations import expressions_for


@dataclass
class Searched:
    """A pier with its worst sections, and then its checks. In a wall that is out of scope, no rule is tried."""

    model: Model
    found: Survey
    is_in_scope: bool
    count: int
    spans_two_ways: bool = False
    checks: dict[str, Check] = field(default_factory=dict)
    strap_force: float = 0.0

    @classmethod
    def of(cls, model: Model, tried: Tried, *, is_in_scope: bool) -> Self:
        rules = [rule for rule in model.rules if is_in_scope and not (rule.advisory and model.ctx.is_a_trial)]
        found = tried.search(model, rules, tried.forces(model))
        return cls(model, found, is_in_scope, len(found.combinations.factors) + tried.dropped)

    def span_two_ways(self, sliding: Survey | None) -> None:
        """As part of a wall that does, with its sliding in place of its shear."""
        found, self.model, self.spans_two_ways = self.found, self.model.spanning_two_ways(), True
        found.worst.pop("shear-t", None)
        if sliding:
            found.worst, found.ranks = found.worst | sliding.worst, found.ranks | sliding.ranks

    def check(self, shown: Model, *, is_whole: bool, printed: set[str] | None = None) -> None:
        """The working goes on the pad of `shown`: of every check, or only of those that are to be `printed`."""
        model, found, pad = self.model, self.found, shown.ctx.pad
        write = partial(reporting.deciding_forces, shown, found)
        checks = [limits.slenderness(model, shown, found.forces, write)]
        if self.is_in_scope:
            checks += reporting.strength_checks(model, found, is_whole=is_whole)
            if isinstance(pad, Recorder):
                wanted = {check.id: check for check in checks[1:] if printed is None or check.id in printed}
                reporting.record(pad, model, shown, found, wanted)
                reporting.record_other_bearings(pad, model, shown, found, wanted)
            self.strap_force, others = self._equilibrium(shown)
            others += model.design.follow_up(found, shown.design, write)
        else:
            others = [limits.out_of_scope(model, shown)] if limits.why_out_of_scope(model) else []
        if name := pier_name(model.ctx.member):
            for check in (checks[0], *others):
                check.where = ", ".join(filter(None, (check.where, name)))
            for check in (*checks, *others):
                check.pier = pier_number(model.ctx.member)
        self.checks = {check.id: check for check in (*checks, *others)}

    def _equilibrium(self, shown: Model) -> tuple[float, list[Check]]:
        """The force in a strap, and the checks. Bars hold a reinforced member down, so it needs none."""
        model = self.model
        ctx, family, member = model.ctx, model.family, model.ctx.member
        lifts, is_a_cantilever = bool(model.loading.uplift_sources), any(axis.free_top for axis in model.shape.axes)
        if member.tie and not lifts:
            ctx.note("No load lifts, so the strap is not needed, and is not counted.")
        if not (lifts or (is_a_cantilever and not member.reinforcement)):
            return 0.0, []
        expressions, clause = expressions_for(ctx, family.equilibrium_combinations), family.equilibrium_clause
        uplift = (
            Uplift(model.loading, shown.loading, expressions, expressions_for(ctx, family.combinations), clause)
            if lifts
            else None
        )
        checks = []
        if member.reinforcement and uplift and not ctx.is_a_trial:
            uplift.warn_of_the_anchorage()
            if member.is_wall and (spacing := member.reinforcement.spacing):
                A_s, f_yd = (model.design.values[name] or 0.0 for name in ("A_s", "f_yd"))
                uplift.qualify_the_tie_to_the_bars(A_s * f_yd / member.checked_length, spacing)
        elif not member.reinforcement:
            is_panel = self.spans_two_ways or any(rule.id == "panel" for rule in model.rules)
            checks = [
                *(uplift.checks() if uplift else ()),
                overturning(model.statics, shown.statics, expressions, clause, is_panel=is_panel),
            ]
        return uplift.strap_force if uplift else 0.0, [check for check in checks if check]
