"""What the member would give by another method: as advice where it fails, and as a proviso where it passes."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from calcs.engine.analysis.remarks import AXES_SEPARATE
from calcs.engine.errors import InputError
from calcs.engine.inputs import Member
from calcs.engine.inputs.fields import METHOD_NAMES
from calcs.engine.numbers import show_utilisation
from calcs.engine.reinforced.design import usable_methods
from calcs.engine.result import Result
from calcs.engine.result.data import SuggestionData
from calcs.engine.result.proviso import Proviso

Check = Callable[[Member], Result]
# Over this share of its vertical resistance, a member is not one of the lightly loaded ones that flexure suits.
HEAVILY_LOADED = 0.5


class Offer(NamedTuple):
    """An option that the editor sets in one click. `doing` reads on into "it passes"."""

    label: str
    part: str
    name: str
    value: str | bool
    doing: str = ""

    def as_suggestion(self) -> SuggestionData:
        value = self.value if isinstance(self.value, str) else "yes" if self.value else "no"
        return {"label": self.label, "field": f"{self.part}.{self.name}", "value": value}


BOTH_TOGETHER = Offer("Count both eccentricities together", "options", "biaxial", "combined")
BY_STATICS = Offer(
    "Put no lateral moment at the held ends",
    "options",
    "lateral_at_ends",
    False,
    "With no lateral moment at the held ends, where statics puts none,",
)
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


def suggestions(result: Result, check: Check) -> list[SuggestionData]:
    """Each method by which a failing member would pass is also added to the advice of the check that governs."""
    offered = [BOTH_TOGETHER] if AXES_SEPARATE in [proviso.headline for proviso in result.qualifications] else []
    if result.verdict == "fail" and result.governing.strength:
        for offer in _other_methods(result):
            try:
                other = check(result.member.changed(offer.part, **{offer.name: offer.value}))
            except InputError:
                continue
            if other.verdict == "pass":
                result.governing.advice += f" {offer.doing} it passes at {show_utilisation(other.utilisation)}."
                offered.append(offer)
    return [offer.as_suggestion() for offer in offered]


def _other_methods(result: Result) -> Iterator[Offer]:
    member, options = result.member, result.member.options
    is_pushed = any(load.has_lateral for load in member.loads)
    if is_pushed and options.lateral_at_ends:
        yield BY_STATICS
    if member.reinforcement:
        for method in usable_methods(member, result.code)[1:]:
            name = METHOD_NAMES[method].lower()
            yield Offer(f"Use the {name} method", "reinforcement", "method", method, f"By the {name} method")
    elif is_pushed:
        yield from (offer for offer in (BY_ECCENTRICITY, BY_FLEXURE) if offer.value != options.lateral_method)


def heavily_loaded_in_flexure(result: Result, check: Check) -> list[Proviso]:
    """Our own rule: a crack in a heavily loaded member would leave it with no reserve."""
    member, vertical = result.member, result.checks.get("vertical")
    if member.options.lateral_method != "flexure" or not vertical or (vertical.utilisation or 0) <= HEAVILY_LOADED:
        return []
    cracked = check(member.changed("options", lateral_method="eccentricity")).checks["vertical"]
    if cracked.status == "pass":
        return []
    text = (
        f"The vertical load uses {show_utilisation(vertical.utilisation)} of the resistance, and with the lateral moment "
        f"it would use {show_utilisation(cracked.utilisation)}. Flexure alone suits a lightly loaded member: "
        "if a bed joint cracks, this one fails."
    )
    return [Proviso("fails if it cracks", text)]
