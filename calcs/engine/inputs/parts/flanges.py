"""The walls that are bonded to a pier, and act with it as a T, an L or a cross."""

from typing import Annotated, Literal

from calcs.engine.inputs.declaring.about import About, Part
from calcs.engine.inputs.declaring.values import Flag, Length, Offset

MAX_FLANGES = 4


class Flange(Part):
    side: Annotated[
        Literal["left", "right", "front", "back"],
        About(
            "Bonded to",
            help="The face of the pier.",
            labels={side: f"The {side}" for side in ("left", "right", "front", "back")},
        ),
    ]
    t: Annotated[Length, About("Its thickness", "t_f", "mm")]
    length: Annotated[
        Length,
        About(
            "Its length",
            "l_f",
            "mm",
            "From the face. If it runs on to another support, half the clear distance to that.",
        ),
    ]
    offset: Annotated[
        Offset,
        About(
            "Offset",
            "o_f",
            "mm",
            "Of its centre line from the pier's, along that face. The front and the right are positive.",
        ),
    ] = 0.0
    continuous: Annotated[
        Flag, About("Runs on to another support", help="More of it then counts, and it holds the pier sideways.")
    ] = False

    @property
    def axis(self) -> str:
        """The one that it runs along."""
        return "b" if self.side in ("left", "right") else "t"

    @property
    def is_counted(self) -> bool:
        return True


class LeftOut(Flange):
    """In a design that does without it. Its wind and its weight are still there."""

    @property
    def is_counted(self) -> bool:
        return False
