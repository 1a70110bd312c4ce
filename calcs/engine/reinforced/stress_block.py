"""The stress block of BS 5628-2 8.3.3.1 and PD 6697 6.3.6, solved for equilibrium. Only the outer rows bend."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy import ndarray

from calcs.engine.checks.rule import Outcome
from calcs.engine.context import Context
from calcs.engine.pad.arrays import Array, Value, anywhere, greatest, least, where
from calcs.engine.pad.working import OWN_RULE, Pad
from calcs.engine.reinforced.method import Method
from calcs.engine.reinforced.provisions import Provisions
from calcs.engine.reinforced.steel import Steel
from calcs.engine.statics.actions import NO_FORCE
from calcs.engine.statics.shape import Axis, Shape

COMPRESSED = 0.83
STRESS = "N/mm²"
CURVE_STEPS = 8
BOTH_AXES = (
    "Both axes are checked, since their steel may differ. The other moment is scaled by the ratio of the sides, or of "
    "the resistances if that is more, and the increase is at most the axis's own moment."
)


class Point(NamedTuple):
    """A block depth with its steel stresses: f_s1 compressive in the near row, f_s2 tensile in the far one."""

    d_c: Value
    f_s1: Value
    f_s2: Value

    def towards(self, other: "Point", share: float) -> "Point":
        d_c, f_s1, f_s2 = self
        return Point(
            d_c + (other.d_c - d_c) * share, f_s1 + (other.f_s1 - f_s1) * share, f_s2 + (other.f_s2 - f_s2) * share
        )


class Strip(NamedTuple):
    """The section as it bends along one axis."""

    width: float
    d: float
    d_2: float
    A_s: float
    f_d: float
    f_yd: float

    def N_d(self, point: Point) -> Value:
        """BS 5628-2 8.3.3.1.1 b): the axial resistance at a depth of the block."""
        return self.f_d * self.width * point.d_c + point.f_s1 * self.A_s - point.f_s2 * self.A_s

    def M_d(self, pad: Pad, point: Point, clause: str = "") -> Value:
        """BS 5628-2 8.3.3.1.1 b): the moment of resistance at a depth of the block."""
        d, d_2, (d_c, f_s1, f_s2) = self.d, self.d_2, point
        z = pad.let("z", pad.min(d - d_2 - d_c / 2, 0.95 * (d - d_2)), "mm", "Lever arm to the far row", clause)
        return self.f_d * self.width * d_c * (z - (d / 2 - d_2)) + (f_s1 + f_s2) * self.A_s * (d / 2 - d_2)

    def f_s1(self, d_c: float) -> float:
        """BS 5628-2 8.3.3.1.1: the compression in the near row."""
        return COMPRESSED * self.f_yd if d_c >= 2 * self.d_2 else 0.0

    def f_s2(self, d_c: float) -> float:
        """BS 5628-2 8.3.3.1.1: the tension in the far row."""
        if d_c <= self.d / 2:
            return self.f_yd
        return self.f_yd * (self.d - self.d_2 - d_c) / (self.d / 2 - self.d_2) if d_c < self.d - self.d_2 else 0.0

    def at(self, d_c: float) -> Point:
        return Point(d_c, self.f_s1(d_c), self.f_s2(d_c))

    def path(self) -> list[Point]:
        """Corners of the path along which N_d rises. Between two of them, every quantity in N_d is linear."""
        points = [Point(0.0, -self.f_yd, self.f_yd)]
        for d_c in sorted({0.0, 2 * self.d_2, self.d / 2, self.d - self.d_2, self.d}):
            if d_c == 2 * self.d_2:
                points.append(Point(d_c, 0.0, self.f_s2(d_c)))
            points.append(self.at(d_c))
        return [*points, Point(self.d, COMPRESSED * self.f_yd, -COMPRESSED * self.f_yd)]


def strip_of(axis: Axis, steel: Steel, provisions: Provisions) -> Strip:
    return Strip(axis.width, axis.depth, steel.inset[axis.name], steel.row[axis.name], provisions.f_d, provisions.f_yd)


class StressBlock(Method):
    name = "stress-block"
    biaxial_clause = "BS 5628-2 8.3.3.1.2; unconfirmed"

    def __init__(self, ctx: Context, shape: Shape, steel: Steel, provisions: Provisions) -> None:
        super().__init__(ctx, shape, steel, provisions)
        self.clause = provisions.clauses.stress_block
        self.strips = {axis.name: strip_of(axis, steel, provisions) for axis in shape.axes}
        # By axis: N_d, d_c, f_s1 and f_s2 at the corners of the path.
        self._paths: dict[str, Array] = {}
        for name, strip in self.strips.items():
            plain = Strip(*map(float, strip))
            self._paths[name] = np.array([(plain.N_d(point), *point) for point in plain.path()]).T

    def squash_load(self) -> float:
        """BS 5628-2 8.3.3.1.1: the axial resistance with the whole section compressed."""
        pad, provisions = self.pad, self.provisions
        N_Rd = (
            provisions.f_d * self.shape.b * self.shape.t
            + 2 * pad.min(*self.steel.row.values()) * COMPRESSED * provisions.f_yd
        )
        return pad.let("N_Rd", N_Rd, "kN", "Squash load, with the two outer rows", f"{self.clause}; unconfirmed")

    def inner_tension(self, axis: Axis) -> float:
        """What the bars between the outer rows can take. They lie evenly about the centre, so they add no moment."""
        return (self.steel.area - 2 * self.steel.row[axis.name]) * self.provisions.f_yd

    def solve(self, axis: Axis, N: Value) -> tuple[Point, Value]:
        """The point of the path at N, and whether there is one."""
        N = N if type(N) is ndarray else float(N)
        N = where(N >= 0, N, least(0.0, N + float(self.inner_tension(axis))))
        loads, *corners = self._paths[axis.name]
        found = [np.interp(N, loads, each) for each in corners]
        return Point(*(found if type(N) is ndarray else map(float, found))), (loads[0] <= N) & (N <= loads[-1])

    def block_depth(self, axis: Axis, N: float) -> float | None:
        point, is_found = self.solve(axis, N)
        return point.d_c if is_found else None

    def moment(self, axis: Axis, N: Value) -> Value:
        pad, strip = self.pad, self.strips[axis.name]
        pad.along(axis.name)
        point, is_found = self.solve(axis, N)
        if not anywhere(is_found):
            return self.no_moment()
        if pad.recording:
            text = "Axial resistance at this depth: equal to the load"
            if N < 0 and self.inner_tension(axis) > NO_FORCE:
                pad.let("N_inner", pad.min(-N, self.inner_tension(axis)), "kN", "Tension in the inner bars", OWN_RULE)
                text += ", less that"
            point = self._point_lines(strip, point)
            pad.let("N_d", strip.N_d(point), "kN", text, self.clause)
        return pad.let(
            "M_Rd,{a}",
            where(is_found, strip.M_d(pad, point, self.clause), 0.0),
            "kNm",
            "Moment of resistance along {a}",
            self.clause,
        )

    def _point_lines(self, strip: Strip, point: Point) -> Point:
        pad, clause = self.pad, self.clause
        d_c = pad.let("d_c", point.d_c, "mm", "Depth of the block at which N_d equals the load", "Solved")
        if abs(strip.f_s1(d_c) - point.f_s1) > 1e-6:
            f_s1 = pad.let("f_s1", point.f_s1, STRESS, "Compression in the near row, as equilibrium needs", "Own rule")
        else:
            f_s1 = _near_row(pad, strip, d_c, clause)
        if abs(strip.f_s2(d_c) - point.f_s2) > 1e-6:
            f_s2 = pad.let("f_s2", point.f_s2, STRESS, "The far row is compressed, as equilibrium needs", "Unconfirmed")
        else:
            f_s2 = _far_row(pad, strip, d_c, clause)
        return Point(d_c, f_s1, f_s2)

    def _alpha(self, N: Value) -> Value:
        """BS 5628-2 8.3.3.1.2: the biaxial coefficient α."""
        pad, shape = self.pad, self.shape
        level = pad.max(0, N / (self.provisions.f_k * shape.b * shape.t))
        level = pad.let("ν", level, "", "Level of axial load", self.biaxial_clause)
        return self.ctx.across(
            "α", "", "Biaxial coefficient", "biaxial", "alpha", level, field="code", mend="", open_top=True
        )

    def biaxial(self, N: Value, M_b: Value, M_t: Value) -> Outcome:
        """BS 5628-2 8.3.3.1.2: an increased moment along each axis in turn.

        The code scales the other moment by the ratio of the sides, and checks the axis whose own is then the greater.
        We check both, so the increase is taken as no more than the axis's own moment: a trace then adds only a trace.
        """
        pad, shape, clause, alpha = self.pad, self.shape, self.biaxial_clause, self._alpha(N)
        resistances = []
        for axis in shape.axes:
            pad.along(axis.name)
            pad.heading("Resistance along {a}", axis.name)
            resistances.append(self.moment(axis, N))
        outcomes = []
        for axis, M, M_o, M_Rd, M_Ro in zip(
            shape.axes, (M_b, M_t), (M_t, M_b), resistances, resistances[::-1], strict=True
        ):
            pad.along(axis.name)
            pad.heading("Increased moment along {a}", axis.name)
            ratio = axis.depth / axis.width
            if anywhere(is_stronger := (M_Ro > 0) & (M_Rd > ratio * M_Ro * (1 + 1e-9))):
                ratio = where(is_stronger, M_Rd / greatest(M_Ro, NO_FORCE), ratio)
            increased = pad.let("M′_{a}", M + pad.min(alpha * ratio * M_o, M), "kNm", "Increased moment", clause)
            outcomes.append(Outcome(increased, M_Rd))
        pad.note(BOTH_AXES, OWN_RULE)
        along_b, along_t = outcomes
        is_t = (along_t.rank > along_b.rank) | ((along_t.rank == along_b.rank) & (along_t.demand > along_b.demand))
        return Outcome(where(is_t, along_t.demand, along_b.demand), where(is_t, along_t.resistance, along_b.resistance))

    def curve(self, axis: Axis) -> list[tuple[float, float]]:
        strip, quiet = Strip(*map(float, self.strips[axis.name])), Pad()
        corners = strip.path()
        points = [a.towards(b, i / CURVE_STEPS) for a, b in pairwise(corners) for i in range(CURVE_STEPS)]
        curve = [(strip.N_d(point), strip.M_d(quiet, point)) for point in (*points, corners[-1])]
        if (inner := float(self.inner_tension(axis))) <= NO_FORCE:
            return curve
        M_0 = strip.M_d(quiet, self.solve(axis, 0.0)[0])
        in_tension = [(N - inner, M) for N, M in curve if N < 0]
        return [*in_tension, (-inner, M_0), (0.0, M_0), *((N, M) for N, M in curve if N > 0)]


def _near_row(pad: Pad, strip: Strip, d_c: float, clause: str) -> float:
    f_s1 = strip.f_s1(d_c)
    case = "d_c is at least 2 d_{a}" if f_s1 else "d_c is under 2 d_{a}"
    return pad.let("f_s1", f_s1, STRESS, f"Compression in the near row: {case}", clause)


def _far_row(pad: Pad, strip: Strip, d_c: float, clause: str) -> float:
    f_s2 = strip.f_s2(d_c)
    if d_c <= strip.d / 2:
        case, clause = "d_c is not over {a}/2", "Unconfirmed"
    elif f_s2:
        case = "d_c is between {a}/2 and {a} − d_{a}"
    else:
        case, clause = "d_c is at least {a} − d_{a}", "Unconfirmed"
    return pad.let("f_s2", f_s2, STRESS, f"Tension in the far row: {case}", clause)


def hand_check(ctx: Context, strip: Strip, depth: float, clause: str) -> tuple[float, float]:
    """N_d and M_d at a depth that the engineer chose."""
    pad = ctx.pad
    d_c = pad.given("d_c,trial", depth, "mm")
    pad.along("t")
    point = Point(d_c, _near_row(pad, strip, d_c, clause), _far_row(pad, strip, d_c, clause))
    N_d = pad.let("N_trial", strip.N_d(point), "kN", "Axial resistance at the trial depth", clause)
    return N_d, pad.let(
        "M_trial", strip.M_d(pad, point, clause), "kNm", "Moment of resistance at the trial depth", clause
    )
