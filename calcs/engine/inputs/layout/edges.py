"""How each edge of a wall is supported."""

from typing import NamedTuple

from calcs.engine.inputs.parts.geometry import Edge
from calcs.engine.inputs.parts.member import Member


class Edges(NamedTuple):
    top: Edge
    base: Edge
    left: Edge
    right: Edge

    @property
    def sides(self) -> int:
        return (self.left != "free") + (self.right != "free")

    @property
    def held(self) -> int:
        return len(self) - self.count("free")


def edges_of(member: Member) -> Edges:
    """An opening frees its side, and a base cannot be fixed if either leaf stands on a sheet damp-proof course."""
    g, beside = member.geometry, member.open_sides
    is_on_a_sheet = "sheet" in (member.masonry.dpc, member.outer_leaf and member.outer_leaf.masonry.dpc)
    return Edges(
        top="free" if g.top_t == "free" else "fixed" if g.fixed_top else "simple",
        base="fixed" if g.fixed_base and not is_on_a_sheet else "simple",
        left="free" if "left" in beside or not member.is_wall else g.left,
        right="free" if "right" in beside or not member.is_wall else g.right,
    )
