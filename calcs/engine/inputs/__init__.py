"""The one description of a member: for the form, the column file, the schedule and the frozen revision.

Lengths are in mm, forces in kN, moments in kNm, pressures in kN/m², strengths in N/mm² and density in kN/m³.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from calcs.engine.numbers import exact, parse_number

FORMAT = 1
MAX_LOADS = 50
MAX_VARIABLE_LOADS = 10
# With the cases that the takedown adds.
MAX_RESOLVED_LOADS = 200
MAX_BARS = 100
WIDEST_BRICK = 115.0
WIDEST_BLOCK = 215.0
VARIABLE_KINDS = ("imposed", "snow", "wind")
ACTIONS = ("N", "M_b", "M_t", "w")


@lru_cache(maxsize=1024)
def plain(text: str) -> str:
    """A word without its case, spacing and punctuation, for matching what people type."""
    return re.sub(r"[\s_\-–]+", "", text).casefold()


def _number(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("Give a number, not true or false.")
    return parse_number(value) if isinstance(value, str) else value


def _text(value: Any) -> Any:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return str(value)
    if not isinstance(value, str):
        return value
    if not value.isprintable():
        value = "".join(c if unicodedata.category(c) not in ("Cc", "Cs") else " " for c in value)
    return unicodedata.normalize("NFC", " ".join(value.split()))


def _flag(value: Any) -> Any:
    return value.strip() if isinstance(value, str) else value


def _choice(literal: Any) -> BeforeValidator:
    spellings = {plain(choice): choice for choice in get_args(literal)}
    return BeforeValidator(lambda value: spellings.get(plain(value), value) if isinstance(value, str) else value)


def _mortar_class(value: Any) -> Any:
    """BS 5628's designations are other names for four of the classes."""
    return {"i": "M12", "ii": "M6", "iii": "M4", "iv": "M2"}.get(str(value).strip("() ").lower(), value)


def _designation(pattern: str, example: str, tidy: Callable[[re.Match[str]], str | None]) -> BeforeValidator:
    def read(value: Any) -> str:
        match = re.fullmatch(pattern, "".join(str(value).split()).upper().replace(",", "."), re.ASCII)
        if match and (text := tidy(match)):
            return text
        raise ValueError(f"Give {example}.")

    return BeforeValidator(read)


Number = Annotated[float, BeforeValidator(_number)]
Whole = Annotated[int, BeforeValidator(_number)]
Flag = Annotated[bool, BeforeValidator(_flag)]
Text = Annotated[str, BeforeValidator(_text)]
Length = Annotated[Number, Field(ge=1, le=100_000)]
Offset = Annotated[Number, Field(ge=-100_000, le=100_000)]
Action = Annotated[Number, Field(ge=-1_000_000, le=1_000_000)]
Strength = Annotated[Number, Field(ge=0.1, le=300)]
Rho = Annotated[Number, Field(ge=0.1, le=5)]
PartialFactor = Annotated[Number, Field(ge=1, le=10)]
Fraction = Annotated[Number, Field(ge=0, le=1)]
Mortar = Annotated[
    str,
    _designation(
        r"M(\d{1,2}(\.\d)?)",
        "a mortar class from M1 to M40, such as M6",
        lambda m: f"M{exact(float(m[1]))}" if 1 <= float(m[1]) <= 40 else None,
    ),
    BeforeValidator(_mortar_class),
]
Infill = Annotated[
    str,
    _designation(
        r"C(\d{1,2})/(\d{2,3})|MORTAR",
        "a concrete class, cylinder strength first, such as C35/45, or “mortar”",
        lambda m: "mortar" if not m[1] else m[0] if 8 <= int(m[1]) < int(m[2]) else None,
    ),
]

Top = Literal["held", "free"]
Kind = Literal["permanent", "imposed", "snow", "wind", "design"]
Use = Literal["A", "B", "C", "D", "E", "F", "G", "H"]
Unit = Literal["clay", "calcium-silicate", "aggregate-concrete", "aac", "manufactured-stone", "natural-stone"]
Conditioning = Literal["air-dry", "moisture-6", "oven-dry", "immersed"]
Form = Literal["brick", "block"]
MortarType = Literal["general-purpose", "thin-layer", "lightweight"]
Specification = Literal["prescribed", "designed"]
Category = Literal["I", "II"]
Control = Literal["normal", "special"]
Method = Literal["stress-block", "strain-compatibility"]
Exposure = Literal["MX1", "MX2", "MX3", "MX4", "MX5", "E1", "E2", "E3", "E4"]
Expression = Literal["6.10ab", "6.10"]
LateralMethod = Literal["both", "flexure", "eccentricity"]
Dpc = Literal["none", "bonded", "sheet"]
Biaxial = Literal["separate", "combined"]
MemberKind = Literal["column", "wall"]


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _blank_means_absent(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {
            name: value
            for name, value in data.items()
            if not (value is None or (isinstance(value, str) and not value.strip())) or name not in cls.model_fields
        }


class Geometry(Part):
    b: Length
    t: Length
    h: Length
    top_b: Annotated[Top, _choice(Top)] = "held"
    top_t: Annotated[Top, _choice(Top)] = "held"
    rho_b: Rho | None = None
    rho_t: Rho | None = None
    t_ef: Length | None = None
    mid_moment_ratio: Fraction = 1.0


class Masonry(Part):
    unit: Annotated[Unit, _choice(Unit)] | None = None
    group: Annotated[Whole, Field(ge=1, le=4)] = 1
    f_b: Strength | None = None
    strength: Strength | None = None
    unit_height: Length | None = None
    unit_width: Length | None = None
    conditioning: Annotated[Conditioning, _choice(Conditioning)] = "air-dry"
    voids: Annotated[Number, Field(ge=0, le=70)] = 0.0
    infill: Infill | None = None
    laid_flat: Flag = False
    water_absorption: Annotated[Number, Field(ge=0, le=100)] | None = None
    form: Annotated[Form, _choice(Form)] | None = None
    lightweight_aggregate: Flag = False
    mortar_density: Annotated[Number, Field(ge=100, le=3000)] | None = None
    mortar: Mortar | None = None
    mortar_type: Annotated[MortarType, _choice(MortarType)] = "general-purpose"
    mortar_specification: Annotated[Specification, _choice(Specification)] = "prescribed"
    longitudinal_joint: Flag | None = None
    dpc: Annotated[Dpc, _choice(Dpc)] | None = None
    category: Annotated[Category, _choice(Category)] | None = None
    execution_class: Annotated[Whole, Field(ge=1, le=5)] | None = None
    construction_control: Annotated[Control, _choice(Control)] | None = None
    density: Annotated[Number, Field(ge=0, le=40)] | None = None

    @property
    def is_brick(self) -> bool:
        return self.form == "brick" if self.form else self.unit in ("clay", "calcium-silicate")

    @property
    def is_filled_block(self) -> bool:
        """In other units the infill is a pocket round the bars, and does not strengthen the masonry."""
        return self.f_ck is not None and self.unit == "aggregate-concrete" and not self.is_brick

    @property
    def effective_group(self) -> int:
        return 1 if self.is_filled_block else self.group

    @property
    def f_m(self) -> float | None:
        return float(self.mortar[1:]) if self.mortar else None

    @property
    def f_ck(self) -> float | None:
        return float(self.infill[1:].partition("/")[0]) if self.infill and self.infill != "mortar" else None

    @property
    def is_hollow(self) -> bool:
        return self.group > 1 or (self.voids > 0 and not self.is_brick)

    def is_thicker_than_units(self, thickness: float) -> bool:
        """Where the unit's size is not given, it is taken as the widest that is usual."""
        width = self.unit_height if self.laid_flat else self.unit_width
        return thickness > (width or (WIDEST_BRICK if self.is_brick else WIDEST_BLOCK))


class Reinforcement(Part):
    f_yk: Annotated[Number, Field(ge=100, le=1000)]
    diameter: Annotated[Number, Field(ge=1, le=60)]
    method: Annotated[Method, _choice(Method)] | None = None
    trial_depth: Length | None = None
    bars_b: Annotated[Whole, Field(ge=1, le=MAX_BARS)] | None = None
    bars_t: Annotated[Whole, Field(ge=1, le=MAX_BARS)] | None = None
    d_b: Length | None = None
    d_t: Length | None = None
    spacing: Length | None = None
    layers: Annotated[Whole, Field(ge=1, le=2)] | None = None
    bending_only: Flag = False
    link_diameter: Annotated[Number, Field(ge=1, le=40)] | None = None
    link_spacing: Length | None = None
    exposure: Annotated[Exposure, _choice(Exposure)] | None = None
    cover: Annotated[Number, Field(ge=1, le=1000)] | None = None
    stainless: Flag = False

    @property
    def is_single_row(self) -> bool:
        return 1 in (self.bars_b, self.bars_t)


Size = Annotated[float, Field(ge=0, le=1e9)]


class FromAbove(Part):
    """What the takedown knows of a load that came down, beyond its N and M. Nobody types it."""

    # The shear and moment from lateral load above. They act adversely, so they have no sign.
    V_b: Size = 0.0
    V_t: Size = 0.0
    M_wb: Size = 0.0
    M_wt: Size = 0.0
    # What it presses on, centred on the load. On a wall, one with no length runs from end to end.
    footprint_b: Size | None = None
    footprint_t: Size | None = None
    # On a wall: its forces are whole, not per metre, and spread into the wall.
    concentrated: bool = False
    # How far the member above reaches past an end of this wall.
    overhang: Size = 0.0
    # A share was given, so the member above is known to stand on others too.
    shared: bool = False
    # How far a cantilever goes on above this member.
    rise_b: Size = 0.0
    rise_t: Size = 0.0
    # Wind cases of one origin but different sets may act together.
    wind_set: Annotated[int, Field(ge=0)] = 0
    # What N would be, had wind cases that were taken as alternatives above acted together.
    N_together: Action | None = None

    def beyond_footprint(self) -> dict[str, Any]:
        """Whatever would be lost if the load were typed as N and M alone, apart from what it presses on."""
        return self.model_dump(exclude_defaults=True, exclude={"footprint_b", "footprint_t", "overhang", "shared"})


class Load(Part):
    name: Annotated[Text, Field(max_length=120)] = ""
    kind: Annotated[Kind, _choice(Kind)]
    category: Annotated[Use, _choice(Use)] = "A"
    N: Action = 0.0
    e_b: Offset = 0.0
    e_t: Offset = 0.0
    M_b: Action = 0.0
    M_t: Action = 0.0
    w: Annotated[Number, Field(ge=-1000, le=1000)] = 0.0
    bearing_b: Length | None = None
    bearing_t: Length | None = None
    psi0: Fraction | None = None
    direction: Annotated[Text, Field(max_length=60)] = ""
    origin: Annotated[Text, Field(max_length=200)] = ""
    from_above: FromAbove | None = None

    def top_moment(self, axis: str) -> float:
        """In kNm, about the centre of the section."""
        return self.N * self.e_b / 1000 + self.M_b if axis == "b" else self.N * self.e_t / 1000 + self.M_t

    @property
    def has_vertical(self) -> bool:
        return bool(self.N or self.M_b or self.M_t)

    @property
    def has_lateral(self) -> bool:
        above = self.from_above
        return bool(self.w or (above and (above.V_b or above.V_t or above.M_wb or above.M_wt)))

    @property
    def is_concentrated(self) -> bool:
        return bool(self.from_above and self.from_above.concentrated)

    @property
    def is_blank(self) -> bool:
        """No force, moment or pressure was given, not even a zero."""
        return self.model_fields_set.isdisjoint(ACTIONS)


class Options(Part):
    expression: Annotated[Expression, _choice(Expression)] = "6.10ab"
    amendment_a1: Flag = True
    lateral_at_ends: Flag = False
    lateral_method: Annotated[LateralMethod, _choice(LateralMethod)] = "both"
    biaxial: Annotated[Biaxial, _choice(Biaxial)] = "separate"


class Overrides(Part):
    f_k: Annotated[Number, Field(ge=0.05, le=100)] | None = None
    K: Annotated[Number, Field(ge=0.05, le=2)] | None = None
    gamma_M: PartialFactor | None = None
    gamma_Mt: PartialFactor | None = None
    gamma_Mv: PartialFactor | None = None
    gamma_S: PartialFactor | None = None
    f_xk1: Annotated[Number, Field(ge=0, le=5)] | None = None
    f_vk0: Annotated[Number, Field(ge=0, le=5)] | None = None
    K_E: Annotated[Number, Field(ge=50, le=5000)] | None = None
    lambda_c: Annotated[Number, Field(ge=0, le=100)] | None = None
    phi_inf: Annotated[Number, Field(ge=0, le=10)] | None = None
    eps_mu: Annotated[Number, Field(ge=0.0005, le=0.01)] | None = None
    reason: Annotated[Text, Field(max_length=500)] = ""

    def given(self) -> dict[str, float]:
        return {name: value for name, value in vars(self).items() if name != "reason" and value is not None}


class Carried(Part):
    """A column above, by its mark, whose characteristic loads arrive at this eccentricity."""

    mark: Annotated[Text, Field(max_length=60)]
    e_b: Offset = 0.0
    e_t: Offset = 0.0
    share: Fraction | None = None


class Member(Part):
    format: Annotated[Whole, Field(ge=1)] = FORMAT
    mark: Annotated[Text, Field(max_length=60)] = ""
    code: Annotated[Text, Field(max_length=60)]
    member: Annotated[MemberKind, _choice(MemberKind)] = "column"
    geometry: Geometry
    masonry: Masonry
    reinforcement: Reinforcement | None = None
    loads: Annotated[list[Load], Field(max_length=MAX_RESOLVED_LOADS)] = []
    carries: Annotated[list[Carried], Field(max_length=MAX_LOADS)] = []
    options: Options = Options()
    overrides: Overrides = Overrides()

    @property
    def is_wall(self) -> bool:
        return self.member == "wall"

    @property
    def per(self) -> str:
        """What follows the unit of a force or moment."""
        return "/m" if self.is_wall else ""

    @property
    def thinner_side(self) -> float:
        return min(self.geometry.b, self.geometry.t)

    @property
    def axes(self) -> str:
        """Those along which it is checked."""
        return "t" if self.is_wall else "bt"

    def has_free_top(self, axis: str) -> bool:
        return (self.geometry.top_b if axis == "b" else self.geometry.top_t) == "free"

    def changed(self, part: str, **values: Any) -> Self:
        """A copy with other values in one part. They are not validated."""
        return self.model_copy(update={part: getattr(self, part).model_copy(update=values)})

    def load_title(self, index: int) -> str:
        """Cases that come down from different members can share a name."""
        origin = self.loads[index].origin
        return self.load_name(index) + (f" (from {origin})" if origin else "")

    def load_name(self, index: int) -> str:
        return self.loads[index].name or f"Load {index + 1}"

    def to_dict(self) -> dict[str, Any]:
        """As a column file: only what was given."""
        return {"format": FORMAT} | self.model_dump(exclude_unset=True)
