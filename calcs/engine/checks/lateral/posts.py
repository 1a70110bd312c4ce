"""Wind posts. Each takes every lateral load on its width, over the full height, as a simple span or a cantilever."""

from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from calcs.engine.checks.lateral.cases import LateralCase, name_combination
from calcs.engine.checks.lateral.loads import Pushing
from calcs.engine.checks.search import Survey
from calcs.engine.context import Context
from calcs.engine.inputs import Member, Post
from calcs.engine.inputs.layout.edges import edges_of
from calcs.engine.numbers import UNITS, show, show_at_least, show_utilisation
from calcs.engine.pad.arrays import Value, plus, size_of
from calcs.engine.pad.formulas import times
from calcs.engine.pad.working import OWN_RULE, Pad
from calcs.engine.result import Check
from calcs.engine.statics.profiles import PINNED_BASE, Horizontal, Pressure, Span, Uniform

STEPS = 200
WIDTH = (
    "A post takes the load on half the distance to the next vertical support on each side, measured across openings. "
    "Towards a free end it takes the whole distance, and half of any opening beyond."
)
_LATERAL: dict[str, Any] = {"axis": "t", "is_reversible": True, "is_lateral": True}


class Width(NamedTuple):
    """`overhang` is what the lever of a free end adds, where no top support takes the load on it."""

    left: float
    right: float
    overhang: float
    is_between_bays: bool


class Actions(NamedTuple):
    """On one millimetre of width. `EI_delta` is the deflection times EI, under the characteristic loads."""

    case: LateralCase
    y: float
    M: float
    at_base: float
    at_top: float
    EI_delta: float


class Needs(NamedTuple):
    """What one post must be good for."""

    number: int
    post: Post
    width: float
    M: float
    I_min: float
    at_base: float
    at_top: float

    @property
    def in_bending(self) -> float | None:
        return self.M / (self.post.moment_resistance * UNITS["kNm"]) if self.post.moment_resistance else None

    @property
    def in_deflection(self) -> float | None:
        return self.I_min / (self.post.I * UNITS["cm⁴"]) if self.post.I else None

    @property
    def specification(self) -> str:
        at_base, at_top = (show_at_least(V / UNITS["kN"]) for V in (self.at_base, self.at_top))
        ends = f"end reactions of {at_base} kN at the base and {at_top} kN at the top"
        if not self.at_top:
            ends = f"a base that is fixed for that moment and a shear of {at_base} kN"
        moment, I_min = show_at_least(self.M / UNITS["kNm"]), show_at_least(self.I_min / UNITS["cm⁴"])
        return f"a design moment of {moment} kNm, an I of at least {I_min} cm⁴, and {ends}"


def width_of(wall: Member, post: Post) -> Width:
    g, edges = wall.geometry, edges_of(wall)
    supports = [other.x for other in wall.posts if other is not post]
    beyond = {str(opening.side): opening.width / 2 for _, opening in wall.jambs}
    bays, overhangs = [], []
    for side, end, sign in (("left", 0.0, -1), ("right", g.b, 1)):
        distances = [sign * (x - post.x) for x in supports if sign * (x - post.x) > 0]
        distances += [abs(end - post.x)] * (getattr(edges, side) != "free")
        bays.append(min(distances, default=0.0))
        overhangs.append(0.0 if distances else abs(end - post.x) + beyond.get(side, 0.0))
    lever = max(overhangs) ** 2 / (2 * max(bays)) if max(bays) and wall.has_free_top("t") else 0.0
    return Width(bays[0] / 2 + overhangs[0], bays[1] / 2 + overhangs[1], lever, all(bays))


def width_taken(ctx: Context, pad: Pad, post: Post) -> float:
    width = width_of(ctx.member, post)
    whole = reduce(plus, (pad.number(round(side, 3), "mm") for side in width[:3]))
    if width.is_between_bays:
        whole = pad.number(ctx.tables.value("posts", "continuity")) * whole
    text = "Width that it takes" + ", with the factor for continuity between two bays" * width.is_between_bays
    return pad.let("b_p", whole, "mm", text + ", with the lever of the free end" * bool(width.overhang), OWN_RULE)


class Posts:
    def __init__(self, ctx: Context, loads: list[Pushing], cases: list[LateralCase], found: Survey) -> None:
        self.ctx, self.wall, self.loads, self.found = ctx, ctx.member, loads, found
        self.is_free, h = self.wall.has_free_top("t"), self.wall.geometry.h
        self.levels = np.unique([*np.linspace(0, h, STEPS + 1), *(load.z for load in loads)])
        actions = [self._actions(case) for case in cases]
        self.bent, self.deflected = (max(actions, key=lambda each: getattr(each, name)) for name in ("M", "EI_delta"))
        at_base, at_top = (max(getattr(each, name) for each in actions) for name in ("at_base", "at_top"))
        self.limit_row = "cantilever" if self.is_free else "span"
        EI_limit = ctx.tables.value("posts", "E") * UNITS["kN/mm²"] * h / ctx.tables.value("posts", self.limit_row)
        self.needs = []
        for number, post in enumerate(self.wall.wind_posts, 1):
            b = width_taken(ctx, Pad(), post)
            self.needs.append(
                Needs(number, post, b, b * self.bent.M, b * self.deflected.EI_delta / EI_limit, b * at_base, b * at_top)
            )

    def _terms(self, pad: Pad, factors: Sequence[float], width: float) -> list[tuple[float, Horizontal]]:
        """Each load's size, and its shape."""
        h = pad.given("h", self.wall.geometry.h, "mm")
        terms: list[tuple[float, Horizontal]] = []
        for load, factor in zip(self.loads, factors, strict=True):
            z, most = pad.given(f"z_{load.number}", load.z, "mm") if load.z < h else h, max(load.at_base, load.at_z)
            if factor and most:
                w = load.greatest_pressure(pad)
                kind = Uniform if load.at_base == load.at_z and z == h else Pressure
                terms.append(
                    (_factored(pad, factor, w), kind(z, width, load.at_base / most, load.at_z / most, **_LATERAL))
                )
            if factor and load.H:
                H = pad.given(f"H_{load.number}", load.H, "kN/m") * width
                terms.append((_factored(pad, factor, H), Horizontal(z, **_LATERAL)))
        return terms

    def _total(self, pad: Pad, factors: Sequence[float], width: float, what: str, y: Value) -> Value:
        span = Span(pad.given("h", self.wall.geometry.h, "mm"), self.is_free, PINNED_BASE)
        units = ((size, size_of(getattr(profile, what)(y, span))) for size, profile in self._terms(pad, factors, width))
        return reduce(plus, (times(size, unit) if pad.recording else size * unit for size, unit in units), 0.0)

    def _actions(self, case: LateralCase) -> Actions:
        pad, levels, h = Pad(), self.levels, self.wall.geometry.h
        M = self._total(pad, case.factors, 1.0, "moment", levels) + 0 * levels
        at_base = self._total(pad, case.factors, 1.0, "shear", 0.0)
        at_top = (
            0.0
            if self.is_free
            else sum(size * profile.moment_above(0.0) / h for size, profile in self._terms(pad, case.factors, 1.0))
        )
        # Every load that acts is taken at its full characteristic value.
        slope = _integral(
            self._total(pad, [float(bool(each)) for each in case.factors], 1.0, "moment", levels) + 0 * levels, levels
        )
        deflection = _integral(slope, levels)
        deflection = deflection if self.is_free else deflection[-1] * levels / h - deflection
        return Actions(case, float(levels[M.argmax()]), float(M.max()), float(at_base), at_top, float(deflection.max()))

    def checks(self, printed: Context) -> list[Check]:
        """A post with no resistance given has a proviso instead, which says what to order."""
        ctx = self.ctx
        ctx.not_checked("The posts' fixings at their ends, and their ties to the masonry")
        for each in self.needs:
            text = f"Post {each.number}, at {show(each.post.x, 6)} mm, needs {each.specification}."
            if each.in_bending is None or each.in_deflection is None:
                ctx.proviso(
                    "with posts as specified",
                    f"{text} Order it for these, or give its resistance and its I.",
                    lasting=True,
                )
            else:
                ctx.note(text)
        return [self._bending(printed), *self._deflection(printed)]

    def _bending(self, printed: Context) -> Check:
        worst, pad, actions = max(self.needs, key=lambda each: (each.in_bending or 0.0, each.M)), printed.pad, self.bent
        used = worst.in_bending
        check = Check(
            "post",
            "Wind post",
            "fail" if used and used > 1 else "pass",
            used,
            worst.M / UNITS["kNm"],
            worst.post.moment_resistance,
            "kNm",
            OWN_RULE,
            where=f"post {worst.number}",
        )
        check.strength, check.advisory = used is not None, used is None
        check.values = {
            "b_p": worst.width,
            "I_min": worst.I_min / UNITS["cm⁴"],
            "R_base": worst.at_base / UNITS["kN"],
            "R_top": worst.at_top / UNITS["kN"],
        }
        if check.status == "fail":
            check.advice = f"Post {worst.number} needs {worst.specification}. Use a stronger one, or add another."
        name_combination(check, self.wall, self.found, int(actions.case.rows[0][0]))
        if pad.recording:
            pad.block("post", "Wind post", f"{check.combination}; worst case: post {worst.number}")
            pad.note(WIDTH, OWN_RULE)
            width, h = width_taken(printed, pad, worst.post), self.wall.geometry.h
            y = (
                actions.y
                if actions.y in (0.0, h / 2)
                else pad.let("y", actions.y, "mm", "Level of the greatest moment", "Solved")
            )
            text = f"Design moment, as a {'cantilever' if self.is_free else 'simple span'}"
            pad.let("M_Ed", self._total(pad, actions.case.factors, width, "moment", y), "kNm", text)
            if worst.post.moment_resistance:
                pad.let(
                    "M_Rd",
                    worst.post.moment_resistance * UNITS["kNm"],
                    "kNm",
                    "The maker's design resistance, as given",
                )
            rows = [
                [
                    f"Post {each.number}",
                    *map(
                        show,
                        (
                            each.post.x,
                            each.width,
                            each.M / 1e6,
                            each.I_min / 1e4,
                            each.at_base / 1e3,
                            each.at_top / 1e3,
                        ),
                    ),
                ]
                for each in self.needs
            ]
            pad.table(
                [
                    "What each needs",
                    "x, mm",
                    "b_p, mm",
                    "M_Ed, kNm",
                    "Least I, cm⁴",
                    "At its base, kN",
                    "At its top, kN",
                ],
                rows,
            )
            if worst.in_deflection is None:
                self._write_least_I(printed, worst, width)
        return check

    def _deflection(self, printed: Context) -> list[Check]:
        worst, pad = max(self.needs, key=lambda each: each.in_deflection or 0.0), printed.pad
        if (used := worst.in_deflection) is None:
            return []
        limit = self.wall.geometry.h / self.ctx.tables.value("posts", self.limit_row)
        check = Check(
            "post-deflection",
            "Deflection of a wind post",
            "fail" if used > 1 else "pass",
            used,
            used * limit,
            limit,
            "mm",
            OWN_RULE,
            where=f"post {worst.number}",
        )
        if used > 1:
            check.advice = f"Post {worst.number} needs {worst.specification}. Use a stiffer one, or add another."
        if pad.recording:
            pad.block(check.id, check.title, f"Characteristic loads; worst case: post {worst.number}")
            I_min, most = self._write_least_I(printed, worst, width_taken(printed, pad, worst.post))
            pad.let(
                "δ",
                most * I_min / pad.given(f"I_P{worst.number}", worst.post.I or 0.0, "cm⁴"),
                "mm",
                f"Its deflection: {show_utilisation(used)} of the limit",
            )
        return [check]

    def _write_least_I(self, printed: Context, needs: Needs, width: float) -> tuple[float, float]:
        pad = printed.pad
        h, E = pad.given("h", self.wall.geometry.h, "mm"), printed.cell("E_p", "kN/mm²", "Steel", "posts", "E")
        most = pad.let(
            "δ_max",
            h / printed.constant("posts", self.limit_row),
            "mm",
            "Greatest deflection, under the characteristic loads",
            printed.tables.source("posts"),
        )
        terms = self._terms(pad, [float(bool(each)) for each in self.deflected.case.factors], width)
        if not all(isinstance(profile, Uniform) for _, profile in terms):
            return pad.let("I_min", needs.I_min, "cm⁴", "Least I, by integrating the moment twice", "Solved"), most
        w = reduce(plus, (size for size, _ in terms))
        I_min = w * width * h**4 / (8 * E * most) if self.is_free else 5 * w * width * h**4 / (384 * E * most)
        return pad.let("I_min", I_min, "cm⁴", "Least I that keeps within it"), most


def _factored(pad: Pad, factor: float, size: float) -> float:
    return size if factor == 1 else pad.number(round(factor, 6)) * size


def _integral(values: Value, levels: Value) -> Value:
    return np.concatenate([[0.0], np.cumsum((values[1:] + values[:-1]) / 2 * np.diff(levels))])
