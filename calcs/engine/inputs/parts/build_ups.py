"""What a floor, a roof or a wall is made of, and what a beam supports."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from calcs.engine.inputs.declaring.about import About, Part
from calcs.engine.inputs.declaring.values import Length, Number, Text
from calcs.engine.inputs.parts.loads import USE_LABELS, Use
from calcs.engine.numbers import exact

MAX_LAYERS = 20
MAX_SUPPORTS = 8
Pressure = Annotated[Number, Field(ge=0, le=1000)]
_EXAMPLE = "Boards = 0.15; Joists = 0.2"
_LAYER_SCHEMA = {
    "type": "object",
    "properties": {"name": {"type": "string", "maxLength": 60}, "gk": {"type": ["number", "string"], "minimum": 0}},
    "required": ["gk"],
    "additionalProperties": False,
}


class Layer(Part):
    name: Annotated[Text, Field(max_length=60)] = ""
    gk: Pressure


def layers_from_text(text: str) -> list[dict[str, str]]:
    """As a schedule's cell and a draft hold them."""
    pieces = [piece.rpartition("=") for piece in text.split(";") if piece.strip()]
    if not all(sign for _, sign, _ in pieces):
        raise ValueError(f"Give each layer's name and load, as in “{_EXAMPLE}”.")
    return [{"name": name.strip(), "gk": load.strip()} for name, _, load in pieces]


def layers_as_text(layers: Iterable[Mapping[str, Any]]) -> str:
    def load(value: float | str) -> str:
        return value.lstrip("= ") if isinstance(value, str) else exact(value)

    return "; ".join(f"{layer.get('name', '').replace(';', ',')} = {load(layer['gk'])}".strip() for layer in layers)


def _layers(value: Any) -> Any:
    return layers_from_text(value) if isinstance(value, str) else value


BuildUpName = Annotated[
    Text, Field(max_length=60), About("Build-up", help="Its name, for the loading schedule.", shown="more")
]
Layers = Annotated[
    list[Layer],
    Field(max_length=MAX_LAYERS),
    BeforeValidator(_layers),
    About(
        "Layers",
        help=f"In place of g_k: each layer's name and load in kN/m², as in “{_EXAMPLE}”.",
        shown="more",
        schema={"type": ["array", "string"], "items": _LAYER_SCHEMA, "maxItems": MAX_LAYERS},
    ),
]
Pitch = Annotated[
    Annotated[Number, Field(ge=0, le=80)] | None,
    About("Pitch", "α", "°", "Of a roof. Its permanent load is then on the slope, and the rest on plan.", shown="more"),
]


class Supported(Part):
    """A floor, a roof or a wall, along the whole span of a beam."""

    name: Annotated[Text, Field(max_length=60), About("Name", shown="more")] = ""
    width: Annotated[
        Length,
        About("Width or height", "b", "mm", "The width on plan that bears on the beam, or the height of a wall."),
    ]
    category: Annotated[Use, About("Category", help="The use of the floor, which sets ψ_0.", labels=USE_LABELS)] = "A"
    gk: Annotated[Pressure | None, About("Permanent load", "g_k", "kN/m²", "Characteristic.")] = None
    qk: Annotated[Pressure | None, About("Imposed load", "q_k", "kN/m²", "Characteristic.")] = None
    sk: Annotated[Pressure | None, About("Snow load", "s_k", "kN/m²", "On a roof.", shown="more")] = None
    wk: Annotated[
        Annotated[Number, Field(ge=-100, le=100)] | None,
        About("Wind load", "w_k", "kN/m²", "On a roof. Uplift is negative.", shown="more"),
    ] = None
    pitch: Pitch = None
    build_up: BuildUpName = ""
    layers: Layers = []
