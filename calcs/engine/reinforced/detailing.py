"""Steel area, bar spacing, links, cover, mortar and span. Each passes or fails; none counts towards the utilisation."""

from collections.abc import Callable

from calcs.engine.context import Context
from calcs.engine.inputs.layout.placing import height_above
from calcs.engine.numbers import exceeds, same, show
from calcs.engine.reinforced.load_share import LoadShare, moment_lines, resistance_lines
from calcs.engine.reinforced.provisions import Limit, Provisions
from calcs.engine.reinforced.steel import Steel, reinforcement_of
from calcs.engine.reinforced.strength_rules import Flexure
from calcs.engine.result import Check
from calcs.engine.statics.forces import Forces
from calcs.engine.statics.shape import Shape


def judge(ctx: Context, key: str, title: str, clause: str, limits: list[Limit]) -> Check:
    """The first limit gives the check its demand and resistance. Any broken limit fails it, and the worst is named."""
    for limit in limits:
        figures = (
            next((n for n in range(4, 14) if show(limit.value, n) != show(limit.most, n)), 4) if limit.broken else 4
        )
        value, most = (f"{show(each, figures)} {limit.unit}".strip() for each in (limit.value, limit.most))
        sizes = f"{most} provided, {value} required" if limit.is_minimum else f"{value} provided, {most} allowed"
        ctx.pad.note(f"{limit.title}: {sizes}; {'not met' if limit.broken else 'met'}.", clause)
    first, broken = limits[0], [limit for limit in limits if limit.broken]
    governing = max(broken, key=lambda limit: limit.used, default=first)
    return Check(
        id=key,
        title=title,
        status="fail" if broken else "pass",
        utilisation=governing.used if broken else min(governing.used, 1.0),
        demand=float(first.value),
        resistance=float(first.most),
        unit=first.unit,
        clause=clause,
        strength=False,
        where=governing.title.lower(),
        advice=" ".join(limit.advice for limit in broken),
    )


def steel_area(ctx: Context, shape: Shape, steel: Steel, provisions: Provisions) -> Check:
    """EN 1996-1-1 8.2.3, and BS 5628-2: the limits on the main steel."""
    ctx.pad.block("steel-area", "Steel area")
    share = _steel_share(ctx, shape, steel)
    title, limits = provisions.steel_limits(steel)
    check = judge(ctx, "steel-area", title, provisions.clauses.detailing, sorted(limits, key=lambda limit: -limit.used))
    check.values = {"A_s": float(steel.area), "steel_percent": 100 * float(share)}
    return check


def bar_spacing(ctx: Context, shape: Shape, steel: Steel) -> Check | None:
    """EN 1996-1-1 8.2.7: the least clear gap between bars."""
    pad, given = ctx.pad, reinforcement_of(ctx.member)
    counts = {"t": given.layers or 1} if given.spacing else {"b": given.bars_b or 1, "t": given.bars_t or 1}
    pitches = [pad.given("s", given.spacing, "mm")] if given.spacing else []
    for axis in shape.axes:
        if counts[axis.name] > 1:
            between = axis.depth - 2 * steel.inset[axis.name]
            pitches.append(between / (counts[axis.name] - 1) if counts[axis.name] > 2 else between)
    if not pitches:
        return None
    pad.block("bar-spacing", "Bar spacing")
    pitch = pad.min(*pitches) if len(pitches) > 1 else pitches[0]
    gap = pad.let("a_s", pitch - steel.diameter, "mm", "Least clear gap between bars")
    least = pad.max(steel.diameter, ctx.constant("reinforced_limits", "least-gap", "mm"))
    least = pad.let("a_min", least, "mm", "Gap that lets the infill surround them", "Unconfirmed")
    limit = Limit.at_least("Clear gap", least, gap, "mm", f"Leave {show(least)} mm or more between the bars.")
    return judge(ctx, "bar-spacing", "Bar spacing", "Unconfirmed", [limit])


def mortar(ctx: Context) -> Check | None:
    """EN 1996-1-1 3.2.3: the least mortar for reinforced masonry."""
    masonry = ctx.member.masonry
    if masonry.f_m is None or masonry.mortar_type == "thin-layer":
        ctx.not_checked("The least mortar strength for reinforced masonry: it needs the mortar's class")
        return None
    ctx.pad.block("mortar", "Mortar")
    least = ctx.cell("f_m,min", "N/mm²", "", "reinforced_limits", "least-mortar")
    limit = Limit.at_least("Mortar strength", least, masonry.f_m, "N/mm²", f"Use M{show(least)} mortar or stronger.")
    return judge(ctx, "mortar", "Mortar", "Unconfirmed", [limit])


def span_to_depth(ctx: Context, shape: Shape, steel: Steel) -> Check:
    """EN 1996-1-1 5.5.2.5: the limit on h/d, for a wall with lateral load."""
    pad, (axis,) = ctx.pad, shape.axes
    pad.block("span-depth", "Span over effective depth")
    d_e = pad.let("d_e", axis.depth - steel.inset["t"], "mm", "Effective depth")
    h = shape.h
    if axis.free_top and (rise := height_above(ctx.member, "t")):
        h += pad.given("h_up,t", rise, "mm")
    ratio = pad.let("r_h", h / d_e, "", "Span over effective depth")
    most = ctx.cell("r_h,max", "", "", "reinforced_limits", "span-depth-free" if axis.free_top else "span-depth")
    advice = "The wall would be too flexible. Increase t, use two layers of bars, or shorten the span."
    clause = "Span limits" if axis.free_top else "Unconfirmed"
    return judge(ctx, "span-depth", "Span over effective depth", clause, [Limit("h/d", ratio, most, "", advice)])


def _steel_share(ctx: Context, shape: Shape, steel: Steel) -> float:
    return ctx.pad.let("ρ_total", steel.area / (shape.b * shape.t), "%", "Steel as a share of the section")


def links(
    flexure: Flexure, deciding_load: Callable[[float], LoadShare | None], write: Callable[[int], Forces]
) -> Check | None:
    """EN 1996-1-1 8.2.6: links. `deciding_load` is given the share of the resistance above which a load needs links."""
    ctx, shape, steel, provisions = flexure.ctx, flexure.shape, flexure.steel, flexure.provisions
    pad, given, clause = ctx.pad, reinforcement_of(ctx.member), provisions.clauses.detailing
    pad.block("links", "Links")
    needed = exceeds(_steel_share(ctx, shape, steel), ctx.cell("ρ_links", "%", "", "detailing", "links-steel"))
    needed = needed and _load_needs_links(flexure, deciding_load, write)
    pad.note("Links are needed." if needed else "Links are not needed.", clause)
    if not (given.link_diameter and given.link_spacing):
        ctx.not_checked("Links: their diameter and spacing are not both given")
        if needed:
            text = "Links are needed in this member, and none are checked. Give their diameter and spacing."
            ctx.proviso("links not checked", text, lasting=True)
        return None
    diameter, spacing = pad.given("φ_l", given.link_diameter, "mm"), pad.given("s_l", given.link_spacing, "mm")
    most, least = provisions.link_limits(steel, diameter)
    most = pad.let("s_max", most, "mm", "Greatest link spacing", clause)
    least = pad.let("φ_l,min", least, "mm", "Least link diameter", clause)
    limits = [
        Limit("Link spacing", spacing, most, "mm", f"Space the links at {show(most)} mm or less."),
        Limit.at_least("Least link diameter", least, diameter, "mm", f"Use links of {show(least)} mm or more."),
    ]
    check = judge(ctx, "links", "Links", clause, limits)
    check.values = {"needed": float(needed), "s_max": float(most), "phi_l_min": float(least)}
    if check.status == "fail" and not needed:
        check.advisory = True
        ctx.warn("The links do not meet the detailing rules. That is not counted, as this member needs no links.")
    return check


def _load_needs_links(
    flexure: Flexure, deciding_load: Callable[[float], LoadShare | None], write: Callable[[int], Forces]
) -> bool:
    """EN 1996-1-1 8.2.6: whether a load is over the share of the resistance that needs links."""
    ctx, clause = flexure.ctx, flexure.provisions.clauses.detailing
    pad, share = ctx.pad, ctx.constant("detailing", "links-load", "%")
    found = deciding_load(float(share))
    if found is None:
        pad.note("No combination puts a bar in compression, and links are only for bars in compression.", "Unconfirmed")
        return False
    section = write(found.load.row).at(found.load.y)
    N = pad.let("N_Ed", section.N, "kN", f"Axial load in that combination: {section}")
    moments = moment_lines(flexure, section, found.load)
    N = N if same(N, found.load.N) else pad.let("N_Ed", found.load.N, "kN", "That load, on the length that takes it")
    eccentricities = {
        name: pad.let(f"e_Ed,{name}", M / N, "mm", f"Design eccentricity along {name}") for name, M in moments.items()
    }
    if found.N_Rd is None:
        pad.note("No equilibrium was found at this eccentricity, so the load is taken to need links.")
        return True
    N_Rd = pad.let("N_Rd,e", found.N_Rd, "kN", "Axial resistance at that same eccentricity", "Solved")
    if pad.recording and found.is_squash_load:
        pad.note("That is the squash load: the section still resists the moment there.")
    elif pad.recording:
        resistance_lines(flexure.method, N_Rd, eccentricities)
    return exceeds(N, pad.let("N_links", share * N_Rd, "kN", "Load above which links are needed", clause))


def cover(ctx: Context, steel: Steel, provisions: Provisions) -> Check | None:
    """UK NA Table NA.9, and BS 5628-2: the cover for durability and bond."""
    pad, given, masonry = ctx.pad, reinforcement_of(ctx.member), ctx.member.masonry
    if given.cover is None or not (given.stainless or (given.exposure and masonry.f_ck)):
        ctx.not_checked("Cover: it needs the cover, the exposure and the class of the concrete infill")
        if given.cover is None or not exceeds(steel.diameter, given.cover):
            return None
        pad.block("cover", "Cover")
        pad.note(
            "The cover for durability is not known, but the cover may never be under the bar diameter.", "Unconfirmed"
        )
        return _judge_cover(ctx, provisions, steel.diameter, given.cover)
    pad.block("cover", "Cover")
    if given.stainless:
        durable = ctx.cell("c_table", "mm", "", "detailing", "stainless-cover")
    else:
        row = str(min(int((given.exposure or "4")[-1]), 4))
        column = ctx.tables.column_up_to("cover", masonry.f_ck or 0.0)
        mend = "Use a stronger infill, or stainless steel."
        durable = ctx.cell(
            "c_table", "mm", "Cover for durability", "cover", row, column, field="reinforcement.exposure", mend=mend
        )
    least = pad.let(
        "c_min", pad.max(durable, steel.diameter), "mm", "Least cover: never under the bar diameter", "Unconfirmed"
    )
    return _judge_cover(ctx, provisions, least, given.cover)


def _judge_cover(ctx: Context, provisions: Provisions, least: float, given: float) -> Check:
    limit = Limit.at_least("Least cover", least, given, "mm", f"Give {show(least)} mm of cover or more.")
    return judge(ctx, "cover", "Cover", provisions.clauses.detailing, [limit])
