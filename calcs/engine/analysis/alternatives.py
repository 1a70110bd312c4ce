"""What a failing member would give by another method, as advice."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from calcs.engine.analysis.remarks import AXES_SEPARATE
from calcs.engine.checks.assumptions import may_have_a_pinned_base
from calcs.engine.errors import InputError, NoVerdictError
from calcs.engine.inputs import Member
from calcs.engine.inputs.fields import METHOD_NAMES
from calcs.engine.numbers import exact, show_utilisation
from calcs.engine.reinforced.design import usable_methods
from calcs.engine.result import Result
from calcs.engine.result.data import SuggestionData
from calcs.engine.statics.loading import Loading
from calcs.engine.statics.profiles import PINNED_BASE


class Offer(NamedTuple):
    """An option that the editor sets in one click. `doing` reads on into "it passes"."""

    label: str
    part: str
    name: str
    value: str | bool | float
    doing: str = ""

    def as_suggestion(self) -> SuggestionData:
        value = self.value
        if not isinstance(value, str):
            value = {True: "yes", False: "no"}[value] if isinstance(value, bool) else exact(value)
        return {"label": self.label, "field": f"{self.part}.{self.name}", "value": value}


BOTH_TOGETHER = Offer("Count both eccentricities together", "options", "biaxial", "combined")
BY_STATICS = Offer(
    "Put no lateral moment at the held ends",
    "options",
    "lateral_at_ends",
    False,
    "With no lateral moment at the held ends, where statics puts none,",
)
PINNED = Offer("Take the base as pinned", "geometry", "mid_moment_ratio", PINNED_BASE, "With a pinned base, r = 0.5,")
BY_ECCENTRICITY = Offer(
    "Carry the lateral load by eccentricity",
    "options",
    "lateral_method",
    "eccentricity",
    "With the lateral load carried by eccentricity alone, which needs no tension,",
)
BY_FLEXURE = Offer(
    "Carry the lateral load in flexure alone",
    "options",
    "lateral_method",
    "flexure",
    "With the lateral load carried in flexure alone, which relies on the bond of the bed joints,",
)


def suggestions(result: Result, loading: Loading, trial: Callable[[Member], Result]) -> list[SuggestionData]:
    """Each method by which a failing member would pass is also added to the advice of the check that governs."""
    offered = [BOTH_TOGETHER] if AXES_SEPARATE in [proviso.headline for proviso in result.qualifications] else []
    if result.verdict == "fail" and result.governing.strength:
        for offer in _other_methods(result, loading):
            try:
                other = trial(result.member.changed(offer.part, **{offer.name: offer.value}))
            except NoVerdictError:
                raise
            except InputError:
                continue
            if other.verdict == "pass":
                result.governing.advice += f" {offer.doing} it passes at {show_utilisation(other.utilisation)}."
                offered.append(offer)
    return [offer.as_suggestion() for offer in offered]


def _other_methods(result: Result, loading: Loading) -> Iterator[Offer]:
    member, options = result.member, result.member.options
    is_pushed = loading.has_lateral()
    if may_have_a_pinned_base(loading):
        yield PINNED
    if is_pushed and options.lateral_at_ends:
        yield BY_STATICS
    if member.reinforcement:
        for method in usable_methods(member, result.code)[1:]:
            name = METHOD_NAMES[method].lower()
            yield Offer(f"Use the {name} method", "reinforcement", "method", method, f"By the {name} method")
    elif is_pushed and options.lateral_method != "either":
        yield from (offer for offer in (BY_ECCENTRICITY, BY_FLEXURE) if offer.value != options.lateral_method)
