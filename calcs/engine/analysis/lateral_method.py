"""How lateral load is carried: the choice that `either` makes, and what a pass in flexure rests on."""

import math
from collections.abc import Callable
from typing import NamedTuple

from calcs.engine.checks.lateral.flexure import RELIES_ON_BOND, bonded_cases, has_permanent_lateral, relies_on_bond
from calcs.engine.errors import InputError, NoVerdictError
from calcs.engine.inputs import Load, Member
from calcs.engine.numbers import numbered, show_utilisation
from calcs.engine.result import Result
from calcs.engine.result.proviso import Proviso

Trial = Callable[[Member], Result]
# Over this share of its vertical resistance, a member is not one of the lightly loaded ones that flexure suits.
HEAVILY_LOADED = 0.5
SPANS_UNDER_EARTH = (
    "The permanent lateral load is carried with no f_xk1, but the wall spans horizontally by its flexural strength f_xk2. "
    "A vertical crack, as from movement, would remove that. Allow no movement joint in the span, or add bed-joint steel."
)
_VERDICTS = ("pass", "fail", "out-of-scope")


class Reliance(NamedTuple):
    """`words` stand beside the verdict, as a proviso's do."""

    words: str = ""
    provisos: tuple[Proviso, ...] = ()
    note: str = ""


def by(member: Member, method: str) -> Member:
    """Bonded piers are supports only in flexure."""
    changed = member.changed("options", lateral_method=method)
    return changed.model_copy(update={"posts": member.wind_posts}) if member.posts and method != "flexure" else changed


def methods_to_try(member: Member) -> list[Member]:
    """Each is worked out in full, and never mixed: a section that cracks in one combination has no bond in another."""
    if member.options.lateral_method != "either":
        return [member]
    has_a_choice = member.lateral_loads and not member.reinforcement
    return [by(member, method) for method in ("eccentricity", "flexure")[: 2 if has_a_choice else 1]]


def tried(designs: list[Member], trial: Trial, *, any_pass: bool = False) -> list[Result]:
    """A design is passed over where the tables give it no strength, as they may not for flexure."""
    found, errors = [], []
    for design in designs:
        try:
            found.append(trial(design))
        except NoVerdictError:
            raise
        except InputError as error:
            errors.append(error)
        if any_pass and found and found[-1].verdict == "pass":
            break
    if not found:
        raise errors[0]
    return found


def best_of(found: list[Result]) -> Result:
    """A pass, and then the lower utilisation. Where none has any resistance, flexure's reason is the plainer.

    Where a bearing governs them all, the one that needs no bond is taken, and then the one least used under vertical load.
    """

    def rank(each: Result) -> tuple[int, float, bool, float]:
        is_in_flexure, vertical = each.member.options.lateral_method == "flexure", each.checks.get("vertical")
        is_less_wanted = is_in_flexure != (each.utilisation == math.inf)
        in_compression = round((vertical.utilisation if vertical else None) or 0.0, 9)
        return _VERDICTS.index(each.verdict), round(each.utilisation or 0.0, 9), is_less_wanted, in_compression

    return min(found, key=rank)


def better(designs: list[Member], trial: Trial, *, any_pass: bool = False) -> Result:
    return best_of(tried(designs, trial, any_pass=any_pass))


def reliance(asked: Member, used: Member, passed: Result, trial: Trial) -> Reliance:
    """Of a pass. `used` is the member as it was asked for, with the method that was taken."""
    if used.options.lateral_method != "flexure" or used.reinforcement or not used.lateral_loads:
        return Reliance()
    vertical, is_either = passed.checks["vertical"], asked.options.lateral_method == "either"
    is_heavy, doubts = (vertical.utilisation or 0) > HEAVILY_LOADED, list(_doubts(used)) if relies_on_bond(used) else []
    panel = passed.checks.get("panel")
    if has_permanent_lateral(used) and panel and "vertical span" not in panel.where:
        doubts.append(Proviso("spanning horizontally under earth", SPANS_UNDER_EARTH, lasting=True))
    cracked = trial(by(used, "eccentricity")) if is_either or is_heavy or doubts else None
    if cracked and cracked.verdict == "pass" and (is_either or doubts):
        note = f"By eccentricity it passes too, at {show_utilisation(cracked.utilisation)}, so the pass does not rely on bond."
        return Reliance(note=note)
    if cracked and is_heavy and cracked.checks["vertical"].status != "pass":
        doubts.append(
            Proviso("fails if it cracks", _heavily_loaded(vertical.utilisation, cracked.checks["vertical"].utilisation))
        )
    # Flexure under wind alone is the codes' ordinary method.
    is_ordinary = used.masonry.dpc is not None and all(load.kind == "wind" for load in used.lateral_loads)
    return Reliance(RELIES_ON_BOND if relies_on_bond(used) and not is_ordinary else "", tuple(doubts))


def _doubts(member: Member) -> list[Proviso]:
    """Our own rules for earth, under which bond does not count."""
    found = []
    if bonded_cases(member):
        text = (
            "The permanent lateral load is carried with no bond in the bed joints, so bond is counted while the wind acts. "
            "That is our own rule: if the wind ever cracks a bed joint, that bond is lost for good."
        )
        found.append(Proviso("with earth and wind", text, lasting=True))
    if uneven := [n for n, load in enumerate(member.loads, 1) if load.kind == "design" and _is_uneven(load, member)]:
        text = (
            f"The design load is not a uniform pressure ({numbered('load', uneven)}), so it may be earth, and bond does "
            "not count under earth pressure. If it is earth, enter it unfactored as a permanent load."
        )
        found.append(Proviso("if the load is not earth", text))
    return found


def _is_uneven(load: Load, member: Member) -> bool:
    is_uniform = load.w_top in (None, load.w) and load.z in (None, member.geometry.h)
    return bool(load.H) or (load.has_pressure and not is_uniform)


def _heavily_loaded(uncracked: float | None, cracked: float | None) -> str:
    """Our own rule: a crack in a heavily loaded member would leave it with no reserve."""
    return (
        f"The vertical load uses {show_utilisation(uncracked)} of the resistance, and with the lateral moment "
        f"it would use {show_utilisation(cracked)}. Flexure alone suits a lightly loaded member: "
        "if a bed joint cracks, this one fails."
    )
