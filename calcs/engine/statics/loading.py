"""The characteristic loads, case by case, as the combinations need them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

from calcs.engine.context import Context
from calcs.engine.inputs import Load
from calcs.engine.pad.working import OWN_RULE, Pad, plus
from calcs.engine.statics.lateral import Profile, TopForce, TopMoment, Uniform
from calcs.engine.statics.shape import Axis, Shape
from calcs.engine.statics.stretches import Extent, footing, spreads, stretch_name, stretches


class Lateral(NamedTuple):
    """The lateral loads of one shape: a size for each case, and last the permanent ones, which share a factor."""

    profile: Profile
    sizes: list[float]


@dataclass(frozen=True, slots=True)
class Loading:
    """On a column, or on one metre of a stretch of wall. Lists run by load case, and dicts by axis."""

    N: list[float]
    M: dict[str, list[float]]
    lateral: dict[str, list[Lateral]]
    self_weight: float

    def vertical_effect(self, case: int) -> tuple[float, float, float]:
        """N, M_b and M_t at the top."""
        return self.N[case], self.M["b"][case] if "b" in self.M else 0.0, self.M["t"][case]

    def pushes(self, case: int) -> bool:
        return any(each.sizes[case] for laterals in self.lateral.values() for each in laterals)


class Loads:
    """Every load on the member, whole, and the loading that they give to each stretch of it."""

    def __init__(self, ctx: Context, shape: Shape) -> None:
        self.ctx, self.shape = ctx, shape
        pad, member = ctx.pad, ctx.member
        self.N: list[float] = []
        self.M: dict[str, list[float]] = {axis.name: [] for axis in shape.axes}
        self._lateral: dict[str, dict[Profile, dict[int, float]]] = {axis.name: {} for axis in shape.axes}
        for case, load in enumerate(member.loads):
            self.N.append(pad.given(f"N_{case + 1}", load.N, "kN"))
            for axis in shape.axes:
                self.M[axis.name].append(self._top_moment(case, load, axis.name))
                for profile, size in lateral_loads(pad, case + 1, load, axis.name, axis.width, axis.free_top):
                    self._lateral[axis.name].setdefault(profile, {})[case] = size
        self.self_weight = 0.0
        if any(load.kind != "design" for load in member.loads):
            density = pad.given("ρ_m", member.masonry.density or 0.0, "kN/m³")
            self.self_weight = pad.let("G_sw", density * shape.b * shape.t * shape.h, "kN", "Self weight")
        self.spreads = spreads(member, ctx.tables)
        self._lengths = {case: self._spread_length(case, extent) for case, extent in self.spreads.items()}
        self.stretches = stretches(member, self.spreads)
        self._loadings: dict[int, Loading] = {}

    def has_lateral(self, axis: str = "") -> bool:
        return bool(self._lateral[axis]) if axis else any(self._lateral.values())

    def shear_can_arise(self, axis: Axis) -> bool:
        by_moment = self.shape.mid_moment_ratio < 1 and not axis.free_top and any(self.M[axis.name])
        return self.has_lateral(axis.name) or by_moment

    def stretch_name(self, stretch: int) -> str:
        """Empty where the member is loaded alike from end to end."""
        return stretch_name(self.ctx.member, self.stretches[stretch]) if len(self.stretches) > 1 else ""

    def on(self, stretch: int) -> Loading:
        """While recording, the working is written afresh each time."""
        if stretch not in self._loadings or self.ctx.pad.recording:
            shares = self._shares(self.stretches[stretch])
            lateral = {
                axis: [Lateral(profile, self._by_factor(sizes, shares)) for profile, sizes in profiles.items()]
                for axis, profiles in self._lateral.items()
            }
            M = {axis: _shared(moments, shares) for axis, moments in self.M.items()}
            self._loadings[stretch] = Loading(_shared(self.N, shares), M, lateral, self.self_weight)
        return self._loadings[stretch]

    def _top_moment(self, case: int, load: Load, axis: str) -> float:
        pad, number = self.ctx.pad, case + 1
        e, M = getattr(load, f"e_{axis}"), getattr(load, f"M_{axis}")
        moment = pad.given(f"M_{axis},{number}", M, "kNm")
        if not (e and load.N):
            return moment
        eccentric = self.N[case] * pad.given(f"e_{axis},{number}", e, "mm")
        text = f"Top moment along {axis} from load {number}"
        return pad.let(f"M_0{axis},{number}", eccentric + moment if M else eccentric, "kNm", text)

    def _spread_length(self, case: int, extent: Extent) -> float:
        ctx, load, number = self.ctx, self.ctx.member.loads[case], case + 1
        pad, stands = ctx.pad, footing(ctx.member, load)
        if not (load.is_concentrated and stands):
            return extent.length
        left, right = (
            pad.number(round(side, 6), "mm") for side in (stands.start - extent.start, extent.end - stands.end)
        )
        angle, depth = (ctx.tables.value("bearing", row) for row in ("spread-angle", "spread-depth"))
        text = f"Load {number} spreads at {angle:g}° to a depth of {depth:g} h, or to the end of the wall"
        length = left + pad.number(round(stands.length, 6), "mm") + right
        return pad.let(f"l_ef,{number}", length, "mm", text, ctx.tables.source("bearing"))

    def _shares(self, stretch: Extent) -> dict[int, float]:
        """For each load that does not run from end to end, the share of it that one metre of this stretch takes."""
        if not self.spreads:
            return {}
        pad, shares = self.ctx.pad, {}
        text = f"Stretch that is checked: {stretch_name(self.ctx.member, stretch)}"
        length = pad.let("l_s", stretch.length, "mm", text, OWN_RULE)
        for case, extent in self.spreads.items():
            shares[case] = 0.0
            if (lap := stretch.lap(extent)) > 1e-6:
                share = pad.let(f"l_lap,{case + 1}", lap, "mm", f"Length of it under load {case + 1}") / length
                if self.ctx.member.loads[case].is_concentrated:
                    share *= self.shape.b / self._lengths[case]
                shares[case] = pad.let(f"k_{case + 1}", share, "", f"Share of load {case + 1} on one metre")
        return shares

    def _by_factor(self, sizes: dict[int, float], shares: dict[int, float]) -> list[float]:
        loads = self.ctx.member.loads
        shared = _shared([sizes.get(case, 0.0) for case in range(len(loads))], shares)
        permanent = [size for size, load in zip(shared, loads, strict=True) if load.kind == "permanent"]
        variable = [0.0 if load.kind == "permanent" else size for size, load in zip(shared, loads, strict=True)]
        return [*variable, reduce(plus, permanent, 0.0)]


def lateral_loads(
    pad: Pad, number: int, load: Load, axis: str, face: float, free_top: bool
) -> Iterator[tuple[Profile, float]]:
    """What one case puts on the member along an axis, each with its characteristic size."""
    if load.w:
        yield Uniform(face), pad.given(f"w_{number}", abs(load.w), "kN/m²")
    if load.from_above:
        if free_top and (V := getattr(load.from_above, f"V_{axis}")):
            yield TopForce(), pad.given(f"V_{axis},{number}", V, "kN")
        if M := getattr(load.from_above, f"M_w{axis}"):
            yield TopMoment(), pad.given(f"M_w{axis},{number}", M, "kNm")


def _shared(values: list[float], shares: dict[int, float]) -> list[float]:
    return [shares[case] * value if case in shares else value for case, value in enumerate(values)]
