"""The bars and links."""

from typing import Annotated, Literal

from pydantic import Field

from calcs.engine.inputs.declaring.about import About, Part
from calcs.engine.inputs.declaring.facts import Facts, is_column, is_wall
from calcs.engine.inputs.declaring.values import Flag, Length, Number, Whole

MAX_BARS = 100
Method = Literal["stress-block", "strain-compatibility"]
Exposure = Literal["MX1", "MX2", "MX3", "MX4", "MX5", "E1", "E2", "E3", "E4"]
_BARS = "On each of those two sides. Corners count in both, so 2 and 2 make four bars. 1 gives a single central row."


def _has_two_rows(facts: Facts) -> bool:
    return not facts.is_wall and "1" not in (facts.text("reinforcement.bars_b"), facts.text("reinforcement.bars_t"))


def _has_rows_along_t(facts: Facts) -> bool:
    if facts.is_wall:
        return facts.text("reinforcement.layers") == "2" or bool(facts.value("reinforcement.face"))
    return facts.text("reinforcement.bars_t") != "1"


class Reinforcement(Part):
    f_yk: Annotated[
        Number,
        Field(ge=100, le=1000),
        About("Yield strength", symbol="f_yk", unit="N/mm²", help="Characteristic; 500 for B500 bars."),
    ]
    diameter: Annotated[
        Number,
        Field(ge=1, le=60),
        About("Bar diameter", symbol="φ", unit="mm", help="All main bars are the same size."),
    ]
    bars_b: Annotated[
        Annotated[Whole, Field(ge=1, le=MAX_BARS)] | None,
        About("Bars along b", symbol="n_b", help=_BARS, when=is_column),
    ] = None
    bars_t: Annotated[
        Annotated[Whole, Field(ge=1, le=MAX_BARS)] | None,
        About("Bars along t", symbol="n_t", help=_BARS, when=is_column),
    ] = None
    spacing: Annotated[
        Length | None,
        About("Bar spacing", symbol="s", unit="mm", help="Centre to centre, in each layer.", when=is_wall),
    ] = None
    layers: Annotated[
        Annotated[Whole, Field(ge=1, le=2)] | None,
        About(
            "Layers",
            help="A single layer lies on the centre line, or near one face.",
            labels={"1": "One", "2": "Two"},
            when=is_wall,
            if_empty="1",
        ),
    ] = None
    face: Annotated[
        Literal["front", "back"] | None,
        About(
            "The layer is near",
            help="A cantilever needs its bars near the earth, and a propped wall away from it.",
            labels={"front": "The front face", "back": "The back face"},
            if_empty="The centre",
            when=lambda facts: facts.is_wall and facts.text("reinforcement.layers") != "2",
        ),
    ] = None
    d_b: Annotated[
        Length | None,
        About(
            "Face to bar centre",
            symbol="d_b",
            unit="mm",
            help="Measured along b.",
            when=lambda facts: not facts.is_wall and facts.text("reinforcement.bars_b") != "1",
        ),
    ] = None
    d_t: Annotated[
        Length | None,
        About("Face to bar centre", symbol="d_t", unit="mm", help="Measured along t.", when=_has_rows_along_t),
    ] = None
    method: Annotated[
        Method | None,
        About(
            "Method",
            help="The other method is run too, and warns if it would fail.",
            shown="more",
            when=_has_two_rows,
            if_empty="The code's usual",
        ),
    ] = None
    trial_depth: Annotated[
        Length | None,
        About(
            "Trial depth",
            symbol="d_c,trial",
            unit="mm",
            help="Repeats a hand check about t at this depth. It never decides the verdict.",
            shown="more",
            when=_has_two_rows,
        ),
    ] = None
    bending_only: Annotated[
        Flag,
        About(
            "Bending alone where e > 0.5 t",
            help="Leaves out the axial load wherever the eccentricity is over 0.5 t.",
            shown="more",
            when=is_wall,
        ),
    ] = False
    link_diameter: Annotated[
        Annotated[Number, Field(ge=1, le=40)] | None,
        About("Link diameter", symbol="φ_l", unit="mm", help="Left empty, links are not checked."),
    ] = None
    link_spacing: Annotated[
        Length | None, About("Link spacing", symbol="s_l", unit="mm", help="Left empty, links are not checked.")
    ] = None
    exposure: Annotated[
        Exposure | None,
        About(
            "Exposure",
            help="MX1 or E1 is dry; higher classes are wetter or more aggressive.",
            shown="more",
            if_empty="Not given",
        ),
    ] = None
    cover: Annotated[
        Annotated[Number, Field(ge=1, le=1000)] | None,
        About(
            "Concrete cover",
            symbol="c",
            unit="mm",
            help="Of infill concrete, to the outermost steel. Left empty, cover is not checked.",
            shown="more",
        ),
    ] = None
    stainless: Annotated[Flag, About("Stainless steel", help="Needs cover for bond only.", shown="more")] = False

    @property
    def is_in_layers(self) -> bool:
        """As in a wall: given by a spacing, not a count."""
        return self.spacing is not None

    @property
    def has_two_rows(self) -> bool:
        """Each way, as the stress block needs."""
        return not (self.is_in_layers or self.is_single_row)

    @property
    def is_single_row(self) -> bool:
        return 1 in (self.bars_b, self.bars_t)
