"""The words for each input: its label, symbol, unit, choices and help. Forms, sheets and schedules share them."""

from dataclasses import dataclass, field
from functools import cached_property


@dataclass(frozen=True)
class Field:
    path: str
    label: str
    symbol: str = ""
    unit: str = ""
    help: str = ""
    choices: dict[str, str] = field(default_factory=dict)
    is_flag: bool = False
    is_text: bool = False

    @cached_property
    def name(self) -> str:
        return self.path.rpartition(".")[2]

    @cached_property
    def part(self) -> str:
        return self.path.rpartition(".")[0]

    @cached_property
    def is_number(self) -> bool:
        return not (self.choices or self.is_flag or self.is_text)


def _choose(path: str, label: str, help: str, choices: dict[str, str]) -> Field:
    return Field(path, label, help=help, choices=choices)


def _flag(path: str, label: str, help: str) -> Field:
    return Field(path, label, help=help, is_flag=True)


def _text(path: str, label: str, help: str = "") -> Field:
    return Field(path, label, help=help, is_text=True)


_TOP = {"held": "Held", "free": "Free (cantilever)"}
_RHO = "h_ef = ρ h. Left empty, it is 1.0 with the top held and 2.0 with it free."
_BARS = "On each of those two sides. Corners count in both, so 2 and 2 make four bars. 1 gives a single central row."
_OVERRIDE = "Used in place of the code's value, and flagged on the sheet."
UNIT_NAMES = {
    "clay": "Clay",
    "calcium-silicate": "Calcium silicate",
    "aggregate-concrete": "Aggregate concrete",
    "aac": "AAC (aircrete)",
    "manufactured-stone": "Manufactured stone",
    "natural-stone": "Natural stone",
}
METHOD_NAMES = {"stress-block": "Stress block", "strain-compatibility": "Strain compatibility"}
_USES = ("domestic", "offices", "assembly", "shops", "storage", "light traffic", "heavy traffic", "roofs")

# fmt: off
_FIELDS = (
    _text("mark", "Mark", "The name on the drawings, such as C1."),
    _text("code", "Design code"),
    _choose("member", "Member", "A wall is checked about t only, with its loads per metre run.", {"column": "Column", "wall": "Wall"}),
    Field("geometry.b", "Breadth", "b", "mm", "One side of the section. For a wall, its real length."),
    Field("geometry.t", "Thickness", "t", "mm", "The other side of the section."),
    Field("geometry.h", "Clear height", "h", "mm", "Between lateral supports, or from the base to a free top."),
    _choose("geometry.top_b", "Top, along b", "Held if a floor or roof stops the top moving along b.", _TOP),
    _choose("geometry.top_t", "Top, along t", "Held if a floor or roof stops the top moving along t.", _TOP),
    Field("geometry.rho_b", "Effective height factor", "ρ_b", "", _RHO),
    Field("geometry.rho_t", "Effective height factor", "ρ_t", "", _RHO),
    Field("geometry.t_ef", "Effective thickness", "t_ef", "mm", "For a cavity wall or one with piers. It replaces t in the slenderness."),
    Field("geometry.mid_moment_ratio", "Mid-height moment ratio", "r", "", "Mid-height moment over top moment: 1 if constant, 0.5 with a pinned base."),
    _choose("masonry.unit", "Unit", "The material of the bricks or blocks.", UNIT_NAMES),
    _choose("masonry.form", "Form", "Left empty, clay and calcium silicate are bricks, and the rest are blocks.", {"brick": "Brick", "block": "Block"}),
    _choose("masonry.group", "Group", "From the maker: Group 1 has up to 25% holes.", {n: f"Group {n}" for n in "1234"}),
    Field("masonry.f_b", "Normalised strength", "f_b", "N/mm²", "The normalised mean compressive strength of the units."),
    Field("masonry.strength", "Declared strength", "f_u", "N/mm²", "The mean compressive strength that the maker declares."),
    Field("masonry.unit_height", "Unit height", "h_u", "mm", "As the unit stands upright, even if it is laid flat."),
    Field("masonry.unit_width", "Unit width", "w_u", "mm", "The unit's least horizontal size, as it stands upright."),
    _choose("masonry.conditioning", "Conditioning", "How the units were prepared for the strength test.",
            {"air-dry": "Air dry", "moisture-6": "6% moisture", "oven-dry": "Oven dry", "immersed": "Immersed"}),
    Field("masonry.voids", "Formed voids", "p_v", "%", "The share of the unit's plan area that is hollow."),
    _text("masonry.infill", "Concrete infill", "Its class, such as C35/45, or “mortar”. In concrete blocks, concrete is taken to fill every void."),
    _flag("masonry.laid_flat", "Laid flat", "Blocks laid on their largest face."),
    Field("masonry.water_absorption", "Water absorption", "", "%", "Sets the flexural strength of clay. Left empty, over 12% is taken."),
    _flag("masonry.lightweight_aggregate", "Lightweight aggregate", "Raises creep, and lowers the limit on a reinforced wall's moment."),
    _choose("masonry.mortar_type", "Mortar type", "Thin layer mortar has bed joints of 0.5 to 3 mm.",
            {"general-purpose": "General purpose", "thin-layer": "Thin layer", "lightweight": "Lightweight"}),
    _text("masonry.mortar", "Mortar", "M12, M6, M4 and M2 are designations (i) to (iv)."),
    Field("masonry.mortar_density", "Mortar density", "", "kg/m³", "The dry density of lightweight mortar, 600 to 1300."),
    _choose("masonry.mortar_specification", "Mortar specification", "Prescribed by its mix, or designed for a tested strength.",
            {"prescribed": "Prescribed", "designed": "Designed"}),
    _flag("masonry.longitudinal_joint", "Longitudinal joint", "A mortar joint parallel to the face, within the thickness (a collar joint)."),
    _choose("masonry.dpc", "Damp-proof course", "At the base. A sheet carries no tension, and resists sliding by friction alone.",
            {"none": "None", "bonded": "Bonded (DPC bricks)", "sheet": "Sheet"}),
    _choose("masonry.category", "Unit category", "Category I units have a declared strength with 95% confidence.", {"I": "Category I", "II": "Category II"}),
    _choose("masonry.execution_class", "Execution class", "Class 1 has the closest site control. The UK annex has classes 1 and 2 only.",
            {n: f"Class {n}" for n in "12345"}),
    _choose("masonry.construction_control", "Construction control", "Special control needs supervision and mortar testing.", {"normal": "Normal", "special": "Special"}),
    Field("masonry.density", "Density", "ρ_m", "kN/m³", "Of the masonry as built, for its self weight. Not needed with design loads only."),
    Field("reinforcement.f_yk", "Yield strength", "f_yk", "N/mm²", "Characteristic; 500 for B500 bars."),
    Field("reinforcement.diameter", "Bar diameter", "φ", "mm", "All main bars are the same size."),
    Field("reinforcement.bars_b", "Bars along b", "n_b", "", _BARS),
    Field("reinforcement.bars_t", "Bars along t", "n_t", "", _BARS),
    Field("reinforcement.spacing", "Bar spacing", "s", "mm", "Centre to centre, in each layer."),
    _choose("reinforcement.layers", "Layers", "A single layer lies on the centre line.", {"1": "One, central", "2": "Two"}),
    Field("reinforcement.d_b", "Face to bar centre", "d_b", "mm", "Measured along b."),
    Field("reinforcement.d_t", "Face to bar centre", "d_t", "mm", "Measured along t."),
    _choose("reinforcement.method", "Method", "The other method is run too, and warns if it would fail.", METHOD_NAMES),
    Field("reinforcement.trial_depth", "Trial depth", "d_c,trial", "mm", "Repeats a hand check about t at this depth. It never decides the verdict."),
    _flag("reinforcement.bending_only", "Bending alone where e > 0.5 t", "Leaves out the axial load wherever the eccentricity is over 0.5 t."),
    Field("reinforcement.link_diameter", "Link diameter", "φ_l", "mm", "Left empty, links are not checked."),
    Field("reinforcement.link_spacing", "Link spacing", "s_l", "mm", "Left empty, links are not checked."),
    _choose("reinforcement.exposure", "Exposure", "MX1 or E1 is dry; higher classes are wetter or more aggressive.",
            {name: name for name in ("MX1", "MX2", "MX3", "MX4", "MX5", "E1", "E2", "E3", "E4")}),
    Field("reinforcement.cover", "Concrete cover", "c", "mm", "Of infill concrete, to the outermost steel. Left empty, cover is not checked."),
    _flag("reinforcement.stainless", "Stainless steel", "Needs cover for bond only."),
    _text("loads.name", "Name"),
    _choose("loads.kind", "Kind", "A design load is already factored, and is a combination by itself.",
            {"permanent": "Permanent", "imposed": "Imposed", "snow": "Snow", "wind": "Wind", "design": "Design (factored)"}),
    _choose("loads.category", "Category", "The use of the floor, which sets ψ_0.", {k: f"{k}: {use}" for k, use in zip("ABCDEFGH", _USES, strict=True)}),
    _text("loads.direction", "Direction", "Any name, such as North. Wind cases with the same direction act together; different directions are alternatives."),
    Field("loads.N", "Axial load", "N", "kN", "At the top. Compression is positive."),
    Field("loads.e_b", "Eccentricity along b", "e_b", "mm", "From the centre, with its sign."),
    Field("loads.e_t", "Eccentricity along t", "e_t", "mm", "From the centre, with its sign."),
    Field("loads.w", "Lateral pressure", "w", "kN/m²", "On one face at a time, always in the adverse sense."),
    Field("loads.M_b", "Moment along b", "M_b", "kNm", "At the top. It adds to N e_b, with its sign."),
    Field("loads.M_t", "Moment along t", "M_t", "kNm", "At the top. It adds to N e_t, with its sign."),
    Field("loads.bearing_b", "Bearing along b", "l_b", "mm", "The size of the bearing. Left empty, bearing is not checked."),
    Field("loads.bearing_t", "Bearing along t", "l_t", "mm", "The size of the bearing. Left empty, bearing is not checked."),
    Field("loads.psi0", "Combination factor", "ψ_0", "", "In place of the table's; 0.7 for snow above 1000 m."),
    _text("loads.origin", "Origin", "The member above that the load comes from. Wind cases of different origins may act together."),
    _text("carries.mark", "Column above", "Its characteristic loads and self weight come down to this one."),
    Field("carries.e_b", "Eccentricity along b", "e_b", "mm", "Where the column above stands, from the centre of this one."),
    Field("carries.e_t", "Eccentricity along t", "e_t", "mm", "Where the column above stands, from the centre of this one."),
    Field("carries.share", "Share", "", "", "How much of the member above bears here, from 0 to 1. Left empty, all of it."),
    _choose("options.expression", "Combinations", "The EN 1990 expressions to use. 6.10 is the more cautious.", {"6.10ab": "6.10a and 6.10b", "6.10": "6.10"}),
    _flag("options.amendment_a1", "Amendment A1:2012", "Limits the vertical stress that helps flexure to 0.15 Φ f_d, in place of 0.2 f_d."),
    _flag("options.lateral_at_ends", "Lateral moment at the ends too", "Puts the span moment at held ends too, as some published calculations do. Statics puts none there."),
    _choose("options.lateral_method", "Lateral load", "By eccentricity, the masonry needs no tension. Flexure suits a lightly loaded member, and relies on the bond of the bed joints.",
            {"both": "Eccentricity and flexure", "eccentricity": "Eccentricity alone", "flexure": "Flexure alone"}),
    _choose("options.biaxial", "Two eccentricities", "The codes take the axes separately. Combined is more cautious.",
            {"separate": "Axes separately", "combined": "Axes combined"}),
    Field("overrides.f_k", "Compressive strength", "f_k", "N/mm²", _OVERRIDE),
    Field("overrides.K", "Strength constant", "K", "", "Replaces the table's K. Reductions for joints and voids still apply."),
    Field("overrides.gamma_M", "Partial factor, compression", "γ_M", "", _OVERRIDE),
    Field("overrides.gamma_Mt", "Partial factor, flexure", "γ_Mt", "", _OVERRIDE),
    Field("overrides.gamma_Mv", "Partial factor, shear", "γ_Mv", "", _OVERRIDE),
    Field("overrides.gamma_S", "Partial factor, steel", "γ_S", "", _OVERRIDE),
    Field("overrides.f_xk1", "Flexural strength", "f_xk1", "N/mm²", _OVERRIDE),
    Field("overrides.f_vk0", "Initial shear strength", "f_vk0", "N/mm²", "Used at every level, a sheet damp-proof course included: give the maker's value for that."),
    Field("overrides.K_E", "Modulus ratio", "K_E", "", _OVERRIDE),
    Field("overrides.lambda_c", "Creep slenderness limit", "λ_c", "", _OVERRIDE),
    Field("overrides.phi_inf", "Final creep coefficient", "φ_∞", "", _OVERRIDE),
    Field("overrides.eps_mu", "Limiting masonry strain", "ε_mu", "", _OVERRIDE),
    _text("overrides.reason", "Reason", "Needed with any override, and printed on the sheet."),
)
# fmt: on
FIELDS = {spec.path: spec for spec in _FIELDS}
_BY_PART = {part: [spec for spec in _FIELDS if spec.part == part] for part in {spec.part for spec in _FIELDS}}


def fields_of(part: str) -> list[Field]:
    return list(_BY_PART.get(part, ()))
