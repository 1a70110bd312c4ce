"""The limits on a wall that carries only itself, which take the place of the slenderness."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from calcs.engine.checks.lateral.strengths import STEEL
from calcs.engine.context import Context
from calcs.engine.inputs.layout.edges import Edges, edges_of
from calcs.engine.inputs.parts.geometry import Edge
from calcs.engine.pad.working import OWN_RULE
from calcs.engine.statics.shape import Shape

ONLY_ITSELF = "The wall carries only itself and is held on two or more edges, so it has no reduction for buckling."
FEWER_EDGES = "A support never weakens a wall, so the kindest limit that it earns is taken."


class Ratio(NamedTuple):
    symbol: str
    size: float
    text: str
    table: str
    row: str


def _bays(ctx: Context) -> Iterator[tuple[float, Edges]]:
    """Each length between vertical supports. The wall is continuous over a post."""
    wall = ctx.member.whole_wall
    edges, b = edges_of(wall), wall.geometry.b
    supports: dict[float, Edge] = {0.0: edges.left, b: edges.right}
    # Bonded piers count already, in t_ef.
    for post in wall.wind_posts:
        supports[post.x] = "simple" if supports.get(post.x) == "free" else supports.get(post.x, "fixed")
    for start, end in pairwise(sorted(supports)):
        length = ctx.pad.given("b", b, "mm") if end - start == b else ctx.pad.number(round(end - start, 3), "mm")
        yield length, edges._replace(left=supports[start], right=supports[end])


def _sets_of_limits(ctx: Context, shape: Shape, length: float, edges: Edges, table: str) -> Iterator[list[Ratio]]:
    """Any one set is enough."""
    axis, h = shape.axes[0], shape.h
    t_ef = axis.buckling_depth
    if edges.held > 2:
        row = "three" if edges.held == 3 else "four"
        row += "-fixed" * (edges.count("fixed") >= edges.held - 1)
        yield [
            Ratio("r_A", h * length / t_ef**2, "Area of the panel, over t_ef²", table, row),
            Ratio("r_l", ctx.pad.max(h, length) / t_ef, "Its longer side, over t_ef", table, "side"),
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


def governing_limit(ctx: Context, shape: Shape, *, has_steel: bool) -> tuple[float, float, str, str]:
    """The ratio, its limit, what it is and the source of the limit. The working goes on the context's pad."""
    quiet = ctx.aside().tables

    def used(ratio: Ratio) -> float:
        return float(ratio.size) / quiet.value(ratio.table, ratio.row)

    def kindest(sets: list[list[Ratio]]) -> tuple[list[Ratio], bool]:
        """A bay's own limits stand while it meets them."""
        found = sets[0] if max(map(used, sets[0])) <= 1 else min(sets, key=lambda ratios: max(map(used, ratios)))
        return found, found is sets[0]

    table = STEEL if has_steel else "panel_limits"
    bays = [kindest(list(_sets_of_limits(ctx, shape, *bay, table))) for bay in _bays(ctx)]
    chosen, is_its_own = max(bays, key=lambda bay: max(map(used, bay[0])))
    if not shape.axes[0].buckles:
        ctx.note(ONLY_ITSELF)
        ctx.pad.note(ONLY_ITSELF)
    if len(bays) > 1:
        ctx.pad.note("The limits apply to each bay between vertical supports, and this is the worst.")
    if not is_its_own:
        ctx.pad.note(FEWER_EDGES, OWN_RULE)
    for ratio in chosen:
        ctx.pad.let(ratio.symbol, ratio.size, "", ratio.text)
        ctx.cell(f"{ratio.symbol},max", "", "Limit", ratio.table, ratio.row)
    worst = max(chosen, key=used)
    what, source = worst.text[0].lower() + worst.text[1:], ctx.tables.source(worst.table)
    return float(worst.size), ctx.tables.value(worst.table, worst.row), what, source if worst.table != "limits" else ""
