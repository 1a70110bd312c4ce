"""Searches for a member that passes. Nothing is estimated: every suggestion has been through the real check."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, product
from typing import Any, NamedTuple

from calcs.engine.analysis import analyse
from calcs.engine.errors import InputError
from calcs.engine.inputs import Member, Padstone
from calcs.engine.inputs.declaring.facts import Facts
from calcs.engine.inputs.layout.bars import bar_positions
from calcs.engine.inputs.validation import read_member
from calcs.engine.numbers import exact
from calcs.engine.result import Result
from calcs.engine.result.describe import steel_text
from calcs.engine.sizing.padstones import padstones_for, padstones_further_in
from calcs.engine.sizing.scaling import scaled_forces, scaled_loads
from calcs.engine.sizing.units import (
    buildable_sides,
    joint_from_sizes,
    unit_width_for,
)
from calcs.engine.tables import Codes

Changes = dict[str, float | str]

BRICK_STRENGTHS = (5, 10, 15, 20, 30, 40, 50, 75, 100)
BLOCK_STRENGTHS = (2.9, 3.6, 5.2, 7.3, 10.4, 17.5, 22.5, 30, 40)
MORTARS = ("M2", "M4", "M6", "M12")
BAR_DIAMETERS = (10, 12, 16, 20, 25, 32)
WALL_SPACINGS = (100, 150, 200, 225, 300, 450)
LINK_DIAMETERS = (6, 8, 10, 12)
LINK_STEP = 25
MOST_SUGGESTIONS = 4
LOAD_FACTOR = "load"
CHART_POINTS = 16


@dataclass(frozen=True)
class Suggestion:
    """`changes` includes what follows from the change that was sought, and `also` says that in words."""

    label: str
    changes: Changes
    result: Result
    also: str = ""


class _Refusal(NamedTuple):
    changes: Changes
    reason: str


class Sizer:
    """Stops trying after `seconds`, and then `cut_short` says that better answers may exist.

    After each search, `obstacle` says what stands in the way of a lesser answer, or of any.
    """

    def __init__(self, member: Member, codes: Codes, seconds: float = 12) -> None:
        self.member, self.codes, self.cut_short, self.obstacle = member, codes, False, ""
        self._deadline = time.monotonic() + seconds

    def attempt(self, changes: Changes) -> Result | None:
        """None where the changed member is not valid, or time has run out."""
        try:
            return self._check(changes)
        except InputError:
            return None

    def _check(self, changes: Changes) -> Result | None:
        if time.monotonic() > self._deadline:
            self.cut_short = True
            return None
        data: dict[str, Any] = self.member.to_dict()
        for path, value in changes.items():
            if path == LOAD_FACTOR:
                data |= scaled_loads(data, float(value))
            else:
                _set(data, path, value)
        return analyse(read_member(data, self.codes), self.codes[self.member.code], working=False, advise=False)

    def _least(
        self, candidates: Iterable[Changes], label: Callable[[Changes], str], ranks: Callable[[Changes], list[float]]
    ) -> list[Suggestion]:
        """The first few that pass, leaving out any that is no less in every respect than one already found.

        If they all have a proviso that a greater one could remove, the first that is free of it is added.
        """

        def is_no_less(one: Changes, other: Changes) -> bool:
            return all(a >= b for a, b in zip(ranks(one), ranks(other), strict=True))

        found: list[tuple[Changes, Suggestion]] = []
        refusals: list[_Refusal] = []
        outright = False
        for sought in candidates:
            spare = len(found) >= MOST_SUGGESTIONS or any(is_no_less(sought, earlier) for earlier, _ in found)
            outcome = None if spare and outright else self._try(sought, label(sought))
            if isinstance(outcome, _Refusal):
                refusals.append(outcome)
            elif outcome:
                is_outright = all(proviso.lasting for proviso in outcome.result.qualifications)
                if is_outright or not spare:
                    found.append((sought, outcome))
                outright = outright or is_outright
        lesser = [each for each in refusals if not found or is_no_less(found[0][0], each.changes)]
        opening = "The next one down" if found else "The last one tried"
        self.obstacle = f"{opening}, {label(lesser[-1].changes)}, {lesser[-1].reason}" if lesser else ""
        return [suggestion for _, suggestion in found]

    def _try(self, sought: Changes, label: str) -> Suggestion | _Refusal | None:
        """With all that follows from the change. None where time has run out."""
        following = self._following(sought)
        try:
            result = self._check(sought | following)
            if result and (links := _links_that_suit(result)):
                following |= links
                result = self._check(sought | following)
        except InputError as error:
            return _Refusal(sought, f"cannot be checked with the other inputs as they are. {error.problems[0].message}")
        if result is None:
            return None
        if result.verdict != "pass":
            return _Refusal(sought, f"does not pass. {result.governing.title}: {result.governing.advice}")
        words = [_FOLLOWING[path](value) for path, value in following.items() if path in _FOLLOWING]
        return Suggestion(label, sought | following, result, ", ".join(words))

    def _following(self, sought: Changes) -> Changes:
        """What a new section brings with it."""
        sizes = {name: float(sought[f"geometry.{name}"]) for name in "bt" if f"geometry.{name}" in sought}
        if not sizes:
            return {}
        member, following = self.member.changed("geometry", **sizes), Changes()
        if (width := unit_width_for(member, member.thinner_side)) and width != member.masonry.unit_width:
            following["masonry.unit_width"] = width
            member = member.changed("masonry", unit_width=width)
        joint = joint_from_sizes(member, self.codes[member.code])
        if joint != member.masonry.longitudinal_joint and (joint is not None or not member.overrides.f_k):
            following["masonry.longitudinal_joint"] = "" if joint is None else "yes" if joint else "no"
        if (pier_t := self.member.geometry.pier_t) and member.geometry.t != self.member.geometry.t:
            following["geometry.pier_t"] = pier_t + member.geometry.t - self.member.geometry.t
        if steel := member.reinforcement:
            if steel.d_t and steel.is_in_layers and steel.layers != 2:
                following["reinforcement.d_t"] = member.geometry.t / 2
            if steel.trial_depth and steel.trial_depth > member.geometry.t:
                following["reinforcement.trial_depth"] = ""
        return following

    def module(self) -> list[float]:
        """Sides that can be built from whole unit widths, with 10 mm joints."""
        return buildable_sides(self.member.masonry)

    def sections(self) -> list[Suggestion]:
        sides = self.module()
        if self.member.is_wall:
            if self.member.geometry.t_ef:
                self.obstacle = "With an effective thickness t_ef, change t and t_ef yourself."
                return []
            return self._least(({"geometry.t": t} for t in sides), lambda c: f"t = {_texts(c)[0]} mm", _numbers)
        sizes = sorted(
            ((b, t) for b, t in product(sides, sides) if max(b, t) <= 4 * min(b, t)), key=lambda s: (s[0] * s[1], s[1])
        )
        candidates: list[Changes] = [{"geometry.b": b, "geometry.t": t} for b, t in sizes]
        return self._least(candidates, lambda c: "b {} × t {} mm".format(*_texts(c)), _numbers)

    def beams_to_pad(self) -> list[int]:
        """Those that have a padstone, or whose bearing fails without one."""
        now = self.attempt({})
        beams = enumerate(self.member.beams)
        return [i for i, beam in beams if now and beam.bearing_b and (beam.padstone or not _bears(now, i))]

    def padstones(self, beam: int) -> list[Suggestion]:
        """Any other beam whose bearing fails is given its own smallest padstone too."""
        now, others = self.attempt({}), Changes()
        for index in self.beams_to_pad():
            if now and index != beam and not _bears(now, index):
                tried = ((each, self.attempt(each)) for each in self._padstone_changes(index))
                others |= next((each for each, result in tried if result and _bears(result, index)), {})
        candidates = [each | others for each in self._padstone_changes(beam)]
        found = self._least(candidates, _padstone_text, _padstone_sizes)
        if not found and (further_in := [each | others for each in self._padstones_further_in(beam)]):
            candidates += further_in
            found = self._least(further_in, _padstone_text, _padstone_sizes)
        if not found:
            # The member fails for another reason, but the padstone is still worth knowing.
            tried = ((each, self.attempt(each)) for each in candidates)
            enough = (
                Suggestion(_padstone_text(c), c, result) for c, result in tried if result and _bears(result, beam)
            )
            if found := list(islice(enough, 1)):
                governing = found[0].result.governing
                self.obstacle = (
                    f"That is enough for the bearing, but the member fails. {governing.title}: {governing.advice}"
                )
        return [replace(each, also=_with_a_padstone(each.changes, beam, bool(others))) for each in found]

    def _padstones_further_in(self, beam: int) -> Iterator[Changes]:
        for padstone, from_end in padstones_further_in(self.member, self.member.beams[beam]):
            yield _as_changes(padstone, beam) | {f"beams.{beam}.from_end": from_end}

    def _padstone_changes(self, beam: int) -> Iterator[Changes]:
        return (_as_changes(padstone, beam) for padstone in padstones_for(self.member, self.member.beams[beam]))

    @property
    def strength_field(self) -> str:
        normalised = Facts(self.member.to_dict(), self.codes[self.member.code]).gives_f_b
        return "masonry.f_b" if normalised else "masonry.strength"

    def materials(self) -> list[Suggestion]:
        masonry, field = self.member.masonry, self.strength_field
        if self.member.overrides.f_k:
            self.obstacle = "f_k is overridden, so they make no difference."
            return []
        strengths: tuple[float, ...] = BRICK_STRENGTHS if masonry.is_brick else BLOCK_STRENGTHS
        if masonry.unit == "aac":
            strengths = BLOCK_STRENGTHS[:5]
        mortars: list[Changes] = (
            [{}] if masonry.mortar_type == "thin-layer" else [{"masonry.mortar": m} for m in MORTARS]
        )

        def label(changes: Changes) -> str:
            strength, *mortar = _texts(changes)
            unit = f"Normalised strength {strength} N/mm²" if field == "masonry.f_b" else f"{strength} N/mm² units"
            return ", ".join([unit, *mortar])

        return self._least(
            ({field: strength, **mortar} for strength in strengths for mortar in mortars), label, _numbers
        )

    def reinforcement(self) -> list[Suggestion]:
        steel = self.member.reinforcement
        if not steel:
            return []
        candidates: list[Changes]
        if steel.is_in_layers:
            pairs = sorted(product(BAR_DIAMETERS, WALL_SPACINGS), key=lambda pair: pair[0] ** 2 / pair[1])
            candidates = [{"reinforcement.diameter": bar, "reinforcement.spacing": spacing} for bar, spacing in pairs]
            return self._least(candidates, self._steel_text, lambda c: [_numbers(c)[0], -_numbers(c)[1]])
        # A single row stays one, as it lies in a line of cores.
        counts = [(1,) if count == 1 else range(2, 6) for count in (steel.bars_b, steel.bars_t)]
        candidates = [
            {"reinforcement.diameter": bar, "reinforcement.bars_b": n_b, "reinforcement.bars_t": n_t}
            for bar, n_b, n_t in product(BAR_DIAMETERS, *counts)
        ]
        candidates.sort(key=lambda c: _numbers(c)[0] ** 2 * len(bar_positions(self._with_steel(c))))
        return self._least(
            candidates, lambda c: "{} ({} on b, {} on t)".format(self._steel_text(c), *_texts(c)[1:]), _numbers
        )

    def _with_steel(self, changes: Changes) -> Member:
        return self.member.changed(
            "reinforcement", **{path.partition(".")[2]: value for path, value in changes.items()}
        )

    def _steel_text(self, changes: Changes) -> str:
        return steel_text(self._with_steel(changes))

    def greatest_load(self) -> tuple[float, Result] | None:
        """The greatest factor on every downward load, at the same eccentricities, that still passes.

        Too little load can fail too, under wind, so the search comes down from above.
        """
        now = self.attempt({})
        if not now or now.verdict == "out-of-scope" or not (scaled := scaled_forces(self.member)):
            return None
        g, loads = self.member.geometry, (now.loaded or self.member).loads
        steel = (now.values.get("A_s") or 0.0) * (now.values.get("f_yd") or 0.0)
        squash = ((now.values["f_d"] or 0.0) * self.member.checked_length * g.t + steel) / 1e3
        uplift = -sum(load.N for load in loads if load.N < 0)
        # A wall can spread a beam's load over all its length.
        metres = max(1.0, g.b / self.member.checked_length) if self.member.beams else 1.0
        high = 2 * metres * (squash + 2 * uplift) / max(scaled)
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
        inputs = {f"geometry.{name}": getattr(g, name) for name in (*reversed(self.member.axes), "h")}
        inputs[LOAD_FACTOR] = 1.0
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


def _texts(changes: Changes) -> list[str]:
    return [value if isinstance(value, str) else exact(value) for value in changes.values()]


def _set(data: Any, path: str, value: float | str) -> None:
    *steps, name = path.split(".")
    for step in steps:
        data = data[int(step)] if step.isdecimal() else data.setdefault(step, {})
    data[name] = value


def _as_changes(padstone: Padstone, beam: int) -> Changes:
    return {f"beams.{beam}.padstone.{name}": value for name, value in padstone}


def _with_a_padstone(changes: Changes, beam: int, has_others: bool) -> str:
    from_end = changes.get(f"beams.{beam}.from_end")
    moved = [f"with the beam moved in, to {exact(float(from_end))} mm from the end"] if from_end else []
    return ", ".join(moved + ["with padstones under the other beams too"] * has_others)


def _padstone_sizes(changes: Changes) -> list[float]:
    return [float(size) for size in list(changes.values())[:3]]


def _padstone_text(changes: Changes) -> str:
    return "{} × {} × {} deep, {}".format(*_texts(changes))


def _bears(result: Result, beam: int) -> bool:
    return all(check.by_thing.get(("beams", beam), 0.0) <= 1 for check in result.checks.values())


def _links_that_suit(result: Result) -> Changes:
    """The limits on links follow from the section and the bars, so links alone must not rule either out."""
    steel, links = result.member.reinforcement, result.checks.get("links")
    failed = [check for check in result.checks.values() if check.status != "pass" and not check.advisory]
    if not (steel and links and failed == [links]):
        return {}
    most, least, changes = links.values["s_max"] or 0.0, links.values["phi_l_min"] or 0.0, Changes()
    if (steel.link_spacing or 0.0) > most:
        changes["reinforcement.link_spacing"] = max(most // LINK_STEP, 1) * LINK_STEP
    if (steel.link_diameter or 0.0) < least:
        changes["reinforcement.link_diameter"] = next((size for size in LINK_DIAMETERS if size >= least), least)
    return changes


_FOLLOWING: dict[str, Callable[[Any], str]] = {
    "masonry.unit_width": lambda width: f"in {exact(width)} mm blocks",
    "masonry.longitudinal_joint": {
        "yes": "with a longitudinal joint",
        "no": "with no longitudinal joint",
        "": "with the longitudinal joint not stated",
    }.__getitem__,
    "geometry.pier_t": lambda pier_t: f"with piers {exact(pier_t)} mm thick",
    "reinforcement.link_spacing": lambda spacing: f"with links at {exact(spacing)} mm",
    "reinforcement.link_diameter": lambda diameter: f"with Ø{exact(diameter)} links",
    "reinforcement.trial_depth": lambda _: "with no trial depth",
}
