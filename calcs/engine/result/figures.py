"""The numbers behind a result's pictures, in kN, kNm and mm. Drawing them is left to others."""

from typing import Any, NotRequired, TypedDict

Points = list[list[float]]


class ForcesAlong(TypedDict):
    """By level. `e` is None where nothing is compressed. With `like_both`, it stands for the other axis too."""

    axis: str
    depth: float
    M: list[float]
    V: list[float]
    e: list[float | None]
    like_both: NotRequired[bool]


class Forces(TypedDict):
    """`marked` is the level that governs."""

    combination: int
    check: str
    levels: list[float]
    marked: float
    N: list[float]
    axes: list[ForcesAlong]


class Interaction(TypedDict):
    """Points are (M, N). Curves are by method, the chosen one first."""

    axis: str
    curves: dict[str, Points]
    points: Points
    governing: list[float] | None


class Contour(TypedDict):
    """Points are (M_b, M_t)."""

    N: float
    point: list[float]
    curves: dict[str, Points]


class Strain(TypedDict):
    N: float
    along: str
    angle: float
    pivot: str
    depth: float
    edge_strain: float
    far_strain: float
    block_depth: float
    f_d: float
    f_yd: float
    bars: list[dict[str, float]]
    second_opinion: bool


class Spread(TypedDict):
    """Lengths along b, from the middle of the wall. It has reached `to` at `depth` below `height`."""

    stands: list[float]
    to: list[float]
    height: float
    depth: float
    slope: float


class YieldLineFigure(TypedDict):
    """Its ends are from the wall's left end and its base. `number` is its row in the work equation."""

    number: int
    ends: Points
    hogging: bool


class PanelFigure(TypedDict):
    """By edge. `regions` turn about the edges, with corners as shares of the length and height. Reactions are in kN/m.

    A mechanism that was searched for has `lines` instead, and the `peak` that moves most. Unless the wall
    `spans_two_ways`, it is that of the masonry above or below one opening.
    """

    edges: dict[str, str]
    regions: list[Points]
    reactions: dict[str, float]
    lines: NotRequired[list[YieldLineFigure]]
    peak: NotRequired[list[float]]
    spans_two_ways: NotRequired[bool]


class SectionFigure(TypedDict):
    """Of a pier with flanges that count. Points are along b and t, from the centre of its core.

    `counted` has the extents of the core and of each such flange. `compressed` has the polygons of the part that is centred
    on the `thrust`, where the vertical load governs.
    """

    counted: list[Points]
    centroid: list[float]
    thrust: list[float] | None
    compressed: list[Points]


class Figures(TypedDict, total=False):
    """`outline` holds the inputs that the plan and elevation show, by their names in a column file."""

    outline: dict[str, Any]
    # On a wall: where each concentrated load stands, and how it spreads.
    spreads: list[Spread]
    panel: PanelFigure
    section: SectionFigure
    forces: Forces
    interaction: list[Interaction]
    contour: Contour
    strain: Strain
