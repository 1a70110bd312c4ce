"""Strain compatibility, with the working that lets a checker add up the forces by hand."""

import math
from collections import Counter
from typing import Any

from calcs.engine.context import Context
from calcs.engine.numbers import show
from calcs.engine.reinforced.basis import Basis, Steel
from calcs.engine.reinforced.method import BEYOND_THE_CURVE, Method
from calcs.engine.reinforced.strain_section import (
    BLOCK_RATIO,
    E_STEEL,
    PATH_END,
    SQUASH_STRAIN,
    State,
    StrainSection,
)
from calcs.engine.rules import Outcome
from calcs.engine.shape import Axis, Shape

_PIVOTS = {
    "A": "Pivot A: the furthest bar is at a tensile strain of 0.01.",
    "B": "Pivot B: the compressed edge is at ε_mu.",
    "C": "Pivot C: the whole section is compressed, with a strain of 0.002 at (1 − 0.002/ε_mu) of its depth.",
}
CURVE_STEPS = 60


class StrainCompatibility(Method):
    name = "strain-compatibility"

    def __init__(self, ctx: Context, shape: Shape, steel: Steel, basis: Basis) -> None:
        super().__init__(ctx, shape, steel, basis)
        self.clause = self.biaxial_clause = basis.clauses.strain
        self.section = StrainSection(shape.b, shape.t, steel.bars, basis.f_d, basis.f_yd, basis.eps_mu)

    def squash_load(self) -> float:
        w, basis = self.w, self.basis
        stress = w.min(basis.f_yd, w.number(E_STEEL, "N/mm²") * w.min(SQUASH_STRAIN, basis.eps_mu))
        stress = w.let("σ_s", stress, "N/mm²", "Steel stress under uniform strain", self.clause)
        N_Rd = basis.f_d * self.shape.b * self.shape.t + self.steel.area * stress
        return w.let("N_Rd", N_Rd, "kN", "Squash load", self.clause)

    def state(self, axis: Axis, N: float) -> State | None:
        return self.section.solve(float(N), float(axis.name == "b"), float(axis.name == "t"))

    def block_depth(self, axis: Axis, N: float) -> float | None:
        state = self.state(axis, N)
        return state.block_depth if state else None

    def moment(self, axis: Axis, N: float) -> float:
        state = self.state(axis, N)
        return self.no_moment() if state is None else self._moments(state, axis.name)[0]

    def biaxial(self, N: float, M_b: float, M_t: float) -> Outcome:
        w = self.w
        M_Ed = w.let("M_Ed", w.sqrt(M_b**2 + M_t**2), "kNm", "Size of the applied moment", self.clause)
        state = self.section.solve(float(N), float(M_b), float(M_t))
        if state is None:
            w.note(BEYOND_THE_CURVE)
            return M_Ed, 0.0
        w.let(
            "θ", state.angle, "°", "Neutral axis from side b, turned until the two moments point the same way", "Solved"
        )
        M_Rb, M_Rt = self._moments(state, "bt")
        return M_Ed, w.let("M_Rd", w.sqrt(M_Rb**2 + M_Rt**2), "kNm", "Size of the resisting moment", self.clause)

    def curve(self, axis: Axis) -> list[tuple[float, float]]:
        facing = self.section.facing(math.pi / 2 if axis.name == "b" else 0.0)
        states = [facing.state(PATH_END * i / CURVE_STEPS) for i in range(CURVE_STEPS + 1)]
        return [(state.N, state.M_b if axis.name == "b" else state.M_t) for state in states]

    def _moments(self, state: State, names: str) -> list[float]:
        totals = {"b": state.M_b, "t": state.M_t}
        if not self.w.recording:
            return [totals[name] for name in names]
        self._plane_lines(state)
        w, arms = self.w, {"b": state.block_x, "t": state.block_y}
        block = self.section.f_d * state.block_area
        self._force_table(state, names, block)
        moments = []
        for name in names:
            masonry = w.given(f"M_m,{name}", float(f"{block * arms[name] / 1e6:.6g}"), "kNm")
            steel = w.given(f"M_s,{name}", float(f"{(totals[name] - block * arms[name]) / 1e6:.6g}"), "kNm")
            text = f"Resisting moment along {name}: the masonry's and the steel's, from the table"
            moments.append(w.let(f"M_Rd,{name}", masonry + steel, "kNm", text, self.clause))
        return moments

    def _plane_lines(self, state: State) -> None:
        w = self.w
        w.note(_PIVOTS[state.pivot], self.clause)
        w.let("ε_edge", state.edge_strain, "", "Strain at the compressed edge", "Solved")
        if math.isfinite(state.neutral_axis):
            x = w.let(
                "x", state.neutral_axis, "mm", "Depth of the neutral axis at which the forces add up to N", "Solved"
            )
            d_c = w.max(0, w.min(BLOCK_RATIO * x, w.number(float(f"{state.depth:.6g}"), "mm")))
            w.let("d_c", d_c, "mm", "Depth of the block at f_d", self.clause)
        w.note(
            "Each bar has strain ε_edge (1 − depth/x), and stress 200 000 N/mm² × strain, up to f_yd. Compression is positive."
        )

    def bar_rows(self, state: State, names: str) -> list[dict[str, Any]]:
        """The bars from the compressed edge down. Under bending along one axis, those at one depth are one row."""
        groups: Counter[tuple[float, ...]] = Counter()
        for depth, x, y, _ in sorted(self.section.facing(state.angle).bars):
            groups[round(depth, 9), *(round({"b": x, "t": y}[name], 9) for name in names)] += 1
        rows, f_yd = [], self.section.f_yd
        for (depth, *arms), count in groups.items():
            strain, area = state.edge_strain - state.curvature * depth, count * self.steel.bars[0].area
            stress = max(-f_yd, min(f_yd, E_STEEL * strain))
            rows.append(
                {"count": count, "depth": depth, "strain": strain, "stress": stress, "area": area, "arms": arms}
            )
        return rows

    def _force_table(self, state: State, names: str, block: float) -> None:
        def moment_cells(force: float, arms: list[float]) -> list[str]:
            return [cell for arm in arms for cell in (show(round(arm, 6)), show(round(force * arm / 1e6, 6)))]

        columns = ["Part", "Depth, mm", "Strain", "Stress, N/mm²", "Area, mm²", "Force, kN"]
        columns += [heading for name in names for heading in (f"Arm along {name}, mm", f"M_{name}, kNm")]
        arms = [{"b": state.block_x, "t": state.block_y}[name] for name in names]
        rows = [
            [
                "Masonry",
                "",
                "",
                show(self.section.f_d),
                show(state.block_area),
                show(block / 1e3),
                *moment_cells(block, arms),
            ]
        ]
        for row in self.bar_rows(state, names):
            force = row["stress"] * row["area"]
            part = "Layer" if self.ctx.member.is_wall else "Bar" if row["count"] == 1 else f"{row['count']} bars"
            figures = [row["depth"], round(row["strain"], 7), row["stress"], row["area"], force / 1e3]
            rows.append([part, *map(show, figures), *moment_cells(force, row["arms"])])
        totals = [cell for name in names for cell in ("", show({"b": state.M_b, "t": state.M_t}[name] / 1e6))]
        rows.append(["Sum", "", "", "", "", show(round(state.N / 1e3, 4)), *totals])
        self.w.table(columns, rows)
