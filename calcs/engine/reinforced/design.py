"""A reinforced member: the chosen method gives the verdict, and the other gives a second opinion."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial
from typing import Self

import numpy as np

from calcs.engine.checks.bearing.rules import bearing_rules
from calcs.engine.checks.search import Design, Survey, survey
from calcs.engine.context import Context, Remarks
from calcs.engine.inputs import Member
from calcs.engine.inputs.fields import METHOD_NAMES
from calcs.engine.numbers import exceeds, show_utilisation
from calcs.engine.reinforced import detailing
from calcs.engine.reinforced.faces import in_both_senses, sense_of_the_bars, sense_of_the_earth
from calcs.engine.reinforced.figures import section_figures
from calcs.engine.reinforced.load_share import deciding_load
from calcs.engine.reinforced.method import Method
from calcs.engine.reinforced.provisions import Provisions
from calcs.engine.reinforced.shear import shear_rules
from calcs.engine.reinforced.steel import Steel, in_sense, lay_steel, reinforcement_of, working_section
from calcs.engine.reinforced.strain import StrainCompatibility
from calcs.engine.reinforced.strength_rules import Flexure
from calcs.engine.reinforced.stress_block import StressBlock
from calcs.engine.result import Check
from calcs.engine.result.figures import Figures
from calcs.engine.statics.forces import Forces
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.shape import Shape
from calcs.engine.tables import Code

METHODS: dict[str, type[Method]] = {"stress-block": StressBlock, "strain-compatibility": StrainCompatibility}


def usable_methods(member: Member, code: Code) -> list[str]:
    """The chosen one first. The stress block needs two rows of bars each way."""
    steel = reinforcement_of(member)
    if not steel.has_two_rows:
        return ["strain-compatibility"]
    return sorted(METHODS, key=lambda name: name != (steel.method or code.column_method))


class ReinforcedDesign(Design):
    def __init__(self, ctx: Context, shape: Shape, loading: Loading, provisions: Provisions) -> None:
        self.ctx, self.shape, self.provisions, self.has_lateral = ctx, shape, provisions, loading.has_lateral()
        self.loading, self.steel = loading, lay_steel(ctx, shape)
        self.section = section = working_section(ctx, shape)
        self.spans = reinforcement_of(ctx.member).is_in_layers and self.has_lateral
        chosen, *self._other_methods = usable_methods(ctx.member, ctx.tables.code)

        def bent(sense: int) -> Flexure:
            steel = in_sense(shape, self.steel, sense) if sense else self.steel
            return Flexure(METHODS[chosen](ctx, section, steel, provisions), sense)

        self.flexure = bent(sense := sense_of_the_bars(ctx.member))
        self.reverse = bent(-sense) if sense else None
        rules = self.flexure.rules(loading)
        if self.reverse:
            rules[1] = in_both_senses(rules[1], self.reverse.rules(loading)[1])
        rules += shear_rules(ctx, section, loading, self.steel, provisions)
        rules += bearing_rules(loading, provisions.clauses.bearing, lambda: provisions.f_d, provisions.enhancement)
        values = {"f_b": provisions.f_b, "f_k": provisions.f_k, "f_d": provisions.f_d, "gamma_M": provisions.gamma_M}
        super().__init__(values | {"f_yd": provisions.f_yd, "A_s": self.steel.area}, rules)
        name = METHOD_NAMES[chosen].lower()
        ctx.note(f"The verdict is by the {name} method, in equilibrium with the load.")
        if reinforcement_of(ctx.member).bending_only:
            ctx.note(
                "The exception is where the eccentricity is over 0.5 t with no tension. There the wall is designed for "
                "bending alone, which the interaction curve does not show."
            )
        if ctx.member.masonry.f_ck and not ctx.member.masonry.is_filled_block:
            ctx.note(
                "The concrete infill is not counted in the masonry's strength: only filled concrete blocks gain from it."
            )

    @cached_property
    def other(self) -> Flexure | None:
        if not self._other_methods:
            return None
        method = METHODS[self._other_methods[0]]
        return Flexure(method(replace(self.ctx, remarks=Remarks()), self.section, self.steel, self.provisions))

    def steel_in_the_span(self, found: Survey) -> Steel:
        """As the earth bends it, unless bending the other way governs; or else as it is shallowest."""
        is_reversed = (worst := found.worst.get("bending-t")) and worst.place.number
        is_in_tension = sense_of_the_earth(self.ctx.member) == self.flexure.sense and not is_reversed
        return self.reverse.steel if self.reverse and not is_in_tension else self.steel

    def waives_slenderness(self, forces: Forces) -> bool:
        """A wall that is hardly loaded spans like a slab, and is limited by h/d."""
        if not self.spans:
            return False
        stress = _greatest_load(forces) / (self.section.b * self.section.t)
        return not exceeds(stress, self.ctx.tables.value("reinforced_limits", "low-stress") * self.provisions.f_k)

    def follow_up(self, found: Survey, shown: Self, write: Callable[[int], Forces]) -> list[Check]:
        if shown.provisions.axial_remark:
            shown.ctx.pad.block("stress-level", "Level of axial stress")
            N = shown.ctx.pad.let("N_max", _greatest_load(found.forces), "kN", "Greatest axial load in any combination")
            shown.provisions.axial_remark(N)
        if reinforcement_of(self.ctx.member).trial_depth and not self.ctx.is_a_trial:
            self._hand_check(found, shown)
        if self.other and not self.ctx.is_a_trial:
            self._second_opinion(self.other, found, shown)
        # Links that are not given cannot fail a member, and a trial wants only the verdict.
        has_links = reinforcement_of(self.ctx.member).link_diameter or not self.ctx.is_a_trial
        checks = [
            detailing.steel_area(shown.ctx, shown.shape, shown.steel, shown.provisions),
            detailing.bar_spacing(shown.ctx, shown.shape, shown.steel),
            detailing.links(shown.flexure, partial(deciding_load, self.flexure, found.forces), write)
            if has_links
            else None,
            detailing.cover(shown.ctx, shown.steel, shown.provisions),
            detailing.mortar(shown.ctx),
            detailing.span_to_depth(shown.ctx, shown.shape, shown.steel_in_the_span(found)) if self.spans else None,
        ]
        return [check for check in checks if check]

    def _hand_check(self, found: Survey, shown: Self) -> None:
        pad = shown.ctx.pad
        pad.block("trial", "Hand check at the trial depth, along t")
        N_trial, M_trial = shown.flexure.trial(shown.shape.axes[-1])
        pad.note("This repeats a hand calculation, for comparison. The verdict comes from equilibrium.")
        worst = found.worst.get("bending-t")
        if worst is None or worst.utilisation <= 1:
            return
        if worst.section.N <= N_trial and worst.outcome.demand <= M_trial:
            self.ctx.warn(
                "A hand check at the trial depth would pass, but the section fails in equilibrium "
                "with the axial load that is really there."
            )

    def _second_opinion(self, other: Flexure, found: Survey, shown: Self) -> None:
        rules = other.rules(self.loading)
        worst = survey(rules, found.combinations, found.forces).worst
        name, pad = METHOD_NAMES[other.method.name].lower(), shown.ctx.pad
        pad.block("second-opinion", f"Second opinion: {name}")
        pad.note("The other method, over the same combinations. It does not decide the verdict.")
        rows = [[rule.title, show_utilisation(worst[rule.id].utilisation)] for rule in rules if rule.id in worst]
        pad.table(["Check", "Utilisation"], rows)
        greatest = max(case.utilisation for case in worst.values())
        self.values["second_opinion"] = greatest
        if greatest > 1:
            self.ctx.warn(
                f"Second opinion: by the {name} method this member would fail, at {show_utilisation(greatest)}."
            )

    def figures(self, found: Survey) -> Figures:
        worst = found.worst.get("bending-t")
        flexure = self.reverse if self.reverse and worst and worst.place.number else self.flexure
        return section_figures(flexure, [each.method for each in (flexure, self.other) if each], found)


def _greatest_load(forces: Forces) -> float:
    return float(np.max(forces.at(forces.levels.every).N))
