"""A wall that spans two ways: EN 1996-1-1 5.5.5 and Annex E, and BS 5628-1 32.4, with α_2 from yield lines."""

from functools import partial
from typing import NamedTuple

import numpy as np

from calcs.engine.checks.lateral.flexure import Precompression, bonded_cases, with_bond
from calcs.engine.checks.lateral.leaves import OuterLeaf, write_shares
from calcs.engine.checks.overrun import Thrust
from calcs.engine.checks.rule import Outcome, Place, Rule, always, mid_height, worst_of
from calcs.engine.checks.search import Survey
from calcs.engine.context import Context
from calcs.engine.inputs import Load, Member
from calcs.engine.numbers import exceeds, show
from calcs.engine.pad.arrays import Value, anywhere, greatest, plus, size_of, where
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.result.figures import Figures
from calcs.engine.statics.forces import Forces, Section
from calcs.engine.statics.profiles import Uniform
from calcs.engine.statics.shape import Shape
from calcs.engine.statics.stiffening import edges_of
from calcs.engine.statics.yield_lines import Pattern, either, governing_pattern, vertical_span

AS_ONE_WAY = "The wall is stronger in its vertical span alone than by its yield lines, so that is taken."
ADVICE = "Thicken the wall, fix or support another edge, use a stronger mortar, or shorten the panel with a pier."
NOT_CHECKED = (
    "The panel's supports and their ties: design them for the edge reactions",
    "An opening inside the panel: check the panels beside it, each with a free edge",
    "A wind post: take it as a simple edge, and design it for that edge's reaction",
)


def spans_two_ways(ctx: Context) -> bool:
    """Where a wall on three or four edges spans one way instead, the sheet says why."""
    member = ctx.member
    has_sides = member.is_wall and (member.geometry.left, member.geometry.right) != ("free", "free")
    if not (has_sides and member.lateral_loads):
        return False
    thickest = max(member.geometry.t, member.outer_leaf.t if member.outer_leaf else 0.0)
    most = ctx.tables.value("panel_limits", "thickest")
    obstacles = {
        "it has an opening": member.openings,
        "it is held on only two edges": edges_of(member).held < 3,
        "the lateral load is not carried in flexure alone": member.options.lateral_method != "flexure",
        f"it is over {show(most)} mm thick": exceeds(thickest, most),
        "its lateral load is not a uniform pressure on its own face": not all(
            _is_uniform(load, member) for load in member.loads
        ),
    }
    if why := next((why for why, holds in obstacles.items() if holds), ""):
        ctx.note(f"The wall is taken to span vertically only, as {why}.")
    return not why


def _is_uniform(load: Load, member: Member) -> bool:
    above, g = load.from_above, member.geometry
    if load.H or load.hinge_top or (above and (member.is_pushed_by(load) or (above.H_t and member.has_free_top("t")))):
        return False
    return not load.has_pressure or (
        load.w_top in (None, load.w) and load.z in (None, g.h) and (load.loaded_width or g.b) <= g.b
    )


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


class Strengths(NamedTuple):
    f_xd1: float
    f_xd2: float
    precompression: Precompression
    outer: OuterLeaf | None


class Panel:
    """`one_way` is the rule for the same wall in its vertical span."""

    def __init__(self, ctx: Context, shape: Shape, clause: str, strengths: Strengths, one_way: Rule) -> None:
        self.ctx, self.pad, self.shape, self.clause = ctx, ctx.pad, shape, clause
        self.strengths, self.one_way, self.edges = strengths, one_way, edges_of(ctx.member)
        self.length, self.bonded = ctx.pad.given("b", ctx.member.geometry.b, "mm"), bonded_cases(ctx.member)
        for text in NOT_CHECKED:
            ctx.not_checked(text)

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
        inner, outer = self._inner_leaf(forces), self._outer_leaf(forces)
        two_ways = self._outcome(forces, w, inner, outer)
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

    def _outcome(self, forces: Forces, w: Value, inner: Leaf, outer: Leaf | None) -> Outcome:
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
        spans = inner.mu > 0
        return Outcome(where(spans, M_Ed2, forces.M_w("t")), where(spans, inner.M_Rd2, 0.0), tension)

    def _inner_leaf(self, forces: Forces) -> Leaf:
        pad, shape, strengths, middle = self.pad, self.shape, self.strengths, forces.at(float(forces.h) / 2)
        pad.along("t")
        Z = pad.let("Z", shape.b * shape.t**2 / 6, "mm³", "Section modulus")
        N, M = middle.N, middle.M("t")
        # The weight that holds a strap down cannot also close a yield line below its anchor.
        if lower := [pad.number(y, "mm") for y in forces.loading.kinks if y < middle.y]:
            text = "Axial load at mid-height, or just below a strap's anchor if that is less"
            N = pad.let(
                "N_y", pad.min(N, *(forces.total("signed", "", "axial", y) for y in lower)), "kN", text, OWN_RULE
            )
            M = greatest(M, *(forces.vertical_moment("t", y) for y in lower))
        stress = N / (shape.b * shape.t)
        sigma_d = strengths.precompression(middle, shape.axes[0], stress - M / Z if anywhere(M) else stress)
        return self._leaf("", plus(with_bond(forces, self.bonded, strengths.f_xd1), sigma_d), strengths.f_xd2, Z)

    def _outer_leaf(self, forces: Forces) -> Leaf | None:
        if not (leaf := self.strengths.outer):
            return None
        f = plus(with_bond(forces, self.bonded, leaf.f_xd1), leaf.stress(forces.at(float(forces.h) / 2)))
        return self._leaf(",ol", f, leaf.f_xd2, leaf.modulus(self.pad, self.shape.b))

    def _leaf(self, tag: str, f_xd1: Value, f_xd2: float, Z: float) -> Leaf:
        pad = self.pad

        def line(symbol: str, value: Value, unit: str, text: str, clause: str = "") -> Value:
            named = symbol + (tag if "_" in symbol else tag.replace(",", "_"))
            return pad.let(named, value, unit, f"Outer leaf: {text[0].lower()}{text[1:]}" if tag else text, clause)

        mu = line("μ", pad.min(f_xd1 / f_xd2, 1), "", "Orthogonal ratio, with the vertical stress", self.clause)
        if not anywhere(mu > 0):
            pad.note("The bed joints have no strength left, so the leaf cannot span two ways.")
            return Leaf(mu, None, 0.0, 0.0)
        proportions = float(self.shape.h) / float(self.length), float(mu) if pad.recording else where(mu > 0, mu, 1.0)
        pattern = governing_pattern(self.edges, *proportions)
        if one_way := vertical_span(self.edges, *proportions):
            pattern = either(one_way.alpha_2 < pattern.alpha_2, one_way, pattern)
        text = f"Bending moment coefficient, by yield lines with h/l = {show(proportions[0])}"
        alpha_2 = line("α_2", pattern.alpha_2, "", text, "Solved")
        M_Rd2 = line("M_Rd2", f_xd2 * Z, "kNm", "Moment of resistance, about a vertical line", self.clause)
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
