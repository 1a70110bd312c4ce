"""Mechanics of a rectangular section with bars: plane sections, a rectangular block and no masonry tension.

Compression is positive. The limiting strain planes lie along one path, numbered by `s`: from 0 to 1 they turn about
pivot A, from 1 to 2 about B and from 2 to 3 about C. Each axial force between full tension and the
squash load is met once along it.
"""

import math
from bisect import bisect_right
from typing import NamedTuple

from calcs.engine.pad.working import Pad
from calcs.engine.reinforced.roots import find_pair, find_root
from calcs.engine.reinforced.steel import Bar

E_STEEL = 200_000.0
STEEL_STRAIN = 0.01
SQUASH_STRAIN = 0.002
BLOCK_RATIO = 0.8
PATH_END = 3.0
QUARTER_TURN = math.pi / 2
GUIDE_STEPS = 24
_QUIET = Pad()


class State(NamedTuple):
    """A strain plane and its stress resultants. Depths run from the most compressed corner, along `angle`."""

    s: float
    angle: float
    depth: float
    edge_strain: float
    curvature: float
    block_depth: float
    block_area: float
    block_x: float
    block_y: float
    N: float
    M_b: float
    M_t: float

    @property
    def pivot(self) -> str:
        return "A" if self.s < 1 else "B" if self.s <= 2 else "C"

    @property
    def neutral_axis(self) -> float:
        return self.edge_strain / self.curvature if self.curvature else math.copysign(math.inf, self.edge_strain)


class StrainSection:
    def __init__(self, b: float, t: float, bars: tuple[Bar, ...], f_d: float, f_yd: float, eps_mu: float) -> None:
        self.b, self.t, self.bars = float(b), float(t), bars
        self.f_d, self.f_yd, self.eps_mu = float(f_d), float(f_yd), float(eps_mu)
        self.eps_c = min(SQUASH_STRAIN, self.eps_mu)
        area = sum(bar.area for bar in bars)
        self.N_least = -area * self.f_yd
        self.N_most = squash_load(_QUIET, self.b, self.t, area, self.f_d, self.f_yd, self.eps_mu)
        self._tolerance = 1e-11 * (self.N_most - self.N_least)
        self._solved: dict[tuple[float, float, float], State] = {}
        self._guides: dict[bool, tuple[Facing, list[float]]] = {}

    def facing(self, angle: float) -> "Facing":
        """The section compressed towards `angle`, from 0 along t to π/2 along b."""
        return Facing(self, angle)

    def solve(self, N: float, M_b: float, M_t: float) -> State | None:
        """The limiting state at this N whose moment points as (M_b, M_t) does. None where N is out of reach.

        No solution starts from an earlier one, so the search and the printed working get the very same answer.
        """
        if not self.N_least < N < self.N_most:
            return None
        state = self._solved.get((N, M_b, M_t))
        if state is None:
            facing, s = self._first_guess(N, along_b=M_b * self.t > M_t * self.b)
            state = self._turned(N, M_b, M_t, s) if M_b and M_t else facing.at_load(N, s, self._tolerance)
            self._solved[N, M_b, M_t] = state
        return state

    def _first_guess(self, N: float, *, along_b: bool) -> tuple["Facing", float]:
        """A place on the path near to N, read from a coarse curve for bending along one axis."""
        if along_b not in self._guides:
            facing = self.facing(QUARTER_TURN if along_b else 0.0)
            inner = [facing.state(PATH_END * i / GUIDE_STEPS).N for i in range(1, GUIDE_STEPS)]
            self._guides[along_b] = facing, [self.N_least, *inner, self.N_most]
        facing, forces = self._guides[along_b]
        i = bisect_right(forces, N) - 1
        return facing, PATH_END * (i + (N - forces[i]) / (forces[i + 1] - forces[i])) / GUIDE_STEPS

    def _turned(self, N: float, M_b: float, M_t: float, s: float) -> State:
        # Each moment is divided by its side, so that a long thin section is as well scaled as a square one.
        wanted = math.atan2(M_b / self.b, M_t / self.t)
        by_b, by_t = math.cos(wanted) / self.b, math.sin(wanted) / self.t
        angle = math.atan2(M_b / self.b**2, M_t / self.t**2)
        tolerance = 100 * self._tolerance
        state: State

        def errors(place: float, turn: float) -> tuple[float, float]:
            nonlocal state
            state = Facing(self, turn * QUARTER_TURN).state(place * PATH_END)
            return state.N - N, state.M_b * by_b - state.M_t * by_t

        def misalignment(angle: float) -> float:
            nonlocal state, s
            state = Facing(self, angle).at_load(N, s, self._tolerance)
            s = state.s
            return state.M_b * by_b - state.M_t * by_t

        if not find_pair(errors, s / PATH_END, angle / QUARTER_TURN, tolerance):
            find_root(misalignment, 0.0, QUARTER_TURN, angle, tolerance)
        return state


class Facing:
    def __init__(self, section: StrainSection, angle: float) -> None:
        self.section, self.angle = section, angle
        self.u = u = math.sin(angle)
        self.v = v = math.cos(angle) if angle < QUARTER_TURN else 0.0
        self.depth = depth = depth_across(section.b, section.t, u, v)
        self.bars = [(depth / 2 - x * u - y * v, x, y, area) for x, y, area in section.bars]
        self.deepest = max(self.bars)[0]

    def at_load(self, N: float, guess: float, tolerance: float) -> State:
        state: State

        def excess(s: float) -> float:
            nonlocal state
            state = self.state(s)
            return state.N - N

        find_root(excess, 0.0, PATH_END, guess, tolerance)
        return state

    def state(self, s: float) -> State:
        section, whole = self.section, self.depth
        edge, curvature = self._plane(s)
        block = 0.0 if edge <= 0 else whole
        if 0 < BLOCK_RATIO * edge < curvature * whole:
            block = BLOCK_RATIO * edge / curvature
        area, x_c, y_c = block_shape(_QUIET, section.b, section.t, self.u, self.v, whole, block)
        N, f_yd = section.f_d * area, section.f_yd
        M_b, M_t = N * x_c, N * y_c
        for depth, x, y, bar_area in self.bars:
            force = bar_area * steel_stress(edge - curvature * depth, f_yd)
            N += force
            M_b += force * x
            M_t += force * y
        return State._make((s, self.angle, whole, edge, curvature, block, area, x_c, y_c, N, M_b, M_t))

    def _plane(self, s: float) -> tuple[float, float]:
        """The strain at the compressed edge, and the curvature."""
        eps_mu, eps_c = self.section.eps_mu, self.section.eps_c
        if s < 1:
            edge = -STEEL_STRAIN + s * (eps_mu + STEEL_STRAIN)
            return edge, (edge + STEEL_STRAIN) / self.deepest
        if s <= 2:
            shallowest = self.deepest * eps_mu / (eps_mu + STEEL_STRAIN)
            return eps_mu, eps_mu / (shallowest + (s - 1) * (self.depth - shallowest))
        curvature = (PATH_END - s) * eps_mu / self.depth
        return eps_c + curvature * (1 - eps_c / eps_mu) * self.depth, curvature


def steel_stress(strain: float, f_yd: float) -> float:
    """EN 1996-1-1 6.6.1: elastic, and then plastic."""
    stress = E_STEEL * strain
    return f_yd if stress > f_yd else -f_yd if stress < -f_yd else stress


def squash_load(
    pad: Pad, b: float, t: float, A_s: float, f_d: float, f_yd: float, eps_mu: float, clause: str = ""
) -> float:
    """EN 1996-1-1 6.6.1: the resistance under a uniform strain."""
    stress = pad.min(f_yd, pad.given("E_s", E_STEEL, "N/mm²") * pad.min(SQUASH_STRAIN, eps_mu))
    stress = pad.let("σ_s", stress, "N/mm²", "Steel stress under uniform strain", clause)
    return pad.let("N_Rd", f_d * b * t + A_s * stress, "kN", "Squash load", clause)


def depth_across(b: float, t: float, u: float, v: float) -> float:
    """From corner to corner, square to a neutral axis whose angle has sine u and cosine v."""
    return b * u + t * v


def block_shape(
    pad: Pad, b: float, t: float, u: float, v: float, whole: float, depth: float
) -> tuple[float, float, float]:
    """The area within `depth` of the compressed corner, and its centroid from the centre of the section."""
    if depth <= 0:
        return 0.0, 0.0, 0.0
    if depth >= whole:
        return b * t, 0.0, 0.0
    if not u:
        return b * depth, 0.0, (t - depth) / 2
    if not v:
        return t * depth, (b - depth) / 2, 0.0
    if depth <= whole / 2:
        return _corner(pad, b, t, u, v, depth)
    rest, x, y = _corner(pad, b, t, u, v, whole - depth)
    rest = pad.let("A_0", rest, "mm²", "Area left out of the block, at the far corner")
    x = pad.let("a_0,b", x, "mm", "Its distance from the centre, along b")
    y = pad.let("a_0,t", y, "mm", "Its distance from the centre, along t")
    area = b * t - rest
    return area, rest * x / area, rest * y / area


def _corner(pad: Pad, b: float, t: float, u: float, v: float, depth: float) -> tuple[float, float, float]:
    """The triangle or trapezium that the edge of the block cuts off, at no more than half the depth."""
    l_b = pad.let("l_b", depth / u, "mm", "From the nearer corner to the edge of the block, in line with side b")
    l_t = pad.let("l_t", depth / v, "mm", "From the nearer corner to the edge of the block, in line with side t")
    if l_b > b:
        area, x, y = _trapezium(pad, b, l_t, l_b)
    elif l_t > t:
        area, y, x = _trapezium(pad, t, l_b, l_t)
    else:
        area, x, y = l_b * l_t / 2, l_b / 3, l_t / 3
    return area, b / 2 - x, t / 2 - y


def _trapezium(pad: Pad, base: float, near: float, reach: float) -> tuple[float, float, float]:
    """Area, and the centroid along and off the base, of a right triangle `near` by `reach` cut short at `base`."""
    far = pad.let("l_2", near * (1 - base / reach), "mm", "The shorter parallel side of the trapezium cut off")
    both = near + far
    return base * both / 2, base * (near + 2 * far) / (3 * both), (near**2 + near * far + far**2) / (3 * both)
