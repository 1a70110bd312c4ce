"""The characteristic loads, case by case, as the combinations need them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, NamedTuple

from calcs.engine.context import Context
from calcs.engine.inputs import WALL_STRIP, Load, Member
from calcs.engine.inputs.placing import whole_length
from calcs.engine.numbers import show
from calcs.engine.pad.working import OWN_RULE, Pad, plus
from calcs.engine.statics.lateral import Force, Hung, Profile, Ramp, TopForce, TopMoment, Uniform
from calcs.engine.statics.lifters import sitting_apart
from calcs.engine.statics.shape import Axis, Shape
from calcs.engine.statics.stiffening import edges_of
from calcs.engine.statics.stretches import PatchKey, patch_key, patches, spread_depth, stretch_name, stretches

# A wall up to this many thicknesses long is also checked as one piece.
SHORT_WALL = 4


class Lateral(NamedTuple):
    """The lateral loads of one shape: a size for each case, and last the permanent ones, which share a factor."""

    profile: Profile
    sizes: list[float]


@dataclass(frozen=True, slots=True)
class Loading:
    """On a column, or on one metre of a stretch of wall. Lists run by load case, and dicts by axis.

    A short wall has an `M` along b too, for the stretch that takes it as one piece.
    """

    N: list[float]
    M: dict[str, list[float]]
    lateral: dict[str, list[Lateral]]
    self_weight: float
    # The part of `M` that was given as a moment, and not as an eccentricity.
    couples: dict[str, list[float]] = field(default_factory=dict)
    # The cases of each thing that can lift alone.
    apart: tuple[tuple[int, ...], ...] = ()

    def vertical_effect(self, case: int) -> tuple[float, float, float]:
        """N, M_b and M_t."""
        moments = {axis: moments[case] for axis, moments in self.M.items()}
        for axis, laterals in self.lateral.items():
            moments[axis] += sum(sizes[case] for profile, sizes in laterals if profile.is_hung)
        return self.N[case], moments.get("b", 0.0), moments["t"]

    def pushes(self, case: int) -> bool:
        return any(each.sizes[case] for laterals in self.lateral.values() for each in laterals)


class Shares(NamedTuple):
    """What one metre of a stretch takes: of each load on a patch, and, through the lintels, of each line load."""

    of_patch: dict[PatchKey, float]
    through_lintels: float = 0.0


class Loads:
    """Every load on the member, whole, and the loading that they give to each stretch of it."""

    def __init__(self, ctx: Context, shape: Shape) -> None:
        self.ctx, self.shape = ctx, shape
        pad, member = ctx.pad, ctx.member
        self.N: list[float] = []
        self.M: dict[str, list[float]] = {axis.name: [] for axis in shape.axes}
        self._couples: dict[str, list[float]] = {axis.name: [] for axis in shape.axes}
        self._lateral: dict[str, dict[Profile, dict[int, float]]] = {axis.name: {} for axis in shape.axes}
        for case, load in enumerate(member.loads):
            self.N.append(pad.given(f"N_{case + 1}", load.N, "kN"))
            for axis in shape.axes:
                self._add_along(axis, case, load)
        self.self_weight = 0.0
        if any(load.kind != "design" for load in member.loads):
            density = pad.given("ρ_m", member.masonry.density or 0.0, "kN/m³")
            self.self_weight = pad.let("G_sw", density * shape.b * shape.t * shape.h, "kN", "Self weight")
        self.patches = patches(member)
        self.spreads = {key: patch.spread(member, ctx.tables) for key, patch in self.patches.items()}
        self._lengths = {key: self._spread_length(key) for key in self.patches}
        self.stretches = stretches(member, self.patches, self.spreads)
        # The index of the stretch that takes a short wall as one piece.
        self._one_piece = None
        # Nothing holds a free-standing wall in its own plane, however long it is.
        stands_free = member.has_free_top("t") and not edges_of(member).sides
        if self.patches and (stands_free or member.geometry.b <= SHORT_WALL * member.geometry.t):
            self._one_piece = len(self.stretches)
            self.stretches.append(whole_length(member))
        self._apart = tuple(sitting_apart(member).values()) if member.tie else ()
        self._loadings: dict[int, Loading] = {}

    def has_lateral(self, axis: str = "") -> bool:
        return any(not profile.is_hung for name in axis or self._lateral for profile in self._lateral[name])

    def varies_between_sections(self, axis: str) -> bool:
        """Whether a level between the top, mid-height and the base could be worse than they are, with no lateral load."""
        return bool(self.ctx.member.tie) or any(profile.is_hung for profile in self._lateral[axis])

    def shear_can_arise(self, axis: Axis) -> bool:
        by_moment = self.shape.mid_moment_ratio < 1 and not axis.free_top and any(self.M[axis.name])
        return bool(self._lateral[axis.name]) or by_moment

    def stretch_name(self, stretch: int) -> str:
        """Empty where the member is loaded alike from end to end."""
        if stretch == self._one_piece:
            return "the wall as one piece"
        return stretch_name(self.ctx.member, self.stretches[stretch]) if len(self.stretches) > 1 else ""

    def on(self, stretch: int) -> Loading:
        """While recording, the working is written afresh each time."""
        if stretch not in self._loadings or self.ctx.pad.recording:
            shares = self._shares(stretch)
            on_cases = self._on_cases(shares)
            lateral = {
                axis: [self._by_factor(profile, sizes, shares, on_cases) for profile, sizes in profiles.items()]
                for axis, profiles in self._lateral.items()
            }
            M = {axis: _shared(moments, on_cases) for axis, moments in self.M.items()}
            if self._one_piece is not None:
                M["b"] = self._in_plane_moments() if stretch == self._one_piece else [0.0] * len(self.N)
            couples = {axis: _shared(moments, on_cases) for axis, moments in self._couples.items()}
            self._loadings[stretch] = Loading(
                _shared(self.N, on_cases), M, lateral, self.self_weight, couples, self._apart
            )
        return self._loadings[stretch]

    def _add_along(self, axis: Axis, case: int, load: Load) -> None:
        pad, number, name = self.ctx.pad, case + 1, axis.name
        e, M = getattr(load, f"e_{name}"), getattr(load, f"M_{name}")
        couple = moment = pad.given(f"M_{name},{number}", M, "kNm")
        if e and load.N:
            arm = pad.given(f"e_{name},{number}", round(e, 2) if load.thing else e, "mm")
            eccentric = self.N[case] * pad.rounded(arm, e)
            text = f"{'Moment' if load.hinge_top else 'Top moment'} along {name} from load {number}"
            moment = pad.let(f"M_0{name},{number}", eccentric + moment if M else eccentric, "kNm", text)
        laterals = list(lateral_loads(pad, self.ctx.member, number, name, axis.width, self.shape.h, load))
        if load.hinge_top and moment:
            top = pad.given(f"z_h1,{number}", load.hinge_top, "mm")
            bottom = pad.given(f"z_h2,{number}", load.hinge_bottom or 0.0, "mm")
            laterals.append((Hung(top, bottom, number=number), abs(moment)))
            couple = moment = 0.0
        self.M[name].append(moment)
        self._couples[name].append(couple)
        for profile, size in laterals:
            self._lateral[name].setdefault(profile, {})[case] = size

    def _spread_length(self, key: PatchKey) -> float:
        ctx, pad, patch, spread = self.ctx, self.ctx.pad, self.patches[key], self.spreads[key]
        if not patch.is_concentrated:
            return spread.length
        sides = patch.stands.start - spread.start, patch.stands.length, spread.end - patch.stands.end
        left, middle, right = (pad.number(round(side, 1), "mm") for side in sides)
        angle, depth = ctx.tables.value("bearing", "spread-angle"), spread_depth(ctx.member, ctx.tables, patch.height)
        text = f"Spread of {patch.name}: at {angle:g}° to {show(depth)} mm down, or to the wall's end. Left, bearing, right"
        length = pad.rounded(left + middle + right, spread.length)
        return pad.let(f"l_ef,{patch.tag}", length, "mm", text, ctx.tables.source("bearing"))

    def _shares(self, index: int) -> Shares:
        if not self.patches:
            return Shares({})
        pad, member, stretch, of_patch = self.ctx.pad, self.ctx.member, self.stretches[index], {}
        text = f"Length that is checked: {self.stretch_name(index) or 'the whole wall'}"
        length = pad.let("l_s", stretch.length, "mm", text, OWN_RULE)
        for key, patch in self.patches.items():
            of_patch[key] = 0.0
            if (lap := stretch.lap(self.spreads[key])) > 1e-6:
                share = pad.let(f"l_lap,{patch.tag}", lap, "mm", f"Length of it under {patch.name}") / length
                if patch.is_concentrated:
                    share *= self.shape.b / self._lengths[key]
                of_patch[key] = pad.let(f"k_{patch.tag}", share, "", f"Share of {patch.name} on one metre")
        lintels = [
            share * self._half_width(i) / self.shape.b
            for i in range(len(member.openings))
            if (share := of_patch["openings", i])
        ]
        if not lintels:
            return Shares(of_patch)
        text = "Share of each line load that the lintels add"
        return Shares(of_patch, pad.let("k_l", reduce(plus, lintels), "", text, OWN_RULE))

    def _half_width(self, opening: int) -> float:
        return self.ctx.pad.given(f"b_o,O{opening + 1}", self.ctx.member.openings[opening].width, "mm") / 2

    def _on_cases(self, shares: Shares) -> list[float | None]:
        """None where a case is taken as it is."""
        of_line = 1 + shares.through_lintels if shares.through_lintels else None
        return [shares.of_patch.get(patch_key(case, load), of_line) for case, load in enumerate(self.ctx.member.loads)]

    def _by_factor(
        self, profile: Profile, sizes: dict[int, float], shares: Shares, on_cases: list[float | None]
    ) -> Lateral:
        loads = self.ctx.member.loads
        if shares.through_lintels and isinstance(profile, Uniform | Ramp) and profile.width != WALL_STRIP:
            # The openings' own width is not scaled by a loaded width.
            on_cases = [1 + shares.through_lintels * self.shape.b / profile.width] * len(loads)
        shared = _shared([sizes.get(case, 0.0) for case in range(len(loads))], on_cases)
        if profile.is_hung:
            return Lateral(profile, [*shared, 0.0])
        permanent = [size for size, load in zip(shared, loads, strict=True) if load.kind == "permanent"]
        variable = [0.0 if load.kind == "permanent" else size for size, load in zip(shared, loads, strict=True)]
        return Lateral(profile, [*variable, reduce(plus, permanent, 0.0)])

    def _in_plane_moments(self) -> list[float]:
        """About the middle of the wall, and per metre of it."""
        pad, member, moments = self.ctx.pad, self.ctx.member, []
        b = pad.given("b", member.geometry.b, "mm")
        lintels = sum(
            each.width / 2 * self.patches["openings", i].stands.centre for i, each in enumerate(member.openings)
        )
        for case, load in enumerate(member.loads):
            patch = self.patches.get(patch_key(case, load))
            if patch is None:
                arm = lintels / WALL_STRIP
            else:
                arm = patch.stands.centre * (1.0 if patch.is_concentrated else patch.stands.length / WALL_STRIP)
            moment = self.N[case] * pad.number(round(arm, 3), "mm") if arm and load.N else 0.0
            moment = plus(moment, pad.given(f"M_b,{case + 1}", load.M_b, "kNm"))
            moments.append(moment * self.shape.b / b if moment else 0.0)
        return moments


def lateral_loads(
    pad: Pad, member: Member, number: int, axis: str, face: float, h: float, load: Load
) -> Iterator[tuple[Profile, float]]:
    """What one case puts on the member along an axis, each with its characteristic size."""
    if not load.pushes_along(axis):
        return
    about: dict[str, Any] = {"number": number, "is_directed": not all(map(load.pushes_along, member.axes))}
    z = pad.given(f"z_{number}", load.z, "mm") if load.z else h
    if load.has_pressure:
        width = face
        if load.loaded_width:
            width = pad.given(f"b_w,{number}", load.loaded_width, "mm")
            if member.is_wall:
                width *= face / pad.given("b", member.geometry.b, "mm")
        at_base, at_z = abs(load.w), abs(load.w if load.w_top is None else load.w_top)
        most = max(at_base, at_z)
        size = pad.given(f"w_{number}" if at_base == most else f"w_top,{number}", most, "kN/m²")
        if at_base == at_z and z == h:
            yield Uniform(width, not load.loaded_width, **about), size
        else:
            yield Ramp(z, width, at_base / most, at_z / most, **about), size
    if load.H:
        yield Force(z, **about), pad.given(f"H_{number}", abs(load.H), "kN")
    if load.from_above:
        if member.has_free_top(axis) and (V := getattr(load.from_above, f"V_{axis}")):
            yield TopForce(h, **about), pad.given(f"V_{axis},{number}", V, "kN")
        if M := getattr(load.from_above, f"M_w{axis}"):
            yield TopMoment(**about), pad.given(f"M_w{axis},{number}", M, "kNm")


def _shared(values: list[float], shares: list[float | None]) -> list[float]:
    return [value if share is None else share * value for value, share in zip(values, shares, strict=True)]
