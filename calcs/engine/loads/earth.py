"""The pressure of level, drained backfill, and of the surcharge on it."""

from typing import Any

from calcs.engine.context import Context
from calcs.engine.inputs import Load
from calcs.engine.inputs.parts.loads import EarthPressure
from calcs.engine.inputs.parts.site import Retained
from calcs.engine.loads.functions import arctan, sin, tan

STEM_ONLY = "stem only"
GROUND = "ground"


def earth_loads(ctx: Context, soil: Retained) -> list[Load]:
    """They come after the member's other cases."""
    pad, number = ctx.pad, len(ctx.member.loads) + 1
    pad.block("earth", "Retained earth")
    _add_remarks(ctx)
    K, K_d = _coefficients(ctx, soil)
    shared: dict[str, Any] = {"z": soil.height, "K": float(K), "K_d": float(K_d)}
    at_the_base = K * pad.given("γ_soil", soil.density, "kN/m³") * pad.given("h_soil", soil.height, "mm")
    w = pad.derive(f"w_{number}", at_the_base, "kN/m²", f"Load {number}: earth pressure at the base")
    loads: list[Load] = [EarthPressure.model_construct(name="Earth", kind="permanent", w=w, w_top=0.0, **shared)]
    if soil.surcharge:
        uniform = K * pad.given("q_s", soil.surcharge, "kN/m²")
        w = pad.derive(f"w_{number + 1}", uniform, "kN/m²", f"Load {number + 1}: pressure from the surcharge")
        psi0 = ctx.tables.value(GROUND, "psi0") if ctx.tables.has(GROUND) else None
        loads.append(EarthPressure.model_construct(name="Surcharge", kind="imposed", w=w, psi0=psi0, **shared))
    return loads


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
