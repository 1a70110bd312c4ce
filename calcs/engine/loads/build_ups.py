"""The loads on plan of a floor, a roof or a wall, from its layers and its pitch."""

from collections.abc import Iterator

from calcs.engine.context import Context
from calcs.engine.inputs import Floor, Member
from calcs.engine.inputs.parts.build_ups import Supported
from calcs.engine.loads.functions import cos, total
from calcs.engine.numbers import UNITS, exact

Surface = Floor | Supported


def is_built_up(surface: Surface) -> bool:
    return bool(surface.layers or (surface.pitch and surface.gk))


def plan_symbol(surface: Surface, tag: str) -> str:
    return f"g_plan,{tag}" if surface.pitch else f"g_k,{tag}"


def support_tag(beam_tag: str, index: int) -> str:
    return beam_tag + chr(ord("a") + index)


def _surfaces(member: Member) -> Iterator[tuple[str, Surface]]:
    """With their tags, in the order that they are worked out."""
    for number, beam in enumerate(member.beams, 1):
        for place, support in enumerate(beam.supports if beam.span else ()):
            yield support_tag(f"B{number}", place), support
    for number, floor in enumerate(member.floors, 1):
        yield f"F{number}", floor


def permanent_on_plan(ctx: Context, surface: Surface, tag: str) -> float:
    pad = ctx.pad
    g_k = pad.given(f"g_k,{tag}", surface.gk or 0.0, "kN/m²")
    first = next((own for own, each in _surfaces(ctx.member) if each.layers == surface.layers), tag)
    if surface.layers and tag and first != tag:
        same = pad.earlier(f"g_k,{first}", sum(each.gk for each in surface.layers) * UNITS["kN/m²"], "kN/m²")
        g_k = _stated(ctx, f"g_k,{tag}", same, "The same layers as before")
    elif surface.layers:
        heading = ["Layer", "g_k, kN/m²"]
        pad.table(heading, [[each.name or f"Layer {n}", exact(each.gk)] for n, each in enumerate(surface.layers, 1)])
        layers = total([pad.number(each.gk) for each in surface.layers]) * pad.number(1.0, "kN/m²")
        g_k = _stated(ctx, f"g_k,{tag}", layers, "Its layers, added")
    if surface.pitch and g_k:
        on_plan = g_k / cos(pad.given(f"α_{tag}", surface.pitch, "°"))
        g_k = _stated(ctx, plan_symbol(surface, tag), on_plan, "From the slope to the plan")
    return g_k


def imposed_on_plan(ctx: Context, surface: Surface, tag: str) -> float:
    """A figure that is the table's own gets the table's source."""
    symbol, tables = f"q_k,{tag}", ctx.aside().tables
    is_offered = tables.has("imposed", surface.category) and tables.has_value("imposed", surface.category)
    if is_offered and tables.value("imposed", surface.category) == surface.qk:
        return ctx.cell(symbol, "kN/m²", "Imposed load", "imposed", surface.category)
    return ctx.pad.given(symbol, surface.qk or 0.0, "kN/m²")


def _stated(ctx: Context, symbol: str, value: float, text: str) -> float:
    return ctx.pad.given(symbol, ctx.pad.derive(symbol, value, "kN/m²", text), "kN/m²")


class BuiltUpFloor(Floor):
    """With its permanent load on plan. It is worked out afresh, and never stored."""

    symbol: str
    is_pitched: bool

    def symbol_of(self, letter: str, tag: str) -> str:
        return self.symbol if letter == "g" else super().symbol_of(letter, tag)


def floor_with_figures(ctx: Context, index: int, floor: Floor) -> Floor:
    if not is_built_up(floor):
        return floor
    tag = f"F{index + 1}"
    ctx.pad.heading(f"Floor {index + 1}")
    gk = float(permanent_on_plan(ctx, floor, tag)) / UNITS["kN/m²"]
    imposed_on_plan(ctx, floor, tag)
    figures = {
        "gk": gk,
        "layers": [],
        "pitch": None,
        "is_pitched": bool(floor.pitch),
        "symbol": plan_symbol(floor, tag),
    }
    return BuiltUpFloor.model_construct(**vars(floor) | figures | {"name": floor.name or floor.build_up})
