"""Beams, padstones, floors and straps: what an engineer knows, from which load cases follow."""

from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field, model_validator

from calcs.engine.inputs.declaring.about import About, Group, Part
from calcs.engine.inputs.declaring.facts import with_table
from calcs.engine.inputs.declaring.sections import width_of
from calcs.engine.inputs.declaring.values import Action, Concrete, Length, Number, Offset, Text, Whole
from calcs.engine.inputs.parts.build_ups import MAX_SUPPORTS, BuildUpName, Layers, Pitch, Pressure, Supported
from calcs.engine.inputs.parts.loads import USE_LABELS, Use

MAX_BEAMS = 20
MAX_FLOORS = 6
End = Literal["left", "right"]
Face = Literal["front", "back"]
Name = Annotated[Text, Field(max_length=60), About("Name")]
Category = Annotated[Use, About("Category", help="The use of the floor, which sets ψ_0.", labels=USE_LABELS)]
REACTION_KINDS = {"g": "permanent", "q": "imposed", "s": "snow", "w": "wind"}
_WHOLE = "The characteristic reaction in kN, on a wall too. With a span, it is added whole."


class Reaction(NamedTuple):
    """One of a beam's, in kN, by its letter in REACTION_KINDS. Only an imposed one has a category."""

    letter: str
    category: str
    symbol: str
    size: float


class Padstone(Part):
    b: Annotated[Length, About("Padstone along b", "b_p", "mm", "It is centred under the beam, and moved in to fit.")]
    t: Annotated[Length, About("Padstone along t", "t_p", "mm", "Find a size offers the smallest that passes.")]
    depth: Annotated[Length, About("Padstone depth", "d_p", "mm", "The load spreads through it at 45°.")]
    concrete: Annotated[Concrete, About("Padstone concrete", help="Its class, such as C32/40.")]

    def working_length(self, bearing: float) -> float:
        return bearing + 2 * self.depth

    @property
    def f_ck(self) -> float:
        return float(self.concrete[1:].partition("/")[0])


class Plate(Part):
    b: Annotated[Length, About("Plate along b", "b_pl", "mm", "It is centred under the beam, and moved in to fit.")]
    t: Annotated[Length, About("Plate along t", "t_pl", "mm", "Find a size offers the smallest that passes.")]
    thickness: Annotated[
        Annotated[Number, Field(ge=2, le=150)],
        About("Plate thickness", "d_pl", "mm", "A thicker plate spreads the load further."),
    ]
    f_y: Annotated[
        Annotated[Number, Field(ge=100, le=700)], About("Its yield strength", "f_y", "N/mm²", shown="more")
    ] = 275.0

    def working_length(self, bearing: float) -> float:
        """Until the masonry's strength is known, no spread is counted."""
        return bearing


class Beam(Part):
    name: Name = ""
    category: Category = "A"
    Gk: Annotated[Action | None, About("Permanent load", "G_k", "kN", _WHOLE)] = None
    Qk: Annotated[Action | None, About("Imposed load", "Q_k", "kN", _WHOLE)] = None
    Sk: Annotated[Action | None, About("Snow load", "S_k", "kN", _WHOLE, shown="more")] = None
    Wk: Annotated[
        Action | None,
        About("Wind load", "W_k", "kN", "Uplift is negative. It may act with any wind case.", shown="more"),
    ] = None
    span: Annotated[
        Length | None,
        About(
            "Span", "L", "mm", "Between the centres of its bearings. The reaction then follows from what it supports."
        ),
    ] = None
    section: Annotated[
        Text,
        Field(max_length=60),
        About(
            "Section",
            help="A name such as 203x133x25 UB gives its weight, and its width for the bearing. Any other is only a label.",
        ),
    ] = ""
    weight: Annotated[
        Annotated[Number, Field(ge=0, le=1000)] | None,
        About(
            "Own weight",
            "g_sw",
            "kN/m",
            "Of the beam and its casing. Left empty, it follows from the section.",
            beside=lambda beam: bool(beam.get("span")),
        ),
    ] = None
    bearing_b: Annotated[Length | None, About("Bearing along b", "l_b", "mm", "The contact area under the beam.")] = (
        None
    )
    bearing_t: Annotated[Length | None, About("Bearing along t", "l_t", "mm", "The contact area under the beam.")] = (
        None
    )
    end: Annotated[
        End | None,
        About(
            "Placed from",
            help="Along b: from the centre by e_b, or from one end.",
            labels={"left": "The left end", "right": "The right end"},
            if_empty="The centre",
        ),
    ] = None
    e_b: Annotated[
        Offset,
        About(
            "From the centre",
            "e_b",
            "mm",
            "To the centre of the bearing, along b. Right is positive.",
            beside=lambda beam: not beam.get("end"),
        ),
    ] = 0.0
    from_end: Annotated[
        Number,
        Field(ge=0, le=100_000),
        About(
            "From the end",
            "a",
            "mm",
            "From that end to the nearer edge of the bearing.",
            beside=lambda beam: bool(beam.get("end")),
        ),
    ] = 0.0
    side: Annotated[
        Face | None,
        About(
            "Bears from",
            help="A beam that comes in through one face bears hardest near it. Otherwise give e_t.",
            labels={"front": "The front face", "back": "The back face"},
            if_empty="Neither face",
        ),
    ] = None
    e_t: Annotated[
        Offset | None,
        About(
            "Off centre, across",
            "e_t",
            "mm",
            "To the centre of the bearing, along t. The front is positive. Give 0 to say that it is central.",
            beside=lambda beam: not beam.get("side"),
        ),
    ] = None
    height: Annotated[
        Length | None,
        About(
            "Height of the bearing",
            "h_c",
            "mm",
            "From the base. The masonry above it gets no help from its load. Left empty, h.",
            shown="more",
        ),
    ] = None
    bearing_type: Annotated[
        Annotated[Whole, Field(ge=1, le=3)] | None,
        About(
            "Bearing type",
            help="BS 5628 allows more stress under types 1 to 3. Which type applies is your choice.",
            labels={str(n): f"Type {n}" for n in (1, 2, 3)},
            if_empty="No enhancement",
            when=with_table("bearing_types"),
        ),
    ] = None
    padstone: Annotated[Padstone | None, Group("Padstone", header="padstone")] = None
    plate: Annotated[Plate | None, Group("Steel plate", header="plate")] = None

    @model_validator(mode="before")
    @classmethod
    def _with_its_width(cls, data: Any) -> Any:
        """The width of a named section fills whichever side of the bearing is missing."""
        if not (isinstance(data, dict) and isinstance(data.get("section"), str)):
            return data
        missing = [name for name in ("bearing_b", "bearing_t") if not str(data.get(name) or "").strip()]
        return data | {missing[0]: width} if len(missing) == 1 and (width := width_of(data["section"])) else data

    supports: Annotated[
        list[Supported], Field(max_length=MAX_SUPPORTS), Group("What a beam supports", "Support", "support")
    ] = []

    def reactions(self, tag: str) -> list[Reaction]:
        """A permanent load of 0 is kept, so that the self weight always has a combination."""
        sizes = zip(REACTION_KINDS, (self.Gk, self.Qk, self.Sk, self.Wk), strict=True)
        found = [(letter, size) for letter, size in sizes if size] or [("g", 0.0)]
        return [
            Reaction(letter, self.category if letter == "q" else "", f"{letter.upper()}_k,{tag}", size)
            for letter, size in found
        ]


class Floor(Part):
    name: Name = ""
    category: Category = "A"
    span: Annotated[Length, About("Span", "L", "mm", "Half of it bears on this wall.")]
    gk: Annotated[Pressure | None, About("Permanent load", "g_k", "kN/m²", "Characteristic.")] = None
    qk: Annotated[Pressure | None, About("Imposed load", "q_k", "kN/m²", "Characteristic.")] = None
    sk: Annotated[Pressure | None, About("Snow load", "s_k", "kN/m²", "Characteristic, on a roof.", shown="more")] = (
        None
    )
    wk: Annotated[
        Annotated[Number, Field(ge=-100, le=100)] | None,
        About(
            "Wind load", "w_k", "kN/m²", "On a roof. Uplift is negative. It may act with any wind case.", shown="more"
        ),
    ] = None
    side: Annotated[
        Face,
        About(
            "Bears from", help="The face that it comes in through.", labels={"front": "The front", "back": "The back"}
        ),
    ] = "front"
    bearing: Annotated[
        Length | None,
        About("Bearing", "l_t", "mm", "The depth that it bears on. Left empty, t; or t/2 with floors on both sides."),
    ] = None
    e_t: Annotated[
        Offset | None,
        About(
            "Eccentricity",
            "e_t",
            "mm",
            "In place of the side and the bearing, as for joist hangers. The front is positive.",
            shown="more",
        ),
    ] = None
    pitch: Pitch = None
    build_up: BuildUpName = ""
    layers: Layers = []

    def symbol_of(self, letter: str, tag: str) -> str:
        """That of one of its loads on plan."""
        return f"{letter}_k,{tag}"


class TieDown(Part):
    resistance: Annotated[
        Number,
        Field(ge=0.01, le=100_000),
        About(
            "Design resistance",
            "F_Rd",
            "kN",
            "Of the strap or rod with its fixings. For a wall's line loads, per metre.",
        ),
    ]
    depth: Annotated[
        Length, About("Depth to its anchor", "h_a", "mm", "From the top. Give h for an anchor in the foundation.")
    ]
