"""Load cases, and the members that stand on this one."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import Field

from calcs.engine.inputs.declaring.about import About, Part, of_kind
from calcs.engine.inputs.declaring.facts import has_a_free_top, is_column, is_wall, with_table
from calcs.engine.inputs.declaring.values import Action, Flag, Fraction, Length, Number, Offset, Text
from calcs.engine.inputs.parts.site import WindHeight

MAX_LOADS = 50
MAX_VARIABLE_LOADS = 10
# With the cases that the takedown adds.
MAX_RESOLVED_LOADS = 200
VARIABLE_KINDS = ("imposed", "snow", "wind")
ACTIONS = ("N", "M_b", "M_t", "w", "w_top", "H", "c_p", "zone")
Kind = Literal["permanent", "imposed", "snow", "wind", "design"]
Use = Literal["A", "B", "C", "D", "E", "F", "G", "H"]
_USES = ("domestic", "offices", "assembly", "shops", "storage", "light traffic", "heavy traffic", "roofs")
USE_LABELS = {key: f"{key}: {use}" for key, use in zip("ABCDEFGH", _USES, strict=True)}
Along = Literal["either", "b", "t"]
# A beam, floor or opening: the part of the member that it is in, and its index there.
Thing = tuple[str, int]
Size = Annotated[float, Field(ge=0, le=1e9)]
Signed = Annotated[float, Field(ge=-1e9, le=1e9)]
Zone = Literal["wall", "corner", "gap", "free-standing", "with-returns"]
FREE_STANDING = ("free-standing", "with-returns")
_ZONE_LABELS = {
    "wall": "A building's wall, away from its corners",
    "corner": "A building's wall, near a corner",
    "gap": "Near a corner, facing a gap between buildings",
    "free-standing": "A free-standing wall or parapet",
    "with-returns": "Free-standing, with returns at least h long",
}


def _is_typed_pressure(load: Mapping[str, Any]) -> bool:
    return load.get("kind") != "wind" or not (load.get("zone") or load.get("c_p"))


def _has_its_own_height(load: Mapping[str, Any]) -> bool:
    return not _is_typed_pressure(load) and load.get("zone") in (None, "", *FREE_STANDING)


class FromAbove(Part):
    """What the takedown knows of a load that came down, beyond its N and M. Nobody types it."""

    # The shear, moment and torsion from lateral load along each axis. They reverse together, with that load.
    V_b: Signed = 0.0
    V_t: Signed = 0.0
    M_wb: Signed = 0.0
    M_wt: Signed = 0.0
    T_wb: Signed = 0.0
    T_wt: Signed = 0.0
    # The shear and torsion that come with the vertical load, and keep their signs.
    H_b: Signed = 0.0
    H_t: Signed = 0.0
    T: Signed = 0.0
    # From the middle of its footprint to its line of action, where the end of a wall has cut its spread short.
    offset_b: Signed = 0.0
    # What it presses on, centred on the load. On a wall, one with no length runs from end to end.
    footprint_b: Size | None = None
    footprint_t: Size | None = None
    # On a wall: its forces are whole, not per metre, and spread into the wall.
    concentrated: bool = False
    # How far the member above reaches past an end of this wall.
    overhang: Size = 0.0
    # A share was given, so the member above is known to stand on others too.
    shared: bool = False
    # The share that the geometry gives, where another one was taken.
    geometric_share: Size | None = None
    # The openings at whose jambs this line load ends, and whether it is taken on over them.
    at_jambs: list[Literal["left", "right"]] = []
    over_openings: bool = False
    # How far a cantilever goes on above this member.
    rise_b: Size = 0.0
    rise_t: Size = 0.0
    # On a free top: how far it is up to the restraint of a member that leans on this one.
    to_restraint_b: Size = 0.0
    to_restraint_t: Size = 0.0
    # The whole weight of the outer leaves above, in kN. It bears on an outer leaf, and never on the member.
    outer_leaf: Size = 0.0
    # The weight of the walls that are bonded to the piers above, past what can count with them: in kN, and its place.
    bonded_walls: Size = 0.0
    bonded_walls_e_b: Action = 0.0
    bonded_walls_e_t: Action = 0.0
    # Where either member has flanges: the area in mm² on which the two meet.
    contact_area: Size | None = None
    # What one of the two members relies on where they meet, and the other does not give it.
    not_carried: list[Literal["flanges", "piers", "posts", "bars", "bond", "fixed base", "fixed top"]] = []
    # The soil against the walls above: its side, its depth, and its weight and surcharge in kN/m² at this level.
    soil_side: Literal["front", "back"] | None = None
    soil_depth: Size = 0.0
    overburden: Size = 0.0
    surcharge: Size = 0.0
    # Its lateral load is from soil on this side, and so pushes one way only. K_d is for that soil's design strength.
    pushed_from: Literal["front", "back"] | None = None
    K: Size = 0.0
    K_d: Size = 0.0
    # Wind cases of one origin but different sets may act together.
    wind_set: Annotated[int, Field(ge=0)] = 0
    # What N would be, had wind cases that were taken as alternatives above acted together.
    N_together: Action | None = None

    def beyond_footprint(self) -> dict[str, Any]:
        """Whatever would be lost if the load were typed as N and M alone, apart from what it presses on."""
        placing = {"footprint_b", "footprint_t", "overhang", "shared", "geometric_share", "at_jambs"}
        return self.model_dump(exclude_defaults=True, exclude=placing)


class Load(Part):
    name: Annotated[
        Text, Field(max_length=120), About("Name", header="load", aliases=("name", "load name", "load case", "case"))
    ] = ""
    kind: Annotated[
        Kind,
        About(
            "Kind",
            help="A design load is already factored, and is a combination by itself.",
            labels={"design": "Design (factored)"},
            aliases=("load kind", "load type"),
        ),
    ]
    category: Annotated[
        Use,
        About(
            "Category",
            help="The use of the floor, which sets ψ_0.",
            labels=USE_LABELS,
            beside=of_kind("imposed"),
            header="load_category",
        ),
    ] = "A"
    direction: Annotated[
        Text,
        Field(max_length=60),
        About(
            "Direction",
            help="Any name, such as North. Wind cases with the same direction act together; different directions are "
            "alternatives.",
            beside=of_kind("wind"),
        ),
    ] = ""
    N: Annotated[
        Action, About("Axial load", symbol="N", unit="kN", help="At the top. Compression is positive.", if_empty="")
    ] = 0.0
    e_b: Annotated[
        Offset,
        About("Eccentricity along b", symbol="e_b", unit="mm", help="From the centre, with its sign.", when=is_column),
    ] = 0.0
    e_t: Annotated[
        Offset, About("Eccentricity along t", symbol="e_t", unit="mm", help="From the centre, with its sign.")
    ] = 0.0
    w: Annotated[
        Number,
        Field(ge=-1000, le=1000),
        About(
            "Lateral pressure",
            symbol="w",
            unit="kN/m²",
            help="On one face at a time, always in the adverse sense.",
            beside=_is_typed_pressure,
        ),
    ] = 0.0
    zone: Annotated[
        Zone | None,
        About(
            "Wind from the site, on",
            help="Where the member stands, which gives c_p. Near a corner is within e/5 of it: e is the lesser of the "
            "building's width, at right angles to this wall, and twice its height. In two zones, choose the worse.",
            labels=_ZONE_LABELS,
            if_empty="Not chosen: type w or the coefficient",
            beside=of_kind("wind"),
            header="wind_zone",
        ),
    ] = None
    c_p: Annotated[
        Annotated[Number, Field(ge=-10, le=10)] | None,
        About(
            "Net coefficient",
            "c_p",
            help="In place of w, which is then c_p times the site's q_p.",
            beside=lambda load: load.get("kind") == "wind" and not load.get("zone"),
        ),
    ] = None
    z_e: Annotated[
        WindHeight | None,
        About(
            "Ground to its top",
            "z_e",
            "m",
            "For a free-standing wall or a parapet: from the ground, not from its base. Otherwise the building's height serves.",
            beside=_has_its_own_height,
        ),
    ] = None
    wall_length: Annotated[
        Annotated[Number, Field(ge=1, le=1_000_000)] | None,
        About(
            "Whole wall's length",
            "l_w",
            "mm",
            "From end to end. Left empty, it is taken as long, which is the worst.",
            if_empty="Long",
            beside=lambda load: load.get("kind") == "wind" and load.get("zone") == "free-standing",
            header="whole_wall_length",
        ),
    ] = None
    wall_height: Annotated[
        Length | None,
        About(
            "Whole wall's height",
            "h_w",
            "mm",
            "Where this member is one lift of a taller wall: the zones of wind follow from the whole height.",
            if_empty="h",
            shown="more",
            beside=lambda load: load.get("kind") == "wind" and load.get("zone") in FREE_STANDING,
            header="whole_wall_height",
        ),
    ] = None
    from_wall_end: Annotated[
        Annotated[Number, Field(ge=0, le=1_000_000)] | None,
        About(
            "From the wall's end",
            "a_w",
            "mm",
            "From the nearer end of the whole wall to the nearest part of this member. Left empty, 0, which is the worst.",
            if_empty="0",
            beside=lambda load: load.get("kind") == "wind" and load.get("zone") in FREE_STANDING,
        ),
    ] = None
    H: Annotated[
        Action,
        About(
            "Horizontal force",
            "H",
            "kN",
            "At the height z, always in the adverse sense.",
            shown="more",
            header="horizontal",
        ),
    ] = 0.0
    w_top: Annotated[
        Annotated[Number, Field(ge=-1000, le=1000)] | None,
        About(
            "Pressure at z",
            "w_top",
            "kN/m²",
            "The pressure runs from w at the base to this at the height z. Give 0 for retained earth. Left empty, it is w.",
            shown="more",
            beside=_is_typed_pressure,
        ),
    ] = None
    z: Annotated[
        Length | None,
        About(
            "Up to the height",
            "z",
            "mm",
            "From the base: where H acts and the pressure ends. Left empty, h.",
            shown="more",
        ),
    ] = None
    loaded_width: Annotated[
        Length | None,
        About(
            "Loaded width",
            "b_w",
            "mm",
            "The whole width that the pressure acts on, as with a gate or a panel. Left empty, the member's own face.",
            shown="more",
        ),
    ] = None
    along: Annotated[
        Along,
        About(
            "Acts along",
            help="The direction of this case's lateral load. On a column, either is tried along each axis in turn. "
            "On a wall, b is in its own plane, and H is then for the whole wall.",
            labels={"either": "Either axis", "b": "b", "t": "t"},
            shown="more",
        ),
    ] = "either"
    M_b: Annotated[
        Action,
        About(
            "Moment along b",
            symbol="M_b",
            unit="kNm",
            help="At the top. It adds to N e_b, with its sign.",
            shown="more",
            when=is_column,
        ),
    ] = 0.0
    M_t: Annotated[
        Action,
        About(
            "Moment along t",
            symbol="M_t",
            unit="kNm",
            help="At the top. It adds to N e_t, with its sign.",
            shown="more",
        ),
    ] = 0.0
    bearing_b: Annotated[
        Length | None,
        About(
            "Bearing along b",
            symbol="l_b",
            unit="mm",
            help="The size of the bearing. Left empty, bearing is not checked.",
            shown="more",
        ),
    ] = None
    bearing_t: Annotated[
        Length | None,
        About(
            "Bearing along t",
            symbol="l_t",
            unit="mm",
            help="The size of the bearing. Left empty, bearing is not checked.",
            shown="more",
        ),
    ] = None
    hinge_top: Annotated[
        Length | None,
        About(
            "Top hinge",
            "z_h1",
            "mm",
            "For a gate or bracket hung from the side: its moment builds up between its two hinges, by their heights.",
            shown="more",
            when=has_a_free_top,
        ),
    ] = None
    hinge_bottom: Annotated[
        Annotated[Number, Field(ge=0, le=100_000)] | None,
        About("Bottom hinge", "z_h2", "mm", "Its height above the base.", shown="more", when=has_a_free_top),
    ] = None
    psi0: Annotated[
        Fraction | None,
        About(
            "Combination factor",
            symbol="ψ_0",
            help="In place of the table's; 0.7 for snow above 1000 m.",
            shown="more",
            when=with_table("psi0"),
            beside=of_kind(*VARIABLE_KINDS),
        ),
    ] = None
    origin: Annotated[
        Text,
        Field(max_length=200),
        About(
            "Origin",
            help="The member above that the load comes from. Wind cases of different origins may act together.",
            shown="more",
        ),
    ] = ""
    from_above: FromAbove | None = None

    def moment(self, axis: str) -> float:
        """In kNm, about the centre of the section."""
        return self.N * self.e_b / 1000 + self.M_b if axis == "b" else self.N * self.e_t / 1000 + self.M_t

    @property
    def has_vertical(self) -> bool:
        return bool(self.N or self.M_b or self.M_t)

    @property
    def has_moment(self) -> bool:
        return bool(self.moment("b") or self.moment("t") or self.has_lateral)

    @property
    def follows_the_site(self) -> bool:
        return self.c_p is not None or self.zone is not None

    @property
    def is_free_standing(self) -> bool:
        return self.zone in FREE_STANDING

    @property
    def has_pressure(self) -> bool:
        return bool(self.w or self.w_top)

    @property
    def has_lateral(self) -> bool:
        return self.pushes_along("b") or self.pushes_along("t")

    def pushes_along(self, axis: str) -> bool:
        above = self.from_above
        if above and (getattr(above, f"V_{axis}") or getattr(above, f"M_w{axis}")):
            return True
        return bool(self.w or self.w_top or self.H) and self.along in (axis, "either")

    @property
    def is_concentrated(self) -> bool:
        """On a wall: its forces are whole, and not per metre."""
        return bool(self.from_above and self.from_above.concentrated)

    @property
    def thing(self) -> Thing | None:
        """What it follows from."""
        return None

    @property
    def is_blank(self) -> bool:
        """No force, moment or pressure was given, not even a zero."""
        return self.model_fields_set.isdisjoint(ACTIONS)


class Derived(Load):
    """A load case that follows from a beam, a floor or an opening. It is worked out afresh, and never stored."""

    part: str
    index: int
    is_whole: bool

    @property
    def is_concentrated(self) -> bool:
        return self.is_whole

    @property
    def thing(self) -> Thing:
        return self.part, self.index


class OnALintel(Load):
    """The weight of the masonry between the top of a wall and a lintel, at `head`. It is never stored."""

    head: float


class OverAnOpening(Derived, OnALintel):
    """That weight, as it follows from one opening."""


class WorkedOut(Load):
    """A load case whose pressure follows from the site or the soil. It is worked out afresh, and never stored."""


class EarthPressure(WorkedOut):
    """Its pressure is for the coefficient K. With the soil's design strength, the coefficient is K_d."""

    K: float
    K_d: float


class Carried(Part):
    """A column above, by its mark, whose characteristic loads arrive at this eccentricity."""

    mark: Annotated[
        Text,
        Field(max_length=60),
        About("Member above", help="Its characteristic loads and self weight come down to this one.", header="carries"),
    ]
    e_b: Annotated[
        Offset,
        About(
            "Eccentricity along b",
            symbol="e_b",
            unit="mm",
            help="Where the member above stands, from the centre of this one.",
            header="carried_e_b",
        ),
    ] = 0.0
    e_t: Annotated[
        Offset,
        About(
            "Eccentricity along t",
            symbol="e_t",
            unit="mm",
            help="Where the member above stands, from the centre of this one.",
            header="carried_e_t",
        ),
    ] = 0.0
    share: Annotated[
        Fraction | None,
        About(
            "Share",
            help="How much of the member above bears here, from 0 to 1. Left empty, all of it.",
            if_empty="1",
            header="carried_share",
        ),
    ] = None
    over_openings: Annotated[
        Flag | None,
        About(
            "Continues over the opening",
            help="For a wall above that ends within 300 mm of a jamb: whether its line load really runs on over it.",
            if_empty="Not stated",
            when=is_wall,
            header="carried_over_openings",
        ),
    ] = None
