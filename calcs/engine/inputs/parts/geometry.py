"""The member's size and its supports."""

from typing import Annotated, Literal

from pydantic import Field

from calcs.engine.inputs.declaring.about import About, Part
from calcs.engine.inputs.declaring.facts import has_a_side_held, is_column, is_wall
from calcs.engine.inputs.declaring.values import Flag, Fraction, Length, Number, Rho

Top = Literal["held", "free"]
Edge = Literal["free", "simple", "fixed"]
_EDGES = {"simple": "Supported", "fixed": "Continuous"}
_SIDE = (
    "Supported by a return, a pier or a frame, which shortens the wall and lets it span two ways. Continuous if the wall "
    "also runs on past that support."
)
_PIERS = "Give all three for a wall with bonded piers. They are flush with its back."
_RHO = (
    "h_ef = ρ h. Left empty, it is 1.0 with the top restrained and 2.0 with it free. With a side supported, it is ρ_2."
)


class Geometry(Part):
    b: Annotated[
        Length,
        About(
            "Breadth",
            symbol="b",
            unit="mm",
            help="One side of the section. For a wall, its real length.",
            aliases=("breadth", "width"),
        ),
    ]
    t: Annotated[
        Length, About("Thickness", symbol="t", unit="mm", help="The other side of the section.", aliases=("thickness",))
    ]
    h: Annotated[
        Length,
        About(
            "Clear height",
            symbol="h",
            unit="mm",
            help="Between lateral supports, or from the base to a free top.",
            aliases=("height", "clear height"),
        ),
    ]
    top_b: Annotated[
        Top,
        About(
            "Top, along b",
            help="Restrained if a floor or roof stops the top moving along b, which for a wall is in its own plane. "
            "If it is not stated, it is taken as restrained.",
            labels={"held": "Restrained"},
            if_empty="Not stated",
            when=lambda facts: not facts.is_wall or facts.value("geometry.top_t") != "free",
        ),
    ] = "held"
    top_t: Annotated[
        Top,
        About(
            "Top, along t",
            help="Restrained if a floor or roof stops the top moving along t. A cantilever is free.",
            labels={"held": "Restrained"},
        ),
    ] = "held"
    held_by: Annotated[
        Literal["timber", "concrete"] | None,
        About(
            "Top restrained by",
            help="Sets ρ_2, unless ρ_t is given. A concrete floor must bear from both sides, or on two thirds of t.",
            labels={"timber": "Timber floor: ρ 1.0", "concrete": "Concrete floor: ρ 0.75"},
            if_empty="Not stated: ρ 1.0",
            when=lambda facts: facts.is_wall and facts.value("geometry.top_t") != "free",
        ),
    ] = None
    left: Annotated[Edge, About("Left edge", help=_SIDE, labels=_EDGES, when=is_wall)] = "free"
    right: Annotated[Edge, About("Right edge", help=_SIDE, labels=_EDGES, when=is_wall)] = "free"
    fixed_top: Annotated[
        Flag,
        About(
            "Panel continuous at its top",
            help="The wall goes on past the support, and can yield there.",
            when=lambda facts: has_a_side_held(facts) and facts.value("geometry.top_t") != "free",
        ),
    ] = False
    fixed_base: Annotated[
        Flag, About("Panel continuous at its base", help="Not on a sheet damp-proof course.", when=has_a_side_held)
    ] = False
    pier_spacing: Annotated[Length | None, About("Pier spacing", "s_p", "mm", _PIERS, shown="more", when=is_wall)] = (
        None
    )
    pier_width: Annotated[Length | None, About("Pier width", "w_p", "mm", _PIERS, shown="more", when=is_wall)] = None
    pier_t: Annotated[
        Length | None, About("Pier thickness", "t_p", "mm", "Overall, with the wall's own.", shown="more", when=is_wall)
    ] = None
    pier_first: Annotated[
        Annotated[Number, Field(ge=0, le=100_000)] | None,
        About(
            "First pier",
            "x_p",
            "mm",
            "From the left end to its centre. Left empty, the piers are centred on the wall.",
            shown="more",
            when=is_wall,
        ),
    ] = None
    rho_b: Annotated[
        Rho | None, About("Effective height factor", symbol="ρ_b", help=_RHO, shown="more", when=is_column)
    ] = None
    rho_t: Annotated[Rho | None, About("Effective height factor", symbol="ρ_t", help=_RHO, shown="more")] = None
    t_ef: Annotated[
        Length | None,
        About(
            "Effective thickness",
            symbol="t_ef",
            unit="mm",
            help="It replaces t in the slenderness. Left empty, it follows from any piers and outer leaf.",
            shown="more",
            when=is_wall,
        ),
    ] = None
    mid_moment_ratio: Annotated[
        Fraction,
        About(
            "Mid-height moment ratio",
            symbol="r",
            help="Mid-height moment over top moment: 1 if constant, 0.5 with a pinned base. Left empty, the checks take "
            "1, but no base moment goes into the reactions.",
            if_empty="Not stated",
            shown="more",
        ),
    ] = 1.0
