"""A wall that spans two ways: EN 1996-1-1 5.5.5 and Annex E, and BS 5628-1 32.4, with α_2 from yield lines."""

from functools import partial, reduce
from typing import NamedTuple

import numpy as np

from calcs.engine.checks.lateral.flexure import bonded_cases, with_bond
from calcs.engine.checks.lateral.leaves import OuterLeaf, write_shares
from calcs.engine.checks.lateral.strengths import STEEL, Strengths, vertical_stress
from calcs.engine.checks.overrun import Thrust
from calcs.engine.checks.rule import Outcome, Place, Rule, always, mid_height, worst_of
from calcs.engine.checks.search import Survey
from calcs.engine.context import Context
from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.numbers import show
from calcs.engine.pad.arrays import Value, anywhere, greatest, plus, size_of, where
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.result.figures import Figures
from calcs.engine.statics.forces import Forces, Section
from calcs.engine.statics.profiles import Uniform
from calcs.engine.statics.shape import Shape
from calcs.engine.statics.yield_lines import Pattern, either, governing_pattern, vertical_span

AS_ONE_WAY = "The wall is stronger in its vertical span alone than by its yield lines, so that is taken."
ADVICE = "Add a wind post or bed-joint steel, support another edge, use a stronger mortar, or thicken the wall."
ALSO_SLIDES = "Its base slides, so a bonded damp-proof course or more permanent load would help."
SLIDING = ", with its base sliding"
SUPPORTS = "The panel's supports and their ties: design them for the edge reactions"
MOST_GAIN = "Cracking is not checked, so the steel may only add so much to what the wall carries with bond alone"


class Leaf(NamedTuple):
    """What one leaf gives in a combination. With no pattern, it has no strength across its bed joints."""

    mu: Value
    pattern: Pattern | None
    M_Rd2: float
    w_Rd: Value


class Solved(NamedTuple):
    w: Value
    inner: Leaf
    outer: Leaf | None
    outcome: Outcome
    # Whether the vertical span alone is the stronger.
    is_one_way: Value

    @property
    def share(self) -> Value:
        """Of the load, on the loaded leaf."""
        if not self.outer:
            return 1.0
        return where(self.inner.w_Rd > 0, self.inner.w_Rd / greatest(self.inner.w_Rd + self.outer.w_Rd, 1e-30), 1.0)


class Panel:
    """`one_way` is the rule for the same wall in its vertical span."""

    def __init__(self, ctx: Context, shape: Shape, clause: str, strengths: Strengths, one_way: Rule) -> None:
        self.ctx, self.pad, self.shape, self.clause = ctx, ctx.pad, shape, clause
        self.strengths, self.one_way, self.edges = strengths, one_way, edges_of(ctx.member)
        self.length, self.bonded = ctx.pad.given("b", ctx.member.geometry.b, "mm"), bonded_cases(ctx.member)
        ctx.not_checked(SUPPORTS)

    def rule(self) -> Rule:
        return Rule(
            id="panel",
            title="Panel",
            unit="kNm",
            clause=self.clause,
            places=[Place(mid_height)],
            evaluate=self.evaluate,
            where=lambda section, _: (
                "in its vertical span" if self.solve(section.forces).is_one_way else "spanning two ways"
            ),
            advice=always(ADVICE),
            extras=self.values,
        )

    def evaluate(self, section: Section, _: Place) -> Outcome | None:
        forces = section.forces
        if not anywhere(is_pushed := forces.M_w("t") > 0):
            return None
        solved = self.solve(forces)
        if self.pad.recording:
            if solved.is_one_way:
                self.pad.note(AS_ONE_WAY, OWN_RULE)
                self._in_its_vertical_span(forces)
            rows = [
                [edge.capitalize(), getattr(self.edges, edge), show(V / 1e3), show(V / self._edge_length(edge))]
                for edge, V in self.reactions(solved).items()
            ]
            self.pad.table(["Edge", "Support", "Design reaction, kN", "Average, kN/m"], rows, words=2)
        return solved.outcome._replace(arises=is_pushed)

    def solve(self, forces: Forces) -> Solved:
        pad, key = self.pad, ("panel", id(self))
        if key in forces.memo and not pad.recording:
            known: Solved = forces.memo[key]
            return known
        w: Value = 0.0
        for place, profile in enumerate(forces.loading.profiles):
            if isinstance(profile, Uniform):
                w = plus(w, forces.sizes[:, [place]] if forces.are_many else forces.sizes[place])
        inner, outer, counted = self._leaves(forces)
        two_ways = self._outcome(forces, w, inner, outer, counted)
        with pad.paused():
            alone = self._in_its_vertical_span(forces) or two_ways
        is_one_way = two_ways.utilisation > alone.utilisation * (1 + 1e-12)
        demand, resistance = (where(is_one_way, alone[k], two_ways[k]) for k in (0, 1))
        solved = forces.memo[key] = Solved(w, inner, outer, Outcome(demand, resistance, two_ways.thrusts), is_one_way)
        return solved

    def _in_its_vertical_span(self, forces: Forces) -> Outcome | None:
        def at(y: Value, place: Place) -> Outcome | None:
            return self.one_way.evaluate(forces.at(y), place)

        options = []
        for place in self.one_way.places:
            levels = place.levels(forces)
            options += [partial(at, y, place) for y in ([levels] if forces.are_many else np.ravel(levels).tolist())]
        return worst_of(self.pad, options)

    def _outcome(self, forces: Forces, w: Value, inner: Leaf, outer: Leaf | None, counted: Value) -> Outcome:
        pad = self.pad
        tension = [Thrust(self.shape.axes[0], pad.min(forces.at(float(forces.h) / 2).N, 0.0))]
        if not inner.pattern:
            return Outcome(forces.M_w("t"), 0.0, tension)
        if outer:
            write_shares(pad, w, inner.w_Rd, outer.w_Rd, "kN/m²")
            w = pad.let("w_il", w * inner.w_Rd / (inner.w_Rd + outer.w_Rd), "kN/m²", "Pressure on the loaded leaf")
        alpha_2 = inner.pattern.alpha_2
        alpha_2 = pad.rounded(pad.given("α_2", round(alpha_2, 5)), alpha_2) if pad.recording else alpha_2
        M_Ed2 = pad.let(
            "M_Ed2",
            alpha_2 * w * self.shape.b * self.length**2,
            "kNm",
            "Design moment, about a vertical line",
            self.clause,
        )
        spans, M_Rd = inner.mu > 0, inner.M_Rd2
        if self.strengths.has_steel:
            M_Rd = pad.let("M_Rd", counted * M_Rd, "kNm", "Moment of resistance that is counted")
        return Outcome(where(spans, M_Ed2, forces.M_w("t")), where(spans, M_Rd, 0.0), tension)

    def _leaves(self, forces: Forces) -> tuple[Leaf, Leaf | None, Value]:
        """With the share of their resistance that may be counted, which is under 1 where steel would add too much."""
        pad, strengths, outer = self.pad, self.strengths, self.strengths.outer
        pad.along("t")
        Z = pad.let("Z", self.shape.b * self.shape.t**2 / 6, "mm³", "Section modulus")
        leaves: list[tuple[str, Strengths | OuterLeaf, Value, float]]
        leaves = [("", strengths, vertical_stress(forces, Z, strengths).sigma_d, Z)]
        if outer:
            leaves.append(
                (",ol", outer, outer.stress(forces.at(float(forces.h) / 2)), outer.modulus(pad, self.shape.b))
            )
        inner, *other = (
            self._leaf(tag, plus(with_bond(forces, self.bonded, leaf.f_xd1), stress), leaf.f_xd2, Z, leaf.M_steel)
            for tag, leaf, stress, Z in leaves
        )
        if not (strengths.has_steel and inner.pattern):
            return inner, next(iter(other), None), 1.0
        pad.heading("With bond and no steel")
        bare = [self._leaf(f"{tag},0", plus(leaf.f_xd1, stress), leaf.f_xd2, Z, 0.0) for tag, leaf, stress, Z in leaves]
        pad.heading("With the steel")
        most = self.ctx.constant(STEEL, "most-gain") * reduce(plus, (leaf.w_Rd for leaf in bare))
        counted = pad.min(1, most / reduce(plus, (leaf.w_Rd for leaf in (inner, *other))))
        return inner, next(iter(other), None), pad.let("k_s", counted, "", MOST_GAIN, self.ctx.tables.source(STEEL))

    def _leaf(self, tag: str, f_xd1: Value, f_xd2: float, Z: float, M_steel: float) -> Leaf:
        pad = self.pad

        def line(symbol: str, value: Value, unit: str, text: str, clause: str = "") -> Value:
            named = symbol + (tag if "_" in symbol else tag.replace(",", "_", 1))
            return pad.let(
                named, value, unit, f"Outer leaf: {text[0].lower()}{text[1:]}" if "ol" in tag else text, clause
            )

        M_Rd2 = pad.max(f_xd2 * Z, M_steel) if M_steel else f_xd2 * Z
        M_Rd2 = line("M_Rd2", M_Rd2, "kNm", "Moment of resistance, about a vertical line", self.clause)
        mu = pad.min(f_xd1 * Z / M_Rd2 if M_steel else f_xd1 / f_xd2, 1)
        mu = line("μ", mu, "", "Orthogonal ratio, with the vertical stress", self.clause)
        if not anywhere(mu > 0):
            pad.note("The bed joints have no strength left, so the leaf cannot span two ways.")
            return Leaf(mu, None, 0.0, 0.0)
        proportions = float(self.shape.h) / float(self.length), float(mu) if pad.recording else where(mu > 0, mu, 1.0)
        pattern = governing_pattern(self.edges, *proportions)
        if one_way := vertical_span(self.edges, *proportions):
            pattern = either(one_way.alpha_2 < pattern.alpha_2, one_way, pattern)
        text = f"Bending moment coefficient, by yield lines with h/l = {show(proportions[0])}"
        alpha_2 = line("α_2", pattern.alpha_2, "", text, "Solved")
        w_Rd = where(mu > 0, M_Rd2 / (alpha_2 * self.shape.b * self.length**2), 0.0)
        return Leaf(mu, pattern, M_Rd2, line("w_Rd", w_Rd, "kN/m²", "Pressure that it can resist"))

    def _edge_length(self, edge: str) -> float:
        return float(self.length if edge in ("top", "base") else self.shape.h)

    def _share_on(self, edge: str, solved: Solved) -> Value:
        """Of the whole load."""
        one_way = {"base": 1.0} if self.edges.top == "free" else {"top": 0.5, "base": 0.5}
        if not solved.inner.pattern:
            return one_way.get(edge, 0.0)
        share = solved.share * solved.inner.pattern.share(edge)
        if solved.outer and solved.outer.pattern:
            share = share + (1 - solved.share) * solved.outer.pattern.share(edge)
        return where(solved.is_one_way | (solved.inner.mu <= 0), one_way.get(edge, 0.0), share)

    def reactions(self, solved: Solved) -> dict[str, float]:
        whole = float(solved.w) * float(self.length) * float(self.shape.h)
        return {edge: share * whole for edge in self.edges._fields if (share := float(self._share_on(edge, solved)))}

    def base_shear(self, forces: Forces) -> Value:
        """Averaged along the base, which can only slide as a whole."""
        pad = self.pad
        if not anywhere(forces.M_w("t") > 0):
            return forces.at(0.0).V("t")
        with pad.paused():
            solved = self.solve(forces)
        share = self._share_on("base", solved)
        share = pad.let(
            "k_base", float(share) if pad.recording else share, "", "Share of the panel's load on its base", "Solved"
        )
        V = plus(share * solved.w * self.shape.b * self.shape.h, size_of(forces.total("signed", "t", "shear", 0.0)))
        return pad.let("V_Ed", V, "kN", "Shear force: base")

    def values(self, section: Section, _: Place) -> dict[str, float | None]:
        solved = self.solve(section.forces)
        found = {"mu": solved.inner.mu, "alpha_2": solved.inner.pattern.alpha_2 if solved.inner.pattern else None}
        if solved.outer:
            found |= {"share": solved.share, "mu_outer": solved.outer.mu}
            found["alpha_2_outer"] = solved.outer.pattern.alpha_2 if solved.outer.pattern else None
        return found | {f"R_{edge}": V / 1e3 for edge, V in self.reactions(solved).items()}

    def figures(self, found: Survey) -> Figures:
        if not (worst := found.worst.get("panel")):
            return {}
        solved = self.solve(worst.section.forces)
        regions = solved.inner.pattern.regions.values() if solved.inner.pattern and not solved.is_one_way else ()
        return {
            "panel": {
                "edges": dict(self.edges._asdict()),
                "regions": [[list(corner) for corner in corners] for corners in regions],
                "reactions": {edge: V / self._edge_length(edge) for edge, V in self.reactions(solved).items()},
            }
        }
