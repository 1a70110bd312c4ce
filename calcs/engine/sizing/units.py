"""What follows from a member's size: the units that it is built from, and whether it has a longitudinal joint."""

from calcs.engine.inputs import Masonry, Member
from calcs.engine.tables import Code
from calcs.engine.tables.lookup import Lookup

JOINT = 10.0
BRICK_WIDTH = 102.5
BLOCK_WIDTHS = (100.0, 140.0, 190.0, 215.0)
LONGEST_SIDE = 1800.0


def buildable_sides(masonry: Masonry) -> list[float]:
    """Whole units with their joints. Blockwork is one block thick, until that needs more than the widest."""
    if masonry.is_brick or masonry.laid_flat:
        width = (masonry.unit_height if masonry.laid_flat else masonry.unit_width) or BRICK_WIDTH
        return _multiples(width)
    widths, widest = _block_widths(masonry), BLOCK_WIDTHS[-1]
    return sorted({*widths, widest + JOINT + BLOCK_WIDTHS[0], *_multiples(widest)})


def _multiples(width: float) -> list[float]:
    sides = (round(n * (width + JOINT) - JOINT, 6) for n in range(1, int(LONGEST_SIDE // max(width, 50))))
    return [side for side in sides if side <= LONGEST_SIDE]


def _block_widths(masonry: Masonry) -> set[float]:
    return {*BLOCK_WIDTHS, masonry.unit_width or BLOCK_WIDTHS[0]}


def unit_width_for(member: Member, thinner_side: float) -> float | None:
    """That of the widest block that fits. Bricks keep theirs, and so does masonry whose strength is given outright."""
    masonry = member.masonry
    if masonry.is_brick or masonry.laid_flat or not masonry.unit_width or member.overrides.f_k:
        return masonry.unit_width
    return max((width for width in _block_widths(masonry) if width <= thinner_side), default=masonry.unit_width)


def joint_from_sizes(member: Member, code: Code) -> bool | None:
    """None where the tables have no factor for a joint in this masonry, so that it is not ours to say."""
    tables, masonry = Lookup(code), member.masonry
    if not tables.has("joint") or member.overrides.f_k:
        return None
    if not masonry.is_thicker_than_units(member.thinner_side):
        return False
    return True if tables.has_value("joint", masonry.mortar_type) else None
