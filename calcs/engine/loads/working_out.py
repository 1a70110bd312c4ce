"""A member with plain figures in place of its site, build-ups, spans and soil. The statics sees only that."""

from typing import NamedTuple

from calcs.engine.context import Context
from calcs.engine.inputs import Member
from calcs.engine.loads.beams import beam_with_figures
from calcs.engine.loads.build_ups import floor_with_figures, is_built_up
from calcs.engine.loads.earth import earth_loads
from calcs.engine.loads.roof_uplift import remark_on_roofs
from calcs.engine.loads.wind import with_wind
from calcs.engine.numbers import UNITS
from calcs.engine.pad.working import Pad
from calcs.engine.tables import Code
from calcs.engine.tables.lookup import Lookup

_NO_TABLES = Code("", "", "", "", {})


class Figured(NamedTuple):
    """`values` join those of the result."""

    member: Member
    values: dict[str, float]


def work_out_loads(ctx: Context) -> Figured:
    """The working goes on the context's pad."""
    member, loads, values = ctx.member, ctx.member.loads, {}
    if member.site:
        loads, q_p = with_wind(ctx, member.site)
        values["q_p"] = q_p / UNITS["kN/m²"]
        remark_on_roofs(ctx)
    figured = _with_weights(ctx)
    if member.retains:
        loads = [*loads, *earth_loads(ctx, member.retains)]
    return Figured(figured if loads is member.loads else figured.model_copy(update={"loads": loads}), values)


def with_figures(member: Member, code: Code) -> Figured:
    return work_out_loads(Context(member, Pad(), Lookup(code)))


def with_weights(member: Member) -> Member:
    """Only its floors and beams, which need no tables."""
    return _with_weights(Context(member, Pad(), Lookup(_NO_TABLES)))


def _with_weights(ctx: Context) -> Member:
    member = ctx.member
    if not (any(map(is_built_up, member.floors)) or any(beam.span for beam in member.beams)):
        return member
    ctx.pad.block("build-ups", "Build-ups and spans")
    beams = [beam_with_figures(ctx, index, beam) for index, beam in enumerate(member.beams)]
    floors = [floor_with_figures(ctx, index, floor) for index, floor in enumerate(member.floors)]
    return member.model_copy(update={"beams": beams, "floors": floors})
