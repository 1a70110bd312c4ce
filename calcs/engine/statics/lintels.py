"""Where a load that lies along a wall reaches the masonry. Over an opening, that is at the lintel's ends."""

from collections.abc import Iterator
from typing import NamedTuple

from calcs.engine.inputs import Member, Opening
from calcs.engine.inputs.layout.placing import SIGNS, Extent, lintel_contact, over_opening, whole_length


class Landing(NamedTuple):
    """A length of the load, the part of it that this wall receives, and the line on which that acts."""

    extent: Extent
    received: float
    e_b: float
    opening: int | None = None


def landings(wall: Member, extent: Extent, offset: float = 0.0) -> Iterator[Landing]:
    """The load on each length acts `offset` from the middle of it."""
    if extent.lap(whole := whole_length(wall)) > 0:
        yield Landing(on_it := extent.within(whole), 1.0, on_it.centre + offset)
    for index, opening in wall.jambs:
        if extent.lap(span := over_opening(wall, opening)) > 1e-6:
            over = extent.within(span)
            # The far end of a lintel beyond the wall is another member's, which knows nothing of the offset.
            yield Landing(over, *_lever_rule(wall, opening, over.centre + offset * opening.is_inside), index)


def _lever_rule(wall: Member, opening: Opening, e_b: float) -> tuple[float, float]:
    """This end's share, on the clear span, and its line of action.

    Each end presses at the middle of its bearing. The end that takes more is moved towards its jamb, as far as
    equilibrium with the load needs.
    """
    sign, near = SIGNS[opening.side or ""], lintel_contact(wall, opening).along_b.centre
    share = min(1.0, max(0.0, 1 - (sign * e_b - wall.geometry.b / 2) / opening.width))
    far = near + sign * (opening.width + opening.bearing)
    return share, (e_b - (1 - share) * far) / share if share > 0.5 + 1e-12 else near
