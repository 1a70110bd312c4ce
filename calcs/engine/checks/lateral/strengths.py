"""What resists a yield line: the bond of each leaf, its bed-joint steel, and the vertical stress."""

from collections.abc import Callable
from typing import NamedTuple

from calcs.engine.checks.lateral.flexure import Precompression, bonded_cases, with_bond
from calcs.engine.checks.lateral.leaves import OuterLeaf
from calcs.engine.context import Context
from calcs.engine.inputs import WALL_STRIP
from calcs.engine.numbers import exceeds, show
from calcs.engine.pad.arrays import Value, anywhere, greatest, least, where
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.actions import NO_MOMENT
from calcs.engine.statics.forces import Forces

STEEL = "bed_joint_steel"


class Strengths(NamedTuple):
    """Of the loaded leaf, with the outer one's. `M_steel` is what bed-joint steel resists, on one metre."""

    f_xd1: float
    f_xd2: float
    M_steel: float
    precompression: Precompression
    outer: OuterLeaf | None

    @property
    def has_steel(self) -> bool:
        return bool(self.M_steel or (self.outer and self.outer.M_steel))


class Stress(NamedTuple):
    """σ_d, with the level and the forces that decide it. `k_y` is the share of the greatest lateral moment that is there."""

    y: Value
    N: Value
    M: Value
    k_y: Value
    sigma_d: Value


def vertical_stress(forces: Forces, Z: float, strengths: Strengths) -> Stress:
    """At mid-height, less that from the vertical loads' moment, and within the code's cap. It is less where a bed joint
    higher up would crack first: above a beam, or under a handrail."""
    pad, shape, loading, middle = forces.pad, forces.shape, forces.loading, forces.at(float(forces.h) / 2)
    N, M = middle.N, middle.M("t")
    # The weight that holds a strap down cannot also close a yield line below its anchor.
    if lower := [pad.number(y, "mm") for y in loading.kinks if y < middle.y and loading.has_steps]:
        text = "Axial load at mid-height, or just below a strap's anchor if that is less"
        N = pad.let("N_y", pad.min(N, *(forces.total("signed", "", "axial", y) for y in lower)), "kN", text, OWN_RULE)
        M = greatest(M, *(forces.vertical_moment("t", y) for y in lower))
    stress = N / (shape.b * shape.t)
    found = Stress(middle.y, N, M, 1.0, stress - M / Z if anywhere(M) else stress)
    if len(forces.levels.upper) and (loading.has_steps or not loading.is_uniform("t")):
        found = _or_higher_up(found, forces, Z, with_bond(forces, bonded_cases(loading.member), strengths.f_xd1))
    return found._replace(sigma_d=strengths.precompression(middle, shape.axes[0], found.sigma_d))


def _or_higher_up(at_mid_height: Stress, forces: Forces, Z: float, f_xd1: Value) -> Stress:
    """Our own rule: the stress under which a vertical span would crack at the same load as its weakest joint does."""
    pad, area, middle = forces.pad, forces.shape.b * forces.shape.t, at_mid_height.y
    f = float(f_xd1) if pad.recording else f_xd1

    def at(of: Forces, y: Value) -> Stress:
        # A top moment may open the top joint, which is no yield line.
        N, M = of.total("signed", "", "axial", y), least(*(of.vertical_moment("t", each) for each in (y, middle)))
        k_y = greatest(abs(of.total("lateral", "t", "moment", y)) / greatest(of.M_w("t"), NO_MOMENT), 1e-6)
        return Stress(y, N, M, k_y, greatest(0.0, f + N / area - M / Z) / k_y - f)

    def weakness(of: Forces, y: Value) -> Value:
        return 1 / greatest(at(of, y).sigma_d + f, 1e-9)

    y = forces.level_of("weakest joint", weakness, forces.levels.upper)
    higher = at(forces.plain or forces, y)
    is_weaker = (higher.k_y > 1e-6) & (higher.sigma_d < at_mid_height.sigma_d)
    if not (pad.recording and is_weaker):
        return Stress(*(where(is_weaker, *pair) for pair in zip(higher, at_mid_height, strict=True)))
    pad.let("y_w", y, "mm", "Level of the weakest bed joint, above the base", "Solved")
    N, M = pad.let("N_w", higher.N, "kN", "Axial load there"), pad.let("M_v", higher.M, "kNm", "Its moment there")
    k_y = pad.let(
        "k_y", float(higher.k_y), "", "Share of the greatest lateral moment that is there, in a vertical span"
    )
    sigma = pad.max(0, f_xd1 + N / area - M / Z) / k_y - f_xd1
    return Stress(
        y,
        N,
        M,
        k_y,
        pad.let("σ_w", sigma, "N/mm²", "Stress that gives the same strength under the whole moment", OWN_RULE),
    )


def steel_moment(ctx: Context, leaf: str, design_strength: Callable[[Context], float]) -> float:
    """EN 1996-1-1 6.6.2: of the bed-joint steel in one metre's height of a leaf. It is 0 where the steel does not count."""
    pad, member, clause = ctx.pad, ctx.member, "EN 1996-1-1 6.6.2"
    if not (steel := member.bed_joint_steel):
        return 0.0
    pad.heading("Bed-joint steel")
    area, spacing = pad.given("A_w", steel.area, "mm²"), pad.given("s_w", steel.spacing, "mm")
    t = pad.given("t" if leaf == "loaded leaf" else "t_1", member.geometry.t, "mm")
    ratio = pad.let("ρ_w", 2 * area / (spacing * t), "%", "Both wires, over the leaf's section", "EN 1996-1-1 8.2.3")
    if why := _why_it_does_not_count(ctx, ratio):
        ctx.warn(f"The bed-joint steel in the {leaf} is not counted, as {why}.")
        pad.note(f"It is not counted, as {why}.")
        return 0.0
    ctx.not_checked("Cracking of a wall with bed-joint steel, and the steel's cover, laps and anchorage")
    b, d = pad.given("b_1", WALL_STRIP, "mm"), pad.given("d_w", steel.d, "mm")
    gamma_S = ctx.overridable("gamma_S", "γ_S", lambda c: c.cell("γ_S", "", "", STEEL, "gamma"))
    f_yd = pad.let("f_yd", pad.given("f_yk", steel.f_yk, "N/mm²") / gamma_S, "N/mm²", "Design strength of the wire")
    is_solid = member.masonry.effective_group == 1
    # Its working is on the sheet already.
    with pad.paused():
        f_d = design_strength(ctx)
    f_d = f_d if is_solid else ctx.constant(STEEL, "along-joints") * f_d
    f_d = pad.let("f_d,h", f_d, "N/mm²", "Design compressive strength along the bed joints", clause)
    A_s = pad.let("A_s,w", pad.min(area * b / spacing, b * d * f_d / f_yd), "mm²", "Steel that the masonry can balance")
    z = pad.let("z_w", pad.min(d * (1 - 0.5 * A_s * f_yd / (b * d * f_d)), 0.95 * d), "mm", "Lever arm", clause)
    most = ctx.constant(
        "limits", "moment" if is_solid and not member.masonry.lightweight_aggregate else "moment-hollow"
    )
    symbol = "M_s" if leaf == "loaded leaf" else "M_s,ol"
    return pad.let(symbol, pad.min(A_s * f_yd * z, most * f_d * b * d**2), "kNm", "Its moment of resistance", clause)


def _why_it_does_not_count(ctx: Context, ratio: float) -> str:
    masonry, least, mortar = (
        ctx.member.masonry,
        ctx.tables.value(STEEL, "least"),
        ctx.tables.value("reinforced_limits", "least-mortar"),
    )
    if ctx.member.bed_joint_steel and ctx.member.bed_joint_steel.spacing > ctx.member.geometry.h:
        return "its spacing is more than the height of the wall"
    if exceeds(least / 100, ratio):
        return f"both wires are under {show(least)}% of its section"
    if masonry.mortar_type != "thin-layer" and (masonry.f_m or 0.0) < mortar:
        return f"its mortar is not M{show(mortar)} or better"
    return ""
