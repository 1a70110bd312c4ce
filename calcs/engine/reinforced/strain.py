"""Strain compatibility, with the working that lets a checker add up the forces by hand."""

import math
from collections import Counter
from typing import Any

from numpy import ndarray

from calcs.engine.checks.rule import Outcome
from calcs.engine.context import Context
from calcs.engine.numbers import show
from calcs.engine.pad.arrays import Value
from calcs.engine.reinforced.method import BEYOND_THE_CURVE, Method
from calcs.engine.reinforced.provisions import Provisions
from calcs.engine.reinforced.steel import Steel, reinforcement_of
from calcs.engine.reinforced.strain_section import (
    BLOCK_RATIO,
    SQUASH_STRAIN,
    State,
    StrainSection,
    block_shape,
    depth_across,
    squash_load,
    steel_stress,
)
from calcs.engine.reinforced.strain_table import table_of
from calcs.engine.statics.shape import Axis, Shape

_PIVOTS = {
    "A": "Pivot A: the furthest bar is at a tensile strain of 0.01.",
    "B": "Pivot B: the compressed edge is at ε_mu.",
    "C": "Pivot C: the whole section is compressed, with a strain of 0.002 at (1 − 0.002/ε_mu) of its depth.",
}
_PIVOT_C_AT_THE_EDGE = "Pivot C: the whole section is compressed. As ε_mu is not over 0.002, the edge stays at ε_mu."


class StrainCompatibility(Method):
    name = "strain-compatibility"
    is_tabulated = True

    def __init__(self, ctx: Context, shape: Shape, steel: Steel, provisions: Provisions) -> None:
        super().__init__(ctx, shape, steel, provisions)
        self.clause = self.biaxial_clause = provisions.clauses.strain
        sizes = shape.b, shape.t, steel.bars, provisions.f_d, provisions.f_yd, provisions.eps_mu
        self.section, self.table = StrainSection(*sizes), table_of(*sizes)

    def squash_load(self) -> float:
        shape, provisions = self.shape, self.provisions
        return squash_load(
            self.pad, shape.b, shape.t, self.steel.area, provisions.f_d, provisions.f_yd, provisions.eps_mu, self.clause
        )

    def state(self, axis: Axis, N: float) -> State | None:
        return self.section.solve(float(N), float(axis.name == "b"), float(axis.name == "t"))

    def block_depth(self, axis: Axis, N: float) -> float | None:
        state = self.state(axis, N)
        return state.block_depth if state else None

    def moment(self, axis: Axis, N: Value) -> Value:
        if type(N) is ndarray:
            return self.table.moment(axis.name, N)
        state = self.state(axis, N)
        return self.no_moment() if state is None else self._moments(state, axis.name)[0]

    def biaxial(self, N: Value, M_b: Value, M_t: Value) -> Outcome:
        pad = self.pad
        M_Ed = pad.let("M_Ed", pad.sqrt(M_b**2 + M_t**2), "kNm", "Size of the applied moment", self.clause)
        if type(N) is ndarray:
            return Outcome(M_Ed, self.table.biaxial(N, M_b, M_t))
        state = self.section.solve(float(N), float(M_b), float(M_t))
        if state is None:
            pad.note(BEYOND_THE_CURVE)
            return Outcome(M_Ed, pad.let("M_Rd", 0.0, "kNm", "Size of the resisting moment", self.clause))
        M_Rb, M_Rt = self._moments(state, "bt")
        M_Rd = pad.let("M_Rd", pad.sqrt(M_Rb**2 + M_Rt**2), "kNm", "Size of the resisting moment", self.clause)
        return Outcome(M_Ed, M_Rd)

    def curve(self, axis: Axis) -> list[tuple[float, float]]:
        return list(zip(*(each.tolist() for each in self.table.curve(axis.name)), strict=True))

    def _moments(self, state: State, names: str) -> list[float]:
        """The resisting moment along each of the named axes."""
        pad = self.pad
        if not pad.recording:
            return [state.M_b if name == "b" else state.M_t for name in names]
        area, arms = self._block_lines(state, names)
        self._bar_notes(names)
        steel = self._force_table(state, names, float(area), [float(arm) for arm in arms])
        moments = []
        for name, arm, added in zip(names, arms, steel, strict=True):
            pad.along(name)
            M_m = pad.let("M_m,{a}", self.provisions.f_d * area * arm, "kNm", "Moment of the masonry along {a}")
            M_s = pad.let("M_s,{a}", added, "kNm", "Moment of the steel along {a}: its rows in the table, added")
            moments.append(pad.let("M_Rd,{a}", M_m + M_s, "kNm", "Moment of resistance along {a}", self.clause))
        return moments

    def _block_lines(self, state: State, names: str) -> tuple[float, list[float]]:
        """From the solved strain plane to the area of the block and its arms."""
        pad, b, t = self.pad, self.shape.b, self.shape.t
        facing = self.section.facing(state.angle)
        u, v, whole = facing.u, facing.v, b if names == "b" else t
        if names == "bt":
            text = "Neutral axis from side b, turned until the two moments point the same way"
            pad.let("θ", state.angle, "°", text, "Solved")
            u, v = pad.let("u", u, "", "Sine of θ"), pad.let("v", v, "", "Cosine of θ")
            whole = pad.let("D", depth_across(b, t, u, v), "mm", "Depth of the section, square to the neutral axis")
        at_the_edge = state.pivot == "C" and self.provisions.eps_mu <= SQUASH_STRAIN
        pad.note(_PIVOT_C_AT_THE_EDGE if at_the_edge else _PIVOTS[state.pivot], self.clause)
        pad.let("ε_edge", state.edge_strain, "", "Strain at the compressed edge, which the pivot and x fix", "Solved")
        d_c = state.block_depth
        if math.isfinite(state.neutral_axis):
            text = "Depth of the neutral axis at which the forces add up to N"
            x = pad.let("x", state.neutral_axis, "mm", text, "Solved")
            d_c = pad.min(BLOCK_RATIO * x, whole) if x > 0 else pad.max(0, BLOCK_RATIO * x)
        d_c = pad.let("d_c", d_c, "mm", "Depth of the block at f_d", self.clause)
        area, *centroid = block_shape(pad, b, t, u, v, whole, d_c)
        area = pad.let("A_m", area, "mm²", "Area of the block")
        return area, [
            pad.let(f"a_{name}", arm, "mm", f"Arm of the block from the centre, along {name}")
            for name, arm in zip("bt", centroid, strict=True)
            if name in names
        ]

    def _bar_notes(self, names: str) -> None:
        reach = " and ".join(f"±({name}/2 − d_{name})" for name in names)
        depth = "D/2 − u × its arm along b − v × its arm along t" if names == "bt" else f"{names}/2 − its arm"
        self.pad.note(
            f"The outer bars have arms of {reach}, and any others are evenly spaced. A bar's depth is {depth}."
        )
        self.pad.note(
            "Its strain is ε_edge (1 − depth/x), and its stress 200 000 N/mm² × strain, up to f_yd. Compression is positive."
        )

    def bar_rows(self, state: State, names: str) -> list[dict[str, Any]]:
        """The bars from the compressed edge down. Under bending along one axis, those at one depth are one row."""
        groups: Counter[tuple[float, ...]] = Counter()
        for depth, x, y, _ in sorted(self.section.facing(state.angle).bars):
            groups[round(depth, 9), *(round({"b": x, "t": y}[name], 9) for name in names)] += 1
        rows, f_yd = [], self.section.f_yd
        for (depth, *arms), count in groups.items():
            strain, area = state.edge_strain - state.curvature * depth, count * self.steel.bars[0].area
            stress = steel_stress(strain, f_yd)
            rows.append(
                {"count": count, "depth": depth, "strain": strain, "stress": stress, "area": area, "arms": arms}
            )
        return rows

    def _force_table(self, state: State, names: str, area: float, arms: list[float]) -> list[float]:
        """Prints every force with its moments, and their sums. Returns the moments of the steel alone."""
        f_d, bars = self.section.f_d, self.bar_rows(state, names)
        columns = ["Part", "Depth, mm", "Strain", "Stress, N/mm²", "Area, mm²", "Force, kN"]
        columns += [heading for name in names for heading in (f"Arm along {name}, mm", f"M_{name}, kNm")]
        in_layers = reinforcement_of(self.ctx.member).is_in_layers
        parts = [(["Masonry", "", ""], f_d, area, arms)]
        for bar in bars:
            name = "Layer" if in_layers else "Bar" if bar["count"] == 1 else f"{bar['count']} bars"
            cells = [name, show(bar["depth"]), show(round(bar["strain"], 9))]
            parts.append((cells, bar["stress"], bar["area"], bar["arms"]))
        rows, forces, moments = [], [], []
        for cells, stress, size, levers in parts:
            forces.append(stress * size)
            moments.append([stress * size * lever for lever in levers])
            pairs = [
                cell for lever, M in zip(levers, moments[-1], strict=True) for cell in (_cell(lever), _cell(M / 1e6))
            ]
            rows.append([*cells, _cell(stress), _cell(size), _cell(forces[-1] / 1e3), *pairs])
        by_axis = list(zip(*moments, strict=True))
        totals = [cell for column in by_axis for cell in ("", _cell(sum(column) / 1e6))]
        rows.append(["Sum", "", "", "", "", show(round(sum(forces) / 1e3, 4)), *totals])
        self.pad.table(columns, rows)
        return [round(math.fsum(column[1:]), 3) for column in by_axis]


def _cell(value: float) -> str:
    """Rounding noise prints as 0."""
    return show(round(value, 6))
