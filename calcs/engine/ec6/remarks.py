"""What a sheet to Eurocode 6 must say, and what it assumes where an input is left out."""

from collections.abc import Iterator

from calcs.engine.checks.assumptions import Assumption
from calcs.engine.context import Context
from calcs.engine.inputs import Member
from calcs.engine.tables.lookup import Lookup

TWO_ECCENTRICITIES = "The code takes the axes separately"


def standards(ctx: Context) -> list[str]:
    """The editions that the rules follow. A firm's own annex is known by its name alone."""
    amended = "+A1:2012" * ctx.member.options.amendment_a1
    if ctx.tables.code.key == "ec6-uk":
        return [f"BS EN 1996-1-1:2005{amended}", "BS EN 1990:2002+A1:2005", "their UK National Annexes (NA to each)"]
    return [f"EN 1996-1-1:2005{amended}", "EN 1990:2002+A1:2005"]


def add_remarks(ctx: Context) -> None:
    """3.1.1, Table 3.1: the voids that Group 1 allows."""
    masonry = ctx.member.masonry
    if masonry.group == 1 and masonry.voids > 25 and not masonry.is_filled_block:
        ctx.warn("Units with over 25% voids are not Group 1. Check the group: K is lower for the others.")


def assumptions(member: Member, _: Lookup) -> Iterator[Assumption]:
    """3.6.1.2: K is lower with a longitudinal joint."""
    masonry = member.masonry
    is_thick = masonry.is_thicker_than_units(member.thinner_side)
    if masonry.longitudinal_joint is None and is_thick and member.overrides.f_k is None:
        yield Assumption(
            "if there is no longitudinal joint",
            "The member is more than one unit thick, and nothing is said of a longitudinal joint. With one",
            "Say whether there is one.",
            lambda member: member.changed("masonry", longitudinal_joint=True),
        )
