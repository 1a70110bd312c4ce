"""The collapse of a wall with openings, posts or uneven loads, in the worst of its combinations."""

import math
from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from calcs.engine.checks.lateral.base_joints import PierBase, under_the_sills
from calcs.engine.checks.lateral.cases import LateralCase
from calcs.engine.checks.lateral.continuity import moments_over_posts
from calcs.engine.checks.lateral.flexure import bonded_cases
from calcs.engine.checks.lateral.loads import Pushing, hole_of, on_the_face
from calcs.engine.checks.lateral.shear import Shear
from calcs.engine.checks.lateral.strengths import STEEL, Strengths, Stress, vertical_stress
from calcs.engine.checks.lateral.zones import Leaf, Part, leaves_of, lintel_bearings, parts_of
from calcs.engine.checks.search import Survey
from calcs.engine.context import Context
from calcs.engine.inputs import WALL_STRIP
from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.statics.actions import SELF_WEIGHT
from calcs.engine.yield_lines import BaseJoint, Mechanism, Panel, Pressure, Zone, solve, work_ratio

# The most that one search may take, in seconds.
SEARCH_SECONDS = 10.0
# Under this m_1/m_2, ever thinner strips slide on their bed joints, and no grid of nodes finds the least load.
LEAST_RATIO = 0.01
# A line load is then carried by a strip of this depth alone.
ONE_COURSE = 225.0
# The moment over a post is limited by the load at collapse, which that limit then lowers a little.
POST_ROUNDS = 2


class State(NamedTuple):
    """The wall under one set of lateral loads. Each pier has the least stress of any combination with those loads."""

    case: LateralCase
    rows: list[int]
    stresses: list[Stress]
    leaves: list[Leaf]
    has_bond: bool
    base_joints: tuple[BaseJoint, ...]

    @property
    def acting(self) -> list[Leaf]:
        return [leaf._replace(f_xd1=leaf.f_xd1 * self.has_bond) for leaf in self.leaves]

    @property
    def with_bond_alone(self) -> list[Leaf]:
        return [leaf._replace(m_steel=0.0) for leaf in self.leaves]


class Collapse(NamedTuple):
    """`part` is given where only the masonry above or below an opening is in hand.

    With `gain`, the mechanism is that with bond and no steel, which limits what the steel may add.
    """

    state: State
    leaves: list[Leaf]
    infills: tuple[str, ...]
    part: Part | None
    panel: Panel
    mechanism: Mechanism
    grid: float
    gain: float = 1.0

    @property
    def factor(self) -> float:
        return self.grid * self.gain * self.mechanism.factor

    @property
    def utilisation(self) -> float:
        return 1 / self.factor if self.factor > 0 else math.inf


class Collapses:
    """Each search may raise SearchError. `strengths`, `piers` and `bases` have one for each pier."""

    def __init__(
        self,
        ctx: Context,
        loads: list[Pushing],
        cases: list[LateralCase],
        strengths: Sequence[Strengths],
        most_stress: float,
        piers: Sequence[Survey],
        bases: Sequence[Shear],
    ) -> None:
        self.ctx, self.wall, self.loads, self.has_steel = ctx, ctx.member, loads, strengths[0].has_steel
        self._bonded, Z = bonded_cases(self.wall), WALL_STRIP * self.wall.geometry.t**2 / 6
        stresses = [
            Stress(
                *(
                    np.broadcast_to(each, (len(found.forces.sizes), 1))[:, 0]
                    for each in vertical_stress(found.forces, Z, of)
                )
            )
            for found, of in zip(piers, strengths, strict=True)
        ]
        of_piers = list(map(PierBase, bases, piers))
        self.states = []
        for case in cases:
            # Of equals, the lightest is the one to show.
            rows = [
                int(own[np.lexsort((each.N[own], each.sigma_d[own]))[0]])
                for own, each in zip(case.rows, stresses, strict=True)
            ]
            on_weight = min(
                found.combinations.factors[own, SELF_WEIGHT].min() for found, own in zip(piers, case.rows, strict=True)
            )
            least = [Stress(*(float(column[row]) for column in each)) for row, each in zip(rows, stresses, strict=True)]
            leaves = leaves_of(self.wall, strengths[0], most_stress, float(on_weight))
            joints = tuple(joint for base, own in zip(of_piers, case.rows, strict=True) for joint in base.joints(own))
            joints += tuple(under_the_sills(self.wall, leaves, bases[0]))
            self.states.append(State(case, rows, least, leaves, self._has_bond(case), joints))
        self.states.sort(key=lambda state: -sum(state.case.factors))

    def _has_bond(self, case: LateralCase) -> bool:
        acting = {load.number - 1 for load, factor in zip(self.loads, case.factors, strict=True) if factor}
        return self._bonded is None or not acting.isdisjoint(self._bonded)

    def parts(self, state: State) -> list[Part]:
        return parts_of(self.wall, state.leaves, state.stresses)

    def of_the_wall(self) -> Collapse | None:
        """None where some bed joints are open before any lateral load, or resist nothing. The piers then span vertically."""
        for state in self.states:
            for part in self.parts(state):
                if _has_no_bond(part.zone(state.acting)) or not all(m_1 >= 0 for m_1, _ in part.moments(state.acting)):
                    return None
        return self._worst(self._with_the_worst_infills, None)

    def beside_openings(self) -> list[Collapse]:
        """Of the masonry above and below each, with its jambs as supports."""
        infills = tuple(opening.infill or "head-and-sill" for opening in self.wall.openings)
        places = range(len(self.states[0].stresses), len(self.parts(self.states[0])))
        return [
            self._worst(lambda state, leaves, part: self._solved(state, leaves, infills, part), place)
            for place in places
        ]

    def _worst(self, solved: Callable[[State, list[Leaf], Part | None], Collapse], place: int | None) -> Collapse:
        """A state is passed over where one that is solved shows that it cannot be worse."""
        found: list[Collapse] = []
        for state in self.states:
            most = max((each.utilisation for each in found), default=0.0)
            if any(each.utilisation * self._most_ratio(state, each.state, place) <= most for each in found):
                continue
            part = None if place is None else self.parts(state)[place]
            collapse = solved(state, state.acting, part)
            if self.has_steel:
                limit = solved(state, state.with_bond_alone, part)._replace(
                    gain=self.ctx.tables.value(STEEL, "most-gain")
                )
                collapse = min(collapse, limit, key=lambda each: each.factor)
            found.append(collapse)
        return max(found, key=lambda each: each.utilisation)

    def _most_ratio(self, state: State, known: State, place: int | None) -> float:
        """The most that its utilisation can be, over that of the known state."""

        def most(ones: Sequence[float], others: Sequence[float]) -> float:
            return max(
                (one / other if other > 0 else math.inf for one, other in zip(ones, others, strict=True) if one > 0),
                default=1.0,
            )

        def resistances(of: State) -> list[float]:
            parts = self.parts(of) if place is None else [self.parts(of)[place]]
            ways = product(parts, (of.acting, of.with_bond_alone), (True, False))
            return [
                sum(max(0.0, m_1) for m_1, _ in part.moments(leaves, is_bonded=bond)) for part, leaves, bond in ways
            ] + [joint.v for joint in of.base_joints]

        return most(state.case.factors, known.case.factors) * max(1.0, most(resistances(known), resistances(state)))

    def _with_the_worst_infills(self, state: State, leaves: list[Leaf], _: Part | None) -> Collapse:
        """Where it is not said how a window is fixed: all by their jambs, all by head and sill, and then each its worse."""
        openings = self.wall.openings
        unstated = [index for index, opening in self.wall.inside_openings if opening.infill is None]
        ways = ("jambs", "head-and-sill")[: 1 + bool(unstated)]
        found = [self._solved(state, leaves, tuple(each.infill or way for each in openings), None) for way in ways]
        worst = min(found, key=lambda each: each.factor)
        infills = list(worst.infills)
        for index in unstated if len(unstated) > 1 and worst.factor else ():
            changed = [*worst.infills]
            changed[index] = ways[1 - ways.index(changed[index])]
            other = self.panel(state, leaves, changed, None)._replace(over_posts=worst.panel.over_posts)
            if work_ratio(worst.mechanism, other) < 0.995 * worst.mechanism.factor:
                infills[index] = changed[index]
        return min(worst, self._solved(state, leaves, tuple(infills), None), key=lambda each: each.factor)

    def _solved(self, state: State, leaves: list[Leaf], infills: tuple[str, ...], part: Part | None) -> Collapse:
        self.ctx.keep_to_time()
        panel, grid = self.panel(state, leaves, infills, part), self.ctx.tables.value("yield_lines", "grid")
        mechanism = solve(panel, SEARCH_SECONDS)
        for _ in range(POST_ROUNDS if not part else 0):
            if not (limits := moments_over_posts(self.wall, panel, mechanism)):
                break
            panel = panel._replace(over_posts=limits)
            mechanism = solve(panel, SEARCH_SECONDS)
        return Collapse(state, leaves, infills, part, panel, mechanism, grid)

    def panel(self, state: State, leaves: list[Leaf], infills: Sequence[str], part: Part | None) -> Panel:
        wall, g, edges = self.wall, self.wall.geometry, edges_of(self.wall)
        pressures, lines = on_the_face(wall, self.loads, state.case.factors, infills)
        # Continuity at the top or the base counts only where a side is held too.
        top, base = ("simple" if edge == "fixed" and (part or not edges.sides) else edge for edge in edges[:2])
        if part:
            y0, y1 = part.place[2:]
            whole = Panel(
                g.b,
                g.h,
                "simple",
                "simple",
                top if y1 == g.h else "free",
                "free" if y0 else base,
                pressures=pressures,
                lines=lines,
                base_joints=state.base_joints,
            )
            own = _cut_out(whole, zone := part.zone(leaves))
            return _as_horizontal_strips(own) if _has_no_bond(zone) else own
        parts = self.parts(state)
        holes = tuple(hole_of(wall, opening) for _, opening in wall.inside_openings)
        posts, zones = tuple(sorted(post.x for post in wall.posts)), tuple(each.zone(leaves) for each in parts)
        joints = lintel_bearings(wall, leaves, parts[: len(state.stresses)])
        sides = edges.left, edges.right
        return Panel(g.b, g.h, *sides, top, base, holes, posts, zones, joints, pressures, lines, state.base_joints)

    def share(self, collapse: Collapse) -> float:
        """Of the work in the yield lines, that of the loaded leaf. With none, either leaf may take all the load."""
        if len(collapse.leaves) == 1 or not 0 < collapse.mechanism.factor < math.inf:
            return 1.0
        alone, both = (
            work_ratio(
                collapse.mechanism,
                self.panel(collapse.state, leaves, collapse.infills, collapse.part)._replace(base_joints=()),
            )
            for leaves in (collapse.leaves[:1], collapse.leaves)
        )
        return alone / both if both else 1.0


def _has_no_bond(zone: Zone) -> bool:
    return zone.m_1 < LEAST_RATIO * zone.m_2


def _as_horizontal_strips(panel: Panel) -> Panel:
    """Each spans to the jambs by itself, so the one with the most load decides."""
    height = panel.height
    sizes = [(max(each.w0, each.w1), each.name) for each in panel.pressures]
    sizes += [(each.q0 / min(ONE_COURSE, height), each.name) for each in panel.lines]
    pressures = tuple(Pressure(0.0, panel.length, 0.0, height, w, w, name) for w, name in sizes)
    # With no support above or below, m_1 plays no part, and the search needs some.
    zones = tuple(zone._replace(m_1=zone.m_2) for zone in panel.zones)
    return panel._replace(top="free", base="free", zones=zones, pressures=pressures, lines=(), base_joints=())


def _cut_out(whole: Panel, zone: Zone) -> Panel:
    """The part of it in this zone, with the loads that are on that part."""
    x0, x1, y0, y1 = zone[:4]
    length, height = x1 - x0, y1 - y0
    pressures = []
    for each in whole.pressures:
        if (top := min(each.y1, y1)) > y0:
            w0, w1 = np.interp((y0, top), (each.y0, each.y1), (each.w0, each.w1)).tolist()
            pressures.append(each._replace(x0=0.0, x1=length, y0=0.0, y1=top - y0, w0=w0, w1=w1))
    lines = [
        each._replace(x0=0.0, x1=length, y0=each.y0 - y0, y1=each.y1 - y0)
        for each in whole.lines
        if each.y0 == each.y1 and y0 <= each.y0 <= y1 and each.x0 <= x0 and x1 <= each.x1
    ]
    own = zone._replace(x0=0.0, x1=length, y0=0.0, y1=height)
    joints = tuple(each._replace(x0=0.0, x1=length) for each in whole.base_joints if not y0 and each[:2] == (x0, x1))
    return whole._replace(
        length=length, height=height, zones=(own,), pressures=tuple(pressures), lines=tuple(lines), base_joints=joints
    )
