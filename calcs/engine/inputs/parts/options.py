"""Choices of method, and values that replace the code's."""

from typing import Annotated, Literal

from pydantic import Field

from calcs.engine.inputs.declaring.about import About, Part
from calcs.engine.inputs.declaring.facts import (
    has_an_outer_leaf,
    has_steel,
    is_reinforced,
    is_unreinforced,
    may_span_horizontally,
    unreinforced_with_table,
    with_table,
)
from calcs.engine.inputs.declaring.values import Flag, Number, PartialFactor, Text

Expression = Literal["6.10ab", "6.10"]
LateralMethod = Literal["either", "both", "eccentricity", "flexure"]
Biaxial = Literal["separate", "combined"]
_OVERRIDE = "Used in place of the code's value, and flagged on the sheet."


class Options(Part):
    expression: Annotated[
        Expression,
        About(
            "Combinations",
            help="The EN 1990 expressions to use. 6.10 is the more cautious.",
            labels={"6.10ab": "6.10a and 6.10b"},
            shown="more",
            when=with_table("actions", "xi"),
        ),
    ] = "6.10ab"
    amendment_a1: Annotated[
        Flag,
        About(
            "Amendment A1:2012",
            help="Limits the vertical stress that helps flexure to 0.15 Φ f_d, in place of 0.2 f_d.",
            shown="more",
            when=unreinforced_with_table("limits", "precompression-a1"),
            stated_if_false=True,
        ),
    ] = True
    lateral_at_ends: Annotated[
        Flag,
        About(
            "Lateral moment at the ends too",
            help="Puts the span moment at held ends too, as some published calculations do. Statics puts none there.",
            shown="more",
        ),
    ] = False
    lateral_method: Annotated[
        LateralMethod,
        About(
            "Lateral load",
            help="By eccentricity, the masonry needs no tension. Flexure suits a lightly loaded member, and relies on "
            "the bond of the bed joints. Either works out both, and reports the better.",
            labels={
                "either": "Either: the better one",
                "both": "Eccentricity and flexure",
                "eccentricity": "Eccentricity alone",
                "flexure": "Flexure alone",
            },
            when=is_unreinforced,
            shown="lateral",
        ),
    ] = "both"
    non_structural_panel: Annotated[
        Flag,
        About(
            "Non-structural panel",
            help="Its removal would not affect the building's stability. That lowers a partial factor in wind.",
            shown="more",
            when=lambda facts: facts.is_wall and not facts.is_reinforced and facts.has_table("non_structural"),
        ),
    ] = False
    biaxial: Annotated[
        Biaxial,
        About(
            "Two eccentricities",
            help="The codes take the axes separately. Combined is more cautious.",
            labels={"separate": "Axes separately", "combined": "Axes combined"},
            shown="more",
            when=lambda facts: not (facts.is_reinforced or facts.is_wall),
        ),
    ] = "separate"


class Overrides(Part):
    f_k: Annotated[
        Annotated[Number, Field(ge=0.05, le=100)] | None,
        About("Compressive strength", symbol="f_k", unit="N/mm²", help=_OVERRIDE, shown="more"),
    ] = None
    K: Annotated[
        Annotated[Number, Field(ge=0.05, le=2)] | None,
        About(
            "Strength constant",
            symbol="K",
            help="Replaces the table's K. Reductions for joints and voids still apply.",
            shown="more",
            when=with_table("K"),
        ),
    ] = None
    gamma_M: Annotated[
        PartialFactor | None, About("Partial factor, compression", symbol="γ_M", help=_OVERRIDE, shown="more")
    ] = None
    gamma_Mt: Annotated[
        PartialFactor | None,
        About("Partial factor, flexure", symbol="γ_Mt", help=_OVERRIDE, shown="more", when=is_unreinforced),
    ] = None
    gamma_Mv: Annotated[
        PartialFactor | None, About("Partial factor, shear", symbol="γ_Mv", help=_OVERRIDE, shown="more")
    ] = None
    gamma_S: Annotated[
        PartialFactor | None,
        About("Partial factor, steel", symbol="γ_S", help=_OVERRIDE, shown="more", when=has_steel),
    ] = None
    gamma_M_ties: Annotated[
        PartialFactor | None,
        About("Partial factor, wall ties", symbol="γ_M,tie", help=_OVERRIDE, shown="more", when=has_an_outer_leaf),
    ] = None
    f_xk1: Annotated[
        Annotated[Number, Field(ge=0, le=5)] | None,
        About("Flexural strength", symbol="f_xk1", unit="N/mm²", help=_OVERRIDE, shown="more", when=is_unreinforced),
    ] = None
    f_xk2: Annotated[
        Annotated[Number, Field(ge=0.01, le=10)] | None,
        About(
            "Flexural strength across the bed joints",
            "f_xk2",
            "N/mm²",
            _OVERRIDE,
            shown="more",
            when=may_span_horizontally,
        ),
    ] = None
    f_vk0: Annotated[
        Annotated[Number, Field(ge=0, le=5)] | None,
        About(
            "Initial shear strength",
            symbol="f_vk0",
            unit="N/mm²",
            help="Used at every level, a sheet damp-proof course included: give the maker's value for that.",
            shown="more",
            when=lambda facts: not facts.is_reinforced or facts.has_table("f_vk0"),
        ),
    ] = None
    K_E: Annotated[
        Annotated[Number, Field(ge=50, le=5000)] | None,
        About("Modulus ratio", symbol="K_E", help=_OVERRIDE, shown="more", when=unreinforced_with_table("stiffness")),
    ] = None
    lambda_c: Annotated[
        Annotated[Number, Field(ge=0, le=100)] | None,
        About(
            "Creep slenderness limit",
            symbol="λ_c",
            help=_OVERRIDE,
            shown="more",
            when=unreinforced_with_table("stiffness"),
        ),
    ] = None
    phi_inf: Annotated[
        Annotated[Number, Field(ge=0, le=10)] | None,
        About(
            "Final creep coefficient", symbol="φ_∞", help=_OVERRIDE, shown="more", when=unreinforced_with_table("creep")
        ),
    ] = None
    eps_mu: Annotated[
        Annotated[Number, Field(ge=0.0005, le=0.01)] | None,
        About("Limiting masonry strain", symbol="ε_mu", help=_OVERRIDE, shown="more", when=is_reinforced),
    ] = None
    reason: Annotated[
        Text,
        Field(max_length=500),
        About(
            "Reason",
            help="Needed with any override, and printed on the sheet.",
            shown="more",
            header="override_reason",
            aliases=("reason",),
        ),
    ] = ""

    def given(self) -> dict[str, float]:
        return {name: value for name, value in vars(self).items() if name != "reason" and value is not None}
