"""The member's size and its supports."""

from typing import Annotated, Literal

from calcs.engine.inputs.about import About, Part
from calcs.engine.inputs.facts import is_column, is_wall
from calcs.engine.inputs.values import Fraction, Length, Rho

Top = Literal["held", "free"]
_RHO = "h_ef = ρ h. Left empty, it is 1.0 with the top held and 2.0 with it free."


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
            help="Held if a floor or roof stops the top moving along b.",
            labels={"free": "Free (cantilever)"},
            when=is_column,
        ),
    ] = "held"
    top_t: Annotated[
        Top,
        About(
            "Top, along t",
            help="Held if a floor or roof stops the top moving along t.",
            labels={"free": "Free (cantilever)"},
        ),
    ] = "held"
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
            help="For a cavity wall or one with piers. It replaces t in the slenderness.",
            shown="more",
            when=is_wall,
        ),
    ] = None
    mid_moment_ratio: Annotated[
        Fraction,
        About(
            "Mid-height moment ratio",
            symbol="r",
            help="Mid-height moment over top moment: 1 if constant, 0.5 with a pinned base.",
            shown="more",
        ),
    ] = 1.0
