"""The site, from which the wind follows; and the earth that a wall retains."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from calcs.engine.inputs.declaring.about import About, Part
from calcs.engine.inputs.declaring.facts import with_table
from calcs.engine.inputs.declaring.sums import read_number
from calcs.engine.inputs.declaring.values import Length, Number, plain

FLAT = "none"
GREATEST_OROGRAPHY = 2
FOR_THE_TABLES = ("v_map", "altitude", "height", "to_sea", "in_town", "orography")


def _within(least: float, most: float, mend: str) -> AfterValidator:
    def judge(value: float) -> float:
        if not least <= value <= most:
            raise ValueError(mend)
        return value

    return AfterValidator(judge)


def _orography(value: Any) -> float | str:
    if isinstance(value, str) and plain(value) == FLAT:
        return FLAT
    try:
        factor = read_number(str(value))
    except ValueError:
        factor = 0.0
    if not 1 <= factor <= GREATEST_OROGRAPHY:
        raise ValueError(f"Give “none”, or the factor c_o, from 1 to {GREATEST_OROGRAPHY}.")
    return factor


def _for_the_tables(label: str, symbol: str, unit: str, help: str, **more: Any) -> About:
    return About(
        label, symbol, unit, help, when=with_table("exposure"), beside=lambda site: not site.get("q_p"), **more
    )


WindSpeed = Annotated[
    Number,
    _within(21.5, 31, "The UK map runs from 21.5 to 31 m/s. Give its figure, or give q_p for a site elsewhere."),
    Field(ge=21.5, le=31),
]
WindHeight = Annotated[
    Number,
    _within(0.1, 50, "The wind tables cover heights up to 50 m. Give this in metres, or give q_p from elsewhere."),
    Field(ge=0.1, le=50),
]
Kilometres = Annotated[Number, Field(ge=0, le=1000)]


class Site(Part):
    v_map: Annotated[
        WindSpeed | None,
        _for_the_tables("Map wind speed", "v_b,map", "m/s", "From the map in the UK annex to EN 1991-1-4."),
    ] = None
    altitude: Annotated[
        Annotated[Number, Field(ge=0, le=1400)] | None,
        _for_the_tables("Altitude", "A_site", "m", "Of the site, above sea level."),
    ] = None
    height: Annotated[
        WindHeight | None, _for_the_tables("Building height", "z_r", "m", "From the ground to the ridge.")
    ] = None
    to_sea: Annotated[
        Kilometres | None, _for_the_tables("To the sea", "d_s", "km", "The least distance to the shore, any way.")
    ] = None
    in_town: Annotated[
        Kilometres | None,
        _for_the_tables(
            "Inside the town",
            "d_T",
            "km",
            "The least distance to the edge of the town. Under 0.1 km, or left empty, the site is in the country.",
            if_empty="Country",
        ),
    ] = None
    orography: Annotated[
        Annotated[float | str, BeforeValidator(_orography)] | None,
        _for_the_tables(
            "Hills and cliffs",
            "c_o",
            "",
            "Type “none”, or the orography factor. Left empty, a pass says that they are not allowed for.",
            schema={"type": ["number", "string"]},
        ),
    ] = None
    q_p: Annotated[
        Annotated[Number, Field(ge=0.05, le=20)] | None,
        About("Peak pressure", "q_p", "kN/m²", "From elsewhere, in place of the rest: as for a site outside the UK."),
    ] = None


class Retained(Part):
    side: Annotated[
        Literal["front", "back"],
        About("Soil is against", labels={"front": "The front face", "back": "The back face"}),
    ] = "back"
    height: Annotated[
        Length,
        About(
            "Retained height",
            "h_soil",
            "mm",
            "From the base of the wall. At most h. Under another lift, give h: the soil above comes down with that lift.",
        ),
    ]
    density: Annotated[Number, Field(ge=5, le=30), About("Soil density", "γ_soil", "kN/m³", "Of drained backfill.")]
    phi: Annotated[
        Annotated[Number, Field(ge=5, le=55)] | None,
        About("Angle of friction", "φ", "°", "Characteristic.", beside=lambda soil: not soil.get("K")),
    ] = None
    surcharge: Annotated[
        Number,
        Field(ge=0, le=500),
        About("Surcharge", "q_s", "kN/m²", "The imposed load on the ground behind the wall. If there is none, give 0."),
    ]
    K: Annotated[
        Annotated[Number, Field(ge=0.1, le=3)] | None,
        About(
            "Pressure coefficient",
            "K_soil",
            "",
            "In place of the angle of friction. It serves in every combination.",
            shown="more",
        ),
    ] = None
