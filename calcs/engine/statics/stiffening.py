"""What holds and stiffens a wall: its edges, its piers and its outer leaf."""

from typing import NamedTuple, Protocol

from calcs.engine.context import Context
from calcs.engine.inputs import Member
from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.inputs.layout.flanges import stiffening_spacing
from calcs.engine.inputs.layout.piers import has_only_small_openings, pier_name
from calcs.engine.inputs.layout.placing import floor_bearing
from calcs.engine.numbers import show
from calcs.engine.pad.working import OWN_RULE, Pad
from calcs.engine.tables.lookup import bracket


class Heights(NamedTuple):
    """The effective height; and what it becomes where the top gives no fixity."""

    h_ef: float
    pinned: float


class WallRules(Protocol):
    """Where the codes differ on effective sizes."""

    slenderness_clause: str

    def cavity_thickness(self, ctx: Context, t_1: float, t_2: float, /) -> float:
        """t_ef, from the outer leaf and the loaded leaf."""

    def height_with_sides(self, ctx: Context, rho_2: float, h: float, length: float, sides: int, /) -> Heights:
        """For a wall with a restrained top, and one or both sides supported."""

    def height_between_openings(self, ctx: Context, rho_2: float, h: float, /) -> Heights:
        """For a pier between two openings, whose floor gives it a ρ_2 under 1.0."""


def length_of(pad: Pad, member: Member) -> float:
    """b is the whole wall's, so a pier's length has a symbol of its own."""
    return pad.given("l_pier" if pier_name(member) else "b", member.geometry.b, "mm")


def carries_only_itself(member: Member) -> bool:
    """An unreinforced wall on two or more edges, with no load on it. It has limits of its own, in place of the slenderness."""
    wall = member.whole_wall
    over_openings = {("openings", index) for index, _ in wall.inside_openings}
    is_loaded = any(load.has_vertical and load.thing not in over_openings for load in wall.loads)
    return wall.is_wall and not wall.reinforcement and edges_of(wall).held > 1 and not is_loaded


def as_it_buckles(member: Member) -> Member:
    """5.5.1.2: a pier has a free edge at an opening, unless the wall's openings are all small."""
    return member.whole_wall if has_only_small_openings(member.whole_wall) else member


def floors_give_fixity(ctx: Context) -> bool:
    """Whether the floors that are given earn the ρ_2 of a concrete floor. If they do not, the sheet says why."""
    member, tables = ctx.member, ctx.tables
    bearing = [floor for floor in member.floors if floor.e_t is None]
    if not member.floors or len({floor.side for floor in bearing}) == 2:
        return True
    needed = tables.value("floor_fixity", "share") * member.geometry.t
    needed = max(needed, tables.value("floor_fixity", "least")) if tables.has("floor_fixity", "least") else needed
    # Any one of them may be the concrete floor.
    depth = min((floor_bearing(member, floor) for floor in bearing), default=0.0)
    # The share is given to four figures.
    if depth >= needed - 0.05:
        return True
    found = f"bears on only {show(depth)} mm" if depth else "does not bear on the wall"
    why = f"ρ_2 is 1.0, as a floor {found}. A concrete floor must bear from both sides, or on {show(needed, 3)} mm."
    ctx.pad.note(why, tables.source("floor_fixity"))
    ctx.warn(why)
    return False


def effective_thickness(ctx: Context, rules: WallRules, t: float) -> float:
    """Of a wall. One that is given wins."""
    pad, member, g = ctx.pad, ctx.member, ctx.member.geometry
    if member.outer_leaf:
        ctx.not_checked("The outer leaf in compression, and under its lintels")
    if g.t_ef:
        if g.t_ef > g.t:
            ctx.note(
                "The effective thickness t_ef is given, and is more than t. The stiffening that earns it is not checked."
            )
        return pad.given("t_ef", g.t_ef, "mm")
    if g.pier_t and not (spacing := stiffening_spacing(as_it_buckles(member))):
        pad.note("No bonded pier stands in this length of the wall, so they add nothing to t_ef.", OWN_RULE)
    elif g.pier_t:
        t = pad.let(
            "t_2" if member.outer_leaf else "t_ef",
            _rho_t(ctx, t, spacing) * t,
            "mm",
            "Effective thickness, with the piers",
            rules.slenderness_clause,
        )
    if member.outer_leaf:
        t = rules.cavity_thickness(ctx, pad.given("t_1", member.outer_leaf.t, "mm"), t)
    return t


def _rho_t(ctx: Context, t: float, s_p: float) -> float:
    """EN 1996-1-1 Table 5.1, and BS 5628-1 Table 5. Beyond the table its nearest edge is safe."""
    pad, g, tables = ctx.pad, ctx.member.geometry, ctx.tables

    def within(symbol: str, ratio: float, text: str, keys: list[str]) -> float:
        least, most = min(map(float, keys)), max(map(float, keys))
        return pad.let(symbol, ratio if least <= ratio <= most else pad.min(pad.max(ratio, least), most), "", text)

    if s_p == g.pier_spacing:
        s_p = pad.given("s_p", s_p, "mm")
    else:
        s_p = pad.let("s_p,ef", s_p, "mm", "Spacing that counts, where a pier is missing or far from an end", OWN_RULE)
    spacing = s_p / pad.given("w_p", g.pier_width or 1.0, "mm")
    spacing = within("r_s", spacing, "Pier spacing over width, within the table", tables.rows("rho_t"))
    depth = within(
        "r_t",
        pad.given("t_p", g.pier_t or 0.0, "mm") / t,
        "Pier thickness over t, within the table",
        tables.columns("rho_t"),
    )
    rows = list(dict.fromkeys(bracket(tables.rows("rho_t"), spacing) or ()))
    symbols = ["ρ_p"] if len(rows) == 1 else [f"ρ_p,{row}" for row in rows]
    found = [
        ctx.across(symbol, "", "Stiffness coefficient", "rho_t", row, depth, field="geometry.pier_t", mend="")
        for symbol, row in zip(symbols, rows, strict=True)
    ]
    if len(rows) == 1:
        return found[0]
    return pad.let("ρ_p", ctx.between(spacing, *map(float, rows), *found), "", "Stiffness coefficient, interpolated")
