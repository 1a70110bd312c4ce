"""What a sheet to BS 5628 must say, and what it assumes of the units."""

from collections.abc import Iterator

from calcs.engine.checks.assumptions import Assumption
from calcs.engine.context import Context
from calcs.engine.inputs import Member
from calcs.engine.numbers import show
from calcs.engine.tables.lookup import Lookup

TWO_ECCENTRICITIES = (
    "BS 5628 has a rule of its own for a column with both, which is unconfirmed and is not applied here. "
    "Published calculations take the axes separately"
)
SQUATTEST_BLOCK = 0.6


def standards(ctx: Context) -> list[str]:
    """The editions that the rules follow."""
    return ["BS 5628-1:2005", *["BS 5628-2:2005"] * bool(ctx.member.reinforcement)]


def add_remarks(ctx: Context) -> None:
    """Clause 18: the notional horizontal load, which is not checked."""
    ctx.not_checked("The notional horizontal load of BS 5628 (0.015 G_k)")


def assumptions(member: Member, _: Lookup) -> Iterator[Assumption]:
    """Table 2: the strength of blockwork depends on the width of its blocks."""
    masonry = member.masonry
    if masonry.is_brick or member.overrides.f_k or not (masonry.unit_width and masonry.unit_height):
        return
    width = min(member.thinner_side, masonry.unit_height / SQUATTEST_BLOCK)
    if width > masonry.unit_width:
        yield Assumption(
            f"if it acts as {show(masonry.unit_width)} mm blocks",
            "The member is thicker than its unit width, and Table 2 is for masonry one block thick. "
            f"In blocks {show(width)} mm wide",
            "Give the unit width of blocks as wide as the member, or give f_k under overrides.",
            lambda member: member.changed("masonry", unit_width=width),
        )
