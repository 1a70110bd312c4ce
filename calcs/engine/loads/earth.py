"""The pressure of level, drained backfill, and of the surcharge on it."""

from typing import Any

from calcs.engine.context import Context
from calcs.engine.inputs import FromAbove, Load, Member
from calcs.engine.inputs.parts.loads import EarthPressure
from calcs.engine.inputs.parts.site import Retained
from calcs.engine.loads.functions import arctan, sin, tan
from calcs.engine.numbers import UNITS, show

STEM_ONLY = "stem only"
GROUND = "ground"


def earth_loads(ctx: Context, soil: Retained) -> list[Load]:
    """They come after the member's other cases."""
    pad, number = ctx.pad, len(ctx.member.loads) + 1
    pad.block("earth", "Retained earth")
    _add_remarks(ctx)
    K, K_d = _coefficients(ctx, soil)
    shared: dict[str, Any] = {"z": soil.height, "K": float(K), "K_d": float(K_d)}
    above, w_top = soil_above(ctx.member), 0.0
    at_the_base = K * pad.given("γ_soil", soil.density, "kN/m³") * pad.given("h_soil", soil.height, "mm")
    if above.overburden:
        text = f"Weight of the {show(above.soil_depth)} mm of soil that is retained above"
        at_the_top = K * pad.let("σ_v", above.overburden * UNITS["kN/m²"], "kN/m²", text)
        w_top = pad.derive(f"w_top,{number}", at_the_top, "kN/m²", f"Load {number}: earth pressure at the top")
        at_the_base = at_the_base + pad.given(f"w_top,{number}", w_top, "kN/m²")
    w = pad.derive(f"w_{number}", at_the_base, "kN/m²", f"Load {number}: earth pressure at the base")
    loads: list[Load] = [EarthPressure.model_construct(name="Earth", kind="permanent", w=w, w_top=w_top, **shared)]
    if above.surcharge > soil.surcharge:
        ctx.note("The surcharge is that of the wall above, which is the greater.")
    if surcharge := max(soil.surcharge, above.surcharge):
        uniform = K * pad.given("q_s", surcharge, "kN/m²")
        w = pad.derive(f"w_{number + 1}", uniform, "kN/m²", f"Load {number + 1}: pressure from the surcharge")
        psi0 = ctx.tables.value(GROUND, "psi0") if ctx.tables.has(GROUND) else None
        loads.append(EarthPressure.model_construct(name="Surcharge", kind="imposed", w=w, psi0=psi0, **shared))
    return loads


def side_pushed_from(member: Member, load: Load) -> str | None:
    """For a case of earth or surcharge, on this wall or on one above it."""
    if isinstance(load, EarthPressure) and member.retains:
        return member.retains.side
    return load.from_above.pushed_from if load.from_above else None


def weakest_coefficients(member: Member) -> tuple[float, float]:
    """K and K_d, of the soil whose pressure grows most with its design strength: this wall's, or that of one above."""
    soils = (load if isinstance(load, EarthPressure) else load.from_above for load in member.loads)
    return max(((soil.K, soil.K_d) for soil in soils if soil and soil.K), key=lambda K: K[1] / K[0], default=(1.0, 1.0))


def soil_above(wall: Member) -> FromAbove:
    """The most that stands on this wall's own soil."""
    on_its_side = [each for each in wall.soil_above if wall.retains and each.soil_side == wall.retains.side]
    names = "soil_depth", "overburden", "surcharge"
    return FromAbove.model_validate(
        {name: max((getattr(each, name) for each in on_its_side), default=0.0) for name in names}
    )


def soil_at_the_base(wall: Member) -> dict[str, Any]:
    """For the member below, as fields of `FromAbove`."""
    if not (soil := wall.retains):
        return {}
    above = soil_above(wall)
    return {
        "soil_side": soil.side,
        "soil_depth": above.soil_depth + soil.height,
        "overburden": round(above.overburden + soil.density * soil.height / 1000, 6),
        "surcharge": max(soil.surcharge, above.surcharge),
    }


def _coefficients(ctx: Context, soil: Retained) -> tuple[float, float]:
    """With the soil's characteristic strength, and with its design strength."""
    pad = ctx.pad
    if soil.K:
        return (pad.given("K_soil", soil.K),) * 2
    phi = pad.given("φ", soil.phi or 0.0, "°")
    K = _coefficient(ctx, "K_soil", phi, "")
    if not ctx.tables.has(GROUND):
        return K, K
    gamma_phi = ctx.cell("γ_φ", "", "Factor on the soil's strength, for the second combination", GROUND, "phi")
    phi_d = pad.let("φ_d", arctan(tan(phi) / gamma_phi), "°", "Design angle of friction", "EN 1997-1 2.4.6.2")
    if any(load.kind == "permanent" for load in ctx.member.lateral_loads):
        ctx.note(
            "In EN 1997's second combination, other permanent lateral load grows with the earth: on the safe side."
        )
    return K, _coefficient(ctx, "K_soil,d", phi_d, ", with the design angle")


def _coefficient(ctx: Context, symbol: str, phi: float, angle: str) -> float:
    """A free top moves enough for the soil to become active. A restrained one does not."""
    if ctx.member.has_free_top("t"):
        return ctx.pad.let(
            symbol, (1 - sin(phi)) / (1 + sin(phi)), "", f"Active coefficient{angle}: the top is free", "Rankine"
        )
    return ctx.pad.let(symbol, 1 - sin(phi), "", f"Coefficient at rest{angle}: the top is restrained", "Jaky")


def _add_remarks(ctx: Context) -> None:
    ctx.note("The backfill is level and drained. No water pressure, compaction or wall friction is allowed for.")
    ctx.not_checked("The base of the retaining wall, its sliding, and bearing on the ground")
    ctx.proviso(
        STEM_ONLY,
        "Only the stem of the retaining wall is checked. Its base, sliding and bearing on the ground are not.",
        lasting=True,
    )
