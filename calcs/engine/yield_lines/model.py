"""What the search is given, and what it finds.

Everything is in N and mm: moments in Nmm/mm and pressures in N/mm². x is from the wall's left end, and y is up from its
base. A displacement is positive in the direction of a positive load.
"""

from typing import Literal, NamedTuple

from calcs.engine.errors import NoConvergenceError

Support = Literal["free", "simple", "fixed"]


class SearchError(NoConvergenceError):
    """The search gave no mechanism, so the wall has no known resistance. The message says why."""


class Hole(NamedTuple):
    """It may reach any edge of the wall, which then has no support across it."""

    x0: float
    x1: float
    y0: float
    y1: float


class Zone(NamedTuple):
    """m_1 is the moment of resistance of a line along the bed joints, and m_2 of a line across them."""

    x0: float
    x1: float
    y0: float
    y1: float
    m_1: float
    m_2: float


class WeakJoint(NamedTuple):
    """A stretch of one bed joint that resists no more than m_1."""

    x0: float
    x1: float
    y: float
    m_1: float


class BaseJoint(NamedTuple):
    """A stretch of the base, which slides under a shear of v on each millimetre."""

    x0: float
    x1: float
    v: float
    name: str = "The base"


class OverAPost(NamedTuple):
    """The wall's moment over the post at x is no more than m_2."""

    x: float
    m_2: float


class Pressure(NamedTuple):
    """From w0 at y0 to w1 at y1. It acts on the masonry only, and adds to any other pressure there."""

    x0: float
    x1: float
    y0: float
    y1: float
    w0: float
    w1: float
    name: str = "Pressure"


class LineLoad(NamedTuple):
    """Horizontal or vertical, from q0 at (x0, y0) to q1 at (x1, y1). All of it must be on masonry, or on its edge."""

    x0: float
    y0: float
    x1: float
    y1: float
    q0: float
    q1: float
    name: str = "Line load"


class Panel(NamedTuple):
    """A post supports the full height, and the wall is continuous over it. A later zone overrides an earlier one.

    With no `base_joints`, a base that is supported cannot slide. With any, only they resist its sliding.
    """

    length: float
    height: float
    left: Support
    right: Support
    top: Support
    base: Support
    holes: tuple[Hole, ...] = ()
    posts: tuple[float, ...] = ()
    zones: tuple[Zone, ...] = ()
    weak_joints: tuple[WeakJoint, ...] = ()
    pressures: tuple[Pressure, ...] = ()
    lines: tuple[LineLoad, ...] = ()
    base_joints: tuple[BaseJoint, ...] = ()
    over_posts: tuple[OverAPost, ...] = ()

    @property
    def loads(self) -> tuple[Pressure | LineLoad, ...]:
        return (*self.pressures, *self.lines)

    @property
    def parts(self) -> tuple[Hole | Zone | Pressure | LineLoad, ...]:
        """All that has both an extent along the wall and one up it."""
        return (*self.holes, *self.zones, *self.loads)


class YieldLine(NamedTuple):
    """work = m × length × rotation. A hogging line opens on the face that a positive load pushes on."""

    x0: float
    y0: float
    x1: float
    y1: float
    length: float
    m: float
    rotation: float
    is_hogging: bool
    work: float


class Slide(NamedTuple):
    """Of one stretch of the base. work = v × its length × displacement, which is the mean along it."""

    joint: BaseJoint
    displacement: float
    work: float


class ExternalWork(NamedTuple):
    """All the loads of one name and sign. work = load × displacement, which is the mean, weighted by the load."""

    name: str
    load: float
    displacement: float
    work: float


class Discontinuity(NamedTuple):
    """A yield line, or an edge of the masonry, that runs to the right or straight up. A hogging rotation is positive.

    The steps are in displacement at its ends, on crossing from its right to its left. A hinge resists no moment.
    """

    x0: float
    y0: float
    x1: float
    y1: float
    rotation: float
    step0: float
    step1: float
    is_hinge: bool


class Mechanism(NamedTuple):
    """factor = internal_work / external_work, with nothing taken off for the grid. `peak` moves most, by 1 mm.

    The internal work is that of the `lines` and the `slides`. The factor is 0 if the wall moves with no resistance.
    It is infinite, with no lines, if no load can do work.
    """

    factor: float
    lines: tuple[YieldLine, ...]
    internal_work: float
    external: tuple[ExternalWork, ...]
    peak: tuple[float, float]
    nodes: int
    discontinuities: tuple[Discontinuity, ...] = ()
    slides: tuple[Slide, ...] = ()

    @property
    def external_work(self) -> float:
        return sum(row.work for row in self.external)
