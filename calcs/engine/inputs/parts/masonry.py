"""The units and the mortar, and how well they are controlled."""

from typing import Annotated, Literal

from pydantic import Field

from calcs.engine.inputs.declaring.about import About, Group, Part
from calcs.engine.inputs.declaring.facts import is_unreinforced
from calcs.engine.inputs.declaring.values import Flag, Infill, Length, Mortar, Number, Strength, Text, Whole
from calcs.engine.inputs.parts.walls import BedJointSteel, WallTies

WIDEST_BRICK = 115.0
WIDEST_BLOCK = 215.0
Unit = Literal["clay", "calcium-silicate", "aggregate-concrete", "aac", "manufactured-stone", "natural-stone"]
Conditioning = Literal["air-dry", "moisture-6", "oven-dry", "immersed"]
Form = Literal["brick", "block"]
MortarType = Literal["general-purpose", "thin-layer", "lightweight"]
Specification = Literal["prescribed", "designed"]
Category = Literal["I", "II"]
Control = Literal["normal", "special"]
Dpc = Literal["none", "bonded", "sheet"]


class Masonry(Part):
    specification: Annotated[
        Text,
        Field(max_length=60),
        About(
            "Specification",
            help="Its name in the project's design basis.",
            shown="more",
            header="masonry_specification",
        ),
    ] = ""
    unit: Annotated[
        Unit | None,
        About(
            "Unit",
            help="The material of the bricks or blocks.",
            labels={"aac": "AAC (aircrete)"},
            aliases=("material",),
        ),
    ] = None
    existing: Annotated[
        Flag,
        About(
            "Existing masonry",
            help="Its strength is assumed: give f_k and its basis under overrides. No bond is counted.",
            when=is_unreinforced,
        ),
    ] = False
    solid: Annotated[
        Flag,
        About(
            "Its units are solid",
            help="With no holes or frogs that are left unfilled. A bearing may then be enhanced.",
            when=lambda facts: facts.is_existing and facts.normalises_strength,
        ),
    ] = False
    form: Annotated[
        Form | None,
        About(
            "Form",
            help="Left empty, clay and calcium silicate are bricks, and the rest are blocks.",
            shown="more",
            if_empty="Usual for the unit",
        ),
    ] = None
    group: Annotated[
        Whole,
        Field(ge=1, le=4),
        About(
            "Group",
            help="From the maker: Group 1 has up to 25% holes.",
            labels={str(n): f"Group {n}" for n in range(1, 5)},
            when=lambda facts: facts.normalises_strength or facts.in_blocks or (facts.is_wall and facts.is_reinforced),
        ),
    ] = 1
    f_b: Annotated[
        Strength | None,
        About(
            "Normalised strength",
            symbol="f_b",
            unit="N/mm²",
            help="The normalised mean compressive strength of the units.",
            when=lambda facts: facts.normalises_strength,
        ),
    ] = None
    strength: Annotated[
        Strength | None,
        About(
            "Declared strength",
            symbol="f_u",
            unit="N/mm²",
            help="The mean compressive strength that the maker declares.",
            when=lambda facts: not facts.gives_f_b,
        ),
    ] = None
    unit_height: Annotated[
        Length | None,
        About(
            "Unit height",
            symbol="h_u",
            unit="mm",
            help="As the unit stands upright, even if it is laid flat.",
            when=lambda facts: facts.needs_unit_size or facts.is_ticked("masonry.laid_flat"),
        ),
    ] = None
    unit_width: Annotated[
        Length | None,
        About(
            "Unit width",
            symbol="w_u",
            unit="mm",
            help="The unit's least horizontal size, as it stands upright.",
            when=lambda facts: facts.normalises_strength or facts.in_blocks,
        ),
    ] = None
    conditioning: Annotated[
        Conditioning,
        About(
            "Conditioning",
            help="How the units were prepared for the strength test.",
            labels={"moisture-6": "6% moisture"},
            shown="more",
            when=lambda facts: facts.has_table("conditioning") and facts.needs_unit_size,
        ),
    ] = "air-dry"
    voids: Annotated[
        Number,
        Field(ge=0, le=70),
        About(
            "Formed voids",
            symbol="p_v",
            unit="%",
            help="The share of the unit's plan area that is hollow.",
            when=lambda facts: facts.is_reinforced or (facts.in_blocks and facts.unit in ("aggregate-concrete", "aac")),
        ),
    ] = 0.0
    infill: Annotated[
        Infill | None,
        About(
            "Concrete infill",
            help="Its class, such as C35/45, or “mortar”. In concrete blocks, concrete is taken to fill every void.",
            when=lambda facts: facts.is_reinforced or (facts.in_blocks and facts.unit == "aggregate-concrete"),
        ),
    ] = None
    laid_flat: Annotated[Flag, About("Laid flat", help="Blocks laid on their largest face.", shown="more")] = False
    water_absorption: Annotated[
        Annotated[Number, Field(ge=0, le=100)] | None,
        About(
            "Water absorption",
            unit="%",
            help="Sets the flexural strength of clay. Left empty, over 12% is taken.",
            shown="more",
            when=lambda facts: facts.unit == "clay" and facts.has_table("f_xk1_by_unit") and not facts.is_reinforced,
        ),
    ] = None
    lightweight_aggregate: Annotated[
        Flag,
        About(
            "Lightweight aggregate",
            help="Raises creep, and lowers the limit on a reinforced wall's moment.",
            shown="more",
            when=lambda facts: facts.unit == "aggregate-concrete" or (facts.is_wall and facts.is_reinforced),
        ),
    ] = False
    mortar_type: Annotated[
        MortarType, About("Mortar type", help="Thin layer mortar has bed joints of 0.5 to 3 mm.", shown="more")
    ] = "general-purpose"
    mortar: Annotated[
        Mortar | None,
        About(
            "Mortar",
            help="M12, M6, M4 and M2 are designations (i) to (iv). A mix such as 1:1:6 is read as its class.",
            when=lambda facts: facts.value("masonry.mortar_type") != "thin-layer",
        ),
    ] = None
    mortar_density: Annotated[
        Annotated[Number, Field(ge=100, le=3000)] | None,
        About(
            "Mortar density",
            unit="kg/m³",
            help="The dry density of lightweight mortar, 600 to 1300.",
            when=lambda facts: facts.has_table("K") and facts.value("masonry.mortar_type") == "lightweight",
        ),
    ] = None
    mortar_specification: Annotated[
        Specification,
        About(
            "Mortar specification",
            help="Prescribed by its mix, or designed for a tested strength.",
            shown="more",
            when=lambda facts: facts.has_table("gamma_by_specification") and facts.value("masonry.category") != "II",
        ),
    ] = "prescribed"
    longitudinal_joint: Annotated[
        Flag | None,
        About(
            "Longitudinal joint",
            help="A mortar joint parallel to the face, within the thickness (a collar joint).",
            when=lambda facts: facts.has_table("joint") or facts.in_blocks,
            if_empty="Not stated",
            stated_if_false=True,
        ),
    ] = None
    perpends: Annotated[
        Literal["filled", "unfilled"],
        About(
            "Perpend joints",
            help="Unfilled ones lower the shear strength, and let the wall span only vertically.",
            shown="more",
        ),
    ] = "filled"
    dpc: Annotated[
        Dpc | None,
        About(
            "Damp-proof course",
            help="At the base. A sheet carries no tension, and resists sliding by friction alone.",
            labels={"bonded": "Bonded (DPC bricks)"},
            when=is_unreinforced,
            if_empty="Not stated",
            shown="lateral",
        ),
    ] = None
    category: Annotated[
        Category | None,
        About(
            "Unit category",
            help="Category I units have a declared strength with 95% confidence.",
            labels={"I": "Category I", "II": "Category II"},
            header="unit_category",
            aliases=("category",),
        ),
    ] = None
    execution_class: Annotated[
        Annotated[Whole, Field(ge=1, le=5)] | None,
        About(
            "Execution class",
            help="Class 1 has the closest site control. The UK annex has classes 1 and 2 only.",
            labels={str(n): f"Class {n}" for n in range(1, 6)},
            when=lambda facts: facts.has_column("1"),
        ),
    ] = None
    construction_control: Annotated[
        Control | None,
        About(
            "Construction control",
            help="Special control needs supervision and mortar testing.",
            when=lambda facts: facts.has_column("normal"),
        ),
    ] = None
    density: Annotated[
        Annotated[Number, Field(ge=0, le=40)] | None,
        About(
            "Density",
            symbol="ρ_m",
            unit="kN/m³",
            help="Of the masonry as built, for its self weight. Not needed with design loads only.",
        ),
    ] = None

    @property
    def is_brick(self) -> bool:
        return self.form == "brick" if self.form else self.unit in ("clay", "calcium-silicate")

    @property
    def is_filled_block(self) -> bool:
        """In other units the infill is a pocket round the bars, and does not strengthen the masonry."""
        return self.f_ck is not None and self.unit == "aggregate-concrete" and not self.is_brick

    @property
    def effective_group(self) -> int:
        """Old units are taken as solid only if they are said to be."""
        if self.existing and not self.is_said_to_be_solid:
            return max(2, self.group)
        return 1 if self.is_filled_block else self.group

    @property
    def is_said_to_be_solid(self) -> bool:
        return self.group == 1 and (self.solid or "group" in self.model_fields_set)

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


class OuterLeaf(Part):
    t: Annotated[
        Length,
        About("Outer leaf thickness", "t_1", "mm", "It carries only itself. The wall's own t is the loaded leaf."),
    ]
    masonry: Annotated[Masonry, Group("Its masonry")]
    cavity: Annotated[Length | None, About("Cavity width", "c", "mm", "For the drawings.")] = None
    ties: Annotated[WallTies | None, Group("Wall ties", header="ties")] = None
    bed_joint_steel: Annotated[BedJointSteel | None, Group("Its bed-joint steel", header="outer_bed_steel")] = None
