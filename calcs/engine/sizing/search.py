"""Trying changes on a member. Nothing is estimated: every suggestion has been through the real check."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from calcs.engine.analysis import analyse
from calcs.engine.errors import InputError, TimeLimitError
from calcs.engine.inputs import Member
from calcs.engine.inputs.fields import PARTS, ROW_PARTS
from calcs.engine.inputs.validation import read_member
from calcs.engine.numbers import exact
from calcs.engine.result import Result
from calcs.engine.sizing.scaling import scaled_loads
from calcs.engine.sizing.units import (
    joint_from_sizes,
    unit_width_for,
)
from calcs.engine.tables import Codes

Changes = dict[str, float | str]
LINK_DIAMETERS = (6, 8, 10, 12)
LINK_STEP = 25
MOST_SUGGESTIONS = 4
LOAD_FACTOR = "load"


@dataclass(frozen=True)
class Suggestion:
    """`changes` includes what follows from the change that was sought, and `also` says that in words."""

    label: str
    changes: Changes
    result: Result
    also: str = ""


class Refusal(NamedTuple):
    changes: Changes
    reason: str
    result: Result | None = None


class Search:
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
        member, code = read_member(_without_blank_parts(data), self.codes), self.codes[self.member.code]
        try:
            return analyse(member, code, working=False, advise=False, time_limit=self._deadline - time.monotonic())
        except TimeLimitError:
            self.cut_short = True
            return None

    def _least(
        self,
        candidates: Iterable[Changes],
        label: Callable[[Changes], str],
        ranks: Callable[[Changes], list[float]],
        is_futile: Callable[[Changes, list[Refusal]], bool] = lambda *_: False,
    ) -> list[Suggestion]:
        """The first few that pass, leaving out any that is no less in every respect than one already found.

        If they all have a proviso that a greater one could remove, the first that is free of it is added.
        """

        def is_no_less(one: Changes, other: Changes) -> bool:
            return all(a >= b for a, b in zip(ranks(one), ranks(other), strict=True))

        found: list[tuple[Changes, Suggestion]] = []
        refusals: list[Refusal] = []
        outright = False
        for sought in candidates:
            if is_futile(sought, refusals):
                break
            spare = len(found) >= MOST_SUGGESTIONS or any(is_no_less(sought, earlier) for earlier, _ in found)
            outcome = None if spare and outright else self._try(sought, label(sought))
            if isinstance(outcome, Refusal):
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

    def _try(self, sought: Changes, label: str) -> Suggestion | Refusal | None:
        """With all that follows from the change. None where time has run out."""
        following = self._following(sought)
        try:
            result = self._check(sought | following)
            if result and (links := _links_that_suit(result)):
                following |= links
                result = self._check(sought | following)
        except InputError as error:
            return Refusal(sought, f"cannot be checked with the other inputs as they are. {error.problems[0].message}")
        if result is None:
            return None
        if result.verdict != "pass":
            return Refusal(sought, f"does not pass. {result.governing.title}: {result.governing.advice}", result)
        method = {path: value for path, value in sought.items() if path == "options.lateral_method"}
        words = [_FOLLOWING[path](value) for path, value in (following | method).items() if path in _FOLLOWING]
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


def numbers_in(changes: Changes) -> list[float]:
    return [float(str(value).removeprefix("M")) for value in changes.values()]


def texts_of(changes: Changes) -> list[str]:
    return [value if isinstance(value, str) else exact(value) for value in changes.values()]


def _set(data: Any, path: str, value: float | str) -> None:
    *steps, name = path.split(".")
    for step in steps:
        if step.isdecimal():
            data += [{} for _ in range(len(data), int(step) + 1)]
            data = data[int(step)]
        else:
            data = data.setdefault(step, [] if step in ROW_PARTS and PARTS[step].is_list else {})
    data[name] = value


def _without_blank_parts(data: dict[str, Any]) -> dict[str, Any]:
    """A padstone gives way to a plate, and a plate to a padstone, by having its fields cleared."""
    for beam in data.get("beams", ()):
        for name in ("padstone", "plate"):
            if not any((beam.get(name) or {}).values()):
                beam.pop(name, None)
    return data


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
    "options.lateral_method": lambda _: "with the lateral load carried by either method",
    "geometry.pier_t": lambda pier_t: f"with piers {exact(pier_t)} mm thick",
    "reinforcement.link_spacing": lambda spacing: f"with links at {exact(spacing)} mm",
    "reinforcement.link_diameter": lambda diameter: f"with Ø{exact(diameter)} links",
    "reinforcement.trial_depth": lambda _: "with no trial depth",
}
