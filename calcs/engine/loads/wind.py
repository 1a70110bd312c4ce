"""The pressure of each wind case that follows from the site."""

from calcs.engine.context import Context
from calcs.engine.inputs import Load, Member
from calcs.engine.inputs.layout.placing import height_above
from calcs.engine.inputs.parts.loads import WorkedOut
from calcs.engine.inputs.parts.site import Site
from calcs.engine.loads.peak_pressure import PeakPressure
from calcs.engine.numbers import numbered
from calcs.engine.tables import STATUS_MEANINGS
from calcs.engine.tables.lookup import bracket

FREE_WALL = "free_wall_wind"
# Where each zone of a free-standing wall ends, in heights from the end of the wall.
_ZONE_ENDS = {"A": 0.3, "B": 2.0, "C": 4.0}


def with_wind(ctx: Context, site: Site) -> tuple[list[Load], float]:
    """The member's load cases, and the site's q_p in N/mm²."""
    ctx.pad.block("site", "Wind from the site")
    peak = PeakPressure(ctx, site)
    _add_remarks(ctx, site)
    numbered_loads = enumerate(ctx.member.loads, 1)
    loads = [_pressed(ctx, peak, n, load) if load.follows_the_site else load for n, load in numbered_loads]
    return loads, float(peak.at_the_ridge)


def _pressed(ctx: Context, peak: PeakPressure, number: int, load: Load) -> Load:
    pad = ctx.pad
    pad.heading(f"Load {number}")
    q_p = peak.at_the_ridge
    if load.z_e and not peak.site.q_p:
        q_p = peak.at(f"z_e,{number}", load.z_e, f",{number}")
    c_p = _coefficient(ctx, number, load)
    w = pad.derive(f"w_{number}", c_p * q_p, "kN/m²", f"Load {number}: net wind pressure")
    figures = {"w": w, "c_p": float(c_p)}
    return WorkedOut.model_construct({*load.model_fields_set, *figures}, **vars(load) | figures)


def _coefficient(ctx: Context, number: int, load: Load) -> float:
    symbol = f"c_p,{number}"
    if not load.zone:
        return ctx.pad.given(symbol, load.c_p or 0.0)
    if not load.is_free_standing:
        return ctx.cell(symbol, "", "Net coefficient", "building_wind", load.zone)
    # The coefficient falls away from the end, so the member's nearest part has the greatest.
    height = whole_height(ctx.member, load)
    heights = (load.from_wall_end or 0.0) / height
    zone = next((name for name, end in _ZONE_ENDS.items() if heights < end), "D")
    lengths = [row for row in ctx.tables.rows(FREE_WALL) if row != "returns"]
    if load.zone == "with-returns" or not load.wall_length:
        row = "returns" if load.zone == "with-returns" else lengths[-1]
        return ctx.cell(symbol, "", "Net coefficient", FREE_WALL, row, zone)
    pad, symbol_of_h = ctx.pad, "h" if height == ctx.member.geometry.h else f"h_w,{number}"
    shape = pad.given(f"l_w,{number}", load.wall_length, "mm") / pad.given(symbol_of_h, height, "mm")
    shape = pad.let(f"r_w,{number}", shape, "", "Length of the wall over its height")
    low, high = bracket(lengths, shape, open_top=True) or (lengths[0],) * 2
    if low == high:
        return ctx.cell(symbol, "", "Net coefficient", FREE_WALL, low, zone)
    (first, one, _), (second, other, _) = (ctx.tables.read(FREE_WALL, row, zone) for row in (low, high))
    c_p = ctx.between(shape, float(low), float(high), pad.number(first), pad.number(second))
    status = max(one["status"], other["status"], key=list(STATUS_MEANINGS).index)
    text = f"Net coefficient in zone {zone}, interpolated"
    return pad.let(symbol, c_p, "", text, ctx.tables.source(FREE_WALL), status)


def whole_height(member: Member, load: Load) -> float:
    """Of the free-standing wall that the member is one lift of, as far as it knows."""
    return max(load.wall_height or 0.0, member.geometry.h + height_above(member, "t"))


def _add_remarks(ctx: Context, site: Site) -> None:
    member = ctx.member
    winds = {number: load for number, load in enumerate(member.loads, 1) if load.follows_the_site}
    if not winds:
        ctx.warn("The site is given, but no load case takes its wind. Add a wind load with c_p, if wind acts here.")
        return
    if not all(load.is_free_standing for load in winds.values()):
        ctx.note("No dominant opening is allowed for in the wind.")
    if site.q_p:
        if with_heights := [number for number, load in winds.items() if load.z_e]:
            ctx.note(f"The peak pressure is as given, whatever the height z_e of {numbered('load', with_heights)}.")
        return
    ctx.note(
        "The wind is for a site in the UK. Its factors for direction, season, probability and size are 1, and there "
        "is no displacement height: all on the safe side."
    )
    if site.orography is None:
        ctx.proviso(
            "if the site is not on a hill",
            "Hills and cliffs are not allowed for in the wind. Give the site's orography: “none”, or the factor c_o.",
            lasting=True,
        )
    above_ground = member.geometry.h - (member.retains.height if member.retains else 0.0)
    if low := [number for number, load in winds.items() if 1000 * (load.z_e or site.height or 0) < above_ground - 1]:
        ctx.warn(
            f"The wind is taken at a height below the top of the member ({numbered('load', low)}). "
            "That height is from the ground: check it."
        )
