"""A wall that spans two ways: EN 1996-1-1 5.5.5 and Annex E, and BS 5628-1 32.4, with α_2 from yield lines."""

from collections.abc import Callable
from typing import NamedTuple

from calcs.engine.checks.leaves import OuterLeaf, write_shares
from calcs.engine.checks.overrun import Overrun
from calcs.engine.checks.rule import Outcome, Place, Rule
from calcs.engine.checks.search import Survey
from calcs.engine.context import Context
from calcs.engine.inputs import WALL_STRIP, Load
from calcs.engine.numbers import exceeds, show
from calcs.engine.pad.working import OWN_RULE, Pad, plus
from calcs.engine.result.figures import Figures
from calcs.engine.statics.forces import BASE, MID, NO_FORCE, Actions, Level
from calcs.engine.statics.shape import Axis, Shape
from calcs.engine.statics.stiffening import edges_of
from calcs.engine.statics.yield_lines import Pattern, governing_pattern, vertical_span

# From the vertical stress at a level, as much of it as a code lets help.
Precompression = Callable[[Actions, Level, Axis, float], float]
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
    if not (has_sides and any(load.pushes_along("t") for load in member.loads)):
        return False
    thickest = max(member.geometry.t, member.outer_leaf.t if member.outer_leaf else 0.0)
    most = ctx.tables.value("panel_limits", "thickest")
    obstacles = {
        "it has an opening": member.openings,
        "it is held on only two edges": edges_of(member).held < 3,
        "the lateral load is not carried in flexure alone": member.options.lateral_method != "flexure",
        f"it is over {show(most)} mm thick": exceeds(thickest, most),
        "its lateral load is not a uniform pressure on its own face": not all(
            _is_uniform(load, member.geometry.b, member.geometry.h) for load in member.loads
        ),
    }
    if why := next((why for why, holds in obstacles.items() if holds), ""):
        ctx.note(f"The wall is taken to span vertically only, as {why}.")
    return not why


def _is_uniform(load: Load, b: float, h: float) -> bool:
    above = load.from_above
    if load.H or load.hinge_top or (above and (above.V_t or above.M_wt)):
        return False
    return not load.has_pressure or (
        load.w_top in (None, load.w) and load.z in (None, h) and (load.loaded_width or b) <= b
    )


class Leaf(NamedTuple):
    """What one leaf gives in a combination. With no pattern, it has no strength across its bed joints."""

    mu: float
    pattern: Pattern | None
    M_Rd2: float
    w_Rd: float


class Solved(NamedTuple):
    w: float
    inner: Leaf
    outer: Leaf | None
    outcome: Outcome
    # Where the vertical span alone is stronger: the place at which that is worst.
    one_way_at: Place | None = None

    @property
    def share(self) -> float:
        """Of the load, on the loaded leaf."""
        return self.inner.w_Rd / (self.inner.w_Rd + self.outer.w_Rd) if self.outer and self.inner.w_Rd else 1.0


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
        self.length = ctx.pad.given("b", ctx.member.geometry.b, "mm")
        for text in NOT_CHECKED:
            ctx.not_checked(text)

    def rule(self) -> Rule:
        return Rule(
            id="panel",
            title="Panel",
            unit="kNm",
            clause=self.clause,
            places=[Place(Level(MID))],
            evaluate=self.evaluate,
            where=self.where,
            advice=lambda *_: ADVICE,
            extras=self.values,
        )

    def where(self, actions: Actions, _: Place) -> str:
        solved = self.solve(actions)
        return "in its vertical span" if solved and solved.one_way_at else "spanning two ways"

    def evaluate(self, actions: Actions, _: Place) -> Outcome | None:
        solved = self.solve(actions)
        if solved and self.pad.recording:
            if solved.one_way_at:
                self.pad.note(AS_ONE_WAY, OWN_RULE)
                self.one_way.evaluate(actions, solved.one_way_at)
            rows = [
                [edge.capitalize(), getattr(self.edges, edge), show(V / 1e3), show(V / self._edge_length(edge))]
                for edge, V in self.reactions(actions, solved).items()
            ]
            self.pad.table(["Edge", "Support", "Design reaction, kN", "Average, kN/m"], rows, words=2)
        return solved.outcome if solved else None

    def solve(self, actions: Actions) -> Solved | None:
        pad, bending = self.pad, actions.bending["t"]
        if not bending.lateral:
            return None
        if "panel" in actions.memo and not pad.recording:
            known: Solved = actions.memo["panel"]
            return known
        w = 0.0
        for _, size in bending.lateral:
            w = plus(w, size)
        inner, outer = self._inner_leaf(actions), self._outer_leaf(actions)
        solved = Solved(w, inner, outer, self._outcome(actions, w, inner, outer))
        with pad.paused():
            place, alone = max(self.one_way.outcomes(actions), key=lambda found: found[1].rank)
        if exceeds(solved.outcome.utilisation, alone.utilisation):
            solved = solved._replace(outcome=alone, one_way_at=place)
        actions.memo["panel"] = solved
        return solved

    def _outcome(self, actions: Actions, w: float, inner: Leaf, outer: Leaf | None) -> Outcome:
        pad = self.pad
        if not inner.pattern:
            tension = Overrun("tension", -float(actions.N[MID])) if actions.N[MID] < -NO_FORCE else None
            return Outcome(actions.bending["t"].M_w, 0.0, tension)
        if outer:
            write_shares(pad, w, inner.w_Rd, outer.w_Rd, "kN/m²")
            w = pad.let("w_il", w * inner.w_Rd / (inner.w_Rd + outer.w_Rd), "kN/m²", "Pressure on the loaded leaf")
        M_Ed2 = pad.given("α_2", round(inner.pattern.alpha_2, 5)) * w * self.shape.b * self.length**2
        exact = inner.pattern.alpha_2 * float(w) * WALL_STRIP * float(self.length) ** 2
        return Outcome(
            pad.let("M_Ed2", pad.rounded(M_Ed2, exact), "kNm", "Design moment, about a vertical line", self.clause),
            inner.M_Rd2,
        )

    def _inner_leaf(self, actions: Actions) -> Leaf:
        pad, shape, axis, strengths = self.pad, self.shape, self.shape.axes[0], self.strengths
        pad.along("t")
        Z = pad.let("Z", shape.b * shape.t**2 / 6, "mm³", "Section modulus")
        N, M = actions.N[MID], actions.bending["t"].M[MID]
        if actions.anchor and actions.anchor.y <= actions.h / 2:
            # The weight that holds the tie down cannot also close a yield line below its anchor.
            y = max(actions.anchor.y - 1, 0.0)
            text = "Axial load at mid-height, or just below the tie's anchor if that is less"
            N = pad.let("N_y", pad.min(N, actions.axial(pad.number(y, "mm"))), "kN", text, OWN_RULE)
            M = max(M, actions.bending["t"].vertical_moment(y))
        stress = N / (shape.b * shape.t)
        sigma_d = strengths.precompression(actions, Level(MID), axis, stress - M / Z if M else stress)
        return self._leaf(pad, "", plus(strengths.f_xd1, sigma_d), strengths.f_xd2, Z)

    def _outer_leaf(self, actions: Actions) -> Leaf | None:
        if not (leaf := self.strengths.outer):
            return None
        f = plus(leaf.f_xd1, leaf.stress(self.pad, actions, float(actions.h) / 2))
        return self._leaf(self.pad, ",ol", f, leaf.f_xd2, leaf.modulus(self.pad, self.shape.b))

    def _leaf(self, pad: Pad, tag: str, f_xd1: float, f_xd2: float, Z: float) -> Leaf:
        def line(symbol: str, value: float, unit: str, text: str, clause: str = "") -> float:
            named = symbol + (tag if "_" in symbol else tag.replace(",", "_"))
            return pad.let(named, value, unit, f"Outer leaf: {text[0].lower()}{text[1:]}" if tag else text, clause)

        mu = line("μ", pad.min(f_xd1 / f_xd2, 1), "", "Orthogonal ratio, with the vertical stress", self.clause)
        if mu <= 0:
            pad.note("The bed joints have no strength left, so the leaf cannot span two ways.")
            return Leaf(mu, None, 0.0, 0.0)
        proportions = float(self.shape.h) / float(self.length), float(mu)
        patterns = governing_pattern(self.edges, *proportions), vertical_span(self.edges, *proportions)
        pattern = min(filter(None, patterns), key=lambda each: each.alpha_2)
        text = f"Bending moment coefficient, by yield lines with h/l = {show(proportions[0])}"
        alpha_2 = line("α_2", pattern.alpha_2, "", text, "Solved")
        M_Rd2 = line("M_Rd2", f_xd2 * Z, "kNm", "Moment of resistance, about a vertical line", self.clause)
        w_Rd = M_Rd2 / (alpha_2 * self.shape.b * self.length**2)
        return Leaf(mu, pattern, M_Rd2, line("w_Rd", w_Rd, "kN/m²", "Pressure that it can resist"))

    def _edge_length(self, edge: str) -> float:
        return float(self.length if edge in ("top", "base") else self.shape.h)

    def _shares(self, solved: Solved) -> dict[str, float]:
        """Of the whole load, on each edge that takes any."""
        if solved.one_way_at or not solved.inner.pattern:
            return {"base": 1.0} if self.edges.top == "free" else {"top": 0.5, "base": 0.5}
        leaves = [(solved.share, solved.inner.pattern)]
        leaves += [(1 - solved.share, solved.outer.pattern)] if solved.outer and solved.outer.pattern else []
        shares = {
            edge: sum(float(part) * pattern.share(edge) for part, pattern in leaves) for edge in self.edges._fields
        }
        return {edge: share for edge, share in shares.items() if share}

    def reactions(self, actions: Actions, solved: Solved) -> dict[str, float]:
        whole = float(solved.w) * float(self.length) * float(actions.h)
        return {edge: share * whole for edge, share in self._shares(solved).items()}

    def base_shear(self, actions: Actions) -> float:
        """Averaged along the base, which can only slide as a whole."""
        with self.pad.paused():
            solved = self.solve(actions)
        if not solved:
            return actions.shear_at(self.pad, Level(BASE), "t")
        share = self.pad.let(
            "k_base", self._shares(solved)["base"], "", "Share of the panel's load on its base", "Solved"
        )
        V = plus(
            share * solved.w * self.shape.b * self.shape.h, actions.bending["t"].span.couple(actions.bending["t"].M_top)
        )
        return self.pad.let("V_Ed", V, "kN", "Shear force: base")

    def values(self, actions: Actions, _: Place) -> dict[str, float | None]:
        solved = self.solve(actions)
        assert solved
        found = {"mu": solved.inner.mu, "alpha_2": solved.inner.pattern.alpha_2 if solved.inner.pattern else None}
        if solved.outer:
            found |= {"share": solved.share, "mu_outer": solved.outer.mu}
            found["alpha_2_outer"] = solved.outer.pattern.alpha_2 if solved.outer.pattern else None
        return found | {f"R_{edge}": V / 1e3 for edge, V in self.reactions(actions, solved).items()}

    def figures(self, found: Survey) -> Figures:
        worst = found.worst.get("panel")
        if not (worst and (solved := self.solve(worst.actions))):
            return {}
        pattern = None if solved.one_way_at else solved.inner.pattern
        return {
            "panel": {
                "edges": dict(self.edges._asdict()),
                "regions": [[list(corner) for corner in corners] for corners in pattern.regions.values()]
                if pattern
                else [],
                "reactions": {
                    edge: V / self._edge_length(edge) for edge, V in self.reactions(worst.actions, solved).items()
                },
            }
        }
