"""What is built into a wall: its openings, wind posts, bed-joint steel and wall ties."""

from typing import Annotated, Literal

from pydantic import Field

from calcs.engine.inputs.declaring.about import About, Part
from calcs.engine.inputs.declaring.values import Length, Number
from calcs.engine.inputs.parts.carried import End, Name

MAX_OPENINGS = 12
MAX_POSTS = 12
Infill = Literal["jambs", "head-and-sill", "none"]
Position = Annotated[Number, Field(ge=0, le=100_000)]


class Opening(Part):
    side: Annotated[
        End | None,
        About(
            "Place",
            help="Within the wall, or beyond one end of it. That end is then a free edge.",
            labels={"left": "Beyond the left end", "right": "Beyond the right end"},
            if_empty="Within the wall",
            shown="more",
        ),
    ] = None
    x: Annotated[
        Position | None,
        About(
            "From the left end",
            "x",
            "mm",
            "From the wall's left end to the opening's left jamb.",
            beside=lambda opening: not opening.get("side"),
        ),
    ] = None
    width: Annotated[Length, About("Clear width", "b_o", "mm", "What stands over it goes to the ends of its lintel.")]
    sill: Annotated[Position, About("Sill level", "h_s", "mm", "From the base. It is 0 for a door.")] = 0.0
    height: Annotated[
        Length | None,
        About("Lintel level", "h_c", "mm", "From the base. The masonry above it is carried. Left empty, h."),
    ] = None
    bearing: Annotated[Length, About("Lintel bearing", "l_b", "mm", "Its length at each end.", shown="more")] = 150.0
    infill: Annotated[
        Infill | None,
        About(
            "Its wind goes to",
            help="Where the door or window is fixed to the masonry.",
            labels={"jambs": "The jambs", "head-and-sill": "The head and sill", "none": "Nothing: an open hole"},
            if_empty="The worse of jambs, and head and sill",
            shown="more",
        ),
    ] = None

    @property
    def is_inside(self) -> bool:
        return self.x is not None


class Post(Part):
    name: Name = ""
    x: Annotated[Position, About("From the left end", "x", "mm", "It may stand at a jamb, or at an end of the wall.")]
    moment_resistance: Annotated[
        Annotated[Number, Field(ge=0.01, le=10_000)] | None,
        About("Resistance", "M_Rd", "kNm", "The maker's design value. Left empty, the sheet says what to order."),
    ] = None
    I: Annotated[  # noqa: E741
        Annotated[Number, Field(ge=0.1, le=1_000_000)] | None,
        About("Second moment of area", "I", "cm⁴", "For its deflection. Left empty, the sheet says what to order."),
    ] = None


class BondedPier(Post):
    """In a design that takes a wall's piers as supports. `x` is its centre."""

    number: int


class BedJointSteel(Part):
    area: Annotated[
        Number,
        Field(ge=1, le=200),
        About("Area of one wire", "A_w", "mm²", "There is a wire near each face, and one of them is in tension."),
    ]
    spacing: Annotated[Length, About("Vertical spacing", "s_w", "mm", "Such as 225 or 450.")]
    d: Annotated[Length, About("Depth to the wire", "d_w", "mm", "From the compressed face to the wire in tension.")]
    f_yk: Annotated[Number, Field(ge=100, le=2000), About("Yield strength of the wire", "f_yk", "N/mm²")]


class WallTies(Part):
    resistance: Annotated[
        Annotated[Number, Field(ge=0.01, le=100)] | None,
        About(
            "Resistance of a wall tie",
            "F_k",
            "kN",
            "The lesser of its declared values in tension and compression. Left empty, the sheet says what is needed.",
            shown="more",
        ),
    ] = None
    per_m2: Annotated[Number, Field(ge=0.1, le=50), About("Wall ties per m²", "n_t", shown="more")] = 2.5
    jamb_spacing: Annotated[Length, About("Their spacing at a jamb", "s_t", "mm", shown="more")] = 225.0
