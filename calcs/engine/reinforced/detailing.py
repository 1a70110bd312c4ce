"""Steel area, links and cover. Each passes or fails; none counts towards the utilisation."""

from calcs.engine.actions import NO_FORCE, SECTIONS, Actions
from calcs.engine.context import Context
from calcs.engine.errors import NoConvergenceError
from calcs.engine.numbers import exceeds, show
from calcs.engine.reinforced.basis import Basis, Limit, Steel, reinforcement_of
from calcs.engine.reinforced.roots import find_root
from calcs.engine.reinforced.strength_rules import Flexure
from calcs.engine.result import Check
from calcs.engine.shape import Axis, Shape


def judge(ctx: Context, key: str, title: str, clause: str, limits: list[Limit], *, advisory: bool = False) -> Check:
    """The first limit gives the check its demand and resistance. Any broken limit fails it."""
    broken = [limit for limit in limits if exceeds(limit.value, limit.most)]
    for limit in limits:
        sign, word = (">", "not met") if limit in broken else ("≤", "met")
        ctx.pad.note(f"{limit.title}: {show(limit.value)} {sign} {show(limit.most)} {limit.unit}, {word}.", clause)
    first = limits[0]
    return Check(
        id=key,
        title=title,
        status="fail" if broken else "pass",
        utilisation=max(float(limit.value) / float(limit.most) for limit in limits),
        demand=float(first.value),
        resistance=float(first.most),
        unit=first.unit,
        clause=clause,
        strength=False,
        advisory=advisory,
        where=broken[0].title.lower() if broken else "",
        advice=" ".join(limit.advice for limit in broken),
    )


def steel_area(ctx: Context, shape: Shape, steel: Steel, basis: Basis) -> Check:
    w = ctx.pad
    w.block("steel-area", "Steel area")
    share = w.let("ρ_total", steel.area / (shape.b * shape.t), "%", "Steel as a share of the section")
    limits = sorted(basis.steel_limits(steel), key=lambda limit: not exceeds(limit.value, limit.most))
    check = judge(ctx, "steel-area", "Steel area", basis.clauses.detailing, limits)
    check.values = {"A_s": float(steel.area), "steel_percent": 100 * float(share)}
    return check


def links(
    ctx: Context, shape: Shape, steel: Steel, basis: Basis, load_share: tuple[float, float] | None
) -> Check | None:
    """`load_share` is the axial load, and the resistance at its eccentricity, where it is the greatest share of it."""
    w, given, clause = ctx.pad, reinforcement_of(ctx.member), basis.clauses.detailing
    w.block("links", "Links")
    share = w.let("ρ_total", steel.area / (shape.b * shape.t), "%", "Steel as a share of the section")
    needed = exceeds(share, ctx.cell("ρ_links", "%", "", "detailing", "links-steel")) and load_share is not None
    if needed and load_share:
        N = w.let("N_Ed", load_share[0], "kN", "Axial load in the combination that most needs links")
        N_Rd = w.let("N_Rd,e", load_share[1], "kN", "Axial resistance at that same eccentricity", "Solved")
        threshold = ctx.constant("detailing", "links-load", "%") * N_Rd
        needed = exceeds(N, w.let("N_links", threshold, "kN", "Load above which links are needed", clause))
    w.note("Links are needed." if needed else "Links are not needed.", clause)
    if not (given.link_diameter and given.link_spacing):
        ctx.not_checked("Links: their diameter and spacing are not both given")
        if needed:
            ctx.warn("Links are needed in this member, and none are checked. Give their diameter and spacing.")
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


def greatest_load_share(flexure: Flexure, every_actions: list[Actions]) -> tuple[float, float] | None:
    """The axial load that is the greatest share of the resistance at its own eccentricity, with that resistance."""
    method = flexure.method
    squash = method.squash_load()
    points = {
        (N, flexure.design_moment(axis, N, *flexure.moments(actions, section, axis)), axis)
        for actions in every_actions
        for section in SECTIONS
        if (N := actions.N[section]) > NO_FORCE
        for axis in flexure.shape.axes
    }

    def resistance(axis: Axis, e: float) -> float:
        return find_root(lambda N: N * e - method.moment(axis, N), 0.0, squash, squash / 2, 1e-9 * squash * axis.depth)

    worst: tuple[float, float] | None = None
    try:
        for N, M, axis in sorted(points, key=lambda point: (-point[0], -point[1], point[2].name)):
            # A point scaled up by the best ratio so far is worse only if it lands outside the curve.
            if worst is None or M * worst[1] / worst[0] > method.moment(axis, N * worst[1] / worst[0]):
                worst = N, max(resistance(axis, M / N), NO_FORCE)
    except NoConvergenceError:
        return max(point[0] for point in points), 0.0
    return worst


def cover(ctx: Context, steel: Steel, basis: Basis) -> Check | None:
    w, given, masonry = ctx.pad, reinforcement_of(ctx.member), ctx.member.masonry
    if given.cover is None or not (given.stainless or (given.exposure and masonry.f_ck)):
        ctx.not_checked("Cover: it needs the cover, the exposure and the class of the concrete infill")
        return None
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
    limit = Limit("Least cover", least, given.cover, "mm", f"Give {show(least)} mm of cover or more.")
    return judge(ctx, "cover", "Cover", basis.clauses.detailing, [limit])
