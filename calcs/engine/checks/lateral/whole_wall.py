"""The check of a whole wall with openings or posts: by yield lines, or with its piers spanning vertically if that is better."""

import math
from collections.abc import Sequence
from dataclasses import replace

from calcs.engine.checks.lateral.cases import LateralCase, name_combination
from calcs.engine.checks.lateral.collapse import Collapse, Collapses
from calcs.engine.checks.lateral.edge_reactions import edge_reactions
from calcs.engine.checks.lateral.loads import Pushing
from calcs.engine.checks.lateral.panel import ADVICE, ALSO_SLIDES, SLIDING, SUPPORTS
from calcs.engine.checks.lateral.rules import LateralRules
from calcs.engine.checks.lateral.spanning import Spanning
from calcs.engine.checks.lateral.work_equation import line_figures, write_moments, write_work_equation
from calcs.engine.checks.search import Survey, survey
from calcs.engine.context import Context
from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.numbers import UNITS, show, show_utilisation
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.result import Check, Status
from calcs.engine.result.figures import Figures
from calcs.engine.yield_lines import SearchError

PIERS_ARE_BETTER = "The wall is stronger with its piers spanning vertically than by its yield lines, so that is taken."
JOINTS_ARE_OPEN = "Some bed joints have no strength left for a yield line, so the wall is taken to span vertically."
BESIDE_OPENINGS = "The masonry above and below each opening spans to its jambs, and is checked by yield lines."
NEAREST_EDGE = (
    "For the reactions, however it is fixed, an opening's wind goes to its jambs. Each piece of load then goes to the "
    "nearest supported edge, and the top and the base of a pier share theirs by the lever rule."
)
BESIDE_ADVICE = (
    "The masonry beside an opening cannot span to its jambs. Add bed-joint steel, or fix the window by its jambs."
)


class WholeWall:
    """It chooses the design as it is made. `piers` are their surveys, in which they span vertically."""

    def __init__(
        self,
        ctx: Context,
        loads: list[Pushing],
        cases: list[LateralCase],
        rules: Sequence[LateralRules],
        piers: Sequence[Survey],
    ) -> None:
        self.ctx, self.wall, self.loads, self.piers, self.clause = ctx, ctx.member, loads, piers, rules[0].clause
        strengths = [each.strengths for each in rules if each.strengths]
        bases = [each.base for each in rules if each.base]
        self.collapses = Collapses(ctx, loads, cases, strengths, rules[0].most_stress, piers, bases)
        self.is_searched = rules[0].spanning is Spanning.BY_A_SEARCH
        self.two_ways: Collapse | None = None
        self.beside: list[Collapse] = []
        # For each pier: its sliding, under the load that two-way action sends to its base.
        self.sliding: list[Survey] = []
        self.failure = ""
        try:
            self._choose(rules)
        except SearchError as error:
            self.two_ways, self.failure = None, str(error)

    def _choose(self, rules: Sequence[LateralRules]) -> None:
        if self.is_searched:
            self.two_ways = self.collapses.of_the_wall()
        by_yield_lines, of_the_piers = math.inf, _most(self.piers, "flexure-t", "shear-t")
        if self.two_ways:
            pairs = zip(rules, self.piers, strict=True)
            self.sliding = [
                survey([each.sliding], found.combinations, found.forces) for each, found in pairs if each.sliding
            ]
            by_yield_lines = max(self.two_ways.utilisation, _most(self.sliding, "shear-t"))
            if by_yield_lines <= of_the_piers and by_yield_lines < math.inf:
                return
        elif self.is_searched:
            self.ctx.note(JOINTS_ARE_OPEN)
        # A trial wants only the verdict, and the piers may have settled that.
        if self.is_searched or not (self.ctx.is_a_trial and _most(self.piers, "vertical") > 1):
            self.beside = self.collapses.beside_openings()
        if self.two_ways and by_yield_lines >= max([of_the_piers, *(each.utilisation for each in self.beside)]):
            self.two_ways = None
            self.ctx.note(PIERS_ARE_BETTER)

    @property
    def _own_clause(self) -> str:
        """The code allows yield lines, but its coefficients are not used."""
        return f"{self.clause.partition(';')[0]}; yield lines"

    @property
    def shown(self) -> Collapse | None:
        return self.two_ways or max(self.beside, key=lambda each: each.utilisation, default=None)

    def check(self, printed: Context, of_the_piers: Check | None) -> Check | None:
        """`of_the_piers` is their flexure in the vertical span. The working goes on the pad of `printed`."""
        if self.failure:
            return not_solved(printed, "panel", "Panel", self.clause, self.failure)
        check = self._by_yield_lines(printed, self.shown) if self.shown and self.shown.utilisation else None
        if self.two_ways or not (self.is_searched and of_the_piers):
            return check
        if check and (check.utilisation or 0.0) > (of_the_piers.utilisation or 0.0):
            return check
        if check:
            printed.pad.note(f"The piers are used more than this, in flexure: {of_the_piers.where}.")
        same = replace(of_the_piers, id="panel", title="Panel", redundant=not check, values=dict(of_the_piers.values))
        same.where = f"in its vertical span: {same.where}"
        same.values |= self._edge_values(self.collapses.states[0].case)
        return same

    def _by_yield_lines(self, printed: Context, collapse: Collapse) -> Check:
        load = sum(row.load for row in collapse.mechanism.external) / UNITS["kN"]
        where = collapse.part.name.lower() if collapse.part else "spanning two ways"
        status: Status = "pass" if collapse.utilisation <= 1 else "fail"
        check = Check(
            "panel",
            "Panel",
            status,
            collapse.utilisation,
            load,
            load * collapse.factor,
            "kN",
            self._own_clause,
            where=where,
        )
        if status == "fail":
            check.advice = BESIDE_ADVICE if collapse.part else ADVICE
            check.advice = f"{ALSO_SLIDES} {check.advice}" if collapse.mechanism.slides else check.advice
        if collapse.mechanism.slides:
            check.where += SLIDING
        if self.two_ways:
            self.ctx.not_checked(SUPPORTS)
        if self.wall.outer_leaf and (
            self.wall.outer_leaf.ties or self.wall.is_loaded_in_plane or not self.ctx.is_a_trial
        ):
            check.values["share"] = self.collapses.share(collapse)
        if self.ctx.is_a_trial:
            return check
        state = collapse.state
        lightest = min(range(len(self.piers)), key=lambda pier: state.stresses[pier].sigma_d)
        name_combination(check, self.wall, self.piers[lightest], state.rows[lightest])
        check.values |= {"lambda_u": collapse.factor} | self._edge_values(state.case)
        if printed.pad.recording:
            self._write(printed, check, collapse)
        return check

    def _reactions(self, case: LateralCase) -> dict[str, float]:
        """In kN."""
        found: dict[str, float] = {}
        for load, factor in zip(self.loads, case.factors, strict=True):
            for edge, V in (
                edge_reactions(self.wall, load, spans_two_ways=bool(self.two_ways)).by_edge.items() if factor else ()
            ):
                found[edge] = found.get(edge, 0.0) + factor * V / UNITS["kN"]
        return found

    def _edge_values(self, case: LateralCase) -> dict[str, float | None]:
        return {} if self.ctx.is_a_trial else {f"R_{edge}": V for edge, V in self._reactions(case).items()}

    def _write(self, printed: Context, check: Check, collapse: Collapse) -> None:
        pad = printed.pad
        pad.block("panel", "Panel", f"{check.combination_name}. {check.combination}; worst case: {check.where}")
        if collapse.part:
            pad.note(BESIDE_OPENINGS, OWN_RULE)
            if collapse.panel.top == collapse.panel.base == "free":
                pad.note(
                    "It spans only horizontally. With no bond, all of it is given the load on its most loaded course."
                )
            rows = [[each.part.name, show_utilisation(each.utilisation)] for each in self.beside if each.part]
            pad.table(["Masonry", "Utilisation"], rows)
        write_moments(pad, collapse, self.collapses.parts(collapse.state))
        factor = write_work_equation(printed, collapse)
        load = pad.let("F_Ed", (check.demand or 0.0) * UNITS["kN"], "kN", "Design lateral load: the sum of F")
        pad.let("F_Rd", factor * load, "kN", "The same loads at collapse", self._own_clause)
        if self.two_ways:
            pad.heading("Reactions")
            pad.note(NEAREST_EDGE, OWN_RULE)
            rows = [
                [edge.replace("_", " ").capitalize(), show(V), show(V / self._length_of(edge))]
                for edge, V in self._reactions(collapse.state.case).items()
            ]
            pad.table(["Support", "Design reaction, kN", "Average, kN/m"], rows)

    def _length_of(self, edge: str) -> float:
        """In metres, without any doorway."""
        g = self.wall.geometry
        if edge not in ("top", "base"):
            return g.h / 1000
        level = g.h if edge == "top" else 0.0
        across = (each.width for _, each in self.wall.inside_openings if level in (each.sill, self.wall.head_of(each)))
        return (g.b - sum(across)) / 1000

    def figures(self) -> Figures:
        if not (collapse := self.shown):
            return {}
        reactions = self._reactions(collapse.state.case) if self.two_ways else {}
        x, _, y, _ = collapse.part.place if collapse.part else (0.0,) * 4
        return {
            "panel": {
                "edges": dict(edges_of(self.wall)._asdict())
                | {edge: getattr(collapse.panel, edge) for edge in ("top", "base") if self.two_ways},
                "regions": [],
                "reactions": {edge: V / self._length_of(edge) for edge, V in reactions.items()},
                "lines": line_figures(collapse),
                "peak": [collapse.mechanism.peak[0] + x, collapse.mechanism.peak[1] + y],
                "spans_two_ways": bool(self.two_ways),
            }
        }


def _most(piers: Sequence[Survey], *rules: str) -> float:
    return max((found.worst[rule].utilisation for found in piers for rule in rules if rule in found.worst), default=0.0)


def not_solved(printed: Context, key: str, title: str, clause: str, why: str) -> Check:
    printed.pad.block(key, title)
    printed.pad.note(why)
    advice = f"{why} The wall is not shown to be safe. Try again, or check a shorter length of it."
    return Check(key, title, "fail", math.inf, 0.0, 0.0, "kN", clause, where="not solved", advice=advice)
