"""Mechanics of a rectangular section with bars: plane sections, a rectangular block and no masonry tension.

Compression is positive. The limiting strain planes lie along one path, numbered by `s`: from 0 to 1 they turn about
pivot A, from 1 to 2 about B and from 2 to 3 about C. The axial force rises all the way along it.
"""

import math
from typing import NamedTuple

from calcs.engine.reinforced.basis import Bar
from calcs.engine.reinforced.roots import find_root

E_STEEL = 200_000.0
STEEL_STRAIN = 0.01
SQUASH_STRAIN = 0.002
BLOCK_RATIO = 0.8
PATH_END = 3.0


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
        self.N_most = self.f_d * self.b * self.t + area * min(self.f_yd, E_STEEL * self.eps_c)
        self._tolerance = 1e-11 * (self.N_most - self.N_least)

    def facing(self, angle: float) -> "Facing":
        """The section compressed towards `angle`, from 0 along t to π/2 along b."""
        return Facing(self, angle)

    def solve(self, N: float, M_b: float, M_t: float) -> State | None:
        """The limiting state at this N whose moment points as (M_b, M_t) does. None where N is out of reach."""
        if not self.N_least < N < self.N_most:
            return None
        s = 1 + (N - self.N_least) / (self.N_most - self.N_least)
        if not (M_b and M_t):
            return self.facing(math.pi / 2 if M_b else 0.0).at_load(N, s, self._tolerance)
        wanted = math.atan2(M_b / self.b, M_t / self.t)
        scale = self._tolerance * 100
        found: list[State] = []

        def misalignment(angle: float) -> float:
            state = self.facing(angle).at_load(N, found[-1].s if found else s, self._tolerance)
            found.append(state)
            return state.M_b / self.b * math.cos(wanted) - state.M_t / self.t * math.sin(wanted)

        find_root(misalignment, 0.0, math.pi / 2, math.atan2(M_b / self.b**2, M_t / self.t**2), scale)
        return found[-1]


class Facing:
    def __init__(self, section: StrainSection, angle: float) -> None:
        self.section, self.angle = section, angle
        self.u = math.sin(angle)
        self.v = math.cos(angle) if angle < math.pi / 2 else 0.0
        self.depth = section.b * self.u + section.t * self.v
        self.bars = [(self.depth / 2 - x * self.u - y * self.v, x, y, area) for x, y, area in section.bars]
        self.deepest = max(self.bars)[0]

    def at_load(self, N: float, guess: float, tolerance: float) -> State:
        return self.state(find_root(lambda s: self._resultants(s)[-3] - N, 0.0, PATH_END, guess, tolerance))

    def state(self, s: float) -> State:
        return State(s, self.angle, self.depth, *self._resultants(s))

    def _resultants(self, s: float) -> tuple[float, float, float, float, float, float, float, float, float]:
        f_d, f_yd = self.section.f_d, self.section.f_yd
        edge, curvature = self._plane(s)
        block = 0.0
        if edge > 0:
            block = min(self.depth, BLOCK_RATIO * edge / curvature) if curvature else self.depth
        area, x_c, y_c = self._block(block)
        N = f_d * area
        M_b, M_t = N * x_c, N * y_c
        for depth, x, y, bar_area in self.bars:
            stress = E_STEEL * (edge - curvature * depth)
            force = bar_area * (f_yd if stress > f_yd else -f_yd if stress < -f_yd else stress)
            N += force
            M_b += force * x
            M_t += force * y
        return edge, curvature, block, area, x_c, y_c, N, M_b, M_t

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

    def _block(self, depth: float) -> tuple[float, float, float]:
        """The area within `depth` of the compressed corner, and its centroid from the centre of the section."""
        b, t, u, v = self.section.b, self.section.t, self.u, self.v
        if depth <= 0:
            return 0.0, 0.0, 0.0
        if depth > self.depth / 2:
            # By symmetry, what is left out is a smaller block at the opposite corner.
            rest, x, y = self._block(self.depth - depth)
            area = b * t - rest
            return area, rest * x / area, rest * y / area
        if depth > b * u:
            near, far = depth / v, (depth - b * u) / v
            area, x, y = _trapezium(b, near, far)
        elif depth > t * v:
            near, far = depth / u, (depth - t * v) / u
            area, y, x = _trapezium(t, near, far)
        else:
            area, x, y = depth * depth / (2 * u * v), depth / (3 * u), depth / (3 * v)
        return area, b / 2 - x, t / 2 - y


def _trapezium(base: float, near: float, far: float) -> tuple[float, float, float]:
    """Area, and the centroid along and off the base, of a trapezium with sides `near` and `far` upright on it."""
    both = near + far
    return base * both / 2, base * (near + 2 * far) / (3 * both), (near * near + near * far + far * far) / (3 * both)
