"""Searches for a member that passes. Nothing is estimated: every suggestion has been through the real check."""

import math
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import product
from typing import Any

from calcs.engine.analysis import analyse
from calcs.engine.describe import steel_text
from calcs.engine.errors import InputError
from calcs.engine.inputs import Member
from calcs.engine.numbers import exact
from calcs.engine.remarks import AXES_SEPARATE
from calcs.engine.result import Result
from calcs.engine.tables import Codes
from calcs.engine.validation import read_member

Changes = dict[str, float | str]

JOINT = 10.0
BRICK_WIDTH = 102.5
BLOCK_WIDTHS = (100.0, 140.0, 190.0, 215.0)
LONGEST_SIDE = 1800.0
BRICK_STRENGTHS = (5, 10, 15, 20, 30, 40, 50, 75, 100)
BLOCK_STRENGTHS = (2.9, 3.6, 5.2, 7.3, 10.4, 17.5, 22.5, 30, 40)
MORTARS = ("M2", "M4", "M6", "M12")
BAR_DIAMETERS = (10, 12, 16, 20, 25, 32)
WALL_SPACINGS = (100, 150, 200, 225, 300, 450)
MOST_SUGGESTIONS = 4
LOAD_FACTOR = "load"
CHART_POINTS = 16


@dataclass(frozen=True)
class Suggestion:
    label: str
    changes: Changes
    result: Result


class Sizer:
    """Stops trying after `seconds`, and then `cut_short` says that better answers may exist."""

    def __init__(self, member: Member, codes: Codes, seconds: float = 12) -> None:
        self.member, self.codes, self.cut_short = member, codes, False
        self._deadline = time.monotonic() + seconds

    def attempt(self, changes: Changes) -> Result | None:
        """None where the changed member is not valid, or time has run out."""
        if time.monotonic() > self._deadline:
            self.cut_short = True
            return None
        data: dict[str, Any] = self.member.to_dict()
        for path, value in changes.items():
            if path == LOAD_FACTOR:
                data["loads"] = [
                    load | {"N": load["N"] * value} if load.get("N", 0) > 0 else load for load in data["loads"]
                ]
            else:
                part, name = path.split(".")
                data[part][name] = value
        try:
            return analyse(read_member(data, self.codes), self.codes[self.member.code], working=False, advise=False)
        except InputError:
            return None

    def _least(
        self, candidates: Iterable[Changes], label: Callable[[Member], str], ranks: Callable[[Changes], list[float]]
    ) -> list[Suggestion]:
        """The first few that pass, leaving out any that is no less in every respect than one already found.

        If they all pass only with the axes taken separately, the first that passes outright is added.
        """
        found: list[Suggestion] = []
        outright = False
        for changes in candidates:
            spare = len(found) >= MOST_SUGGESTIONS or any(
                all(a >= b for a, b in zip(ranks(changes), ranks(s.changes), strict=True)) for s in found
            )
            result = None if spare and outright else self.attempt(changes)
            if result and result.verdict == "pass" and (not spare or result.proviso != AXES_SEPARATE):
                found.append(Suggestion(label(result.member), changes, result))
                outright = outright or result.proviso != AXES_SEPARATE
        return found

    def module(self) -> list[float]:
        """Sides that can be built from whole unit widths, with 10 mm joints."""
        masonry = self.member.masonry
        widths = {masonry.unit_width or BRICK_WIDTH} if masonry.is_brick else {masonry.unit_width or 100.0, 215.0}
        sides = {
            round(n * (width + JOINT) - JOINT, 6)
            for width in widths
            for n in range(1, int(LONGEST_SIDE // max(width, 50)))
        }
        if self.member.is_wall and not (masonry.is_brick or masonry.unit_width):
            sides.update(BLOCK_WIDTHS)
        return sorted(side for side in sides if (masonry.unit_width or 0) <= side <= LONGEST_SIDE)

    def sections(self) -> list[Suggestion]:
        sides = self.module()
        if self.member.is_wall:
            if self.member.geometry.t_ef:
                return []  # t_ef would not follow t.
            return self._least(({"geometry.t": t} for t in sides), lambda m: f"t = {exact(m.geometry.t)} mm", _numbers)
        sizes = sorted(
            ((b, t) for b, t in product(sides, sides) if max(b, t) <= 4 * min(b, t)), key=lambda s: (s[0] * s[1], s[1])
        )
        candidates: list[Changes] = [{"geometry.b": b, "geometry.t": t} for b, t in sizes]
        return self._least(candidates, lambda m: f"b {exact(m.geometry.b)} × t {exact(m.geometry.t)} mm", _numbers)

    @property
    def strength_field(self) -> str:
        normalised = self.member.masonry.f_b and self.codes[self.member.code].family == "ec6"
        return "masonry.f_b" if normalised else "masonry.strength"

    def materials(self) -> list[Suggestion]:
        masonry, field = self.member.masonry, self.strength_field
        if self.member.overrides.f_k:
            return []
        strengths: tuple[float, ...] = BRICK_STRENGTHS if masonry.is_brick else BLOCK_STRENGTHS
        if masonry.unit == "aac":
            strengths = BLOCK_STRENGTHS[:5]
        mortars: list[Changes] = (
            [{}] if masonry.mortar_type == "thin-layer" else [{"masonry.mortar": m} for m in MORTARS]
        )

        def label(member: Member) -> str:
            unit = f"{exact(getattr(member.masonry, field.partition('.')[2]))} N/mm² units"
            return f"{unit}, {member.masonry.mortar}" if mortars[0] else unit

        return self._least(
            ({field: strength, **mortar} for strength in strengths for mortar in mortars), label, _numbers
        )

    def reinforcement(self) -> list[Suggestion]:
        if not self.member.reinforcement:
            return []
        candidates: list[Changes]
        if self.member.is_wall:
            pairs = sorted(product(BAR_DIAMETERS, WALL_SPACINGS), key=lambda pair: pair[0] ** 2 / pair[1])
            candidates = [{"reinforcement.diameter": bar, "reinforcement.spacing": spacing} for bar, spacing in pairs]
            return self._least(candidates, steel_text, lambda c: [_numbers(c)[0], -_numbers(c)[1]])
        layouts = sorted(product(BAR_DIAMETERS, range(2, 6), range(2, 6)), key=lambda v: v[0] ** 2 * (v[1] + v[2] - 2))
        candidates = [
            {"reinforcement.diameter": bar, "reinforcement.bars_b": n_b, "reinforcement.bars_t": n_t}
            for bar, n_b, n_t in layouts
        ]

        def label(member: Member) -> str:
            steel = member.reinforcement
            return f"{steel_text(member)} ({steel.bars_b} on b, {steel.bars_t} on t)" if steel else ""

        return self._least(candidates, label, _numbers)

    def greatest_load(self) -> tuple[float, Result] | None:
        """The greatest factor on every downward load, at the same eccentricities, that still passes.

        Too little load can fail too, under wind, so the search comes down from above.
        """
        total = sum(load.N for load in self.member.loads if load.N > 0)
        now = self.attempt({})
        if not total or not now or now.verdict == "out-of-scope":
            return None
        g, largest = self.member.geometry, max(load.N for load in self.member.loads)
        steel = (now.values.get("A_s") or 0.0) * (now.values.get("f_yd") or 0.0)
        squash = ((now.values["f_d"] or 0.0) * (1000 if self.member.is_wall else g.b) * g.t + steel) / 1e3
        uplift = -sum(load.N for load in self.member.loads if load.N < 0)
        high = 2 * (squash + 2 * uplift) / largest
        for _ in range(40):
            low = high / 1.25
            if self._passing(low):
                break
            high = low
        else:
            return None
        for _ in range(14):
            middle = (low + high) / 2
            low, high = (middle, high) if self._passing(middle) else (low, middle)
        digits = 3 - math.floor(math.log10(low))
        factor = math.floor(low * 10**digits) / 10**digits
        confirmed = self._passing(factor)
        return (factor, confirmed) if confirmed else None

    def _passing(self, factor: float) -> Result | None:
        result = self.attempt({LOAD_FACTOR: factor})
        return result if result and result.verdict == "pass" else None

    def chart_inputs(self) -> dict[str, float]:
        """The inputs that can be charted, with their present values."""
        g, masonry = self.member.geometry, self.member.masonry
        inputs = {"geometry.t": g.t, "geometry.b": g.b, "geometry.h": g.h, LOAD_FACTOR: 1.0}
        if self.member.is_wall:
            del inputs["geometry.b"]
        if (strength := getattr(masonry, self.strength_field.partition(".")[2])) and not self.member.overrides.f_k:
            inputs[self.strength_field] = strength
        if self.member.reinforcement:
            inputs["reinforcement.diameter"] = self.member.reinforcement.diameter
        return inputs

    def chart(self, path: str) -> list[tuple[float, float | None, bool]]:
        """From half the present value to twice it: each valid value, its utilisation, and whether it passes."""
        now = self.chart_inputs()[path]
        values = [now * (0.5 + 1.5 * i / (CHART_POINTS - 1)) for i in range(CHART_POINTS)]
        results = ((value, self.attempt({path: value})) for value in values)
        return [(x, r.utilisation, r.verdict == "pass") for x, r in results if r and r.verdict != "out-of-scope"]


def _numbers(changes: Changes) -> list[float]:
    return [float(str(value).removeprefix("M")) for value in changes.values()]
