"""The numbers behind a reinforced member's pictures, in kN and kNm. Drawing them is left to others."""

import math
from contextlib import suppress

import numpy as np

from calcs.engine.checks.search import Survey
from calcs.engine.errors import NoConvergenceError
from calcs.engine.pad.arrays import for_a_diagram
from calcs.engine.reinforced.method import Method
from calcs.engine.reinforced.strain import StrainCompatibility
from calcs.engine.reinforced.strength_rules import Flexure
from calcs.engine.reinforced.stress_block import StressBlock
from calcs.engine.result.figures import Figures, Interaction
from calcs.engine.statics.shape import Axis

CONTOUR_STEPS = 12
MOST_POINTS = 400
# Points nearer than this share of the diagram print as one.
RESOLUTION = 1 / 150


def section_figures(flexure: Flexure, methods: list[Method], found: Survey) -> Figures:
    figures: Figures = {"interaction": [_interaction(flexure, methods, axis, found) for axis in flexure.shape.axes]}
    worst = {key: case for key, case in found.worst.items() if key.startswith(("bending", "biaxial"))}
    if not worst:
        return figures
    key = max(worst, key=lambda key: worst[key].utilisation)
    section, place = worst[key].section, worst[key].place
    N = flexure.forces(section, flexure.shape.axes[-1])[0]
    if key == "biaxial":
        M_b, M_t = flexure.biaxial_moments(section, place)
    else:
        M = worst[key].outcome.demand
        M_b, M_t = (M, 0.0) if key == "bending-b" else (0.0, M)
        if flexure.in_bending_alone(flexure.shape.axes[-1], section):
            # No strain plane lies behind that resistance.
            return figures
    with suppress(NoConvergenceError):
        if len(flexure.shape.axes) > 1:
            curves = {method.name: _contour(method, N) for method in methods}
            figures["contour"] = {"N": N / 1e3, "point": [M_b / 1e6, M_t / 1e6], "curves": curves}
        strain = next(method for method in methods if isinstance(method, StrainCompatibility))
        if state := strain.section.solve(N, M_b, M_t):
            names = "bt" if M_b and M_t else "b" if M_b else "t"
            figures["strain"] = {
                "N": N / 1e3,
                "along": names,
                "angle": math.degrees(state.angle),
                "pivot": state.pivot,
                "depth": state.depth,
                "edge_strain": state.edge_strain,
                "far_strain": state.edge_strain - state.curvature * state.depth,
                "block_depth": state.block_depth,
                "f_d": strain.section.f_d,
                "f_yd": strain.section.f_yd,
                "bars": [{"depth": row["depth"], "stress": row["stress"]} for row in strain.bar_rows(state, names)],
                "second_opinion": methods[0] is not strain,
            }
    return figures


def _interaction(flexure: Flexure, methods: list[Method], axis: Axis, found: Survey) -> Interaction:
    curves = {method.name: for_a_diagram(np.array(method.curve(axis))[:, ::-1] / (1e6, 1e3)) for method in methods}
    first = curves[methods[0].name]
    M_step = max(max(M for M, _ in first), 1e-9) * RESOLUTION
    N_step = max(first[-1][1] - first[0][1], 1e-9) * RESOLUTION
    N, M = (
        each.ravel()
        for each in np.broadcast_arrays(*flexure.design_forces(found.forces.at(found.forces.levels.sections), axis))
    )
    cells = np.round(M / 1e6 / M_step) + 1j * np.round(N / 1e3 / N_step)
    points = np.column_stack([M / 1e6, N / 1e3])[np.sort(np.unique(cells, return_index=True)[1])]
    governing = None
    if worst := found.worst.get(f"bending-{axis.name}"):
        N, M = flexure.design_forces(worst.section, axis)
        governing = for_a_diagram(np.array([M / 1e6, N / 1e3]))
    return {
        "axis": axis.name,
        "curves": curves,
        "points": for_a_diagram(points[:: 1 + len(points) // MOST_POINTS]),
        "governing": governing,
    }


def _contour(method: Method, N: float) -> list[list[float]]:
    """The moments that use the section fully at this N, from along t round to along b."""
    M_Rb, M_Rt = (method.moment(axis, N) for axis in method.shape.axes)
    if min(M_Rb, M_Rt) <= 0:
        return []
    is_by_block = isinstance(method, StressBlock)
    turns = np.linspace(0, 1, CONTOUR_STEPS * (3 if is_by_block else 1) + 1) * math.pi / 2
    M_b, M_t = M_Rb * np.sin(turns), M_Rt * np.sin(turns[::-1])
    if is_by_block:
        used = method.biaxial(N, M_b, M_t).utilisation
    else:
        used = [method.biaxial(N, *each).utilisation for each in zip(M_b.tolist(), M_t.tolist(), strict=True)]
    return list(for_a_diagram(np.column_stack([M_b / used, M_t / used]) / 1e6))
