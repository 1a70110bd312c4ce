"""A mechanism as a checker repeats it: the moments of resistance, each yield line, and the work of each load."""

from collections.abc import Sequence

from calcs.engine.checks.lateral.collapse import Collapse
from calcs.engine.checks.lateral.strengths import STEEL, Stress
from calcs.engine.checks.lateral.zones import Part
from calcs.engine.context import Context
from calcs.engine.numbers import UNITS, listed, numbered, show
from calcs.engine.pad.working import OWN_RULE, Pad
from calcs.engine.result.figures import YieldLineFigure

MOMENTS = (
    "In each leaf, m_2 = f_xd2 Z and m_1 = (f_xd1 + σ_d) Z, at most m_2, with Z = t²/6 on a unit length. Tied leaves move "
    "together, so their moments add. A line at θ to the bed joints resists m = m_1 cos²θ + m_2 sin²θ."
)
WITH_STEEL = "Where bed-joint steel gives more, m_2 is its M_s, except in a strip that is shallower than its spacing."
STRESSES = (
    "In a pier of the loaded leaf, σ_d is the least along it at mid-height, N/t − M/Z, within its cap, in any combination "
    "with these lateral loads. Elsewhere it is the masonry's own weight at the middle of its height, and over a lintel 0."
)
HIGHER_UP = (
    "A bed joint above mid-height would crack first, under k_y of the greatest moment in a vertical span. So σ_d is "
    "(f_xd1 + N/t − M/Z)/k_y − f_xd1, with the forces at that joint. An outer leaf has its weight above that level."
)
MECHANISM = (
    "This mechanism needs the least load of all that the search tried. The point that moves most is moved by 1 m. Places "
    "are in mm, from the left end of the wall and from its base."
)
SLIDES = (
    "The base slides in this mechanism. v_Rd is the design shear resistance of its bed joint, under the least vertical "
    "load on that stretch with these lateral loads. On a sheet damp-proof course, that is friction alone."
)
_FIXED_BY = {"jambs": "goes to the jambs", "head-and-sill": "goes to the head and sill", "none": "blows through"}
# The solver's mechanism moves by 1 mm.
_IN_A_METRE = 1000.0


def _write_stresses(pad: Pad, piers: Sequence[Part], stresses: Sequence[Stress]) -> None:
    is_higher = any(stress.y > piers[0].place[3] / 2 for stress in stresses)
    rows = []
    for pier, (y, N, M, k_y, sigma_d) in zip(piers, stresses, strict=False):
        figures = [*[y, k_y] * is_higher, N / UNITS["kN"], M / UNITS["kNm"], sigma_d]
        rows.append([pier.name, *map(show, figures)])
    if is_higher:
        pad.note(HIGHER_UP, OWN_RULE)
    where = ["At its weakest joint", "y, mm", "k_y"] if is_higher else ["At mid-height"]
    pad.table([*where, "N, kN/m", "M, kNm/m", "σ_d, N/mm²"], rows)


def write_moments(pad: Pad, collapse: Collapse, parts: Sequence[Part]) -> None:
    state, leaves = collapse.state, collapse.leaves
    pad.heading("Moments of resistance")
    pad.note(MOMENTS)
    if any(leaf.m_steel for leaf in leaves):
        pad.note(WITH_STEEL)
    if not leaves[0].f_xd1:
        pad.note("No bond is counted along the bed joints in this combination, so f_xd1 is 0.")
    pad.note(STRESSES, OWN_RULE)
    if not collapse.part:
        _write_stresses(pad, parts, state.stresses)
    rows = []
    for part in [collapse.part] if collapse.part else parts:
        moments, zone = part.moments(leaves), part.zone(leaves)
        of_leaves = [[show(stress), *map(_moment, own)] for stress, own in zip(part.stresses, moments, strict=True)]
        together = [_moment(zone.m_1), _moment(zone.m_2)] * (len(leaves) > 1)
        rows.append([part.name, *(figure for leaf in of_leaves for figure in leaf), *together])
    of_both = ["σ_d,ol", "m_1,ol", "m_2,ol", "Σ m_1", "Σ m_2"] * (len(leaves) > 1)
    pad.table(["In N/mm² and kNm/m", "σ_d", "m_1", "m_2", *of_both], rows)
    if collapse.panel.weak_joints:
        pad.note("The bed joint under a lintel's bearing has no bond, so there m_1 = σ_d Z.", OWN_RULE)
    for x, m_2 in collapse.panel.over_posts:
        pad.note(
            f"Over the support at {show(x, 6)} mm, m is at most {_moment(m_2)} kNm/m: w a l/8, with the mean pressure at "
            "collapse and the bays on each side. More would lever on it with more than it is designed for.",
            OWN_RULE,
        )


def _moment(m: float) -> str:
    return show(m / UNITS["kNm/m"])


def line_figures(collapse: Collapse) -> list[YieldLineFigure]:
    """Placed in the whole wall."""
    x, _, y, _ = collapse.part.place if collapse.part else (0.0,) * 4
    return [
        {
            "number": number,
            "ends": [[line.x0 + x, line.y0 + y], [line.x1 + x, line.y1 + y]],
            "hogging": bool(line.is_hogging),
        }
        for number, line in enumerate(collapse.mechanism.lines, 1)
    ]


def write_work_equation(ctx: Context, collapse: Collapse) -> float:
    """It gives the factor on the design loads at collapse."""
    pad, mechanism = ctx.pad, collapse.mechanism
    pad.heading("The work equation")
    pad.note(MECHANISM)
    if fixings := _fixings(ctx, collapse):
        pad.note(fixings)
    rows = []
    for line, figure in zip(mechanism.lines, line_figures(collapse), strict=True):
        ends = " to ".join(f"({x:.0f}, {y:.0f})" for x, y in figure["ends"])
        sizes = line.length / 1000, line.m / UNITS["kNm/m"], line.rotation * _IN_A_METRE, _work(line.work)
        rows.append([str(figure["number"]), ends + ", hogging" * line.is_hogging, *map(show, sizes)])
    if rows:
        pad.table(["Line", "From and to", "l, m", "m, kNm/m", "Rotation θ", "m l θ, kNm"], rows, words=2)
    if mechanism.slides:
        pad.note(SLIDES, OWN_RULE)
        rows = [
            [joint.name, *map(show, ((joint.x1 - joint.x0) / 1000, joint.v, displacement, _work(work)))]
            for joint, displacement, work in mechanism.slides
        ]
        pad.table(["Sliding at the base", "l, m", "v_Rd, kN/m", "Mean movement δ, m", "v_Rd l δ, kNm"], rows)
    text = "Internal work: the sum of m l θ" + " and v_Rd l δ" * bool(mechanism.slides)
    inside = pad.let("W_int", mechanism.internal_work * _IN_A_METRE, "kNm", text)
    rows = [
        [row.name, show(row.load / UNITS["kN"]), show(row.displacement), show(_work(row.work))]
        for row in mechanism.external
    ]
    pad.table(["Design load", "F, kN", "Mean movement δ, m", "F δ, kNm"], rows)
    outside = pad.let("W_ext", mechanism.external_work * _IN_A_METRE, "kNm", "External work: the sum of F δ")
    grid = ctx.cell("k_g", "", "", "yield_lines", "grid")
    if collapse.gain == 1:
        return pad.let("λ_u", grid * inside / outside, "", "Factor on the design loads at collapse")
    pad.note(
        "With the steel the wall would carry more than it may be given, so this mechanism is that with bond and no steel."
    )
    gain = ctx.cell("k_s", "", "", STEEL, "most-gain")
    return pad.let("λ_u", gain * grid * inside / outside, "", "Factor on the design loads at collapse, with the steel")


def _work(work: float) -> float:
    return work * _IN_A_METRE / UNITS["kNm"]


def _fixings(ctx: Context, collapse: Collapse) -> str:
    numbers: dict[str, list[int]] = {}
    for index, _ in ctx.member.inside_openings if collapse.panel.pressures else ():
        numbers.setdefault(collapse.infills[index], []).append(index + 1)
    ways = [f"on {numbered('opening', sorted(each))} {_FIXED_BY[way]}" for way, each in numbers.items()]
    return f"The wind {listed(ways)}." if ways else ""
