"""The limits on a wall that carries only itself, which take the place of the slenderness."""

from collections.abc import Iterator
from typing import NamedTuple

from calcs.engine.context import Context
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.shape import Shape
from calcs.engine.statics.stiffening import edges_of

ONLY_ITSELF = "The wall carries only itself and is held on two or more edges, so it has no reduction for buckling."
FEWER_EDGES = "A support never weakens a wall, so the kindest limit that it earns is taken."


class Ratio(NamedTuple):
    symbol: str
    size: float
    text: str
    table: str
    row: str


def _sets_of_limits(ctx: Context, shape: Shape) -> Iterator[list[Ratio]]:
    """Any one set is enough."""
    axis, edges, h = shape.axes[0], edges_of(ctx.member), shape.h
    t_ef, length = axis.buckling_depth, ctx.pad.given("b", ctx.member.geometry.b, "mm")
    if edges.held > 2:
        row = "three" if edges.held == 3 else "four"
        row += "-fixed" * (edges.count("fixed") >= edges.held - 1)
        yield [
            Ratio("r_A", h * length / t_ef**2, "Area of the panel, over t_ef²", "panel_limits", row),
            Ratio("r_l", ctx.pad.max(h, length) / t_ef, "Its longer side, over t_ef", "panel_limits", "side"),
        ]
    if edges.top != "free":
        row = "span-t_ef" if ctx.tables.has("limits", "span-t_ef") else "span-t"
        yield [
            Ratio(
                "r_h",
                h / (t_ef if row == "span-t_ef" else shape.t),
                "Its vertical span, over its thickness",
                "limits",
                row,
            )
        ]
    yield [Ratio("SR_t", axis.slenderness, "Slenderness ratio", "limits", "slenderness")]


def governing_limit(ctx: Context, shape: Shape) -> tuple[float, float, str, str]:
    """The ratio, its limit, what it is and the source of the limit. The working goes on the context's pad."""
    quiet = ctx.aside().tables

    def used(ratio: Ratio) -> float:
        return float(ratio.size) / quiet.value(ratio.table, ratio.row)

    sets = list(_sets_of_limits(ctx, shape))
    # Its own limits stand while it meets them.
    chosen = sets[0] if max(map(used, sets[0])) <= 1 else min(sets, key=lambda ratios: max(map(used, ratios)))
    ctx.note(ONLY_ITSELF)
    ctx.pad.note(ONLY_ITSELF)
    if chosen is not sets[0]:
        ctx.pad.note(FEWER_EDGES, OWN_RULE)
    for ratio in chosen:
        ctx.pad.let(ratio.symbol, ratio.size, "", ratio.text)
        ctx.cell(f"{ratio.symbol},max", "", "Limit", ratio.table, ratio.row)
    worst = max(chosen, key=used)
    what, source = worst.text[0].lower() + worst.text[1:], ctx.tables.source(worst.table)
    return float(worst.size), ctx.tables.value(worst.table, worst.row), what, source if worst.table != "limits" else ""
