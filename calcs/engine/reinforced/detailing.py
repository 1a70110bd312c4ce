"""Steel area, links and cover. Each passes or fails; none counts towards the utilisation."""

from collections.abc import Callable

from calcs.engine.actions import SECTION_NAMES, Actions
from calcs.engine.combinations import Combination
from calcs.engine.context import Context
from calcs.engine.numbers import exceeds, show
from calcs.engine.reinforced.basis import Basis, Limit, Steel, reinforcement_of
from calcs.engine.reinforced.load_share import LoadShare, moment_lines, resistance_lines
from calcs.engine.reinforced.strength_rules import Flexure
from calcs.engine.result import Check
from calcs.engine.shape import Shape


def judge(ctx: Context, key: str, title: str, clause: str, limits: list[Limit]) -> Check:
    """The first limit gives the check its demand and resistance. Any broken limit fails it, and the worst is named."""
    for limit in limits:
        figures = (
            next((n for n in range(4, 14) if show(limit.value, n) != show(limit.most, n)), 4) if limit.broken else 4
        )
        value, most = (f"{show(each, figures)} {limit.unit}" for each in (limit.value, limit.most))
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


def steel_area(ctx: Context, shape: Shape, steel: Steel, basis: Basis) -> Check:
    ctx.pad.block("steel-area", "Steel area")
    share = _steel_share(ctx, shape, steel)
    limits = sorted(basis.steel_limits(steel), key=lambda limit: -limit.used)
    # The title claims no more than was checked.
    titles = {limit.title for limit in limits}
    title = "Steel area" if "Most steel" in titles else "Least steel area" if "Least steel" in titles else "Bar size"
    check = judge(ctx, "steel-area", title, basis.clauses.detailing, limits)
    check.values = {"A_s": float(steel.area), "steel_percent": 100 * float(share)}
    return check


def _steel_share(ctx: Context, shape: Shape, steel: Steel) -> float:
    return ctx.pad.let("ρ_total", steel.area / (shape.b * shape.t), "%", "Steel as a share of the section")


def links(
    flexure: Flexure, deciding_load: Callable[[float], LoadShare | None], actions_of: Callable[[Combination], Actions]
) -> Check | None:
    """`deciding_load` is given the share of the resistance above which a load needs links."""
    ctx, shape, steel, basis = flexure.ctx, flexure.shape, flexure.steel, flexure.basis
    w, given, clause = ctx.pad, reinforcement_of(ctx.member), basis.clauses.detailing
    w.block("links", "Links")
    needed = exceeds(_steel_share(ctx, shape, steel), ctx.cell("ρ_links", "%", "", "detailing", "links-steel"))
    needed = needed and _load_needs_links(flexure, deciding_load, actions_of)
    w.note("Links are needed." if needed else "Links are not needed.", clause)
    if not (given.link_diameter and given.link_spacing):
        ctx.not_checked("Links: their diameter and spacing are not both given")
        if needed:
            ctx.warn("Links are needed in this member, and none are checked. Give their diameter and spacing.")
            ctx.remarks.proviso = "links not checked"
        return None
    diameter, spacing = w.given("φ_l", given.link_diameter, "mm"), w.given("s_l", given.link_spacing, "mm")
    most, least = basis.link_limits(steel, diameter)
    most = w.let("s_max", most, "mm", "Greatest link spacing", clause)
    least = w.let("φ_l,min", least, "mm", "Least link diameter", clause)
    limits = [
        Limit("Link spacing", spacing, most, "mm", f"Space the links at {show(most)} mm or less."),
        Limit("Least link diameter", least, diameter, "mm", f"Use links of {show(least)} mm or more."),
    ]
    check = judge(ctx, "links", "Links", clause, limits)
    check.values = {"needed": float(needed)}
    if check.status == "fail" and not needed:
        check.advisory = True
        ctx.warn("The links do not meet the detailing rules. That is not counted, as this member needs no links.")
    return check


def _load_needs_links(
    flexure: Flexure, deciding_load: Callable[[float], LoadShare | None], actions_of: Callable[[Combination], Actions]
) -> bool:
    ctx, clause = flexure.ctx, flexure.basis.clauses.detailing
    w, share = ctx.pad, ctx.constant("detailing", "links-load", "%")
    found = deciding_load(float(share))
    if found is None:
        w.note("No combination compresses the member.")
        return False
    place = [found.load.combination.label(ctx.member), SECTION_NAMES[found.load.section]]
    w.table(["Combination that decides", "Section"], [place], words=2)
    actions = actions_of(found.load.combination)
    N = w.let("N_Ed", actions.N[found.load.section], "kN", "Axial load there")
    eccentricities = {
        name: w.let(f"e_Ed,{name}", M / N, "mm", f"Design eccentricity along {name}")
        for name, M in moment_lines(flexure, actions, found.load).items()
    }
    if found.N_Rd is None:
        w.note("No equilibrium was found at this eccentricity, so the load is taken to need links.")
        return True
    N_Rd = w.let("N_Rd,e", found.N_Rd, "kN", "Axial resistance at that same eccentricity", "Solved")
    if w.recording:
        resistance_lines(flexure.method, N_Rd, eccentricities)
    return exceeds(N, w.let("N_links", share * N_Rd, "kN", "Load above which links are needed", clause))


def cover(ctx: Context, steel: Steel, basis: Basis) -> Check | None:
    w, given, masonry = ctx.pad, reinforcement_of(ctx.member), ctx.member.masonry
    if given.cover is None or not (given.stainless or (given.exposure and masonry.f_ck)):
        ctx.not_checked("Cover: it needs the cover, the exposure and the class of the concrete infill")
        if given.cover is None or not exceeds(steel.diameter, given.cover):
            return None
        w.block("cover", "Cover")
        w.note(
            "The cover for durability is not known, but the cover may never be under the bar diameter.", "Unconfirmed"
        )
        return _judge_cover(ctx, basis, steel.diameter, given.cover)
    w.block("cover", "Cover")
    if given.stainless:
        durable = ctx.cell("c_table", "mm", "", "detailing", "stainless-cover")
    else:
        row = str(min(int((given.exposure or "4")[-1]), 4))
        column = ctx.tables.column_up_to("cover", masonry.f_ck or 0.0)
        mend = "Use a stronger infill, or stainless steel."
        durable = ctx.cell(
            "c_table", "mm", "Cover for durability", "cover", row, column, field="reinforcement.exposure", mend=mend
        )
    least = w.let(
        "c_min", w.max(durable, steel.diameter), "mm", "Least cover: never under the bar diameter", "Unconfirmed"
    )
    return _judge_cover(ctx, basis, least, given.cover)


def _judge_cover(ctx: Context, basis: Basis, least: float, given: float) -> Check:
    limit = Limit("Least cover", least, given, "mm", f"Give {show(least)} mm of cover or more.")
    return judge(ctx, "cover", "Cover", basis.clauses.detailing, [limit])
