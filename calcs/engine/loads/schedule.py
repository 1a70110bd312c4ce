"""A member's part of a loading schedule. What members share comes out the same, so a pack can print it once."""

from collections.abc import Iterator

from calcs.engine.context import Context
from calcs.engine.inputs import Beam, Load, Member
from calcs.engine.inputs.fields import FIELDS, fields_under
from calcs.engine.inputs.parts.carried import REACTION_KINDS
from calcs.engine.inputs.parts.loads import USE_LABELS, EarthPressure
from calcs.engine.loads.beams import own_weight
from calcs.engine.loads.build_ups import Surface, permanent_on_plan
from calcs.engine.loads.working_out import Figured
from calcs.engine.numbers import UNITS, exact, show
from calcs.engine.result.data import LoadingItem, LoadingRow

PRESSURE = "kN/m²"


def loading_schedule(ctx: Context, figured: Figured) -> list[LoadingItem]:
    """The context holds the member as it was entered, and a pad that keeps nothing."""
    member, loads = ctx.member, figured.member.loads
    items = []
    if member.site:
        rows = [*_stated(member, "site"), _row("Peak pressure", "q_p", show(figured.values["q_p"], 3), PRESSURE)]
        items.append(LoadingItem(kind="site", name="", rows=rows[-1:] if member.site.q_p else rows))
    items += [_wind(load) for load in loads if load.follows_the_site]
    surfaces: list[Surface] = [*member.floors, *(each for beam in member.beams for each in beam.supports)]
    items += [LoadingItem(kind="build-up", name=_name(each), rows=list(_build_up(ctx, each))) for each in surfaces]
    items += [_beam(number, beam) for number, beam in enumerate(figured.member.beams, 1)]
    if member.retains:
        pressures = [load for load in loads if isinstance(load, EarthPressure)]
        rows = [*_stated(member, "retains")]
        rows += [] if member.retains.K else [_row("Pressure coefficient", "K_soil", show(pressures[0].K, 3))]
        rows += [_row(f"{load.name} pressure, at the base", "w", show(load.w, 3), PRESSURE) for load in pressures]
        items.append(LoadingItem(kind="earth", name="", rows=rows))
    return items


def _row(label: str, symbol: str, value: str, unit: str = "") -> LoadingRow:
    return LoadingRow(label=label, symbol=symbol, value=value, unit=unit)


def _name(surface: Surface) -> str:
    return surface.build_up or surface.name


def _stated(member: Member, part: str) -> Iterator[LoadingRow]:
    for spec in fields_under(part):
        if (value := getattr(getattr(member, part), spec.name)) is not None:
            text = spec.choices.get(value, value) if isinstance(value, str) else exact(value)
            yield _row(spec.label, spec.symbol, text, spec.unit)


def _wind(load: Load) -> LoadingItem:
    rows = [_row("Height to its top", "z_e", exact(load.z_e), "m")] if load.z_e else []
    rows += [
        _row("Net coefficient", "c_p", show(load.c_p or 0, 3)),
        _row("Net pressure", "w", show(load.w, 3), PRESSURE),
    ]
    return LoadingItem(kind="wind", name=FIELDS["loads.zone"].choices.get(load.zone or "", ""), rows=rows)


def _build_up(ctx: Context, surface: Surface) -> Iterator[LoadingRow]:
    for number, layer in enumerate(surface.layers, 1):
        yield _row(layer.name or f"Layer {number}", "", exact(layer.gk), PRESSURE)
    if weight := surface.gk or sum(layer.gk for layer in surface.layers):
        yield _row("Permanent", "g_k", show(weight), PRESSURE)
        if surface.pitch:
            on_plan = permanent_on_plan(ctx, surface, "") / UNITS[PRESSURE]
            yield _row(
                f"Permanent on plan, at a pitch of {exact(surface.pitch)}°", "g_plan", show(on_plan, 3), PRESSURE
            )
    variable = (f"Imposed, {USE_LABELS[surface.category]}", "q_k", surface.qk), ("Snow", "s_k", surface.sk)
    for label, symbol, size in (*variable, ("Wind", "w_k", surface.wk)):
        if size:
            yield _row(label, symbol, show(size, 6), PRESSURE)


def _beam(number: int, beam: Beam) -> LoadingItem:
    rows = []
    if beam.span:
        rows.append(_row("Span", "L", exact(beam.span), "mm"))
        if weight := own_weight(beam):
            rows.append(_row("Its own weight", "g_sw", show(weight, 3), "kN/m"))
    for each in beam.supports:
        rows.append(_row(f"Supports {_name(each) or 'a width of'}", "b", exact(each.width), "mm"))
    for letter, category, _, size in beam.reactions(""):
        label = f"Reaction, {REACTION_KINDS[letter]} {category}".strip()
        rows.append(_row(label, f"{letter.upper()}_k", show(size), "kN"))
    return LoadingItem(
        kind="beam", name=", ".join(filter(None, [beam.name or f"Beam {number}", beam.section])), rows=rows
    )
