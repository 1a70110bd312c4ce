"""The whole member."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field

from calcs.engine.inputs.declaring.about import About, Group, Part
from calcs.engine.inputs.declaring.values import (
    Paragraphs,
    Text,
    Whole,
)
from calcs.engine.inputs.parts.carried import MAX_BEAMS, MAX_FLOORS, Beam, Floor, TieDown
from calcs.engine.inputs.parts.flanges import MAX_FLANGES, Flange
from calcs.engine.inputs.parts.geometry import Geometry
from calcs.engine.inputs.parts.loads import MAX_LOADS, MAX_RESOLVED_LOADS, Carried, FromAbove, Load
from calcs.engine.inputs.parts.masonry import Masonry, OuterLeaf
from calcs.engine.inputs.parts.options import Options, Overrides
from calcs.engine.inputs.parts.reinforcement import Reinforcement
from calcs.engine.inputs.parts.site import Retained, Site
from calcs.engine.inputs.parts.walls import MAX_OPENINGS, MAX_POSTS, BedJointSteel, BondedPier, Opening, Post

FORMAT = 1
# The length of wall that is checked.
WALL_STRIP = 1000.0
MAX_NOTES = 2000
MemberKind = Literal["column", "wall"]


class Member(Part):
    format: Annotated[Whole, Field(ge=1)] = FORMAT
    mark: Annotated[
        Text,
        Field(max_length=60),
        About(
            "Mark",
            help="The name on the drawings, such as C1.",
            aliases=("column", "ref", "reference", "pier", "column mark", "id"),
        ),
    ] = ""
    code: Annotated[Text, Field(max_length=60), About("Design code", aliases=("design code",))]
    member: Annotated[
        MemberKind,
        About(
            "Member",
            help="A wall has its loads per metre run. Under a load along b, it is checked in its own plane too.",
        ),
    ] = "column"
    description: Annotated[
        Text, Field(max_length=200), About("Description", help="What it is, in a line. Home searches it.", shown="more")
    ] = ""
    location: Annotated[
        Text,
        Field(max_length=200),
        About("Location", help="Such as the level, the grid and the drawing.", shown="more"),
    ] = ""
    notes: Annotated[
        Paragraphs,
        Field(max_length=MAX_NOTES),
        About(
            "Notes",
            help="Printed on the sheet: where the loads come from, and so on.",
            shown="more",
            header="sheet_notes",
        ),
    ] = ""
    geometry: Annotated[Geometry, Group("Geometry")]
    masonry: Annotated[Masonry, Group("Masonry")]
    flanges: Annotated[
        list[Flange], Field(max_length=MAX_FLANGES), Group("Bonded walls", "Bonded wall", "flange", "W")
    ] = []
    outer_leaf: Annotated[OuterLeaf | None, Group("Outer leaf", "Outer leaf", "outer")] = None
    reinforcement: Annotated[Reinforcement | None, Group("Reinforcement")] = None
    loads: Annotated[list[Load], Field(max_length=MAX_RESOLVED_LOADS), Group("Load cases", row="Load")] = []
    carries: Annotated[list[Carried], Field(max_length=MAX_LOADS), Group("Carried members", row="Carried member")] = []
    beams: Annotated[list[Beam], Field(max_length=MAX_BEAMS), Group("Beams", "Beam", "beam", "B")] = []
    floors: Annotated[list[Floor], Field(max_length=MAX_FLOORS), Group("Floors", "Floor", "floor", "F")] = []
    openings: Annotated[
        list[Opening], Field(max_length=MAX_OPENINGS), Group("Openings", "Opening", "opening", "O")
    ] = []
    posts: Annotated[list[Post], Field(max_length=MAX_POSTS), Group("Wind posts", "Wind post", "post", "P")] = []
    bed_joint_steel: Annotated[BedJointSteel | None, Group("Bed-joint steel", "Bed-joint steel", "bed_steel")] = None
    tie_down: Annotated[TieDown | None, Group("Holding-down strap", "Strap", "tie")] = None
    retains: Annotated[Retained | None, Group("Retained earth", "Retained earth", "soil")] = None
    site: Annotated[Site | None, Group("Site", "Site", "site")] = None
    options: Annotated[Options, Group("Options")] = Options()
    overrides: Annotated[Overrides, Group("Overrides")] = Overrides()
    # By path: what was typed, where that is a sum or a mix and not the value itself. `read_member` fills it in.
    sums: dict[str, str] = {}

    @property
    def is_wall(self) -> bool:
        return self.member == "wall"

    @property
    def whole_wall(self) -> "Member":
        """Itself, unless it is a pier of a wall with openings."""
        return self

    @property
    def offset(self) -> float:
        """Of its centre, from that of the whole wall."""
        return 0.0

    @property
    def jambs(self) -> list[tuple[int, Opening]]:
        """The openings that are beside its ends, each with its place in the list."""
        return [(index, opening) for index, opening in enumerate(self.openings) if opening.side]

    @property
    def open_sides(self) -> list[str]:
        return [opening.side for opening in self.openings if opening.side]

    @property
    def inside_openings(self) -> list[tuple[int, Opening]]:
        """From left to right."""
        found = [(index, opening) for index, opening in enumerate(self.openings) if opening.is_inside]
        return sorted(found, key=lambda each: each[1].x or 0.0)

    def head_of(self, opening: Opening) -> float:
        return opening.height or self.geometry.h

    @property
    def per(self) -> str:
        """What follows the unit of a force or moment."""
        return "/m" if self.is_wall else ""

    @property
    def checked_length(self) -> float:
        """Along b: the whole of a column, and one metre of a wall. Forces are for this length."""
        return WALL_STRIP if self.is_wall else self.geometry.b

    def face(self, axis: str) -> float:
        """The width that a pressure along this axis acts on."""
        return self.geometry.t if axis == "b" else self.checked_length

    def is_per_metre(self, load: Load) -> bool:
        return self.is_wall and not load.is_concentrated

    @property
    def tie(self) -> TieDown | None:
        """Bars hold a reinforced member down, so it gets no help from one."""
        return None if self.reinforcement else self.tie_down

    @property
    def is_non_structural(self) -> bool:
        return self.options.non_structural_panel and self.is_wall and not self.reinforcement

    @property
    def thinner_side(self) -> float:
        return min(self.geometry.b, self.geometry.t)

    @property
    def axes(self) -> str:
        """Those along which it is checked."""
        return "t" if self.is_wall else "bt"

    def has_free_top(self, axis: str) -> bool:
        """A wall that nothing restrains across its top is not restrained along it either."""
        g = self.geometry
        return g.top_t == "free" if axis == "t" else g.top_b == "free" or (self.is_wall and g.top_t == "free")

    @property
    def checked_axes(self) -> str:
        """The same, but for a column that stands for a wall in its own plane."""
        return self.axes

    @property
    def bent_axes(self) -> str:
        """Those along which flexure is checked."""
        return self.checked_axes

    def is_pushed_in_plane_by(self, load: Load) -> bool:
        """On a wall, such a load is whole and not per metre."""
        return load.along == "b" and self.is_wall and bool(load.has_pressure or load.H)

    @property
    def is_loaded_in_plane(self) -> bool:
        """By a load of its own, or by a member above. With bars, or an opening inside it, a wall cannot be checked that way."""
        from_above = self.is_wall and any(load.from_above and self.is_pushed_by(load, "b") for load in self.loads)
        return any(map(self.is_pushed_in_plane_by, self.loads)) or (
            from_above and not (self.inside_openings or self.reinforcement)
        )

    @property
    def soil_above(self) -> list[FromAbove]:
        """What is retained by the walls that stand on this one."""
        return [load.from_above for load in self.loads if load.from_above and load.from_above.soil_side]

    @property
    def has_bars_near_one_face(self) -> bool:
        return bool(self.reinforcement and self.reinforcement.face)

    @property
    def wind_posts(self) -> list[Post]:
        """Without the bonded piers that a design takes as supports."""
        return [post for post in self.posts if not isinstance(post, BondedPier)]

    def is_pushed_by(self, load: Load, axes: str = "") -> bool:
        """Along any of these axes, or of those that are checked. A restrained top takes the shear from above."""
        above = load.from_above
        if self.is_pushed_in_plane_by(load) and "b" in (axes or "b"):
            return True
        for axis in axes or self.axes:
            if (load.w or load.w_top or load.H) and load.along in (axis, "either") and axis in self.axes:
                return True
            if above and (getattr(above, f"M_w{axis}") or (getattr(above, f"V_{axis}") and self.has_free_top(axis))):
                return True
        return False

    @property
    def lateral_loads(self) -> list[Load]:
        return [load for load in self.loads if self.is_pushed_by(load)]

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

    def as_typed(self) -> dict[str, Any]:
        """The same, with each sum in place of its value."""
        data = self.to_dict()
        for path, text in data.pop("sums", {}).items():
            *steps, name = path.split(".")
            part: Any = data
            for step in steps:
                part = part[int(step) if step.isdecimal() else step]
            part[name] = text
        return data
